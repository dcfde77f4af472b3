//! Digital Surf SUR and PRO: a header of 512 bytes, a comment, and whole numbers that may be
//! packed.

use super::binary::{Binary, Number};
use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size, fault};
use crate::error::{Result, require};
use crate::units::symbol_um;
use flate2::bufread::ZlibDecoder;
use std::io::Read;

const HEADER: usize = 512;
/// The types of object that hold heights: profiles and surfaces, alone, in a series, or ahead of
/// their images.
const WITH_HEIGHTS: [usize; 8] = [1, 2, 4, 5, 7, 8, 11, 16];
const MOST_STREAMS: usize = 10_000;

/// Unpacks the heights. The file has a count of zlib streams, the two lengths of each, and then the
/// streams.
fn unpacked(file: Binary, start: usize, wanted: usize) -> Result<Vec<u8>> {
    let streams = file.count(Number::U32, start)?;
    require!(
        streams <= MOST_STREAMS,
        "file",
        "The header is wrong: it gives {streams} packed streams."
    );
    let (mut at, mut bytes) = (start + 4 + 8 * streams, Vec::new());
    for stream in 0..streams {
        let packed = file.slice(at, file.count(Number::U32, start + 8 + 8 * stream)?)?;
        let mut reader = ZlibDecoder::new(packed).take((wanted + 1 - bytes.len()) as u64);
        (reader.read_to_end(&mut bytes))
            .map_err(|cause| fault(format!("The packed heights are damaged: {cause}.")))?;
        require!(
            bytes.len() <= wanted,
            "file",
            "The heights unpack to more than the {wanted} bytes that the header gives."
        );
        at += packed.len();
    }
    Ok(bytes)
}

/// Reads the first object of a SUR or PRO file, whether it is packed or not.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    // Files from old Macs mark themselves with 257.
    let file = Binary {
        bytes,
        big_endian: bytes.get(12..14) == Some(&[1, 1]),
    };
    let short = |at: usize| file.count(Number::U16, at);
    require!(
        WITH_HEIGHTS.contains(&short(18)?),
        "file",
        "The SUR file holds an image or a spectrum, not heights."
    );
    let kind = match short(98)? {
        16 => Number::I16,
        32 => Number::I32,
        bits => {
            return Err(fault(format!(
                "The SUR file's heights have {bits} bits each, not 16 or 32."
            )));
        }
    };
    let (nx, ny) = checked_size(
        file.number(Number::I32, 108)?,
        file.number(Number::I32, 112)?,
    )?;
    let total = file.count(Number::U32, 116)?;
    require!(
        total == nx * ny,
        "file",
        "The header is wrong: {nx} × {ny} points are not {total}."
    );
    let start = HEADER + short(334)? + short(336)?;
    let whole = bytes
        .starts_with(b"DSCOMPRESSED")
        .then(|| unpacked(file, start, total * kind.size()))
        .transpose()?;
    let (data, start) = whole
        .as_ref()
        .map_or((file, start), |bytes| (Binary { bytes, ..file }, 0));
    let missing = (short(86)? == 1).then_some(file.number(Number::I32, 100)? - 2.0);

    // Each axis's step is in the first of its two units; the second is for display.
    let step = |axis: usize| file.number(Number::F32, 120 + 4 * axis);
    let unit = |axis: usize| -> Result<Option<f64>> {
        let symbol = file.text(180 + 16 * axis, 16)?;
        let um = symbol_um(&symbol);
        require!(
            um.is_some() || symbol.is_empty() || (axis, ny) == (1, 1),
            "file",
            "The SUR file has an axis in “{symbol}”, which is not a length."
        );
        Ok(um)
    };
    let spacing = [
        Spacing::new(step(0)?, unit(0)?),
        Spacing::new(step(1)?, unit(1)?),
    ];
    let heights = data.heights(kind, start, total, step(2)?, &|z| Some(z) == missing)?;
    Ok(Raw::new((nx, ny), spacing, heights, unit(2)?)
        .noting(
            short(14)? > 1,
            "The file holds several objects. Only the first is read.",
        )
        .noting(
            short(290)? != 0,
            "The file is marked as inverted. Its heights are taken as stored.",
        ))
}
