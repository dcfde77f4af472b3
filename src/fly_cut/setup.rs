//! The geometry of a fly cut, in µm.
//!
//! On the part, x runs along the feed and y along the step. On the cutter, u runs along the
//! swing and v along the spindle axis. Horizontal cutting has `(u, v) = (x, y)`, and vertical
//! cutting `(u, v) = (y, x)`.

use super::Strategy;
use super::pattern::Pattern;
use crate::edge::notch::Notch;
use crate::edge::{Edge, Shape};
use crate::fly_cut::torus::Torus;
use crate::geometry::half_chord;
use crate::process::cutting::Textbook;
use std::rc::Rc;

/// Needs a positive feed and step, and to pass [`Self::check`].
#[derive(Debug, Clone, PartialEq)]
pub struct Setup {
    pub strategy: Strategy,
    pub swing: f64,
    pub nose: f64,
    pub shape: Shape,
    /// The feed per revolution.
    pub feed: f64,
    pub step: f64,
    pub depth: f64,
    pub shift: f64,
    pub pattern: Pattern,
    pub notches: Rc<[Notch]>,
}

impl Setup {
    pub fn torus(&self) -> Torus {
        Torus::new(self.swing, self.edge(), self.depth)
    }

    /// Without its notches. Its leading side faces the next pass or, in vertical cutting, the feed.
    pub fn edge(&self) -> Edge {
        Edge {
            nose: self.nose,
            shape: self.shape,
        }
    }

    /// Whether the edge in the cut is one arc, so that the closed forms hold.
    pub fn is_round(&self) -> bool {
        self.edge().is_round_to(self.depth)
    }

    /// How far the cut reaches from the bottom of a mark, along the feed.
    pub fn footprint(&self) -> f64 {
        self.swap_if_vertical((
            half_chord(self.swing, self.depth),
            self.edge().reach(self.depth),
        ))
        .0
    }

    /// Takes `(x, y)` to `(u, v)`, and back.
    pub fn swap_if_vertical<T>(&self, (first, second): (T, T)) -> (T, T) {
        match self.strategy {
            Strategy::Horizontal => (first, second),
            Strategy::Vertical => (second, first),
        }
    }

    /// The radii of a mark along the feed and across it. An edge that is not round counts as an arc
    /// with cusps as high.
    pub fn radii(&self) -> (f64, f64) {
        let nose = match self.is_round() {
            true => self.nose,
            false => self.edge().equivalent_radius(self.edge_pitch(), self.depth),
        };
        self.swap_if_vertical((self.swing, nose))
    }

    /// How far apart the cusps lie along the edge, without shift.
    pub fn edge_pitch(&self) -> f64 {
        self.swap_if_vertical((self.feed, self.step)).1
    }

    /// The angle on the nose from the tip to a cusp.
    pub fn cusp_angle(&self, pitch: f64) -> f64 {
        (0.5 * pitch / self.nose).min(1.0).asin()
    }

    pub fn textbook(&self) -> Textbook {
        let (along, across) = self.swap_if_vertical((self.swing, self.nose));
        Textbook::of(&[(self.feed, along), (self.step, across)])
    }

    /// How far `x` lies past the nearest mark of `pass`. Revolution `i` of pass `j` bottoms out
    /// at `((i − j·shift)·feed, j·step)`.
    pub fn past_nearest_mark(&self, pass: i64, x: f64) -> f64 {
        let revolutions = x / self.feed + self.pattern.lag(pass, self.shift);
        (revolutions - revolutions.round_ties_even()) * self.feed
    }
}
