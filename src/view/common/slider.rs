//! Where a value sits on its slider, and the round value at a place on it.

use crate::input::Range;
use crate::units::{UnitSystem, round_to};

/// Whether the slider is logarithmic. It is when its top is ten or more times its bottom, and both
/// are positive.
fn slides_by_ratio(range: &Range) -> bool {
    range.usual.0 > 0.0 && range.usual.1 >= 10.0 * range.usual.0
}

/// Returns where `value` sits on the slider, from 0 to 1.
pub fn position(range: &Range, value: f64) -> f64 {
    let (low, high) = range.usual;
    let value = value.clamp(low, high);
    match slides_by_ratio(range) {
        true => (value / low).ln() / (high / low).ln(),
        false => (value - low) / (high - low),
    }
}

/// Returns the value at a slider's `position`, from 0 to 1. The value is in the field's own unit,
/// but is a round number in the unit that the user sees.
pub fn value_at(range: &Range, position: f64, system: UnitSystem) -> f64 {
    let (low, high) = range.usual;
    let value = match slides_by_ratio(range) {
        true => low * (high / low).powf(position),
        false => low + (high - low) * position,
    };
    tidy(range, value, system)
}

/// Rounds `value` to three significant digits in the unit that the user sees, and keeps it within
/// the allowed range.
pub fn tidy(range: &Range, value: f64, system: UnitSystem) -> f64 {
    let size = range.unit.shown(system).1;
    let value = round_to(round_to(value / size, 3) * size, 12);
    let value = if range.whole { value.round() } else { value };
    value.clamp(range.min, range.max)
}
