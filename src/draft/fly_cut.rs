//! The rules that only raster fly cutting has: for ridges, for the optimiser and for the profile.

use super::{DraftEdit, number};
use crate::fly_cut::fields::{FEED_PER_REV, FEED_RATE, SHIFT, SPINDLE, STEP, STRATEGY};
use crate::fly_cut::plan::fields::{ENTRY, RETREAT};
use crate::fly_cut::{Fracture, FractureShape, Strategy};
use crate::input::{Edit, Field, value_at};
use crate::process::limits::MAX_SPINDLE;
use serde_json::{Value, json};

/// The inputs that the optimiser chooses. A plan's other edits only write down what the case left unsaid.
const CHOSEN: [&Field; 8] = [
    &STRATEGY,
    &SPINDLE,
    &FEED_RATE,
    &FEED_PER_REV,
    &SHIFT,
    &STEP,
    &ENTRY,
    &RETREAT,
];

/// All that the optimiser's answer rests on, as text. A search stays current for every case that
/// gives the same text. The search runs at the spindle's limit, or without one at the case's speed.
pub fn search_premises(case: &Value) -> String {
    let rpm = number(case, &MAX_SPINDLE).or(number(case, &SPINDLE));
    let mut rest = case.clone();
    for field in CHOSEN {
        if !value_at(case, field.path).is_null() {
            Edit::new(field, Value::Null).apply(&mut rest);
        }
    }
    json!([rest, rpm]).to_string()
}

/// Whether the grooves that the nose leaves run along the feed, as only a horizontal fly cut's do.
/// They are the deep marks, so a profile should cross them.
pub fn grooves_run_along_feed(case: &Value) -> bool {
    case["process"] == "fly_cut" && *value_at(case, STRATEGY.path) != json!(Strategy::Vertical)
}

/// A new ridge is a small triangle until its cross-section is measured.
pub fn new_ridge(distance_um: f64) -> Fracture {
    Fracture {
        shape: FractureShape::Triangle,
        distance_um,
        height_um: 0.3,
        base_um: Some(3.0),
        top_um: None,
    }
}

/// The edits that give a ridge another shape, with paths that start from the ridge. One without a
/// base gets that of a semicircle, and the top of a trapezoid starts at half its base.
pub fn reshaping(ridge: &Value, shape: FractureShape) -> Vec<DraftEdit> {
    let diameter = ridge["height_um"].as_f64().map(|height| 2.0 * height);
    let base = ridge["base_um"].as_f64().or(diameter);
    let top = base.filter(|_| shape == FractureShape::Trapezoid);
    vec![
        DraftEdit::new("shape", json!(shape)),
        DraftEdit::new("base_um", base),
        DraftEdit::new("top_um", top.map(|base| base / 2.0)),
    ]
}
