//! The first rows of a table as they are understood, for the user to check and to correct.

use super::super::options::{ColumnRole, ReadOptions};
use super::cells::Cells;
use super::roles;
use crate::units::trimmed;
use serde::Serialize;
use tsify::Tsify;

const ROWS: usize = 5;
const COLUMNS: usize = 12;
/// A longer file is judged from its start.
const MOST_BYTES: usize = 8_000_000;

/// The start of a table as the reader understands it.
#[derive(Debug, Serialize, Tsify)]
pub struct TablePreview {
    /// The names of the first twelve columns. A name may be empty.
    pub names: Vec<String>,
    /// The first five rows of those columns, as text.
    pub rows: Vec<Vec<String>>,
    /// The role of every column. All are `Skip` while the user has yet to decide the layout.
    pub roles: Vec<ColumnRole>,
}

/// Returns the preview of a table, or `None` if the text holds no table.
pub fn of(text: &str, options: &ReadOptions) -> Option<TablePreview> {
    let end = text
        .match_indices('\n')
        .map(|(at, _)| at)
        .find(|&at| at > MOST_BYTES);
    let text = &text[..end.unwrap_or(text.len())];
    // While the user is being asked whether the first number is a height, it is shown as one.
    let mut as_is = options.clone();
    as_is.skip_lines.get_or_insert(0);
    let mut cells = Cells::read(text.into(), options)
        .or_else(|_| Cells::read(text.into(), &as_is))
        .ok()?;
    let cell = |value: &f64| {
        if value.is_nan() {
            "–".into()
        } else {
            trimmed(*value, 8)
        }
    };
    Some(TablePreview {
        roles: roles::work_out(&mut cells, options)
            .unwrap_or(vec![ColumnRole::Skip; cells.width()]),
        names: (0..cells.width().min(COLUMNS))
            .map(|place| format!("{:.40}", cells.name(place)))
            .collect(),
        rows: cells
            .values
            .chunks(cells.width())
            .take(ROWS)
            .map(|row| row.iter().take(COLUMNS).map(cell).collect())
            .collect(),
    })
}
