//! The terms of an even asphere: `A₂r² + A₄r⁴ + …`.

use super::term::{Radial, SymmetricTerm};

/// The even powers of an asphere, held as their coefficients A₂, A₄ and so on, for lengths in mm.
pub struct EvenPowers(pub Vec<f64>);

impl SymmetricTerm for EvenPowers {
    fn add_to(&self, sum: &mut Radial, square: f64) {
        let (mut power, mut n) = (1.0, 2.0);
        for a in &self.0 {
            sum.z += a * power * square;
            sum.slope_over_r += n * a * power;
            sum.bend += n * (n - 1.0) * a * power;
            (power, n) = (power * square, n + 2.0);
        }
    }
}
