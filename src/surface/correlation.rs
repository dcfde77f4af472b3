//! How far a surface stays like itself: Sal and Str.

use super::HeightMap;
use super::fft::size_for;
use super::transform::Transform;
use std::borrow::Cow;
use std::f64::consts::PI;

const THRESHOLD: f64 = 0.2;
const DIRECTIONS: usize = 360;

/// The distances in µm at which the autocorrelation falls to the threshold.
#[derive(Debug, Clone, Copy, Default)]
pub struct Decay {
    /// The distance in the direction that decays soonest, which is Sal.
    pub shortest: Option<f64>,
    /// The distance in the direction that decays last. It is `None` if some direction does not
    /// decay within half the map.
    pub longest: Option<f64>,
    /// Whether a large map was measured whole with points left out, and not in its middle alone.
    thinned: bool,
}

impl Decay {
    /// Measures the decay in 360 directions, to the threshold of 0.2 that ISO 25178 uses. A large
    /// map is measured in its middle, and again as a thinned whole if the decay there is long.
    pub fn of(map: &HeightMap) -> Self {
        let middle = map.middle();
        let near = Self::of_patch(&middle);
        let is_short = |um: f64| um < 0.02 * middle.nx as f64 * middle.dx_um;
        if middle.z_um.len() == map.z_um.len() || near.shortest.is_some_and(is_short) {
            return near;
        }
        Self {
            thinned: true,
            ..Self::of_patch(&map.thinned())
        }
    }

    /// Returns the part of `map` on which the decay was measured.
    pub fn patch<'a>(&self, map: &'a HeightMap) -> Cow<'a, HeightMap> {
        if self.thinned {
            map.thinned()
        } else {
            map.middle()
        }
    }

    /// Tries short lags first. Most surfaces decay within them, and they need so little padding
    /// that they take under half the time.
    fn of_patch(map: &HeightMap) -> Self {
        let whole = (map.nx / 2, map.ny / 2);
        let spare = |count: usize| (size_for(count + count / 16) - count).min(count / 2);
        let short = (spare(map.nx), spare(map.ny));
        match Self::within(map, short) {
            found if found.longest.is_some() || short == whole => found,
            _ => Self::within(map, whole),
        }
    }

    /// Looks for the decay at lags of up to this many points in x and in y.
    fn within(map: &HeightMap, lags: (usize, usize)) -> Self {
        let (nx, ny, rows) = (map.nx, map.ny, lags.1 + 1);
        let (count, sum) = map
            .heights()
            .fold((0.0, 0.0), |(count, sum), z| (count + 1.0, sum + z));
        let padded = (nx + lags.0, ny + lags.1);
        let correlate = |gain: f64, offset: f64| {
            let known = |i: usize, j: usize| match map.z_um[j * nx + i] {
                z if z.is_nan() => 0.0,
                z => gain * z + offset,
            };
            Transform::of((nx, ny), padded, known).correlation(None, rows)
        };
        let products = correlate(1.0, -sum / count);
        let overlaps = (count < (nx * ny) as f64).then(|| correlate(0.0, 1.0));
        let width = products.len() / rows;
        // Each lag is the mean over the pairs of points that it has.
        let at = |i: isize, j: usize| {
            let k = j.min(rows - 1) * width + i.rem_euclid(width as isize) as usize;
            let whole = nx.saturating_sub(i.unsigned_abs()) * ny.saturating_sub(j);
            products[k]
                / overlaps
                    .as_ref()
                    .map_or(whole as f64, |overlaps| overlaps[k])
                    .max(0.5)
        };
        let between = |x: f64, y: f64| {
            let (i, j, right, up) = (x.floor() as isize, y as usize, x - x.floor(), y.fract());
            let row = |j: usize| at(i, j) * (1.0 - right) + at(i + 1, j) * right;
            (row(j) * (1.0 - up) + row(j + 1) * up) / at(0, 0)
        };
        let decay = |direction: usize| {
            let (sin, cos) = (PI * direction as f64 / DIRECTIONS as f64).sin_cos();
            let (across, up) = (cos / map.dx_um, sin / map.dy_um);
            let step = 0.25 / across.abs().max(up);
            let is_inside =
                |um: &f64| um * across.abs() <= lags.0 as f64 && um * up <= lags.1 as f64;
            let mut last = 1.0;
            (1..)
                .map(|k| f64::from(k) * step)
                .take_while(is_inside)
                .find_map(|um| {
                    let before = std::mem::replace(&mut last, between(um * across, um * up));
                    (last <= THRESHOLD).then(|| um - step * (THRESHOLD - last) / (before - last))
                })
        };
        let lengths: Vec<Option<f64>> = (0..if ny > 1 { DIRECTIONS } else { 1 })
            .map(decay)
            .collect();
        let found = || lengths.iter().flatten().copied();
        Self {
            shortest: found().reduce(f64::min),
            longest: found()
                .reduce(f64::max)
                .filter(|_| found().count() == DIRECTIONS),
            thinned: false,
        }
    }
}
