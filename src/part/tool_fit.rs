//! What a part asks of the tool that cuts it.

use crate::geometry::{larger, smaller};
use crate::input::is_default;
use serde::Serialize;
use tsify::Tsify;

/// The sizes and angles that a tool needs in order to cut a part.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct ToolFit {
    /// Whether the tool keeps to all of these, as far as the case describes it.
    pub fits: bool,
    /// The largest nose radius that enters the tightest hollow, in mm. It is absent if there is no
    /// hollow.
    #[serde(default, skip_serializing_if = "is_default")]
    pub max_nose_radius_mm: Option<f64>,
    /// The largest swing radius that enters the tightest hollow in raster fly cutting, in mm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub max_swing_radius_mm: Option<f64>,
    /// How far the nose's arc must run from the tip on the leading side, in degrees.
    pub min_lead_deg: f64,
    /// How far the nose's arc must run from the tip on the trailing side, in degrees.
    pub min_trail_deg: f64,
    /// The leading and the trailing angle together, in degrees. This is the least window of a tool
    /// that is set at an angle to suit the part.
    pub min_window_deg: f64,
    /// The least clearance angle at which the flank does not rub in turning a part that is
    /// concave or not symmetric, in degrees.
    #[serde(default, skip_serializing_if = "is_default")]
    pub min_clearance_deg: Option<f64>,
}

/// What one place on a part, or several together, ask of a tool. Lengths are in mm.
#[derive(Debug, Clone, Copy)]
pub struct Needs {
    /// The largest nose radius that does not gouge. It is infinite where there is no hollow.
    pub largest_nose: f64,
    /// The largest swing radius that does not gouge.
    pub largest_swing: f64,
    /// The least and the most sine of the angle from the tip to where the nose touches. The
    /// angle is positive on the leading side.
    pub touches: (f64, f64),
    /// The curvature along the cut that the flank must clear, which is positive in a hollow.
    pub hollow_along_cut: f64,
    /// The slope along the cut, up or down, that the flank must clear as well.
    pub slope_along_cut: f64,
}

impl Needs {
    /// Combines the needs of two places into what a tool needs in order to cut both.
    pub fn and(self, other: Self) -> Self {
        Self {
            largest_nose: smaller(other.largest_nose, self.largest_nose),
            largest_swing: smaller(other.largest_swing, self.largest_swing),
            touches: (
                smaller(other.touches.0, self.touches.0),
                larger(other.touches.1, self.touches.1),
            ),
            hollow_along_cut: larger(other.hollow_along_cut, self.hollow_along_cut),
            slope_along_cut: larger(other.slope_along_cut, self.slope_along_cut),
        }
    }

    /// The sine of the largest angle from the tip at which the nose touches, on either side.
    pub fn furthest_touch(&self) -> f64 {
        larger(self.touches.1, -self.touches.0)
    }

    /// How far from the tip the nose touches, on the leading and on the trailing side, in degrees.
    pub fn touches_deg(&self) -> [f64; 2] {
        [self.touches.1, -self.touches.0].map(|sin| sin.asin().to_degrees())
    }
}

/// Returns how far round the nose the edge is in the material, in degrees from where it touches the
/// finished surface. `nose` and `depth` must be in the same unit.
pub fn reach_deg(nose: f64, depth: f64) -> f64 {
    (1.0 - depth / nose).max(0.0).acos().to_degrees()
}
