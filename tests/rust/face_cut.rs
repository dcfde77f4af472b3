use crate::support::*;
use cusplab::{Grid, NcOptions, nc_program, simulate};
use serde_json::{Value, json};
use std::f64::consts::TAU;

fn plate(tilt_urad: f64) -> Value {
    json!({
        "process": "face_cut", "tool": { "nose_radius_mm": 1, "swing_radius_mm": 20 },
        "cut": { "spindle_rpm": 1000, "feed_um_rev": 50, "depth_um": 5 },
        "part": { "length_mm": 10, "width_mm": 24 }, "head_tilt_urad": tilt_urad
    })
}

/// The height that the turning, advancing, tilted head leaves at a point with `y > 0`. In each
/// revolution the tool's spoke crosses the point once, and cuts it by how far it is from the tip.
fn swept(x: f64, y: f64, tilt: f64) -> f64 {
    let (swing, feed, nose) = (20_000.0, 50.0, 1000.0f64);
    let cut = |turn: i32| {
        let ahead = |angle: f64| x + swing - feed * (f64::from(turn) + angle / TAU);
        let angle = (0..6).fold(0.0, |angle, _| y.atan2(ahead(angle)));
        let off = ahead(angle).hypot(y) - swing;
        nose - (nose * nose - off * off).max(0.0).sqrt() + tilt * (swing - ahead(angle))
    };
    (-20..830).map(cut).fold(f64::MAX, f64::min)
}

#[test]
fn marks_hollow_and_back_cut_agree_with_the_moving_head() {
    for (tilt_urad, back_cuts) in [(0.0, true), (3.0, true), (9.0, false)] {
        let (case, tilt) = (plate(tilt_urad), 1e-6 * tilt_urad);
        let found = results(&case);
        assert_eq!(found["tilt"]["back_cuts"], back_cuts);
        let mut floors = Vec::new();
        for y in [1.0, 6000.0, 12_000.0] {
            let mut grid = Grid::new(100, 1, 0.5, 1.0);
            grid.y0_um = y;
            let map = simulate(&open(&case), &grid).unwrap().z_um;
            let truth: Vec<f64> = (0..100)
                .map(|k| swept(0.5 * f64::from(k), y, tilt))
                .collect();
            let floor = truth.iter().copied().fold(f64::MAX, f64::min);
            for (ours, theirs) in map.iter().zip(&truth) {
                assert!(
                    (ours + floor - theirs).abs() < 0.002,
                    "{tilt_urad} µrad at {y}: {ours} against {}",
                    theirs - floor
                );
            }
            floors.push(floor);
            if y == 12_000.0 && !back_cuts {
                let mean = truth.iter().sum::<f64>() / 100.0;
                let sa = 10.0 * truth.iter().map(|z| (z - mean).abs()).sum::<f64>();
                assert_near(
                    number(&found, "part.side_sa_nm"),
                    sa,
                    0.005,
                    "Sa at the side",
                );
            }
        }
        assert!((number(&found, "part.form_error_nm") - 1e3 * (floors[2] - floors[0])).abs() < 0.1);
    }
}

#[test]
fn the_window_of_tilt_ends_where_the_warnings_start() {
    let window = results(&plate(9.0))["tilt"].clone();
    let (least, most) = (number(&window, "least_urad"), number(&window, "most_urad"));
    assert_near(
        least,
        312.55 / 40.0,
        1e-3,
        "a cusp of 312.55 nm over a circle of 40 mm",
    );
    for (tilt, count) in [
        (0.99 * least, 1),
        (1.01 * least, 0),
        (0.99 * most, 0),
        (1.01 * most, 1),
    ] {
        assert_eq!(
            results(&plate(tilt))["warnings"].as_array().unwrap().len(),
            count,
            "{tilt}"
        );
    }
}

#[test]
fn the_program_starts_and_ends_off_the_part_and_takes_the_stated_time() {
    // A mark lags by 4 mm at the sides, and the tip is 0.2 mm wide.
    for (tilt, overrun) in [(9.0, 4.2), (0.0, 40.2)] {
        let (case, found) = (open(&plate(tilt)), results(&plate(tilt)));
        assert_near(
            number(&found, "part.cutting_time_s"),
            60.0 * (10.0 + overrun) / 50.0,
            1e-4,
            "time",
        );
        let program = nc_program(&case, &NcOptions::default()).unwrap();
        let moves = program.lines().filter(|line| line.starts_with("G0"));
        let xs: Vec<f64> = moves
            .flat_map(str::split_whitespace)
            .filter_map(|word| word.strip_prefix('X')?.parse().ok())
            .collect();
        assert_near(xs[0], -21.1, 1e-4, "start");
        assert_near(xs[1] - xs[0], 12.0 + overrun, 1e-4, "stroke");
        assert!(
            program.contains("S1000 M03\n") && program.contains("G01 Z-0.005 F50.0\n"),
            "{program}"
        );
    }
}

#[test]
fn a_part_wider_than_the_head_is_refused() {
    assert_eq!(
        refusal(&with(plate(9.0), json!({ "part.width_mm": 41 }))).0,
        "part.width_mm"
    );
}

#[test]
fn too_deep_a_hollow_misses_at_any_feed() {
    let outcome = |changes: Value| {
        let found = results(&with(
            with(plate(9.0), json!({ "target.sa_nm": 500 })),
            changes,
        ));
        (
            found["verdict"].clone(),
            found["advice"]["limited_by"] == "hollow",
        )
    };
    let hollow = number(&results(&plate(9.0)), "part.form_error_nm");
    assert_eq!(
        outcome(json!({ "part.flatness_nm": 1.01 * hollow })),
        (json!("ideal_only"), false)
    );
    assert_eq!(
        outcome(json!({ "part.flatness_nm": 0.99 * hollow })),
        (json!("misses"), true)
    );
    // Here the sides stand clear of the tool.
    assert_eq!(
        outcome(json!({ "head_tilt_urad": 2000, "cut.depth_um": 2 })),
        (json!("misses"), true)
    );
}

#[test]
fn without_a_window_of_tilt_no_tilt_is_advised() {
    let warning = |tilt: f64, flatness_nm: f64| {
        let found = results(&with(
            plate(tilt),
            json!({ "part.flatness_nm": flatness_nm }),
        ));
        found["warnings"][0]["message"].as_str().unwrap().to_owned()
    };
    assert!(
        warning(0.0, 100.0).contains("Tilt the head by more")
            && warning(50.0, 100.0).contains("Tilt the head by less")
    );
    assert!(warning(0.0, 10.0).contains("No tilt") && warning(50.0, 10.0).contains("No tilt"));
}
