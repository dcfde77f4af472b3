//! Reads a tolerance on the form as a drawing writes it.

use super::options::{FormUnit, OpticOptions};
use crate::units::{Unit, parse_metric, parse_number, round_to};

const HOW: &str = "Type a number, perhaps with a unit such as nm, µm, waves or fringes, or a fraction such as λ/4.";

impl OpticOptions {
    /// The value of a typed height in `unit`. The text may name a unit of its own, as in `0.3 µm`,
    /// `2 fringes` or `λ/4`.
    pub fn read_height(&self, text: &str, unit: FormUnit) -> Result<f64, &'static str> {
        let text = text.trim().to_lowercase();
        let number = |text: &str| match text.split_once('/') {
            Some((over, under)) => {
                Some(parse_number(over.trim()).ok()? / parse_number(under.trim()).ok()?)
            }
            None => parse_number(text.trim()).ok(),
        };
        let counted = |names: &[&str], own: FormUnit| {
            let count = names.iter().find_map(|name| text.strip_suffix(name))?;
            Some(number(count)? * self.nm_in(own))
        };
        let fraction = || {
            let under = ["λ/", "lambda/", "l/"]
                .iter()
                .find_map(|start| text.strip_prefix(start))?;
            Some(self.wavelength() / number(under)?)
        };
        if let Some(plain) = number(&text) {
            return Ok(plain);
        }
        let nm = counted(&["waves", "wave", "wv", "λ"], FormUnit::Waves)
            .or_else(|| counted(&["fringes", "fringe", "fr"], FormUnit::Fringes))
            .or_else(fraction)
            .or_else(|| parse_metric(&text, Unit::Nm).ok());
        (nm.filter(|nm| nm.is_finite())
            .map(|nm| round_to(nm / self.nm_in(unit), 10)))
        .ok_or(HOW)
    }
}
