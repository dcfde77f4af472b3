//! Numerical integration of functions with kinks.

/// Returns the nodes and weights of the five-point Gauss–Legendre rule on `from..to`. The rule is
/// exact for polynomials up to degree nine.
pub fn gauss(from: f64, to: f64) -> [(f64, f64); 5] {
    let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
    [
        (-0.906_179_845_938_664, 0.236_926_885_056_189),
        (-0.538_469_310_105_683, 0.478_628_670_499_366),
        (0.0, 0.568_888_888_888_889),
        (0.538_469_310_105_683, 0.478_628_670_499_366),
        (0.906_179_845_938_664, 0.236_926_885_056_189),
    ]
    .map(|(node, weight)| (middle + half * node, half * weight))
}

/// Samples a function over the span of `seeds`, and returns each sample after its Simpson weight.
///
/// The panels between seeds are halved until they are narrower than `finest`, or until
/// `smooth(left, middle, right)` holds twice in a row. Once is not enough, because a kink can
/// cancel a curve. A feature that lies wholly between two samples is missed, so put a seed on every
/// known corner.
pub fn adaptive<S: Copy>(
    mut seeds: Vec<f64>,
    finest: f64,
    sample: impl Fn(f64) -> S,
    smooth: impl Fn(&S, &S, &S) -> bool,
) -> Vec<(f64, S)> {
    super::sort_by(&mut seeds, |seed| -seed);
    seeds.dedup();
    // Each point in `ahead` ends a panel. Its flag says whether the panel that was halved to make
    // it was smooth.
    let mut ahead: Vec<_> = seeds
        .into_iter()
        .map(|at| (at, sample(at), false))
        .collect();
    let Some(mut left) = ahead.pop() else {
        return Vec::new();
    };
    let mut weighted = vec![(0.0, left.1)];
    while let Some(right) = ahead.pop() {
        let width = right.0 - left.0;
        let at = left.0 + 0.5 * width;
        let middle = sample(at);
        let can_halve = width > finest && at > left.0 && at < right.0;
        let is_smooth = smooth(&left.1, &middle, &right.1);
        if can_halve && !(is_smooth && right.2) {
            ahead.extend([(right.0, right.1, is_smooth), (at, middle, is_smooth)]);
            continue;
        }
        if let Some(last) = weighted.last_mut() {
            last.0 += width / 6.0;
        }
        weighted.extend([(width * 4.0 / 6.0, middle), (width / 6.0, right.1)]);
        left = right;
    }
    weighted
}

/// Returns how far `middle` lies off the straight line between its neighbours.
pub fn bow(left: f64, middle: f64, right: f64) -> f64 {
    (middle - 0.5 * (left + right)).abs()
}

/// Returns whether three heights lie on a straight line to within `tolerance`. They must also be
/// close in height, so that the error is small if the mean line crosses between them.
pub fn is_gentle([left, middle, right]: [f64; 3], tolerance: f64) -> bool {
    bow(left, middle, right) < tolerance && (right - left).abs() < 100.0 * tolerance
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_kink_is_integrated_and_found() {
        let tent = |x: f64| 1.0 - (x - 0.3).abs();
        let samples = adaptive(vec![0.0, 1.0], 1e-9, tent, |a, b, c| bow(*a, *b, *c) < 1e-7);
        let area: f64 = samples.iter().map(|(weight, value)| weight * value).sum();
        assert!((area - 0.71).abs() < 1e-9);
        assert!(samples.iter().any(|(_, value)| *value > 1.0 - 1e-6));
    }
}
