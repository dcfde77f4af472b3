//! Errors and warnings. Both name the input that caused them.

use crate::text::{Message, message};
use crate::units::UnitSystem;
use serde::Serialize;
use tsify::Tsify;

/// An error or a warning inside the crate. Its message keeps its quantities, so that it can be
/// shown in metric or in inch.
#[derive(Debug, Clone, PartialEq)]
pub struct Problem {
    /// The path of the key that caused it, such as `cut.depth_um`.
    pub field: String,
    /// What the user is told.
    pub message: Message,
    /// Whether it is a warning that cannot spoil a part, which the page may fold away.
    pub is_minor: bool,
}

/// The crate's own result, which fails with a [`Problem`].
pub type Result<T, E = Problem> = std::result::Result<T, E>;

impl Problem {
    /// Creates a problem that blames the key at the path `field`.
    pub fn new(field: impl Into<String>, message: impl Into<Message>) -> Self {
        Self {
            field: field.into(),
            message: message.into(),
            is_minor: false,
        }
    }

    /// Marks a warning as one that cannot spoil a part. Any other warning is always in view.
    pub fn minor(self) -> Self {
        let is_minor = true;
        Self { is_minor, ..self }
    }

    /// Puts the place where the problem arose before its message, as in `Line 3: …`.
    pub fn within(self, place: impl Into<Message>) -> Self {
        Self::new(self.field, message!("{}: {}", place, self.message))
    }

    /// Keeps the message, but blames another key.
    pub fn blaming(self, field: impl Into<String>) -> Self {
        Self::new(field, self.message)
    }

    /// Writes the problem out as a warning in the given units.
    pub fn warning(&self, units: UnitSystem) -> Warning {
        Warning::new(&self.field, self.message.render(units))
    }
}

/// Returns a [`Problem`] for `field` unless the condition holds. The message is either the
/// arguments of `format!`, or a `message!` if it has quantities.
macro_rules! require {
    ($holds:expr, $field:expr, $text:literal $($arguments:tt)*) => {
        require!($holds, $field, format!($text $($arguments)*))
    };
    ($holds:expr, $field:expr, $message:expr) => {
        let holds: bool = $holds;
        if !holds {
            return Err($crate::error::Problem::new($field, $message));
        }
    };
}
pub(crate) use require;

/// The reason why an input was refused.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    /// The path of the key at fault, such as `cut.depth_um`.
    pub field: String,
    /// What is wrong, in words for the user and in metric units.
    pub message: String,
}

impl Error {
    /// Creates an error that blames the key at the path `field`.
    pub fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self {
            field: field.into(),
            message: message.into(),
        }
    }
}

/// A reason to be careful with a result. The result is still given.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Warning {
    /// The path of the key that the warning is about, such as `cut.depth_um`.
    pub field: String,
    /// What to be careful of, in words for the user.
    pub message: String,
}

impl Warning {
    /// Creates a warning about the key at the path `field`.
    pub fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self {
            field: field.into(),
            message: message.into(),
        }
    }
}

/// The API's messages are metric, because a case does not store which units its user prefers.
impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::new(problem.field, problem.message.render(UnitSystem::Metric))
    }
}

impl From<&Problem> for Warning {
    fn from(problem: &Problem) -> Self {
        problem.warning(UnitSystem::Metric)
    }
}
