//! Small files in the formats that Cusplab reads but does not write. Each holds [`HEIGHTS`].

use flate2::Compression;
use flate2::write::{DeflateEncoder, ZlibEncoder};
use rawzip::{CompressionMethod, ZipArchiveWriter};
use std::io::Write;

/// In nm, 3 wide and 2 high, 2 µm apart, with the bottom row first.
pub const HEIGHTS: [Option<i32>; 6] = [Some(10), Some(-20), None, Some(40), Some(55), Some(0)];

pub fn put(bytes: &mut [u8], at: usize, part: &[u8]) {
    bytes[at..at + part.len()].copy_from_slice(part);
}

pub fn metropro() -> Vec<u8> {
    let mut bytes = vec![0; 834 + 4];
    put(&mut bytes, 0, b"\x88\x1b\x03\x6f");
    for (at, value) in [(6, 834u32), (60, 4), (68, 0x0003_0002), (72, 24), (216, 1)] {
        put(&mut bytes, at, &value.to_be_bytes());
    }
    for (at, value) in [(164, 0.5f32), (168, 65536e-9), (176, 1.0), (184, 2e-6)] {
        put(&mut bytes, at, &value.to_be_bytes());
    }
    bytes.extend(
        HEIGHTS
            .rchunks(3)
            .flatten()
            .flat_map(|z| z.unwrap_or(2_147_483_640).to_be_bytes()),
    );
    bytes
}

pub fn opd() -> Vec<u8> {
    let columns = [0, 3, 1, 4, 2, 5].map(|k| HEIGHTS[k].map_or(32767, |z| z as i16));
    let array: Vec<u8> = [3i16, 2, 2]
        .iter()
        .chain(&columns)
        .flat_map(|n| n.to_le_bytes())
        .collect();
    let blocks = [
        ("Directory", 1u16, vec![0; 5 * 24]),
        ("RAW_DATA", 3, array),
        ("Wavelength", 7, 600f32.to_le_bytes().into()),
        ("Mult", 6, 600i16.to_le_bytes().into()),
        ("Pixel_size", 7, 0.002f32.to_le_bytes().into()),
    ];
    let mut bytes = vec![1, 0];
    blocks.iter().for_each(|block| bytes.extend(&block.2));
    for (k, (name, kind, data)) in blocks.iter().enumerate() {
        put(&mut bytes, 2 + 24 * k, name.as_bytes());
        put(&mut bytes, 18 + 24 * k, &kind.to_le_bytes());
        put(&mut bytes, 20 + 24 * k, &(data.len() as u32).to_le_bytes());
    }
    bytes
}

pub fn sur(packed: bool) -> Vec<u8> {
    let mut bytes = vec![0; 512 + 5];
    put(
        &mut bytes,
        0,
        if packed {
            b"DSCOMPRESSED"
        } else {
            b"DIGITAL SURF"
        },
    );
    for (at, value) in [(14, 1u16), (18, 2), (86, 1), (98, 32), (334, 5)] {
        put(&mut bytes, at, &value.to_le_bytes());
    }
    for (at, value) in [(100, -20i32), (108, 3), (112, 2), (116, 6)] {
        put(&mut bytes, at, &value.to_le_bytes());
    }
    for (axis, (step, unit)) in [(0.002f32, "mm"), (2.0, "µm"), (1.0, "nm")]
        .into_iter()
        .enumerate()
    {
        put(&mut bytes, 120 + 4 * axis, &step.to_le_bytes());
        put(&mut bytes, 180 + 16 * axis, unit.as_bytes());
    }
    let mut data: Vec<u8> = HEIGHTS
        .iter()
        .flat_map(|z| z.unwrap_or(-22).to_le_bytes())
        .collect();
    if packed {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(&data).unwrap();
        data = encoder.finish().unwrap();
        bytes.extend(
            [1, 24, data.len() as u32]
                .iter()
                .flat_map(|n| n.to_le_bytes()),
        );
    }
    [bytes, data].concat()
}

pub fn sdf_text() -> Vec<u8> {
    let header = "aISO-1.0\r\nNumPoints = 3\r\nNumProfiles = 2\r\nXscale = 2e-6\r\nYscale = 2e-6\r\nZscale = 1e-9";
    format!("{header}\r\n*\r\n10 -20 BAD\r\n40 55 0\r\n*\r\n").into()
}

pub fn xyz() -> String {
    let row = |(k, z): (usize, &Option<i32>)| {
        Some(format!("{}.5,{}.5,{}.0\n", k % 3 * 2, k / 3 * 2, (*z)?))
    };
    "x (µm),y (µm),z (nm)\n".to_string()
        + &HEIGHTS
            .iter()
            .enumerate()
            .filter_map(row)
            .collect::<String>()
}

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = ZipArchiveWriter::new(&mut bytes);
    for (name, content) in files {
        let (mut entry, config) = archive
            .new_file(*name)
            .compression_method(CompressionMethod::DEFLATE)
            .start()
            .unwrap();
        let mut writer = config.wrap(DeflateEncoder::new(&mut entry, Compression::fast()));
        writer.write_all(content).unwrap();
        let (encoder, descriptor) = writer.finish().unwrap();
        encoder.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

/// With the heights in the XML, or else in `data.bin`.
pub fn x3p_xml(linked: bool) -> String {
    let datum = |z: &Option<i32>| z.map_or("<Datum/>".into(), |z| format!("<Datum>{z}</Datum>"));
    let data = match linked {
        true => "<DataLink><PointDataLink>data.bin</PointDataLink></DataLink>".into(),
        false => format!(
            "<DataList>{}</DataList>",
            HEIGHTS.iter().map(datum).collect::<String>()
        ),
    };
    format!(
        "<p><CX><Increment>2e-6</Increment></CX><CY><Increment>2e-6</Increment></CY><CZ><Increment>1e-9</Increment></CZ>\
         <MatrixDimension><SizeX>3</SizeX><SizeY>2</SizeY></MatrixDimension>{data}</p>"
    )
}
