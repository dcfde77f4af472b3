//! The end of the mill, from a sharp corner to a ball, in µm.
//!
//! A chip is thickest at the top of the cut. So the teeth are followed there, round the rim, as
//! those of a flat mill, and what they meet is then measured square to the corner.

use super::teeth::Mill;
use crate::geometry::{half_chord, sag};

impl Mill {
    /// Whether the corner is ground to a radius, and not just as round as the edge is blunt.
    pub fn is_rounded(&self) -> bool {
        self.corner > self.edge
    }

    /// The radius of the circle on which the corner is lowest, in µm. It is zero for a ball end.
    pub fn flat(&self) -> f64 {
        self.radius - self.corner
    }

    /// Whether the end is a ball, which it is if its flat is at most 1 % of its diameter.
    pub fn is_ball(&self) -> bool {
        self.flat() <= 0.01 * self.radius
    }

    /// The width between the flats of two passes, where their corners leave a ridge, in µm. It is
    /// zero if there is no ridge.
    pub fn ridge(&self) -> f64 {
        match self.is_rounded() {
            true => (self.width - 2.0 * self.flat()).max(0.0),
            false => 0.0,
        }
    }

    fn cuts_with_the_corner_alone(&self) -> bool {
        self.is_rounded() && self.depth < self.corner
    }

    /// The tool's radius at the top of the cut, in µm. It is half the effective diameter.
    pub fn rim(&self) -> f64 {
        match self.cuts_with_the_corner_alone() {
            true => self.flat() + half_chord(self.corner, self.depth),
            false => self.radius,
        }
    }

    /// The thickness in µm, square to the edge, of a chip that reaches `radial` inside the rim.
    pub fn square_to_the_edge(&self, radial: f64) -> f64 {
        if !self.cuts_with_the_corner_alone() || radial <= 0.0 {
            return radial;
        }
        let outside = (half_chord(self.corner, self.depth) - radial).max(0.0);
        self.corner - outside.hypot(self.corner - self.depth)
    }

    /// How far inside the rim the minimum chip reaches, in µm.
    pub fn radial_min_chip(&self) -> f64 {
        match self.cuts_with_the_corner_alone() {
            true => {
                half_chord(self.corner, self.depth)
                    - half_chord(self.corner - self.min_chip, self.depth - self.min_chip)
            }
            false => self.min_chip,
        }
    }

    /// Sz by the shop formula, in µm. It adds the cusp between teeth to the ridge between passes.
    pub fn textbook_sz(&self) -> f64 {
        let cusp = |pitch: f64| sag(self.corner, (0.5 * pitch).min(self.corner));
        let feed = self.feed_per_tooth();
        let along = match self.is_ball() {
            true => cusp(feed),
            false => (feed * feed / (8.0 * self.corner)).min(feed * self.dish.tan()),
        };
        (along + cusp(self.ridge())).min(self.depth)
    }
}
