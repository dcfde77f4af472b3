//! What the Edge and forces view asks.

use super::convert::{Js, from_js, study_to_js, to_js};
use super::read_case;
use crate::turning::forces::Record;
use crate::turning::{edge_study, examples, profile_spectrum};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

/// Serves Cusplab's own page. It is not part of the API, and may change in any release.
#[wasm_bindgen]
pub struct TurningPage;

#[wasm_bindgen]
impl TurningPage {
    pub fn example(
        #[wasm_bindgen(unchecked_param_type = "'edge' | 'forces' | 'profile'")] kind: &str,
    ) -> String {
        match kind {
            "edge" => examples::edge(),
            "forces" => examples::forces(),
            _ => examples::profile(),
        }
    }

    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn edge(
        files: Vec<Uint8Array>,
        #[wasm_bindgen(unchecked_param_type = "EdgeRequest")] request: JsValue,
    ) -> Js<JsValue> {
        let files: Vec<Vec<u8>> = files.iter().map(Uint8Array::to_vec).collect();
        study_to_js(edge_study::study(&files, &from_js(request)?)?)
    }

    /// The names of a force record's columns, and which of them look like the two forces.
    #[wasm_bindgen(unchecked_return_type = "[string[], [number | undefined, number | undefined]]")]
    pub fn force_columns(file: &[u8]) -> Js<JsValue> {
        let record = Record::read(file)?;
        to_js(&(record.names(), record.named()))
    }

    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn forces(
        file: &[u8],
        #[wasm_bindgen(unchecked_param_type = "ForceRequest")] request: JsValue,
    ) -> Js<JsValue> {
        study_to_js(Record::read(file)?.study(&from_js(request)?)?)
    }

    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn profile(
        input: JsValue,
        file: &[u8],
        #[wasm_bindgen(unchecked_param_type = "ProfileRequest")] request: JsValue,
    ) -> Js<JsValue> {
        let rates = read_case(&input)?.process().rates()?;
        study_to_js(profile_spectrum::study(file, &rates, &from_js(request)?)?)
    }
}
