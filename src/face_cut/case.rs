//! A face cut as the user states it.

use super::fields::{SPEED, WIDTH};
use super::head::Head;
use crate::edge::Shape;
use crate::edge::fields::SWING;
use crate::error::{Problem, Result, require};
use crate::input::{at_most_one, is_default};
use crate::process::cutting::{DEPTH, SPINDLE};
use crate::process::grooves::Grooves;
use crate::process::sharpness::{EdgeRounding, RUBBING, SHEARING};
use crate::process::{Instrument, Limits, Process, Target, Trial};
use crate::text::message;
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;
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

impl FaceCut {
    pub(super) fn rpm(&self) -> Result<f64> {
        let cut = &self.cut;
        at_most_one(&[(&SPINDLE, cut.spindle_rpm), (&SPEED, cut.speed_m_s)])?;
        let from_speed = cut
            .speed_m_s
            .map(|speed| 60e3 * speed / (TAU * self.tool.swing_radius_mm));
        let rpm = (cut.spindle_rpm.or(from_speed))
            .ok_or(Problem::new(SPINDLE.path, "cut.spindle_rpm is missing."))?;
        let blame = |error: Problem| error.within("At this swing radius").blaming(SPEED.path);
        SPINDLE.check(rpm).map(|()| rpm).map_err(blame)
    }

    pub(crate) fn head(&self) -> Result<Head> {
        let (tool, feed) = (&self.tool, self.feed()?);
        let head = Head {
            grooves: Grooves {
                nose: 1e3 * tool.nose_radius_mm,
                shape: Shape::new(tool.flat_um, tool.lead_deg, tool.trail_deg)?,
                feed: feed.um_rev,
                depth: self.cut.depth_um,
                shake: None,
            },
            swing: 1e3 * tool.swing_radius_mm,
            tilt: 1e-6 * self.head_tilt_urad.unwrap_or(0.0),
            length: 1e3 * self.part.length_mm,
            width: 1e3 * self.part.width_mm,
        };
        head.grooves.edge().check_swing(head.swing)?;
        head.grooves
            .edge()
            .check_depth(&DEPTH, head.grooves.depth)?;
        require!(
            head.width <= 1.98 * head.swing,
            WIDTH.path,
            message!(
                "The head's circle must span the part. At this swing radius the width can be up to {}.",
                Unit::UmAsMm.upper_limit(1.98 * head.swing)
            )
        );
        require!(
            head.grooves.feed <= 0.05 * head.swing,
            SWING.path,
            "The swing radius must be at least 20 times the feed per rev, or the marks are no longer arcs."
        );
        Ok(head)
    }

    /// The rounding of the edge, if the case gives its radius.
    pub(crate) fn rounding(&self) -> Option<EdgeRounding> {
        self.tool.edge_radius_um.map(|radius| EdgeRounding {
            radius,
            rake_deg: self.tool.rake_deg.unwrap_or(0.0),
            rubbing_below: RUBBING.or_default(None),
            shearing_from: SHEARING.or_default(None),
        })
    }
}
