//! Units: what a key is stored in, and how it is shown in metric or inch.

mod digits;
mod typed;

pub use digits::{exact, fixed, round_down, round_to, round_up, significant, trimmed};
pub use typed::{
    Spindle, as_typed, is_symbol, length_um, parse_metric, parse_number, parse_quantity, symbol_um,
};

use serde::{Deserialize, Serialize};

/// The units in which the page shows values. Cases are always stored in metric.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum UnitSystem {
    /// Millimetres, micrometres and nanometres.
    #[default]
    Metric,
    /// Inches, thou and microinches.
    Inch,
}

/// The unit that a value is stored in. It also decides which unit the value is shown in.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Unit {
    /// Nanometres, or microinches in the inch system.
    Nm,
    /// Micrometres, or thou in the inch system.
    Um,
    /// Millimetres, or inches in the inch system.
    Mm,
    /// Metres, or feet in the inch system.
    M,
    /// A length that is stored in µm, and shown in nm or microinches.
    UmAsNm,
    /// A length that is stored in µm, and shown in mm or inches.
    UmAsMm,
    /// A wavelength of light, which is in nanometres in both systems.
    LightNm,
    /// An area in µm².
    Um2,
    /// A volume in µm³.
    Um3,
    /// A spatial frequency in cycles per mm.
    PerMm,
    /// A feed in µm per revolution.
    UmRev,
    /// A feed in µm per tooth of an end mill.
    UmTooth,
    /// A feed rate in mm per minute.
    MmMin,
    /// An area rate in mm² per minute.
    Mm2Min,
    /// A cutting speed in metres per second, or feet per minute in the inch system.
    MS,
    /// The speed of a slide in mm per second.
    MmS,
    /// An acceleration in metres per second squared.
    MS2,
    /// A count in each second.
    PerS,
    /// A spindle speed in revolutions per minute.
    Rpm,
    /// An angle in degrees.
    Degree,
    /// An angle in millionths of a radian.
    Microradian,
    /// A share in hundredths.
    Percent,
    /// A time in milliseconds.
    Ms,
    /// A time in seconds.
    S,
    /// A time that is stored in seconds, and shown in minutes.
    SAsMin,
    /// A frequency in cycles per second.
    Hz,
    /// A force in newtons.
    N,
    /// A mass in kilograms.
    Kg,
    /// A damping in newton seconds per metre.
    NsM,
    /// A stiffness that is stored in N/m, and shown in N/µm.
    NM,
    /// A plain number, without a unit.
    Ratio,
}

const MM_PER_INCH: f64 = 25.4;

impl Unit {
    /// Returns the symbol on the page, and how many stored units make one shown unit.
    pub fn shown(self, system: UnitSystem) -> (&'static str, f64) {
        let (metric, inch, size) = match self {
            Self::UmAsNm => return Self::Nm.shown_from(system, 1e-3),
            Self::UmAsMm => return Self::Mm.shown_from(system, 1e3),
            Self::Nm => ("nm", "µin", MM_PER_INCH),
            Self::Um => ("µm", "thou", MM_PER_INCH),
            Self::Mm => ("mm", "in", MM_PER_INCH),
            Self::M => ("m", "ft", 0.3048),
            Self::Um2 => ("µm²", "thou²", MM_PER_INCH.powi(2)),
            Self::PerMm => ("cycles/mm", "cycles/in", 1.0 / MM_PER_INCH),
            Self::Um3 => ("µm³", "thou³", MM_PER_INCH.powi(3)),
            Self::UmRev => ("µm/rev", "thou/rev", MM_PER_INCH),
            Self::UmTooth => ("µm/tooth", "thou/tooth", MM_PER_INCH),
            Self::MmMin => ("mm/min", "in/min", MM_PER_INCH),
            Self::Mm2Min => ("mm²/min", "in²/min", MM_PER_INCH.powi(2)),
            Self::MS => ("m/s", "ft/min", 0.3048 / 60.0),
            Self::MmS => ("mm/s", "in/s", MM_PER_INCH),
            Self::MS2 => ("m/s²", "in/s²", 1e-3 * MM_PER_INCH),
            Self::LightNm => return ("nm", 1.0),
            Self::PerS => return ("/s", 1.0),
            Self::Rpm => ("rpm", "rpm", 1.0),
            Self::Degree => ("°", "°", 1.0),
            Self::Microradian => return ("µrad", 1.0),
            Self::Percent => ("%", "%", 1.0),
            Self::Ms => ("ms", "ms", 1.0),
            Self::S => ("s", "s", 1.0),
            Self::SAsMin => return ("min", 60.0),
            Self::Hz => return ("Hz", 1.0),
            Self::N => return ("N", 1.0),
            Self::Kg => return ("kg", 1.0),
            Self::NsM => return ("N·s/m", 1.0),
            Self::NM => return ("N/µm", 1e6),
            Self::Ratio => ("", "", 1.0),
        };
        match system {
            UnitSystem::Metric => (metric, 1.0),
            UnitSystem::Inch => (inch, size),
        }
    }

    fn shown_from(self, system: UnitSystem, stored_per_unit: f64) -> (&'static str, f64) {
        let (symbol, size) = self.shown(system);
        (symbol, size * stored_per_unit)
    }

    /// Writes a result to three digits with its unit, as in `31.8 nm`.
    pub fn show(self, value: f64, system: UnitSystem) -> String {
        let (symbol, size) = self.shown(system);
        with_symbol(significant(value / size, 3), symbol)
    }

    /// Writes a range with its unit, as in `31.8 to 32.4 nm`. The ends get three digits, or up to
    /// five if they would otherwise look the same.
    pub fn show_range(self, (low, high): (f64, f64), system: UnitSystem) -> String {
        let (symbol, size) = self.shown(system);
        let ends = |digits: i32| [low, high].map(|end| significant(end / size, digits));
        let apart = (3..6).map(ends).find(|[low, high]| low != high);
        let [low, high] = apart.unwrap_or_else(|| ends(3));
        format!("{low} to {}", with_symbol(high, symbol))
    }

    /// Rounds a lower limit up to the three digits that are shown. The result is in the stored
    /// unit.
    pub fn at_least(self, value: f64, system: UnitSystem) -> f64 {
        let size = self.shown(system).1;
        round_to(round_up(value / size, 3) * size, 12)
    }

    /// Rounds an upper limit down to the three digits that are shown. The result is in the stored
    /// unit.
    pub fn at_most(self, value: f64, system: UnitSystem) -> f64 {
        let size = self.shown(system).1;
        round_to(round_down(value / size, 3) * size, 12)
    }

    /// Writes an input to at most six digits with its unit, as in `0.631 mm`.
    pub fn quote(self, value: f64, system: UnitSystem) -> String {
        let (symbol, size) = self.shown(system);
        with_symbol(trimmed(value / size, 6), symbol)
    }
}

/// Writes a time in the units that suit it, as in `5.26 s`, `4 min 28 s` or `3 h 05 min`.
pub fn duration(seconds: f64) -> String {
    let (whole, minutes) = (seconds.round() as u64, (seconds / 60.0).round() as u64);
    match whole {
        ..60 => Unit::S.show(seconds, UnitSystem::Metric),
        60..3600 => format!("{}\u{a0}min {:02}\u{a0}s", whole / 60, whole % 60),
        _ => format!("{}\u{a0}h {:02}\u{a0}min", minutes / 60, minutes % 60),
    }
}

/// Joins a number to its symbol with a space that does not break. A degree sign gets no space.
pub(crate) fn with_symbol(number: String, symbol: &str) -> String {
    match symbol {
        "" | "°" => number + symbol,
        _ => format!("{number}\u{a0}{symbol}"),
    }
}
