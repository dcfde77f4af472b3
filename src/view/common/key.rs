//! Names for results that stay the same when their labels are reworded.

use crate::process::Parameter;
use serde::Serialize;
use tsify::Tsify;

/// Says which result a readout shows. Only a readout that the page has to find needs a key.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum ReadoutKey {
    /// The Sa of the ideal surface.
    IdealSa,
    /// The Sq of the ideal surface.
    IdealSq,
    /// The Sz of the ideal surface.
    IdealSz,
    /// The finish that the user's trials, or else the material, lead us to expect.
    ExpectedFinish,
    /// The greatest thickness of the chip.
    ThickestChip,
    /// The width of a worn tool's chip where the tool leaves it.
    ExitWidth,
    /// The chip's thickness divided by the radius of the edge.
    RelativeSharpness,
    /// How many teeth of an end mill make a chip.
    TeethThatCut,
    /// The quantity that the input at this path sets, whether the case gives it or not.
    Input(&'static str),
}

impl ReadoutKey {
    /// Returns the key of the readout that shows this parameter of the ideal surface.
    pub fn ideal(parameter: Parameter) -> Self {
        match parameter {
            Parameter::Sa => Self::IdealSa,
            Parameter::Sq => Self::IdealSq,
            Parameter::Sz => Self::IdealSz,
        }
    }
}

/// Says which results a group holds. Only a group that the page has to find needs a key.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum GroupKey {
    /// The speeds and feeds of the cut, in all the terms that a control may want.
    Rates,
    /// What a slow tool servo must do.
    Servo,
}
