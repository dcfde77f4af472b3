//! A face cut as the user states it.

use crate::input::is_default;
use crate::process::{Instrument, Limits, Target, Trial};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FaceCut {
    pub tool: FaceCutTool,
    pub cut: FaceCutConditions,
    pub part: FaceCutPart,
    #[serde(default, skip_serializing_if = "is_default")]
    pub head_tilt_urad: Option<f64>,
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
pub struct FaceCutTool {
    pub nose_radius_mm: f64,
    pub swing_radius_mm: f64,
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
}

/// Give the spindle speed or the cutting speed, and one of the two feeds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FaceCutConditions {
    #[serde(default, skip_serializing_if = "is_default")]
    pub spindle_rpm: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub speed_m_s: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_mm_min: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    pub depth_um: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FaceCutPart {
    pub length_mm: f64,
    pub width_mm: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub flatness_nm: Option<f64>,
}
