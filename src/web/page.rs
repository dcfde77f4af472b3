//! What the page asks of the models.

use super::convert::{Js, figure_bytes, from_js, to_js, to_json};
use super::read_case;
use crate::fly_cut::wear::{log, sem};
use crate::formats::surface::SPACING_FIELDS;
use crate::input::Field;
use crate::surface::preparation;
use crate::turning::forces;
use crate::units::{UnitSystem, parse_quantity, requoted, round_to, trimmed};
use crate::{Case, Edit, Error, TextureOptions};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// Serves Cusplab's own page. It is not part of the API, and may change in any release.
#[wasm_bindgen]
pub struct Page;

#[wasm_bindgen]
impl Page {
    #[wasm_bindgen(unchecked_return_type = "Description[]")]
    pub fn processes() -> Js<JsValue> {
        to_js(&Case::DESCRIPTIONS)
    }

    /// Throws what `calculate` would throw for the inputs, without calculating.
    pub fn check(input: JsValue) -> Js<()> {
        Ok(read_case(&input).map(drop)?)
    }

    /// An error's message in the units that the user chose.
    pub fn requoted(
        message: &str,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<String> {
        Ok(requoted(message, from_js(units)?))
    }

    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(
        input: JsValue,
        topic: &str,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<JsValue> {
        let (case, units) = (read_case(&input)?, from_js(units)?);
        to_js(&match topic {
            "headline" => case.process().headline(units)?,
            _ => case.process().report(topic, units)?,
        })
    }

    #[wasm_bindgen(unchecked_return_type = "Edit[]")]
    pub fn pins(input: JsValue) -> Js<JsValue> {
        to_js(&read_case(&input)?.process().pins()?)
    }

    /// The edits that set one input from a curve.
    #[wasm_bindgen(unchecked_return_type = "Edit[]")]
    pub fn settled(input: JsValue, entry: &Entry, value: f64) -> Js<JsValue> {
        to_js(
            &read_case(&input)?
                .process()
                .settled(vec![Edit::new(&entry.field, value)]),
        )
    }

    /// What the case's feed or speed is in the terms of `path`, which it may not use.
    pub fn equivalent(input: JsValue, path: &str) -> Js<Option<f64>> {
        let rates = serde_json::json!(read_case(&input)?.process().rates()?);
        let value = path
            .strip_prefix("cut.")
            .and_then(|key| rates[key].as_f64());
        Ok(value.map(|value| round_to(value, 12)))
    }

    /// The levelling and filters behind a measured figure, as a sentence.
    pub fn preparation(options: JsValue, units: JsValue) -> Js<String> {
        Ok(TextureOptions::from_value(&to_json(&options, "options")?)?.describe(from_js(units)?))
    }

    /// Bytes for `new Picture`, which cross from the worker without a copy.
    pub fn figure(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "FigureRequest")] request: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "object")] beside: JsValue,
    ) -> Js<Vec<u8>> {
        let (case, request) = (read_case(&input)?, from_js(request)?);
        let figure = match beside.is_undefined() {
            true => case.process().figure(&request)?,
            false => crate::compare::figure(&case, &read_case(&beside)?, &request)?,
        };
        Ok(figure_bytes(&figure)?.0)
    }
}

/// A number field in the units that the user chose. Not part of the API.
#[wasm_bindgen]
pub struct Entry {
    field: Field,
    units: UnitSystem,
}

#[derive(Serialize, Tsify)]
struct Shown {
    text: String,
    symbol: &'static str,
    /// Of the slider, from 0 to 1.
    position: f64,
}

#[wasm_bindgen]
impl Entry {
    #[wasm_bindgen(constructor)]
    pub fn new(
        process: &str,
        path: &str,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<Entry> {
        let processes = Case::DESCRIPTIONS.iter().filter(|p| p.key == process);
        let outside_the_case = log::FIELDS
            .iter()
            .chain([&sem::SCALE_BAR, &forces::SAMPLING_RATE])
            .chain(&SPACING_FIELDS)
            .chain(&preparation::FIELDS);
        let field =
            (processes.flat_map(|p| p.fields).chain(outside_the_case)).find(|f| f.path == path);
        Ok(Self {
            field: *field.ok_or(Error::new(path, format!("There is no field {path}.")))?,
            units: from_js(units)?,
        })
    }

    #[wasm_bindgen(unchecked_return_type = "Field")]
    pub fn field(&self) -> Js<JsValue> {
        to_js(&self.field)
    }

    #[wasm_bindgen(unchecked_return_type = "Shown")]
    pub fn show(&self, value: Option<f64>) -> Js<JsValue> {
        let range = self.field.range();
        let (symbol, size) = range.unit.shown(self.units);
        to_js(&Shown {
            text: value.map(|v| trimmed(v / size, 6)).unwrap_or_default(),
            symbol,
            position: (value.or(self.field.default.parse().ok()))
                .map_or(0.0, |v| range.slider_position(v)),
        })
    }

    pub fn parse(&self, text: &str, spindle_rpm: Option<f64>) -> Js<f64> {
        let value = parse_quantity(text, self.field.range().unit, self.units, spindle_rpm);
        let value = value.map_err(|message| Error::new(self.field.path, message))?;
        self.field.check_in(self.units, value)?;
        Ok(value)
    }

    pub fn slide(&self, position: f64) -> f64 {
        self.field.range().slider_value(position, self.units)
    }

    pub fn tidy(&self, value: f64) -> f64 {
        self.field.range().tidy(value, self.units)
    }
}
