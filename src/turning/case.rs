//! A turning cut as the user states it.

use crate::edge::{RadiusIn, Shape, StatedNose};
use crate::error::Result;
use crate::input::is_default;
use crate::material::{Material, ToolMaterial};
use crate::part::{Part, Roughing};
use crate::process::{Instrument, Limits, Target, Trial};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A facing cut on a lathe, of a flat or of a curved part.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Turning {
    /// The turning tool.
    pub tool: TurningTool,
    /// The speed, the feed and the depth of the finishing cut.
    pub cut: TurningConditions,
    /// What the part is made of, if that is known.
    #[serde(default, skip_serializing_if = "is_default")]
    pub material: Option<Material>,
    /// The size and shape of the part. Without one, the cut is of an endless flat.
    #[serde(default, skip_serializing_if = "is_default")]
    pub part: Option<Part>,
    /// The blank, and how it is roughed down to the part.
    #[serde(default, skip_serializing_if = "is_default")]
    pub roughing: Roughing,
    /// The vibration of the tool's tip, if there is any.
    #[serde(default, skip_serializing_if = "is_default")]
    pub vibration: Vibration,
    /// The chip thicknesses at which the edge rubs and shears, and the thickness that is wanted.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sharpness: Sharpness,
    /// The light for which scatter and diffraction are worked out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub optics: Light,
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

impl Turning {
    /// Whether the part is off-axis, and is held in its place on its parent.
    pub(crate) fn is_on_parent(&self) -> bool {
        let distance = self.part.as_ref().and_then(|part| part.off_axis_mm);
        self.cut.on_parent && distance.is_some_and(|mm| mm != 0.0)
    }
}

/// The sizes and angles of a turning tool.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct TurningTool {
    /// The radius of the tool's nose, in mm.
    pub nose_radius_mm: f64,
    /// What the cutting edge is made of. The default is diamond.
    #[serde(default, skip_serializing_if = "is_default")]
    pub material: Option<ToolMaterial>,
    /// The radius of the rounding between the rake face and the flank, in µm. Without it, the edge
    /// is taken as sharp.
    #[serde(default, skip_serializing_if = "is_default")]
    pub edge_radius_um: Option<f64>,
    /// The rake angle, in degrees. The default is 0.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rake_deg: Option<f64>,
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
    /// The clearance angle of the flank under the edge, which must clear a concave part, in
    /// degrees.
    #[serde(default, skip_serializing_if = "is_default")]
    pub clearance_deg: Option<f64>,
    /// How far that flank runs down from the edge before it is relieved, in mm. The default is 1.
    #[serde(default, skip_serializing_if = "is_default")]
    pub height_mm: Option<f64>,
}

impl TurningTool {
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

/// The speed, feed and depth of a turning cut. Give the spindle speed, or else the cutting speed
/// and a diameter. Give one of the two feeds as well.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct TurningConditions {
    /// The spindle speed, in revolutions per minute.
    #[serde(default, skip_serializing_if = "is_default")]
    pub spindle_rpm: Option<f64>,
    /// The cutting speed at `diameter_mm`, in m/s.
    #[serde(default, skip_serializing_if = "is_default")]
    pub speed_m_s: Option<f64>,
    /// The diameter at which the cutting speed and the patch of surface are taken, in mm. The
    /// default is the part's rim.
    #[serde(default, skip_serializing_if = "is_default")]
    pub diameter_mm: Option<f64>,
    /// The feed rate, in mm/min.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_mm_min: Option<f64>,
    /// The feed, in µm per revolution.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    /// The depth of cut, in µm, from the uncut surface down to the bottom of the marks.
    pub depth_um: f64,
    /// Whether the feed rises wherever the part's curvature would leave lower cusps.
    #[serde(default, skip_serializing_if = "is_default")]
    pub hold_cusp: bool,
    /// How far outside the blank each pass starts, in mm. The default is 0.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lead_in_mm: Option<f64>,
    /// How far each pass runs past the centre, or past the edge of a hole, in mm. The default is 0.
    #[serde(default, skip_serializing_if = "is_default")]
    pub past_centre_mm: Option<f64>,
    /// Whether a symmetric part is cut with the slow tool servo. Any other part always is.
    #[serde(default, skip_serializing_if = "is_default")]
    pub servo: bool,
    /// Whether an off-axis part is held in its place on the parent, and not centred on the spindle.
    #[serde(default, skip_serializing_if = "is_default")]
    pub on_parent: bool,
}

/// A sine motion of the tool's tip, into and out of the face.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Vibration {
    /// How far the tip moves to each side, in nm. It is half of peak to peak.
    #[serde(default, skip_serializing_if = "is_default")]
    pub amplitude_nm: Option<f64>,
    /// The frequency of the motion, in Hz. It is needed if the amplitude is above zero.
    #[serde(default, skip_serializing_if = "is_default")]
    pub frequency_hz: Option<f64>,
}

/// The chip thicknesses that matter to a rounded edge, each as a multiple of the edge radius.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Sharpness {
    /// The thickness under which the edge only rubs. The default is 0.1.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rubbing_below: Option<f64>,
    /// The thickness from which a chip is sheared off. The default is 0.35.
    #[serde(default, skip_serializing_if = "is_default")]
    pub shearing_from: Option<f64>,
    /// The thickness that the chip should have at its thickest. The results then give the feed that
    /// makes it so.
    #[serde(default, skip_serializing_if = "is_default")]
    pub wanted: Option<f64>,
}

/// The light that falls on the turned surface, when that is used as a mirror.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Light {
    /// The wavelength of the light, in nm. The default is 632.8.
    #[serde(default, skip_serializing_if = "is_default")]
    pub wavelength_nm: Option<f64>,
}
