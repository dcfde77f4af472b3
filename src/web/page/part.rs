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
    /// Why this surface of the lens cannot be made into a part, if it cannot.
    fault: Option<String>,
}

#[wasm_bindgen]
impl Live {
    /// Returns a synthetic CSV profile of the case's turned part, to try the form fit with.
    pub fn example_profile(input: JsValue) -> Js<String> {
        Ok(form_study::example(read_case(&input)?.turning()?)?)
    }
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// Lists the surfaces in a Zemax lens file, each as a part or with the reason why it cannot be
    /// one.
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

    /// Writes the sag and the slope of the case's part as CSV. It throws if the case has no part.
    pub fn sag_csv(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<String> {
        let case = read_case(&input)?;
        let part = case.given.part().ok_or_else(no_part)?;
        Ok(part_words::sag_csv(&Sag::of(part)?, from_js(units)?))
    }

    /// Fits a measured profile to the case's turned part, and reports what to change at the
    /// machine. `unit_um` is the size in µm of one unit of the file, for columns that name no unit.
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
