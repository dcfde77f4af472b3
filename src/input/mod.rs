//! Inputs, described once. The descriptions drive validation, the forms and the manual.

mod edit;
mod read;
mod reader;

pub use edit::Edit;
#[cfg(feature = "page")]
pub(crate) use edit::value_at;
pub use read::{check_document, check_version, read};

use crate::error::{Problem, Result, require};
use crate::text::message;
use crate::units::Unit;
use serde::Serialize;

const MAX_TEXT: usize = 2000;

#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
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
    /// Whether it changes the chip or the marks of a fresh tool. Readings from chips must then keep
    /// the cut that they were taken in.
    pub moves_cut: bool,
    /// Whether it is copied from a drawing, so that it needs all its digits and no slider.
    pub is_exact: bool,
}

#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum FieldKind {
    Number(Range),
    Choice { options: &'static [Choice] },
    Flag,
    Text,
}

#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub struct Choice {
    pub value: &'static str,
    pub label: &'static str,
}

pub const fn choice(value: &'static str, label: &'static str) -> Choice {
    Choice { value, label }
}

#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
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
            moves_cut: false,
            is_exact: false,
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

    pub const fn moving_the_cut(mut self) -> Self {
        self.moves_cut = true;
        self
    }

    pub const fn exact(mut self) -> Self {
        self.is_exact = true;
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

    /// The value given, or else the field's default, which must be a number.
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
        let (range, label, unit) = (self.range(), self.label, self.range().unit);
        require!(
            (range.min..=range.max).contains(&value),
            self.path,
            message!(
                "{} must be from {} to {}, not {}.",
                label,
                unit.lower_limit(range.min),
                unit.upper_limit(range.max),
                unit.given(value)
            )
        );
        require!(
            !range.whole || value.fract() == 0.0,
            self.path,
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
            Err(Problem::new(second.path, message))
        }
        (first, _) => Ok(first),
    }
}

/// For serde: a key at its default is left out.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
