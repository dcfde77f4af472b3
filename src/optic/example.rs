//! A synthetic measurement of an optic, to try the page with.

use crate::geometry::noise::Noise;
use crate::part::Boundary;
use crate::surface::{Grid, HeightMap};
use nalgebra::Vector2;
use std::f64::consts::TAU;

const POINTS: usize = 321;

/// Makes the map of a mirror with this outline, or else of one that is 50 mm across. It holds
/// astigmatism, a little coma, rings and noise, and no design.
pub fn of(outline: Option<Boundary>) -> HeightMap {
    let outline = outline.unwrap_or(Boundary::new(25.0, Vector2::repeat(f64::MAX)));
    let (spacing, mut noise) = (2.0 / (POINTS - 11) as f64, Noise::new(10_110));
    let height = |k: usize| {
        let at = Vector2::new(k % POINTS, k / POINTS)
            .map(|i| spacing * (i as f64 - (POINTS / 2) as f64));
        let (r, angle) = (at.norm(), at.y.atan2(at.x));
        let nm = 90.0 * r * r * (2.0 * angle - 1.0).cos()
            + 8.0 * (3.0 * r * r - 2.0) * at.y
            + 9.0 * (TAU * 9.0 * r).cos()
            + 0.8 * noise.normal();
        if outline.holds(outline.rim * at, 0.0) {
            1e-3 * nm
        } else {
            f64::NAN
        }
    };
    let spacing_um = 1e3 * outline.rim * spacing;
    Grid::new(POINTS, POINTS, spacing_um, spacing_um)
        .with_heights((0..POINTS * POINTS).map(height).collect())
}
