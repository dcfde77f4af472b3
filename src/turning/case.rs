//! A turning cut as the user states it.

use super::fields::{AMPLITUDE, DIAMETER, FREQUENCY, RUBBING, SHEARING, SPEED};
use super::part::Roughing;
use crate::edge::Shape;
use crate::error::{Problem, Result, require};
use crate::input::{at_most_one, is_default};
use crate::part::Part;
use crate::process::cutting::{DEPTH, SPINDLE};
use crate::process::grooves::{Grooves, MAX_NEIGHBOURS, Shake};
use crate::process::sharpness::EdgeRounding;
use crate::process::{Instrument, Limits, Process, Target, Trial};
use crate::text::message;
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use std::f64::consts::PI;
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

impl Turning {
    /// Where the cutting speed is taken, which is the part's rim unless the case names a place.
    pub(super) fn diameter_mm(&self) -> Option<f64> {
        self.cut
            .diameter_mm
            .or(self.part.as_ref().map(|part| part.diameter_mm))
    }

    fn diameter(&self, purpose: &str) -> Result<f64> {
        let missing = || Problem::new(DIAMETER.path, format!("{purpose} needs the diameter."));
        self.diameter_mm().ok_or_else(missing)
    }

    pub(super) fn rpm(&self) -> Result<f64> {
        at_most_one(&[
            (&SPINDLE, self.cut.spindle_rpm),
            (&SPEED, self.cut.speed_m_s),
        ])?;
        let Some(speed) = self.cut.speed_m_s else {
            return (self.cut.spindle_rpm)
                .ok_or(Problem::new(SPINDLE.path, "cut.spindle_rpm is missing."));
        };
        let rpm = 60e3 * speed / (PI * self.diameter("A cutting speed")?);
        let blame = |error: Problem| error.within("At this diameter").blaming(SPEED.path);
        SPINDLE.check(rpm).map(|()| rpm).map_err(blame)
    }

    /// As the tool would leave them on a flat.
    pub(crate) fn grooves(&self) -> Result<Grooves> {
        let feed = self.feed()?;
        let grooves = Grooves {
            nose: 1e3 * self.tool.nose_radius_mm,
            shape: Shape::new(self.tool.flat_um, self.tool.lead_deg, self.tool.trail_deg)?,
            feed: feed.um_rev,
            depth: self.cut.depth_um,
            shake: self.shake(feed.rpm)?,
        };
        grooves.edge().check_depth(&DEPTH, grooves.depth)?;
        let room = match grooves.shape.has_flanks() {
            true => grooves.depth,
            false => grooves.depth.min(grooves.nose - grooves.depth),
        };
        require!(
            grooves.amplitude() < room,
            AMPLITUDE.path,
            message!(
                "The vibration must be under {}, or the nose leaves the cut or is buried in it.",
                Unit::UmAsNm.upper_limit(room)
            )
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
            return Err(Problem::new(
                FREQUENCY.path,
                "A vibration needs its frequency.",
            ));
        };
        let waves_per_rev = 60.0 * frequency / rpm;
        Ok(Some(Shake {
            amplitude: 1e-3 * amplitude_nm,
            waves_per_rev,
            wavelength: 1e3 * PI * self.diameter("A vibration")? / waves_per_rev,
        }))
    }

    /// The rounding of the edge, if the case gives its radius.
    pub(crate) fn edge(&self) -> Result<Option<EdgeRounding>> {
        let rubbing_below = RUBBING.or_default(self.sharpness.rubbing_below);
        let shearing_from = SHEARING.or_default(self.sharpness.shearing_from);
        require!(
            rubbing_below <= shearing_from,
            RUBBING.path,
            "Rubbing ({rubbing_below}) must end before shearing starts ({shearing_from})."
        );
        Ok(self.tool.edge_radius_um.map(|radius| EdgeRounding {
            radius,
            rake_deg: self.tool.rake_deg.unwrap_or(0.0),
            rubbing_below,
            shearing_from,
        }))
    }
}
