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

/// The size of the largest file that is read. It holds the largest map as doubles, with room for an
/// intensity image.
pub const MAX_BYTES: usize = 250_000_000;

/// A map, and what was understood of its file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The heights in µm, with their rows in the file's order.
    pub map: HeightMap,
    /// The name of the file's format, such as `Zygo DATX`.
    pub format: &'static str,
    /// The size in µm of the unit that the heights were stored in.
    pub z_unit_um: f64,
    /// Sentences that tell the user how the file was read.
    pub notes: Vec<String>,
    /// Whether the rows run down from the top, as a picture's do. `map` keeps the file's order.
    pub top_row_first: bool,
    /// Whether the points are unevenly spaced and were not resampled.
    pub(crate) is_uneven: bool,
}

impl Reading {
    /// Returns the map with its bottom row first, which is how parameters, pictures and writers
    /// take it. The map is copied only if its rows must be reversed.
    pub fn upright(&self) -> Cow<'_, HeightMap> {
        let mut map = Cow::Borrowed(&self.map);
        if self.top_row_first {
            flip_rows(map.to_mut());
        }
        map
    }
}

/// Reverses the order of the rows. It works in place, since a second copy of a large map may not
/// fit in memory.
pub fn flip_rows(map: &mut HeightMap) {
    map.z_um.reverse();
    (map.z_um.chunks_mut(map.nx.max(1))).for_each(<[f64]>::reverse);
}

/// The title that marks a file which Cusplab wrote with its top row first. Reading such a file
/// reverses the rows again, so that a map comes back from every format as it was written.
const OUR_TITLE: &str = "Height, from Cusplab";

/// What a file says of the distance between points.
#[derive(Debug, Clone, Copy)]
enum Spacing {
    /// The distance in µm.
    Um(f64),
    /// A distance whose unit the file does not give.
    Unitless(f64),
    /// The file gives no distance.
    Unknown,
}

impl Spacing {
    /// Takes a file's distance, and the size of its unit if that is known. A distance of zero
    /// counts as unknown, because instruments write zero when they are not calibrated.
    fn new(value: f64, unit_um: Option<f64>) -> Self {
        match unit_um {
            _ if !value.is_normal() => Self::Unknown,
            Some(um) => Self::Um(value.abs() * um),
            None => Self::Unitless(value.abs()),
        }
    }
}

/// What a format's reader found, before the options supply what the file lacks.
struct Raw {
    /// The name of the format.
    format: &'static str,
    /// The number of columns and of rows.
    size: (usize, usize),
    /// The distance between points along x and y.
    spacing: [Spacing; 2],
    /// The heights row by row, in the file's unit. Any that is not finite was not measured.
    heights: Vec<f64>,
    /// The size of that unit in µm, if the file gives it.
    z_unit_um: Option<f64>,
    /// Sentences that tell the user how the file was read.
    notes: Vec<String>,
    /// Whether the rows run down from the top.
    top_row_first: bool,
    is_uneven: bool,
}

impl Raw {
    /// Creates a map whose bottom row comes first. The caller adds the name of the format.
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

    /// Marks the rows as running down from the top.
    fn top_row_first(self) -> Self {
        Self {
            top_row_first: true,
            ..self
        }
    }

    /// Adds a note for the user, if it applies.
    fn noting(mut self, applies: bool, note: impl Into<String>) -> Self {
        self.notes.extend(applies.then(|| note.into()));
        self
    }
}

/// Returns an error that blames the file.
fn fault(message: impl Into<Message>) -> Problem {
    Problem::new("file", message)
}

/// Checks the size that a header claims against the limit, before any memory is taken for it.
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

/// Refuses a file that is empty, or has more than [`MAX_BYTES`].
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

/// The name, the signature and the reader of each format. The first whose signature fits is used.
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

/// Reads an instrument's file or a table of heights. The content decides which format it is, and
/// `options` supply any unit or spacing that the file lacks.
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

/// Returns the first rows of a plain table as they are understood, or `None` for any other file.
#[cfg(feature = "page")]
pub fn preview(bytes: &[u8], options: &ReadOptions) -> Option<text::preview::TablePreview> {
    let is_table =
        FORMATS.iter().all(|format| !format.1.fits(bytes)) && refused::check(bytes).is_ok();
    text::preview::of(
        &super::code_pages::decode(is_table.then_some(bytes)?).ok()?,
        options,
    )
}

/// A format in which a height map can be written.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SurfaceFormat {
    /// X3P (ISO 25178-72), a zip archive with the heights as doubles.
    X3p,
    /// The binary surface data file of ISO 25178-71, with the heights as doubles.
    Sdf,
    /// Gwyddion Simple Field, with the heights in single precision.
    Gsf,
    /// Text in µm: two columns for a profile, or a matrix with Gwyddion's header for a map.
    Csv,
}

impl SurfaceFormat {
    /// Reads the name of a format. The error lists the names that are allowed.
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

/// Checks a map, and returns the bytes of a file that holds it.
pub fn write(map: &HeightMap, format: SurfaceFormat) -> Result<Vec<u8>> {
    map.validate()?;
    Ok(match format {
        SurfaceFormat::X3p => x3p::write(map)?,
        SurfaceFormat::Sdf => sdf::write(map),
        SurfaceFormat::Gsf => gsf::write(map),
        SurfaceFormat::Csv => text::write(map).into_bytes(),
    })
}
