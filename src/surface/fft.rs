//! Fourier transforms of a power of two, or three times one. rustfft's planner would bring every
//! other size's code into the page's download, so only a build with SIMD takes it.

use rustfft::FftDirection;
use rustfft::algorithm::Radix4;
use rustfft::algorithm::butterflies::{Butterfly6, Butterfly12};
use rustfft::num_complex::Complex64;
use std::sync::Arc;

/// The least size that holds `count` values.
pub fn size_for(count: usize) -> usize {
    match count.next_power_of_two() {
        size if size >= 16 && 4 * count <= 3 * size => size / 4 * 3,
        size => size,
    }
}

pub struct Fft {
    plan: Arc<dyn rustfft::Fft<f64>>,
    scratch: Vec<Complex64>,
}

impl Fft {
    fn new(size: usize, direction: FftDirection) -> Self {
        #[cfg(target_feature = "simd128")]
        if let Ok(mut planner) = rustfft::FftPlannerWasmSimd::new() {
            return Self::of(planner.plan_fft(size, direction));
        }
        let plan = match size.trailing_zeros() {
            _ if size.is_power_of_two() => Radix4::new(size, direction),
            twos if twos % 2 == 1 => {
                Radix4::new_with_base(twos / 2, Arc::new(Butterfly6::new(direction)))
            }
            twos => Radix4::new_with_base(twos / 2 - 1, Arc::new(Butterfly12::new(direction))),
        };
        Self::of(Arc::new(plan))
    }

    fn of(plan: Arc<dyn rustfft::Fft<f64>>) -> Self {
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
