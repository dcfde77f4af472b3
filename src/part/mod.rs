//! The part: a flat, a sphere or an even asphere, with XY terms for a freeform. Lengths are in mm.

mod boundary;
pub mod fields;
mod sag;
pub(crate) mod stock;
mod survey;
mod tool_fit;
#[cfg(feature = "page")]
pub mod zemax;

pub use boundary::Boundary;
pub use sag::{ProfilePoint, Sag, SurfacePoint};
pub use survey::{Survey, SurveyPoint};
pub use tool_fit::{Needs, ToolFit, reach_deg};

use crate::input::is_default;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The size and the shape of a part, as its drawing gives them.
///
/// Its height, measured out of the material, is
/// `r²/(R·(1 + √(1 − (1 + k)·r²/R²))) + A₂r² + A₄r⁴ + … + Σ c·xⁱ·yʲ`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Part {
    /// The diameter of the part, in mm.
    pub diameter_mm: f64,
    /// The radius of curvature `R` at the vertex, in mm. A positive radius is concave. Leave it out
    /// for a flat base.
    #[serde(default, skip_serializing_if = "is_default")]
    pub radius_mm: Option<f64>,
    /// The conic constant `k`. It is 0 for a sphere, which is the default, and −1 for a paraboloid.
    #[serde(default, skip_serializing_if = "is_default")]
    pub conic: Option<f64>,
    /// The coefficients of the even asphere, for lengths in mm. The first is A₂, the next A₄, and
    /// so on up to A₂₀.
    #[serde(default, skip_serializing_if = "is_default")]
    pub even: Vec<f64>,
    /// The terms of an XY polynomial, which make the part a freeform. They are for raster fly
    /// cutting.
    #[serde(default, skip_serializing_if = "is_default")]
    pub xy: Vec<XyTerm>,
    /// The angle from the machine's X to the drawing's x, in degrees, anticlockwise as the tool
    /// sees the part. It is for raster fly cutting.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rotation_deg: Option<f64>,
    /// The height errors that a turning program takes out, in nm, at even steps from the centre to
    /// the rim.
    #[serde(default, skip_serializing_if = "is_default")]
    pub correction_nm: Vec<f64>,
    /// Whether the drawing's z points into the material, so that the drawing gives the radius and
    /// the terms with the opposite signs. It changes how the page shows them, and no result.
    #[serde(default, skip_serializing_if = "is_default")]
    pub drawn_reversed: bool,
}

/// One term of an XY polynomial, which adds `c·xⁱ·yʲ` to the part's height.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct XyTerm {
    /// The power of x.
    pub i: u8,
    /// The power of y.
    pub j: u8,
    /// The coefficient, for lengths in mm.
    pub c: f64,
}

impl XyTerm {
    /// Whether the term changes the part's shape. A constant does not, since every height is
    /// measured from the vertex.
    pub(crate) fn shapes_the_part(&self) -> bool {
        self.c != 0.0 && (self.i, self.j) != (0, 0)
    }
}

impl Part {
    /// Returns whether the part is flat, which it is if it has no radius and all its terms are
    /// zero.
    pub fn is_flat(&self) -> bool {
        self.radius_mm.is_none()
            && self.even.iter().all(|&a| a == 0.0)
            && !self.xy.iter().any(XyTerm::shapes_the_part)
    }

    /// The same surface with the material on its other side.
    pub fn turned_round(&self) -> Self {
        Self {
            radius_mm: self.radius_mm.map(|radius| -radius),
            even: self.even.iter().map(|a| 0.0 - a).collect(),
            xy: self
                .xy
                .iter()
                .map(|&term| XyTerm {
                    c: 0.0 - term.c,
                    ..term
                })
                .collect(),
            ..self.clone()
        }
    }
}
