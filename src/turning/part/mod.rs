//! Turning a part from its rim to its centre. Lengths are in mm.
//!
//! ```text
//!            ← feed   C         With nose radius t and slope θ, the nose's centre C is at
//!                   ( · )  /    (r − t·sin θ, z + t·cos θ). The feed f is along the path of C.
//!     centre          `-.-'     Where the curvature is κ, the point of contact moves by
//!       ──────────────''   rim  f/(1 − t·κ), and the nose bends away from the surface like
//!                               one of radius t/(1 − t·κ) from a flat.
//! ```
//!
//! So each place has the chip and the marks of a flat, cut with both stretched by `1/(1 − t·κ)`.
//! Its cusps are `f²/(8t·(1 − t·κ))` high, and the most concave place is the roughest. A nose that
//! is an ellipse has its own `t` at each slope. Below, `nose` is always the radius at the tip.

mod candidate;
mod contact;
pub mod form_fit;
mod form_left;
mod path;
mod roughing;

pub use crate::part::stock::{Blank, Roughing};
pub use candidate::OnPart;
pub use form_fit::{FormFit, SetUpErrors};
pub use form_left::FormError;

use super::fields::{CLEARANCE, HEIGHT};
use super::{Turning, TurningTool};

use crate::edge::NoseForm;
use crate::error::Result;

use crate::geometry::evenly;
use crate::geometry::solve::peak;
use crate::input::is_default;
use crate::part::stock::Stock;
use crate::part::{Needs, ProfilePoint, Sag, Survey, ToolFit, reach_deg};
use crate::process::cutting::{DEPTH, Feed};
use crate::process::grooves::Grooves;
use crate::process::{ClearanceFace, Fit, ToolInCut, ToolOnPart};
use nalgebra::Vector2;
use serde::Serialize;
use tsify::Tsify;

/// Where the nose gouges there is no finish. This stands in, so that the rest can still be drawn.
const MOST_STRETCH: f64 = 50.0;

/// What a turning cut gives over the whole part: its times, its shape and the fit of the tool.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct TurnedPartResults {
    /// The time of the finishing pass from rim to centre, in seconds.
    pub cutting_time_s: f64,
    /// The time that the finishing pass would take at a steady feed, in seconds.
    pub steady_feed_time_s: f64,
    /// The time that it would take with the feed varied to hold the cusps' height, in seconds.
    pub varied_feed_time_s: f64,
    /// How many roughing passes come before the finishing pass.
    pub roughing_passes: usize,
    /// How many last passes come between roughing and the finishing pass.
    #[serde(default, skip_serializing_if = "is_default")]
    pub last_passes: usize,
    /// The time that roughing and any last passes spend in the cut, in seconds. The moves between
    /// passes are not counted.
    pub roughing_time_s: f64,
    /// The height of the surface at the rim, measured from its vertex, in mm.
    pub sag_mm: f64,
    /// The steepest slope of the surface, in degrees.
    pub max_slope_deg: f64,
    /// The distance from the centre to the roughest place, in mm.
    pub roughest_at_mm: f64,
    /// The radius of a blank that is a sphere, in mm. It is negative for a convex blank, and absent
    /// for any other kind.
    #[serde(default, skip_serializing_if = "is_default")]
    pub blank_radius_mm: Option<f64>,
    /// The sizes and angles that the part needs of a tool, and whether this tool has them.
    pub tool: ToolFit,
}

/// A part with the cut that turns it.
pub struct TurnedPart {
    /// The part's profile, from its centre to its rim.
    pub survey: Survey<ProfilePoint>,
    /// The most concave place, which is the roughest and has the thickest chip.
    pub tightest: ProfilePoint,
    /// The most convex place, which has the thinnest chip.
    pub bluntest: ProfilePoint,
    /// What the whole part asks of a tool.
    needs: Needs,
    /// The tool that turns the part.
    pub tool: TurningTool,
    /// The radius of its nose at the tip, in mm.
    pub nose: f64,
    /// How its nose differs from a circle.
    pub form: NoseForm,
    /// The feed that the case gives. If the feed is varied, this is the one at the roughest place.
    pub feed: Feed,
    /// The depth of the finishing cut, in mm.
    pub depth: f64,
    /// Whether the feed rises wherever the part's curvature would leave lower cusps.
    pub holds_cusp: bool,
    min_feed: f64,
    max_feed: f64,
    /// The height errors that the finishing pass takes out, in nm at even steps from centre to rim.
    pub correction_nm: Vec<f64>,
    /// The most that the correction takes off at any place, in mm.
    deepest_correction: f64,
    /// What must be roughed off. There is none for a formed blank or a flat part.
    pub stock: Option<Stock>,
}

/// The place at which `value` is greatest. Of equal places it is the outermost.
fn greatest(survey: &Survey<ProfilePoint>, value: &dyn Fn(&ProfilePoint) -> f64) -> ProfilePoint {
    let Survey { sag, places, .. } = survey;
    let (mut best, last) = (places.len() - 1, places.len() - 1);
    let beats = |a: &ProfilePoint, b: &ProfilePoint| value(a) > value(b) + 1e-9 * value(b).abs();
    for k in (0..last).rev() {
        best = if beats(&places[k], &places[best]) {
            k
        } else {
            best
        };
    }
    let between = peak(
        places[best.saturating_sub(1)].r,
        places[(best + 1).min(last)].r,
        |r| value(&sag.profile_at(r)),
    );
    Some(sag.profile_at(between.0))
        .filter(|at| beats(at, &places[best]))
        .unwrap_or(places[best])
}

/// What one place on the profile asks of a tool whose nose has this form.
pub fn needs_at(form: NoseForm, at: &ProfilePoint) -> Needs {
    let bend = at.curvature * form.touch(1.0, at.sin, at.cos).radius;
    Needs {
        largest_nose: form.stated_radius(bend.max(0.0).recip().abs()),
        largest_swing: f64::INFINITY,
        // The tool leads towards the centre, which is uphill on a convex part.
        touches: (-at.sin, -at.sin),
        // Along the cut, a concave part curves round the tool with a radius of `r/sin θ`.
        hollow_along_cut: if at.r > 0.0 {
            at.sin / at.r
        } else {
            at.curvature
        },
    }
}

impl TurnedPart {
    /// Surveys the case's part, if it has one. `flat` are the grooves that its tool leaves on a
    /// flat.
    pub fn of(case: &Turning, feed: Feed, flat: &Grooves) -> Result<Option<Self>> {
        let Some(part) = &case.part else {
            return Ok(None);
        };
        let sag = Sag::of(part)?;
        if !sag.is_flat() {
            flat.edge().check_for_curves(&DEPTH, flat.depth)?;
        }
        let places = sag.profile().collect();
        let survey = Survey::new(sag, places, 1)?;
        let form = flat.shape.form;
        let nose = form.tip_radius(case.tool.nose_radius_mm);
        let widening = |at: &ProfilePoint| form.touch(1.0, at.sin, at.cos).radius;
        // This rises with the height of the cusps, and for a round nose it is the curvature.
        let roughness =
            |at: &ProfilePoint| widening(at).powi(2) * at.curvature + (1.0 - widening(at)) / nose;
        let hollowest = greatest(&survey, &|at| widening(at) * at.curvature);
        let each = survey.places.iter().map(|at| needs_at(form, at));
        Ok(Some(Self {
            tightest: greatest(&survey, &roughness),
            bluntest: greatest(&survey, &|at| -roughness(at)),
            // The tightest place may lie between two of the survey's.
            needs: Needs {
                largest_nose: contact::largest_nose(
                    form,
                    &survey.places,
                    needs_at(form, &hollowest).largest_nose,
                ),
                ..each.fold(needs_at(form, &survey.places[0]), Needs::and)
            },
            nose,
            form,
            stock: case.roughing.stock(&survey, case.tool.nose_radius_mm)?,
            tool: case.tool.clone(),
            feed,
            depth: 1e-3 * flat.depth,
            holds_cusp: case.cut.hold_cusp,
            correction_nm: part.correction_nm.clone(),
            // The curve through the correction's points may rise above the highest of them.
            deepest_correction: evenly(0.0, 1.0, 4 * part.correction_nm.len().max(2) - 4)
                .map(|share| 1e-6 * form_left::correction_at(&part.correction_nm, share))
                .fold(0.0, f64::max),
            min_feed: case.limits.min_feed_mm_min.unwrap_or(0.0),
            max_feed: case.limits.max_feed_mm_min.unwrap_or(f64::MAX),
            survey,
        }))
    }

    /// The part's surface.
    pub fn sag(&self) -> &Sag {
        &self.survey.sag
    }

    /// Whether the finishing pass is a curve, as it is on a flat with a correction too.
    pub fn is_curved(&self) -> bool {
        !self.sag().is_flat() || !self.correction_nm.is_empty()
    }

    /// The most that a finishing pass meets beyond its own depth, in mm. It must take the cusps of
    /// roughing, and what a correction takes off.
    pub fn beyond_the_depth(&self, nose: f64) -> f64 {
        self.roughing_cusp(nose) + self.deepest_correction
    }

    /// The radius of the edge where it touches a place, and how many times further apart the marks
    /// lie there than on a flat. That is over 1 in a hollow, and under 1 on a convex place.
    fn radius_and_stretch(&self, nose: f64, at: &ProfilePoint) -> (f64, f64) {
        let radius = self.form.touch(nose, at.sin, at.cos).radius;
        let room = (1.0 - radius * at.curvature).max(MOST_STRETCH.recip());
        (radius, room.recip())
    }

    /// The X and Z to program so that the edge touches a place, in mm. They are those of the tip.
    pub fn tool_point(&self, at: &ProfilePoint) -> Vector2<f64> {
        contact::tip(self.form, self.nose, at).0
    }

    /// The multiple of the given feed that keeps the cusps at a place as high as at the roughest
    /// place. It stays within the machine's limit, and is never under 1.
    pub fn speed_up(&self, nose: f64, at: &ProfilePoint) -> f64 {
        let cusp = |at| {
            let (radius, stretch) = self.radius_and_stretch(nose, at);
            stretch * (nose / radius)
        };
        (cusp(&self.tightest) / cusp(at))
            .sqrt()
            .min(self.max_feed / self.feed.mm_min)
            .max(1.0)
    }

    /// The feed at a place, as a multiple of the one given.
    pub fn feed_ratio(&self, nose: f64, at: &ProfilePoint) -> f64 {
        if self.holds_cusp {
            self.speed_up(nose, at)
        } else {
            1.0
        }
    }

    /// The grooves that a place gets, from those that the same cut leaves on a flat.
    pub fn grooves_at(&self, flat: &Grooves, at: &ProfilePoint) -> Grooves {
        if self.sag().is_flat() {
            return *flat;
        }
        let nose = 1e-3 * flat.nose;
        let (radius, stretch) = self.radius_and_stretch(nose, at);
        let seen_from_the_surface = flat.nose * (radius / nose) * stretch;
        Grooves {
            nose: seen_from_the_surface,
            shape: crate::edge::Shape::round(),
            feed: flat.feed * stretch * self.feed_ratio(nose, at),
            depth: flat
                .depth
                .min(0.99 * seen_from_the_surface - flat.amplitude())
                .max(1e-3),
            shake: flat.shake,
        }
    }

    /// The case's tool with this nose radius, at this feed per revolution in mm.
    fn tool_with(&self, nose: f64, feed: f64) -> ToolInCut {
        let roughing = self.stock.as_ref().map_or(0.0, |stock| stock.step);
        let deepest = roughing.max(self.depth + self.beyond_the_depth(nose));
        ToolInCut {
            nose: self.form.stated_radius(nose),
            swing: None,
            arc_deg: [self.tool.lead_deg, self.tool.trail_deg],
            engagement_deg: [
                reach_deg(nose, deepest),
                (0.5 * feed / nose).min(1.0).asin().to_degrees(),
            ],
            flank: Some(ClearanceFace {
                field: &CLEARANCE,
                clearance_deg: self.tool.clearance_deg,
                height: HEIGHT.or_default(self.tool.height_mm),
            }),
            is_on_a_flat: self.sag().is_flat(),
        }
    }

    /// The case's own tool, at its own feed.
    pub fn tool_in_cut(&self) -> ToolInCut {
        self.tool_with(self.nose, 1e-3 * self.feed.um_rev)
    }

    /// How the case's own tool fits the part.
    pub fn fit(&self) -> Fit {
        self.tool_in_cut().fit(&self.needs)
    }

    /// The case's own tool on the part, unless the part is flat.
    pub fn tool_on_part(&self) -> Option<ToolOnPart> {
        (!self.sag().is_flat()).then(|| ToolOnPart {
            nose: self.tool.nose(),
            tool: self.tool_in_cut(),
            fit: self.fit(),
            furthest_touch: self.needs.furthest_touch(),
        })
    }

    /// How the tool would fit if it left these grooves on a flat.
    pub fn fit_of(&self, flat: &Grooves) -> Fit {
        (self.tool_with(1e-3 * flat.nose, 1e-3 * flat.feed)).fit(&self.needs)
    }

    /// Works out the times of the passes, the shape of the part and the fit of the tool.
    pub fn results(&self) -> TurnedPartResults {
        let [steady, varied] = [false, true].map(|holds_cusp| self.finishing_time(holds_cusp));
        let cutting_time_s = if self.holds_cusp { varied } else { steady };
        TurnedPartResults {
            cutting_time_s,
            steady_feed_time_s: steady,
            varied_feed_time_s: varied,
            roughing_passes: self.stock.as_ref().map_or(0, |stock| stock.passes),
            last_passes: self.last_passes(),
            roughing_time_s: self.roughing_time() + self.last_passes() as f64 * cutting_time_s,
            sag_mm: self.survey.sag_at_edge,
            max_slope_deg: self.survey.steepest_deg(),
            roughest_at_mm: self.tightest.r,
            blank_radius_mm: self.stock.as_ref().and_then(Stock::radius),
            tool: self.fit().limits,
        }
    }
}
