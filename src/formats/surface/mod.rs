//! Instruments' height maps, told apart by their content. Rows keep the file's order.

mod al3d;
mod archive;
mod binary;
mod datx;
mod gsf;
mod gwy;
mod keyence;
mod metropro;
mod opd;
mod opdx;
mod options;
mod plu;
mod plux;
mod profile;
mod refused;
mod sdf;
mod signature;
mod smd;
mod sur;
mod surfcom;
mod talysurf;
mod text;
mod words;
mod workbook;
mod wyko;
mod x3p;
mod xml;
mod zygo;

pub use options::{NUMBER_FIELDS, ReadOptions};
pub use text::ColumnRole;

use crate::error::{Problem, Result, require};
use crate::input::{Field, choice};
use crate::surface::{HeightMap, MAX_POINTS};
use crate::text::Message;
use serde::Deserialize;
use signature::Signature::{self, Bytes, Entry, Test, Text};
use std::borrow::Cow;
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
    /// Whether the rows run down from the top, as a picture's do. `map` keeps the file's order.
    pub top_row_first: bool,
    /// Whether the points are unevenly spaced and were not resampled.
    pub(crate) is_uneven: bool,
}

impl Reading {
    /// The map with its rows from the bottom, as parameters, pictures and writers take it.
    pub fn upright(&self) -> Cow<'_, HeightMap> {
        let mut map = Cow::Borrowed(&self.map);
        if self.top_row_first {
            flip_rows(map.to_mut());
        }
        map
    }
}

/// In place, since a second copy of a large map may not fit in memory.
pub fn flip_rows(map: &mut HeightMap) {
    map.z_um.reverse();
    (map.z_um.chunks_mut(map.nx.max(1))).for_each(<[f64]>::reverse);
}

/// Marks a file whose rows we wrote from the top down. Reading turns them back, so that a map comes back
/// from every format as it was written.
const OUR_TITLE: &str = "Height, from Cusplab";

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
    top_row_first: bool,
    is_uneven: bool,
}

impl Raw {
    /// With its rows from the bottom. [`FORMATS`] gives it its name.
    fn new(
        size: (usize, usize),
        spacing: [Spacing; 2],
        heights: Vec<f64>,
        z_unit_um: Option<f64>,
    ) -> Self {
        Self {
            format: "",
            size,
            spacing,
            heights,
            z_unit_um,
            notes: Vec::new(),
            top_row_first: false,
            is_uneven: false,
        }
    }

    fn top_row_first(self) -> Self {
        Self {
            top_row_first: true,
            ..self
        }
    }

    fn noting(mut self, applies: bool, note: impl Into<String>) -> Self {
        self.notes.extend(applies.then(|| note.into()));
        self
    }
}

fn fault(message: impl Into<Message>) -> Problem {
    Problem::new("file", message)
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

type Reader = fn(&[u8], &ReadOptions) -> Result<Raw>;

/// Each format's name, signature and reader. The first that fits is taken.
#[rustfmt::skip]
const FORMATS: &[(&str, Signature, Reader)] = &[
    ("X3P",               Entry("main.xml"),                          x3p::read),
    ("SDF, binary",       Bytes(&[b"bISO-", b"bBCR-"]),               sdf::read_binary),
    ("SDF, text",         Text(&["aISO-", "aBCR-", "aBCR -"]),        sdf::read_ascii),
    ("ISO 5436-2 SMD",    Test(smd::fits),                            smd::read),
    ("Zygo MetroPro DAT", Bytes(&[b"\x88\x1b\x03"]),                  metropro::read),
    ("Zygo DATX",         Bytes(&[b"\x89HDF"]),                       datx::read),
    ("Zygo XYZ",          Text(&["Zygo XYZ Data File"]),              zygo::read_xyz),
    ("Zygo ASCII",        Text(&["Zygo ASCII Data File"]),            zygo::read_ascii),
    ("Wyko OPD",          Bytes(&[b"\x01\0Directory"]),               opd::read),
    ("Wyko ASCII",        Text(&[wyko::MAGIC]),                       wyko::read),
    ("Bruker OPDx",       Bytes(&[opdx::MAGIC]),                      opdx::read),
    ("Digital Surf SUR",  Bytes(&[b"DIGITAL SURF", b"DSCOMPRESSED"]), sur::read),
    ("Gwyddion GSF",      Bytes(&[gsf::MAGIC.as_bytes()]),            gsf::read),
    ("Gwyddion GWY",      Bytes(&[b"GWYP"]),                          gwy::read),
    ("Alicona AL3D",      Bytes(&[al3d::MAGIC]),                      al3d::read),
    ("Keyence VK4",       Bytes(&[b"VK4_", b"VK3_"]),                 keyence::read),
    ("Keyence VK6 or VK7", Test(keyence::is_packed),                  keyence::read_packed),
    ("Sensofar PLU",      Test(plu::fits),                            plu::read),
    ("Sensofar PLUX",     Entry("index.xml"),                         plux::read),
    ("Taylor Hobson PRF", Test(|file| talysurf::fits(file, "PRF")),   talysurf::read),
    ("Taylor Hobson MOD", Test(|file| talysurf::fits(file, "MOD")),   talysurf::read),
    ("Surfcom",           Test(surfcom::fits),                        surfcom::read),
    ("Excel workbook",    Entry("workbook.xml"),                      workbook::read),
];

/// Tells the format from the content.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    check_length(bytes.len())?;
    options.check()?;
    let raw = match FORMATS.iter().find(|format| format.1.fits(bytes)) {
        Some(&(format, _, read)) => Raw {
            format,
            ..read(bytes, options)?
        },
        None => {
            refused::check(bytes)?;
            let text = super::code_pages::decode(bytes).map_err(|_| fault(refused::UNKNOWN))?;
            text::read(text, options)?
        }
    };
    let mut reading = options.complete(raw)?;
    if reading.top_row_first
        && String::from_utf8_lossy(&bytes[..bytes.len().min(100)]).contains(OUR_TITLE)
    {
        flip_rows(&mut reading.map);
        reading.top_row_first = false;
    }
    Ok(reading)
}

/// The first rows of a file that is a plain table, as they are understood.
#[cfg(feature = "page")]
pub fn preview(bytes: &[u8], options: &ReadOptions) -> Option<text::preview::TablePreview> {
    let is_table =
        FORMATS.iter().all(|format| !format.1.fits(bytes)) && refused::check(bytes).is_ok();
    text::preview::of(
        &super::code_pages::decode(is_table.then_some(bytes)?).ok()?,
        options,
    )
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
    pub(crate) fn read(value: &serde_json::Value) -> Result<Self> {
        const NAMES: Field = Field::choice(
            "format",
            "format",
            &[
                choice("x3p", ""),
                choice("sdf", ""),
                choice("gsf", ""),
                choice("csv", ""),
            ],
        );
        Self::deserialize(value).map_err(|_| NAMES.refuse("format", value))
    }
}

pub fn write(map: &HeightMap, format: SurfaceFormat) -> Result<Vec<u8>> {
    map.validate()?;
    Ok(match format {
        SurfaceFormat::X3p => x3p::write(map)?,
        SurfaceFormat::Sdf => sdf::write(map),
        SurfaceFormat::Gsf => gsf::write(map),
        SurfaceFormat::Csv => text::write(map).into_bytes(),
    })
}
