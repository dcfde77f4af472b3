//! The optimiser.

use super::{Slow, figure_bytes, from_js, teller};
use crate::figure::Bytes;
use crate::outlook;
use crate::view::common::Group;
use crate::view::fly_cut::plan::optimiser;
use crate::web::convert::{Js, to_js};
use crate::web::engine::read_case;
use js_sys::Function;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct Optimised {
    summary: Group,
    #[tsify(type = "Uint8Array")]
    figure: Bytes,
}

#[cfg(feature = "slow")]
#[wasm_bindgen]
impl Slow {
    /// Searches for the quickest plan of a fly cut, and returns its settings and a chart of time
    /// against finish. `progress` is told the share of the work that is done, from 0 to 1.
    #[wasm_bindgen(unchecked_return_type = "Optimised")]
    pub fn optimise(
        input: JsValue,
        units: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Js<JsValue> {
        let (case, units) = (read_case(&input)?, from_js(units)?);
        let assessment = outlook::Assessment::of(&case)?;
        let (optimum, case) = (
            outlook::optimise(&case, &mut teller(progress))?,
            case.fly_cut()?,
        );
        to_js(&Optimised {
            summary: optimiser::summary(case, &optimum, &assessment, units)?,
            figure: figure_bytes(&optimiser::front(case, &optimum, units)?)?,
        })
    }
}
