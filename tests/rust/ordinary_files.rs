//! Files as people and instruments really save them, which are easy to misread or to refuse.

use crate::awkward_files::{answered, compare};
use crate::outlook::mirror;
use crate::support::*;
use cusplab::fly_cut::wear::log::from_csv;
use cusplab::formats::table::Table;
use cusplab::{ReadOptions, Reading, read_surface};
use serde_json::{Value, json};

fn fixture(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/misread");
    std::fs::read_to_string(format!("{folder}/{name}")).expect(name)
}

fn read(text: &str, answers: Value) -> cusplab::Result<Reading> {
    read_surface(text.as_bytes(), &ReadOptions::from_value(&answers).unwrap())
}

/// The Ra or Sa of each trial, and the notes.
fn trials(text: &str) -> (Vec<f64>, String) {
    let found = cusplab::outlook::table::read(text.as_bytes(), &prepared(&mirror(5.0))).unwrap();
    let nm = |trial: &cusplab::Trial| trial.0.get("ra_nm").or(trial.0.get("sa_nm"))?.as_f64();
    let notes = found
        .notes
        .iter()
        .map(|note| note.render(Default::default()));
    (
        found.trials.iter().filter_map(nm).collect(),
        notes.collect(),
    )
}

/// The points in µm, as the readers of tool outlines and form traces take them.
fn points(text: &str) -> Vec<(f64, f64)> {
    let table = Table::read(text.as_bytes(), 1 << 20).unwrap();
    table.profile(Some(1.0)).expect(text)
}

/// Holds both the reader of surfaces and that of plain profiles to these heights in µm.
#[track_caller]
fn assert_profile(text: &str, heights: &[f64]) {
    let surface = read(text, json!({ "unit": "um" })).expect(text).map;
    let plain = Vec::from_iter(points(text).iter().map(|point| point.1));
    assert_eq!(
        (&surface.z_um[..], &plain[..]),
        (heights, heights),
        "{text}"
    );
}

#[test]
fn each_surface_reads_right_after_the_questions_that_it_asks() {
    let grid = json!({ "z_unit": "um", "xy_unit": "um", "dx_um": 2, "layout": "matrix" });
    let in_nm = json!({ "z_unit": "nm", "dx_um": 1.25 });
    for (name, answers, (nx, ny), dx_um, sq_nm) in [
        ("comma-space-matrix.csv", &in_nm, (12, 9), 1.25, 21.2092),
        (
            "factor-1.txt",
            &json!({ "layout": "matrix" }),
            (10, 8),
            0.5,
            22.19027,
        ),
        ("results-below.csv", &json!({}), (160, 1), 0.5, 70.7116),
        ("two-rows.csv", &json!({}), (160, 1), 0.5, 70.7116),
        ("fortran.txt", &json!({}), (160, 1), 0.5, 70.7116),
        ("labelled-corner.csv", &grid, (12, 9), 2.0, 35.1381),
        ("pixel-indices.txt", &grid, (12, 9), 2.0, 35.1381),
    ] {
        let right = json!({ "nx": nx, "ny": ny, "dx_um": dx_um, "dy_um": dx_um, "missing": 0, "sq_nm": sq_nm });
        let map = answered(fixture(name).as_bytes(), answers).expect(name);
        compare(&map, &right).expect(name);
    }
}

#[test]
fn a_comma_and_a_space_part_cells_and_make_no_thousands() {
    assert_eq!(
        trials(&fixture("comma-space-trials.csv")).0,
        [3.125, 5.25, 14.5]
    );
    for rows in [
        "1.000, 1.125\n3.000, 2.250\n5.000, 14.500\n",
        "1.000, 1.125,\n3.000, 2.250,\n5.000, 14.500,\n",
        "1.000 , 1.125\n3.000 , 2.250\n5.000 , 14.500\n",
        "1, 1.125\n3, 2.250\n5, 14.500\n",
        "\"1.000\", \"1.125\"\n\"3.000\", \"2.250\"\n\"5.000\", \"14.500\"\n",
        "1.000,\t1.125\n3.000,\t2.250\n5.000,\t14.500\n",
        "1.000; 1.125\n3.000; 2.250\n5.000; 14.500\n",
        "0,5; 1,125\n1,0; 2,250\n1,5; 14,500\n",
        "0,5 1,125\n1,0 2,250\n1,5 14,500\n",
        "0,5, 1,125\n1,0, 2,250\n1,5, 14,500\n",
    ] {
        assert_profile(rows, &[1.125, 2.25, 14.5]);
    }
    for rows in [
        "0,5;1.125\n1,0;2.250,5\n1,5;14\n",
        "0.5\t1,125\n1.0\t2,250.5\n1.5\t14\n",
        "0.5,\"1,125\"\n1.0,\"2,250.5\"\n1.5,14\n",
        "0.5, 1,125\n1.0, 2,250.5\n1.5, 14\n",
    ] {
        assert_profile(rows, &[1125.0, 2250.5, 14.0]);
    }
    let log = from_csv(
        b"distance_m, land_um\n100.000, 1.250\n200.000, 2.500\n",
        "A",
    )
    .unwrap();
    let last = &log.tools[0].readings[1];
    assert_eq!((last.distance_m, last.land_um), (200.0, Some(2.5)));
}

#[test]
fn padded_columns_are_not_taken_for_decimal_commas() {
    let row = |k: i32| format!("{},{},{:5}\n", 2 * (k % 4), 2 * (k / 4), k * k % 7);
    let found = read(
        &String::from_iter((0..12).map(row)),
        json!({ "unit": "um" }),
    );
    assert_eq!(found.map(|found| found.map.nx).ok(), Some(4));
}

#[test]
fn summary_rows_are_no_trials_and_are_named() {
    let (nm, notes) = trials(&fixture("trials-summary-1.csv"));
    assert!(nm == [3.1, 5.2, 14.5] && notes.contains("“Mean” on line 5, “SD” on line 6"));
    let (nm, notes) = trials(&fixture("trials-summary-2.tsv"));
    assert!(
        nm == [4.4, 9.1, 2.9] && notes.contains("“Median”"),
        "{notes}"
    );
    let under = |rows: &str| {
        trials(&format!(
            "Run;feed (um/rev);Ra (nm)\n1;4;3,1\n2;10;5,2\n3;9;5\n{rows}"
        ))
        .0
    };
    for label in [
        "Std. dev.",
        "AVERAGE:",
        "Mean (n = 3)",
        "Max",
        "σ",
        "Mittelwert",
        "Avg Ra",
        "Std error",
    ] {
        assert_eq!(
            under(&format!("{label};7;4\n4;8;6\n")),
            [3.1, 5.2, 5.0, 6.0],
            "{label}"
        );
    }
    for label in ["Max feed", "f max", "Repeat", "SD 2"] {
        assert_eq!(
            under(&format!("{label};7;4\n")),
            [3.1, 5.2, 5.0, 4.0],
            "{label}"
        );
    }
    assert_eq!(
        trials("Operator,feed (um/rev),Ra (nm)\nMax,4,3\nEva,5,4\nMax,6,5\n").0,
        [3.0, 4.0, 5.0]
    );
}

#[test]
fn a_summarys_label_may_stand_in_a_later_column_but_not_among_the_remarks() {
    let (nm, notes) =
        trials("Ra (nm),feed (um/rev),Run no.,Look\n3,4,1,good\n5,6,2,average\n4,5,Mean,\n");
    assert!(
        nm == [3.0, 5.0] && notes.contains("“Mean” on line 4"),
        "{notes}"
    );
}

#[test]
fn summary_rows_are_no_tools_and_no_points() {
    let log = "tool,distance_m,land_um\nA,100,1\nA,200,2\nMin,100,1\nMax,200,2\nSD,70,0.7\n";
    assert_eq!(from_csv(log.as_bytes(), "").unwrap().tools.len(), 1);
    let rows = "Point,x (um),z (um)\nA,0,1\nB,2,5\nC,4,3\nMin,0,1\nMax,4,5\nMean,2,3\nSD,2,2\n";
    assert_profile(rows, &[1.0, 5.0, 3.0]);
}

#[test]
fn results_under_the_data_are_left_out_and_named() {
    let notes = read(&fixture("results-below.csv"), json!({}))
        .unwrap()
        .notes;
    assert!(notes[0].contains("“Ra” on line 163"), "{notes:?}");
    let rows = "x (um);z (um)\n0;1,5\n2;5\n4;3\n";
    for below in [
        "Ra = 1.2 um\n2026-01-05\n",
        "\n-----\nResults\nRa;1.2;um\nRq;1.4;um\nRz;4;um\nRt;4;um\nEOF\n",
        ";Ra;1,2\n",
    ] {
        assert_profile(&format!("{rows}{below}"), &[1.5, 5.0, 3.0]);
    }
    // A slip of the finger, and words amid the numbers, are still faults.
    for below in ["6.O;2\n", "Ra;1,2\n6;2\n"] {
        let error = read(&format!("{rows}{below}"), json!({})).unwrap_err();
        assert!(error.message.contains("Line 5"), "{error}");
    }
}

#[test]
fn an_exponent_may_be_written_with_d() {
    assert_profile(
        "0.0d0,1.5D+00\n2.0d0,25D-1\n4.0d0,-.5D1\n",
        &[1.5, 2.5, -5.0],
    );
    assert_profile(
        "0,0D0;1,5D+00\n2,0D0;2,5D0\n4,0D0;-0,5D1\n",
        &[1.5, 2.5, -5.0],
    );
    assert!(read("0,1\n2,3D1\n4,2\n", json!({ "unit": "um" })).is_err());
}

#[test]
fn a_profile_may_lie_in_two_rows() {
    let heights = [1.0, 5.0, 3.0, 4.0, 2.0, 6.0, 1.0];
    for rows in [
        "0,2,4,6,8,10,12\n1,5,3,4,2,6,1\n",
        "Part 7, second pass\nx (um) 0 2 4 6 8 10 12\nz (um) 1 5 3 4 2 6 1\n",
        "Height;um;1;5;3;4;2;6;1\nPosition;mm;0;0,2;0,4;0,6;0,8;1;1,2\n",
    ] {
        assert_profile(rows, &heights);
    }
    let size = |rows: &str, answers: Value| {
        let map = read(rows, with(json!({ "unit": "um", "dx_um": 1 }), answers))
            .unwrap()
            .map;
        (map.nx, map.ny)
    };
    assert_eq!(
        size(
            "0,2,4,6,8,10,12\n1,5,3,4,2,6,1\n",
            json!({ "layout": "matrix" })
        ),
        (7, 2)
    );
    assert_eq!(size("3,2,4,6,1,10,2\n1,5,3,4,2,6,1\n", json!({})), (7, 2));
}

#[test]
fn only_the_corner_between_two_axes_may_hold_words() {
    let answers = || json!({ "unit": "um", "layout": "matrix" });
    let clean = read(
        &fixture("labelled-corner.csv").replace("Y/X", ""),
        answers(),
    )
    .unwrap();
    for (label, separator) in [("y\\x", ","), ("y \\ x (um)", "\t"), ("Z", " ")] {
        let text = fixture("labelled-corner.csv")
            .replace("Y/X", label)
            .replace(';', separator);
        assert_eq!(
            read(&text, answers()).expect(label).map,
            clean.map,
            "{label}"
        );
    }
    let error = read("oops,5,1,7\n3,9,2,4\n8,1,6,2\n1,3,3,9\n", answers()).unwrap_err();
    assert!(error.message.contains("“oops” is not a number"), "{error}");
}

#[test]
fn pixels_are_no_lengths() {
    let (grid, in_um) = (fixture("pixel-indices.txt"), || json!({ "z_unit": "um" }));
    for text in [&grid[..], "1 5\n2 6\n3 4\n", "x (px),z\n0,5\n2,6\n4,4\n"] {
        assert_eq!(read(text, in_um()).unwrap_err().field, "dx_um");
        let both = json!({ "unit": "um", "dx_um": 3 });
        assert_eq!(read(text, both).unwrap().map.dx_um, 3.0);
    }
    let stated = read(&format!("Pixel size: 0.4 um\n{grid}"), in_um()).unwrap();
    assert_eq!((stated.map.dx_um, stated.map.dy_um), (0.4, 0.4));
    // A caller who gives a unit and no spacing is taken at their word, and told so.
    let trusted = read(&grid, json!({ "unit": "um" })).unwrap();
    assert!(trusted.map.dx_um == 1.0 && trusted.notes[0].contains("pixels"));
    assert_eq!(
        read("x (mm),z\n0,5\n1,6\n2,4\n", in_um())
            .unwrap()
            .map
            .dx_um,
        1e3
    );
    let counted = Table::read(b"Pixel,z (nm)\n0,5\n1,6\n2,4\n", 100).unwrap();
    assert!(counted.profile(Some(1.0)).is_err());
}

/// The first height in nm of a list that starts with `first`, and what was understood.
fn first_nm(header: &str, first: &str) -> cusplab::Result<(f64, Reading)> {
    let text = format!("{header}\nx (um),z\n0,{first}\n2,5\n4,3\n");
    let found = read(&text, json!({ "z_unit": "nm" }))?;
    Ok((1e3 * found.map.z_um[0], found))
}

#[test]
fn a_factor_is_applied_where_it_gives_the_heights_their_unit() {
    for (header, first, nm, words) in [
        ("Z scale: 0.25 nm", "8", 2.0, "multiplied"),
        ("Z scale (nm/count);0,25", "8", 2.0, "multiplied"),
        ("Z scale 0,25 nm", "8", 2.0, "multiplied"),
        ("Height factor = -2 nm", "1.5", -3.0, "multiplied"),
        ("Z scale: 50 nm", "1.5", 1.5, "not applied"),
        ("Z scale: 4 counts/nm", "8", 8.0, "not applied"),
        ("Z multiplier: 4", "8", 8.0, "not applied"),
        (
            "data unit=m\nheight conversion factor (-> m)=2e-7",
            "3e-9",
            3.0,
            "not applied",
        ),
    ] {
        let (found, reading) = first_nm(header, first).unwrap();
        assert_near(found, nm, 1e-9, header);
        assert!(reading.notes.concat().contains(words), "{header}");
    }
}

#[test]
fn waves_fringes_and_wavefronts_are_never_read_in_silence() {
    for (header, nm, words, is_wavefront) in [
        ("Unit: waves", 1200.0, "in waves", false),
        ("Unit: fringes", 600.0, "square on", false),
        ("Unit: fringes\nWedge: 0.25", 300.0, "scale factor", false),
        (
            "Unit: fringes\nScale factor: 1",
            1200.0,
            "scale factor is 1",
            true,
        ),
        (
            "Transmitted wavefront\nUnit: nm",
            2.0,
            "holds a wavefront",
            true,
        ),
    ] {
        let (found, reading) = first_nm(&format!("Wavelength: 600 nm\n{header}"), "2").unwrap();
        assert_near(found, nm, 1e-9, header);
        assert_near(reading.wavelength_nm.unwrap(), 600.0, 1e-9, header);
        assert!(
            reading.notes[0].contains(words) && reading.is_wavefront == is_wavefront,
            "{header}"
        );
    }
    for (header, words) in [
        ("Unit: waves", "no wavelength"),
        ("data unit=rad", "radians"),
    ] {
        assert!(first_nm(header, "2").unwrap_err().message.contains(words));
    }
    assert!(read("x (um),z (waves)\n0,1\n2,5\n4,3\n", json!({ "unit": "nm" })).is_err());
}

#[test]
fn a_unit_alone_on_a_line_is_that_of_every_column() {
    let text = "mm\n3\n      0.002000,      5.312000\n      0.000000,      5.311000\n     -0.002000,      5.313000\n";
    let found = read(text, json!({})).unwrap().map;
    assert_eq!((found.nx, found.ny, found.dx_um), (3, 1, 2.0));
    assert_near(found.z_um[0], 5313.0, 1e-12, "the height at the least x");
    assert_near(points(text)[0].1, 5312.0, 1e-12, "the first height");
}

#[test]
fn a_point_without_a_place_is_named_and_distances_are_no_heights() {
    for text in [
        "x,z\n,7\n0,5\n2,6\n4,4\n",
        "x,y,z\n0,0,1\n2,0,5\n0,2,3\nn/a,2,4\n",
    ] {
        let notes = read(text, json!({ "unit": "um" })).expect(text).notes;
        assert!(notes.concat().contains("no distance are left out: 1"));
    }
    let answers = || json!({ "unit": "um", "dx_um": 1 });
    let error = read("x (um),z (nm)\n0,\n2,\n4,\n", answers()).unwrap_err();
    assert!(error.message.contains("no heights"), "{error}");
    assert!(read("x\n3\n1\n2\n", answers()).is_ok());
    assert!(read("x,sine wave\n0,3\n2,1\n4,2\n", answers()).is_ok());
}

#[test]
fn a_profile_in_two_rows_keeps_its_gaps() {
    let found = read("x (um),0,2,4,6,8,10\nz (um),,5,3,4,2,\n", json!({}))
        .unwrap()
        .map;
    assert_eq!((found.nx, found.ny, found.heights().count()), (6, 1, 4));
}
