//! Finds the marks on a patch. Its spectrum proposes lattices, and a fit to the heights decides.

use super::fit::{self, Fit, Point};
use super::ideal_marks::IdealMarks;
use super::pitch::Doubt;
use super::{Place, place, section};
use crate::geometry::sort_by;
use crate::process::Dimples;
use crate::surface::HeightMap;
use crate::surface::filter::smoothed;
use crate::surface::transform::Transform;
use crate::surface::waves::{Wave, Waves};
use nalgebra::{Matrix2, Vector2};

/// One cell of a lattice is averaged into this many bins each way.
const BINS: usize = 32;
const STRONGEST: usize = 8;
/// The swing radius is known well, so marks whose bend along the swing is off by more than this
/// factor are something else.
const SWING_FACTOR: f64 = 1.5;
/// The feed and the step must lie within this factor of the case's. Without such a limit, some
/// lattice would fit a mere vibration.
const SPACING_FACTOR: f64 = 2.0;
/// Feeds within this wider factor are fitted too. If one of them fits best, those near the case's
/// are only its harmonics.
const RIVAL_FACTOR: f64 = 6.0;
/// Marks count as this tool's only if their radius lies within this factor of its nose radius.
pub const NOSE_FACTOR: f64 = 4.0;

/// Returns whether two positive values differ by no more than this factor, either way.
pub fn is_within(factor: f64, one: f64, other: f64) -> bool {
    (1.0 / factor..=factor).contains(&(one / other))
}

/// A patch with its spectrum and a sample of its points, in which marks are looked for.
pub struct Search<'a> {
    patch: &'a HeightMap,
    waves: Waves,
    peaks: Vec<Wave>,
    points: Vec<Point>,
}

impl<'a> Search<'a> {
    /// Takes the spectrum of a levelled patch, and finds its peaks.
    pub fn new(patch: &'a HeightMap) -> Self {
        let waves = Waves::of(&patch.bridged());
        Self {
            patch,
            peaks: waves.peaks(),
            waves,
            points: fit::sample(patch),
        }
    }

    /// Returns the frequency of the grooves in cycles per µm, or why it cannot be told. `radius`
    /// gives the radius of the tool's grooves at any pitch.
    pub fn first_harmonic(&self, radius: &dyn Fn(f64) -> f64) -> Result<Place, Doubt> {
        section::first_harmonic(self.patch, &self.peaks, radius)
    }

    /// Whether a peak is at `expected`, which is `order` steps from the origin of its lattice.
    fn is_at(&self, peak: &Wave, expected: Place, order: f64) -> bool {
        self.waves.cycles(peak.frequency - expected).norm() < (0.25 + 0.04 * order).min(0.8)
    }

    /// Returns the weight of a family of peaks. It uses the fourth root of each power, so that one
    /// strong vibration does not outweigh many faint harmonics.
    fn weight(&self, belongs: impl Fn(&Wave) -> bool) -> f64 {
        self.peaks
            .iter()
            .filter(|peak| belongs(peak))
            .map(|peak| peak.power.powf(0.25))
            .sum()
    }

    /// Returns the first frequency of the strongest family of harmonics, in cycles per µm. A family
    /// within 10 % of the expected pitch counts four times, so this is only a guess.
    pub fn fundamental(&self, expected_pitch: f64) -> Option<Place> {
        let score = |first: &Wave| {
            let weight = self.weight(|peak| {
                let order =
                    (peak.frequency.dot(&first.frequency) / first.frequency.norm_squared()).round();
                self.is_at(peak, order * first.frequency, order.abs())
                    // A faint wave must not claim a far stronger one as its harmonic.
                    && peak.power < 4.0 * first.power
            });
            let is_expected = is_within(1.1, 1.0 / first.frequency.norm(), expected_pitch);
            weight * if is_expected { 4.0 } else { 1.0 }
        };
        let scored = self
            .peaks
            .iter()
            .take(2 * STRONGEST)
            .map(|peak| (score(peak), peak.frequency));
        scored
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, frequency)| frequency)
    }

    /// Returns up to three pairs of waves that account for most of the peaks, each as the rows of a
    /// matrix. No two pairs span the same lattice.
    fn bases(&self, first: Place) -> Vec<Matrix2<f64>> {
        let is_across = |one: Place, other: Place| {
            let [one, other] = [one, other].map(|frequency| self.waves.cycles(frequency));
            one.perp(&other).abs() > 1.5 * one.norm().max(other.norm())
        };
        let firsts = self
            .peaks
            .iter()
            .take(3)
            .map(|peak| peak.frequency)
            .chain([first]);
        let mut scored = Vec::new();
        for one in firsts {
            let others = self.peaks.iter().map(|peak| peak.frequency);
            for other in others
                .filter(|&other| is_across(one, other))
                .take(STRONGEST)
            {
                let basis = Matrix2::from_columns(&[one, other]);
                let inverse = basis.try_inverse().unwrap_or_default();
                let weight = self.weight(|peak| {
                    let orders = (inverse * peak.frequency).map(f64::round);
                    self.is_at(peak, basis * orders, orders.abs().sum())
                });
                // A fine lattice of frequencies explains some peaks by chance.
                let room = self.waves.cycles(one).perp(&self.waves.cycles(other)).abs();
                scored.push((-weight * (1.0 - 1.5 / room), basis.transpose()));
            }
        }
        let mut bases: Vec<Matrix2<f64>> = Vec::new();
        // Where several pairs span one lattice, the strongest pair gives the least sheared cell.
        let best = scored.iter().fold(0.0, |best: f64, one| best.min(one.0));
        scored
            .iter_mut()
            .for_each(|one| one.0 = (20.0 * one.0 / -best).round());
        sort_by(&mut scored, |one| one.0);
        for (_, basis) in scored {
            let is_same = |other: &Matrix2<f64>| {
                let change = basis * other.try_inverse().unwrap_or_default();
                let whole = change.map(f64::round);
                (change - whole).amax() < 0.1 && whole.determinant().abs() == 1.0
            };
            if !bases.iter().any(is_same) && bases.len() < 3 {
                bases.push(basis);
            }
        }
        bases
    }

    /// The mean cell of the lattice whose waves are the rows of `basis`.
    fn folded(&self, basis: &Matrix2<f64>) -> Vec<f64> {
        let mut bins = vec![(0.0, 0.0); BINS * BINS];
        for (k, z) in self
            .patch
            .z_um
            .iter()
            .enumerate()
            .filter(|(_, z)| !z.is_nan())
        {
            let [i, j] = (basis * place(self.patch, k))
                .map(|turns| (turns * BINS as f64).round_ties_even() as isize as usize % BINS)
                .into();
            bins[j * BINS + i] = (bins[j * BINS + i].0 + z, bins[j * BINS + i].1 + 1.0);
        }
        bins.iter()
            .map(|&(sum, count): &(f64, f64)| sum / count.max(1.0))
            .collect()
    }

    /// Slides `marks` over the mean cell. Returns the best correlation, and the marks at that
    /// place.
    fn placed(cell: &[f64], sides: &Matrix2<f64>, marks: IdealMarks) -> (f64, IdealMarks) {
        let at =
            |k: usize| sides * Vector2::new((k % BINS) as f64, (k / BINS) as f64) / BINS as f64;
        let find = marks.finder();
        let mut ideal: Vec<f64> = (0..cell.len())
            .map(|k| marks.height(&find(at(k))))
            .collect();
        let mean = ideal.iter().sum::<f64>() / ideal.len() as f64;
        ideal.iter_mut().for_each(|z| *z -= mean);
        let [measured, model] = [cell, &ideal]
            .map(|z| Transform::of((BINS, BINS), (BINS, BINS), |i, j| z[j * BINS + i]));
        let products = measured
            .correlation(Some(&model), BINS)
            .into_iter()
            .enumerate();
        let (k, product) = products
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or_default();
        let size = ideal.iter().map(|z| z * z).sum::<f64>().sqrt();
        (
            product / size,
            IdealMarks {
                origin: marks.turn() * at(k),
                ..marks
            },
        )
    }

    /// Fits again without the waviness that the first fit leaves. Filtering the heights
    /// themselves would change the shape of the marks.
    fn polished(&self, fit: Fit) -> Fit {
        let (mut rest, find) = (self.patch.clone(), fit.marks.finder());
        for (k, z) in rest.z_um.iter_mut().enumerate() {
            *z -= fit.marks.height(&find(place(self.patch, k)));
        }
        let waviness = smoothed(&rest, 3.0 * fit.marks.longest_wave());
        for ((z, measured), wave) in rest.z_um.iter_mut().zip(&self.patch.z_um).zip(waviness) {
            *z = measured - wave;
        }
        Fit::of(fit.marks, &fit::sample(&rest)).unwrap_or(fit)
    }

    /// Fits straight grooves whose first harmonic is `first`. The fit starts from `radius`, in µm.
    pub fn grooves(&self, first: Place, radius: f64) -> Option<Fit> {
        let marks = IdealMarks::grooves(first.y.atan2(first.x), 1.0 / first.norm(), radius);
        let basis = Matrix2::from_columns(&[first, Place::zeros()]).transpose();
        let sides = Matrix2::from_columns(&[first / first.norm_squared(), Place::zeros()]);
        let cell = self.folded(&basis)[..BINS].repeat(BINS);
        Fit::of(Self::placed(&cell, &sides, marks).1, &self.points).map(|fit| self.polished(fit))
    }

    /// The likeliest ways to read a lattice as feed, step and shift. The lattice alone does not say
    /// which of its vectors is the feed, but the shape of a mark does.
    fn readings(&self, basis: &Matrix2<f64>, expected: &IdealMarks) -> Vec<IdealMarks> {
        let (cell, sides) = (self.folded(basis), basis.try_inverse().unwrap_or_default());
        let (area, mut scored) = (sides.determinant().abs(), Vec::new());
        let most = |k: usize| (RIVAL_FACTOR * expected.feed * basis.row(k).norm()).min(24.0) as i32;
        for (m, n) in (0..=most(0)).flat_map(|m| (-most(1)..=most(1)).map(move |n| (m, n))) {
            let along = sides * Vector2::new(m, n).cast();
            if (m == 0 && n <= 0)
                || !is_within(RIVAL_FACTOR, along.norm(), expected.feed)
                || !is_within(
                    SPACING_FACTOR,
                    area / along.norm(),
                    expected.step.unwrap_or_default(),
                )
            {
                continue;
            }
            // A vector to the next pass makes a cell of the same area with it.
            let pairs =
                (0..=m.max(1)).flat_map(|p| (-n.abs() - 1..=n.abs() + 1).map(move |q| (p, q)));
            let Some((p, q)) = pairs.into_iter().find(|(p, q)| (m * q - n * p).abs() == 1) else {
                continue;
            };
            let (feed, next) = (along.norm(), sides * Vector2::new(p, q).cast());
            let lag = -next.dot(&along) / feed * along.perp(&next).signum();
            let marks = IdealMarks {
                angle: along.y.atan2(along.x),
                feed,
                lag: lag.rem_euclid(feed),
                step: Some(area / feed),
                ..*expected
            };
            let (likeness, marks) = Self::placed(&cell, &sides, marks);
            scored.push((-likeness, marks));
        }
        sort_by(&mut scored, |one| one.0);
        scored.iter().take(3).map(|one| one.1).collect()
    }

    /// Fits the dimples of a raster cut. It tries several lattices that the spectrum suggests, and
    /// returns the best fit whose radii suit this tool.
    pub fn dimples(&self, first: Place, expected: &IdealMarks, dimples: &Dimples) -> Option<Fit> {
        let (nose, swing) = (dimples.nose_axis, 1 - dimples.nose_axis);
        let is_of_this_tool = |fit: &Fit| {
            is_within(SWING_FACTOR, fit.marks.bends[swing], expected.bends[swing])
                && is_within(NOSE_FACTOR, fit.marks.bends[nose], expected.bends[nose])
                && fit.bend_errors.max() < 0.25
        };
        // Between readings that fit alike, the case's own is likelier.
        let cost = |fit: &Fit| {
            fit.residual_variance * (1.0 + 1e-3 * (fit.marks.feed / expected.feed).ln().abs())
        };
        let readings = self
            .bases(first)
            .into_iter()
            .flat_map(|basis| self.readings(&basis, expected));
        let fits = readings
            .filter_map(|marks| Fit::of(marks, &self.points))
            .filter(is_of_this_tool);
        fits.min_by(|a, b| cost(a).total_cmp(&cost(b)))
            .filter(|fit| is_within(SPACING_FACTOR, fit.marks.feed, expected.feed))
            .map(|fit| self.polished(fit))
            .filter(is_of_this_tool)
    }
}
