//! The mark that one revolution of a round-nosed tool leaves.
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

use super::{half_chord, sag};

#[derive(Debug, Clone, Copy)]
pub struct Torus {
    pub swing: f64,
    pub nose: f64,
    /// Half the width of the edge that is in the material.
    engaged: f64,
    level_at_depth: f64,
    slope_at_depth: f64,
}

impl Torus {
    /// Needs `0 < depth < nose ≤ swing`.
    pub fn new(swing: f64, nose: f64, depth: f64) -> Self {
        let engaged = half_chord(nose, depth);
        Self {
            swing,
            nose,
            engaged,
            level_at_depth: depth - depth * depth / (2.0 * swing),
            slope_at_depth: (1.0 - depth / swing) * engaged / (nose - depth),
        }
    }

    pub fn level(&self, height: f64) -> f64 {
        height - height * height / (2.0 * self.swing)
    }

    /// The inverse of [`Self::level`].
    pub fn height(&self, level: f64) -> f64 {
        2.0 * level / (1.0 + (1.0 - 2.0 * level / self.swing).max(0.0).sqrt())
    }

    /// The level of the uncut plane.
    pub fn uncut_level(&self) -> f64 {
        self.level_at_depth
    }

    pub fn swing_level(&self, u: f64) -> f64 {
        u * u / (2.0 * self.swing)
    }

    /// Convex, and never under `v²/2R`. Above the uncut plane, where the edge cuts nothing, it is
    /// continued so that both stay true for any `v`.
    pub fn edge_level(&self, v: f64) -> f64 {
        let beyond = v.abs() - self.engaged;
        match beyond <= 0.0 {
            true => self.level(sag(self.nose, v)),
            false => {
                self.level_at_depth + beyond * (self.slope_at_depth + beyond / (2.0 * self.nose))
            }
        }
    }

    /// How far a mark reaches along `u` and along `v` while it stays under `level`.
    pub fn reach(&self, level: f64) -> (f64, f64) {
        let along_swing = (2.0 * self.swing * level).sqrt();
        (along_swing, half_chord(self.nose, self.height(level)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_add_up_to_the_torus() {
        let torus = Torus::new(900.0, 600.0, 400.0);
        for (u, v) in [(0.0, 0.0), (300.0, 0.0), (0.0, 500.0), (-250.0, 350.0)] {
            let radius = 300.0 + (600f64.powi(2) - v * v).sqrt();
            let plain = 900.0 - (radius * radius - u * u).sqrt();
            let height = torus.height(torus.edge_level(v) + torus.swing_level(u));
            assert!((height - plain).abs() < 1e-9, "{u} {v}");
        }
    }
}
