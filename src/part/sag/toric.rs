//! A base that is a profile along y, swung about an axis that lies parallel to y.

use super::term::{FreeformTerm, LEAST_SQUARE, Radial, SurfacePoint, SymmetricTerm};
use nalgebra::{Matrix2, Vector2};

/// A toric. Unlike a biconic's, every section along x is an arc about one axis.
pub struct Toric {
    /// One over the distance from the vertex to that axis, in 1/mm. It is zero for a cylinder.
    pub curvature: f64,
    /// The terms of the profile, for which y takes the place of the distance from the axis.
    pub profile: Vec<Box<dyn SymmetricTerm>>,
}

impl FreeformTerm for Toric {
    fn add_to(&self, sum: &mut SurfacePoint, at: Vector2<f64>) {
        let (x, profile) = (at.x, Radial::of(&self.profile, at.y * at.y));
        let slope = profile.slope_over_r * at.y;
        // This is the curvature of the arc through this point of the profile.
        let c = self.curvature / (1.0 - self.curvature * profile.z);
        let root = (1.0 - c * c * x * x).max(LEAST_SQUARE).sqrt();
        let (along_x, twist) = (c / root.powi(3), c * x * slope);
        sum.z += profile.z + c * x * x / (1.0 + root);
        sum.gradient += Vector2::new(c * x, slope) / root;
        sum.hessian += along_x * Matrix2::new(1.0, twist, twist, twist * twist);
        sum.hessian.m22 += profile.bend / root;
    }
}
