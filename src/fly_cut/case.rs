//! A fly cut as the user states it.

use super::fields::SCHEMA;

use super::{FlankWear, Fracture, Limits, Machine, Strategy, ToolPath};

use crate::error::Result;
use crate::input::{self, Edit, is_default};
use crate::part::Part;

use crate::process::{Instrument, Target, Trial};

use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FlyCut {
    pub tool: FlyCutTool,
    pub cut: FlyCutConditions,
    #[serde(default, skip_serializing_if = "is_default")]
    pub part: Option<Part>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shift_ratio: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Target,
    #[serde(default, skip_serializing_if = "is_default")]
    pub flank_wear: FlankWear,
    #[serde(default, skip_serializing_if = "is_default")]
    pub fractures: Vec<Fracture>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub ridge_pitch_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub path: Option<ToolPath>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub machine: Machine,
    #[serde(default, skip_serializing_if = "is_default")]
    pub limits: Limits,
    #[serde(default, skip_serializing_if = "is_default")]
    pub instrument: Instrument,
    #[serde(default, skip_serializing_if = "is_default")]
    pub trials: Vec<Trial>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutTool {
    pub nose_radius_mm: f64,
    pub swing_radius_mm: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rake_deg: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clearance_deg: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub turn_deg: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub flat_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lead_deg: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub trail_deg: Option<f64>,
}

/// Give the feed per minute or per revolution.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutConditions {
    pub strategy: Strategy,
    pub spindle_rpm: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub feed_mm_min: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub feed_um_rev: Option<f64>,
    pub step_um: f64,
    pub depth_um: f64,
}

impl FlyCut {
    /// Whether the case has a reading of flank wear, or a ridge.
    pub(crate) fn is_damaged(&self) -> bool {
        !self.fractures.is_empty() || !is_default(&self.flank_wear)
    }

    /// The case after `edits`, without its trials.
    pub(crate) fn edited(&self, edits: &[Edit]) -> Result<Self> {
        let mut value = serde_json::json!(Self {
            trials: Vec::new(),
            ..self.clone()
        });
        edits.iter().for_each(|edit| edit.apply(&mut value));
        input::read("case", &value, SCHEMA.fields)
    }
}
