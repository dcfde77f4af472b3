//! A change to one key of a case.

use super::Field;
use serde::Serialize;
use tsify::Tsify;

/// A change to one key of a case, which is made to the case's JSON.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Edit {
    /// The keys that lead to the value, joined by dots, such as `cut.depth_um`.
    pub path: &'static str,
    /// The new value. Null takes the key out.
    #[tsify(type = "number | string | boolean | number[] | null")]
    pub value: serde_json::Value,
}

impl Edit {
    /// Creates an edit that sets the key which `field` describes.
    pub fn new(field: &Field, value: impl Into<serde_json::Value>) -> Self {
        Self {
            path: field.path,
            value: value.into(),
        }
    }

    /// Makes the change to `case`, which must be a JSON object.
    pub fn apply(&self, case: &mut serde_json::Value) {
        let (groups, key) = self.path.rsplit_once('.').unwrap_or(("", self.path));
        let group = groups
            .split_terminator('.')
            .fold(case, |node, key| &mut node[key]);
        match group.as_object_mut() {
            Some(entries) if self.value.is_null() => drop(entries.remove(key)),
            _ => group[key] = self.value.clone(),
        }
    }
}

/// Returns what a case holds at a dotted path, or null if the case has no such key.
pub fn value_at<'a>(case: &'a serde_json::Value, path: &str) -> &'a serde_json::Value {
    path.split('.').fold(case, |node, key| &node[key])
}
