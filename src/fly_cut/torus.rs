//! The mark that one revolution of the edge leaves. For a round nose it is a torus.
//!
//! ```text
//!      spindle axis ─────────── v      u runs along the swing, v along the spindle axis,
//!            │ swing L                 and z up from the lowest point of the mark.
//!        ╲___│___╱  nose R
//! ```
//!
//! With the edge `e(v)` above its tip, the torus is `z = L − √((L − e)² − u²)`. Squaring gives
//!
//! ```text
//!   level(z) = level(e(v)) + u²/2L,   where level(z) = z − z²/2L
//! ```
//!
//! exactly. Level rises with height, so marks can be compared by level, which is a sum of one
//! term per axis and needs no root.

use crate::edge::{Edge, Outline};
use crate::geometry::{half_chord, larger, sag, smaller};
use nalgebra::Vector2;

/// A revolution, and the level to which it cuts the point asked about.
#[derive(Debug, Clone, Copy)]
pub struct DeepestCut {
    /// The level to which the revolution cuts the point, in µm.
    pub level: f64,
    /// The `(u, v)` of the lowest point of the revolution's mark, in µm.
    pub mark: Vector2<f64>,
}

/// The shape of the mark that one revolution of an edge without notches leaves. Lengths are in µm.
#[derive(Debug, Clone, Copy)]
pub struct Torus {
    /// The distance from the spindle axis to the tool's tip, in µm.
    pub swing: f64,
    /// The outline of the cutting edge that is swung round.
    pub edge: Edge,
    /// Whether the edge in the cut is one arc.
    pub is_round: bool,
    /// Half the width of the edge that is in the material.
    engaged: f64,
    level_at_depth: f64,
    slope_at_depth: f64,
}

impl Torus {
    /// Builds the mark that `edge` leaves at a depth of cut. It needs `0 < depth < swing`.
    pub fn new(swing: f64, edge: Edge, depth: f64) -> Self {
        let nose = edge.nose;
        let engaged = half_chord(nose, depth);
        Self {
            swing,
            edge,
            is_round: edge.is_round_to(depth),
            engaged,
            level_at_depth: depth - depth * depth / (2.0 * swing),
            slope_at_depth: (1.0 - depth / swing) * engaged / (nose - depth),
        }
    }

    /// Turns a height above the bottom of the mark into its level, `z − z²/2L`.
    pub fn level(&self, height: f64) -> f64 {
        height - height * height / (2.0 * self.swing)
    }

    /// Turns a level back into a height, as the inverse of [`Self::level`].
    pub fn height(&self, level: f64) -> f64 {
        2.0 * level / (1.0 + larger(1.0 - 2.0 * level / self.swing, 0.0).sqrt())
    }

    /// The level of the uncut plane.
    pub fn uncut_level(&self) -> f64 {
        self.level_at_depth
    }

    /// Returns the level that the swing adds at `u` from the bottom of the mark, which is `u²/2L`.
    pub fn swing_level(&self, u: f64) -> f64 {
        u * u / (2.0 * self.swing)
    }

    /// Returns the level of the edge at `v` from its tip.
    ///
    /// For a round nose this is convex, and never under `v²/2R`. Above the uncut plane, where the
    /// edge cuts nothing, the curve is continued so that both stay true for any `v`.
    pub fn edge_level(&self, v: f64) -> f64 {
        if !self.is_round {
            return self.level(smaller(self.edge.height(v), self.swing));
        }
        let beyond = v.abs() - self.engaged;
        match beyond <= 0.0 {
            true => self.level(sag(self.edge.nose, v)),
            false => {
                self.level_at_depth
                    + beyond * (self.slope_at_depth + beyond / (2.0 * self.edge.nose))
            }
        }
    }

    /// How far a mark reaches along `u` while it stays under `level`.
    pub fn reach_along(&self, level: f64) -> f64 {
        (2.0 * self.swing * level).sqrt()
    }

    /// Returns how far a mark reaches along `u` and along `v` while it stays under `level`.
    pub fn reach(&self, level: f64) -> (f64, f64) {
        (self.reach_along(level), self.edge.reach(self.height(level)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_add_up_to_the_torus() {
        let torus = Torus::new(
            900.0,
            Edge {
                nose: 600.0,
                shape: crate::edge::Shape::new(None, None, None).unwrap(),
            },
            400.0,
        );
        for (u, v) in [(0.0, 0.0), (300.0, 0.0), (0.0, 500.0), (-250.0, 350.0)] {
            let radius = 300.0 + (600f64.powi(2) - v * v).sqrt();
            let plain = 900.0 - (radius * radius - u * u).sqrt();
            let height = torus.height(torus.edge_level(v) + torus.swing_level(u));
            assert!((height - plain).abs() < 1e-9, "{u} {v}");
        }
    }
}
