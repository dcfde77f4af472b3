//! A measured error goes into a program, whose swept surface must then be free of it.

use crate::drawings::height;
use crate::optic_maps::*;
use crate::support::*;
use cusplab::view::common::Report;
use cusplab::view::optic::OpticFile;
use cusplab::{HeightMap, MapCorrection, ProgramCorrection, fit_form};
use serde_json::{Value, json};
use std::f64::consts::TAU;

/// What the machine adds to every cut of a part that is 4 mm across, in nm at the drawing's x and y.
fn machine_error(x: f64, y: f64) -> f64 {
    let r = x.hypot(y);
    -150.0 * r
        + 60.0 * (TAU * r / 0.8).cos()
        + 70.0 * (x * x - y * y)
        + 45.0 * x * y
        + 12.0 * y * (3.0 * x * x - y * y)
}

fn measured(error: impl Fn(f64, f64) -> f64) -> HeightMap {
    map_of(201, 4.1, |x, y| {
        if x.hypot(y) < 2.0 {
            error(x, y)
        } else {
            f64::NAN
        }
    })
}

fn correction(map: &HeightMap, case: &Value, given: Value) -> MapCorrection {
    cusplab::correct_from_map(map, &open(case), &options(given)).unwrap()
}

fn used(case: &Value, way: &ProgramCorrection) -> Value {
    edited(case, &json!(way.edits))
}

/// Cuts a case's program, and gives the place on the drawing and the height above the design, in nm,
/// at many points.
fn swept(case: &Value) -> Vec<(f64, f64, f64)> {
    let text = program(case, json!({ "tolerance_nm": 1 })).unwrap();
    let grid = json!({ "nx": 23, "ny": 23, "dx_um": 171.3, "dy_um": 171.7, "x0_um": -1880, "y0_um": -1890 });
    let run = dry_run(&text, case, json!({ "grid": grid, "tolerance_nm": 1 })).unwrap();
    assert!(
        run.warnings.is_empty() && run.uncut_fraction == Some(0.0),
        "{:?}",
        run.warnings
    );
    let (sin, cos) = case["part"]["rotation_deg"]
        .as_f64()
        .unwrap_or(0.0)
        .to_radians()
        .sin_cos();
    let point = |(k, z): (usize, &f64)| {
        let (x, y) = (
            0.1713 * (k % 23) as f64 - 1.88,
            0.1717 * (k / 23) as f64 - 1.89,
        );
        (x.hypot(y) < 1.95).then(|| {
            (
                x * cos + y * sin,
                y * cos - x * sin,
                1e3 * z - 1e6 * height(&case["part"], x, y),
            )
        })
    };
    run.map
        .unwrap()
        .z_um
        .iter()
        .enumerate()
        .filter_map(point)
        .collect()
}

fn span(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, f64::MIN), |(low, high), nm| {
        (low.min(nm), high.max(nm))
    })
}

fn fine_lathe(part: Value) -> Value {
    with(
        lathe(1.0, part),
        json!({ "cut.feed_um_rev": 4, "cut.depth_um": 2 }),
    )
}

fn fine_raster(part: Value) -> Value {
    json!({
        "process": "fly_cut",
        "tool": { "nose_radius_mm": 5, "swing_radius_mm": 10 },
        "cut": { "strategy": "horizontal", "spindle_rpm": 4000, "feed_um_rev": 10, "step_um": 10, "depth_um": 2 },
        "path": { "length_mm": 5, "width_mm": 5, "entry_mm": 0.2, "retreat_mm": 0.2, "rapid_mm_min": 600, "clearance_mm": 0.5, "ramp_ms": 0, "linking": "one_way" },
        "part": part,
    })
}

#[test]
fn a_servo_or_a_raster_takes_the_whole_error_out_and_cleans_up() {
    let cases = [
        fine_lathe(json!({ "diameter_mm": 4 })),
        with(
            fine_lathe(json!({ "diameter_mm": 4, "radius_mm": -12 })),
            json!({ "roughing": { "blank": "flat" } }),
        ),
        fine_lathe(
            json!({ "diameter_mm": 4, "radius_mm": 20, "blend_mm": 1, "flange_diameter_mm": 4.6 }),
        ),
        fine_lathe(
            json!({ "diameter_mm": 4, "radius_mm": 30, "radius_y_mm": 33, "rotation_deg": 25 }),
        ),
        fine_raster(json!({ "diameter_mm": 4 })),
        with(
            fine_raster(json!({ "diameter_mm": 4, "radius_mm": -40, "rotation_deg": 70 })),
            json!({ "cut.strategy": "vertical" }),
        ),
    ];
    for case in cases {
        let found = correction(&measured(machine_error), &case, json!({}));
        assert!(
            found.before.pv_nm > 700.0 && found.whole.after.pv_nm < 15.0,
            "{:?}",
            found.whole.after
        );
        let recut = swept(&used(&case, &found.whole));
        let (low, high) = span(recut.iter().map(|&(x, y, nm)| nm + machine_error(x, y)));
        println!("{} nm PV remain of {}", high - low, found.before.pv_nm);
        assert!(high - low < 15.0, "{case}: {} nm", high - low);
        // Z0 is the vertex of the measured part. The machine may make its error again, or may not.
        let vertex = machine_error(0.0, 0.0);
        for repeats in [1.0, 0.0] {
            let depth = |&(x, y, nm): &(f64, f64, f64)| {
                (1.0 - repeats) * (machine_error(x, y) - vertex) - nm
            };
            let (least, most) = span(recut.iter().map(depth));
            assert!(
                least > if repeats > 0.0 { 1990.0 } else { 1000.0 } && most < 4000.0,
                "{case}: {least} to {most} nm"
            );
        }
    }
}

#[test]
fn a_plain_program_takes_the_symmetric_error_out_and_leaves_what_was_said() {
    let case = fine_lathe(json!({ "diameter_mm": 4, "radius_mm": 15 }));
    let found = correction(&measured(machine_error), &case, json!({}));
    let corrected = used(&case, &found.symmetric);
    let text = program(&corrected, json!({})).unwrap();
    assert!(!text.contains("SERVO") && text.contains("RECUT OF THE MEASURED PART"));
    let others =
        |x: f64, y: f64| 70.0 * (x * x - y * y) + 45.0 * x * y + 12.0 * y * (3.0 * x * x - y * y);
    let (low, high) = span(
        swept(&corrected)
            .iter()
            .map(|&(x, y, nm)| nm + machine_error(x, y) - others(x, y)),
    );
    assert!(high - low < 12.0, "{} nm", high - low);
    assert_near(
        found.symmetric.after.pv_nm,
        measure(&measured(others), json!({})).form.pv_nm,
        0.01,
        "what remains",
    );
}

#[test]
fn a_map_that_is_turned_or_mirrored_gives_the_same_correction() {
    let case = fine_lathe(json!({ "diameter_mm": 4 }));
    let terms = |found: MapCorrection| {
        Vec::from_iter(
            found.whole.edits[1]
                .value
                .as_array()
                .unwrap()
                .iter()
                .map(|nm| nm.as_f64().unwrap()),
        )
    };
    let plain = terms(correction(&measured(machine_error), &case, json!({})));
    for (degrees, is_mirrored) in [(40.0f64, false), (0.0, true), (-115.0, true)] {
        let ((sin, cos), side) = (
            degrees.to_radians().sin_cos(),
            if is_mirrored { -1.0 } else { 1.0 },
        );
        let map = measured(|x, y| machine_error(x * cos + y * sin, side * (y * cos - x * sin)));
        let found = correction(
            &map,
            &case,
            json!({ "turned_deg": degrees, "is_mirrored": is_mirrored }),
        );
        assert!(found.whole.after.pv_nm < 15.0);
        assert!(
            terms(found)
                .iter()
                .zip(&plain)
                .all(|(own, plain)| (own - plain).abs() < 0.5)
        );
    }
}

#[test]
fn a_second_correction_adds_to_the_first_and_a_removed_term_is_left_alone() {
    let case = fine_lathe(json!({ "diameter_mm": 4 }));
    let half = |x: f64, y: f64| 0.5 * machine_error(x, y);
    let once = used(&case, &correction(&measured(half), &case, json!({})).whole);
    let twice = used(&once, &correction(&measured(half), &once, json!({})).whole);
    let (low, high) = span(
        swept(&twice)
            .iter()
            .map(|&(x, y, nm)| nm + machine_error(x, y)),
    );
    assert!(high - low < 15.0, "{} nm", high - low);

    let found = correction(
        &measured(machine_error),
        &case,
        json!({ "remove": { "astigmatism": true } }),
    );
    assert!(
        [4, 5]
            .iter()
            .all(|&k| found.whole.edits[1].value[k].as_f64().unwrap().abs() < 0.5)
    );
}

#[test]
fn outside_a_small_noisy_map_the_correction_stays_tame() {
    let mut random = noise(8);
    let map = map_of(201, 4.1, |x, y| match x.hypot(y) < 1.4 {
        true => 20.0 * (x * x - y * y) + 10.0 * (7.0 * x).sin() + 5.0 * random(),
        false => f64::NAN,
    });
    let found = correction(&map, &fine_lathe(json!({ "diameter_mm": 4 })), json!({}));
    // The astigmatism alone reaches 80 nm at the rim.
    assert!(
        found.whole.edits[3].value.as_f64().unwrap() < 250.0,
        "{:?}",
        found.whole.edits[3]
    );
    assert!(found.warnings[0].message.contains("only out to"));
}

#[test]
fn a_correction_without_its_range_feeds_in_on_a_formed_part_but_not_from_a_blank() {
    let case =
        fine_lathe(json!({ "diameter_mm": 4, "radius_mm": 15, "correction_nm": [0, -750, -1500] }));
    let (least, _) = span(swept(&case).iter().map(|point| -point.2));
    assert!((1990.0..2100.0).contains(&least), "{least}");
    let new_blank = with(case, json!({ "roughing": { "blank": "flat" } }));
    let text = program(&new_blank, json!({})).unwrap();
    assert!(text.contains("ROUGHING PASSES") && !text.contains("RECUT"));
    let recut = with(
        new_blank.clone(),
        json!({ "part.recut": { "low_nm": -1500, "high_nm": 0 } }),
    );
    assert!(
        results(&recut)["warnings"]
            .to_string()
            .contains("roughing are not used")
    );
    let (_, nearest) = span(swept(&new_blank).iter().map(|point| -point.2));
    assert!(nearest < 0.0 && nearest > -100.0, "{nearest}");
}

#[test]
fn the_deepest_place_of_a_recut_counts_in_the_chip_of_a_raster() {
    for part in [
        json!({ "diameter_mm": 4 }),
        json!({ "diameter_mm": 4, "radius_mm": -40 }),
    ] {
        let plain = with(
            fine_raster(part),
            json!({ "target": { "sa_nm": 30 }, "limits": { "max_chip_thickness_um": 0.3 } }),
        );
        let recut = with(
            plain.clone(),
            json!({ "part.correction_nm": [0, 1000, -2000], "part.recut": { "low_nm": -2000, "high_nm": 1000 } }),
        );
        let deeper = with(plain, json!({ "cut.depth_um": 5 }));
        let [found, expected] =
            [&recut, &deeper].map(|case| number(&results(case), "advice.feed_um_rev"));
        assert_near(found, expected, 1e-6, "the advice");
    }
}

/// A trace of 2 µm X offset on a sphere of radius 10, which leaves the part at its rim of 4 mm.
fn over_the_rim(ends: (f64, f64), with_sag: bool, beyond: impl Fn(f64) -> f64) -> HeightMap {
    let (nx, mut random) = (((ends.1 - ends.0) / 0.005) as usize, noise(4));
    let sphere = |r: f64| 10.0 - (100.0 - r * r).sqrt();
    let mm = |k: usize| {
        let far = (ends.0 + 0.005 * k as f64).abs();
        let r = far.min(4.0);
        sphere(r - 0.002) - if with_sag { 0.0 } else { sphere(r) } + beyond(far - r)
    };
    let z_um = (0..nx).map(|k| 1e3 * mm(k) + 0.003 * random()).collect();
    HeightMap {
        nx,
        ny: 1,
        dx_um: 5.0,
        dy_um: 5.0,
        z_um,
    }
}

#[test]
fn a_trace_is_trimmed_at_the_rim_whatever_lies_beyond() {
    let case = lathe(0.5, json!({ "diameter_mm": 8, "radius_mm": 10 }));
    type Beyond = fn(f64) -> f64;
    let edges: [Beyond; 4] = [
        |mm| -mm,
        |mm| 0.05 * mm,
        |mm| -(3.0 * mm).min(0.3),
        |mm| -4.0 * mm * mm - 0.1 * mm,
    ];
    for ends in [
        (-4.4, 4.4),
        (-4.05, 4.1),
        (-9.0, 5.0),
        (-2.5, 5.0),
        (-4.2, 14.0),
    ] {
        for (k, with_sag) in (0..edges.len()).flat_map(|k| [(k, true), (k, false)]) {
            let what = format!("{ends:?}, edge {k}, {with_sag}");
            let map = over_the_rim(ends, with_sag, edges[k]);
            let fit =
                fit_form(&map, &open(&case)).unwrap_or_else(|error| panic!("{what}: {error}"));
            assert_near(fit.before.pv_nm, 873.0, 0.02, &what);
            assert_near(fit.x_offset_um, 2.0, 0.02, &what);
            assert_near(fit.recut.low_nm, -873.0, 0.03, &what);
            assert!(fit.after.pv_nm < 10.0, "{what}: {:?}", fit.after);
            if ends.0 < -4.0 {
                assert_near(
                    measure_for(&map, json!({}), &case).unwrap().form.pv_nm,
                    873.0,
                    0.05,
                    &what,
                );
            }
        }
    }
}

/// The page's study of what to change, from the bytes of a file.
pub fn corrected_from(bytes: &[u8], case: &Value, given: Value) -> Result<Report, String> {
    let file = OpticFile {
        file: &cusplab::read_surface(bytes, &Default::default()).unwrap(),
        options: &options(given),
        as_cut: &prepared(case),
        units: Default::default(),
    };
    let study = file.correction(&mut Default::default());
    study
        .map(|study| study.report)
        .map_err(|problem| problem.warning(Default::default()).message)
}

pub fn headline(report: &Report, label: &str) -> f64 {
    let readout = report
        .headline
        .iter()
        .find(|readout| readout.label == label);
    readout.unwrap().value.replace('−', "-").parse().unwrap()
}

#[test]
fn the_traces_of_instruments_and_one_over_the_rim_are_corrected() {
    let case = lathe(0.5, json!({ "diameter_mm": 8, "radius_mm": 10 }));
    for name in [
        "correct-talysurf.prf",
        "correct-surfcom.tx1",
        "correct-rim-1.csv",
    ] {
        let bytes = std::fs::read(format!(
            "{}/tests/fixtures/misread/{name}",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap();
        let report = corrected_from(&bytes, &case, json!({})).unwrap();
        assert_near(headline(&report, "X offset"), 2.0, 0.01, name);
        if name.contains("rim") {
            assert!(report.warnings.iter().all(|warning| warning.is_minor));
            assert_near(headline(&report, "Form error"), 873.0, 0.01, name);
        }
    }
}

#[test]
fn a_trace_is_fitted_at_its_true_distances_and_a_wavefront_is_asked_about() {
    let case = lathe(0.5, json!({ "diameter_mm": 8, "radius_mm": 10 }));
    let table = |title: &str, unevenness: f64, times: f64| {
        let row = |k: i32| {
            let x = 0.01 * (f64::from(k) + unevenness * (0.01 * f64::from(k)).sin());
            format!(
                "{x:.7},{:.9}\n",
                times * (10.0 - (100.0 - (x.abs() - 0.002).powi(2)).sqrt())
            )
        };
        format!(
            "{title}x (mm),z (mm)\n{}",
            String::from_iter((-390..390).map(row))
        )
    };
    for unevenness in [0.3, 8.0] {
        let report =
            corrected_from(table("", unevenness, 1.0).as_bytes(), &case, json!({})).unwrap();
        assert!(
            headline(&report, "After both changes") < 1.0 && report.warnings.is_empty(),
            "{report:?}"
        );
    }
    let wavefront = table("Reflected wavefront\n", 0.0, 2.0);
    assert!(
        corrected_from(wavefront.as_bytes(), &case, json!({}))
            .unwrap_err()
            .contains("seems to hold a wavefront")
    );
    let halved =
        corrected_from(wavefront.as_bytes(), &case, json!({ "is_wavefront": true })).unwrap();
    assert_near(headline(&halved, "X offset"), 2.0, 0.01, "the offset");
}

#[test]
fn a_wild_point_is_not_cut_and_a_term_that_is_left_still_counts() {
    let case = fine_lathe(json!({ "diameter_mm": 4 }));
    let mut map = measured(|x, y| 50.0 * (x * x - y * y) + (90.0 * x).sin());
    map.z_um[100 * 201 + 100] = -8.0;
    let heights = &correction(&map, &case, json!({})).whole.edits[0].value;
    assert!(
        heights
            .as_array()
            .unwrap()
            .iter()
            .all(|nm| nm.as_f64().unwrap().abs() < 2.0),
        "{heights}"
    );
    let left = correction(
        &map,
        &case,
        json!({ "leave": { "astigmatism": true }, "remove_spikes": true }),
    );
    assert_near(left.whole.after.pv_nm, 400.0, 0.02, "what remains");
}

#[test]
fn all_of_a_trace_can_go_into_the_program_or_its_header_asks_for_the_x_shift() {
    let case = lathe(0.5, json!({ "diameter_mm": 8, "radius_mm": 10 }));
    let bytes = std::fs::read(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/fixtures/misread/correct-talysurf.prf"
    ))
    .unwrap();
    let report = corrected_from(&bytes, &case, json!({})).unwrap();
    let [rest, all] = [2, 3].map(|row| {
        edited(
            &case,
            &json!(
                report.groups[0].readouts[row]
                    .action
                    .as_ref()
                    .unwrap()
                    .edits
            ),
        )
    });
    assert!(
        program(&rest, json!({}))
            .unwrap()
            .contains("MOVE X ZERO TOWARDS MINUS X BY 0.002")
    );
    assert!(!program(&all, json!({})).unwrap().contains("MOVE X ZERO"));
    // At 3 mm from the centre the slope is 0.3145.
    assert_near(
        number(&all, "part.correction_nm.30"),
        -629.0,
        0.02,
        "the correction",
    );
}
