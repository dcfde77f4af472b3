//! Raster milling a part. Lengths are in mm.
//!
//! X lies along the swing and Y along the spindle axis, from the part's vertex. The tool's tip moves in
//! planes one step apart, at a steady speed along its own path.

mod candidate;
pub mod contact;

pub mod passes;

pub use candidate::on;

use super::fields::{DEPTH, SHIFT};
use super::plan::fields::LENGTH;
use super::raster::{Linking, PartRaster, cutting_time};
use super::setup::Setup;
use super::{FlyCut, Machine, Strategy};
use crate::edge::Shape;
use crate::part::fields::no_part;

use crate::error::{Problem, Result, require};
use crate::geometry::evenly;
use crate::input::is_default;
use crate::part::{Boundary, Needs, Sag, Survey, ToolFit, reach_deg};
use crate::process::{Fit, ToolInCut};
use contact::{Contact, Cutter, LocalMarks};
use nalgebra::Vector2;
use passes::Passes;
use serde::Serialize;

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

/// A part with the cutter that mills it.
pub struct MilledPart {
    /// The area that is milled, looked at ring by ring.
    pub survey: Survey<Contact>,
    /// The edge of that area. Without a tool path it is the part's rim.
    pub boundary: Boundary,
    /// The swing and the nose radius of the case's own tool.
    pub cutter: Cutter,
    /// Which way the feed runs.
    pub strategy: Strategy,
    /// Where the nose's arc ends on the leading and on the trailing side.
    arc_deg: [Option<f64>; 2],
    /// What the part asks of the case's own cutter, which most questions are about.
    needs: (Cutter, Needs),
}

fn needs_of(places: &[Contact], cutter: Cutter) -> Needs {
    let each = places.iter().map(|place| place.needs(cutter));
    each.fold(places[0].needs(cutter), Needs::and)
}

impl FlyCut {
    pub(crate) fn cutter(&self) -> Cutter {
        Cutter {
            swing: self.tool.swing_radius_mm,
            nose: self.tool.nose_radius_mm,
        }
    }

    pub(crate) fn milled_part(&self) -> Result<Option<Rc<MilledPart>>> {
        let Some(given) = &self.part else {
            return Ok(None);
        };
        let (sag, cut) = (Sag::of(given)?, self.fresh_setup()?);
        if !sag.is_flat() {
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
        let boundary = Boundary::new(sag.rim, Vector2::new(sides.0, sides.1));
        let (rings, outline) = (
            if sag.is_flat() { 1 } else { RINGS },
            boundary.outline(SPOKES),
        );
        let on_rings = evenly(0.0, 1.0, rings)
            .skip(1)
            .flat_map(|share| outline.iter().map(move |at| share * at));
        let places = std::iter::once(Vector2::zeros()).chain(on_rings);
        let places: Vec<_> = places
            .map(|at| Contact::new(&sag, at, cut.strategy))
            .collect();
        Ok(Some(Rc::new(MilledPart {
            cutter: self.cutter(),
            needs: (cutter_of(&cut), needs_of(&places, cutter_of(&cut))),
            survey: Survey::new(sag, places, outline.len())?,
            boundary,
            strategy: cut.strategy,
            arc_deg: [self.tool.lead_deg, self.tool.trail_deg],
        })))
    }

    pub(crate) fn needed_part(&self) -> Result<Rc<MilledPart>> {
        self.milled_part()?.ok_or_else(no_part)
    }

    pub(super) fn curved_part(&self) -> Result<Option<Rc<MilledPart>>> {
        Ok(self.milled_part()?.filter(|part| !part.sag().is_flat()))
    }

    /// The cut of a flat that leaves this cut's marks at a place on its part, or at the roughest.
    pub(crate) fn flattened(&self, at: Option<(f64, f64)>) -> Result<Self> {
        self.flattened_on(self.milled_part()?.as_deref(), at)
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
        if part.sag().is_flat() {
            return Ok(flat);
        }
        let at = at.map_or_else(
            || part.roughest(&cut).at,
            |(x, y)| part.boundary.nearest(Vector2::new(x, y)),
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
    /// The part's surface.
    pub fn sag(&self) -> &Sag {
        &self.survey.sag
    }

    /// How the cutter meets the part at a point in X and Y.
    pub fn contact_at(&self, at: Vector2<f64>) -> Contact {
        Contact::new(self.sag(), at, self.strategy)
    }

    /// For each of `scores`, the place whose cusps along and across the feed score highest.
    pub fn worst<const N: usize>(
        &self,
        cut: &Setup,
        scores: [fn([f64; 2]) -> f64; N],
    ) -> [&Contact; N] {
        let (cutter, mut best) = (cutter_of(cut), [(f64::MIN, &self.survey.places[0]); N]);
        for place in &self.survey.places {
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

    /// The cut of a flat that leaves the marks which `cut` leaves at a place on this part.
    pub fn cut_at(&self, cut: &Setup, place: &Contact) -> Setup {
        match self.sag().is_flat() {
            true => cut.clone(),
            false => seen_from_the_surface(cut, place.marks(self.cutter)),
        }
    }

    /// The tool of a cut, which may be the case's own or one that a search tries.
    pub fn tool_in(&self, cut: &Setup) -> ToolInCut {
        let Cutter { swing, nose } = cutter_of(cut);
        ToolInCut {
            nose,
            swing: Some(swing),
            arc_deg: self.arc_deg,
            engagement_deg: [reach_deg(cut.nose, cut.depth); 2],
            flank: None,
            is_on_a_flat: self.sag().is_flat(),
        }
    }

    /// How the tool of a cut fits the part.
    pub fn fit(&self, cut: &Setup) -> Fit {
        self.tool_in(cut).fit(&match self.needs {
            (own, needs) if own == cutter_of(cut) => needs,
            _ => needs_of(&self.survey.places, cutter_of(cut)),
        })
    }

    pub fn results(self: &Rc<Self>, case: &FlyCut) -> Result<MilledPartResults> {
        let cut = case.fresh_setup()?;
        let fit = self.fit(&cut);
        let (linking, feed_rate) = (
            case.path.map_or(Linking::OneWay, |path| path.linking),
            case.cut.feed()?.mm_min,
        );
        let passes = (!fit.gouges()).then(|| Passes::new(self, 1e-3 * cut.step, linking));
        let cutting_time_s = passes
            .as_ref()
            .map(|passes| cutting_time(passes, feed_rate));
        let roughest = self.roughest(&cut).at;
        Ok(MilledPartResults {
            cutting_time_s,
            passes: passes.as_ref().map(|passes| passes.count),
            total_time_s: (passes.zip(case.path).zip(cutting_time_s)).map(
                |((passes, path), seconds)| {
                    seconds + PartRaster::new(passes, path, &cut, feed_rate).linking_time()
                },
            ),
            sag_mm: self.survey.sag_at_edge,
            max_slope_deg: self.survey.steepest_deg(),
            roughest_at_mm: (roughest.x, roughest.y),
            tool: fit.limits,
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
        if !self.boundary.is_covered() {
            warnings.push(Problem::new(LENGTH.path, "The path's length and width cover only some of the part. The answer and the tool's fit are for that alone, and there is no program."));
        }
        warnings
    }
}
