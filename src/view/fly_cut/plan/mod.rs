//! The plan of a flat: the path, the shift and the quickest plan.

pub(crate) mod figures;
pub mod optimiser;
pub(crate) mod report;
pub(crate) mod working;
