//! Pure maths: no units, no inputs and no errors.

pub mod lattice;
pub mod least_squares;
pub mod noise;
pub mod polygon;
pub mod quadrature;
pub mod recent;
pub mod resample;
pub mod solve;

/// In wasm `f64::max` is a call, and this is not. A NaN in `a` gives `b`.
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// As [`larger`].
pub fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// How far a circle of `radius` has risen at `offset` from its lowest point.
///
/// `r − √(r² − u²)` would cancel nanometres on a 27 mm radius; this form does not.
/// Needs `|offset| ≤ radius`.
pub fn sag(radius: f64, offset: f64) -> f64 {
    let square = offset * offset;
    square / (radius + larger(radius * radius - square, 0.0).sqrt())
}

/// The inverse of [`sag`]: half the chord that lies `height` above the lowest point.
pub fn half_chord(radius: f64, height: f64) -> f64 {
    larger(height * (2.0 * radius - height), 0.0).sqrt()
}

/// `count` even steps from `from` to `to`, both included.
pub fn evenly(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=count).map(move |i| from + (to - from) * i as f64 / count as f64)
}

/// `count` steps of equal ratio from `from` to `to`, both included. Needs both positive.
pub fn by_ratio(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    evenly(0.0, 1.0, count).map(move |t| from * (to / from).powf(t))
}

/// The lowest and highest of `values`, passing over NaN. Infinite the wrong way round if empty.
pub fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let empty = (f64::INFINITY, f64::NEG_INFINITY);
    (values.into_iter()).fold(empty, |(low, high), v| (smaller(v, low), larger(v, high)))
}

/// All whole numbers, nearest to `place` first.
pub fn outwards_from(place: f64) -> impl Iterator<Item = f64> {
    let nearest = place.round_ties_even();
    let side = 1f64.copysign(place - nearest);
    (0u32..).map(move |turn| {
        nearest + f64::from(turn.div_ceil(2)) * if turn % 2 == 1 { side } else { -side }
    })
}

/// Puts the least key first, and keeps the order of equal ones. Every sort goes through one type
/// here, since each type's own would add to the download.
pub fn sort_by<T: Clone>(items: &mut [T], key: impl Fn(&T) -> f64) {
    let order = order_of(items.iter().map(key).zip(0..).collect());
    let sorted: Vec<T> = order.iter().map(|&(_, k)| items[k].clone()).collect();
    items.clone_from_slice(&sorted);
}

/// The middle value, or the higher of the two in the middle. Needs at least one.
pub fn middle_value(mut values: Vec<f64>) -> f64 {
    sort_by(&mut values, |&value| value);
    values[values.len() / 2]
}

fn order_of(mut keys: Vec<(f64, usize)>) -> Vec<(f64, usize)> {
    keys.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    keys
}
