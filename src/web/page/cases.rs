//! What the page does with whole cases: compare, keep, list, share and animate them.

use super::{Live, Slow, figure_bytes, from_js, json_to_js};
use crate::error::Problem;
use crate::figure::Bytes;
use crate::library::{self, Library};
use crate::material::Material;
use crate::view::{self, compare};
use crate::web::convert::{Js, parse_json, to_js};
use crate::web::engine::read_case;
use qrcodegen::{QrCode, QrCodeEcc};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct Animated {
    steps: usize,
    #[tsify(type = "Uint8Array")]
    cut: Bytes,
    #[tsify(type = "Uint8Array")]
    surface: Bytes,
    #[tsify(type = "Uint8Array")]
    machine: Bytes,
}

#[derive(Serialize, Tsify)]
struct Squares {
    size: i32,
    /// An SVG path of the dark modules, each one unit wide.
    path: String,
}

#[wasm_bindgen]
impl Live {
    /// Lists the label, the value and the path of every input that the case gives.
    #[wasm_bindgen(unchecked_return_type = "[string, string, string][]")]
    pub fn inputs(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let rows = view::inputs(&*read_case(&input)?, from_js(units)?).into_iter();
        to_js(
            &rows
                .map(|row| (row.label, row.value, row.path))
                .collect::<Vec<_>>(),
        )
    }

    /// Checks a stored library, and adds a file's entries to it if there is one.
    #[wasm_bindgen(unchecked_return_type = "Library")]
    pub fn library(stored: &str, file: Option<Vec<u8>>, name: Option<String>) -> Js<JsValue> {
        let library = Library::read(stored.as_bytes(), "", parse_json)?;
        json_to_js(&match file {
            Some(bytes) => library.merged(Library::read(
                &bytes,
                &name.unwrap_or_default(),
                parse_json,
            )?),
            None => library,
        })
    }

    /// Returns the case with the tool of `saved`, which must be of the same process.
    pub fn with_tool(input: JsValue, saved: JsValue) -> Js<JsValue> {
        json_to_js(&library::with_tool(
            &read_case(&input)?.given,
            &*read_case(&saved)?,
        )?)
    }

    /// Returns the case with the trials of `saved` added, and with its material, limits and field of view.
    /// Both must be of the same process.
    pub fn with_trials(input: JsValue, saved: JsValue) -> Js<JsValue> {
        json_to_js(&library::with_trials(
            &*read_case(&input)?,
            &*read_case(&saved)?,
        )?)
    }

    /// Returns the case in another material, or in none. `is_the_same` says that a case which named
    /// none was of this material all along, so that its trials and limits count for it.
    pub fn with_material(
        input: JsValue,
        material: Option<String>,
        is_the_same: bool,
    ) -> Js<JsValue> {
        let material = material.and_then(|key| Material::from_key(&key));
        json_to_js(&library::with_material(
            &read_case(&input)?.given,
            material,
            is_the_same,
        ))
    }

    /// Counts the trials of the case that `saved` lacks.
    pub fn trials_apart(input: JsValue, saved: JsValue) -> Js<usize> {
        Ok(library::trials_apart(&*read_case(&input)?, &*read_case(&saved)?).len())
    }
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// Returns the tables that compare the `pinned` case with the present one.
    #[wasm_bindgen(unchecked_return_type = "ReportTable[]")]
    pub fn compare(
        pinned: JsValue,
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        to_js(&compare::tables(
            &*read_case(&pinned)?,
            &*read_case(&input)?,
            from_js(units)?,
        )?)
    }

    /// Draws the three pictures of the animation at `progress`, from 0 to 1. `zoom` runs from 0 for
    /// the whole machine to 1 for the marks.
    #[wasm_bindgen(unchecked_return_type = "Animated")]
    pub fn animation(
        input: JsValue,
        progress: f64,
        zoom: f64,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let (case, units) = (read_case(&input)?, from_js(units)?);
        let frame = view::frame(&case, progress, units)?;
        to_js(&Animated {
            steps: frame.steps,
            cut: figure_bytes(&frame.cut)?,
            surface: figure_bytes(&frame.surface)?,
            machine: figure_bytes(&view::machine(&case, progress, zoom, units)?)?,
        })
    }

    /// Encodes `text` as the squares of a QR code. It throws if the text is too long for one.
    #[wasm_bindgen(unchecked_return_type = "Squares")]
    pub fn qr_code(text: &str) -> Js<JsValue> {
        let too_long = |_| {
            Problem::new(
                "case",
                "This job is too long for a QR code. Use the link, or save the job to a file.",
            )
        };
        let code = QrCode::encode_text(text, QrCodeEcc::Low).map_err(too_long)?;
        let size = code.size();
        let modules = (0..size * size).map(|k| (k % size, k / size));
        let dark = modules.filter(|&(x, y)| code.get_module(x, y));
        to_js(&Squares {
            size,
            path: dark.map(|(x, y)| format!("M{x} {y}h1v1h-1z")).collect(),
        })
    }
}
