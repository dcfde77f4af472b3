use cusplab::units::UnitSystem;
use cusplab::view::common::Report;
use cusplab::{Case, PreparedCase, view};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases: std::env::var("PROPTEST_CASES").map_or(cases, |n| n.parse().unwrap()),
        rng_seed: RngSeed::Fixed(2016),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64, what: &str) {
    let error = (actual - expected).abs() / expected.abs();
    assert!(
        error <= tolerance || actual == expected,
        "{what}: {actual} against {expected}, off by {:.4} %",
        100.0 * error
    );
}

pub fn zhang() -> Value {
    json!({
        "process": "fly_cut",
        "tool": { "nose_radius_mm": 0.631, "swing_radius_mm": 28.35, "rake_deg": -2.5, "clearance_deg": 15 },
        "cut": { "strategy": "horizontal", "spindle_rpm": 4500, "feed_mm_min": 200, "step_um": 25, "depth_um": 30 }
    })
}

pub fn wang() -> Value {
    json!({
        "process": "fly_cut",
        "tool": { "nose_radius_mm": 1.8, "swing_radius_mm": 27.07 },
        "cut": { "strategy": "vertical", "spindle_rpm": 2000, "feed_mm_min": 300, "step_um": 40, "depth_um": 5 }
    })
}

/// `case` with these dotted paths set. Null takes a key out.
pub fn with(mut case: Value, changes: Value) -> Value {
    for (path, value) in changes.as_object().unwrap() {
        let mut keys: Vec<&str> = path
            .split(['.', '[', ']'])
            .filter(|key| !key.is_empty())
            .collect();
        let last = keys.pop().unwrap();
        fn child<'a>(node: &'a mut Value, key: &str) -> &'a mut Value {
            match key.parse::<usize>() {
                Ok(index) => &mut node[index],
                Err(_) => &mut node[key],
            }
        }
        let parent = keys.into_iter().fold(&mut case, child);
        match value {
            Value::Null => drop(parent.as_object_mut().unwrap().remove(last)),
            _ => *child(parent, last) = value.clone(),
        }
    }
    case
}

#[track_caller]
pub fn open(case: &Value) -> Case {
    Case::from_value(case).unwrap()
}

/// The case as the views take it.
#[track_caller]
pub fn prepared(case: &Value) -> PreparedCase {
    PreparedCase::read(case, &Default::default()).unwrap()
}

#[track_caller]
pub fn results(case: &Value) -> Value {
    json!(cusplab::calculate(&open(case)).unwrap())
}

#[track_caller]
pub fn number(results: &Value, path: &str) -> f64 {
    let value = results.pointer(&format!("/{}", path.replace('.', "/")));
    (value.and_then(Value::as_f64)).unwrap_or_else(|| panic!("no number at {path}"))
}

/// serde_json writes NaN and infinity as null.
pub fn all_finite(value: &Value) -> bool {
    match value {
        Value::Null => false,
        Value::Array(items) => items.iter().all(all_finite),
        Value::Object(entries) => entries.values().all(all_finite),
        _ => true,
    }
}

/// The field and message of the error that `case` gets.
#[track_caller]
pub fn refusal(case: &Value) -> (String, String) {
    let results = Case::from_value(case).and_then(|case| cusplab::calculate(&case));
    let error = results.map(drop).expect_err(&case.to_string());
    (error.field, error.message)
}

/// A file of `tests/fixtures/stored`.
pub fn stored(name: &str) -> Value {
    let folder = env!("CARGO_MANIFEST_DIR");
    let bytes = std::fs::read(format!("{folder}/tests/fixtures/stored/{name}.json")).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

/// A topic, a plot or a variant, by the name that the page uses.
#[track_caller]
pub fn named<T: serde::de::DeserializeOwned>(name: &str) -> T {
    serde_json::from_value(json!(name)).unwrap()
}

#[track_caller]
pub fn report(case: &Value, topic: &str, units: UnitSystem) -> Report {
    view::report(&prepared(case), named(topic), units).unwrap()
}

/// `case` after a list of `{ path, value }`.
pub fn edited(case: &Value, edits: &Value) -> Value {
    let apply = |case: Value, edit: &Value| {
        with(
            case,
            json!({ edit["path"].as_str().unwrap(): edit["value"] }),
        )
    };
    edits.as_array().unwrap().iter().fold(case.clone(), apply)
}

/// The case's own program, or why it is refused.
pub fn program(case: &Value, options: Value) -> cusplab::Result<String> {
    cusplab::nc_program(&open(case), &cusplab::NcOptions::from_value(&options)?)
}

pub fn dry_run(text: &str, case: &Value, options: Value) -> cusplab::Result<cusplab::DryRun> {
    cusplab::dry_run(
        text,
        &open(case),
        &cusplab::DryRunOptions::from_value(&options)?,
    )
}

/// A turning case with a round nose and this part, which may be null.
pub fn lathe(nose_radius_mm: f64, part: Value) -> Value {
    let mut case = json!({
        "process": "turning",
        "tool": { "nose_radius_mm": nose_radius_mm },
        "cut": { "spindle_rpm": 2000, "feed_um_rev": 10, "depth_um": 5 }
    });
    if !part.is_null() {
        case["part"] = part;
    }
    case
}

/// What the page sends for a cut that measured this Sa.
pub fn measured_sa(nm: f64) -> cusplab::Trial {
    serde_json::from_value(json!({ "sa_nm": nm })).unwrap()
}

/// The case of `tests/fixtures/shop-cases.json` that has this name.
#[track_caller]
pub fn shop_case(name: &str) -> Value {
    let file: Value = serde_json::from_str(include_str!("../fixtures/shop-cases.json")).unwrap();
    let mut cases = file["cases"].as_array().unwrap().iter();
    cases.find(|case| case["name"] == name).unwrap()["case"].clone()
}
