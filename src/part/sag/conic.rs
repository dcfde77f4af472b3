//! The base of a surface: `c·r²/(1 + √(1 − (1 + k)·c²·r²))`, for a curvature `c` and a conic `k`.

use super::term::{LEAST_SQUARE, Radial, SurfacePoint, SymmetricTerm};
use crate::error::{Result, require};
use crate::input::Field;
use crate::part::fields::{CONIC, RADIUS};
use crate::text::message;
use crate::units::Unit::Mm;
use nalgebra::Vector2;

/// A sphere, an ellipsoid, a paraboloid or a hyperboloid.
pub struct Conic {
    curvature: f64,
    conic: f64,
}

/// The curvature for a radius, which is refused if it is next to nothing.
pub fn curvature_of(radius: f64, field: &Field) -> Result<f64> {
    require!(
        radius.abs() >= 1e-3,
        field.path,
        "The radius cannot be 0, or under a micron. For a flat, leave it empty."
    );
    Ok(radius.recip())
}

impl Conic {
    /// A positive curvature is concave.
    pub fn new(curvature: f64, conic: f64) -> Self {
        Self { curvature, conic }
    }

    /// Refuses a surface that ends inside the part's diameter.
    pub fn check_reach(&self, diameter: f64) -> Result<()> {
        let widest = 2.0 / (self.curvature.abs() * (1.0 + self.conic).max(0.0).sqrt());
        require!(
            diameter < widest,
            self.culprit(),
            message!(
                "This {} turns vertical and ends at a diameter of {}, inside the part's {}. Check the radius, the conic and the diameter.",
                if self.conic > 0.0 { "conic" } else { "surface" },
                Mm.upper_limit(widest),
                Mm.given(diameter)
            )
        );
        Ok(())
    }

    /// The path of the input to blame if the surface is too steep.
    pub fn culprit(&self) -> &'static str {
        if self.conic > 0.0 {
            CONIC.path
        } else {
            RADIUS.path
        }
    }
}

impl SurfacePoint {
    /// The point at `at` of a sphere with this curvature, whose vertex is at the origin.
    pub fn of_sphere(curvature: f64, at: Vector2<f64>) -> Self {
        let mut radial = Radial::default();
        Conic::new(curvature, 0.0).add_to(&mut radial, at.norm_squared());
        radial.at(at)
    }
}

impl SymmetricTerm for Conic {
    fn add_to(&self, sum: &mut Radial, square: f64) {
        let c = self.curvature;
        let root = (1.0 - (1.0 + self.conic) * c * c * square)
            .max(LEAST_SQUARE)
            .sqrt();
        sum.z += c * square / (1.0 + root);
        sum.slope_over_r += c / root;
        sum.bend += c / root.powi(3);
    }
}
