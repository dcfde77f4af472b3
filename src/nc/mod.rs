//! NC programs: their options, their text, and curves as straight moves.

mod chords;
mod options;
mod writer;

pub use chords::chords;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
pub use options::TOOL_NUMBER;
pub use options::{NcDialect, NcOptions, NcUnits, TOLERANCE};
pub use writer::{Job, Writer, check_moves, decimals_for, shortened, warn, write_passes};

use crate::units::fixed;

/// Always with a point, since some controls read `Z50` as 0.05, and never with an exponent.
pub fn word(value: f64, decimals: usize, padded: bool) -> String {
    let mut text = fixed(value, decimals.max(1));
    while !padded && text.ends_with('0') && !text.ends_with(".0") {
        text.pop();
    }
    text
}
