//! The tool path of a raster cut, as the user states it.

use crate::error::Problem;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The area that a raster cut covers, and how the tool moves between its passes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct ToolPath {
    /// Whether the tool cuts one way or in a zig-zag.
    pub linking: Linking,
    /// The length of the area along the feed, in mm.
    pub length_mm: f64,
    /// The width of the area across the feed, in mm.
    pub width_mm: f64,
    /// The distance from the start of a pass to the part, in mm.
    pub entry_mm: f64,
    /// The distance from the part to the end of a pass, in mm.
    pub retreat_mm: f64,
    /// How far above the uncut surface the tool returns, in mm.
    pub clearance_mm: f64,
    /// The speed of the moves between passes, in mm/min.
    pub rapid_mm_min: f64,
    /// The machine's ramp time, in ms. Speeding up and slowing down add half of it to each move.
    pub ramp_ms: f64,
}

impl ToolPath {
    /// A usual one-way path over an area of this length and width, with an entry and a retreat of `room_mm`.
    pub(crate) fn usual((length_mm, width_mm): (f64, f64), room_mm: f64) -> Self {
        Self {
            linking: Linking::OneWay,
            length_mm,
            width_mm,
            entry_mm: room_mm,
            retreat_mm: room_mm,
            clearance_mm: 1.0,
            rapid_mm_min: 1000.0,
            ramp_ms: 10.0,
        }
    }
}

/// How the tool gets from the end of one pass to the start of the next.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Linking {
    /// The tool lifts and returns after each pass, so all passes cut in the same direction.
    OneWay,
    /// The tool cuts on the way back too, so every second pass runs the other way.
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
    Problem::new(
        "path",
        "This needs a tool path, and the job has none. Add one under Program.",
    )
}
