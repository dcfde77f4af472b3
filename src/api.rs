//! The public functions that can fail. Each gives the crate's own `Problem` as a metric [`Error`].

use crate::case::{Case, PreparedCase, Results};
use crate::error::Error;
use crate::fly_cut::Optimum;
use crate::formats::surface::{self as files, ReadOptions, Reading, SurfaceFormat};
use crate::measured::{Diagnosed, Diagnosis};
use crate::nc::{Extent, NcOptions};
use crate::outlook;
use crate::surface::{self, Grid, HeightMap, Texture, TextureOptions};
use crate::turning::FormFit;
use crate::turning::part::form_fit;
use serde_json::Value;

pub type Result<T> = std::result::Result<T, Error>;

/// Everything that follows from a case.
pub fn calculate(case: &Case) -> Result<Results> {
    let case = &case.prepare()?;

    Ok(outlook::calculate(case)?)
}

/// The machined surface on a grid.
pub fn simulate(case: &Case, grid: &Grid) -> Result<HeightMap> {
    let case = &case.prepare()?;

    grid.validate()?;
    Ok(case.process().topography().map(grid))
}

/// Crops, levels and filters the map, then measures it.
pub fn texture(map: HeightMap, options: &TextureOptions) -> Result<Texture> {
    Ok(surface::texture(map, options)?)
}

/// Reads an instrument's file or a table, told apart by content. Pass on [`Reading::upright`],
/// since some formats store the top row first.
pub fn read_surface(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    Ok(files::read(bytes, options)?)
}

/// The bytes of a file that holds the map.
pub fn write_surface(map: &HeightMap, format: SurfaceFormat) -> Result<Vec<u8>> {
    Ok(files::write(map, format)?)
}

/// The NC program of a face cut, a turned `part`, or a fly cut with a `path`. It has not been proven on a machine: dry run it.
pub fn nc_program(case: &Case, options: &NcOptions) -> Result<String> {
    let case = &case.prepare()?;

    options.validate()?;
    Ok(case.nc_program(options, Extent::Whole)?)
}

/// The quickest plan for a fly cut with a path and a target, within its limits.
pub fn optimise(case: &Case) -> Result<Optimum> {
    let case = &case.prepare()?;

    Ok(outlook::optimise(case, &mut |_| ())?)
}

/// What a measured surface says of the cut that made it, and why it is as rough as it is.
pub fn diagnose(map: &HeightMap, case: &Case, options: &TextureOptions) -> Result<Diagnosed> {
    let case = &case.prepare()?;

    Ok(Diagnosis::of(map, case, options, &mut |_| ())?.summary())
}

/// The set-up errors that best explain a profile measured across a turned part.
pub fn fit_form(map: &HeightMap, case: &Case) -> Result<FormFit> {
    let case = &case.prepare()?;

    Ok(form_fit::of_map(map, case.turning()?.needed_part()?)?)
}

impl Case {
    pub fn from_json(text: &str) -> Result<Self> {
        Ok(PreparedCase::parse(text)?.given)
    }
}

macro_rules! from_value {
    ($($kind:ty),+) => {$(
        impl $kind {
            /// Reads and checks what the JavaScript API takes. An unknown key is an error.
            pub fn from_value(value: &Value) -> Result<Self> {
                Ok(Self::read(value)?)
            }
        }
    )+};
}
from_value!(
    Case,
    Grid,
    NcOptions,
    ReadOptions,
    SurfaceFormat,
    TextureOptions
);

impl Grid {
    pub fn check(&self) -> Result<()> {
        Ok(self.validate()?)
    }
}

impl HeightMap {
    pub fn check(&self) -> Result<()> {
        Ok(self.validate()?)
    }
}
