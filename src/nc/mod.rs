//! NC programs: the path of a job as moves, the options of its text, the writer of that text, and
//! a reader of anyone's.

mod chords;
mod cutter_path;
mod moves;
mod numbers;
mod opening;
mod options;
mod read;
mod text;
mod writer;

pub use chords::chords;
pub use cutter_path::{CutterPath, Note, Operation, RoughingSetUp, check_moves, check_points};
pub use moves::{Axis, Move, MoveSink, Pose, Tracer, seconds_of};
pub use numbers::word;
pub use options::{
    DIALECT, NcDialect, NcOptions, NcUnits, TOLERANCE, UNITS, X_IS_DIAMETER, tolerance_mm,
};
#[cfg(all(feature = "page", target_arch = "wasm32"))]
pub use options::{ROUGHING_TOOL_NUMBER, TOOL_NUMBER};
pub use read::{Block, PROGRAM, Program, Settings, Spindle, check_length, read};
pub use text::{PieceStore, ProgramText};
pub use writer::write;
