//! Turns the path of any process into the text of a program, in any dialect and any units.

use super::cutter_path::{CutterPath, Note, NoteKind, Operation};
use super::moves::{Axis, Move, MoveKind};
use super::options::{NcDialect, NcOptions, NcUnits};
use crate::error::Result;
use crate::units::fixed;

/// A preview shows so many passes, or chords, before it skips to the last one.
const SHOWN_FIRST: usize = 3;

/// How much of a program to write.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Extent {
    /// The whole program is written, to be run on the machine.
    Whole,
    /// Only enough to look at is written. The middle of each operation, and of each curve, is left
    /// out.
    Preview,
}

/// Writes the program that follows `path`.
pub fn write(path: &CutterPath, options: &NcOptions, extent: Extent) -> Result<String> {
    let [header, after_spindle, footer] = options.own_lines()?;
    let (is_iso, is_inch) = (
        options.dialect == NcDialect::Iso,
        options.units == NcUnits::Inch,
    );
    let least_decimals = match (is_iso, is_inch) {
        (false, _) => 10,
        (_, true) => 8,
        _ => 6,
    };
    let mark = if is_iso { "%\n" } else { "" };
    let mut writer = Writer {
        path,
        options,
        extent,
        is_iso,
        decimals: decimals_for(path.length_error / options.mm_per_unit()).max(least_decimals),
        text: mark.into(),
        chords: Vec::new(),
    };
    writer.comments();
    writer.text += &header;
    writer.start(&after_spindle)?;
    (path.operations.iter()).for_each(|operation| writer.operation(operation));
    Ok(writer.text + &format!("M05\n{footer}M30\n{mark}"))
}

/// Writes a number as a control reads it. It always has a point, since some controls read `Z50` as
/// 0.05, and it never has an exponent. Trailing zeros are kept only if `padded` is true.
pub fn word(value: f64, decimals: usize, padded: bool) -> String {
    let mut text = fixed(value, decimals.max(1));
    while !padded && text.ends_with('0') && !text.ends_with(".0") {
        text.pop();
    }
    text
}

/// The decimals at which a last digit is at most `error`.
fn decimals_for(error: f64) -> usize {
    (-error.log10() - 1e-9).ceil().clamp(1.0, 12.0) as usize
}

/// The line that sets the modes. G61 keeps a control from blending corners, which would change the
/// time of a pass.
fn modes(options: &NcOptions, is_lathe: bool) -> Result<String> {
    let is_inch = options.units == NcUnits::Inch;
    let (units, rest) = match options.dialect {
        NcDialect::G71 => (["G71", "G70"], "G01 G18 G40 G63 G90 G94"),
        NcDialect::Iso if is_lathe => (["G21", "G20"], "G18 G40 G90 G94 G97 G61"),
        NcDialect::Iso => (["G21", "G20"], "G17 G40 G90 G94 G61"),
    };
    let offset = options.work_offset()?.unwrap_or_default();
    Ok(format!("{} {rest} {offset}", units[usize::from(is_inch)])
        .trim_end()
        .into())
}

struct Writer<'a> {
    path: &'a CutterPath,
    options: &'a NcOptions,
    extent: Extent,
    is_iso: bool,
    /// The decimals of a length.
    decimals: usize,
    text: String,
    /// The chords of a curve wait here until it ends, since its last one is written differently.
    chords: Vec<Move>,
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        self.text += line;
        self.text.push('\n');
    }

    fn comment(&mut self, text: &str) {
        self.line(&format!("({text})"));
    }

    fn note_text(&self, note: &Note) -> String {
        let start = if note.kind == NoteKind::Fact {
            ""
        } else {
            "WARNING: "
        };
        let fill = |text: String, mm: &f64| {
            text.replacen("{}", &word(mm / self.options.mm_per_unit(), 6, false), 1)
        };
        note.lengths
            .iter()
            .fold(format!("{start}{}", note.text), fill)
    }

    /// The spindle's speed. Most Fanuc controls refuse a point in it, so a whole one has none.
    fn speed(&self) -> String {
        let CutterPath {
            rpm, rate_error, ..
        } = *self.path;
        word(rpm, decimals_for(rate_error * rpm), false)
            .trim_end_matches(".0")
            .into()
    }

    /// The comments that open the program.
    fn comments(&mut self) {
        let (path, is_inch) = (self.path, self.options.units == NcUnits::Inch);
        let (limits, others): (Vec<_>, Vec<_>) =
            (path.notes.iter()).partition(|note| note.kind == NoteKind::BrokenLimit);
        self.comment(&format!(
            "CUSPLAB {}, IN {}",
            path.title,
            if is_inch { "INCH" } else { "MM" }
        ));
        for note in limits {
            self.comment(&self.note_text(note));
        }
        self.comment("NOT PROVEN ON A MACHINE. DRY RUN IT ABOVE THE PART FIRST");
        let x = match (path.is_lathe, self.options.x_is_diameter) {
            (false, _) => "",
            (true, false) => "X IS A RADIUS, FROM THE SPINDLE AXIS. ",
            (true, true) => "X IS A DIAMETER, FROM THE SPINDLE AXIS. ",
        };
        self.comment(&format!("{x}{}", self.note_text(&path.zero)));
        for note in others {
            self.comment(&self.note_text(note));
        }
        if self.speed().contains('.') {
            self.comment(
                "WARNING: MANY CONTROLS NEED A WHOLE SPINDLE SPEED. ROUND IT IN THE CASE, NOT HERE",
            );
        }
    }

    /// Sets the modes, lifts the tool and starts the spindle.
    fn start(&mut self, after_spindle: &str) -> Result<()> {
        let modes = modes(self.options, self.path.is_lathe)?;
        self.line(&modes);
        // A lathe's T word names the offset too. On a mill, the first move takes up the length.
        match self.options.tool_number {
            Some(tool) if self.path.is_lathe || !self.is_iso => {
                self.text += &format!("T{tool:02}{tool:02}\nG00")
            }
            Some(tool) => self.text += &format!("T{tool} M06\nG00 G43 H{tool}"),
            None => self.text += "G00",
        }
        self.axis(Axis::Z, self.path.safe_z);
        self.line(&format!("\nS{} M03", self.speed()));
        if !after_spindle.is_empty() {
            self.text += after_spindle;
            // The user's lines may have changed the modes.
            self.line(&modes);
        }
        Ok(())
    }

    fn operation(
        &mut self,
        Operation {
            heading,
            passes,
            moves,
        }: &Operation,
    ) {
        if let Some(heading) = heading {
            self.comment(heading);
        }
        let mut rest = 0..*passes;
        if self.extent == Extent::Preview && *passes > SHOWN_FIRST + 3 {
            moves(0..SHOWN_FIRST, &mut |motion| self.take(motion));
            self.curve();
            self.line(&format!("⋮ {} more passes", passes - SHOWN_FIRST - 1));
            rest.start = passes - 1;
        }
        moves(rest, &mut |motion| self.take(motion));
        self.curve();
    }

    fn take(&mut self, motion: Move) {
        if motion.kind == MoveKind::Chord {
            return self.chords.push(motion);
        }
        self.curve();
        self.motion(&motion, &mut String::new());
    }

    /// Writes the chords that are waiting. They run into each other, and the last one ends exactly
    /// at its point.
    fn curve(&mut self) {
        let Some(end) = self.chords.pop() else {
            return;
        };
        let (chords, mut feed_word) = (std::mem::take(&mut self.chords), String::new());
        let sets_mode = self.is_iso && !chords.is_empty();
        let hidden = match self.extent {
            Extent::Preview if chords.len() > SHOWN_FIRST + 5 => SHOWN_FIRST..chords.len() - 1,
            _ => 0..0,
        };
        self.text += if sets_mode { "G64\n" } else { "" };
        for (k, chord) in chords.iter().enumerate() {
            if !hidden.contains(&k) {
                self.motion(chord, &mut feed_word);
            } else if k + 1 == hidden.end {
                feed_word = self.feed_word(chord);
                self.line(&format!("⋮ {} more moves", hidden.len()));
            }
        }
        self.text += if sets_mode { "G61\n" } else { "" };
        self.motion(&end, &mut String::new());
    }

    fn axis(&mut self, axis: Axis, value: f64) {
        let (letter, mm_per_unit) = (
            [" X", " Y", " Z", " C"][axis as usize],
            self.options.mm_per_unit(),
        );
        let shown = match axis {
            Axis::X if self.path.is_lathe && self.options.x_is_diameter => {
                2.0 * value / mm_per_unit
            }
            Axis::C => value,
            _ => value / mm_per_unit,
        };
        self.text += letter;
        self.text += &word(shown, self.decimals, !self.is_iso);
    }

    fn feed_word(&self, motion: &Move) -> String {
        let rate = motion.rate / self.options.mm_per_unit();
        format!(
            " F{}",
            word(
                rate,
                decimals_for(self.path.rate_error * rate).max(4),
                false
            )
        )
    }

    /// Writes one move. It states its feed rate unless that is the word `in_force`, which it
    /// updates.
    fn motion(&mut self, motion: &Move, in_force: &mut String) {
        let (axes, is_rapid) = (self.path.axes, motion.kind == MoveKind::Rapid);
        self.text += if is_rapid { "G00" } else { "G01" };
        for &axis in axes {
            let is_named_anyway = match motion.kind {
                // The program cannot know where the tool stood before its first level move.
                MoveKind::Rapid => axis != Axis::Z && motion.from.z == motion.to.z,
                MoveKind::Chord => axis == Axis::Z || axis == axes[0],
                MoveKind::Link | MoveKind::Cut => false,
            };
            if is_named_anyway || motion.from.on(axis) != motion.to.on(axis) {
                self.axis(axis, motion.to.on(axis));
            }
        }
        if !is_rapid {
            let feed_word = self.feed_word(motion);
            if feed_word != *in_force {
                self.text += &feed_word;
                *in_force = feed_word;
            }
        }
        self.text.push('\n');
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::nc::{Pose, Tracer};

    /// Ten passes of twenty chords, each of which turns the spindle by 9°.
    fn spiral() -> CutterPath {
        let moves = |passes: std::ops::Range<usize>, sink: crate::nc::MoveSink| {
            for pass in passes {
                let start = Pose::new(25.4, 0.0, -(pass as f64));
                let mut tool = Tracer::new(start.at_height(1.0), sink);
                tool.link(start, 254.0);
                for k in (1..=20).map(f64::from) {
                    tool.chord(
                        Pose {
                            c: 9.0 * k,
                            ..start
                        },
                        254.0,
                    );
                }
            }
        };
        CutterPath {
            title: "TEST".into(),
            zero: Note::fact("Z0 IS {} DOWN", &[50.8]),
            notes: vec![Note::warning("LAST"), Note::broken_limit("First")],
            axes: &[Axis::X, Axis::Z, Axis::C],
            is_lathe: true,
            rpm: 100.0,
            safe_z: 1.0,
            length_error: 1e-3,
            rate_error: 1e-5,
            operations: vec![Operation {
                heading: None,
                passes: 10,
                moves: Box::new(moves),
            }],
        }
    }

    #[test]
    fn lengths_go_into_inches_and_angles_do_not() {
        let options = NcOptions {
            units: NcUnits::Inch,
            x_is_diameter: true,
            ..NcOptions::default()
        };
        let text = write(&spiral(), &options, Extent::Whole).unwrap();
        assert!(
            text.contains("\nG01 X2.0 Z0.0 C9.0 F10.0\nG01 X2.0 Z0.0 C18.0\n"),
            "{text}"
        );
        assert!(text.contains("Z0 IS 2.0 DOWN"));
        let place = |words: &str| text.find(words).unwrap();
        assert!(
            place("LIMIT: FIRST") < place("NOT PROVEN") && place("Z0 IS") < place("WARNING: LAST")
        );
    }

    #[test]
    fn a_preview_is_the_program_with_counted_gaps() {
        let [whole, preview] = [Extent::Whole, Extent::Preview]
            .map(|extent| write(&spiral(), &NcOptions::default(), extent).unwrap());
        let mut lines = whole.lines();
        for line in preview.lines() {
            // A pass is a plunge, twenty chords and two changes of mode.
            match line {
                "⋮ 15 more moves" => drop(lines.nth(15 - 1)),
                "⋮ 6 more passes" => drop(lines.nth(6 * 23 - 1)),
                _ => assert_eq!(Some(line), lines.next()),
            }
        }
        assert!(lines.next().is_none() && 3 * preview.len() < whole.len());
    }
}
