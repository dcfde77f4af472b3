//! The lower envelope of parallel passes, one row at a time.
//!
//! Each pass leaves `profile(x) + offset(y)`. Its profile is computed once, and a row is then an
//! add and a minimum per nearby pass, in `f32` loops that the compiler turns into SIMD.

use super::{Grid, RowSink};

pub trait Passes {
    /// Pass `j` runs along `y = j·step`.
    fn step(&self) -> f64;
    /// No pass shapes the surface further than this from its centre line.
    fn reach(&self) -> f64;
    fn profile(&self, pass: i64, x: f64) -> f64;
    fn offset(&self, from_centre_line: f64) -> f64;
    /// The value where no pass cuts.
    fn uncut(&self) -> f64;
    /// Turns a finished row of sums into heights.
    fn to_heights(&self, row: &mut [f32]);

    /// The most passes that can shape one row.
    fn nearby(&self) -> usize {
        (2.0 * self.reach() / self.step()).ceil() as usize + 1
    }
}

/// Holds one profile per nearby pass, so the caller should check [`Passes::nearby`].
pub fn rows(passes: &impl Passes, grid: &Grid, sink: RowSink) {
    let (step, reach, slots) = (passes.step(), passes.reach(), passes.nearby());
    let mut profiles = vec![0f32; slots * grid.nx];
    let mut held = vec![None; slots];
    let mut row = vec![0f32; grid.nx];
    for j in 0..grid.ny {
        let y = grid.y(j);
        row.fill(passes.uncut() as f32);
        for pass in ((y - reach) / step).ceil() as i64..=((y + reach) / step).floor() as i64 {
            let slot = pass.rem_euclid(slots as i64) as usize;
            let profile = &mut profiles[slot * grid.nx..][..grid.nx];
            if held[slot].replace(pass) != Some(pass) {
                for (i, value) in profile.iter_mut().enumerate() {
                    *value = passes.profile(pass, grid.x(i)) as f32;
                }
            }
            let offset = passes.offset(y - pass as f64 * step) as f32;
            for (lowest, value) in row.iter_mut().zip(profile) {
                // Unlike `f32::min`, this is one SIMD instruction in wasm.
                let cut = *value + offset;
                *lowest = if cut < *lowest { cut } else { *lowest };
            }
        }
        passes.to_heights(&mut row);
        sink(&row);
    }
}
