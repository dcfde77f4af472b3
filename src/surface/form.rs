//! Levelling: takes the mean or the least-squares plane out of a map.

use super::HeightMap;
use nalgebra::{Matrix2, Vector2};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Level {
    #[default]
    Mean,
    Plane,
}

/// Needs at least one measured point.
pub fn remove(map: &mut HeightMap, level: Level) {
    let count = map.heights().count() as f64;
    let mean = map.heights().sum::<f64>() / count;
    map.z_um.iter_mut().for_each(|z| *z -= mean);
    if level == Level::Mean {
        return;
    }
    // Coordinates from 0 to 1 keep a long, narrow map well conditioned.
    let (nx, ny) = (map.nx, map.ny);
    let place = |k: usize| Vector2::new((k % nx) as f64 / nx as f64, (k / nx) as f64 / ny as f64);
    let measured = || map.z_um.iter().enumerate().filter(|(_, z)| !z.is_nan());
    let centre = measured().map(|(k, _)| place(k)).sum::<Vector2<f64>>() / count;
    let (mut spread, mut trend) = (Matrix2::zeros(), Vector2::zeros());
    for (k, z) in measured() {
        let offset = place(k) - centre;
        spread += offset * offset.transpose();
        trend += offset * *z;
    }
    // Points on one line, such as a profile, have no slope across it. The ridge picks zero.
    spread += Matrix2::identity() * 1e-14 * spread.trace();
    let slope = spread.try_inverse().unwrap_or_default() * trend;
    for (k, z) in map.z_um.iter_mut().enumerate() {
        *z -= slope.dot(&(place(k) - centre));
    }
}
