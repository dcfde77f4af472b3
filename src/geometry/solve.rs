//! Searches for a boundary, a peak or a minimum.

/// The last point, going from `inside` towards `outside`, at which `holds` is true.
///
/// Needs `holds(inside)`. Accurate to 2⁻⁴⁰ of the interval.
pub fn boundary(inside: f64, outside: f64, holds: impl FnMut(f64) -> bool) -> f64 {
    bisect(40, inside, outside, holds)
}

/// [`boundary`] with so many halvings, for a test that is slow.
pub fn bisect(
    halvings: u32,
    mut inside: f64,
    mut outside: f64,
    mut holds: impl FnMut(f64) -> bool,
) -> f64 {
    for _ in 0..halvings {
        let middle = 0.5 * (inside + outside);
        match holds(middle) {
            true => inside = middle,
            false => outside = middle,
        }
    }
    inside
}

/// Where a function with one peak in `low..high` has it, and its value there.
///
/// Golden-section search, accurate to 10⁻⁸ of the interval.
pub fn peak(mut low: f64, mut high: f64, mut value: impl FnMut(f64) -> f64) -> (f64, f64) {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let mut at = |x: f64| (x, value(x));
    let mut left = at(high - GOLDEN * (high - low));
    let mut right = at(low + GOLDEN * (high - low));
    for _ in 0..39 {
        if left.1 >= right.1 {
            (high, right) = (right.0, left);
            left = at(high - GOLDEN * (high - low));
        } else {
            (low, left) = (left.0, right);
            right = at(low + GOLDEN * (high - low));
        }
    }
    if left.1 >= right.1 { left } else { right }
}

/// The whole number at which a convex function is least, searched from a good guess.
pub fn least_whole(guess: f64, value: impl Fn(f64) -> f64) -> f64 {
    let here = value(guess);
    let direction = if value(guess + 1.0) < here {
        1.0
    } else if value(guess - 1.0) < here {
        -1.0
    } else {
        return guess;
    };
    let falls_into =
        |steps: f64| value(guess + direction * steps) < value(guess + direction * (steps - 1.0));
    let (mut falling, mut rising) = (1.0, 2.0);
    while falls_into(rising) {
        (falling, rising) = (rising, 2.0 * rising);
    }
    while rising - falling > 1.0 {
        let middle = (0.5 * (falling + rising)).floor();
        match falls_into(middle) {
            true => falling = middle,
            false => rising = middle,
        }
    }
    guess + direction * falling
}

/// A local minimum of `cost`, by pattern search. It needs no slope, so kinks do not stop it.
pub fn descend<const N: usize>(
    mut best: [f64; N],
    mut steps: [f64; N],
    cost: impl Fn([f64; N]) -> f64,
) -> [f64; N] {
    let (mut least, mut halvings) = (cost(best), 0);
    for _ in 0..400 {
        let from = best;
        // Every mix of −1, 0 and +1 steps, so that a slanting valley is followed too.
        for code in 0..3usize.pow(N as u32) {
            let sign = |k: usize| (code / 3usize.pow(k as u32) % 3) as f64 - 1.0;
            let trial = std::array::from_fn(|k| from[k] + sign(k) * steps[k]);
            let found = cost(trial);
            if found < least {
                (best, least) = (trial, found);
            }
        }
        if best == from {
            (steps, halvings) = (steps.map(|step| 0.5 * step), halvings + 1);
        }
        if halvings == 14 {
            break;
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn searches_find_closed_form_answers() {
        assert!((boundary(0.0, 2.0, |x| x * x < 2.0) - 2f64.sqrt()).abs() < 1e-11);
        assert!((peak(0.0, 3.0, |x| -(x - 0.7).abs()).0 - 0.7).abs() < 1e-7);
        for least in [-1000.0, -1.0, 0.0, 3.0, 77_777.0] {
            assert_eq!(least_whole(0.0, |m| (m - least - 0.2).powi(2)), least);
        }
    }
}
