//! Wyko ASCII: the blocks of an OPD file as lines of name, type, length and value.

use super::binary::check_scale;
use super::light::Light;
use super::opd::{HEIGHT_BLOCKS, LAST_CHOICE, in_rows, spacing};
use super::options::ReadOptions;
use super::raw::{Raw, checked_size, fault};
use super::words::{check_count, number};
use crate::error::{Result, require};
use crate::formats::text::decode;

/// The words with which every Wyko ASCII file starts.
pub const MAGIC: &str = "Wyko ASCII Data File Format";

fn height(cell: &str) -> Result<f64> {
    match cell.trim() {
        "" | "Bad" => Ok(f64::NAN),
        cell => number(Some(cell), "a height"),
    }
}

/// Reads the heights of a Wyko ASCII file, which holds a matrix or a line for each point.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let text = decode(bytes)?;
    let lines = text.trim_start().lines();
    let first = lines.clone().next().unwrap_or_default();
    let separator = if first.contains(',') { ',' } else { '\t' };
    // The first flag says whether each height has its x and y, and the second whether it is in nm.
    let flags: String = first.chars().filter(char::is_ascii_digit).take(2).collect();
    let (is_matrix, is_nm) = match flags.as_bytes() {
        &[layout @ b'0'..=b'2', unit @ b'0'..=b'1'] => (layout == b'0', unit == b'1'),
        _ => {
            return Err(fault(
                "The Wyko file's first line names an unknown layout or unit.",
            ));
        }
    };
    let is_named = |line: &str, name: &str| {
        line.strip_prefix(name)
            .is_some_and(|rest| rest.starts_with(separator))
    };
    let setting = |name: &str| {
        let line = lines.clone().find(|line| is_named(line, name));
        let word =
            line.and_then(|line| line.rsplit(separator).find(|cell| !cell.trim().is_empty()));
        word.map(|word| number(Some(word), name)).transpose()
    };
    let needed =
        |name: &str| setting(name)?.ok_or_else(|| fault(format!("The Wyko file has no {name}.")));
    let (nx, ny) = checked_size(needed("X Size")?, needed("Y Size")?)?;
    let mult = setting("Mult")?.unwrap_or(1.0);
    let scale = match is_nm {
        true => 1.0,
        false => needed("Wavelength")? / mult,
    };
    check_scale(scale)?;

    let starts = (lines.clone().enumerate())
        .filter(|(_, line)| HEIGHT_BLOCKS.iter().any(|name| is_named(line, name)));
    let Some((start, _)) = starts.min_by_key(|(_, line)| is_named(line, LAST_CHOICE)) else {
        return Err(fault("The Wyko file has no block of heights."));
    };
    let block = lines.clone().skip(start + 1);
    let is_data = |line: &&str| line.starts_with("Bad") || !line.starts_with(char::is_alphabetic);
    let mut columns = Vec::new();
    for line in block.filter(|line| !line.is_empty()).take_while(is_data) {
        let (skipped, width) = if is_matrix { (0, ny) } else { (2, 1) };
        let (mut cells, before) = (line.split(separator).skip(skipped), columns.len());
        for cell in cells.by_ref().take(width) {
            columns.push(scale * height(cell)?);
        }
        require!(
            columns.len() == before + width
                && columns.len() <= nx * ny
                && cells.all(|cell| cell.trim().is_empty()),
            "file",
            "The file is cut short, or its header is wrong: its lines do not hold {nx} × {ny} points."
        );
    }
    check_count(columns.len(), nx * ny)?;
    let spacing = spacing(setting("Pixel_size")?.unwrap_or(0.0), setting("Aspect")?);
    let raw = Raw::new((nx, ny), spacing, in_rows(&columns, (nx, ny)), Some(1e-3));
    let light = Light::of(setting("Wavelength").unwrap_or_default());
    Ok(raw.lit_by(light).noting(
        mult != 1.0,
        format!("The file's Mult is {mult}, which programs apply in different ways. Check a height against the instrument."),
    ))
}
