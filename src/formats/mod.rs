//! Readers and writers for users' files: tables of numbers, and instruments' height maps.

mod code_pages;
pub mod column_names;
pub mod csv_out;
mod dialect;
pub mod surface;
pub mod table;
mod table_layout;
mod table_results;
pub(crate) mod text;
