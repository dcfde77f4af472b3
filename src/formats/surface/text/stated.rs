//! The spacing and the unit that the lines above a table state.

use super::super::light::Light;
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
/// How the keys of a factor on the heights start.
const Z_SCALE: [&str; 12] = [
    "heightconversion",
    "zconversion",
    "conversionfactor",
    "zscal",
    "heightscal",
    "verticalscal",
    "zfactor",
    "heightfactor",
    "zmult",
    "heightmult",
    "multiplier",
    "scalefactor",
];
/// The keys of an interferometer's scale factor, which is the waves of height for each fringe.
const WEDGE: [&str; 6] = [
    "wedge",
    "wedgefactor",
    "wavesperfringe",
    "intfscalefactor",
    "interferometricscalefactor",
    "scalefactor",
];

/// A factor on the heights, which they may or may not include already.
#[derive(Clone)]
pub struct Factor {
    /// The height that the number 1 stands for, if the factor is a length.
    pub um: Option<f64>,
    /// Whether its name says that it turns the numbers into heights.
    pub converts: bool,
}

/// What the lines above a table say about its heights.
#[derive(Clone, Default)]
pub struct Stated {
    /// The distance between points along x and y, in µm.
    pub spacing: [Option<f64>; 2],
    /// Gwyddion's width and height of the whole map, in µm.
    pub spans: Option<[f64; 2]>,
    /// The size of the heights' unit.
    pub z_unit_um: Option<f64>,
    /// Whether the top row comes first, as it does in Gwyddion's, Keyence's and Olympus's matrices.
    pub is_picture: bool,
    /// The heights' unit as it is written, which need not be a length.
    pub z_unit: String,
    /// A factor on the heights, unless it is a plain 1.
    pub factor: Option<Factor>,
    /// An interferometer's wavelength.
    pub wavelength_um: Option<f64>,
    /// An interferometer's scale factor.
    pub waves_per_fringe: Option<f64>,
    /// What the lines say of the light, and of a wavefront.
    pub light: Light,
}

/// A line such as `X Resolution,1.25,um` or `# Spacing (µm): 0,5`.
struct Setting {
    key: String,
    /// The line's number. It is NaN if the line has several, or if it counts pixels.
    number: Option<f64>,
    /// The line's last word, or else what its name has in brackets.
    unit: String,
    /// The line's number with its sign, as a length in µm. Its unit may be for each count, as in
    /// `nm/count`, or follow an arrow.
    step_um: Option<f64>,
}

/// Returns the size of the unit that `text` starts with, or that its arrow points to.
fn leading_unit_um(text: &str) -> Option<f64> {
    let text = text.rsplit(['>', '→']).next()?.trim_start();
    let text = text.strip_prefix("in ").unwrap_or(text);
    let is_letter = |c: char| c.is_alphabetic() || ['?', char::REPLACEMENT_CHARACTER].contains(&c);
    symbol_um(
        text.split(|c| !is_letter(c))
            .find(|word| !word.is_empty())?,
    )
}

/// Splits a line after its name. With no colon or equals sign, a space before a number ends it too.
fn name_and_rest(line: &str) -> Option<(&str, &str)> {
    let marked = line.find([':', '=', ',', ';', '\t']);
    let mut spaces = line.match_indices(' ').map(|(at, _)| at);
    let spaced = spaces
        .find(|at| {
            line[at + 1..]
                .trim_start_matches('-')
                .starts_with(|c: char| c.is_ascii_digit())
        })
        .filter(|&at| !line.contains([':', '=']) && !line[at..].contains([')', ']']));
    let at = marked.into_iter().chain(spaced).min()?;
    Some((&line[..at], &line[at + 1..]))
}

impl Setting {
    fn of(line: &str, decimal_mark: Option<char>) -> Option<Self> {
        let (name, rest) = name_and_rest(line)?;
        let (name, bracketed) = name.split_once(['(', '[']).unwrap_or((name, ""));
        let signed = rest;
        let rest = rest.trim_start_matches(|c: char| !c.is_alphanumeric() && c != '.');
        let is_negative = signed[..signed.len() - rest.len()].ends_with(['-', '−']);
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
        let unit_um = leading_unit_um(after).or(leading_unit_um(bracketed));
        Some(Self {
            step_um: (number.zip(unit_um))
                .map(|(number, um)| if is_negative { -number } else { number } * um)
                .filter(|um| um.is_normal()),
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
        let titles = table.titles().take(500).collect::<Vec<_>>().join("\n");
        if let Some((spans, z_unit)) = gwyddion_header(table) {
            return Self {
                spans: Some(spans),
                z_unit_um: symbol_um(&z_unit),
                z_unit,
                is_picture: true,
                light: Light::default().described_as(&titles),
                ..Self::default()
            };
        }
        let settings: Vec<Setting> = titles
            .lines()
            .filter_map(|line| Setting::of(line, table.decimal_mark()))
            .collect();
        let named = |keys: &[&str]| {
            keys.iter()
                .find_map(|key| settings.iter().find(|setting| setting.key == *key))
        };
        let both = named(&BOTH_SPACINGS).and_then(Setting::um);
        let wavelength_um = named(&["wavelength"])
            .and_then(Setting::um)
            .filter(|um| um.is_normal());
        let wedge = named(&WEDGE)
            .and_then(|wedge| wedge.number)
            .filter(|waves| waves.is_normal());
        let z_unit = named(&Z_UNIT).map_or("", |unit| &unit.unit);
        // Beside a wavelength, a plain “scale factor” is the interferometer's.
        let is_wedge =
            |setting: &Setting| wavelength_um.is_some() && WEDGE.contains(&setting.key.as_str());
        let factor = Z_SCALE.iter().find_map(|start| {
            settings.iter().find(|setting| {
                let changes =
                    setting.step_um.is_some() || setting.number.is_some_and(|factor| factor != 1.0);
                setting.key.starts_with(start) && changes && !is_wedge(setting)
            })
        });
        let z_unit_um = match named(&Z_UNIT) {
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
            z_unit: z_unit.into(),
            factor: factor.map(|factor| Factor {
                um: factor.step_um,
                converts: ["conversion", "factor", "mult"]
                    .iter()
                    .any(|word| factor.key.contains(word)),
            }),
            wavelength_um,
            waves_per_fringe: wedge,
            light: Light::of(wavelength_um.map(|um| 1e3 * um))
                .scaled_by(wavelength_um.and(wedge))
                .described_as(&titles),
            is_picture: named(&["xycalibration", "dataline"]).is_some(),
        }
    }
}

/// Reads the header that Gwyddion puts above a matrix: its width, its height and the unit of its
/// values. The names may be in any language.
fn gwyddion_header(table: &Table) -> Option<([f64; 2], String)> {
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
        is_unit.then_some(([length(&lines[0])?, length(&lines[1])?], lines[2].clone()))
    })
}
