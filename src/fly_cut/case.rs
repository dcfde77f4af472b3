//! A fly cut as the user states it.

use super::fields::SCHEMA;

use super::{FlankWear, Fracture, Limits, Machine, Strategy, ToolPath};

use crate::edge::{RadiusIn, Shape, StatedNose};
use crate::error::Result;
use crate::input::{self, Edit, is_default};
use crate::part::{Part, Roughing};

use crate::material::{Material, ToolMaterial};
use crate::process::{Instrument, Target, Trial};

use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A raster fly cut as the user states it: the tool, the cutting conditions and all that is
/// optional.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FlyCut {
    /// The size and the shape of the tool.
    pub tool: FlyCutTool,
    /// The strategy, the spindle speed, the feed, the step and the depth of cut.
    pub cut: FlyCutConditions,
    /// What the part is made of, if that is known.
    #[serde(default, skip_serializing_if = "is_default")]
    pub material: Option<Material>,
    /// The part to be cut. Without one, the surface is flat.
    #[serde(default, skip_serializing_if = "is_default")]
    pub part: Option<Part>,
    /// The blank, and how it is roughed down to the part.
    #[serde(default, skip_serializing_if = "is_default")]
    pub roughing: Roughing,
    /// How far the marks of each pass trail those of the pass before, as a share of the feed per
    /// revolution. The default is 0. A tool path sets the shift itself, and this is then not used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shift_ratio: Option<f64>,
    /// The roughness that the surface must meet.
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Target,
    /// The reading of flank wear that was taken from the chips, if there is one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub flank_wear: FlankWear,
    /// The ridges that were seen on the chips, each of which shows a notch in the edge.
    #[serde(default, skip_serializing_if = "is_default")]
    pub fractures: Vec<Fracture>,
    /// The step of the cut whose chips showed the ridges, or its feed per revolution if it was
    /// vertical, in µm. The default is that of the probing cut.
    #[serde(default, skip_serializing_if = "is_default")]
    pub ridge_pitch_um: Option<f64>,
    /// The tool path, which sets the machining time and the shift ratio.
    #[serde(default, skip_serializing_if = "is_default")]
    pub path: Option<ToolPath>,
    /// The timing errors of the machine, which decide whether it can hold the shift ratio.
    #[serde(default, skip_serializing_if = "is_default")]
    pub machine: Machine,
    /// The limits that the cut, and any advice about it, must keep within.
    #[serde(default, skip_serializing_if = "is_default")]
    pub limits: Limits,
    /// The instrument that measures the finish.
    #[serde(default, skip_serializing_if = "is_default")]
    pub instrument: Instrument,
    /// Earlier cuts, each with the roughness that was measured on it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub trials: Vec<Trial>,
}

/// The tool of a fly cutter. Without a flat or flank angles, its edge is one round arc.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutTool {
    /// The radius of the tool's nose, in mm.
    pub nose_radius_mm: f64,
    /// What the cutting edge is made of. The default is diamond.
    #[serde(default, skip_serializing_if = "is_default")]
    pub material: Option<ToolMaterial>,
    /// The distance from the spindle axis to the tool's tip, in mm.
    pub swing_radius_mm: f64,
    /// The rake angle, in degrees. It is needed to read flank wear, and for `radius_in`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rake_deg: Option<f64>,
    /// What the nose radius describes. The default is the outline, as seen along the cut.
    #[serde(default, skip_serializing_if = "is_default")]
    pub radius_in: Option<RadiusIn>,
    /// The clearance angle, in degrees. It is needed to read flank wear, and for `radius_in`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clearance_deg: Option<f64>,
    /// How far the tool is turned about the centre of its nose, in degrees. A positive angle brings
    /// unused edge to the tip.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub turn_deg: Option<f64>,
    /// The width of the straight part of the tip, which lies level with the surface, in µm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub flat_um: Option<f64>,
    /// The angle from the surface up to the flank that faces the uncut material, in degrees.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lead_deg: Option<f64>,
    /// The angle from the surface up to the flank that faces the finished surface, in degrees.
    #[serde(default, skip_serializing_if = "is_default")]
    pub trail_deg: Option<f64>,
}

impl FlyCutTool {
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

/// The cutting conditions of a fly cut. Give the feed either per minute or per revolution.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutConditions {
    /// Whether the feed runs along the swing or along the spindle axis.
    pub strategy: Strategy,
    /// The spindle speed, in revolutions per minute.
    pub spindle_rpm: f64,
    /// The feed rate, in mm/min.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub feed_mm_min: Option<f64>,
    /// The feed per revolution of the spindle, in µm.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub feed_um_rev: Option<f64>,
    /// The distance between passes, in µm. It is also called the raster distance.
    pub step_um: f64,
    /// The depth of cut, from the uncut surface down to the bottom of the marks, in µm.
    pub depth_um: f64,
}

impl FlyCut {
    /// Returns whether the case has a ridge or any input of flank wear, even one that is no
    /// reading.
    pub(crate) fn is_damaged(&self) -> bool {
        !self.fractures.is_empty() || !is_default(&self.flank_wear)
    }

    /// Returns a copy of the case with `edits` made and its trials left out.
    pub(crate) fn edited(&self, edits: &[Edit]) -> Result<Self> {
        let mut value = serde_json::json!(Self {
            trials: Vec::new(),
            ..self.clone()
        });
        edits.iter().for_each(|edit| edit.apply(&mut value));
        input::read("case", &value, SCHEMA.fields)
    }
}
