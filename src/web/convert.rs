//! Converts values and errors between Rust and JavaScript.

use crate::error::{Problem, Result, require};
use crate::formats::surface::{ReadOptions, Reading, SurfaceFormat, check_length};
use crate::nc::NcOptions;
use crate::units::UnitSystem;
use js_sys::{Array, ArrayBuffer, Object, Reflect, Uint8Array};
use serde::Serialize;
use serde_json::{Map, Number, Value};
use wasm_bindgen::prelude::*;

/// These stop a value that contains itself, and one far larger than any case.
const MAX_DEPTH: usize = 8;
const MAX_VALUES: usize = 100_000;

/// The result of a call from JavaScript, where an error is thrown as an exception.
pub type Js<T> = std::result::Result<T, JsValue>;

/// A problem is thrown as an `Error` whose `field` names the input at fault. For the page it also
/// has its message in inches, as `inInch`, since the user may change the units while it is on show.
impl From<Problem> for JsValue {
    fn from(problem: Problem) -> Self {
        let thrown = js_sys::Error::new(&problem.message.render(UnitSystem::Metric));
        // Setting a property of a new Error cannot fail.
        let _ = Reflect::set(&thrown, &"field".into(), &problem.field.as_str().into());
        #[cfg(feature = "page")]
        let _ = Reflect::set(
            &thrown,
            &"inInch".into(),
            &problem.message.render(UnitSystem::Inch).into(),
        );
        thrown.into()
    }
}

/// Converts a value for JavaScript. Maps become plain objects.
pub fn to_js(value: &impl Serialize) -> Js<JsValue> {
    let plain_objects = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    Ok(value.serialize(&plain_objects)?)
}

/// Converts a JavaScript value to JSON. Unlike `JSON.stringify`, it refuses a NaN and names its
/// key, instead of turning it into null. `name` stands for the whole value in errors.
pub fn to_json(value: &JsValue, name: &str) -> Result<Value> {
    let mut reader = JsonReader {
        name,
        room: MAX_VALUES,
        deepest: MAX_DEPTH,
    };
    reader.read(value, "", 0)
}

/// Parses JSON text with the browser's own parser, which keeps serde_json's out of the page's first
/// download. The error says what is wrong with the text.
#[cfg(feature = "page")]
pub fn parse_json(text: &str) -> Result<Value, crate::text::Message> {
    let cause = |thrown: JsValue| String::from(js_sys::Error::from(thrown).message());
    let parsed = js_sys::JSON::parse(text).map_err(cause)?;
    // Text cannot contain itself, and its length is already limited. A library holds whole cases.
    let mut reader = JsonReader {
        name: "file",
        room: usize::MAX,
        deepest: 2 * MAX_DEPTH,
    };
    reader
        .read(&parsed, "", 0)
        .map_err(|problem| problem.message)
}

struct JsonReader<'a> {
    name: &'a str,
    room: usize,
    deepest: usize,
}

impl JsonReader<'_> {
    fn read(&mut self, value: &JsValue, path: &str, depth: usize) -> Result<Value> {
        let field = if path.is_empty() { self.name } else { path };
        require!(
            depth <= self.deepest,
            field,
            "{field} is nested too deeply."
        );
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
                None => Err(Problem::new(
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

/// Takes a file that is a `Uint8Array` or an `ArrayBuffer`, without a copy.
pub fn file_bytes(bytes: &JsValue) -> Result<Uint8Array> {
    match bytes.dyn_ref::<Uint8Array>() {
        Some(bytes) => Ok(bytes.clone()),
        None if bytes.is_instance_of::<ArrayBuffer>() => Ok(Uint8Array::new(bytes)),
        None => Err(Problem::new(
            "file",
            "The file must be a Uint8Array or an ArrayBuffer.",
        )),
    }
}

/// Reads a measured surface from such a file. The options may be left out.
pub fn read_file(bytes: &JsValue, options: &JsValue) -> Result<Reading> {
    let bytes = file_bytes(bytes)?;
    check_length(bytes.length() as usize)?;
    let options = match options.is_undefined() || options.is_null() {
        true => ReadOptions::default(),
        false => ReadOptions::read(&to_json(options, "options")?)?,
    };
    crate::formats::surface::read(&bytes.to_vec(), &options)
}

/// Reads and checks the name of a file format for surfaces.
pub fn read_format(value: &JsValue) -> Result<SurfaceFormat> {
    SurfaceFormat::read(&to_json(value, "format")?)
}

/// Reads and checks the options of an NC program. Undefined gives the defaults.
pub fn read_nc_options(options: &JsValue) -> Result<NcOptions> {
    match options.is_undefined() {
        true => Ok(NcOptions::default()),
        false => NcOptions::read(&to_json(options, "options")?),
    }
}
