use crate::support::*;
use cusplab::input::FieldKind;
use cusplab::library::{Library, trials_apart, with_tool, with_trials};
use serde_json::{Value, json};

fn read_bytes(bytes: &[u8], name: &str) -> cusplab::Result<Library> {
    let parse = |text: &str| serde_json::from_str(text).map_err(|cause| cause.to_string().into());
    Ok(Library::read(bytes, name, parse)?)
}

fn read(value: Value) -> cusplab::Result<Library> {
    read_bytes(value.to_string().as_bytes(), "file")
}

fn of(name: &str, case: Value) -> Library {
    read(json!({ "cases": [{ "name": name, "case": case }] })).unwrap()
}

#[test]
fn an_import_never_replaces_and_never_doubles() {
    let library = of("Mirror", zhang()).merged(of("Mirror", wang()));
    let names: Vec<_> = library.cases.iter().map(|entry| &entry.name).collect();
    assert_eq!(names, ["Mirror", "Mirror (2)"]);
    assert_eq!(library.cases[0].case, zhang());
    assert_eq!(library.clone().merged(of("Mirror", wang())), library);
}

#[test]
fn a_single_case_opens_however_an_editor_saved_it() {
    let text = format!("\u{feff}{:#}", zhang()).replace('\n', "\r\n");
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        assert_eq!(read_bytes(bytes, "Flat").unwrap(), of("Flat", zhang()));
    }
}

#[test]
fn names_in_an_old_code_page_are_refused_rather_than_garbled() {
    let [before, after] = [
        r#"{"cases":[{"name":""#.into(),
        format!(r#"","case":{}}}]}}"#, zhang()),
    ];
    let cyrillic = [before.as_bytes(), b"\xd0\xe5\xe7\xe5\xf6", after.as_bytes()].concat();
    let error = read_bytes(&cyrillic, "file").unwrap_err();
    assert!(error.message.contains("UTF-8"), "{}", error.message);
}

#[test]
fn a_count_may_have_a_decimal_point() {
    let preset = include_str!("../../src/view/micro_mill/presets/shi-a.json");
    let mill = |flutes| {
        with(
            serde_json::from_str(preset).unwrap(),
            json!({ "tool.flutes": flutes }),
        )
    };
    assert_eq!(open(&mill(json!(2.0))), open(&mill(json!(2))));
}

#[test]
fn a_fault_names_its_entry_and_a_newer_file_says_so() {
    let entry = |changes| json!({ "tools": [{ "name": "T1", "case": with(zhang(), changes) }] });
    let many = vec![json!({ "name": "a", "case": zhang() }); 1001];
    for (library, field, words) in [
        (json!({ "version": 3, "machines": [] }), "version", "newer"),
        (entry(json!({ "version": 2 })), "version", "newer"),
        (entry(json!({ "cut.step_um": 0 })), "cut.step_um", "“T1”"),
        (json!({ "case": [] }), "library", "Unknown key case"),
        (
            json!({ "cases": [{ "case": zhang() }] }),
            "cases[0]",
            "name",
        ),
        (json!({ "cases": many }), "cases", "limit"),
    ] {
        let error = read(library).unwrap_err();
        assert_eq!(error.field, field);
        assert!(error.message.contains(words), "{}", error.message);
    }
}

#[test]
fn a_worn_tool_keeps_its_land_in_another_cut() {
    let worn = with(zhang(), json!({ "flank_wear.entry_width_um": 79.48 }));
    let fitted = with_tool(&open(&wang()), &prepared(&worn)).unwrap();
    assert_eq!(fitted["cut"], open(&wang()).to_value()["cut"]);
    for key in ["wear.land_width_um", "wear.worn_nose_radius_um"] {
        let [before, after] = [&worn, &fitted].map(|case| number(&results(case), key));
        assert_near(after, before, 1e-6, key);
    }
    let fresh = with_tool(&open(&worn), &prepared(&wang())).unwrap();
    assert_eq!(results(&fresh).get("wear"), None);
}

#[test]
fn saved_trials_and_limits_go_into_another_cut_unchanged() {
    let saved = with(
        zhang(),
        json!({ "trials": [{ "sa_nm": 40 }], "limits.max_chip_thickness_um": 3 }),
    );
    let library = read(
        json!({ "version": 2, "trial_sets": [{ "name": "Brass on the 705", "case": saved }] }),
    )
    .unwrap();
    assert_eq!(read(json!(library)).unwrap(), library);
    let loaded = with_trials(&prepared(&wang()), &prepared(&library.trial_sets[0].case)).unwrap();
    assert_eq!(
        (&loaded["cut"], &loaded["limits"]),
        (
            &open(&wang()).to_value()["cut"],
            &open(&saved).to_value()["limits"]
        )
    );
    assert_eq!(loaded["trials"][0]["cut"], open(&zhang()).to_value()["cut"]);
    assert_eq!(
        with_trials(&prepared(&crate::outlook::mirror(5.0)), &prepared(&saved))
            .unwrap_err()
            .field,
        "process"
    );
}

#[test]
fn loading_a_set_keeps_every_trial_of_the_case_and_doubles_none() {
    let measured = |case: Value, sa: &[f64]| {
        let trials: Vec<_> = sa.iter().map(|sa| json!({ "ra_nm": sa })).collect();
        prepared(&with(case, json!({ "trials": trials })))
    };
    let (own, set) = (
        measured(zhang(), &[40.0, 41.0]),
        measured(zhang(), &[41.0, 41.0, 50.0]),
    );
    let loaded = with_trials(&own, &set).unwrap();
    let listed = loaded["trials"].as_array().unwrap().iter();
    let listed: Vec<_> = listed.map(|trial| number(trial, "ra_nm")).collect();
    assert_eq!(listed, [40.0, 41.0, 41.0, 50.0]);
    assert_eq!(with_trials(&prepared(&loaded), &set).unwrap(), loaded);
    assert_eq!(trials_apart(&own, &set).len(), 1);
    assert_eq!(
        trials_apart(&own, &measured(wang(), &[40.0, 41.0])).len(),
        2
    );
    let refusal = with_trials(&measured(zhang(), &[7.0; 499]), &set).unwrap_err();
    assert_eq!(refusal.field, "trials");
}

#[test]
fn a_trial_in_full_keeps_its_ideal_finish_and_refuses_no_edit_of_its_case() {
    let mut tried = 0;
    for description in cusplab::view::DESCRIPTIONS {
        for preset in description.presets {
            let bare = with(
                serde_json::from_str(preset.json).unwrap(),
                json!({ "trials": null }),
            );
            let sparse = with(bare.clone(), json!({ "trials": [{ "sa_nm": 9 }] }));
            let trials = json!({ "trials": open(&sparse).trials_in_full() });
            let ideal = |case: &Value| {
                let trial = prepared(case).trials[0].case.prepare().unwrap();
                format!("{:?}", trial.process().present_cut().ideal_finish())
            };
            let before = ideal(&sparse);
            for field in description.fields {
                let FieldKind::Number(range) = field.kind else {
                    continue;
                };
                if field.path.contains('[') {
                    continue;
                }
                let given = field
                    .path
                    .split('.')
                    .fold(&bare, |node, key| &node[key])
                    .as_f64();
                let value = given.map_or(range.usual.1, |value| 1.1 * value);
                let edited = with(bare.clone(), json!({ field.path: value }));
                if cusplab::Case::from_value(&edited).is_ok() {
                    let after = ideal(&with(edited, trials.clone()));
                    assert_eq!(after, before, "{}: {}", preset.label, field.path);
                    tried += 1;
                }
            }
        }
    }
    assert!(tried > 400, "{tried}");
}

#[test]
fn every_stored_version_opens_whole() {
    for name in ["library-v1", "library-v2"] {
        let (stored, opened) = (stored(name), json!(read(stored(name)).unwrap()));
        for (key, list) in stored
            .as_object()
            .unwrap()
            .iter()
            .filter(|(key, _)| *key != "version")
        {
            assert_eq!(&opened[key], list, "{name}");
        }
    }
}
