//! The NC program and the optimiser.

use super::convert::{Js, figure_bytes, from_js, to_js, to_json};
use super::read_case;
use crate::NcOptions;
use crate::figure::Bytes;
use crate::fly_cut::plan::nc::Program;
use crate::fly_cut::plan::optimiser_view;
use crate::process::Group;
use js_sys::Function;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

fn read_options(options: &JsValue) -> crate::Result<NcOptions> {
    match options.is_undefined() {
        true => Ok(NcOptions::default()),
        false => NcOptions::from_value(&to_json(options, "options")?),
    }
}

/// The NC program of a fly cut with a `path`. It has not been proven on a machine: dry run it.
#[wasm_bindgen(js_name = ncProgram)]
pub fn nc_program(
    #[wasm_bindgen(js_name = "input", unchecked_param_type = "CaseFile")] case: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "NcOptions")] options: JsValue,
) -> Js<String> {
    Ok(crate::nc_program(
        &read_case(&case)?,
        &read_options(&options)?,
    )?)
}

/// The quickest plan for a fly cut with a `path` and a `target`, within its `limits`.
#[wasm_bindgen(unchecked_return_type = "Optimum")]
pub fn optimise(
    #[wasm_bindgen(js_name = "input", unchecked_param_type = "CaseFile")] case: JsValue,
) -> Js<JsValue> {
    to_js(&crate::optimise(&read_case(&case)?)?)
}

#[derive(Serialize, Tsify)]
struct Optimised {
    summary: Group,
    #[tsify(type = "Uint8Array")]
    figure: Bytes,
}

/// Serves Cusplab's own page. It is not part of the API, and may change in any release.
#[wasm_bindgen]
pub struct PlanPage;

#[wasm_bindgen]
impl PlanPage {
    pub fn preview(input: JsValue, options: JsValue) -> Js<String> {
        Ok(Program::new(read_case(&input)?.fly_cut()?, &read_options(&options)?)?.preview())
    }

    pub fn program(input: JsValue, options: JsValue) -> Js<Vec<u8>> {
        nc_program(input, options).map(String::into_bytes)
    }

    /// Checks the options that the page has stored.
    #[wasm_bindgen(unchecked_return_type = "{ version: number; options: NcOptions }")]
    pub fn check_stored(stored: JsValue) -> Js<JsValue> {
        let stored = to_json(&stored, "options")?;
        crate::input::check_version("set of NC options", stored.get("version"), 1)?;
        to_js(
            &serde_json::json!({ "version": 1, "options": NcOptions::from_value(&stored["options"])? }),
        )
    }

    #[wasm_bindgen(unchecked_return_type = "Optimised")]
    pub fn optimise(
        input: JsValue,
        units: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Js<JsValue> {
        let (case, units) = (read_case(&input)?, from_js(units)?);
        let case = case.fly_cut()?;
        let optimum =
            case.optimise(&mut |done| drop(progress.call1(&JsValue::NULL, &done.into())))?;
        to_js(&Optimised {
            summary: optimiser_view::summary(case, &optimum, units),
            figure: figure_bytes(&optimiser_view::front(case, &optimum, units)?)?,
        })
    }
}
