//! A fracture of the edge, as the surface feels it.

use super::{Edge, Outline};

/// Lengths are in µm, along the spindle axis and square to the surface.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Notch {
    pub centre: f64,
    pub height: f64,
    pub half_base: f64,
    /// Zero for a triangle. A round notch, which is half an ellipse, has none.
    pub half_top: Option<f64>,
}

impl Notch {
    /// How far the edge is missing at `v`.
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

    /// The places where its outline turns, from one foot to the other.
    pub fn corners(&self) -> [f64; 5] {
        let shoulder = self.half_top.unwrap_or(0.7 * self.half_base);
        [-self.half_base, -shoulder, 0.0, shoulder, self.half_base].map(|off| self.centre + off)
    }

    /// Its corners, with `between` even steps from each to the next.
    pub fn places(&self, between: usize) -> impl Iterator<Item = f64> {
        let corners = self.corners();
        (0..4).flat_map(move |k| crate::geometry::evenly(corners[k], corners[k + 1], between + 1))
    }

    pub fn overlaps(&self, middle: f64, half_width: f64) -> bool {
        (self.centre - middle).abs() < self.half_base + half_width
    }
}

/// Where notches overlap, the deeper one counts.
pub fn depth(notches: &[Notch], v: f64) -> f64 {
    notches
        .iter()
        .fold(0.0, |depth, notch| depth.max(notch.depth(v)))
}

/// An edge with pieces missing.
pub struct Chipped<'a> {
    pub edge: Edge,
    pub notches: &'a [Notch],
}

impl Outline for Chipped<'_> {
    fn height(&self, v: f64) -> f64 {
        self.edge.height(v) + depth(self.notches, v)
    }
}
