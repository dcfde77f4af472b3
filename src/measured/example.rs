//! A synthetic measurement of a case, to try the page with.

use super::ideal_marks::IdealMarks;
use super::{Place, place};
use crate::case::PreparedCase;
use crate::error::Result;
use crate::geometry::noise::Noise;
use crate::process::MarkShape;
use crate::surface::{Grid, HeightMap};
use nalgebra::Rotation2;
use std::f64::consts::TAU;

const POINTS: (usize, usize) = (640, 480);

/// Makes a map of 640 × 480 points from the case's ideal surface. It is turned and tilted, and has
/// a notch in the edge, a vibration, noise and a gap. The same case always gives the same map.
pub fn of(case: &PreparedCase) -> Result<HeightMap> {
    let (pattern, surface) = (case.process().mark_pattern(), case.process().topography());
    let (marks, sq) = (
        IdealMarks::of(&pattern),
        1e-3 * case.process().areal().sq_nm,
    );
    let (turn, nose_axis) = match pattern.shape {
        MarkShape::Dimples(dimples) => (0.14, dimples.nose_axis),
        MarkShape::Grooves { .. } => (0.14, 0),
        MarkShape::Arcs { .. } => (0.0, 1),
    };
    let pitch = marks.rows().feed;
    let spacing = (8.0 * marks.longest_wave() / POINTS.1 as f64).min(pitch / 10.0);
    let mut map = Grid::new(POINTS.0, POINTS.1, spacing, spacing).with_heights(Vec::new());
    let (find, mut noise) = (marks.finder(), Noise::new(25_178));
    let height = |k: usize| {
        let at = Rotation2::new(-turn) * place(&map, k);
        let notch =
            1.6 * sq * (-((find(at).offset[nose_axis] / pitch - 0.25) / 0.07).powi(2)).exp();
        let wave = 0.9 * sq * (TAU * at.x / (117.0 * spacing)).sin();
        let is_gap = (place(&map, k) / spacing - Place::new(170.0, 110.0)).norm() < 18.0;
        let z =
            surface.height(at.x, at.y) + notch + wave + 0.45 * sq * noise.normal() + 2e-3 * at.x;
        if is_gap { f64::NAN } else { z }
    };
    map.z_um = (0..POINTS.0 * POINTS.1).map(height).collect();
    Ok(map)
}
