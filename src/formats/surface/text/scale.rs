//! What turns a table's numbers into heights, where they are counts, a phase, waves or fringes.

use super::super::raw::{Raw, fault};
use super::stated::Stated;
use crate::error::Result;
use crate::formats::column_names::name_words;
use crate::units::trimmed;

/// What an instrument's numbers are, where they are not lengths.
#[derive(Clone, Copy, PartialEq)]
enum Measure {
    Waves,
    Fringes,
    Radians,
    Counts,
}

impl Measure {
    fn named(word: &str) -> Option<Self> {
        Some(match word.to_lowercase().as_str() {
            "waves" | "wave" | "wv" | "wvs" | "wavelengths" | "λ" | "lambda" => Self::Waves,
            "fringes" | "fringe" | "fr" => Self::Fringes,
            "rad" | "radian" | "radians" => Self::Radians,
            "counts" | "count" | "digits" | "lsb" => Self::Counts,
            _ => return None,
        })
    }

    /// Reads the end of a column's name. A column called “sine wave” or “rad” names no unit.
    fn of_column(name: &str) -> Option<Self> {
        let word = name_words(name).pop()?;
        Self::named(&word).filter(|_| name.ends_with([')', ']', 's']))
    }
}

fn in_nm(um: f64) -> String {
    format!("{} nm", trimmed(1e3 * um, 6))
}

/// Gives the heights the unit that the header states or implies, with a note on any factor.
/// `column` is the name of the heights' column. Fails for waves, fringes or a phase
/// that the header gives no way to convert, since no unit of length would be right for them.
pub fn apply(mut raw: Raw, stated: &Stated, column: &str) -> Result<Raw> {
    raw.z_unit_um = raw.z_unit_um.or(stated.z_unit_um);
    let measure = Measure::of_column(column).or(Measure::named(&stated.z_unit));
    let are_counts = || raw.heights.iter().all(|z| z.is_nan() || z.fract() == 0.0);
    // A “Z scale” above heights with decimals may be only the range of the picture's colours.
    let step_um = stated.factor.as_ref().and_then(|factor| {
        (factor.um).filter(|_| factor.converts || measure.is_some() || are_counts())
    });
    let (um, note) = match (raw.z_unit_um, step_um, measure, stated.wavelength_um) {
        (None, Some(um), ..) => (
            um,
            format!(
                "Each number is multiplied by the header's factor of {} to give its height.",
                in_nm(um)
            ),
        ),
        (None, _, Some(Measure::Waves), Some(um)) => (
            um,
            format!(
                "The file is in waves, and one wave is taken as {} of height. If it holds the wavefront from a mirror, the surface is half as high.",
                in_nm(um)
            ),
        ),
        (None, _, Some(Measure::Fringes), Some(um)) => {
            let um = um * stated.waves_per_fringe.unwrap_or(0.5);
            let cause = match stated.waves_per_fringe {
                Some(_) => "from the header's wavelength and scale factor",
                None => "as on a mirror that is tested square on",
            };
            let height = in_nm(um);
            (
                um,
                format!(
                    "The file is in fringes, and one fringe is taken as {height} of height, {cause}."
                ),
            )
        }
        (None, _, Some(Measure::Waves | Measure::Fringes), None) => {
            return Err(fault(
                "The file is in waves or fringes, and gives no wavelength. Export the surface in nm, or add a line such as “Wavelength: 632.8 nm” at the top.",
            ));
        }
        (None, _, Some(Measure::Radians), _) => {
            return Err(fault(
                "The file holds a phase in radians, and gives no factor to turn it into heights. Export the surface in nm.",
            ));
        }
        _ => return Ok(noting_unused_factor(raw, stated)),
    };
    // A negative factor turns the surface over.
    (raw.heights.iter_mut()).for_each(|z| *z *= um.signum());
    raw.z_unit_um = Some(um.abs());
    raw.notes.push(note);
    Ok(match step_um {
        Some(_) => raw,
        None => noting_unused_factor(raw, stated),
    })
}

fn noting_unused_factor(raw: Raw, stated: &Stated) -> Raw {
    raw.noting(
        stated.factor.is_some(),
        "The header gives a scale factor for the heights, and Cusplab has not applied it, since they may include it already. Check one height against the instrument.",
    )
}
