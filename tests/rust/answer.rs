//! The answer of the first screen: its sentence, its action, its warnings and its pictures.

use crate::bad_input::for_wild_cases;
use crate::support::*;
use cusplab::figure::{Body, Figure};
use cusplab::process::Verdict;
use cusplab::units::UnitSystem::{Inch, Metric};
use cusplab::view::common::{Effect, FigureRequest, NextAction};
use cusplab::view::{self, JobLines};
use serde_json::{Value, json};

fn example(label: &str) -> Value {
    let mut presets = view::DESCRIPTIONS.iter().flat_map(|d| d.presets);
    serde_json::from_str(presets.find(|preset| preset.label == label).unwrap().json).unwrap()
}

fn mirror() -> Value {
    json!({
        "process": "turning",
        "tool": { "nose_radius_mm": 1 },
        "cut": { "spindle_rpm": 2000, "feed_um_rev": 10, "depth_um": 3 },
        "part": { "diameter_mm": 50 },
        "target": { "sa_nm": 5 }
    })
}

fn plain(text: &str) -> String {
    text.replace('\u{a0}', " ")
}

fn sentence(case: &Value) -> String {
    let ruling = report(case, "cut", Metric).ruling.unwrap();
    plain(&format!("{} {}", ruling.title, ruling.reason))
}

fn next(case: &Value) -> NextAction {
    report(case, "cut", Metric).next.unwrap()
}

fn taken(case: &Value) -> Value {
    let Effect::Apply { edits } = next(case).effect else {
        panic!("the action changes nothing in {case}");
    };
    edited(case, &json!(edits))
}

#[test]
fn every_example_answers_with_two_figures_a_sentence_and_an_action() {
    for preset in view::DESCRIPTIONS.iter().flat_map(|d| d.presets) {
        let case: Value = serde_json::from_str(preset.json).unwrap();
        let [whole, moving] = ["cut", "headline"].map(|topic| report(&case, topic, Metric));
        assert_eq!(whole.headline.len(), 2, "{}", preset.label);
        assert_eq!(whole.headline[1].label, "Time");
        assert!(whole.next.is_some());
        // A moving slider must show the same words, or the answer would flicker when it rests.
        assert_eq!(json!(whole.ruling), json!(moving.ruling));
        assert_eq!(json!(whole.warnings), json!(moving.warnings));
        assert_eq!(whole.headline[0].value, moving.headline[0].value);
    }
}

#[test]
fn the_finish_that_leads_is_the_one_that_is_wanted() {
    let in_sz = with(mirror(), json!({ "target": { "rz_nm": 20 } }));
    let lead = report(&in_sz, "cut", Metric).headline.remove(0);
    // Cusps are f²/8R high.
    assert_eq!((lead.parameter, lead.value.as_str()), ("Sz", "12.5"));
    let grating = report(&example("Nickel grating"), "cut", Metric);
    assert_eq!(grating.headline[0].label, "Groove depth");
    assert_eq!(grating.ruling.unwrap().verdict, None);
    assert_eq!(grating.next.unwrap().label, "Write the program");
}

#[test]
fn the_sentence_says_whether_the_cut_will_do_and_what_that_rests_on() {
    assert_eq!(
        sentence(&mirror()),
        "Should meet 5 nm. Nothing is measured yet."
    );
    assert!(sentence(&taken(&mirror())).starts_with("Only just meets 5 nm."));
    let shifted = with(wang(), json!({ "shift_ratio": 0.28, "target.sa_nm": 45 }));
    assert!(sentence(&shifted).starts_with("Should meet 45 nm if the machine holds the shift."));
    assert!(sentence(&example("Brass channel, flat end mill")).contains("several times rougher"));
    let too_fine = with(mirror(), json!({ "target.sa_nm": 1 }));
    assert!(sentence(&too_fine).starts_with("Misses 1 nm."));
    let measured = with(mirror(), json!({ "trials": [{ "sa_nm": 7 }] }));
    assert!(sentence(&measured).starts_with("Will probably miss 5 nm."));
    let untargeted = with(mirror(), json!({ "target": null }));
    assert!(sentence(&untargeted).starts_with("No finish is set."));
    let too_fast = with(untargeted, json!({ "limits.max_spindle_rpm": 1000 }));
    assert!(sentence(&too_fast).starts_with("Do not use this cut."));
}

#[test]
fn the_action_leads_from_a_rough_cut_to_its_program() {
    let rough = with(mirror(), json!({ "cut.feed_um_rev": 30 }));
    assert_eq!(next(&rough).label, "Slow the feed");
    // Sa is f²/(18·√3·R) for a round nose, so 5 nm allows 12.49 µm.
    assert_eq!(number(&taken(&rough), "cut.feed_um_rev"), 12.4);
    assert_eq!(next(&mirror()).label, "Use the fastest feed");
    assert_eq!(taken(&mirror()), taken(&rough));
    assert!(matches!(next(&taken(&rough)).effect, Effect::OpenProgram));
    let milled = taken(&example("Brass channel, flat end mill"));
    assert!(matches!(next(&milled).effect, Effect::AddMeasurement));
}

#[test]
fn the_action_goes_to_the_cause_where_no_feed_helps() {
    let wide = with(zhang(), json!({ "cut.step_um": 60, "target.sa_nm": 40 }));
    assert_eq!(next(&wide).label, "Narrow the step");
    for (case, changes, cause) in [
        (mirror(), json!({ "target": null }), "target.sa_nm"),
        (
            mirror(),
            json!({ "part.diameter_mm": 1, "part.radius_mm": 0.8 }),
            "tool.nose_radius_mm",
        ),
        (
            mirror(),
            json!({ "limits.max_spindle_rpm": 1000 }),
            "cut.spindle_rpm",
        ),
        (
            example("KDP plate"),
            json!({ "head_tilt_urad": 0 }),
            "head_tilt_urad",
        ),
        (
            example("Wang: vertical, with its path"),
            json!({ "path.entry_mm": 0.01 }),
            "path.entry_mm",
        ),
    ] {
        let effect = next(&with(case, changes)).effect;
        assert!(
            matches!(effect, Effect::ShowInput { path } if path == cause),
            "{cause}: {effect:?}"
        );
    }
}

#[test]
fn an_action_that_changes_the_cut_never_leaves_one_that_misses() {
    let applied = std::cell::Cell::new(0);
    for_wild_cases(25, |case| {
        let case = case.to_value();
        if matches!(next(&case).effect, Effect::Apply { .. }) {
            applied.set(applied.get() + 1);
            let ruling = report(&taken(&case), "cut", Metric).ruling.unwrap();
            assert_ne!(ruling.verdict, Some(Verdict::Misses), "{case}");
        }
    });
    assert!(applied.get() >= 10, "{}", applied.get());
}

#[test]
fn only_a_warning_that_cannot_spoil_a_part_may_be_folded() {
    let are_minor = |case: Value| -> Vec<bool> {
        let warnings = report(&case, "cut", Metric).warnings;
        warnings.iter().map(|warning| warning.is_minor).collect()
    };
    let path = example("Wang: vertical, with its path");
    assert_eq!(
        are_minor(with(path.clone(), json!({ "shift_ratio": 0.3 }))),
        [true]
    );
    assert_eq!(
        are_minor(with(path, json!({ "path.entry_mm": 0.01 }))),
        [false]
    );
    assert_eq!(
        are_minor(with(mirror(), json!({ "cut.feed_um_rev": 400 }))),
        [false]
    );
    assert_eq!(
        are_minor(with(mirror(), json!({ "limits.max_feed_mm_min": 5 }))),
        [false]
    );
}

#[test]
fn the_part_and_the_tool_are_one_line_each() {
    let lines = |case: Value, units| {
        let process = view::DESCRIPTIONS.iter().find(|d| case["process"] == d.key);
        let lines = JobLines::of(&case, process.unwrap(), units);
        [lines.part, lines.tool, lines.more].map(|line| plain(&line))
    };
    assert_eq!(
        lines(mirror(), Metric),
        ["Flat, Ø 50 mm", "Round, R 1 mm", ""]
    );
    assert_eq!(
        lines(example("Acrylic asphere"), Inch)[0],
        "Convex, Ø 0.7874 in"
    );
    assert_eq!(
        lines(example("Copper plate, flat diamond"), Metric),
        ["Flat, 50 × 50 mm", "Flat, 40 µm wide", "head tilt 10 µrad"]
    );
    let worn = with(
        wang(),
        json!({ "shift_ratio": 0.28, "flank_wear.land_width_um": 0.2 }),
    );
    assert_eq!(
        lines(worn, Metric),
        [
            "Flat, no size yet",
            "Round, R 1.8 mm, worn",
            "vertical, shift ratio 0.28"
        ]
    );
    assert_eq!(
        lines(example("Steel mould, ball end"), Metric)[1],
        "Ball end, Ø 0.5 mm"
    );
}

fn picture(case: &Value, request: Value) -> Figure {
    let request = with(request, json!({ "units": "metric", "samples": [400, 300] }));
    let request: FigureRequest = serde_json::from_value(request).unwrap();
    view::figure(&prepared(case), &request).unwrap()
}

#[test]
fn a_turned_face_is_drawn_round_with_its_true_heights() {
    let Body::Heatmap(map) = picture(&mirror(), json!({ "name": "map", "variant": "whole" })).body
    else {
        panic!("the face is not a map");
    };
    let heights: Vec<f64> = (map.values.iter().map(|&um| um.into()))
        .filter(|um: &f64| !um.is_nan())
        .collect();
    let covered = heights.len() as f64 / map.values.len() as f64;
    assert!(map.same_scale && map.x.span() == 50.0 && map.y.span() == 50.0);
    assert_near(
        covered,
        std::f64::consts::FRAC_PI_4,
        0.01,
        "the disc's share",
    );
    // A parabolic groove has a cusp of f²/8R, and a mean height of a third of that.
    assert_near(
        heights.iter().copied().fold(0.0, f64::max),
        0.0125,
        0.001,
        "cusp",
    );
    assert_near(
        heights.iter().sum::<f64>() / heights.len() as f64,
        0.0125 / 3.0,
        0.02,
        "mean",
    );
}

#[test]
fn the_chips_of_a_slot_add_up_to_the_feed_per_rev() {
    let slot = with(
        example("Brass channel, flat end mill"),
        json!({ "cut.width_um": 500 }),
    );
    let figure = picture(&slot, json!({ "name": "crescents" }));
    assert!(figure.caption.contains("10 times"), "{}", figure.caption);
    let Body::Chart(chart) = figure.body else {
        panic!("the chips are not a chart");
    };
    let chips = chart
        .series
        .iter()
        .filter(|series| series.name.starts_with("Tooth"));
    let ahead = chips
        .flat_map(|series| &series.points)
        .filter(|(_, y)| y.abs() < 5.0);
    let (inner, outer) = ahead.fold((f64::MAX, 0.0f64), |(low, high), &(x, _)| {
        (low.min(x), high.max(x))
    });
    assert_near(outer - inner, 10.0 * 8.0, 0.03, "the stack of chips");
}
