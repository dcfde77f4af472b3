//! Inputs, described once. The descriptions drive validation, the forms and the manual.

mod listing;
mod read;

pub use listing::{Listed, listing};
pub use read::{check_document, check_version, read};

use crate::error::require;
use crate::units::{Unit, UnitSystem, round_to};
use crate::{Error, Result};
use serde::Serialize;
use tsify::Tsify;

const MAX_TEXT: usize = 2000;

#[derive(Debug, Clone, Copy, Serialize, Tsify)]
pub struct Field {
    /// Keys joined by dots. `[]` stands for any item of a list.
    pub path: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub kind: FieldKind,
    /// Whether the form may leave it empty.
    pub optional: bool,
    /// What an empty field stands for.
    pub default: &'static str,
}

#[derive(Debug, Clone, Copy, Serialize, Tsify)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum FieldKind {
    Number(Range),
    Choice { options: &'static [Choice] },
    Flag,
    Text,
}

#[derive(Debug, Clone, Copy, Serialize, Tsify)]
pub struct Choice {
    pub value: &'static str,
    pub label: &'static str,
}

pub const fn choice(value: &'static str, label: &'static str) -> Choice {
    Choice { value, label }
}

#[derive(Debug, Clone, Copy, Serialize, Tsify)]
pub struct Range {
    pub unit: Unit,
    pub min: f64,
    pub max: f64,
    pub whole: bool,
    /// The usual values, which the slider covers.
    pub usual: (f64, f64),
}

impl Field {
    pub const fn number(
        path: &'static str,
        label: &'static str,
        unit: Unit,
        [min, max]: [f64; 2],
    ) -> Self {
        let range = Range {
            unit,
            min,
            max,
            whole: false,
            usual: (min, max),
        };
        Self::new(path, label, FieldKind::Number(range))
    }

    pub const fn count(path: &'static str, label: &'static str, limits: [f64; 2]) -> Self {
        let mut field = Self::number(path, label, Unit::Ratio, limits);
        if let FieldKind::Number(range) = &mut field.kind {
            range.whole = true;
        }
        field
    }

    pub const fn choice(
        path: &'static str,
        label: &'static str,
        options: &'static [Choice],
    ) -> Self {
        Self::new(path, label, FieldKind::Choice { options })
    }

    pub const fn flag(path: &'static str, label: &'static str) -> Self {
        Self::new(path, label, FieldKind::Flag).optional()
    }

    pub const fn text(path: &'static str, label: &'static str) -> Self {
        Self::new(path, label, FieldKind::Text)
    }

    const fn new(path: &'static str, label: &'static str, kind: FieldKind) -> Self {
        Self {
            path,
            label,
            help: "",
            kind,
            optional: false,
            default: "none",
        }
    }

    pub const fn usual(mut self, low: f64, high: f64) -> Self {
        if let FieldKind::Number(range) = &mut self.kind {
            range.usual = (low, high);
        }
        self
    }

    pub const fn help(mut self, help: &'static str) -> Self {
        self.help = help;
        self
    }

    pub const fn optional(mut self) -> Self {
        self.optional = true;
        self
    }

    /// The range of a number field. Other kinds have an empty one.
    pub const fn range(&self) -> Range {
        match self.kind {
            FieldKind::Number(range) => range,
            _ => Range {
                unit: Unit::Ratio,
                min: 0.0,
                max: 0.0,
                whole: false,
                usual: (0.0, 0.0),
            },
        }
    }

    pub const fn default_is(mut self, default: &'static str) -> Self {
        self.default = default;
        self.optional()
    }

    /// Needs a field whose default is a number.
    pub fn or_default(&self, given: Option<f64>) -> f64 {
        given.unwrap_or_else(|| self.default.parse().unwrap_or_default())
    }

    pub fn check_text(&self, text: &str) -> Result<()> {
        let label = self.label;
        require!(
            text.chars().count() <= MAX_TEXT,
            self.path,
            "{label} is limited to {MAX_TEXT} characters."
        );
        Ok(())
    }

    pub fn check(&self, value: f64) -> Result<()> {
        self.check_in(UnitSystem::Metric, value)
    }

    pub fn check_in(&self, system: UnitSystem, value: f64) -> Result<()> {
        let (range, label, path) = (self.range(), self.label, self.path);
        let [min, max] = match system {
            UnitSystem::Metric => [range.min, range.max],
            UnitSystem::Inch => [
                range.unit.at_least(range.min, system),
                range.unit.at_most(range.max, system),
            ],
        };
        let [min, max, given] = [min, max, value].map(|v| range.unit.quote_in(v, system));
        require!(
            (range.min..=range.max).contains(&value),
            path,
            "{label} must be from {min} to {max}, not {given}."
        );
        require!(
            !range.whole || value.fract() == 0.0,
            path,
            "{label} must be a whole number, not {value}."
        );
        Ok(())
    }
}

/// Of keys that say the same thing in different ways, the one that is given, if any.
pub fn at_most_one<'a, T: Copy>(
    given: &[(&'a Field, Option<T>)],
) -> Result<Option<(&'a Field, T)>> {
    let mut given = given
        .iter()
        .filter_map(|&(field, value)| Some((field, value?)));
    match (given.next(), given.next()) {
        (Some((first, _)), Some((second, _))) => {
            let message = format!("Give {} or {}, not both.", first.path, second.path);
            Err(Error::new(second.path, message))
        }
        (first, _) => Ok(first),
    }
}

/// For serde: a key at its default is left out.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Range {
    /// Ranges of a decade or more slide by ratio.
    fn slides_by_ratio(&self) -> bool {
        self.usual.0 > 0.0 && self.usual.1 >= 10.0 * self.usual.0
    }

    /// Where `value` sits on the slider, from 0 to 1.
    pub fn slider_position(&self, value: f64) -> f64 {
        let (low, high) = self.usual;
        let value = value.clamp(low, high);
        match self.slides_by_ratio() {
            true => (value / low).ln() / (high / low).ln(),
            false => (value - low) / (high - low),
        }
    }

    /// The value at a slider position, round in the unit shown.
    pub fn slider_value(&self, position: f64, system: UnitSystem) -> f64 {
        let (low, high) = self.usual;
        let value = match self.slides_by_ratio() {
            true => low * (high / low).powf(position),
            false => low + (high - low) * position,
        };
        self.tidy(value, system)
    }

    /// The nearest allowed value that has three digits in the unit shown.
    pub fn tidy(&self, value: f64, system: UnitSystem) -> f64 {
        let size = self.unit.shown(system).1;
        let value = round_to(round_to(value / size, 3) * size, 12);
        let value = if self.whole { value.round() } else { value };
        value.clamp(self.min, self.max)
    }
}
