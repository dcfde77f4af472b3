//! What one instance of the wasm keeps from call to call. Each of the page's workers has its own.

use super::convert::to_json;
use crate::case::PreparedCase;
use crate::error::Result;
use crate::geometry::memory::Memory;
use std::rc::Rc;
use wasm_bindgen::JsValue;

/// How many cases are kept ready: the present case, a pinned one, and one more.
const CASES_KEPT: usize = 3;

#[derive(Default)]
struct Engine {
    /// The slow results that one case shares with the next.
    memory: Memory,
    /// The last few cases, since the answer and each picture are asked for in calls of their own.
    /// They hold `memory`, so they cannot be kept in it.
    cases: Memory,
}

thread_local!(static ENGINE: Engine = Engine::default());

/// Checks and builds a case that comes from JavaScript, unless this instance has just done so.
pub fn read_case(case: &JsValue) -> Result<Rc<PreparedCase>> {
    let document = to_json(case, "case")?;
    ENGINE.with(|Engine { memory, cases }| {
        cases.recall(CASES_KEPT, document, |document| {
            PreparedCase::read(document, memory).map(Rc::new)
        })
    })
}
