//! Other people's instrument files, which stay outside the project. `cargo xtask test` runs these
//! where the files are found, and elsewhere they show as ignored.

use crate::support::*;
use crate::texture::options;
use cusplab::measured::Diagnosis;
use cusplab::{ReadOptions, read_surface, texture};
use serde_json::{Value, json};
use std::path::Path;

/// From the folder that `CUSPLAB_SAMPLES` names, or else `../shared/samples`.
fn sample(name: &str) -> Vec<u8> {
    let folder = std::env::var("CUSPLAB_SAMPLES").unwrap_or("../shared/samples".into());
    std::fs::read(Path::new(&folder).join(name)).expect(name)
}

#[test]
#[ignore = "needs the sample files"]
fn every_sample_has_its_expected_values() {
    let list = sample("expected.json");
    let samples: Vec<Value> = serde_json::from_slice(&list).unwrap();
    assert!(samples.len() >= 25);
    for expected in samples {
        let name = expected["file"].as_str().unwrap();
        let (bytes, has_unit) = (sample(name), !expected["sa_nm"].is_null());
        let plainly = read_surface(&bytes, &ReadOptions::default());
        assert!(has_unit || plainly.is_err(), "{name}: a unit was guessed");
        let given = match plainly.map(drop).map_err(|error| error.field) {
            Err(field) if field == "layout" => {
                json!({ "unit": "nm", "dx_um": 1, "layout": "matrix" })
            }
            Err(_) if !has_unit || expected["dx_um"].is_null() => {
                json!({ "unit": "nm", "dx_um": 1 })
            }
            _ => json!({}),
        };
        let map = read_surface(&bytes, &ReadOptions::from_value(&given).unwrap())
            .expect(name)
            .map;
        let found = json!(texture(map.clone(), &Default::default()).unwrap());
        assert_eq!(
            [json!(map.nx), json!(map.ny), found["missing"].clone()],
            ["nx", "ny", "missing"].map(|key| expected[key].clone()),
            "{name}"
        );
        for (key, spacing) in [("dx_um", map.dx_um), ("dy_um", map.dy_um)] {
            assert_near(
                spacing,
                expected[key].as_f64().unwrap_or(spacing),
                1e-3,
                name,
            );
        }
        for key in ["sa", "sq", "sz"] {
            let wanted = expected[format!("{key}_nm")]
                .as_f64()
                .or(expected["raw"][key].as_f64())
                .unwrap();
            let found = number(&found, &format!("{key}_nm"));
            assert!(
                (found - wanted).abs() <= 1e-3 * wanted + 1e-9,
                "{name} {key}: {found} against {wanted}"
            );
        }
    }
}

#[test]
#[ignore = "needs the sample files"]
fn the_dektak_file_gives_its_instruments_results() {
    let bytes = sample("dektak-1.csv");
    let map = read_surface(&bytes, &ReadOptions::default()).unwrap().map;
    let found = texture(
        map,
        &options(json!({ "level": "plane", "crop": { "x0_um": 468, "x1_um": 733 } })),
    )
    .unwrap();
    for (found, printed) in [
        (found.ra_nm, 5.25),
        (found.rq_nm, 11.43),
        (found.ssk.unwrap(), 6.96),
    ] {
        assert!((found - printed).abs() < 0.01, "{found} against {printed}");
    }
}

#[test]
#[ignore = "needs the sample files"]
fn the_pitch_of_real_grooves_is_found_whatever_the_case() {
    let bytes = sample("x3p-2.x3p");
    let map = read_surface(&bytes, &ReadOptions::default()).unwrap().map;
    for case in [zhang(), wang()] {
        let found = Diagnosis::of(
            &map,
            &prepared(&case),
            &options(json!({ "level": "plane" })),
            &mut |_| (),
        )
        .unwrap();
        assert_near(found.estimates.pitch.found.unwrap(), 9.2, 0.01, "pitch");
    }
}
