//! Surface files: the API's two functions, and what the Measured view asks.

use super::convert::{Js, from_js, map_from_js, map_to_js, study_to_js, to_js, to_json};
use super::read_case;
use crate::formats::surface::check_length;
use crate::measured::{self, Diagnosis};
use crate::{Error, Grid, ReadOptions, Reading, Result, SurfaceFormat, TextureOptions};
use js_sys::{ArrayBuffer, Float64Array, Function, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** A height map, and what was understood of its file. */
export interface SurfaceFile extends HeightMap { format: string; missing: number; notes: string[]; }
"#;

fn read(bytes: &JsValue, options: &JsValue) -> Result<Reading> {
    let bytes = match bytes.dyn_ref::<Uint8Array>() {
        Some(bytes) => bytes.clone(),
        None if bytes.is_instance_of::<ArrayBuffer>() => Uint8Array::new(bytes),
        None => {
            return Err(Error::new(
                "file",
                "The file must be a Uint8Array or an ArrayBuffer.",
            ));
        }
    };
    check_length(bytes.length() as usize)?;
    let options = match options.is_undefined() || options.is_null() {
        true => ReadOptions::default(),
        false => ReadOptions::from_value(&to_json(options, "options")?)?,
    };
    crate::read_surface(&bytes.to_vec(), &options)
}

/// The format is told from the content. The name only goes into messages.
#[wasm_bindgen(js_name = readSurface, unchecked_return_type = "SurfaceFile")]
pub fn read_surface(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] bytes: JsValue,
    #[wasm_bindgen(js_name = "fileName", unchecked_param_type = "string")] file_name: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
) -> Js<JsValue> {
    let named = |error: Error| match file_name.as_string().filter(|name| !name.is_empty()) {
        Some(name) => Error::new(error.field, format!("{name:.100}: {}", error.message)),
        None => error,
    };
    let Reading {
        map, format, notes, ..
    } = read(&bytes, &options).map_err(named)?;
    let file = map_to_js(
        &Grid::new(map.nx, map.ny, map.dx_um, map.dy_um),
        &Float64Array::from(&map.z_um[..]),
    )?;
    let missing = map.z_um.len() - map.heights().count();
    for (key, value) in [
        ("format", format.into()),
        ("missing", missing.into()),
        ("notes", to_js(&notes)?),
    ] {
        Reflect::set(&file, &key.into(), &value)?;
    }
    Ok(file)
}

fn format(value: &JsValue) -> Result<SurfaceFormat> {
    SurfaceFormat::from_value(&to_json(value, "format")?)
}

#[wasm_bindgen(js_name = writeSurface)]
pub fn write_surface(
    #[wasm_bindgen(unchecked_param_type = "HeightMap")] map: JsValue,
    #[wasm_bindgen(js_name = "format", unchecked_param_type = "SurfaceFormat")] name: JsValue,
) -> Js<Vec<u8>> {
    let format = format(&name)?;
    Ok(crate::write_surface(&map_from_js(&map)?, format)?)
}

/// An open file. It serves Cusplab's own page, is not part of the API, and may change in any release.
#[wasm_bindgen]
pub struct Measurement(Reading);

fn texture_options(options: &JsValue) -> Result<TextureOptions> {
    TextureOptions::from_value(&to_json(options, "options")?)
}

fn teller(progress: &Function) -> impl FnMut(f64) {
    |done| drop(progress.call1(&JsValue::NULL, &done.into()))
}

#[wasm_bindgen]
impl Measurement {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: JsValue, options: JsValue) -> Js<Measurement> {
        Ok(Self(read(&bytes, &options)?))
    }

    /// As an SDF file.
    pub fn example(input: JsValue) -> Js<Vec<u8>> {
        Ok(crate::write_surface(
            &measured::example::of(&read_case(&input)?)?,
            SurfaceFormat::Sdf,
        )?)
    }

    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn overview(&self, options: JsValue, units: JsValue) -> Js<JsValue> {
        study_to_js(measured::overview(
            &self.0,
            &texture_options(&options)?,
            from_js(units)?,
        ))
    }

    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn analyse(
        &self,
        options: JsValue,
        units: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Js<JsValue> {
        study_to_js(measured::analysis(
            &self.0.map,
            &texture_options(&options)?,
            from_js(units)?,
            &mut teller(progress),
        )?)
    }

    #[wasm_bindgen(unchecked_return_type = "Studied")]
    pub fn diagnose(
        &self,
        input: JsValue,
        options: JsValue,
        units: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Js<JsValue> {
        let diagnosis = Diagnosis::of(
            &self.0.map,
            &read_case(&input)?,
            &texture_options(&options)?,
            &mut teller(progress),
        )?;
        study_to_js(diagnosis.study(from_js(units)?))
    }

    pub fn write(
        &self,
        #[wasm_bindgen(unchecked_param_type = "'read' | 'analysed' | 'predicted'")] which: &str,
        input: JsValue,
        options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "SurfaceFormat")] name: JsValue,
    ) -> Js<Vec<u8>> {
        let (map, options, format) = (&self.0.map, texture_options(&options)?, format(&name)?);
        Ok(match which {
            "read" => crate::write_surface(map, format),
            "analysed" => {
                crate::write_surface(&measured::prepared(map, &options, &mut |_| ())?.0, format)
            }
            _ => crate::write_surface(
                &Diagnosis::of(map, &read_case(&input)?, &options, &mut |_| ())?.predicted,
                format,
            ),
        }?)
    }

    /// The case's own surface, with at least 20 points to a mark.
    pub fn write_simulated(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "SurfaceFormat")] name: JsValue,
    ) -> Js<Vec<u8>> {
        let case = read_case(&input)?;
        let (along, across) = case.process().topography()?.pitch();
        let spacing = crate::figure::nice_below(along.min(across) / 20.0);
        let map = crate::simulate(&case, &Grid::new(1024, 1024, spacing, spacing))?;
        Ok(crate::write_surface(&map, format(&name)?)?)
    }
}
