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
mod contour;
pub mod form_fit;
mod form_left;
mod pass;
mod path;
mod results;
mod roughing;
pub mod servo;
mod spiral;
mod time;
mod track;

pub use candidate::OnPart;
pub use form_fit::{FormFit, SetUpErrors};
pub use form_left::FormError;
pub use results::TurnedPartResults;

use super::fields::{CLEARANCE, HEIGHT, PAST_CENTRE};
use super::{Turning, TurningTool};
use crate::edge::NoseForm;
use crate::error::{Result, require};
use crate::geometry::extent;
use crate::geometry::solve::peak;
use crate::part::fields::{ROUGHING_FEED, no_part};
use crate::part::{Correction, FinishingCut, Needs, ProfilePoint, Sag, Stock, Survey, reach_deg};
use crate::process::cutting::{DEPTH, Feed};
use crate::process::grooves::Grooves;
use crate::process::{ClearanceFace, Fit, Limits, ToolInCut, ToolOnPart};
use contact::Nose;
use servo::{Motion, RestingEdge};
use std::cell::OnceCell;
use track::Track;

/// A part with the cut that turns it.
pub struct TurnedPart {
    /// The part's places, ring by ring from the inside outwards.
    pub survey: Survey<ProfilePoint>,
    /// The same rings, with those that a pass crosses beyond the part.
    pub track: Track,
    /// The radius of the blank's edge, in mm.
    pub blank_edge: f64,
    /// Whether the spindle turns as an axis, with Z following it.
    pub is_servo: bool,
    /// Whether this is the ring of a parent, in which an off-axis part is held.
    pub is_on_parent: bool,
    motion: OnceCell<Motion>,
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
    limits: Limits,
    /// The form error that the finishing pass takes out.
    pub correction: Correction,
    /// What must be roughed off. There is none if one cut finishes the blank.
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
    let (spokes, angle) = (
        places.partition_point(|at| at.r == places[0].r),
        places[best].angle,
    );
    let between = peak(
        places[best.saturating_sub(spokes)].r,
        places[(best + spokes).min(last)].r,
        |r| value(&sag.section_at(r, angle)),
    );
    Some(sag.section_at(between.0, angle))
        .filter(|at| beats(at, &places[best]))
        .unwrap_or(places[best])
}

/// What one place on the profile asks of a tool whose nose has this form.
pub fn needs_at(sag: &Sag, form: NoseForm, at: &ProfilePoint) -> Needs {
    let bend = at.curvature * form.touch(1.0, at.sin, at.cos).radius;
    // Beside the hole of a symmetric part, a nose that reaches over the axis cuts the far side too.
    let crossing = match sag.is_freeform() {
        true => 0.0,
        false => 0.999 * form.touch(1.0, at.sin, at.cos).across / at.r.max(1e-9),
    };
    Needs {
        largest_nose: form.stated_radius(bend.max(crossing).max(0.0).recip().abs()),
        largest_swing: f64::INFINITY,
        // The tool leads towards the centre, which is uphill on a convex part.
        touches: (-at.sin, -at.sin),
        hollow_along_cut: at.curvature_around,
        slope_along_cut: at.slope_around.abs(),
    }
}

/// The surface that a case turns, and the radius of its blank's edge. There is none without a part.
pub fn surface_of(case: &Turning) -> Result<Option<(Sag, f64)>> {
    let Some(part) = &case.part else {
        return Ok(None);
    };
    let sag = match case.is_on_parent() {
        true => Sag::of(&part.as_ring_of_parent()?)?,
        false => Sag::of(part)?,
    };
    let edge = case.roughing.blank_edge(&sag)?;
    let runs_on = edge > sag.edge() || case.cut.lead_in_mm > Some(0.0);
    Ok(Some((sag.running_on(runs_on), edge)))
}

impl TurnedPart {
    /// Surveys a case's `surface`. `flat` are the grooves that its tool leaves on a flat.
    pub fn new(
        case: &Turning,
        (sag, blank_edge): (Sag, f64),
        feed: Feed,
        flat: &Grooves,
    ) -> Result<Self> {
        if !sag.is_flat() {
            flat.edge().check_for_curves(&DEPTH, flat.depth)?;
        }
        let [lead_in, past] =
            [case.cut.lead_in_mm, case.cut.past_centre_mm].map(|mm| mm.unwrap_or(0.0));
        require!(
            past <= sag.hole() + 0.5 * (sag.rim - sag.hole()),
            PAST_CENTRE.path,
            "The run past the centre would cut most of the part again, backwards. Check its unit."
        );
        let correction = Correction::of(case.part.as_ref().ok_or_else(no_part)?, &sag)?;
        require!(
            correction.is_symmetric() || !case.is_on_parent(),
            "part.correction_terms_nm",
            "A correction that is not symmetric needs the part centred on the spindle."
        );
        let (track, is_servo) = (
            Track::new(&sag, blank_edge, lead_in, past),
            case.cut.servo || sag.is_freeform() || !correction.is_symmetric(),
        );
        let places = track.places(track.on_part.clone());
        let at_rim = places.iter().filter(|at| (at.r - sag.rim).abs() < 1e-9);
        let at_rim = Vec::from_iter(at_rim.map(|at| at.z));
        let survey = Survey::new(sag, places.into(), &at_rim)?;
        let (form, depth) = (flat.shape.form, 1e-3 * flat.depth);
        let nose = form.tip_radius(case.tool.nose_radius_mm);
        let widening = |at: &ProfilePoint| form.touch(1.0, at.sin, at.cos).radius;
        // This rises with the height of the cusps, and for a round nose it is the curvature. A servo
        // feeds along X, so that its marks lie further apart on a slope.
        let roughness = |at: &ProfilePoint| {
            let level = widening(at).powi(2) * at.curvature + (1.0 - widening(at)) / nose;
            level
                + if is_servo {
                    (nose.recip() - level).max(0.0) * at.sin * at.sin
                } else {
                    0.0
                }
        };
        let smoothness = |at: &ProfilePoint| match Sag::is_a_corner(at.curvature) {
            true => f64::MIN,
            false => -roughness(at),
        };
        let hollowest = greatest(&survey, &|at| widening(at) * at.curvature);
        let each = survey
            .places
            .iter()
            .map(|at| needs_at(&survey.sag, form, at));
        // The tightest place may lie between two of the survey's.
        let needs = each.fold(needs_at(&survey.sag, form, &survey.places[0]), Needs::and);
        let in_section = needs
            .largest_nose
            .min(needs_at(&survey.sag, form, &hollowest).largest_nose);
        let beyond = track.places(track.on_part.end..track.on_blank.end);
        let beyond = Vec::from_iter(beyond.iter().map(|at| (at.r, at.z)));
        let cut = FinishingCut {
            nose: case.tool.nose_radius_mm,
            depth,
            rpm: feed.rpm,
            roughing_feed: &ROUGHING_FEED,
        };
        let stock = (case.roughing).stock([&survey.points(), &beyond], blank_edge, cut)?;
        let (correction, stock) = correction.feeding_in(depth, stock);
        Ok(Self {
            tightest: greatest(&survey, &roughness),
            bluntest: greatest(&survey, &smoothness),
            needs: Needs {
                largest_nose: match survey.sag.is_freeform() {
                    true => in_section,
                    false => contact::largest_nose(form, &survey.places, in_section),
                },
                ..needs
            },
            nose,
            form,
            stock,
            tool: case.tool.clone(),
            feed,
            depth,
            holds_cusp: case.cut.hold_cusp && !is_servo,
            correction,
            limits: case.limits,
            is_on_parent: case.is_on_parent(),
            motion: OnceCell::new(),
            survey,
            track,
            blank_edge,
            is_servo,
        })
    }

    fn min_feed(&self) -> f64 {
        self.limits.min_feed_mm_min.unwrap_or(0.0)
    }

    fn max_feed(&self) -> f64 {
        self.limits.max_feed_mm_min.unwrap_or(f64::MAX)
    }

    /// The nose of the finishing tool.
    pub fn finisher(&self) -> Nose {
        Nose {
            form: self.form,
            radius: self.nose,
        }
    }

    /// The X at which a servo's finishing pass starts and ends.
    pub fn spiral_ends(&self) -> (f64, f64) {
        self.track.spiral_ends(self.finisher(), &self.track.all())
    }

    /// How a servo moves Z in the finishing pass.
    fn motion(&self) -> Motion {
        *(self.motion).get_or_init(|| Motion::of(self.resting_edge(), self.spiral_ends()))
    }

    /// The finishing edge, ready to be lowered onto the corrected part.
    pub fn resting_edge(&self) -> RestingEdge<'_> {
        RestingEdge::new(self.sag(), &self.correction, self.finisher(), 1.0, false)
    }

    /// The part's surface.
    pub fn sag(&self) -> &Sag {
        &self.survey.sag
    }

    /// Whether the part, with its correction, is not symmetric about the spindle.
    pub fn needs_a_servo(&self) -> bool {
        self.sag().is_freeform() || !self.correction.is_symmetric()
    }

    /// Whether the finishing pass is a curve, as it is on a flat with a correction too.
    pub fn is_curved(&self) -> bool {
        !self.sag().is_flat() || self.correction.is_given()
    }

    /// The most that a finishing pass meets beyond its own depth, in mm. It must take the cusps of
    /// roughing, and what a correction takes off.
    pub fn beyond_the_depth(&self, nose: f64) -> f64 {
        self.roughing_cusp(nose) + self.correction.deepest()
    }

    fn radius_and_stretch(&self, radius: f64, at: &ProfilePoint) -> (f64, f64) {
        Nose {
            radius,
            ..self.finisher()
        }
        .radius_and_stretch(at)
    }

    /// How far the nose's centre moves for each mm of feed. A servo feeds along X, and not along the
    /// slope.
    fn along_the_slope(&self, at: &ProfilePoint) -> f64 {
        if self.is_servo { at.cos.recip() } else { 1.0 }
    }

    /// The multiple of the given feed that keeps the cusps at a place as high as at the roughest
    /// place. It stays within the machine's limit, and is never under 1.
    pub fn speed_up(&self, nose: f64, at: &ProfilePoint) -> f64 {
        let cusp = |at| {
            let (radius, stretch) = self.radius_and_stretch(nose, at);
            stretch * (nose / radius)
        };
        let gain = cusp(&self.tightest) / cusp(at);
        gain.sqrt().min(self.max_feed() / self.feed.mm_min).max(1.0)
    }

    /// The feed at a place, as a multiple of the one given.
    pub fn feed_ratio(&self, nose: f64, at: &ProfilePoint) -> f64 {
        if self.holds_cusp {
            self.speed_up(nose, at)
        } else {
            self.along_the_slope(at)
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
        let deepest = self
            .own_roughing_depth()
            .max(self.depth + self.beyond_the_depth(nose));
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
        self.fit_with(self.tool_in_cut())
    }

    /// How a finishing tool fits the part, together with any roughing tool.
    fn fit_with(&self, tool: ToolInCut) -> Fit {
        let rougher = self.stock.as_ref().and_then(|stock| stock.nose);
        let hollowest = |_| {
            extent(self.survey.places.iter().map(|at| at.curvature))
                .1
                .max(0.0)
        };
        (tool.fit(&self.needs))
            .with_roughing_nose(rougher, rougher.map_or(0.0, hollowest).recip().abs())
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
        self.fit_with(self.tool_with(1e-3 * flat.nose, 1e-3 * flat.feed))
    }
}
