//! What the user may say about a program that is to be dry-run.

use crate::error::{Result, require};
use crate::input::{self, Field};
use crate::nc::{self, NcDialect, NcOptions, NcUnits};
use crate::surface::Grid;
use serde::Deserialize;
use serde_json::Value;
use tsify::Tsify;

/// The most points of a map of the swept surface. Each is searched for on its own.
const MAX_POINTS: usize = 2048 * 2048;
const FIELDS: [Field; 6] = [
    nc::DIALECT,
    nc::UNITS,
    nc::X_IS_DIAMETER,
    nc::TOLERANCE,
    Field::flag("c_reversed", "c_reversed"),
    Field::flag("without_part", "without_part"),
];

/// The choices for a dry run. Every one has a default.
#[derive(Debug, Clone, Default, PartialEq, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct DryRunOptions {
    /// The control that the program is for. Without it, G70 or G71 marks a program as one for Moore
    /// Nanotech, and any other is read as ISO code.
    pub dialect: Option<NcDialect>,
    /// The unit of length until the program sets one.
    pub units: Option<NcUnits>,
    /// Whether a lathe's X is a diameter, until G7 or G8 says otherwise. Without it, X is a radius
    /// unless Cusplab wrote the program and said so at its top.
    pub x_is_diameter: Option<bool>,
    /// How far the program's chords may stray from the part, in nm. A cut that is 50 nm deeper than
    /// this is a gouge. The default is 1, or 10 for a job with a servo.
    pub tolerance_nm: Option<f64>,
    /// Whether a rising C brings the part's −y under a tool at +X, rather than its +y.
    pub c_reversed: bool,
    /// Whether to leave the case's part and blank out, and use only its tool and its limits.
    pub without_part: bool,
    /// The points at which the swept surface is wanted, in µm from the program's X0 Y0.
    pub grid: Option<Grid>,
}

impl DryRunOptions {
    /// Reads the options from JSON, and refuses an unknown key or a value that is out of range.
    pub(crate) fn read(value: &Value) -> Result<Self> {
        let mut rest = value.clone();
        let grid = rest.as_object_mut().and_then(|keys| keys.remove("grid"));
        let options = Self {
            grid: grid.as_ref().map(Grid::read).transpose()?,
            ..input::read("options", &rest, &FIELDS)?
        };
        options.validate().map(|()| options)
    }

    /// Checks the options again, since Rust callers can change them after they are read.
    pub(crate) fn validate(&self) -> Result<()> {
        self.tolerance_nm
            .map_or(Ok(()), |nm| nc::TOLERANCE.check(nm))?;
        if let Some(grid) = &self.grid {
            grid.validate()?;
            require!(
                grid.nx * grid.ny <= MAX_POINTS,
                "grid",
                "A dry run's grid may have 2048 × 2048 points, and this one has {} × {}.",
                grid.nx,
                grid.ny
            );
        }
        Ok(())
    }

    /// The options that read a program as it was written with `options`.
    pub(super) fn matching(options: &NcOptions) -> Self {
        Self {
            dialect: Some(options.dialect),
            units: Some(options.units),
            x_is_diameter: Some(options.x_is_diameter),
            tolerance_nm: options.tolerance_nm,
            c_reversed: options.c_reversed,
            ..Self::default()
        }
    }
}
