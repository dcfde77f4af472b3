//! The advised feed, and the limits that it keeps to.

use crate::bad_input::for_wild_cases;
use crate::outlook::{THREE, mirror, raster, small_mill, tried};
use crate::support::*;
use proptest::prelude::*;
use serde_json::json;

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

proptest! {
    #![proptest_config(seeded(12))]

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
            case["trials"] = json!([prepared(&plain)
                .as_trial(&measured_sa(sa.clamp(0.001, 1e6)))
                .unwrap()]);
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
