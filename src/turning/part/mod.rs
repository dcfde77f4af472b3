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
//! Its cusps are `f²/(8t·(1 − t·κ))` high, and the most concave place is the roughest.

mod candidate;
pub mod form_fit;
mod form_left;
pub mod nc;
mod roughing;

pub use candidate::OnPart;
pub use form_fit::{FormError, FormFit, SetUpErrors};
pub use roughing::{Blank, Roughing};

use super::fields::{CLEARANCE, DIAMETER, HEIGHT};
use super::{Turning, TurningConditions, TurningTool};
use crate::edge::fields::{LEAD, NOSE, TRAIL};
use crate::error::{Problem, Result};
use crate::geometry::extent;
use crate::geometry::solve::peak;
use crate::input::is_default;
use crate::part::{Form, ProfilePoint, ToolFit, fields as part, reach_deg};
use crate::process::cutting::{DEPTH, Feed};
use crate::process::grooves::Grooves;
use crate::process::{Breach, Limit, Process};
use nalgebra::Vector2;
use roughing::Stock;
use serde::Serialize;
use tsify::Tsify;

/// Where the nose gouges there is no finish. This stands in, so that the rest can still be drawn.
const MOST_STRETCH: f64 = 50.0;

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct TurnedPartResults {
    /// Of the finishing pass, from rim to centre.
    pub cutting_time_s: f64,
    /// The same at a steady feed, and at one that holds the cusps' height.
    pub steady_feed_time_s: f64,
    pub varied_feed_time_s: f64,
    pub roughing_passes: usize,
    /// In the cut, without the moves between passes.
    pub roughing_time_s: f64,
    /// At the rim.
    pub sag_mm: f64,
    pub max_slope_deg: f64,
    /// From the centre.
    pub roughest_at_mm: f64,
    /// Of a blank that is a sphere.
    #[serde(default, skip_serializing_if = "is_default")]
    pub blank_radius_mm: Option<f64>,
    pub tool: ToolFit,
}

/// A part with the cut that turns it.
pub struct TurnedPart {
    pub form: Form,
    /// From the centre to the rim.
    pub stations: Vec<ProfilePoint>,
    /// The most concave place, and the most convex.
    pub tightest: ProfilePoint,
    pub bluntest: ProfilePoint,
    /// The least and the most, in degrees.
    pub slopes: (f64, f64),
    /// The greatest curvature along the cut.
    hoop: f64,
    pub tool: TurningTool,
    pub feed: Feed,
    pub depth: f64,
    pub holds_cusp: bool,
    max_feed: f64,
    pub stock: Option<Stock>,
}

pub fn stretch(nose: f64, at: &ProfilePoint) -> f64 {
    (1.0 - nose * at.curvature)
        .max(MOST_STRETCH.recip())
        .recip()
}

/// The programmed point: the nose's centre, less its radius in Z.
pub fn tool_point(nose: f64, at: &ProfilePoint) -> Vector2<f64> {
    Vector2::new(at.r - nose * at.sin, at.z - nose * (1.0 - at.cos))
}

/// The place at which `value` is greatest. Of equal places it is the outermost.
fn greatest(
    form: &Form,
    stations: &[ProfilePoint],
    value: &dyn Fn(&ProfilePoint) -> f64,
) -> ProfilePoint {
    let (mut best, last) = (stations.len() - 1, stations.len() - 1);
    let beats = |a: &ProfilePoint, b: &ProfilePoint| value(a) > value(b) + 1e-9 * value(b).abs();
    for k in (0..last).rev() {
        best = if beats(&stations[k], &stations[best]) {
            k
        } else {
            best
        };
    }
    let between = peak(
        stations[best.saturating_sub(1)].r,
        stations[(best + 1).min(last)].r,
        |r| value(&form.profile_at(r)),
    );
    Some(form.profile_at(between.0))
        .filter(|at| beats(at, &stations[best]))
        .unwrap_or(stations[best])
}

impl Turning {
    pub(crate) fn turned_part(&self) -> Result<Option<TurnedPart>> {
        let Some(part) = &self.part else {
            return Ok(None);
        };
        let form = part.form()?;
        if !form.is_flat {
            self.grooves()?
                .edge()
                .check_for_curves(&DEPTH, self.cut.depth_um)?;
        }
        let stations: Vec<ProfilePoint> = form.stations().collect();
        Ok(Some(TurnedPart {
            tightest: greatest(&form, &stations, &|at| at.curvature),
            bluntest: greatest(&form, &stations, &|at| -at.curvature),
            slopes: extent(stations.iter().map(ProfilePoint::slope_deg)),
            hoop: extent(stations.iter().map(hoop_curvature)).1,
            stock: self
                .roughing
                .stock(&form, &stations, self.tool.nose_radius_mm)?,
            tool: self.tool.clone(),
            feed: self.feed()?,
            depth: 1e-3 * self.cut.depth_um,
            holds_cusp: self.cut.hold_cusp,
            max_feed: self.limits.max_feed_mm_min.unwrap_or(f64::MAX),
            form,
            stations,
        }))
    }

    pub(crate) fn needed_part(&self) -> Result<TurnedPart> {
        self.turned_part()?.ok_or_else(|| {
            Problem::new(part::DIAMETER.path, "This needs a part. Give its diameter.")
        })
    }

    /// The cut of a flat that leaves this cut's marks at `r` from the centre, or at the roughest place.
    pub(crate) fn flattened(&self, r: Option<f64>) -> Result<Self> {
        self.flattened_on(self.turned_part()?.as_ref(), r)
    }

    /// [`Self::flattened`], for a caller that has built the part already, which is slow.
    pub(super) fn flattened_on(&self, part: Option<&TurnedPart>, r: Option<f64>) -> Result<Self> {
        let mut flat = Self {
            tool: self.tool.clone(),
            cut: self.cut.clone(),
            part: None,
            roughing: Roughing::default(),
            vibration: self.vibration.clone(),
            sharpness: self.sharpness.clone(),
            optics: self.optics.clone(),
            trials: Vec::new(),
            ..*self
        };
        let Some(part) = part else {
            return Ok(flat);
        };
        let at = r.map_or(part.tightest, |r| {
            part.form.profile_at(r.min(part.form.rim))
        });
        let grooves = part.grooves_at(&self.grooves()?, &at);
        let (feed_mm_min, feed_um_rev) = part.feed.stretched(grooves.feed / part.feed.um_rev);
        flat.cut = TurningConditions {
            spindle_rpm: Some(part.feed.rpm),
            speed_m_s: None,
            diameter_mm: r.map_or(self.diameter_mm(), |_| {
                Some((2.0 * at.r).max(DIAMETER.range().min))
            }),
            feed_mm_min,
            feed_um_rev,
            depth_um: grooves.depth,
            hold_cusp: false,
        };
        if !part.form.is_flat {
            flat.tool.nose_radius_mm = 1e-3 * grooves.nose;
            (flat.tool.lead_deg, flat.tool.trail_deg) = (None, None);
        }
        Ok(flat)
    }
}

/// Along the cut, a concave part curves round the tool with a radius of `r/sin θ`.
fn hoop_curvature(at: &ProfilePoint) -> f64 {
    if at.r > 0.0 {
        at.sin / at.r
    } else {
        at.curvature
    }
}

impl TurnedPart {
    /// How many times the given feed holds the cusps' height at a place, within the machine's limit.
    pub fn speed_up(&self, nose: f64, at: &ProfilePoint) -> f64 {
        (stretch(nose, &self.tightest) / stretch(nose, at))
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
        if self.form.is_flat {
            return *flat;
        }
        let nose = 1e-3 * flat.nose;
        let stretch = stretch(nose, at);
        Grooves {
            nose: flat.nose * stretch,
            shape: crate::edge::Shape::round(),
            feed: flat.feed * stretch * self.feed_ratio(nose, at),
            depth: flat
                .depth
                .min(0.99 * flat.nose * stretch - flat.amplitude())
                .max(1e-3),
            shake: flat.shake,
        }
    }

    /// The seconds that the finishing pass takes.
    pub fn finishing_time(&self, holds_cusp: bool) -> f64 {
        let nose = self.tool.nose_radius_mm;
        let piece = |pair: &[ProfilePoint]| {
            let ratio = if holds_cusp {
                self.speed_up(nose, &pair[0])
                    .min(self.speed_up(nose, &pair[1]))
            } else {
                1.0
            };
            (tool_point(nose, &pair[1]) - tool_point(nose, &pair[0])).norm() / ratio
        };
        60.0 * self.stations.windows(2).map(piece).sum::<f64>() / self.feed.mm_min
    }

    /// How far past the point of contact the cut reaches on the leading and the trailing side, in degrees.
    pub fn engagement(&self, nose: f64, feed: f64) -> [f64; 2] {
        let deepest = self
            .stock
            .as_ref()
            .map_or(0.0, |stock| stock.step)
            .max(self.depth + self.roughing_cusp(nose));
        [
            reach_deg(nose, deepest),
            (0.5 * feed / nose).min(1.0).asin().to_degrees(),
        ]
    }

    /// The clearance angle at which a flank is a chord of the curve along the cut.
    pub fn clearance_for(&self, hoop: f64) -> f64 {
        (0.5 * HEIGHT.or_default(self.tool.height_mm) * hoop)
            .clamp(0.0, 1.0)
            .asin()
            .to_degrees()
    }

    /// What the part asks of a tool with this nose, at this feed per revolution.
    fn asks(&self, nose: f64, feed: f64) -> ToolFit {
        let [leading, trailing] = self.engagement(nose, feed);
        // The tool leads towards the centre, which is uphill on a convex part.
        let (min_lead_deg, min_trail_deg) = (leading - self.slopes.0, trailing + self.slopes.1);
        ToolFit {
            fits: true,
            max_nose_radius_mm: (self.tightest.curvature > 1e-9)
                .then(|| self.tightest.curvature.recip()),
            max_swing_radius_mm: None,
            min_lead_deg,
            min_trail_deg,
            min_window_deg: min_lead_deg + min_trail_deg,
            min_clearance_deg: (self.hoop > 0.0).then(|| self.clearance_for(self.hoop)),
        }
    }

    /// A flat may be cut by a flank, so only a curved part has any.
    pub fn misfits(&self, nose: f64, feed: f64) -> Vec<Breach> {
        let (asks, tool) = (self.asks(nose, feed), &self.tool);
        let angles = [
            (&LEAD, tool.lead_deg, Some(asks.min_lead_deg)),
            (&TRAIL, tool.trail_deg, Some(asks.min_trail_deg)),
            (&CLEARANCE, tool.clearance_deg, asks.min_clearance_deg),
        ];
        let too_small = angles
            .into_iter()
            .filter_map(|(field, given, least)| Breach::under(Limit::Tool, field, given?, least?));
        let too_large = asks
            .max_nose_radius_mm
            .and_then(|most| Breach::over(Limit::Tool, &NOSE, nose, most));
        too_large
            .into_iter()
            .chain(too_small)
            .filter(|_| !self.form.is_flat)
            .collect()
    }

    /// Whether at a place this tool gouges, runs past its arc, and rubs its flank.
    pub fn faults_at(&self, at: &ProfilePoint) -> [bool; 3] {
        let (tool, nose) = (&self.tool, self.tool.nose_radius_mm);
        let [leading, trailing] = self.engagement(nose, 1e-3 * self.feed.um_rev);
        let lacks = |given: Option<f64>, least: f64| {
            !self.form.is_flat && given.is_some_and(|given| given < least)
        };
        [
            nose * at.curvature > 1.0,
            lacks(tool.lead_deg, leading - at.slope_deg())
                || lacks(tool.trail_deg, trailing + at.slope_deg()),
            lacks(tool.clearance_deg, self.clearance_for(hoop_curvature(at))),
        ]
    }

    pub fn results(&self) -> TurnedPartResults {
        let (nose, feed) = (self.tool.nose_radius_mm, 1e-3 * self.feed.um_rev);
        let [steady, varied] = [false, true].map(|holds_cusp| self.finishing_time(holds_cusp));
        TurnedPartResults {
            cutting_time_s: if self.holds_cusp { varied } else { steady },
            steady_feed_time_s: steady,
            varied_feed_time_s: varied,
            roughing_passes: self.stock.as_ref().map_or(0, |stock| stock.passes),
            roughing_time_s: self.roughing_time(),
            sag_mm: self.form.profile_at(self.form.rim).z,
            max_slope_deg: self.slopes.1.max(-self.slopes.0),
            roughest_at_mm: self.tightest.r,
            blank_radius_mm: self.stock.as_ref().and_then(Stock::radius),
            tool: ToolFit {
                fits: self.misfits(nose, feed).is_empty(),
                ..self.asks(nose, feed)
            },
        }
    }
}
