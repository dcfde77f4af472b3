use crate::support::*;
use cusplab::units::UnitSystem;
use cusplab::view::common::{Description, FigureRequest};
use cusplab::{Case, Grid, simulate, view};
use proptest::prelude::*;
use proptest::test_runner::{Config, TestRunner};
use serde_json::{Value, json};

#[test]
fn every_number_field_refuses_nonsense_by_name() {
    for description in view::DESCRIPTIONS {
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
            "can calculate only",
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

fn wild_inputs(process: &str) -> &'static str {
    match process {
        "fly_cut" => {
            "cut.strategy cut.feed_mm_min cut.step_um cut.depth_um cut.spindle_rpm
            tool.nose_radius_mm shift_ratio target.sa_nm part.diameter_mm tool.swing_radius_mm
            tool.rake_deg tool.clearance_deg"
        }
        "face_cut" => {
            "cut.feed_mm_min cut.depth_um cut.spindle_rpm tool.nose_radius_mm
            tool.swing_radius_mm part.length_mm part.width_mm target.sa_nm head_tilt_urad
            part.flatness_nm tool.edge_radius_um tool.rake_deg"
        }
        "turning" => {
            "cut.feed_mm_min cut.depth_um cut.spindle_rpm part.diameter_mm
            tool.nose_radius_mm tool.edge_radius_um target.sa_nm cut.diameter_mm sharpness.wanted
            sharpness.rubbing_below sharpness.shearing_from tool.rake_deg vibration.amplitude_nm
            vibration.frequency_hz optics.wavelength_nm"
        }
        _ => {
            "cut.feed_mm_min cut.spindle_rpm cut.width_um tool.diameter_mm tool.corner_radius_um
            tool.flutes tool.runout_um target.sa_nm cut.depth_um tool.edge_radius_um
            limits.max_feed_um_tooth tool.dish_deg friction tool.tip_radius_um
            tool.minor_edge_radius_um tool.major_edge_radius_um"
        }
    }
}

/// One of a process's presets with its inputs anywhere in their ranges, ends included.
fn wild_case(description: &'static Description) -> impl Strategy<Value = Value> {
    prop::collection::vec(-0.15..1.15f64, 16).prop_map(move |places| {
        let preset =
            &description.presets[(places[15].abs() * 1e6) as usize % description.presets.len()];
        let mut case: Value = serde_json::from_str(preset.json).unwrap();
        let wildness = if description.key == "fly_cut" {
            1.0
        } else {
            0.35
        };
        for (path, place) in wild_inputs(description.key).split_whitespace().zip(places) {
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

/// Runs `check` on `count` valid wild cases of each process. A refusal counts for nothing: it must
/// name a field and read well in inch, and too many of them fail the test.
pub fn for_wild_cases(count: u32, check: impl Fn(&Case)) {
    for description in view::DESCRIPTIONS {
        let config = seeded(count);
        let mut runner = TestRunner::new(Config {
            max_global_rejects: 4 * config.cases,
            ..config
        });
        let outcome = runner.run(
            &wild_case(description),
            |case| match cusplab::PreparedCase::read(&case, &Default::default()) {
                Ok(case) => {
                    check(&case.given);
                    Ok(())
                }
                Err(problem) => {
                    assert!(problem.field.contains('.'), "{problem:?}");
                    assert_in_inch(&problem.message.render(UnitSystem::Inch));
                    Err(TestCaseError::reject("refused"))
                }
            },
        );
        outcome.unwrap();
    }
}

/// No metric length, and no number that is long only because it was converted.
#[track_caller]
fn assert_in_inch(message: &str) {
    let words: Vec<&str> = message
        .split([' ', '\u{a0}', '(', ')', '/', ','])
        .map(|word| word.trim_end_matches(['.', '²']))
        .collect();
    assert!(
        !words.iter().any(|word| ["nm", "µm", "mm"].contains(word)),
        "{message}"
    );
    for pair in words
        .windows(2)
        .filter(|pair| ["µin", "thou", "in"].contains(&pair[1]))
    {
        let digits = pair[0]
            .replace(['.', '-'], "")
            .trim_start_matches('0')
            .len();
        assert!(
            digits <= 4 || !pair[0].contains('.') || pair[0].contains('e'),
            "{message}"
        );
    }
}

#[test]
fn any_case_gives_finite_results_or_names_a_field() {
    for_wild_cases(100, |case| {
        let results = cusplab::calculate(case).unwrap();
        let finish = results.finish();
        assert!(all_finite(&json!(results)));
        assert!(
            finish.sa_nm <= finish.sq_nm * 1.001 && finish.sq_nm <= finish.sz_nm,
            "{finish:?}"
        );
        let map = simulate(case, &Grid::new(8, 8, 3.0, 3.0)).unwrap();
        assert!(map.z_um.iter().all(|z| z.is_finite()));
        let report = view::report(
            &case.prepare().unwrap(),
            named("headline"),
            UnitSystem::Inch,
        )
        .unwrap();
        assert_eq!(report.warnings.len(), results.warnings().len());
        report
            .warnings
            .iter()
            .for_each(|warning| assert_in_inch(&warning.message));
    });
}

#[test]
fn a_report_or_a_picture_that_a_process_lacks_is_an_error() {
    let case = open(&zhang());
    let refused = view::report(&case.prepare().unwrap(), named("tip"), UnitSystem::Metric);
    assert_eq!(refused.unwrap_err().field, "topic");
    let request = FigureRequest {
        name: named("teeth"),
        ..Default::default()
    };
    assert_eq!(
        view::figure(&case.prepare().unwrap(), &request)
            .unwrap_err()
            .field,
        "name"
    );
    assert!(
        serde_json::from_value::<FigureRequest>(json!({ "name": "tooth", "units": "inch" }))
            .is_err()
    );
}

#[test]
fn the_fields_say_which_changes_move_the_cut() {
    let schema = open(&zhang()).schema();
    let moving = [
        "cut.step_um",
        "cut.strategy",
        "cut",
        "shift_ratio",
        "path",
        "path.ramp_ms",
    ];
    assert!(moving.iter().all(|path| schema.moves_cut(path)));
    let others = ["target.sa_nm", "flank_wear.probe.step_um", "machine", "pat"];
    assert!(!others.iter().any(|path| schema.moves_cut(path)));
}
