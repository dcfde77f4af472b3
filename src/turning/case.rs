//! A turning cut as the user states it.

use super::fields::{AMPLITUDE, DIAMETER, FREQUENCY, RUBBING, SHEARING, SPEED};
use super::grooves::{Grooves, MAX_NEIGHBOURS, Shake};
use super::sharpness::Edge;
use crate::error::require;
use crate::input::{at_most_one, is_default};
use crate::process::Process;
use crate::process::cutting::{DEPTH, SPINDLE, check_depth};
use crate::units::Unit;
use crate::{Error, Result, Target};
use serde::{Deserialize, Serialize};
use std::f64::consts::PI;
use tsify::Tsify;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Turning {
    pub tool: TurningTool,
    pub cut: TurningConditions,
    #[serde(default, skip_serializing_if = "is_default")]
    pub vibration: Vibration,
    #[serde(default, skip_serializing_if = "is_default")]
    pub sharpness: Sharpness,
    #[serde(default, skip_serializing_if = "is_default")]
    pub optics: Light,
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Target,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct TurningTool {
    pub nose_radius_mm: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub edge_radius_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub rake_deg: Option<f64>,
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
}

/// Of the tip, into and out of the face.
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

impl TurningConditions {
    fn diameter(&self, purpose: &str) -> Result<f64> {
        let missing = || Error::new(DIAMETER.path, format!("{purpose} needs the diameter."));
        self.diameter_mm.ok_or_else(missing)
    }

    pub(super) fn rpm(&self) -> Result<f64> {
        at_most_one(&[(&SPINDLE, self.spindle_rpm), (&SPEED, self.speed_m_s)])?;
        let Some(speed) = self.speed_m_s else {
            return (self.spindle_rpm)
                .ok_or(Error::new(SPINDLE.path, "cut.spindle_rpm is missing."));
        };
        let rpm = 60e3 * speed / (PI * self.diameter("A cutting speed")?);
        let blame = |error: Error| Error::new(SPEED.path, format!("At this diameter: {error}"));
        SPINDLE.check(rpm).map(|()| rpm).map_err(blame)
    }
}

impl Turning {
    pub(super) fn grooves(&self) -> Result<Grooves> {
        let feed = self.feed()?;
        let grooves = Grooves {
            nose: 1e3 * self.tool.nose_radius_mm,
            feed: feed.um_rev,
            depth: self.cut.depth_um,
            shake: self.shake(feed.rpm)?,
        };
        check_depth(&DEPTH, grooves.depth, grooves.nose)?;
        let room = grooves.depth.min(grooves.nose - grooves.depth);
        require!(
            grooves.amplitude() < room,
            AMPLITUDE.path,
            "The vibration must be under {}, or the nose leaves the cut or is buried in it.",
            Unit::UmAsNm.quote(room)
        );
        require!(
            grooves.neighbours() <= MAX_NEIGHBOURS,
            feed.field.path,
            "The feed is too fine for this vibration: {} revolutions would reach each groove, \
             and the limit is {MAX_NEIGHBOURS}.",
            grooves.neighbours()
        );
        Ok(grooves)
    }

    fn shake(&self, rpm: f64) -> Result<Option<Shake>> {
        let Some(amplitude_nm) = self.vibration.amplitude_nm.filter(|&nm| nm > 0.0) else {
            return Ok(None);
        };
        let Some(frequency) = self.vibration.frequency_hz else {
            return Err(Error::new(
                FREQUENCY.path,
                "A vibration needs its frequency.",
            ));
        };
        let waves_per_rev = 60.0 * frequency / rpm;
        Ok(Some(Shake {
            amplitude: 1e-3 * amplitude_nm,
            waves_per_rev,
            wavelength: 1e3 * PI * self.cut.diameter("A vibration")? / waves_per_rev,
        }))
    }

    /// None without an edge radius.
    pub(super) fn edge(&self) -> Result<Option<Edge>> {
        let rubbing_below = RUBBING.or_default(self.sharpness.rubbing_below);
        let shearing_from = SHEARING.or_default(self.sharpness.shearing_from);
        require!(
            rubbing_below <= shearing_from,
            RUBBING.path,
            "Rubbing ({rubbing_below}) must end before shearing starts ({shearing_from})."
        );
        Ok(self.tool.edge_radius_um.map(|radius| Edge {
            radius,
            rake_deg: self.tool.rake_deg.unwrap_or(0.0),
            rubbing_below,
            shearing_from,
        }))
    }
}
