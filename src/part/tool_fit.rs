//! What a part asks of the tool that cuts it.

use crate::input::is_default;
use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct ToolFit {
    /// Whether the tool keeps to all of these, as far as the case describes it.
    pub fits: bool,
    /// The largest nose that enters the tightest hollow. Absent if there is no hollow.
    #[serde(default, skip_serializing_if = "is_default")]
    pub max_nose_radius_mm: Option<f64>,
    /// The same for the swing, in raster fly cutting.
    #[serde(default, skip_serializing_if = "is_default")]
    pub max_swing_radius_mm: Option<f64>,
    /// How far the nose's arc must run on each side of the tip.
    pub min_lead_deg: f64,
    pub min_trail_deg: f64,
    /// The two together, which is the least window of a tool that is set at an angle to suit.
    pub min_window_deg: f64,
    /// In turning a concave part.
    #[serde(default, skip_serializing_if = "is_default")]
    pub min_clearance_deg: Option<f64>,
}

/// How far round the nose the edge is in the material, from where it touches the finished surface.
pub fn reach_deg(nose: f64, depth: f64) -> f64 {
    (1.0 - depth / nose).max(0.0).acos().to_degrees()
}
