//! An indexable insert's corner, from its ISO 1832 code.

use super::fields::{FLAT, LEAD, NOSE, TRAIL};
use crate::error::{Problem, Result};
use crate::input::Edit;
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

impl Insert {
    /// Reads a metric code such as `DCMT 11T304`. Inch (ANSI) codes are refused.
    ///
    /// A code has four letters, and then two characters each for the size, the thickness and the
    /// corner radius, which is in tenths of a millimetre. Anything after that is the maker's own.
    pub fn read(code: &str) -> Result<Self> {
        let refuse =
            |cause: &str| Problem::new("insert", format!("{cause} A code looks like DCMT 11T304."));
        // An inch code has three digits or a decimal point. It must be caught here, or the grade
        // that follows it would be read as the rest of a metric code.
        let figures = code.trim_start_matches(|c: char| !c.is_ascii_digit());
        let count = figures.bytes().take_while(u8::is_ascii_digit).count();
        let is_inch = count == 3 || figures[count..].starts_with('.');
        let code: Vec<char> = code
            .chars()
            .filter(char::is_ascii_alphanumeric)
            .map(|c| c.to_ascii_uppercase())
            .take(12)
            .collect();
        let number = |at: usize| {
            Some(f64::from(
                10 * code.get(at)?.to_digit(10)? + code.get(at + 1)?.to_digit(10)?,
            ))
        };
        if code.len() < 4 || !code[..4].iter().all(char::is_ascii_alphabetic) {
            return Err(refuse("The code must start with four letters."));
        }
        let has_thickness = number(6).is_some()
            || (code.get(6).is_some_and(char::is_ascii_alphabetic)
                && code.get(7).is_some_and(char::is_ascii_digit));
        // A round inch insert has two digits, and often a chamfer such as T01020.
        let is_inch = is_inch
            || (code[0] == 'R' && (number(4) > Some(32.0) || code.get(6..8) == Some(&['T', '0'])));
        let Some(size) = number(4).filter(|&size| has_thickness && size > 0.0 && !is_inch) else {
            return Err(refuse(
                "The size and thickness are missing. Inch (ANSI) codes are not read.",
            ));
        };
        if code[0] == 'R' {
            return Ok(Self {
                nose_radius_mm: 0.5 * size,
                included_deg: None,
            });
        }
        let Some(&(_, included)) = SHAPES.iter().find(|shape| shape.0 == code[0]) else {
            return Err(refuse(
                "The first letter is not the code of an insert's shape.",
            ));
        };

        match number(8).filter(|&tenths| tenths > 0.0) {
            Some(tenths) => Ok(Self {
                nose_radius_mm: tenths / 10.0,
                included_deg: Some(included),
            }),
            None => Err(refuse(
                "The code gives no corner radius, so type the radius in.",
            )),
        }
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
            "CNMG 432",
            "DCMT 32.51",
            "CNMG 432 4325",
            "DCMT 32.51 1125",
            "RNGN 43 T01020",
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
