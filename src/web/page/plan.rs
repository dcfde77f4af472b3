//! The NC program and the optimiser.

use super::{Live, Slow, figure_bytes, from_js, teller};
use crate::figure::Bytes;
use crate::nc::NcOptions;
use crate::outlook;
use crate::view::common::Group;
use crate::view::fly_cut::plan::optimiser;
use crate::web::convert::{Js, read_nc_options, to_js, to_json};
use crate::web::engine::read_case;
use js_sys::Function;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct Optimised {
    summary: Group,
    #[tsify(type = "Uint8Array")]
    figure: Bytes,
}

#[wasm_bindgen]
impl Live {
    /// Checks the options that the page has stored.
    #[wasm_bindgen(unchecked_return_type = "{ version: number; options: NcOptions }")]
    pub fn check_nc_options(stored: JsValue) -> Js<JsValue> {
        let stored = to_json(&stored, "options")?;
        crate::input::check_version("set of NC options", stored.get("version"), 1)?;
        // The defaults stay unsaid, so that the page's own units can stand in for them.
        NcOptions::read(&stored["options"])?;
        to_js(&serde_json::json!({ "version": 1, "options": stored["options"] }))
    }
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// Returns a shortened NC program to look at. The middle of each operation is left out, so it
    /// must not be run.
    pub fn preview_program(input: JsValue, options: JsValue) -> Js<String> {
        Ok(read_case(&input)?.nc_program(&read_nc_options(&options)?)?)
    }

    /// Returns the case's whole NC program, as the bytes of a file.
    pub fn program(input: JsValue, options: JsValue) -> Js<Vec<u8>> {
        Ok(read_case(&input)?
            .nc_program(&read_nc_options(&options)?)?
            .into_bytes())
    }

    /// Searches for the quickest plan of a fly cut, and returns its settings and a chart of time
    /// against finish. `progress` is told the share of the work that is done, from 0 to 1.
    #[wasm_bindgen(unchecked_return_type = "Optimised")]
    pub fn optimise(
        input: JsValue,
        units: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Js<JsValue> {
        let (case, units) = (read_case(&input)?, from_js(units)?);
        let assessment = outlook::Assessment::of(&case)?;
        let (optimum, case) = (
            outlook::optimise(&case, &mut teller(progress))?,
            case.fly_cut()?,
        );
        to_js(&Optimised {
            summary: optimiser::summary(case, &optimum, &assessment, units)?,
            figure: figure_bytes(&optimiser::front(case, &optimum, units)?)?,
        })
    }
}
