//! The spacing and the unit that the lines above a table state.

use crate::formats::dialect;
use crate::formats::table::Table;
use crate::units::{Unit, parse_metric, symbol_um};

/// The keys that give the spacing along both axes. All keys here are in lower case, without spaces.
const BOTH_SPACINGS: [&str; 7] = [
    "xycalibration",
    "xypitch",
    "pixelsize",
    "spacing",
    "samplinginterval",
    "samplingpitch",
    "lateralresolution",
];
const X_SPACING: [&str; 6] = [
    "xresolution",
    "xpitch",
    "xspacing",
    "xinterval",
    "xstep",
    "dx",
];
const Y_SPACING: [&str; 6] = [
    "yresolution",
    "ypitch",
    "yspacing",
    "yinterval",
    "ystep",
    "dy",
];
/// The keys that give the unit of the heights, with the more exact names first.
const Z_UNIT: [&str; 6] = [
    "zunit",
    "zunits",
    "heightunit",
    "heightunits",
    "dataunit",
    "unit",
];
const Z_SCALE: [&str; 3] = ["zscale", "heightscale", "zfactor"];

/// What the lines above a table say about its heights.
#[derive(Default)]
pub struct Stated {
    /// The distance between points along x and y, in µm.
    pub spacing: [Option<f64>; 2],
    /// Gwyddion's width and height of the whole map, in µm.
    pub spans: Option<[f64; 2]>,
    /// The size of the heights' unit.
    pub z_unit_um: Option<f64>,
    /// Whether the top row comes first, as it does in Gwyddion's, Keyence's and Olympus's matrices.
    pub is_picture: bool,
    /// Whether the lines name a factor on the heights. The heights may or may not include it
    /// already.
    pub has_z_scale: bool,
}

/// A line such as `X Resolution,1.25,um` or `# Spacing (µm): 0,5`.
struct Setting {
    key: String,
    /// The line's number. It is NaN if the line has several, or if it counts pixels.
    number: Option<f64>,
    /// The line's last word, or else what its name has in brackets.
    unit: String,
}

impl Setting {
    fn of(line: &str, decimal_mark: Option<char>) -> Option<Self> {
        let (name, rest) = line.split_once([':', '=', ',', ';', '\t'])?;
        let (name, bracketed) = name.split_once(['(', '[']).unwrap_or((name, ""));
        let rest = rest.trim_start_matches(|c: char| !c.is_alphanumeric() && c != '.');
        let digits = rest
            .split(|c: char| !c.is_ascii_digit() && !".,eE+-".contains(c))
            .next()?
            .trim_end_matches(',');
        let after = &rest[digits.len()..];
        let is_plain = !after.contains(|c: char| c.is_ascii_digit())
            && ![after, bracketed].iter().any(|text| {
                // A number of pixels per length is not a spacing.
                let text = text
                    .trim_start_matches(|c: char| !c.is_alphabetic())
                    .to_lowercase();
                ["pix", "px", "points", "pts", "dots"]
                    .iter()
                    .any(|count| text.starts_with(count))
            });
        // A header may have a decimal comma above numbers with a point.
        let mark =
            dialect::proven_mark(digits).or(decimal_mark.filter(|&mark| digits.contains(mark)));
        let number = dialect::number(digits, mark).ok().filter(|_| is_plain);
        let mut words = [rest, bracketed].into_iter().flat_map(|text| {
            text.rsplit(|c: char| {
                !c.is_alphabetic() && !['?', char::REPLACEMENT_CHARACTER].contains(&c)
            })
        });
        Some(Self {
            key: name
                .to_lowercase()
                .replace(|c: char| !c.is_alphabetic(), ""),
            number: digits
                .contains(|c: char| c.is_ascii_digit())
                .then(|| number.unwrap_or(f64::NAN)),
            unit: words
                .find(|word| {
                    !word.is_empty() && !word.eq_ignore_ascii_case("e") && !word.starts_with("pix")
                })
                .unwrap_or_default()
                .into(),
        })
    }

    fn um(&self) -> Option<f64> {
        Some(self.number? * symbol_um(&self.unit)?).filter(|um| um.is_finite())
    }
}

impl Stated {
    /// Reads Gwyddion's header, or else the settings in the first 500 lines above the table.
    pub fn of(table: &Table) -> Self {
        if let Some((spans, z_unit_um)) = gwyddion_header(table) {
            return Self {
                spans: Some(spans),
                z_unit_um,
                is_picture: true,
                ..Self::default()
            };
        }
        let settings: Vec<Setting> = table
            .titles()
            .take(500)
            .filter_map(|line| Setting::of(line, table.decimal_mark()))
            .collect();
        let named = |keys: &[&str]| {
            keys.iter()
                .find_map(|key| settings.iter().find(|setting| setting.key == *key))
        };
        let both = named(&BOTH_SPACINGS).and_then(Setting::um);
        let in_waves = |unit: &Setting| {
            ["waves", "wave", "wv", "wavelengths"].contains(&unit.unit.to_lowercase().as_str())
        };
        let z_unit_um = match named(&Z_UNIT) {
            Some(unit) if in_waves(unit) => named(&["wavelength"]).and_then(Setting::um),
            Some(unit) => symbol_um(&unit.unit).map(|um| um * unit.number.unwrap_or(1.0)),
            // Only LEXT is known to give its heights in the unit of their resolution.
            None => named(&["dataline"])
                .and(named(&["zresolution"]))
                .and_then(|step| symbol_um(&step.unit)),
        };
        Self {
            spacing: [X_SPACING, Y_SPACING].map(|keys| named(&keys).and_then(Setting::um).or(both)),
            spans: None,
            z_unit_um: z_unit_um.filter(|um| um.is_normal()),
            has_z_scale: named(&Z_SCALE)
                .is_some_and(|scale| scale.number.is_some_and(|factor| factor != 1.0)),
            is_picture: named(&["xycalibration", "dataline"]).is_some(),
        }
    }
}

/// Reads the header that Gwyddion puts above a matrix: its width, its height and the unit of its
/// values. The names may be in any language.
fn gwyddion_header(table: &Table) -> Option<([f64; 2], Option<f64>)> {
    let value = |line: &str| {
        Some(
            line.trim_matches('"')
                .strip_prefix('#')?
                .split_once([':', '：'])?
                .1
                .trim_matches([' ', '\t', ',', ';', '"'])
                .to_string(),
        )
    };
    let values: Vec<String> = table.titles().filter_map(value).collect();
    let length = |text: &str| {
        let um = parse_metric(&text.replace(',', "."), Unit::Um).ok();
        um.filter(|_| text.ends_with(char::is_alphabetic))
    };
    values.windows(3).find_map(|lines| {
        let is_unit = !lines[2].starts_with(|c: char| c.is_ascii_digit());
        is_unit.then_some((
            [length(&lines[0])?, length(&lines[1])?],
            symbol_um(&lines[2]),
        ))
    })
}
