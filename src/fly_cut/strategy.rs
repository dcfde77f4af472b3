//! Which way the feed runs. The spindle axis lies along the machine's Y, and the swing along its X.

use crate::input::{Choice, choice};
use crate::nc::{Axis, Pose};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The strategies as the form offers them.
pub const STRATEGIES: &[Choice] = &[
    choice("horizontal", "Horizontal"),
    choice("vertical", "Vertical"),
];

/// The direction of the feed in a raster cut.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Strategy {
    /// The feed runs along the swing.
    Horizontal,
    /// The feed runs along the spindle axis.
    Vertical,
}

impl Strategy {
    /// The machine's axes along the feed, across it and up.
    pub(crate) fn axes(self) -> &'static [Axis; 3] {
        match self {
            Self::Horizontal => &[Axis::X, Axis::Y, Axis::Z],
            Self::Vertical => &[Axis::Y, Axis::X, Axis::Z],
        }
    }

    /// The pose that lies so far along the feed and across it, at the height `z`.
    pub(crate) fn pose(self, along: f64, across: f64, z: f64) -> Pose {
        match self {
            Self::Horizontal => Pose::new(along, across, z),
            Self::Vertical => Pose::new(across, along, z),
        }
    }
}
