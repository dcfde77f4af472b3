//! When a measurement, and the form correction that came from it, still apply to a part.

use super::{DraftEdit, items, number, path_of};
use crate::edge::fields::NOSE;
use crate::input::{Field, value_at};
use crate::part::fields::{
    CONIC, CONIC_Y, CORRECTION, CORRECTION_KEYS, CORRECTION_TERMS, DIAMETER, EVEN, ODD, OFF_AXIS,
    RADIUS, RADIUS_Y,
};
use crate::turning::part::form_fit::MOST_NOSE_ERROR;
use serde::Serialize;
use serde_json::Value;
use tsify::Tsify;

/// The inputs that give a part its size and shape.
const SHAPE: [&Field; 8] = [
    &DIAMETER, &RADIUS, &CONIC, &EVEN, &ODD, &RADIUS_Y, &CONIC_Y, &OFF_AXIS,
];

/// The numbers that a draft gives for this field. A zero at the end means the same as no number, so
/// it is left out.
fn numbers(draft: &Value, field: &Field) -> Vec<f64> {
    let value = value_at(draft, path_of(field));
    let given = items(value).iter().chain([value]);
    let mut numbers: Vec<f64> = given.filter_map(Value::as_f64).collect();
    while numbers.last() == Some(&0.0) {
        numbers.pop();
    }
    numbers
}

/// Whether two drafts give the same for all these fields.
fn agree(one: &Value, other: &Value, fields: &[&Field]) -> bool {
    (fields.iter()).all(|field| numbers(one, field) == numbers(other, field))
}

/// Whether two drafts give a part the same size and shape.
fn is_same_shape(one: &Value, other: &Value) -> bool {
    let is_same = |key: &&str| one["part"][key] == other["part"][key];
    agree(one, other, &SHAPE) && ["xy", "zernike"].iter().all(is_same)
}

/// The edit that gives a field the value that it has in `draft`.
fn as_in(draft: &Value, field: &Field) -> DraftEdit {
    DraftEdit::new(path_of(field), value_at(draft, path_of(field)).clone())
}

/// Says how the present case differs from the one that was in hand when a profile was opened.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct ProfileOrigin {
    /// Whether the part is the same, and the nose is near enough for the fit to explain the difference.
    pub is_of_this_job: bool,
    /// Whether the nose radius or the correction has changed since.
    pub is_changed: bool,
    /// The edits that put those two back as they were when the part was cut. The fit needs them so,
    /// or a user who tapped Use a second time would add the same errors twice.
    pub as_cut: Vec<DraftEdit>,
}

impl ProfileOrigin {
    /// Compares the present `case` with the one that the profile `came_with`.
    pub fn of(case: &Value, came_with: &Value) -> Self {
        let noses = number(case, &NOSE).zip(number(came_with, &NOSE));
        let held = [&NOSE, &CORRECTION, &CORRECTION_TERMS];
        Self {
            is_of_this_job: is_same_shape(case, came_with)
                && noses.is_some_and(|(now, then)| (now / then - 1.0).abs() < MOST_NOSE_ERROR),
            is_changed: !agree(case, came_with, &held),
            as_cut: held.map(|field| as_in(came_with, field)).into(),
        }
    }
}

/// A form correction holds only for the size and the shape that were measured. If an edit from
/// `before` to `after` changed either, this gives the edits that take the correction out. A
/// correction that came with the new shape stays.
pub fn outdated_correction(before: &Value, after: &Value) -> Vec<DraftEdit> {
    let given = |draft: &Value| {
        Vec::from_iter(
            (CORRECTION_KEYS.into_iter()).filter(|path| !value_at(draft, path).is_null()),
        )
    };
    let is_replaced =
        !given(after).is_empty() && !agree(before, after, &[&CORRECTION, &CORRECTION_TERMS]);
    let outdated =
        (given(before).into_iter()).filter(|_| !is_replaced && !is_same_shape(before, after));
    outdated
        .map(|path| DraftEdit::new(path, Value::Null))
        .collect()
}
