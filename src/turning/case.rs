//! A turning cut as the user states it.

use super::part::Roughing;
use crate::input::is_default;
use crate::part::Part;
use crate::process::{Instrument, Limits, Target, Trial};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Turning {
    pub tool: TurningTool,
    pub cut: TurningConditions,
    #[serde(default, skip_serializing_if = "is_default")]
    pub part: Option<Part>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub roughing: Roughing,
    #[serde(default, skip_serializing_if = "is_default")]
    pub vibration: Vibration,
    #[serde(default, skip_serializing_if = "is_default")]
    pub sharpness: Sharpness,
    #[serde(default, skip_serializing_if = "is_default")]
    pub optics: Light,
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Target,
    #[serde(default, skip_serializing_if = "is_default")]
    pub limits: Limits,
    #[serde(default, skip_serializing_if = "is_default")]
    pub instrument: Instrument,
    #[serde(default, skip_serializing_if = "is_default")]
    pub trials: Vec<Trial>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct TurningTool {
    pub nose_radius_mm: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub edge_radius_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub rake_deg: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub flat_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lead_deg: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub trail_deg: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub clearance_deg: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub height_mm: Option<f64>,
}

/// Give the spindle speed, or the cutting speed and a diameter; and one of the two feeds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct TurningConditions {
    #[serde(default, skip_serializing_if = "is_default")]
    pub spindle_rpm: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub speed_m_s: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub diameter_mm: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_mm_min: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    pub depth_um: f64,
    /// Whether the feed rises wherever the part's curvature would leave lower cusps.
    #[serde(default, skip_serializing_if = "is_default")]
    pub hold_cusp: bool,
}

/// A sine motion of the tool's tip, into and out of the face.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Vibration {
    #[serde(default, skip_serializing_if = "is_default")]
    pub amplitude_nm: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub frequency_hz: Option<f64>,
}

/// Chip thicknesses, in edge radii.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Sharpness {
    #[serde(default, skip_serializing_if = "is_default")]
    pub rubbing_below: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub shearing_from: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub wanted: Option<f64>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Light {
    #[serde(default, skip_serializing_if = "is_default")]
    pub wavelength_nm: Option<f64>,
}
