//! A measured optic in words and pictures: its form, its ripple, its acceptance and its correction.

mod checks;
mod correction;
mod figures;
mod form;
mod from_file;
mod ripple;
mod studies;
mod words;

pub use from_file::{LastOptic, OpticFile};
pub use studies::OpticStudy;
