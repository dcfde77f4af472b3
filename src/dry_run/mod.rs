//! The dry run: it reads the text of a program, sweeps the true edge along it, and holds what is
//! left against the part.
//!
//! It is the check on the planners, so it uses none of their code for where a tool must stand.

mod against_job;
mod contact;
pub(crate) mod cutter;
mod finding;
pub(crate) mod finish;
pub(crate) mod form;
mod gouge;
mod limits;
mod material;
mod options;
mod outline;
mod own_program;
#[cfg(feature = "page")]
mod profile_match;
mod results;
mod run;
mod set_up;
pub(crate) mod stroke;
mod swept;
mod workpiece;

pub use finding::{Finding, Hazard};
pub use finish::SweptFinish;
pub use options::DryRunOptions;
pub use own_program::OwnProgram;
#[cfg(feature = "page")]
pub use profile_match::{MOST_POINTS, ProfileMatch};
pub use results::DryRun;
pub use run::{Run, decode};
