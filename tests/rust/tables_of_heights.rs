//! What each line and column of a table is taken for, and what is asked where that cannot be told.

use crate::support::*;
use cusplab::{HeightMap, ReadOptions, read_surface};
use serde_json::{Value, json};

const NX: usize = 14;
const NY: usize = 11;

fn nm(i: usize, j: usize) -> f64 {
    ((7 * i * i + 13 * j + 3 * i * j) % 23) as f64 - 10.5
}

fn read(bytes: impl AsRef<[u8]>, answers: Value) -> Result<HeightMap, String> {
    let found = read_surface(bytes.as_ref(), &ReadOptions::from_value(&answers).unwrap());
    found
        .map(|reading| reading.map)
        .map_err(|error| error.field)
}

fn points(line: impl Fn(usize, usize) -> String) -> String {
    (0..NX * NY).map(|k| line(k % NX, k / NX) + "\n").collect()
}

fn matrix(start: impl Fn(usize) -> String, cell: impl Fn(usize, usize) -> String) -> String {
    let row = |j| (0..NX).map(|i| cell(i, j)).collect::<Vec<_>>().join(",");
    (0..NY).map(|j| start(j) + &row(j) + "\n").collect()
}

fn plain(i: usize, j: usize) -> String {
    nm(i, j).to_string()
}

#[track_caller]
fn assert_heights(map: Result<HeightMap, String>, is_gap: impl Fn(usize, usize) -> bool) {
    let map = map.unwrap();
    assert_eq!((map.nx, map.ny), (NX, NY));
    assert_near(map.dx_um, 2.0, 0.01, "spacing");
    for (k, z) in map.z_um.iter().enumerate() {
        let (i, j) = (k % NX, k / NX);
        assert!(
            if is_gap(i, j) {
                z.is_nan()
            } else {
                (1e3 * z - nm(i, j)).abs() < 1e-9
            },
            "{i}, {j}: {z}"
        );
    }
}

fn answers() -> Value {
    json!({ "z_unit": "nm", "xy_unit": "um", "dx_um": 2 })
}

#[test]
fn axes_row_numbers_and_numeric_headers_are_no_heights() {
    let axis: String = (0..NX).map(|i| format!(",{}", 2 * i)).collect();
    for text in [
        format!("{NX},{NY}\n{}", matrix(|_| "".into(), plain)),
        format!("{axis}\n{}", matrix(|j| format!("{},", 2 * j), plain)),
        matrix(|j| format!("{},", j + 1), plain),
    ] {
        assert_heights(read(text, answers()), |_, _| false);
    }
}

#[test]
fn further_columns_are_no_heights_and_a_flag_marks_gaps() {
    let row = |i, j, last: usize| format!("{},{},{},{last}", 2 * i, 2 * j, nm(i, j));
    let bright = points(|i, j| row(i, j, 100 + (i * j) % 7));
    assert_heights(
        read(format!("x,y,z,intensity\n{bright}"), answers()),
        |_, _| false,
    );
    let flagged = points(|i, j| row(i, j, usize::from(i != j)));
    assert_heights(
        read(format!("x,y,z,valid\n{flagged}"), answers()),
        |i, j| i == j,
    );
}

#[test]
fn the_choice_among_unnamed_columns_is_told_and_the_user_has_the_last_word() {
    let text = points(|i, j| format!("{},{},{},{}", 2 * i, 2 * j, 0.5 + nm(j, i), nm(i, j)));
    let first = read_surface(
        text.as_bytes(),
        &ReadOptions::from_value(&answers()).unwrap(),
    )
    .unwrap();
    assert!(first.notes.concat().contains("column 3"));
    assert_heights(
        read(
            &text,
            with(answers(), json!({ "columns": ["x", "y", "skip", "z"] })),
        ),
        |_, _| false,
    );
}

#[test]
fn placeholders_are_gaps_and_an_empty_row_keeps_its_place() {
    for mark in ["-99999.9999", "***", "No Data", "NaN", ""] {
        let is_gap = |i: usize, j: usize| j == 3 || (i, j) == (4, 1);
        let cell = |i, j| {
            if is_gap(i, j) {
                mark.into()
            } else {
                plain(i, j)
            }
        };
        let text = matrix(|_| "".into(), cell);
        // A row of empty cells might be only spacing, so that is asked.
        let told = read(&text, answers()).or_else(|field| {
            assert_eq!((mark, field.as_str()), ("", "layout"));
            read(&text, with(answers(), json!({ "layout": "matrix" })))
        });
        assert_heights(told, is_gap);
    }
}

#[test]
fn units_in_cells_and_a_slightly_uneven_grid_are_read() {
    let off = |i: usize, j: usize| 0.004 * ((i + 2 * j) % 3) as f64;
    let text = points(|i, j| {
        format!(
            "{} µm;{} µm;{} nm",
            2.0 * i as f64 + off(i, j),
            2.0 * j as f64 - off(j, i),
            nm(i, j)
        )
    });
    assert_heights(read(text, json!({})), |_, _| false);
}

#[test]
fn one_of_several_curves_is_asked_for() {
    let curve = |j| {
        (0..40)
            .map(|i| format!("{},{}\n", 2 * i, nm(i, j)))
            .collect::<String>()
    };
    let text = format!("x (um),z (nm)\n{}{}", curve(0), curve(1));
    assert_eq!(read(&text, json!({})).unwrap_err(), "curve");
    let second = read(&text, json!({ "curve": 2 })).unwrap();
    assert_eq!((second.nx, second.ny), (40, 1));
    assert_near(1e3 * second.z_um[5], nm(5, 1), 1e-9, "height");
}

#[test]
fn a_header_in_another_code_page_keeps_its_units() {
    let rows = points(|i, j| format!("{},{},{}", 2 * i, 2 * j, 1e-3 * nm(i, j)));
    // Each is a title and then x, y and z in micrometres: in Shift JIS, GBK and Windows-1253.
    let pages: [(&[u8], &[u8]); 3] = [
        (b"\x8d\x82\x82\xb3", b"\x83\xca"),
        (b"\xb8\xdf\xb6\xc8", b"\xa6\xcc"),
        (b"\xfd\xf8\xef\xf2", b"\xec"),
    ];
    for (title, mu) in pages {
        let header = [title, b"\nx (", mu, b"m),y (", mu, b"m),z (", mu, b"m)\n"].concat();
        assert_heights(
            read([&header, rows.as_bytes()].concat(), json!({})),
            |_, _| false,
        );
    }
}

#[test]
fn a_columns_unit_is_read_whole_or_asked_for() {
    let first_um = |unit: &str| {
        let rows: String = (0..30).map(|i| format!("{i},{}\n", nm(i, 0))).collect();
        read(format!("X (um),Z ({unit})\n{rows}"), json!({})).map(|map| map.z_um[0] / nm(0, 0))
    };
    for (units, um) in [
        (&["µ m", "micro m", "\\mu m", "microns"][..], 1.0),
        (
            &["µ-in", "µ in", "u in", "micro-inch", "microinches"],
            0.0254,
        ),
    ] {
        units
            .iter()
            .for_each(|unit| assert_near(first_um(unit).unwrap(), um, 1e-9, unit));
    }
    for unit in [
        "?m",
        "\u{fffd}m",
        "?in",
        "x10^-3 mm",
        "10^-6 m",
        "x1e-3 mm",
        "0.1 nm",
        "10 nm",
    ] {
        assert_eq!(first_um(unit), Err("z_unit".into()), "{unit}");
    }
}

#[test]
fn a_header_line_is_read_whole_or_asked_for() {
    let under = |header: &str| {
        read(
            format!("{header}\n{}", matrix(|_| "".into(), plain)),
            json!({}),
        )
    };
    for header in [
        "Pixel size: 2 um\nZ Resolution,0.1,um\nData unit: nm",
        "Unit: mm\nPixel size: 0.002 mm\nZ unit: nm",
        "Pixel size: 2,0 um/pixel\nZ unit: 0.001 um",
    ] {
        assert_heights(under(header), |_, _| false);
    }
    for spacing in [
        "Pixel size: 0.5 x 2.0 um",
        "Spacing: 500 nm x 2.0 um",
        "Pixel size: 1,250 nm",
        "Pixel size: 4 pixels/um",
        "Pixel size: 2 ?m",
    ] {
        assert_eq!(
            under(&format!("Z unit: nm\n{spacing}")).err(),
            Some("dx_um".into()),
            "{spacing}"
        );
    }
    assert_eq!(
        under("Pixel size: 2 um\nZ Resolution,0.1,nm").err(),
        Some("z_unit".into())
    );
}

#[test]
fn a_falling_axis_mirrors_a_matrix() {
    for (x_step, y_step, is_mirrored) in
        [(2, 2, false), (2, -2, true), (-2, 2, true), (-2, -2, false)]
    {
        let axis: String = (0..NX as i32)
            .map(|i| format!(",{}", 40 + x_step * i))
            .collect();
        let text = axis + "\n" + &matrix(|j| format!("{},", 40 + y_step * j as i32), plain);
        let found = read_surface(
            text.as_bytes(),
            &ReadOptions::from_value(&answers()).unwrap(),
        );
        assert_eq!(found.unwrap().top_row_first, is_mirrored);
    }
}

#[test]
fn negatives_in_brackets_do_not_drop_their_column() {
    let rows: String = (0..30)
        .map(|i| {
            if i % 3 == 0 {
                format!("{i},0.5\n")
            } else {
                format!("{i},(0.25)\n")
            }
        })
        .collect();
    assert_eq!(
        read(format!("X (um),Z (um)\n{rows}"), answers()).err(),
        Some("file".into())
    );
}

#[test]
fn a_narrow_matrix_with_its_spacing_is_read_as_it_was_released() {
    let row = |j: usize| (0..6).map(|i| plain(i, j)).collect::<Vec<_>>().join(",") + "\n";
    let text: String = (0..100).map(row).collect();
    let map = read(&text, json!({ "unit": "nm", "dx_um": 2 })).unwrap();
    assert_eq!((map.nx, map.ny), (6, 100));
    assert_eq!(
        read(&text, json!({ "unit": "nm" })).err(),
        Some("layout".into())
    );
}

#[test]
fn a_scale_in_the_header_is_named_unless_it_is_one() {
    let notes = |scale: &str| {
        let text = format!("Z scale: {scale}\n{}", matrix(|_| "".into(), plain));
        let reading = read_surface(
            text.as_bytes(),
            &ReadOptions::from_value(&answers()).unwrap(),
        )
        .unwrap();
        assert_heights(Ok(reading.map), |_, _| false);
        reading.notes.concat()
    };
    assert!(notes("0.25").contains("not applied"));
    assert!(!notes("1").contains("not applied"));
}
