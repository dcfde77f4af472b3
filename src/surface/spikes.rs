//! Dust, and the false heights that an interferometer gives at a steep place.

use super::HeightMap;
use super::material::MaterialCurve;
use crate::geometry::middle_value;

/// A spike lies at least this many spreads from the median, and half as far from its neighbours.
/// The spread is that of the middle 80 % of the heights. For Gaussian noise, the distance is over
/// six standard deviations.
const APART: f64 = 2.5;
/// If more than this share of the points lie so far out, they are the surface itself.
const MOST_SHARE: f64 = 0.02;

/// Returns the indices of the spikes in a map that is levelled and filtered.
pub fn find(map: &HeightMap, curve: &MaterialCurve) -> Vec<usize> {
    let (middle, apart) = (
        curve.at(0.5),
        (APART * (curve.at(0.1) - curve.at(0.9))).max(1e-6),
    );
    let most = (MOST_SHARE * map.z_um.len() as f64) as usize + 1;
    let far: Vec<usize> = (0..map.z_um.len())
        .filter(|&k| (map.z_um[k] - middle).abs() > apart)
        .take(most + 1)
        .collect();
    let reach = if map.is_areal() { 3 } else { 7 };
    let near = |at: usize, count: usize| at.saturating_sub(reach)..(at + reach + 1).min(count);
    let is_narrow = |&k: &usize| {
        let rows = near(k / map.nx, map.ny)
            .flat_map(|j| &map.z_um[j * map.nx..][near(k % map.nx, map.nx)]);
        let round_it: Vec<f64> = rows.copied().filter(|z| !z.is_nan()).collect();
        (map.z_um[k] - middle_value(round_it)).abs() > 0.5 * apart
    };
    if far.len() > most {
        Vec::new()
    } else {
        far.into_iter().filter(is_narrow).collect()
    }
}
