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
    /// Lists the processes, each with its controls, pictures and examples.
    #[wasm_bindgen(unchecked_return_type = "Description[]")]
    pub fn processes() -> Js<JsValue> {
        to_js(&view::DESCRIPTIONS)
    }

    /// Throws what `calculate` would throw for the inputs, without calculating.
    pub fn check(input: JsValue) -> Js<()> {
        Ok(read_case(&input).map(drop)?)
    }

    /// Returns a report of the first screen. `Slow.report` gives the others.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Topic")] topic: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let (case, units) = (read_case(&input)?, from_js(units)?);
        to_js(&view::first_report(&case, from_js(topic)?, units)?)
    }

    /// Returns the edits that keep chip and force readings tied to the cut that they came from.
    /// Make them before changing the inputs at `paths`. There are none unless one of those inputs
    /// changes the cut.
    #[wasm_bindgen(unchecked_return_type = "Edit[]")]
    pub fn pin_readings(input: JsValue, paths: Vec<String>) -> Js<JsValue> {
        let case = read_case(&input)?;
        match paths.iter().any(|path| case.given.schema().moves_cut(path)) {
            true => to_js(&case.process().pin_readings()?),
            false => to_js(&[0; 0]),
        }
    }

    /// Returns the edits that set one input to a `value` picked on a curve, with any others that
    /// must go with it.
    #[wasm_bindgen(unchecked_return_type = "Edit[]")]
    pub fn complete_edits(input: JsValue, entry: &Entry, value: f64) -> Js<JsValue> {
        to_js(
            &read_case(&input)?
                .process()
                .complete_edits(vec![Edit::new(&entry.field, value)]),
        )
    }

    /// Returns the case's feed or speed as the input at `path` would state it, even if the case
    /// states it another way. Returns nothing if that cannot be worked out.
    pub fn equivalent(input: JsValue, path: &str) -> Js<Option<f64>> {
        let case = read_case(&input)?;
        let rates = serde_json::json!(case.process().rates());
        let speed = || rates[path.strip_prefix("cut.")?].as_f64();
        let value = case.process().feed().stated_as(path).or_else(speed);
        Ok(value.map(|value| round_to(value, 12)))
    }

    /// Describes the levelling and the filters behind a measured result in one sentence.
    pub fn preparation(options: JsValue, units: JsValue) -> Js<String> {
        Ok(view::measured::preparation(
            &TextureOptions::read(&to_json(&options, "options")?)?,
            from_js(units)?,
        ))
    }

    /// Draws a picture of the first screen. It comes as bytes for `new Picture`, which cross from
    /// the worker without a copy.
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
    /// Returns the report on any topic.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Topic")] topic: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let (case, units) = (read_case(&input)?, from_js(units)?);
        to_js(&view::report(&case, from_js(topic)?, units)?)
    }

    /// Draws any picture, as bytes for `new Picture`. If a case is given as `beside`, the picture
    /// is drawn so that the two can be compared.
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
