//! Fits ideal marks to measured heights, by Gauss–Newton with spikes weighted down.

use super::ideal_marks::IdealMarks;
use super::{Place, place};
use crate::geometry::least_squares::Normal;
use crate::geometry::noise::Noise;
use crate::surface::HeightMap;
use nalgebra::{SVector, Vector2};

/// This many points put the statistical error far under the 1 % that matters.
const MOST_POINTS: usize = 30_000;
const ROUNDS: usize = 8;
/// The number of unknowns of the marks: angle, feed, lag, step, two for the origin and two bends.
/// The unknowns of the form follow them.
const OWN: usize = 8;
const FORM: usize = 6;

/// A place on the patch and its measured height, in µm.
pub type Point = (Place, f64);

/// Picks about 30,000 measured points, or all if there are fewer. They are picked at random, so
/// that they cannot fall in step with the marks.
pub fn sample(patch: &HeightMap) -> Vec<Point> {
    let (share, mut noise) = (
        MOST_POINTS as f64 / patch.heights().count() as f64,
        Noise::new(1),
    );
    let kept =
        (patch.z_um.iter().enumerate()).filter(|(_, z)| !z.is_nan() && noise.uniform() < share);
    kept.map(|(k, &z)| (place(patch, k), z)).collect()
}

/// The ideal marks that fit a patch best, and how well they fit.
#[derive(Debug, Clone, Copy)]
pub struct Fit {
    /// The fitted marks.
    pub marks: IdealMarks,
    /// The weighted mean square of what is left, in µm².
    pub residual_variance: f64,
    /// The variance of the marks' own heights, in µm².
    pub mark_variance: f64,
    /// The standard error of each bend, as a share of it.
    pub bend_errors: Vector2<f64>,
}

fn form_terms(at: Place) -> SVector<f64, FORM> {
    [1.0, at.x, at.y, at.x * at.x, at.x * at.y, at.y * at.y].into()
}

impl Fit {
    /// Fits the marks together with a quadratic form. `start` must be in step with the marks over
    /// the whole patch. Returns `None` if the feed or the step runs 20 % away from it.
    pub fn of(start: IdealMarks, points: &[Point]) -> Option<Self> {
        let mut fit = Self {
            marks: start,
            residual_variance: 0.0,
            mark_variance: 0.0,
            bend_errors: Vector2::zeros(),
        };
        let (mut form, mut spread) = (SVector::<f64, FORM>::zeros(), f64::INFINITY);
        for round in 0..ROUNDS {
            let (marks, find) = (fit.marks, fit.marks.finder());
            let (mut normal, mut sums) = (Normal::new(OWN + FORM), [0.0; 5]);
            for &(at, z) in points {
                let (within, terms) = (find(at), form_terms(at));
                let (height, offset, index) = (marks.height(&within), within.offset, within.index);
                let left = z - height - form.dot(&terms);
                // The first round fits only the bends and the form, because a wrong radius would
                // mislead the fit of the marks' places.
                let slope = marks.bends.component_mul(&offset) * if round == 0 { 0.0 } else { 2.0 };
                let mut slopes = [0.0; OWN + FORM];
                slopes[..OWN].copy_from_slice(&[
                    slope.perp(&within.turned),
                    -slope.x * index.x,
                    slope.x * index.y,
                    -slope.y * index.y,
                    -slope.x,
                    -slope.y,
                    offset.x * offset.x,
                    offset.y * offset.y,
                ]);
                slopes[OWN..].copy_from_slice(terms.as_slice());
                let weight = 1.0 / (1.0 + (left / (5.0 * spread)).powi(2));
                normal.add(&slopes, left, weight);
                let parts = [
                    weight,
                    weight * left.abs(),
                    weight * left * left,
                    weight * height,
                    weight * height * height,
                ];
                sums = std::array::from_fn(|k| sums[k] + parts[k]);
            }
            let [_, size, left, mean, square] = sums.map(|sum| sum / sums[0]);
            let solution = normal.solve();
            let (change, marks) = (solution.values.as_slice(), &mut fit.marks);
            marks.angle += change[0];
            marks.feed += change[1];
            marks.lag += change[2];
            marks.step = marks.step.map(|step| step + change[3]);
            marks.origin += Place::new(change[4], change[5]);
            // A bend that the data do not support stays small but positive, and is later refused
            // for its size.
            marks.bends =
                (marks.bends + Vector2::new(change[6], change[7])).sup(&(1e-2 * start.bends));
            form += SVector::<f64, FORM>::from_column_slice(&change[OWN..]);
            (spread, fit.residual_variance, fit.mark_variance) =
                (size.max(1e-9), left, square - mean * mean);
            fit.bend_errors =
                Vector2::from_fn(|k, _| (left * solution.variances[6 + k]).sqrt() / marks.bends[k]);
            let is_near = |now: f64, then: f64| (now / then - 1.0).abs() < 0.2;
            let step = marks
                .step
                .zip(start.step)
                .is_none_or(|(now, then)| is_near(now, then));
            if !(step && is_near(marks.feed, start.feed) && change.iter().all(|c| c.is_finite())) {
                return None;
            }
        }
        Some(fit)
    }
}
