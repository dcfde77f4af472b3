//! One cut, in a form so quick to work out that a curve or a search can try hundreds. Lengths are
//! in µm.

use super::{Breach, Parameter, PerParameter};
use crate::geometry::{half_chord, sag};
use crate::surface::Areal;

/// The settings that a measured finish is taken to depend on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Conditions {
    /// The feed, in µm per revolution.
    pub feed_um_rev: f64,
    /// The spindle speed, in revolutions per minute.
    pub rpm: f64,
    /// The cutting speed, in m/s. A turning cut has none unless it has a diameter.
    pub speed_m_s: Option<f64>,
    /// The depth of cut, in µm.
    pub depth_um: f64,
    /// The radius of the nose, or of an end mill's corner, in µm.
    pub nose_um: f64,
    /// The step between passes, in µm. A process that makes only one pass has none.
    pub step_um: Option<f64>,
}

impl Conditions {
    /// How far apart the marks are, in µm: the larger of the feed per revolution and the step.
    pub fn pitch(&self) -> f64 {
        self.feed_um_rev.max(self.step_um.unwrap_or(0.0))
    }

    /// The feed rate, in mm/min.
    pub fn feed_mm_min(&self) -> f64 {
        1e-3 * self.feed_um_rev * self.rpm
    }
}

/// The ideal finish as an instrument would see it, in a levelled field of view.
#[derive(Debug, Clone, Copy)]
pub struct IdealFinish {
    /// The finish that a typical field shows.
    pub usual: Areal,
    ranges: PerParameter<(f64, f64)>,
}

impl IdealFinish {
    /// The finish of a surface that looks the same in every field.
    pub fn steady(usual: Areal) -> Self {
        let ranges = PerParameter::new(|parameter| (parameter.of(&usual), parameter.of(&usual)));
        Self { usual, ranges }
    }

    /// Widens the ranges so that they take in one more field. `nm` gives that field's value of each
    /// parameter.
    pub fn or(self, nm: impl Fn(Parameter) -> f64) -> Self {
        let ranges = PerParameter::new(|parameter| {
            let (least, most) = self.range(parameter);
            (least.min(nm(parameter)), most.max(nm(parameter)))
        });
        Self { ranges, ..self }
    }

    /// The least and the greatest value of a parameter, in nm, as the field's place, the spindle's
    /// starting angle or the shift vary.
    pub fn range(&self, parameter: Parameter) -> (f64, f64) {
        self.ranges[parameter]
    }

    /// Whether the range is wide enough to be worth showing.
    pub fn varies(&self, parameter: Parameter) -> bool {
        self.range(parameter).1 > 1.05 * self.range(parameter).0
    }
}

/// One cut that a curve or a search may try. It gives what is needed to judge the cut against the
/// target and the limits.
pub trait Candidate {
    /// The settings of the cut, by which it is compared with trials.
    fn conditions(&self) -> Conditions;

    /// The finish of the ideal, endless surface.
    fn endless(&self) -> Areal;

    /// The ideal finish in an instrument's field of view. By default it is that of the endless
    /// surface.
    fn ideal_finish(&self) -> IdealFinish {
        IdealFinish::steady(self.endless())
    }

    /// The same finish, with a range that also takes in a small error in where one set of marks
    /// falls among another. That is the shift between a fly cutter's passes, or the place of an end
    /// mill's back marks. There is none if such an error cannot make the cut rougher.
    fn finish_if_the_marks_slip(&self) -> Option<IdealFinish> {
        None
    }

    /// The roughness that the shop formula gives, in nm. It is NaN for an edge that the formula
    /// does not cover.
    fn formula(&self, parameter: Parameter) -> f64;

    /// The thickest chip of any pass, in µm. With a crack depth, only the edge up to that height
    /// counts.
    fn thickest_chip(&self, crack_depth: Option<f64>) -> f64;

    /// The thickness of the chip once the cut is under way, in µm. This is what is compared with
    /// the minimum chip.
    fn steady_chip(&self) -> f64;

    /// The thickness under which this tool makes no chip, in µm. It is zero for a sharp tool.
    fn minimum_chip(&self) -> f64;

    /// The share by which advice must stay under the target, where applying it changes more than
    /// one input.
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

    /// The feed of an end mill's most loaded tooth, and the most that is usual for it, both in µm.
    /// Other tools have none.
    fn feed_per_tooth(&self) -> Option<(f64, f64)> {
        None
    }
}

/// The thickest chip between two arcs one feed apart, measured towards the centre.
///
/// At `x` to the side of the tip it is `x·f/R + sag(R, f·cos θ)`, and it grows until the uncut
/// plane takes over. With a crack depth, only the edge under that height counts, which is Blake and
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
