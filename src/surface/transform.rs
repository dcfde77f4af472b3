//! The two-dimensional Fourier transform of real values, of which half is kept.

use super::fft::{Fft, size_for};
use rustfft::num_complex::Complex64;

/// Rows are taken this many at a time, so that each cache line is used whole.
const BLOCK: usize = 8;

/// The spectrum of a real array. Only half is stored, since the other half mirrors it.
pub struct Transform {
    /// The size of the transform along x, after padding.
    pub width: usize,
    /// The size of the transform along y, after padding.
    pub height: usize,
    /// The bins, column by column: `bins[u·height + v]`, for `u` from 0 to `width/2`.
    pub bins: Vec<Complex64>,
}

impl Transform {
    /// Transforms the `nx × ny` values `value(i, j)`, padded with zeros to at least the size
    /// `least`.
    pub fn of(
        (nx, ny): (usize, usize),
        least: (usize, usize),
        value: impl Fn(usize, usize) -> f64,
    ) -> Self {
        let (width, height) = (size_for(least.0), size_for(least.1));
        let mut bins = vec![Complex64::ZERO; (width / 2 + 1) * height];
        let (mut fft, mut lines) = (Fft::forward(width), Vec::new());
        for start in (0..ny).step_by(BLOCK) {
            let rows = BLOCK.min(ny - start);
            lines.clear();
            // Each transform takes two rows, one as its real part and one as its imaginary part.
            for j in (start..start + rows).step_by(2) {
                lines.extend((0..nx).map(|i| {
                    Complex64::new(value(i, j), if j + 1 < ny { value(i, j + 1) } else { 0.0 })
                }));
                lines.resize(lines.len() + width - nx, Complex64::ZERO);
            }
            fft.run(&mut lines);
            for (u, column) in bins.chunks_mut(height).enumerate() {
                for (line, pair) in lines
                    .chunks(width)
                    .zip(column[start..start + rows].chunks_mut(2))
                {
                    let (own, mirrored) =
                        (line[u], line[if u == 0 { 0 } else { width - u }].conj());
                    let parted = [
                        0.5 * (own + mirrored),
                        Complex64::new(0.0, -0.5) * (own - mirrored),
                    ];
                    pair.copy_from_slice(&parted[..pair.len()]);
                }
            }
        }
        Fft::forward(height).run(&mut bins);
        Self {
            width,
            height,
            bins,
        }
    }

    /// Returns the bin at any pair of whole frequencies, which may be negative.
    pub fn bin(&self, u: isize, v: isize) -> Complex64 {
        let wrap = |k: isize, size: usize| match k as usize {
            inside if inside < size => inside,
            _ => k.rem_euclid(size as isize) as usize,
        };
        match wrap(u, self.width) <= self.width / 2 {
            true => self.bins[wrap(u, self.width) * self.height + wrap(v, self.height)],
            false => self.bins[wrap(-u, self.width) * self.height + wrap(-v, self.height)].conj(),
        }
    }

    /// Returns the first `rows` rows of `Σ this(p + lag)·other(p)`, each `width` long. Without
    /// `other`, that is the autocorrelation. Lags wrap round.
    pub fn correlation(mut self, other: Option<&Self>, rows: usize) -> Vec<f64> {
        let (width, height) = (self.width, self.height);
        let scale = 1.0 / (width * height) as f64;
        for (k, bin) in self.bins.iter_mut().enumerate() {
            *bin *= other.map_or(*bin, |other| other.bins[k]).conj() * scale;
        }
        Fft::inverse(height).run(&mut self.bins);
        let (mut fft, mut line) = (Fft::inverse(width), vec![Complex64::ZERO; width]);
        let mut values = Vec::with_capacity((rows + 1) * width);
        for j in (0..rows).step_by(2) {
            for (u, column) in self.bins.chunks(height).enumerate() {
                let (first, second) = (column[j], column[(j + 1).min(height - 1)]);
                line[if u == 0 { 0 } else { width - u }] =
                    first.conj() + Complex64::I * second.conj();
                line[u] = first + Complex64::I * second;
            }
            fft.run(&mut line);
            values.extend(line.iter().map(|value| value.re));
            values.extend(line.iter().map(|value| value.im));
        }
        values.truncate(rows * width);
        values
    }
}
