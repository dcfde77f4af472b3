//! The verdict and the advice on a named material, and targets and trials in Sq.

use crate::bad_input::for_wild_cases;
use crate::support::*;
use cusplab::units::{Unit, UnitSystem, parse_quantity};
use cusplab::view::common::Basis;
use cusplab::{Material, library};
use serde_json::{Value, json};

/// The best Sa and the critical chip of each material in nm, copied from the design and not from the
/// code. A chip of zero is not known.
pub const KNOWN: [(&str, Option<f64>, Option<f64>); 17] = [
    ("aluminium_6061", Some(5.0), None),
    ("aluminium_rsa", Some(4.0), None),
    ("copper", Some(3.0), None),
    ("brass", Some(3.0), None),
    ("nickel_phosphorus", Some(1.5), None),
    ("pmma", Some(3.0), None),
    ("polycarbonate", Some(3.0), None),
    ("germanium", Some(2.4), Some(60.0)),
    ("silicon", Some(3.0), Some(40.0)),
    ("zinc_selenide", Some(3.0), Some(0.0)),
    ("zinc_sulfide", Some(3.0), Some(0.0)),
    ("calcium_fluoride", Some(3.0), Some(0.0)),
    ("chalcogenide", Some(6.5), Some(1200.0)),
    ("kdp", Some(5.0), Some(125.0)),
    ("steel", None, None),
    ("titanium", None, None),
    ("nickel", None, None),
];

fn turned(material: &str, feed: f64, target: Value) -> Value {
    json!({
        "process": "turning", "material": material, "target": target,
        "tool": { "nose_radius_mm": 0.5 },
        "cut": { "spindle_rpm": 2000, "feed_um_rev": feed, "depth_um": 3 }
    })
}

/// The thickest chip in the results of a cut, in µm.
pub fn thickest_chip(results: &Value) -> f64 {
    let first = results["chip"]["first_pass_thickness_um"].as_f64();
    first
        .unwrap_or(0.0)
        .max(number(results, "chip.max_thickness_um"))
}

fn warns(results: &Value, words: &str) -> bool {
    results["warnings"].to_string().contains(words)
}

#[test]
fn every_material_has_its_values_with_their_sources() {
    assert_eq!(Material::ALL.len(), KNOWN.len());
    for (key, best_sa, chip) in KNOWN {
        let case = turned(key, 0.01, json!({ "sa_nm": 50 }));
        let found = results(&case);
        let usual = found["material"]["usual_sa_nm"].as_f64();
        assert_eq!(usual.map(|nm| (10.0 * nm).round() / 10.0), best_sa, "{key}");
        let limit = found["material"]["max_chip_thickness_um"].as_f64();
        assert_eq!(
            limit.map(|um| 1e3 * um),
            chip.filter(|&nm| nm > 0.0),
            "{key}"
        );
        let sheet = report(&case, "material", UnitSystem::Inch);
        assert!(sheet.warnings[0].message.contains("model-labelled"));
        assert!(sheet.groups[0].readouts.len() >= 3);
        for row in &sheet.groups[0].readouts {
            let has_source = row.basis == Basis::Reported && row.note.len() > 30;
            assert!(
                has_source || row.basis == Basis::RuleOfThumb,
                "{key} {}",
                row.label
            );
        }
    }
    assert_eq!(refusal(&turned("germanum", 1.0, json!({}))).0, "material");
}

#[test]
fn the_advice_leaves_room_for_the_material() {
    // Parabolic cusps have an Sa of f²/(18√3·R).
    let feed_for = |nm: f64| (1e-3 * nm * 18.0 * 3f64.sqrt() * 500.0).sqrt();
    for (target, marks, limit, verdict) in [
        (10.0, 75f64.sqrt() / 1.2, "finish", "ideal_only"),
        (5.6, 5.6 / 2.4, "material", "ideal_only"),
        (5.0, 5.0 / 2.4, "material", "may_miss"),
        (3.0, 5.0 / 2.4, "material", "may_miss"),
        (1.0, 1.0, "material", "may_miss"),
    ] {
        let case = turned("aluminium_6061", 1.0, json!({ "sa_nm": target }));
        let found = results(&case);
        assert_near(
            number(&found, "advice.feed_um_rev"),
            feed_for(marks),
            1e-3,
            "feed",
        );
        assert_eq!(found["advice"]["limited_by"], limit);
        assert_eq!(warns(&found, "gains next to nothing"), limit == "material");
        assert_eq!(
            results(&edited(&case, &found["advice"]["edits"]))["verdict"],
            verdict,
            "{target}"
        );
    }
    let in_sq = results(&turned("brass", 0.01, json!({ "sq_nm": 3.7 })));
    assert_eq!(in_sq["verdict"], "may_miss");
    let carbide = with(
        turned("aluminium_6061", 1.0, json!({ "sa_nm": 3 })),
        json!({ "tool.material": "carbide" }),
    );
    assert!(results(&carbide)["material"].get("usual_sa_nm").is_none());
}

#[test]
fn no_advice_breaks_a_limit_of_its_material() {
    let (turn, advised) = (std::cell::Cell::new(0), std::cell::Cell::new([0, 0]));
    for_wild_cases(51, |case| {
        let (key, best_sa, critical_nm) = KNOWN[turn.replace(turn.get() + 1) % KNOWN.len()];
        let plain = with(
            case.to_value(),
            json!({ "trials": null, "target": null, "limits": null, "material": key }),
        );
        let target = (3.0 * number(&results(&plain), "finish.sa_nm")).clamp(2.0, 1e6);
        let case = with(plain, json!({ "target.sa_nm": target }));
        let is_diamond = case["tool"]["material"]
            .as_str()
            .map_or(case["process"] != "micro_mill", |tool| tool == "diamond");
        let found = results(&case);
        assert_ne!(found["verdict"], "meets", "{case}");
        if found["advice"].get("feed_um_rev").is_none() {
            return assert!(found["advice"]["reason"].as_str().unwrap().len() > 20);
        }
        assert!(best_sa.is_some() || !is_diamond, "{case}");
        let after = results(&edited(&case, &found["advice"]["edits"]));
        assert!(
            critical_nm.is_none_or(|nm| 1e3 * thickest_chip(&after) <= 1.002 * nm),
            "{case}"
        );
        let floor = best_sa.filter(|_| is_diamond).unwrap_or(0.0);
        let usual = number(&after, "in_field.sa_nm").hypot(floor);
        assert!(usual <= 1.002 * target || floor > 0.87 * target, "{case}");
        assert_eq!(
            after["verdict"],
            if usual <= target {
                "ideal_only"
            } else {
                "may_miss"
            },
            "{case}"
        );
        let [all, brittle] = advised.get();
        advised.set([all + 1, brittle + i32::from(critical_nm.is_some())]);
    });
    assert!(
        advised.get()[0] >= 60 && advised.get()[1] >= 10,
        "{:?}",
        advised.get()
    );
}

#[test]
fn trials_win_over_the_material() {
    let fine = with(
        turned("aluminium_6061", 2.0, json!({ "sa_nm": 3 })),
        json!({ "trials": [{ "sa_nm": 1 }] }),
    );
    assert_eq!(results(&fine)["verdict"], "meets");

    let fast = |sa: f64| {
        with(
            turned("germanium", 2.0, json!({ "sa_nm": 8 })),
            json!({ "trials": [{ "sa_nm": sa }] }),
        )
    };
    let proven = results(&fast(2.0));
    assert_eq!(proven["verdict"], "meets");
    assert_near(
        number(&proven, "material.max_chip_thickness_um"),
        thickest_chip(&proven),
        1e-9,
        "limit",
    );
    assert_near(number(&proven, "advice.feed_um_rev"), 2.0, 1e-6, "feed");
    assert_eq!(
        number(&results(&fast(9.0)), "material.max_chip_thickness_um"),
        0.06
    );
    let limited = with(fast(2.0), json!({ "limits.max_chip_thickness_um": 0.1 }));
    assert_eq!(results(&limited)["verdict"], "misses");

    let unknown = results(&turned("zinc_selenide", 2.0, json!({ "sa_nm": 8 })));
    assert!(
        unknown["advice"]["reason"]
            .as_str()
            .unwrap()
            .contains("Max chip")
            && warns(&unknown, "toxic")
    );
    assert_eq!(
        results(&with(fast(2.0), json!({ "material": "zinc_selenide" })))["verdict"],
        "meets"
    );
    assert_eq!(
        results(&with(fast(2.0), json!({ "material": "steel" })))["verdict"],
        "may_miss"
    );
}

#[test]
fn trials_of_one_material_never_vouch_for_another() {
    let copper = with(
        turned("copper", 2.0, json!({ "sa_nm": 8 })),
        json!({ "trials": [{ "sa_nm": 2 }] }),
    );
    let germanium = library::with_material(&open(&copper), Some(Material::Germanium), true);
    let found = results(&germanium);
    assert!(found.get("expected").is_none() && warns(&found, "not counted"));
    assert_eq!(found["verdict"], "may_miss");
    assert!(
        report(&germanium, "trials", UnitSystem::Metric).tables[0].rows[1][0].contains("copper")
    );
    let back = library::with_material(&open(&germanium), Some(Material::Copper), false);
    assert_eq!(results(&back)["verdict"], "meets");
    let carbide = with(back, json!({ "tool.material": "carbide" }));
    assert_eq!(results(&carbide)["verdict"], "may_miss");

    let unnamed = with(
        copper,
        json!({ "material": null, "limits.max_chip_thickness_um": 5 }),
    );
    let named =
        |is_the_same| library::with_material(&open(&unnamed), Some(Material::Brass), is_the_same);
    assert_eq!(results(&named(true))["verdict"], "meets");
    assert_eq!(results(&named(false))["verdict"], "ideal_only");
    assert!(named(true).get("limits").is_some() && named(false).get("limits").is_none());

    // A saved set brings its own material, and one without a name is never taken for the job's.
    let empty = prepared(&turned("germanium", 2.0, json!({ "sa_nm": 8 })));
    assert_eq!(
        library::with_trials(&empty, &prepared(&named(true))).unwrap()["material"],
        "brass"
    );
    assert!(
        library::with_trials(&empty, &prepared(&unnamed))
            .unwrap()
            .get("material")
            .is_none()
    );
}

#[test]
fn an_outlier_keeps_its_place_behind_a_trial_of_another_material() {
    let mut trials = vec![json!({ "material": "brass", "sa_nm": 3 })];
    trials.extend([3.0, 3.1, 2.9, 3.0, 40.0].map(|sa| json!({ "sa_nm": sa })));
    let case = with(
        turned("copper", 2.0, json!({ "sa_nm": 8 })),
        json!({ "trials": trials }),
    );
    assert_eq!(results(&case)["expected"]["outliers"], json!([5]));
}

#[test]
fn the_optimiser_and_the_program_obey_the_material() {
    let case = with(
        crate::outlook::raster(20.0, 30.0),
        json!({ "material": "kdp", "target.sq_nm": 40 }),
    );
    let best = json!(cusplab::optimise(&open(&case)).unwrap().best);
    let after = results(&edited(&case, &best["edits"]));
    assert!(thickest_chip(&after) <= 0.125 && number(&best, "sq_nm") < 40.0);
    assert_eq!(after["verdict"], "ideal_only");
    let steel = with(case, json!({ "material": "steel" }));
    assert_eq!(
        cusplab::optimise(&open(&steel)).unwrap_err().field,
        "tool.material"
    );

    for (material, words) in [
        ("steel", "RUINS A DIAMOND"),
        ("germanium", "CRACK"),
        ("chalcogenide", "TOXIC"),
        ("brass", "MATERIAL: BRASS"),
    ] {
        let case = with(
            turned(material, 5.0, json!({})),
            json!({ "part.diameter_mm": 5 }),
        );
        assert!(
            program(&case, json!({})).unwrap().contains(words),
            "{material}"
        );
    }
}

#[test]
fn targets_and_trials_may_be_in_sq() {
    let plain = |target: Value, trials: Value| {
        with(
            lathe(0.5, Value::Null),
            json!({ "target": target, "trials": trials }),
        )
    };
    for key in ["sq_nm", "rq_nm"] {
        // Parabolic cusps of height h have an Sq of h·√(4/45).
        let found = results(&plain(json!({ key: 20 }), Value::Null));
        let feed = (8.0 * 500.0 * 0.02 / (4f64 / 45.0).sqrt()).sqrt();
        assert_near(number(&found, "advice.feed_um_rev"), feed, 1e-3, key);
        let verdict =
            |nm: f64| results(&plain(json!({ key: 20 }), json!([{ key: nm }])))["verdict"].clone();
        assert_eq!(
            [verdict(8.0), verdict(19.0), verdict(60.0)],
            ["meets", "may_miss", "misses"]
        );
    }
    // Each stands in for the other on the rough side.
    let from_sa = results(&plain(json!({ "sq_nm": 20 }), json!([{ "sa_nm": 17 }])));
    assert!(from_sa["verdict"] == "may_miss" && warns(&from_sa, "1.25 times"));
    let from_sq = results(&plain(json!({ "sa_nm": 20 }), json!([{ "sq_nm": 23.1 }])));
    assert!(from_sq["verdict"] == "may_miss" && warns(&from_sq, "divided by 1.15"));
    assert_eq!(
        refusal(&plain(json!({}), json!([{ "sa_nm": 5, "sq_nm": 4 }]))).0,
        "trials[0].sq_nm"
    );
    assert_eq!(
        refusal(&plain(json!({ "sa_nm": 5, "rq_nm": 5 }), Value::Null)).0,
        "target.rq_nm"
    );

    for (typed, nm) in [
        ("50 Å", 5.0),
        ("50\u{212b}", 5.0),
        ("50a", 5.0),
        ("0.2 µin", 5.08),
    ] {
        assert_eq!(
            parse_quantity(typed, Unit::Nm, UnitSystem::Metric, None),
            Ok(nm)
        );
    }
    for (name, key) in [
        ("Rq (Å)", "rq_nm"),
        ("Sq [angstrom]", "sq_nm"),
        ("RMS roughness (Å)", "sq_nm"),
    ] {
        let table = format!("feed (µm/rev),{name}\n5,42\n");
        let read = cusplab::outlook::table::read(
            table.as_bytes(),
            &prepared(&plain(json!({}), Value::Null)),
        );
        assert_eq!(read.unwrap().trials[0].0[key], 4.2, "{name}");
    }
}

#[test]
fn a_limit_in_the_wrong_unit_is_warned_of() {
    let limited = |material: &str, limits: Value| {
        let case = turned(material, 0.3, json!({ "rq_nm": 8 }));
        results(&with(case, json!({ "limits": limits })))
    };
    for material in ["germanium", "zinc_selenide"] {
        assert!(warns(
            &limited(material, json!({ "max_chip_thickness_um": 60 })),
            "Check its unit"
        ));
        assert!(warns(
            &limited(material, json!({ "crack_depth_um": 0.005 })),
            "Check its unit"
        ));
        let sound = json!({ "max_chip_thickness_um": 0.06, "crack_depth_um": 5 });
        assert!(!warns(&limited(material, sound), "Your "));
    }
    let own = limited("silicon", json!({ "max_chip_thickness_um": 1.2 }));
    assert!(warns(&own, "Your value is used") && own["verdict"] == "ideal_only");
}

#[test]
fn a_trial_that_cracked_is_named() {
    let tried = |feed: f64, rq_nm: f64| {
        let case = turned("germanium", feed, json!({ "rq_nm": 5 }));
        results(&with(case, json!({ "trials": [{ "rq_nm": rq_nm }] })))
    };
    assert!(warns(&tried(4.0, 40.0), "Trial 1 probably cracked"));
    assert!(!warns(&tried(4.0, 6.0), "cracked") && !warns(&tried(0.2, 40.0), "cracked"));
}
