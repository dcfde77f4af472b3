//! The parameters of a measured surface and their settings, for a spreadsheet.

use crate::formats::csv_out;
use crate::formats::surface::Reading;
use crate::surface::Texture;
use serde_json::{Value, json};

/// Writes the file's details, the settings and the parameters as CSV rows of name and value. Each
/// name ends in its unit, as in the API, so the file is the same whatever units the page shows.
pub fn csv(name: &str, reading: &Reading, found: &Texture) -> String {
    fn add(rows: &mut Vec<[String; 2]>, path: String, value: &Value) {
        match value {
            Value::Object(entries) => entries
                .iter()
                .for_each(|(key, entry)| add(rows, format!("{path}.{key}"), entry)),
            Value::String(text) => rows.push([path, csv_out::text(text)]),
            _ => rows.push([path, value.to_string()]),
        }
    }
    let (map, mut rows) = (&reading.map, vec![["name".into(), "value".into()]]);
    let file = json!({ "name": name, "format": reading.format, "nx": map.nx, "ny": map.ny, "dx_um": map.dx_um, "dy_um": map.dy_um });
    add(&mut rows, "file".into(), &file);
    add(&mut rows, "settings".into(), &json!(found.options));
    for (key, value) in json!(found)
        .as_object()
        .into_iter()
        .flatten()
        .filter(|(key, _)| *key != "options")
    {
        add(&mut rows, key.clone(), value);
    }
    csv_out::write(rows)
}
