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

/// The longest program that is read, in bytes.
const MAX_BYTES: usize = 150_000_000;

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

/// Runs the text of a program. `progress` is told the share of the lines that have been reached.
pub fn read(text: &str, settings: &Settings, progress: &mut dyn FnMut(f64)) -> Result<Program> {
    check_length(text.len())?;
    let lines: Vec<&str> = text.lines().take(MAX_MOVES + 1).collect();
    require!(
        lines.len() <= MAX_MOVES,
        PROGRAM,
        "The program is over the limit of {} million lines.",
        MAX_MOVES / 1_000_000
    );
    let says = |words: &&str| lines.iter().take(50).any(|line| line.contains(words));
    let says_diameter = WHAT_X_IS.iter().position(says).map(|which| which == 1);
    let mut control = control::Control::new(settings, says_diameter);
    flow::run(&lines, settings, &mut control, progress)?;
    Ok(control.finish())
}
