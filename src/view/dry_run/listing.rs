//! The lines of a program that are worth showing: its start, its end, and those that matter.

use crate::dry_run::Run;
use crate::nc::ProgramText;
use serde::Serialize;
use std::collections::BTreeSet;
use tsify::Tsify;

/// The start is shown up to the first pass, but never for more than so many lines.
const MOST_AT_THE_START: u32 = 80;
const AT_THE_END: u32 = 10;
/// So many lines are shown on each side of one that matters.
const AROUND: u32 = 3;

/// One row of a listing.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct ListedLine {
    /// The number of the line, counted from 1. A row that stands for a gap has none.
    pub number: Option<u32>,
    /// The text of the line, or how many lines are left out.
    pub text: String,
    /// Whether a warning names the line.
    pub is_named: bool,
}

/// Some lines of a program.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Listing {
    /// The rows, in order.
    pub rows: Vec<ListedLine>,
    /// The line that the user tapped, with where the tap met the path, in fractions of the axes.
    pub tapped: Option<(u32, [f64; 2])>,
}

/// Lists the start and the end of a program, the lines that its warnings name, and one that was
/// tapped.
pub fn listing(text: &ProgramText, run: &Run, tapped: Option<(u32, [f64; 2])>) -> Listing {
    let serious = run
        .findings
        .iter()
        .filter(|finding| !finding.problem.is_minor);
    let named = Vec::from_iter(serious.filter_map(|finding| finding.line));
    let first_pass = run
        .passes
        .first()
        .map(|pass| run.swept.blocks[pass.start].line + AROUND);
    let (start, count) = (
        first_pass.unwrap_or(u32::MAX).min(MOST_AT_THE_START),
        text.line_count(),
    );
    let wanted = Vec::from_iter(named.iter().copied().chain(tapped.map(|tapped| tapped.0)));
    let around = (wanted.iter()).flat_map(|line| line.saturating_sub(AROUND)..=line + AROUND);
    let shown = (1..=start)
        .chain(count.saturating_sub(AT_THE_END) + 1..=count)
        .chain(around);
    let shown = Vec::from_iter(BTreeSet::from_iter(shown.filter(|&number| number > 0)));
    let (mut rows, mut last) = (Vec::new(), 0);
    text.pick_lines(&shown, |number, line| {
        let skipped = number - std::mem::replace(&mut last, number) - 1;
        if skipped > 0 {
            let text = format!(
                "⋮ {} more {}",
                skipped,
                if skipped == 1 { "line" } else { "lines" }
            );
            rows.push(ListedLine {
                number: None,
                text,
                is_named: false,
            });
        }
        rows.push(ListedLine {
            number: Some(number),
            text: format!("{line:.300}"),
            is_named: named.contains(&number),
        });
    });
    Listing { rows, tapped }
}
