//! Numbers that may be left out, although they were released as plain `f64`.

/// The value that stands for a number that is left out. It is negative infinity, and it never
/// reaches JSON.
pub const fn unstated() -> f64 {
    f64::NEG_INFINITY
}

/// Whether a number was left out. It takes a reference because serde calls it that way.
pub fn is_unstated(number: &f64) -> bool {
    *number == unstated()
}

/// The number, unless it was left out.
pub fn stated(number: f64) -> Option<f64> {
    (!is_unstated(&number)).then_some(number)
}
