//! Numbers as text, with sensible digits.

/// The power of ten of the leading digit.
fn magnitude(value: f64) -> i32 {
    match value == 0.0 || !value.is_finite() {
        true => 0,
        false => (value.abs().log10() + 1e-12).floor() as i32,
    }
}

fn round_with(value: f64, digits: i32, round: impl Fn(f64) -> f64) -> f64 {
    let decimals = (digits - 1 - magnitude(value)).clamp(-300, 300);
    // Dividing by an exact power of ten gives the double nearest to the short decimal.
    let scale = 10f64.powi(decimals.abs());
    match decimals >= 0 {
        true => round(value * scale) / scale,
        false => round(value / scale) * scale,
    }
}

/// Rounds to the nearest number with this many significant digits.
pub fn round_to(value: f64, digits: i32) -> f64 {
    round_with(value, digits, f64::round)
}

/// Rounds down to this many significant digits, so that an upper limit still holds.
pub fn round_down(value: f64, digits: i32) -> f64 {
    round_with(value, digits, |scaled| (scaled + 1e-9).floor())
}

/// Rounds up to this many significant digits, so that a lower limit still holds.
pub fn round_up(value: f64, digits: i32) -> f64 {
    round_with(value, digits, |scaled| (scaled - 1e-9).ceil())
}

/// Writes a number with this many decimals. It never writes `-0`.
pub fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    match text.strip_prefix('-') {
        Some(rest) if rest.chars().all(|c| matches!(c, '0' | '.')) => rest.into(),
        _ => text,
    }
}

/// Writes a number with this many significant digits, or more if it has more before the point.
/// Below 10⁻⁷ and from 10¹⁰, it writes three digits and an exponent.
pub fn significant(value: f64, digits: i32) -> String {
    let magnitude = magnitude(round_to(value, digits));
    match value {
        0.0 => "0".into(),
        _ if !(-7..10).contains(&magnitude) => format!("{value:.2e}"),
        _ => fixed(value, (digits - 1 - magnitude).max(0) as usize),
    }
}

/// Writes a number as [`significant`] does, but without zeros at the end of its decimals.
pub fn trimmed(value: f64, digits: i32) -> String {
    let text = significant(value, digits);
    match text.contains('.') && !text.contains('e') {
        true => text.trim_end_matches('0').trim_end_matches('.').into(),
        false => text,
    }
}

/// Writes up to 14 digits. That keeps all the digits of a drawing, and drops the rounding error of
/// a change of unit.
pub fn exact(value: f64) -> String {
    match format!("{value:.13e}").parse::<f64>().unwrap_or(value) {
        small if small != 0.0 && small.abs() < 1e-3 => format!("{small:e}"),
        value => value.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_suit_the_size() {
        assert_eq!(significant(31.8197, 3), "31.8");
        assert_eq!(significant(9.9996, 3), "10.0");
        assert_eq!(significant(33261.4, 3), "33261");
        assert_eq!(significant(1e300, 3), "1.00e300");
        assert_eq!(trimmed(0.1 + 0.2, 6), "0.3");
        assert_eq!(trimmed(4500.0, 6), "4500");
        assert_eq!(fixed(-1e-9, 2), "0.00");
    }

    #[test]
    fn limits_round_to_their_safe_side() {
        assert_eq!(round_down(529.9, 3), 529.0);
        assert_eq!(round_down(0.29, 2), 0.29);
        assert_eq!(round_up(0.2901, 3), 0.291);
    }
}
