//! Inputs, described once. The descriptions drive validation, the forms and the manual.

mod edit;
mod read;
mod reader;

pub use edit::Edit;
pub(crate) use edit::value_at;
pub use read::{check_document, check_version, read};

use crate::error::{Problem, Result, require};
use crate::text::message;
use crate::units::Unit;
use serde::Serialize;

const MAX_TEXT: usize = 2000;

/// The description of one input: where it is stored, what it is called and which values it takes.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub struct Field {
    /// The keys that lead to the value, joined by dots. `[]` stands for any item of a list.
    pub path: &'static str,
    /// The name that forms and messages use.
    pub label: &'static str,
    /// The explanation that the form and the manual give. It may be empty.
    pub help: &'static str,
    /// The type of the value, and its limits.
    pub kind: FieldKind,
    /// Whether the form may leave it empty.
    pub optional: bool,
    /// What an empty field stands for, as a number or in words.
    pub default: &'static str,
    /// Whether the input changes the chip or the marks of a fresh tool. Before such an input
    /// changes, readings from chips must be tied to the cut in which they were taken.
    pub moves_cut: bool,
    /// Whether it is copied from a drawing, so that it needs all its digits and no slider.
    pub is_exact: bool,
}

/// The type of value that a [`Field`] takes.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum FieldKind {
    /// A number within a range.
    Number(Range),
    /// One word from a list.
    Choice {
        /// The words that are allowed.
        options: &'static [Choice],
    },
    /// True or false.
    Flag,
    /// Free text of up to 2000 characters.
    Text,
}

/// One of the options of a field that offers a choice.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub struct Choice {
    /// The word that is stored.
    pub value: &'static str,
    /// The name that the form shows.
    pub label: &'static str,
}

/// Pairs the word that is stored with the name that the form shows.
pub const fn choice(value: &'static str, label: &'static str) -> Choice {
    Choice { value, label }
}

/// The numbers that a field takes.
#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub struct Range {
    /// The unit in which the value and these limits are stored.
    pub unit: Unit,
    /// The least value that is allowed.
    pub min: f64,
    /// The greatest value that is allowed.
    pub max: f64,
    /// Whether the value must be a whole number.
    pub whole: bool,
    /// The low and the high end of the usual values, which the slider covers.
    pub usual: (f64, f64),
}

impl Field {
    /// Describes a number that is stored in `unit`, and must lie from `min` to `max`.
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

    /// Describes a whole number without a unit.
    pub const fn count(path: &'static str, label: &'static str, limits: [f64; 2]) -> Self {
        let mut field = Self::number(path, label, Unit::Ratio, limits);
        if let FieldKind::Number(range) = &mut field.kind {
            range.whole = true;
        }
        field
    }

    /// Describes a word that must be one of `options`.
    pub const fn choice(
        path: &'static str,
        label: &'static str,
        options: &'static [Choice],
    ) -> Self {
        Self::new(path, label, FieldKind::Choice { options })
    }

    /// Describes a value that is true or false, and may be left out.
    pub const fn flag(path: &'static str, label: &'static str) -> Self {
        Self::new(path, label, FieldKind::Flag).optional()
    }

    /// Describes free text.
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

    /// Sets the range that a number's slider covers. Without this, it covers all allowed values.
    pub const fn usual(mut self, low: f64, high: f64) -> Self {
        if let FieldKind::Number(range) = &mut self.kind {
            range.usual = (low, high);
        }
        self
    }

    /// Sets the explanation that the form and the manual give.
    pub const fn help(mut self, help: &'static str) -> Self {
        self.help = help;
        self
    }

    /// Marks the input as one that changes the cut. See [`Self::moves_cut`].
    pub const fn moving_the_cut(mut self) -> Self {
        self.moves_cut = true;
        self
    }

    /// Marks the input as one that is copied from a drawing. See [`Self::is_exact`].
    pub const fn exact(mut self) -> Self {
        self.is_exact = true;
        self
    }

    /// Lets the form leave the field empty.
    pub const fn optional(mut self) -> Self {
        self.optional = true;
        self
    }

    /// Returns the range of a number field. Other kinds of field get a range from 0 to 0.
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

    /// Makes the field optional, and says what an empty field stands for.
    pub const fn default_is(mut self, default: &'static str) -> Self {
        self.default = default;
        self.optional()
    }

    /// Returns the value that was given, or else the field's default, which must be a number.
    pub fn or_default(&self, given: Option<f64>) -> f64 {
        given.unwrap_or_else(|| self.default.parse().unwrap_or_default())
    }

    /// Says that this input is accepted, but does not count in the answer, and why.
    pub fn not_used(&self, why: &str) -> Problem {
        let message = format!("“{}” is not used, because {why}.", self.label);
        Problem::new(self.path, message).minor()
    }

    /// Refuses text of over 2000 characters.
    pub fn check_text(&self, text: &str) -> Result<()> {
        let label = self.label;
        require!(
            text.chars().count() <= MAX_TEXT,
            self.path,
            "{label} is limited to {MAX_TEXT} characters."
        );
        Ok(())
    }

    /// Refuses a number outside the field's range, and a fraction where a whole number is needed.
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

/// Takes keys that say the same thing in different ways, and returns the one that is given, if any.
/// It is an error to give two.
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

/// Returns whether a value is its type's default. serde uses this to leave such a key out.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
