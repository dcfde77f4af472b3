//! The options with which the user supplies what a file does not say. A unit is never guessed.

use super::raw::{Raw, Spacing, fault};
use super::reading::Reading;
use crate::error::{Problem, Result};
use crate::input::{self, Choice, Field, choice, is_default};
use crate::surface::HeightMap;
use crate::text::message;
use crate::units::{Unit, symbol_um};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const UNITS: &[Choice] = &[
    choice("nm", ""),
    choice("um", ""),
    choice("µm", ""),
    choice("mm", ""),
    choice("m", ""),
    choice("uin", ""),
    choice("in", ""),
];
const LAYOUTS: &[Choice] = &[
    choice("profile", ""),
    choice("xyz", ""),
    choice("matrix", ""),
];

const fn spacing(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, Unit::Um, [1e-6, 1e7])
        .usual(0.05, 50.0)
        .optional()
}

const ROLES: &[Choice] = &[
    choice("x", ""),
    choice("y", ""),
    choice("z", ""),
    choice("valid", ""),
    choice("skip", ""),
];

/// The descriptions of the options that are numbers, which the page shows as fields.
pub const NUMBER_FIELDS: [Field; 4] = [
    spacing("dx_um", "Spacing in x"),
    spacing("dy_um", "Spacing in y").default_is("as x"),
    Field::count("skip_lines", "Lines to skip", [0.0, 1e4])
        .usual(0.0, 20.0)
        .default_is("auto"),
    Field::count("curve", "Profile to read", [1.0, 1e6])
        .usual(1.0, 10.0)
        .optional(),
];

const FIELDS: [Field; 10] = [
    Field::choice("unit", "unit", UNITS),
    Field::choice("xy_unit", "xy_unit", UNITS),
    Field::choice("z_unit", "z_unit", UNITS),
    NUMBER_FIELDS[0],
    NUMBER_FIELDS[1],
    NUMBER_FIELDS[2],
    NUMBER_FIELDS[3],
    Field::choice("columns[]", "columns", ROLES),
    Field::choice("layout", "layout", LAYOUTS),
    Field::flag("resample", "resample"),
];

/// What the user supplies where a file does not say it. Anything that the file states is never
/// overridden. A unit is `nm`, `um`, `mm`, `m`, `uin` or `in`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The unit to use where `xy_unit` or `z_unit` is left out.
    #[serde(skip_serializing_if = "is_default")]
    pub unit: Option<String>,
    /// The unit of the file's distances along x and y.
    #[serde(skip_serializing_if = "is_default")]
    pub xy_unit: Option<String>,
    /// The unit of the file's heights.
    #[serde(skip_serializing_if = "is_default")]
    pub z_unit: Option<String>,
    /// The distance between neighbouring points in a row.
    #[serde(skip_serializing_if = "is_default")]
    pub dx_um: Option<f64>,
    /// The distance between neighbouring rows. It defaults to `dx_um`.
    #[serde(skip_serializing_if = "is_default")]
    pub dy_um: Option<f64>,
    /// How a text file is laid out: `profile`, `xyz` or `matrix`.
    #[serde(skip_serializing_if = "is_default")]
    pub layout: Option<String>,
    /// Whether a profile with uneven distances is interpolated onto an even grid.
    pub resample: bool,
    /// The role of each of a table's columns of numbers. Any further columns are skipped, unless
    /// the layout is `matrix`.
    #[serde(skip_serializing_if = "is_default")]
    pub columns: Vec<ColumnRole>,
    /// The number of lines at the top of the file that are not part of the table.
    #[serde(skip_serializing_if = "is_default")]
    pub skip_lines: Option<usize>,
    /// Which profile to read, counted from 1, where several follow each other.
    #[serde(skip_serializing_if = "is_default")]
    pub curve: Option<usize>,
}

/// What one column of a table of heights means.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ColumnRole {
    /// The distance along a profile, or the x of a point on a grid.
    X,
    /// The y of a point on a grid. In a matrix, this column labels the rows.
    Y,
    /// The heights. A matrix has several such columns.
    Z,
    /// A flag, in which a zero marks a point that was not measured.
    Valid,
    /// A column that is not read.
    Skip,
}

impl ReadOptions {
    /// Reads options that are given as JSON.
    pub(crate) fn read(value: &serde_json::Value) -> Result<Self> {
        input::read("options", value, &FIELDS)
    }

    /// Checks the options again, since Rust callers can change them after they are read.
    pub(super) fn check(&self) -> Result<()> {
        input::check_document("options", &serde_json::json!(self), &FIELDS)
    }

    fn unit_um(&self, own: &Option<String>) -> Option<f64> {
        symbol_um(own.as_ref().or(self.unit.as_ref())?)
    }

    fn spacing_um(&self, spacing: Spacing, given: Option<f64>) -> Result<f64> {
        match (spacing, self.unit_um(&self.xy_unit), given) {
            (Spacing::Um(um), ..) => Ok(um),
            (Spacing::Unitless(value), Some(um), _) => Ok(value * um),
            (.., Some(um)) => Ok(um),
            (Spacing::Unitless(_), ..) => Err(Problem::new(
                "xy_unit",
                "The file gives no unit for its distances. Say which it is.",
            )),
            (Spacing::Unknown, ..) => Err(Problem::new(
                "dx_um",
                "The file does not say how far apart its points are. Give the spacing.",
            )),
        }
    }

    /// Fills in the units and spacings that a file lacks, and converts its heights to µm. If one is
    /// still unknown, the error names the option that gives it.
    pub(super) fn complete(&self, raw: Raw) -> Result<Reading> {
        let Some(z_unit_um) = raw.z_unit_um.or(self.unit_um(&self.z_unit)) else {
            return Err(Problem::new(
                "z_unit",
                "The file gives no unit for its heights. Say which it is.",
            ));
        };
        let dx_um = self.spacing_um(raw.spacing[0], self.dx_um)?;
        let dy_um = match (raw.size.1, raw.spacing[1]) {
            (1, Spacing::Unitless(_) | Spacing::Unknown) => dx_um,
            (_, spacing) => self.spacing_um(spacing, self.dy_um.or(self.dx_um))?,
        };
        let mut z_um = raw.heights;
        for z in &mut z_um {
            *z = if z.is_finite() {
                *z * z_unit_um
            } else {
                f64::NAN
            };
        }
        let (nx, ny) = raw.size;
        let map = HeightMap {
            nx,
            ny,
            dx_um,
            dy_um,
            z_um,
        };
        map.validate().map_err(|cause| {
            fault(message!(
                "This {} file gives no usable map. {}",
                raw.format,
                cause.message
            ))
        })?;
        let warning = raw.light.warning();
        Ok(Reading {
            map,
            format: raw.format,
            z_unit_um,
            wavelength_nm: raw.light.wavelength_nm,
            is_wavefront: warning.is_some(),
            notes: warning.into_iter().chain(raw.notes).collect(),
            top_row_first: raw.top_row_first,
            is_uneven: raw.is_uneven,
            places: raw.places,
        })
    }
}
