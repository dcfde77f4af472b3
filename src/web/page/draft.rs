//! The rules that the page asks for while the user edits a case. [`crate::draft`] explains each.

use super::{Live, from_js};
use crate::draft::correction::{ProfileOrigin, outdated_correction};
use crate::draft::edge_kind::EdgeKind;
use crate::draft::{drawing, fly_cut};
use crate::view::{DESCRIPTIONS, JobLines};
use crate::web::convert::{Js, parse_json, to_js};
use serde_json::Value;
use wasm_bindgen::prelude::*;

/// Reads a case that is still being edited, without checking it. It never fails, because the page
/// asks while it renders. A number that is not finite becomes null.
fn read_draft(draft: &JsValue) -> Value {
    let text = js_sys::JSON::stringify(draft).ok();
    let text = text.and_then(|text| text.as_string()).unwrap_or_default();
    parse_json(&text).unwrap_or_default()
}

#[wasm_bindgen]
impl Live {
    /// Tells whether a part is flat, convex or concave.
    #[wasm_bindgen(unchecked_return_type = "Side")]
    pub fn side_of(part: JsValue) -> Js<JsValue> {
        to_js(&drawing::side_of(&read_draft(&part)))
    }

    /// Tells which side a part has after a change of its drawing. A flat part takes the `wanted` one.
    #[wasm_bindgen(unchecked_return_type = "Side")]
    pub fn side_after(
        part: JsValue,
        drawing: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Side")] wanted: JsValue,
    ) -> Js<JsValue> {
        to_js(&drawing::side_after(
            &read_draft(&part),
            &read_draft(&drawing),
            from_js(wanted)?,
        ))
    }

    /// Returns the edits that give a case's part the signs of its drawing.
    #[wasm_bindgen(unchecked_return_type = "DraftEdit[]")]
    pub fn as_drawn(part: JsValue) -> Js<JsValue> {
        to_js(&drawing::as_drawn(&read_draft(&part)))
    }

    /// Returns the edits that make a case's part from a drawing, so that it bends as `side` says.
    #[wasm_bindgen(unchecked_return_type = "DraftEdit[]")]
    pub fn facing(
        part: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Side")] side: JsValue,
    ) -> Js<JsValue> {
        to_js(&drawing::facing(&read_draft(&part), from_js(side)?))
    }

    /// Returns the edits that take a part's unset terms out.
    #[wasm_bindgen(unchecked_return_type = "DraftEdit[]")]
    pub fn tidying(part: JsValue) -> Js<JsValue> {
        to_js(&drawing::tidying(&read_draft(&part)))
    }

    /// Describes the part, the tool and the folded inputs of a draft, each in one line.
    #[wasm_bindgen(unchecked_return_type = "JobLines")]
    pub fn job_lines(
        draft: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let draft = read_draft(&draft);
        let process = DESCRIPTIONS
            .iter()
            .find(|process| draft["process"] == process.key);
        let process = process.unwrap_or(&DESCRIPTIONS[0]);
        to_js(&JobLines::of(&draft, process, from_js(units)?))
    }

    /// Tells which kind of edge a draft's tool has.
    #[wasm_bindgen(unchecked_return_type = "EdgeKind")]
    pub fn edge_kind(draft: JsValue) -> Js<JsValue> {
        to_js(&EdgeKind::of(&read_draft(&draft)))
    }

    /// Returns the edits that give a draft a usual tool of this kind.
    #[wasm_bindgen(unchecked_return_type = "DraftEdit[]")]
    pub fn usual_tool(
        draft: JsValue,
        #[wasm_bindgen(unchecked_param_type = "EdgeKind")] kind: JsValue,
    ) -> Js<JsValue> {
        to_js(&from_js::<EdgeKind>(kind)?.usual_tool(&read_draft(&draft)))
    }

    /// Compares the present case with the one that a measured profile came with.
    #[wasm_bindgen(unchecked_return_type = "ProfileOrigin")]
    pub fn profile_origin(input: JsValue, came_with: JsValue) -> Js<JsValue> {
        to_js(&ProfileOrigin::of(
            &read_draft(&input),
            &read_draft(&came_with),
        ))
    }

    /// Returns the edits that take the form correction out, if the part's size or shape has changed.
    #[wasm_bindgen(unchecked_return_type = "DraftEdit[]")]
    pub fn outdated_correction(before: JsValue, after: JsValue) -> Js<JsValue> {
        to_js(&outdated_correction(
            &read_draft(&before),
            &read_draft(&after),
        ))
    }

    /// Returns all that the optimiser's answer for this case rests on, as text. If the text
    /// changes, the answer is out of date.
    pub fn search_premises(input: JsValue) -> String {
        fly_cut::search_premises(&read_draft(&input))
    }

    /// Whether the deep grooves of the nose run along the feed.
    pub fn grooves_run_along_feed(input: JsValue) -> bool {
        fly_cut::grooves_run_along_feed(&read_draft(&input))
    }

    /// Makes a ridge at this distance, whose cross-section has not been measured yet.
    #[wasm_bindgen(unchecked_return_type = "Fracture")]
    pub fn new_ridge(distance_um: f64) -> Js<JsValue> {
        to_js(&fly_cut::new_ridge(distance_um))
    }

    /// Returns the edits that give a ridge another shape.
    #[wasm_bindgen(unchecked_return_type = "DraftEdit[]")]
    pub fn reshaping(
        ridge: JsValue,
        #[wasm_bindgen(unchecked_param_type = "FractureShape")] shape: JsValue,
    ) -> Js<JsValue> {
        to_js(&fly_cut::reshaping(&read_draft(&ridge), from_js(shape)?))
    }
}
