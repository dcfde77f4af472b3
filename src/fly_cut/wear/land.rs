//! From a reading to the wear land, the edge's retreat and the worn nose.
//!
//! Equation numbers are those of Zhang, To and Zhang, "Evaluation for tool flank wear and its
//! influences on surface roughness in ultra-precision raster fly cutting".

use super::case::WearReading;
use super::fields::{EXIT_WIDTH, LAND_ANGLE};
use super::truncation::{Doubt, Gauge, Ranged, Truncation};
use crate::error::{Problem, Result, require};
use crate::fly_cut::FlyCut;
use crate::fly_cut::fields::{CLEARANCE, RAKE};
use crate::fly_cut::finish::areal_of;
use crate::fly_cut::setup::Setup;
use crate::geometry::memory::Memory;
use crate::geometry::solve::peak;
use crate::geometry::{extent, sag};
use crate::input::{Field, is_default};
use crate::text::message;
use crate::units::Unit;
use serde::Serialize;
use tsify::Tsify;

/// The angle between the rake face and the wear land that Zhang measured on brass, in degrees. It
/// is used unless the case gives another.
pub const BRASS_LAND_ANGLE: f64 = 40.5;
/// Entry and exit may differ by this share of their mean, beyond their tolerance.
const AGREEMENT: f64 = 0.2;
/// Reading the wear from widths is slow, and a slider does not change them, so the last few are
/// remembered.
const REMEMBERED: usize = 4;

/// The flank wear that a reading shows, and what it does to the surface.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Wear {
    /// The critical chip thickness, in µm. The worn tool cuts nothing thinner.
    pub chip_thickness_um: f64,
    /// The critical thickness that the entry width gives, in µm, if that width was measured.
    #[serde(default, skip_serializing_if = "is_default")]
    pub entry_thickness_um: Option<f64>,
    /// The critical thickness that the exit width gives, in µm, if that width was measured.
    #[serde(default, skip_serializing_if = "is_default")]
    pub exit_thickness_um: Option<f64>,
    /// The width of the wear land on the flank, in µm.
    pub land_width_um: f64,
    /// How far the edge has worn back in the middle of its worn stretch, in µm.
    pub retreat_um: f64,
    /// The radius of the worn nose, in µm. It is absent when the edge has worn flat.
    #[serde(default, skip_serializing_if = "is_default")]
    pub worn_nose_radius_um: Option<f64>,
    /// How far the surface stands above the one that the fresh tool cut, in µm.
    pub form_error_um: f64,
    /// Whether the true wear may be greater than these figures. That is so when no chip formed.
    pub is_lower_bound: bool,
    /// The range of each figure. It is present when the reading has a tolerance.
    #[serde(default, skip_serializing_if = "is_default")]
    pub range: Option<WearRange>,
    /// The finish that the tool gave when it was fresh.
    pub fresh: EdgeFinish,
    /// The finish with the flank wear alone, whereas the case's `finish` has the fractures too. It
    /// is absent when the edge has worn flat.
    #[serde(default, skip_serializing_if = "is_default")]
    pub worn: Option<EdgeFinish>,
    /// The truncated chip that the probing cut makes. It is absent when no chip forms.
    #[serde(default, skip_serializing_if = "is_default")]
    pub truncation: Option<Truncation>,
}

/// The least and the most of each figure, within the reading's tolerance.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct WearRange {
    /// The least and the greatest critical chip thickness, in µm.
    pub chip_thickness_um: (f64, f64),
    /// The least and the greatest width of the wear land, in µm.
    pub land_width_um: (f64, f64),
    /// The least and the greatest distance that the edge has worn back, in µm.
    pub retreat_um: (f64, f64),
    /// The least and the greatest radius of the worn nose, in µm. It is absent if the edge may have
    /// worn flat.
    #[serde(default, skip_serializing_if = "is_default")]
    pub worn_nose_radius_um: Option<(f64, f64)>,
    /// The least and the greatest Sa with the worn nose, in nm. It is absent if the edge may have
    /// worn flat.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sa_nm: Option<(f64, f64)>,
}

/// The finish that a fresh or a worn nose leaves. Rt and Rq come from the papers' formulas, which
/// ignore shift. Sa is exact.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct EdgeFinish {
    /// The least peak-to-valley height, which is that of the cusp left by the nose alone, in nm.
    pub rt_min_nm: f64,
    /// The greatest peak-to-valley height, where the cusps of the nose and the swing meet, in nm.
    pub rt_max_nm: f64,
    /// The root-mean-square roughness, in nm.
    pub rq_nm: f64,
    /// The Sa of the ideal surface with its shift, in nm.
    pub sa_nm: f64,
}

impl EdgeFinish {
    fn new(cut: &Setup, nose: f64, memory: &Memory) -> Self {
        let (along_swing, along_edge) = cut.swap_if_vertical((cut.feed, cut.step));
        let cusp = |radius: f64, pitch: f64| sag(radius, (0.5 * pitch).min(radius));
        let (edge, swing) = (cusp(nose, along_edge), cusp(cut.swing, along_swing));
        let capped_nm = |um: f64| 1e3 * um.min(cut.depth);
        Self {
            // Eqs. 20 and 21.
            rt_min_nm: capped_nm(edge),
            rt_max_nm: capped_nm(swing + edge * cut.swing / (cut.swing - swing)),
            rq_nm: 1e3 * (along_swing.powi(2) / cut.swing).hypot(along_edge.powi(2) / nose)
                / 720f64.sqrt(),
            sa_nm: areal_of(
                &Setup {
                    nose,
                    ..cut.clone()
                },
                memory,
            )
            .sa_nm,
        }
    }
}

/// The wear that a reading shows.
pub struct Land {
    /// The input that holds the reading, which warnings point to.
    pub field: &'static Field,
    /// The critical chip thickness with its range, in µm. The worn tool cuts nothing thinner.
    pub critical: Ranged,
    /// The width of the land divided by the critical thickness, with the user's correction applied.
    pub width_per_thickness: f64,
    retreat_per_width: f64,
    /// The stretch of the edge that cut, and so wore, as two angles from the tip in radians: one to
    /// the cusp, and one to the uncut surface.
    pub engaged: (f64, f64),
    reading: WearReading,
    ends: [Option<Ranged>; 2],
    doubt: Option<Doubt>,
}

impl FlyCut {
    /// Land width per critical thickness (Eq. 6, corrected), and retreat per land width (Eq. 10).
    pub(crate) fn land_ratios(&self) -> Result<(f64, f64)> {
        let needed = |field: &Field, value: Option<f64>| {
            let message = || format!("{} is needed to work out flank wear.", field.label);
            value
                .map(f64::to_radians)
                .ok_or_else(|| Problem::new(field.path, message()))
        };
        let rake = needed(&RAKE, self.tool.rake_deg)?;
        let clearance = needed(&CLEARANCE, self.tool.clearance_deg)?;
        let land = self
            .flank_wear
            .land_angle_deg
            .unwrap_or(BRASS_LAND_ANGLE)
            .to_radians();
        for (field, angle) in [(&LAND_ANGLE, land), (&CLEARANCE, clearance)] {
            require!(
                (angle + rake).to_degrees() < 85.0,
                field.path,
                "{} and the rake angle must add up to less than 85°.",
                field.label
            );
        }
        let correction = self.flank_wear.correction_factor.unwrap_or(1.0);
        let retreat = land.sin() * clearance.sin() / (clearance + rake).cos();
        Ok((correction / (land + rake).cos(), retreat))
    }
}

impl Land {
    /// The wear that a case's reading shows, if it has one. `cut` is its cut with a fresh tool.
    pub fn of(case: &FlyCut, cut: &Setup, memory: &Memory) -> Result<Option<Self>> {
        let (given, probe) = (&case.flank_wear, case.probe(cut)?);
        let (depth, pitch) = case.worn_at(cut)?;
        let Some((field, reading)) = given.reading()? else {
            return Ok(None);
        };
        let (width_per_thickness, retreat_per_width) = case.land_ratios()?;
        let tolerance = given.tolerance_um.unwrap_or(0.0);
        let (mut ends, mut doubt) = ([None; 2], None);
        let critical = match reading {
            WearReading::Thickness(thickness) => Ranged::about(thickness, tolerance),
            WearReading::Land(width) => {
                Ranged::about(width / width_per_thickness, tolerance / width_per_thickness)
            }
            WearReading::NoChip => Ranged::about(Gauge::new(&probe).max_thickness, 0.0),
            WearReading::Length { seen, compression } => {
                Gauge::new(&probe).read_length(seen, compression, tolerance)?
            }
            WearReading::Widths { entry, exit } => {
                let read = |_: &_| Gauge::new(&probe).read_widths(entry, exit, tolerance);
                let found =
                    memory.recall(REMEMBERED, (probe.clone(), [entry, exit], tolerance), read)?;
                (ends, doubt) = ([found.entry, found.exit], found.doubt);
                let mean = ends.into_iter().flatten().reduce(|a, b| a.mean(&b));
                mean.unwrap_or(Ranged::about(0.0, 0.0))
            }
        };
        // Eq. 12. Passes that do not overlap have no cusp, and use the edge out to the surface.
        let to_surface = (1.0 - depth / cut.nose).acos();
        let to_cusp = cut.cusp_angle(pitch).min(to_surface);
        Ok(Some(Self {
            field,
            critical,
            width_per_thickness,
            retreat_per_width,
            engaged: (to_cusp, to_surface),
            reading,
            ends,
            doubt,
        }))
    }

    fn retreat(&self, critical: f64) -> f64 {
        critical * self.width_per_thickness * self.retreat_per_width
    }

    /// Returns the radius of the worn nose for a critical thickness, both in µm.
    ///
    /// This is Eq. 19, solved directly: the arc through the two ends of the worn stretch and its
    /// retreated middle. There is none once that stretch is flatter than the swing.
    pub fn worn_nose(&self, cut: &Setup, critical: f64) -> Option<f64> {
        let half_chord = cut.nose * (0.5 * (self.engaged.0 + self.engaged.1)).sin();
        let rise = sag(cut.nose, half_chord) - self.retreat(critical);
        let radius = (half_chord.powi(2) + rise.powi(2)) / (2.0 * rise);
        (rise > 0.0 && radius <= cut.swing).then_some(radius.max(cut.nose))
    }

    /// How far the lowest point of the edge has risen, with the tool turned by `turn`.
    ///
    /// The retreat is greatest in the middle of the worn stretch and falls to nothing at its ends.
    /// The tip lies near one end, so the surface rises by far less than the retreat.
    fn rise_of_the_tip(&self, nose: f64, turn: f64) -> f64 {
        let (to_cusp, to_surface) = self.engaged;
        if !(-to_surface..=to_cusp).contains(&turn) {
            return 0.0;
        }
        let (middle, half) = (0.5 * (to_cusp - to_surface), 0.5 * (to_cusp + to_surface));
        let height = |angle: f64| {
            let retreat =
                self.retreat(self.critical.value) * (1.0 - ((angle - middle) / half).powi(2));
            sag(nose, nose * (angle - turn).sin()) + retreat * (angle - turn).cos()
        };
        // An edge that has worn flat is lowest at an end.
        let within = peak(-to_surface, to_cusp, |angle| -height(angle)).0;
        extent([within, to_cusp, -to_surface].map(height)).0
    }

    /// Works out the wear figures for the results, with the finish before and after the wear. `cut`
    /// is the case's cut with a fresh tool.
    pub fn results(&self, case: &FlyCut, cut: &Setup, memory: &Memory) -> Result<Wear> {
        let Ranged { value, low, high } = self.critical;
        let nose = self.worn_nose(cut, value);
        let noses = self.worn_nose(cut, low).zip(self.worn_nose(cut, high));
        let sa = |nose: f64| EdgeFinish::new(cut, nose, memory).sa_nm;
        Ok(Wear {
            chip_thickness_um: value,
            entry_thickness_um: self.ends[0].map(|end| end.value),
            exit_thickness_um: self.ends[1].map(|end| end.value),
            land_width_um: value * self.width_per_thickness,
            retreat_um: self.retreat(value),
            worn_nose_radius_um: nose,
            form_error_um: self
                .rise_of_the_tip(cut.nose, case.tool.turn_deg.unwrap_or(0.0).to_radians()),
            is_lower_bound: matches!(self.reading, WearReading::NoChip),
            range: (high > low).then(|| WearRange {
                chip_thickness_um: (low, high),
                land_width_um: (
                    low * self.width_per_thickness,
                    high * self.width_per_thickness,
                ),
                retreat_um: (self.retreat(low), self.retreat(high)),
                worn_nose_radius_um: noses,
                sa_nm: noses.map(|(a, b)| extent([sa(a), sa(b)])),
            }),
            fresh: EdgeFinish::new(cut, cut.nose, memory),
            worn: nose.map(|nose| EdgeFinish::new(cut, nose, memory)),
            truncation: Gauge::new(&case.probe(cut)?).truncation(value),
        })
    }

    /// Returns the warnings about a doubtful reading, a tip that has worn flat, or a chip too thin
    /// to be cut. `thickest` is the greatest chip thickness of the case's own cut, in µm.
    pub fn warnings(&self, cut: &Setup, thickest: f64) -> Vec<Problem> {
        let (field, critical) = (self.field.path, self.critical.value);
        let mut warnings = Vec::new();
        if let [Some(entry), Some(exit)] = self.ends
            && (entry.low - exit.high).max(exit.low - entry.high) > AGREEMENT * critical
        {
            let message = message!(
                "Entry and exit disagree: they give {} and {} of thickness. The chip may be curled \
                 or broken, or from another cut. Measure a second one.",
                Unit::Um.about(entry.value),
                Unit::Um.about(exit.value)
            );
            warnings.push(Problem::new(EXIT_WIDTH.path, message));
        }
        if let Some(doubt) = self.doubt {
            let message = match doubt {
                Doubt::TwoSections => {
                    "The chip has that width at two places. Type the widths of both ends, so that Cusplab can tell which is meant."
                }
                Doubt::WideExit => {
                    "This chip should be narrower at the exit than at the entry, and your widths are not. Check which end each width is from."
                }
            };
            warnings.push(Problem::new(field, message));
        }
        if self.worn_nose(cut, critical).is_none() {
            let message = "This much wear makes the tip flat, and the finish shown does not allow for it. Replace the tool.";
            warnings.push(Problem::new(field, message));
        }
        if thickest <= critical {
            let message = message!(
                "This cut's chip is at most {} thick, and the worn tool cuts nothing under {}. \
                 It will rub, and the finish shown will not be reached.",
                Unit::Um.about(thickest),
                Unit::Um.about(critical)
            );
            warnings.push(Problem::new(field, message));
        }
        warnings
    }
}
