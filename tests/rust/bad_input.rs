use crate::support::*;
use cusplab::{Case, Grid, simulate};
use proptest::prelude::*;
use serde_json::{Value, json};

#[test]
fn every_number_field_refuses_nonsense_by_name() {
    for description in Case::DESCRIPTIONS {
        let case: Value = serde_json::from_str(description.presets[0].json).unwrap();
        for field in description.fields.iter().filter(|f| !f.path.contains('[')) {
            for bad in [
                json!(-1e9),
                json!(1e300),
                json!("fast"),
                json!([1]),
                json!({}),
            ] {
                let (path, message) = refusal(&with(case.clone(), json!({ field.path: bad })));
                assert_eq!(path, field.path);
                assert!(message.contains(field.label), "{message}");
            }
        }
    }
}

#[test]
fn errors_name_the_field_and_the_cause() {
    for (changes, field, words) in [
        (json!({ "cut.step_um": 0 }), "cut.step_um", "not 0"),
        (
            json!({ "cut.depth_um": 700 }),
            "cut.depth_um",
            "nose radius",
        ),
        (
            json!({ "tool.nose_radius_mm": 30 }),
            "tool.nose_radius_mm",
            "swing",
        ),
        (
            json!({ "cut.dept_um": 3 }),
            "cut.dept_um",
            "Did you mean cut.depth_um?",
        ),
        (json!({ "colour": 3 }), "colour", "Unknown key"),
        (json!({ "cut.depth_um": null }), "cut.depth_um", "missing"),
        (json!({ "tool": null }), "tool", "missing"),
        (json!({ "tool": [0.6, 28] }), "tool", "object"),
        (
            json!({ "cut.feed_mm_min": null }),
            "cut.feed_mm_min",
            "missing",
        ),
        (
            json!({ "cut.feed_um_rev": 40 }),
            "cut.feed_um_rev",
            "not both",
        ),
        (json!({ "cut.spindle_rpm": 1 }), "cut.feed_mm_min", "µm/rev"),
        (
            json!({ "target": { "sa_nm": 5, "sz_nm": 9 } }),
            "target.sz_nm",
            "not both",
        ),
        (
            json!({ "cut.strategy": "vertical", "cut.step_um": 0.01 }),
            "cut.step_um",
            "limit",
        ),
        (json!({ "process": "grinding" }), "process", "fly_cut"),
        (json!({ "process": null }), "process", "missing"),
        (json!({ "version": 2 }), "version", "newer"),
        (json!({ "version": "1" }), "version", "whole number"),
    ] {
        let (path, message) = refusal(&with(zhang(), changes));
        assert_eq!(path, field);
        assert!(message.contains(words), "{message}");
    }
    assert_eq!(Case::from_json("{\"process\":").unwrap_err().field, "case");
}

#[test]
fn a_case_changed_in_rust_is_checked_again() {
    let Case::FlyCut(mut cut) = open(&zhang()) else {
        unreachable!()
    };
    cut.cut.step_um = f64::NAN;
    assert_eq!(
        cusplab::calculate(&Case::FlyCut(cut)).unwrap_err().field,
        "cut.step_um"
    );
}

#[test]
fn grids_past_the_limit_are_refused() {
    for (grid, field) in [
        (Grid::new(100_000, 100_000, 1.0, 1.0), "nx"),
        (Grid::new(10, 0, 1.0, 1.0), "ny"),
        (Grid::new(10, 10, f64::NAN, 1.0), "dx_um"),
        (Grid::new(10, 10, 1.0, -1.0), "dy_um"),
    ] {
        assert_eq!(simulate(&open(&zhang()), &grid).unwrap_err().field, field);
    }
}

/// A process's first preset with its main inputs anywhere in their ranges, ends included.
pub fn wild_case() -> impl Strategy<Value = Value> {
    let places = prop::collection::vec(-0.15..1.15f64, 16);
    (any::<prop::sample::Index>(), places).prop_map(|(pick, places)| {
        let description = pick.get(Case::DESCRIPTIONS);
        let preset =
            &description.presets[(places[15].abs() * 1e6) as usize % description.presets.len()];
        let mut case: Value = serde_json::from_str(preset.json).unwrap();
        let wildness = if description.key == "fly_cut" {
            1.0
        } else {
            0.35
        };
        let paths = description
            .main
            .iter()
            .chain(description.more)
            .map(|control| control[0]);
        for (path, place) in paths.zip(places) {
            let range = description
                .fields
                .iter()
                .find(|f| f.path == path)
                .unwrap()
                .range();
            let value = match range.min > 0.0 {
                true => range.min * (range.max / range.min).powf(place),
                false => range.min + (range.max - range.min) * place,
            };
            // Ranges are so wide that with every input wild, few cases would fit together.
            if range.max > range.min && (1e3 * place).fract().abs() < wildness {
                let value = value.clamp(range.min, range.max);
                case = with(
                    case,
                    json!({ path: if range.whole { value.round() } else { value } }),
                );
            }
        }
        case
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_case_gives_finite_results_or_names_a_field(case in wild_case()) {
        match Case::from_value(&case).and_then(|case| cusplab::calculate(&case)) {
            Err(error) => assert!(error.field.contains('.'), "{error}"),
            Ok(results) => {
                let finish = results.finish();
                assert!(all_finite(&json!(results)));
                assert!(finish.sa_nm <= finish.sq_nm * 1.001 && finish.sq_nm <= finish.sz_nm, "{finish:?}");
                let map = simulate(&open(&case), &Grid::new(8, 8, 3.0, 3.0)).unwrap();
                assert!(map.z_um.iter().all(|z| z.is_finite()));
            }
        }
    }
}
