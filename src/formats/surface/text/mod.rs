//! Heights in a table: a profile, rows of x, y and z, or a matrix.
//!
//! `cells` reads the numbers, `roles` works out what each column is, and one of the three layouts
//! then makes the map. Where two readings are possible, the error names the option that decides.

mod cells;
mod matrix;
mod pixels;
mod placeholders;
#[cfg(feature = "page")]
pub mod preview;
mod profile;
mod ramp;
mod roles;
mod scale;
mod stated;
mod xyz;

use super::options::{ColumnRole, ReadOptions};
use super::raw::{OUR_TITLE, Raw};
use crate::error::{Problem, Result};
use crate::surface::HeightMap;
use crate::units::round_to;
use cells::Cells;
use std::borrow::Cow;
use std::fmt::Write;

/// Reads a table of heights in whichever layout its columns and the options show.
pub fn read(text: Cow<str>, options: &ReadOptions) -> Result<Raw> {
    let mut cells = Cells::read(text, options)?;
    let roles = roles::work_out(&mut cells, options)?;
    let with = |role: ColumnRole| {
        (0..roles.len())
            .filter(|&place| roles[place] == role)
            .collect::<Vec<_>>()
    };
    let (heights, stated) = (with(ColumnRole::Z), cells.stated.clone());
    let column = heights.first().map_or("", |&z| cells.name(z)).to_string();
    with(ColumnRole::Valid)
        .into_iter()
        .for_each(|flag| cells.blank_out(&heights, flag));
    let mut notes = std::mem::take(&mut cells.notes);
    let places = [with(ColumnRole::X), with(ColumnRole::Y)].concat();
    let is_unplaced = |row: &&[f64]| places.iter().any(|&place| row[place].is_nan());
    let unplaced = cells
        .values
        .chunks(cells.width())
        .filter(is_unplaced)
        .count();
    notes.extend(
        (unplaced > 0 && heights.len() == 1)
            .then(|| format!("Points with no distance are left out: {unplaced}.")),
    );
    let mut raw = match (
        &with(ColumnRole::X)[..],
        &with(ColumnRole::Y)[..],
        &heights[..],
    ) {
        ([], [], &[z]) => profile::of_heights(&cells, z),
        (&[x], [], &[z]) | ([], &[x], &[z]) => profile::read(&cells, x, z, options)
            .map(|raw| pixels::respace(raw, &cells, &[x], options)),
        (&[x], &[y], &[z]) => {
            xyz::read(&cells, [x, y, z]).map(|raw| pixels::respace(raw, &cells, &[x, y], options))
        }
        ([], side @ ([] | [_]), [_, _, ..]) => {
            matrix::read(cells, &heights, side.first().copied(), options)
        }
        _ => Err(Problem::new(
            "columns",
            "Choose one column of heights with its x, or with its x and y. For a matrix, choose several columns of heights and no x.",
        )),
    }?;
    notes.extend(placeholders::blank_out(&mut raw.heights));
    raw.notes.extend(notes);
    scale::apply(raw.lit_by(stated.light), &stated, &column)
}

/// Writes a profile as two columns, and a map as a matrix with Gwyddion's header. Lengths are in
/// µm, and heights have nine digits.
pub fn write(map: &HeightMap) -> String {
    let (mut text, tidy) = (String::with_capacity(11 * map.z_um.len()), |value: f64| {
        round_to(value, 9)
    });
    // Writing to a string cannot fail.
    if map.ny == 1 && map.nx > 1 {
        text += "x (um),z (um)\n";
        for (i, z) in map.z_um.iter().enumerate() {
            let _ = writeln!(text, "{},{}", round_to(i as f64 * map.dx_um, 12), tidy(*z));
        }
        return text;
    }
    let [width, height] =
        [map.nx as f64 * map.dx_um, map.ny as f64 * map.dy_um].map(|um| round_to(um, 12));
    let _ = writeln!(
        text,
        "# Channel: {OUR_TITLE}\n# Width: {width} um\n# Height: {height} um\n# Value units: um"
    );
    for (k, z) in map.z_um.rchunks(map.nx).flatten().enumerate() {
        let _ = write!(
            text,
            "{}{}",
            tidy(*z),
            if (k + 1) % map.nx == 0 { '\n' } else { ',' }
        );
    }
    text
}
