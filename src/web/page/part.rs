//! What the Part view asks: lens files and sag tables.

use super::{Slow, from_js, study_to_js};

use crate::part::fields::no_part;
use crate::part::{CatalogueMirror, Sag, zemax};
use crate::view::common::part_words;
use crate::view::sag_check;
use crate::web::convert::{Js, to_js, to_json};
use crate::web::engine::read_case;
use wasm_bindgen::prelude::*;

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
        let mut surfaces = zemax::read(file)?;
        for surface in &mut surfaces {
            surface.reason = (surface.fault.as_ref()).map(|fault| fault.message.render(units));
        }
        to_js(&surfaces)
    }

    /// Makes the part that holds an off-axis paraboloid from a catalogue.
    #[wasm_bindgen(unchecked_return_type = "Part")]
    pub fn catalogue_part(mirror: JsValue) -> Js<JsValue> {
        to_js(&CatalogueMirror::read(&to_json(&mirror, "mirror")?)?.part()?)
    }

    /// Holds the case's part against the sag table of its drawing. `unit_um` is the size in µm of
    /// one unit of the table, for columns that name no unit.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn check_sag(
        input: JsValue,
        file: &[u8],
        unit_um: Option<f64>,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let case = read_case(&input)?;
        let part = case.given.part().ok_or_else(no_part)?;
        study_to_js(sag_check::study(file, part, unit_um, from_js(units)?)?)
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
}
