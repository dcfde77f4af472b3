//! What the steps about a measured optic ask: its form, its ripple, its acceptance and its correction.

use super::{Slow, from_js, study_to_js};
use crate::case::{PreparedCase, PreparedCut};
use crate::error::Result;
use crate::formats::surface::{Reading, SurfaceFormat, write};
use crate::optic::{self, Optic, OpticOptions};
use crate::part::Part;
use crate::view;
use crate::view::common::{Caution, Study};
use crate::view::turning::form_study;
use crate::web::convert::{Js, to_json};
use crate::web::engine::read_case;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

fn optic_options(options: &JsValue) -> Result<OpticOptions> {
    OpticOptions::read(&to_json(options, "options")?)
}

/// Adds what the reader said of the file, since a user may never open the step that shows it.
fn with_notes(mut study: Study, file: &Reading, uses_points: bool) -> Study {
    let notes = file
        .open_notes(uses_points)
        .map(|note| Caution::new("file", note));
    study.report.warnings.extend(notes);
    study
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// The open file as an optic. The last one is kept, since a new tolerance does not change it.
    fn measured_optic(&mut self, options: &OpticOptions, case: &PreparedCase) -> Result<Rc<Optic>> {
        options.check_heights(self.file()?.is_wavefront)?;
        let part = case.given.part().map(Part::as_designed);
        let is_same = |kept: &(Option<Part>, Rc<Optic>)| {
            kept.0 == part && kept.1.options == options.of_the_map_alone()
        };
        let optic = match self.optic.take().filter(is_same) {
            Some((_, optic)) => optic,
            None => Rc::new(Optic::of(&self.file()?.map, options, part.as_ref())?),
        };
        self.optic = Some((part, optic.clone()));
        Ok(optic)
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
        let (case, options) = (read_case(&input)?, optic_options(&options)?);
        let optic = self.measured_optic(&options, &case)?;
        let study = view::optic::study(from_js(which)?, &optic, &options, &case, from_js(units)?);
        study_to_js(with_notes(study, self.file()?, false))
    }

    /// Reports what to change, from the open trace or map. `as_cut` is the case that cut the part.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn correct(&mut self, as_cut: JsValue, options: JsValue, units: JsValue) -> Js<JsValue> {
        let (case, options, units) = (
            read_case(&as_cut)?,
            optic_options(&options)?,
            from_js(units)?,
        );
        let file = self.file()?;
        if let (PreparedCut::Turning(cut), 1) = (&case.cut, file.map.ny) {
            options.check_heights(file.is_wavefront)?;
            let study = form_study::study(options.applied_to(file.points()), cut, units)?;
            return study_to_js(with_notes(study, file, true));
        }
        let optic = self.measured_optic(&options, &case)?;
        let study = view::optic::correction::study(&optic, &options, &case, units)?;
        study_to_js(with_notes(study, self.file()?, false))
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
        let (cases, options) = (
            [read_case(&as_cut)?, read_case(&corrected)?],
            optic_options(&options)?,
        );
        let optic = self.measured_optic(&options, &cases[0])?;
        let (cases, run) = ([&*cases[0], &*cases[1]], self.held()?.1);
        study_to_js(view::optic::correction::dry_run(
            &optic,
            &options,
            cases,
            run,
            from_js(units)?,
        )?)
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
