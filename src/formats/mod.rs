//! Users' files.

pub mod csv_out;
mod dialect;
pub mod surface;
pub mod table;
pub(crate) mod text;
