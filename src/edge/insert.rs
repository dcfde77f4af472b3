//! An indexable insert's corner, from its ISO 1832 or ANSI code.

use super::fields::{FLAT, LEAD, NOSE, TRAIL};
use crate::error::{Problem, Result};
use crate::input::Edit;
use crate::units::round_to;
use serde_json::Value;

/// Each first letter of a code, with the included angle of that shape's corner in degrees.
const SHAPES: [(char, f64); 15] = [
    ('A', 85.0),
    ('B', 82.0),
    ('C', 80.0),
    ('D', 55.0),
    ('E', 75.0),
    ('H', 120.0),
    ('K', 55.0),
    ('L', 90.0),
    ('M', 86.0),
    ('O', 135.0),
    ('P', 108.0),
    ('S', 90.0),
    ('T', 60.0),
    ('V', 35.0),
    ('W', 80.0),
];
/// The diameters of round inserts in mm, in the metric series.
const METRIC_ROUNDS: [f64; 9] = [5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 32.0];
/// The diameters of round inserts in eighths of an inch. An ISO code gives their whole millimetres.
const INCH_ROUNDS: [f64; 8] = [2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0];
const EIGHTH_MM: f64 = 3.175;
/// The most common holders for finishing set the leading flank at this angle.
const USUAL_LEAD_DEG: f64 = 93.0;
/// A holder leaves the trailing flank at least this far off the surface.
const LEAST_TRAIL_DEG: f64 = 5.0;

/// The corner of an indexable insert, as its code describes it.
#[derive(Debug, PartialEq)]
pub struct Insert {
    /// The radius of the corner, or of the whole insert if it is round.
    nose_radius_mm: f64,
    /// The angle between the two flanks. A round insert has none.
    included_deg: Option<f64>,
}

fn refuse(cause: &str) -> Problem {
    let message = format!("{cause} A code looks like DCMT 11T304, or in inch like DCMT 32.51.");
    Problem::new("insert", message)
}

/// Reads the figures of an ANSI code, which are the size in eighths of an inch, the thickness in
/// sixteenths and the corner radius in sixty-fourths. Each is one digit, perhaps with one decimal.
fn inch_figures(figures: &str) -> Option<(f64, Option<f64>)> {
    let is_suffix = |c: char| !c.is_ascii_digit() && c != '.';
    let (mut rest, mut numbers) = (figures.split(is_suffix).next()?, Vec::new());
    while !rest.is_empty() {
        let length = if rest[1..].starts_with('.') { 3 } else { 1 };
        numbers.push(rest.get(..length)?.parse::<f64>().ok()?);
        rest = &rest[length..];
    }
    match *numbers.as_slice() {
        [size, thickness, ref corner @ ..] if size > 1.0 && thickness > 0.0 && corner.len() < 2 => {
            // No insert is much thicker than half its size, so RCMT 16 is the start of a metric code.
            (thickness <= size + 1.0).then_some((size, corner.first().copied()))
        }
        _ => None,
    }
}

/// Reads the figures of an ISO code, which are two characters each for the size, the thickness and
/// the corner. It returns the size and the corner, which may be empty.
fn metric_figures(figures: &str) -> Option<(f64, String)> {
    let mut pairs = (figures.split(' '))
        .flat_map(|group| group.as_bytes().chunks(2))
        .map(String::from_utf8_lossy);
    let size = pairs
        .next()
        .filter(|size| size.len() == 2)?
        .parse::<u8>()
        .ok()?;
    let is_thickness = matches!(
        pairs.next()?.as_bytes(),
        [b'T' | b'S' | b'X', b'0'..=b'9'] | [b'0', b'1'..=b'9'] | [b'1', b'0'..=b'2']
    );
    (size > 0 && is_thickness).then(|| (size.into(), pairs.next().unwrap_or_default().into()))
}

/// The diameter of a round insert, in mm. An ISO code ends in M0 for a metric diameter, and in 00
/// for an inch one.
fn round_diameter(figures: &str) -> Result<f64> {
    let inch = inch_figures(figures).filter(|(_, corner)| corner.is_none_or(|none| none == 0.0));
    let inch = inch.map(|(eighths, _)| eighths * EIGHTH_MM);
    let Some((size, corner)) = metric_figures(figures) else {
        return inch.ok_or_else(|| refuse("The size and the thickness are missing."));
    };
    let in_mm = METRIC_ROUNDS.into_iter().find(|&mm| mm == size);
    let mut in_inch = INCH_ROUNDS.into_iter().map(|eighths| eighths * EIGHTH_MM);
    let in_inch = in_inch.find(|mm| mm.floor() == size);
    match (corner.as_str(), in_mm, in_inch, inch) {
        ("M0" | "MO", ..) => Ok(size),
        ("00", _, Some(mm), _) | ("00", Some(mm), ..) => Ok(mm),
        (_, None, None, Some(mm)) | (_, Some(mm), None, None) | (_, None, Some(mm), None) => Ok(mm),
        // What looked like a thickness is the start of a grade or a chamfer, as in RNMG 32 1125.
        (corner, _, _, Some(mm)) if !corner.is_empty() => Ok(mm),
        _ => Err(refuse(
            "The code does not say whether the diameter is metric or inch. Add its ending, which is M0 or 00.",
        )),
    }
}

/// The corner radius of an insert that is not round, in mm.
fn corner_radius(figures: &str) -> Result<f64> {
    let radius = match (inch_figures(figures), metric_figures(figures)) {
        // A corner of 0.2 stands for 0.004 in, and not for that share of a sixty-fourth.
        (Some((_, Some(0.2))), _) => Some(0.1),
        (Some((_, Some(corner))), _) => Some(corner * EIGHTH_MM / 8.0),
        (_, Some((_, corner))) if corner.len() == 2 => corner
            .parse::<u8>()
            .ok()
            .map(|tenths| f64::from(tenths) / 10.0),
        (None, None) => return Err(refuse("The size and the thickness are missing.")),
        _ => None,
    };
    (radius.filter(|&mm| mm > 0.0))
        .ok_or_else(|| refuse("The code gives no corner radius, so type the radius in."))
}

impl Insert {
    /// Reads a metric code such as `DCMT 11T304`, or an inch code such as `DCMT 32.51`. A code has
    /// four letters and then its figures. Anything after those is the maker's own.
    pub fn read(code: &str) -> Result<Self> {
        let code = code.trim().to_ascii_uppercase().replace(',', ".");
        let code = code.replace(|c: char| !c.is_ascii_alphanumeric() && c != '.', " ");
        let (letters, figures) = code.split_at(
            code.find(|c: char| c.is_ascii_digit())
                .unwrap_or(code.len()),
        );
        let letters = Vec::from_iter(letters.chars().filter(char::is_ascii_alphabetic));
        // An inch code for an insert without a hole has no fourth letter, as in TPG 322.
        if letters.len() != 4 && (letters.len() != 3 || inch_figures(figures).is_none()) {
            return Err(refuse("The code must start with four letters."));
        }
        let (nose_radius_mm, included_deg) = match SHAPES.iter().find(|shape| shape.0 == letters[0])
        {
            Some(&(_, included)) => (corner_radius(figures)?, Some(included)),
            None if letters[0] == 'R' => (0.5 * round_diameter(figures)?, None),
            None => {
                return Err(refuse(
                    "The first letter is not the code of an insert's shape.",
                ));
            }
        };
        Ok(Self {
            nose_radius_mm: round_to(nose_radius_mm, 12),
            included_deg,
        })
    }

    /// Returns the edits that put this insert on a case's tool. The code does not describe the
    /// holder, so the leading flank gets a usual angle, which the user can correct.
    pub fn edits(&self) -> Vec<Edit> {
        let flanks = self.included_deg.map(|included| {
            let lead = USUAL_LEAD_DEG.min(180.0 - included - LEAST_TRAIL_DEG);
            (lead, 180.0 - included - lead)
        });
        let (lead, trail) = flanks.unzip();
        vec![
            Edit::new(&NOSE, self.nose_radius_mm),
            Edit::new(&FLAT, Value::Null),
            Edit::new(&LEAD, lead),
            Edit::new(&TRAIL, trail),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_give_their_corner() {
        for (code, nose_radius_mm, included_deg) in [
            ("DCMT 11T304", 0.4, Some(55.0)),
            ("cnmg120408-PM 4325", 0.8, Some(80.0)),
            ("VBMT 16 04 02", 0.2, Some(35.0)),
            ("SNMG 150612", 1.2, Some(90.0)),
            ("RCMT 1204M0", 6.0, None),
            ("RCMT 10 T3 MO", 5.0, None),
            ("RCMX 3209M0", 16.0, None),
            ("RCMX 32 09 M0", 16.0, None),
            ("RCMT 1606", 8.0, None),
            ("RNMG 120400", 6.35, None),
            ("RNMG 09 03 00", 4.7625, None),
            ("RNMG 250900", 12.7, None),
            ("RCMX 100300", 5.0, None),
            ("RNMG 32-M3", 4.7625, None),
            ("RNMG 32M3", 4.7625, None),
            ("RNMG 32 1125", 4.7625, None),
            ("RNMG 43", 6.35, None),
            ("RNMG-86", 12.7, None),
            ("RNGN 43 T01020", 6.35, None),
            ("RNGN 32T00820", 4.7625, None),
            ("RCMT 21.5", 3.175, None),
            ("TPG 322", 0.79375, Some(60.0)),
            ("RNG 45", 6.35, None),
            ("CNMG 432", 0.79375, Some(80.0)),
            ("CNMG 432 4325", 0.79375, Some(80.0)),
            ("DCMT 32.51", 0.396875, Some(55.0)),
            ("DCMT 32,51 1125", 0.396875, Some(55.0)),
            ("CCGT 21.50.5", 0.1984375, Some(80.0)),
            ("CCGT 21.50.2", 0.1, Some(80.0)),
            ("TCMT 1.81.51", 0.396875, Some(60.0)),
        ] {
            assert_eq!(
                Insert::read(code).unwrap(),
                Insert {
                    nose_radius_mm,
                    included_deg
                }
            );
        }
        for code in [
            "",
            "11T304",
            "CNMG 43",
            "CNMG 430",
            "CNMG 43-M3 08",
            "DCMT 3251 1125",
            "DCMT 3.",
            "RCMT 1204",
            "RCMT 12",
            "RNMG 32 09",
            "XCMT 11T304",
            "DCGT 070200",
            "DCGT 11T3005",
            "DCMT 11T3",
            "é",
        ] {
            assert_eq!(Insert::read(code).unwrap_err().field, "insert", "{code}");
        }
    }
}
