//! What the Part view asks: lens files, sag tables and measured profiles.

use super::{Live, Slow, from_js, study_to_js};

use crate::part::fields::no_part;
use crate::part::{Part, Sag, zemax};
use crate::view::common::part_words;
use crate::view::turning::form_study;
use crate::web::convert::{Js, to_js};
use crate::web::engine::read_case;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct LensSurface {
    name: String,
    part: Option<Part>,
    /// Why it has no part.
    fault: Option<String>,
}

#[wasm_bindgen]
impl Live {
    pub fn example_profile(input: JsValue) -> Js<String> {
        Ok(form_study::example(read_case(&input)?.turning()?)?)
    }
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    #[wasm_bindgen(unchecked_return_type = "LensSurface[]")]
    pub fn read_lens(
        file: &[u8],
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let units = from_js(units)?;
        let surface = |zemax::LensSurface { name, part }| LensSurface {
            name,
            fault: part
                .as_ref()
                .err()
                .map(|problem| problem.message.render(units)),
            part: part.ok(),
        };
        to_js(
            &zemax::read(file)?
                .into_iter()
                .map(surface)
                .collect::<Vec<_>>(),
        )
    }

    pub fn sag_csv(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<String> {
        let case = read_case(&input)?;
        let part = case.given.part().ok_or_else(no_part)?;
        Ok(part_words::sag_csv(&Sag::of(part)?, from_js(units)?))
    }

    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn form(
        input: JsValue,
        file: &[u8],
        unit_um: Option<f64>,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        study_to_js(form_study::study(
            file,
            read_case(&input)?.turning()?,
            unit_um,
            from_js(units)?,
        )?)
    }
}
