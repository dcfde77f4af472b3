//! Our own programs, which must all pass their dry run, and the faults that they once had.

use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};

pub fn raster(part: Value, swing_radius_mm: f64) -> Value {
    let size = part["diameter_mm"].clone();
    json!({
        "process": "fly_cut",
        "tool": { "nose_radius_mm": 1, "swing_radius_mm": swing_radius_mm },
        "cut": { "strategy": "horizontal", "spindle_rpm": 4000, "feed_mm_min": 20, "step_um": 60, "depth_um": 10 },
        "part": part,
        "path": { "linking": "one_way", "length_mm": size, "width_mm": size, "entry_mm": 1, "retreat_mm": 1,
                  "clearance_mm": 1, "rapid_mm_min": 1500, "ramp_ms": 20 }
    })
}

pub fn mirror() -> Value {
    raster(
        json!({ "diameter_mm": 3, "radius_mm": 80, "even": [0, 1e-5] }),
        20.0,
    )
}

pub fn faced() -> Value {
    json!({
        "process": "face_cut",
        "tool": { "nose_radius_mm": 1, "swing_radius_mm": 50 },
        "cut": { "spindle_rpm": 1000, "feed_um_rev": 20, "depth_um": 5 },
        "part": { "length_mm": 30, "width_mm": 40 },
        "head_tilt_urad": 20
    })
}

fn numbers(text: &str, letter: char) -> impl Iterator<Item = f64> {
    let words = text
        .lines()
        .filter(|line| line.starts_with("G0"))
        .flat_map(|line| line.split(' '));
    words.filter_map(move |word| word.strip_prefix(letter)?.parse().ok())
}

fn warnings(case: &Value) -> String {
    results(case)["warnings"].to_string().replace('\u{a0}', " ")
}

#[test]
fn a_raster_with_nearly_the_largest_swing_stays_out_of_the_part() {
    let part = json!({ "diameter_mm": 10, "radius_mm": 30, "even": [0, 1e-5] });
    let case = with(
        raster(part, 27.0),
        json!({ "cut.strategy": "vertical", "cut.step_um": 30 }),
    );
    let text = program(&case, json!({})).unwrap();
    assert!(numbers(&text, 'Z').all(|z| z >= 0.0));
    assert!(dry_run(&text, &case, json!({})).unwrap().gouge_um.unwrap() < 0.002);
}

#[test]
fn every_stored_case_that_has_a_program_runs_clean() {
    for name in ["freeform", "lens", "flat-blank", "formed-blank", "face-cut"] {
        let case = stored(&format!("case-v1-{name}"));
        let run = dry_run(&program(&case, json!({})).expect(name), &case, json!({})).unwrap();
        assert!(run.gouge_um.unwrap() < 0.002, "{name}: {run:?}");
    }
}

#[test]
fn a_correction_that_the_nose_cannot_follow_is_refused() {
    let pitted = |nm: f64| {
        lathe(
            0.5,
            json!({ "diameter_mm": 1, "correction_nm": [0, 0, 0, 0, nm, 0, 0, 0, 0, 0, 0] }),
        )
    };
    let text = program(&pitted(500.0), json!({})).unwrap();
    assert!(
        dry_run(&text, &pitted(500.0), json!({}))
            .unwrap()
            .form_error
            .unwrap()
            .pv_nm
            < 3.0
    );
    let message = program(&pitted(4000.0), json!({})).unwrap_err().message;
    assert!(
        message.contains("from the centre. The tool is too large"),
        "{message}"
    );
}

#[test]
fn odd_but_sound_rasters_run_clean() {
    let shallow = raster(json!({ "diameter_mm": 30, "radius_mm": 870 }), 300.0);
    let dome = raster(json!({ "diameter_mm": 32, "radius_mm": -55 }), 8.0);
    let fine =
        json!({ "part": null, "cut.strategy": "vertical", "cut.step_um": 4, "path.entry_mm": 2 });
    for case in [
        with(
            shallow,
            json!({ "tool.nose_radius_mm": 0.15, "cut.step_um": 430, "cut.feed_mm_min": 70, "cut.spindle_rpm": 1000 }),
        ),
        with(
            dome,
            json!({ "tool.nose_radius_mm": 2.8, "cut.step_um": 240, "path.clearance_mm": 0.02 }),
        ),
        with(raster(json!({ "diameter_mm": 1.4 }), 45.0), fine),
    ] {
        runs_clean(&case, json!({ "tolerance_nm": 10 }));
    }
}

#[test]
fn a_constant_term_does_not_move_the_program() {
    let lowered = with(
        mirror(),
        json!({ "part.xy": [{ "i": 0, "j": 0, "c": -2 }] }),
    );
    assert_eq!(program(&lowered, json!({})), program(&mirror(), json!({})));
    assert!(warnings(&lowered).contains("constant XY term is not used"));
}

#[test]
fn a_raked_edge_is_asked_about_and_compensated() {
    let unsaid = with(
        lathe(0.5, json!({ "diameter_mm": 25, "radius_mm": -25 })),
        json!({ "tool.rake_deg": -25 }),
    );
    let raked = with(unsaid.clone(), json!({ "tool.radius_in": "rake_face" }));
    assert!(warnings(&unsaid).contains("tool.radius_in") && warnings(&raked) == "[]");
    let as_a_circle = program(&unsaid, json!({})).unwrap();
    assert!(as_a_circle.contains("WARNING: THE EDGE IS TAKEN AS A CIRCLE"));
    let overcut = dry_run(&as_a_circle, &raked, json!({}))
        .unwrap()
        .gouge_um
        .unwrap();
    assert_near(overcut, 6.5, 0.06, "the overcut");

    // This is the edge as a circle in space, which owes nothing to an ellipse.
    let text = program(&raked, json!({})).unwrap();
    let chords = text.lines().filter(|line| line.starts_with("G01 X"));
    let (sin, cos) = 25f64.to_radians().sin_cos();
    for line in chords.step_by(97) {
        let [x, z] = ['X', 'Z'].map(|letter| numbers(line, letter).next().unwrap());
        let gap = |k: i32| {
            let (across, down) = (-5e-5 * f64::from(k)).sin_cos();
            let (x, y, z) = (
                x + 0.5 * across,
                0.5 * (1.0 - down) * sin,
                z + 0.5 * (1.0 - down) * cos,
            );
            (x * x + y * y + (z + 25.0).powi(2)).sqrt() - 25.0
        };
        let least = (0..20_000).map(gap).fold(f64::MAX, f64::min);
        assert!(least.abs() < 5e-7, "{line}: {least}");
    }
    let cylinder = with(raked, json!({ "tool.radius_in": "cylinder" }));
    assert_eq!(refusal(&cylinder).0, "tool.radius_in");
    let cylinder = with(
        cylinder,
        json!({ "tool.rake_deg": 0, "tool.clearance_deg": 12 }),
    );
    let left = dry_run(&as_a_circle, &cylinder, json!({}))
        .unwrap()
        .form_error
        .unwrap();
    assert_near(left.pv_nm, 1400.0, 0.08, "the form error of a cylinder");
}

#[test]
fn a_wide_arc_and_an_unsafe_speed_stand_in_the_answer_and_in_the_program() {
    let dome = with(
        lathe(0.5, json!({ "diameter_mm": 19.3, "radius_mm": -10 })),
        json!({ "cut.depth_um": 2 }),
    );
    assert!(warnings(&dome).contains("needs 80° of round edge on the leading side"));
    assert!(
        program(&dome, json!({}))
            .unwrap()
            .contains("ROUND FOR 80 DEGREES AHEAD")
    );
    assert_eq!(warnings(&with(dome, json!({ "tool.lead_deg": 85 }))), "[]");
    let tiny = with(
        lathe(0.5, json!({ "diameter_mm": 1 })),
        json!({ "cut.spindle_rpm": null, "cut.speed_m_s": 3 }),
    );
    for (case, words) in [
        (lathe(0.5, json!({ "diameter_mm": 1200 })), "126 m/s"),
        (tiny.clone(), "57296 rpm"),
    ] {
        assert!(warnings(&case).contains(words), "{}", warnings(&case));
        assert!(
            program(&case, json!({}))
                .unwrap()
                .contains("WARNING: THE SPINDLE SPEED IS UNSAFE")
        );
    }
    assert_eq!(
        warnings(&with(tiny, json!({ "limits.max_spindle_rpm": 60000 }))),
        "[]"
    );
}

#[test]
fn no_move_runs_under_the_lowest_feed_rate() {
    let lens = with(
        lathe(0.5, json!({ "diameter_mm": 8, "radius_mm": -30 })),
        json!({ "roughing.blank": "flat" }),
    );
    for case in [lens, mirror()] {
        let slowest = |case: &Value| {
            numbers(&program(case, json!({})).unwrap(), 'F').fold(f64::MAX, f64::min)
        };
        assert!(slowest(&case) < 15.0);
        assert_eq!(
            slowest(&with(case, json!({ "limits.min_feed_mm_min": 15 }))),
            15.0
        );
    }
}

#[test]
fn the_users_own_lines_are_run_too() {
    let case = lathe(0.5, json!({ "diameter_mm": 8, "radius_mm": -30 }));
    for (key, lines, words) in [
        ("after_spindle", "M05", "spindle is stopped"),
        ("header", "Ge lens Z5 X2", "round brackets"),
        ("header", "G52 Z-0.02", "below the finished part"),
        ("footer", "G00 X0 Z-1", "below the finished part"),
        ("header", "G10 L2 P1 Z-5", "could move the tool"),
    ] {
        let error = program(&case, json!({ key: lines })).unwrap_err();
        assert!(
            error.field == key && error.message.contains(words),
            "{error:?}"
        );
    }
    for (lines, words) in [
        ("M98 P9001", "COULD NOT CHECK"),
        ("M30", "LEAVES MATERIAL"),
        ("G52 Z5", "ONLY AIR"),
    ] {
        assert!(
            program(&case, json!({ "header": lines }))
                .unwrap()
                .contains(words),
            "{lines}"
        );
    }
    for lines in ["S200", "M04", "G50 S3000\nG96 S100"] {
        let text = program(&case, json!({ "after_spindle": lines })).unwrap();
        assert!(
            text.contains("CHANGE THE SPEED OR THE DIRECTION"),
            "{lines}"
        );
    }
    for lines in [
        "M08",
        "G28 U0 W0",
        "G53 G00 Z0",
        "G00 Z50.",
        "G04 P2",
        "M26.1",
        "G50 S3000",
        "O1234 (LENS)",
    ] {
        for key in ["header", "after_spindle", "footer"] {
            assert!(
                !program(&case, json!({ key: lines }))
                    .unwrap()
                    .contains("WARNING"),
                "{key} {lines}"
            );
        }
    }
}

#[test]
fn each_control_gets_its_own_words() {
    let case = lathe(0.5, json!({ "diameter_mm": 8, "radius_mm": -30 }));
    let written = |dialect: &str, x: bool| {
        program(
            &case,
            json!({ "dialect": dialect, "tool_number": 3, "x_is_diameter": x }),
        )
        .unwrap()
    };
    let linuxcnc = written("linuxcnc", true);
    assert!(
        linuxcnc.contains(" G7 ")
            && linuxcnc.contains("\nT3 M06\n")
            && linuxcnc.contains("\nG64 P0.000001 Q0\n")
    );
    assert!(written("linuxcnc", false).contains(" G8 "));
    assert!(written("iso", false).contains("NOT FOR LINUXCNC"));
    let moore = written("moore", false);
    assert!(
        moore.contains(")\nG52\nG71 ")
            && moore.contains("\nT0303\n")
            && !moore.contains("G00")
            && !moore.contains("G63")
    );
    // A saved program says for itself that its X is a diameter.
    assert_eq!(
        dry_run(&written("iso", true), &case, json!({}))
            .unwrap()
            .warnings,
        []
    );
    let bare = dry_run(
        &written("iso", false),
        &case,
        json!({ "dialect": "linuxcnc" }),
    )
    .unwrap();
    assert!(bare.warnings[0].message.contains("G64 without Q0"));
}

fn nose() -> impl Strategy<Value = Value> {
    (0..3usize, -45.0..0.0, 5.0..20.0).prop_map(|(kind, rake_deg, clearance_deg): (_, f64, f64)| match kind {
        0 => json!({}),
        1 => json!({ "tool.radius_in": "rake_face", "tool.rake_deg": rake_deg }),
        _ => json!({ "tool.radius_in": "cylinder", "tool.rake_deg": rake_deg, "tool.clearance_deg": clearance_deg }),
    })
}

/// An asphere that may be steep at its rim, or turn back before it.
fn asphere(diameters: std::ops::Range<f64>, steepest: f64) -> impl Strategy<Value = Value> {
    (diameters, 0.05..steepest, prop::bool::weighted(0.7), -1.5..0.02, -0.3..0.1).prop_map(|(diameter, sine, is_concave, conic, bulge): (f64, f64, _, f64, f64)| {
        let (rim, sign) = (0.5 * diameter, if is_concave { 1.0 } else { -1.0 });
        let radius = sign * rim / sine;
        json!({ "diameter_mm": diameter, "radius_mm": radius, "conic": conic, "even": [0, bulge / (radius * rim * rim)] })
    })
}

/// Sets a radius of the tool to a share of the largest that fits, if the part has a hollow.
fn near_the_limit(case: Value, key: &str, share: f64, most: f64) -> Value {
    let largest = results(&case)["part"]["tool"][format!("max_{key}")].as_f64();
    with(
        case,
        json!({ format!("tool.{key}"): largest.map_or(most, |mm| share * mm).min(most) }),
    )
}

pub fn turned_jobs() -> impl Strategy<Value = Value> {
    (asphere(1.0..12.0, 0.97), nose(), 0.5..0.99, 0..4usize, any::<bool>(), 2.0..30.0).prop_map(|(part, nose, share, blank, holds, feed): (_, _, _, _, _, f64)| {
        let case = with(with(lathe(0.05, part), nose), json!({ "cut.hold_cusp": holds, "cut.feed_um_rev": feed, "tool.height_mm": 0.01 }));
        let changes = match blank {
            0 => json!({}),
            1 => json!({ "part.correction_nm": [0, 30, -20, -150, 90] }),
            _ => json!({ "roughing.blank": (["flat", "sphere"][blank - 2]), "roughing.depth_um": 45 }),
        };
        with(near_the_limit(case, "nose_radius_mm", share, 2.0), changes)
    })
}

pub fn raster_jobs() -> impl Strategy<Value = Value> {
    let twist = prop::option::of((-0.6..0.6, -0.4..0.4, 0.0..360.0));
    let layout = (
        any::<bool>(),
        any::<bool>(),
        prop::option::of(0.4..1.2f64),
        0.0..3.0,
    );
    (asphere(2.0..6.0, 0.5), nose(), 0.7..0.99, twist, layout).prop_map(|(part, nose, share, twist, (is_vertical, zig_zag, corner, entry)): (_, _, _, Option<(f64, f64, f64)>, (_, _, _, f64))| {
        let (diameter, radius) = (number(&part, "diameter_mm"), number(&part, "radius_mm"));
        let sides = corner.map_or([diameter; 2], |angle| [diameter * angle.cos(), diameter * angle.sin()]);
        let mut case = with(with(raster(part, 1.0), nose), json!({
            "tool.nose_radius_mm": 0.3, "cut.step_um": 40, "cut.feed_mm_min": 100,
            "cut.strategy": if is_vertical { "vertical" } else { "horizontal" },
            "path.linking": if zig_zag { "zig_zag" } else { "one_way" },
            "path.length_mm": sides[0], "path.width_mm": sides[1], "path.entry_mm": entry, "path.retreat_mm": 3.0 - entry,
        }));
        if let Some((xy, cubic, rotation)) = twist {
            let terms = json!([{ "i": 1, "j": 1, "c": xy / radius }, { "i": 3, "j": 0, "c": cubic / (radius * diameter) }]);
            case = with(case, json!({ "part.xy": terms, "part.rotation_deg": rotation }));
        }
        near_the_limit(case, "swing_radius_mm", share, 30.0)
    })
}

pub fn flat_jobs() -> impl Strategy<Value = Value> {
    let edges = [
        json!({}),
        json!({ "tool.flat_um": 50 }),
        json!({ "tool.nose_radius_mm": 0.001, "tool.lead_deg": 45, "tool.trail_deg": 30 }),
    ];
    (0..4usize, prop::sample::select(edges.to_vec()), 0.0..1.0, 5.0..60.0).prop_map(|(kind, edge, share, feed): (_, _, f64, f64)| {
        let flat = with(mirror(), json!({ "part": null, "path.width_mm": 0.1 + share, "cut.feed_mm_min": 4.0 * feed }));
        with(match kind {
            0 => with(faced(), json!({ "part.width_mm": 5.0 + 94.0 * share, "head_tilt_urad": (60.0 * share - 10.0).max(0.0), "cut.feed_um_rev": feed })),
            1 => with(lathe(0.5, json!({ "diameter_mm": 1.0 + 200.0 * share })), json!({ "cut.feed_um_rev": feed })),
            2 => with(flat, json!({ "cut.strategy": "vertical", "path.linking": "zig_zag" })),
            _ => flat,
        }, edge)
    })
}

pub fn any_options() -> impl Strategy<Value = Value> {
    let dialects = prop::sample::select(vec!["iso", "g71", "linuxcnc", "moore"]);
    (dialects, any::<bool>(), any::<bool>(), prop::sample::select(vec![2, 20, 200])).prop_map(|(dialect, is_inch, x, nm)| {
        json!({ "dialect": dialect, "units": if is_inch { "inch" } else { "mm" }, "x_is_diameter": x, "tolerance_nm": nm })
    })
}

fn runs_clean(case: &Value, options: Value) {
    let text =
        program(case, options.clone()).unwrap_or_else(|error| panic!("{error} {case} {options}"));
    let run = dry_run(&text, case, options.clone()).unwrap();
    assert!(run.warnings.is_empty(), "{run:?} {case} {options}");
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn turned_programs_near_the_largest_nose_run_clean(case in turned_jobs(), options in any_options()) {
        runs_clean(&case, options);
    }

    #[test]
    fn rasters_near_the_largest_swing_run_clean(case in raster_jobs(), options in any_options()) {
        runs_clean(&case, options);
    }

    #[test]
    fn flats_run_clean_with_any_edge(case in flat_jobs(), options in any_options()) {
        runs_clean(&case, options);
    }
}
