//! Breaks a plane curve into short straight moves, which are called chords.

use nalgebra::Vector2;

/// Chords may use this share of the tolerance. The rest is for the rounding of their ends.
const SHARE: f64 = 0.85;

/// Points of `curve` from one value of its parameter to another, each with that value, whose chords
/// stay within `tolerance` of it. No chord spans more than one of `pieces` equal parts.
///
/// A chord is tried at its quarters, which also finds an S whose middle lies on it. Its error grows
/// with the square of its length, which gives the length to try next.
pub fn chords(
    (from, to): (f64, f64),
    pieces: usize,
    tolerance: f64,
    curve: &mut dyn FnMut(f64) -> Vector2<f64>,
) -> Vec<(f64, Vector2<f64>)> {
    let (longest, allowed) = (1.0 / pieces as f64, SHARE * tolerance);
    let value = |share: f64| {
        if share < 1.0 {
            from + share * (to - from)
        } else {
            to
        }
    };
    let (mut start, mut done, mut stride) = (curve(from), 0.0, longest);
    let mut points = vec![(from, start)];
    while done < 1.0 {
        let next = if done + 1.000_001 * stride < 1.0 {
            done + stride
        } else {
            1.0
        };
        let [a, b, c, end] =
            [0.25, 0.5, 0.75, 1.0].map(|part| curve(value(next - (1.0 - part) * (next - done))));
        let along = (end - start).try_normalize(0.0).unwrap_or(Vector2::x());
        let error = [a, b, c]
            .iter()
            .fold(0.0, |most, at| along.perp(&(at - start)).abs().max(most));
        stride = ((next - done) * (0.97 * (allowed / error).sqrt()).min(2.0)).clamp(1e-7, longest);
        if error <= allowed || next - done < 2e-7 {
            (start, done) = (end, next);
            points.push((value(done), end));
        }
    }
    points
}
