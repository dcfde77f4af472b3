//! The terms of an XY polynomial: `Σ c·xⁱ·yʲ`.

use super::term::{FreeformTerm, SurfacePoint};
use crate::part::XyTerm;
use nalgebra::{Matrix2, Vector2};

/// An XY polynomial, held as its terms in any order.
pub struct XyPolynomial(pub Vec<XyTerm>);

/// The `n`th power of `x`, and its first two derivatives.
fn powers(x: f64, n: u8) -> [f64; 3] {
    let term = |lost: u8| x.powi(i32::from(n.saturating_sub(lost)));
    let n = f64::from(n);
    [term(0), n * term(1), n * (n - 1.0) * term(2)]
}

impl FreeformTerm for XyPolynomial {
    fn add_to(&self, sum: &mut SurfacePoint, at: Vector2<f64>) {
        for &XyTerm { i, j, c } in &self.0 {
            let (x, y) = (powers(at.x, i), powers(at.y, j));
            sum.z += c * x[0] * y[0];
            sum.gradient += c * Vector2::new(x[1] * y[0], x[0] * y[1]);
            sum.hessian += c * Matrix2::new(x[2] * y[0], x[1] * y[1], x[1] * y[1], x[0] * y[2]);
        }
    }
}
