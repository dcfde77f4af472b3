//! The lower envelope of parallel passes, one row at a time.
//!
//! Each pass leaves `profile(x) + offset(y)`. Its profile is computed once, and a row is then an
//! add and a minimum per nearby pass, in `f32` loops that the compiler turns into SIMD.

use super::{Grid, RowSink};

/// This many points stay in the processor's registers while all the passes go over them.
const STRIP: usize = 32;
/// A run of neighbouring points in one row, which are worked out together.
pub type Strip = [f32; STRIP];

/// Parallel passes along x. Each gives the sum `profile(x) + offset(y)`, and the least sum at a
/// point decides the height there. Lengths are in µm.
pub trait Passes {
    /// Returns the distance between passes. Pass `j` runs along `y = j·step`.
    fn step(&self) -> f64;
    /// Returns the furthest from its centre line that a pass can shape the surface.
    fn reach(&self) -> f64;
    /// Returns the part of a pass's sum that depends on x. It may give infinity in place of
    /// anything above the ceiling.
    fn profile(&self, pass: i64) -> impl Fn(f64) -> f64;
    /// Returns the part of the sum that depends on the distance from the pass's centre line.
    fn offset(&self, from_centre_line: f64) -> f64;
    /// Returns the sum where no pass cuts. No sum on the surface is higher.
    fn ceiling(&self) -> f64;
    /// Returns the function that turns the least sums into heights.
    fn sums_to_heights(&self) -> impl Fn(Strip) -> Strip;

    /// Returns the most passes that can shape one row.
    fn nearby(&self) -> usize {
        (2.0 * self.reach() / self.step()).ceil() as usize + 1
    }
}

/// Returns the lower of two numbers. Unlike `f32::min`, this is one SIMD instruction in wasm.
pub fn lower(a: f32, b: f32) -> f32 {
    if b < a { b } else { a }
}

/// Sends the surface that the passes leave to `sink`, row by row. It keeps one profile in memory
/// for each nearby pass, so the caller should first check [`Passes::nearby`].
pub fn rows(passes: &impl Passes, grid: &Grid, sink: RowSink) {
    let (step, reach, slots) = (passes.step(), passes.reach(), passes.nearby());
    let (ceiling, to_heights) = (passes.ceiling() as f32, passes.sums_to_heights());
    let strips = grid.nx.div_ceil(STRIP);
    let mut profiles = vec![[0f32; STRIP]; slots * strips];
    let mut floors = vec![0f32; slots * strips];
    let mut held = vec![None; slots];
    let mut row = vec![[0f32; STRIP]; strips];
    let mut cutting: Vec<(usize, f32)> = Vec::new();
    for j in 0..grid.ny {
        let y = grid.y(j);
        cutting.clear();
        for pass in ((y - reach) / step).ceil() as i64..=((y + reach) / step).floor() as i64 {
            let slot = pass.rem_euclid(slots as i64) as usize;
            if held[slot].replace(pass) != Some(pass) {
                let profile = passes.profile(pass);
                for k in 0..strips {
                    let mut floor = f32::INFINITY;
                    for (i, value) in profiles[slot * strips + k].iter_mut().enumerate() {
                        *value = profile(grid.x(k * STRIP + i)) as f32;
                        floor = lower(floor, *value);
                    }
                    floors[slot * strips + k] = floor;
                }
            }
            cutting.push((slot * strips, passes.offset(y - pass as f64 * step) as f32));
        }
        for (k, strip) in row.iter_mut().enumerate() {
            let mut lowest = [ceiling; STRIP];
            for &(start, offset) in &cutting {
                if floors[start + k] + offset > ceiling {
                    continue;
                }
                for (lowest, value) in lowest.iter_mut().zip(&profiles[start + k]) {
                    *lowest = lower(*lowest, value + offset);
                }
            }
            *strip = to_heights(lowest);
        }
        sink(&row.as_flattened()[..grid.nx]);
    }
}
