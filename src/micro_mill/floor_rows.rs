//! Many heights along one row of the floor, without following every pass over every point.
//!
//! A row repeats, and within a period it is a few smooth arcs, each left by one pass. So the places
//! are put in order within the period. Passes are followed at a few of them, and at more only where
//! two neighbours were left by different passes.

use super::floor_line::{LastCut, Row};
use crate::geometry::sort_by;

/// Passes are followed at least this often in a period, so that no arc lies unseen between two of
/// another.
const LOOKS: f64 = 12.0;
/// How closely a parabola must follow an arc to stand for it, in µm.
const TOLERANCE: f64 = 2e-7;

/// Places along a row, in order within its period and each only once.
pub struct Phases {
    /// The distance after which the row repeats, in µm.
    pub period: f64,
    places: Vec<f64>,
    /// For each place in the order that it was given, its index in `places`.
    pub order: Vec<u32>,
}

impl Phases {
    /// Folds the given places, in µm along the row, into one period and sorts them. Places that
    /// then coincide are kept once.
    pub fn new(period: f64, given: impl Iterator<Item = f64>) -> Self {
        let mut given: Vec<(f64, usize)> = given.map(|x| x.rem_euclid(period)).zip(0..).collect();
        if !given.is_sorted() {
            sort_by(&mut given, |place| place.0);
        }
        let (mut places, mut order) = (Vec::<f64>::new(), vec![0; given.len()]);
        for (x, k) in given {
            if places.last().is_none_or(|last| x - last > 1e-9 * period) {
                places.push(x);
            }
            order[k] = places.len() as u32 - 1;
        }
        Self {
            period,
            places,
            order,
        }
    }

    /// Fills `z` with the row's heights at the places, in µm, in their order within the period.
    pub fn heights(&self, row: &Row, z: &mut Vec<f64>) {
        z.resize(self.places.len(), 0.0);
        heights_in_order(row, &self.places, z);
    }
}

/// Fills `z` with the row's heights at the places `x`, in µm. The places must be in rising order
/// within one period.
pub fn heights_in_order(row: &Row, x: &[f64], z: &mut [f64]) {
    let (stride, last) = (row.period() / LOOKS, x.len() - 1);
    let (mut from, mut left);
    (from, (z[0], left)) = (0, row.left_at(x[0]));
    while from < last {
        let within = x[from..].partition_point(|&place| place <= x[from] + stride);
        let to = from + (within - 1).max(1);
        let right;
        (z[to], right) = row.left_at(x[to]);
        between(row, &x[from..=to], &mut z[from..=to], [left, right]);
        (from, left) = (to, right);
    }
}

/// Fills in `z`, whose ends are known.
fn between(row: &Row, x: &[f64], z: &mut [f64], [left, right]: [Option<LastCut>; 2]) {
    let (middle, last) = (x.len() / 2, x.len() - 1);
    if last < 2 {
        return;
    }
    let mut cut = left.filter(|_| left == right);
    match cut {
        None => (z[middle], cut) = row.left_at(x[middle]),
        Some(cut) => {
            z[middle] = row.height_from(x[middle], cut);
            let slope = (z[middle] - z[0]) / (x[middle] - x[0]);
            let bend = ((z[last] - z[middle]) / (x[last] - x[middle]) - slope) / (x[last] - x[0]);
            let first = z[0];
            let parabola = |at: f64| first + (at - x[0]) * (slope + bend * (at - x[middle]));
            let follows = |at: f64| (parabola(at) - row.height_from(at, cut)).abs() < TOLERANCE;
            if last > 5 && follows(0.5 * (x[0] + x[middle])) && follows(0.5 * (x[middle] + x[last]))
            {
                z.iter_mut().zip(x).for_each(|(z, &x)| *z = parabola(x));
                return;
            }
        }
    }
    between(row, &x[..=middle], &mut z[..=middle], [left, cut]);
    between(row, &x[middle..], &mut z[middle..], [cut, right]);
}
