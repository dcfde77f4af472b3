//! X3P (ISO 25178-72): a zip of XML and heights, in metres. Real files have wrong MD5 sums, dates
//! and root names, so none of those is checked; the zip's own CRC is.

use super::archive::{self, Archive, Entry, damaged};
use super::binary::{Number, check_scale};
use super::options::ReadOptions;
use super::profile;
use super::raw::{Raw, Spacing, checked_size, fault};
use super::xml::{Description, MAX_XML_BYTES};
use crate::error::{Result, require};
use crate::surface::HeightMap;
use md5::{Digest, Md5};
use std::io::Read;

/// The cosine of 2.5°. A steeper tilt would move the points off their grid.
const LEAST_UPRIGHT: f64 = 0.999;

fn kind(xml: &Description, axis: &str) -> Result<Number> {
    match xml.text(&format!("{axis}/DataType")) {
        Some("I") => Ok(Number::I16),
        Some("L") => Ok(Number::I32),
        Some("F") => Ok(Number::F32),
        Some("D") | None => Ok(Number::F64),
        Some(other) => Err(fault(format!(
            "The X3P file has the unknown data type “{other:.10}”."
        ))),
    }
}

/// Returns a column of stored values for each absolute axis. The last one holds the heights.
fn columns(
    archive: &Archive,
    main: &Entry,
    xml: &mut Description,
    axes: &[&str],
    count: usize,
) -> Result<Vec<Vec<f64>>> {
    if let Some(link) = xml.text("DataLink/PointDataLink") {
        let kinds: Result<Vec<_>> = axes.iter().map(|axis| kind(xml, axis)).collect();
        return archive.columns(archive.beside(main, link)?, &kinds?, count);
    }
    require!(
        xml.data.len() == count,
        "file",
        "The header is wrong: it gives {count} points, and the file has {}.",
        xml.data.len()
    );
    require!(
        !xml.unreadable && (axes.len() > 1 || xml.places.is_empty()),
        "file",
        "The X3P file has a height that is not a number."
    );
    let places = |axis: usize| xml.places.iter().map(|place| place[axis]).collect();
    let mut columns: Vec<_> = (0..axes.len() - 1).map(places).collect();
    columns.push(std::mem::take(&mut xml.data));
    Ok(columns)
}

/// Applies the file's rotation and the signs of its increments, as far as the order of its points
/// allows.
fn placed(mut raw: Raw, xml: &Description, [dx, dy]: [f64; 2]) -> Result<Raw> {
    let mut r = [[0.0; 3]; 3];
    for (i, j) in (0..9).map(|k| (k / 3, k % 3)) {
        r[i][j] = xml.number(&format!("Rotation/r{}{}", i + 1, j + 1), f64::from(i == j))?;
    }
    let is_unit = |row: &[f64; 3]| (row.iter().map(|r| r * r).sum::<f64>() - 1.0).abs() < 1e-3;
    if !r.iter().all(is_unit) || r[2][2].abs() < LEAST_UPRIGHT {
        r = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        raw.notes.push(
            "The file's rotation tilts the grid too far, or is no rotation. It is left out.".into(),
        );
    }
    if r[2] != [0.0, 0.0, 1.0] {
        for (k, z) in raw.heights.iter_mut().enumerate() {
            let (x, y) = ((k % raw.size.0) as f64 * dx, (k / raw.size.0) as f64 * dy);
            *z = r[2][0] * x + r[2][1] * y + r[2][2] * *z;
        }
    }
    // Any orientation in the plane is a turn, which may follow a flip of the rows.
    let handedness = (r[0][0] * r[1][1] - r[0][1] * r[1][0]) * dx.signum() * dy.signum();
    raw.top_row_first = handedness < 0.0;
    let turn = (r[1][0] * dx.signum()).atan2(r[0][0] * dx.signum());
    let degrees = ((10.0 * turn.to_degrees()).round() / 10.0).rem_euclid(360.0);
    Ok(raw.noting(
        degrees != 0.0,
        format!(
            "The rows run at {degrees:.1}° to the file's x axis. Directions count from the rows."
        ),
    ))
}

/// Reads an X3P grid of one layer, or a profile. A cloud of points is refused.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Raw> {
    let archive = Archive::open(bytes)?;
    let main = archive.named("main.xml")?;
    let mut xml = Description::read(archive.reader(main, MAX_XML_BYTES)?)?;
    let mut axes = vec!["CX", "CY", "CZ"];
    axes.retain(|axis| *axis == "CZ" || xml.text(&format!("{axis}/AxisType")) == Some("A"));
    let is_profile = axes[0] == "CX" && xml.number("MatrixDimension/SizeY", 1.0)? == 1.0;
    require!(
        xml.text("Record1/FeatureType") != Some("PCL") && (axes.len() == 1 || is_profile),
        "file",
        "The X3P file is a cloud of points, not a grid. Export it on a grid."
    );
    let size = checked_size(
        xml.number("MatrixDimension/SizeX", 0.0)?,
        xml.number("MatrixDimension/SizeY", 1.0)?,
    )?;
    require!(
        xml.number("MatrixDimension/SizeZ", 1.0)? == 1.0,
        "file",
        "The X3P file has several layers. Export the one that you want."
    );
    let count = size.0 * size.1;
    let mut columns = columns(&archive, main, &mut xml, &axes, count)?;
    for (axis, column) in axes.iter().zip(&mut columns) {
        let scale = xml.number(&format!("{axis}/Increment"), 1.0)?;
        check_scale(scale)?;
        column.iter_mut().for_each(|value| *value *= scale);
    }
    let mut heights = columns.pop().unwrap_or_default();
    if let Some(link) = xml.text("DataLink/ValidPointsLink") {
        let mut bits = vec![0; count.div_ceil(8)];
        archive
            .reader(archive.beside(main, link)?, count + 8)?
            .read_exact(&mut bits)
            .map_err(damaged)?;
        let invalid = heights
            .iter_mut()
            .enumerate()
            .filter(|(k, _)| bits[k / 8] >> (k % 8) & 1 == 0);
        invalid.for_each(|(_, z)| *z = f64::NAN);
    }
    let mut raw = if is_profile {
        let raw = profile::of(distances(columns), heights, [Some(1e6); 2], options)?;
        let dx = match raw.spacing[0] {
            Spacing::Um(um) => 1e-6 * um,
            _ => 0.0,
        };
        placed(raw, &xml, [dx, 0.0])?
    } else {
        let steps = [
            xml.number("CX/Increment", 0.0)?,
            xml.number("CY/Increment", 0.0)?,
        ];
        let spacing = steps.map(|metres| Spacing::new(metres, Some(1e6)));
        placed(Raw::new(size, spacing, heights, Some(1e6)), &xml, steps)?
    };
    // The standard adds the offset after the rotation.
    let offset = xml.number("CZ/Offset", 0.0)?;
    raw.heights.iter_mut().for_each(|z| *z += offset);
    Ok(raw)
}

/// A profile that has a y of its own may run in any direction, so it is measured from its start.
fn distances(mut columns: Vec<Vec<f64>>) -> Vec<f64> {
    let [x, y] = &columns[..] else {
        return columns.pop().unwrap_or_default();
    };
    let points = x.iter().zip(y);
    let start = points.clone().find(|(x, y)| (*x + *y).is_finite());
    let (x0, y0) = start.unwrap_or((&0.0, &0.0));
    points.map(|(x, y)| (x - x0).hypot(y - y0)).collect()
}

fn md5(bytes: &[u8]) -> String {
    Md5::digest(bytes)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

/// Writes a map as X3P, with doubles in metres. A profile is written as a surface of one row, which
/// more programs read.
pub fn write(map: &HeightMap) -> Result<Vec<u8>> {
    let data: Vec<[u8; 8]> = map.z_um.iter().map(|z| (1e-6 * z).to_le_bytes()).collect();
    let axis = |name: &str, kind: char, step: f64| {
        format!(
            "<{name}><AxisType>{kind}</AxisType><DataType>D</DataType><Increment>{step:e}</Increment><Offset>0</Offset></{name}>"
        )
    };
    let axes = axis("CX", 'I', 1e-6 * map.dx_um)
        + &axis("CY", 'I', 1e-6 * map.dy_um)
        + &axis("CZ", 'A', 1.0);
    let (nx, ny, sum) = (map.nx, map.ny, md5(data.as_flattened()));
    let xml = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<p:ISO5436_2 xmlns:p="http://www.opengps.eu/2008/ISO5436_2">
<Record1><Revision>ISO5436 - 2000</Revision><FeatureType>SUR</FeatureType><Axes>{axes}</Axes></Record1>
<Record3><MatrixDimension><SizeX>{nx}</SizeX><SizeY>{ny}</SizeY><SizeZ>1</SizeZ></MatrixDimension>
<DataLink><PointDataLink>bindata/data.bin</PointDataLink><MD5ChecksumPointData>{sum}</MD5ChecksumPointData></DataLink></Record3>
<Record4><ChecksumFile>md5checksum.hex</ChecksumFile></Record4>
</p:ISO5436_2>
"#
    );
    let checksum = format!("{} *main.xml\n", md5(xml.as_bytes()));
    archive::write(&[
        ("main.xml", xml.as_bytes()),
        ("md5checksum.hex", checksum.as_bytes()),
        ("bindata/data.bin", data.as_flattened()),
    ])
}
