//! The distance across curved marks, which are circles or a spiral round a centre that may lie far
//! off the map.
//!
//! Slopes point across the marks, so lines drawn along the slopes meet at the centre. That gives a
//! first guess. The centre is then moved until points at the same distance differ least in height.

use super::Place;
use super::fit::{self, Point};
use crate::geometry::extent;
use crate::geometry::solve::descend;
use crate::surface::HeightMap;
use crate::surface::filter::smoothed;
use nalgebra::{Matrix2, Vector2};
use std::f64::consts::TAU;

/// If their centre is more than this many times the map's size away, marks are straight on the map.
const FARTHEST: f64 = 1e5;
const POINTS: usize = 8000;
const BINS_PER_MARK: f64 = 8.0;

/// Marks that run round a centre, as circles or as one spiral.
#[derive(Debug, Clone, Copy)]
pub struct Rings {
    /// The centre, in µm from the middle of the patch.
    pub centre: Place,
    /// How far a mark moves outwards in one turn anticlockwise.
    lead: f64,
}

impl Rings {
    /// Returns the distance of a place across the marks, in µm. It is constant along one mark.
    pub fn across(&self, at: Place) -> f64 {
        // The spiral's seam lies behind the centre, as seen from the middle of the map.
        let (spoke, to_middle) = (at - self.centre, Place::new(1e-9, 0.0) - self.centre);
        let turn = if self.lead == 0.0 {
            0.0
        } else {
            to_middle.perp(&spoke).atan2(to_middle.dot(&spoke)) / TAU
        };
        spoke.norm() - self.lead * turn
    }

    /// Returns the sum of the squared differences between each height and the mean at its distance.
    fn scatter(&self, points: &[Point], pitch: f64) -> f64 {
        let places: Vec<f64> = points
            .iter()
            .map(|point| self.across(point.0) * BINS_PER_MARK / pitch)
            .collect();
        let (from, to) = extent(places.iter().copied());
        let mut bins = vec![(0.0, 0.0); (to - from) as usize + 2];
        // Each point is shared between two bins, so that the result changes smoothly.
        let shares = |place: f64| {
            [
                ((place - from) as usize, 1.0 - (place - from).fract()),
                ((place - from) as usize + 1, (place - from).fract()),
            ]
        };
        for (&place, point) in places.iter().zip(points) {
            shares(place).into_iter().for_each(|(bin, share)| {
                bins[bin] = (bins[bin].0 + share * point.1, bins[bin].1 + share)
            });
        }
        let mean = |place: f64| {
            shares(place)
                .iter()
                .map(|&(bin, share)| share * bins[bin].0 / f64::max(bins[bin].1, 1e-9))
                .sum::<f64>()
        };
        places
            .iter()
            .zip(points)
            .map(|(&place, point)| (point.1 - mean(place)).powi(2))
            .sum()
    }

    /// Fits the centre to a levelled map whose marks are about `pitch` apart. Returns `None` if the
    /// map has too few points, or its slopes give no centre.
    pub fn of(patch: &HeightMap, pitch: f64) -> Option<Self> {
        let (mut marks, size) = (
            patch.bridged(),
            (patch.nx as f64 * patch.dx_um).hypot(patch.ny as f64 * patch.dy_um),
        );
        let waviness = smoothed(&marks, 3.0 * pitch);
        marks
            .z_um
            .iter_mut()
            .zip(waviness)
            .for_each(|(z, wave)| *z -= wave);
        let all = fit::sample(&marks);
        let points: Vec<Point> = all
            .iter()
            .step_by(all.len().div_ceil(POINTS).max(1))
            .copied()
            .collect();
        (points.len() as f64 > 4.0 * BINS_PER_MARK * size / pitch).then_some(())?;
        let (angle, bend) = first_guess(
            &HeightMap {
                z_um: smoothed(&marks, 0.5 * pitch),
                ..marks
            },
            pitch,
            size,
        )?;
        let by_bend = |[angle, bend]: [f64; 2]| Self {
            centre: -Place::new(angle.cos(), angle.sin())
                / bend.abs().max(1.0 / (FARTHEST * size)).copysign(bend),
            lead: 0.0,
        };
        let start = by_bend([angle, bend]).centre;
        if start.norm() > size {
            let best = descend(
                [angle, bend],
                [0.3 * pitch / size, 2.0 * pitch / (size * size)],
                |at| by_bend(at).scatter(&points, pitch),
            );
            return Some(by_bend(best));
        }
        // Near the centre the marks may show as one spiral, so both hands are tried as well as
        // circles.
        let fitted = [0.0, pitch, -pitch].map(|lead| {
            let at = |centre: [f64; 2]| Self {
                centre: centre.into(),
                lead,
            };
            at(descend(start.into(), [0.25 * pitch; 2], |centre| {
                at(centre).scatter(&points, pitch)
            }))
        });
        fitted.into_iter().min_by(|a, b| {
            a.scatter(&points, pitch)
                .total_cmp(&b.scatter(&points, pitch))
        })
    }
}

/// The direction across the marks at the map's middle, and their curvature there.
fn first_guess(map: &HeightMap, pitch: f64, size: f64) -> Option<(f64, f64)> {
    let side =
        |spacing: f64, count: usize| ((1.5 * pitch / spacing) as usize).min(count / 4).max(2);
    let (wide, tall) = (side(map.dx_um, map.nx), side(map.dy_um, map.ny));
    let columns = map.nx.div_ceil(wide);
    let mut blocks = vec![(Matrix2::zeros(), Place::zeros(), 0.0); columns * map.ny.div_ceil(tall)];
    for (j, i) in (1..map.ny - 1).flat_map(|j| (1..map.nx - 1).map(move |i| (j, i))) {
        let (k, z) = (j * map.nx + i, &map.z_um);
        let slope = Vector2::new(
            (z[k + 1] - z[k - 1]) / map.dx_um,
            (z[k + map.nx] - z[k - map.nx]) / map.dy_um,
        );
        if !slope.sum().is_nan() {
            let (block, weight) = (
                &mut blocks[j / tall * columns + i / wide],
                slope.norm_squared(),
            );
            *block = (
                block.0 + slope * slope.transpose(),
                block.1 + weight * super::place(map, k),
                block.2 + weight,
            );
        }
    }
    // Each block gives the direction of its slopes, weighted by how well they agree on it.
    let lines: Vec<_> = blocks
        .iter()
        .filter(|block| block.2 > 0.0)
        .map(|&(slopes, place, weight)| {
            let doubled = Vector2::new(slopes.m11 - slopes.m22, 2.0 * slopes.m12);
            let (sin, cos) = (0.5 * doubled.y.atan2(doubled.x)).sin_cos();
            (Vector2::new(cos, sin), place / weight, doubled.norm())
        })
        .collect();
    // The centre is `size·(a, b)/w` for a unit vector `(a, b, w)`, so a centre at infinity is no
    // special case.
    let mut products = nalgebra::Matrix3::zeros();
    for (along, place, weight) in &lines {
        let miss = nalgebra::Vector3::new(-along.y, along.x, -along.perp(place) / size);
        products += *weight * miss * miss.transpose();
    }
    let inverse =
        (products + nalgebra::Matrix3::identity() * 1e-12 * products.trace()).try_inverse()?;
    let centre = (0..30).fold(nalgebra::Vector3::new(0.6, 0.5, 0.62), |guess, _| {
        (inverse * guess).normalize()
    });
    Some((
        (-centre.y).atan2(-centre.x),
        centre.z / (size * centre.xy().norm().max(1e-9)),
    ))
    .filter(|guess| (guess.0 + guess.1).is_finite())
}
