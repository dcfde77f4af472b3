//! A micro-milling cut as the user states it.

use super::unstated::{is_unstated, unstated};
use crate::error::{Problem, Result};
use crate::input::{Field, is_default};
use crate::material::{Material, ToolMaterial};
use crate::process::{Instrument, Limits, Target, Trial};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A micro-milling cut, in which an end mill finishes a floor in parallel passes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct MicroMill {
    /// The end mill.
    pub tool: EndMill,
    /// The speed, the feed, and the depth and width of cut.
    pub cut: MillingConditions,
    /// What the part is made of, if that is known.
    #[serde(default, skip_serializing_if = "is_default")]
    pub material: Option<Material>,
    /// The coefficient of friction between the tool and the part, which sets the minimum chip. The
    /// default is 0.3, and a friction test overrides it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub friction: Option<f64>,
    /// A test cut from which the friction is worked out, if one was made.
    #[serde(default, skip_serializing_if = "is_default")]
    pub friction_test: FrictionTest,
    /// The measured forces, which Shi's swept model and the deflection need.
    #[serde(default, skip_serializing_if = "is_default")]
    pub force: MillingForce,
    /// The tool's first mode of vibration, which the deflection needs.
    #[serde(default, skip_serializing_if = "is_default")]
    pub modal: Modal,
    /// The finish that is wanted, if any.
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Target,
    /// What the material, the tool and the machine allow.
    #[serde(default, skip_serializing_if = "is_default")]
    pub limits: Limits,
    /// The instrument that measures the finish.
    #[serde(default, skip_serializing_if = "is_default")]
    pub instrument: Instrument,
    /// Earlier cuts, with the finish that each one measured.
    #[serde(default, skip_serializing_if = "is_default")]
    pub trials: Vec<Trial>,
}

/// An end mill with a flat, bull-nosed or ball end. Give the edge radius, or else a measured tip
/// radius, or Shi's three radii and two angles.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct EndMill {
    /// The diameter over the flutes, in mm.
    pub diameter_mm: f64,
    /// The number of teeth, which are evenly spaced.
    pub flutes: usize,
    /// What the cutting edge is made of. The default is carbide.
    #[serde(default, skip_serializing_if = "is_default")]
    pub material: Option<ToolMaterial>,
    /// The radial run-out, as the total reading of an indicator, in µm.
    pub runout_um: f64,
    /// The axial run-out, as the total reading of an indicator under the teeth, in µm. The default
    /// is 0.
    #[serde(default, skip_serializing_if = "is_default")]
    pub axial_runout_um: Option<f64>,
    /// The radius that is ground on the corner, in µm. Half the diameter makes a ball end.
    #[serde(default, skip_serializing_if = "is_default")]
    pub corner_radius_um: Option<f64>,
    /// The radius of the edge's rounding, in µm. It says how blunt the edge is, and sets the
    /// minimum chip.
    #[serde(default, skip_serializing_if = "is_default")]
    pub edge_radius_um: Option<f64>,
    /// The helix angle, Shi's γ, in degrees. It is negative infinity where it is left out.
    #[serde(default = "unstated", skip_serializing_if = "is_unstated")]
    pub helix_deg: f64,
    /// The angle between the minor and the back edge, Shi's δ, in degrees. It is negative infinity
    /// where it is left out.
    #[serde(default = "unstated", skip_serializing_if = "is_unstated")]
    pub edge_angle_deg: f64,
    /// The radius of the minor edge, Shi's R₁, in µm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub minor_edge_radius_um: Option<f64>,
    /// The radius of the major edge, Shi's r₁, in µm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub major_edge_radius_um: Option<f64>,
    /// The radius of the back edge, Shi's r₂, in µm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub back_edge_radius_um: Option<f64>,
    /// The measured radius of the tip, in µm. It takes the place of Shi's rule, and serves for the
    /// corner and the edge where they are not given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tip_radius_um: Option<f64>,
    /// How steeply the end edge rises from the tip towards the axis, in degrees. The default is 5.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dish_deg: Option<f64>,
}

/// The speed, feed, depth and width of a milling cut. Give the feed per minute, per revolution or
/// per tooth.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct MillingConditions {
    /// The spindle speed, in revolutions per minute.
    pub spindle_rpm: f64,
    /// The feed rate, in mm/min.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_mm_min: Option<f64>,
    /// The feed of all the teeth together, in µm per revolution.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    /// The feed from one tooth to the next, in µm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_tooth: Option<f64>,
    /// The axial depth of cut, in µm.
    pub depth_um: f64,
    /// The radial depth of cut, which is also the step between passes, in µm.
    pub width_um: f64,
}

/// An orthogonal cut in the same material, whose forces give the friction. Give both forces, or
/// neither.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FrictionTest {
    /// The force along the cutting direction, in N.
    #[serde(default, skip_serializing_if = "is_default")]
    pub cutting_n: Option<f64>,
    /// The force square to the surface, in N.
    #[serde(default, skip_serializing_if = "is_default")]
    pub thrust_n: Option<f64>,
    /// The rake angle of the tool in the test, in degrees. The default is 0.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rake_deg: Option<f64>,
}

/// The peak forces that were measured while milling. In another cut they scale with the chip's
/// area.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct MillingForce {
    /// The peak force along the feed, in N. It is negative infinity where it is left out.
    #[serde(default = "unstated", skip_serializing_if = "is_unstated")]
    pub feed_n: f64,
    /// The peak force across the feed, which deflects the tool, in N. It is negative infinity where
    /// it is left out.
    #[serde(default = "unstated", skip_serializing_if = "is_unstated")]
    pub normal_n: f64,
    /// The peak force divided by the least force in a tooth period. The default is 2.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dynamic_coefficient: Option<f64>,
    /// The cut in which the forces were measured, if it was not the case's own.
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
    /// The feed of that cut, in µm per revolution.
    #[serde(skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    /// The axial depth of that cut, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub depth_um: Option<f64>,
    /// The width of that cut, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub width_um: Option<f64>,
}

/// The tool's first mode of vibration, from an impact test. Give all three values, or none.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Modal {
    /// The modal mass, in kg.
    #[serde(default, skip_serializing_if = "is_default")]
    pub mass_kg: Option<f64>,
    /// The damping coefficient, in N·s/m.
    #[serde(default, skip_serializing_if = "is_default")]
    pub damping_n_s_m: Option<f64>,
    /// The modal stiffness, in N/m.
    #[serde(default, skip_serializing_if = "is_default")]
    pub stiffness_n_m: Option<f64>,
}

/// The value of a key that is optional on its own, but is needed here. If it is missing, the error
/// ends with the sentence `purpose`.
pub(super) fn needed(field: &Field, given: Option<f64>, purpose: &str) -> Result<f64> {
    let missing = || Problem::new(field.path, format!("{} is missing. {purpose}", field.label));
    given.ok_or_else(missing)
}
