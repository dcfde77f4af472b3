//! The Tool wear view.

pub(crate) mod figures;
pub(crate) mod report;
pub mod ridge_fit;
pub mod sem;
pub mod trend;
pub(crate) mod working;
