//! Fourier transforms whose size is a power of two, or three times a power of two. rustfft's
//! planner would bring the code for every other size into the page's download, so only a build with
//! SIMD uses the planner.

use rustfft::FftDirection;
use rustfft::algorithm::Radix4;
use rustfft::algorithm::butterflies::{Butterfly6, Butterfly12};
use rustfft::num_complex::Complex64;
use std::sync::Arc;

/// Returns the least size of transform that holds `count` values.
pub fn size_for(count: usize) -> usize {
    match count.next_power_of_two() {
        size if size >= 16 && 4 * count <= 3 * size => size / 4 * 3,
        size => size,
    }
}

/// A planned transform of one size and direction, with its working memory.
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

    /// Plans a forward transform. `size` must be one that [`size_for`] gives.
    pub fn forward(size: usize) -> Self {
        Self::new(size, FftDirection::Forward)
    }

    /// Plans an inverse transform, which does not divide its result by the size.
    pub fn inverse(size: usize) -> Self {
        Self::new(size, FftDirection::Inverse)
    }

    /// Transforms `line` in place. It may hold several lines of the planned size, end to end.
    pub fn run(&mut self, line: &mut [Complex64]) {
        self.plan.process_with_scratch(line, &mut self.scratch);
    }
}
