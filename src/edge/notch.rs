//! A fracture of the edge, as the surface feels it.

use super::{Edge, Outline};

/// A piece that has broken out of the edge. Its widths are measured along the spindle axis, and its
/// height square to the surface.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Notch {
    /// The `v` of its middle, in µm.
    pub centre: f64,
    /// How deep it reaches into the edge, in µm. It leaves a ridge of this height.
    pub height: f64,
    /// Half of its width at the edge, in µm.
    pub half_base: f64,
    /// Half of the width of its flat top, in µm, which is zero for a triangle. A round notch is
    /// half an ellipse, and has no top.
    pub half_top: Option<f64>,
}

impl Notch {
    /// Returns how much of the edge is missing at `v`, in µm.
    pub fn depth(&self, v: f64) -> f64 {
        let off = (v - self.centre).abs();
        let share = match self.half_top {
            _ if off >= self.half_base => 0.0,
            None => (1.0 - (off / self.half_base).powi(2)).sqrt(),
            Some(half_top) if off <= half_top => 1.0,
            Some(half_top) => (self.half_base - off) / (self.half_base - half_top),
        };
        self.height * share
    }

    /// Returns the `v` of its two feet, its two shoulders and its middle, in rising order.
    pub fn corners(&self) -> [f64; 5] {
        let shoulder = self.half_top.unwrap_or(0.7 * self.half_base);
        [-self.half_base, -shoulder, 0.0, shoulder, self.half_base].map(|off| self.centre + off)
    }

    /// Returns places from one foot to the other. They are its corners, with `between` evenly
    /// spaced places between each pair.
    pub fn places(&self, between: usize) -> impl Iterator<Item = f64> {
        let corners = self.corners();
        (0..4).flat_map(move |k| crate::geometry::evenly(corners[k], corners[k + 1], between + 1))
    }

    /// Returns whether any of the notch lies within `half_width` of `middle`.
    pub fn overlaps(&self, middle: f64, half_width: f64) -> bool {
        (self.centre - middle).abs() < self.half_base + half_width
    }
}

/// Returns how much of the edge is missing at `v`. Where notches overlap, the deeper one counts.
pub fn depth(notches: &[Notch], v: f64) -> f64 {
    notches
        .iter()
        .fold(0.0, |depth, notch| depth.max(notch.depth(v)))
}

/// An edge with pieces missing.
pub struct Chipped<'a> {
    /// The edge as it was before it chipped.
    pub edge: Edge,
    /// The pieces that are missing from it.
    pub notches: &'a [Notch],
}

impl Outline for Chipped<'_> {
    fn height(&self, v: f64) -> f64 {
        self.edge.height(v) + depth(self.notches, v)
    }
}
