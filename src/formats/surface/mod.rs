//! Instruments' height maps, told apart by their content. Rows keep the file's order.

mod archive;
mod binary;
mod gsf;
mod metropro;
mod opd;
mod options;
mod sdf;
mod sur;
mod text;
mod x3p;

pub use options::{ReadOptions, SPACING_FIELDS};

use crate::error::require;
use crate::input::{Field, choice};
use crate::surface::MAX_POINTS;
use crate::{Error, HeightMap, Result};
use serde::Deserialize;
use tsify::Tsify;

/// Holds the largest map as doubles, with room for an intensity image.
pub const MAX_BYTES: usize = 250_000_000;

/// A map, and what was understood of its file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    pub map: HeightMap,
    pub format: &'static str,
    /// The size in µm of the unit that the heights were stored in.
    pub z_unit_um: f64,
    /// What the user should know about how it was read.
    pub notes: Vec<String>,
}

/// What a file says of the distance between points.
#[derive(Debug, Clone, Copy)]
enum Spacing {
    Um(f64),
    Unitless(f64),
    Unknown,
}

impl Spacing {
    /// Instruments write zero where they are not calibrated.
    fn new(value: f64, unit_um: Option<f64>) -> Self {
        match unit_um {
            _ if !value.is_normal() => Self::Unknown,
            Some(um) => Self::Um(value.abs() * um),
            None => Self::Unitless(value.abs()),
        }
    }
}

/// What a parser found, before the options fill its gaps.
struct Raw {
    format: &'static str,
    size: (usize, usize),
    spacing: [Spacing; 2],
    /// In the file's unit. Anything that is not finite is missing.
    heights: Vec<f64>,
    z_unit_um: Option<f64>,
    notes: Vec<String>,
}

fn fault(message: impl Into<String>) -> Error {
    Error::new("file", message)
}

/// Holds a header's claim to the limit, before anything is made that large.
fn checked_size(nx: f64, ny: f64) -> Result<(usize, usize)> {
    require!(
        [nx, ny].iter().all(|n| *n >= 1.0 && n.fract() == 0.0),
        "file",
        "The header gives the size as {nx} × {ny} points, which cannot be."
    );
    require!(
        nx * ny <= MAX_POINTS as f64,
        "file",
        "The header gives {nx} × {ny} points; the limit is {MAX_POINTS} in all."
    );
    Ok((nx as usize, ny as usize))
}

pub fn check_length(bytes: usize) -> Result<()> {
    require!(bytes > 0, "file", "The file is empty.");
    require!(
        bytes <= MAX_BYTES,
        "file",
        "The file has {} MB; the limit is {} MB.",
        bytes.div_ceil(1_000_000),
        MAX_BYTES / 1_000_000
    );
    Ok(())
}

/// Reads X3P, SDF, Wyko OPD, Zygo MetroPro DAT, Digital Surf SUR, GSF or text.
pub fn read_surface(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    check_length(bytes.len())?;
    options.check()?;
    let starts = |magics: &[&[u8]]| magics.iter().any(|magic| bytes.starts_with(magic));
    let raw = if starts(&[b"PK\x03\x04"]) {
        x3p::read(bytes)?
    } else if starts(&[b"bISO-", b"bBCR-"]) {
        sdf::read_binary(bytes)?
    } else if starts(&[b"\x01\0Directory"]) {
        opd::read(bytes)?
    } else if starts(&[b"\x88\x1b\x03"]) {
        metropro::read(bytes)?
    } else if starts(&[b"DIGITAL SURF", b"DSCOMPRESSED"]) {
        sur::read(bytes)?
    } else if starts(&[gsf::MAGIC.as_bytes()]) {
        gsf::read(bytes)?
    } else if starts(&[b"\x89HDF"]) {
        return Err(fault(
            "This is HDF5, such as Zygo's DATX. Export it as DAT, X3P or SDF.",
        ));
    } else {
        let known =
            "This is not X3P, SDF, OPD, MetroPro DAT, SUR, GSF or text. Export it as one of those.";
        let text = super::text::decode(bytes).map_err(|_| fault(known))?;
        match text.trim_start().get(..5) {
            Some("aISO-" | "aBCR-") => sdf::read_ascii(&text)?,
            _ => text::read(text, options)?,
        }
    };
    options.complete(raw)
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SurfaceFormat {
    X3p,
    Sdf,
    Gsf,
    Csv,
}

impl SurfaceFormat {
    pub fn from_value(value: &serde_json::Value) -> Result<Self> {
        const FORMATS: Field = Field::choice(
            "format",
            "format",
            &[
                choice("x3p", ""),
                choice("sdf", ""),
                choice("gsf", ""),
                choice("csv", ""),
            ],
        );
        Self::deserialize(value).map_err(|_| FORMATS.refuse("format", value))
    }
}

pub fn write_surface(map: &HeightMap, format: SurfaceFormat) -> Result<Vec<u8>> {
    map.check()?;
    Ok(match format {
        SurfaceFormat::X3p => x3p::write(map)?,
        SurfaceFormat::Sdf => sdf::write(map),
        SurfaceFormat::Gsf => gsf::write(map),
        SurfaceFormat::Csv => text::write(map).into_bytes(),
    })
}
