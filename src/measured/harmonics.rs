//! The regular waves on one line of heights, and the harmonics of each.
//!
//! A pitch that drifts smears its harmonics. So the line is first stretched, place by place, until
//! one of its waves is steady. Whatever is in step with that wave is then steady too.

use crate::geometry::sort_by;
use crate::surface::fft::{Fft, size_for};
use crate::surface::spectrum::{between_bins, hann};
use crate::surface::waves::FEWEST_CYCLES;
use rustfft::num_complex::Complex64;
use std::cell::OnceCell;
use std::f64::consts::{PI, TAU};

/// A wave is followed if it has this many times the power of the noise beside it.
const WORTH_FOLLOWING: f64 = 12.0;
const MOST_FOLLOWED: usize = 8;
/// A wave is followed over at most this many cycles, which bounds the time.
const MOST_CYCLES: usize = 400;
const POINTS_PER_CYCLE: usize = 32;
/// A wave's phase is averaged over one of these numbers of cycles. The first ignores noise, and the
/// second follows a drift.
const STEADINESS: [f64; 2] = [25.0, 2.5];
/// A pitch that seems to drift by more than this share has been lost among other waves.
const MOST_DRIFT: f64 = 0.2;
const NOISE_STEP: f64 = 1.1;
/// A wave needs this many of the measured points in each cycle.
const FEWEST_POINTS: f64 = 2.2;

/// The spectrum of a line's slopes. Unlike its heights, they leak little from form and waviness.
/// Frequencies are in cycles over the whole line.
struct Slopes {
    bins: Vec<Complex64>,
    bins_per_cycle: f64,
    points: f64,
    /// The noise at frequencies that rise by `NOISE_STEP`. Each is worked out when first asked for.
    noises: Vec<OnceCell<f64>>,
}

impl Slopes {
    fn of(heights: &[f64]) -> Self {
        let count = heights.len() - 1;
        let (size, mean) = (
            size_for(3 * count),
            (heights[count] - heights[0]) / count as f64,
        );
        let mut bins = vec![Complex64::ZERO; size];
        // With the line's middle as the origin, a peak has one phase over its whole width.
        for (k, pair) in heights.windows(2).enumerate() {
            bins[(k + size - count / 2) % size].re =
                (pair[1] - pair[0] - mean) * hann(k, count) * 4.0 / count as f64;
        }
        Fft::forward(size).run(&mut bins);
        bins.truncate(size / 2);
        Self {
            bins,
            bins_per_cycle: size as f64 / count as f64,
            points: count as f64,
            noises: vec![OnceCell::new(); (count as f64).log(NOISE_STEP) as usize + 1],
        }
    }

    /// The powers of the bins within `reach` cycles of a frequency.
    fn around(&self, cycles: f64, reach: f64) -> impl Iterator<Item = f64> {
        let bin =
            |cycles: f64| ((cycles * self.bins_per_cycle + 0.5) as usize).min(self.bins.len() - 1);
        (self.bins[bin(cycles - reach)..=bin(cycles + reach)].iter()).map(|bin| bin.norm_sqr())
    }

    /// The mean power of the noise near a frequency. It is judged from the lowest third of the
    /// bins, since peaks may fill the rest.
    fn noise(&self, cycles: f64) -> f64 {
        let step = cycles.log(NOISE_STEP).round();
        *self.noises[step as usize].get_or_init(|| {
            let cycles = NOISE_STEP.powf(step);
            let mut near = Vec::from_iter(self.around(cycles, (0.4 * cycles).clamp(10.0, 100.0)));
            sort_by(&mut near, |&power| power);
            (near[near.len() / 3] / 1.5f64.ln()).max(1e-24)
        })
    }
}

/// Returns the lengths of the strongest regular waves on a line without gaps, in points.
pub fn strongest_waves(heights: &[f64]) -> Vec<f64> {
    let slopes = Slopes::of(heights);
    let summit = |(k, near): (usize, &[Complex64])| {
        let powers = [0, 1, 2].map(|side| near[side].norm_sqr());
        (powers[1] > powers[0] && powers[1] >= powers[2]).then(|| {
            (
                ((k + 1) as f64 + between_bins(powers)) / slopes.bins_per_cycle,
                powers[1],
            )
        })
    };
    let mut summits = Vec::from_iter(
        (slopes.bins.windows(3).enumerate().filter_map(summit)).filter(|(cycles, _)| {
            (2.0 * FEWEST_CYCLES..slopes.points / FEWEST_POINTS).contains(cycles)
        }),
    );
    // Heights would favour waviness, and slopes would favour noise, so the order lies between them.
    sort_by(&mut summits, |(cycles, power)| -power / cycles);
    let mut waves: Vec<f64> = Vec::new();
    for &(cycles, power) in summits.iter().take(500) {
        let is_new = waves
            .iter()
            .all(|other| (cycles - other).abs() > 2.0 + 0.03 * other);
        if waves.len() < MOST_FOLLOWED && is_new && power > WORTH_FOLLOWING * slopes.noise(cycles) {
            waves.push(cycles);
        }
    }
    Vec::from_iter(waves.iter().map(|cycles| slopes.points / cycles))
}

/// Returns the mean height between each two of these places, which are in points and must rise.
fn resampled(heights: &[f64], places: impl Iterator<Item = f64>) -> Vec<f64> {
    let (mut passed, mut area) = (0, 0.0);
    let areas = Vec::from_iter(places.map(|at| {
        while passed + 2 < heights.len() && (passed + 1) as f64 <= at {
            area += 0.5 * (heights[passed] + heights[passed + 1]);
            passed += 1;
        }
        let (on, rise) = (at - passed as f64, heights[passed + 1] - heights[passed]);
        (at, area + on * (heights[passed] + 0.5 * on * rise))
    }));
    Vec::from_iter(
        areas
            .windows(2)
            .map(|pair| (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0)),
    )
}

/// One wave on a steadied line.
#[derive(Debug, Clone, Copy, Default)]
pub struct Harmonic {
    /// The amplitude of its heights. The wave may be a little out of step with the one followed.
    pub amplitude: f64,
    /// The amplitude that the noise beside it has.
    pub noise: f64,
    /// The amplitude and phase of its slope in height per cycle followed, as far as it is in step.
    pub slope: Complex64,
}

/// A line that has been stretched until the wave that was followed is steady.
pub struct Steadied {
    slopes: Slopes,
    /// The mean length of that wave, in points of the measured line.
    pub length: f64,
    /// How far its length departs from the mean at most, as a share of it.
    pub drift: f64,
    /// How many cycles of it were followed.
    pub cycles: f64,
}

impl Steadied {
    /// Follows one of the [`strongest_waves`], which is about `length` points long.
    pub fn of(heights: &[f64], length: f64) -> Self {
        let last = (heights.len() - 1) as f64;
        let cycles = ((last / length) as usize).min(MOST_CYCLES);
        let start = 0.5 * (last - cycles as f64 * length);
        let shares = || (0..=cycles * POINTS_PER_CYCLE).map(|k| k as f64 / POINTS_PER_CYCLE as f64);
        let even = resampled(heights, shares().map(|share| start + share * length));
        let mut phasors = vec![Complex64::ZERO; cycles];
        for (k, (pair, share)) in even.windows(2).zip(shares()).enumerate() {
            phasors[k / POINTS_PER_CYCLE] += Complex64::cis(-TAU * share) * (pair[1] - pair[0]);
        }
        let [stiff, supple] = STEADINESS.map(|reach| {
            let mean = |middle: usize| -> Complex64 {
                let weight = |k: usize| (-0.5 * (k.abs_diff(middle) as f64 / reach).powi(2)).exp();
                phasors
                    .iter()
                    .enumerate()
                    .map(|(k, phasor)| phasor * weight(k))
                    .sum()
            };
            // These are the cycles that have passed at each whole `length` from the start.
            let (mut passed, mut before) = (vec![0.0], mean(0));
            for k in 0..cycles {
                let now = mean((k + 1).min(cycles - 1));
                passed.push(passed[k] + 1.0 + (now * before.conj()).arg() / TAU);
                before = now;
            }
            let total = passed[cycles];
            let place = |share: f64| {
                let wanted = share * total / cycles as f64;
                let k = passed.partition_point(|&at| at <= wanted).clamp(1, cycles) - 1;
                start + length * (k as f64 + (wanted - passed[k]) / (passed[k + 1] - passed[k]))
            };
            let rates = passed
                .windows(2)
                .map(|pair| (pair[1] - pair[0]) * cycles as f64 / total);
            Self {
                slopes: Slopes::of(&resampled(heights, shares().map(place))),
                length: length * cycles as f64 / total,
                drift: rates.fold(0.0, |most, rate| (rate - 1.0).abs().max(most)),
                cycles: total,
            }
        });
        let sharpness = |line: &Self| {
            (1..5)
                .map(|k| line.at(f64::from(k)).slope.norm())
                .sum::<f64>()
        };
        if supple.drift < MOST_DRIFT && sharpness(&supple) > 1.1 * sharpness(&stiff) {
            supple
        } else {
            stiff
        }
    }

    /// Returns the wave that has `order` cycles in each cycle followed. It is zero if the measured
    /// points are too far apart to show it.
    pub fn at(&self, order: f64) -> Harmonic {
        let (slopes, cycles) = (&self.slopes, order * self.cycles);
        if self.length < FEWEST_POINTS * order || slopes.points < FEWEST_POINTS * cycles {
            return Harmonic::default();
        }
        let height = |power: f64| power.sqrt() / (2.0 * (PI * cycles / slopes.points).sin());
        Harmonic {
            amplitude: height(slopes.around(cycles, 1.0).fold(0.0, f64::max)),
            noise: height(slopes.noise(cycles)),
            slope: slopes.bins[(cycles * slopes.bins_per_cycle + 0.5) as usize] * slopes.points
                / self.cycles,
        }
    }
}
