//! A face cut as the user states it.

use crate::edge::{RadiusIn, Shape, StatedNose};
use crate::error::Result;
use crate::input::is_default;
use crate::material::{Material, ToolMaterial};
use crate::process::{Instrument, Limits, Target, Trial};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A face cut: one pass of a fly head whose circle spans the whole width of the part.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FaceCut {
    /// The tool, and the radius at which the head swings it.
    pub tool: FaceCutTool,
    /// The speed, the feed and the depth of cut.
    pub cut: FaceCutConditions,
    /// What the part is made of, if that is known.
    #[serde(default, skip_serializing_if = "is_default")]
    pub material: Option<Material>,
    /// The size of the part, and how flat it must be.
    pub part: FaceCutPart,
    /// The tilt of the head, in µrad. It lifts the back of the head off the finished surface, and
    /// leaves the part hollow. The default is 0.
    #[serde(default, skip_serializing_if = "is_default")]
    pub head_tilt_urad: Option<f64>,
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

/// The tool of a face cut, as it sits in the fly head.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FaceCutTool {
    /// The radius of the tool's nose, in mm.
    pub nose_radius_mm: f64,
    /// What the cutting edge is made of. The default is diamond.
    #[serde(default, skip_serializing_if = "is_default")]
    pub material: Option<ToolMaterial>,
    /// The distance from the spindle axis to the tool's tip, in mm.
    pub swing_radius_mm: f64,
    /// The radius of the rounding between the rake face and the flank, in µm. Without it, the edge
    /// is taken as sharp.
    #[serde(default, skip_serializing_if = "is_default")]
    pub edge_radius_um: Option<f64>,
    /// The rake angle, in degrees. The default is 0.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rake_deg: Option<f64>,
    /// The clearance angle, in degrees. It counts only for a nose radius that is a cylinder's.
    #[serde(default, skip_serializing_if = "is_default")]
    pub clearance_deg: Option<f64>,
    /// What the nose radius describes. The default is the outline, as seen along the cut.
    #[serde(default, skip_serializing_if = "is_default")]
    pub radius_in: Option<RadiusIn>,
    /// The width of the straight part of the tip, which lies level with the surface, in µm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub flat_um: Option<f64>,
    /// The angle from the surface up to the flank that faces the uncut material, in degrees.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lead_deg: Option<f64>,
    /// The angle from the finished surface up to the flank that faces it, in degrees.
    #[serde(default, skip_serializing_if = "is_default")]
    pub trail_deg: Option<f64>,
}

impl FaceCutTool {
    /// The nose, with the angles that shape it.
    pub(crate) fn nose(&self) -> StatedNose {
        StatedNose {
            radius: self.nose_radius_mm,
            radius_in: self.radius_in,
            rake_deg: self.rake_deg,
            clearance_deg: self.clearance_deg,
        }
    }

    /// The flat, the flanks and the form of the nose.
    pub(crate) fn shape(&self) -> Result<Shape> {
        Ok(Shape::new(self.flat_um, self.lead_deg, self.trail_deg)?.with_form(self.nose().form()?))
    }
}

/// The speed, feed and depth of a face cut. Give the spindle speed or the cutting speed, and one of
/// the two feeds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FaceCutConditions {
    /// The spindle speed, in revolutions per minute.
    #[serde(default, skip_serializing_if = "is_default")]
    pub spindle_rpm: Option<f64>,
    /// The cutting speed of the tool's tip, in m/s.
    #[serde(default, skip_serializing_if = "is_default")]
    pub speed_m_s: Option<f64>,
    /// The feed rate, in mm/min.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_mm_min: Option<f64>,
    /// The feed, in µm per revolution.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    /// The depth of cut, in µm, from the uncut surface down to the bottom of the marks.
    pub depth_um: f64,
}

/// The rectangular part that is faced. It lies in the middle, under the head's circle.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FaceCutPart {
    /// The length of the part along the feed, in mm.
    pub length_mm: f64,
    /// The width of the part across the feed, in mm.
    pub width_mm: f64,
    /// The deepest hollow that the tilt may leave, in nm. A cut that passes this figure misses. The
    /// default of 158, a quarter wave of red laser light, only warns.
    #[serde(default, skip_serializing_if = "is_default")]
    pub flatness_nm: Option<f64>,
}
