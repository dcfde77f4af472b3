use crate::support::*;
use serde_json::Value;

#[test]
fn reference_cases() {
    let file: Value =
        serde_json::from_str(include_str!("../fixtures/reference-cases.json")).unwrap();
    let cases = file["cases"].as_array().unwrap();
    assert_eq!(cases.len(), 30);
    for reference in cases {
        let results = results(&reference["case"]);
        for (path, expected) in reference["expect"].as_object().unwrap() {
            let [value, tolerance] = [0, 1].map(|i| expected[i].as_f64().unwrap());
            let (actual, what) = (
                number(&results, path),
                format!("{} {path}", reference["name"]),
            );
            println!("{what}: {:+.4} %", 100.0 * (actual / value - 1.0));
            assert_near(actual, value, tolerance, &what);
        }
    }
}

/// An expectation is a value with its tolerance, a least and a greatest value, or a list of words.
fn check(job: &Value) {
    let results = results(&job["case"]);
    for (path, expected) in job["expect"].as_object().unwrap() {
        let what = format!("{} {path}", job["name"]);
        match (expected["one_of"].as_array(), expected["max"].as_f64()) {
            (Some(allowed), _) => assert!(
                allowed.contains(&results[path]),
                "{what}: {}",
                results[path]
            ),
            (_, Some(most)) => {
                let least = expected["min"].as_f64().unwrap_or(f64::MIN);
                assert!((least..=most).contains(&number(&results, path)), "{what}");
            }
            _ => assert_near(
                number(&results, path),
                number(expected, "0"),
                number(expected, "1"),
                &what,
            ),
        }
    }
}

#[test]
fn job_cases() {
    let file: Value = serde_json::from_str(include_str!("../fixtures/job-cases.json")).unwrap();
    let cases = file["cases"].as_array().unwrap();
    assert_eq!(cases.len(), 25);
    cases.iter().for_each(check);
}

#[test]
fn shop_cases_of_materials_and_false_passes() {
    let file: Value = serde_json::from_str(include_str!("../fixtures/shop-cases.json")).unwrap();
    let is_ours = |case: &&Value| case["group"] == "materials" || case["group"] == "false passes";
    let cases = file["cases"].as_array().unwrap().iter().filter(is_ours);
    // The case about the shift states a fault in words, and `false_passes.rs` holds it to that.
    let stated: Vec<_> = cases.filter(|case| case["expect"].is_object()).collect();
    assert_eq!(stated.len(), 10);
    stated.into_iter().for_each(check);
}

#[test]
fn shop_cases_of_parts() {
    let file: Value = serde_json::from_str(include_str!("../fixtures/shop-cases.json")).unwrap();
    let cases = file["cases"].as_array().unwrap().iter();
    let parts: Vec<_> = cases.filter(|case| case["group"] == "parts").collect();
    assert_eq!(parts.len(), 3);
    parts.into_iter().for_each(check);
}
