//! The Gaussian filter of ISO 16610-21 and -61, which passes half the amplitude at its cut-off.

use super::HeightMap;
use super::fft::Fft;
use rustfft::num_complex::Complex64;
use std::f64::consts::{LN_2, PI};

/// The weighted mean round each measured point.
///
/// Weights are renormalised over the measured points, so edges and gaps do not pull the mean
/// to zero. Heights and weights ride through each transform as one complex number.
pub fn smoothed(map: &HeightMap, cutoff_um: f64) -> Vec<f64> {
    let weighted = |&z: &f64| match z.is_nan() {
        true => Complex64::ZERO,
        false => Complex64::new(z, 1.0),
    };
    let mut field: Vec<Complex64> = map.z_um.iter().map(weighted).collect();
    let rows = (0..map.ny).map(|j| j * map.nx);
    smooth_lines(&mut field, rows, 1, map.nx, cutoff_um / map.dx_um);
    smooth_lines(&mut field, 0..map.nx, map.nx, map.ny, cutoff_um / map.dy_um);
    let mean = |(sum, z): (&Complex64, &f64)| if z.is_nan() { *z } else { sum.re / sum.im };
    field.iter().zip(&map.z_um).map(mean).collect()
}

/// `cutoff` is in points. The kernel ends one cut-off from its centre, at 6·10⁻⁷ of its peak.
fn smooth_lines(
    field: &mut [Complex64],
    starts: impl Iterator<Item = usize>,
    stride: usize,
    length: usize,
    cutoff: f64,
) {
    let half = (cutoff.ceil() as usize).min(length - 1);
    let size = (length + half).next_power_of_two();
    let (mut forward, mut inverse) = (Fft::forward(size), Fft::inverse(size));
    let mut kernel = vec![Complex64::ZERO; size];
    for k in 0..=half {
        kernel[k].re = (-(PI * k as f64 / cutoff).powi(2) / LN_2).exp();
        kernel[(size - k) % size] = kernel[k];
    }
    forward.run(&mut kernel);
    let mut line = vec![Complex64::ZERO; size];

    for start in starts {
        for (k, value) in line[..length].iter_mut().enumerate() {
            *value = field[start + k * stride];
        }
        line[length..].fill(Complex64::ZERO);
        forward.run(&mut line);
        (line.iter_mut().zip(&kernel)).for_each(|(value, gain)| *value *= gain.re);
        inverse.run(&mut line);
        for (k, value) in line[..length].iter().enumerate() {
            field[start + k * stride] = *value;
        }
    }
}
