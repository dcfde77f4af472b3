//! Numbers that instruments write where they measured nothing.

use crate::geometry::extent;
use crate::units::trimmed;

/// Returns whether a number looks like a placeholder. It does if it is all nines or a power of ten
/// from 999 up, the limit of a type of integer, or larger than any height.
pub fn looks_like_one(value: f64) -> bool {
    const ENDS: [f64; 4] = [32_767.0, 32_768.0, 65_535.0, 65_536.0];
    let size = value.abs();
    let is_nines = || {
        let below = 10f64.powf(size.log10().round()) - size;
        (0.0..=1.0).contains(&below)
            && (below == 0.0 || (below.log10() - below.log10().round()).abs() < 1e-3)
    };
    size >= 999.0 && (size >= 2_147_483_640.0 || ENDS.contains(&size) || is_nines())
}

/// Turns placeholders into gaps, if they lie far from the other heights. Returns a note for the
/// user if there were any.
pub fn blank_out(heights: &mut [f64]) -> Option<String> {
    let (lowest, highest) = extent(
        heights
            .iter()
            .copied()
            .filter(|&z| z.is_finite() && !looks_like_one(z)),
    );
    let is_far = |z: f64| lowest <= highest && (lowest - z).max(z - highest) > highest - lowest;
    let (mut count, mut example) = (0, 0.0);
    for z in heights
        .iter_mut()
        .filter(|z| z.is_finite() && looks_like_one(**z) && is_far(**z))
    {
        (count, example, *z) = (count + 1, *z, f64::NAN);
    }
    (count > 0).then(|| {
        format!(
            "{count} heights such as {} are taken for points that were not measured.",
            trimmed(example, 10)
        )
    })
}
