//! Errors and warnings. Both name the input that caused them.

use crate::text::{Message, message};
use crate::units::UnitSystem;
use serde::Serialize;
use tsify::Tsify;

/// An error or a warning as it travels inside the crate, with its units still open.
#[derive(Debug, Clone, PartialEq)]
pub struct Problem {
    pub field: String,
    pub message: Message,
}

pub type Result<T, E = Problem> = std::result::Result<T, E>;

impl Problem {
    pub fn new(field: impl Into<String>, message: impl Into<Message>) -> Self {
        Self {
            field: field.into(),
            message: message.into(),
        }
    }

    /// Says where it arose, as in `Line 3: …`.
    pub fn within(self, place: impl Into<Message>) -> Self {
        Self::new(self.field, message!("{}: {}", place, self.message))
    }

    pub fn blaming(self, field: impl Into<String>) -> Self {
        Self::new(field, self.message)
    }

    pub fn warning(&self, units: UnitSystem) -> Warning {
        Warning::new(&self.field, self.message.render(units))
    }
}

/// Returns a [`Problem`] for `field` unless the condition holds. The rest is what `format!` takes,
/// or a `message!` where there are quantities.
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

/// Bad input. `field` is the path of the key at fault, such as `cut.depth_um`.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub field: String,
    pub message: String,
}

impl Error {
    pub fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self {
            field: field.into(),
            message: message.into(),
        }
    }
}

/// A result that stands, but that the user should not trust blindly.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Warning {
    pub field: String,
    pub message: String,
}

impl Warning {
    pub fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self {
            field: field.into(),
            message: message.into(),
        }
    }
}

/// The API is metric, since a case does not say how it is shown.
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
