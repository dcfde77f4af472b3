//! A micro-milling cut as the user states it.

use super::unstated::{is_unstated, unstated};
use crate::error::{Problem, Result};
use crate::input::{Field, is_default};
use crate::process::{Instrument, Limits, Target, Trial};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct MicroMill {
    pub tool: EndMill,
    pub cut: MillingConditions,
    #[serde(default, skip_serializing_if = "is_default")]
    pub friction: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub friction_test: FrictionTest,
    #[serde(default, skip_serializing_if = "is_default")]
    pub force: MillingForce,
    #[serde(default, skip_serializing_if = "is_default")]
    pub modal: Modal,
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Target,
    #[serde(default, skip_serializing_if = "is_default")]
    pub limits: Limits,
    #[serde(default, skip_serializing_if = "is_default")]
    pub instrument: Instrument,
    #[serde(default, skip_serializing_if = "is_default")]
    pub trials: Vec<Trial>,
}

/// Give the edge radius, or else a measured tip radius or Shi's three radii and two angles.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct EndMill {
    pub diameter_mm: f64,
    pub flutes: usize,
    pub runout_um: f64,
    /// Half the diameter is a ball end.
    #[serde(default, skip_serializing_if = "is_default")]
    pub corner_radius_um: Option<f64>,
    /// How blunt the edge is, which sets the minimum chip.
    #[serde(default, skip_serializing_if = "is_default")]
    pub edge_radius_um: Option<f64>,
    /// Negative infinity where it is left out.
    #[serde(default = "unstated", skip_serializing_if = "is_unstated")]
    pub helix_deg: f64,
    /// Negative infinity where it is left out.
    #[serde(default = "unstated", skip_serializing_if = "is_unstated")]
    pub edge_angle_deg: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub minor_edge_radius_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub major_edge_radius_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub back_edge_radius_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub tip_radius_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub dish_deg: Option<f64>,
}

/// Give the feed per minute or per revolution.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct MillingConditions {
    pub spindle_rpm: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_mm_min: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    pub depth_um: f64,
    pub width_um: f64,
}

/// An orthogonal cut in the same material.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FrictionTest {
    #[serde(default, skip_serializing_if = "is_default")]
    pub cutting_n: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub thrust_n: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub rake_deg: Option<f64>,
}

/// Measured peaks. In another cut they scale with the chip's area.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct MillingForce {
    /// Negative infinity where it is left out.
    #[serde(default = "unstated", skip_serializing_if = "is_unstated")]
    pub feed_n: f64,
    /// Negative infinity where it is left out.
    #[serde(default = "unstated", skip_serializing_if = "is_unstated")]
    pub normal_n: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub dynamic_coefficient: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub measured_at: MeasuredAt,
}

impl Default for MillingForce {
    fn default() -> Self {
        Self {
            feed_n: unstated(),
            normal_n: unstated(),
            dynamic_coefficient: None,
            measured_at: MeasuredAt::default(),
        }
    }
}

/// The cut in which the forces were measured, where it differs from the case's.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct MeasuredAt {
    #[serde(skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub depth_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub width_um: Option<f64>,
}

/// The tool's first mode of vibration. Give all three, or none.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Modal {
    #[serde(default, skip_serializing_if = "is_default")]
    pub mass_kg: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub damping_n_s_m: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub stiffness_n_m: Option<f64>,
}

/// For a key that is optional on its own, but that `purpose` needs.
pub(super) fn needed(field: &Field, given: Option<f64>, purpose: &str) -> Result<f64> {
    let missing = || Problem::new(field.path, format!("{} is missing. {purpose}", field.label));
    given.ok_or_else(missing)
}
