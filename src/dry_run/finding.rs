//! What a dry run can find wrong with a program.

use crate::error::Problem;
use crate::nc::{Note, PROGRAM};
use crate::text::Message;

/// A kind of fault.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Hazard {
    /// The tool cuts below the finished part.
    Gouge,
    /// G00 runs through material.
    Rapid,
    /// The tool is fed through material while the spindle stands still.
    StoppedSpindle,
    /// G00 drags the tool over the surface.
    Scratch,
    /// A move at the rate of those between passes runs through material.
    FastLink,
    /// The tool goes below the top of the blank before its place is known.
    Blind,
    /// The flank touches the finished surface.
    FlankRubs,
    /// A pass cuts nothing.
    Air,
    /// More than cusps is left on the part.
    LeftOver,
    /// A move breaks the limit with this label.
    Limit(&'static str),
    /// The spindle is too fast by a rule of thumb.
    UnsafeSpeed,
    /// The user's own lines change the speed or the direction at which the spindle cuts.
    SpindleChanged,
    /// The finish misses the job's target.
    TooRough,
    /// The dry run had to assume something, or to leave something out.
    Assumption,
}

/// A fault of a program, and where it lies.
#[derive(Debug, Clone)]
pub struct Finding {
    /// What kind of fault it is.
    pub hazard: Hazard,
    /// Its line, counted from 1, if it has one.
    pub line: Option<u32>,
    /// What happens, and what to do about it.
    pub problem: Problem,
}

impl Finding {
    /// Makes a finding that blames the program.
    pub(super) fn new(hazard: Hazard, line: Option<u32>, message: impl Into<Message>) -> Self {
        Self {
            hazard,
            line,
            problem: Problem::new(PROGRAM, message),
        }
    }

    /// Whether the program would scrap the part or break the tool, and so must not be run.
    pub fn is_a_crash(&self) -> bool {
        matches!(
            self.hazard,
            Hazard::Gouge | Hazard::Rapid | Hazard::StoppedSpindle
        )
    }

    /// The warning for the top of a program of ours, if the operator needs one.
    pub(super) fn note(&self) -> Option<Note> {
        Some(Note::warning(match self.hazard {
            _ if self.problem.is_minor || self.is_a_crash() => return None,
            Hazard::Limit(label) => return Some(Note::broken_limit(label)),
            Hazard::Scratch => "A RAPID MOVE DRAGS THE TOOL OVER THE SURFACE",
            Hazard::SpindleChanged => {
                "YOUR OWN LINES CHANGE THE SPEED OR THE DIRECTION OF THE SPINDLE"
            }
            Hazard::FastLink => "A MOVE AT THE RAPID RATE TOUCHES THE BLANK",
            Hazard::Blind => "THE TOOL GOES BELOW THE TOP OF THE BLANK BEFORE ITS PLACE IS KNOWN",
            Hazard::FlankRubs => "THE FLANK OF THE TOOL RUBS ON THE PART",
            Hazard::Air => "A PASS CUTS ONLY AIR",
            Hazard::LeftOver => "THE PROGRAM LEAVES MATERIAL ON THE PART",
            Hazard::UnsafeSpeed => "THE SPINDLE SPEED IS UNSAFE FOR MOST SET-UPS. CHECK IT",
            _ => "THE DRY RUN COULD NOT CHECK ALL OF YOUR OWN LINES",
        }))
    }
}
