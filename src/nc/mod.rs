//! NC programs: the path of a job as moves, the options of its text, and the writer of that text.

mod chords;
mod cutter_path;
mod moves;
mod options;
mod writer;

pub use chords::chords;
pub use cutter_path::{CutterPath, Note, Operation, check_moves};
pub use moves::{Axis, Move, MoveSink, Pose, Tracer, seconds_of};
pub use options::{NcDialect, NcOptions, NcUnits};
#[cfg(all(feature = "page", target_arch = "wasm32"))]
pub use options::{TOLERANCE, TOOL_NUMBER};
pub use writer::{word, write};

/// How the top of a program says that its X is a diameter.
const X_IS_A_DIAMETER: &str = "X IS A DIAMETER, FROM THE SPINDLE AXIS. ";
