//! What a term of a surface must give. Lengths are in mm, and z points out of the material.

use nalgebra::{Matrix2, Vector2};

/// A symmetric surface at one distance `r` from its axis. None of these divides by `r`, so they
/// hold on the axis too.
#[derive(Debug, Clone, Copy, Default)]
pub struct Radial {
    /// The height of the surface, in mm.
    pub z: f64,
    /// The first derivative of the height divided by `r`, in 1/mm.
    pub slope_over_r: f64,
    /// The second derivative of the height, in 1/mm.
    pub bend: f64,
}

/// The height of a surface at one point, with its first and second derivatives.
#[derive(Debug, Clone, Copy, Default)]
pub struct SurfacePoint {
    /// The height of the surface, in mm.
    pub z: f64,
    /// The slopes along x and y.
    pub gradient: Vector2<f64>,
    /// The second derivatives, from which the curvatures follow.
    pub hessian: Matrix2<f64>,
}

/// A term that depends only on the distance from the axis, so that a lathe can turn it.
pub trait SymmetricTerm {
    /// Adds the term to `sum`, where the square of the distance from the axis is `square`.
    fn add_to(&self, sum: &mut Radial, square: f64);
}

/// A term that is not symmetric about the axis.
pub trait FreeformTerm {
    /// Adds the term to `sum`, at a point in the drawing's own x and y.
    fn add_to(&self, sum: &mut SurfacePoint, at: Vector2<f64>);
}
