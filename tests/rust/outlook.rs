//! Trials, the expected finish and the verdict.

use crate::support::*;
use cusplab::Verdict;
use cusplab::units::UnitSystem::{Inch, Metric};
use proptest::prelude::*;
use serde_json::{Value, json};

pub fn mirror(feed: f64) -> Value {
    json!({ "process": "turning", "tool": { "nose_radius_mm": 1 }, "cut": { "spindle_rpm": 2000, "feed_um_rev": feed, "depth_um": 3 } })
}

/// The mirror at `feed`, with trials of (feed, Sa) and a target Sa.
pub fn tried(feed: f64, trials: &[(f64, f64)], target: f64) -> Value {
    let trials: Value = trials
        .iter()
        .map(|&(feed, sa)| json!({ "cut": mirror(feed)["cut"], "sa_nm": sa }))
        .collect();
    with(
        mirror(feed),
        json!({ "trials": trials, "target.sa_nm": target }),
    )
}

pub const THREE: [(f64, f64); 3] = [(4.0, 3.1), (10.0, 5.2), (20.0, 14.5)];

#[test]
fn the_verdict_follows_the_range() {
    let verdict = |case: Value| results(&case)["verdict"].clone();
    let range = &results(&tried(10.0, &THREE, 1.0))["expected"]["range_nm"];
    let [low, high] = [0, 1].map(|k| range[k].as_f64().unwrap());
    assert!(low < 5.2 && 5.2 < high);
    assert_eq!(verdict(tried(10.0, &THREE, 1.001 * high)), "meets");
    assert_eq!(verdict(tried(10.0, &THREE, 0.999 * high)), "may_miss");
    assert_eq!(verdict(tried(10.0, &THREE, 0.999 * low)), "misses");
    assert_eq!(verdict(tried(10.0, &[], 100.0)), "ideal_only");
    for untried in [
        json!({ "cut.feed_um_rev": 25 }),
        json!({ "cut.depth_um": 9 }),
        json!({ "cut.spindle_rpm": 900 }),
    ] {
        let found = results(&with(tried(10.0, &THREE, 500.0), untried));
        assert_eq!(
            (&found["verdict"], &found["expected"]["extrapolated"]),
            (&json!("may_miss"), &json!(true))
        );
    }
    let too_fast = results(&with(
        tried(10.0, &THREE, 500.0),
        json!({ "limits.max_spindle_rpm": 1500 }),
    ));
    assert_eq!(
        (&too_fast["verdict"], &too_fast["advice"]["limited_by"]),
        (&json!("misses"), &json!("spindle"))
    );
    assert_eq!(too_fast["warnings"][0]["field"], "limits.max_spindle_rpm");
    assert!(
        too_fast["advice"]["reason"]
            .as_str()
            .unwrap()
            .contains("spindle speed")
    );
}

#[test]
fn a_target_in_sz_needs_trials_in_sz() {
    let wanted = |sz_nm: f64| {
        with(
            tried(10.0, &THREE, 1.0),
            json!({ "target": { "sz_nm": sz_nm } }),
        )
    };
    assert_eq!(results(&wanted(100.0))["verdict"], "ideal_only");
    assert_eq!(results(&wanted(100.0))["warnings"][0]["field"], "trials");
    let mut rough = wanted(20.0);
    for trial in rough["trials"].as_array_mut().unwrap() {
        trial["sa_nm"] = json!(40);
    }
    assert_eq!(results(&rough)["verdict"], "misses");
    assert_eq!(
        results(&with(rough, json!({ "target.sz_nm": 80 })))["verdict"],
        "may_miss"
    );
    let mut measured = wanted(100.0);
    for (trial, sz) in measured["trials"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .zip([25, 36, 80])
    {
        trial["rz_nm"] = json!(sz);
    }
    assert_eq!(results(&measured)["verdict"], "meets");
    assert_near(
        number(&results(&measured), "expected.sz_nm"),
        36.0,
        0.2,
        "Sz",
    );
}

/// The model of the manual, with the trials' full covariance matrix and none of the crate's shortcuts.
fn plain_expectation(trials: &[([f64; 2], f64, f64)], (at, ideal): ([f64; 2], f64)) -> [f64; 3] {
    use nalgebra::{DMatrix, DVector};
    let n = trials.len();
    let mean = |of: &dyn Fn(usize) -> f64| (0..n).map(|k| of(k).ln()).sum::<f64>() / n as f64;
    let row = |x: [f64; 2]| [0, 1].map(|i| [0.3, 0.1][i] * (x[i].ln() - mean(&|k| trials[k].0[i])));
    let dot = |a: [f64; 2], b: [f64; 2]| a[0] * b[0] + a[1] * b[1];
    let grid =
        |count: i32| (0..count).map(move |k| -3.0 + 6.0 * f64::from(k) / f64::from(count - 1));
    let (mut sums, ideal_0) = ([0.0; 3], mean(&|k| trials[k].1).exp());
    for s in grid(9) {
        let noise = (0.25 * (0.5 * s).exp()).powi(2);
        let covariance = DMatrix::from_fn(n, n, |i, j| {
            dot(row(trials[i].0), row(trials[j].0)) + if i == j { noise } else { 0.0 }
        });
        let (inverse, towards) = (
            covariance.clone().try_inverse().unwrap(),
            DVector::from_fn(n, |i, _| dot(row(trials[i].0), row(at))),
        );
        for (k, c, (p, weight)) in grid(19).flat_map(|k| {
            grid(19).flat_map(move |c| [(0.5, 0.3), (0.75, 0.3), (1.0, 0.4)].map(|p| (k, c, p)))
        }) {
            let floor = (mean(&|k| trials[k].2) - 0.7 + c).exp();
            let curve = |ideal: f64| {
                ((0.7 * k).exp() * ideal_0 * (ideal / ideal_0).powf(p))
                    .hypot(floor)
                    .ln()
            };
            let left = DVector::from_fn(n, |i, _| trials[i].2.ln() - curve(trials[i].1));
            let weight = weight
                * (-0.5 * (s * s + k * k + c * c + left.dot(&(&inverse * &left)))).exp()
                / covariance.determinant().sqrt();
            let middle = curve(ideal) + towards.dot(&(&inverse * &left));
            let variance = noise + dot(row(at), row(at)) - towards.dot(&(&inverse * &towards));
            sums = [
                sums[0] + weight,
                sums[1] + weight * middle,
                sums[2] + weight * (middle * middle + variance),
            ];
        }
    }
    let (m, d) = (
        sums[1] / sums[0],
        (sums[2] / sums[0] - (sums[1] / sums[0]).powi(2)).sqrt(),
    );
    [m, m - 1.2816 * d, m + 1.2816 * d].map(f64::exp)
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_expected_finish_is_the_plain_posterior(cuts in prop::collection::vec((2.0..30.0f64, 1.0..9.0f64, 2.0..40.0f64), 2..8)) {
        let case = |feed: f64, depth: f64| with(mirror(feed), json!({ "cut.depth_um": depth }));
        let ideal = |feed: f64, depth: f64| number(&results(&case(feed, depth)), "finish.sa_nm");
        let ((feed, depth, _), cuts) = (cuts[0], &cuts[1..]);
        let trials: Value = cuts.iter().map(|&(feed, depth, sa)| json!({ "cut": case(feed, depth)["cut"], "sa_nm": sa })).collect();
        let found = results(&with(case(feed, depth), json!({ "trials": trials })));
        let plain: Vec<_> = cuts.iter().map(|&(feed, depth, sa)| ([feed, depth], ideal(feed, depth), sa)).collect();
        let plain = plain_expectation(&plain, ([feed, depth], ideal(feed, depth)));
        for (key, plain) in ["sa_nm", "range_nm.0", "range_nm.1"].into_iter().zip(plain) {
            assert_near(number(&found["expected"], key), plain, 1e-5, key);
        }
    }
}

#[test]
fn a_trial_that_disagrees_is_pointed_out() {
    let sound = [
        (4.0, 3.1),
        (6.0, 3.6),
        (10.0, 5.2),
        (14.0, 8.0),
        (20.0, 14.5),
    ];
    assert_eq!(
        results(&tried(10.0, &sound, 9.0))["expected"]["outliers"],
        json!([])
    );
    let slipped = results(&tried(10.0, &[&sound[..], &[(12.0, 65.0)]].concat(), 9.0));
    assert_eq!(slipped["expected"]["outliers"], json!([5]));
    assert!(
        slipped["warnings"][0]["message"]
            .as_str()
            .unwrap()
            .contains("Trial 6")
    );
}

#[test]
fn the_suggested_trial_narrows_the_range_more_than_a_repeat() {
    let near = [(4.0, 3.1), (4.2, 3.0), (4.4, 3.3)];
    let next = number(
        &results(&tried(16.0, &near, 9.0)),
        "expected.next_feed_um_rev",
    );
    let width = |feed: f64| {
        let sa = number(&results(&tried(feed, &near, 9.0)), "expected.sa_nm");
        let after = results(&tried(16.0, &[&near[..], &[(feed, sa)]].concat(), 9.0));
        (number(&after, "expected.range_nm.1") / number(&after, "expected.range_nm.0")).ln()
    };
    assert!(next > 8.0 && width(next) < 0.7 * width(4.2), "{next}");
}

#[test]
fn a_bad_trial_is_named() {
    let many = vec![json!({ "sa_nm": 3 }); 501];
    for (trials, field, words) in [
        (json!({}), "trials", "list"),
        (json!(many), "trials", "limit is 500"),
        (json!([3]), "trials[0]", "object"),
        (json!([{ "sa_nm": 3 }, {}]), "trials[1].sa_nm", "Trial 2"),
        (json!([{ "sa_nm": -3 }]), "trials[0].sa_nm", "must be from"),
        (
            json!([{ "sa_nm": 3, "ra_nm": 3 }]),
            "trials[0].ra_nm",
            "not both",
        ),
        (
            json!([{ "sa_nm": 3, "sz_nm": 2 }]),
            "trials[0].sz_nm",
            "more than",
        ),
        (
            json!([{ "sa_nm": 3, "cutt": {} }]),
            "trials[0].cutt",
            "Did you mean",
        ),
        (
            json!([{ "sa_nm": 3, "cut": { "depth_um": 2 } }]),
            "trials[0].cut.spindle_rpm",
            "missing",
        ),
        (
            json!([{ "sa_nm": 3, "process": "fly_cut" }]),
            "trials[0].process",
            "another process",
        ),
    ] {
        let (path, message) = refusal(&with(mirror(5.0), json!({ "trials": trials })));
        assert_eq!(path, field);
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_recorded_trial_keeps_its_cut_when_the_case_changes() {
    let trial = prepared(&zhang()).as_trial(&measured_sa(40.0)).unwrap();
    let notch = json!([{ "shape": "triangle", "distance_um": 12, "height_um": 0.5, "base_um": 8 }]);
    let later = with(
        zhang(),
        json!({ "trials": [trial], "shift_ratio": 0.4, "fractures": notch, "tool.nose_radius_mm": 2 }),
    );
    assert_eq!(
        report(&later, "trials", Metric).tables[0].rows[1][..3],
        ["1", "40", "31.8"]
    );
}

#[test]
fn a_figure_never_reads_on_the_wrong_side_of_its_target() {
    let sa = number(&results(&mirror(17.66)), "finish.sa_nm");
    assert!((10.0001..10.04).contains(&sa), "{sa}");
    for (units, size) in [(Metric, 1.0), (Inch, 25.4)] {
        for target in [10.0, 1.0001 * sa, 0.9999 * sa] {
            let shown = report(
                &with(mirror(17.66), json!({ "target.sa_nm": target })),
                "cut",
                units,
            )
            .headline
            .remove(0);
            assert_eq!(
                shown.value.parse::<f64>().unwrap() > target / size,
                shown.verdict == Some(Verdict::Misses)
            );
        }
    }
}

#[test]
fn the_papers_examples_are_not_called_met() {
    for preset in cusplab::view::DESCRIPTIONS
        .iter()
        .flat_map(|process| process.presets)
    {
        let case: Value = serde_json::from_str(preset.json).unwrap();
        if preset.label.starts_with("Yu") || preset.label.starts_with("Shi") {
            let found = results(&case);
            assert_eq!(
                (&found["verdict"], found["advice"].get("feed_um_rev")),
                (&json!("misses"), None),
                "{}",
                preset.label
            );
        }
    }
}

#[test]
fn a_cut_that_was_measured_to_miss_never_meets() {
    let trials = [
        (4.0, 3.5),
        (6.0, 4.0),
        (8.0, 11.0),
        (10.0, 5.0),
        (12.0, 6.0),
    ];
    let found = results(&tried(8.0, &trials, 10.0));
    assert_eq!(found["verdict"], "may_miss");
    assert_eq!(number(&found, "expected.range_nm.1"), 11.0);
}

#[test]
fn trials_do_not_vouch_for_another_tool_or_strategy() {
    let cut = with(zhang(), json!({ "target.sa_nm": 400 }));
    let trial = json!({ "tool": cut["tool"], "cut": cut["cut"], "flank_wear": null, "sa_nm": 35 });
    let case = with(cut, json!({ "trials": [trial] }));
    assert_eq!(results(&case)["verdict"], "meets");
    for change in [
        json!({ "flank_wear.land_width_um": 0.1 }),
        json!({ "tool.rake_deg": -25 }),
        json!({ "cut.strategy": "vertical", "cut.feed_mm_min": 200 }),
    ] {
        assert_eq!(
            results(&with(case.clone(), change.clone()))["verdict"],
            "may_miss",
            "{change}"
        );
    }
}

#[test]
fn a_trial_in_the_wrong_unit_is_named_and_nothing_meets() {
    let found = results(&tried(20.0, &[(20.0, 0.0145)], 100.0));
    assert_eq!(found["verdict"], "may_miss");
    assert_eq!(found["warnings"][0]["field"], "trials[0]");
    // A tenth of the ideal does happen.
    assert_eq!(
        results(&tried(20.0, &[(20.0, 1.3)], 100.0))["verdict"],
        "meets"
    );
}

#[test]
fn the_next_trial_is_not_one_that_is_sure_to_miss() {
    let next = |target: f64| {
        results(&tried(10.0, &THREE, target))["expected"]["next_feed_um_rev"]
            .as_f64()
            .unwrap()
    };
    assert_ne!(results(&tried(next(5.0), &THREE, 5.0))["verdict"], "misses");
    assert!(next(0.01) > 0.0);
}

/// A raster over a flat, at a feed per revolution and a step.
pub fn raster(feed: f64, step: f64) -> Value {
    json!({
        "process": "fly_cut",
        "tool": { "nose_radius_mm": 0.5, "swing_radius_mm": 20 },
        "cut": { "strategy": "horizontal", "spindle_rpm": 4000, "feed_um_rev": feed, "step_um": step, "depth_um": 10 },
        "path": { "linking": "one_way", "length_mm": 20, "width_mm": 5, "entry_mm": 1, "retreat_mm": 1, "clearance_mm": 0.5, "rapid_mm_min": 2000, "ramp_ms": 10 }
    })
}

#[test]
fn a_cut_beside_measured_misses_does_not_meet() {
    let trial = |rpm: i32, feed: i32, sa: f64| json!({ "cut": { "spindle_rpm": rpm, "feed_um_rev": feed, "depth_um": 3 }, "sa_nm": sa });
    let good = (3..9)
        .flat_map(|feed| [1000, 3000].map(|rpm| trial(rpm, feed, 4.0 + 0.2 * f64::from(feed))));
    let trials: Value = good
        .chain([trial(2000, 4, 12.0), trial(2000, 6, 13.0)])
        .collect();
    let verdict = |rpm: i32, feed: f64| {
        results(&with(
            mirror(feed),
            json!({ "cut.spindle_rpm": rpm, "trials": trials, "target.sa_nm": 11 }),
        ))["verdict"]
            .clone()
    };
    assert_eq!(
        [verdict(2000, 5.0), verdict(2000, 7.5), verdict(1000, 5.5)],
        ["may_miss", "may_miss", "meets"]
    );
}

#[test]
fn trials_at_a_steady_feed_do_not_vouch_for_a_varied_one() {
    let lens = with(
        tried(10.0, &THREE, 50.0),
        json!({ "part": { "diameter_mm": 8, "radius_mm": 4, "conic": -1 } }),
    );
    assert_eq!(results(&lens)["verdict"], "meets");
    assert_eq!(
        results(&with(lens, json!({ "cut.hold_cusp": true })))["verdict"],
        "may_miss"
    );
}

pub fn small_mill(runout_um: f64) -> Value {
    json!({
        "process": "micro_mill", "target": { "sa_nm": 400 },
        "tool": { "diameter_mm": 0.2, "flutes": 2, "runout_um": runout_um, "edge_radius_um": 2 },
        "cut": { "spindle_rpm": 40000, "feed_um_rev": 2, "depth_um": 20, "width_um": 200 }
    })
}

#[test]
fn a_step_between_two_measured_misses_does_not_meet() {
    let flat = |step: f64| with(raster(20.0, step), json!({ "path": null }));
    let trial = |(step, sa): (f64, f64)| json!({ "cut": flat(step)["cut"], "sa_nm": sa });
    let good = (15..40).map(|k| (f64::from(k) / 3.0, 20.0));
    let trials: Value = good
        .chain([(14.0, 42.0), (18.0, 42.0)])
        .map(trial)
        .collect();
    let found = results(&with(
        flat(16.0),
        json!({ "trials": trials, "target.sa_nm": 40 }),
    ));
    assert_eq!(found["verdict"], "may_miss");
}
