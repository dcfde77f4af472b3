//! Turns the path of any process into the text of a program, in any dialect and any units.

use super::cutter_path::{CutterPath, Operation};
use super::moves::{Axis, Move, MoveKind};
use super::numbers::{decimals_for, speed, word};
use super::opening::opening_comments;
use super::options::{NcDialect, NcOptions, NcUnits, tolerance_mm};
use super::text::ProgramText;
use crate::error::Result;
use std::ops::Range;

/// Moore Nanotech programs have no G00. They come to the part at this rate, in mm/min.
const TRAVEL_RATE: f64 = 500.0;

/// A servo brings C to its start at this rate, in degrees a minute.
const INDEXING_RATE: f64 = 3600.0;
/// The tool goes this far above the safe height before the other one takes its place, in mm.
const ROOM_TO_CHANGE_TOOLS: f64 = 20.0;
/// A spiral is cut into pieces of text of about so many bytes.
const PIECE_BYTES: usize = 4_000_000;

/// The key of each option that holds lines of the user's, and the numbers of those lines in the
/// program, counted from 1.
pub type OwnLines = Vec<(&'static str, Range<u32>)>;

/// Writes the program that follows `path` into `out`. `max_rate` is the machine's highest feed rate,
/// in mm/min. `progress` is told the share of a spiral that is written.
pub fn write(
    path: &CutterPath,
    options: &NcOptions,
    max_rate: Option<f64>,
    out: &mut ProgramText,
    progress: &mut dyn FnMut(f64),
) -> Result<OwnLines> {
    let [header, after_spindle, footer] = options.own_lines()?;
    let is_iso = !options.dialect.is_ultra_precision();
    let least_decimals = match (options.dialect, options.units) {
        (NcDialect::G71, _) => 10,
        (_, NcUnits::Inch) => 8,
        _ => 6,
    };
    let rougher = path.roughing.and_then(|roughing| roughing.nose);
    let tools = rougher.map(|_| options.two_tools()).transpose()?;
    let mark = if is_iso { "%\n" } else { "" };
    out.clear();
    let mut writer = Writer {
        path,
        options,
        is_iso,
        travel_rate: (options.dialect == NcDialect::Moore)
            .then(|| max_rate.map_or(TRAVEL_RATE, |most| most.min(TRAVEL_RATE))),
        decimals: decimals_for(path.length_error / options.mm_per_unit()).max(least_decimals),
        modes: modes(options, path)?,
        after_spindle,
        text: mark.into(),
        out,
        progress,
        own_lines: Vec::new(),
        chords: Vec::new(),
        spiral: None,
        whole_turns: 0.0,
    };
    for text in opening_comments(path, options, tools.zip(rougher)) {
        writer.comment(&text);
    }
    if options.dialect == NcDialect::Moore {
        // A local shift outlives the program that set it.
        writer.line("G52");
    }
    writer.own(&header);
    writer.line(&writer.modes.clone());
    let first_rpm = path.roughing.map_or(path.rpm, |roughing| roughing.rpm);
    writer.call_up(
        tools.map(|tools| tools[0]).or(options.tool_number),
        path.safe_z,
    );
    writer.start_spindle(first_rpm);
    for (k, operation) in path.operations.iter().enumerate() {
        match tools.filter(|_| k == 1) {
            Some([_, finishing]) => writer.change_to(finishing),
            None if k == 1 && first_rpm != path.rpm && !path.is_servo() => {
                writer.start_spindle(path.rpm)
            }
            None => {}
        }
        writer.operation(operation);
    }
    writer.stop_spindle();
    writer.own(&footer);
    writer.out.push(writer.text + "M30\n" + mark);
    Ok(writer.own_lines)
}

/// The line that sets the modes. G61 keeps a control from blending corners, which would change the
/// time of a pass.
fn modes(options: &NcOptions, path: &CutterPath) -> Result<String> {
    let is_inch = options.units == NcUnits::Inch;
    let (units, rest) = match options.dialect {
        NcDialect::G71 => (["G71", "G70"], "G01 G18 G40 G63 G90 G94"),
        NcDialect::Moore if path.is_servo() => (["G71", "G70"], "G01 G18 G40 G63 G90 G94"),
        NcDialect::Moore => (["G71", "G70"], "G01 G18 G40 G90 G94"),
        _ if !path.is_lathe => (["G21", "G20"], "G17 G40 G90 G94 G61"),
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
    /// The line that sets the modes.
    modes: String,
    after_spindle: (&'static str, String),
    /// The lines that have not yet gone to `out`.
    text: String,
    out: &'a mut ProgramText,
    progress: &'a mut dyn FnMut(f64),
    own_lines: OwnLines,
    /// The chords of a curve wait here until it ends, since its last one is written differently.
    chords: Vec<Move>,
    /// While a spiral is written, this holds what ends each of its lines, and its last C.
    spiral: Option<(String, f64)>,
    /// How far C has turned in the spirals before this one, in degrees.
    whole_turns: f64,
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        self.text += line;
        self.text.push('\n');
    }

    /// Puts in lines of the user's own, and notes where they stand.
    fn own(&mut self, (key, lines): &(&'static str, String)) {
        if !lines.is_empty() {
            let first = self.out.line_count() + self.text.lines().count() as u32 + 1;
            self.own_lines
                .push((key, first..first + lines.lines().count() as u32));
            self.text += lines;
        }
    }

    fn comment(&mut self, text: &str) {
        self.line(&format!("({text})"));
    }

    /// Calls up a tool, if it has a number, and takes it to the height `z`.
    fn call_up(&mut self, tool: Option<u32>, z: f64) {
        // A turret's T word names the offset too. After M06, the first move takes up the length.
        let has_turret =
            !self.is_iso || (self.path.is_lathe && self.options.dialect == NcDialect::Iso);
        let travel = self.travel_rate.map_or("G00", |_| "G01");
        self.text += &match tool {
            Some(tool) if has_turret => format!("T{tool:02}{tool:02}\n{travel}"),
            Some(tool) => format!("T{tool} M06\n{travel} G43 H{tool}"),
            None => travel.into(),
        };
        self.axis(Axis::Z, z);
        self.line(
            &self
                .travel_rate
                .map_or(String::new(), |rate| self.feed_word(rate)),
        );
    }

    /// Starts the spindle or, for a servo, makes it an axis and brings it to its start.
    fn start_spindle(&mut self, rpm: f64) {
        let is_reversed = self.path.is_lathe && self.options.spindle_reversed;
        let (code, speed) = (
            if is_reversed { "M04" } else { "M03" },
            speed(rpm, self.path.rate_error),
        );
        match self.options.dialect {
            NcDialect::Moore if self.path.is_servo() => self.line("M78"),
            _ if self.path.is_servo() => {}
            NcDialect::Moore => self.line(&format!("{code} S{speed}")),
            _ => self.line(&format!("S{speed} {code}")),
        }
        if !self.after_spindle.1.is_empty() {
            self.own(&self.after_spindle.clone());
            // The user's lines may have changed the modes.
            self.line(&self.modes.clone());
        }
        if self.path.is_servo() {
            self.text += "G01";
            self.axis(Axis::C, 0.0);
            self.line(&format!(" F{}", word(INDEXING_RATE, 1, false)));
        }
    }

    fn stop_spindle(&mut self) {
        if !self.path.is_servo() {
            self.line("M05");
        }
    }

    /// Puts the roughing tool away, well clear of the part, and makes the finishing tool ready.
    fn change_to(&mut self, tool: u32) {
        let clear = self.path.safe_z + ROOM_TO_CHANGE_TOOLS;
        self.call_up(None, clear);
        self.stop_spindle();
        self.call_up(Some(tool), clear);
        self.start_spindle(self.path.rpm);
    }

    fn operation(&mut self, operation: &Operation) {
        if let Some(heading) = operation.heading {
            self.comment(heading);
        }
        (operation.moves)(&mut |motion| self.take(motion));
        self.curve();
    }

    fn take(&mut self, motion: Move) {
        match motion.kind {
            MoveKind::Chord => self.chords.push(motion),
            MoveKind::Spiral => self.spiral_step(&motion),
            _ => {
                self.curve();
                self.end_spiral();
                self.motion(&motion, &mut String::new());
            }
        }
    }

    /// Writes one point of a spiral. Each takes the same time, which G93 gives. An ISO control
    /// wants that on every line, as a count for each minute, and the others want it once, in seconds.
    fn spiral_step(&mut self, motion: &Move) {
        let ending = match self.spiral.take() {
            Some((ending, _)) => ending,
            None => {
                let seconds = motion.seconds();
                let time = |value: f64| word(value, decimals_for(1e-6 * value), false);
                if self.is_iso {
                    self.line(&self.blending());
                    self.line("G93");
                    format!(" F{}\n", time(60.0 / seconds))
                } else {
                    self.line(&format!("G93 F{}", time(seconds)));
                    "\n".into()
                }
            }
        };
        let start = self.text.len();
        for &axis in self.path.axes {
            self.axis(axis, motion.to.on(axis));
        }
        // The line needs no G01, and so no space before its first word.
        self.text.remove(start);
        self.text += &ending;
        self.spiral = Some((ending, motion.to.c));
        if self.text.len() >= PIECE_BYTES {
            self.out.push(std::mem::take(&mut self.text));
            (self.progress)(f64::from(self.out.line_count()) / self.path.spiral_points);
        }
    }

    fn end_spiral(&mut self) {
        if let Some((_, turned)) = self.spiral.take() {
            self.whole_turns += turned;
            self.line(if self.is_iso { "G94 G61" } else { "G94" });
        }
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
        let tolerance = tolerance_mm(self.options.tolerance_nm, self.path.is_servo())
            / self.options.mm_per_unit();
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
        self.text += letter;
        if axis == Axis::C {
            // An ISO control counts every turn, and the others start again at 360.
            let degrees = match self.is_iso {
                true => self.whole_turns + value,
                false => value.rem_euclid(360.0),
            };
            return self.text += &word(degrees, 3, false);
        }
        let is_radial = axis == Axis::X && self.path.is_lathe;
        let times = |factor: f64, holds: bool| if is_radial && holds { factor } else { 1.0 };
        let scale = times(2.0, self.options.x_is_diameter) * times(-1.0, self.options.x_negative);
        self.text += &word(scale * value / mm_per_unit, self.decimals, !self.is_iso);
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
                MoveKind::Rapid => {
                    matches!(axis, Axis::X | Axis::Y) && motion.from.z == motion.to.z
                }
                MoveKind::Chord => axis == Axis::Z || axis == axes[0],
                MoveKind::Link | MoveKind::Cut | MoveKind::Spiral => false,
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
    use crate::nc::Note;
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
            roughing: None,
            spiral_points: 0.0,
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
        let mut text = ProgramText::default();
        write(&spiral(), &options, None, &mut text, &mut |_| ()).unwrap();
        let text: String = text.pieces().collect();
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
