//! Planning the cut, after Wang and others: the tool path, the shift that it gives, the quickest
//! settings and the NC program.

pub(crate) mod fields;
pub mod nc;
pub mod optimiser;
pub(crate) mod path;
mod search;
pub(crate) mod shift;
pub(super) mod tolerance;
pub(crate) mod wang;

pub use optimiser::{Optimum, Plan};
pub use path::{Linking, PathResults, ToolPath};
pub use shift::{Interference, ShiftResults};
pub use tolerance::{Machine, ShiftTolerance};
