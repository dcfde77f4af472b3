//! The rules that the page follows while a case is edited, on valid cases and on drafts that are not.

use crate::support::*;
use cusplab::draft::DraftEdit;
use cusplab::draft::correction::{ProfileOrigin, outdated_correction};
use cusplab::draft::drawing::{Side, as_drawn, facing, side_after, side_of, tidying};
use cusplab::draft::edge_kind::EdgeKind;
use cusplab::draft::fly_cut::{grooves_run_along_feed, new_ridge, reshaping, search_premises};
use cusplab::fly_cut::FractureShape;
use cusplab::units::UnitSystem;
use serde_json::{Value, json};

/// The edits as one object, from each path to its value.
fn listed(edits: Vec<DraftEdit>) -> Value {
    edits
        .into_iter()
        .map(|edit| (edit.path, edit.value))
        .collect()
}

fn corrected_lens() -> Value {
    json!({
        "process": "turning",
        "tool": { "nose_radius_mm": 0.5 },
        "cut": { "spindle_rpm": 2000, "feed_um_rev": 5, "depth_um": 3 },
        "part": { "diameter_mm": 20, "radius_mm": 50, "correction_nm": [0, 12, -30] }
    })
}

#[test]
fn the_radius_or_else_the_first_term_tells_the_side() {
    for (part, side) in [
        (json!({ "diameter_mm": 20, "conic": -1 }), Side::Flat),
        (json!({ "radius_mm": 50, "even": [-1] }), Side::Concave),
        (
            json!({ "radius_mm": 0, "even": [0, -1e-6, 1] }),
            Side::Convex,
        ),
        (
            json!({ "even": [0], "xy": [{ "c": 0 }, { "c": 2 }] }),
            Side::Concave,
        ),
        (
            json!({ "radius_mm": "50", "even": 3, "xy": [7] }),
            Side::Flat,
        ),
        (Value::Null, Side::Flat),
    ] {
        assert_eq!(side_of(&part), side, "{part}");
    }
}

#[test]
fn a_part_without_a_diameter_turns_round_and_keeps_its_conic() {
    let part = json!({ "radius_mm": 50, "conic": -1, "even": [0, 1e-6], "xy": [{ "i": 2, "j": 0, "c": -3 }] });
    assert_eq!(
        listed(facing(&part, Side::Convex)).to_string(),
        r#"{"drawn_reversed":true,"even[0]":0.0,"even[1]":-1e-6,"radius_mm":-50.0,"xy[0].c":3.0}"#
    );
    assert_eq!(facing(&part, Side::Concave), []);
    assert_eq!(facing(&part, Side::Flat), []);
    assert_eq!(facing(&json!({ "radius_mm": 0 }), Side::Convex), []);
}

#[test]
fn a_changed_term_never_turns_the_other_terms_round() {
    let freeform = |terms: &[f64]| json!({ "xy": terms.iter().map(|c| json!({ "c": c })).collect::<Vec<_>>() });
    for terms in [
        &[0.0, -0.012][..],
        &[-0.001, -0.012],
        &[-0.012],
        &[0.007, -0.012],
    ] {
        for sign in [1.0, -1.0] {
            let mut saddle = freeform(&[sign * 0.006, sign * -0.012]);
            saddle["drawn_reversed"] = json!(sign < 0.0);
            let side = side_after(&saddle, &freeform(terms), Side::Flat);
            assert_eq!(
                facing(&freeform(terms), side).is_empty(),
                sign > 0.0,
                "{terms:?}"
            );
        }
    }
}

#[test]
fn a_new_radius_or_a_lone_term_keeps_the_side() {
    let lens = json!({ "radius_mm": -15, "even": [0, 1e-5] });
    for (part, drawing, side) in [
        (
            &lens,
            json!({ "radius_mm": 15, "even": [0, 1e-5] }),
            Side::Convex,
        ),
        (&lens, json!({ "even": [0, 1e-5] }), Side::Concave),
        (
            &json!({ "even": [-0.01] }),
            json!({ "even": [0.02] }),
            Side::Convex,
        ),
        (&json!({}), json!({ "radius_mm": -15 }), Side::Concave),
    ] {
        assert_eq!(side_after(part, &drawing, Side::Concave), side, "{drawing}");
    }
}

#[test]
fn a_new_shape_loses_its_unset_terms() {
    assert_eq!(
        listed(tidying(
            &json!({ "even": [0, 2, 0, 0], "xy": [{ "c": 0 }] })
        )),
        json!({ "even": [0, 2] })
    );
    assert_eq!(
        listed(tidying(&json!({ "even": [0, 0], "xy": [] }))),
        json!({ "even": null, "xy": null })
    );
}

#[test]
fn each_usual_tool_is_valid_and_of_its_own_kind_whatever_came_before() {
    let kinds = [
        EdgeKind::Round,
        EdgeKind::Flat,
        EdgeKind::V,
        EdgeKind::Insert,
    ];
    let choose = |case: Value, kind: EdgeKind| edited(&case, &json!(kind.usual_tool(&case)));
    let first = with(corrected_lens(), json!({ "part": null }));
    for before in kinds {
        for kind in kinds {
            let case = choose(choose(first.clone(), before), kind);
            open(&case);
            assert_eq!(EdgeKind::of(&case), kind, "after {before:?}");
            let nose_mm = match (before, kind) {
                (_, EdgeKind::V) | (EdgeKind::V, EdgeKind::Flat) => 0.0001,
                (EdgeKind::V, _) => 0.8,
                _ => 0.5,
            };
            assert_eq!(case["tool"]["nose_radius_mm"], nose_mm);
        }
    }
}

#[test]
fn a_tool_that_is_half_typed_has_a_kind() {
    for (tool, kind) in [
        (Value::Null, EdgeKind::Round),
        (
            json!({ "nose_radius_mm": 0.001, "flat_um": 0 }),
            EdgeKind::Round,
        ),
        (json!({ "lead_deg": 30, "trail_deg": 30 }), EdgeKind::Round),
        (
            json!({ "nose_radius_mm": 0.005, "lead_deg": 30 }),
            EdgeKind::Insert,
        ),
        (
            json!({ "nose_radius_mm": 0.0049, "trail_deg": 30 }),
            EdgeKind::V,
        ),
    ] {
        assert_eq!(EdgeKind::of(&json!({ "tool": tool })), kind, "{tool}");
    }
}

#[test]
fn a_profile_belongs_to_one_shape_and_to_a_nose_that_the_fit_can_reach() {
    let then = corrected_lens();
    for (changes, is_of_this_job, is_changed) in [
        (json!({ "cut.depth_um": 9, "part.even": [] }), true, false),
        (json!({ "tool.nose_radius_mm": 0.62 }), true, true),
        (json!({ "part.correction_nm": null }), true, true),
        (json!({ "tool.nose_radius_mm": 0.625 }), false, true),
        (json!({ "part.diameter_mm": 21 }), false, false),
        (json!({ "part.radius_mm": -50 }), false, false),
        (json!({ "part.conic": -1 }), false, false),
        (json!({ "part.even": [0, 1e-6] }), false, false),
    ] {
        let origin = ProfileOrigin::of(&with(then.clone(), changes.clone()), &then);
        let found = (origin.is_of_this_job, origin.is_changed);
        assert_eq!(found, (is_of_this_job, is_changed), "{changes}");
        assert_eq!(
            listed(origin.as_cut),
            json!({ "tool.nose_radius_mm": 0.5, "part.correction_nm": [0, 12, -30], "part.correction_terms_nm": null })
        );
    }
}

#[test]
fn only_a_real_change_of_size_or_shape_clears_the_correction() {
    for (changes, is_cleared) in [
        (json!({ "part.diameter_mm": 2 }), true),
        (json!({ "part.radius_mm": -50 }), true),
        (json!({ "part.conic": -1 }), true),
        (json!({ "part.even": [0, 1e-9] }), true),
        (json!({ "part": { "diameter_mm": 25 } }), true),
        (
            json!({ "part.diameter_mm": 20.0, "part.conic": 0, "part.even": [0, 0] }),
            false,
        ),
        (
            json!({ "part.drawn_reversed": true, "cut.depth_um": 4 }),
            false,
        ),
        (json!({ "part.correction_nm": null }), false),
        (
            json!({ "part.diameter_mm": 25, "part.correction_nm": [0, 5] }),
            false,
        ),
    ] {
        let edit = outdated_correction(&corrected_lens(), &with(corrected_lens(), changes.clone()));
        let cleared = is_cleared.then(|| json!({ "part.correction_nm": null }));
        assert_eq!(
            (!edit.is_empty()).then(|| listed(edit)),
            cleared,
            "{changes}"
        );
    }
}

#[test]
fn a_drawing_keeps_its_signs_on_either_side_and_the_note_changes_no_result() {
    let drawing = json!({ "diameter_mm": 20, "radius_mm": 50.0, "even": [0.0, -1e-6] });
    for side in [Side::Convex, Side::Concave] {
        let part = with(drawing.clone(), listed(facing(&drawing, side)));
        assert_eq!(side_of(&part), side);
        assert_eq!(with(part.clone(), listed(as_drawn(&part))), drawing);

        let lens = with(corrected_lens(), json!({ "part": part }));
        let plain = with(lens.clone(), json!({ "part.drawn_reversed": null }));
        assert_eq!(results(&lens), results(&plain));
        let rows = cusplab::view::inputs(&prepared(&lens), UnitSystem::Metric);
        let even = rows.iter().find(|row| row.path == "part.even").unwrap();
        assert_eq!(even.value, "A4 -1e-6, for mm");
    }
}

#[test]
fn a_search_stays_current_with_each_of_its_plans_but_not_with_another_depth_or_speed() {
    let case = with(
        stored("case-v1-plan"),
        json!({ "limits.max_spindle_rpm": null }),
    );
    let optimum = cusplab::optimise(&open(&case)).unwrap();
    let premises = search_premises(&case);
    for plan in optimum.front.iter().chain([&optimum.best]) {
        assert_eq!(
            search_premises(&edited(&case, &json!(plan.edits))),
            premises
        );
    }
    for changes in [
        json!({ "cut.depth_um": 1.234 }),
        json!({ "cut.spindle_rpm": 1234 }),
    ] {
        assert_ne!(search_premises(&with(case.clone(), changes)), premises);
    }
    let limited = |rpm: u32| {
        let changes = json!({ "limits.max_spindle_rpm": 3000, "cut.spindle_rpm": rpm });
        search_premises(&with(case.clone(), changes))
    };
    assert_eq!(limited(1000), limited(2000));
}

#[test]
fn only_a_horizontal_fly_cut_has_its_grooves_along_the_feed() {
    let found = [zhang(), wang(), corrected_lens()].map(|case| grooves_run_along_feed(&case));
    assert_eq!(found, [true, false, false]);
}

#[test]
fn a_new_ridge_is_valid_in_every_shape() {
    use FractureShape::{Semicircle, Trapezoid, Triangle};
    let mut ridge = json!(new_ridge(8.0));
    for shape in [Trapezoid, Semicircle, Triangle] {
        ridge = edited(&ridge, &json!(reshaping(&ridge, shape)));
        open(&with(zhang(), json!({ "fractures": [ridge] })));
    }
    assert_eq!(ridge, json!(new_ridge(8.0)));
    assert_eq!(
        listed(reshaping(&json!({ "height_um": 2 }), Trapezoid)),
        json!({ "shape": "trapezoid", "base_um": 4.0, "top_um": 2.0 })
    );
}
