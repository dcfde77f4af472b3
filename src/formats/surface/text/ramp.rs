//! Lines of numbers that go up or down in even steps, as the axes of a matrix do.

/// Returns the mean step of a line, and the furthest that any number lies from even steps.
pub fn ramp(line: &[f64]) -> (f64, f64) {
    let step = (line[line.len() - 1] - line[0]) / (line.len() - 1) as f64;
    let off = |(k, value): (usize, &f64)| (value - line[0] - k as f64 * step).abs();
    (
        step,
        line.iter()
            .enumerate()
            .map(off)
            .map(|off| if off.is_nan() { f64::INFINITY } else { off })
            .fold(0.0, f64::max),
    )
}

/// Returns whether a line goes up or down in steps that are about even.
pub fn rises_evenly(line: &[f64]) -> bool {
    line.len() > 1 && ramp(line).0.is_normal() && ramp(line).1 <= 0.75 * ramp(line).0.abs()
}
