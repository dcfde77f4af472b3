//! Writes the heights of an optic in the unit that the user chose.

use crate::optic::{FormUnit, OpticOptions, RemovedTerms};
use crate::text::listed;
use crate::units::Unit::{Mm, Nm};
use crate::units::{UnitSystem, significant, trimmed};
use crate::view::common::Readout;

/// The user's choices of units.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    /// These hold the unit of the form, and the wavelength.
    pub options: &'a OpticOptions,
    /// These are the units of everything else.
    pub units: UnitSystem,
}

/// The symbol of a unit of form.
pub fn symbol_of(unit: FormUnit) -> &'static str {
    match unit {
        FormUnit::Nm => "nm",
        FormUnit::Waves => "waves",
        FormUnit::Fringes => "fringes",
    }
}

impl Words<'_> {
    /// The symbol of the unit in which the form is shown, and its size in nm.
    pub fn unit(self) -> (&'static str, f64) {
        match self.options.unit {
            None | Some(FormUnit::Nm) => Nm.shown(self.units),
            Some(unit) => (symbol_of(unit), self.options.nm_in(unit)),
        }
    }

    /// A height in that unit, without its symbol. Under a hundredth of a nanometre there is only
    /// rounding.
    pub fn number(self, nm: f64) -> String {
        let size = self.unit().1;
        match nm.abs() < 1.0 {
            true => trimmed(((100.0 * nm).round() / 100.0 + 0.0) / size, 2),
            false => significant(nm / size, 3),
        }
    }

    /// The same with its symbol.
    pub fn height(self, nm: f64) -> String {
        format!("{}\u{a0}{}", self.number(nm), self.unit().0)
    }

    /// The readout of a height of the form.
    pub fn readout(self, label: &str, nm: f64) -> Readout {
        Readout {
            symbol: self.unit().0,
            ..Readout::words(label, self.number(nm))
        }
    }

    /// The wavelength, with its unit.
    pub fn wavelength(self) -> String {
        format!("{}\u{a0}nm", trimmed(self.options.wavelength(), 6))
    }

    /// The two ends of a band, which are in mm.
    pub fn band(self, ends: (f64, f64)) -> String {
        format!("waves of {}", Mm.show_range(ends, self.units))
    }

    /// Names what is taken off the map, as in "tilt and power".
    pub fn removed(self) -> String {
        let RemovedTerms {
            power,
            astigmatism,
            coma,
            spherical,
        } = self.options.remove;
        let terms = [
            (true, "tilt"),
            (power, "power"),
            (astigmatism, "astigmatism"),
            (coma, "coma"),
            (spherical, "spherical"),
        ];
        listed(&Vec::from_iter(
            terms.iter().filter(|term| term.0).map(|term| term.1),
        ))
    }
}
