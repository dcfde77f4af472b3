//! Pure maths: no units, no inputs and no errors.

pub mod lattice;
pub mod least_squares;
pub mod memory;
pub mod noise;
pub mod polygon;
pub mod quadrature;
pub mod resample;
pub mod solve;
pub mod trace;
pub mod zernike;

/// Returns the larger of two numbers, or `b` if either is NaN. In wasm this is quicker than
/// `f64::max`, which is a function call there.
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Returns the smaller of two numbers, or `b` if either is NaN. See [`larger`] for the reason.
pub fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// Returns how far a circle of `radius` has risen at `offset` from its lowest point. The offset
/// must not be larger than the radius.
///
/// The usual form `r − √(r² − u²)` loses digits by cancellation on a large radius, and this one
/// does not.
pub fn sag(radius: f64, offset: f64) -> f64 {
    let square = offset * offset;
    square / (radius + larger(radius * radius - square, 0.0).sqrt())
}

/// Returns half the chord that lies `height` above a circle's lowest point. This is the inverse of
/// [`sag`].
pub fn half_chord(radius: f64, height: f64) -> f64 {
    larger(height * (2.0 * radius - height), 0.0).sqrt()
}

/// Returns the ends of `count` even steps from `from` to `to`, which are `count + 1` values.
pub fn evenly(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=count).map(move |i| from + (to - from) * i as f64 / count as f64)
}

/// Returns the ends of `count` steps of equal ratio from `from` to `to`. Both must be positive.
pub fn by_ratio(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    evenly(0.0, 1.0, count).map(move |t| from * (to / from).powf(t))
}

/// Returns the lowest and the highest of `values`, and ignores NaN. Without values it returns
/// `(∞, −∞)`.
pub fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let empty = (f64::INFINITY, f64::NEG_INFINITY);
    (values.into_iter()).fold(empty, |(low, high), v| (smaller(v, low), larger(v, high)))
}

/// Returns all whole numbers in the order of their distance from `place`. The list never ends.
pub fn outwards_from(place: f64) -> impl Iterator<Item = f64> {
    let nearest = place.round_ties_even();
    let side = 1f64.copysign(place - nearest);
    (0u32..).map(move |turn| {
        nearest + f64::from(turn.div_ceil(2)) * if turn % 2 == 1 { side } else { -side }
    })
}

/// Sorts by rising key, and keeps the order of equal keys. All sorts share one compiled sort here,
/// because a copy for each type would make the page's download larger.
pub fn sort_by<T: Clone>(items: &mut [T], key: impl Fn(&T) -> f64) {
    let order = order_of(items.iter().map(key).zip(0..).collect());
    let sorted: Vec<T> = order.iter().map(|&(_, k)| items[k].clone()).collect();
    items.clone_from_slice(&sorted);
}

/// Returns the median, or the higher of the two middle values. Panics if there are no values.
pub fn middle_value(mut values: Vec<f64>) -> f64 {
    sort_by(&mut values, |&value| value);
    values[values.len() / 2]
}

fn order_of(mut keys: Vec<(f64, usize)>) -> Vec<(f64, usize)> {
    keys.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    keys
}
