//! The motion of a slow tool servo. Lengths are in mm.
//!
//! X falls evenly as the spindle turns, and Z alone keeps the edge on the surface. So Z is the height
//! at which the edge comes to rest: `Z = max over u of [sag(X + u, C) − edge(u)]`.

use super::contact::Nose;
use crate::geometry::{evenly, extent};
use crate::input::is_default;
use crate::part::{Correction, Sag};
use crate::process::servo::ServoLoad;
use nalgebra::Vector2;
use serde::Serialize;
use std::f64::consts::TAU;
use tsify::Tsify;

/// The motion is measured on so many circles, each at so many angles.
const CIRCLES: usize = 8;
pub const ANGLES: usize = 180;
/// Chords may use this share of the tolerance. The rest is for rounding, and for a sharper bend
/// between the places that were measured.
const SHARE: f64 = 0.8;
/// The points of a revolution divide this number, so that C has at most three decimals.
const THOUSANDTHS: u32 = 360_000;
const FEWEST_POINTS: u32 = 36;

/// What a slow tool servo must do in the finishing pass.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct ServoResults {
    /// The most that Z moves in and out in one revolution, in µm.
    pub stroke_um: f64,
    /// The highest speed of that motion, in mm/s.
    pub speed_mm_s: f64,
    /// Its highest acceleration, in m/s².
    pub acceleration_m_s2: f64,
    /// The points in each revolution, for the default chord error of 10 nm.
    pub points_per_rev: u32,
    /// The lines of the program that the control must then run in each second.
    pub blocks_per_s: f64,
    /// The fastest spindle speed that the case's limits allow, in rpm. It is absent if none of them
    /// bears on that speed.
    #[serde(default, skip_serializing_if = "is_default")]
    pub max_spindle_rpm: Option<f64>,
    /// The steepest slope along the cut, in degrees. The flank's clearance must be more than this.
    pub slope_along_cut_deg: f64,
}

/// Lowers an edge onto a surface, at one place after another.
pub struct RestingEdge<'a> {
    sag: &'a Sag,
    correction: &'a Correction,
    is_rough: bool,
    half_width: f64,
    half_height: f64,
    /// How far a point of the edge lies round the axis, for each mm that it lies above the tip.
    lean: f64,
    /// How far from the tip the edge touched last. The next contact is usually close by.
    touch: f64,
}

impl<'a> RestingEdge<'a> {
    /// `way` is 1 if the part's angle under the tool rises as it is cut, and −1 if it falls. With a
    /// negative rake, the edge above the tip runs ahead that way.
    pub fn new(
        sag: &'a Sag,
        correction: &'a Correction,
        nose: Nose,
        way: f64,
        is_rough: bool,
    ) -> Self {
        let half_width = nose.form.stated_radius(nose.radius);
        Self {
            sag,
            correction,
            is_rough,
            half_width,
            half_height: half_width * nose.form.aspect,
            lean: -way * nose.form.rake_slope,
            touch: 0.0,
        }
    }

    /// The Z of the tip at `x`, over the profile at `angle` radians, with the correction. It is
    /// found by Newton's method, kept within a bracket.
    pub fn at(&mut self, x: f64, angle: f64) -> f64 {
        let ((sin, cos), a, b) = (angle.sin_cos(), self.half_width, self.half_height);
        let (outwards, around) = (Vector2::new(cos, sin), Vector2::new(-sin, cos));
        let (mut low, mut high, mut z) = (-a, a, 0.0);
        for _ in 0..80 {
            let u = self.touch;
            let root = (1.0 - (u / a).powi(2)).max(1e-12).sqrt();
            let (rise, slope) = (b * (1.0 - root), b * u / (a * a * root));
            let point = self.sag.at((x + u) * outwards + self.lean * rise * around);
            let along = outwards + self.lean * slope * around;
            let gain = point.gradient.dot(&along) - slope;
            let bend = b / (a * a * root.powi(3)) * (1.0 - self.lean * point.gradient.dot(&around))
                - along.dot(&(point.hessian * along));
            *(if gain > 0.0 { &mut low } else { &mut high }) = u;
            let step = gain / bend.max(1e-9);
            let is_inside = (low..=high).contains(&(u + step));
            z = point.z - rise;
            self.touch = if is_inside {
                u + step
            } else {
                0.5 * (low + high)
            };
            if is_inside && gain * step < 1e-8 && gain.abs() < 1e-3 {
                z += 0.5 * gain * step;
                break;
            }
        }
        z - (self.correction).taken_off((x + self.touch) * outwards, self.is_rough)
    }

    /// Z at [`ANGLES`] even steps round the circle at `x`.
    pub fn round(&mut self, x: f64) -> Vec<f64> {
        let angles = evenly(0.0, TAU, ANGLES).take(ANGLES);
        Vec::from_iter(angles.map(|angle| self.at(x, angle)))
    }
}

/// The hardest that Z moves as the part turns, whatever the spindle's speed.
#[derive(Debug, Clone, Copy, Default)]
pub struct Motion {
    stroke: f64,
    /// The greatest first and second derivatives of Z by the angle, which is in radians.
    slope: f64,
    bend: f64,
}

impl Motion {
    /// Measures the motion of a tool whose X runs between these two values.
    pub fn of(mut edge: RestingEdge, (from, to): (f64, f64)) -> Self {
        let (mut most, step) = (Self::default(), TAU / ANGLES as f64);
        let moves = edge.sag.is_freeform() || !edge.correction.is_symmetric();
        for x in evenly(from, to, CIRCLES).filter(|_| moves) {
            let z = edge.round(x);
            let (lowest, highest) = extent(z.iter().copied());
            most.stroke = most.stroke.max(highest - lowest);
            for k in 0..ANGLES {
                let [before, here, after] = [k, k + 1, k + 2].map(|k| z[k % ANGLES]);
                most.slope = most.slope.max((after - here).abs() / step);
                most.bend = (most.bend).max((before - 2.0 * here + after).abs() / (step * step));
            }
        }
        most
    }

    /// The fewest points in a revolution whose chords keep within `tolerance`.
    pub fn points(&self, tolerance: f64) -> u32 {
        let needed = (TAU * (self.bend / (8.0 * SHARE * tolerance)).sqrt()).ceil() as u32;
        let mut counts = needed.max(FEWEST_POINTS)..THOUSANDTHS;
        (counts.find(|&count| THOUSANDTHS.is_multiple_of(count))).unwrap_or(THOUSANDTHS)
    }

    /// What the motion asks of the machine at this spindle speed, and for this chord error.
    pub fn load(&self, rpm: f64, tolerance: f64) -> ServoLoad {
        let radians_per_s = TAU * rpm / 60.0;
        ServoLoad {
            stroke_um: 1e3 * self.stroke,
            speed_mm_s: self.slope * radians_per_s,
            acceleration_m_s2: 1e-3 * self.bend * radians_per_s.powi(2),
            blocks_per_s: f64::from(self.points(tolerance)) * rpm / 60.0,
        }
    }
}
