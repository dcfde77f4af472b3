//! Runs the lines of a program in the order that its loops and jumps give.

use super::control::Control;
use super::program::{Fault, Settings};
use super::scanner::{Scanner, Variables, strip};
use crate::error::{Problem, Result};
use std::collections::BTreeMap;

/// The most turns that all the loops of a program may take together.
const MAX_TURNS: usize = 1_000_000;
/// The most text that loops may run again or search, in bytes.
const MAX_REPEATED_BYTES: usize = 200_000_000;

/// A loop's label. LinuxCNC's are kept apart from the numbers after `DO`.
type Label = (bool, u64);

struct Flow<'a> {
    lines: &'a [&'a str],
    variables: &'a mut Variables,
    /// The index of the line at which each loop last began.
    starts: BTreeMap<Label, usize>,
    /// The index of each loop's last line, by the index of its first.
    ends: BTreeMap<usize, usize>,
    /// The index of each `N` number that has been jumped to, by that and the index of the jump.
    targets: BTreeMap<(u64, usize), usize>,
    turns: usize,
    bytes_left: usize,
    words: Vec<(u8, f64)>,
}

/// Gives every line that is reached to the control, until the program ends. `before` lines
/// have come in earlier pieces, and `progress` is told the index of the furthest line of this one.
pub fn run(
    (before, lines): (usize, &[&str]),
    variables: &mut Variables,
    settings: &Settings,
    control: &mut Control,
    progress: &mut dyn FnMut(usize),
) -> Result<()> {
    let mut flow = Flow {
        lines,
        variables,
        starts: BTreeMap::new(),
        ends: BTreeMap::new(),
        targets: BTreeMap::new(),
        turns: 0,
        bytes_left: MAX_REPEATED_BYTES + lines.iter().map(|line| line.len() + 1).sum::<usize>(),
        words: Vec::new(),
    };
    let (mut index, mut furthest, mut code) = (0, 0, String::new());
    while index < lines.len() && !control.has_ended() {
        if index >= furthest + 4096 {
            furthest = index;
            progress(index);
        }
        let (line, text) = ((before + index) as u32 + 1, lines[index]);
        control.start_line(line);
        let next = (flow.spend(text).and_then(|()| strip(text, &mut code)))
            .and_then(|()| flow.line(index, &code, control));
        index = match next {
            Ok(next) => next,
            Err(fault) => {
                let key = settings.key_of(line);
                let said = format!("Line {line}, “{:.60}”, {fault}", text.trim());
                if key == super::program::PROGRAM || flow.turns > MAX_TURNS || names_an_axis(&code)
                {
                    return Err(Problem::new(key, said));
                }
                control.lose_the_tool(Problem::new(key, said + " The dry run skipped this line."));
                index + 1
            }
        };
    }
    let is_a_move = |line: &&str| strip(line, &mut code).is_ok() && names_an_axis(&code);
    if lines[index..].iter().any(is_a_move) {
        control.remark(
            "ends the program, so the moves after it are not run.",
            false,
        );
    }
    Ok(())
}

fn names_an_axis(code: &str) -> bool {
    (code.as_bytes().windows(2)).any(|pair| {
        b"XYZ".contains(&pair[0]) && (pair[1].is_ascii_digit() || b"+-.#[".contains(&pair[1]))
    })
}

/// Reads the label of a line that ends a loop.
fn loop_end(scanner: &mut Scanner) -> Option<Label> {
    if scanner.take("END") {
        return Some((false, scanner.number()? as u64));
    }
    let number = scanner.take("O").then(|| scanner.number())??;
    scanner.take("ENDWHILE").then_some((true, number as u64))
}

impl Flow<'_> {
    fn spend(&mut self, line: &str) -> Result<(), Fault> {
        self.bytes_left = (self.bytes_left.checked_sub(line.len() + 1)).ok_or_else(|| {
            let most = MAX_REPEATED_BYTES / 1_000_000;
            format!("is in loops that repeat more than the limit of {most} MB of text.")
        })?;
        Ok(())
    }

    /// Runs one line, and gives the index of the next.
    fn line(&mut self, index: usize, code: &str, control: &mut Control) -> Result<usize, Fault> {
        let (mut scanner, _) = Scanner::new(code);
        if scanner.rest().starts_with(['E', 'O'])
            && let Some(label) = loop_end(&mut Scanner::new(code).0)
        {
            let start = self
                .starts
                .get(&label)
                .ok_or("ends a loop that has not begun.")?;
            return self.go_back(*start);
        }
        if scanner.take("%") || scanner.take(":") {
            return Ok(index + 1);
        }
        let o_word = match scanner.take("O") {
            true => Some(scanner.number().ok_or_else(|| scanner.puzzle())?),
            false => None,
        };
        if scanner.take("WHILE") {
            let holds = scanner.value(self.variables)? != 0.0;
            let number = o_word.or_else(|| scanner.take("DO").then(|| scanner.number())?);
            let label = (
                o_word.is_some(),
                number.ok_or_else(|| scanner.puzzle())? as u64,
            );
            let end = self.end_of(index, label)?;
            self.starts.insert(label, index);
            return Ok(if holds { index + 1 } else { end + 1 });
        }
        if o_word.is_none() && scanner.take("IF") {
            if scanner.value(self.variables)? == 0.0 && scanner.rest().len() > "THEN".len() {
                return Ok(index + 1);
            }
            // An IF with nothing after it opens a block of lines, which is not followed.
            scanner.take("THEN");
            if scanner.rest().is_empty() {
                return Err(scanner.puzzle());
            }
        }
        if scanner.take("GOTO") {
            let number = scanner.value(self.variables)?;
            return self.jump(index, number as u64);
        }
        self.words.clear();
        while !scanner.rest().is_empty() {
            if scanner.take("#") {
                let name = scanner.name(self.variables)?;
                if !scanner.take("=") {
                    return Err(scanner.puzzle());
                }
                let value = scanner.sum(self.variables)?;
                self.variables.insert(name, value);
            } else {
                let letter = scanner.letter().ok_or_else(|| scanner.puzzle())?;
                self.words.push((letter, scanner.value(self.variables)?));
            }
        }
        control.obey(&self.words)?;
        Ok(index + 1)
    }

    fn go_back(&mut self, index: usize) -> Result<usize, Fault> {
        self.turns += 1;
        match self.turns <= MAX_TURNS {
            true => Ok(index),
            false => Err(format!(
                "repeats more than the limit of {} million times. The loop may never end.",
                MAX_TURNS / 1_000_000
            )),
        }
    }

    /// Finds the first of these lines whose stripped text is the one that is wanted.
    fn search(
        &mut self,
        indices: impl Iterator<Item = usize>,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Result<Option<usize>, Fault> {
        let mut code = String::new();
        for index in indices {
            self.spend(self.lines[index])?;
            if strip(self.lines[index], &mut code).is_ok() && is_wanted(&code) {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn end_of(&mut self, start: usize, label: Label) -> Result<usize, Fault> {
        if let Some(&end) = self.ends.get(&start) {
            return Ok(end);
        }
        let is_end = |code: &str| loop_end(&mut Scanner::new(code).0) == Some(label);
        let end = self.search(start + 1..self.lines.len(), is_end)?;
        let end = end.ok_or("begins a loop that has no end.")?;
        self.ends.insert(start, end);
        Ok(end)
    }

    /// Like a control, this looks for the number forwards first, and then from the top.
    fn jump(&mut self, from: usize, number: u64) -> Result<usize, Fault> {
        let known = self.targets.get(&(number, from)).copied();
        let found = match known {
            None => self.search((from + 1..self.lines.len()).chain(0..=from), |code| {
                Scanner::new(code).1 == Some(number)
            })?,
            _ => known,
        };
        let target = found.ok_or_else(|| format!("jumps to N{number}, which is not there."))?;
        self.targets.insert((number, from), target);
        match target > from {
            true => Ok(target),
            false => self.go_back(target),
        }
    }
}
