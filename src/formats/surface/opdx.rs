//! Bruker OPDx, from Dektak and Contour instruments: a tree of named, typed items.

use super::binary::{Binary, Cursor, Number};
use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size, fault};
use super::words::{check_count, unit_um};
use crate::error::{Result, require};

/// The bytes with which every OPDx file starts.
pub const MAGIC: &[u8] = b"VCA DATA\x01\0\0\x55";
const END: u8 = 0x7f;
const MOST_ITEMS: usize = 10_000;
/// A byte for the type and four for the count stand before an array's numbers.
const ARRAY_HEADER: usize = 5;

/// Returns whether a stored number marks a point that was not measured.
fn is_gap(stored: f64, scale: f64) -> bool {
    // The limit is a little under 1e21, since single precision may round that down.
    stored.abs() > 1e38 || (stored * scale).abs() >= 0.999e21
}

/// Reads one byte that gives the size of a length, then that length, and then that many bytes.
fn sized<'a>(from: &mut Cursor<'a>) -> Result<&'a [u8]> {
    match from.take(1)?[0] {
        1 => from.counted(Number::U8),
        2 => from.counted(Number::U16),
        4 => from.counted(Number::U32),
        size => Err(fault(format!(
            "The OPDx file is damaged: a length has {size} bytes."
        ))),
    }
}

fn value<'a>(from: &mut Cursor<'a>, kind: u8) -> Result<&'a [u8]> {
    match kind {
        0x01..=0x03 => from.take(1),
        0x04 | 0x05 => from.take(2),
        0x06 | 0x07 | 0x0c => from.take(4),
        0x0a | 0x0b | 0x0d => from.take(8),
        0x15 => from.take(9),
        // These are text, quantities, units and groups.
        0x12 | 0x13 | 0x18 | 0x46 | 0x47 | 0x7d => sized(from),
        // These items start with the name of their type.
        0x0e | 0x40 | 0x42 | 0x45 | 0x7c => from.counted(Number::U32).and_then(|_| sized(from)),
        // This is a matrix, which also has a number and a second name.
        0x00 => {
            from.counted(Number::U32)?;
            from.take(4)?;
            from.counted(Number::U32)?;
            sized(from)
        }
        _ => Err(fault(format!(
            "The OPDx file has an item of the unknown type {kind}."
        ))),
    }
}

/// The name and the value of each item in a group.
struct Group<'a>(Vec<(&'a [u8], &'a [u8])>);

impl<'a> Group<'a> {
    fn read(bytes: &'a [u8]) -> Result<Self> {
        let (mut from, mut items) = (Cursor::new(bytes), Vec::new());
        while !from.rest().is_empty() {
            require!(
                items.len() < MOST_ITEMS,
                "file",
                "The OPDx file has over {MOST_ITEMS} items in a group."
            );
            match (from.counted(Number::U32)?, from.take(1)?[0]) {
                (_, END) => break,
                (name, kind) => items.push((name, value(&mut from, kind)?)),
            }
        }
        Ok(Self(items))
    }

    /// Returns the value of an item, which is empty if there is no such item.
    fn item(&self, name: &str) -> &'a [u8] {
        let item = self.0.iter().find(|item| item.0 == name.as_bytes());
        item.map_or(&[], |item| item.1)
    }

    /// Returns an item's value, and the size of its unit in µm.
    fn quantity(&self, name: &str) -> Result<(f64, Option<f64>)> {
        require!(
            !self.item(name).is_empty(),
            "file",
            "The OPDx file has no {name}."
        );
        let mut from = Cursor::new(self.item(name));
        let (value, _, symbol) = (
            from.number(Number::F64)?,
            from.counted(Number::U32)?,
            from.counted(Number::U32)?,
        );
        Ok((value, unit_um(&String::from_utf8_lossy(symbol))?))
    }

    /// Works the spacing out from an extent, which runs from the first point to the last.
    fn spacing(&self, extent: &str, count: usize) -> Result<Spacing> {
        let (length, unit) = self.quantity(extent)?;
        Ok(Spacing::new(length / (count - 1) as f64, unit))
    }

    fn profile(&self) -> Result<Raw> {
        let array = Binary::little(self.item("Array"));
        let size = checked_size(
            Binary::little(self.item("NumPoints")).number(Number::U32, 0)?,
            1.0,
        )?;
        check_count(array.bytes.len().saturating_sub(ARRAY_HEADER) / 8, size.0)?;
        let (scale, unit) = self.quantity("DataScale")?;
        let heights = array.heights(Number::F64, ARRAY_HEADER, size.0, scale, &|z| {
            is_gap(z, scale)
        })?;
        Ok(Raw::new(
            size,
            [self.spacing("Extent", size.0)?, Spacing::Unknown],
            heights,
            unit,
        ))
    }

    fn map(&self) -> Result<Raw> {
        let matrix = Binary::little(self.item("Matrix"));
        let (nx, ny) = checked_size(
            matrix.number(Number::U32, 4)?,
            matrix.number(Number::U32, 0)?,
        )?;
        check_count(matrix.bytes.len() / 4 - 2, nx * ny)?;
        let (scale, unit) = self.quantity("DataScale")?;
        let heights = matrix.heights(Number::F32, 8, nx * ny, scale, &|z| is_gap(z, scale))?;
        let spacing = [
            self.spacing("Dimension2Extent", nx)?,
            self.spacing("Dimension1Extent", ny)?,
        ];
        Ok(Raw::new((nx, ny), spacing, heights, unit).top_row_first())
    }
}

/// Reads the main channel of heights of an OPDx file, as a profile or as a map.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let top = Group::read(&bytes[MAGIC.len()..])?;
    let about = Group::read(top.item("MetaData"))?;
    let is_profile = about.item("DataKind") == b"Surface Profile" || top.item("2D_Data").is_empty();
    let (data, primary) = match is_profile {
        true => ("1D_Data", "PrimaryData1D"),
        false => ("2D_Data", "PrimaryData2D"),
    };
    let mut channels = Group::read(top.item(data))?.0;
    channels.retain(|channel| {
        Group::read(channel.1).is_ok_and(|group| group.item("DataKind") == b"Height")
    });
    let primary = about.item(primary);
    let Some((name, channel)) = channels.iter().min_by_key(|channel| channel.0 != primary) else {
        return Err(fault(
            "The OPDx file has no channel of heights, or is damaged.",
        ));
    };
    let (channel, name) = (Group::read(channel)?, String::from_utf8_lossy(name));
    let raw = if is_profile {
        channel.profile()
    } else {
        channel.map()
    }?;
    Ok(raw.noting(
        channels.len() > 1,
        format!("The file holds several channels. This is “{name:.60}”."),
    ))
}
