//! What the user chooses about an NC program.

use crate::error::{Result, require};
use crate::input::{self, Choice, Field, choice, is_default};
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const HEADER: Field = Field::text("header", "header");
const FOOTER: Field = Field::text("footer", "footer");
const AFTER_SPINDLE: Field = Field::text("after_spindle", "text for after the spindle starts");
const OFFSETS: &[Choice] = &[
    choice("G54", "G54"),
    choice("G55", "G55"),
    choice("G56", "G56"),
    choice("G57", "G57"),
    choice("G58", "G58"),
    choice("G59", "G59"),
];
const WORK_OFFSET: Field = Field::choice("work_offset", "work offset", OFFSETS);
/// The input for the number of the tool that the program calls up.
pub const TOOL_NUMBER: Field = Field::count("tool_number", "Tool number", [1.0, 99.0])
    .usual(1.0, 12.0)
    .optional()
    .help("Without one, the program keeps the tool that is in use.");
/// The input for the number of a separate roughing tool.
pub const ROUGHING_TOOL_NUMBER: Field =
    Field::count("roughing_tool_number", "Roughing tool number", [1.0, 99.0])
        .usual(1.0, 12.0)
        .optional()
        .help("Without numbers, tool 1 finishes and tool 2 roughs.");
/// A servo's chords may stray this far unless the user says otherwise, in nm. At 1 nm, a small
/// mirror would take many millions of points.
const SERVO_TOLERANCE_NM: f64 = 10.0;
/// The input for how far the straight moves may stray from a curved path, in nm.
pub const TOLERANCE: Field = Field::number("tolerance_nm", "Chord error", Unit::Nm, [0.1, 1e5])
    .usual(0.5, 1000.0)
    .default_is("usual")
    .help("How far the straight moves may stray from a curved path. Left empty, it is 1 nm, or 10 nm with a servo.");
/// The input for the control that a program is for.
pub const DIALECT: Field = Field::choice(
    "dialect",
    "dialect",
    &[
        choice("iso", "ISO"),
        choice("g71", "G71"),
        choice("linuxcnc", "LinuxCNC"),
        choice("moore", "Moore Nanotech"),
    ],
);
/// The input for a program's unit of length.
pub const UNITS: Field = Field::choice(
    "units",
    "units",
    &[choice("mm", "mm"), choice("inch", "inch")],
);
/// The input that says whether a turning program gives X as a diameter.
pub const X_IS_DIAMETER: Field = Field::flag("x_is_diameter", "x_is_diameter");
/// How the top of a program says that its X is a radius, or that it is a diameter.
pub const WHAT_X_IS: [&str; 2] = [
    "X IS A RADIUS, FROM THE SPINDLE AXIS. ",
    "X IS A DIAMETER, FROM THE SPINDLE AXIS. ",
];
const FIELDS: [Field; 13] = [
    DIALECT,
    UNITS,
    HEADER,
    AFTER_SPINDLE,
    FOOTER,
    WORK_OFFSET,
    TOOL_NUMBER,
    TOLERANCE,
    X_IS_DIAMETER,
    ROUGHING_TOOL_NUMBER,
    Field::flag("x_negative", "x_negative"),
    Field::flag("spindle_reversed", "spindle_reversed"),
    Field::flag("c_reversed", "c_reversed"),
];

/// How far the straight moves may stray from a curved path, in mm, with the default filled in.
pub fn tolerance_mm(given_nm: Option<f64>, is_servo: bool) -> f64 {
    1e-6 * given_nm.unwrap_or(if is_servo { SERVO_TOLERANCE_NM } else { 1.0 })
}

/// The user's choices for how an NC program is written. Every one has a default.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct NcOptions {
    /// The kind of control that the program is written for.
    pub dialect: NcDialect,
    /// Whether the program gives its lengths in millimetres or in inches.
    pub units: NcUnits,
    /// Lines of the user's own, placed before the program sets its modes.
    #[serde(skip_serializing_if = "is_default")]
    pub header: String,
    /// Lines of the user's own, placed after the spindle stops.
    #[serde(skip_serializing_if = "is_default")]
    pub footer: String,
    /// Lines of the user's own, such as a dwell, placed after the spindle starts.
    #[serde(skip_serializing_if = "is_default")]
    pub after_spindle: String,
    /// The work offset, from `G54` to `G59`. Without it, the program sets G54 unless the header
    /// sets another.
    #[serde(skip_serializing_if = "is_default")]
    pub work_offset: Option<String>,
    /// The number of the tool to call up, from 1 to 99. Without it, the program keeps the tool that
    /// is in use.
    #[serde(skip_serializing_if = "is_default")]
    pub tool_number: Option<u32>,
    /// How far the straight moves may stray from a curved path, in nm. The default is 1, or 10
    /// with a servo.
    #[serde(skip_serializing_if = "is_default")]
    pub tolerance_nm: Option<f64>,
    /// Whether a turning program gives X as a diameter. Otherwise X is a radius.
    #[serde(skip_serializing_if = "is_default")]
    pub x_is_diameter: bool,
    /// The number of a separate roughing tool, from 1 to 99. The default is 2, or 1 if the finishing
    /// tool is 2. With such a tool, the finishing tool's default is the other of the two.
    #[serde(skip_serializing_if = "is_default")]
    pub roughing_tool_number: Option<u32>,
    /// Whether a lathe's tool works on the side of negative X.
    #[serde(skip_serializing_if = "is_default")]
    pub x_negative: bool,
    /// Whether a lathe's spindle runs backwards, which is M04 or a falling C.
    #[serde(skip_serializing_if = "is_default")]
    pub spindle_reversed: bool,
    /// Whether a rising C brings the part's −y under a tool at +X, rather than its +y.
    #[serde(skip_serializing_if = "is_default")]
    pub c_reversed: bool,
}

/// The set of G-codes that a control understands.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum NcDialect {
    /// Standard ISO code, in which G21 selects millimetres and G20 selects inches.
    #[default]
    Iso,
    /// Code for ultra-precision controls, in which G71 selects millimetres and G70 selects inches.
    /// Beware that an ordinary lathe takes G71 as a roughing cycle.
    G71,
    /// Code for LinuxCNC, which is ISO code with that control's own words for a lathe's X, for a
    /// tool and for following a curve.
    #[serde(rename = "linuxcnc")]
    LinuxCnc,
    /// Code for Moore Nanotech machines, as public programs for them are written. Like the G71
    /// style it selects millimetres by G71, but it has no G00.
    Moore,
}

impl NcDialect {
    /// Whether the control takes G71 for millimetres and G70 for inches.
    pub(crate) fn is_ultra_precision(self) -> bool {
        matches!(self, Self::G71 | Self::Moore)
    }
}

/// The unit of length in an NC program.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum NcUnits {
    /// Lengths are in millimetres, and feed rates in mm/min.
    #[default]
    Mm,
    /// Lengths are in inches, and feed rates in inches per minute.
    Inch,
}

impl NcOptions {
    /// Reads the options from JSON, and refuses an unknown key or a value that is out of range.
    pub(crate) fn read(value: &serde_json::Value) -> Result<Self> {
        input::read("options", value, &FIELDS)
    }

    /// Checks the options again, since Rust callers can change them after they are read.
    pub(crate) fn validate(&self) -> Result<()> {
        Self::read(&serde_json::json!(self)).map(drop)
    }

    /// The numbers of the roughing tool and of the finishing tool, for a program that has both.
    pub(super) fn two_tools(&self) -> Result<[u32; 2]> {
        let other = |taken: Option<u32>, usual: u32| usual + u32::from(taken == Some(usual));
        let finishing = (self.tool_number).unwrap_or(other(self.roughing_tool_number, 1));
        let roughing = (self.roughing_tool_number).unwrap_or(if finishing == 2 { 1 } else { 2 });
        require!(
            roughing != finishing,
            ROUGHING_TOOL_NUMBER.path,
            "The roughing tool and the finishing tool are both number {roughing}. Give each its own."
        );
        Ok([roughing, finishing])
    }

    /// Returns the size of the program's unit of length, in mm.
    pub(super) fn mm_per_unit(&self) -> f64 {
        if self.units == NcUnits::Inch {
            25.4
        } else {
            1.0
        }
    }

    /// The user's header, the lines for after the spindle starts, and the footer. Each comes with
    /// the key of its option.
    pub(super) fn own_lines(&self) -> Result<[(&'static str, String); 3]> {
        let lines = |field: &Field, text| readable(field, text).map(|text| (field.path, text));
        Ok([
            lines(&HEADER, &self.header)?,
            lines(&AFTER_SPINDLE, &self.after_spindle)?,
            lines(&FOOTER, &self.footer)?,
        ])
    }

    /// The work offset that the program sets. There is none if the user's header sets one.
    pub(super) fn work_offset(&self) -> Result<Option<&str>> {
        let (chosen, own) = (self.work_offset.as_deref(), work_offset_in(&self.header));
        if let (Some(chosen), Some(own)) = (chosen, &own) {
            require!(
                chosen == own,
                WORK_OFFSET.path,
                "The work offset is {chosen}, but your own lines set {own}. Take one of them out."
            );
        }
        let in_force = own.as_deref().or(chosen).unwrap_or("G54");
        if let Some(late) = work_offset_in(&self.after_spindle) {
            // G54.1 and G154 choose among many offsets by a further word.
            require!(
                late == in_force && !["G54.1", "G154"].contains(&in_force),
                AFTER_SPINDLE.path,
                "Your lines set {late} after the tool has moved in {in_force}. Choose it as the work offset, or put it in the header."
            );
        }
        Ok(chosen.or(own.is_none().then_some("G54")))
    }
}

/// The last word outside comments that chooses a work offset, such as G55, G54.1, Haas's G154 or
/// Siemens's G505.
fn work_offset_in(lines: &str) -> Option<String> {
    let code = lines.lines().flat_map(|line| {
        let pieces = line.split(';').take(1).flat_map(|line| line.split(')'));
        pieces.flat_map(|piece| piece.split('(').take(1))
    });
    let numbers = code
        .flat_map(|code| code.split(['G', 'g']).skip(1))
        .filter_map(|rest| {
            let digits = rest
                .trim_start()
                .split(|c: char| !c.is_ascii_digit() && c != '.')
                .next()?;
            digits.parse::<f64>().ok()
        });
    let is_offset = |number: &f64| matches!(*number, 54.0..60.0 | 154.0 | 505.0..600.0);
    numbers
        .filter(is_offset)
        .last()
        .map(|number| format!("G{number}"))
}

/// The user's lines, which must be ones that a control can read.
fn readable(field: &Field, text: &str) -> Result<String> {
    field.check_text(text)?;
    let is_odd = |c: &char| !(c.is_ascii_graphic() || " \t\r\n".contains(*c)) || *c == '%';
    let odd = text.chars().find(is_odd);
    require!(
        odd.is_none(),
        field.path,
        "The {} has {:?}, which a control would refuse or take as the end of the program.",
        field.label,
        odd.unwrap_or_default()
    );
    Ok(text
        .split(['\r', '\n'])
        .map(str::trim_end)
        .filter(|line| !line.is_empty())
        .map(|line| format!("{line}\n"))
        .collect())
}
