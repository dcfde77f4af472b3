//! A part whose numbers are typed with the signs of its drawing.
//!
//! In a case, z points out of the material. On a drawing it may point either way, so the user also
//! says whether the part is convex or concave. The part notes when that reverses its signs, so the
//! form can always show what was typed. Every function here takes the JSON of the part alone, and
//! the paths of its edits start from the part.

use super::{DraftEdit, items};
use crate::part::{Part, XyTerm};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tsify::Tsify;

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

/// Reads the numbers whose signs depend on the side, and nothing else.
fn signed_numbers(part: &Value) -> Part {
    let or_zero = |value: &Value| value.as_f64().unwrap_or(0.0);
    let term = |term: &Value| XyTerm {
        i: 0,
        j: 0,
        c: or_zero(&term["c"]),
    };
    Part {
        radius_mm: part["radius_mm"].as_f64().filter(|&mm| mm != 0.0),
        even: items(&part["even"]).iter().map(or_zero).collect(),
        xy: items(&part["xy"]).iter().map(term).collect(),
        ..Part::default()
    }
}

/// Lists the radius and then the terms, without those that are zero.
fn stated_numbers(part: &Value) -> Vec<f64> {
    let part = signed_numbers(part);
    let terms = part.xy.iter().map(|term| term.c);
    let numbers = part.radius_mm.into_iter().chain(part.even).chain(terms);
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
    let [old_radius, radius] = [part, drawing].map(|part| signed_numbers(part).radius_mm);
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
    let turned = signed_numbers(part).turned_round();
    let mut edits = vec![DraftEdit::new(REVERSED, is_reversed.then_some(true))];
    edits.extend(turned.radius_mm.map(|mm| DraftEdit::new("radius_mm", mm)));
    edits.extend((!turned.even.is_empty()).then(|| DraftEdit::new("even", turned.even)));
    for (k, term) in turned.xy.iter().enumerate() {
        edits.push(DraftEdit::new(format!("xy[{k}].c"), term.c));
    }
    edits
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
    let Part { mut even, xy, .. } = signed_numbers(part);
    while even.last() == Some(&0.0) {
        even.pop();
    }
    let mut edits = vec![DraftEdit::new("even", (!even.is_empty()).then_some(even))];
    edits.extend(xy.is_empty().then(|| DraftEdit::new("xy", Value::Null)));
    edits
}
