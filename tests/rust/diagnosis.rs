use crate::figures::{TURNED, drawn};
use crate::support::*;
use crate::texture::{map, options};
use cusplab::measured::{self, Diagnosis, Estimate};
use cusplab::{Case, HeightMap, view};
use proptest::prelude::*;
use serde_json::{Value, json};
use std::cell::Cell;
use std::f64::consts::TAU;

fn uniform(seed: u64) -> impl Fn() -> f64 {
    let state = Cell::new(seed);
    move || {
        state.set(
            state
                .get()
                .wrapping_mul(6364136223846793005)
                .wrapping_add(1442695040888963407),
        );
        (state.get() >> 11) as f64 / (1u64 << 53) as f64
    }
}

/// The case's surface as an instrument would see it: turned, tilted, noisy and with gaps.
fn seen(
    case: &Value,
    spacing: f64,
    degrees: f64,
    noise: f64,
    extra: impl Fn(f64, f64) -> f64,
) -> HeightMap {
    let case = open(case);
    let (surface, random) = (
        case.prepare().unwrap().process().topography(),
        uniform(degrees.to_bits()),
    );
    let sq = 1e-3 * case.prepare().unwrap().process().areal().sq_nm;
    let (sin, cos) = degrees.to_radians().sin_cos();
    let heights = map(400, 360, |i, j| {
        let (x, y) = (
            spacing * (i * cos + j * sin) + 13.0,
            spacing * (j * cos - i * sin) - 7.0,
        );
        match random() < 0.03 || (i - 90.0).hypot(j - 250.0) < 25.0 {
            true => f64::NAN,
            false => {
                surface.height(x, y)
                    + extra(x, y)
                    + noise * sq * 3.46 * (random() - 0.5)
                    + 0.004 * x
                    - 0.002 * y
            }
        }
    });
    HeightMap {
        dx_um: spacing,
        dy_um: spacing,
        ..heights
    }
}

pub fn diagnosed(map: &HeightMap, case: &Value) -> Diagnosis {
    Diagnosis::of(
        map,
        &prepared(case),
        &options(json!({ "level": "plane" })),
        &mut |_| (),
    )
    .unwrap()
}

fn told(estimate: Option<Estimate>) -> f64 {
    estimate.unwrap().found.unwrap()
}

fn share(part: f64, found: &Diagnosis) -> f64 {
    part / found.split.total()
}

fn turned_face() -> Value {
    json!({
        "process": "turning",
        "tool": { "nose_radius_mm": 0.5 },
        "cut": { "spindle_rpm": 1000, "feed_um_rev": 12, "depth_um": 5, "diameter_mm": 20 }
    })
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_cut_comes_back_from_its_surface(
        vertical: bool, feed in 0.8..1.25, step in 0.8..1.25, nose in 0.85..1.2, shift in 0.0..1.0f64, degrees in -180.0..180.0,
    ) {
        let (case, usual, spacing) = if vertical { (wang(), (150.0, 40.0), 4.0) } else { (zhang(), (44.44, 25.0), 1.0) };
        let (feed, step, nose) = (usual.0 * feed, usual.1 * step, nose * number(&case, "tool.nose_radius_mm"));
        let real = with(case.clone(), json!({
            "cut.feed_mm_min": null, "cut.feed_um_rev": feed, "cut.step_um": step, "shift_ratio": shift, "tool.nose_radius_mm": nose,
        }));
        let found = diagnosed(&seen(&real, spacing, degrees, 0.15, |_, _| 0.0), &case).estimates;
        assert_near(told(Some(found.feed)), feed, 0.01, "feed");
        assert_near(told(found.step), step, 0.01, "step");
        assert_near(told(found.nose), 1e3 * nose, 0.03, "nose");
        assert!((told(found.shift) - shift.min(1.0 - shift)).abs() < 0.02, "{found:?}");
    }
}

#[test]
fn the_prediction_is_laid_over_the_marks_whichever_way_they_face() {
    for (shift, degrees) in [(0.28, 17.0), (0.72, 17.0), (0.28, 200.0), (0.0, 90.0)] {
        let case = with(wang(), json!({ "shift_ratio": 0.28f64.min(shift) }));
        let real = with(wang(), json!({ "shift_ratio": shift }));
        let found = diagnosed(&seen(&real, 4.0, degrees, 0.0, |_, _| 0.0), &case);
        let apart = found
            .measured
            .heights()
            .zip(found.predicted.heights())
            .map(|(a, b)| (a - b).powi(2));
        assert!(
            apart.sum::<f64>() < 1e-3 * found.measured.heights().map(|z| z * z).sum::<f64>(),
            "{shift} {degrees}"
        );
        assert!(share(found.split.kinematics, &found) > 0.999);
    }
}

#[test]
fn each_planted_cause_gets_its_share_and_a_vibration_its_frequency() {
    let case = turned_face();
    let sq = 1e-3 * number(&results(&case), "finish.sq_nm");
    // The tip cuts at 1.047 m/s, so a wave 20 µm long along the cut is at 52.4 kHz.
    let extra = |x: f64, y: f64| {
        0.8 * sq * (TAU * y / 20.0).sin() + 0.6 * sq * (3.0 * TAU * x / 12.0).sin()
    };
    let found = diagnosed(&seen(&case, 0.5, 20.0, 0.5, extra), &case);
    let split = &found.split;
    for (part, expected) in [
        (split.kinematics, 1.0),
        (split.edge, 0.18),
        (split.periodic, 0.32),
        (split.rest, 0.25),
    ] {
        assert_near(part, expected * sq * sq, 0.1, "a share");
    }
    assert_near(
        told(Some(found.estimates.direction)),
        110.0,
        0.001,
        "direction",
    );
    assert!(
        found
            .estimates
            .nose
            .unwrap()
            .found
            .unwrap_err()
            .contains("not an arc")
    );
    let study = view::measured::diagnosis(&found, Default::default());
    assert_near(
        study.report.groups[2].readouts[0].value.parse().unwrap(),
        52_360.0,
        0.01,
        "Hz",
    );
    assert_eq!(study.figures.len(), 4);
}

#[test]
fn it_says_when_the_data_cannot_tell() {
    let random = uniform(1);
    let reason =
        |map: &HeightMap, case: &Value| diagnosed(map, case).estimates.feed.found.unwrap_err();
    assert!(reason(&map(200, 200, |_, _| random()), &zhang()).contains("noise"));
    assert!(reason(&seen(&zhang(), 0.1, 0.0, 0.1, |_, _| 0.0), &zhang()).contains("too few"));
    assert!(
        reason(&seen(&zhang(), 17.0, 5.0, 0.1, |_, _| 0.0), &zhang()).contains("too far apart")
    );
    // A vibration is no feed mark, whether alone or across grooves.
    assert!(
        reason(
            &map(300, 300, |x, _| 0.02 * (x / 5.0).sin() + 0.001 * random()),
            &turned_face()
        )
        .contains("not shaped")
    );
    let fine_feed = with(zhang(), json!({ "cut.feed_mm_min": 5 }));
    let shaken = seen(&fine_feed, 1.0, 30.0, 0.1, |x, _| {
        0.03 * (TAU * x / 37.0).sin()
    });
    assert!(reason(&shaken, &zhang()).contains("only the grooves"));
    assert_near(
        told(diagnosed(&shaken, &zhang()).estimates.step),
        25.0,
        0.001,
        "step",
    );
}

#[test]
fn a_profile_gives_the_feed_and_the_nose() {
    let surface = prepared(&turned_face()).process().topography();
    let profile = map(3000, 1, |x, _| {
        surface.height(x + 0.3, 0.0) + 0.05 * (x / 400.0).sin()
    });
    let found = diagnosed(
        &profile,
        &with(
            turned_face(),
            json!({ "cut.feed_um_rev": 10, "tool.nose_radius_mm": 0.7 }),
        ),
    )
    .estimates;
    assert_near(told(Some(found.feed)), 12.0, 0.001, "feed");
    assert_near(told(found.nose), 500.0, 0.03, "nose");
    assert!(found.direction.found.is_err() && found.step.is_none());
}

#[test]
fn every_presets_example_is_diagnosed() {
    for preset in view::DESCRIPTIONS
        .iter()
        .flat_map(|process| process.presets)
    {
        let case = Case::from_json(preset.json).unwrap();
        let found = diagnosed(
            &measured::example::of(&case.prepare().unwrap()).unwrap(),
            &case.to_value(),
        );
        let pitch = found.estimates.pitch;
        assert_near(told(Some(pitch)), pitch.case, 0.01, preset.label);
        assert!(
            share(found.split.kinematics, &found) > 0.25,
            "{}: {:?}",
            preset.label,
            found.split
        );
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_small_map_is_drawn_without_nan(
        nx in 1..50usize, ny in prop_oneof![1..5usize, 1..50usize], kind in 0..4, gaps in prop_oneof![Just(0.0), 0.0..1.0],
        spacing in -3.0..4.0f64, preset in 0..13usize, level in 0..4usize, filtered: bool,
    ) {
        let random = uniform((nx * ny) as u64);
        let height = |x: f64, y: f64| [0.0, random(), x.sin() + (0.7 * y).sin(), 1e3 * x][kind as usize];
        let heights = map(nx, ny, |x, y| if random() < gaps && x + y > 0.0 { f64::NAN } else { height(x, y) });
        let map = HeightMap { dx_um: 10f64.powf(spacing), dy_um: 10f64.powf(spacing), ..heights };
        let preset = view::DESCRIPTIONS.iter().flat_map(|process| process.presets).nth(preset).unwrap();
        let mut given = options(json!({ "level": (["mean", "plane", "sphere", "polynomial"][level]) }));
        given.highpass_um = filtered.then_some(9.0 * map.dx_um);
        let diagnosis = Diagnosis::of(&map, &Case::from_json(preset.json).unwrap().prepare().unwrap(), &given, &mut |_| ()).unwrap();
        let analysis = view::measured::analysis(&view::measured::Analysis::of(&map, &given, &mut |_| ()).unwrap(), Default::default());
        for study in [view::measured::diagnosis(&diagnosis, Default::default()), analysis] {
            let pictures = study.figures.iter().map(|figure| drawn(figure, TURNED).0 + &figure.caption);
            let text = pictures.collect::<String>() + &json!(study.report).to_string();
            assert!(!text.contains("NaN") && !text.contains("inf"), "{}", json!(study.report));
        }
    }
}

/// `case` after the Use beside this estimate, if one is offered.
fn after_use(map: &HeightMap, case: &Value, label: &str) -> Option<Value> {
    let report = view::measured::diagnosis(&diagnosed(map, case), Default::default()).report;
    let readouts = &report.groups[0].readouts;
    let readout = readouts.iter().find(|row| row.label == label).unwrap();
    let mut case = case.clone();
    (readout.action.as_ref()?.edits.iter()).for_each(|edit| edit.apply(&mut case));
    Some(case)
}

#[test]
fn with_a_tool_path_use_keeps_the_shift_or_reaches_it() {
    let cut = with(
        wang(),
        json!({ "shift_ratio": 0.2, "cut.feed_mm_min": 306 }),
    );
    let part = seen(&cut, 2.0, 10.0, 0.1, |_, _| 0.0);
    let path = json!({ "linking": "one_way", "length_mm": 10, "width_mm": 5, "entry_mm": 3, "retreat_mm": 1, "clearance_mm": 1, "rapid_mm_min": 1000, "ramp_ms": 10 });
    let planned = with(wang(), json!({ "path": path }));
    let shift = |case: &Value| {
        let ratio = number(&results(case), "path.shift_ratio");
        ratio.min(1.0 - ratio)
    };
    let faster = after_use(&part, &planned, "Feed per rev").unwrap();
    assert_near(number(&faster, "cut.feed_mm_min"), 306.0, 0.005, "feed");
    assert!((shift(&faster) - shift(&planned)).abs() < 0.001);
    let shifted = after_use(&part, &faster, "Shift ratio").unwrap();
    assert!((shift(&shifted) - 0.2).abs() < 0.02);
}

#[test]
fn flank_wear_in_the_case_is_not_counted_twice() {
    let worn = with(zhang(), json!({ "flank_wear.land_width_um": 3 }));
    let radius = number(&results(&worn), "wear.worn_nose_radius_um");
    assert!(radius > 1.005 * 631.0);
    let part = seen(&worn, 1.0, 10.0, 0.1, |_, _| 0.0);
    let nose = diagnosed(&part, &worn).estimates.nose;
    assert_near(nose.unwrap().case, radius, 1e-9, "the case's nose");
    assert_near(told(nose), radius, 0.03, "the nose found");
    assert_eq!(after_use(&part, &worn, "Worn nose radius"), None);
}

#[test]
fn the_marks_of_another_fly_cut_are_not_found() {
    let other =
        cusplab::simulate(&open(&zhang()), &cusplab::Grid::new(300, 300, 1.0, 1.0)).unwrap();
    let case = with(wang(), json!({ "shift_ratio": 0.4 }));
    assert!(!diagnosed(&other, &case).summary().marks_found);
}
