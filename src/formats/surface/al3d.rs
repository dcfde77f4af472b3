//! Alicona AL3D: tags of a fixed size, and depths in metres as rows of floats.

use super::binary::{Binary, Number};
use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size};
use super::words::number;
use crate::error::{Result, require};

/// The bytes with which every AL3D file starts.
pub const MAGIC: &[u8] = b"AliconaImaging\0\r\n";
const KEY: usize = 20;
const VALUE: usize = 30;
const TAG: usize = KEY + VALUE + 2;
const MOST_TAGS: usize = 10_000;
/// Alicona marks a missing point with 3e15, unless a tag says otherwise.
const MISSING_FROM: f64 = 1e15;

/// Reads the depth image of an AL3D file.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let file = Binary::little(bytes);
    let tag = |place: usize| -> Result<(String, String)> {
        let at = MAGIC.len() + place * TAG;
        Ok((file.text(at, KEY)?, file.text(at + KEY, VALUE)?))
    };
    // The count of tags does not include the first two, which are the version and the count itself.
    let count = (number(Some(&tag(1)?.1), "TagCount")? as usize).min(MOST_TAGS);
    let tags = (2..2 + count).map(tag).collect::<Result<Vec<_>>>()?;
    let value = |key: &str| number(tags.iter().find(|tag| tag.0 == key).map(|tag| &*tag.1), key);
    let (nx, ny) = checked_size(value("Cols")?, value("Rows")?)?;
    let start = value("DepthImageOffset")? as usize;
    require!(
        start > 0,
        "file",
        "The AL3D file holds a picture but no heights."
    );
    // Each row is padded to eight bytes, though the last need not be.
    let stride = nx.next_multiple_of(2);
    let missing = value("InvalidPixelValue").map(|z| f64::from(z as f32)).ok();
    let is_missing = |z: f64| z >= MISSING_FROM || Some(z) == missing;
    let mut heights = file.heights(Number::F32, start, stride * (ny - 1) + nx, 1.0, &is_missing)?;
    let mut places = 0..;
    heights.retain(|_| places.next().is_some_and(|k: usize| k % stride < nx));
    let spacing = ["PixelSizeXMeter", "PixelSizeYMeter"]
        .map(|key| Spacing::new(value(key).unwrap_or(0.0), Some(1e6)));
    Ok(Raw::new((nx, ny), spacing, heights, Some(1e6)).top_row_first())
}
