//! A measured surface in words and pictures.

mod cautions;
mod diagnosis_report;
mod figures;
mod report;
pub mod sheet;
mod working;

pub use diagnosis_report::diagnosis;
pub use figures::line;
pub use working::preparation;

use super::common::Study;
use crate::error::Result;
use crate::formats::surface::Reading;
use crate::input::Field;
use crate::measured::prepared;
use crate::process::Trial;
use crate::process::trial::{MEASURED, key_of};
use crate::surface::material::MaterialCurve;
use crate::surface::{HeightMap, Texture, TextureOptions};
use crate::units::UnitSystem;
use crate::units::round_to;

/// Reports what was understood of the file, and draws the whole of it with the crop's corners.
pub fn overview(reading: &Reading, options: &TextureOptions, units: UnitSystem) -> Study {
    Study {
        report: report::of_the_file(reading, units),
        figures: vec![figures::whole(&reading.map, &options.crop, units)],
        finish: None,
    }
}

/// Whether the page should offer to resample the file, which it can when a profile is unevenly
/// spaced.
pub fn can_resample(reading: &Reading) -> bool {
    reading.is_uneven
}

/// A measurement after its crop, levelling and filters, with its parameters.
pub struct Analysis {
    /// The heights that are left after the crop, the levelling and the filters.
    pub map: HeightMap,
    curve: MaterialCurve,
    /// The roughness parameters of that map, with the options that gave them.
    pub texture: Texture,
}

impl Analysis {
    /// Prepares a copy of `map` as `options` say, and works out its parameters. `progress` is told
    /// the share of the work that is done, from 0 to 1.
    pub fn of(
        map: &HeightMap,
        options: &TextureOptions,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        let (map, found) = prepared(map, options, &mut |done| progress(0.7 * done))?;
        progress(0.7);
        let curve = MaterialCurve::of(&map);
        let texture = Texture::of(&map, &curve, options, found);
        progress(0.9);
        Ok(Self {
            map,
            curve,
            texture,
        })
    }
}

/// Puts an analysis into words and pictures. The pictures are the surface, its material ratio and
/// its line spectra. A map also gets its two-dimensional spectrum and its relief.
pub fn analysis(
    Analysis {
        map,
        curve,
        texture,
    }: &Analysis,
    units: UnitSystem,
) -> Study {
    let options = &texture.options;
    let mut figures = vec![
        figures::surface(map, curve.usual_range(), units, preparation(options, units)),
        figures::material(curve, texture, units),
        figures::line_spectra(map, units),
    ];
    figures.extend(map.is_areal().then(|| figures::waves(map, units)));
    figures.extend(
        map.is_areal()
            .then(|| figures::relief(map, curve.usual_range(), units)),
    );
    Study {
        report: report::of_the_texture(map, texture, units),
        figures,
        finish: Some(as_measured(texture, map.ny == 1)),
    }
}

/// The figures that a trial takes from a map or from a profile.
fn as_measured(texture: &Texture, is_a_profile: bool) -> Trial {
    // A drawing limits a profile's Rz far more often than its Rt.
    let height = if is_a_profile {
        texture.rz_nm
    } else {
        texture.sz_nm
    };
    let figures = MEASURED.iter().zip([texture.sa_nm, texture.sq_nm, height]);
    // More digits than these would only be noise in a field.
    let entry = |(fields, nm): (&[Field; 2], f64)| {
        (
            key_of(&fields[usize::from(is_a_profile)]).into(),
            round_to(nm, 4).into(),
        )
    };
    Trial(figures.map(entry).collect())
}
