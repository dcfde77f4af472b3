//! What `calculate` gives for a turned part.

use super::TurnedPart;
use super::servo::ServoResults;
use crate::error::Problem;
use crate::input::is_default;
use crate::nc::tolerance_mm;
use crate::part::fields::ROUGHING_SPINDLE;
use crate::part::{Stock, ToolFit};
use crate::process::cutting::SPINDLE;
use crate::process::servo::slowest;
use crate::process::{Breach, Limits};
use crate::text::message;
use crate::units::Unit::Rpm;
use serde::Serialize;
use tsify::Tsify;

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
    /// The diameter that the lathe must swing, which is that of the blank, in mm.
    pub swing_diameter_mm: f64,
    /// What the slow tool servo must do. It is present when the cut uses one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub servo: Option<ServoResults>,
}

impl TurnedPart {
    /// The spindle speed of the passes that work the servo hardest.
    fn top_rpm(&self) -> f64 {
        (self.rough_cut().map_or(0.0, |rough| rough.stock.rpm)).max(self.feed.rpm)
    }

    /// The `limits` that the servo breaks at this spindle speed. There are none without a servo.
    fn servo_breaches_at(&self, rpm: f64, limits: &Limits) -> Vec<Breach> {
        match self.is_servo {
            true => (self.motion().load(rpm, tolerance_mm(None, true))).breaches(limits),
            false => Vec::new(),
        }
    }

    /// The machine's limits that the servo breaks in finishing.
    pub fn servo_breaches(&self) -> Vec<Breach> {
        self.servo_breaches_at(self.feed.rpm, &self.limits)
    }

    /// The fastest spindle speed at which the servo keeps these limits, if any of them bears on it.
    pub fn fastest_rpm(&self, limits: &Limits) -> Option<f64> {
        const ANY_SPEED: f64 = 1e7;
        Some(ANY_SPEED * slowest(&self.servo_breaches_at(ANY_SPEED, limits))?.1)
    }

    /// Warns of a servo that works harder than most machines can, where the user has not said what
    /// this one can, and of roughing that is too fast for it.
    pub fn servo_cautions(&self) -> Vec<Problem> {
        let (rpm, usual) = (self.feed.rpm, self.limits.usual_for_a_servo());
        let unusual = slowest(&self.servo_breaches_at(rpm, &usual)).map(|(breach, share)| {
            let message = message!(
                "Your machine may not follow this servo cut. {} is {}, and many manage only {}. Slow the spindle to {}, or type what your machine can do under Program → Servo.",
                breach.subject(),
                breach.field.range().unit.about(breach.found),
                breach.field.range().unit.given(breach.allowed),
                Rpm.upper_limit((share * rpm).floor())
            );
            Problem::new(SPINDLE.path, message)
        });
        // Roughing has fewer points, so only the slide can hold it back.
        let slide = Limits {
            max_stroke_um: None,
            max_blocks_per_s: None,
            ..self.limits
        };
        let roughing = (self.servo_breaches_at(self.top_rpm(), &slide).into_iter())
            .filter(|_| self.top_rpm() > rpm)
            .map(|breach| Problem::new(ROUGHING_SPINDLE.path, breach.message()).within("Roughing"));
        unusual.into_iter().chain(roughing).collect()
    }

    fn servo_results(&self) -> ServoResults {
        let (motion, tolerance) = (self.motion(), tolerance_mm(None, true));
        let load = motion.load(self.feed.rpm, tolerance);
        let fastest = [self.fastest_rpm(&self.limits), self.limits.max_spindle_rpm];
        ServoResults {
            stroke_um: load.stroke_um,
            speed_mm_s: load.speed_mm_s,
            acceleration_m_s2: load.acceleration_m_s2,
            points_per_rev: motion.points(tolerance),
            blocks_per_s: load.blocks_per_s,
            max_spindle_rpm: fastest.into_iter().flatten().reduce(f64::min),
            slope_along_cut_deg: self.needs.slope_along_cut.atan().to_degrees(),
        }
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
            swing_diameter_mm: 2.0 * self.blank_edge,
            servo: self.is_servo.then(|| self.servo_results()),
        }
    }
}
