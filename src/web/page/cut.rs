//! What the page asks of the models.

use super::entry::Entry;
use super::{Live, Slow, figure_bytes, from_js};
use crate::input::Edit;
use crate::surface::TextureOptions;
use crate::units::round_to;
use crate::view::{self, common::FigureRequest};
use crate::web::convert::{Js, to_js, to_json};
use crate::web::engine::read_case;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Live {
    #[wasm_bindgen(unchecked_return_type = "Description[]")]
    pub fn processes() -> Js<JsValue> {
        to_js(&view::DESCRIPTIONS)
    }

    /// Throws what `calculate` would throw for the inputs, without calculating.
    pub fn check(input: JsValue) -> Js<()> {
        Ok(read_case(&input).map(drop)?)
    }

    /// Of the first screen. `Slow` has the rest.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Topic")] topic: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let (case, units) = (read_case(&input)?, from_js(units)?);
        to_js(&view::first_report(&case, from_js(topic)?, units)?)
    }

    /// The edits to make before changes at `paths`. There are none unless one of those moves the cut.
    #[wasm_bindgen(unchecked_return_type = "Edit[]")]
    pub fn pin_readings(input: JsValue, paths: Vec<String>) -> Js<JsValue> {
        let case = read_case(&input)?;
        match paths.iter().any(|path| case.given.schema().moves_cut(path)) {
            true => to_js(&case.process().pin_readings()?),
            false => to_js(&[0; 0]),
        }
    }

    /// The edits that set one input from a curve.
    #[wasm_bindgen(unchecked_return_type = "Edit[]")]
    pub fn complete_edits(input: JsValue, entry: &Entry, value: f64) -> Js<JsValue> {
        to_js(
            &read_case(&input)?
                .process()
                .complete_edits(vec![Edit::new(&entry.field, value)]),
        )
    }

    /// What the case's feed or speed is in the terms of `path`, which it may not use.
    pub fn equivalent(input: JsValue, path: &str) -> Js<Option<f64>> {
        let rates = serde_json::json!(read_case(&input)?.process().rates());
        let value = path
            .strip_prefix("cut.")
            .and_then(|key| rates[key].as_f64());
        Ok(value.map(|value| round_to(value, 12)))
    }

    /// The levelling and filters behind a measured figure, as a sentence.
    pub fn preparation(options: JsValue, units: JsValue) -> Js<String> {
        Ok(view::measured::preparation(
            &TextureOptions::read(&to_json(&options, "options")?)?,
            from_js(units)?,
        ))
    }

    /// A picture of the first screen, as bytes for `new Picture`, which cross from the worker without a copy.
    pub fn figure(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "FigureRequest")] request: JsValue,
    ) -> Js<Vec<u8>> {
        let request: FigureRequest = from_js(request)?;
        let mut figure = view::first_figure(&*read_case(&input)?, &request)?;
        figure.hold(&request.held);
        Ok(figure_bytes(&figure)?.0)
    }
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Topic")] topic: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let (case, units) = (read_case(&input)?, from_js(units)?);
        to_js(&view::report(&case, from_js(topic)?, units)?)
    }

    /// Any picture, held against the case `beside` if there is one.
    pub fn figure(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "FigureRequest")] request: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "object")] beside: JsValue,
    ) -> Js<Vec<u8>> {
        let (case, request) = (read_case(&input)?, from_js(request)?);
        let mut figure = match beside.is_undefined() {
            true => view::figure(&case, &request)?,
            false => crate::view::compare::figure(&case, &*read_case(&beside)?, &request)?,
        };
        figure.hold(&request.held);
        Ok(figure_bytes(&figure)?.0)
    }
}
