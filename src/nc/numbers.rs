//! Numbers as a control reads them.

use crate::units::fixed;

/// Writes a number as a control reads it. It always has a point, since some controls read `Z50` as
/// 0.05, and it never has an exponent. Trailing zeros are kept only if `padded` is true.
pub fn word(value: f64, decimals: usize, padded: bool) -> String {
    let mut text = fixed(value, decimals.max(1));
    while !padded && text.ends_with('0') && !text.ends_with(".0") {
        text.pop();
    }
    text
}

/// The decimals at which a last digit is at most `error`.
pub fn decimals_for(error: f64) -> usize {
    (-error.log10() - 1e-9).ceil().clamp(1.0, 12.0) as usize
}

/// A spindle speed, which may be out by the share `error`. Most Fanuc controls refuse a point in it,
/// so a whole one has none.
pub fn speed(rpm: f64, error: f64) -> String {
    word(rpm, decimals_for(error * rpm), false)
        .trim_end_matches(".0")
        .into()
}
