//! A base with one conic section along x and another along y:
//! `(cx·x² + cy·y²)/(1 + √(1 − (1 + kx)·cx²·x² − (1 + ky)·cy²·y²))`.

use super::term::{FreeformTerm, LEAST_SQUARE, SurfacePoint};
use nalgebra::{Matrix2, Vector2};

/// A biconic. With no curvature one way, it is a cylinder.
pub struct Biconic {
    /// The curvatures along x and y, in 1/mm.
    pub curvatures: Vector2<f64>,
    /// The conic constants along x and y.
    pub conics: Vector2<f64>,
}

impl FreeformTerm for Biconic {
    fn add_to(&self, sum: &mut SurfacePoint, at: Vector2<f64>) {
        let c = self.curvatures;
        let closing = c.zip_map(&self.conics, |c, k| (1.0 + k) * c * c);
        let (rise, fall) = (c.component_mul(&at), closing.component_mul(&at));
        let root = (1.0 - fall.dot(&at)).max(LEAST_SQUARE).sqrt();
        let of_root = -fall / root;
        let bend_of_root =
            -(Matrix2::from_diagonal(&closing) + of_root * of_root.transpose()) / root;
        let z = rise.dot(&at) / (1.0 + root);
        let gradient = (2.0 * rise - z * of_root) / (1.0 + root);
        let mixed = gradient * of_root.transpose();
        sum.z += z;
        sum.gradient += gradient;
        sum.hessian +=
            (2.0 * Matrix2::from_diagonal(&c) - z * bend_of_root - mixed - mixed.transpose())
                / (1.0 + root);
    }
}
