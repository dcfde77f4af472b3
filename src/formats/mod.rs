//! Users' files.

pub mod csv_out;
mod dialect;
pub mod surface;
pub mod table;
mod text;
