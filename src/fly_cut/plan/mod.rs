//! Planning the cut, after Wang and others: the shift that a tool path gives, and the quickest
//! settings.

mod edits;
pub(crate) mod fields;

pub mod optimiser;

mod search;
pub(crate) mod shift;
pub(super) mod tolerance;
pub(crate) mod wang;

pub use optimiser::{Optimum, Plan};

pub use shift::ShiftResults;
pub use tolerance::{Machine, ShiftTolerance};
pub use wang::Interference;
