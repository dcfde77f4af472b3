//! What a term of a surface must give. Lengths are in mm, and z points out of the material.

use nalgebra::{Matrix2, Vector2};

/// A path may look just past the rim, where a conic can already have ended. The square under its
/// root is then taken to be this.
pub const LEAST_SQUARE: f64 = 1e-6;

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

impl Radial {
    /// The sum of these terms, where the square of the distance from the axis is `square`.
    pub fn of(terms: &[Box<dyn SymmetricTerm>], square: f64) -> Self {
        let mut sum = Self::default();
        terms.iter().for_each(|term| term.add_to(&mut sum, square));
        sum
    }

    /// The same in x and y, at a point that lies at this distance from the axis.
    pub fn at(self, at: Vector2<f64>) -> SurfacePoint {
        let outwards = (self.bend - self.slope_over_r) / at.norm_squared().max(1e-200);
        SurfacePoint {
            z: self.z,
            gradient: self.slope_over_r * at,
            hessian: Matrix2::identity() * self.slope_over_r + at * at.transpose() * outwards,
        }
    }
}

impl SurfacePoint {
    /// Follows the tangent at this point, which lies `rim` from the axis, `outwards` to `r`. The
    /// height and the slopes are exact. The curvature round the axis leaves out a third derivative.
    pub fn run_on(self, outwards: Vector2<f64>, rim: f64, r: f64) -> Self {
        let axes = Matrix2::new(outwards.x, outwards.y, -outwards.y, outwards.x);
        let (slopes, bends) = (axes * self.gradient, axes * self.hessian * axes.transpose());
        let (run, share) = (r - rim, rim / r);
        let around = share * (share * bends.m22 - slopes.x / r) + slopes.x / r;
        let twist = share * share * bends.m12;
        Self {
            z: self.z + run * slopes.x,
            gradient: axes.transpose() * (slopes + run * share * bends.m12 * Vector2::y()),
            hessian: axes.transpose() * Matrix2::new(0.0, twist, twist, around) * axes,
        }
    }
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
