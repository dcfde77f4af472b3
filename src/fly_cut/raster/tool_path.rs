//! The tool path of a raster cut, as the user states it.

use crate::error::Problem;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct ToolPath {
    pub linking: Linking,
    pub length_mm: f64,
    pub width_mm: f64,
    pub entry_mm: f64,
    pub retreat_mm: f64,
    pub clearance_mm: f64,
    pub rapid_mm_min: f64,
    pub ramp_ms: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Linking {
    OneWay,
    ZigZag,
}

impl Linking {
    /// Whether a pass, counted from 0, runs against the first.
    pub(crate) fn runs_back(self, pass: usize) -> bool {
        self == Self::ZigZag && pass % 2 == 1
    }
}

/// The error for anything that needs a tool path, where the case has none.
pub fn no_path() -> Problem {
    Problem::new("path", "This needs a tool path, and the case has none.")
}
