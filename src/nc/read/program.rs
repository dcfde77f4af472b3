//! What the reader is told about a program, and what it gives back.

use crate::error::Problem;
use crate::nc::moves::Pose;
use crate::nc::options::{NcDialect, NcUnits};
use std::ops::Range;

/// The most lines that a program may have, and the most moves that it may make.
pub const MAX_MOVES: usize = 12_000_000;
/// The key that an error or a warning about a program's text blames.
pub const PROGRAM: &str = "program";

/// Why a line cannot be run. It goes on from the line's number and text.
pub type Fault = String;

/// What the text of a program does not say for itself.
#[derive(Debug, Clone, Default)]
pub struct Settings {
    /// Whether the part turns, rather than the tool.
    pub is_lathe: bool,
    /// The control. Without it, G70 or G71 marks a program as one for Moore Nanotech.
    pub dialect: Option<NcDialect>,
    /// The unit of length until the program sets one.
    pub units: Option<NcUnits>,
    /// Whether a lathe's X is a diameter, until G7 or G8 says otherwise.
    pub x_is_diameter: Option<bool>,
    /// Whether a rising C brings the part's −y under a tool at +X, rather than its +y.
    pub c_reversed: bool,
    /// What each stop and start adds to the time, in seconds.
    pub seconds_per_stop: f64,
    /// The lines that the user put into a program of ours, by the key of their option. One that
    /// cannot be followed is passed over with a warning, unless it names an axis.
    pub own_lines: Vec<(&'static str, Range<u32>)>,
}

/// What the spindle does during a move.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Spindle {
    /// It stands still.
    Stopped,
    /// It runs at a set speed.
    Running,
    /// It follows the program's C words.
    Positioned,
}

/// One straight move, which starts where the one before it ended.
#[derive(Debug, Clone, Copy)]
pub struct Block {
    /// Where the move ends. An axis that the program has not yet named is NaN. C is the spindle's
    /// whole angle since the start, whether it was programmed or follows from the time.
    pub to: Pose,
    /// The feed rate, in mm/min. It is infinite for G00, and zero where no slide moves.
    pub rate: f32,
    /// The spindle's speed, in rpm.
    pub rpm: f32,
    /// The line that makes the move, counted from 1.
    pub line: u32,
    /// What the spindle does meanwhile.
    pub spindle: Spindle,
}

/// All the moves of a program, in the order in which the machine makes them.
pub struct Program {
    /// The moves. The first is only the unknown place from which the tool starts.
    pub blocks: Vec<Block>,
    /// The time that the program takes, in seconds. G00 counts as instant, and so does the way
    /// from an unknown place.
    pub seconds: f64,
    /// What had to be assumed, each with the line that it is about.
    pub remarks: Vec<(u32, Problem)>,
    /// Where another tool is called up after one has cut, as the index of its first block and the
    /// line of the call.
    pub tool_changes: Vec<(usize, u32)>,
    /// Whether X was read as a radius only because nothing said otherwise.
    pub may_be_diameter: bool,
    /// Whether it is written as for a Fanuc lathe, on which X is usually a diameter.
    pub is_fanuc_lathe: bool,
}

impl Settings {
    /// The key to blame for a line: the option that holds it, if it is one of the user's own.
    pub fn key_of(&self, line: u32) -> &'static str {
        let own = self.own_lines.iter().find(|own| own.1.contains(&line));
        own.map_or(PROGRAM, |own| own.0)
    }
}
