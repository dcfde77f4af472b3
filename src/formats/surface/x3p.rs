//! X3P (ISO 25178-72): a zip of XML and heights, in metres. Real files have wrong MD5 sums, dates
//! and root names, so none of those is checked; the zip's own CRC is.

use super::archive::{self, Archive, Entry, damaged, plain_name};
use super::binary::{Binary, Number, check_scale};
use super::{Raw, Spacing, checked_size, fault};
use crate::error::require;
use crate::surface::MAX_POINTS;
use crate::{HeightMap, Result};
use md5::{Digest, Md5};
use quick_xml::events::Event;
use std::io::{BufReader, Read};

const MAX_XML_BYTES: usize = 100_000_000;
const MOST_ELEMENTS: usize = 10_000;
const BLOCK_POINTS: usize = 8192;

#[derive(Default)]
struct Description {
    /// Each element's parent and name, such as `CX/Increment`, and its text.
    elements: Vec<(String, String)>,
    /// Heights that stand in the XML itself.
    data: Vec<f64>,
    unreadable: bool,
}

impl Description {
    fn read(xml: impl Read) -> Result<Self> {
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(xml));
        reader.config_mut().expand_empty_elements = true;
        let (mut found, mut open, mut text, mut buffer) =
            (Self::default(), Vec::new(), String::new(), Vec::new());
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer) {
                Err(cause) => {
                    return Err(fault(format!(
                        "The X3P file's main.xml is damaged: {:.200}.",
                        cause.to_string()
                    )));
                }
                Ok(Event::Eof) => return Ok(found),
                Ok(Event::Start(element)) => {
                    open.push(String::from(element.local_name().as_ref()));
                    text.clear();
                }
                Ok(Event::Text(part)) => text += &part,
                Ok(Event::End(_)) => {
                    let name = open.pop().unwrap_or_default();
                    found.add(open.last().map_or("", String::as_str), &name, text.trim());
                    text.clear();
                }
                Ok(_) => (),
            }
            require!(
                open.len() + found.elements.len() < MOST_ELEMENTS && found.data.len() <= MAX_POINTS,
                "file",
                "The X3P file's main.xml has too many elements."
            );
        }
    }

    fn add(&mut self, parent: &str, name: &str, text: &str) {
        match (name, text) {
            ("Datum", "") => self.data.push(f64::NAN),
            ("Datum", _) => match text.parse() {
                Ok(z) => self.data.push(z),
                Err(_) => self.unreadable = true,
            },
            (_, "") => (),
            _ => self
                .elements
                .push((format!("{parent:.40}/{name:.40}"), format!("{text:.300}"))),
        }
    }

    fn text(&self, path: &str) -> Option<&str> {
        self.elements
            .iter()
            .find(|(at, _)| at == path)
            .map(|(_, text)| text.as_str())
    }

    fn number(&self, path: &str, default: f64) -> Result<f64> {
        let parse = |text: &str| {
            text.parse().map_err(|_| {
                fault(format!(
                    "The X3P file's {path} is “{text:.30}”, not a number."
                ))
            })
        };
        self.text(path).map_or(Ok(default), parse)
    }
}

/// Links count from the folder of main.xml.
fn linked<'a>(archive: &'a Archive, main: &Entry, link: &str) -> Result<&'a Entry> {
    let name = main.name.trim_end_matches("main.xml").to_string() + &plain_name(link);
    let entry = archive.entries.iter().find(|entry| entry.name == name);
    entry.ok_or(fault(format!("The X3P file lacks its {link:.60}.")))
}

fn binary_heights(
    archive: &Archive,
    entry: &Entry,
    kind: Option<&str>,
    count: usize,
) -> Result<Vec<f64>> {
    let kind = match kind {
        Some("I") => Number::I16,
        Some("L") => Number::I32,
        Some("F") => Number::F32,
        Some("D") | None => Number::F64,
        Some(other) => {
            return Err(fault(format!(
                "The X3P file has the unknown data type “{other:.10}”."
            )));
        }
    };
    let wanted = count * kind.size();
    require!(
        entry.size() == wanted as u64,
        "file",
        "The header is wrong, or the heights are: {count} points need {wanted} bytes, but they unpack to {}.",
        entry.size()
    );
    let mut reader = archive.reader(entry, wanted)?;
    let (mut heights, mut block) = (
        Vec::with_capacity(count),
        vec![0; BLOCK_POINTS * kind.size()],
    );
    while heights.len() < count {
        let points = BLOCK_POINTS.min(count - heights.len());
        reader
            .read_exact(&mut block[..points * kind.size()])
            .map_err(damaged)?;
        Binary::little(&block).append(&mut heights, kind, 0, points)?;
    }
    Ok(heights)
}

pub fn read(bytes: &[u8]) -> Result<Raw> {
    let archive = Archive::open(bytes)?;
    let is_main = |entry: &&Entry| {
        entry.name.rsplit('/').next() == Some("main.xml") && !entry.name.contains("__macosx")
    };
    let Some(main) = archive
        .entries
        .iter()
        .filter(is_main)
        .min_by_key(|entry| entry.name.len())
    else {
        return Err(fault(
            "This archive has no main.xml, so it is not X3P. Unpack it, or save a workbook as CSV.",
        ));
    };
    let mut xml = Description::read(archive.reader(main, MAX_XML_BYTES)?)?;
    require!(
        xml.text("Record1/FeatureType") != Some("PCL")
            && ["CX/AxisType", "CY/AxisType"]
                .iter()
                .all(|axis| xml.text(axis) != Some("A")),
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
    let mut heights = match xml.text("DataLink/PointDataLink") {
        Some(link) => binary_heights(
            &archive,
            linked(&archive, main, link)?,
            xml.text("CZ/DataType"),
            count,
        )?,
        None => std::mem::take(&mut xml.data),
    };
    require!(
        heights.len() == count,
        "file",
        "The header is wrong: it gives {count} points, and the file has {}.",
        heights.len()
    );
    require!(
        !xml.unreadable,
        "file",
        "The X3P file has a height that is not a number."
    );
    if let Some(link) = xml.text("DataLink/ValidPointsLink") {
        let mut bits = vec![0; count.div_ceil(8)];
        archive
            .reader(linked(&archive, main, link)?, count + 8)?
            .read_exact(&mut bits)
            .map_err(damaged)?;
        let invalid = heights
            .iter_mut()
            .enumerate()
            .filter(|(k, _)| bits[k / 8] >> (k % 8) & 1 == 0);
        invalid.for_each(|(_, z)| *z = f64::NAN);
    }
    let (scale, offset) = (
        xml.number("CZ/Increment", 1.0)?,
        xml.number("CZ/Offset", 0.0)?,
    );
    check_scale(scale)?;
    heights.iter_mut().for_each(|z| *z = *z * scale + offset);
    let spacing = |path: &str| {
        xml.number(path, 0.0)
            .map(|metres| Spacing::new(metres, Some(1e6)))
    };
    Ok(Raw {
        format: "X3P",
        size,
        spacing: [spacing("CX/Increment")?, spacing("CY/Increment")?],
        heights,
        z_unit_um: Some(1e6),
        notes: Vec::new(),
    })
}

fn md5(bytes: &[u8]) -> String {
    Md5::digest(bytes)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

/// A profile is written as a surface of one row, which more programs read.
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
