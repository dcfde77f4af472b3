//! What the user saw on the chips.

use super::fields::*;
use crate::error::{Problem, Result, require};

use crate::fly_cut::Strategy;
use crate::input::{Field, at_most_one, is_default};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Give one kind of reading: widths, a length, a thickness, a land, or `no_chip`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct FlankWear {
    #[serde(skip_serializing_if = "is_default")]
    pub entry_width_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub exit_width_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub chip_length_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub compression_ratio: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub chip_thickness_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub land_width_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub no_chip: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub tolerance_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub land_angle_deg: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub correction_factor: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub probe: Probe,
    #[serde(skip_serializing_if = "is_default")]
    pub worn_at: WornAt,
}

/// The cut that made the chips, where it differs from the case's.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Probe {
    #[serde(skip_serializing_if = "is_default")]
    pub depth_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub step_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub shift_ratio: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub strategy: Option<Strategy>,
}

/// The cut that wore the tool, where it differs from the case's.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct WornAt {
    #[serde(skip_serializing_if = "is_default")]
    pub depth_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub pitch_um: Option<f64>,
}

/// A ridge on the chip, and so a notch in the edge.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Fracture {
    pub shape: FractureShape,
    pub distance_um: f64,
    pub height_um: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub base_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub top_um: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FractureShape {
    Semicircle,
    Triangle,
    Trapezoid,
}

#[derive(Debug, Clone, Copy)]
pub enum WearReading {
    Widths {
        entry: Option<f64>,
        exit: Option<f64>,
    },
    Length {
        seen: f64,
        compression: f64,
    },
    Thickness(f64),
    Land(f64),
    NoChip,
}

impl FlankWear {
    /// The reading, and the field to blame for it.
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
            "A chip length needs the compression: cutting shortens a chip."
        );
        Ok(given)
    }
}

impl Fracture {
    /// The base, and the top unless it is round. `index` is its place in the case's list.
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
