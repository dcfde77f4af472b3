//! Sensofar PLUX: a zip of an index and layers of floats in µm.

use super::archive::Archive;
use super::binary::Number;
use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size, fault};
use super::xml::{Description, MAX_XML_BYTES};
use crate::error::Result;

/// Reads the first layer of a PLUX archive.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let archive = Archive::open(bytes)?;
    let index = archive.named("index.xml")?;
    let xml = Description::read(archive.reader(index, MAX_XML_BYTES)?)?;
    let Some(layer) = xml.text("LAYER_0/FILENAME_Z") else {
        return Err(fault(
            "This archive's index.xml names no heights, so it is not a PLUX topography.",
        ));
    };
    let general = |name: &str| xml.number(&format!("GENERAL/{name}"), 0.0);
    let (nx, ny) = checked_size(general("IMAGE_SIZE_X")?, general("IMAGE_SIZE_Y")?)?;
    // Despite its name, the field of view is that of one pixel.
    let spacing = [general("FOV_X")?, general("FOV_Y")?].map(|um| Spacing::new(um, Some(1.0)));
    let mut columns = archive.columns(archive.beside(index, layer)?, &[Number::F32], nx * ny)?;
    Ok(Raw::new(
        (nx, ny),
        spacing,
        columns.pop().unwrap_or_default(),
        Some(1.0),
    )
    .top_row_first()
    .noting(
        xml.text("LAYER_1/FILENAME_Z").is_some(),
        "The file holds several layers. Only the first is read.",
    ))
}
