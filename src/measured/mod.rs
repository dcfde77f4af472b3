//! A measured surface, and how it differs from the one that a case predicts.
//!
//! Places on a patch are in µm from its middle.

mod align;
mod diagnosis;
mod diagnosis_report;
mod estimates;
pub mod example;
mod figures;
mod fit;
mod marks;
mod report;
mod search;
mod split;
mod working;

pub use diagnosis::Diagnosis;
pub use estimates::{Estimate, Estimates};
pub use split::Split;

use crate::process::Study;
use crate::surface::material::MaterialCurve;
use crate::units::UnitSystem;
use crate::{HeightMap, Reading, Result, Texture, TextureOptions};
use nalgebra::Vector2;

type Place = Vector2<f64>;

/// Where point `k` of a patch lies.
fn place(patch: &HeightMap, k: usize) -> Place {
    Place::new(
        ((k % patch.nx) as f64 - 0.5 * (patch.nx - 1) as f64) * patch.dx_um,
        ((k / patch.nx) as f64 - 0.5 * (patch.ny - 1) as f64) * patch.dy_um,
    )
}

/// What was understood of the file, and the whole of it with the crop's corners.
pub fn overview(reading: &Reading, options: &TextureOptions, units: UnitSystem) -> Study {
    Study {
        report: report::of_the_file(reading, units),
        figures: vec![figures::whole(&reading.map, &options.crop, units)],
    }
}

/// A copy that is cropped, levelled and filtered, and the radius of a sphere that was removed.
pub fn prepared(
    map: &HeightMap,
    options: &TextureOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<(HeightMap, Option<f64>)> {
    let mut map = map.clone();
    let radius = options.prepare(&mut map, progress)?;
    Ok((map, radius))
}

/// The figures are the surface, its material ratio, its line spectra and, of a map, its
/// two-dimensional spectrum.
pub fn analysis(
    map: &HeightMap,
    options: &TextureOptions,
    units: UnitSystem,
    progress: &mut dyn FnMut(f64),
) -> Result<Study> {
    let (map, radius) = prepared(map, options, &mut |done| progress(0.7 * done))?;
    progress(0.7);
    let curve = MaterialCurve::of(&map);
    let texture = Texture::of(&map, &curve, options, radius);
    progress(0.9);
    let mut figures = vec![
        figures::surface(&map, curve.usual_range(), units, options.describe(units)),
        figures::material(&curve, &texture, units),
        figures::line_spectra(&map, units),
    ];
    figures.extend(map.is_areal().then(|| figures::waves(&map, units)));
    Ok(Study {
        report: report::of_the_texture(&map, &texture, units),
        figures,
    })
}
