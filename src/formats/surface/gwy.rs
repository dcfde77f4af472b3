//! Gwyddion's own files: objects of named, typed parts. Only the channels at the top are opened.

use super::binary::{Binary, Cursor, Number};
use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size, fault};
use crate::error::{Result, require};
use crate::units::symbol_um;

const MOST_PARTS: usize = 10_000;

/// The name and the value of each part of an object. The value of an inner object is its parts, and
/// the value of an array does not include its count.
struct Object<'a>(Vec<(&'a [u8], &'a [u8])>);

fn value<'a>(from: &mut Cursor<'a>, kind: u8) -> Result<&'a [u8]> {
    let count = match kind.is_ascii_uppercase() {
        true => from.count(Number::U32)?,
        false => 1,
    };
    match kind {
        b'b' | b'c' | b'C' => from.take(count),
        b'i' | b'I' => from.take(count.saturating_mul(4)),
        b'q' | b'd' | b'Q' | b'D' => from.take(count.saturating_mul(8)),
        b's' => from.terminated(),
        b'o' => from.terminated().and_then(|_| from.counted(Number::U32)),
        b'S' | b'O' => (0..count).try_fold(&[][..], |_, _| value(from, kind.to_ascii_lowercase())),
        _ => Err(fault(format!(
            "The GWY file has a part of the unknown type {kind}."
        ))),
    }
}

impl<'a> Object<'a> {
    fn read(bytes: &'a [u8]) -> Result<Self> {
        let (mut from, mut parts) = (Cursor::new(bytes), Vec::new());
        while !from.rest().is_empty() {
            require!(
                parts.len() < MOST_PARTS,
                "file",
                "The GWY file has over {MOST_PARTS} parts."
            );
            let (name, kind) = (from.terminated()?, from.take(1)?[0]);
            parts.push((name, value(&mut from, kind)?));
        }
        Ok(Self(parts))
    }

    /// Returns the value of a part, which is empty if there is no such part.
    fn part(&self, name: &str) -> &'a [u8] {
        let part = self.0.iter().find(|part| part.0 == name.as_bytes());
        part.map_or(&[], |part| part.1)
    }

    fn number(&self, name: &str, kind: Number) -> f64 {
        Binary::little(self.part(name))
            .number(kind, 0)
            .unwrap_or(0.0)
    }

    fn unit(&self, name: &str) -> Result<String> {
        Ok(String::from_utf8_lossy(Self::read(self.part(name))?.part("unitstr")).into())
    }

    fn data(&self, count: usize) -> Result<Vec<f64>> {
        let data = self.part("data");
        super::words::check_count(data.len() / 8, count)?;
        Binary::little(data).heights(Number::F64, 0, count, 1.0, &|_| false)
    }
}

/// Reads the first channel whose values are lengths. Points under its mask become gaps.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let mut file = Cursor::new(bytes);
    file.take(4)?;
    let top = Object::read(value(&mut file, b'o')?)?;
    let channel = |name: &[u8]| {
        str::from_utf8(name)
            .ok()?
            .strip_prefix('/')?
            .strip_suffix("/data")?
            .parse::<u32>()
            .ok()
    };
    let mut channels = Vec::new();
    for (id, part) in top
        .0
        .iter()
        .filter_map(|part| Some((channel(part.0)?, part.1)))
    {
        let field = Object::read(part)?;
        let units = [field.unit("si_unit_xy")?, field.unit("si_unit_z")?];
        if units
            .iter()
            .all(|unit| unit.is_empty() || symbol_um(unit).is_some())
        {
            channels.push((id, part, units.map(|unit| symbol_um(&unit))));
        }
    }
    // A channel with no unit is more likely an intensity, so it comes last.
    let first = channels
        .iter()
        .min_by_key(|(id, _, units)| (units[1].is_none(), *id));
    let Some(&(id, part, [xy_unit, z_unit])) = first else {
        return Err(fault(
            "The GWY file has no channel whose values are lengths.",
        ));
    };
    let field = Object::read(part)?;
    let (nx, ny) = checked_size(
        field.number("xres", Number::I32),
        field.number("yres", Number::I32),
    )?;
    let mut heights = field.data(nx * ny)?;
    let (mask, mut masked) = (top.part(&format!("/{id}/mask")), 0);
    if !mask.is_empty() {
        let marks = Object::read(mask)?.data(nx * ny)?;
        for (z, _) in heights.iter_mut().zip(marks).filter(|pair| pair.1 > 0.5) {
            (*z, masked) = (f64::NAN, masked + 1);
        }
    }
    let spacing = [("xreal", nx), ("yreal", ny)]
        .map(|(name, count)| Spacing::new(field.number(name, Number::F64) / count as f64, xy_unit));
    let title = String::from_utf8_lossy(top.part(&format!("/{id}/data/title")));
    Ok(Raw::new((nx, ny), spacing, heights, z_unit)
        .top_row_first()
        .noting(
            channels.len() > 1,
            format!("The file holds several channels. This is number {id}, “{title:.60}”."),
        )
        .noting(
            masked > 0,
            "Points under Gwyddion's mask count as not measured.",
        ))
}
