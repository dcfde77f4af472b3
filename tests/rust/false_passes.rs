//! Cuts that look sound and are not: traces that miss the marks, cracks, corrections and shifts.

use crate::support::*;
use cusplab::units::UnitSystem::Metric;
use proptest::prelude::*;
use serde_json::{Value, json};

fn warned_of(results: &Value, field: &str) -> bool {
    let mut warnings = results["warnings"].as_array().unwrap().iter();
    warnings.any(|warning| warning["field"] == field)
}

#[test]
fn a_trace_is_held_against_the_ideal_of_its_own_line() {
    let traced = |nm: f64, direction: Value, target: f64| {
        let trial = json!({ "ra_nm": nm, "direction": direction });
        results(&with(
            zhang(),
            json!({ "target.sa_nm": target, "trials": [trial, trial, trial] }),
        ))
    };
    // The ideal surface has an Sa of 31.8 nm, and a line along the feed an Ra of 2.2 nm.
    let unsaid = traced(3.0, Value::Null, 15.0);
    assert!(unsaid["verdict"] == "misses" && warned_of(&unsaid, "trials[0].direction"));
    let along = traced(3.0, json!("along"), 100.0);
    assert_near(number(&along, "expected.sa_nm"), 31.9, 0.1, "Sa");
    assert!(along["verdict"] == "may_miss" && warned_of(&along, "trials"));
    for direction in ["across", "area"] {
        let crossing = traced(35.0, json!(direction), 60.0);
        assert!(crossing["verdict"] == "meets" && crossing["warnings"] == json!([]));
    }
    // A part that is far rougher than its marks reads the same either way.
    let rough = traced(200.0, Value::Null, 400.0);
    assert!(rough["verdict"] == "meets" && rough["warnings"] == json!([]));

    let in_rq = with(
        zhang(),
        json!({ "target.rq_nm": 15, "trials": [{ "rq_nm": 3.5 }] }),
    );
    assert_eq!(results(&in_rq)["verdict"], "misses");
    let in_rz = with(
        zhang(),
        json!({ "target.sz_nm": 60, "trials": [{ "ra_nm": 3, "rz_nm": 12 }] }),
    );
    assert_eq!(results(&in_rz)["verdict"], "misses");
    let wrong = with(
        zhang(),
        json!({ "trials": [{ "ra_nm": 3, "direction": "up" }] }),
    );
    assert_eq!(refusal(&wrong).0, "trials[0].direction");
    let table = cusplab::outlook::table::read(
        b"step (um),Ra across the feed (nm)\n25,35\n",
        &prepared(&zhang()),
    );
    assert_eq!(table.unwrap().trials[0].0["direction"], "across");
}

#[test]
fn a_trace_on_a_turned_part_is_taken_to_cross_the_grooves_unless_it_is_too_smooth() {
    let traced = |trial: Value| {
        results(&with(
            lathe(0.1, Value::Null),
            json!({ "target.sa_nm": 70, "trials": [trial] }),
        ))
    };
    let (as_ra, as_sa) = (
        traced(json!({ "ra_nm": 35 })),
        traced(json!({ "sa_nm": 35 })),
    );
    assert_eq!(
        (&as_ra["expected"], &as_ra["verdict"]),
        (&as_sa["expected"], &json!("meets"))
    );
    let odd = traced(json!({ "ra_nm": 5 }));
    assert!(odd["verdict"] == "may_miss" && warned_of(&odd, "trials[0].direction"));
    let in_a_groove = traced(json!({ "ra_nm": 5, "direction": "across" }));
    assert_near(number(&in_a_groove, "expected.sa_nm"), 32.5, 0.15, "Sa");
}

/// The Z at which each pass of a program ends, which is at the centre.
fn heights_at_the_centre(text: &str) -> Vec<f64> {
    let word = |line: &str, letter: char| {
        let found = line.split(' ').find_map(|word| word.strip_prefix(letter));
        found.and_then(|number| number.parse::<f64>().ok())
    };
    let (mut x, mut z, mut heights) = (f64::NAN, f64::NAN, Vec::new());
    for line in text.lines().filter(|line| !line.starts_with('(')) {
        let was_outside = x != 0.0;
        (x, z) = (word(line, 'X').unwrap_or(x), word(line, 'Z').unwrap_or(z));
        heights.extend((was_outside && x == 0.0).then_some(1e3 * z));
    }
    heights
}

#[test]
fn last_passes_remove_the_cracks_of_roughing() {
    let case = shop_case("Roughing leaves cracks under the finish");
    let before = results(&case);
    assert!(warned_of(&before, "roughing.last_passes"));
    assert!(
        program(&case, json!({}))
            .unwrap()
            .contains("ROUGHING LEAVES CRACKS")
    );
    let offered = json!(report(&case, "cut", Metric).next.unwrap().effect);
    let cured = edited(&case, &offered["edits"]);
    assert_eq!(cured["roughing"]["last_passes"], 5);
    let after = results(&cured);
    assert_eq!(after["verdict"], "meets");
    assert_eq!(
        results(&with(cured.clone(), json!({ "roughing.last_passes": 4 })))["verdict"],
        "misses"
    );
    assert_ne!(
        results(&edited(&case, &before["advice"]["edits"]))["verdict"],
        "misses"
    );
    let time = |results: &Value| number(results, "part.roughing_time_s");
    assert_near(
        time(&after) - time(&before),
        5.0 * number(&after, "part.cutting_time_s"),
        1e-9,
        "time",
    );

    // Roughing stops 6 µm above the part, and six passes of 1 µm follow.
    let text = program(&cured, json!({})).unwrap();
    let heights = heights_at_the_centre(&text);
    for (found, um) in heights.iter().rev().zip([0.0, 1.0, 2.0, 3.0, 4.0, 5.0]) {
        assert!((found - um).abs() < 1e-3, "{heights:?}");
    }
    assert!(heights.len() >= 6 && heights[..heights.len() - 6].iter().all(|&um| um > 5.999));
    let run = json!(dry_run(&text, &cured, json!({})).unwrap());
    assert!(
        run["warnings"] == json!([]) && !text.contains("CRACKS"),
        "{run}"
    );

    let unknown = results(&with(
        case.clone(),
        json!({ "limits.crack_depth_um": null }),
    ));
    assert!(unknown["verdict"] == "may_miss" && warned_of(&unknown, "limits.crack_depth_um"));
    let germanium = with(
        case.clone(),
        json!({ "material": "germanium", "limits.max_chip_thickness_um": null }),
    );
    assert_eq!(results(&germanium)["verdict"], "misses");
    let hopeless = results(&with(case.clone(), json!({ "limits.crack_depth_um": 500 })));
    assert!(hopeless["verdict"] == "misses" && hopeless["advice"].get("feed_um_rev").is_none());
    assert_eq!(
        results(&with(case, json!({ "roughing.feed_um_rev": 0.3 })))["verdict"],
        "meets"
    );
}

#[test]
fn a_correction_counts_in_the_chip_on_a_flat_too() {
    let curved = shop_case("A correction deepens the cut");
    for case in [
        with(curved.clone(), json!({ "part.radius_mm": null })),
        curved,
    ] {
        // The cut is 3 µm deep at the rim, so the advice is that for a plain cut of 3 µm.
        let plain = with(
            case.clone(),
            json!({ "part.correction_nm": null, "cut.depth_um": 3 }),
        );
        let [found, expected] = [&case, &plain].map(results);
        assert_eq!(found["verdict"], "misses");
        assert_near(
            number(&found, "advice.feed_um_rev"),
            number(&expected, "advice.feed_um_rev"),
            1e-6,
            "feed",
        );
    }
}

/// The greatest Sa of a case over a fine grid of the shifts within 0.01 of its own.
fn roughest_near(case: &Value) -> f64 {
    let shift = number(case, "shift_ratio");
    let at = |k: i32| {
        let case = with(
            case.clone(),
            json!({ "shift_ratio": (shift + 5e-5 * f64::from(k)).rem_euclid(1.0) }),
        );
        prepared(&case).process().areal().sa_nm
    };
    (-200..=200).map(at).fold(0.0, f64::max)
}

#[test]
fn advice_does_not_rest_on_an_exact_shift() {
    let case = shop_case("Advice that rests on an exact shift");
    let advice = &results(&case)["advice"];
    let worst = roughest_near(&edited(&case, &advice["edits"]));
    assert!((49.0..=50.01).contains(&worst), "{worst}");
    let too_fast = results(&with(case, json!({ "cut.feed_mm_min": 1290 })));
    assert!(number(&too_fast, "finish.sa_nm") < 50.0 && too_fast["verdict"] == "may_miss");
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn any_advised_feed_holds_over_the_shifts_tolerance(shift in 0.0..1.0f64, step in 3.0..30.0f64, target in 10.0..120.0f64, nose in 0.3..3.0f64) {
        let changes = json!({ "shift_ratio": shift, "cut.step_um": step, "target.sa_nm": target, "tool.nose_radius_mm": nose });
        let case = with(shop_case("Advice that rests on an exact shift"), changes);
        let worst = roughest_near(&edited(&case, &results(&case)["advice"]["edits"]));
        prop_assert!(worst <= 1.005 * target, "{worst} in {case}");
    }
}
