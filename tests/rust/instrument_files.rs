//! The formats of optics shops, and what the specifications say of signs, gaps and orientation.

use crate::instrument_builders::*;
use crate::support::*;
use crate::surface_builders::{put, sdf_text, x3p_xml, zip};
use crate::surface_files::{assert_same, mutated, small};
use crate::texture::map;
use cusplab::SurfaceFormat::{Csv, Gsf, Sdf, X3p};
use cusplab::{HeightMap, ReadOptions, Reading, read_surface, texture, write_surface};
use proptest::prelude::*;
use std::f64::consts::TAU;

/// Written by h5py as Mx lays it out, with the old headers that have no checksums, and in packed chunks.
const DATX: &[u8] = include_bytes!("../fixtures/small.datx");

fn read(bytes: &[u8]) -> cusplab::Result<Reading> {
    read_surface(bytes, &ReadOptions::default())
}

fn sampled(nx: usize, ny: usize, z_nm: impl Fn(f64, f64) -> f64) -> HeightMap {
    HeightMap {
        dx_um: 2.0,
        dy_um: 2.0,
        ..map(nx, ny, |x, y| 1e-3 * z_nm(x, y).round())
    }
}

/// No two points are alike, so any other order of them shows.
fn steps(nx: usize, ny: usize) -> HeightMap {
    sampled(nx, ny, |x, y| 5.0 + 7.0 * x + 100.0 * y)
}

fn maps(map: &HeightMap) -> Vec<(&'static str, Vec<u8>)> {
    vec![
        ("Zygo MetroPro DAT", metropro(map)),
        ("Zygo ASCII", zygo_ascii(map)),
        ("Zygo XYZ", zygo_xyz(map)),
        ("Zygo DATX", datx(map)),
        ("Wyko ASCII", wyko(map, true)),
        ("Wyko ASCII", wyko(map, false)),
        ("Bruker OPDx", opdx(map)),
        ("Alicona AL3D", al3d(map)),
        ("Sensofar PLU", plu(map)),
        ("Sensofar PLUX", plux(map, plux_index(map).as_bytes())),
        ("Keyence VK4", vk4(map)),
        ("Keyence VK6 or VK7", vk6(b"VK6", &vk4(map))),
        ("Keyence VK6 or VK7", vk6(b"VK7", &vk4(map))),
        ("Gwyddion GWY", gwy(map)),
        ("ISO 5436-2 SMD", smd(map)),
        ("Excel workbook", zipped(&xyz_workbook(map))),
    ]
}

fn profiles(map: &HeightMap) -> Vec<(&'static str, Vec<u8>)> {
    vec![
        ("Taylor Hobson PRF", talysurf(map, "PRF")),
        ("Taylor Hobson MOD", talysurf(map, "MOD")),
        ("ISO 5436-2 SMD", smd(map)),
        ("Surfcom", surfcom(map)),
        ("Excel workbook", mitutoyo(map)),
    ]
}

fn all_files() -> Vec<(&'static str, Vec<u8>)> {
    [
        maps(&steps(3, 2)),
        profiles(&steps(20, 1)),
        vec![("Zygo DATX", DATX.into())],
    ]
    .concat()
}

#[track_caller]
fn assert_reads(format: &str, bytes: &[u8], expected: &HeightMap) {
    let reading = read(bytes).expect(format);
    assert_eq!(reading.format, format);
    assert_same(&reading.upright(), expected);
}

#[test]
fn every_format_gives_its_map_with_no_question() {
    let (area, line) = (steps(5, 4), steps(20, 1));
    for (format, bytes) in maps(&area) {
        assert_reads(format, &bytes, &area);
    }
    for (format, bytes) in profiles(&line) {
        assert_reads(format, &bytes, &line);
    }
}

#[test]
fn gaps_and_oblong_pixels_are_kept() {
    for (format, bytes) in maps(&small())
        .iter()
        .filter(|file| !file.0.starts_with("Keyence"))
    {
        assert_reads(format, bytes, &small());
    }
    assert_reads("Zygo DATX", DATX, &small());
    let oblong = HeightMap {
        dy_um: 3.0,
        ..steps(5, 4)
    };
    for (format, bytes) in maps(&oblong)
        .iter()
        .filter(|file| !file.0.starts_with("Zygo"))
    {
        assert_reads(format, bytes, &oblong);
    }
}

#[test]
fn a_lay_of_30_degrees_reads_the_same_through_every_format() {
    let (sin, cos) = 30f64.to_radians().sin_cos();
    let lay = sampled(64, 64, |x, y| {
        500.0 + 200.0 * (TAU * (x * cos + y * sin) / 6.0).sin()
    });
    let written =
        [X3p, Sdf, Gsf, Csv].map(|format| ("written", write_surface(&lay, format).unwrap()));
    for (format, bytes) in maps(&lay).into_iter().chain(written) {
        let upright = read(&bytes).expect(format).upright().into_owned();
        let found = texture(upright, &Default::default()).unwrap();
        assert_near(found.std_deg.unwrap(), 30.0, 0.02, format);
    }
}

#[test]
fn heights_keep_the_order_of_the_file() {
    for (format, top_row_first) in [(X3p, false), (Sdf, false), (Gsf, true), (Csv, true)] {
        let mut bytes = write_surface(&steps(3, 2), format).unwrap();
        let own = read(&bytes).unwrap();
        assert!(!own.top_row_first && (own.map.z_um[0] - 0.005).abs() < 1e-6);
        // Under another title, it is another program's file.
        if let Some(at) = bytes.windows(12).position(|text| text == b"from Cusplab") {
            bytes[at] = b'F';
        }
        let reading = read(&bytes).unwrap();
        assert_eq!(reading.top_row_first, top_row_first);
        let first = if top_row_first { 0.105 } else { 0.005 };
        assert_near(reading.map.z_um[0], first, 1e-6, "the first height");
    }
}

#[test]
fn zygos_sign_flag_inverts_the_heights() {
    let mut binary = metropro(&steps(3, 2));
    put(&mut binary, 232, &[0, 1]);
    let text = String::from_utf8(zygo_ascii(&steps(3, 2))).unwrap();
    let text = text.replace("1 1 20 0 0 0 0 0 0", "1 1 20 0 0 0 0 1 0");
    let inverted = sampled(3, 2, |x, y| -5.0 - 7.0 * x - 100.0 * y);
    assert_reads("Zygo MetroPro DAT", &binary, &inverted);
    assert_reads("Zygo ASCII", text.as_bytes(), &inverted);
}

fn replaced(bytes: Vec<u8>, from: &str, to: &str) -> Vec<u8> {
    let text = String::from_utf8(bytes).unwrap();
    assert!(text.contains(from));
    text.replace(from, to).into()
}

#[test]
fn each_instruments_own_mark_is_a_gap() {
    let helium_neon = || replaced(zygo_xyz(&small()), "6.5536e-005", "6.328e-007");
    for mark in ["NoData", "20735.590323", "165884.722584", "-5183.897581"] {
        assert_reads(
            "Zygo XYZ",
            &replaced(helium_neon(), "No Data", mark),
            &small(),
        );
    }
    assert_reads(
        "Zygo DATX",
        &datx_with(&small(), "Fringes", 1e20, 0.5),
        &small(),
    );
    let mut marked = small();
    marked.z_um[2] = 1e21;
    assert_reads("Bruker OPDx", &opdx(&marked), &small());
}

#[test]
fn datx_may_be_in_centimetres_or_nanoinches() {
    for (unit, um) in [
        ("CentiMeters", 1e4),
        ("NanoInches", 25.4e-6),
        ("NanoMeters", 1e-3),
    ] {
        let found = read(&datx_with(&steps(3, 2), unit, 1e30, 0.5)).unwrap();
        assert_near(found.upright().z_um[0], um * 5.0 / 250.0, 1e-9, unit);
    }
}

#[test]
fn keyences_image_of_errors_marks_gaps() {
    let packed = |header: [u32; 4], flags: &[u8]| {
        let image = [header.map(u32::to_le_bytes).as_flattened(), flags].concat();
        let (heights, inner) = (vk4(&steps(3, 2)), zip(&[("ErrorImageData", &image)]));
        let outer = zip(&[("Vk4File", &heights), ("Vk6ImageData", &inner)]);
        read(&[&vk6(b"VK6", &heights)[..65], &outer].concat()).unwrap()
    };
    let floats = [0.0f32, 0.0, 0.0, 0.0, 1.0, 0.0].map(f32::to_le_bytes);
    for found in [
        packed([3, 2, 1, 4], &[0, 0, 0, 9, 0, 255, 0, 9]),
        packed([3, 2, 4, 12], floats.as_flattened()),
    ] {
        assert!(found.map.z_um[4].is_nan() && found.map.heights().count() == 5);
    }
    for header in [[3, 3, 1, 3], [3, 2, 1, u32::MAX], [3, 2, 2, 6]] {
        let found = packed(header, &[1; 12]);
        assert!(found.map.heights().count() == 6 && found.notes[0].contains("not measured"));
    }
}

#[test]
fn wykos_heights_may_be_named_sample_data() {
    let text = replaced(wyko(&small(), true), "RAW_DATA", "SAMPLE_DATA");
    assert_reads("Wyko ASCII", &text, &small());
    let mut binary = crate::surface_builders::opd();
    put(&mut binary, 26, b"SAMPLE_DATA");
    assert_reads("Wyko OPD", &binary, &small());
}

#[test]
fn an_interferometers_file_gives_its_wavelength_and_says_if_it_holds_a_wavefront() {
    let area = steps(3, 2);
    for (bytes, nm) in [
        (metropro(&area), 65536.0),
        (zygo_ascii(&area), 65536.0),
        (zygo_xyz(&area), 65536.0),
        (datx(&area), 500.0),
        (wyko(&area, true), 500.0),
        (crate::surface_builders::opd(), 600.0),
    ] {
        let found = read(&bytes).unwrap();
        assert_near(found.wavelength_nm.unwrap(), nm, 1e-6, found.format);
        assert!(!found.is_wavefront);
    }
    let [mut unscaled, mut titled, mut oblique] = [(); 3].map(|()| metropro(&area));
    put(&mut unscaled, 164, &1f32.to_be_bytes());
    put(&mut titled, 80, b"Transmitted wavefront");
    put(&mut oblique, 176, &2f32.to_be_bytes());
    assert_near(
        read(&oblique).unwrap().upright().z_um[0],
        0.01,
        1e-6,
        "obliquity",
    );
    for bytes in [
        unscaled,
        titled,
        replaced(zygo_ascii(&area), "0 0.5 6.5", "0 1 6.5"),
        replaced(zygo_xyz(&area), "# 4", "TWE of lens 4"),
        datx_with(&area, "Waves", 1e30, 1.0),
    ] {
        let found = read(&bytes).unwrap();
        assert!(found.is_wavefront && found.notes[0].contains("wavefront"));
    }
}

#[test]
fn the_bcr_flavour_of_sdf_marks_gaps_with_the_maximum() {
    for (flavour, gap) in [(b"bISO", 0), (b"bBCR", 1)] {
        let mut bytes = write_surface(&steps(3, 1), Sdf).unwrap();
        bytes.truncate(81);
        put(&mut bytes, 0, flavour);
        put(&mut bytes, 79, &[5]);
        bytes.extend([i16::MIN, i16::MAX, 0].map(i16::to_le_bytes).as_flattened());
        let heights = read(&bytes).unwrap().map.z_um;
        assert!(heights[gap].is_nan() && !heights[1 - gap].is_nan());
    }
    let text = String::from_utf8(sdf_text())
        .unwrap()
        .replace("BAD", "32767");
    let text = text.replace("aISO-1.0", "aBCR-1.0\r\nDataType = 5");
    assert_reads("SDF, text", text.as_bytes(), &small());
}

fn x3p(xml: &str) -> Reading {
    read(&zip(&[("main.xml", xml.as_bytes())])).unwrap()
}

fn rotated(r: [f64; 9]) -> Reading {
    let element = |(k, r): (usize, &f64)| format!("<r{0}{1}>{r}</r{0}{1}>", k / 3 + 1, k % 3 + 1);
    let rotation: String = r.iter().enumerate().map(element).collect();
    x3p(&x3p_xml(false).replace("<p>", &format!("<p><Rotation>{rotation}</Rotation>")))
}

#[test]
fn a_negative_increment_of_x3p_mirrors_the_map() {
    for (axes, mirrored, turned) in [
        (&["CY"][..], true, false),
        (&["CX"], true, true),
        (&["CX", "CY"], false, true),
    ] {
        let negate = |xml: String, axis: &&str| {
            xml.replace(
                &format!("<{axis}><Increment>"),
                &format!("<{axis}><Increment>-"),
            )
        };
        let reading = x3p(&axes.iter().fold(x3p_xml(false), negate));
        assert_same(&reading.map, &small());
        assert_eq!(
            (
                reading.top_row_first,
                reading.notes.concat().contains("180.0°")
            ),
            (mirrored, turned)
        );
    }
}

#[test]
fn the_rotation_of_x3p_is_applied_or_named() {
    let over = rotated([1.0, 0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 0.0, -1.0]);
    assert!(over.top_row_first && over.notes.is_empty());
    assert_near(-over.map.z_um[0], 0.01, 1e-9, "turned over");
    let tilted = rotated([1.0, 0.0, -1e-3, 0.0, 1.0, 0.0, 1e-3, 0.0, 1.0]);
    assert_near(tilted.map.z_um[4], 0.055 + 0.002, 1e-9, "tilted");
    let turned = rotated([0.0, -1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0]);
    assert!(!turned.top_row_first && turned.notes[0].contains("90.0°"));
    let on_edge = rotated([1.0, 0.0, 0.0, 0.0, 0.0, -1.0, 0.0, 1.0, 0.0]);
    assert!(on_edge.notes[0].contains("left out"));
    assert_same(&on_edge.map, &small());
}

#[test]
fn an_x3p_profile_may_list_its_distances() {
    let xml = |data: &str| {
        format!(
            "<p><CX><AxisType>A</AxisType><DataType>I</DataType><Increment>1e-6</Increment></CX><CZ><Increment>1e-9</Increment></CZ>\
             <MatrixDimension><SizeX>3</SizeX><SizeY>1</SizeY></MatrixDimension>{data}</p>"
        )
    };
    let listed = xml("<Datum>4;5</Datum><Datum>6;12</Datum><Datum>8;19</Datum>");
    assert_same(&x3p(&listed).map, &steps(3, 1));
    let point = |(x, z): (i16, f64)| [&x.to_le_bytes()[..], &z.to_le_bytes()].concat();
    let data = [(4, 5.0), (6, 12.0), (8, 19.0)].map(point).concat();
    let linked = xml("<DataLink><PointDataLink>data.bin</PointDataLink></DataLink>");
    assert_reads(
        "X3P",
        &zip(&[("main.xml", linked.as_bytes()), ("data.bin", &data)]),
        &steps(3, 1),
    );
}

#[test]
fn other_known_formats_are_refused_by_name() {
    let mut nms = vec![0; 3468 + 12];
    put(&mut nms, 1368, &[3, 0, 0, 0, 2]);
    for (bytes, name) in [
        (&b"\\*File list\r\n1 2\n3 4\n"[..], "Nanoscope"),
        (b"OLYMPUSRAWFORMAT", "OIR"),
        (&zip(&[("scan.oir", b"")]), "POIR"),
        (b"\xd0\xcf\x11\xe0", "xls"),
        (b"II*\0", "TIFF"),
        (b"\x89PNG", "PNG"),
        (b"\xff\xd8\xff", "JPEG"),
        (b"%PDF-1.7", "PDF"),
        (&nms, "NMS"),
        (b"FRTM_GLIDERV1.00", "FRT"),
        (b"Zeta-Instruments", "ZMG"),
    ] {
        let error = read(bytes).unwrap_err();
        assert!(
            error.field == "file" && error.message.contains(name),
            "{error}"
        );
    }
}

#[test]
fn a_plain_list_is_not_taken_for_surfcom() {
    let list: String = (20..60).map(|z| format!("{z}\n")).collect();
    assert_eq!(read(list.as_bytes()).unwrap_err().field, "z_unit");
    let whole = surfcom(&steps(40, 1));
    assert!(
        read(&whole[..200])
            .unwrap_err()
            .message
            .contains("cut short")
    );
}

#[test]
fn a_size_that_lies_is_refused_before_it_takes_memory() {
    let area = steps(3, 2);
    let lying = |mut bytes: Vec<u8>, at: usize| {
        put(&mut bytes, at, &[0, 16, 0, 0, 0, 16, 0, 0]);
        bytes
    };
    // The row at which the first chunk starts.
    let mut stray = DATX.to_vec();
    put(&mut stray, 3496, &[0xff; 8]);
    let mut far = xyz_workbook(&area);
    far[1].1 = replaced(far[1].1.clone(), "\"D8\"", "\"XFD1048576\"");
    for (bytes, cause) in [
        (lying(plu(&area), 500), "cut short"),
        (lying(vk4(&area), 388), "header is wrong"),
        (
            replaced(zygo_xyz(&area), "7 9 3 2", "7 9 4000 4000"),
            "header is wrong",
        ),
        (
            replaced(zygo_ascii(&area), "7 9 3 2", "7 9 9000 9000"),
            "limit",
        ),
        (
            replaced(wyko(&area, true), "X Size\t3", "X Size\t9000000"),
            "header is wrong",
        ),
        (
            plux(&area, plux_index(&steps(300, 200)).as_bytes()),
            "header is wrong",
        ),
        (zipped(&far), "MB"),
        (stray, "chunks"),
    ] {
        let error = read(&bytes).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
    }
}

#[test]
fn a_file_cut_short_is_refused_unless_its_points_are_whole() {
    for (format, bytes) in all_files() {
        let whole = read(&bytes).unwrap().map;
        for length in 0..bytes.len() {
            // In text, a cut within the last number cannot be seen.
            if let Ok(Reading { map, .. }) = read(&bytes[..length]) {
                let same = |(a, b): (&f64, &f64)| a == b;
                assert_eq!((map.nx, map.ny), (whole.nx, whole.ny), "{format}, {length}");
                assert!(
                    map.z_um.iter().zip(&whole.z_um).rev().skip(1).all(same),
                    "{format}, {length}"
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_damaged_file_gives_an_error_or_a_sound_map(edits in prop::collection::vec(any::<(u8, usize, u8)>(), 1..5)) {
        static FILES: std::sync::LazyLock<Vec<(&str, Vec<u8>)>> = std::sync::LazyLock::new(all_files);
        // A zip's CRC would catch most damage, so its parts are damaged before they are packed.
        let (area, mut parts) = (steps(3, 2), xyz_workbook(&steps(3, 2)));
        let part = usize::from(edits[0].0 / 4) % parts.len();
        parts[part].1 = mutated(parts[part].1.clone(), &edits);
        // HDF5 is full of addresses, so damage that moves nothing reaches further.
        let in_place: Vec<_> = edits.iter().map(|&(kind, place, value)| (kind % 2, place, value % 4)).collect();
        let inner = [
            zipped(&parts),
            plux(&area, &mutated(plux_index(&area).into(), &edits)),
            mutated(DATX.into(), &in_place),
        ];
        for bytes in FILES.iter().map(|file| mutated(file.1.clone(), &edits)).chain(inner) {
            match read(&bytes) {
                Ok(reading) => reading.upright().check().unwrap(),
                Err(error) => assert!(error.message.len() > 10 && !error.field.is_empty()),
            }
        }
    }
}
