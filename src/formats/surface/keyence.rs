//! Keyence VK4: a table of places, the settings, and images of whole numbers. Lengths are in pm.
//! VK6 and VK7 are a preview and then a zip that holds a VK4.

use super::archive::Archive;
use super::binary::{Binary, Number};
use super::options::ReadOptions;
use super::raw::{MAX_BYTES, Raw, Spacing, checked_size, fault};
use crate::error::{Result, require};

const PM: Option<f64> = Some(1e-6);
/// The place in the settings of the steps in x, y and z.
const STEPS_AT: usize = 168;
/// The bytes before an image's values, which hold seven numbers and a palette.
const IMAGE_HEADER: usize = 28 + 768;

/// Returns whether the file is a VK6 or a VK7. It also checks that the preview is a BMP, so that a
/// table whose title starts with VK6 is not mistaken for one.
pub fn is_packed(bytes: &[u8]) -> bool {
    matches!(bytes, [b'V', b'K', b'6' | b'7', _, _, _, _, b'B', b'M', ..])
}

/// Reads the VK4 inside a VK6 or VK7 file, and leaves out the points that the file marks as errors.
pub fn read_packed(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let archive = Archive::open(bytes)?;
    let mut raw = first_layer(&archive.bytes(archive.named("vk4file")?, MAX_BYTES)?)?;
    let is_unread = blank_out_errors(&archive, &mut raw).is_err();
    Ok(noting_lowest(raw).noting(
        is_unread,
        "Cusplab cannot read the file's list of points that were not measured, so they count as heights.",
    ))
}

/// Turns a point into a gap where the image of errors is not zero. That image lies in a zip within
/// the zip, and starts with its width, its height, the bytes of a point and the bytes of a row.
fn blank_out_errors(archive: &Archive, raw: &mut Raw) -> Result<()> {
    let Ok(images) = archive.named("vk6imagedata") else {
        return Ok(());
    };
    let images = archive.bytes(images, MAX_BYTES)?;
    let images = Archive::open(&images)?;
    let Ok(errors) = images.named("errorimagedata") else {
        return Ok(());
    };
    let errors = images.bytes(errors, MAX_BYTES)?;
    let errors = Binary::little(&errors);
    let [nx, ny, point, stride] =
        [0, 4, 8, 12].map(|at| errors.count(Number::U32, at).unwrap_or(0));
    require!(
        (nx, ny) == raw.size && [1, 4].contains(&point) && stride >= nx * point,
        "file",
        "The image of errors does not fit the heights."
    );
    let rows = Binary::little(errors.slice(16, stride.saturating_mul(ny))?);
    let kind = if point == 1 { Number::U8 } else { Number::F32 };
    let mut flags = Vec::new();
    for (j, heights) in raw.heights.chunks_mut(nx).enumerate() {
        flags.clear();
        rows.append(&mut flags, kind, j * stride, nx)?;
        let marked = heights
            .iter_mut()
            .zip(&flags)
            .filter(|(_, flag)| **flag != 0.0);
        marked.for_each(|(z, _)| *z = f64::NAN);
    }
    Ok(())
}

/// Reads the first layer of heights of a VK4 file.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    first_layer(bytes).map(noting_lowest)
}

fn noting_lowest(raw: Raw) -> Raw {
    let lowest = raw.heights.iter().filter(|z| **z == 0.0).count();
    raw.noting(
        lowest > 1,
        format!(
            "{lowest} points lie at the very bottom of the range, and may not have been measured."
        ),
    )
}

fn first_layer(bytes: &[u8]) -> Result<Raw> {
    let file = Binary::little(bytes);
    let (settings, start) = (file.count(Number::U32, 12)?, file.count(Number::U32, 36)?);
    require!(
        start > 0,
        "file",
        "The Keyence file holds a picture but no heights."
    );
    let steps = Binary::little(file.slice(settings.saturating_add(STEPS_AT), 12)?);
    let step = |axis: usize| steps.number(Number::U32, 4 * axis);
    let image = Binary::little(file.slice(start, IMAGE_HEADER)?);
    let (nx, ny) = checked_size(image.number(Number::U32, 0)?, image.number(Number::U32, 4)?)?;
    let kind = match image.count(Number::U32, 8)? {
        8 => Number::U8,
        16 => Number::U16,
        32 => Number::U32,
        bits => {
            return Err(fault(format!(
                "The Keyence file's heights have {bits} bits each, not 8, 16 or 32."
            )));
        }
    };
    let length = image.count(Number::U32, 16)?;
    require!(
        length == nx * ny * kind.size(),
        "file",
        "The header is wrong, or the heights are compressed: {nx} × {ny} points do not fill {length} bytes."
    );
    let heights = file.heights(kind, start + IMAGE_HEADER, nx * ny, step(2)?, &|_| false)?;
    let spacing = [Spacing::new(step(0)?, PM), Spacing::new(step(1)?, PM)];
    Ok(Raw::new((nx, ny), spacing, heights, PM)
        .top_row_first()
        .noting(
            file.count(Number::U32, 40)? > 0,
            "The file holds several layers. Only the first is read.",
        ))
}
