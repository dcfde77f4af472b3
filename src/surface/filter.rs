//! The Gaussian filter of ISO 16610-21 and -61, which passes half the amplitude at its cut-off.

use super::HeightMap;
use super::fft::{Fft, size_for};
use rustfft::num_complex::Complex64;
use std::f64::consts::{LN_2, PI};

/// Columns are taken this many at a time, so that each cache line is used whole.
const BLOCK: usize = 16;

/// For a kernel with up to this many points on each side, a plain sum is quicker than two
/// transforms.
const SHORT_KERNEL: usize = 20;

/// Smooths lines of one length. It takes the values beyond their ends as zero.
enum Smoother {
    /// The weights, from the centre outwards.
    Summed(Vec<f64>),
    Transformed(Box<[Fft; 2]>, Vec<f64>),
}

impl Smoother {
    /// `cutoff` is in points. The kernel ends one cut-off from its centre, at 6·10⁻⁷ of its peak.
    fn new(length: usize, cutoff: f64) -> Self {
        let half = (cutoff.ceil() as usize).min(length - 1);
        let weights = (0..=half).map(|k| (-(PI * k as f64 / cutoff).powi(2) / LN_2).exp());
        if half <= SHORT_KERNEL {
            return Self::Summed(weights.collect());
        }
        let size = size_for(length + half);
        let (mut forward, mut line) = (Fft::forward(size), vec![Complex64::ZERO; size]);
        for (k, weight) in weights.enumerate() {
            line[k].re = weight;
            line[(size - k) % size].re = weight;
        }
        forward.run(&mut line);
        let gains = line.iter().map(|gain| gain.re / size as f64).collect();
        Self::Transformed(Box::new([forward, Fft::inverse(size)]), gains)
    }

    fn smooth(&mut self, lines: &mut [f64], length: usize) {
        match self {
            Self::Summed(weights) => {
                let half = weights.len() - 1;
                let mut padded = vec![0.0; length + 2 * half];
                for line in lines.chunks_mut(length) {
                    padded[half..half + length].copy_from_slice(line);
                    for (k, weight) in weights.iter().enumerate().skip(1) {
                        let pairs = padded[half - k..].iter().zip(&padded[half + k..]);
                        (line.iter_mut().zip(pairs))
                            .for_each(|(z, (left, right))| *z += weight * (left + right));
                    }
                }
            }
            Self::Transformed(ffts, gains) => {
                let mut line = vec![Complex64::ZERO; gains.len()];
                // Each transform takes two lines, one as its real part and one as its imaginary
                // part.
                for pair in lines.chunks_mut(2 * length) {
                    let (first, second) = pair.split_at_mut(length);
                    line.fill(Complex64::ZERO);
                    (line.iter_mut().zip(&*first)).for_each(|(value, z)| value.re = *z);
                    (line.iter_mut().zip(&*second)).for_each(|(value, z)| value.im = *z);
                    ffts[0].run(&mut line);
                    (line.iter_mut().zip(&*gains)).for_each(|(value, gain)| *value *= gain);
                    ffts[1].run(&mut line);
                    (line.iter().zip(first)).for_each(|(value, z)| *z = value.re);
                    (line.iter().zip(second)).for_each(|(value, z)| *z = value.im);
                }
            }
        }
    }
}

/// Returns the Gaussian-weighted mean round each measured point, and NaN at each gap.
///
/// The weights are normalised over the measured points, so edges and gaps do not pull the mean
/// towards zero.
pub fn smoothed(map: &HeightMap, cutoff_um: f64) -> Vec<f64> {
    let (nx, ny) = (map.nx, map.ny);
    let (mut along, mut across) = (
        Smoother::new(nx, cutoff_um / map.dx_um),
        Smoother::new(ny, cutoff_um / map.dy_um),
    );
    // Without gaps the weights are a product of one row's and one column's.
    let (mut row_weights, mut column_weights) = (vec![1.0; nx], vec![1.0; ny]);
    along.smooth(&mut row_weights, nx);
    across.smooth(&mut column_weights, ny);
    let mut smooth = |gain: f64, offset: f64| {
        let value = |&z: &f64| if z.is_nan() { 0.0 } else { gain * z + offset };
        let mut field: Vec<f64> = map.z_um.iter().map(value).collect();
        along.smooth(&mut field, nx);
        if let Smoother::Summed(weights) = &across {
            // Summing whole rows saves copying the columns into lines.
            let mut sums = field.clone();
            for (j, sum) in sums.chunks_mut(nx).enumerate() {
                for other in (j.saturating_sub(weights.len() - 1)..(j + weights.len()).min(ny))
                    .filter(|&other| other != j)
                {
                    let weight = weights[other.abs_diff(j)];
                    sum.iter_mut()
                        .zip(&field[other * nx..])
                        .for_each(|(sum, z)| *sum += weight * z);
                }
            }
            return sums;
        }
        let mut columns = vec![0.0; BLOCK.min(nx) * ny];
        for start in (0..nx).step_by(BLOCK).filter(|_| ny > 1) {
            let width = BLOCK.min(nx - start);
            for (j, row) in field.chunks(nx).enumerate() {
                (0..width).for_each(|i| columns[i * ny + j] = row[start + i]);
            }
            across.smooth(&mut columns[..width * ny], ny);
            for (j, row) in field.chunks_mut(nx).enumerate() {
                (0..width).for_each(|i| row[start + i] = columns[i * ny + j]);
            }
        }
        field
    };
    let mut sums = smooth(1.0, 0.0);
    if map.z_um.iter().any(|z| z.is_nan()) {
        let weights = smooth(0.0, 1.0);
        for ((sum, weight), z) in sums.iter_mut().zip(weights).zip(&map.z_um) {
            *sum = if z.is_nan() { *z } else { *sum / weight };
        }
    } else {
        for (row, column_weight) in sums.chunks_mut(nx).zip(column_weights) {
            (row.iter_mut().zip(&row_weights))
                .for_each(|(sum, weight)| *sum /= weight * column_weight);
        }
    }
    sums
}
