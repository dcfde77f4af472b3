//! The history of each tool: cutting distance and readings.

pub use super::log_csv::{from_csv, to_csv};
pub use super::trend::Trend;

use crate::error::{Result, require};
use crate::geometry::sort_by;
use crate::input::{self, Field, is_default};
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const VERSION: u32 = 1;
const MAX_READINGS: usize = 2000;

const fn width(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, Unit::Um, [0.0, 1000.0])
        .usual(0.05, 5.0)
        .optional()
}

/// The input for the name by which the log knows a tool.
pub const NAME: Field = Field::text("tools[].name", "Tool");
/// The input for the width of wear land at which the tool is to be changed, in µm.
pub const LIMIT: Field = width("tools[].limit_um", "Land limit")
    .help("The width of wear land at which you change the tool.");
/// The input for the whole distance that the tool had cut at a reading, in metres.
pub const DISTANCE: Field = Field::number(
    "tools[].readings[].distance_m",
    "Distance cut",
    Unit::M,
    [0.0, 1e9],
)
.usual(10.0, 1e5)
.optional()
.help("All that the tool has cut so far.");
/// The input for the land width that the chips gave, before any correction, in µm.
pub const FROM_CHIPS: Field = width("tools[].readings[].land_um", "From chips")
    .help("The land that chips gave, before any correction.");
/// The input for how far a reading may be off, either way, in µm.
pub const TOLERANCE: Field =
    width("tools[].readings[].tolerance_um", "Tolerance ±").usual(0.005, 0.5);
/// The input for the land width that was measured on the tool itself, in µm.
pub const MEASURED: Field = width("tools[].readings[].measured_um", "On the tool")
    .help("The land as measured on the tool itself.");
/// The input for the user's own remark on a reading.
pub const NOTE: Field = Field::text("tools[].readings[].note", "Note");
/// All the inputs that the document of a wear log may have.
pub const FIELDS: &[Field] = &[
    Field::count("version", "version", [1.0, 1e6]),
    NAME,
    LIMIT,
    DISTANCE,
    FROM_CHIPS,
    TOLERANCE,
    MEASURED,
    NOTE,
];

/// The record of wear readings for all the user's tools.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
pub struct WearLog {
    /// The version of the log's format.
    pub version: u32,
    /// The history of each tool.
    pub tools: Vec<ToolLog>,
}

/// The history of one tool's wear.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ToolLog {
    /// The name by which the user knows the tool.
    pub name: String,
    /// The width of wear land at which the tool is to be changed, in µm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub limit_um: Option<f64>,
    /// The readings that were taken of this tool.
    pub readings: Vec<LogReading>,
}

/// One reading of a tool's wear land.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct LogReading {
    /// The whole distance that the tool had cut when the reading was taken, in metres.
    pub distance_m: f64,
    /// The land width that the chips gave, before any correction, in µm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub land_um: Option<f64>,
    /// How far the reading may be off, either way, in µm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tolerance_um: Option<f64>,
    /// The land width that was measured on the tool itself, in µm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub measured_um: Option<f64>,
    /// The user's own remark on the reading.
    #[serde(default, skip_serializing_if = "is_default")]
    pub note: String,
}

impl Default for WearLog {
    fn default() -> Self {
        Self {
            version: VERSION,
            tools: Vec::new(),
        }
    }
}

impl WearLog {
    /// Reads a log from its JSON document, and refuses one that is not valid or is too large.
    pub fn from_value(value: &serde_json::Value) -> Result<Self> {
        input::check_version("log", value.get("version"), VERSION)?;
        let log: Self = input::read("log", value, FIELDS)?;
        log.check_size().map(|()| log)
    }

    /// Refuses a log with too many readings. A tool without any counts as one reading.
    pub(super) fn check_size(&self) -> Result<()> {
        let count: usize = self
            .tools
            .iter()
            .map(|tool| tool.readings.len().max(1))
            .sum();
        require!(
            count <= MAX_READINGS,
            "log",
            "The log is limited to {MAX_READINGS} readings."
        );
        Ok(())
    }

    /// Returns the history of the tool with this name, and starts an empty one if there is none.
    pub(super) fn tool(&mut self, name: &str) -> &mut ToolLog {
        let known = self.tools.iter().position(|tool| tool.name == name);
        let index = known.unwrap_or_else(|| {
            let name = name.into();
            self.tools.push(ToolLog {
                name,
                ..ToolLog::default()
            });
            self.tools.len() - 1
        });
        &mut self.tools[index]
    }

    /// Adds the tools and the readings that `other` has and this log lacks, so importing a file
    /// twice changes nothing.
    pub fn merged(mut self, other: Self) -> Result<Self> {
        for from in other.tools {
            let tool = self.tool(&from.name);
            tool.limit_um = tool.limit_um.or(from.limit_um);
            let known = tool.readings.clone();
            (tool.readings).extend(
                from.readings
                    .into_iter()
                    .filter(|reading| !known.contains(reading)),
            );
            sort_by(&mut tool.readings, |reading| reading.distance_m);
        }
        self.check_size().map(|()| self)
    }
}
