//! Values and errors across the boundary.

use crate::error::require;
use crate::figure::{Bytes, Figure};
use crate::process::{Report, Study};
use crate::{Error, Grid, HeightMap, Result};
use js_sys::{Array, Float32Array, Float64Array, Object, Reflect};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Number, Value};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// These stop a value that contains itself, and one far larger than any case.
const MAX_DEPTH: usize = 8;
const MAX_VALUES: usize = 20_000;

pub type Js<T> = std::result::Result<T, JsValue>;

/// For `new Picture`.
pub fn figure_bytes(figure: &Figure) -> Js<Bytes> {
    Ok(Bytes(postcard::to_allocvec(figure).map_err(JsError::from)?))
}

#[derive(Serialize, Tsify)]
struct Studied {
    report: Report,
    #[tsify(type = "Uint8Array[]")]
    figures: Vec<Bytes>,
}

pub fn study_to_js(Study { report, figures }: Study) -> Js<JsValue> {
    let figures = figures.iter().map(figure_bytes).collect::<Js<_>>()?;
    to_js(&Studied { report, figures })
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.message);
        // Setting a property of a new Error cannot fail.
        let _ = Reflect::set(&thrown, &"field".into(), &error.field.into());
        thrown.into()
    }
}

pub fn to_js(value: &impl Serialize) -> Js<JsValue> {
    let plain_objects = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    Ok(value.serialize(&plain_objects)?)
}

/// For the page's own requests. Users' input goes through [`to_json`] and the field checks.
pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Js<T> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// Unlike `JSON.stringify`, names the key of a NaN instead of turning it into null.
/// `name` stands for the whole value in errors.
pub fn to_json(value: &JsValue, name: &str) -> Result<Value> {
    let mut reader = JsonReader {
        name,
        room: MAX_VALUES,
    };
    reader.read(value, "", 0)
}

struct JsonReader<'a> {
    name: &'a str,
    room: usize,
}

impl JsonReader<'_> {
    fn read(&mut self, value: &JsValue, path: &str, depth: usize) -> Result<Value> {
        let field = if path.is_empty() { self.name } else { path };
        require!(depth <= MAX_DEPTH, field, "{field} is nested too deeply.");
        require!(
            self.room > 0,
            field,
            "The {} has over {MAX_VALUES} values.",
            self.name
        );
        self.room -= 1;
        if let Some(number) = value.as_f64() {
            return match Number::from_f64(number) {
                // So that an error quotes 3 as 3, not as 3.0.
                Some(_) if number.fract() == 0.0 && number.abs() < 1e15 => {
                    Ok((number as i64).into())
                }
                Some(number) => Ok(number.into()),
                None => Err(Error::new(
                    field,
                    format!("{field} must be a finite number."),
                )),
            };
        }
        if let Some(list) = value.dyn_ref::<Array>() {
            let item = |(i, item)| self.read(&item, &format!("{path}[{i}]"), depth + 1);
            return list.iter().enumerate().map(item).collect();
        }
        if !value.is_object() {
            let text = value.as_string().map(Value::from);
            return Ok(text
                .or(value.as_bool().map(Value::from))
                .unwrap_or_default());
        }
        let mut entries = Map::new();
        for key in Object::keys::<JsValue>(value.unchecked_ref()).iter() {
            let entry = Reflect::get(value, &key).unwrap_or_default();
            let key = key.as_string().unwrap_or_default();
            if !entry.is_undefined() {
                let path = [path, &key].join(if path.is_empty() { "" } else { "." });
                entries.insert(key, self.read(&entry, &path, depth + 1)?);
            }
        }
        Ok(entries.into())
    }
}

pub fn map_to_js(grid: &Grid, heights: &JsValue) -> Js<JsValue> {
    let Grid {
        nx,
        ny,
        dx_um,
        dy_um,
        ..
    } = grid;
    let map = to_js(&serde_json::json!({ "nx": nx, "ny": ny, "dx_um": dx_um, "dy_um": dy_um }))?;
    Reflect::set(&map, &"z_um".into(), heights)?;
    Ok(map)
}

/// Other keys are passed over, so that a map may carry notes of its own.
pub fn map_from_js(map: &JsValue) -> Result<HeightMap> {
    require!(map.is_object(), "map", "The map must be an object.");
    let get = |key: &str| Reflect::get(map, &key.into()).unwrap_or_default();
    let mut shape = Map::new();
    for key in ["nx", "ny", "dx_um", "dy_um"] {
        shape.insert(key.into(), to_json(&get(key), key)?);
    }
    let grid = Grid::from_value(&shape.into())?;
    let heights = get("z_um");
    let list = heights.dyn_ref::<Array>();
    let is_typed =
        heights.is_instance_of::<Float32Array>() || heights.is_instance_of::<Float64Array>();
    require!(
        is_typed || list.is_some(),
        "z_um",
        "z_um must be a Float32Array, a Float64Array or an array of numbers."
    );
    let length = Reflect::get(&heights, &"length".into()).ok();
    grid.check_length(length.and_then(|length| length.as_f64()).unwrap_or(0.0) as usize)?;
    let z_um = match list {
        None => Some(Float64Array::new(&heights).to_vec()),
        // JSON stores NaN as null.
        Some(list) => (list.iter())
            .map(|z| z.as_f64().or(z.is_null().then_some(f64::NAN)))
            .collect(),
    };
    let z_um = z_um.ok_or(Error::new(
        "z_um",
        "z_um has a height that is not a number.",
    ))?;
    Ok(grid.with_heights(z_um))
}
