//! Reads what people type into a field: `0,05`, `50 µm`, `5e-2`, `.002"`, `1/64 in`. It also
//! writes a stored value back into its field.

use super::digits::{exact, round_to, trimmed};
use super::{Unit, UnitSystem};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Kind {
    Length,
    Feed,
    FeedPerRev,
    FeedPerTooth,
    SpindleSpeed,
    Acceleration,
    Angle,
    Ratio,
    Time,
    Force,
    Mass,
    Damping,
    Stiffness,
    Other,
}

/// The kind of a stored unit, and its size in µm, µm/min, µm/rev, rpm, degrees or SI units.
fn stored(unit: Unit) -> (Kind, f64) {
    match unit {
        Unit::Nm | Unit::LightNm => (Kind::Length, 1e-3),
        Unit::Um | Unit::UmAsNm | Unit::UmAsMm => (Kind::Length, 1.0),
        Unit::Mm => (Kind::Length, 1e3),
        Unit::M => (Kind::Length, 1e6),
        Unit::MmMin => (Kind::Feed, 1e3),
        Unit::UmRev => (Kind::FeedPerRev, 1.0),
        Unit::UmTooth => (Kind::FeedPerTooth, 1.0),
        Unit::Rpm => (Kind::SpindleSpeed, 1.0),
        Unit::Degree => (Kind::Angle, 1.0),
        Unit::Microradian => (Kind::Angle, 1e-6f64.to_degrees()),
        Unit::Ratio => (Kind::Ratio, 1.0),
        Unit::Percent => (Kind::Ratio, 0.01),
        Unit::Ms => (Kind::Time, 1e-3),
        Unit::S | Unit::SAsMin => (Kind::Time, 1.0),
        Unit::MS => (Kind::Feed, 6e7),
        Unit::MmS => (Kind::Feed, 6e4),
        Unit::MS2 => (Kind::Acceleration, 1.0),
        Unit::Hz | Unit::PerS => (Kind::SpindleSpeed, 60.0),
        Unit::N => (Kind::Force, 1.0),
        Unit::Kg => (Kind::Mass, 1.0),
        Unit::NsM => (Kind::Damping, 1.0),
        Unit::NM => (Kind::Stiffness, 1.0),
        Unit::Um2 | Unit::Um3 | Unit::Mm2Min | Unit::PerMm => (Kind::Other, 1.0),
    }
}

impl Unit {
    /// Returns the size of this unit in µm. It must be a unit of length.
    pub fn size_in_um(self) -> f64 {
        stored(self).1
    }

    /// Returns how many of this unit make one `symbol`, or `None` if that measures something else.
    /// `symbol` must be in lower case.
    pub fn size_of(self, symbol: &str) -> Option<f64> {
        let (wanted, wanted_size) = stored(self);
        typed(symbol)
            .filter(|(kind, _)| *kind == wanted)
            .map(|(_, size)| size / wanted_size)
    }
}

/// Returns the size in µm of a unit of length. `symbol` must be in lower case, with `u` for `µ`.
pub fn length_um(symbol: &str) -> Option<f64> {
    Some(match symbol {
        "pm" => 1e-6,
        "å" | "angstrom" | "angstroms" => 1e-4,
        "nm" | "nanometer" | "nanometers" | "nanometre" | "nanometres" => 1e-3,
        "um" | "u" | "micron" | "microns" => 1.0,
        "micrometer" | "micrometers" | "micrometre" | "micrometres" => 1.0,
        "mm" | "millimeter" | "millimeters" | "millimetre" | "millimetres" => 1e3,
        "cm" => 1e4,
        "m" => 1e6,
        "km" => 1e9,
        "uin" | "u\"" | "uinch" | "uinches" | "microinch" | "microinches" => 0.0254,
        "thou" | "mil" | "mils" => 25.4,
        "in" | "inch" | "inches" | "\"" | "''" => 25_400.0,
        "ft" => 304_800.0,
        _ => return None,
    })
}

/// Returns the size in µm of a unit of length as a file writes it, in either case and with either
/// character for `µ`.
pub fn symbol_um(symbol: &str) -> Option<f64> {
    length_um(&symbol.to_lowercase().replace(['µ', 'μ'], "u"))
}

fn typed(symbol: &str) -> Option<(Kind, f64)> {
    Some(match symbol {
        // Few keyboards have an Å.
        "a" => (Kind::Length, length_um("å")?),
        "rpm" | "1/min" | "/min" | "rev/min" | "r/min" | "min-1" => (Kind::SpindleSpeed, 1.0),
        "krpm" => (Kind::SpindleSpeed, 1e3),
        "hz" | "rev/s" | "/s" | "1/s" => (Kind::SpindleSpeed, 60.0),
        "khz" => (Kind::SpindleSpeed, 60e3),
        "sfm" => (Kind::Feed, 304_800.0),
        "n" => (Kind::Force, 1.0),
        "mn" => (Kind::Force, 1e-3),
        "kn" => (Kind::Force, 1e3),
        "lbf" => (Kind::Force, 4.448_221_615),
        "kg" => (Kind::Mass, 1.0),
        "g" => (Kind::Mass, 1e-3),
        "ns/m" | "n·s/m" | "kg/s" => (Kind::Damping, 1.0),
        "°" | "º" | "deg" | "degrees" => (Kind::Angle, 1.0),
        "rad" => (Kind::Angle, 1f64.to_degrees()),
        "mrad" => (Kind::Angle, 1e-3f64.to_degrees()),
        "urad" => (Kind::Angle, 1e-6f64.to_degrees()),
        "arcsec" => (Kind::Angle, 1.0 / 3600.0),
        "ppm" => (Kind::Ratio, 1e-6),
        "us" => (Kind::Time, 1e-6),
        "ms" => (Kind::Time, 1e-3),
        "s" | "sec" | "seconds" => (Kind::Time, 1.0),
        "%" => (Kind::Ratio, 0.01),
        "ipm" => (Kind::Feed, 25_400.0),
        "mmpm" => (Kind::Feed, 1e3),
        "ipr" => (Kind::FeedPerRev, 25_400.0),
        "ipt" => (Kind::FeedPerTooth, 25_400.0),
        _ => match symbol.split_once('/') {
            None => (Kind::Length, length_um(symbol)?),
            Some(("n", length)) => (Kind::Stiffness, 1e6 / length_um(length)?),
            Some((length, "min")) => (Kind::Feed, length_um(length)?),
            Some((length, "s" | "sec")) => (Kind::Feed, 60.0 * length_um(length)?),
            Some((length, "s²" | "s2" | "s^2")) => (Kind::Acceleration, 1e-6 * length_um(length)?),
            Some((length, "rev" | "r" | "u")) => (Kind::FeedPerRev, length_um(length)?),
            Some((length, "tooth" | "flute" | "t" | "z")) => {
                (Kind::FeedPerTooth, length_um(length)?)
            }
            Some(_) => return None,
        },
    })
}

/// What links a feed per minute, per revolution and per tooth.
#[derive(Debug, Clone, Copy)]
pub struct Spindle {
    /// The spindle speed, in revolutions per minute.
    pub rpm: f64,
    /// The number of teeth that the tool has. It is 1 for any tool but an end mill.
    pub teeth: f64,
}

impl Spindle {
    /// Returns the feed rate in µm/min that one unit of this kind of feed gives.
    fn rate_of(self, kind: Kind) -> Option<f64> {
        match kind {
            Kind::Feed => Some(1.0),
            Kind::FeedPerRev => Some(self.rpm),
            Kind::FeedPerTooth => Some(self.rpm * self.teeth),
            _ => None,
        }
    }
}

/// Reads a typed value, and converts it to `unit`. A bare number is in the unit that `system`
/// shows. The error is a sentence for the user.
///
/// With a `spindle`, a feed may be typed per minute, per revolution or per tooth.
pub fn parse_quantity(
    text: &str,
    unit: Unit,
    system: UnitSystem,
    spindle: Option<Spindle>,
) -> Result<f64, String> {
    let text = text.trim().to_lowercase().replace(['µ', 'μ'], "u");
    let text = text.replace(['”', '“', '″'], "\"").replace('−', "-");
    let (number, symbol) = split_symbol(&text);
    let value = match number.split_once('/') {
        Some((over, under)) if !over.trim().contains(' ') => {
            parse_number(over)? / parse_number(under)?
        }
        _ => parse_number(number)?,
    };
    let symbol: String = symbol.split_whitespace().collect();
    let (shown, shown_size) = unit.shown(system);
    let (wanted, wanted_size) = stored(unit);
    let converted = |(kind, size): (Kind, f64)| match (kind, wanted) {
        _ if kind == wanted => Some(size),
        (Kind::Length, Kind::FeedPerRev | Kind::FeedPerTooth) => Some(size),
        _ => Some(size * spindle?.rate_of(kind)? / spindle?.rate_of(wanted)?),
    };
    let size = match typed(&symbol).and_then(converted) {
        _ if symbol.is_empty() => shown_size,
        Some(size) => size / wanted_size,
        None if shown.is_empty() => return Err("Type a plain number or a percentage.".into()),
        None => return Err(format!("“{symbol}” does not fit here. Use {shown}.")),
    };
    // Twelve digits drop the binary noise of a conversion. A plain number keeps all its digits.
    let value = match size == 1.0 && !number.contains('/') {
        true => value,
        false => round_to(value * size, 12),
    };
    match value.is_finite() {
        true => Ok(value),
        false => Err("That number is too large.".into()),
    }
}

/// Reads a value in a file as [`parse_quantity`] does. A bare number is always metric, because a
/// file's meaning must not depend on the units that the page shows.
pub fn parse_metric(text: &str, unit: Unit) -> Result<f64, String> {
    parse_quantity(text, unit, UnitSystem::Metric, None)
}

/// Splits after the last digit that belongs to the number.
fn split_symbol(text: &str) -> (&str, &str) {
    let numeric = |c: char| c.is_ascii_digit() || c.is_whitespace() || "+-.,'’e/".contains(c);
    let head = &text[..text.find(|c| !numeric(c)).unwrap_or(text.len())];
    let head = head.strip_suffix(" 1/").unwrap_or(head);
    let end = head.rfind(|c: char| c.is_ascii_digit() || c == '.');
    text.split_at(end.map_or(0, |last| last + 1))
}

/// Reads a number with a decimal point or a decimal comma. Its digits may be grouped in threes.
///
/// `4,500` is refused, because it is 4500 to some people and 4.5 to others.
pub fn parse_number(text: &str) -> Result<f64, String> {
    let text = text.trim();
    let bad = || "Type a number, such as 25 or 0.05.".to_string();
    let mark = match (text.rfind('.'), text.rfind(',')) {
        (Some(point), Some(comma)) => Some(point.max(comma)),
        (Some(at), None) | (None, Some(at)) => {
            Some(at).filter(|_| text.matches(['.', ',']).count() == 1)
        }
        (None, None) => None,
    };
    let (whole, fraction) = mark.map_or((text, ""), |at| (&text[..at], &text[at + 1..]));
    let is_group = |digits: &str| digits.len() == 3 && digits.bytes().all(|b| b.is_ascii_digit());
    let can_lead = |digits: &str| {
        let digits = digits.trim_start_matches(['+', '-']);
        (1..=3).contains(&digits.len()) && !digits.starts_with('0')
    };
    if text.contains(',') && !text.contains('.') && is_group(fraction) && can_lead(whole) {
        return Err(format!(
            "{text} could be {whole}{fraction} or {whole}.{fraction}. Type one of those."
        ));
    }
    let groups: Vec<&str> = whole
        .split(|c: char| c.is_whitespace() || ".,'’".contains(c))
        .collect();
    if groups.len() > 1 && !(can_lead(groups[0]) && groups[1..].iter().all(|g| is_group(g))) {
        return Err(bad());
    }
    let plain = groups.concat() + mark.map_or("", |_| ".") + fraction;
    let has_digit = plain.contains(|c: char| c.is_ascii_digit());
    plain.parse().ok().filter(|_| has_digit).ok_or_else(bad)
}

/// Returns whether `symbol` is a unit that some field takes. It must be in lower case, with `u` for
/// `µ`.
pub fn is_symbol(symbol: &str) -> bool {
    typed(symbol).is_some()
}

/// Writes an input's value for its field on the form. A value that was typed keeps its digits, up
/// to ten. A longer one was worked out, and gets six. A value that is long only because it was
/// converted to inches gets four digits, or eight if it comes from a drawing.
pub fn as_typed(value: f64, is_from_a_drawing: bool, units: UnitSystem) -> String {
    let fits = |digits: i32| (round_to(value, digits) - value).abs() <= 1e-13 * value.abs();
    match (is_from_a_drawing, units) {
        (true, UnitSystem::Inch) if !fits(11) => exact(round_to(value, 8)),
        (true, _) => exact(value),
        (false, _) if fits(6) => trimmed(value, 6),
        (false, _) if fits(10) => trimmed(value, 10),
        (false, UnitSystem::Inch) => trimmed(value, 4),
        (false, UnitSystem::Metric) => trimmed(value, 6),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn metric(text: &str, unit: Unit) -> Result<f64, String> {
        let spindle = Spindle {
            rpm: 4000.0,
            teeth: 2.0,
        };
        parse_quantity(text, unit, UnitSystem::Metric, Some(spindle))
    }

    #[test]
    fn a_typed_number_keeps_its_digits() {
        for text in ["0.1234567", "4500.25", "12.3456789"] {
            let value = metric(text, Unit::Mm).unwrap();
            assert_eq!(as_typed(value, false, UnitSystem::Metric), text);
        }
        assert_eq!(
            metric("-1.234567890123456e-7", Unit::Ratio),
            Ok(-1.234567890123456e-7)
        );
        assert_eq!(
            as_typed(44.4444444444, false, UnitSystem::Metric),
            "44.4444"
        );
    }

    #[test]
    fn lengths_as_people_type_them() {
        for text in [
            "0,05",
            "0.05",
            "50 µm",
            "50um",
            "50 μm",
            "5e-2",
            " .05 MM ",
            "0,050",
            "1/20",
            "50 000 nm",
        ] {
            assert_eq!(metric(text, Unit::Mm), Ok(0.05), "{text}");
        }
        for text in [".002\"", "2 thou", "0.002 in", "1/500”", "2000µin"] {
            assert_eq!(metric(text, Unit::Um), Ok(50.8), "{text}");
        }
        let inch = parse_quantity("2", Unit::Um, UnitSystem::Inch, None);
        assert_eq!(inch, Ok(50.8));
    }

    #[test]
    fn feeds_convert_through_the_spindle_speed() {
        assert_eq!(metric("50 µm/rev", Unit::MmMin), Ok(200.0));
        assert_eq!(metric("200 mm/min", Unit::UmRev), Ok(50.0));
        assert_eq!(metric("25 µm/tooth", Unit::MmMin), Ok(200.0));
        assert_eq!(metric("0,025 mm/z", Unit::UmRev), Ok(50.0));
        assert_eq!(metric("200 mm/min", Unit::UmTooth), Ok(25.0));
        assert_eq!(metric(".001 ipt", Unit::UmTooth), Ok(25.4));
        assert_eq!(metric("10 ipm", Unit::MmMin), Ok(254.0));
        assert_eq!(metric("28 %", Unit::Ratio), Ok(0.28));
        assert_eq!(metric("−2,5°", Unit::Degree), Ok(-2.5));
        assert_eq!(metric("4500 1/min", Unit::Rpm), Ok(4500.0));
    }

    #[test]
    fn grouped_digits_are_read_unless_ambiguous() {
        for text in ["4 500", "4'500", "4,500.0", "4.500,0"] {
            assert_eq!(metric(text, Unit::Rpm), Ok(4500.0), "{text}");
        }
        let message = metric("4,500", Unit::Rpm).unwrap_err();
        assert!(message.contains("4500 or 4.500"), "{message}");
    }

    #[test]
    fn only_converted_values_lose_digits() {
        assert_eq!(as_typed(2.0 / 25.4, false, UnitSystem::Inch), "0.07874");
        assert_eq!(as_typed(0.078125, false, UnitSystem::Inch), "0.078125");
    }

    #[test]
    fn nonsense_is_refused() {
        for text in [
            "", "fast", "1.2.3", "5 5", "1 1/2", "nan", "inf", "1e999", "1/0", "5 rpm", "5 kg",
            ".", "e", "5e",
        ] {
            assert!(metric(text, Unit::Um).is_err(), "{text}");
        }
    }
}
