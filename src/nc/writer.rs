//! The text of a program, for every process. Lengths are given in mm, and rates in mm/min.

use super::{NcDialect, NcOptions, NcUnits, TOLERANCE, word};
use crate::error::{Result, require};
use std::fmt::Write;

/// About 60 MB of text.
const MAX_MOVES: f64 = 2e6;
const NOT_PROVEN: &str = "NOT PROVEN ON A MACHINE. DRY RUN IT ABOVE THE PART FIRST";

/// What a process says before its first move.
pub struct Job {
    pub title: String,
    /// In capitals, without brackets.
    pub notes: Vec<String>,
    pub is_lathe: bool,
    pub rpm: f64,
    /// A height from which the tool can go anywhere.
    pub safe_z: f64,
    /// The least decimals of a length, in the program's units.
    pub decimals: usize,
    /// The share by which rounding may change a feed rate or the spindle speed.
    pub rate_error: f64,
}

pub struct Writer {
    text: String,
    closing: String,
    mm_per_unit: f64,
    x_scale: f64,
    decimals: usize,
    is_iso: bool,
    rate_error: f64,
    /// Within a curve, the feed word in force. Elsewhere every move states its own.
    curve_rate: Option<String>,
}

/// The decimals at which a last digit is at most `error`.
pub fn decimals_for(error: f64) -> usize {
    (-error.log10() - 1e-9).ceil().clamp(1.0, 12.0) as usize
}

pub fn check_moves(count: f64) -> Result<()> {
    require!(
        count <= MAX_MOVES,
        TOLERANCE.path,
        "The program would have about {:.1} million moves; the limit is {} million. Allow a larger chord error, or take fewer passes.",
        1e-6 * count,
        1e-6 * MAX_MOVES
    );
    Ok(())
}

impl Writer {
    /// Sets the modes, lifts the tool and starts the spindle.
    pub fn new(options: &NcOptions, job: &Job) -> Result<Self> {
        let (is_iso, is_inch) = (
            options.dialect == NcDialect::Iso,
            options.units == NcUnits::Inch,
        );
        let [header, after_spindle, footer] = options.own_lines()?;
        let mark = if is_iso { "%\n" } else { "" };
        let mut writer = Self {
            text: mark.into(),
            closing: format!("M05\n{footer}M30\n{mark}"),
            mm_per_unit: options.mm_per_unit(),
            x_scale: if job.is_lathe && options.x_is_diameter {
                2.0
            } else {
                1.0
            },
            decimals: job.decimals.max(match (is_iso, is_inch) {
                (false, _) => 10,
                (_, true) => 8,
                _ => 6,
            }),
            is_iso,
            rate_error: job.rate_error,
            curve_rate: None,
        };
        let speed = word(job.rpm, decimals_for(job.rate_error * job.rpm), false);
        // Most Fanuc controls refuse a point in S.
        let speed = speed.trim_end_matches(".0");
        writer.note(&format!(
            "CUSPLAB {}, IN {}",
            job.title,
            if is_inch { "INCH" } else { "MM" }
        ));
        writer.note(NOT_PROVEN);
        job.notes.iter().for_each(|note| writer.note(note));
        if speed.contains('.') {
            writer.note(
                "WARNING: MANY CONTROLS NEED A WHOLE SPINDLE SPEED. ROUND IT IN THE CASE, NOT HERE",
            );
        }
        let modes = modes(options, job.is_lathe)?;
        writer.text += &header;
        writer.line(&modes);
        // A lathe's T word names the offset too. On a mill, the first move takes up the length.
        let mut first_move = "G00".to_owned();
        match options.tool_number {
            Some(tool) if job.is_lathe || !is_iso => writer.line(&format!("T{tool:02}{tool:02}")),
            Some(tool) => {
                writer.line(&format!("T{tool} M06"));
                first_move += &format!(" G43 H{tool}");
            }
            None => {}
        }
        writer.motion(&first_move, &[('Z', job.safe_z)], "");
        writer.line(&format!("S{speed} M03"));
        if !after_spindle.is_empty() {
            writer.text += &after_spindle;
            // The user's lines may have changed them.
            writer.line(&modes);
        }
        Ok(writer)
    }

    fn note(&mut self, note: &str) {
        self.line(&format!("({note})"));
    }

    pub fn line(&mut self, line: &str) {
        self.text += line;
        self.text.push('\n');
    }

    fn motion(&mut self, code: &str, to: &[(char, f64)], rate: &str) {
        self.text += code;
        for &(axis, mm) in to {
            let scale = if axis == 'X' { self.x_scale } else { 1.0 };
            let length = word(scale * mm / self.mm_per_unit, self.decimals, !self.is_iso);
            // Writing to a string cannot fail.
            let _ = write!(self.text, " {axis}{length}");
        }
        self.line(rate);
    }

    /// Only for moves above the part.
    pub fn rapid(&mut self, to: &[(char, f64)]) {
        self.motion("G00", to, "");
    }

    pub fn feed(&mut self, to: &[(char, f64)], mm_min: f64) {
        let rate = mm_min / self.mm_per_unit;
        let mut rate = format!(
            " F{}",
            word(rate, decimals_for(self.rate_error * rate).max(4), false)
        );
        match &mut self.curve_rate {
            Some(last) if *last == rate => rate.clear(),
            Some(last) => last.clone_from(&rate),
            None => {}
        }
        self.motion("G01", to, &rate);
    }

    /// Chords that run into each other without a stop. The last one ends exactly at its point.
    pub fn curve(&mut self, moves: &[([(char, f64); 2], f64)]) {
        let Some(((end, end_rate), chords)) = moves.split_last() else {
            return;
        };
        let sets_mode = self.is_iso && !chords.is_empty();
        self.text += if sets_mode { "G64\n" } else { "" };
        self.curve_rate = Some(String::new());
        chords.iter().for_each(|(to, rate)| self.feed(to, *rate));
        self.curve_rate = None;
        self.text += if sets_mode { "G61\n" } else { "" };
        self.feed(end, *end_rate);
    }

    pub fn finish(self) -> String {
        self.text + &self.closing
    }
}

/// G61 keeps a control from blending corners, which would change the time of a pass.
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

/// Has `write` write each of `count` passes. A preview has only the first few and the last.
pub fn write_passes(
    writer: &mut Writer,
    count: usize,
    is_preview: bool,
    write: &mut dyn FnMut(&mut Writer, usize),
) {
    let first = if is_preview && count > 6 { 3 } else { count };
    (0..first).for_each(|pass| write(writer, pass));
    if first < count {
        writer.line(&format!("⋮ {} more passes", count - first - 1));
        write(writer, count - 1);
    }
}

/// Adds a warning to a program's opening comments. It must be ASCII without brackets.
pub fn warn(program: &mut String, warning: &str) {
    let at = program.find(NOT_PROVEN).unwrap_or_default();
    program.insert_str(at, &format!("WARNING: {})\n(", warning.to_uppercase()));
}

/// A program with the middle of each long curve left out, to be looked at.
pub fn shortened(text: &str) -> String {
    let lines: Vec<&str> = text.lines().collect();
    let is_chord =
        |line: &str| line.starts_with("G01 ") && line.contains(" Z") && line.contains(['X', 'Y']);
    let mut short = String::new();
    for run in lines.chunk_by(|a, b| is_chord(a) && is_chord(b)) {
        short += &match run {
            [a, b, c, middle @ .., last] if middle.len() > 4 => {
                format!("{a}\n{b}\n{c}\n⋮ {} more moves\n{last}\n", middle.len())
            }
            _ => run.join("\n") + "\n",
        };
    }
    short
}
