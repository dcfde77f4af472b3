//! The form error that the set-up does not explain, smoothed, and the correction that takes it out.

use serde::Serialize;
use tsify::Tsify;

use crate::geometry::least_squares::Normal;
use crate::geometry::{evenly, extent, sort_by};
use crate::part::correction::{height_among, in_tenths};

const BINS: usize = 200;
/// The deviation of the smoothing Gaussian, as a share of the profile's length.
const SMOOTHING: f64 = 0.0125;
const CORRECTION_STEPS: usize = 40;

/// The middle value, or the mean of the middle two. It is zero if there are no values.
pub fn median(mut values: Vec<f64>) -> f64 {
    sort_by(&mut values, |&value| value);
    let at = |k: usize| values.get(k).copied().unwrap_or_default();
    0.5 * (at(values.len() / 2) + at(values.len().saturating_sub(1) / 2))
}

/// The size of a form error. It is taken from the smoothed profile, so that roughness and noise do
/// not count.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FormError {
    /// The height from the lowest valley to the highest peak, in nm.
    pub pv_nm: f64,
    /// The root mean square of the error about its mean, in nm.
    pub rms_nm: f64,
}

/// The form error that the set-up does not explain, as heights against distance from the centre,
/// both in mm.
pub struct Remainder {
    /// The middle height of each short stretch, which a speck of dust does not move.
    bins: Vec<(f64, f64)>,
    ends: (f64, f64),
}

impl Remainder {
    /// Gathers the points into short stretches, ready for smoothing. The points must be in order
    /// across the part.
    pub fn of(points: &[(f64, f64)]) -> Self {
        let middle = |run: &[(f64, f64)]| {
            (
                median(run.iter().map(|p| p.0).collect()),
                median(run.iter().map(|p| p.1).collect()),
            )
        };
        Self {
            bins: points
                .chunks(points.len().div_ceil(BINS).max(3))
                .map(middle)
                .collect(),
            ends: extent(points.iter().map(|point| point.0)),
        }
    }

    /// The smoothed height at a place. It comes from a line through the nearby points, which unlike
    /// their mean keeps its slope at the ends.
    fn at(&self, across: f64) -> f64 {
        let (across, length) = (
            across.clamp(self.ends.0, self.ends.1),
            self.ends.1 - self.ends.0,
        );
        let mut distances: Vec<f64> = self.bins.iter().map(|bin| (bin.0 - across).abs()).collect();
        sort_by(&mut distances, |&distance| distance);
        // Over a gap it widens until it holds a few points.
        let width = (SMOOTHING * length).max(0.7 * distances[3.min(distances.len() - 1)]);
        let mut normal = Normal::new(2);
        for &(x, z) in &self.bins {
            normal.add(
                &[1.0, x - across],
                z,
                (-0.5 * ((x - across) / width).powi(2)).exp(),
            );
        }
        normal.solve().values[0]
    }

    /// The mean error of both sides at `r` from the centre, in mm. That is all that a lathe can
    /// correct. Past the end of the shorter side it follows the longer one, without a step.
    pub fn even_part(&self, r: f64) -> f64 {
        let (both, longer) = (
            r.min(-self.ends.0).min(self.ends.1),
            1f64.copysign(self.ends.0 + self.ends.1),
        );
        0.5 * (self.at(both) + self.at(-both)) + self.at(longer * r) - self.at(longer * both)
    }

    /// Where the two sides differ most, in mm from the centre, and by how many nm.
    pub fn greatest_difference_of_sides(&self) -> (f64, f64) {
        evenly(0.0, self.ends.1.min(-self.ends.0), 100)
            .map(|r| (r, 1e6 * (self.at(r) - self.at(-r)).abs()))
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or_default()
    }

    /// The smoothed error across the part, in nm about its mean, against mm from the centre.
    /// `added` gives a further height in mm to add at each place.
    pub fn curve(&self, added: &dyn Fn(f64) -> f64) -> Vec<(f64, f64)> {
        let places = evenly(self.ends.0, 0.0, 100).chain(evenly(0.0, self.ends.1, 100).skip(1));
        let mut curve: Vec<_> = places.map(|x| (x, 1e6 * (self.at(x) + added(x)))).collect();
        let mean = mean_of(&curve, &|nm| nm);
        curve.iter_mut().for_each(|point| point.1 -= mean);
        curve
    }

    /// The correction for the next cut, in nm, at even steps from the centre to the rim. It
    /// includes `earlier`, the correction that the part was cut with, and the height in mm that
    /// `added` gives at each distance from the centre.
    pub fn correction(&self, rim: f64, earlier: &[f64], added: &dyn Fn(f64) -> f64) -> Vec<f64> {
        let nm = |share: f64| {
            1e6 * (self.even_part(share * rim) + added(share * rim)) + height_among(earlier, share)
        };
        let centre = nm(0.0);
        evenly(0.0, 1.0, CORRECTION_STEPS)
            .map(|share| in_tenths(nm(share) - centre))
            .collect()
    }
}

fn mean_of(curve: &[(f64, f64)], value: &dyn Fn(f64) -> f64) -> f64 {
    let area = curve
        .windows(2)
        .map(|pair| 0.5 * (pair[1].0 - pair[0].0) * (value(pair[0].1) + value(pair[1].1)));
    area.sum::<f64>() / (curve[curve.len() - 1].0 - curve[0].0)
}

/// The peak-to-valley and RMS error of a curve, whose heights must be in nm about their mean.
pub fn error(curve: &[(f64, f64)]) -> FormError {
    let (lowest, highest) = extent(curve.iter().map(|point| point.1));
    FormError {
        pv_nm: highest - lowest,
        rms_nm: mean_of(curve, &|nm| nm * nm).sqrt(),
    }
}
