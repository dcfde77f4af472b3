//! The steps that read the state of a fly cutter's edge from its chips.

pub(crate) mod figures;
pub(crate) mod report;
pub mod ridge_fit;
pub mod sem;
pub mod trend;
pub(crate) mod working;
