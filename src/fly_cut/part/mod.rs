//! Raster milling a part. Lengths are in mm.
//!
//! X lies along the swing and Y along the spindle axis, from the part's vertex. The tool's tip
//! moves in planes one step apart, at a steady speed along its own path.

mod candidate;
pub mod contact;

pub mod passes;
mod rest;
mod results;
pub mod roughing;

pub use candidate::on;
pub use results::MilledPartResults;

use super::fields::DEPTH;
use super::setup::Setup;
use super::{FlyCut, Strategy};
use crate::edge::{Shape, StatedNose};

use crate::error::{Result, require};
use crate::geometry::{evenly, extent};
use crate::part::fields::{BLANK_DIAMETER, RASTER_ROUGHING_FEED, ROUGHING_STEP, no_part};
use crate::part::{
    Boundary, Correction, FinishingCut, Needs, Sag, Stock, Survey, SurveyPoint, allowance,
    reach_deg,
};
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
    /// The edge of that area. Without a tool path it is the part's own.
    pub boundary: Boundary,
    /// Whether the area is the whole part, so that nothing stands beside it.
    pub is_covered: bool,
    /// The edge of the blank, to which the passes run.
    pub blank: Boundary,
    /// What must be roughed off. There is none if one cut finishes the blank.
    pub stock: Option<Stock>,
    /// The cut of a flat that one layer of roughing makes, if there is any.
    roughing: Option<Setup>,
    /// How high the cusps of roughing stand at the worst place.
    pub roughing_cusp: f64,
    /// The form error that the finishing pass takes out.
    pub correction: Correction,
    /// The depth of the finishing cut.
    pub depth: f64,
    /// The height of the surface's highest point within the blank's edge.
    top: f64,
    /// The height of the blank's highest point.
    pub blank_top: f64,
    /// No two marks beside each other lie further apart than this.
    widest_mark: f64,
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

/// The places that stand for an area with this outline, ring by ring from the inside outwards.
fn places_on(sag: &Sag, outline: &[Vector2<f64>]) -> Vec<Vector2<f64>> {
    let (hole, rings) = (sag.hole(), if sag.is_flat() { 1 } else { RINGS });
    let mut places = Vec::from_iter((hole == 0.0).then(Vector2::zeros));
    for share in evenly(0.0, 1.0, rings).skip(places.len()) {
        let between = |at: &Vector2<f64>| {
            at.cap_magnitude(hole)
                .lerp(&at.cap_magnitude(sag.rim), share)
        };
        places.extend(outline.iter().map(between));
    }
    for r in sag.flange_radii().step_by(7) {
        places.extend(outline.iter().map(|at| at.cap_magnitude(r)));
    }
    places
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
        let (own, edge) = (sag.outline, case.roughing.blank_edge(&sag)?);
        let sides = Vector2::new(sides.0, sides.1).inf(&(2.0 * own.half_sides));
        let boundary = Boundary {
            hole: own.hole,
            ..Boundary::new(own.rim, sides)
        };
        // A path whose corners lie on the rim is another way to give a rectangular part.
        let is_covered = boundary.half_sides == own.half_sides
            || (!own.has_sides() && boundary.is_rectangular());
        require!(
            edge == own.rim || !(own.has_sides() || (is_covered && boundary.has_sides())),
            BLANK_DIAMETER.path,
            "The blank of a rectangular part has the part's own sides. Leave its diameter empty."
        );
        let is_wider = edge > own.rim && is_covered;
        let blank = if is_wider {
            own.widened(edge)
        } else {
            boundary
        };
        let (sag, outline) = (sag.running_on(is_wider), boundary.outline(SPOKES));
        let places = places_on(&sag, &outline).into_iter();
        let places = Vec::from_iter(places.map(|at| Contact::new(&sag, at, cut.strategy)));
        let at_rim = outline.iter().map(|at| sag.at(at.cap_magnitude(sag.rim)).z);
        let at_rim = Vec::from_iter(at_rim);
        let beyond = (blank.outline(SPOKES).into_iter().filter(|_| is_wider))
            .flat_map(|at| [at, at * (0.5 + 0.5 * own.rim / edge)]);
        let beyond = Vec::from_iter(beyond.map(|at| (at.norm(), sag.at(at).z)));
        let (needs, depth) = (needs_of(&places, cutter_of(cut)), 1e-3 * cut.depth);
        let survey = Survey::new(sag, places, &at_rim)?;
        let finishing = FinishingCut {
            nose: case.tool.nose_radius_mm,
            depth,
            rpm: case.cut.spindle_rpm,
            roughing_feed: &RASTER_ROUGHING_FEED,
        };
        let stock = (case.roughing).stock([&survey.points(), &beyond], edge, finishing)?;
        let drawn = case.part.as_ref().ok_or_else(no_part)?;
        let (correction, stock) = Correction::of(drawn, &survey.sag)?.feeding_in(depth, stock);
        let rough = stock.as_ref().filter(|stock| stock.passes > 0);
        let step_um = ROUGHING_STEP.or_default(case.roughing.step_um);
        let roughing = rough.map(|stock| rough_setup(cut, stock, step_um));
        if let Some(layer) = &roughing {
            let (behind, ahead) = layer.edge().span(layer.depth.max(cut.depth));
            require!(
                layer.swap_if_vertical((layer.feed, layer.step)).1 < 2.0 * (ahead - behind),
                [ROUGHING_STEP.path, RASTER_ROUGHING_FEED.path]
                    [usize::from(cut.strategy == Strategy::Vertical)],
                "The marks of roughing lie so far apart that most of the blank would stay between them. Check the roughing step and feed."
            );
        }
        let everywhere = || {
            (survey.places.iter().map(|at| (at.distance(), at.height())))
                .chain(beyond.iter().copied())
        };
        let blank_at = |(r, z): (f64, f64)| stock.as_ref().map_or(z, |stock| stock.height(r, z));
        let mut part = Self {
            needs: (cutter_of(cut), needs),
            top: extent(everywhere().map(|point| point.1)).1 - correction.range.0.min(0.0),
            blank_top: extent(everywhere().map(blank_at)).1 + allowance(stock.as_ref(), depth),
            widest_mark: 0.0,
            roughing_cusp: 0.0,
            survey,
            boundary,
            is_covered,
            blank,
            stock,
            roughing,
            correction,
            depth,
            cutter: Cutter {
                swing: case.tool.swing_radius_mm,
                nose: cut.shape.form.tip_radius(case.tool.nose_radius_mm),
                form: cut.shape.form,
            },
            strategy: cut.strategy,
            min_feed: case.limits.min_feed_mm_min.unwrap_or(0.0),
            nose: case.tool.nose(),
            arc_deg: [case.tool.lead_deg, case.tool.trail_deg],
        };
        part.roughing_cusp = part.highest_roughing_cusp();
        if own.hole > 0.0 {
            let cuts = [Some(cut), part.roughing.as_ref()].into_iter().flatten();
            let local = cuts.map(|cut| part.cut_at(cut, part.roughest(cut)));
            part.widest_mark = 2e-3 * extent(local.map(|cut| cut.feed.max(cut.step))).1;
        }
        Ok(part)
    }

    /// The part's surface.
    pub fn sag(&self) -> &Sag {
        &self.survey.sag
    }

    /// Whether the passes are curves, as they are on a flat with a correction too.
    pub fn is_curved(&self) -> bool {
        !self.sag().is_flat() || self.correction.is_given()
    }

    /// The most that the finishing pass meets beyond its own depth. It must take the cusps of
    /// roughing, and what a correction takes off.
    pub fn beyond_the_depth(&self) -> f64 {
        self.roughing_cusp + self.correction.deepest()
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
        for place in self
            .survey
            .places
            .iter()
            .filter(|place| !place.is_a_corner())
        {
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
            false => seen_from_the_surface(cut, place.marks(cutter_of(cut))),
        }
    }

    /// Describes the tool of a cut, so that its fit to the part can be checked. It may be the
    /// case's own tool or one that a search tries.
    pub fn tool_in(&self, cut: &Setup) -> ToolInCut {
        let Cutter { swing, nose, form } = cutter_of(cut);
        let own_roughing = self
            .stock
            .as_ref()
            .map_or(0.0, Stock::step_of_finishing_tool);
        let deepest = (cut.depth + 1e3 * self.beyond_the_depth()).max(1e3 * own_roughing);
        ToolInCut {
            nose: form.stated_radius(nose),
            swing: Some(swing),
            arc_deg: self.arc_deg,
            engagement_deg: [reach_deg(cut.nose, deepest); 2],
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
        let needs = match self.needs {
            (own, needs) if own == cutter_of(cut) => needs,
            _ => needs_of(&self.survey.places, cutter_of(cut)),
        };
        let rougher = self.stock.as_ref().and_then(|stock| stock.nose);
        (self.tool_in(cut).fit(&needs)).with_roughing_nose(rougher, needs.largest_nose)
    }
}

/// The cut of a flat that one layer of roughing makes. `cut` is that of finishing, and `step_um` the
/// step of roughing.
fn rough_setup(cut: &Setup, stock: &Stock, step_um: f64) -> Setup {
    let (nose, shape) = match stock.nose {
        Some(mm) => (1e3 * mm, Shape::round()),
        None => (cut.nose, cut.shape),
    };
    Setup {
        nose,
        shape,
        feed: stock.feed_um_rev,
        step: step_um,
        depth: 1e3 * stock.step,
        ..cut.clone()
    }
}
