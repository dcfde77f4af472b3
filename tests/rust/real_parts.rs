//! The diagnosis of turned parts as they are really measured: through the centre, with a pitch that
//! drifts, and through an instrument's blur.

use crate::support::*;
use crate::texture::{map, options};
use cusplab::{Diagnosed, HeightMap, diagnose};
use serde_json::json;
use std::f64::consts::TAU;

pub fn diagnosed(map: &HeightMap, nose_mm: f64, feed_um: f64) -> Diagnosed {
    let case = json!({
        "process": "turning",
        "tool": { "nose_radius_mm": nose_mm },
        "cut": { "spindle_rpm": 1000, "feed_um_rev": feed_um, "depth_um": 10, "diameter_mm": 20 }
    });
    diagnose(map, &open(&case), &options(json!({ "level": "plane" }))).unwrap()
}

/// The lowest of the circles that a nose of 500 µm leaves at these places.
fn cut(places: impl Iterator<Item = f64>, x: f64) -> f64 {
    places
        .map(|at| (x - at).powi(2) / 1000.0)
        .fold(f64::MAX, f64::min)
}

fn grooves(pitch: f64, x: f64) -> f64 {
    cut((0..2).map(|k| pitch * ((x / pitch).floor() + k as f64)), x)
}

#[track_caller]
fn assert_explained(found: &Diagnosed, feed: f64) {
    assert!(
        found.marks_found && found.shares.kinematics > 0.9 && found.shares.waves < 0.05,
        "{found:?}"
    );
    assert_near(found.feed_um_rev.unwrap(), feed, 0.03, "feed");
    assert_near(found.nose_radius_mm.unwrap(), 0.5, 0.05, "nose");
}

#[test]
fn marks_mirror_at_the_centre_and_their_pitch_drifts() {
    let mirrored = map(1500, 1, |x, _| grooves(20.0, (x - 640.0).abs() + 6.0));
    assert_explained(&diagnosed(&mirrored, 0.5, 20.0), 20.0);
    let places = || (0..90).map(|k| f64::from(k) * (18.0 + 0.027 * f64::from(k)));
    let found = diagnosed(&map(1500, 1, |x, _| cut(places(), x)), 0.5, 20.0);
    assert_explained(&found, 20.0);
    let (least, most) = found.pitch_range_um.unwrap();
    assert!(least < 19.0 && most > 21.0, "{least} to {most}");
}

#[test]
fn a_map_may_hold_rings_a_spiral_or_arcs() {
    for (centre, spiral) in [
        ((170.0, 210.0), 0.0),
        ((190.0, 150.0), 1.0),
        ((-500.0, 100.0), 0.0),
    ] {
        let height = |x: f64, y: f64| {
            let (x, y): (f64, f64) = (x - centre.0, y - centre.1);
            grooves(20.0, x.hypot(y) + spiral * 20.0 * y.atan2(x) / TAU)
        };
        assert_explained(&diagnosed(&map(400, 360, height), 0.5, 20.0), 20.0);
    }
}

#[test]
fn blur_is_not_taken_for_a_larger_nose() {
    let weight = |k: i32| (-(0.25 * f64::from(k)).powi(2) / 4.5).exp();
    let total: f64 = (-24..=24).map(weight).sum();
    let blurred = |x: f64, _| {
        (-24..=24)
            .map(|k| weight(k) * grooves(20.0, x + 0.25 * f64::from(k)))
            .sum::<f64>()
            / total
    };
    assert_explained(&diagnosed(&map(1500, 1, blurred), 0.5, 20.0), 20.0);
}

#[test]
fn a_plain_wave_gives_no_nose() {
    let found = diagnosed(
        &map(1500, 1, |x, _| 0.05 * (TAU * x / 20.0).sin()),
        0.5,
        20.0,
    );
    assert_eq!(found.nose_radius_mm, None, "{found:?}");
}

#[test]
fn a_vibration_is_no_drift_and_no_larger_nose() {
    for (waves_per_rev, amplitude) in [(1.44, 0.01), (0.5, 0.01), (0.31, 0.008), (0.12, 0.02)] {
        let groove = |k: i32, x: f64| {
            (x - 10.0 * f64::from(k)).powi(2) / 1e3
                + amplitude * (TAU * waves_per_rev * f64::from(k)).cos()
        };
        let profile = map(2000, 1, |i, _| {
            (-2..103).map(|k| groove(k, 0.5 * i)).fold(9.0, f64::min)
        });
        let found = diagnosed(
            &HeightMap {
                dx_um: 0.5,
                dy_um: 0.5,
                ..profile
            },
            0.5,
            10.0,
        );
        assert_eq!(found.pitch_range_um, None, "{waves_per_rev}");
        assert_near(found.feed_um_rev.unwrap(), 10.0, 0.01, "the feed");
        assert_near(
            found.nose_radius_mm.unwrap_or(0.5),
            0.5,
            0.1,
            &format!("the nose at {waves_per_rev}"),
        );
    }
}

#[test]
fn the_stretched_marks_of_a_curved_part_are_put_down_to_the_tool() {
    let case = open(&with(
        crate::outlook::mirror(10.0),
        json!({ "part": { "diameter_mm": 3, "radius_mm": 5 } }),
    ));
    let surface = cusplab::simulate(&case, &cusplab::Grid::new(1000, 1, 0.5, 0.5)).unwrap();
    let found = diagnose(&surface, &case, &Default::default()).unwrap();
    assert!(found.marks_found && found.shares.kinematics > 0.95);
}

#[test]
fn analysis_and_diagnosis_show_one_ra_and_a_trial_takes_rz() {
    use cusplab::view::measured::{Analysis, analysis, diagnosis};
    // The filter leaves some of this bow in at the ends.
    let height = |x: f64| grooves(20.0, x) * (1.0 + x / 1000.0) + 2e-6 * (x - 500.0).powi(2);
    let trace = HeightMap {
        nx: 2000,
        ny: 1,
        dx_um: 0.5,
        dy_um: 1.0,
        z_um: (0..2000).map(|i| height(0.5 * f64::from(i))).collect(),
    };
    let case = open(&with(
        crate::outlook::mirror(20.0),
        json!({ "tool.nose_radius_mm": 0.5 }),
    ));
    for (cutoff, evaluated) in [(250, "750\u{a0}µm"), (2500, "1000\u{a0}µm")] {
        let options = options(json!({ "level": "plane", "highpass_um": cutoff }));
        let analysed = Analysis::of(&trace, &options, &mut |_| ()).unwrap();
        let diagnosed = cusplab::measured::Diagnosis::of(
            &trace,
            &case.prepare().unwrap(),
            &options,
            &mut |_| (),
        )
        .unwrap();
        let study = analysis(&analysed, Default::default());
        assert_eq!(
            study.report.headline[0].value,
            diagnosis(&diagnosed, Default::default()).report.headline[0].value
        );
        assert_eq!(
            study.report.groups[0].readouts.last().unwrap().value,
            evaluated
        );
        let offered = study.finish.unwrap().0["rz_nm"].as_f64().unwrap();
        assert_near(offered, analysed.texture.rz_nm, 5e-4, "Rz to four digits");
    }
}
