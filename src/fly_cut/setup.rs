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

/// The geometry of a fly cut on a flat: all that decides its marks and its chip. The feed and the
/// step must be positive, and the whole must pass [`Self::check`].
#[derive(Debug, Clone, PartialEq)]
pub struct Setup {
    /// Whether the feed runs along the swing or along the spindle axis.
    pub strategy: Strategy,
    /// The distance from the spindle axis to the tool's tip, in µm.
    pub swing: f64,
    /// The radius of the tool's nose, in µm.
    pub nose: f64,
    /// The flat and the flanks of the edge, if it is more than one arc.
    pub shape: Shape,
    /// The feed per revolution, in µm.
    pub feed: f64,
    /// The distance between passes, in µm.
    pub step: f64,
    /// The depth of cut, from the uncut surface down to the bottom of the marks, in µm.
    pub depth: f64,
    /// How far the marks of each pass trail those of the pass before, as a share of the feed.
    pub shift: f64,
    /// How a zig-zag or jitter moves the marks away from that steady shift.
    pub pattern: Pattern,
    /// The notches that have broken out of the edge.
    pub notches: Rc<[Notch]>,
}

impl Setup {
    /// Returns the shape of the mark that one revolution leaves, without notches.
    pub fn torus(&self) -> Torus {
        Torus::new(self.swing, self.edge(), self.depth)
    }

    /// Returns the outline of the cutting edge, without its notches. Its leading side faces the
    /// next pass or, in vertical cutting, the direction of the feed.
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

    /// Turns a pair in the part's `(x, y)` into the cutter's `(u, v)`, or the other way round.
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

    /// Returns the angle round the nose from the tip to a cusp, in radians, for marks that lie
    /// `pitch` µm apart.
    pub fn cusp_angle(&self, pitch: f64) -> f64 {
        (0.5 * pitch / self.nose).min(1.0).asin()
    }

    /// Returns the roughness by the textbook formulas, which ignore shift.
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
