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

/// Two ends that close in on the place where something crosses a level, by the Illinois rule.
pub struct Bracket {
    /// The end that is inside, and the end that is outside.
    pub ends: [f64; 2],
    /// How far each end is from the level. It is NaN where that cannot be said.
    pub gaps: [f64; 2],
    last_moved: Option<usize>,
}

impl Bracket {
    /// Starts from the ends and their gaps, with the inside first.
    pub fn new(ends: [f64; 2], gaps: [f64; 2]) -> Self {
        Self {
            ends,
            gaps,
            last_moved: None,
        }
    }

    /// The distance from the inside end to the outside one.
    pub fn width(&self) -> f64 {
        self.ends[1] - self.ends[0]
    }

    /// The share of the width at which a straight line between the ends would cross the level.
    pub fn aim(&self) -> f64 {
        self.gaps[0] / (self.gaps[0] + self.gaps[1])
    }

    /// Moves one of the ends to `at`.
    pub fn narrow(&mut self, at: f64, is_inside: bool, gap: f64) {
        let side = usize::from(!is_inside);
        (self.ends[side], self.gaps[side]) = (at, gap);
        // An end that stays twice counts half, so that the other cannot creep up on the answer for ever.
        if self.last_moved.replace(side) == Some(side) {
            self.gaps[1 - side] *= 0.5;
        }
    }
}

/// [`boundary`] of the stretch where a slow, continuous function is above zero. Accurate to 10⁻⁹ of the interval.
///
/// Every third step halves the bracket, so that a level stretch cannot hold the search up.
pub fn last_positive(inside: f64, outside: f64, value: impl Fn(f64) -> f64) -> f64 {
    let mut bracket = Bracket::new([inside, outside], [value(inside), -value(outside)]);
    if bracket.gaps[1] < 0.0 {
        return outside;
    }
    let fine = 1e-9 * bracket.width().abs();
    for step in 1..100 {
        let (width, aimed) = (bracket.width(), bracket.aim());
        if width.abs() <= fine {
            break;
        }
        let least = 0.5 * fine / width.abs();
        let share = match step % 3 > 0 && aimed > 0.0 && aimed <= 1.0 {
            true => aimed.clamp(least, 1.0 - least),
            false => 0.5,
        };
        let at = bracket.ends[0] + width * share;
        let found = value(at);
        bracket.narrow(at, found > 0.0, found.abs());
    }
    bracket.ends[0]
}

/// Where a function with one peak in `low..high` has it, and its value there.
///
/// Golden-section search, accurate to 10⁻⁸ of the interval.
pub fn peak(low: f64, high: f64, value: impl FnMut(f64) -> f64) -> (f64, f64) {
    peak_within(39, low, high, value)
}

/// [`peak`] with so many steps, for a function that is slow. Five steps gain a digit.
pub fn peak_within(
    steps: u32,
    mut low: f64,
    mut high: f64,
    mut value: impl FnMut(f64) -> f64,
) -> (f64, f64) {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let mut at = |x: f64| (x, value(x));
    let mut left = at(high - GOLDEN * (high - low));
    let mut right = at(low + GOLDEN * (high - low));
    for _ in 0..steps {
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

/// The top of a sharp crest beside `start`, a sample that is `step` from the next. `at` gives a place
/// and its height.
pub fn climb(start: (f64, f64), step: f64, halvings: i32, at: impl Fn(f64) -> (f64, f64)) -> f64 {
    let higher = |best: (f64, f64), side: (f64, f64)| if side.1 > best.1 { side } else { best };
    let closer = |best: (f64, f64), halving: i32| {
        let step = step / 2f64.powi(halving);
        [best.0 - step, best.0 + step]
            .map(&at)
            .into_iter()
            .fold(best, higher)
    };
    (1..=halvings).fold(start, closer).1
}

/// The whole number at which a convex function is least, and its value there, searched from a good guess.
pub fn least_whole(guess: f64, value: impl Fn(f64) -> f64) -> (f64, f64) {
    let here = value(guess);
    let direction = if value(guess + 1.0) < here {
        1.0
    } else if value(guess - 1.0) < here {
        -1.0
    } else {
        return (guess, here);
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
    let least = guess + direction * falling;
    (least, value(least))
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
        assert!((last_positive(0.0, 2.0, |x| 2.0 - x * x) - 2f64.sqrt()).abs() < 2e-9);
        assert!((last_positive(1.0, 0.0, |x| (x - 0.7).max(0.0)) - 0.7).abs() < 1e-9);
        assert!((peak(0.0, 3.0, |x| -(x - 0.7).abs()).0 - 0.7).abs() < 1e-7);
        for least in [-1000.0, -1.0, 0.0, 3.0, 77_777.0] {
            assert_eq!(least_whole(0.0, |m| (m - least - 0.2).powi(2)).0, least);
        }
    }
}
