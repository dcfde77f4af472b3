//! A number field, as the form shows, reads and slides it.

use super::from_js;
use crate::error::Problem;
use crate::fly_cut::wear::log;
use crate::formats::surface::NUMBER_FIELDS;
use crate::input::Field;
use crate::nc;
use crate::optic::{self, OpticOptions};
use crate::part::CatalogueMirror;
use crate::process::trial::MEASURED;
use crate::surface::preparation;
use crate::turning::forces;
use crate::units::{UnitSystem, as_typed, parse_quantity};
use crate::view;
use crate::view::common::slider;
use crate::view::fly_cut::wear::sem;
use crate::web::convert::{Js, to_js};
use crate::web::engine::read_case;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// The number fields that are part of no case and of no other list.
static LOOSE: [Field; 5] = [
    sem::SCALE_BAR,
    forces::SAMPLING_RATE,
    nc::TOLERANCE,
    nc::TOOL_NUMBER,
    nc::ROUGHING_TOOL_NUMBER,
];

/// A number field in the units that the user chose.
#[wasm_bindgen]
pub struct Entry {
    /// The field's path, label, unit and allowed range.
    pub(super) field: Field,
    units: UnitSystem,
}

#[derive(Serialize, Tsify)]
struct Shown {
    text: String,
    symbol: &'static str,
    /// Where the slider stands, from 0 to 1.
    position: f64,
}

#[wasm_bindgen]
impl Entry {
    /// Looks up the field at `path`, among those of `process` and those that belong to no case. It
    /// throws if there is none.
    #[wasm_bindgen(constructor)]
    pub fn new(
        process: &str,
        path: &str,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
    ) -> Js<Entry> {
        let own = view::DESCRIPTIONS
            .iter()
            .find(|p| p.key == process)
            .map_or(&[][..], |p| p.fields);
        let lists: [&[Field]; 8] = [
            MEASURED.as_flattened(),
            own,
            log::FIELDS,
            &NUMBER_FIELDS,
            &preparation::FIELDS,
            &optic::fields::NUMBERS,
            &CatalogueMirror::FIELDS,
            &LOOSE,
        ];
        let field = lists.into_iter().flatten().find(|f| f.path == path);
        Ok(Self {
            field: *field.ok_or(Problem::new(path, format!("There is no field {path}.")))?,
            units: from_js(units)?,
        })
    }

    /// Returns the field's path, label, unit and allowed range.
    #[wasm_bindgen(unchecked_return_type = "Field")]
    pub fn field(&self) -> Js<JsValue> {
        to_js(&self.field)
    }

    /// Returns the text, the unit's symbol and the slider's position for `value`, which is in the
    /// field's own unit. Without a value the text is empty, and the slider stands at the field's
    /// default.
    #[wasm_bindgen(unchecked_return_type = "Shown")]
    pub fn show(&self, value: Option<f64>) -> Js<JsValue> {
        let range = self.field.range();
        let (symbol, size) = range.unit.shown(self.units);
        to_js(&Shown {
            text: value
                .map(|v| as_typed(v / size, self.field.is_exact, self.units))
                .unwrap_or_default(),
            symbol,
            position: (value.or(self.field.default.parse().ok()))
                .map_or(0.0, |v| slider::position(&range, v)),
        })
    }

    /// Reads what the user typed as a value in the field's own unit, and throws if it is not
    /// allowed. With the valid case as `input`, a feed may be typed per minute, per rev or per tooth.
    pub fn parse(
        &self,
        text: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "object")] input: JsValue,
    ) -> Js<f64> {
        let spindle = match input.is_undefined() {
            true => None,
            false => Some(read_case(&input)?.process().feed().spindle()),
        };
        let value = parse_quantity(text, self.field.range().unit, self.units, spindle);
        let value = value.map_err(|message| Problem::new(self.field.path, message))?;
        self.field.check(value)?;
        Ok(value)
    }

    /// Reads a tolerance on an optic's form as a value in `unit`, and throws if it is not allowed.
    pub fn parse_height(
        &self,
        text: &str,
        #[wasm_bindgen(unchecked_param_type = "FormUnit")] unit: JsValue,
        wavelength_nm: Option<f64>,
    ) -> Js<f64> {
        let light = OpticOptions {
            wavelength_nm,
            ..OpticOptions::default()
        };
        let value = light.read_height(text, from_js(unit)?);
        let value = value.map_err(|message| Problem::new(self.field.path, message))?;
        self.field.check(value)?;
        Ok(value)
    }

    /// Returns the round value at a slider's `position`, from 0 to 1, in the field's own unit.
    pub fn slide(&self, position: f64) -> f64 {
        slider::value_at(&self.field.range(), position, self.units)
    }

    /// Rounds a value to three significant digits in the unit that the user sees, and keeps it
    /// within the allowed range.
    pub fn tidy(&self, value: f64) -> f64 {
        slider::tidy(&self.field.range(), value, self.units)
    }
}
