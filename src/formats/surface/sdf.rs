//! The surface data file of ISO 25178-71, in text and in binary. All lengths are in metres.

use super::binary::{Binary, Number, check_scale};
use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size, fault};
use crate::error::{Result, require};
use crate::formats::dialect;
use crate::formats::text::{decode, setting};
use crate::surface::HeightMap;

/// The type of number for each `DataType`, with the values that mark a missing point in an ISO file
/// and in a BCR file.
const KINDS: [(Number, [f64; 2]); 8] = [
    (Number::U8, [u8::MAX as f64; 2]),
    (Number::U16, [u16::MAX as f64; 2]),
    (Number::U32, [u32::MAX as f64; 2]),
    (Number::F32, [f32::MIN as f64, f32::MAX as f64]),
    (Number::I8, [i8::MIN as f64, i8::MAX as f64]),
    (Number::I16, [i16::MIN as f64, i16::MAX as f64]),
    (Number::I32, [i32::MIN as f64, i32::MAX as f64]),
    (Number::F64, [f64::MIN, f64::MAX]),
];
/// The place of the map's size, which follows the signature, the maker and two dates.
const SIZE_AT: usize = 42;

fn raw(size: (usize, usize), spacing: [f64; 2], heights: Vec<f64>) -> Raw {
    let spacing = spacing.map(|metres| Spacing::new(metres, Some(1e6)));
    Raw::new(size, spacing, heights, Some(1e6))
}

/// Reads a binary SDF file of ISO 1.0, ISO 2.0 or BCR.
pub fn read_binary(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let file = Binary::little(bytes);
    let count = if bytes.starts_with(b"bISO-2") {
        Number::U32
    } else {
        Number::U16
    };
    let size = checked_size(
        file.number(count, SIZE_AT)?,
        file.number(count, SIZE_AT + count.size())?,
    )?;
    let scales = SIZE_AT + 2 * count.size();
    let scale = |axis: usize| file.number(Number::F64, scales + 8 * axis);
    require!(
        file.count(Number::U8, scales + 32)? == 0,
        "file",
        "The SDF file is compressed, which the standard leaves undefined."
    );
    let Some(&(kind, missing)) = KINDS.get(file.count(Number::U8, scales + 33)?) else {
        return Err(fault("The SDF file has an unknown data type."));
    };
    let missing = missing[usize::from(bytes.starts_with(b"bBCR"))];
    let is_missing = |z: f64| z == missing || z.abs() > 1e38;
    let heights = file.heights(kind, scales + 35, size.0 * size.1, scale(2)?, &is_missing)?;
    Ok(raw(size, [scale(0)?, scale(1)?], heights))
}

/// Reads an SDF file in text. A height of `BAD` is a gap.
pub fn read_ascii(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let text = decode(bytes)?;
    let mut records = text.split("\n*");
    let (header, Some(data)) = (records.next().unwrap_or_default(), records.next()) else {
        return Err(fault("The SDF file is cut short: its header has no end."));
    };
    let number = |word: &str| dialect::number(&word.replace(',', "."), Some('.'));
    let value = |key: &str| {
        let word = setting(header, key).ok_or(fault(format!("The SDF header has no {key}.")))?;
        number(word).map_err(|cause| fault(format!("The SDF header's {key}: {cause}")))
    };
    let (size, scale) = (
        checked_size(value("NumPoints")?, value("NumProfiles")?)?,
        value("Zscale")?,
    );
    check_scale(scale)?;
    let is_bcr = header.trim_start().starts_with("aBCR");
    let kind = value("DataType")
        .ok()
        .and_then(|kind| KINDS.get(kind as usize));
    let is_missing = |z: f64| is_bcr && (z > 1e38 || kind.is_some_and(|kind| z == kind.1[1]));
    let mut heights = Vec::with_capacity((size.0 * size.1).min(data.len() / 2));
    let mut words = data.split_whitespace().take_while(|word| *word != "*");
    for word in words.by_ref().take(size.0 * size.1) {
        heights.push(match word.parse::<f64>() {
            Ok(z) if is_missing(z) => f64::NAN,
            Ok(z) => z * scale,
            Err(_) if word.eq_ignore_ascii_case("bad") => f64::NAN,
            Err(_) => {
                scale
                    * number(word)
                        .map_err(|cause| fault(format!("Height {}: {cause}", heights.len() + 1)))?
            }
        });
    }
    let found = heights.len() + words.count();
    require!(
        found == size.0 * size.1,
        "file",
        "The file is cut short, or its header is wrong: it gives {} × {} points and has {found}.",
        size.0,
        size.1
    );
    Ok(raw(size, [value("Xscale")?, value("Yscale")?], heights))
}

/// Writes a map as binary doubles. It uses the first edition, which more programs read, unless a
/// side has too many points for that.
pub fn write(map: &HeightMap) -> Vec<u8> {
    let is_long = map.nx.max(map.ny) > usize::from(u16::MAX);
    let mut bytes = Vec::with_capacity(100 + 8 * map.z_um.len());
    bytes.extend(if is_long { b"bISO-2.0" } else { b"bISO-1.0" });
    // The dates are left unset.
    bytes.extend(b"Cusplab   ".iter().chain(&[b'0'; 24]));
    for count in [map.nx, map.ny] {
        bytes.extend(&count.to_le_bytes()[..if is_long { 4 } else { 2 }]);
    }
    bytes.extend(
        [1e-6 * map.dx_um, 1e-6 * map.dy_um, 1e-6, -1.0]
            .map(f64::to_le_bytes)
            .as_flattened(),
    );
    bytes.extend([0, 7, 0]);
    for z in &map.z_um {
        bytes.extend(if z.is_nan() { f64::MIN } else { *z }.to_le_bytes());
    }
    bytes
}
