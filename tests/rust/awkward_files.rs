//! Exports that are easy to misread, with their right values. They stay outside the project.
//! `cargo xtask test` runs this where they are found, and elsewhere it shows as ignored.

use cusplab::{HeightMap, ReadOptions, read_surface};
use serde_json::{Value, json};
use std::path::Path;

/// From the folder that `CUSPLAB_FILES` names, or else `../shared/files`.
fn file(name: &str) -> Vec<u8> {
    let folder = std::env::var("CUSPLAB_FILES").unwrap_or("../shared/files".into());
    std::fs::read(Path::new(&folder).join(name)).expect(name)
}

/// Gives an answer only when it is asked for, as a user would.
pub fn answered(bytes: &[u8], answers: &Value) -> Result<HeightMap, String> {
    let mut given = json!({});
    loop {
        let options = ReadOptions::from_value(&given).map_err(|error| error.message)?;
        let error = match read_surface(bytes, &options) {
            Ok(reading) => return Ok(reading.map),
            Err(error) => error,
        };
        match (given.get(&error.field), answers.get(&error.field)) {
            (None, Some(answer)) => given[&error.field] = answer.clone(),
            _ => return Err(format!("given {given}, {}: {error}", error.field)),
        }
    }
}

pub fn compare(map: &HeightMap, right: &Value) -> Result<(), String> {
    let count = map.heights().count();
    let mean = map.heights().sum::<f64>() / count as f64;
    let squares: f64 = map.heights().map(|z| (z - mean).powi(2)).sum();
    let found = [
        ("nx", map.nx as f64, 0.0),
        ("ny", map.ny as f64, 0.0),
        ("missing", (map.z_um.len() - count) as f64, 0.0),
        ("dx_um", map.dx_um, 1e-3),
        ("dy_um", map.dy_um, 1e-3),
        ("sq_nm", 1e3 * (squares / count as f64).sqrt(), 1e-3),
    ];
    for (key, found, tolerance) in found {
        let right = right[key].as_f64().unwrap_or(found);
        if (found - right).abs() > tolerance * right {
            return Err(format!("{key} is {found}, not {right}"));
        }
    }
    Ok(())
}

#[test]
#[ignore = "needs the awkward files"]
fn every_surface_reads_right_after_the_questions_that_it_asks() {
    let mut entries: Vec<Value> = serde_json::from_slice(&file("index.json")).unwrap();
    entries.retain(|entry| entry["right"].get("sq_nm").is_some());
    assert!(entries.len() >= 30);
    let failure = |entry: &Value| {
        let name = entry["file"].as_str().unwrap();
        let outcome =
            answered(&file(name), &entry["answers"]).and_then(|map| compare(&map, &entry["right"]));
        outcome.err().map(|cause| format!("{name}: {cause}"))
    };
    let failures: Vec<_> = entries.iter().filter_map(failure).collect();
    assert!(
        failures.is_empty(),
        "{} of {}:\n{}",
        failures.len(),
        entries.len(),
        failures.join("\n")
    );
}

#[test]
#[ignore = "needs the awkward files"]
fn a_force_record_of_two_cycles_reads_as_one() {
    use cusplab::turning::forces::Record;

    let bytes = file("dynoware-cycles.txt");
    let forces = Record::read(&bytes)
        .unwrap()
        .forces(&Default::default())
        .unwrap();
    crate::support::assert_near(forces.means[0], 0.8, 0.01, "tangential force");
    crate::support::assert_near(forces.means[1], 0.4, 0.01, "thrust");
    let report = cusplab::view::turning::forces::study(&forces, Default::default()).report;
    assert!(
        json!(report).to_string().contains("\"750"),
        "{}",
        json!(report)
    );
}
