//! Checks a JSON document against its field descriptions, and then gives it its Rust type.

use super::reader::Reader;
use super::{Field, FieldKind};
use crate::error::{Problem, Result, require};
use serde::de::DeserializeOwned;
use serde_json::Value;

/// Refuses an unknown key, and any value that its field does not allow. Errors call the whole
/// document `name`, such as `case`, `grid` or `options`.
pub fn check_document(name: &str, document: &Value, fields: &[Field]) -> Result<()> {
    require!(document.is_object(), name, "The {name} must be an object.");
    check(document, "", "", fields)
}

/// Checks a document as [`check_document`] does, and converts it to `T`. If a key that `T` needs is
/// missing, the error names its path.
pub fn read<T: DeserializeOwned>(name: &str, document: &Value, fields: &[Field]) -> Result<T> {
    check_document(name, document, fields)?;
    T::deserialize(Reader(document)).map_err(|fault| match fault.cause {
        None => Problem::new(&fault.path, format!("{} is missing.", fault.path)),
        Some(cause) => Problem::new(
            if fault.path.is_empty() {
                name
            } else {
                &fault.path
            },
            cause,
        ),
    })
}

fn join(parent: &str, key: &str) -> String {
    match parent {
        "" => key.into(),
        _ => format!("{parent}.{key}"),
    }
}

/// Checks the value at `path` and everything under it. `pattern` is `path` without the list
/// indices.
fn check(value: &Value, path: &str, pattern: &str, fields: &[Field]) -> Result<()> {
    if let Some(field) = fields.iter().find(|field| field.path == pattern) {
        return check_leaf(value, path, field);
    }
    let items = format!("{pattern}[]");
    if fields.iter().any(|field| field.path.starts_with(&items)) {
        let Value::Array(list) = value else {
            return Err(Problem::new(path, format!("{path} must be a list.")));
        };
        return (list.iter().enumerate())
            .try_for_each(|(i, item)| check(item, &format!("{path}[{i}]"), &items, fields));
    }
    let Value::Object(entries) = value else {
        return Err(Problem::new(path, format!("{path} must be an object.")));
    };
    let prefix = join(pattern, "");
    let known: Vec<&str> = (fields.iter())
        .filter_map(|field| field.path.strip_prefix(&prefix)?.split(['.', '[']).next())
        .collect();
    for (key, entry) in entries {
        if !known.contains(&key.as_str()) {
            return Err(unknown_key(path, key, &known));
        }
        check(entry, &join(path, key), &join(pattern, key), fields)?;
    }
    Ok(())
}

fn unknown_key(parent: &str, key: &str, known: &[&str]) -> Problem {
    let key: String = key.chars().take(60).collect();
    let distance = |other: &&&str| strsim::levenshtein(&key, other);
    let nearest = known.iter().min_by_key(distance);
    let hint = match nearest.filter(|other| distance(other) <= 3) {
        Some(other) => format!(" Did you mean {}?", join(parent, other)),
        None => String::new(),
    };
    let path = join(parent, &key);
    let message = format!("Unknown key {path}.{hint}");
    Problem::new(path, message)
}

fn check_leaf(value: &Value, path: &str, field: &Field) -> Result<()> {
    let checked = match (field.kind, value) {
        (FieldKind::Number(_), Value::Number(number)) => {
            field.check(number.as_f64().unwrap_or(f64::NAN))
        }
        (FieldKind::Text, Value::String(text)) => field.check_text(text),
        (FieldKind::Flag, Value::Bool(_)) => Ok(()),
        (FieldKind::Choice { options }, _) if options.iter().any(|o| value == o.value) => Ok(()),
        _ => Err(field.refuse(path, value)),
    };
    checked.map_err(|error| error.blaming(path))
}

/// Refuses a document whose version is above `newest`, or is not a whole number from 1. A document
/// without a version has version 1.
pub fn check_version(name: &str, given: Option<&Value>, newest: u32) -> Result<()> {
    let version = given.map_or(1.0, |given| given.as_f64().unwrap_or(0.0));
    require!(
        version >= 1.0 && version.fract() == 0.0,
        "version",
        "version must be a whole number from 1."
    );
    require!(
        version <= f64::from(newest),
        "version",
        "This {name} has version {version}, from a newer Cusplab. This one reads version {newest}."
    );
    Ok(())
}

impl Field {
    /// Returns the error for a value of the wrong kind, which says what the field takes.
    pub fn refuse(&self, path: &str, value: &Value) -> Problem {
        let wanted = match self.kind {
            FieldKind::Number(_) => "a number".into(),
            FieldKind::Flag => "true or false".into(),
            FieldKind::Text => "text".into(),
            FieldKind::Choice { options } => {
                let values: Vec<_> = options.iter().map(|o| format!("\"{}\"", o.value)).collect();
                values.join(" or ")
            }
        };
        let given: String = value.to_string().chars().take(40).collect();
        Problem::new(
            path,
            format!("{} must be {wanted}, not {given}.", self.label),
        )
    }
}
