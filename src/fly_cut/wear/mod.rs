//! Tool wear, read from chips: a flank land that truncates them, and fractures that ridge them.

mod case;
mod earlier_cuts;
pub(crate) mod edge;
pub(crate) mod fields;
pub(crate) mod land;
#[cfg(feature = "page")]
pub mod log;
#[cfg(feature = "page")]
mod log_csv;
mod pins;
pub(crate) mod probing;
mod remedy;
#[cfg(feature = "page")]
pub mod ridge_fit;
#[cfg(feature = "page")]
pub(crate) mod trend;
pub(crate) mod truncation;

pub use case::{FlankWear, Fracture, FractureShape, Probe, WornAt};
pub use land::{EdgeFinish, Wear, WearRange};
pub use probing::ProbeAdvice;
pub use remedy::{Remedy, RemedyKind};
pub use truncation::Truncation;
