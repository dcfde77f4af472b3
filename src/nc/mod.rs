//! NC programs: the path of a job as moves, the options of its text, the writer of that text, and
//! a reader of anyone's.

mod chords;
mod cutter_path;
mod moves;
mod options;
mod read;
mod writer;

pub use chords::chords;
pub use cutter_path::{CutterPath, Note, Operation, check_moves};
pub use moves::{Axis, Move, MoveSink, Pose, Tracer, seconds_of};
#[cfg(all(feature = "page", target_arch = "wasm32"))]
pub use options::TOOL_NUMBER;
pub use options::{DIALECT, NcDialect, NcOptions, NcUnits, TOLERANCE, UNITS, X_IS_DIAMETER};
pub use read::{Block, PROGRAM, Program, Settings, Spindle, check_length, read};
pub use writer::{word, write};
