//! Raster milling a part. Lengths are in mm.
//!
//! X lies along the swing and Y along the spindle axis, from the part's vertex. The tool's tip moves in
//! planes one step apart, at a steady speed along its own path.

mod candidate;
pub mod contact;
pub mod nc;
pub mod passes;

pub use candidate::on;

use super::fields::{DEPTH, NOSE, SHIFT, SWING};
use super::plan::fields::LENGTH;
use super::setup::Setup;
use super::{FlyCut, Machine, Strategy};
use crate::edge::Shape;
use crate::edge::fields::{LEAD, TRAIL};
use crate::error::{Problem, Result, require};
use crate::geometry::{evenly, extent};
use crate::input::is_default;
use crate::part::{Form, ToolFit, fields as part, reach_deg};
use crate::process::{Breach, Limit};
use contact::{Contact, Cutter, LocalMarks};
use nalgebra::Vector2;
use passes::Passes;
use serde::Serialize;
use std::f64::consts::TAU;
use std::rc::Rc;
use tsify::Tsify;

/// The part is looked at on so many rings, and at so many places on each.
const RINGS: usize = 24;
const SPOKES: usize = 48;

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct MilledPartResults {
    /// While the tool is on the part. Absent if it gouges, as are the next two.
    #[serde(default, skip_serializing_if = "is_default")]
    pub cutting_time_s: Option<f64>,
    /// With a path: with the moves between passes.
    #[serde(default, skip_serializing_if = "is_default")]
    pub total_time_s: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub passes: Option<usize>,
    /// The height on the rim that is furthest from the vertex's.
    pub sag_mm: f64,
    pub max_slope_deg: f64,
    /// In X and Y.
    pub roughest_at_mm: (f64, f64),
    pub tool: ToolFit,
}

pub struct MilledPart {
    pub form: Form,
    /// Half the rectangle that a path mills, in X and Y. What is milled lies in it and in the rim.
    pub half_sides: Vector2<f64>,
    pub strategy: Strategy,
    pub places: Vec<Contact>,
    flanks: [Option<f64>; 2],
}

impl FlyCut {
    pub(crate) fn cutter(&self) -> Cutter {
        Cutter {
            swing: self.tool.swing_radius_mm,
            nose: self.tool.nose_radius_mm,
        }
    }

    pub(crate) fn milled_part(&self) -> Result<Option<MilledPart>> {
        let Some(given) = &self.part else {
            return Ok(None);
        };
        let (form, cut) = (given.form()?, self.fresh_setup()?);
        if !form.is_flat {
            cut.edge().check_for_curves(&DEPTH, cut.depth)?;
            require!(
                !self.is_damaged(),
                "part",
                "Wear and ridges are read on a flat, since a curved part meets another stretch of the edge at each place. Clear them in Tool wear, or make the part flat."
            );
        }
        let sides = self.path.map_or((f64::MAX, f64::MAX), |path| {
            cut.swap_if_vertical((path.length_mm, path.width_mm))
        });
        let mut part = MilledPart {
            half_sides: Vector2::new(sides.0, sides.1).map(|side| (0.5 * side).min(form.rim)),
            strategy: cut.strategy,
            places: Vec::new(),
            flanks: [self.tool.lead_deg, self.tool.trail_deg],
            form,
        };
        let rings = if part.form.is_flat { 1 } else { RINGS };
        let outline = part.outline(SPOKES);
        let places = evenly(0.0, 1.0, rings).flat_map(|share| {
            outline
                .iter()
                .take(if share > 0.0 { usize::MAX } else { 1 })
                .map(move |at| share * at)
        });
        part.places = places.map(|at| part.contact_at(at)).collect();
        part.places
            .iter()
            .try_for_each(|place| Form::check_slope(place.cos_slope, place.at.norm(), "part.xy"))?;
        Ok(Some(part))
    }

    pub(crate) fn needed_part(&self) -> Result<MilledPart> {
        self.milled_part()?.ok_or_else(|| {
            Problem::new(part::DIAMETER.path, "This needs a part. Give its diameter.")
        })
    }

    pub(super) fn curved_part(&self) -> Result<Option<Rc<MilledPart>>> {
        Ok(self
            .milled_part()?
            .filter(|part| !part.form.is_flat)
            .map(Rc::new))
    }

    /// The cut of a flat that leaves this cut's marks at a place on its part, or at the roughest.
    pub(crate) fn flattened(&self, at: Option<(f64, f64)>) -> Result<Self> {
        self.flattened_on(self.milled_part()?.as_ref(), at)
    }

    /// [`Self::flattened`], for a caller that has built the part already, which is slow.
    pub(super) fn flattened_on(
        &self,
        part: Option<&MilledPart>,
        at: Option<(f64, f64)>,
    ) -> Result<Self> {
        let mut flat = Self {
            tool: self.tool.clone(),
            cut: self.cut.clone(),
            part: None,
            flank_wear: self.flank_wear.clone(),
            fractures: self.fractures.clone(),
            trials: Vec::new(),
            ..*self
        };
        let Some(part) = part else {
            return Ok(flat);
        };
        let cut = self.fresh_setup()?;
        (flat.path, flat.machine, flat.shift_ratio) = (None, Machine::default(), Some(cut.shift));
        if part.form.is_flat {
            return Ok(flat);
        }
        let at = at.map_or_else(
            || part.roughest(&cut).at,
            |(x, y)| part.nearest(Vector2::new(x, y)),
        );
        let local = seen_from_the_surface(&cut, part.contact_at(at).marks(self.cutter()));
        (flat.tool.swing_radius_mm, flat.tool.nose_radius_mm) =
            (1e-3 * local.swing, 1e-3 * local.nose);
        (flat.tool.lead_deg, flat.tool.trail_deg) = (None, None);
        (flat.cut.feed_mm_min, flat.cut.feed_um_rev) =
            self.cut.feed()?.stretched(local.feed / cut.feed);
        (flat.cut.strategy, flat.cut.step_um, flat.cut.depth_um) =
            (local.strategy, local.step, local.depth);
        Ok(flat)
    }
}

fn cutter_of(cut: &Setup) -> Cutter {
    Cutter {
        swing: 1e-3 * cut.swing,
        nose: 1e-3 * cut.nose,
    }
}

/// The flat cut that leaves these marks. The larger radius plays the swing, as a torus needs.
pub fn seen_from_the_surface(cut: &Setup, LocalMarks { stretch, radii }: LocalMarks) -> Setup {
    let nose = 1e3 * radii[0].min(radii[1]);
    Setup {
        strategy: if radii[0] >= radii[1] {
            Strategy::Horizontal
        } else {
            Strategy::Vertical
        },
        swing: 1e3 * radii[0].max(radii[1]),
        nose,
        shape: Shape::round(),
        feed: cut.feed * stretch[0],
        step: cut.step * stretch[1],
        depth: cut.depth.min(0.99 * nose),
        ..cut.clone()
    }
}

impl MilledPart {
    pub fn contact_at(&self, at: Vector2<f64>) -> Contact {
        Contact::new(&self.form, at, self.strategy)
    }

    /// A path whose corners are on the rim stands for a rectangular part.
    pub fn is_rectangular(&self) -> bool {
        let (half, rim) = (self.half_sides, self.form.rim);
        half.max() < rim && (half.norm() / rim - 1.0).abs() <= 0.02
    }

    /// Whether the whole part is milled, so that nothing stands beside the passes.
    pub fn is_covered(&self) -> bool {
        self.half_sides.min() >= self.form.rim || self.is_rectangular()
    }

    /// A point of the area that is milled. One that lies in it stays where it is.
    pub fn nearest(&self, at: Vector2<f64>) -> Vector2<f64> {
        at.sup(&-self.half_sides)
            .inf(&self.half_sides)
            .cap_magnitude(self.form.rim)
    }

    /// Round the area that is milled, with its corners. `count` must divide by four.
    pub fn outline(&self, count: usize) -> Vec<Vector2<f64>> {
        let (half, rim, steps) = (self.half_sides, self.form.rim, count / 4);
        // In each quarter, the rim shows between these two angles, if at all.
        let (first, last) = ((half.x / rim).acos(), (half.y / rim).asin());
        let corners = if first < last {
            [first, last]
        } else {
            [half.y.atan2(half.x); 2]
        };
        let mut angles: Vec<f64> = evenly(0.0, 0.25 * TAU, steps).chain(corners).collect();
        crate::geometry::sort_by(&mut angles, |&angle| angle);
        angles.dedup();
        let quarter: Vec<_> = angles
            .iter()
            .map(|angle| {
                let (sin, cos) = angle.sin_cos();
                Vector2::new(cos, sin) * rim.min(half.x / cos.abs()).min(half.y / sin)
            })
            .collect();
        let mut outline = Vec::new();
        for (x, y) in [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)] {
            let place = |k: usize| if x == y { k } else { quarter.len() - 1 - k };
            outline.extend(
                (1..quarter.len()).map(|k| quarter[place(k)].component_mul(&Vector2::new(x, y))),
            );
        }
        outline
    }

    /// For each of `scores`, the place whose cusps along and across the feed score highest.
    pub fn worst<const N: usize>(
        &self,
        cut: &Setup,
        scores: [fn([f64; 2]) -> f64; N],
    ) -> [&Contact; N] {
        let (cutter, mut best) = (cutter_of(cut), [(f64::MIN, &self.places[0]); N]);
        for place in &self.places {
            let cusps = place.marks(cutter).cusps([cut.feed, cut.step]);
            for (best, score) in best.iter_mut().zip(scores) {
                if score(cusps) > best.0 + 1e-9 * best.0.abs() {
                    *best = (score(cusps), place);
                }
            }
        }
        best.map(|best| best.1)
    }

    pub fn roughest(&self, cut: &Setup) -> &Contact {
        self.worst(cut, [candidate::by_sa])[0]
    }

    /// What the part asks of the tool of this cut.
    fn asks(&self, cut: &Setup) -> ToolFit {
        let (cutter, reach) = (cutter_of(cut), reach_deg(cut.nose, cut.depth));
        let least = |a: Cutter, b: Cutter| Cutter {
            swing: a.swing.min(b.swing),
            nose: a.nose.min(b.nose),
        };
        let largest = self.places.iter().map(|place| place.largest(cutter)).fold(
            Cutter {
                swing: f64::MAX,
                nose: f64::MAX,
            },
            least,
        );
        let (behind, ahead) = extent(self.places.iter().map(|place| place.sin));
        let [min_lead_deg, min_trail_deg] =
            [ahead, -behind].map(|sin| sin.asin().to_degrees() + reach);
        ToolFit {
            fits: true,
            max_nose_radius_mm: Some(largest.nose).filter(|&mm| mm < 1e9),
            max_swing_radius_mm: Some(largest.swing).filter(|&mm| mm < 1e9),
            min_lead_deg,
            min_trail_deg,
            min_window_deg: min_lead_deg + min_trail_deg,
            min_clearance_deg: None,
        }
    }

    pub fn misfits(&self, cut: &Setup) -> Vec<Breach> {
        let (asks, cutter) = (self.asks(cut), cutter_of(cut));
        let over =
            |(field, mm, most): (_, f64, Option<f64>)| Breach::over(Limit::Tool, field, mm, most?);
        let under = |(field, given, least): (_, Option<f64>, f64)| {
            Breach::under(Limit::Tool, field, given?, least)
        };
        let too_large = [
            (&SWING, cutter.swing, asks.max_swing_radius_mm),
            (&NOSE, cutter.nose, asks.max_nose_radius_mm),
        ]
        .map(over);
        let too_small = [
            (&LEAD, self.flanks[0], asks.min_lead_deg),
            (&TRAIL, self.flanks[1], asks.min_trail_deg),
        ]
        .map(under);
        too_large
            .into_iter()
            .chain(too_small)
            .flatten()
            .filter(|_| !self.form.is_flat)
            .collect()
    }

    pub fn gouges(&self, cut: &Setup) -> bool {
        self.misfits(cut)
            .iter()
            .any(|misfit| misfit.found > misfit.allowed)
    }

    pub fn results(&self, case: &FlyCut) -> Result<MilledPartResults> {
        let cut = case.fresh_setup()?;
        let passes = (!self.gouges(&cut))
            .then(|| Passes::new(self, case))
            .transpose()?;
        let times = passes.as_ref().map(Passes::times);
        let vertex = self.places[0].z;
        let (lowest, highest) = extent(
            self.outline(SPOKES)
                .iter()
                .map(|&at| self.form.at(at).z - vertex),
        );
        let roughest = self.roughest(&cut).at;
        Ok(MilledPartResults {
            cutting_time_s: times.map(|times| times.0),
            total_time_s: times.and_then(|times| times.1),
            passes: passes.map(|passes| passes.count),
            sag_mm: if highest >= -lowest { highest } else { lowest },
            max_slope_deg: extent(self.places.iter().map(|place| place.cos_slope))
                .0
                .acos()
                .to_degrees(),
            roughest_at_mm: (roughest.x, roughest.y),
            tool: ToolFit {
                fits: self.misfits(&cut).is_empty(),
                ..self.asks(&cut)
            },
        })
    }

    pub fn warnings(&self, case: &FlyCut) -> Vec<Problem> {
        let mut warnings = Vec::new();
        if case.shift_ratio.is_some_and(|shift| shift.fract() > 0.0) {
            let message = match case.path {
                Some(_) => "The tool path sets the shift ratio, so the one given is not used.",
                None => {
                    "The passes over a part differ in length, so no shift ratio holds unless the machine locks the spindle to the feed. Set it to 0 for the finish to expect."
                }
            };
            warnings.push(Problem::new(SHIFT.path, message));
        }
        if !self.is_covered() {
            warnings.push(Problem::new(LENGTH.path, "The path's length and width cover only some of the part. The answer and the tool's fit are for that alone, and there is no program."));
        }
        warnings
    }
}
