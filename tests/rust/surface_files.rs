use crate::support::*;
use crate::surface_builders::*;
use crate::texture::map;
use cusplab::SurfaceFormat::{Csv, Gsf, Sdf, X3p};
use cusplab::{HeightMap, ReadOptions, read_surface, texture, write_surface};
use proptest::prelude::*;
use serde_json::{Value, json};

fn read(bytes: &[u8], options: Value) -> cusplab::Result<HeightMap> {
    read_surface(bytes, &ReadOptions::from_value(&options)?)
        .map(|reading| reading.upright().into_owned())
}

pub fn small() -> HeightMap {
    let z_um = HEIGHTS
        .map(|nm| nm.map_or(f64::NAN, |nm| 1e-3 * f64::from(nm)))
        .into();
    HeightMap {
        nx: 3,
        ny: 2,
        dx_um: 2.0,
        dy_um: 2.0,
        z_um,
    }
}

#[track_caller]
pub fn assert_same(found: &HeightMap, expected: &HeightMap) {
    assert_eq!((found.nx, found.ny), (expected.nx, expected.ny));
    assert_near(found.dx_um, expected.dx_um, 1e-6, "dx");
    assert!(found.ny == 1 || (found.dy_um / expected.dy_um - 1.0).abs() < 1e-6);
    for (found, expected) in found.z_um.iter().zip(&expected.z_um) {
        assert!(
            (found - expected).abs() < 1e-6 || (found.is_nan() && expected.is_nan()),
            "{found} against {expected}"
        );
    }
}

fn binary_files() -> Vec<Vec<u8>> {
    let written = [X3p, Sdf, Gsf].map(|format| write_surface(&small(), format).unwrap());
    let listed = zip(&[
        ("__MACOSX/main.xml", b"junk"),
        ("scan/main.xml", x3p_xml(false).as_bytes()),
    ]);
    [metropro(), opd(), sur(false), sur(true), listed]
        .into_iter()
        .chain(written)
        .collect()
}

fn files() -> Vec<Vec<u8>> {
    [
        binary_files(),
        vec![
            sdf_text(),
            xyz().into(),
            write_surface(&small(), Csv).unwrap(),
        ],
    ]
    .concat()
}

#[test]
fn every_format_gives_the_same_map() {
    files()
        .iter()
        .for_each(|bytes| assert_same(&read(bytes, json!({})).unwrap(), &small()));
}

#[test]
fn text_reads_the_same_however_it_was_saved() {
    let german = xyz().replace(',', ";").replace('.', ",");
    let utf16: Vec<u8> = format!("\u{feff}{}", xyz().replace(',', "\t"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin = german.chars().map(|c| c as u8).collect();
    let titled = format!("Part 7, second pass\n\n{}\n\n", xyz()).replace('\n', "\r\n");
    for bytes in [
        german.into_bytes(),
        utf16,
        latin,
        titled.into(),
        xyz().replace('\n', "\r").into(),
    ] {
        assert_same(&read(&bytes, json!({})).unwrap(), &small());
    }
}

#[test]
fn what_a_file_lacks_is_asked_for_in_turn() {
    let matrix = b"10 -20 nan 1\n40 55 0 2\n";
    assert_eq!(read(matrix, json!({})).unwrap_err().field, "z_unit");
    assert_eq!(
        read(matrix, json!({ "z_unit": "nm" })).unwrap_err().field,
        "dx_um"
    );
    assert_eq!(
        read(matrix, json!({ "z_unit": "nm", "dx_um": 2 }))
            .unwrap()
            .z_um[4],
        0.04
    );
    assert_eq!(
        read(b"0 5\n2 6\n4 4\n", json!({ "z_unit": "nm" }))
            .unwrap_err()
            .field,
        "xy_unit"
    );
    assert_eq!(
        read(b"1 5 2\n7 6 3\n2 4 9\n", json!({ "unit": "nm" }))
            .unwrap_err()
            .field,
        "layout"
    );
    assert_eq!(
        read(matrix, json!({ "unit": "furlong" }))
            .unwrap_err()
            .field,
        "unit"
    );
    assert_same(
        &read(xyz().as_bytes(), json!({ "unit": "mm" })).unwrap(),
        &small(),
    );
}

#[test]
fn a_line_that_was_not_measured_keeps_its_place() {
    let gapped = read(b"1,2,,4,5\n6,7,,9,0\n", json!({ "unit": "nm", "dx_um": 1 })).unwrap();
    assert!(gapped.nx == 5 && gapped.z_um[7].is_nan());
    let masked = map(6, 5, |x, y| {
        if x * y == 0.0 || x == 5.0 {
            f64::NAN
        } else {
            x - y
        }
    });
    assert_same(
        &read(&write_surface(&masked, Csv).unwrap(), json!({})).unwrap(),
        &masked,
    );
}

#[test]
fn a_file_cut_short_anywhere_is_refused() {
    for bytes in binary_files() {
        for length in 0..bytes.len() {
            assert!(
                read(&bytes[..length], json!({})).is_err(),
                "{length} of {:?}",
                &bytes[..8]
            );
        }
    }
}

#[test]
fn a_header_that_lies_is_refused_with_the_cause() {
    let message = |bytes: &[u8]| read(bytes, json!({})).unwrap_err().message;
    let mut sdf = write_surface(&small(), Sdf).unwrap();
    put(&mut sdf, 42, &[0xff; 4]);
    assert!(message(&sdf).contains("limit"));
    put(&mut sdf, 42, &[0, 16, 0, 16]);
    assert!(message(&sdf).contains("cut short"));
    let bomb = zip(&[
        ("main.xml", x3p_xml(true).as_bytes()),
        ("data.bin", &vec![0; 20_000_000]),
    ]);
    assert!(message(&bomb).contains("unpack to 20000000"));
    assert!(message(&zip(&[("sheet.xml", b"")])).contains("not X3P"));
}

/// Overwrites, inserts and removes bytes, with a taste for the values that break parsers.
pub fn mutated(mut bytes: Vec<u8>, edits: &[(u8, usize, u8)]) -> Vec<u8> {
    const WORDS: [&[u8]; 12] = [
        &[0xff; 4],
        &[0; 4],
        &[0xff, 0xff, 0xff, 0x7f],
        &[0x7f, 0x80, 0, 0],
        b"1e308",
        b"-",
        b"\n",
        b",",
        b"\"",
        b"nan",
        b"99999999999",
        b"\xc2",
    ];
    for &(kind, place, value) in edits {
        let (at, word) = (place % bytes.len(), WORDS[usize::from(value) % WORDS.len()]);
        let end = (at + word.len()).min(bytes.len());
        match kind % 4 {
            0 => bytes[at] = value,
            1 => drop(bytes.splice(at..end, word.iter().copied())),
            2 => drop(bytes.splice(at..at, word.iter().copied())),
            _ => drop(bytes.drain(at.max(1)..end.max(1))),
        }
    }
    bytes
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn what_is_written_reads_back(nx in 2..9usize, ny in 1..9usize, dx in 0.01..50.0, dy in 0.01..50.0, phase: u8) {
        let heights = map(nx, ny, |x, y| match (x + 3.0 * y) as u8 {
            k if k > 0 && k == phase % 16 => f64::NAN,
            _ => (x * y + f64::from(phase)).sin(),
        });
        let map = HeightMap { dx_um: dx, dy_um: dy, ..heights };
        for format in [X3p, Sdf, Gsf, Csv] {
            assert_same(&read(&write_surface(&map, format).unwrap(), json!({})).unwrap(), &map);
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_damaged_file_gives_an_error_or_a_sound_map(edits in prop::collection::vec(any::<(u8, usize, u8)>(), 1..5)) {
        let inner = zip(&[("main.xml", &mutated(x3p_xml(false).into(), &edits))]);
        let texts = [&b"x [um];z [nm]\n0,0;1\n0,5;2\n1,0;4\n"[..], b",0,1,2\n0,5,6,7\n1,8,9,1\n"].map(Vec::from);
        for bytes in files().into_iter().chain(texts).map(|bytes| mutated(bytes, &edits)).chain([inner]) {
            match read(&bytes, json!({ "unit": "um", "dx_um": 1 })) {
                Ok(map) if edits[0].2 < 8 => assert!(all_finite(&json!(texture(map, &Default::default()).unwrap()))),
                Ok(map) => map.check().unwrap(),
                Err(error) => assert!(error.message.len() > 10 && !error.field.is_empty()),
            }
        }
    }
}
