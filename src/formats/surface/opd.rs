//! Wyko OPD: a directory of named blocks, which follow it in order.

use super::binary::{Binary, Number};
use super::light::Light;
use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size, fault};
use crate::error::Result;

const ENTRY: usize = 24;
/// The names that Wyko's programs give to the block of heights.
pub const HEIGHT_BLOCKS: [&str; 5] = ["RAW_DATA", "RAW DATA", "Raw", "OPD", LAST_CHOICE];
/// This block is read only if the file has none of the others.
pub const LAST_CHOICE: &str = "SAMPLE_DATA";

struct Block {
    name: String,
    kind: usize,
    at: usize,
    length: usize,
}

fn directory(file: Binary) -> Result<Vec<Block>> {
    let entries = file.slice(2, file.count(Number::U32, 20)?)?.len() / ENTRY;
    let (mut blocks, mut at) = (Vec::new(), 2usize);
    for entry in (0..entries.min(10_000)).map(|k| 2 + k * ENTRY) {
        let length = file.count(Number::U32, entry + 18)?;
        blocks.push(Block {
            name: file.text(entry, 16)?,
            kind: file.count(Number::U16, entry + 16)?,
            at,
            length,
        });
        at = at.saturating_add(length);
    }
    Ok(blocks)
}

/// Reads the block of heights of an OPD file, and scales it from waves to nm.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let file = Binary::little(bytes);
    let blocks = directory(file)?;
    let setting = |name: &str| -> Result<Option<f64>> {
        let Some(block) = blocks.iter().find(|block| block.name == name) else {
            return Ok(None);
        };
        let kind = match block.kind {
            6 => Number::I16,
            7 => Number::F32,
            8 => Number::F64,
            12 => Number::I32,
            _ => return Err(fault(format!("The OPD file's {name} is not a number."))),
        };
        file.number(kind, block.at).map(Some)
    };
    let is_heights =
        |block: &&Block| block.kind == 3 && HEIGHT_BLOCKS.contains(&block.name.as_str());
    let Some(block) = blocks
        .iter()
        .filter(is_heights)
        .min_by_key(|block| block.name == LAST_CHOICE)
    else {
        return Err(fault("The OPD file has no block of heights."));
    };
    let array = Binary::little(file.slice(block.at, block.length)?);
    let (nx, ny) = checked_size(array.number(Number::U16, 0)?, array.number(Number::U16, 2)?)?;
    let (kind, missing) = match array.count(Number::U16, 4)? {
        2 => (Number::I16, 32766.0),
        4 => (Number::F32, 1e38),
        size => {
            return Err(fault(format!(
                "The OPD file's heights have {size} bytes each, not 2 or 4."
            )));
        }
    };
    if array.bytes.len() != 6 + nx * ny * kind.size() {
        return Err(fault(format!(
            "The header is wrong: {nx} × {ny} points do not fill their block of {} bytes.",
            block.length
        )));
    }
    let wavelength_nm = setting("Wavelength")?.ok_or(fault(
        "The OPD file has no wavelength, so its heights have no scale.",
    ))?;
    let scale = wavelength_nm / setting("Mult")?.unwrap_or(1.0);
    let columns = array.heights(kind, 6, nx * ny, scale, &|z| z >= missing)?;
    let pixel_mm = setting("Pixel_size")?.unwrap_or(0.0);
    let spacing = spacing(pixel_mm, setting("Aspect")?);
    Ok(
        Raw::new((nx, ny), spacing, in_rows(&columns, (nx, ny)), Some(1e-3))
            .lit_by(Light::of(Some(wavelength_nm))),
    )
}

/// Returns the spacing along x and y. `aspect` is a pixel's height over its width, and defaults to
/// 1.
pub fn spacing(pixel_mm: f64, aspect: Option<f64>) -> [Spacing; 2] {
    [1.0, aspect.unwrap_or(1.0)].map(|aspect| Spacing::new(pixel_mm * aspect, Some(1e3)))
}

/// Reorders heights into rows. Wyko stores them in columns, each from the bottom.
pub fn in_rows(columns: &[f64], (nx, ny): (usize, usize)) -> Vec<f64> {
    (0..nx * ny)
        .map(|k| columns[k % nx * ny + k / nx])
        .collect()
}
