//! Zygo DATX: HDF5, with the heights under `Data/Surface` and the settings under `Attributes`.

use super::archive::TIGHTEST;
use super::binary::check_scale;
use super::light::Light;
use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size, fault};
use super::words::unit_um;
use crate::error::{Problem, Result, require};
use crate::surface::MAX_POINTS;
use hdf5_pure::{AttrValue, Chunk, Dataset, File};
use std::collections::HashMap;

/// The attributes that give the size of a pixel, with the surface's own first. The surface's
/// converters give the same size, but hdf5-pure cannot open them.
const RESOLUTIONS: [&str; 2] = [
    "Surface Data Context.Lateral Resolution:Value",
    "Data Context.Lateral Resolution:Value",
];
const MOST_GROUPS: usize = 100;

fn damaged(cause: hdf5_pure::Error) -> Problem {
    fault(format!(
        "The HDF5 file is cut short or damaged ({:.200}).",
        cause.to_string()
    ))
}

fn number(attributes: &HashMap<String, AttrValue>, name: &str) -> Option<f64> {
    let value = attributes.get(name)?;
    let whole = || Some(*value.to_i64s()?.first()? as f64);
    value
        .to_f64s()
        .and_then(|all| all.first().copied())
        .or_else(whole)
}

/// Returns the map's size. It checks the sizes of the map and of its chunks against the limits,
/// since both are allocated whole.
fn size(surface: &Dataset, file_bytes: usize) -> Result<(usize, usize)> {
    let [rows, columns] = surface.shape().map_err(damaged)?[..] else {
        return Err(fault("The DATX file's surface is not a grid."));
    };
    let size = checked_size(columns as f64, rows as f64)?;
    let width = surface.element_size().map_err(damaged)?;
    let chunk = surface.chunk_shape().map_err(damaged)?.unwrap_or_default();
    let chunk_points = chunk
        .iter()
        .fold(1, |all: u64, side| all.saturating_mul(*side));
    let points = chunk_points.max(rows * columns);
    require!(
        width <= 8
            && chunk_points > 0
            && points <= MAX_POINTS as u64
            && points * width <= TIGHTEST * file_bytes as u64,
        "file",
        "The header is wrong: the file cannot hold {columns} × {rows} points as it describes them."
    );
    if !chunk.is_empty() {
        check_chunks(surface, [rows, columns], &chunk, file_bytes as u64)?;
    }
    Ok(size)
}

/// Checks that the chunks cover the map and lie inside the file. hdf5-pure trusts a chunk's place,
/// and would fill a missing chunk with heights of zero.
fn check_chunks(surface: &Dataset, shape: [u64; 2], sides: &[u64], file_bytes: u64) -> Result<()> {
    let mut chunks = surface.chunks().map_err(damaged)?;
    chunks.sort_by(|a, b| a.offset.cmp(&b.offset));
    let is_inside = |chunk: &Chunk| chunk.address.saturating_add(chunk.storage_size) <= file_bytes;
    let tiles = |&[height, width]: &[u64; 2]| {
        let places = (0..shape[0].div_ceil(height))
            .flat_map(|j| (0..shape[1].div_ceil(width)).map(move |i| [j * height, i * width]));
        chunks.iter().map(|chunk| chunk.offset.clone()).eq(places)
    };
    require!(
        sides.try_into().is_ok_and(tiles) && chunks.iter().all(is_inside),
        "file",
        "The DATX file is cut short or damaged: its chunks do not cover its surface."
    );
    Ok(())
}

fn pixel_m(file: &File) -> Option<f64> {
    let group = file.group("Attributes").ok()?;
    let names = group.groups().ok()?;
    let settings = names
        .iter()
        .take(MOST_GROUPS)
        .filter_map(|name| group.group(name).ok()?.attrs().ok());
    let found: Vec<_> = settings
        .map(|all| RESOLUTIONS.map(|name| number(&all, name)))
        .collect();
    (0..RESOLUTIONS.len()).find_map(|k| found.iter().find_map(|values| values[k]))
}

/// Reads the first surface of a DATX file, and converts fringes or waves to metres.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let file = File::from_bytes(bytes.into()).map_err(damaged)?;
    let other = || {
        fault(
            "This HDF5 file is not a Zygo DATX with a surface. Export the heights as X3P, SDF or text.",
        )
    };
    let group = file.group("Data/Surface").map_err(|_| other())?;
    let names = group.datasets().map_err(damaged)?;
    let surface = group
        .dataset(names.first().ok_or_else(other)?)
        .map_err(damaged)?;
    let (nx, ny) = size(&surface, bytes.len())?;
    let attributes = surface.attrs().map_err(damaged)?;
    let needed = |name: &str| {
        number(&attributes, name).ok_or_else(|| fault(format!("The DATX file has no {name}.")))
    };
    let unit = attributes
        .get("Unit")
        .and_then(|unit| unit.as_strings()?.first());
    let (scale, z_unit) = match unit.map_or("", String::as_str) {
        "Fringes" => (
            needed("Wavelength")?
                * needed("Interferometric Scale Factor")?
                * needed("Obliquity Factor")?,
            Some(1e6),
        ),
        "Waves" => (needed("Wavelength")?, Some(1e6)),
        "Meters" => (1.0, Some(1e6)),
        "CentiMeters" => (1.0, Some(1e4)),
        "NanoInches" => (1.0, Some(25.4e-6)),
        unit => (1.0, unit_um(unit)?),
    };
    check_scale(scale)?;
    let mut heights = surface.read_f64().map_err(damaged)?;
    super::words::check_count(heights.len(), nx * ny)?;
    let missing = number(&attributes, "No Data");
    // A mark for gaps that is not positive cannot be an upper limit.
    let is_gap = |z: f64| missing.is_some_and(|mark| z == mark || (mark > 0.0 && z > mark));
    for z in &mut heights {
        *z = if is_gap(*z) || z.abs() > 1e38 {
            f64::NAN
        } else {
            *z * scale
        };
    }
    let spacing = [Spacing::new(pixel_m(&file).unwrap_or(0.0), Some(1e6)); 2];
    let texts = attributes
        .values()
        .filter_map(AttrValue::as_strings)
        .flatten();
    let light = Light::of(number(&attributes, "Wavelength").map(|m| 1e9 * m))
        .scaled_by(number(&attributes, "Interferometric Scale Factor"));
    let light = texts
        .chain(&names[..1])
        .fold(light, |light, text| light.described_as(text));
    Ok(Raw::new((nx, ny), spacing, heights, z_unit)
        .lit_by(light)
        .top_row_first()
        .noting(
            names.len() > 1,
            "The file holds several surfaces. Only the first is read.",
        ))
}
