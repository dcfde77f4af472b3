//! Formats that are known but not read, each with the export to choose.

use super::archive::Archive;
use super::binary::{Binary, Number};
use super::raw::fault;
use super::signature::Signature::{self, Bytes, Entry, Test, Text};
use super::signature::{archive, is_zip};
use crate::error::Result;

/// The message for a file that is neither text nor any format that Cusplab knows.
pub const UNKNOWN: &str =
    "This is neither text nor a known format of heights. Export it as X3P, SDF or text.";

const GWYDDION: &str = "Open it in Gwyddion, and save it as GWY or GSF.";
const EXPORT: &str = "Export the heights as X3P, SDF or text.";
const CSV: &str = "Export the heights as CSV.";
const XLSX: &str = "Save it as xlsx or CSV.";
const UNPACK: &str = "Unpack it, and open the file inside.";

#[rustfmt::skip]
const REFUSED: &[(&str, Signature, &str)] = &[
    ("a Bruker Nanoscope file",          Bytes(&[b"\\*File list", b"?*File list", b"\\*EC File list"]), GWYDDION),
    ("an Olympus LEXT OIR file",         Bytes(&[b"OLYMPUSRAWFORMAT"]),              CSV),
    ("an Olympus LEXT POIR file",        Test(is_poir),                              CSV),
    ("a Keyence ZON file",               Bytes(&[b"KPK0", b"KPK1"]),                 CSV),
    ("a NanoFocus NMS file",             Test(is_nms),                               EXPORT),
    ("an FRT MicroProf file",            Bytes(&[b"FRTM_GLIDERV"]),                  EXPORT),
    ("a KLA Zeta ZMG file",              Bytes(&[b"Zeta-Instruments"]),              EXPORT),
    ("a TrueMap TMD file",               Bytes(&[b"Binary TrueMap Data File"]),      EXPORT),
    ("an OmniSurf3D file",               Bytes(&[b"OmniSurf3D"]),                    EXPORT),
    ("an Image Metrology BCR file",      Text(&["fileformat = bcr"]),                GWYDDION),
    ("a WSxM file",                      Bytes(&[b"WSxM file copyright"]),           GWYDDION),
    ("an NT-MDT file",                   Bytes(&[b"\x01\xb0\x93\xff"]),              GWYDDION),
    ("a file of Gwyddion 1",             Bytes(&[b"GWYO"]),                          GWYDDION),
    ("a FITS file",                      Bytes(&[b"SIMPLE  ="]),                     GWYDDION),
    ("a MATLAB file",                    Bytes(&[b"MATLAB 5.0 MAT", b"MATLAB 7.3 MAT"]), CSV),
    ("a NumPy array",                    Bytes(&[b"\x93NUMPY"]),                     CSV),
    ("an old xls workbook, a locked workbook or a Mountains document", Bytes(&[b"\xd0\xcf\x11\xe0"]),
        "Save a workbook as xlsx or CSV with no password, and a Mountains surface as SUR or X3P."),
    ("an xlsb workbook",                 Entry("workbook.bin"),                      XLSX),
    ("an OpenDocument file",             Entry("content.xml"),                       XLSX),
    ("a TIFF picture, or a LEXT, Park or JPK file made of one", Bytes(&[b"II*\0", b"MM\0*"]), EXPORT),
    ("a PNG picture",                    Bytes(&[b"\x89PNG"]),                       EXPORT),
    ("a JPEG picture",                   Bytes(&[b"\xff\xd8\xff"]),                  EXPORT),
    ("a PDF document",                   Bytes(&[b"%PDF-"]),                         EXPORT),
    ("a gzip, 7z or RAR archive",        Bytes(&[b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a"]), UNPACK),
];

fn is_poir(bytes: &[u8]) -> bool {
    archive(bytes).is_some_and(|zip| zip.entries.iter().any(|entry| entry.name.ends_with(".oir")))
}

/// NMS has no signature. It is recognised because the size in its header accounts for the file's
/// length, with or without a picture.
fn is_nms(bytes: &[u8]) -> bool {
    let side = |at: usize| Binary::little(bytes).number(Number::U32, at).unwrap_or(0.0);
    let points = side(1368) * side(1372);
    points > 0.0 && (2.0..=6.0).contains(&((bytes.len() as f64 - 3468.0) / points))
}

/// Refuses a known format that Cusplab does not read, and any other zip archive. Call it when no
/// reader has taken the file, before trying it as a table.
pub fn check(bytes: &[u8]) -> Result<()> {
    if let Some((name, _, advice)) = REFUSED.iter().find(|format| format.1.fits(bytes)) {
        return Err(fault(format!(
            "This is {name}, which Cusplab does not read. {advice}"
        )));
    }
    if is_zip(bytes) {
        Archive::open(bytes)?;
        return Err(fault(format!(
            "This archive is not X3P, PLUX or a workbook. {UNPACK}"
        )));
    }
    Ok(())
}
