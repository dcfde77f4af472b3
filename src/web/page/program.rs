//! NC programs and their dry runs. The worker holds one program at a time.

use super::{HeldProgram, Live, Slow, from_js, study_to_js, teller};
use crate::dry_run::{DryRunOptions, OwnProgram, Run};
use crate::error::{Problem, Result};
use crate::nc::{NcOptions, PROGRAM, PieceStore, ProgramText};
use crate::view::dry_run::{self, PathView};
use crate::web::convert::{Js, read_nc_options, to_js, to_json};
use crate::web::engine::read_case;
use js_sys::{Function, Uint8Array};
use std::borrow::Cow;
use wasm_bindgen::prelude::*;

/// Keeps the pieces of a program with the browser, which can put them on disk.
struct BrowserStore {
    put: Function,
    get: Function,
}

impl PieceStore for BrowserStore {
    fn put(&mut self, index: usize, piece: String) {
        let bytes = Uint8Array::from(piece.as_bytes());
        drop((self.put).call2(&JsValue::NULL, &index.into(), &bytes));
    }

    /// The browser may have had no room for a piece. No program must come of what is left, so the
    /// error goes straight to the page.
    fn get(&self, index: usize) -> Cow<'_, str> {
        let bytes = self.get.call1(&JsValue::NULL, &index.into());
        let bytes = bytes.unwrap_or_else(|thrown| wasm_bindgen::throw_val(thrown));
        String::from_utf8(Uint8Array::from(bytes).to_vec())
            .unwrap_throw()
            .into()
    }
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
    /// Dry-runs the program in `file`, or else writes and dry-runs the case's own, and keeps it for
    /// the calls that follow. `progress` is told the share of the work that is done, from 0 to 1.
    /// The pieces of the case's own program go to `put`, and come back from `get`.
    pub fn run_program(
        &mut self,
        file: Option<Vec<u8>>,
        input: JsValue,
        options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
        #[wasm_bindgen(unchecked_param_type = "(index: number, piece: Uint8Array) => void")]
        put: Function,
        #[wasm_bindgen(unchecked_param_type = "(index: number) => Uint8Array")] get: Function,
    ) -> Js<()> {
        self.program = None;
        let (case, progress) = (read_case(&input)?, &mut teller(progress));
        self.program = Some(match file {
            None => HeldProgram::Own(OwnProgram::written_into(
                ProgramText::kept_in(Box::new(BrowserStore { put, get })),
                &case,
                &read_nc_options(&options)?,
                progress,
            )?),
            Some(bytes) => {
                let text = crate::dry_run::decode(&bytes)?;
                drop(bytes);
                let options = DryRunOptions::read(&to_json(&options, "options")?)?;
                let run = Run::of(&text, &case, &options, progress)?;
                HeldProgram::Opened(text.into(), run)
            }
        });
        Ok(())
    }

    pub(super) fn held(&self) -> Result<(&ProgramText, &Run)> {
        match &self.program {
            Some(HeldProgram::Own(own)) => Ok((&own.text, &own.run)),
            Some(HeldProgram::Opened(text, run)) => Ok((text, run)),
            None => Err(Problem::new(PROGRAM, "No program is open.")),
        }
    }

    /// Reports on the dry run, and draws it.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn program_study(&self, units: JsValue) -> Js<JsValue> {
        study_to_js(dry_run::study(self.held()?.1, from_js(units)?)?)
    }

    /// Lists the lines that are worth showing. `tap` is a place on the picture of the path, in
    /// fractions of its axes, whose line is listed too.
    #[wasm_bindgen(unchecked_return_type = "Listing")]
    pub fn program_lines(&self, from_above: bool, tap: JsValue) -> Js<JsValue> {
        let ((text, run), tap) = (self.held()?, from_js::<Option<[f64; 2]>>(tap)?);
        let tapped =
            tap.and_then(|tap| PathView::new(run, from_above, Default::default()).tapped(tap));
        to_js(&dry_run::listing(text, run, tapped))
    }

    /// Returns how many pieces the case's own program has, unless its dry run found a crash.
    pub fn cleared_pieces(&self) -> Js<usize> {
        match &self.program {
            Some(HeldProgram::Own(own)) => Ok(own.cleared()?.piece_count()),
            _ => Err(Problem::new(PROGRAM, "The job's program is not written yet.").into()),
        }
    }

    /// Holds the open profile against the surface that the program sweeps.
    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn match_profile(
        &self,
        units: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Js<JsValue> {
        let (run, profile) = (self.held()?.1, &self.file()?.map);
        study_to_js(dry_run::profile_match::study(
            run,
            profile,
            from_js(units)?,
            &mut teller(progress),
        )?)
    }
}
