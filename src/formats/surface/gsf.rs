//! Gwyddion Simple Field: lines of `name = value`, padding, and 32-bit floats from the top row
//! down.

use super::binary::{Binary, Number};
use super::options::ReadOptions;
use super::raw::{OUR_TITLE, Raw, Spacing, checked_size};
use crate::error::{Result, require};
use crate::formats::text::setting;
use crate::surface::HeightMap;
use crate::units::symbol_um;

/// The line with which every GSF file starts.
pub const MAGIC: &str = "Gwyddion Simple Field 1.0\n";

/// Reads a GSF file. An axis without a unit is left for the options to complete.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let end = bytes
        .iter()
        .position(|&byte| byte == 0)
        .unwrap_or(bytes.len());
    let header = String::from_utf8_lossy(&bytes[..end]);
    let number = |key: &str| {
        setting(&header, key)
            .and_then(|word| word.parse().ok())
            .unwrap_or(0.0)
    };
    let (nx, ny) = checked_size(number("XRes"), number("YRes"))?;
    let [xy_unit, z_unit] =
        ["XYUnits", "ZUnits"].map(|key| setting(&header, key).unwrap_or_default());
    for unit in [xy_unit, z_unit] {
        require!(
            unit.is_empty() || symbol_um(unit).is_some(),
            "file",
            "The GSF file has an axis in “{unit:.20}”, which is not a length."
        );
    }
    let spacing = [("XReal", nx), ("YReal", ny)]
        .map(|(key, count)| Spacing::new(number(key) / count as f64, symbol_um(xy_unit)));
    let heights =
        Binary::little(bytes).heights(Number::F32, end / 4 * 4 + 4, nx * ny, 1.0, &|_| false)?;
    Ok(Raw::new((nx, ny), spacing, heights, symbol_um(z_unit)).top_row_first())
}

/// Writes a map as GSF, in metres and with single precision.
pub fn write(map: &HeightMap) -> Vec<u8> {
    let (nx, ny) = (map.nx, map.ny);
    let (width, height) = (1e-6 * nx as f64 * map.dx_um, 1e-6 * ny as f64 * map.dy_um);
    let header = format!(
        "{MAGIC}Title = {OUR_TITLE}\nXRes = {nx}\nYRes = {ny}\nXReal = {width:e}\nYReal = {height:e}\nXYUnits = m\nZUnits = m\n"
    );
    let mut bytes = header.into_bytes();
    bytes.resize(bytes.len() / 4 * 4 + 4, 0);
    bytes.reserve(4 * map.z_um.len());
    bytes.extend(
        map.z_um
            .rchunks(nx)
            .flatten()
            .flat_map(|z| ((1e-6 * z) as f32).to_le_bytes()),
    );
    bytes
}
