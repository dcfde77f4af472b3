//! An optic, measured as its drawing asks: form, ripple and roughness. It is then accepted, or its
//! program is corrected.

pub mod acceptance;
pub mod aperture;
pub mod correction;
pub mod design;
mod dust;
pub mod example;
pub mod fields;
pub mod form;
mod measured_optic;
mod options;
pub mod pattern;
mod slope;
mod summary;
mod typed;

pub use acceptance::{Check, Outcome};
pub use correction::{MapCorrection, ProgramCorrection};
pub use form::{FormFigures, NamedTerm};
pub use measured_optic::Optic;
pub use options::{
    Band, DesignInMap, FormUnit, OpticOptions, RemovedTerms, SpectrumUnit, Tolerances,
};
pub use pattern::{Rings, Spokes};
pub use summary::OpticResults;
