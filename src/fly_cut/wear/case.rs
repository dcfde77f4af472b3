//! What the user saw on the chips.

use super::fields::*;
use crate::error::{Problem, Result, require};

use crate::fly_cut::Strategy;
use crate::input::{Field, at_most_one, is_default};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// What the user measured to find the wear on the tool's flank. Give only one kind of reading: the
/// chip's widths, its length, the critical thickness, the land's width, or `no_chip`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct FlankWear {
    /// The chip's width where it is cut short at the end that the tool enters, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub entry_width_um: Option<f64>,
    /// The chip's width where it is cut short at the end that the tool leaves, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub exit_width_um: Option<f64>,
    /// The length of the truncated chip as it is seen, in µm. It needs `compression_ratio`.
    #[serde(skip_serializing_if = "is_default")]
    pub chip_length_um: Option<f64>,
    /// The chip's length before cutting, divided by its length after.
    #[serde(skip_serializing_if = "is_default")]
    pub compression_ratio: Option<f64>,
    /// The critical thickness, under which the tool makes no chip, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub chip_thickness_um: Option<f64>,
    /// The width of the wear land if it is already known, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub land_width_um: Option<f64>,
    /// Whether the cut made no chip at all, which gives a lower bound on the wear.
    #[serde(skip_serializing_if = "is_default")]
    pub no_chip: bool,
    /// How far the width, the length, the thickness or the land may be off, either way, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub tolerance_um: Option<f64>,
    /// The angle between the rake face and the wear land, in degrees. The default is 40.5, which
    /// Zhang measured on brass.
    #[serde(skip_serializing_if = "is_default")]
    pub land_angle_deg: Option<f64>,
    /// The true width of the land, divided by the width that the chips give. The default is 1.
    #[serde(skip_serializing_if = "is_default")]
    pub correction_factor: Option<f64>,
    /// The cut that made the chips, where it differs from the case's cut.
    #[serde(skip_serializing_if = "is_default")]
    pub probe: Probe,
    /// The cut that wore the tool, where it differs from the case's cut.
    #[serde(skip_serializing_if = "is_default")]
    pub worn_at: WornAt,
}

/// The probing cut, which made the chips that were measured. Any value that is left out is taken
/// from the case's own cut.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Probe {
    /// The depth of the probing cut, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub depth_um: Option<f64>,
    /// The feed per revolution of the probing cut, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    /// The distance between the passes of the probing cut, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub step_um: Option<f64>,
    /// The shift ratio of the probing cut, from 0 to 1.
    #[serde(skip_serializing_if = "is_default")]
    pub shift_ratio: Option<f64>,
    /// Whether the probing cut was fed along the swing or along the spindle axis.
    #[serde(skip_serializing_if = "is_default")]
    pub strategy: Option<Strategy>,
}

/// The cut that wore the tool, which decides what stretch of the edge is worn. Any value that is
/// left out is taken from the case's own cut.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct WornAt {
    /// The depth of the cut that wore the tool, in µm.
    #[serde(skip_serializing_if = "is_default")]
    pub depth_um: Option<f64>,
    /// The step of the cut that wore the tool, or its feed per revolution if it was vertical, in
    /// µm.
    #[serde(skip_serializing_if = "is_default")]
    pub pitch_um: Option<f64>,
}

/// A ridge that was seen on the chip, which shows a notch of the same shape in the edge.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Fracture {
    /// The shape of the ridge's cross-section.
    pub shape: FractureShape,
    /// The distance from the ridge before it or, for the first ridge, from the chip's finishing
    /// edge, in µm.
    pub distance_um: f64,
    /// The ridge's height, which is the notch's depth, in µm.
    pub height_um: f64,
    /// The ridge's width at its foot, in µm. Only a semicircle may leave it out, and is then twice
    /// as wide as it is high.
    #[serde(default, skip_serializing_if = "is_default")]
    pub base_um: Option<f64>,
    /// The width of the flat top, in µm. A trapezoid needs it, and the other shapes must not have
    /// it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub top_um: Option<f64>,
}

/// The shape of a ridge's cross-section.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FractureShape {
    /// The ridge is round.
    Semicircle,
    /// The ridge has straight sides that meet in a point.
    Triangle,
    /// The ridge has straight sides and a flat top.
    Trapezoid,
}

/// The one reading of flank wear that a case gives.
#[derive(Debug, Clone, Copy)]
pub enum WearReading {
    /// The chip's width was measured at one of its truncated ends, or at both.
    Widths {
        /// The width at the end that the tool enters, in µm.
        entry: Option<f64>,
        /// The width at the end that the tool leaves, in µm.
        exit: Option<f64>,
    },
    /// The length of the truncated chip was measured.
    Length {
        /// The length as it was seen, in µm.
        seen: f64,
        /// The chip's length before cutting, divided by its length after.
        compression: f64,
    },
    /// The critical chip thickness is known, in µm.
    Thickness(f64),
    /// The width of the wear land is known, in µm.
    Land(f64),
    /// The probing cut made no chip at all.
    NoChip,
}

impl FlankWear {
    /// Returns the reading, if there is one, with the field that an error about it should name. It
    /// refuses more than one kind of reading, and a length without its compression.
    pub(super) fn reading(&self) -> Result<Option<(&'static Field, WearReading)>> {
        let (entry, exit) = (self.entry_width_um, self.exit_width_um);
        let width = if entry.is_some() {
            &ENTRY_WIDTH
        } else {
            &EXIT_WIDTH
        };
        let compression = self.compression_ratio.unwrap_or(1.0);
        let length = |seen: f64| WearReading::Length { seen, compression };
        let given = at_most_one(&[
            (
                width,
                entry.or(exit).map(|_| WearReading::Widths { entry, exit }),
            ),
            (&CHIP_LENGTH, self.chip_length_um.map(length)),
            (
                &THICKNESS,
                self.chip_thickness_um.map(WearReading::Thickness),
            ),
            (&LAND_WIDTH, self.land_width_um.map(WearReading::Land)),
            (&NO_CHIP, self.no_chip.then_some(WearReading::NoChip)),
        ])?;
        require!(
            self.chip_length_um.is_none() || self.compression_ratio.is_some(),
            COMPRESSION.path,
            "Cutting shortens a chip, so a chip length needs the compression too."
        );
        Ok(given)
    }
}

impl Fracture {
    /// Returns the width of the ridge's base and, unless it is round, of its top, in µm. `index` is
    /// the ridge's place in the case's list, which an error names.
    pub(super) fn widths(&self, index: usize) -> Result<(f64, Option<f64>)> {
        let fault = |field: &Field, message: &str| {
            let path = field.path.replace("[]", &format!("[{index}]"));
            Err(Problem::new(
                path,
                format!("Ridge {}: {message}", index + 1),
            ))
        };
        match (self.shape, self.base_um, self.top_um) {
            (FractureShape::Semicircle, base, None) => {
                Ok((base.unwrap_or(2.0 * self.height_um), None))
            }
            (FractureShape::Semicircle | FractureShape::Triangle, _, Some(_)) => {
                fault(&TOP, "only a trapezoid has a top.")
            }
            (_, None, _) => fault(&BASE, "the base is missing."),
            (FractureShape::Triangle, Some(base), None) => Ok((base, Some(0.0))),
            (FractureShape::Trapezoid, _, None) => fault(&TOP, "the top is missing."),
            (_, Some(base), Some(top)) if top > base => {
                fault(&TOP, "the top cannot be wider than the base.")
            }
            (_, Some(base), top) => Ok((base, top)),
        }
    }
}
