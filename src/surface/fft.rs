//! Fourier transforms of a power-of-two size. rustfft's planner would bring every other size's
//! code into the download.

use rustfft::algorithm::Radix4;
use rustfft::num_complex::Complex64;
use rustfft::{Fft as _, FftDirection};

pub struct Fft {
    plan: Radix4<f64>,
    scratch: Vec<Complex64>,
}

impl Fft {
    fn new(size: usize, direction: FftDirection) -> Self {
        let plan = Radix4::new(size, direction);
        let scratch = vec![Complex64::ZERO; plan.get_inplace_scratch_len()];
        Self { plan, scratch }
    }

    pub fn forward(size: usize) -> Self {
        Self::new(size, FftDirection::Forward)
    }

    /// It does not divide by the size.
    pub fn inverse(size: usize) -> Self {
        Self::new(size, FftDirection::Inverse)
    }

    pub fn run(&mut self, line: &mut [Complex64]) {
        self.plan.process_with_scratch(line, &mut self.scratch);
    }
}
