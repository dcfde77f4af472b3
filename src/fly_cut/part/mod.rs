//! Raster milling a part. Lengths are in mm.
//!
//! X lies along the swing and Y along the spindle axis, from the part's vertex. The tool's tip
//! moves in planes one step apart, at a steady speed along its own path.

mod candidate;
pub mod contact;

pub mod passes;
mod results;

pub use candidate::on;
pub use results::MilledPartResults;

use super::fields::DEPTH;
use super::setup::Setup;
use super::{FlyCut, Strategy};
use crate::edge::{Shape, StatedNose};

use crate::error::{Result, require};
use crate::geometry::evenly;
use crate::part::{Boundary, Needs, Sag, Survey, reach_deg};
use crate::process::{Fit, ToolInCut, ToolOnPart};
use contact::{Contact, Cutter, LocalMarks};
use nalgebra::Vector2;

/// The part is looked at on so many rings, and at so many places on each.
const RINGS: usize = 24;
const SPOKES: usize = 48;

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
    /// The lowest feed rate that the machine runs smoothly, in mm/min.
    pub min_feed: f64,
    nose: StatedNose,
    /// Where the nose's arc ends on the leading and on the trailing side.
    arc_deg: [Option<f64>; 2],
    /// What the part asks of the case's own cutter, which most questions are about.
    needs: (Cutter, Needs),
}

fn needs_of(places: &[Contact], cutter: Cutter) -> Needs {
    let each = places.iter().map(|place| place.needs(cutter));
    each.fold(places[0].needs(cutter), Needs::and)
}

/// The squares of the two cusps add up to that of Sq, which Sa follows.
fn by_sa([along, across]: [f64; 2]) -> f64 {
    along * along + across * across
}

fn cutter_of(cut: &Setup) -> Cutter {
    Cutter {
        swing: 1e-3 * cut.swing,
        nose: 1e-3 * cut.nose,
        form: cut.shape.form,
    }
}

/// Returns the cut of a flat that leaves the same marks as these. The larger of their two radii is
/// taken as the swing, since a torus needs that.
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
    /// Surveys the area that a case mills. `cut` is its cut of a flat, with a fresh tool.
    pub fn new(sag: Sag, case: &FlyCut, cut: &Setup) -> Result<Self> {
        if !sag.is_flat() {
            cut.edge().check_for_curves(&DEPTH, cut.depth)?;
            require!(
                !case.is_damaged(),
                "part",
                "Cusplab can allow for wear and ridges only on a flat, because each place on a curved part uses another stretch of the edge. Tap “Fresh tool” under Tool, or make the part flat."
            );
        }
        let sides = case.path.map_or((f64::MAX, f64::MAX), |path| {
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
        Ok(Self {
            needs: (cutter_of(cut), needs_of(&places, cutter_of(cut))),
            survey: Survey::new(sag, places, outline.len())?,
            boundary,
            cutter: Cutter {
                swing: case.tool.swing_radius_mm,
                nose: cut.shape.form.tip_radius(case.tool.nose_radius_mm),
                form: cut.shape.form,
            },
            strategy: cut.strategy,
            min_feed: case.limits.min_feed_mm_min.unwrap_or(0.0),
            nose: case.tool.nose(),
            arc_deg: [case.tool.lead_deg, case.tool.trail_deg],
        })
    }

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

    /// Returns the surveyed place at which `cut` leaves the greatest Sa, judged by its two cusps.
    pub fn roughest(&self, cut: &Setup) -> &Contact {
        self.worst(cut, [by_sa])[0]
    }

    /// The cut of a flat that leaves the marks which `cut` leaves at a place on this part.
    pub fn cut_at(&self, cut: &Setup, place: &Contact) -> Setup {
        match self.sag().is_flat() {
            true => cut.clone(),
            false => seen_from_the_surface(cut, place.marks(self.cutter)),
        }
    }

    /// Describes the tool of a cut, so that its fit to the part can be checked. It may be the
    /// case's own tool or one that a search tries.
    pub fn tool_in(&self, cut: &Setup) -> ToolInCut {
        let Cutter { swing, nose, form } = cutter_of(cut);
        ToolInCut {
            nose: form.stated_radius(nose),
            swing: Some(swing),
            arc_deg: self.arc_deg,
            engagement_deg: [reach_deg(cut.nose, cut.depth); 2],
            flank: None,
            is_on_a_flat: self.sag().is_flat(),
        }
    }

    /// The tool of the case's own cut on the part, unless the part is flat.
    pub fn tool_on_part(&self, cut: &Setup) -> Option<ToolOnPart> {
        (!self.sag().is_flat()).then(|| ToolOnPart {
            nose: self.nose,
            tool: self.tool_in(cut),
            fit: self.fit(cut),
            furthest_touch: self.needs.1.furthest_touch(),
        })
    }

    /// How the tool of a cut fits the part.
    pub fn fit(&self, cut: &Setup) -> Fit {
        self.tool_in(cut).fit(&match self.needs {
            (own, needs) if own == cutter_of(cut) => needs,
            _ => needs_of(&self.survey.places, cutter_of(cut)),
        })
    }
}
