//! What `calculate` gives for a turning cut.

use super::fields::{HOLD_CUSP, LEAD_IN, ON_PARENT, PAST_CENTRE, SERVO, WANTED, WAVELENGTH};
use super::prepared::PreparedTurning;
use super::{TurnedPartResults, sweeps};
use crate::edge::VGrooves;
use crate::error::{Problem, Result, Warning};
use crate::input::is_default;
use crate::part::fields::LENGTH;
use crate::process::cutting::{DEPTH, Feed, FeedLimit, Rates, Textbook};
use crate::process::groove_chip::Chip;
use crate::process::grooves::Grooves;
use crate::process::sharpness::{EdgeRounding, Regime};
use crate::process::{Outlook, Process};
use crate::surface::Finish;
use crate::units::significant;
use serde::Serialize;
use std::f64::consts::PI;
use tsify::Tsify;

/// Everything that is calculated for a turning cut.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct TurningResults {
    /// The finish of the ideal, endless surface.
    pub finish: Finish,
    /// The roughness that the shop formulas give, for comparison.
    pub textbook: Textbook,
    /// The size of the chip, and its thickness along the edge.
    pub chip: TurningChip,
    /// The spindle speed, the feed and the cutting speed.
    pub cut: Rates,
    /// The part's times, its shape and the fit of the tool. They are present when the case has a
    /// part. The finish and the chip are then those of its roughest place.
    #[serde(default, skip_serializing_if = "is_default")]
    pub part: Option<TurnedPartResults>,
    /// How much of the edge rubs, ploughs and shears. It is present when the tool has an edge
    /// radius.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sharpness: Option<SharpnessResults>,
    /// How the surface scatters and diffracts light.
    pub optics: Optics,
    /// The sizes of the V grooves. They are present when a V tool cuts such grooves.
    #[serde(default, skip_serializing_if = "is_default")]
    pub grooves: Option<VGrooves>,
    /// The fastest feed whose ideal surface meets the target. It is present when the case has a
    /// target.
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Option<FeedLimit>,
    /// The finish to expect, the verdict and the advice.
    #[serde(flatten)]
    pub outlook: Outlook,
    /// What the user should know about this cut before running it.
    pub warnings: Vec<Warning>,
    /// The same warnings, before their numbers are written in a system of units.
    #[serde(skip)]
    pub(crate) cautions: Vec<Problem>,
}

/// The chip of the steady cut, without vibration. The optional keys need an edge radius.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct TurningChip {
    /// The greatest thickness of the chip, in µm.
    pub max_thickness_um: f64,
    /// The straight distance between the two ends of the chip's cross-section, in µm.
    pub width_um: f64,
    /// The area of the chip's cross-section, in µm².
    pub area_um2: f64,
    /// The greatest thickness divided by the edge radius.
    #[serde(default, skip_serializing_if = "is_default")]
    pub relative_sharpness: Option<f64>,
    /// The rake angle that the chip meets where it is thickest, in degrees.
    #[serde(default, skip_serializing_if = "is_default")]
    pub effective_rake_deg: Option<f64>,
    /// The chip at a series of places along the edge, from the cusp to the uncut surface.
    pub sections: Vec<EdgeSection>,
}

/// The chip at one place along the edge. The optional keys need an edge radius.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct EdgeSection {
    /// The distance along the edge from the tip, in µm. It is positive towards the feed.
    pub position_um: f64,
    /// The thickness of the chip here, square to the edge, in µm.
    pub thickness_um: f64,
    /// That thickness divided by the edge radius.
    #[serde(default, skip_serializing_if = "is_default")]
    pub relative_sharpness: Option<f64>,
    /// The rake angle that the chip meets here, in degrees. The rounding of the edge lowers it
    /// where the chip is thin.
    #[serde(default, skip_serializing_if = "is_default")]
    pub effective_rake_deg: Option<f64>,
    /// Whether the edge rubs, ploughs or shears here.
    #[serde(default, skip_serializing_if = "is_default")]
    pub regime: Option<Regime>,
}

/// What the rounding of the edge does to the cut.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct SharpnessResults {
    /// Whether the edge rubs, ploughs or shears where the chip is thickest.
    pub regime: Regime,
    /// The share of the edge in the cut that only rubs, from 0 to 1.
    pub rubbing_fraction: f64,
    /// The share of the edge in the cut that ploughs, from 0 to 1.
    pub ploughing_fraction: f64,
    /// The share of the edge in the cut that shears a chip off, from 0 to 1.
    pub shearing_fraction: f64,
    /// The feed that gives the wanted sharpness, in µm per revolution. It is absent when none is
    /// wanted, or the cut is too shallow for it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    /// The same feed as a rate, in mm/min.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_mm_min: Option<f64>,
}

/// What the grooves do to light that meets a mirror at normal incidence.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Optics {
    /// The wavelength of the light, in nm.
    pub wavelength_nm: f64,
    /// The share of the reflected light that is scattered, or total integrated scatter:
    /// `1 − exp(−(4π·Sq/λ)²)`. It is zero for grooves that are finer than the wavelength and have
    /// no vibration.
    pub scatter_fraction: f64,
    /// The angle at which the first order of diffraction leaves, in degrees from the normal. It is
    /// absent when the grooves are finer than the wavelength.
    #[serde(default, skip_serializing_if = "is_default")]
    pub diffraction_angle_deg: Option<f64>,
}

impl Optics {
    fn new(wavelength_nm: f64, grooves: &Grooves, finish: &Finish) -> Self {
        let sine = 1e-3 * wavelength_nm / grooves.feed;
        let scatters = sine < 1.0 || grooves.shake.is_some();
        let phase = if scatters {
            4.0 * PI * finish.sq_nm / wavelength_nm
        } else {
            0.0
        };
        Self {
            wavelength_nm,
            scatter_fraction: (-phase * phase).exp_m1().abs(),
            diffraction_angle_deg: (sine < 1.0).then(|| sine.asin().to_degrees()),
        }
    }
}

impl PreparedTurning {
    /// Works out the results of the cut itself, with the fastest feed if there is a target. The
    /// outlook is left empty.
    pub(crate) fn calculate(&self) -> Result<TurningResults> {
        let mut results = self.essentials();
        if let Some(goal) = self.terms.goal {
            let found = sweeps::against(self, None).largest(goal);
            results.target = Some(self.feed.limit(goal.is_met_by(&self.areal()), found));
        }
        Ok(results)
    }

    /// The results without the search for the fastest feed.
    pub(crate) fn essentials(&self) -> TurningResults {
        let (grooves, feed, edge) = (self.roughest, self.feed, self.rounding);
        let (chip, finish) = (Chip::new(&grooves), self.finish());
        let section = |angle: f64| {
            let thickness_um = chip.thickness(angle);
            EdgeSection {
                position_um: chip.position(angle),
                thickness_um,
                relative_sharpness: edge.map(|edge| edge.sharpness(thickness_um)),
                effective_rake_deg: edge.map(|edge| edge.effective_rake_deg(thickness_um)),
                regime: edge.map(|edge| edge.regime(thickness_um)),
            }
        };
        let thickest = section(chip.thickest);
        let mut results = TurningResults {
            finish,
            textbook: Textbook::of(&[(grooves.feed, grooves.nose)]),
            chip: TurningChip {
                max_thickness_um: thickest.thickness_um,
                width_um: chip.width(),
                area_um2: grooves.chip_area(),
                relative_sharpness: thickest.relative_sharpness,
                effective_rake_deg: thickest.effective_rake_deg,
                sections: chip
                    .angles((chip.start, chip.end))
                    .into_iter()
                    .map(section)
                    .collect(),
            },
            cut: self.rates,
            part: self.part_results().cloned(),
            sharpness: edge.map(|edge| self.sharpness_results(&edge, &chip, feed)),
            optics: Optics::new(
                WAVELENGTH.or_default(self.given.optics.wavelength_nm),
                &grooves,
                &finish,
            ),
            grooves: grooves.edge().v_grooves(grooves.feed, grooves.depth),
            target: None,
            outlook: Outlook::default(),
            warnings: Vec::new(),
            cautions: Vec::new(),
        };
        results.cautions = self.warnings(feed, &results);
        results
            .cautions
            .extend(self.terms.groove_warning(results.grooves));
        if let Some(part) = &self.part {
            results.cautions.extend(part.roughing_warnings());
        }
        results.cautions.extend(self.unused());
        results
    }

    /// Names each input that is accepted, but does not count in this cut.
    fn unused(&self) -> Vec<Problem> {
        const NO_PART: &str = "the job has no part";
        let (cut, part, drawn) = (
            &self.given.cut,
            self.part.as_ref(),
            self.given.part.as_ref(),
        );
        let is_servo = part.is_some_and(|part| part.is_servo);
        let has_sides = drawn.is_some_and(|part| part.length_mm.or(part.width_mm).is_some());
        let rules = [
            (
                &LEAD_IN,
                cut.lead_in_mm.is_some() && part.is_none(),
                NO_PART,
            ),
            (
                &PAST_CENTRE,
                cut.past_centre_mm.is_some() && part.is_none(),
                NO_PART,
            ),
            (&SERVO, cut.servo && part.is_none(), NO_PART),
            (
                &ON_PARENT,
                cut.on_parent && !self.given.is_on_parent(),
                "the part is not off-axis",
            ),
            (
                &HOLD_CUSP,
                cut.hold_cusp && is_servo,
                "a servo feeds X evenly",
            ),
            (
                &LENGTH,
                has_sides && !self.given.is_on_parent(),
                "a lathe turns the whole circle through the corners. The cut is interrupted there",
            ),
        ];
        let own = rules.into_iter().filter(|rule| rule.1);
        (own.map(|(field, _, why)| field.not_used(why)))
            .chain(self.given.roughing.unused(
                part.and_then(|part| part.stock.as_ref()),
                part.is_some_and(|part| part.correction.is_a_recut()),
            ))
            .chain(drawn.and_then(|part| part.unused()))
            .collect()
    }

    fn sharpness_results(&self, edge: &EdgeRounding, chip: &Chip, feed: Feed) -> SharpnessResults {
        let [rubbing, ploughing, shearing] = edge.stretches(chip).map(|(_, spans)| {
            spans.iter().map(|(from, to)| to - from).sum::<f64>() / (chip.end - chip.start)
        });
        // The chip is that of the roughest place, where the grooves lie further apart than the
        // feed.
        let wanted = (self.given.sharpness.wanted)
            .and_then(|wanted| Some(chip.feed_for(wanted * edge.radius)? / self.stretch()));
        SharpnessResults {
            regime: edge.regime(chip.max_thickness()),
            rubbing_fraction: rubbing,
            ploughing_fraction: ploughing,
            shearing_fraction: shearing,
            feed_um_rev: wanted,
            feed_mm_min: wanted.map(|um_rev| 1e-3 * um_rev * feed.rpm),
        }
    }

    fn warnings(&self, feed: Feed, results: &TurningResults) -> Vec<Problem> {
        let mut warnings = Vec::new();
        if results.finish.uncut_fraction > 0.0 && results.grooves.is_none() {
            warnings.push(results.finish.uncut_warning(feed.field.path, "feed"));
        }
        let (Some(sharpness), Some(ratio)) = (&results.sharpness, results.chip.relative_sharpness)
        else {
            return warnings;
        };
        if sharpness.regime != Regime::Shearing {
            let message = format!(
                "The chip is only {} times as thick as the edge radius, so the edge is {}, and the part will be rougher than shown. Feed faster, cut deeper or use a sharper tool.",
                significant(ratio, 2),
                sharpness.regime.name().to_lowercase()
            );
            warnings.push(Problem::new(feed.field.path, message));
        }
        if self.given.sharpness.wanted.is_some() && sharpness.feed_um_rev.is_none() {
            let message = format!(
                "No feed gives the {}, because a chip is never thicker than the {}.",
                WANTED.label.to_lowercase(),
                DEPTH.label.to_lowercase()
            );
            warnings.push(Problem::new(WANTED.path, message).minor());
        }
        warnings
    }
}
