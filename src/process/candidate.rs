//! One cut, light enough for a curve or a search to try hundreds. Lengths are in µm.

use super::{Breach, Parameter, PerParameter};
use crate::geometry::{half_chord, sag};
use crate::surface::Areal;

/// The settings that a measured finish is taken to depend on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Conditions {
    pub feed_um_rev: f64,
    pub rpm: f64,
    /// Turning has none without a diameter.
    pub speed_m_s: Option<f64>,
    pub depth_um: f64,
    /// The radius of the nose, or of an end mill's tip.
    pub nose_um: f64,
    pub step_um: Option<f64>,
}

impl Conditions {
    /// How far apart the marks are, the wider way.
    pub fn pitch(&self) -> f64 {
        self.feed_um_rev.max(self.step_um.unwrap_or(0.0))
    }

    pub fn feed_mm_min(&self) -> f64 {
        1e-3 * self.feed_um_rev * self.rpm
    }
}

/// The ideal finish as an instrument would see it, in a levelled field of view.
#[derive(Debug, Clone, Copy)]
pub struct IdealFinish {
    /// What a typical field shows.
    pub usual: Areal,
    ranges: PerParameter<(f64, f64)>,
}

impl IdealFinish {
    /// The finish of a surface that looks the same in every field.
    pub fn steady(usual: Areal) -> Self {
        let ranges = PerParameter::new(|parameter| (parameter.of(&usual), parameter.of(&usual)));
        Self { usual, ranges }
    }

    /// Widens the ranges to hold another field, whose value of each parameter `nm` gives.
    pub fn or(self, nm: impl Fn(Parameter) -> f64) -> Self {
        let ranges = PerParameter::new(|parameter| {
            let (least, most) = self.range(parameter);
            (least.min(nm(parameter)), most.max(nm(parameter)))
        });
        Self { ranges, ..self }
    }

    /// The least and the most in nm, as the field's place, the spindle's starting angle or the
    /// shift vary.
    pub fn range(&self, parameter: Parameter) -> (f64, f64) {
        self.ranges[parameter]
    }

    /// Whether the range is wide enough to be worth showing.
    pub fn varies(&self, parameter: Parameter) -> bool {
        self.range(parameter).1 > 1.05 * self.range(parameter).0
    }
}

pub trait Candidate {
    fn conditions(&self) -> Conditions;

    /// The finish of the ideal, endless surface.
    fn endless(&self) -> Areal;

    fn ideal_finish(&self) -> IdealFinish {
        IdealFinish::steady(self.endless())
    }

    /// What the shop formula gives, in nm. It is NaN for an edge that the formula does not cover.
    fn formula(&self, parameter: Parameter) -> f64;

    /// The thickest chip of any pass. With a crack depth, only the edge up to that height counts.
    fn thickest_chip(&self, crack_depth: Option<f64>) -> f64;

    /// The chip that the edge meets once the cut is under way, to hold against the minimum.
    fn steady_chip(&self) -> f64;

    /// The thickness under which this tool makes no chip. It is zero for a sharp one.
    fn minimum_chip(&self) -> f64;

    /// The share by which advice must stay under the target, where applying it changes more than one input.
    fn margin(&self) -> f64 {
        0.0
    }

    /// The rate of the moves between passes, in mm/min, where the case states one.
    fn rapid_rate(&self) -> Option<f64> {
        None
    }

    /// The ways in which the cut cannot give the part's shape, at any feed.
    fn misfits(&self) -> Vec<Breach> {
        Vec::new()
    }

    /// The feed of an end mill's most loaded tooth, and the most that is usual for it.
    fn feed_per_tooth(&self) -> Option<(f64, f64)> {
        None
    }
}

/// The thickest chip between two arcs one feed apart, measured towards the centre.
///
/// At `x` to the side of the tip it is `x·f/R + sag(R, f·cos θ)`, and it grows until the uncut plane
/// takes over. With a crack depth, only the edge under that height counts, which is Blake and
/// Scattergood's rule for brittle materials without their small-angle formula.
pub fn chip_between_arcs(radius: f64, feed: f64, depth: f64, crack_depth: Option<f64>) -> f64 {
    let corner = (half_chord(radius, depth) - feed)
        .max(0.0)
        .atan2(radius - depth);
    let cracking = crack_depth.map_or(corner, |height| (1.0 - height.min(radius) / radius).acos());
    let (sin, cos) = corner.min(cracking).sin_cos();
    let to_plane = (depth - sag(radius, radius * sin)) / cos;
    to_plane.min(feed * sin + sag(radius, (feed * cos).min(radius)))
}
