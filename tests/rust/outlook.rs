use crate::bad_input::for_wild_cases;
use crate::support::*;
use cusplab::units::UnitSystem::{Inch, Metric};
use cusplab::{Case, Grid, Verdict, calculate, simulate, texture};
use proptest::prelude::*;
use serde_json::{Value, json};

pub fn mirror(feed: f64) -> Value {
    json!({ "process": "turning", "tool": { "nose_radius_mm": 1 }, "cut": { "spindle_rpm": 2000, "feed_um_rev": feed, "depth_um": 3 } })
}

/// The mirror at `feed`, with trials of (feed, Sa) and a target Sa.
fn tried(feed: f64, trials: &[(f64, f64)], target: f64) -> Value {
    let trials: Value = trials
        .iter()
        .map(|&(feed, sa)| json!({ "cut": mirror(feed)["cut"], "sa_nm": sa }))
        .collect();
    with(
        mirror(feed),
        json!({ "trials": trials, "target.sa_nm": target }),
    )
}

const THREE: [(f64, f64); 3] = [(4.0, 3.1), (10.0, 5.2), (20.0, 14.5)];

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

#[test]
fn the_advice_stops_at_the_range_or_at_the_fastest_trial() {
    let case = tried(5.0, &THREE, 12.0);
    let advice = &results(&case)["advice"];
    assert_eq!(advice["limited_by"], "finish");
    let at = |factor: f64| {
        results(&tried(factor * number(advice, "feed_um_rev"), &THREE, 12.0))["verdict"].clone()
    };
    assert_eq!([at(1.0), at(1.01)], ["meets", "may_miss"]);
    let loose = &results(&tried(5.0, &THREE, 500.0))["advice"];
    assert_eq!(
        (&loose["limited_by"], number(loose, "feed_um_rev")),
        (&json!("trials"), 20.0)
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

    /// The edge is walked in small steps, and each place's chip is measured towards the nose's centre.
    #[test]
    fn a_crack_depth_allows_the_feed_of_the_exact_chip(most in 0.05..0.3f64, crack in 0.1..4.0f64) {
        let limits = json!({ "max_chip_thickness_um": most, "crack_depth_um": crack });
        let found = results(&with(mirror(1.0), json!({ "limits": limits, "target.sa_nm": 500 })));
        assert_eq!(found["advice"]["limited_by"], "max_chip");
        let feed = number(&found, "advice.feed_um_rev");
        let chip = |angle: f64| {
            let inside = |t: &f64| ((1e3 - t) * angle.sin() + feed).hypot((1e3 - t) * angle.cos()) > 1e3 && 1e3 - (1e3 - t) * angle.cos() < 3.0;
            (1..2000).map(|k| 2e-4 * f64::from(k)).take_while(inside).last().unwrap_or(0.0)
        };
        let top = (1.0 - crack.min(3.0) / 1e3).acos();
        assert_near((0..=3000).map(|k| chip(top * f64::from(k) / 3e3)).fold(0.0, f64::max), most, 0.01, "chip");
    }

    #[test]
    fn the_first_pass_has_the_chip_of_passes_that_never_meet(feed in 20.0..900.0f64, depth in 2.0..40.0f64, vertical: bool) {
        let strategy = if vertical { "vertical" } else { "horizontal" };
        let case = with(zhang(), json!({ "cut.feed_mm_min": feed, "cut.depth_um": depth, "cut.strategy": strategy }));
        let (chip, lone) = (&results(&case)["chip"], results(&with(case.clone(), json!({ "cut.step_um": 9000 }))));
        assert_near(number(chip, "first_pass_thickness_um"), number(&lone, "chip.max_thickness_um"), 0.002, "first pass");
        assert!(number(chip, "first_pass_thickness_um") >= 0.999 * number(chip, "max_thickness_um"));
    }
}

/// Limits are drawn round each wild case's own figures, and held to the results of the advised cut.
#[test]
fn an_advised_feed_breaks_no_limit() {
    let (draw, advised) = (std::cell::Cell::new(0f64), std::cell::Cell::new(0));
    let factor = || 3f64.powf(2.0 * draw.replace((draw.get() + 0.618_034).fract()) - 0.7);
    for_wild_cases(60, |case| {
        let plain = with(case.to_value(), json!({ "trials": null, "target": null }));
        let now = results(&plain);
        let (rate, chip, sa) = (
            number(&now, "cut.feed_mm_min"),
            number(&now, "chip.max_thickness_um"),
            number(&now, "finish.sa_nm"),
        );
        let (most_chip, most_rate, least_rate) = (
            (factor() * chip).clamp(0.001, 1e4),
            (factor() * rate).clamp(0.001, 1e5),
            (0.03 * factor() * rate).clamp(0.001, 1e5),
        );
        let limits = json!({ "max_chip_thickness_um": most_chip, "max_feed_mm_min": most_rate, "min_feed_mm_min": least_rate });
        let mut case = with(
            plain.clone(),
            json!({ "limits": limits, "target.sa_nm": (2.0 * factor() * sa).clamp(0.001, 1e6) }),
        );
        let has_trial = factor() > 1.5;
        if has_trial {
            case["trials"] = json!([open(&plain).as_trial(sa.clamp(0.001, 1e6), None).unwrap()]);
        }
        let advice = &results(&case)["advice"];
        if advice.get("feed_um_rev").is_none() {
            return assert!(advice["reason"].as_str().unwrap().len() > 20);
        }
        let after = results(&edited(&case, &advice["edits"]));
        let (chip, rate, slack) = (
            &after["chip"],
            number(&after, "cut.feed_mm_min"),
            1.0 + 1e-6,
        );
        let thickest = chip["first_pass_thickness_um"]
            .as_f64()
            .unwrap_or(0.0)
            .max(number(chip, "max_thickness_um"));
        assert!(
            thickest <= 1.002 * most_chip
                && rate <= slack * most_rate
                && rate * slack >= least_rate,
            "{case}"
        );
        assert!(
            !has_trial || rate <= slack * number(&now, "cut.feed_mm_min"),
            "{case}"
        );
        assert_eq!(number(&after, "finish.uncut_fraction"), 0.0, "{case}");
        assert!(
            chip["feed_um_tooth"]
                .as_f64()
                .is_none_or(|um| um <= slack * 20.0 * number(&case, "tool.diameter_mm"))
        );
        assert!(
            after["sharpness"].is_null()
                || number(chip, "relative_sharpness") * slack
                    >= case["sharpness"]["shearing_from"].as_f64().unwrap_or(0.35)
        );
        let worst = after["expected"]["range_nm"][1]
            .as_f64()
            .unwrap_or(number(&after, "in_field.sa_range_nm.1"));
        assert!(
            worst <= 1.002 * number(&case, "target.sa_nm") && after["verdict"] != "misses",
            "{case}"
        );
        advised.set(advised.get() + 1);
    });
    assert!(
        advised.get() >= 40,
        "only {} cases had a feed",
        advised.get()
    );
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
    let trial = open(&zhang()).as_trial(40.0, None).unwrap();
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

/// Sa of a levelled map of 600 µm each way, whose middle is `y_um` along the cut.
fn measured_in_a_field(case: &Case, y_um: f64) -> f64 {
    let grid = Grid {
        x0_um: -300.0,
        y0_um: y_um - 300.0,
        ..Grid::new(1499, 120, 0.4003, 5.0)
    };
    let options = crate::texture::options(json!({ "level": "plane" }));
    texture(simulate(case, &grid).unwrap(), &options)
        .unwrap()
        .sa_nm
}

#[test]
fn a_slow_vibration_is_what_a_levelled_map_shows_of_it() {
    for hertz in [50.0, 50.2, 75.0, 437.0, 14_010.0] {
        let changes = json!({ "cut.spindle_rpm": 3000, "cut.diameter_mm": 50, "vibration": { "amplitude_nm": 20, "frequency_hz": hertz } });
        let case = with(mirror(3.0), changes);
        let wavelength = std::f64::consts::PI * 50e3 * 50.0 / hertz;
        let fields: Vec<f64> = (0..8)
            .map(|k| measured_in_a_field(&open(&case), wavelength * f64::from(k) / 8.0))
            .collect();
        let found = &results(&case)["in_field"];
        assert_near(
            number(found, "sa_nm"),
            fields.iter().sum::<f64>() / 8.0,
            0.03,
            &format!("{hertz} Hz"),
        );
        assert_near(
            number(found, "sa_range_nm.1"),
            fields.iter().copied().fold(0.0, f64::max),
            0.05,
            "the worst field",
        );
    }
}

#[test]
fn a_shift_just_under_one_reads_as_none() {
    let case = with(
        zhang(),
        json!({ "shift_ratio": 0.99998, "cut.feed_mm_min": 900 }),
    );
    let (nearly, none) = (
        results(&case),
        results(&with(case.clone(), json!({ "shift_ratio": 0 }))),
    );
    assert_near(
        number(&nearly, "in_field.ra_across_nm"),
        number(&none, "finish.ra_across_nm"),
        0.01,
        "Ra across",
    );
    assert!(number(&nearly, "finish.ra_across_nm") > 1.5 * number(&none, "finish.ra_across_nm"));
    for topic in ["cut", "plan"] {
        let found = report(&case, topic, Metric);
        let mut readouts = found
            .headline
            .iter()
            .chain(found.groups.iter().flat_map(|group| &group.readouts));
        assert_eq!(
            readouts
                .find(|readout| readout.label == "Shift ratio")
                .unwrap()
                .value,
            "0.000"
        );
    }
}

/// A longer retreat and a shorter ramp start the returning passes at another angle, at the same shift.
#[test]
fn a_locked_zig_zag_has_the_range_of_its_maps() {
    for (shift, least, most) in [
        (0.0, 11.0, 45.0),
        (0.25, 0.0, 99.0),
        (0.5, 11.0, 45.0),
        (0.137, 13.0, 14.0),
    ] {
        let case = |turn: f64| {
            let path = json!({ "linking": "zig_zag", "length_mm": 10, "width_mm": 10, "entry_mm": 1, "retreat_mm": 1.0 + 0.05 * turn,
                "clearance_mm": 1.5, "rapid_mm_min": 300, "ramp_ms": 30.0 + 20.0 * (shift - turn) });
            with(
                wang(),
                json!({ "cut.spindle_rpm": 3000, "cut.feed_mm_min": 150, "cut.step_um": 25, "path": path }),
            )
        };
        let maps = (0..24).map(|k| {
            let map = simulate(
                &open(&case(f64::from(k) / 24.0)),
                &Grid::new(100, 600, 0.5, 1.0),
            )
            .unwrap();
            texture(map, &Default::default()).unwrap().sa_nm
        });
        let (low, high) = maps.fold((f64::MAX, 0f64), |(low, high), sa| {
            (low.min(sa), high.max(sa))
        });
        let found = calculate(&open(&case(0.0)))
            .unwrap()
            .outlook()
            .in_field
            .unwrap()
            .sa_range_nm;
        assert_near(found.0, low, 0.06, &format!("least at {shift}"));
        assert_near(found.1, high, 0.06, &format!("most at {shift}"));
        assert!(
            found.0.round() >= least && found.1.round() <= most,
            "{found:?}"
        );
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

#[test]
fn trials_in_sa_hold_back_the_advice_for_sz() {
    let advised = |trials: &[(f64, f64)]| {
        let case = with(
            tried(4.0, trials, 1.0),
            json!({ "target": { "sz_nm": 60 } }),
        );
        let advice = results(&case)["advice"].clone();
        assert_ne!(
            results(&edited(&case, &advice["edits"]))["verdict"],
            "misses"
        );
        (number(&advice, "feed_um_rev"), advice["limited_by"].clone())
    };
    assert_eq!(advised(&THREE[..2]), (10.0, json!("trials")));
    assert!(advised(&[(4.0, 3.1), (10.0, 22.0), (20.0, 85.0)]).0 < 12.0);
}

/// A raster over a flat, at a feed per revolution and a step.
fn raster(feed: f64, step: f64) -> Value {
    json!({
        "process": "fly_cut",
        "tool": { "nose_radius_mm": 0.5, "swing_radius_mm": 20 },
        "cut": { "strategy": "horizontal", "spindle_rpm": 4000, "feed_um_rev": feed, "step_um": step, "depth_um": 10 },
        "path": { "linking": "one_way", "length_mm": 20, "width_mm": 5, "entry_mm": 1, "retreat_mm": 1, "clearance_mm": 0.5, "rapid_mm_min": 2000, "ramp_ms": 10 }
    })
}

#[test]
fn advice_that_trims_the_entry_still_meets_the_target() {
    for (target, strategy) in (60..80).flat_map(|nm| [(nm, "horizontal"), (nm, "vertical")]) {
        let case = with(
            raster(20.0, 30.0),
            json!({ "target.sa_nm": target, "cut.strategy": strategy }),
        );
        let after = edited(&case, &results(&case)["advice"]["edits"]);
        assert_eq!(results(&after)["verdict"], "ideal_only", "{after}");
    }
}

#[test]
fn the_optimiser_keeps_to_the_strategy_that_was_tried() {
    let trials = [(10.0, 30.0, 80), (20.0, 30.0, 85), (25.0, 40.0, 150)]
        .map(|(feed, step, sa)| json!({ "cut": raster(feed, step)["cut"], "sa_nm": sa }));
    let case = with(
        raster(20.0, 30.0),
        json!({ "target.sa_nm": 130, "trials": trials }),
    );
    let best = json!(cusplab::optimise(&open(&case)).unwrap().best);
    assert_eq!(best["strategy"], "horizontal");
    assert_ne!(results(&edited(&case, &best["edits"]))["verdict"], "misses");
}

#[test]
fn a_plunge_into_the_part_counts_as_a_chip() {
    let verdict = |entry_mm: f64| {
        let changes = json!({ "target.sa_nm": 500, "limits.max_chip_thickness_um": 2, "path.entry_mm": entry_mm });
        results(&with(raster(20.0, 30.0), changes))["verdict"].clone()
    };
    // The swing stands 9 µm above its tip at 0.6 mm, and 6.25 µm at 0.5 mm.
    assert_eq!([verdict(0.6), verdict(0.5)], ["ideal_only", "misses"]);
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
fn the_feed_per_tooth_is_held_on_the_tooth_that_stands_out() {
    // The limit is 4 µm. With run-out r, one of two teeth takes f/2 + r, or all of f.
    for (runout, feed) in [(0.0, 8.0), (1.0, 6.0), (5.0, 4.0)] {
        assert_near(
            number(&results(&small_mill(runout)), "advice.feed_um_rev"),
            feed,
            1e-6,
            "the feed",
        );
    }
}

#[test]
fn the_deflection_follows_an_advised_feed() {
    let case = with(
        small_mill(0.0),
        json!({ "force": { "feed_n": 1, "normal_n": 1.5 }, "modal": { "mass_kg": 1e-5, "damping_n_s_m": 0.1, "stiffness_n_m": 2e5 } }),
    );
    let before = results(&case);
    let after = results(&edited(&case, &before["advice"]["edits"]));
    let ratio = |key: &str| number(&after, key) / number(&before, key);
    assert!(ratio("deflection.peak_um") > 2.0);
    assert_near(
        ratio("deflection.peak_um"),
        ratio("chip.max_thickness_um"),
        0.01,
        "the deflection",
    );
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

#[test]
fn the_advised_feed_stops_at_the_rapid_rate_unless_a_highest_feed_is_given() {
    let case = with(
        raster(20.0, 10.0),
        json!({ "target.sa_nm": 100, "path.rapid_mm_min": 200 }),
    );
    let advice = &results(&case)["advice"];
    assert_eq!(
        (&advice["limited_by"], number(advice, "feed_mm_min")),
        (&json!("rapid"), 200.0)
    );
    let allowed = results(&with(case, json!({ "limits.max_feed_mm_min": 500 })));
    assert_eq!(number(&allowed, "advice.feed_mm_min"), 500.0);
}

#[test]
fn a_finish_that_turns_on_the_last_digit_of_the_shift_is_still_met() {
    let steep = with(
        raster(83.0, 13.7),
        json!({
            "tool": { "nose_radius_mm": 0.762, "swing_radius_mm": 25.1 }, "target.sz_nm": 106,
            "cut.strategy": "vertical", "cut.spindle_rpm": 2000, "cut.depth_um": 17.7, "path.length_mm": 10,
            "path.width_mm": 10, "path.entry_mm": 2, "path.retreat_mm": 2, "path.rapid_mm_min": 600,
        }),
    );
    let advised = edited(&steep, &results(&steep)["advice"]["edits"]);
    assert_eq!(results(&advised)["verdict"], "ideal_only");

    let zig_zag = with(
        raster(30.1, 12.0),
        json!({
            "tool": { "nose_radius_mm": 0.429, "swing_radius_mm": 12.1 }, "target.sa_nm": 14.2,
            "cut.spindle_rpm": 2000, "cut.depth_um": 4.3, "path.linking": "zig_zag", "path.length_mm": 50,
            "path.width_mm": 10, "path.entry_mm": 3, "path.retreat_mm": 2, "machine.spindle_tolerance_pct": 0.002,
        }),
    );
    let best = json!(cusplab::optimise(&open(&zig_zag)).unwrap().best);
    assert_eq!(
        results(&edited(&zig_zag, &best["edits"]))["verdict"],
        "ideal_only"
    );
}

#[test]
fn a_line_that_is_over_a_target_in_ra_is_warned_of() {
    let warnings = |target: Value| {
        let changes = json!({ "path": null, "tool.swing_radius_mm": 12.5, "cut.strategy": "vertical", "shift_ratio": 0.5, "target": target });
        let case = with(raster(14.0, 28.0), changes);
        let found = results(&case);
        assert!(
            number(&found, "in_field.sa_nm") < 7.0 && number(&found, "in_field.ra_along_nm") > 10.0
        );
        for topic in ["cut", "plan", "trials"] {
            assert_eq!(
                found["warnings"],
                json!(report(&case, topic, Metric).warnings),
                "{topic}"
            );
        }
        found["warnings"].clone()
    };
    assert_eq!(
        warnings(json!({ "ra_nm": 7.5 }))[0]["field"],
        "target.ra_nm"
    );
    assert_eq!(warnings(json!({ "ra_nm": 12 })), json!([]));
    assert_eq!(warnings(json!({ "sa_nm": 7.5 })), json!([]));
}
