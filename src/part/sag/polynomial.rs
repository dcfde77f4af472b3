//! The terms of an XY polynomial: `Σ c·xⁱ·yʲ`. Zernike terms are written out as such terms too.

use super::term::{FreeformTerm, SurfacePoint};
use nalgebra::{Matrix2, Vector2};

/// The highest power of x or of y.
const HIGHEST: usize = 20;

/// An XY polynomial, for lengths in mm.
#[derive(Default)]
pub struct XyPolynomial {
    /// The power of x, the power of y and the coefficient of each term.
    terms: Vec<(usize, usize, f64)>,
    highest: usize,
}

impl XyPolynomial {
    /// Adds `c·(x/radius)ⁱ·(y/radius)ʲ`. A constant is left out, since every height is measured from
    /// the vertex.
    pub fn add(&mut self, i: u32, j: u32, c: f64, radius: f64) {
        let (c, i, j) = (c / radius.powi((i + j) as i32), i as usize, j as usize);
        match self
            .terms
            .iter_mut()
            .find(|term| (term.0, term.1) == (i, j))
        {
            Some(term) => term.2 += c,
            None if c != 0.0 && i + j > 0 => self.terms.push((i, j, c)),
            None => {}
        }
        self.highest = self.highest.max(i).max(j);
    }

    /// Whether it has no terms.
    pub fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    /// Each power of `x`, with its first two derivatives.
    fn powers(&self, x: f64) -> [[f64; 3]; HIGHEST + 1] {
        let mut powers = [[1.0, 0.0, 0.0]; HIGHEST + 1];
        for n in 1..=self.highest {
            let [power, slope, _] = powers[n - 1];
            powers[n] = [power * x, n as f64 * power, n as f64 * slope];
        }
        powers
    }
}

impl FreeformTerm for XyPolynomial {
    fn add_to(&self, sum: &mut SurfacePoint, at: Vector2<f64>) {
        let (of_x, of_y) = (self.powers(at.x), self.powers(at.y));
        for &(i, j, c) in &self.terms {
            let (x, y) = (&of_x[i], &of_y[j]);
            sum.z += c * x[0] * y[0];
            sum.gradient += c * Vector2::new(x[1] * y[0], x[0] * y[1]);
            sum.hessian += c * Matrix2::new(x[2] * y[0], x[1] * y[1], x[1] * y[1], x[0] * y[2]);
        }
    }
}
