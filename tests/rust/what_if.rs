use crate::support::*;
use cusplab::figure::{Body, Ink, Stroke};
use cusplab::view::common::FigureRequest;
use cusplab::view::compare;
use serde_json::json;

#[test]
fn the_tables_hold_what_changed_and_no_more() {
    let faster = with(zhang(), json!({ "cut.feed_mm_min": 400 }));
    let [results, inputs] =
        compare::tables(&prepared(&zhang()), &prepared(&faster), Default::default()).unwrap();
    assert_eq!(
        inputs.rows[1..],
        [["Feed rate", "200\u{a0}mm/min", "400\u{a0}mm/min"]]
    );
    assert_eq!(results.rows[1][..2], ["Sa", "31.8\u{a0}nm"]);
    assert_eq!(results.rows[3][3], "−50.0\u{a0}%");
}

#[test]
fn the_pinned_point_is_on_the_chart_in_the_present_terms() {
    let pinned = with(
        zhang(),
        json!({ "cut.feed_mm_min": null, "cut.feed_um_rev": 600 }),
    );
    let request = FigureRequest {
        name: named("curve"),
        ..Default::default()
    };
    let figure = compare::figure(&prepared(&zhang()), &prepared(&pinned), &request).unwrap();
    let Body::Chart(chart) = figure.body else {
        panic!("the curve is not a chart")
    };
    let mut series = chart.series.iter();
    let ring = series.find(|s| s.ink == Ink::Pinned && s.stroke == Stroke::Rings);
    let (feed, sa) = ring.unwrap().points[0];
    assert_near(feed, 0.6 * 4500.0, 1e-9, "feed rate");
    assert_near(sa, number(&results(&pinned), "finish.sa_nm"), 1e-3, "Sa");
    assert!(feed < chart.x.max && sa < chart.y.max);
}

#[test]
fn each_way_to_halve_the_time_halves_it() {
    let seconds = |case: &serde_json::Value| {
        cusplab::view::of(&prepared(case)).times(Default::default())[0].1
    };
    let ways = |case: &serde_json::Value| {
        report(case, "halving", Default::default())
            .groups
            .remove(0)
            .readouts
    };
    let case = with(zhang(), json!({ "target.ra_nm": 40 }));
    assert_eq!(ways(&case).len(), 3);
    for way in ways(&case) {
        let faster = edited(&case, &json!(way.action.unwrap().edits));
        assert_near(seconds(&faster), 0.5 * seconds(&case), 1e-9, &way.label);
        assert_eq!(json!(way.verdict), results(&faster)["verdict"]);
    }
    let limited = with(case, json!({ "limits.max_spindle_rpm": 5000 }));
    assert!(ways(&limited)[2].action.is_none());
}

#[test]
fn a_target_in_ra_or_rz_is_held_against_sa_or_sz() {
    for (profile, areal, nm) in [
        ("target.ra_nm", "target.sa_nm", 40),
        ("target.rz_nm", "target.sz_nm", 200),
    ] {
        let [one, other] = [profile, areal]
            .map(|key| results(&with(zhang(), json!({ key: nm })))["advice"].clone());
        assert!(one["feed_um_rev"].is_f64() && one == other);
    }
    assert!(
        refusal(&with(
            zhang(),
            json!({ "target.ra_nm": 9, "target.sa_nm": 9 })
        ))
        .0
        .starts_with("target.")
    );
}

#[test]
fn a_small_saving_is_not_called_half() {
    let halving = |depth_um: f64| {
        let changes = json!({
            "part": { "diameter_mm": 20, "radius_mm": -15 },
            "roughing": { "blank": "flat", "depth_um": depth_um },
            "target.sa_nm": 50,
            "limits.max_spindle_rpm": 2000
        });
        report(
            &with(crate::outlook::mirror(0.5), changes),
            "halving",
            Default::default(),
        )
        .groups
        .remove(0)
    };
    // At this depth roughing and finishing each take about half of the time.
    assert!(
        halving(35.0).title.starts_with("Not by half"),
        "{}",
        halving(35.0).title
    );
    let mostly_roughing = halving(2.0);
    assert!(mostly_roughing.title.starts_with("Perhaps"));
    assert_eq!(
        json!(mostly_roughing.readouts[1].action.as_ref().unwrap().edits),
        json!([{ "path": "roughing.feed_um_rev", "value": 40.0 }])
    );
}

#[test]
fn a_way_past_the_trials_says_so() {
    let case = crate::outlook::tried(15.0, &crate::outlook::THREE, 50.0);
    let way = report(&case, "halving", Default::default())
        .groups
        .remove(0)
        .readouts
        .remove(0);
    assert!(
        way.value.starts_with("Expected Sa")
            && json!(way.note).to_string().contains("No trial is near")
    );
}
