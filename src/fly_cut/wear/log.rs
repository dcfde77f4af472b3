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

pub const NAME: Field = Field::text("tools[].name", "Tool");
pub const LIMIT: Field =
    width("tools[].limit_um", "Land limit").help("The land at which you change the tool.");
pub const DISTANCE: Field = Field::number(
    "tools[].readings[].distance_m",
    "Distance cut",
    Unit::M,
    [0.0, 1e9],
)
.usual(10.0, 1e5)
.optional()
.help("All that the tool has cut so far.");
pub const FROM_CHIPS: Field = width("tools[].readings[].land_um", "From chips")
    .help("The land that chips gave, before any correction.");
pub const TOLERANCE: Field =
    width("tools[].readings[].tolerance_um", "Tolerance ±").usual(0.005, 0.5);
pub const MEASURED: Field = width("tools[].readings[].measured_um", "On the tool")
    .help("The land as measured on the tool itself.");
pub const NOTE: Field = Field::text("tools[].readings[].note", "Note");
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

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
pub struct WearLog {
    pub version: u32,
    pub tools: Vec<ToolLog>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ToolLog {
    pub name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub limit_um: Option<f64>,
    pub readings: Vec<LogReading>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct LogReading {
    pub distance_m: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub land_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub tolerance_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub measured_um: Option<f64>,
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
    pub fn from_value(value: &serde_json::Value) -> Result<Self> {
        input::check_version("log", value.get("version"), VERSION)?;
        let log: Self = input::read("log", value, FIELDS)?;
        log.check_size().map(|()| log)
    }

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

    /// Adds what `other` has and this lacks, so importing a file twice changes nothing.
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
