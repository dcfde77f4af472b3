//! Many heights along one row of the floor, without following every tooth over every point.
//!
//! A row repeats, and within a period it is a few smooth arcs. So the teeth are followed at even
//! steps through one period, and cubics fill in the arcs. Only the points near a crest or a step
//! need the teeth again.

use super::floor_line::{Row, places};

/// Five heights lie on one smooth arc if their fourth difference is less than this, in µm.
const TOLERANCE: f64 = 1e-5;

/// The row's heights at the places `x`, in µm.
pub fn many_heights(row: &Row, x: &[f64]) -> Vec<f64> {
    // More steps leave fewer points near a crest, and this many make the least work of the two.
    let steps = 4 * (x.len() as f64).sqrt() as usize;
    if x.len() <= 2 * steps {
        return row.heights(x);
    }
    let (step, per_um) = (row.period() / steps as f64, 1.0 / row.period());
    let known = row.heights(&places(-2.0 * step, step, steps + 5));
    let (mut z, mut rough) = (vec![f64::NAN; x.len()], Vec::new());
    for (z, &x) in z.iter_mut().zip(x) {
        let place = (x * per_um - (x * per_um).floor()) * steps as f64;
        let k = place as u32;
        let t = place - f64::from(k);
        match known[k as usize..] {
            [a, b, c, d, e, ..] if (a + e - 4.0 * (b + d) + 6.0 * c).abs() < TOLERANCE => {
                let (bend, twist) = (b - 2.0 * c + d, e - b + 3.0 * (c - d));
                *z = c + t * (d - c + (t - 1.0) * (0.5 * bend + (t + 1.0) * twist * (1.0 / 6.0)));
            }
            _ => rough.push(x),
        }
    }
    let gaps = z.iter_mut().filter(|z| z.is_nan());
    gaps.zip(row.heights(&rough)).for_each(|(z, own)| *z = own);
    z
}
