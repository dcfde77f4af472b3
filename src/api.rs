//! The public functions that can fail. Each turns the crate's own `Problem` into an [`Error`] whose
//! message is in metric units.

use crate::case::{Case, PreparedCase, Results};
use crate::dry_run::{DryRun, DryRunOptions, OwnProgram, Run};
use crate::error::Error;
use crate::fly_cut::Optimum;
use crate::formats::surface::{self as files, ReadOptions, Reading, SurfaceFormat};
use crate::measured::{Diagnosed, Diagnosis};
use crate::nc::NcOptions;
use crate::optic::{MapCorrection, Optic, OpticOptions, OpticResults};
use crate::outlook;
use crate::part::zemax::{self, LensSurface};
use crate::recipe::{Recipe, StartingCut, ToolChoice};
use crate::surface::{self, Grid, HeightMap, Texture, TextureOptions};
use crate::turning::FormFit;
use crate::turning::part::form_fit;
use serde_json::Value;

/// The outcome of a public function: its answer, or an [`Error`] that says what is wrong.
pub type Result<T> = std::result::Result<T, Error>;

/// Checks a case and works out all its results, such as the finish, the verdict and the advice.
pub fn calculate(case: &Case) -> Result<Results> {
    let case = &case.prepare()?;

    Ok(outlook::calculate(case)?)
}

/// Simulates the surface that a case cuts, and returns its height at each point of `grid`.
pub fn simulate(case: &Case, grid: &Grid) -> Result<HeightMap> {
    let case = &case.prepare()?;

    grid.validate()?;
    Ok(case.process().topography().map(grid))
}

/// Crops, levels and filters the map, then measures it.
pub fn texture(map: HeightMap, options: &TextureOptions) -> Result<Texture> {
    Ok(surface::texture(map, options)?)
}

/// Reads an instrument's file or a table of heights, and tells the format from the content. Use
/// [`Reading::upright`] for any further work, since some formats store the top row first.
pub fn read_surface(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    Ok(files::read(bytes, options)?)
}

/// Returns the bytes of a file that holds the map in the given format.
pub fn write_surface(map: &HeightMap, format: SurfaceFormat) -> Result<Vec<u8>> {
    Ok(files::write(map, format)?)
}

/// Writes the NC program of a face cut, a turned `part`, or a fly cut with a `path`. It is
/// refused if its [`dry_run`] finds a crash. It has not been proven on a machine.
pub fn nc_program(case: &Case, options: &NcOptions) -> Result<String> {
    let case = &case.prepare()?;

    options.validate()?;
    Ok(OwnProgram::of(case, options, &mut |_| ())?
        .cleared()?
        .pieces()
        .collect())
}

/// Runs the text of anyone's NC program with the case's tool, and holds what it leaves against the
/// case's part. It fails if the text cannot be followed, and not if the program would crash.
pub fn dry_run(text: &str, case: &Case, options: &DryRunOptions) -> Result<DryRun> {
    let case = &case.prepare()?;

    options.validate()?;
    Ok(Run::of(text, case, options, &mut |_| ())?.results(options.grid.as_ref())?)
}

/// Reads a Zemax text file, and lists each surface that bounds a glass or is a mirror, in each of
/// the file's configurations.
pub fn read_lens(bytes: &[u8]) -> Result<Vec<LensSurface>> {
    Ok(zemax::read(bytes)?)
}

/// Suggests a whole starting cut for a material, a part and a target. `case` is the JSON of a case
/// that may lack its `cut`, and its `tool` too if one is to be chosen.
pub fn recipe(case: &Value) -> Result<Recipe> {
    Ok(StartingCut::of(case, ToolChoice::Keep, &mut |_| ())?.summary())
}

/// Finds the quickest plan that meets a fly cut's target and keeps within its limits. The case must
/// have a tool path and a target.
pub fn optimise(case: &Case) -> Result<Optimum> {
    let case = &case.prepare()?;

    Ok(outlook::optimise(case, &mut |_| ())?)
}

/// Compares a measured surface with the cut that made it, and says why it is as rough as it is.
pub fn diagnose(map: &HeightMap, case: &Case, options: &TextureOptions) -> Result<Diagnosed> {
    let case = &case.prepare()?;

    Ok(Diagnosis::of(map, case, options, &mut |_| ())?.summary())
}

/// Finds the set-up errors that best explain a profile measured across a turned part.
pub fn fit_form(map: &HeightMap, case: &Case) -> Result<FormFit> {
    let case = &case.prepare()?;

    Ok(form_fit::of_map(map, case.turning()?.needed_part()?)?)
}

/// Measures an optic's form, ripple and roughness, and holds them against the options' tolerances.
/// With a `case`, the design of its part is taken off, and rings are given in the time of its cut.
pub fn measure_optic(
    map: &HeightMap,
    options: &OpticOptions,
    case: Option<&Case>,
) -> Result<OpticResults> {
    let case = case.map(Case::prepare).transpose()?;

    options.validate()?;
    let part = case.as_ref().and_then(|case| case.given.part());
    Ok(Optic::of(map, options, part)?.results(options, case.as_ref()))
}

/// Finds the corrections that a map of a part calls for. `case` is the one that cut the part.
pub fn correct_from_map(
    map: &HeightMap,
    case: &Case,
    options: &OpticOptions,
) -> Result<MapCorrection> {
    let case = &case.prepare()?;

    options.validate()?;
    Ok(MapCorrection::of(
        &Optic::of(map, options, case.given.part())?,
        case,
        options.leave,
    )?)
}

impl Case {
    /// Reads a case from its JSON text, and refuses one that is not valid.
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
    DryRunOptions,
    Grid,
    NcOptions,
    OpticOptions,
    ReadOptions,
    SurfaceFormat,
    TextureOptions
);

impl Grid {
    /// Refuses a grid that has a value out of range, has too many points, or spans more than 10 m.
    pub fn check(&self) -> Result<()> {
        Ok(self.validate()?)
    }
}

impl HeightMap {
    /// Refuses a map whose grid is not valid, whose heights do not match the grid in number, that
    /// has a height beyond 10 m, or that has no measured point.
    pub fn check(&self) -> Result<()> {
        Ok(self.validate()?)
    }
}
