//! A part whose numbers are typed with the signs of its drawing.
//!
//! In a case, z points out of the material. On a drawing it may point either way, so the user also
//! says whether the part is convex or concave. The part notes when that reverses its signs, so the
//! form can always show what was typed. Every function here takes the JSON of the part alone, and
//! the paths of its edits start from the part.

use super::{DraftEdit, items};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tsify::Tsify;

/// The keys of a part that hold lists of terms.
const LISTS: [&str; 4] = ["even", "odd", "xy", "zernike"];

/// The way that a part bends, as the tool sees it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    /// The part has no radius and no term yet.
    Flat,
    /// The part bulges towards the tool.
    Convex,
    /// The part is hollow.
    Concave,
}

/// The path and the value of each number whose sign depends on the side. The radii come first.
fn signed_numbers(part: &Value) -> Vec<(String, f64)> {
    let mut numbers = Vec::new();
    let mut add =
        |path: String, value: &Value| numbers.extend(value.as_f64().map(|number| (path, number)));
    for key in ["radius_mm", "radius_y_mm"] {
        add(key.into(), &part[key]);
    }
    for key in LISTS {
        for (k, item) in items(&part[key]).iter().enumerate() {
            match key {
                "even" | "odd" => add(format!("{key}[{k}]"), item),
                _ => add(format!("{key}[{k}].c"), &item["c"]),
            }
        }
    }
    numbers
}

/// Lists the radii and then the terms, without those that are zero.
fn stated_numbers(part: &Value) -> Vec<f64> {
    let numbers = signed_numbers(part).into_iter().map(|(_, number)| number);
    numbers.filter(|&number| number != 0.0).collect()
}

fn side_by(first: Option<f64>) -> Side {
    match first {
        None => Side::Flat,
        Some(first) if first > 0.0 => Side::Concave,
        Some(_) => Side::Convex,
    }
}

/// Tells the side by the sign of the radius or, without a radius, by that of the first term.
pub fn side_of(part: &Value) -> Side {
    side_by(stated_numbers(part).first().copied())
}

/// Tells which side a case's `part` has once a number of its drawing is changed, to give `drawing`.
///
/// A new radius keeps the side, since a drawing may give it either sign. Any other change must leave
/// the other numbers' share of the surface alone, so the side follows. A flat part has no side yet,
/// and takes the `wanted` one.
pub fn side_after(part: &Value, drawing: &Value, wanted: Side) -> Side {
    let sign = if part[REVERSED] == true { -1.0 } else { 1.0 };
    let (before, after) = (stated_numbers(part), stated_numbers(drawing));
    let [old_radius, radius] =
        [part, drawing].map(|part| part["radius_mm"].as_f64().filter(|&mm| mm != 0.0));
    let is_new_radius = radius.is_some_and(|mm| Some(sign * mm) != old_radius);
    let keeps_a_number = after.iter().any(|number| before.contains(&(sign * number)));
    match side_of(part) {
        Side::Flat => wanted,
        side if is_new_radius || !keeps_a_number => side,
        _ => side_by(after.first().map(|first| sign * first)),
    }
}

/// The key of a part that says whether its drawing has the opposite signs.
const REVERSED: &str = "drawn_reversed";

/// The edits that reverse every sign, and note whether the signs then differ from the drawing's.
fn reversing(part: &Value, is_reversed: bool) -> Vec<DraftEdit> {
    let turned = signed_numbers(part).into_iter();
    let turned = turned.map(|(path, number)| DraftEdit::new(path, 0.0 - number));
    let note = DraftEdit::new(REVERSED, is_reversed.then_some(true));
    [note].into_iter().chain(turned).collect()
}

/// The edits that give a case's part the signs of its drawing.
pub fn as_drawn(part: &Value) -> Vec<DraftEdit> {
    match part[REVERSED] == true {
        true => reversing(part, false),
        false => Vec::new(),
    }
}

/// The edits that make a case's part from a `drawing`, so that it bends as `side` says.
/// [`as_drawn`] undoes them.
pub fn facing(drawing: &Value, side: Side) -> Vec<DraftEdit> {
    match side == Side::Flat || [Side::Flat, side].contains(&side_of(drawing)) {
        true => Vec::new(),
        false => reversing(drawing, true),
    }
}

/// The edits that take out empty lists, and the zeros that end the aspheric terms.
pub fn tidying(part: &Value) -> Vec<DraftEdit> {
    let tidied = |key: &str| {
        let mut terms = items(&part[key]).to_vec();
        while terms.last().is_some_and(|term| term.as_f64() == Some(0.0)) {
            terms.pop();
        }
        let is_tidy = !terms.is_empty() && terms.len() == items(&part[key]).len();
        (!is_tidy && !part[key].is_null())
            .then(|| DraftEdit::new(key, (!terms.is_empty()).then_some(terms)))
    };
    LISTS.into_iter().filter_map(tidied).collect()
}
