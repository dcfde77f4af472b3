//! Users' files.

pub mod csv_out;
mod dialect;
pub mod table;
mod text;
