//! What every machining process offers, and the parts that they share.

mod breach;
mod candidate;
mod contract;

pub mod cutting;
mod fit;
pub(crate) mod groove_chip;
pub(crate) mod grooves;
pub(crate) mod instrument;
pub(crate) mod limits;
mod mark_pattern;
mod measurement;
mod parameter;
mod requirements;
mod roughing;
mod schema;
pub(crate) mod servo;
mod set_up;
pub(crate) mod sharpness;
mod sweep;
pub(crate) mod target;
pub(crate) mod trial;
mod verdict;

pub use breach::{Breach, Limit};
pub use candidate::{Candidate, Conditions, IdealFinish, chip_between_arcs};
pub use contract::{Process, Terms};
pub use fit::{ClearanceFace, Fit, Misfit, ToolInCut};
pub use instrument::Instrument;
pub use limits::Limits;
pub use mark_pattern::{Dimples, MarkPattern, MarkShape};
pub use measurement::{Measurement, Roughness};
pub use parameter::{Parameter, PerParameter};
pub use requirements::{Estimate, Fastest, Forecast, Requirements, TrialRange, estimate};
pub use roughing::{RoughCut, RoughingCracks, blank_note, correction_note};
pub use schema::Schema;
pub use set_up::{Rotor, ToolOnPart, USUAL_ARC_DEG};
pub use sweep::{Sweep, largest_under};
pub use target::{Goal, TARGET_SA, Target};
pub use trial::{Direction, Factor, Trial};
pub use verdict::{Advice, Expected, InField, MaterialOutlook, Outlook, Verdict};
