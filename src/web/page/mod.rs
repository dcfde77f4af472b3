//! What Cusplab's own page asks of the models and the views. None of it is part of the API.

// What serves `Slow` alone lies unused in the first download's build.
#![cfg_attr(not(feature = "slow"), allow(unused))]

mod cases;
mod cut;
mod draft;
mod entry;
mod measured;
mod optic;
mod part;
mod picture;
mod plan;
mod program;
mod recipe;
mod trials;
mod turning;
mod wear;

use super::convert::{Js, to_js};
use crate::dry_run::{OwnProgram, Run};
use crate::figure::{Bytes, Figure};
use crate::formats::surface::Reading;
use crate::nc::ProgramText;
use crate::view::common::{Report, Study};
use crate::view::measured::Analysis;
use crate::view::optic::LastOptic;
use js_sys::Function;
use serde::Serialize;
use serde::de::DeserializeOwned;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// The quick calls, which serve the page itself and the worker that keeps the pictures live.
#[wasm_bindgen]
pub struct Live;

/// The calls that the first screen does not need: other views, files, searches and exports. The
/// first download leaves all of them out.
#[cfg_attr(feature = "slow", wasm_bindgen)]
#[derive(Default)]
pub struct Slow {
    /// The open measurement.
    file: Option<Reading>,
    /// Its last analysis, which a line across it and its report take up again.
    analysis: Option<Analysis>,
    /// The same file as an optic.
    optic: LastOptic,
    /// The last program that was dry-run.
    program: Option<HeldProgram>,
}

/// A program that has been dry-run.
enum HeldProgram {
    /// The job's own.
    Own(OwnProgram),
    /// One that the user opened, with its text.
    Opened(ProgramText, Run),
}

/// Reads one of the page's own requests. What the user enters goes through `to_json` and the field
/// checks instead.
fn from_js<T: DeserializeOwned>(value: JsValue) -> Js<T> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// Packs a figure into the bytes that `new Picture` takes.
fn figure_bytes(figure: &Figure) -> Js<Bytes> {
    Ok(Bytes(postcard::to_allocvec(figure).map_err(JsError::from)?))
}

#[derive(Serialize, Tsify)]
struct Studied {
    report: Report,
    #[tsify(type = "Uint8Array[]")]
    figures: Vec<Bytes>,
    finish: Option<crate::process::Trial>,
}

impl Studied {
    fn of(study: Study) -> Js<Self> {
        Ok(Self {
            report: study.report,
            figures: study.figures.iter().map(figure_bytes).collect::<Js<_>>()?,
            finish: study.finish,
        })
    }
}

fn study_to_js(study: Study) -> Js<JsValue> {
    to_js(&Studied::of(study)?)
}

fn teller(progress: &Function) -> impl FnMut(f64) {
    |done| drop(progress.call1(&JsValue::NULL, &done.into()))
}

/// Converts a value for JavaScript by way of JSON. Unlike `to_js` it keeps a null, which in a trial
/// takes a key out.
fn json_to_js(value: &impl Serialize) -> Js<JsValue> {
    js_sys::JSON::parse(&serde_json::json!(value).to_string())
}
