//! The geometry of a fly cut, in µm.
//!
//! On the part, x runs along the feed and y along the step. On the cutter, u runs along the
//! swing and v along the spindle axis. Horizontal cutting has `(u, v) = (x, y)`, and vertical
//! cutting `(u, v) = (y, x)`.

use super::Strategy;
use crate::geometry::torus::Torus;

/// Needs `0 < depth < nose ≤ swing`, and a positive feed and step.
#[derive(Debug, Clone, Copy)]
pub struct Setup {
    pub strategy: Strategy,
    pub swing: f64,
    pub nose: f64,
    /// Per revolution.
    pub feed: f64,
    pub step: f64,
    pub depth: f64,
    pub shift: f64,
}

impl Setup {
    pub fn torus(&self) -> Torus {
        Torus::new(self.swing, self.nose, self.depth)
    }

    /// Takes `(x, y)` to `(u, v)`, and back.
    pub fn turned<T>(&self, (first, second): (T, T)) -> (T, T) {
        match self.strategy {
            Strategy::Horizontal => (first, second),
            Strategy::Vertical => (second, first),
        }
    }

    /// The radii of a mark along the feed and across it.
    pub fn radii(&self) -> (f64, f64) {
        self.turned((self.swing, self.nose))
    }

    /// How far `x` lies past the nearest mark of `pass`. Revolution `i` of pass `j` bottoms out
    /// at `((i − j·shift)·feed, j·step)`.
    pub fn past_nearest_mark(&self, pass: i64, x: f64) -> f64 {
        let revolutions = x / self.feed + pass as f64 * self.shift;
        (revolutions - revolutions.round_ties_even()) * self.feed
    }
}
