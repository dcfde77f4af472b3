//! The chip's cross-section (Yu, Eqs. 1–7), in µm.
//!
//! ```text
//!        O′   O   → feed      A place on the edge is its angle from the tip, positive towards
//!   ──────────┼──────.──      the feed. Thickness is measured from there towards O, as far as
//!      `-._  `┼-._.-'/        the last revolution's arc or the uncut plane, whichever is nearer.
//!          `--┴---'
//! ```

use super::grooves::Grooves;
use crate::geometry::solve::boundary;
use crate::geometry::{evenly, half_chord, sag};

pub struct Chip {
    nose: f64,
    feed: f64,
    depth: f64,
    /// At the cusp that this revolution leaves.
    pub start: f64,
    pub thickest: f64,
    /// At the uncut plane.
    pub end: f64,
}

impl Chip {
    pub fn new(
        &Grooves {
            nose, feed, depth, ..
        }: &Grooves,
    ) -> Self {
        let half_width = half_chord(nose, depth);
        Self {
            nose,
            feed,
            depth,
            start: -((0.5 * feed).min(half_width) / nose).asin(),
            thickest: (half_width - feed).max(0.0).atan2(nose - depth),
            end: (half_width / nose).asin(),
        }
    }

    pub fn thickness(&self, angle: f64) -> f64 {
        let (sin, cos) = angle.sin_cos();
        let to_plane = (self.depth - 2.0 * self.nose * (0.5 * angle).sin().powi(2)) / cos;
        let to_arc = self.feed * sin + sag(self.nose, self.feed * cos);
        // At feeds past the nose radius, the line may miss the last arc or meet it outside this one.
        let meets_arc = self.feed * cos < self.nose && to_arc > -1e-9 * self.feed;
        to_plane
            .min(if meets_arc { to_arc } else { f64::MAX })
            .max(0.0)
    }

    pub fn max_thickness(&self) -> f64 {
        self.thickness(self.thickest)
    }

    /// The chord between the chip's two ends.
    pub fn width(&self) -> f64 {
        2.0 * self.nose * (0.5 * (self.end - self.start)).sin()
    }

    /// The distance along the edge from the tip.
    pub fn position(&self, angle: f64) -> f64 {
        self.nose * angle
    }

    /// The place `inwards` from the edge: along the feed, and up from the tip.
    pub fn point(&self, angle: f64, inwards: f64) -> (f64, f64) {
        let radius = self.nose - inwards;
        (radius * angle.sin(), self.nose - radius * angle.cos())
    }

    /// Even steps from `from` to `to`, with the thickest place among them.
    pub fn angles(&self, (from, to): (f64, f64)) -> impl Iterator<Item = f64> + Clone {
        let corner = self.thickest.max(from).min(to);
        evenly(from, corner, 40).chain(evenly(corner, to, 20).skip(1))
    }

    /// Round the part of the chip that lies on a stretch of the edge.
    pub fn outline(&self, stretch: (f64, f64)) -> Vec<(f64, f64)> {
        let mut points: Vec<_> = self
            .angles(stretch)
            .map(|at| self.point(at, self.thickness(at)))
            .collect();
        points.reverse();
        points.extend(self.angles(stretch).map(|at| self.point(at, 0.0)));
        points
    }

    /// The stretch that is at least this thick. It shrinks to the thickest place.
    pub fn thicker_than(&self, thickness: f64) -> (f64, f64) {
        let towards = |end: f64| boundary(self.thickest, end, |at| self.thickness(at) >= thickness);
        (towards(self.start), towards(self.end))
    }

    /// Eq. 6, solved for the feed. None if the depth of cut is less than `thickness`.
    pub fn feed_for(&self, thickness: f64) -> Option<f64> {
        let [whole, part] = [self.depth, thickness].map(|height| half_chord(self.nose, height));
        (thickness <= self.depth).then(|| sag(whole, part))
    }
}
