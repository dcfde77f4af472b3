//! The machining rules that the page follows while the user edits a case.
//!
//! A draft is the JSON that the form holds. It need not be a valid case: a key may be missing, or
//! a link may have brought text where a number belongs. So these rules read only the keys that they
//! need, treat what they cannot read as unset, and never fail.

pub mod correction;
pub mod drawing;
pub mod edge_kind;
pub mod fly_cut;

use crate::input::{Field, value_at};
use serde::Serialize;
use serde_json::Value;
use tsify::Tsify;

/// Sets one key of a draft, and leaves the other keys and their order alone. Unlike the path of an
/// [`Edit`](crate::input::Edit), its path may name an item of a list, as in `xy[2].c`.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct DraftEdit {
    /// The keys that lead to the value, parted by dots.
    pub path: String,
    /// Null takes the key out.
    #[tsify(type = "number | string | boolean | number[] | undefined")]
    pub value: Value,
}

impl DraftEdit {
    fn new(path: impl Into<String>, value: impl Into<Value>) -> Self {
        Self {
            path: path.into(),
            value: value.into(),
        }
    }
}

/// The path of a field's value. That of a list's field leads to the whole list.
fn path_of(field: &Field) -> &'static str {
    field.path.trim_end_matches("[]")
}

fn number(draft: &Value, field: &Field) -> Option<f64> {
    value_at(draft, field.path).as_f64()
}

/// The items of a list. Anything that is not a list has none.
fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}
