//! Sensofar PLU: a date, a comment, the calibration and the settings, and then layers of floats in
//! µm.

use super::binary::{Binary, Number};
use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size};
use crate::error::{Result, require};

const TOPOGRAPHY: usize = 3;
const MISSING: f64 = 1_000_001.0;

/// Returns whether the file looks like a PLU. The format has no signature, but it starts with a
/// padded date such as `Fri Mar 10 16:35:59 2023`.
pub fn fits(bytes: &[u8]) -> bool {
    let marks = [(3, b' '), (7, b' '), (13, b':'), (16, b':'), (26, 0)];
    marks.iter().all(|(at, mark)| bytes.get(*at) == Some(mark))
}

/// Reads the first layer of a PLU topography.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let file = Binary::little(bytes);
    require!(
        file.count(Number::U32, 428)? == TOPOGRAPHY,
        "file",
        "The PLU file holds a picture, a profile or a thickness, not a topography. Export it as text or X3P."
    );
    let (nx, ny) = checked_size(
        file.number(Number::U32, 504)?,
        file.number(Number::U32, 500)?,
    )?;
    let step = |at: usize| {
        file.number(Number::F32, at)
            .map(|um| Spacing::new(um, Some(1.0)))
    };
    let heights = file.heights(Number::F32, 508, nx * ny, 1.0, &|z| z == MISSING)?;
    Ok(
        Raw::new((nx, ny), [step(404)?, step(408)?], heights, Some(1.0))
            .top_row_first()
            .noting(
                file.count(Number::U8, 489)? > 1,
                "The file holds several layers. Only the first is read.",
            ),
    )
}
