//! The functions of the npm package.

use super::convert::{Js, file_bytes, read_file, read_format, read_nc_options, to_js, to_json};
use super::engine::read_case;
use crate::dry_run::{DryRunOptions, OwnProgram, Run};
use crate::error::{Problem, Result, require};
use crate::formats::surface::{Reading, flip_rows};
use crate::measured::Diagnosis;
use crate::nc;
use crate::optic::{MapCorrection, Optic, OpticOptions};
use crate::outlook;
use crate::part::zemax;
use crate::recipe::{StartingCut, ToolChoice};
use crate::surface::{Grid, HeightMap, Level, TextureOptions};
use crate::turning::part::form_fit;
use js_sys::{Array, Float32Array, Float64Array, JsString, Reflect, Uint8Array};
use serde_json::Map;
use std::borrow::Cow;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** What every function throws for bad input. */
export interface InputError extends Error { field: string; }
/** A height map, and what was understood of its file. */
export interface SurfaceFile extends HeightMap { format: string; missing: number; notes: string[]; top_row_first: boolean; is_wavefront: boolean; }
/** `version` defaults to 1. */
export type CaseFile = Case & { version?: number };
/** A case whose tool and cut may be partly or wholly left out. */
export type RecipeCase<Whole = CaseFile> = Whole extends { tool: infer Tool; cut: infer Cut } ? Omit<Whole, "tool" | "cut"> & { tool?: Partial<Tool>; cut?: Partial<Cut> } : never;
/** The finish, the chip and everything else that follows from a case. */
export function calculate<Input extends CaseFile>(input: Input): Extract<Results, { process: Input["process"] }>;
"#;

/// Works out the finish, the chip and everything else that follows from a case.
#[wasm_bindgen(skip_typescript)]
pub fn calculate(#[wasm_bindgen(js_name = "input")] case: JsValue) -> Result<JsValue, JsValue> {
    to_js(&outlook::calculate(&*read_case(&case)?)?)
}

/// Simulates the machined surface on a grid. The heights come in `z_um`, which is a `Float32Array`.
/// If `into` is given, that array is filled and used.
#[wasm_bindgen(unchecked_return_type = "HeightMap")]
pub fn simulate(
    #[wasm_bindgen(js_name = "input", unchecked_param_type = "CaseFile")] case: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Grid")] grid: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Float32Array")] into: JsValue,
) -> Result<JsValue, JsValue> {
    let case = read_case(&case)?;
    let grid = Grid::read(&to_json(&grid, "grid")?)?;
    let surface = case.process().topography();
    // Rows go straight to JavaScript in cache-sized blocks: wasm memory, once grown, never shrinks.
    const BLOCK: usize = 16_384;
    let total = grid.nx * grid.ny;
    let heights = match into.is_undefined() {
        true => Float32Array::new_with_length(total as u32),
        false => (into
            .dyn_into::<Float32Array>()
            .ok()
            .filter(|given| given.length() as usize == total))
        .ok_or_else(|| {
            Problem::new(
                "into",
                format!("into must be a Float32Array of {total} heights, one for each point."),
            )
        })?,
    };
    let (mut block, mut done) = (Vec::new(), 0);
    surface.rows(&grid, &mut |row| {
        // A long row goes as it is, since a copy costs more than a call.
        let is_long = row.len() >= 512;
        if !is_long {
            block.extend_from_slice(row);
        }
        let ready = if is_long { row } else { &block[..] };
        let end = done + ready.len();
        if is_long || ready.len() >= BLOCK || end == total {
            heights.subarray(done as u32, end as u32).copy_from(ready);
            block.clear();
            done = end;
        }
    });
    map_to_js(&grid, &heights)
}

/// Works out the height parameters of a map, after levelling and any filters.
#[wasm_bindgen(unchecked_return_type = "Texture")]
pub fn texture(
    #[wasm_bindgen(unchecked_param_type = "HeightMap")] map: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "TextureOptions")] options: JsValue,
) -> Result<JsValue, JsValue> {
    let options = match options.is_undefined() {
        true => TextureOptions::default(),
        false => TextureOptions::read(&to_json(&options, "options")?)?,
    };
    to_js(&crate::surface::texture(map_from_js(&map)?, &options)?)
}

/// Simulates a fly cut the slow way, cut by cut, for the benchmark to compare against. Returns the
/// heights in µm.
#[cfg(feature = "bench")]
#[wasm_bindgen(js_name = simulatePlainly)]
pub fn simulate_plainly(case: JsValue, grid: JsValue) -> Result<Vec<f32>, JsValue> {
    let case = read_case(&case)?;
    let grid = Grid::read(&to_json(&grid, "grid")?)?;
    Ok(crate::fly_cut::plain::simulate(case.fly_cut()?, &grid))
}

/// Reads a measured surface from the bytes of a file. The format is told from the content, and the
/// file's name only goes into messages.
#[wasm_bindgen(js_name = readSurface, unchecked_return_type = "SurfaceFile")]
pub fn read_surface(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] bytes: JsValue,
    #[wasm_bindgen(js_name = "fileName", unchecked_param_type = "string")] file_name: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
) -> Js<JsValue> {
    let named = |error: Problem| match file_name.as_string().filter(|name| !name.is_empty()) {
        Some(name) => error.within(format!("{name:.100}")),
        None => error,
    };
    let Reading {
        map,
        format,
        notes,
        top_row_first,
        is_wavefront,
        ..
    } = read_file(&bytes, &options).map_err(named)?;
    let file = map_to_js(
        &Grid::new(map.nx, map.ny, map.dx_um, map.dy_um),
        &Float64Array::from(&map.z_um[..]),
    )?;
    let missing = map.z_um.len() - map.heights().count();
    for (key, value) in [
        ("format", format.into()),
        ("missing", missing.into()),
        ("notes", to_js(&notes)?),
        ("top_row_first", top_row_first.into()),
        ("is_wavefront", is_wavefront.into()),
    ] {
        Reflect::set(&file, &key.into(), &value)?;
    }
    Ok(file)
}

/// Writes a height map in the given format, and returns the bytes of the file.
#[wasm_bindgen(js_name = writeSurface)]
pub fn write_surface(
    #[wasm_bindgen(unchecked_param_type = "HeightMap")] map: JsValue,
    #[wasm_bindgen(js_name = "format", unchecked_param_type = "SurfaceFormat")] name: JsValue,
) -> Js<Vec<u8>> {
    let format = read_format(&name)?;
    Ok(crate::formats::surface::write(&map_from_js(&map)?, format)?)
}

/// Writes the NC program of a face cut, a turned `part`, or a fly cut with a `path`. It is
/// refused if its dry run finds a crash. It has not been proven on a machine.
#[wasm_bindgen(js_name = ncProgram)]
pub fn nc_program(
    #[wasm_bindgen(js_name = "input", unchecked_param_type = "CaseFile")] case: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "NcOptions")] options: JsValue,
) -> Js<JsString> {
    let program = OwnProgram::of(
        &*read_case(&case)?,
        &read_nc_options(&options)?,
        &mut |_| (),
    )?;
    // JavaScript joins the pieces, so that the text is not held twice in the engine's memory.
    let join = |text: JsString, piece: Cow<str>| text.concat(&JsValue::from_str(&piece));
    Ok(program.cleared()?.pieces().fold(JsString::from(""), join))
}

/// Reads the bytes of a Zemax text file, and lists each surface that bounds a glass or is a mirror,
/// in each of the file's configurations.
#[wasm_bindgen(js_name = readLens, unchecked_return_type = "LensSurface[]")]
pub fn read_lens(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] bytes: JsValue,
) -> Js<JsValue> {
    let bytes = file_bytes(&bytes)?;
    zemax::check_length(bytes.length() as usize)?;
    to_js(&zemax::read(&bytes.to_vec())?)
}

/// Suggests a whole starting cut for a material, a part and a target. The case may lack its `cut`,
/// and its `tool` too if one is to be chosen.
#[wasm_bindgen(unchecked_return_type = "Recipe")]
pub fn recipe(
    #[wasm_bindgen(js_name = "input", unchecked_param_type = "RecipeCase")] case: JsValue,
) -> Js<JsValue> {
    let cut = StartingCut::of(&to_json(&case, "case")?, ToolChoice::Keep, &mut |_| ())?;
    to_js(&cut.summary())
}

/// Runs the text of anyone's NC program with the case's tool, and holds what it leaves against the
/// case's part. It throws if the text cannot be followed, and not if the program would crash.
#[wasm_bindgen(js_name = dryRun, unchecked_return_type = "DryRun & { map?: HeightMap }")]
pub fn dry_run(
    #[wasm_bindgen(unchecked_param_type = "string | Uint8Array")] text: JsValue,
    #[wasm_bindgen(js_name = "input", unchecked_param_type = "CaseFile")] case: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "DryRunOptions")] options: JsValue,
) -> Js<JsValue> {
    let text = if let Some(string) = text.dyn_ref::<JsString>() {
        nc::check_length(string.length() as usize)?;
        string.into()
    } else if let Some(bytes) = text.dyn_ref::<Uint8Array>() {
        nc::check_length(bytes.length() as usize)?;
        crate::dry_run::decode(&bytes.to_vec())?
    } else {
        return Err(
            Problem::new(nc::PROGRAM, "The program must be a string or a Uint8Array.").into(),
        );
    };
    let options = match options.is_undefined() {
        true => DryRunOptions::default(),
        false => DryRunOptions::read(&to_json(&options, "options")?)?,
    };
    let results = Run::of(&text, &*read_case(&case)?, &options, &mut |_| ())?
        .results(options.grid.as_ref())?;
    let found = to_js(&results)?;
    if let Some((grid, map)) = options.grid.zip(results.map) {
        Reflect::set(
            &found,
            &"map".into(),
            &map_to_js(&grid, &Float64Array::from(&map.z_um[..]))?,
        )?;
    }
    Ok(found)
}

/// Finds out what a measured surface says of the cut that made it. Without options, a plane is
/// removed.
#[wasm_bindgen(unchecked_return_type = "Diagnosed")]
pub fn diagnose(
    #[wasm_bindgen(unchecked_param_type = "HeightMap")] map: JsValue,
    #[wasm_bindgen(js_name = "input", unchecked_param_type = "CaseFile")] case: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "TextureOptions")] options: JsValue,
) -> Js<JsValue> {
    let options = match options.is_undefined() {
        true => TextureOptions {
            level: Level::Plane,
            ..Default::default()
        },
        false => TextureOptions::read(&to_json(&options, "options")?)?,
    };
    to_js(
        &Diagnosis::of(
            &map_from_js(&map)?,
            &*read_case(&case)?,
            &options,
            &mut |_| (),
        )?
        .summary(),
    )
}

/// Finds the set-up errors that best explain a profile measured across a turned `part`.
#[wasm_bindgen(js_name = fitForm, unchecked_return_type = "FormFit")]
pub fn fit_form(
    #[wasm_bindgen(unchecked_param_type = "HeightMap")] map: JsValue,
    #[wasm_bindgen(js_name = "input", unchecked_param_type = "CaseFile")] case: JsValue,
) -> Js<JsValue> {
    to_js(&form_fit::of_map(
        &map_from_js(&map)?,
        read_case(&case)?.turning()?.needed_part()?,
    )?)
}

/// Reads the options for a map, which may be a file that says that it holds a wavefront.
fn optic_options(options: &JsValue, map: &JsValue) -> Result<OpticOptions> {
    let options = match options.is_undefined() {
        true => OpticOptions::default(),
        false => OpticOptions::read(&to_json(options, "options")?)?,
    };
    let is_said = Reflect::get(map, &"is_wavefront".into()).is_ok_and(|flag| flag.is_truthy());
    options.check_heights(is_said).map(|()| options)
}

/// Measures an optic's form, ripple and roughness, and holds them against the options' tolerances.
/// With a case, the design of its part is taken off, and rings are given in the time of its cut.
#[wasm_bindgen(js_name = measureOptic, unchecked_return_type = "OpticResults")]
pub fn measure_optic(
    #[wasm_bindgen(unchecked_param_type = "HeightMap")] map: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "OpticOptions")] options: JsValue,
    #[wasm_bindgen(js_name = "input", unchecked_optional_param_type = "CaseFile")] case: JsValue,
) -> Js<JsValue> {
    let case = (!case.is_undefined())
        .then(|| read_case(&case))
        .transpose()?;
    let (options, part) = (
        optic_options(&options, &map)?,
        case.as_ref().and_then(|case| case.given.part()),
    );
    to_js(&Optic::of(&map_from_js(&map)?, &options, part)?.results(&options, case.as_deref()))
}

/// Finds the corrections that a map of a part calls for. The case is the one that cut the part.
#[wasm_bindgen(js_name = correctFromMap, unchecked_return_type = "MapCorrection")]
pub fn correct_from_map(
    #[wasm_bindgen(unchecked_param_type = "HeightMap")] map: JsValue,
    #[wasm_bindgen(js_name = "input", unchecked_param_type = "CaseFile")] case: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "OpticOptions")] options: JsValue,
) -> Js<JsValue> {
    let case = read_case(&case)?;
    let options = optic_options(&options, &map)?;
    let optic = Optic::of(&map_from_js(&map)?, &options, case.given.part())?;
    to_js(&MapCorrection::of(&optic, &case, options.leave)?)
}

/// Finds the quickest plan for a fly cut with a `path` and a `target`, within its `limits`.
#[wasm_bindgen(unchecked_return_type = "Optimum")]
pub fn optimise(
    #[wasm_bindgen(js_name = "input", unchecked_param_type = "CaseFile")] case: JsValue,
) -> Js<JsValue> {
    to_js(&outlook::optimise(&*read_case(&case)?, &mut |_| ())?)
}

fn map_to_js(grid: &Grid, heights: &JsValue) -> Js<JsValue> {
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

/// Reads and checks a height map from JavaScript. A map with `top_row_first` is turned upright.
/// Other keys are passed over, so that a map may carry notes of its own.
fn map_from_js(map: &JsValue) -> Result<HeightMap> {
    require!(map.is_object(), "map", "The map must be an object.");
    let get = |key: &str| Reflect::get(map, &key.into()).unwrap_or_default();
    let mut shape = Map::new();
    for key in ["nx", "ny", "dx_um", "dy_um"] {
        shape.insert(key.into(), to_json(&get(key), key)?);
    }
    let grid = Grid::read(&shape.into())?;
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
        None => Some(
            heights
                .clone()
                .dyn_into()
                .unwrap_or_else(|other| Float64Array::new(&other))
                .to_vec(),
        ),
        // JSON stores NaN as null.
        Some(list) => (list.iter())
            .map(|z| z.as_f64().or(z.is_null().then_some(f64::NAN)))
            .collect(),
    };
    let z_um = z_um.ok_or(Problem::new(
        "z_um",
        "z_um has a height that is not a number.",
    ))?;
    let top_row_first = get("top_row_first");
    require!(
        top_row_first.is_undefined() || top_row_first.as_bool().is_some(),
        "top_row_first",
        "top_row_first must be true or false."
    );
    let mut map = grid.with_heights(z_um);
    if top_row_first.is_truthy() {
        flip_rows(&mut map);
    }
    Ok(map)
}
