//! Finds the stretch of a trace that lies on the part, between its edge breaks.
//!
//! A parabola follows the trace a short way behind. At an edge, the points ahead leave that parabola
//! steeply and do not come back. So this needs neither the part's design nor its centre.

use super::least_squares::Normal;
use super::{evenly, middle_value};
use std::ops::Range;

/// The search moves in steps of this share of the part's diameter.
const STEP: f64 = 0.01;
/// An edge break leaves the surface by at least this angle, in radians. No form error is so steep.
const LEAST_ANGLE: f64 = 0.01;
/// The search starts from so many places.
const STARTS: usize = 9;

/// The parabola through the stretch that ends at one point of a trace.
struct Behind {
    sizes: [f64; 3],
    /// The distance and the height of the last point.
    end: (f64, f64),
    /// The median and the root mean square of the stretch's distance from the parabola.
    scatter: (f64, f64),
}

impl Behind {
    /// Fits the points within `length` of point `last`. There must be enough of them.
    fn of(points: &[(f64, f64)], last: usize, length: f64) -> Option<Self> {
        let (end, mut normal) = (points[last], Normal::new(3));
        let stretch = &points[points.partition_point(|p| p.0 < end.0 - length)..=last];
        for (x, z) in stretch.iter().map(|p| (p.0 - end.0, p.1 - end.1)) {
            normal.add(&[1.0, x, x * x], z, 1.0);
        }
        let sizes = normal.solve().values;
        let fit = Self {
            sizes: [sizes[0], sizes[1], sizes[2]],
            end,
            scatter: (0.0, 0.0),
        };
        let offs = Vec::from_iter(stretch.iter().map(|&point| fit.off(point)));
        let square = offs.iter().map(|off| off * off).sum::<f64>() / offs.len() as f64;
        (offs.len() >= 6 && end.0 - stretch[0].0 > 0.6 * length).then(|| Self {
            scatter: (middle_value(offs), square.sqrt()),
            ..fit
        })
    }

    fn off(&self, (x, z): (f64, f64)) -> f64 {
        let (x, [height, slope, bow]) = (x - self.end.0, self.sizes);
        (z - self.end.1 - height - x * (slope + x * bow)).abs()
    }
}

/// The index of the last point before the first edge that lies after the distance `from`.
fn last_before_an_edge(points: &[(f64, f64)], from: f64, step: f64) -> usize {
    let index = |x: f64| points.partition_point(|point| point.0 <= x).max(1) - 1;
    let end = points.len() - 1;
    let is_edge = |x: f64| {
        let behind = Behind::of(points, index(x), 8.0 * step)?;
        let ahead = &points[(index(x + 2.0 * step) + 1).min(end)..=index(x + 4.0 * step)];
        let off = Vec::from_iter(ahead.iter().map(|&point| behind.off(point)));
        let least = (3.0 * step * LEAST_ANGLE).max(70.0 * behind.scatter.0);
        // After a gap, the parabola says nothing of the points ahead.
        (x - behind.end.0 < step && !off.is_empty() && middle_value(off) > least).then_some(behind)
    };
    let places = (0..).map(|k| from + 0.5 * step * f64::from(k));
    let found = places
        .take_while(|&x| x < points[end].0)
        .find_map(|x| Some((x, is_edge(x)?)));
    let Some((x, behind)) = found else {
        return end;
    };
    // The stretch now moves on for as long as it stays as smooth as it was.
    let most = 1.5 * behind.scatter.1 + 1e-3 * step * LEAST_ANGLE;
    let ahead = Vec::from_iter(index(x) + 1..=index(x + 4.0 * step));
    let is_smooth = |&last: &usize| {
        Behind::of(points, last, 8.0 * step).is_some_and(|fit| fit.scatter.1 <= most)
    };
    index(x) + ahead.partition_point(is_smooth)
}

/// Returns the range of `points` that lies on a part of this diameter. The points are distances and
/// heights in one unit, with the distances rising. A part that `is_parted`, by a hole or by a tip,
/// has edges of its own in the middle.
pub fn on_the_part(points: &[(f64, f64)], diameter: f64, is_parted: bool) -> Range<usize> {
    let ([(from, _), .., (to, _)], count) = (points, points.len()) else {
        return 0..points.len();
    };
    // The parabola needs several points, and a trace that is far too long must not take for ever.
    let step = (STEP * diameter).max((to - from) / count.min(5000) as f64);
    let mirrored = Vec::from_iter(points.iter().rev().map(|&(x, z)| (-x, z)));
    let stretches = Vec::from_iter(evenly(*from, *to, 2 * STARTS).skip(1).step_by(2).map(|x| {
        count - 1 - last_before_an_edge(&mirrored, -x, step)
            ..last_before_an_edge(points, x, step) + 1
    }));
    let joined = stretches.iter().enumerate().flat_map(|(k, first)| {
        let others = &stretches[k..if is_parted { STARTS } else { k + 1 }];
        others.iter().map(|last| first.start..last.end)
    });
    // The part is the stretch that is about as long as its diameter, and about level.
    let misfit = |range: &Range<usize>| {
        let (first, last) = (points[range.start], points[range.end - 1]);
        ((last.0 - first.0) / diameter).ln().abs()
            + 3.0 * ((last.1 - first.1) / (last.0 - first.0)).abs()
    };
    let is_long = |range: &Range<usize>| {
        range.len() > 1 && points[range.end - 1].0 - points[range.start].0 > 0.2 * diameter
    };
    let best = joined
        .filter(is_long)
        .min_by(|a, b| misfit(a).total_cmp(&misfit(b)));
    best.unwrap_or(0..count)
}
