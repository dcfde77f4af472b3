//! Reads anyone's NC text as a control would, into the moves that the machine makes.
//!
//! `scanner` takes the words and numbers from a line, `flow` chooses the next line, `codes` says
//! what each code means, `control` holds the modes, and `slides` makes the moves.

mod arc;
mod codes;
mod control;
mod flow;
mod program;
mod scanner;
mod slides;

pub use program::{Block, PROGRAM, Program, Settings, Spindle};

use super::options::WHAT_X_IS;
use crate::error::{Result, require};
use program::MAX_MOVES;
use std::borrow::Cow;

/// The longest program that is read, in bytes.
const MAX_BYTES: usize = 600_000_000;

/// Refuses a program of so many bytes if it is too long to read.
pub fn check_length(bytes: usize) -> Result<()> {
    require!(
        bytes <= MAX_BYTES,
        PROGRAM,
        "The program is over the limit of {} MB.",
        MAX_BYTES / 1_000_000
    );
    Ok(())
}

/// Runs the text of a program, which has `count` lines and comes in pieces of whole lines. A loop
/// or a jump must keep within one piece. `progress` is told the share of the lines that have been
/// reached.
pub fn read(
    pieces: &mut dyn Iterator<Item = Cow<str>>,
    count: usize,
    settings: &Settings,
    progress: &mut dyn FnMut(f64),
) -> Result<Program> {
    require!(
        count <= MAX_MOVES,
        PROGRAM,
        "The program is over the limit of {} million lines.",
        MAX_MOVES / 1_000_000
    );
    let first = pieces.next().unwrap_or_default();
    let says = |words: &&str| first.lines().take(50).any(|line| line.contains(words));
    let says_diameter = WHAT_X_IS.iter().position(says).map(|which| which == 1);
    let mut control = control::Control::new(settings, says_diameter, count);
    let (mut before, mut variables) = (0, scanner::Variables::new());
    for piece in std::iter::once(first).chain(pieces) {
        let lines = Vec::from_iter(piece.lines());
        let progress = &mut |index: usize| progress((before + index) as f64 / count as f64);
        flow::run(
            (before, &lines),
            &mut variables,
            settings,
            &mut control,
            progress,
        )?;
        before += lines.len();
    }
    Ok(control.finish())
}
