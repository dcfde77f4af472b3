//! The odd terms of an asphere: `A₁r + A₃r³ + …`.

use super::term::{Radial, SymmetricTerm};

/// A₁ makes a cone. Its tip is rounded over this many mm, so that it has a slope and a curvature.
const TIP: f64 = 1e-7;
/// Beyond these distances from the axis, the rounding no longer changes the slope.
pub const TIP_ENDS: [f64; 2] = [-30.0 * TIP, 30.0 * TIP];

/// The odd powers of an asphere, held as their coefficients A₁, A₃ and so on, for lengths in mm.
pub struct OddPowers(pub Vec<f64>);

impl SymmetricTerm for OddPowers {
    fn add_to(&self, sum: &mut Radial, square: f64) {
        let (cone, rounded) = (self.0[0], (square + TIP * TIP).sqrt());
        sum.z += cone * (rounded - TIP);
        sum.slope_over_r += cone / rounded;
        sum.bend += cone * TIP * TIP / rounded.powi(3);
        let (mut power, mut n) = (square.sqrt(), 3.0);
        for a in &self.0[1..] {
            sum.z += a * power * square;
            sum.slope_over_r += n * a * power;
            sum.bend += n * (n - 1.0) * a * power;
            (power, n) = (power * square, n + 2.0);
        }
    }
}
