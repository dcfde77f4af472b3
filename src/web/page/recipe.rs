//! The starting cut, and what is known of its material.

use super::{Slow, from_js, teller};
use crate::view::recipe;
use crate::web::convert::{Js, to_js, to_json};
use js_sys::Function;
use wasm_bindgen::prelude::*;

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// Works out a whole starting cut for a case, and dry-runs its program. `progress` is told the
    /// share of the work that is done, from 0 to 1.
    #[wasm_bindgen(unchecked_return_type = "RecipeSheet")]
    pub fn recipe(
        input: JsValue,
        #[wasm_bindgen(unchecked_param_type = "ToolChoice")] tool: JsValue,
        #[wasm_bindgen(unchecked_param_type = "UnitSystem")] units: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Js<JsValue> {
        let (case, tool) = (to_json(&input, "case")?, from_js(tool)?);
        to_js(&recipe::sheet(
            &case,
            tool,
            from_js(units)?,
            &mut teller(progress),
        )?)
    }
}
