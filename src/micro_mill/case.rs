//! A micro-milling cut as the user states it.

use super::deflection::Oscillator;
use super::fields::{DAMPING, DISH, DYNAMIC, MASS, RUNOUT, STIFFNESS, TIP, WIDTH};
use super::swept;
use super::teeth::Mill;
use crate::error::require;
use crate::input::{Field, is_default};
use crate::process::Process;
use crate::units::{Unit, significant};
use crate::{Error, Result, Target};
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
    pub force: MillingForce,
    #[serde(default, skip_serializing_if = "is_default")]
    pub modal: Modal,
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Target,
}

/// Give the three edge radii, or a measured tip radius.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct EndMill {
    pub diameter_mm: f64,
    pub flutes: usize,
    pub runout_um: f64,
    pub helix_deg: f64,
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

/// Measured peaks. They do not follow the cut when it changes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct MillingForce {
    pub feed_n: f64,
    pub normal_n: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub dynamic_coefficient: Option<f64>,
}

/// All three, or none.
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
    let missing = || Error::new(field.path, format!("{} is missing. {purpose}", field.label));
    given.ok_or_else(missing)
}

impl MicroMill {
    pub(super) fn mill(&self) -> Result<Mill> {
        let (tool, feed, tip) = (&self.tool, self.feed()?, self.tool.tip_radius()?);
        let diameter = 1e3 * tool.diameter_mm;
        let tip_field = tool.tip_radius_um.map_or(&super::fields::MINOR, |_| &TIP);
        let limits = [
            (
                WIDTH.path,
                "The width of cut",
                self.cut.width_um,
                "the diameter",
                diameter,
            ),
            (
                tip_field.path,
                "The tip radius",
                tip,
                "a quarter of the diameter",
                diameter / 4.0,
            ),
            (
                RUNOUT.path,
                "The run-out",
                tool.runout_um,
                "a quarter of the diameter",
                diameter / 4.0,
            ),
            (
                feed.field.path,
                "The feed per rev",
                feed.um_rev,
                "a quarter of the diameter",
                diameter / 4.0,
            ),
        ];
        for (path, name, value, limit_name, limit) in limits {
            require!(
                value <= limit,
                path,
                "{name} ({}) cannot be more than {limit_name} ({}).",
                Unit::Um.quote(value),
                Unit::Um.quote(limit)
            );
        }
        Ok(Mill {
            radius: 0.5 * diameter,
            flutes: tool.flutes,
            runout: tool.runout_um,
            tip,
            dish: DISH.or_default(tool.dish_deg).to_radians(),
            min_chip: swept::min_chip(tip, self.friction()?),
            feed: feed.um_rev,
            width: self.cut.width_um,
            depth: self.cut.depth_um,
        })
    }

    /// None without modal parameters.
    pub(super) fn oscillator(&self) -> Result<Option<Oscillator>> {
        if is_default(&self.modal) {
            return Ok(None);
        }
        let purpose = "The deflection needs mass, damping and stiffness.";
        let mass = needed(&MASS, self.modal.mass_kg, purpose)?;
        let damping = needed(&DAMPING, self.modal.damping_n_s_m, purpose)?;
        let stiffness = needed(&STIFFNESS, self.modal.stiffness_n_m, purpose)?;
        let damping_ratio = 0.5 * damping / (stiffness * mass).sqrt();
        require!(
            (1e-4..=3.0).contains(&damping_ratio),
            DAMPING.path,
            "With this mass and stiffness the damping ratio is {}. It must be from 0.0001 to 3; \
             tools have about 0.05.",
            significant(damping_ratio, 2)
        );
        Ok(Some(Oscillator {
            natural: (stiffness / mass).sqrt(),
            damping_ratio,
            static_um: 1e6 * self.force.normal_n / stiffness,
            force_ratio: DYNAMIC.or_default(self.force.dynamic_coefficient),
            flutes: self.tool.flutes,
        }))
    }
}
