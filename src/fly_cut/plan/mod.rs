//! Planning the cut, after Wang and others: the tool path, the shift that it gives, the quickest
//! settings and the NC program.

pub(super) mod fields;
pub(super) mod figures;
pub mod nc;
pub mod optimiser;
pub mod optimiser_view;
mod path;
pub(super) mod report;
mod search;
pub(super) mod shift;
pub(super) mod tolerance;
mod wang;
mod working;

pub use optimiser::{Limits, Optimum, Plan};
pub use path::{Linking, PathResults, ToolPath};
pub use shift::{Interference, ShiftResults};
pub use tolerance::{Machine, ShiftTolerance};
