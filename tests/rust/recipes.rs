//! Whole starting cuts, held to their own verdict, their material and their dry run.

use crate::materials::{KNOWN, thickest_chip};
use crate::support::*;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

#[track_caller]
fn recipe(case: &Value) -> Value {
    json!(cusplab::recipe(case).unwrap())
}

#[track_caller]
fn followed(case: &Value) -> Value {
    let found = recipe(case);
    assert!(found.get("reason").is_none(), "{found}");
    edited(case, &found["edits"])
}

fn lens() -> Value {
    json!({
        "process": "turning", "material": "germanium", "target": { "rq_nm": 5 },
        "part": { "diameter_mm": 25, "radius_mm": -40 }
    })
}

#[test]
fn a_germanium_lens_gets_a_whole_cut_with_its_reasons() {
    let case = followed(&lens());
    assert_eq!(
        case["tool"],
        json!({ "nose_radius_mm": 1.5, "rake_deg": -25.0, "radius_in": "rake_face" })
    );
    assert_eq!(
        [
            number(&case, "cut.spindle_rpm"),
            number(&case, "cut.depth_um"),
            number(&case, "roughing.depth_um")
        ],
        [2000.0, 2.0, 10.0]
    );
    let found = results(&case);
    assert!(
        found["verdict"] == "ideal_only" && found["warnings"] == json!([]),
        "{found}"
    );
    assert_near(thickest_chip(&found), 0.06, 0.01, "chip");
    for edit in recipe(&lens())["edits"].as_array().unwrap() {
        assert!(edit["reason"].as_str().unwrap().ends_with('.'), "{edit}");
    }
}

#[test]
fn roughing_stays_ductile_until_the_crack_depth_is_known() {
    let blank = with(
        lens(),
        json!({ "roughing.blank": "flat", "part.radius_mm": -400 }),
    );
    let slow = followed(&blank);
    // Between two arcs the thickest chip is about f·√(2a/R).
    let chip = number(&slow, "roughing.feed_um_rev") * (2.0 * 10.0 / 1655f64).sqrt();
    assert!((0.05..0.061).contains(&chip) && slow["roughing"].get("last_passes").is_none());
    let quick = followed(&with(blank, json!({ "limits.crack_depth_um": 7 })));
    assert_eq!(quick["roughing"]["last_passes"], 3);
    let [slow, quick] = [slow, quick].map(|case| results(&case));
    assert_eq!([&slow["verdict"], &quick["verdict"]], ["ideal_only"; 2]);
    assert!(number(&quick, "part.roughing_time_s") < 0.5 * number(&slow, "part.roughing_time_s"));
}

#[test]
fn the_users_tool_and_machine_are_kept() {
    let own = json!({ "tool": { "nose_radius_mm": 0.3, "rake_deg": -40 }, "limits": { "max_spindle_rpm": 1200, "max_feed_mm_min": 0.5 } });
    let case = followed(&with(lens(), own.clone()));
    assert_eq!(case["tool"], own["tool"]);
    assert!(
        number(&case, "cut.spindle_rpm") == 1200.0
            && number(&results(&case), "cut.feed_mm_min") <= 0.5
    );
    // A rim of 300 mm reaches 10 m/s at 637 rpm.
    let large = with(
        lens(),
        json!({ "material": "copper", "part": { "diameter_mm": 300 } }),
    );
    assert_eq!(followed(&large)["cut"]["spindle_rpm"], 630.0);
    let hollow = with(
        lens(),
        json!({ "material": "nickel_phosphorus", "part": { "diameter_mm": 1.6, "radius_mm": 1 } }),
    );
    let chosen = followed(&hollow);
    assert!(
        number(&chosen, "tool.nose_radius_mm") == 0.5 && number(&chosen, "tool.trail_deg") > 53.0
    );
}

#[test]
fn trials_set_the_starting_point_and_stay_as_they_were_cut() {
    let tried = with(
        lathe(0.5, Value::Null),
        json!({
            "material": "germanium", "target.sa_nm": 8, "trials": [{ "sa_nm": 2.5 }],
            "cut": { "spindle_rpm": 3100, "feed_um_rev": 2.5, "depth_um": 7 }
        }),
    );
    let case = followed(&tried);
    assert_eq!(
        case["cut"],
        json!({ "spindle_rpm": 3100.0, "feed_um_rev": 2.5, "depth_um": 7.0 })
    );
    assert_eq!(case["trials"][0]["cut"], tried["cut"]);
    assert_eq!(recipe(&tried)["verdict"], "meets");
}

#[test]
fn it_says_why_no_cut_can() {
    for (changes, words) in [
        (
            json!({ "material": "steel", "tool.nose_radius_mm": 0.5 }),
            "carbide",
        ),
        (json!({ "material": "zinc_selenide" }), "Max chip"),
        (
            json!({ "material": "aluminium_6061", "target": { "sa_nm": 1 } }),
            "no cut can promise",
        ),
        (
            json!({ "tool.nose_radius_mm": 5, "part": { "diameter_mm": 2, "radius_mm": 3 } }),
            "gouge",
        ),
        (json!({ "limits.min_feed_mm_min": 50 }), "too fine"),
        (
            json!({ "tool": { "nose_radius_mm": 0.5, "edge_radius_um": 1 } }),
            "too fine",
        ),
    ] {
        let found = recipe(&with(lens(), changes));
        assert!(
            found["edits"] == json!([]) && found["reason"].as_str().unwrap().contains(words),
            "{found}"
        );
    }
    assert_eq!(
        followed(&with(
            lens(),
            json!({ "material": "steel", "target": { "ra_nm": 400 } })
        ))["tool"]["material"],
        "carbide"
    );
    for (changes, field) in [
        (json!({ "material": null }), "material"),
        (json!({ "target": null }), "target.sa_nm"),
        (json!({ "tool": 5 }), "tool"),
        (json!({ "cut.fed": 5 }), "cut.fed"),
        (json!({ "process": "grinding" }), "process"),
        (json!({ "part.diameter_mm": null }), "part.diameter_mm"),
        (json!({ "trials": [{ "sa_nm": 3 }] }), "trials[0].tool"),
    ] {
        assert_eq!(
            cusplab::recipe(&with(lens(), changes)).unwrap_err().field,
            field
        );
    }
    assert_eq!(cusplab::recipe(&json!([])).unwrap_err().field, "case");
}

/// A job of one of the four processes. Each of `draw` lies between 0 and 1.
fn job(process: usize, material: &str, draw: &[f64]) -> Value {
    let spread = |k: usize, low: f64, high: f64| low * (high / low).powf(draw[k]);
    let maybe = |k: usize, value: Value| if draw[k] < 0.4 { value } else { Value::Null };
    let diameter = spread(0, 1.0, if process == 1 { 3.0 } else { 40.0 });
    let radius = diameter * spread(1, 0.6, 60.0) * if draw[2] < 0.5 { -1.0 } else { 1.0 };
    let (parameter, nm) = (
        ["sa_nm", "rq_nm", "sq_nm", "sz_nm"][(4.0 * draw[3]) as usize],
        spread(4, 4.0, 200.0),
    );
    let own = match process {
        0 => json!({
            "process": "turning", "part": { "diameter_mm": diameter, "radius_mm": radius },
            "roughing": { "blank": if radius.abs() > 0.3 * diameter * diameter { "flat" } else { "sphere" } },
            "tool": maybe(5, json!({ "nose_radius_mm": spread(6, 0.05, 2.0) })),
        }),
        1 if draw[7] < 0.5 => {
            json!({ "process": "fly_cut", "part": { "diameter_mm": diameter, "radius_mm": 5.0 * radius } })
        }
        1 => with(
            crate::outlook::raster(20.0, 30.0),
            json!({ "path.entry_mm": draw[6], "path.width_mm": 1, "cut.strategy": if draw[5] < 0.5 { "vertical" } else { "horizontal" } }),
        ),
        2 => {
            json!({ "process": "face_cut", "part": { "length_mm": 30, "width_mm": 5.0 * diameter } })
        }
        _ => {
            json!({ "process": "micro_mill", "tool": { "diameter_mm": spread(0, 0.1, 2.0), "flutes": 2, "runout_um": draw[1], "edge_radius_um": spread(2, 0.05, 2.0) } })
        }
    };
    let mut case = with(
        own,
        json!({ "material": material, "target": { parameter: nm * if process == 3 { 5.0 } else { 1.0 } } }),
    );
    case.as_object_mut()
        .unwrap()
        .retain(|_, value| !value.is_null());
    for (key, value) in [
        (
            "max_spindle_rpm",
            maybe(8, json!(spread(9, 300.0, 6000.0).round())),
        ),
        ("max_feed_mm_min", maybe(10, json!(spread(11, 2.0, 500.0)))),
        (
            "crack_depth_um",
            maybe(12, json!(spread(13, 0.5, 30.0)))
                .as_f64()
                .filter(|_| process == 0)
                .into(),
        ),
    ] {
        if !value.is_null() {
            case["limits"][key] = value;
        }
    }
    case
}

#[test]
fn every_recipe_passes_or_says_why_not() {
    let (turn, cuts) = (std::cell::Cell::new(0), std::cell::RefCell::new([0; 4]));
    let mut runner = TestRunner::new(seeded(68));
    let outcome = runner.run(&prop::collection::vec(0.0..1.0f64, 14), |draw| {
        let k = turn.replace(turn.get() + 1);
        let (material, best_sa, critical_nm) = KNOWN[k % KNOWN.len()];
        let given = job(k % 4, material, &draw);
        let found = recipe(&given);
        if let Some(reason) = found["reason"].as_str() {
            println!("{material} {}: {reason}", given["process"]);
            // Only a fault of the job may be the reason, and never one of the recipe's own program.
            assert!(
                found["edits"] == json!([])
                    && !reason.contains("dry run")
                    && !reason.contains("still misses"),
                "{given}: {reason}"
            );
            return Ok(());
        }
        let case = edited(&given, &found["edits"]);
        let after = results(&case);
        let is_at_its_best = found["warnings"]
            .to_string()
            .contains("gains next to nothing");
        assert!(
            after["verdict"] == "ideal_only" || (after["verdict"] == "may_miss" && is_at_its_best),
            "{case}"
        );
        assert_eq!(found["verdict"], after["verdict"]);
        assert!(
            best_sa.is_some() || case["tool"]["material"] == "carbide" || k % 4 == 3,
            "{case}"
        );
        if case["limits"].get("crack_depth_um").is_none() {
            assert!(
                critical_nm.is_none_or(|nm| 1e3 * thickest_chip(&after) <= 1.002 * nm),
                "{case}"
            );
        }
        let within = |key: &str, found: f64| {
            case["limits"][key]
                .as_f64()
                .is_none_or(|most| found <= most * (1.0 + 1e-9))
        };
        assert!(
            within("max_spindle_rpm", number(&case, "cut.spindle_rpm"))
                && within("max_feed_mm_min", number(&after, "cut.feed_mm_min")),
            "{case}"
        );
        for (key, value) in given["tool"].as_object().into_iter().flatten() {
            assert_eq!(&case["tool"][key], value);
        }
        if k % 4 != 3 {
            let text = program(&case, json!({})).unwrap();
            assert!(
                !["LIMIT", "CRACK", "PLUNGES", "TOO FAST"]
                    .iter()
                    .any(|word| text.contains(word)),
                "{case}"
            );
        }
        cuts.borrow_mut()[k % 4] += 1;
        Ok(())
    });
    outcome.unwrap();
    assert!(cuts.borrow().iter().all(|&count| count >= 5), "{cuts:?}");
}

#[test]
fn a_recipe_keeps_an_unstated_rake_and_a_slot() {
    let tool = json!({ "nose_radius_mm": 0.5 });
    assert_eq!(
        followed(&with(lens(), json!({ "tool": tool })))["tool"],
        tool
    );
    let slot = followed(&json!({
        "process": "micro_mill", "material": "brass", "target": { "ra_nm": 100 },
        "tool": { "diameter_mm": 0.5, "flutes": 2, "runout_um": 1, "tip_radius_um": 2 },
        "cut": { "spindle_rpm": 40000, "feed_um_tooth": 2, "depth_um": 30, "width_um": 500 }
    }));
    assert_eq!(number(&slot, "cut.width_um"), 500.0);
    let looser = followed(&with(slot, json!({ "target.ra_nm": 130 })));
    assert!(number(&results(&looser), "finish.sa_nm") <= 130.0 / 1.2);
}

#[test]
fn carbide_is_not_offered_what_a_diamond_is_refused() {
    let tool = json!({ "nose_radius_mm": 0.4, "material": "carbide" });
    let case = with(
        lens(),
        json!({ "material": "aluminium_6061", "tool": tool, "target.rq_nm": 3 }),
    );
    assert!(
        recipe(&case)["reason"]
            .as_str()
            .unwrap()
            .contains("no cut can promise")
    );
}

#[test]
fn a_recipe_runs_the_spindle_faster_to_reach_the_lowest_feed_rate() {
    let limits = json!({ "min_feed_mm_min": 2, "max_spindle_rpm": 6000 });
    let case = followed(&with(
        lens(),
        json!({ "material": "silicon", "tool.nose_radius_mm": 0.5, "part.radius_mm": null, "limits": limits }),
    ));
    assert_eq!(number(&case, "cut.spindle_rpm"), 6000.0);
    assert!(number(&results(&case), "cut.feed_mm_min") >= 2.0);
}

#[test]
fn a_recipe_tilts_a_fly_head_clear_of_its_own_marks() {
    let case = followed(&json!({
        "process": "face_cut", "material": "kdp", "target": { "rq_nm": 8 },
        "tool": { "nose_radius_mm": 5, "swing_radius_mm": 300 },
        "part": { "length_mm": 400, "width_mm": 400 }
    }));
    let tilt = &results(&case)["tilt"];
    assert!(
        tilt["back_cuts"] == false && number(&case, "head_tilt_urad") <= number(tilt, "most_urad")
    );
}
