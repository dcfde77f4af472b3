//! Errors and warnings. Both name the input that caused them.

use serde::Serialize;
use tsify::Tsify;

/// Bad input. `field` is the path of the key at fault, such as `cut.depth_um`.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub field: String,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self {
            field: field.into(),
            message: message.into(),
        }
    }
}

/// Returns an [`Error`] for `field`, with a formatted message, unless the condition holds.
macro_rules! require {
    ($holds:expr, $field:expr, $($message:tt)+) => {
        let holds: bool = $holds;
        if !holds {
            return Err($crate::Error::new($field, format!($($message)+)));
        }
    };
}
pub(crate) use require;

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
