//! The wear log as CSV: one row per reading.

use super::log::*;
use crate::error::{Problem, Result, require};
use crate::formats::csv_out::{self, plain_text};
use crate::formats::table::Table;
use crate::input::Field;

const HEADER: [&str; 7] = [
    "tool",
    "distance_m",
    "land_um",
    "tolerance_um",
    "measured_um",
    "limit_um",
    "note",
];
const MAX_BYTES: usize = 2_000_000;

/// Writes the log as CSV text, with one row per reading. A tool without readings gets one row for
/// its name and its limit.
pub fn to_csv(log: &WearLog) -> String {
    let number = |value: Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
    let mut rows = vec![HEADER.map(String::from)];
    for tool in &log.tools {
        let row = |reading: Option<&LogReading>| {
            [
                csv_out::text(&tool.name),
                number(reading.map(|r| r.distance_m)),
                number(reading.and_then(|r| r.land_um)),
                number(reading.and_then(|r| r.tolerance_um)),
                number(reading.and_then(|r| r.measured_um)),
                number(tool.limit_um),
                csv_out::text(reading.map_or("", |r| &r.note)),
            ]
        };
        rows.extend(tool.readings.iter().map(Some).map(row));
        rows.extend(tool.readings.is_empty().then(|| row(None)));
    }
    csv_out::write(rows)
}

/// A column of lengths, and the size of its unit in the field's.
struct Lengths {
    field: &'static Field,
    column: Option<(usize, f64)>,
}

/// Reads a log from a CSV file. Columns are found by their names, in any order. Rows that name no
/// tool go to `fallback_tool`.
pub fn from_csv(bytes: &[u8], fallback_tool: &str) -> Result<WearLog> {
    let table = Table::read(bytes, MAX_BYTES)?;
    let mut taken = Vec::new();
    let mut find = |words: &[&str]| {
        let column = table.column_named(words, &taken);
        taken.extend(column);
        column
    };
    // The vaguest names are looked for last, among the columns that are left.
    let named = [
        (&DISTANCE, find(&["dist"])),
        (&TOLERANCE, find(&["toler"])),
        (&MEASURED, find(&["measured", "direct", "on the tool"])),
        (&LIMIT, find(&["limit"])),
        (&FROM_CHIPS, find(&["land", "chip", "width", "wear"])),
    ];
    let (note, tool) = (find(&["note", "comment", "remark"]), find(&["tool"]));
    require!(
        named[0].1.is_some() && named[2].1.or(named[4].1).is_some(),
        "file",
        "The file needs a header row with distance_m, and land_um or measured_um. It has: {}.",
        if table.header.is_empty() {
            "none".into()
        } else {
            table.header.join(", ")
        }
    );
    let mut lengths = Vec::new();
    for (field, index) in named {
        let sized = |index: usize| {
            table
                .length_unit(index, field.range().unit, None)
                .map(|size| (index, size))
        };
        lengths.push(Lengths {
            field,
            column: index.map(sized).transpose()?,
        });
    }

    let mut log = WearLog::default();
    table.for_each_row(|row| {
        let mut values = [None; 5];
        for (value, Lengths { field, column }) in values.iter_mut().zip(&lengths) {
            let Some((index, size)) = *column else {
                continue;
            };
            *value = row
                .number(index)?
                .map(|number| crate::units::round_to(number * size, 12));
            value
                .map_or(Ok(()), |value| field.check(value))
                .map_err(|error| row.fault(error.message))?;
        }
        let [distance, tolerance_um, measured_um, limit_um, land_um] = values;
        let text = |column: Option<usize>| -> Result<String> {
            let text = plain_text(column.map_or("", |index| row.text(index)));
            NOTE.check_text(text)
                .map_err(|error| row.fault(error.message))?;
            Ok(text.into())
        };
        let (name, note) = (text(tool)?, text(note)?);
        let tool = log.tool(if name.is_empty() {
            fallback_tool
        } else {
            &name
        });
        tool.limit_um = limit_um.or(tool.limit_um);
        match distance {
            Some(distance_m) => tool.readings.push(LogReading {
                distance_m,
                land_um,
                tolerance_um,
                measured_um,
                note,
            }),
            None if land_um.or(measured_um).is_some() => {
                return Err(row.fault("The distance is missing."));
            }
            None => {}
        }
        log.check_size()
    })?;
    match log.tools.is_empty() {
        true => Err(Problem::new("file", "The file has no readings.")),
        false => Ok(log),
    }
}
