//! The inputs of a document in words.

use crate::input::{Field, FieldKind, value_at};
use crate::units::{UnitSystem, as_typed, with_symbol};
use serde_json::Value;

/// One input of a case, as a row of text.
#[derive(Debug, Clone, PartialEq)]
pub struct Listed {
    /// Where the input is in the case file, such as `cut.depth_um`.
    pub path: String,
    /// The name that the user sees.
    pub label: String,
    /// The value in words, with its unit where it has one.
    pub value: String,
}

fn in_words(field: &Field, value: &Value, units: UnitSystem) -> Option<String> {
    match field.kind {
        FieldKind::Number(range) => {
            let (symbol, size) = range.unit.shown(units);
            Some(with_symbol(
                as_typed(value.as_f64()? / size, field.is_exact, units),
                symbol,
            ))
        }

        FieldKind::Choice { options } => Some(
            options
                .iter()
                .find(|option| value == option.value)?
                .label
                .into(),
        ),
        FieldKind::Flag => value.as_bool()?.then(|| "yes".into()),
        FieldKind::Text => value.as_str().map(Into::into),
    }
}

/// The power that the first number of a list multiplies, if the list holds aspheric terms.
fn first_power(list: &str) -> Option<usize> {
    ["part.odd", "part.even"]
        .iter()
        .position(|&own| own == list)
        .map(|k| k + 1)
}

/// Lists every input that `document` gives, in the order of `fields`.
pub fn listing(document: &Value, fields: &[Field], units: UnitSystem) -> Vec<Listed> {
    let at = |path: &str| value_at(document, path);
    let mut rows: Vec<Listed> = Vec::new();
    for field in fields {
        if let Some(list) = field.path.strip_suffix("[]") {
            let values = at(list)
                .as_array()
                .into_iter()
                .flatten()
                .filter_map(|item| in_words(field, item, units));
            let values: Vec<String> = values.collect();
            let value = if let Some(first) = first_power(list) {
                let terms = values
                    .iter()
                    .zip((first..).step_by(2))
                    .filter(|term| term.0 != "0");
                Vec::from_iter(terms.map(|(a, power)| format!("A{power} {a}"))).join(", ")
                    + ", for mm"
            } else if field.is_exact {
                values.join(", ")
            } else {
                // The last one tells two lists of one length apart.
                format!(
                    "{} points, the last {}",
                    values.len(),
                    values.last().map_or("", String::as_str)
                )
            };
            rows.extend((!values.is_empty()).then(|| Listed {
                path: list.into(),
                label: field.label.into(),
                value,
            }));
            continue;
        }
        let Some((list, key)) = field.path.split_once("[].") else {
            let (path, label) = (field.path.into(), field.label.into());
            rows.extend(in_words(field, at(field.path), units).map(|value| Listed {
                path,
                label,
                value,
            }));
            continue;
        };
        for (index, item) in at(list).as_array().into_iter().flatten().enumerate() {
            let Some(value) = in_words(field, &item[key], units) else {
                continue;
            };
            let path = format!("{list}[{index}]");
            match rows.iter_mut().find(|row| row.path == path) {
                Some(row) => row.value += &format!(", {} {value}", field.label.to_lowercase()),
                None => rows.push(Listed {
                    path,
                    label: format!(
                        "{} {}",
                        match list {
                            "fractures" => "Ridge",
                            "part.zernike" => "Zernike term",
                            _ => "XY term",
                        },
                        index + 1
                    ),
                    value: match list {
                        "part.zernike" => format!("Z{value}"),
                        "part.xy" => format!("power of x {value}"),
                        _ => value,
                    },
                }),
            }
        }
    }
    rows
}
