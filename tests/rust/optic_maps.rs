//! Maps of optics, made from formulas.

use crate::support::*;
use cusplab::{HeightMap, OpticOptions, OpticResults};
use serde_json::Value;

pub const RADIUS: f64 = 24.3;

/// Gives a seeded stream of numbers from a normal distribution.
pub fn noise(seed: u64) -> impl FnMut() -> f64 {
    let mut state = 0x9E37_79B9_7F4A_7C15u64.wrapping_mul(seed + 1);
    move || {
        let uniform = |_| {
            state = state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            (state >> 11) as f64 / (1u64 << 53) as f64
        };
        (0..12).map(uniform).sum::<f64>() - 6.0
    }
}

/// A square map that is `width` mm across, of heights in nm at x and y from its middle point.
pub fn map_of(points: usize, width: f64, mut nm: impl FnMut(f64, f64) -> f64) -> HeightMap {
    let spacing = width / (points - 1) as f64;
    let place = |index: usize| (index as f64 - (points / 2) as f64) * spacing;
    HeightMap {
        nx: points,
        ny: points,
        dx_um: 1e3 * spacing,
        dy_um: 1e3 * spacing,
        z_um: (0..points * points)
            .map(|k| 1e-3 * nm(place(k % points), place(k / points)))
            .collect(),
    }
}

/// A map of 257 × 257 points on a round, an annular or a gapped aperture. The last has a large gap,
/// and has lost 6 % of its other points.
pub fn on_aperture(kind: &str, mut nm: impl FnMut(f64, f64) -> f64) -> HeightMap {
    map_of(257, 51.2, |x, y| {
        let [column, row] = [x, y].map(|mm| (mm / 0.2 + 128.5) as usize);
        let is_gap = match kind {
            "annular" => x.hypot(y) < 0.35 * RADIUS,
            "gapped" => {
                (x - 10.0).hypot(y - 5.0) < 3.0
                    || (column * 7919 + row * 104_729 + column * row * 31) % 101 < 6
            }
            _ => false,
        };
        if is_gap || x.hypot(y) > RADIUS {
            f64::NAN
        } else {
            nm(x, y)
        }
    })
}

pub const APERTURES: [&str; 3] = ["round", "annular", "gapped"];

pub fn options(value: Value) -> OpticOptions {
    OpticOptions::from_value(&value).unwrap()
}

pub fn measure(map: &HeightMap, given: Value) -> OpticResults {
    cusplab::measure_optic(map, &options(given), None).unwrap()
}

pub fn measure_for(map: &HeightMap, given: Value, case: &Value) -> cusplab::Result<OpticResults> {
    cusplab::measure_optic(map, &options(given), Some(&open(case)))
}
