//! The NC program.
//!
//! The moves between passes are feed moves at the rapid rate, not G00, whose speed is the
//! machine's own and would leave the shift ratio to chance.

use super::fields::WIDTH;
use super::path::Raster;
use crate::Result;
use crate::error::require;
use crate::fly_cut::{FlyCut, Strategy};
use crate::input::{self, Field, choice, is_default};
use crate::units::{fixed, trimmed};
use serde::{Deserialize, Serialize};
use std::fmt::Write;
use tsify::Tsify;

/// About 40 MB of text.
const MAX_PASSES: f64 = 500_000.0;
/// Rounding one word may move the shift ratio by this much.
const SHIFT_ERROR: f64 = 1e-4;

const HEADER: Field = Field::text("header", "header");
const FOOTER: Field = Field::text("footer", "footer");
const FIELDS: [Field; 4] = [
    Field::choice(
        "dialect",
        "dialect",
        &[choice("iso", "ISO"), choice("g71", "G71")],
    ),
    Field::choice(
        "units",
        "units",
        &[choice("mm", "mm"), choice("inch", "inch")],
    ),
    HEADER,
    FOOTER,
];

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct NcOptions {
    pub dialect: NcDialect,
    pub units: NcUnits,
    /// Lines of the user's own, placed before the program sets its modes.
    #[serde(skip_serializing_if = "is_default")]
    pub header: String,
    /// Lines of the user's own, placed after the spindle stops.
    #[serde(skip_serializing_if = "is_default")]
    pub footer: String,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum NcDialect {
    #[default]
    Iso,
    /// For ultra-precision controls, where G71 means metric. On a lathe it is a roughing cycle.
    G71,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum NcUnits {
    #[default]
    Mm,
    Inch,
}

impl NcOptions {
    pub fn from_value(value: &serde_json::Value) -> Result<Self> {
        input::read("options", value, &FIELDS)
    }
}

/// The user's lines, which must be ones that a control can read.
fn own_lines(field: &Field, text: &str) -> Result<String> {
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

/// Always with a point, since some controls read `Z50` as 0.05, and never with an exponent.
fn word(value: f64, decimals: usize, padded: bool) -> String {
    let mut text = fixed(value, decimals.max(1));
    while !padded && text.ends_with('0') && !text.ends_with(".0") {
        text.pop();
    }
    text
}

/// The decimals of a quantity of which one unit moves the shift by `sensitivity`.
fn decimals(sensitivity: f64) -> usize {
    (sensitivity / SHIFT_ERROR).log10().ceil().clamp(1.0, 12.0) as usize
}

pub struct Program {
    raster: Raster,
    /// The machine's axes along the feed, across it and up.
    axes: [char; 3],
    mm_per_unit: f64,
    decimals: usize,
    padded: bool,
    opening: String,
    closing: String,
}

impl Program {
    pub fn new(case: &FlyCut, options: &NcOptions) -> Result<Self> {
        let raster = case.needed_raster()?;
        let passes = raster.passes();
        require!(
            passes <= MAX_PASSES,
            WIDTH.path,
            "The program would have {passes} passes; the limit is {MAX_PASSES}."
        );
        let (inch, g71) = (
            options.units == NcUnits::Inch,
            options.dialect == NcDialect::G71,
        );
        let mm_per_unit = if inch { 25.4 } else { 1.0 };
        let per_unit =
            2.0 * mm_per_unit * raster.rpm / raster.feed_rate.min(raster.path.rapid_mm_min);
        let (strategy, axes) = match case.cut.strategy {
            Strategy::Horizontal => ("HORIZONTAL", ['X', 'Y', 'Z']),
            Strategy::Vertical => ("VERTICAL", ['Y', 'X', 'Z']),
        };
        let mut program = Self {
            raster,
            axes,
            mm_per_unit,
            // A nanometre at least, for the sake of the step and the depth.
            decimals: decimals(per_unit).max(if g71 {
                10
            } else if inch {
                8
            } else {
                6
            }),
            padded: g71,
            opening: String::new(),
            closing: String::new(),
        };
        let number = |mm: f64| program.length(mm);
        let (path, start, [along, across, _]) = (&raster.path, raster.start(), axes);
        let mut notes = vec![
            format!(
                "CUSPLAB FLY CUT, {strategy}, {passes} PASSES, IN {}",
                if inch { "INCH" } else { "MM" }
            ),
            "NOT PROVEN ON A MACHINE. DRY RUN IT ABOVE THE PART FIRST".into(),
            "Z0 IS THE TIP TOUCHING THE UNCUT SURFACE. SPINDLE AXIS ALONG Y".into(),
            format!(
                "FLAT FROM 0 TO {} IN {along} AND 0 TO {} IN {across}",
                word(path.length_mm / mm_per_unit, 6, false),
                word(path.width_mm / mm_per_unit, 6, false)
            ),
            format!(
                "SHIFT RATIO {} WITH A RAMP OF {} MS AND OVERRIDES AT 100",
                super::report::shift_text(raster.shift(), 4),
                trimmed(path.ramp_ms, 6)
            ),
        ];
        if path.entry_mm < raster.clearing {
            notes.push("WARNING: THE ENTRY IS TOO SHORT. THE TOOL PLUNGES INTO THE PART".into());
        }
        let modes = match (g71, inch) {
            (false, false) => "G21 G17 G40 G90 G94 G54",
            (false, true) => "G20 G17 G40 G90 G94 G54",
            (true, false) => "G71 G01 G18 G40 G63 G90 G94 G54",
            (true, true) => "G70 G01 G18 G40 G63 G90 G94 G54",
        };
        let mark = if g71 { "" } else { "%\n" };
        let opening = format!(
            "{mark}{}{}{modes}\nG00 Z{}\nS{} M03\nG00 {along}{} {across}{}\n",
            notes
                .iter()
                .map(|note| format!("({note})\n"))
                .collect::<String>(),
            own_lines(&HEADER, &options.header)?,
            number(start.z),
            word(
                raster.rpm,
                decimals(raster.revolutions() / raster.rpm),
                false
            ),
            number(start.x),
            number(start.y),
        );
        program.opening = opening;
        program.closing = format!("M05\n{}M30\n{mark}", own_lines(&FOOTER, &options.footer)?);
        Ok(program)
    }

    fn length(&self, mm: f64) -> String {
        word(mm / self.mm_per_unit, self.decimals, self.padded)
    }

    fn write_passes(&self, passes: std::ops::Range<usize>, text: &mut String) {
        let (last, revolutions) = (self.raster.passes() as usize - 1, self.raster.revolutions());
        for motion in passes.flat_map(|pass| self.raster.moves(pass, pass == last)) {
            text.push_str("G01");
            for axis in (0..3).filter(|&axis| motion.to[axis] != motion.from[axis]) {
                let _ = write!(text, " {}{}", self.axes[axis], self.length(motion.to[axis]));
            }
            let rate = motion.rate / self.mm_per_unit;
            let _ = writeln!(
                text,
                " F{}",
                word(rate, decimals(revolutions / rate).max(4), false)
            );
        }
    }

    pub fn text(&self) -> String {
        let mut text = self.opening.clone();
        self.write_passes(0..self.raster.passes() as usize, &mut text);
        text + &self.closing
    }

    /// The start and the end, which is quick however long the program is.
    pub fn preview(&self) -> String {
        let (passes, mut text) = (self.raster.passes() as usize, self.opening.clone());
        if passes <= 6 {
            return self.text();
        }
        self.write_passes(0..3, &mut text);
        let _ = writeln!(text, "⋮ {} more passes", passes - 4);
        self.write_passes(passes - 1..passes, &mut text);
        text + &self.closing
    }
}
