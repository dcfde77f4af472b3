use crate::support::*;
use cusplab::compare;
use cusplab::figure::{Body, Ink, Stroke};
use cusplab::process::FigureRequest;
use serde_json::json;

#[test]
fn the_tables_hold_what_changed_and_no_more() {
    let faster = with(zhang(), json!({ "cut.feed_mm_min": 400 }));
    let [results, inputs] =
        compare::tables(&open(&zhang()), &open(&faster), Default::default()).unwrap();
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
        name: "curve".into(),
        ..Default::default()
    };
    let figure = compare::figure(&open(&zhang()), &open(&pinned), &request).unwrap();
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
