//! What the page does with whole cases: compare, keep, list, share and animate them.

use super::convert::{Js, figure_bytes, from_js, to_js};
use super::read_case;
use crate::figure::Bytes;
use crate::library::{self, Library};
use crate::{Error, compare};
use qrcodegen::{QrCode, QrCodeEcc};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// Serves Cusplab's own page. It is not part of the API, and may change in any release.
#[wasm_bindgen]
pub struct Desk;

#[derive(Serialize, Tsify)]
struct Filmed {
    steps: usize,
    #[tsify(type = "Uint8Array")]
    cut: Bytes,
    #[tsify(type = "Uint8Array")]
    surface: Bytes,
}

#[derive(Serialize, Tsify)]
struct Squares {
    size: i32,
    /// An SVG path of the dark modules, each one unit wide.
    path: String,
}

#[wasm_bindgen]
impl Desk {
    #[wasm_bindgen(unchecked_return_type = "Table[]")]
    pub fn compare(
        pinned: JsValue,
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        to_js(&compare::tables(
            &read_case(&pinned)?,
            &read_case(&input)?,
            from_js(units)?,
        )?)
    }

    /// The label and the value of every input that the case gives.
    #[wasm_bindgen(unchecked_return_type = "[string, string][]")]
    pub fn inputs(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let rows = read_case(&input)?.inputs(from_js(units)?).into_iter();
        to_js(&rows.map(|row| (row.label, row.value)).collect::<Vec<_>>())
    }

    /// Checks a stored library, and adds a file's entries to it if there is one.
    #[wasm_bindgen(unchecked_return_type = "Library")]
    pub fn library(stored: &str, file: Option<Vec<u8>>, name: Option<String>) -> Js<JsValue> {
        let library = Library::read(stored.as_bytes(), "")?;
        to_js(&match file {
            Some(bytes) => library.merged(Library::read(&bytes, &name.unwrap_or_default())?),
            None => library,
        })
    }

    pub fn with_tool(input: JsValue, saved: JsValue) -> Js<JsValue> {
        to_js(&library::with_tool(
            &read_case(&input)?,
            &read_case(&saved)?,
        )?)
    }

    /// The animation, at `progress` from 0 to 1.
    #[wasm_bindgen(unchecked_return_type = "Filmed")]
    pub fn film(
        input: JsValue,
        progress: f64,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let still = read_case(&input)?.still(progress, from_js(units)?)?;
        to_js(&Filmed {
            steps: still.steps,
            cut: figure_bytes(&still.cut)?,
            surface: figure_bytes(&still.surface)?,
        })
    }

    #[wasm_bindgen(unchecked_return_type = "Squares")]
    pub fn qr_code(text: &str) -> Js<JsValue> {
        let too_long = |_| {
            Error::new(
                "case",
                "This case is too long for a QR code. Use the link, or export it.",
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
