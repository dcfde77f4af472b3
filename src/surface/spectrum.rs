//! Power spectra of evenly sampled records, and their peaks.

use super::fft::Fft;
use crate::geometry::{extent, middle_value, sort_by};
use rustfft::num_complex::Complex64;
use std::f64::consts::TAU;

/// Longer records are cut into overlapping segments, whose spectra are averaged (Welch).
const LONGEST_SEGMENT: usize = 16_384;
const MOST_PEAKS: usize = 6;
/// Noise alone exceeds this many times its median in one bin of a million.
const OVER_NOISE: f64 = 20.0;

/// A one-sided power spectrum. Its integral over frequency is the variance of the record.
#[derive(Debug, Clone)]
pub struct Spectrum {
    /// The frequency step, in cycles per unit of the record's spacing. `density[k]` is at `k·step`.
    pub step: f64,
    /// The power per unit of frequency, from zero to half the sampling rate.
    pub density: Vec<f64>,
    /// The least difference in frequency that can be told apart, which is one cycle per segment.
    pub resolution: f64,
}

/// A peak of a [`Spectrum`].
#[derive(Debug, Clone, Copy)]
pub struct Peak {
    /// The frequency of its top, interpolated between the bins.
    pub frequency: f64,
    /// The power density in its highest bin.
    pub density: f64,
    /// The amplitude of the sine wave that has the peak's power.
    pub amplitude: f64,
}

/// Returns the weight of Hann's window at point `i` of `count`.
pub fn hann(i: usize, count: usize) -> f64 {
    0.5 - 0.5 * (TAU * (i as f64 + 0.5) / count as f64).cos()
}

/// Returns how far a peak lies from the middle one of three bins, from −0.5 to 0.5 bins. The result
/// is exact for a Gaussian peak.
pub fn between_bins([before, at, after]: [f64; 3]) -> f64 {
    let [before, at, after] = [before, at, after].map(|power| power.max(1e-300).ln());
    let bend = before - 2.0 * at + after;
    match bend < 0.0 {
        true => (0.5 * (before - after) / bend).clamp(-0.5, 0.5),
        false => 0.0,
    }
}

/// Takes out the least-squares line. Gaps become zero.
fn straightened(values: &[f64]) -> impl Iterator<Item = f64> {
    let known = || (values.iter().enumerate()).filter(|(_, v)| !v.is_nan());
    let count = known().count().max(1) as f64;
    let middle = known().map(|(i, _)| i as f64).sum::<f64>() / count;
    let mean = known().map(|(_, v)| v).sum::<f64>() / count;
    let (spread, trend) = known().fold((1e-9, 0.0), |(spread, trend), (i, v)| {
        let offset = i as f64 - middle;
        (spread + offset * offset, trend + offset * (v - mean))
    });
    (values.iter().enumerate()).map(move |(i, v)| match v.is_nan() {
        true => 0.0,
        false => v - mean - trend / spread * (i as f64 - middle),
    })
}

impl Spectrum {
    /// Returns the mean spectrum of records that each have `length` points, `spacing` apart. The
    /// length must be at least two. Each segment loses its straight line and gets Hann's window.
    pub fn of<R: AsRef<[f64]>>(
        length: usize,
        spacing: f64,
        records: impl Iterator<Item = R>,
    ) -> Self {
        let segment = length.min(LONGEST_SEGMENT);
        let size = (2 * segment).next_power_of_two();
        let window: Vec<f64> = (0..segment).map(|i| hann(i, segment)).collect();
        let (mut fft, mut line) = (Fft::forward(size), Vec::with_capacity(size));
        let (mut density, mut weight) = (vec![0.0; size / 2 + 1], 1e-300);
        let hops = (2 * (length - segment)).div_ceil(segment);
        for record in records {
            for start in (0..=hops)
                .map(|hop| ((length - segment) as u64 * hop as u64 / hops.max(1) as u64) as usize)
            {
                let values = &record.as_ref()[start..start + segment];
                let known = window.iter().zip(values).filter(|(_, v)| !v.is_nan());
                weight += known.map(|(w, _)| w * w).sum::<f64>();
                line.clear();
                line.extend(
                    (straightened(values).zip(&window)).map(|(v, w)| Complex64::from(v * w)),
                );
                line.resize(size, Complex64::ZERO);
                fft.run(&mut line);
                (density.iter_mut().zip(&line)).for_each(|(sum, value)| *sum += value.norm_sqr());
            }
        }
        (density.iter_mut()).for_each(|sum| *sum *= 2.0 * spacing / weight);
        Self {
            step: 1.0 / (size as f64 * spacing),
            density,
            resolution: 1.0 / (segment as f64 * spacing),
        }
    }

    /// Returns half the sampling rate. Anything faster shows up below it, as an alias.
    pub fn nyquist(&self) -> f64 {
        self.step * (self.density.len() - 1) as f64
    }

    /// Returns the power between two frequencies. Each bin reaches half a step to either side.
    pub fn power_between(&self, from: f64, to: f64) -> f64 {
        let (from, to) = (from / self.step + 0.5, to / self.step + 0.5);
        let bins = self.density.iter().enumerate().skip(from as usize);
        let within =
            |(k, density): (usize, &f64)| density * (to.min(k as f64 + 1.0) - from.max(k as f64));
        let each = bins.take_while(|&(k, _)| (k as f64) < to).map(within);
        self.step * each.fold(0.0, |sum, power| sum + power)
    }

    /// Returns the power of all the frequencies together.
    pub fn variance(&self) -> f64 {
        self.power_between(f64::MIN, f64::MAX)
    }

    /// Returns a spectrum of the same power, with every frequency multiplied by `factor`.
    pub fn scaled(&self, factor: f64) -> Self {
        Self {
            step: self.step * factor,
            density: self.density.iter().map(|d| d / factor).collect(),
            resolution: self.resolution * factor,
        }
    }

    /// Returns up to six peaks that stand clear of the noise round them, strongest first.
    pub fn peaks(&self) -> Vec<Peak> {
        let (density, lobe) = (
            &self.density,
            (2.0 * self.resolution / self.step).ceil() as usize,
        );
        let around = |k: usize, reach: usize| {
            &density[k.saturating_sub(reach)..(k + reach + 1).min(density.len())]
        };
        // The form may be far stronger than any wave, and lies in the first bins.
        let faintest = 1e-4 * extent(density.iter().skip(2 * lobe).copied()).1;
        let mut peaks = Vec::new();
        for k in lobe..density.len() - 1 {
            if density[k] <= faintest.max(1e-24)
                || around(k, 3 * lobe / 2).iter().any(|&d| d > density[k])
            {
                continue;
            }
            let nearby = around(k, 15 * lobe).to_vec();
            if density[k] > OVER_NOISE * middle_value(nearby) {
                let offset = between_bins([density[k - 1], density[k], density[k + 1]]);
                peaks.push(Peak {
                    frequency: (k as f64 + offset) * self.step,
                    density: density[k],
                    amplitude: (2.0 * self.step * around(k, lobe).iter().sum::<f64>()).sqrt(),
                });
            }
        }
        sort_by(&mut peaks, |peak| -peak.density);
        peaks.truncate(MOST_PEAKS);
        peaks
    }
}
