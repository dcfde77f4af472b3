//! The base of a surface: `c·r²/(1 + √(1 − (1 + k)·c²·r²))`, for a curvature `c` and a conic `k`.

use super::term::{Radial, SymmetricTerm};
use crate::error::{Result, require};
use crate::part::fields::{CONIC, RADIUS};
use crate::text::message;
use crate::units::Unit::Mm;

/// A sphere, an ellipsoid, a paraboloid or a hyperboloid.
pub struct Conic {
    curvature: f64,
    conic: f64,
}

impl Conic {
    /// Refuses a surface that ends inside the part's diameter. A positive radius is concave.
    pub fn new(radius: f64, conic: f64, diameter: f64) -> Result<Self> {
        require!(
            radius.abs() >= 1e-3,
            RADIUS.path,
            "The radius cannot be 0, or under a micron. For a flat, leave it empty."
        );
        let base = Self {
            curvature: radius.recip(),
            conic,
        };
        let widest = 2.0 * radius.abs() / (1.0 + conic).max(0.0).sqrt();
        require!(
            diameter < widest,
            base.culprit(),
            message!(
                "This {} turns vertical and ends at a diameter of {}, inside the part's {}. Check the radius, the conic and the diameter.",
                if conic > 0.0 { "conic" } else { "surface" },
                Mm.upper_limit(widest),
                Mm.given(diameter)
            )
        );
        Ok(base)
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

impl SymmetricTerm for Conic {
    fn add_to(&self, sum: &mut Radial, square: f64) {
        let c = self.curvature;
        // A path may look just past the rim, where a conic can already have ended.
        let root = (1.0 - (1.0 + self.conic) * c * c * square).max(1e-6).sqrt();
        sum.z += c * square / (1.0 + root);
        sum.slope_over_r += c / root;
        sum.bend += c / root.powi(3);
    }
}
