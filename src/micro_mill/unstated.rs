//! Numbers that may be left out, although they were released as plain `f64`.

/// Stands for a number that is left out. It never reaches JSON.
pub const fn unstated() -> f64 {
    f64::NEG_INFINITY
}

pub fn is_unstated(number: &f64) -> bool {
    *number == unstated()
}

pub fn stated(number: f64) -> Option<f64> {
    (!is_unstated(&number)).then_some(number)
}
