//! All that a program says, before it is put into any dialect or any units.

use super::moves::{Axis, MoveSink};
use super::options::TOLERANCE;
use crate::error::{Result, require};

/// The most moves that a program may have. So many make about 60 MB of text.
const MAX_MOVES: f64 = 2e6;
/// The most points that a servo program may have. It is written and read in pieces.
const MAX_POINTS: f64 = 1e7;

/// The whole path of a job. Every process makes one, and one writer turns it into text.
///
/// It makes its moves only when it is asked for them, since a program may have millions.
pub struct CutterPath {
    /// What the job is, in capitals.
    pub title: String,
    /// Where the program's zero lies.
    pub zero: Note,
    /// What else the operator must know.
    pub notes: Vec<Note>,
    /// The axes that move, in the order in which a line names them. The feed runs along the first.
    pub axes: &'static [Axis],
    /// Whether the part turns, rather than the tool.
    pub is_lathe: bool,
    /// Whether the passes are curves, made of short moves.
    pub follows_curves: bool,
    /// The spindle speed, in revolutions per minute.
    pub rpm: f64,
    /// The speed and the tool of the first operation, if that is roughing.
    pub roughing: Option<RoughingSetUp>,
    /// How many points the spirals of a servo have. It is zero for any other path.
    pub spiral_points: f64,
    /// A height from which the tool can go anywhere, in mm. The first move starts there.
    pub safe_z: f64,
    /// How far rounding may move a point, in mm.
    pub length_error: f64,
    /// The share by which rounding may change a feed rate or the spindle's speed.
    pub rate_error: f64,
    /// The work, in the order in which it is done.
    pub operations: Vec<Operation>,
}

/// What roughing may have of its own.
#[derive(Debug, Clone, Copy)]
pub struct RoughingSetUp {
    /// The spindle speed, in revolutions per minute.
    pub rpm: f64,
    /// The nose radius of its tool, in mm, if that is not the finishing tool.
    pub nose: Option<f64>,
}

impl CutterPath {
    /// Whether the spindle turns as an axis.
    pub fn is_servo(&self) -> bool {
        self.axes.contains(&Axis::C)
    }
}

/// A run of passes with one purpose, such as roughing.
pub struct Operation {
    /// A comment in capitals that the program shows before the operation.
    pub heading: Option<&'static str>,
    /// The function that makes its moves.
    pub moves: Box<dyn Fn(MoveSink)>,
}

/// How much a note matters, which decides where it stands.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum NoteKind {
    /// Something that the operator must set up, or check.
    Fact,
    /// Something about the path that could spoil the part.
    Warning,
    /// The cut breaks one of the user's own limits. These stand first.
    BrokenLimit,
}

/// A comment for the top of a program. Its text must be ASCII, without round brackets.
#[derive(Debug, Clone, PartialEq)]
pub struct Note {
    /// Whether the note is a fact, a warning or a broken limit.
    pub kind: NoteKind,
    /// The words of the note. The writer replaces each `{}` with the next of `lengths`.
    pub text: String,
    /// The lengths that the text names, in mm. The writer converts them to the program's units.
    pub lengths: Vec<f64>,
}

impl Note {
    /// Makes a note of something that the operator must set up or check. Each `{}` in `text` stands
    /// for the next of `lengths`, which are in mm.
    pub fn fact(text: impl Into<String>, lengths: &[f64]) -> Self {
        Self {
            kind: NoteKind::Fact,
            text: text.into(),
            lengths: lengths.to_vec(),
        }
    }

    /// Makes a note that warns of something in the path that could spoil the part.
    pub fn warning(text: &str) -> Self {
        Self {
            kind: NoteKind::Warning,
            ..Self::fact(text, &[])
        }
    }

    /// Says that the cut breaks the limit with this label.
    pub fn broken_limit(label: &str) -> Self {
        Self {
            kind: NoteKind::BrokenLimit,
            ..Self::fact(
                format!("THIS CUT BREAKS A LIMIT: {}", label.to_uppercase()),
                &[],
            )
        }
    }
}

/// Refuses a path with more moves than a program may have.
pub fn check_moves(count: f64) -> Result<()> {
    check_count(count, MAX_MOVES, "take fewer passes")
}

/// Refuses a servo's path with more points than a program may have.
pub fn check_points(count: f64) -> Result<()> {
    check_count(count, MAX_POINTS, "feed faster, or rough in fewer passes")
}

fn check_count(count: f64, most: f64, remedy: &str) -> Result<()> {
    require!(
        count <= most,
        TOLERANCE.path,
        "The program would have about {:.1} million moves; the limit is {} million. Allow a larger chord error, or {remedy}.",
        1e-6 * count,
        1e-6 * most
    );
    Ok(())
}
