//! The lower envelope of parallel passes, one row at a time.
//!
//! Each pass leaves `profile(x) + offset(y)`. Its profile is computed once, and a row is then an
//! add and a minimum per nearby pass, in `f32` loops that the compiler turns into SIMD.

use super::{Grid, RowSink};

/// As many points as stay in registers while all the passes go over them.
const STRIP: usize = 32;
pub type Strip = [f32; STRIP];

pub trait Passes {
    /// Pass `j` runs along `y = j·step`.
    fn step(&self) -> f64;
    /// No pass shapes the surface further than this from its centre line.
    fn reach(&self) -> f64;
    /// A function of x. It may give infinity for anything above the ceiling.
    fn profile(&self, pass: i64) -> impl Fn(f64) -> f64;
    fn offset(&self, from_centre_line: f64) -> f64;
    /// No sum on the surface is higher. It is the value where no pass cuts.
    fn ceiling(&self) -> f64;
    fn sums_to_heights(&self) -> impl Fn(Strip) -> Strip;

    /// The most passes that can shape one row.
    fn nearby(&self) -> usize {
        (2.0 * self.reach() / self.step()).ceil() as usize + 1
    }
}

/// Unlike `f32::min`, this is one SIMD instruction in wasm.
pub fn lower(a: f32, b: f32) -> f32 {
    if b < a { b } else { a }
}

/// Holds one profile per nearby pass, so the caller should check [`Passes::nearby`].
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
