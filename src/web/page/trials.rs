//! What the Trials step asks beyond its report.

use super::{Live, Slow, from_js, json_to_js};
use crate::process::Trial;
use crate::units::UnitSystem;
use crate::view;
use crate::web::convert::{Js, to_json};
use crate::web::engine::read_case;
use serde_json::json;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Live {
    /// Returns the present cut as a trial, with what was `measured` on it.
    #[wasm_bindgen(unchecked_return_type = "Trial")]
    pub fn as_trial(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Trial")] measured: JsValue,
    ) -> Js<JsValue> {
        let measured = to_json(&measured, "trials")?.as_object().cloned();
        json_to_js(&read_case(&input)?.as_trial(&Trial(measured.unwrap_or_default()))?)
    }

    /// Returns the case's trials, each with every key of its cut written out.
    #[wasm_bindgen(unchecked_return_type = "Trial[]")]
    pub fn trials_in_full(input: JsValue) -> Js<JsValue> {
        json_to_js(&read_case(&input)?.given.trials_in_full())
    }

    /// Lists the settings that a new trial will record, in one line of text.
    pub fn cut_in_words(input: JsValue, units: JsValue) -> Js<String> {
        Ok(view::trials::cut_in_words(
            &*read_case(&input)?,
            from_js(units)?,
        ))
    }
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// Reads trials from a table. Returns them with notes on how the table was read and what was
    /// left out.
    #[wasm_bindgen(
        unchecked_return_type = "{ trials: Trial[]; notes: Record<UnitSystem, string[]>; taken_lines: number[] | null }"
    )]
    pub fn read_trials(input: JsValue, file: &[u8]) -> Js<JsValue> {
        let found = crate::outlook::table::read(file, &*read_case(&input)?)?;
        let notes = |units: UnitSystem| {
            let notes = found.notes.iter().map(|note| note.render(units));
            [found.reading.clone()]
                .into_iter()
                .chain(notes)
                .collect::<Vec<_>>()
        };
        let notes = json!({ "metric": notes(UnitSystem::Metric), "inch": notes(UnitSystem::Inch) });
        json_to_js(
            &json!({ "trials": found.trials, "notes": notes, "taken_lines": found.taken_lines }),
        )
    }
}
