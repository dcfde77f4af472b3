//! Turns the path of any process into the text of a program, in any dialect and any units.

use super::cutter_path::{CutterPath, Note, NoteKind, Operation};
use super::moves::{Axis, Move, MoveKind};
use super::options::{NcDialect, NcOptions, NcUnits, WHAT_X_IS};
use crate::error::Result;
use crate::units::fixed;
use std::ops::Range;

/// Moore Nanotech programs have no G00. They come to the part at this rate, in mm/min.
const TRAVEL_RATE: f64 = 500.0;

/// The text of a program, and which of its lines are the user's own.
pub struct Written {
    /// The whole program.
    pub text: String,
    /// The key of each option that holds lines of the user's, and the numbers of those lines in
    /// the program, counted from 1.
    pub own_lines: Vec<(&'static str, Range<u32>)>,
}

/// Writes the program that follows `path`. `max_rate` is the machine's highest feed rate, in mm/min.
pub fn write(path: &CutterPath, options: &NcOptions, max_rate: Option<f64>) -> Result<Written> {
    let [header, after_spindle, footer] = options.own_lines()?;
    let is_iso = !options.dialect.is_ultra_precision();
    let least_decimals = match (options.dialect, options.units) {
        (NcDialect::G71, _) => 10,
        (_, NcUnits::Inch) => 8,
        _ => 6,
    };
    let mark = if is_iso { "%\n" } else { "" };
    let mut writer = Writer {
        path,
        options,
        is_iso,
        travel_rate: (options.dialect == NcDialect::Moore)
            .then(|| max_rate.map_or(TRAVEL_RATE, |most| most.min(TRAVEL_RATE))),
        decimals: decimals_for(path.length_error / options.mm_per_unit()).max(least_decimals),
        text: mark.into(),
        own_lines: Vec::new(),
        chords: Vec::new(),
    };
    writer.comments();
    if options.dialect == NcDialect::Moore {
        // A local shift outlives the program that set it.
        writer.line("G52");
    }
    writer.own(&header);
    writer.start(&after_spindle)?;
    (path.operations.iter()).for_each(|operation| writer.operation(operation));
    writer.line("M05");
    writer.own(&footer);
    Ok(Written {
        text: writer.text + "M30\n" + mark,
        own_lines: writer.own_lines,
    })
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
        NcDialect::Moore => (["G71", "G70"], "G01 G18 G40 G90 G94"),
        _ if !is_lathe => (["G21", "G20"], "G17 G40 G90 G94 G61"),
        NcDialect::Iso => (["G21", "G20"], "G18 G40 G90 G94 G97 G61"),
        NcDialect::LinuxCnc if options.x_is_diameter => {
            (["G21", "G20"], "G7 G18 G40 G90 G94 G97 G61")
        }
        NcDialect::LinuxCnc => (["G21", "G20"], "G8 G18 G40 G90 G94 G97 G61"),
    };
    let offset = options.work_offset()?.unwrap_or_default();
    Ok(format!("{} {rest} {offset}", units[usize::from(is_inch)])
        .trim_end()
        .into())
}

struct Writer<'a> {
    path: &'a CutterPath,
    options: &'a NcOptions,
    is_iso: bool,
    /// The feed rate that stands in for G00, on a control that has none.
    travel_rate: Option<f64>,
    /// The decimals of a length.
    decimals: usize,
    text: String,
    own_lines: Vec<(&'static str, Range<u32>)>,
    /// The chords of a curve wait here until it ends, since its last one is written differently.
    chords: Vec<Move>,
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        self.text += line;
        self.text.push('\n');
    }

    /// Puts in lines of the user's own, and notes where they stand.
    fn own(&mut self, (key, lines): &(&'static str, String)) {
        if !lines.is_empty() {
            let first = self.text.lines().count() as u32 + 1;
            self.own_lines
                .push((key, first..first + lines.lines().count() as u32));
            self.text += lines;
        }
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
        if self.options.dialect == NcDialect::Iso && path.follows_curves {
            self.comment("NOT FOR LINUXCNC, WHICH WOULD MERGE THESE SHORT MOVES");
        }
        let x = match path.is_lathe {
            true => WHAT_X_IS[usize::from(self.options.x_is_diameter)],
            false => "",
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
    fn start(&mut self, after_spindle: &(&'static str, String)) -> Result<()> {
        let (modes, dialect) = (
            modes(self.options, self.path.is_lathe)?,
            self.options.dialect,
        );
        self.line(&modes);
        // A turret's T word names the offset too. After M06, the first move takes up the length.
        let has_turret = !self.is_iso || (self.path.is_lathe && dialect == NcDialect::Iso);
        let travel = self.travel_rate.map_or("G00", |_| "G01");
        self.text += &match self.options.tool_number {
            Some(tool) if has_turret => format!("T{tool:02}{tool:02}\n{travel}"),
            Some(tool) => format!("T{tool} M06\n{travel} G43 H{tool}"),
            None => travel.into(),
        };
        self.axis(Axis::Z, self.path.safe_z);
        self.line(
            &self
                .travel_rate
                .map_or(String::new(), |rate| self.feed_word(rate)),
        );
        self.line(&match dialect {
            NcDialect::Moore => format!("M03 S{}", self.speed()),
            _ => format!("S{} M03", self.speed()),
        });
        if !after_spindle.1.is_empty() {
            self.own(after_spindle);
            // The user's lines may have changed the modes.
            self.line(&modes);
        }
        Ok(())
    }

    fn operation(&mut self, operation: &Operation) {
        if let Some(heading) = operation.heading {
            self.comment(heading);
        }
        (operation.moves)(&mut |motion| self.take(motion));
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
        if sets_mode {
            self.line(&self.blending());
        }
        for chord in &chords {
            self.motion(chord, &mut feed_word);
        }
        self.text += if sets_mode { "G61\n" } else { "" };
        self.motion(&end, &mut String::new());
    }

    /// The line that lets chords run into each other. After a bare G64, LinuxCNC would merge them
    /// into longer ones, within a tolerance of its own. Q0 forbids that, and P limits the rounding
    /// of each corner.
    fn blending(&self) -> String {
        let tolerance = self.options.tolerance_mm() / self.options.mm_per_unit();
        match self.options.dialect {
            NcDialect::LinuxCnc => format!("G64 P{} Q0", word(tolerance, 12, false)),
            _ => "G64".into(),
        }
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

    fn feed_word(&self, mm_min: f64) -> String {
        let rate = mm_min / self.options.mm_per_unit();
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
        let rate = match motion.kind {
            MoveKind::Rapid => self.travel_rate,
            _ => Some(motion.rate),
        };
        let axes = self.path.axes;
        self.text += rate.map_or("G00", |_| "G01");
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
        if let Some(rate) = rate {
            let feed_word = self.feed_word(rate);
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
        let moves = |sink: crate::nc::MoveSink| {
            for pass in 0..10 {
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
            follows_curves: true,
            rpm: 100.0,
            safe_z: 1.0,
            length_error: 1e-3,
            rate_error: 1e-5,
            operations: vec![Operation {
                heading: None,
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
        let text = write(&spiral(), &options, None).unwrap().text;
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
}
