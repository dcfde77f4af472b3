//! What the Edge and forces view asks.

use super::{Live, Slow, from_js, study_to_js};
use crate::turning::forces::Record;
use crate::view;
use crate::view::turning::{edge_study, examples, profile_spectrum};
use crate::web::convert::{Js, to_js};
use crate::web::engine::read_case;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Live {
    /// Returns the edits that give a tool the corner of the insert with this `code`.
    #[wasm_bindgen(unchecked_return_type = "Edit[]")]
    pub fn insert(code: &str) -> Js<JsValue> {
        to_js(&crate::edge::insert::Insert::read(code)?.edits())
    }

    /// Returns a synthetic CSV table to try the view with: sections of an edge, the outline of a
    /// nose, a record of forces or a profile.
    pub fn example_table(
        #[wasm_bindgen(unchecked_param_type = "'edge' | 'nose' | 'forces' | 'profile'")] kind: &str,
    ) -> String {
        match kind {
            "edge" => examples::edge(),
            "nose" => examples::nose(),
            "forces" => examples::forces(),
            _ => examples::profile(),
        }
    }
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// Fits circles to the measured sections of an edge, or to the outline of a nose, and reports
    /// the radius.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn edge(
        files: Vec<Uint8Array>,
        #[wasm_bindgen(unchecked_param_type = "EdgeRequest")] request: JsValue,
    ) -> Js<JsValue> {
        let files: Vec<Vec<u8>> = files.iter().map(Uint8Array::to_vec).collect();
        study_to_js(edge_study::study(&files, &from_js(request)?)?)
    }

    /// Returns the names of a force record's columns, and which of them look like the two forces.
    #[wasm_bindgen(unchecked_return_type = "[string[], [number | undefined, number | undefined]]")]
    pub fn force_columns(file: &[u8]) -> Js<JsValue> {
        let record = Record::read(file)?;
        to_js(&(record.names(), record.named()))
    }

    /// Reads a dynamometer's record, and reports its mean forces and their spectra.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn forces(
        file: &[u8],
        #[wasm_bindgen(unchecked_param_type = "ForceRequest")] request: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        study_to_js(view::turning::forces::study(
            &Record::read(file)?.forces(&from_js(request)?)?,
            from_js(units)?,
        ))
    }

    /// Finds the strongest waves in a measured profile. The case's speeds turn them into
    /// frequencies in Hz.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn profile_spectrum(
        input: JsValue,
        file: &[u8],
        #[wasm_bindgen(unchecked_param_type = "ProfileRequest")] request: JsValue,
    ) -> Js<JsValue> {
        let rates = read_case(&input)?.process().rates();
        study_to_js(profile_spectrum::study(file, &rates, &from_js(request)?)?)
    }
}
