//! Every number of a table, in rows.

use super::super::options::ReadOptions;
use super::ramp::rises_evenly;
use super::stated::Stated;
use crate::error::{Problem, Result, require};
use crate::formats::table::Table;
use crate::geometry::extent;
use crate::surface::MAX_POINTS;
use crate::units::{Unit, trimmed};
use std::borrow::Cow;

const MAX_CELLS: usize = MAX_POINTS + MAX_POINTS / 2;
/// Up to this many numbers at the start of a list of heights may be its header.
const HEADER_NUMBERS: usize = 4;
/// This many rows are compared to see how the numbers are written.
const ROWS_COMPARED: usize = 24;

/// The numbers of a table, before it is known what each column means.
pub struct Cells<'a> {
    /// The table that they were read from.
    pub table: Table<'a>,
    /// The indices of the table's columns that hold numbers. A column's `place` is its index in
    /// this list.
    pub columns: Vec<usize>,
    /// The numbers of those columns, row by row. NaN stands for an empty cell.
    pub values: Vec<f64>,
    /// The size of each column's unit in µm. It comes from the column's name, or else from its
    /// first cell that has a unit.
    pub units_um: Vec<Option<f64>>,
    /// The rows of empty cells within the data. Each has the number of rows before it, and its
    /// line.
    pub empty_rows: Vec<(usize, usize)>,
    /// What the lines above the table say about its spacing and unit.
    pub stated: Stated,
    /// Sentences that tell the user how the table was read.
    pub notes: Vec<String>,
}

/// Blanks the skipped lines, and takes out what some instruments add that would break a table's
/// rows. Every line keeps its number.
fn tidied<'a>(text: Cow<'a, str>, skipped: usize) -> Cow<'a, str> {
    let unnumbered = |line: &'_ str| {
        let digits = line.bytes().take_while(u8::is_ascii_digit).count();
        (digits > 0 && line[digits..].starts_with('=')).then_some(digits + 1)
    };
    let is_numbered = text.lines().take(2000).filter_map(unnumbered).count() > 2;
    if skipped == 0 && !is_numbered && !text.contains("No Data") {
        return text;
    }
    let mut tidy = "\n".repeat(skipped);
    for line in text.lines().skip(skipped) {
        let line = &line[unnumbered(line).unwrap_or(0)..];
        tidy += &line.replace("No Data", "NaN").replacen("//", "#", 1);
        tidy.push('\n');
    }
    tidy.into()
}

impl<'a> Cells<'a> {
    /// Reads every number of a table. Fails if a row is short or a cell is not a number.
    pub fn read(text: Cow<'a, str>, options: &ReadOptions) -> Result<Self> {
        let table = Table::of(tidied(text, options.skip_lines.unwrap_or(0)))?;
        let stated = Stated::of(&table);
        let is_matrix = stated.is_picture || options.layout.as_deref() == Some("matrix");
        let turned = (!is_matrix).then(|| table.turned()).flatten();
        let mut notes = Vec::from_iter(turned.is_some().then(|| {
            "The two rows are taken as the distances and the heights of one profile.".to_string()
        }));
        let table = turned.unwrap_or(table);
        let mut columns = table.columns.clone();
        // An empty column within a matrix is a line that was not measured.
        if let [first, _, _, .., last] = columns[..]
            && table.header.is_empty()
            && table.units_beside.is_empty()
        {
            columns = (first..=last).collect();
        }
        let mut units_um: Vec<_> = columns
            .iter()
            .map(|&column| table.length_unit(column, Unit::Um, None).ok())
            .collect();
        let (mut values, mut empty_rows, mut first_rows) = (
            Vec::with_capacity(table.most_cells().min(MAX_CELLS)),
            Vec::new(),
            Vec::new(),
        );
        let mut empty_lines = table.empty_lines().peekable();
        let mut corner = None;
        let left_out = table.for_each_point(|row| {
            require!(
                values.len() + columns.len() <= MAX_CELLS,
                "file",
                "The table has over {MAX_CELLS} cells."
            );
            let (filled, cells) = (
                row.cells.iter().rposition(|cell| !cell.is_empty()),
                row.cells.len(),
            );
            if cells <= columns[columns.len() - 1]
                || (columns.len() > 3 && filled.is_some_and(|last| last >= table.width))
            {
                return Err(row.fault(format!(
                    "This row has {cells} cells, and the others {}. Is the file cut short?",
                    table.width
                )));
            }
            while let Some(line) = empty_lines.next_if(|&line| line < row.line) {
                empty_rows
                    .extend((!values.is_empty()).then_some((values.len() / columns.len(), line)));
            }
            if first_rows.len() < ROWS_COMPARED {
                first_rows.push((
                    row.line,
                    row.text(columns[0])
                        .split_once(['.', ','])
                        .map_or(0, |(_, decimals)| decimals.len()),
                ));
            }
            for (&column, unit_um) in columns.iter().zip(&mut units_um) {
                let cell = match row.length(column) {
                    Err(fault) if values.is_empty() && columns.len() > 2 => {
                        corner = Some(fault);
                        (f64::NAN, None)
                    }
                    cell => cell?,
                };
                values.push(match cell {
                    (value, Some(um)) => value * um / *unit_um.get_or_insert(um),
                    (value, None) => value,
                });
            }
            Ok(())
        })?;
        drop(empty_lines);
        notes.extend(left_out);
        require!(
            !values.is_empty(),
            "file",
            "The file has no rows of numbers."
        );
        let mut cells = Self {
            stated,
            table,
            columns,
            values,
            units_um,
            empty_rows,
            notes,
        };
        // Words in the first cell are a label only in the corner between a matrix's axes.
        if let Some(fault) = corner.filter(|_| !cells.has_axes()) {
            return Err(fault);
        }
        if cells.width() == 1 && first_rows.len() == ROWS_COMPARED && options.skip_lines.is_none() {
            cells.drop_header_numbers(&first_rows)?;
        }
        Ok(cells)
    }

    /// Drops a spacing or a count that stands above a list of heights. Such a number lies far from
    /// the heights, and has a different number of decimals. `first_rows` holds each row's line and
    /// its number of decimals.
    fn drop_header_numbers(&mut self, first_rows: &[(usize, usize)]) -> Result<()> {
        let (lowest, highest) = extent(self.values[HEADER_NUMBERS..].iter().copied());
        let apart =
            |k: usize| (lowest - self.values[k]).max(self.values[k] - highest) / (highest - lowest);
        let usual = Some(first_rows[HEADER_NUMBERS].1).filter(|&usual| {
            first_rows[HEADER_NUMBERS..]
                .iter()
                .all(|row| row.1 == usual)
        });
        let is_header = |k: usize| usual.is_some_and(|usual| usual != first_rows[k].1);
        let count = (0..HEADER_NUMBERS)
            .rfind(|&k| is_header(k) && apart(k) > 0.5)
            .map_or(0, |last| last + 1);
        if let Some(k) = (count..HEADER_NUMBERS).rfind(|&k| {
            apart(k) > 3.0
                && lowest < highest
                && !super::placeholders::looks_like_one(self.values[k])
        }) {
            let line = first_rows[k].0;
            let message = format!(
                "The {} on line {line} is far from the other numbers. If it is not a height, skip {line} lines. If it is a height, skip 0 lines.",
                trimmed(self.values[k], 6)
            );
            return Err(Problem::new("skip_lines", message));
        }
        let dropped: Vec<_> = self
            .values
            .drain(..count)
            .map(|value| trimmed(value, 6))
            .collect();
        self.notes.extend((count > 0).then(|| {
            format!(
                "The list starts with {}, which is taken for its header and not for a height.",
                dropped.join(" and ")
            )
        }));
        Ok(())
    }

    /// Returns whether the corner holds no number, and the first row and column are even axes.
    pub fn has_axes(&self) -> bool {
        self.values[0].is_nan()
            && rises_evenly(&self.values[1..self.width()])
            && rises_evenly(&self.column(0).skip(1).collect::<Vec<_>>())
    }

    /// Returns the number of columns that hold numbers.
    pub fn width(&self) -> usize {
        self.columns.len()
    }

    /// Returns the number of rows of data.
    pub fn rows(&self) -> usize {
        self.values.len() / self.width()
    }

    /// Returns the numbers of one column, from top to bottom.
    pub fn column(&self, place: usize) -> impl Iterator<Item = f64> + Clone {
        self.values
            .iter()
            .skip(place)
            .step_by(self.width())
            .copied()
    }

    /// Returns a column's name, which is empty if the table has no names.
    pub fn name(&self, place: usize) -> &str {
        self.table
            .header
            .get(self.columns[place])
            .map_or("", String::as_str)
    }

    /// Returns what a message calls a column: its name in quotes, or else its number.
    pub fn title(&self, place: usize) -> String {
        match self.name(place) {
            "" => format!("column {}", place + 1),
            name => format!("“{name:.40}”"),
        }
    }

    /// Turns the cells of these columns into gaps wherever the column `flag` has a zero.
    pub fn blank_out(&mut self, places: &[usize], flag: usize) {
        let width = self.width();
        for row in self.values.chunks_mut(width).filter(|row| row[flag] == 0.0) {
            places.iter().for_each(|&place| row[place] = f64::NAN);
        }
    }
}
