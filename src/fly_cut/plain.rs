//! The usual height-map simulation, which the benchmark compares against: start from the uncut
//! plane, and let each revolution in turn lower the points of its footprint.

use super::PreparedFlyCut;
use crate::geometry::{half_chord, sag};
use crate::surface::Grid;

/// Simulates the cut with a fresh, round nose, and returns the heights row by row, in µm. `grid`
/// must start at the origin.
pub fn simulate(case: &PreparedFlyCut, grid: &Grid) -> Vec<f32> {
    let setup = &case.flat.fresh;
    let (along, across) = setup.radii();
    let (half_x, half_y) = (
        half_chord(along, setup.depth),
        half_chord(across, setup.depth),
    );
    let within =
        |from: f64, to: f64, pitch: f64| (from / pitch).ceil() as i64..=(to / pitch).floor() as i64;
    let footprint = |middle: f64, half: f64, pitch: f64, count: usize| {
        let points = within(middle - half, middle + half, pitch);
        (*points.start()).max(0) as usize..(*points.end() + 1).clamp(0, count as i64) as usize
    };
    let mut heights = vec![setup.depth as f32; grid.nx * grid.ny];
    for pass in within(-half_y, grid.y(grid.ny) + half_y, setup.step) {
        let (lag, y) = (
            pass as f64 * setup.shift * setup.feed,
            pass as f64 * setup.step,
        );
        for revolution in within(lag - half_x, lag + grid.x(grid.nx) + half_x, setup.feed) {
            let x = revolution as f64 * setup.feed - lag;
            for j in footprint(y, half_y, grid.dy_um, grid.ny) {
                for i in footprint(x, half_x, grid.dx_um, grid.nx) {
                    let (u, v) = setup.swap_if_vertical((grid.x(i) - x, grid.y(j) - y));
                    let edge = sag(setup.nose, v);
                    let z = &mut heights[j * grid.nx + i];
                    *z = z.min((edge + sag(setup.swing - edge, u)) as f32);
                }
            }
        }
    }
    heights
}
