//! What the steps about a measured optic ask: its form, its ripple, its acceptance and its correction.

use super::{Slow, from_js, study_to_js};
use crate::case::PreparedCut;
use crate::error::Result;
use crate::formats::surface::{SurfaceFormat, write};
use crate::optic::{self, OpticOptions};
use crate::part::Part;
use crate::view::common::Study;
use crate::view::optic::{LastOptic, OpticFile};
use crate::view::turning::form_study;
use crate::web::convert::{Js, to_json};
use crate::web::engine::read_case;
use wasm_bindgen::prelude::*;

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// Reads the case, the options and the units, and makes a study of the open file with them.
    fn study_the_optic(
        &mut self,
        [as_cut, options, units]: [JsValue; 3],
        study: impl FnOnce(&Self, OpticFile, &mut LastOptic) -> Result<Study>,
    ) -> Js<JsValue> {
        let (as_cut, options) = (
            read_case(&as_cut)?,
            OpticOptions::read(&to_json(&options, "options")?)?,
        );
        let (units, mut last) = (from_js(units)?, std::mem::take(&mut self.optic));
        let file = OpticFile {
            file: self.file()?,
            options: &options,
            as_cut: &as_cut,
            units,
        };
        let study = study(self, file, &mut last);
        self.optic = last;
        study_to_js(study?)
    }

    /// Measures the open file as an optic, against the case's part.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn optic(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "OpticStudy")] which: JsValue,
        input: JsValue,
        options: JsValue,
        units: JsValue,
    ) -> Js<JsValue> {
        let which = from_js(which)?;
        self.study_the_optic([input, options, units], |_, file, last| {
            file.study(which, last)
        })
    }

    /// Reports what to change, from the open trace or map. `as_cut` is the case that cut the part.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn correct(&mut self, as_cut: JsValue, options: JsValue, units: JsValue) -> Js<JsValue> {
        self.study_the_optic([as_cut, options, units], |_, file, last| {
            file.correction(last)
        })
    }

    /// Foresees the open map after the program that is held, which must be that of `corrected`.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn check_recut(
        &mut self,
        as_cut: JsValue,
        corrected: JsValue,
        options: JsValue,
        units: JsValue,
    ) -> Js<JsValue> {
        let corrected = read_case(&corrected)?;
        self.study_the_optic([as_cut, options, units], |slow, file, last| {
            file.after_a_recut(&corrected, slow.held()?.1, last)
        })
    }

    /// Returns a synthetic measurement of the case's part, as a file. It is a trace if one is wanted
    /// and can correct that part, and else a map.
    pub fn example_optic(input: JsValue, wants_a_trace: bool) -> Js<Vec<u8>> {
        let case = read_case(&input)?;
        let sag = case.given.part().map(Part::as_drawn).transpose()?;
        let is_symmetric = sag.as_ref().is_some_and(|sag| !sag.is_freeform());
        Ok(match &case.cut {
            PreparedCut::Turning(cut) if wants_a_trace && is_symmetric => {
                form_study::example(cut)?.into_bytes()
            }
            _ => write(
                &optic::example::of(sag.map(|sag| sag.outline)),
                SurfaceFormat::X3p,
            )?,
        })
    }
}
