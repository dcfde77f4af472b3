//! The JavaScript boundary. Its functions are the API; its classes serve Cusplab's own page.

mod convert;
mod desk;
mod measured;
mod page;
mod picture;
mod plan;
mod turning;
mod wear;

use crate::{Case, Grid, TextureOptions};
use convert::{map_from_js, map_to_js, to_js, to_json};
use js_sys::Float32Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** What every function throws for bad input. */
export interface InputError extends Error { field: string; }
/** `version` defaults to 1. */
export type CaseFile = Case & { version?: number };
/** The finish, the chip and everything else that follows from a case. */
export function calculate<Input extends CaseFile>(input: Input): Extract<Results, { process: Input["process"] }>;
"#;

fn read_case(case: &JsValue) -> crate::Result<Case> {
    Case::from_value(&to_json(case, "case")?)
}

/// The finish, the chip and everything else that follows from a case.
#[wasm_bindgen(skip_typescript)]
pub fn calculate(#[wasm_bindgen(js_name = "input")] case: JsValue) -> Result<JsValue, JsValue> {
    to_js(&crate::calculate(&read_case(&case)?)?)
}

/// The machined surface on a grid. `z_um` is a `Float32Array`.
#[wasm_bindgen(unchecked_return_type = "HeightMap")]
pub fn simulate(
    #[wasm_bindgen(js_name = "input", unchecked_param_type = "CaseFile")] case: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Grid")] grid: JsValue,
) -> Result<JsValue, JsValue> {
    let case = read_case(&case)?;
    let grid = Grid::from_value(&to_json(&grid, "grid")?)?;
    let surface = case.process().topography()?;
    // Rows go straight to JavaScript in cache-sized blocks: wasm memory, once grown, never shrinks.
    const BLOCK: usize = 16_384;
    let total = grid.nx * grid.ny;
    let heights = Float32Array::new_with_length(total as u32);
    let (mut block, mut done) = (Vec::new(), 0);
    surface.rows(&grid, &mut |row| {
        block.extend_from_slice(row);
        let end = done + block.len();
        if block.len() >= BLOCK || end == total {
            heights.subarray(done as u32, end as u32).copy_from(&block);
            block.clear();
            done = end;
        }
    });
    map_to_js(&grid, &heights)
}

/// The height parameters of a map, after levelling and any filters.
#[wasm_bindgen(unchecked_return_type = "Texture")]
pub fn texture(
    #[wasm_bindgen(unchecked_param_type = "HeightMap")] map: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "TextureOptions")] options: JsValue,
) -> Result<JsValue, JsValue> {
    let options = match options.is_undefined() {
        true => TextureOptions::default(),
        false => TextureOptions::from_value(&to_json(&options, "options")?)?,
    };
    to_js(&crate::texture(map_from_js(&map)?, &options)?)
}

#[cfg(feature = "bench")]
#[wasm_bindgen(js_name = simulatePlainly)]
pub fn simulate_plainly(case: JsValue, grid: JsValue) -> Result<Vec<f32>, JsValue> {
    let case = wear::read_fly_cut(&case)?;
    let grid = Grid::from_value(&to_json(&grid, "grid")?)?;
    Ok(crate::fly_cut::plain::simulate(&case, &grid)?)
}
