//! The slope error of a map.

use super::fields::SLOPE_LENGTH;
use crate::error::{Result, require};
use crate::surface::HeightMap;
use crate::surface::gaps::{box_means, filled, inside};

/// The slopes of a map, each of which is a mean over a square.
#[derive(Debug, Clone, Copy)]
pub struct Slopes {
    /// Their root mean square, in µrad.
    pub rms_urad: f64,
    /// The steepest of them, in µrad.
    pub max_urad: f64,
    /// The side of the square, in mm. It is an odd number of points.
    pub length_mm: f64,
}

impl Slopes {
    /// Measures every square of about this side that lies wholly on the measured area.
    pub fn of(map: &HeightMap, length_um: f64) -> Result<Self> {
        let (z, nx) = (filled(map).z_um, map.nx);
        let axes = if map.ny == 1 { 1 } else { 2 };
        let each_axis =
            |points: &dyn Fn(f64) -> usize| [points(map.dx_um), (axes - 1) * points(map.dy_um)];
        let reach =
            each_axis(&|spacing| ((0.5 * length_um / spacing) as usize).min(map.z_um.len()));
        let mut squares = vec![0.0; z.len()];
        for (next, spacing) in [(1, map.dx_um), (nx, map.dy_um)].into_iter().take(axes) {
            let slope = |k: usize| z.get(k + next).map_or(0.0, |next| (next - z[k]) / spacing);
            let mut slopes = Vec::from_iter((0..z.len()).map(slope));
            box_means(&mut slopes, nx, reach);
            (squares.iter_mut().zip(slopes)).for_each(|(sum, slope)| *sum += slope * slope);
        }
        let is_inside = inside(map, each_axis(&|_| 2), [reach[0] + 1, reach[1] + axes - 1]);
        let used = (squares.iter().zip(is_inside)).filter(|point| point.1 > 0.0);
        let (count, sum, most) = used.fold((0.0, 0.0, 0.0), |(count, sum, most), (square, _)| {
            (count + 1.0, sum + square, square.max(most))
        });
        require!(
            count > 0.0,
            SLOPE_LENGTH.path,
            "No piece of the measured area is as large as the slope length. Use a shorter length, or a larger clear aperture."
        );
        Ok(Self {
            rms_urad: 1e6 * (sum / count).sqrt(),
            max_urad: 1e6 * most.sqrt(),
            length_mm: 1e-3 * (2 * reach[0] + 1) as f64 * map.dx_um,
        })
    }
}
