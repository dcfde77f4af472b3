//! Instruments' height maps, told apart by their content. Rows keep the file's order.

mod al3d;
mod archive;
mod binary;
mod datx;
mod gsf;
mod gwy;
mod keyence;
mod light;
mod metropro;
mod opd;
mod opdx;
mod options;
mod plu;
mod plux;
mod profile;
mod raw;
mod reading;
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

pub use options::{ColumnRole, NUMBER_FIELDS, ReadOptions};
pub use raw::MAX_BYTES;
pub use reading::{Reading, flip_rows};

use crate::error::{Result, require};
use crate::input::{Field, choice};
use crate::surface::HeightMap;
use raw::{OUR_TITLE, Raw, fault};
use serde::Deserialize;
use signature::Signature::{self, Bytes, Entry, Test, Text};
use tsify::Tsify;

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
