//! The keys that the cases of one process may have.

use crate::input::Field;

/// The keys of one process's cases.
#[derive(Debug)]
pub struct Schema {
    /// The value of `process` in a case.
    pub key: &'static str,
    /// The name of the process, as the user sees it.
    pub label: &'static str,
    /// Every input that a case of this process may have.
    pub fields: &'static [Field],
    /// The keys of a case that belong to its tool.
    pub tool_keys: &'static [&'static str],
    /// The keys that a trial records, since they shape its ideal finish.
    pub trial_keys: &'static [&'static str],
}

impl Schema {
    /// Whether a change to this key, or to this whole group of keys, moves the cut.
    pub fn moves_cut(&self, path: &str) -> bool {
        let is_changed = |field: &Field| {
            field
                .path
                .strip_prefix(path)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        self.fields
            .iter()
            .any(|field| field.moves_cut && is_changed(field))
    }
}
