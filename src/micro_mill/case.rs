//! A micro-milling cut as the user states it.

use super::deflection::Oscillator;
use super::fields::{
    CORNER, DAMPING, DISH, DYNAMIC, EDGE, FEED_FORCE, FORCE_DEPTH, FORCE_FEED, FORCE_WIDTH, MASS,
    MINOR, NORMAL_FORCE, RUNOUT, STIFFNESS, TIP, WIDTH,
};
use super::swept;
use super::teeth::Mill;
use super::unstated::{is_unstated, stated, unstated};
use crate::error::{Problem, Result, require};
use crate::input::{Edit, Field, is_default};
use crate::process::{Instrument, Limits, Process, Target, Trial};
use crate::text::message;
use crate::units::{Unit, round_to, significant};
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

impl MicroMill {
    pub(crate) fn mill(&self) -> Result<Mill> {
        let (tool, feed, edge) = (&self.tool, self.feed()?, self.tool.edge_radius()?);
        let diameter = 1e3 * tool.diameter_mm;
        let (edge_field, edge_name) = match (tool.edge_radius_um, tool.tip_radius_um) {
            (Some(_), _) => (&EDGE, "The edge radius"),
            (None, Some(_)) => (&TIP, "The tip radius"),
            (None, None) => (&MINOR, "The tip radius"),
        };
        let (corner_field, corner) = match tool.corner_radius_um {
            Some(corner) => (&CORNER, corner),
            None => (&TIP, tool.tip_radius_um.unwrap_or(0.0)),
        };
        let limits = [
            (
                WIDTH.path,
                "The width of cut",
                self.cut.width_um,
                "the diameter",
                diameter,
            ),
            (
                edge_field.path,
                edge_name,
                edge,
                "a quarter of the diameter",
                diameter / 4.0,
            ),
            // A ball end must pass although its millimetres round on their way to µm.
            (
                corner_field.path,
                "The corner radius",
                corner,
                "half the diameter",
                round_to(diameter / 2.0, 12).max(diameter / 2.0),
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
                message!(
                    "{} ({}) cannot be more than {} ({}).",
                    name,
                    Unit::Um.given(value),
                    limit_name,
                    Unit::Um.given(limit)
                )
            );
        }
        Ok(Mill {
            radius: 0.5 * diameter,
            flutes: tool.flutes,
            runout: tool.runout_um,
            corner: corner.max(edge).min(0.5 * diameter),
            edge,
            is_one_tip: tool.corner_radius_um.or(tool.edge_radius_um).is_none(),
            dish: DISH.or_default(tool.dish_deg).to_radians(),
            min_chip: swept::min_chip(edge, self.friction()?),
            feed: feed.um_rev,
            width: self.cut.width_um,
            depth: self.cut.depth_um,
        })
    }

    /// Whether the case has forces. One without the other is an error.
    pub(crate) fn has_forces(&self) -> Result<bool> {
        let (feed, normal) = (stated(self.force.feed_n), stated(self.force.normal_n));
        if feed.or(normal).is_none() {
            return Ok(false);
        }
        let purpose = "Give both forces, or neither.";
        needed(&FEED_FORCE, feed, purpose)?;
        needed(&NORMAL_FORCE, normal, purpose).map(|_| true)
    }

    /// The cut in which the forces were measured.
    fn measured_cut(&self, mill: &Mill) -> Mill {
        let given = &self.force.measured_at;
        Mill {
            feed: given.feed_um_rev.unwrap_or(mill.feed),
            depth: given.depth_um.unwrap_or(mill.depth),
            width: given.width_um.unwrap_or(mill.width),
            ..*mill
        }
    }

    /// The forces of this cut over the measured ones: the ratio of the largest chips' areas.
    pub(crate) fn force_scale(&self) -> Result<f64> {
        let mill = self.mill()?;
        let (measured, area) = (self.measured_cut(&mill), |mill: &Mill| {
            mill.depth * mill.thickest_chip()
        });
        Ok(if measured == mill {
            1.0
        } else {
            area(&mill) / area(&measured)
        })
    }

    /// Edits that write down which cut the forces belong to, so that they follow a change to it.
    pub(crate) fn pin_readings(&self) -> Result<Vec<Edit>> {
        if !self.has_forces()? {
            return Ok(Vec::new());
        }
        let measured = self.measured_cut(&self.mill()?);
        Ok(vec![
            Edit::new(&FORCE_FEED, round_to(measured.feed, 12)),
            Edit::new(&FORCE_DEPTH, measured.depth),
            Edit::new(&FORCE_WIDTH, measured.width),
        ])
    }

    /// The tool as a vibrating mass, if the case has modal parameters and forces.
    pub(crate) fn oscillator(&self) -> Result<Option<Oscillator>> {
        let has_forces = self.has_forces()?;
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
        if !has_forces {
            return Ok(None);
        }
        Ok(Some(Oscillator {
            natural: (stiffness / mass).sqrt(),
            damping_ratio,
            static_um: 1e6 * self.force_scale()? * self.force.normal_n / stiffness,
            force_ratio: DYNAMIC.or_default(self.force.dynamic_coefficient),
            flutes: self.tool.flutes,
        }))
    }
}
