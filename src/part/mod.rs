//! The part: a flat, a sphere or an even asphere, with XY terms for a freeform. Lengths are in mm.

mod boundary;
pub mod fields;
mod sag;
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

/// Its height is `r²/(R·(1 + √(1 − (1 + k)·r²/R²))) + A₂r² + A₄r⁴ + … + Σ c·xⁱ·yʲ`, out of the material.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Part {
    pub diameter_mm: f64,
    /// A positive one is concave.
    #[serde(default, skip_serializing_if = "is_default")]
    pub radius_mm: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub conic: Option<f64>,
    /// From A₂.
    #[serde(default, skip_serializing_if = "is_default")]
    pub even: Vec<f64>,
    /// In raster fly cutting.
    #[serde(default, skip_serializing_if = "is_default")]
    pub xy: Vec<XyTerm>,
    /// In raster fly cutting: from the machine's X to the drawing's x.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rotation_deg: Option<f64>,
    /// In turning: the height errors that the program takes out, at even steps from centre to rim.
    #[serde(default, skip_serializing_if = "is_default")]
    pub correction_nm: Vec<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct XyTerm {
    pub i: u8,
    pub j: u8,
    pub c: f64,
}

impl Part {
    pub fn is_flat(&self) -> bool {
        self.radius_mm.is_none()
            && self.even.iter().all(|&a| a == 0.0)
            && self.xy.iter().all(|term| term.c == 0.0)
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
