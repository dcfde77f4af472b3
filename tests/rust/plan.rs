use crate::brute_force::*;
use crate::figures::{TURNED, drawn, figure};
use crate::support::*;
use cusplab::process::Verdict;
use cusplab::{Grid, NcOptions, nc_program, optimise, simulate, view};
use proptest::prelude::*;
use serde_json::{Value, json};

fn with_path(case: Value) -> Value {
    let path = json!({
        "linking": "one_way", "length_mm": 10, "width_mm": 2, "entry_mm": 0.8, "retreat_mm": 0.8,
        "clearance_mm": 1.5, "rapid_mm_min": 300, "ramp_ms": 10
    });
    with(case, json!({ "path": path, "shift_ratio": null }))
}

fn at_shift(case: &Value, shift: f64) -> Value {
    results(&with(case.clone(), json!({ "shift_ratio": shift })))
}

fn folded(shift: f64) -> f64 {
    (shift - shift.round()).abs()
}

#[test]
fn wangs_formulas_agree_with_geometry_where_they_should() {
    for shift in [0.0, 0.1, 0.2, 0.28, 0.33, 0.5] {
        let found = at_shift(&wang(), shift);
        assert_near(
            number(&found, "shift.eq14_sz_nm"),
            number(&found, "finish.sz_nm"),
            0.003,
            &format!("Eq. 14 at {shift}"),
        );
    }
    let found = at_shift(&wang(), 0.4);
    assert_near(
        number(&found, "shift.eq14_sz_nm"),
        265.0,
        0.01,
        "Eq. 14 at 0.4",
    );
    assert_near(number(&found, "shift.eq17_ratio"), 0.273, 0.005, "Eq. 17");
    let regimes =
        [0.0, 0.05, 0.28].map(|shift| at_shift(&wang(), shift)["shift"]["interference"].clone());
    assert_eq!(regimes, ["no_shift", "along_feed", "both"]);
    assert_eq!(at_shift(&zhang(), 0.3)["shift"]["interference"], "none");
}

#[test]
fn the_best_entry_is_the_nearest_that_gives_the_best_shift() {
    let case = with_path(wang());
    let before = results(&case);
    let (best, entry) = (
        number(&before, "best_shift_ratio"),
        number(&before, "shift.best_entry_mm"),
    );
    let shift_at = |entry: f64| {
        folded(number(
            &results(&with(case.clone(), json!({ "path.entry_mm": entry }))),
            "path.shift_ratio",
        ))
    };
    assert!((shift_at(entry) - best).abs() < 1e-4);
    for share in [-1.0, -0.6, -0.3, 0.3, 0.6, 0.95] {
        assert!(shift_at(0.8 + share * (entry - 0.8)) > best + 1e-3);
    }
}

#[test]
fn a_short_entry_is_warned_of_and_never_plunged_at_the_rapid_rate() {
    let case = with(with_path(zhang()), json!({ "path.rapid_mm_min": 2000 }));
    assert_eq!(results(&case)["warnings"][0]["field"], "path.entry_mm");
    assert!(
        nc_program(&open(&case), &NcOptions::default())
            .unwrap()
            .contains("G01 Z-0.03 F200.0\n")
    );
    assert_eq!(
        results(&with(case, json!({ "path.entry_mm": 1.31 })))["warnings"],
        json!([])
    );
}

/// Marks where the slide is each time the spindle comes round, in feeds, pass after pass.
fn zig_zag_height(cut: &Cut, revolutions: f64, travel: f64, x: f64, y: f64) -> f64 {
    let (nearest, mut z) = ((y / cut.step).round() as i64, cut.depth);
    for pass in nearest - 9..=nearest + 9 {
        let first = (pass as f64 * revolutions).ceil() - pass as f64 * revolutions;
        let start = cut.feed * if pass % 2 == 0 { first } else { travel - first };
        let mark = start + ((x - start) / cut.feed).round() * cut.feed;
        z = z.min(cut.torus(0, 0, x - mark, y - pass as f64 * cut.step));
    }
    z
}

#[test]
fn a_zig_zag_matches_marks_laid_down_in_time() {
    let wang_cut = Cut {
        vertical: true,
        swing: 27_070.0,
        nose: 1800.0,
        feed: 150.0,
        step: 40.0,
        depth: 5.0,
        shift: 0.0,
    };
    for cut in [
        wang_cut,
        Cut {
            vertical: false,
            feed: 200.0,
            ..wang_cut
        },
        Cut {
            nose: 300.0,
            feed: 70.0,
            ..wang_cut
        },
    ] {
        let case = with(
            with_path(cut.case()),
            json!({ "path.linking": "zig_zag", "path.length_mm": 10.01237 }),
        );
        let ours = results(&case);
        let seconds = 60.0 * (11.61237 + 0.04) / (3.0 * cut.feed) + 0.01;
        assert_near(
            number(&ours, "path.pass_time_s"),
            seconds,
            1e-12,
            "pass time",
        );
        let z = |x, y| zig_zag_height(&cut, 50.0 * seconds, 11_612.37 / cut.feed, x, y);
        let map = simulate(&open(&case), &Grid::new(60, 200, 3.1, 3.1)).unwrap();
        assert!(map.z_um.iter().enumerate().all(|(k, ours)| {
            (ours - z((k % 60) as f64 * 3.1, (k / 60) as f64 * 3.1)).abs() < 1e-5
        }));
        let samples = (0..12).flat_map(|k| {
            scatter(cut.feed, 500.0 * cut.step)
                .map(move |(x, y)| (x, y + f64::from(k) * 500.0 * cut.step))
        });
        let brute = heights(&samples.map(|(x, y)| z(x, y)).collect::<Vec<_>>());
        assert_near(number(&ours, "finish.sa_nm"), brute.sa_nm, 0.005, "Sa");
        assert_near(
            number(&ours, "finish.sz_nm"),
            1.01 * brute.sz_nm,
            0.012,
            "Sz",
        );
    }
}

#[test]
fn the_range_of_sa_is_what_the_spindles_tolerance_gives() {
    let case = with(
        with_path(wang()),
        json!({ "machine.spindle_tolerance_pct": 0.02 }),
    );
    let found = &results(&case)["tolerance"];
    assert_near(
        number(found, "shift_drift"),
        0.0002 * 175.40046,
        1e-6,
        "drift",
    );
    let spread = |shift: f64| {
        let sa = (-20..=20).map(|k| {
            number(
                &at_shift(&wang(), shift + f64::from(k) / 20.0 * 0.03508),
                "finish.sa_nm",
            )
        });
        sa.fold((f64::MAX, 0f64), |(low, high), sa| {
            (low.min(sa), high.max(sa))
        })
    };
    assert_near(number(found, "sa_nm.0"), spread(0.40046).0, 0.005, "least");
    assert_near(number(found, "sa_nm.1"), spread(0.40046).1, 0.005, "most");
    let tolerant = spread(number(found, "tolerant_shift_ratio")).1;
    assert!((8..46).all(|k| spread(f64::from(k) / 100.0).1 > 0.99 * tolerant));

    let loose = results(&with(case, json!({ "machine.spindle_tolerance_pct": 0.5 })));
    assert_eq!(loose["tolerance"]["holds"], false);
    assert_near(number(&loose, "tolerance.sa_nm.1"), 401.0, 0.003, "worst");
    assert!(
        loose["warnings"][0]["message"]
            .as_str()
            .unwrap()
            .contains("cannot hold any shift")
    );
}

#[test]
fn jitter_gives_a_seeded_surface_with_about_the_predicted_sa() {
    let case = |seed: u32| {
        with(
            with_path(wang()),
            json!({ "machine": { "pass_jitter_ms": 2, "seed": seed } }),
        )
    };
    let map = |seed| {
        view::of(&prepared(&case(seed)))
            .surface(named("machined"), None)
            .unwrap()
            .heights
            .map(&Grid::new(50, 12_000, 3.0, 3.1))
    };
    assert_eq!(map(1), map(1));
    assert_ne!(map(1), map(2));
    let predicted = number(&results(&case(1)), "tolerance.sa_nm.1");
    assert_near(heights(&map(1).z_um).sa_nm, predicted, 0.12, "Sa");
    assert!(predicted > 1.2 * 37.8);
}

#[test]
fn an_impossible_target_names_its_limit() {
    for (limits, field) in [
        (json!({ "min_step_um": 300 }), "limits.min_step_um"),
        (
            json!({ "min_feed_mm_min": 300, "max_feed_mm_min": 10_000, "min_step_um": 0.01, "max_chip_thickness_um": 0.001 }),
            "limits.max_chip_thickness_um",
        ),
        (
            json!({ "min_feed_mm_min": 15_000, "max_step_um": 0.01, "max_spindle_rpm": 1000 }),
            "limits.min_feed_mm_min",
        ),
    ] {
        let error = optimise(&open(&with(
            with_path(wang()),
            json!({ "target.sa_nm": 40, "limits": limits }),
        )))
        .unwrap_err();
        assert_eq!(error.field, field, "{error}");
    }
}

#[test]
fn plans_hold_for_a_zig_zag_a_damaged_edge_and_a_loose_spindle() {
    let ridge = json!([{ "shape": "triangle", "distance_um": 20, "height_um": 0.3, "base_um": 4 }]);
    for changes in [
        json!({ "path.linking": "zig_zag" }),
        json!({ "fractures": ridge }),
        json!({ "machine.spindle_tolerance_pct": 0.02 }),
    ] {
        let case = with(
            with(
                with_path(wang()),
                json!({ "target.sa_nm": 40, "limits.max_feed_mm_min": 900 }),
            ),
            changes,
        );
        let after = results(&edited(
            &case,
            &json!(optimise(&open(&case)).unwrap().best.edits),
        ));
        assert_eq!(
            (&after["target"]["met"], &after["warnings"]),
            (&json!(true), &json!([]))
        );
        assert!(
            after["tolerance"]["sa_nm"][1]
                .as_f64()
                .is_none_or(|worst| worst < 40.4)
        );
        for name in ["path", "path_side", "feed_profile", "shift"] {
            assert!(!drawn(&figure(&open(&case), name), TURNED).0.contains("NaN"));
        }
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn no_shift_is_better_than_the_best(cut in any_cut()) {
        let found = results(&cut.case());
        let sa = |shift: f64| quick_finish(&Cut { shift, ..cut }).0;
        let best = sa(number(&found, "best_shift_ratio"));
        assert!((0..=250).all(|k| sa(f64::from(k) / 500.0) > 0.99 * best));
    }
}

/// Sa and Sz in nm, and whether all is cut. It is the crate's finish, without its searches.
fn quick_finish(cut: &Cut) -> (f64, f64, bool) {
    let case = open(&cut.case());
    let finish = case.prepare().unwrap().process().areal();
    (finish.sa_nm, finish.sz_nm, finish.uncut_fraction == 0.0)
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn the_optimiser_is_no_worse_than_a_dense_search(
        nose in log_uniform(400.0, 3000.0), target in log_uniform(5.0, 60.0), by_sa: bool,
        rapid in log_uniform(300.0, 3000.0), most_feed in log_uniform(200.0, 2500.0),
        most_step in log_uniform(20.0, 300.0), most_chip in prop::option::of(0.4..2.0f64),
    ) {
        let base = Cut { vertical: false, swing: 27e3, nose, feed: 50.0, step: 20.0, depth: 5.0, shift: 0.0 };
        let (key, target) = if by_sa { ("sa_nm", target) } else { ("sz_nm", 4.0 * target) };
        let limits = json!({ "max_feed_mm_min": most_feed, "max_step_um": most_step, "max_chip_thickness_um": most_chip.unwrap_or(1e4), "margin_mm": 0 });
        let case = with(with_path(base.case()), json!({ "target": { key: target }, "limits": limits, "path.rapid_mm_min": rapid, "machine.ramp_tolerance_ms": 0 }));
        let optimum = optimise(&open(&case)).unwrap();
        let after = results(&edited(&case, &json!(optimum.best.edits)));
        assert_eq!(after["target"]["met"], true);
        assert_eq!(number(&after, "path.total_time_s"), optimum.best.total_time_s);
        assert!(optimum.best.feed_mm_min <= most_feed && optimum.best.step_um <= most_step);
        assert!(number(&after, "chip.first_pass_thickness_um") <= 1.0001 * most_chip.unwrap_or(1e4));
        assert!(optimum.time_saved_s.unwrap() >= 0.0);
        assert!(optimum.front.is_sorted_by(|a, b| a.total_time_s > b.total_time_s));

        // Every plan on the grid that would be quicker must miss the target or a limit.
        for (vertical, i, j, k) in (0..2 * 70 * 70 * 10).map(|n| (n % 2 == 1, n / 2 % 70, n / 140 % 70, n / 9800)) {
            let (rate, step) = (most_feed * 0.955f64.powi(i), most_step * 0.94f64.powi(j));
            let mut cut = Cut { vertical, feed: rate / 3.0, step, ..base };
            let travel = 10.0 + 1.001e-3 * (cut.footprint().0 + cut.feed * (1.0 + f64::from(k) / 10.0));
            let back = 60.0 * travel.hypot(1e-3 * step) / rapid + 0.005;
            let pass = 60.0 * (travel / rate + 3.01 / rapid) + 0.015 + back;
            cut.shift = (50.0 * pass).fract();
            let hopeless = 0.079e3 * cut.feed * step / (2.0 * (27e3 * nose).sqrt()) > target;
            if hopeless || ((2000.0 / step).ceil() + 1.0) * pass - back >= optimum.best.total_time_s {
                continue;
            }
            let (sa, sz, is_cut) = quick_finish(&cut);
            let meets = is_cut && if by_sa { sa } else { sz } <= target;
            assert!(!meets || number(&results(&cut.case()), "chip.first_pass_thickness_um") > most_chip.unwrap_or(1e4), "{cut:?} beats {:?}", optimum.best);
        }
    }
}

#[test]
fn a_target_that_the_machine_may_miss_is_not_called_met() {
    let mut case: Value = serde_json::from_str(include_str!(
        "../../src/view/fly_cut/presets/wang-path.json"
    ))
    .unwrap();
    let entry = number(&results(&case), "shift.best_entry_mm");
    case["path"]["entry_mm"] = entry.into();
    let report = |case: &Value| report(case, "cut", cusplab::units::UnitSystem::Inch);
    let case = with(case, json!({ "trials": null }));
    assert_eq!(report(&case).headline[0].verdict, Some(Verdict::IdealOnly));
    let loose = report(&with(case, json!({ "machine.spindle_tolerance_pct": 1 })));
    assert_eq!(loose.headline[0].verdict, Some(Verdict::MayMiss));
    assert!(
        loose
            .warnings
            .iter()
            .any(|warning| warning.message.contains("µin"))
    );
}

#[test]
fn a_plan_keeps_its_margin_and_bears_a_ramp_that_is_off() {
    for (changes, margin, ramps) in [
        (json!({}), 0.05, [9.0, 9.5, 10.5, 11.0]),
        (
            json!({ "limits.margin_mm": 0.3, "machine.ramp_tolerance_ms": 3 }),
            0.3,
            [7.0, 8.3, 11.6, 13.0],
        ),
    ] {
        let case = with(
            with(
                with_path(wang()),
                json!({ "target.sa_nm": 40, "cut.spindle_rpm": 2000, "path.retreat_mm": 5 }),
            ),
            changes,
        );
        let best = optimise(&open(&case)).unwrap().best;
        let planned = edited(&case, &json!(best.edits));
        assert!(best.entry_mm >= number(&results(&planned), "path.min_entry_mm") + margin);
        let spare = best.retreat_mm - best.feed_mm_min / best.spindle_rpm;
        assert!((margin..margin + 0.001).contains(&spare), "{best:?}");
        for ramp in ramps {
            let off = results(&with(planned.clone(), json!({ "path.ramp_ms": ramp })));
            assert!(number(&off, "finish.sa_nm") <= 40.0, "{ramp} ms: {best:?}");
        }
    }
}

#[test]
fn the_optimiser_and_the_remedies_follow_the_trials() {
    let cut = |feed: f64, step: f64| {
        with(
            wang(),
            json!({ "cut.strategy": "horizontal", "cut.feed_mm_min": feed, "cut.step_um": step }),
        )
    };
    let trial = |(feed, step): (f64, f64)| {
        let twice = 2.0 * number(&results(&cut(feed, step)), "finish.sa_nm");
        prepared(&cut(feed, step))
            .as_trial(&measured_sa(twice))
            .unwrap()
    };
    let trials = [
        (100.0, 15.0),
        (200.0, 20.0),
        (300.0, 30.0),
        (250.0, 40.0),
        (150.0, 35.0),
    ]
    .map(trial);
    let case = with(
        with_path(cut(200.0, 30.0)),
        json!({ "target.sa_nm": 40, "cut.spindle_rpm": 2000, "trials": trials }),
    );
    let best = optimise(&open(&case)).unwrap().best;
    assert!(best.sa_nm < 20.0 && best.feed_mm_min <= 300.0, "{best:?}");
    assert!(
        number(
            &results(&edited(&case, &json!(best.edits))),
            "expected.range_nm.1"
        ) <= 40.0
    );
    let hopeless = with(
        case,
        json!({ "target.sa_nm": 2, "limits.min_feed_mm_min": 50, "limits.min_step_um": 10 }),
    );
    assert_eq!(optimise(&open(&hopeless)).unwrap_err().field, "trials");

    let notch = json!([{ "shape": "triangle", "distance_um": 3, "height_um": 0.02, "base_um": 1 }]);
    let chipped = with(
        cut(200.0, 40.0),
        json!({ "target.sa_nm": 40, "fractures": notch, "trials": trials }),
    );
    let found = results(&chipped);
    assert!(found["target"]["met"] == true && !found["remedies"].as_array().unwrap().is_empty());
    for remedy in found["remedies"].as_array().unwrap() {
        assert!(
            number(
                &results(&edited(&chipped, &remedy["edits"])),
                "expected.range_nm.1"
            ) <= 40.0
        );
    }
}
