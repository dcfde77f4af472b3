//! Tool wear, read from chips: a flank land that truncates them, and fractures that ridge them.

mod case;
pub(super) mod edge;
pub(super) mod fields;
pub(super) mod figures;
mod land;
pub mod log;
mod log_csv;
mod probing;
mod remedy;
pub(super) mod report;
pub mod ridge_fit;
pub mod sem;
mod trend;
pub(super) mod truncation;
mod working;

pub use case::{FlankWear, Fracture, FractureShape, Probe, WornAt};
pub use land::{EdgeFinish, Wear, WearRange};
pub use probing::ProbeAdvice;
pub use remedy::{Remedy, RemedyKind};
pub use truncation::Truncation;
