//! Whole cases: the document that a user saves or shares, and the same case once it is checked and
//! built.

mod prepared;
mod processes;
mod trials;

pub use prepared::PreparedCase;
pub use processes::{Case, PreparedCut, Results};
pub use trials::MeasuredCut;
