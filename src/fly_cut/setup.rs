//! The geometry of a fly cut, in µm.
//!
//! On the part, x runs along the feed and y along the step. On the cutter, u runs along the
//! swing and v along the spindle axis. Horizontal cutting has `(u, v) = (x, y)`, and vertical
//! cutting `(u, v) = (y, x)`.

use super::Strategy;
use super::marks::Marks;
use super::notch::Notch;
use super::pattern::Pattern;
use crate::Result;
use crate::error::require;
use crate::geometry::torus::Torus;
use crate::input::Field;
use crate::process::cutting::{Textbook, check_depth};
use std::rc::Rc;

/// The chip's cost grows with the passes that reach each mark. Real cuts have under 100.
const MAX_PASSES_IN_REACH: f64 = 3000.0;
/// In a zig-zag, or with jitter, so does the cost of everything else.
const MAX_IRREGULAR_PASSES: f64 = 500.0;

/// Needs `0 < depth < nose ≤ swing`, and a positive feed and step.
#[derive(Debug, Clone)]
pub struct Setup {
    pub strategy: Strategy,
    pub swing: f64,
    pub nose: f64,
    /// Per revolution.
    pub feed: f64,
    pub step: f64,
    pub depth: f64,
    pub shift: f64,
    pub pattern: Pattern,
    pub notches: Rc<[Notch]>,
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

    /// How far apart the cusps lie along the edge, without shift.
    pub fn edge_pitch(&self) -> f64 {
        self.turned((self.feed, self.step)).1
    }

    /// The angle on the nose from the tip to a cusp.
    pub fn cusp_angle(&self, pitch: f64) -> f64 {
        (0.5 * pitch / self.nose).min(1.0).asin()
    }

    pub fn textbook(&self) -> Textbook {
        let (along, across) = self.radii();
        Textbook::of(&[(self.feed, along), (self.step, across)])
    }

    /// The fields are the ones to blame.
    pub fn check(&self, depth: &Field, step: &Field) -> Result<()> {
        check_depth(depth, self.depth, self.nose)?;
        self.check_overlap(step)
    }

    pub fn check_overlap(&self, field: &Field) -> Result<()> {
        let limit = if self.pattern.is_lattice() {
            MAX_PASSES_IN_REACH
        } else {
            MAX_IRREGULAR_PASSES
        };
        let passes = Marks::new(self).reach().1 / self.step;
        require!(
            passes <= limit,
            field.path,
            "The step is too fine for this feed: {passes:.0} passes would reach each mark, \
             and the limit is {limit}."
        );
        Ok(())
    }

    /// How far `x` lies past the nearest mark of `pass`. Revolution `i` of pass `j` bottoms out
    /// at `((i − j·shift)·feed, j·step)`.
    pub fn past_nearest_mark(&self, pass: i64, x: f64) -> f64 {
        let revolutions = x / self.feed + self.pattern.lag(pass, self.shift);
        (revolutions - revolutions.round_ties_even()) * self.feed
    }
}
