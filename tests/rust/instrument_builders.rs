//! Any upright map of whole nanometres, in each instrument's format and order of rows.

use crate::surface_builders::{put, zip};
use cusplab::HeightMap;
use hdf5_pure::{AttrValue, FileBuilder};

/// In nm, or `missing`.
fn nm(z_um: f64, missing: f64) -> f64 {
    if z_um.is_nan() {
        missing
    } else {
        (1e3 * z_um).round()
    }
}

fn from_top(map: &HeightMap) -> impl Iterator<Item = f64> {
    map.z_um.rchunks(map.nx).flatten().copied()
}

fn floats(values: impl Iterator<Item = f64>) -> Vec<u8> {
    values.flat_map(|z| (z as f32).to_le_bytes()).collect()
}

fn doubles(values: impl Iterator<Item = f64>) -> Vec<u8> {
    values.flat_map(f64::to_le_bytes).collect()
}

fn whole(count: usize) -> [u8; 4] {
    (count as u32).to_le_bytes()
}

fn counted(bytes: &[u8]) -> Vec<u8> {
    [&whole(bytes.len()), bytes].concat()
}

fn lines(values: impl Iterator<Item = f64>) -> String {
    values.map(|value| format!("{value:.6e}\r\n")).collect()
}

pub fn metropro(map: &HeightMap) -> Vec<u8> {
    let mut bytes = crate::surface_builders::metropro();
    bytes.truncate(834 + 4);
    put(
        &mut bytes,
        68,
        &((map.nx << 16 | map.ny) as u32).to_be_bytes(),
    );
    put(&mut bytes, 72, &(4 * map.z_um.len() as u32).to_be_bytes());
    bytes.extend(from_top(map).flat_map(|z| (nm(z, 2_147_483_640.0) as i32).to_be_bytes()));
    bytes
}

/// One count of phase is a nanometre.
fn zygo_header(map: &HeightMap, title: &str) -> String {
    let (nx, ny, pixel) = (map.nx, map.ny, 1e-6 * map.dx_um);
    format!(
        "{title}\n1 8 3 5 \"Mon Jan 05 10:00:00 2026     \"\n0 0 2 1 1 255\n7 9 {nx} {ny}\n\"# 4\"\n\"\"\n\"\"\n\
         0 0.5 6.5536e-005 0 1 0 {pixel:e} 1767607200\n640 480 0 0 1 0 \"5X\"\n0 0 1 36 0 1 0 0 0 0\n\
         1 1 20 0 0 0 0 0 0\n0 \"\"\n1 0\n"
    )
}

pub fn zygo_ascii(map: &HeightMap) -> Vec<u8> {
    let counts: Vec<_> = from_top(map)
        .map(|z| nm(z, 2_147_483_640.0).to_string())
        .collect();
    let rows: String = counts.chunks(10).map(|row| row.join(" ") + "\n").collect();
    let header = zygo_header(map, "Zygo ASCII Data File - Format 2");
    format!("{header}\"\"\n#\n200 201\n#\n{rows}#\n")
        .replace('\n', "\r\n")
        .into()
}

pub fn zygo_xyz(map: &HeightMap) -> Vec<u8> {
    let point = |(k, z): (usize, f64)| {
        let z = if z.is_nan() {
            "No Data".into()
        } else {
            format!("{z:.6}")
        };
        format!("{} {} {z}\n", 7 + k % map.nx, 9 + k / map.nx)
    };
    let points: String = from_top(map).enumerate().map(point).collect();
    let header = zygo_header(map, "Zygo XYZ Data File - Format 1");
    format!("{header}#\n{points}#\n")
        .replace('\n', "\r\n")
        .into()
}

/// In fringes of 250 nm.
pub fn datx(map: &HeightMap) -> Vec<u8> {
    datx_with(map, "Fringes", 250e30 / 250.0, 0.5)
}

/// The same numbers under another unit, mark for gaps or scale factor.
pub fn datx_with(map: &HeightMap, unit: &str, no_data: f64, factor: f64) -> Vec<u8> {
    let (mut file, one) = (FileBuilder::new(), |value: f64| {
        AttrValue::F64Array(vec![value])
    });
    let mut data = file.create_group("Data");
    let mut surface = data.create_group("Surface");
    let heights: Vec<_> = from_top(map).map(|z| nm(z, 250e30) / 250.0).collect();
    (surface.create_dataset("{1}").with_f64_data(&heights))
        .with_shape(&[map.ny as u64, map.nx as u64])
        .set_attr("Unit", AttrValue::StringArray(vec![unit.into()]))
        .set_attr("No Data", one(no_data))
        .set_attr("Wavelength", one(500e-9))
        .set_attr("Interferometric Scale Factor", one(factor))
        .set_attr("Obliquity Factor", one(1.0));
    data.add_group(surface.finish());
    file.add_group(data.finish());
    let mut attributes = file.create_group("Attributes");
    let mut settings = attributes.create_group("{2}");
    settings.set_attr(
        "Data Context.Lateral Resolution:Value",
        one(1e-6 * map.dx_um),
    );
    attributes.add_group(settings.finish());
    file.add_group(attributes.finish());
    file.finish().unwrap()
}

/// A matrix in waves over `Mult`, or else a line for each point in nm.
pub fn wyko(map: &HeightMap, is_matrix: bool) -> Vec<u8> {
    let (nx, ny, pixel, aspect) = (map.nx, map.ny, 1e-3 * map.dx_um, map.dy_um / map.dx_um);
    let flags = if is_matrix { "0\t0\t1" } else { "1\t1\t1" };
    let mut text = format!(
        "Wyko ASCII Data File Format {flags}\nX Size\t{nx}\nY Size\t{ny}\nBlock Name\tType\tLength\tValue\n\
         Wavelength\t7\t4\t500\nMult\t7\t4\t2\nAspect\t7\t4\t{aspect}\nPixel_size\t7\t4\t{pixel}\nRAW_DATA\t3\t{}\t\n",
        4 * nx * ny
    );
    for (i, j) in (0..nx * ny).map(|k| (k / ny, k % ny)) {
        let z = nm(map.z_um[j * nx + i], f64::NAN);
        text += &match is_matrix {
            true => format!("{}{}", z / 250.0, if j + 1 == ny { '\n' } else { '\t' }),
            false => format!("{i}\t{j}\t{z}\n"),
        };
    }
    text.replace("NaN", "Bad").replace('\n', "\r\n").into()
}

pub fn opdx(map: &HeightMap) -> Vec<u8> {
    const END: &[u8] = b"\0\0\0\0\x7f\xff\xff";
    let item = |name: &str, kind: u8, value: &[u8]| {
        [&counted(name.as_bytes())[..], &[kind], value].concat()
    };
    let sized = |value: &[u8]| [&[4], &counted(value)[..]].concat();
    let group = |name: &str, kind: u8, items: &[Vec<u8>]| {
        item(name, kind, &sized(&[&items.concat(), END].concat()))
    };
    let text = |name: &str, text: &str| item(name, 0x12, &sized(text.as_bytes()));
    let length = |name: &str, um: f64| {
        let unit = [
            counted(b"Micrometer"),
            counted("µm".as_bytes()),
            doubles([1e6].into_iter()),
            vec![0; 12],
        ];
        item(
            name,
            0x13,
            &sized(&[&um.to_le_bytes(), &unit.concat()[..]].concat()),
        )
    };
    let matrix = [
        &whole(map.ny)[..],
        &whole(map.nx),
        &floats(from_top(map).map(|z| nm(z, f64::NAN))),
    ]
    .concat();
    let channel = [
        text("DataKind", "Height"),
        length("DataScale", 1e-3),
        item("Dimension1Points", 0x07, &whole(map.ny)),
        item("Dimension2Points", 0x07, &whole(map.nx)),
        length("Dimension1Extent", (map.ny - 1) as f64 * map.dy_um),
        length("Dimension2Extent", (map.nx - 1) as f64 * map.dx_um),
        item(
            "Matrix",
            0x45,
            &[counted(b"Matrix<float>"), sized(&matrix)].concat(),
        ),
    ];
    let names = item(
        "Height",
        0x42,
        &[counted(b"StringList"), sized(&counted(b"Raw"))].concat(),
    );
    let about = [
        text("DataKind", "Surface Height"),
        text("PrimaryData2D", "Raw"),
        group("2D_Channels", 0x7d, &[names]),
    ];
    let data = group("2D_Data", 0x7d, &[group("Raw", 0x47, &channel)]);
    [
        b"VCA DATA\x01\0\0\x55",
        &data[..],
        &group("MetaData", 0x7d, &about),
        END,
    ]
    .concat()
}

pub fn al3d(map: &HeightMap) -> Vec<u8> {
    let tags = [
        ("Version", 1.0),
        ("TagCount", 9.0),
        ("Cols", map.nx as f64),
        ("Rows", map.ny as f64),
        ("IconOffset", 0.0),
        ("TextureImageOffset", 0.0),
        ("NumberOfPlanes", 0.0),
        ("DepthImageOffset", 845.0),
        ("InvalidPixelValue", f64::from(3e15f32)),
        ("PixelSizeXMeter", 1e-6 * map.dx_um),
        ("PixelSizeYMeter", 1e-6 * map.dy_um),
    ];
    let tags: String = tags
        .map(|(key, value)| format!("{key:\0<20}{value:\0<30}\r\n"))
        .concat();
    let mut bytes = format!("AliconaImaging\0\r\n{tags}{:\0<254}\r\n", "").into_bytes();
    for row in map.z_um.rchunks(map.nx) {
        bytes.extend(floats(row.iter().map(|z| 1e-9 * nm(*z, 3e24))));
        bytes.extend(vec![0; 4 * (map.nx % 2)]);
    }
    bytes
}

pub fn plu(map: &HeightMap) -> Vec<u8> {
    let mut bytes = vec![0; 508];
    put(&mut bytes, 0, b"Mon Jan 05 10:00:00 2026");
    for (at, value) in [
        (388, map.ny),
        (392, map.nx),
        (428, 3),
        (500, map.ny),
        (504, map.nx),
        (489, 1),
    ] {
        put(&mut bytes, at, &whole(value));
    }
    put(
        &mut bytes,
        400,
        &floats([1.0, map.dx_um, map.dy_um].into_iter()),
    );
    let heights = from_top(map).map(|z| if z.is_nan() { 1_000_001.0 } else { z });
    [bytes, floats(heights), vec![0; 8]].concat()
}

pub fn plux_index(map: &HeightMap) -> String {
    let HeightMap {
        nx,
        ny,
        dx_um,
        dy_um,
        ..
    } = map;
    format!(
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<xml><GENERAL><DATE>2026-01-05 10:00:00</DATE><FOV_X>{dx_um}</FOV_X><FOV_Y>{dy_um}</FOV_Y>\
         <IMAGE_SIZE_X>{nx}</IMAGE_SIZE_X><IMAGE_SIZE_Y>{ny}</IMAGE_SIZE_Y></GENERAL>\
         <INFO><SIZE>1</SIZE><ITEM_0><NAME>Device</NAME><VALUE>S neox</VALUE></ITEM_0></INFO>\
         <LAYER_0><FILENAME_Z>LAYER_0.raw</FILENAME_Z></LAYER_0></xml>"
    )
}

pub fn plux(map: &HeightMap, index: &[u8]) -> Vec<u8> {
    zip(&[
        ("LAYER_0.raw", &floats(from_top(map))),
        ("index.xml", index),
    ])
}

/// The format has no gaps and no negative heights.
pub fn vk4(map: &HeightMap) -> Vec<u8> {
    const SETTINGS: usize = 84;
    const IMAGE: usize = SETTINGS + 304;
    let mut bytes = vec![0; IMAGE + 796];
    put(&mut bytes, 0, b"VK4_");
    let length = 4 * map.z_um.len();
    let [dx, dy] = [map.dx_um, map.dy_um].map(|um| (1e6 * um) as usize);
    for (at, values) in [
        (12, &[SETTINGS][..]),
        (36, &[IMAGE]),
        (76, &[IMAGE + 796 + length]),
        (SETTINGS, &[304, 2026, 1, 5]),
        (SETTINGS + 168, &[dx, dy, 1000]),
        (IMAGE, &[map.nx, map.ny, 32, 0, length]),
    ] {
        put(
            &mut bytes,
            at,
            &values.iter().flat_map(|n| whole(*n)).collect::<Vec<_>>(),
        );
    }
    bytes.extend(from_top(map).flat_map(|z| whole(nm(z, 0.0) as usize)));
    [bytes, vec![0; 8]].concat()
}

pub fn vk6(magic: &[u8], vk4: &[u8]) -> Vec<u8> {
    let mut preview = vec![0; 58];
    put(
        &mut preview,
        0,
        b"BM\x3a\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\x01\0\0\0\x01\0\0\0\x01\0\x18",
    );
    [magic, &counted(&preview), &zip(&[("Vk4File", vk4)])].concat()
}

/// A channel in volts comes first, and a mask marks the gaps.
pub fn gwy(map: &HeightMap) -> Vec<u8> {
    let part = |name: &str, kind: u8, value: &[u8]| [name.as_bytes(), &[0, kind], value].concat();
    let object =
        |name: &str, parts: &[Vec<u8>]| [name.as_bytes(), &[0], &counted(&parts.concat())].concat();
    let unit = |symbol: &str| {
        object(
            "GwySIUnit",
            &[part("unitstr", b's', format!("{symbol}\0").as_bytes())],
        )
    };
    let field = |name: &str, symbol: &str, value: fn(f64) -> f64| {
        let parts = [
            part("xres", b'i', &whole(map.nx)),
            part("yres", b'i', &whole(map.ny)),
            part(
                "xreal",
                b'd',
                &(1e-6 * map.dx_um * map.nx as f64).to_le_bytes(),
            ),
            part(
                "yreal",
                b'd',
                &(1e-6 * map.dy_um * map.ny as f64).to_le_bytes(),
            ),
            part("si_unit_xy", b'o', &unit("m")),
            part("si_unit_z", b'o', &unit(symbol)),
            part(
                "data",
                b'D',
                &[
                    &whole(map.z_um.len()),
                    &doubles(from_top(map).map(value))[..],
                ]
                .concat(),
            ),
        ];
        part(name, b'o', &object("GwyDataField", &parts))
    };
    let parts = [
        field("/0/data", "V", |_| 1.0),
        part("/0/data/title", b's', b"Signal\0"),
        field("/1/data", "m", |z| 1e-9 * nm(z, 0.0)),
        part("/1/data/title", b's', b"Height\0"),
        field("/1/mask", "", |z| f64::from(z.is_nan())),
    ];
    [b"GWYP", &object("GwyContainer", &parts)[..]].concat()
}

/// A profile lists its distances.
pub fn smd(map: &HeightMap) -> Vec<u8> {
    let HeightMap {
        nx,
        ny,
        dx_um,
        dy_um,
        ..
    } = *map;
    let (axes, distances) = match ny {
        1 => (
            format!("PRF\0 2 ISO5436\0\r\nCX\0 A\0 {nx} mm\0 1.0e0 D\0"),
            lines((0..nx).map(|i| 1e-3 * dx_um * i as f64)),
        ),
        _ => (
            format!(
                "SUR\0 3 ISO5436\0\r\nCX\0 I\0 {nx} um\0 1.0e0 D\0 {dx_um}\r\nCY\0 I\0 {ny} um\0 1.0e0 D\0 {dy_um}"
            ),
            String::new(),
        ),
    };
    let (count, heights) = (nx * ny, lines(map.z_um.iter().map(|z| 1e3 * z)));
    format!(
        "ISO 5436-2:2012\0part\0\r\n{axes}\r\nCZ\0 A\0 {count} um\0 1.0e-3 D\0\r\n\x03\r\n\x03\r\n{distances}{heights}\x03\r\n0\r\n\x03\r\n\x1a"
    )
    .into()
}

pub fn talysurf(map: &HeightMap, kind: &str) -> Vec<u8> {
    let (count, step) = (map.nx as f64, 1e-3 * map.dx_um);
    let (settings, distances) = match kind {
        "PRF" => (format!("SPACING CX {step:e}"), String::new()),
        _ => (
            format!("NUMBER_MOD_POINTS {count:e}"),
            lines((0..map.nx).map(|i| 5.0 + step * i as f64)),
        ),
    };
    let heights = lines(map.z_um.iter().map(|z| 1e3 * z));
    format!(
        "1 2\r\nPART 0.0e+000 {kind}\r\nCX M {count:e} MM 1.0e+000 D\r\nCZ M {count:e} MM 1.0e-006 D\r\nEOR\r\n\
         {settings}\r\nEOR\r\n{distances}{heights}EOR\r\nEOF\r\n"
    )
    .into()
}

pub fn surfcom(map: &HeightMap) -> Vec<u8> {
    let length = 1e-3 * map.dx_um * map.nx as f64;
    format!(
        "{length:.5}\r\n{}\r\n{}",
        map.nx,
        lines(map.z_um.iter().copied())
    )
    .into()
}

/// The parts of a workbook whose sheets are given as text with commas. Words are shared strings.
pub fn workbook_parts(sheets: &[(&str, &str)]) -> Vec<(String, Vec<u8>)> {
    const KIND: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut parts, mut strings) = (Vec::new(), Vec::new());
    let (mut names, mut links) = (String::new(), String::new());
    for (k, (name, table)) in sheets.iter().enumerate() {
        let mut rows = String::new();
        for (row, line) in (1..).zip(table.lines()) {
            rows += &format!("<row r=\"{row}\">");
            for (column, cell) in ('A'..)
                .zip(line.split(','))
                .filter(|cell| !cell.1.is_empty())
            {
                rows += &if cell.parse::<f64>().is_ok() {
                    format!("<c r=\"{column}{row}\" s=\"0\"><v>{cell}</v></c>")
                } else {
                    strings.push(format!("<si><t>{cell}</t></si>"));
                    format!(
                        "<c r=\"{column}{row}\" t=\"s\"><v>{}</v></c>",
                        strings.len() - 1
                    )
                };
            }
            rows += "</row>";
        }
        let sheet = format!(
            "<worksheet><dimension ref=\"A1:F99\"/><sheetData>{rows}</sheetData></worksheet>"
        );
        parts.push((format!("xl/worksheets/sheet{k}.xml"), sheet.into()));
        names += &format!("<sheet name=\"{name}\" sheetId=\"{k}\" r:id=\"r{k}\"/>");
        links += &format!(
            "<Relationship Id=\"r{k}\" Type=\"{KIND}/worksheet\" Target=\"worksheets/sheet{k}.xml\"/>"
        );
    }
    let others = [
        ("xl/sharedStrings.xml", format!("<sst uniqueCount=\"4000000000000000000\">{}</sst>", strings.concat())),
        ("xl/workbook.xml", format!("<workbook xmlns:r=\"{KIND}\"><sheets>{names}</sheets></workbook>")),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>")),
        ("_rels/.rels", format!("<Relationships><Relationship Id=\"r\" Type=\"{KIND}/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>")),
        ("xl/styles.xml", "<styleSheet><numFmts><numFmt numFmtId=\"164\" formatCode=\"[Red]0.0&quot;m&quot;\"/></numFmts>\
            <fonts><font><sz val=\"11\"/><color rgb=\"FF102030\"/></font></fonts><cellXfs><xf numFmtId=\"164\" fontId=\"0\"/></cellXfs></styleSheet>".into()),
    ];
    parts.extend(others.map(|(name, part)| (name.into(), part.into())));
    parts
}

pub fn zipped(parts: &[(String, Vec<u8>)]) -> Vec<u8> {
    zip(&parts
        .iter()
        .map(|(name, part)| (&name[..], &part[..]))
        .collect::<Vec<_>>())
}

/// Rows of x, y and z, set in from the corner and behind a cover sheet.
pub fn xyz_workbook(map: &HeightMap) -> Vec<(String, Vec<u8>)> {
    let mut table = String::from("\n,x (µm),y (µm),z (nm)\n");
    for (k, z) in map.z_um.iter().enumerate() {
        let (x, y) = (
            (k % map.nx) as f64 * map.dx_um,
            (k / map.nx) as f64 * map.dy_um,
        );
        table += &format!(",{x},{y},{}\n", nm(*z, f64::NAN)).replace("NaN", "");
    }
    workbook_parts(&[("Cover", "Part,7"), ("Heights", &table)])
}

pub fn mitutoyo(map: &HeightMap) -> Vec<u8> {
    let row = |(i, z): (usize, &f64)| {
        let result = if i == 0 { "Ra   0.018  µm  " } else { "" };
        format!("{result},,0,9,{},{z}\n", 1e-3 * map.dx_um * (i + 1) as f64)
    };
    let data: String = map.z_um.iter().enumerate().map(row).collect();
    zipped(&workbook_parts(&[
        ("Certificate", ",Profile,R,Cut-Off,0.08mm"),
        ("DATA", &data),
    ]))
}
