//! The one reader for tables of numbers, as people really save them.

use super::code_pages;
use super::column_names::{name_words, names_a_count};
use super::dialect::{self, Separator, is_blank, is_missing, is_number, with_unit};
use super::table_layout::{
    WIDEST_RECORD, filled_rows, first_data_row, header, is_profile_in_rows, lone_unit,
    names_and_values, number_columns, opening,
};
use super::table_results::{
    LeftOut, first_line_of_results, heads_names, label_column, may_be_a_name, summary_label,
};
use crate::error::{Problem, Result, require};
use crate::text::Message;
use crate::units::{Unit, length_um, symbol_um};
use std::borrow::Cow;

/// The dialect is judged from this much of the start.
const SAMPLE_BYTES: usize = 300_000;
const LONGEST_SAMPLE: usize = 4_000_000;

/// A table in a text file, whose separator, decimal mark and header have been worked out. Its rows
/// are read only when they are asked for.
pub struct Table<'a> {
    text: Cow<'a, str>,
    separator: Separator,
    decimal_mark: Option<char>,
    /// The line of the first row of data.
    first_line: usize,
    /// The line from which only results and remarks follow, if the rows start with numbers.
    results_line: Option<usize>,
    /// Whether rows labelled Max or Min are data, because that is a person's or a tool's name.
    keeps_summaries: bool,
    /// The size in µm of a unit that the file gives for all of its columns.
    unit_um: Option<f64>,
    /// The name of each column, followed by its unit if that has a row of its own.
    pub header: Vec<String>,
    /// The indices of the columns that mostly hold numbers, and of empty columns within a matrix.
    /// There is at least one.
    pub columns: Vec<usize>,
    /// How many cells a row of data has.
    pub width: usize,
    /// The columns of numbers whose unit of length stands in the next cell, with its size in µm.
    pub units_beside: Vec<(usize, f64)>,
    /// The first words of the rows above the data. Where they come again, another cycle or curve
    /// begins.
    openings: Vec<String>,
}

/// A column's index in the table, and its numbers.
pub type Column = (usize, Vec<f64>);

/// One row of data in a [`Table`].
pub struct Row<'a> {
    /// Its line in the file, counted from 1.
    pub line: usize,
    /// The text of its cells, without spaces round them.
    pub cells: &'a [&'a str],
    decimal_mark: Option<char>,
}

fn is_comment(cells: &[&str]) -> bool {
    let starts = |cell: &&str| cell.starts_with('#') && !is_missing(cell);
    cells.first().is_some_and(starts) && !cells[1..].iter().any(|cell| is_number(cell))
        || cells.first() == Some(&"#")
}

/// Returns whether a row is the fence that a chat puts round a table, or the end of Alicona's list.
fn is_fence(cells: &[&str]) -> bool {
    matches!(cells.first(), Some(&"```" | &"}"))
}

impl<'a> Table<'a> {
    /// Decodes a file of at most `max_bytes`, and works out how its table is laid out.
    pub fn read(bytes: &'a [u8], max_bytes: usize) -> Result<Self> {
        require!(
            bytes.len() <= max_bytes,
            "file",
            "The file has {:.1} MB; the limit here is {} MB.",
            bytes.len() as f64 / 1e6,
            max_bytes / 1_000_000
        );
        Self::of(code_pages::decode(bytes)?)
    }

    /// Works out how the table in a text is laid out, mostly from its first 300 kB. Fails if the
    /// text has no rows of numbers.
    pub fn of(text: Cow<'a, str>) -> Result<Self> {
        let line_ends = text.match_indices('\n').map(|(at, _)| at);
        let is_enough = |&(lines, at): &(usize, usize)| {
            at > SAMPLE_BYTES && (lines >= 20 || at > LONGEST_SAMPLE / 2)
        };
        let sample = &text[..line_ends
            .enumerate()
            .find(is_enough)
            .map_or(text.len(), |(_, at)| at)];
        require!(
            sample.len() <= LONGEST_SAMPLE,
            "file",
            "The file has a line of over {} MB.",
            LONGEST_SAMPLE / 2_000_000
        );
        let separator = Separator::detect(sample);
        let results_line = first_line_of_results(&text, separator);
        // Summaries and results could outnumber a short table's rows, and so hide its layout.
        let (mut rows, mut labels) = (filled_rows(sample, separator), Vec::new());
        rows.retain(|(line, cells)| {
            let cells: Vec<&str> = cells.iter().map(String::as_str).collect();
            let label = summary_label(&cells).filter(|_| cells.iter().any(|cell| is_number(cell)));
            labels.extend(label.map(String::from));
            (label.is_none() || may_be_a_name(&labels))
                && results_line.is_none_or(|from| *line < from)
        });
        let Some(first) = first_data_row(&rows) else {
            return Err(Problem::new("file", "The file has no rows of numbers."));
        };
        let cells = rows[first..].iter().flat_map(|(_, cells)| cells);
        let marks: Vec<char> = cells
            .filter_map(|cell| dialect::proven_mark(cell))
            .collect();
        let width = rows[first + (rows.len() - first - 1) / 2]
            .1
            .len()
            .max(rows[first].1.len());
        let mut columns = number_columns(&rows[first..], width);
        // A round part's first rows can be all gaps, so the middle of a long file is looked at too.
        if text.len() > sample.len() && columns.len() <= WIDEST_RECORD {
            let middle = text.len() / 2;
            let starts = text
                .match_indices('\n')
                .map(|(at, _)| at + 1)
                .filter(|&at| at > middle);
            let mut starts = starts.take_while(|&at| at < middle + SAMPLE_BYTES);
            if let Some((from, to)) = starts.next().zip(starts.last()) {
                columns.extend(number_columns(
                    &filled_rows(&text[from..to], separator),
                    width,
                ));
                columns.sort_unstable();
                columns.dedup();
            }
        }
        let beside = |&column: &usize| Some((column, symbol_um(rows[first].1.get(column + 1)?)?));
        let openings = rows[..first]
            .iter()
            .rev()
            .take(100)
            .filter_map(|(_, cells)| opening(&cells[0]));
        require!(
            !columns.is_empty(),
            "file",
            "The file has no column of numbers."
        );
        let header = header(&rows[..first], rows[first].1.len(), separator);
        Ok(Self {
            results_line,
            keeps_summaries: may_be_a_name(&labels)
                && header.first().is_some_and(|name| heads_names(name)),
            unit_um: lone_unit(&rows[..first], width),
            units_beside: columns.iter().filter_map(beside).collect(),
            openings: openings.map(String::from).collect(),
            columns,
            width,
            decimal_mark: marks
                .first()
                .copied()
                .filter(|mark| marks.iter().all(|other| other == mark)),
            first_line: rows[first].0,
            header,
            separator,
            text,
        })
    }

    /// Returns the same table in two columns, if it is a profile that was written in two rows.
    pub fn turned(&self) -> Option<Table<'static>> {
        let mut rows: Vec<Vec<String>> = Vec::new();
        let read = self.for_each_point(|row| {
            require!(rows.len() < 2, "file", "The table has more than two rows.");
            rows.push(row.cells.iter().map(|&cell| cell.into()).collect());
            Ok(())
        });
        let rows: [_; 2] = read.ok().and(rows.try_into().ok())?;
        let [(x_name, x), (z_name, z)] = names_and_values(rows);
        let value = |cell: &String| match is_missing(cell) {
            true => Some(f64::NAN),
            false => dialect::number(cell, self.decimal_mark).ok(),
        };
        let [xs, zs] = [&x, &z].map(|cells| cells.iter().map(value).collect::<Option<Vec<_>>>());
        let are_named = !x_name.is_empty() && !z_name.is_empty();
        if self.header.len() >= self.width || !is_profile_in_rows(&[xs?, zs?], are_named) {
            return None;
        }
        let titles = self.titles().map(|line| format!("{line}\n"));
        let points = x.iter().zip(&z).map(|(x, z)| format!("{x}\t{z}\n"));
        Some(Table {
            text: titles.chain(points).collect(),
            separator: Separator::Byte(b'\t'),
            results_line: None,
            header: if are_named {
                vec![x_name, z_name]
            } else {
                Vec::new()
            },
            columns: vec![0, 1],
            width: 2,
            units_beside: Vec::new(),
            openings: Vec::new(),
            ..*self
        })
    }

    /// Returns the lines above the data.
    pub fn titles(&self) -> impl Iterator<Item = &str> {
        self.text.lines().take(self.first_line - 1)
    }

    /// Returns the numbers of the lines that hold only separators, and so are rows of empty cells.
    pub fn empty_lines(&self) -> impl Iterator<Item = usize> {
        let is_empty_row = |line: &str| {
            line.len() + 1 >= self.width.max(2)
                && line.bytes().all(|byte| b",;|\t\" ".contains(&byte))
                && !line.trim_matches(' ').is_empty()
        };
        (1..)
            .zip(self.text.lines())
            .filter(move |(_, line)| is_empty_row(line))
            .map(|(number, _)| number)
    }

    /// Returns an upper bound on the number of cells of data, so that a reader can allocate once.
    pub fn most_cells(&self) -> usize {
        (self.text.lines().count().saturating_mul(self.columns.len())).min(self.text.len())
    }

    /// Calls `each` with every row of data, until it fails. Empty rows, comments, summaries such as
    /// a mean, and repeats of the header are skipped. Returns a note that names any summaries.
    pub fn for_each_row(&self, each: impl FnMut(&Row) -> Result<()>) -> Result<Option<String>> {
        self.for_each_row_above(None, each)
    }

    /// Does as [`Self::for_each_row`], for a table that holds only numbers. Rows that start with
    /// words under the last of them are results, and are skipped and named too.
    pub fn for_each_point(&self, each: impl FnMut(&Row) -> Result<()>) -> Result<Option<String>> {
        self.for_each_row_above(self.results_line, each)
    }

    fn for_each_row_above(
        &self,
        end: Option<usize>,
        mut each: impl FnMut(&Row) -> Result<()>,
    ) -> Result<Option<String>> {
        let (mut outcome, mut left_out) = (Ok(()), LeftOut::default());
        let labels_at = label_column(&self.header);
        self.separator.split(&self.text, |line, cells| {
            let is_header = || {
                // This test needs a first column of numbers. In a column of names, a row of data
                // could start with the same words as a title.
                let is_again = self.columns[0] == 0
                    && opening(cells[0])
                        .is_some_and(|words| self.openings.iter().any(|own| own == words));
                is_again || (!self.header.is_empty() && cells.iter().eq(self.header.iter()))
            };
            if line < self.first_line
                || is_blank(cells)
                || is_comment(cells)
                || is_fence(cells)
                || is_header()
            {
                return true;
            }
            let label =
                summary_label(cells).or_else(|| summary_label(cells.get(labels_at?..=labels_at?)?));
            if let Some(label) = label.filter(|_| !self.keeps_summaries) {
                left_out.add(line, &[label]);
            } else if end.is_some_and(|end| line >= end) {
                left_out.add(line, cells);
            } else {
                outcome = each(&Row {
                    line,
                    cells,
                    decimal_mark: self.decimal_mark,
                });
            }
            outcome.is_ok()
        });
        outcome.map(|()| left_out.note())
    }

    /// Finds a column whose name holds one of `words`, and which is not among `taken`. The words
    /// must be in lower case, and earlier ones are preferred.
    pub fn column_named(&self, words: &[&str], taken: &[usize]) -> Option<usize> {
        let holds = |index: &usize, word: &str| self.header[*index].to_lowercase().contains(word);
        let free = (0..self.header.len()).filter(|index| !taken.contains(index));
        words
            .iter()
            .find_map(|word| free.clone().find(|index| holds(index, word)))
    }

    /// Returns the last of a column's [`name_words`], which is its unit if it has one.
    pub fn unit_word(&self, column: usize) -> String {
        let name = self.header.get(column);
        name.and_then(|name| name_words(name).pop())
            .unwrap_or_default()
    }

    /// Returns the file's decimal mark, if its numbers prove which it is.
    pub fn decimal_mark(&self) -> Option<char> {
        self.decimal_mark
    }

    /// Returns the factor that converts a column's lengths to `unit`. If the column names no unit,
    /// `fallback_um` is the size of its unit, and without that it is an error.
    pub fn length_unit(&self, column: usize, unit: Unit, fallback_um: Option<f64>) -> Result<f64> {
        let word = self.unit_word(column);
        // A lone u is a coordinate more often than a micron.
        let beside = self
            .units_beside
            .iter()
            .find(|unit| unit.0 == column)
            .map(|unit| unit.1);
        match length_um(&word)
            .filter(|_| word != "u")
            .or(beside)
            .or(self.unit_um.filter(|_| self.header.is_empty()))
            .or(fallback_um)
        {
            Some(um) => Ok(um / unit.size_in_um()),
            None => {
                let name = self
                    .header
                    .get(column)
                    .map_or(format!("{}", column + 1), |name| format!("“{name}”"));
                Err(Problem::new(
                    "file",
                    format!("Column {name} has no unit. End its name with one, such as (µm)."),
                ))
            }
        }
    }

    /// Reads the columns that hold numbers, each from top to bottom. Rows with a gap are left out.
    pub fn numeric_columns(&self) -> Result<Vec<Column>> {
        let mut columns: Vec<Column> = self.columns.iter().map(|&k| (k, Vec::new())).collect();
        let mut values = Vec::new();
        self.for_each_point(|row| {
            values.clear();
            for (index, _) in &columns {
                values.extend(match row.length(*index)? {
                    (value, None) => Some(value).filter(|value| !value.is_nan()),
                    (value, Some(um)) => {
                        Some(value * um / self.length_unit(*index, Unit::Um, None)?)
                    }
                });
            }
            if values.len() == columns.len() {
                (columns.iter_mut().zip(&values)).for_each(|(column, value)| column.1.push(*value));
            }
            Ok(())
        })?;
        Ok(columns)
    }

    /// Reads the table as one profile of distances and heights, in µm. `fallback_um` is the size of
    /// the unit of any column that names none.
    pub fn profile(&self, fallback_um: Option<f64>) -> Result<Vec<(f64, f64)>> {
        let mut profiles = self.profiles(fallback_um)?;
        require!(
            profiles.len() == 1,
            "file",
            "A profile needs two columns of numbers, distance and height. This has more."
        );
        Ok(profiles.remove(0))
    }

    /// Reads each column of heights as a profile in µm, with the last column of distances before
    /// it.
    pub fn profiles(&self, fallback_um: Option<f64>) -> Result<Vec<Vec<(f64, f64)>>> {
        if let Some(turned) = self.turned() {
            return turned.profiles(fallback_um);
        }
        let mut columns = self.numeric_columns()?;
        let has_unit = |column: &Column| self.length_unit(column.0, Unit::Um, None).is_ok();
        if columns.iter().filter(|column| has_unit(column)).count() >= 2 {
            columns.retain(has_unit);
        }
        let name = |column: &Column| {
            self.header
                .get(column.0)
                .map_or(String::new(), |name| name.to_lowercase())
        };
        let is_distance = |column: &Column| {
            ["x", "dist", "pos"]
                .iter()
                .any(|start| name(column).starts_with(start))
        };
        let counts_rows =
            |column: &Column| column.1.windows(2).all(|pair| pair[1] - pair[0] == 1.0);
        if columns.len() > 2
            && counts_rows(&columns[0])
            && !is_distance(&columns[0])
            && !has_unit(&columns[0])
        {
            require!(
                is_distance(&columns[1]),
                "file",
                "The first column could count rows or be the distance. Head the distance column with x."
            );
            columns.remove(0);
        }
        require!(
            columns.len() >= 2,
            "file",
            "A profile needs two columns of numbers, distance and height. This has {}.",
            columns.len()
        );
        let is_height = |column: &Column| name(column).starts_with(['z', 'h']);
        if let Some(at) = columns.iter().position(is_distance) {
            columns[..=at].rotate_right(1);
        } else if is_height(&columns[0]) && !is_height(&columns[1]) {
            columns.swap(0, 1);
        }
        let (mut x, mut profiles) = (&columns[0], Vec::new());
        for z in &columns[1..] {
            if is_distance(z) && columns.len() > 2 {
                x = z;
                continue;
            }
            require!(
                has_unit(x) || !names_a_count(&name(x)),
                "file",
                "Column “{:.40}” counts points or pixels. The profile needs a column of distances, such as x (µm).",
                self.header[x.0]
            );
            let [x_size, z_size] =
                [x, z].map(|column| self.length_unit(column.0, Unit::Um, fallback_um));
            let (x_size, z_size) = (x_size?, z_size?);
            let points: Vec<_> = (x.1.iter().zip(&z.1))
                .map(|(x, z)| (x * x_size, z * z_size))
                .collect();
            require!(
                points.iter().all(|p| p.0.abs().max(p.1.abs()) < 1e9),
                "file",
                "The profile has a length over 1 km."
            );
            profiles.push(points);
        }
        require!(
            !profiles.is_empty(),
            "file",
            "The table has no column of heights."
        );
        Ok(profiles)
    }
}

impl Row<'_> {
    /// Returns the text of a cell, which is empty beyond the end of the row.
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).copied().unwrap_or_default()
    }

    /// Reads a cell as a number. Returns `None` for an empty cell, or one such as `NaN` or `n/a`.
    pub fn number(&self, column: usize) -> Result<Option<f64>> {
        match dialect::number(self.text(column), self.decimal_mark) {
            Ok(value) => Ok(Some(value)),
            Err(_) if is_missing(self.text(column)) => Ok(None),
            Err(message) => Err(self.fault(message)),
        }
    }

    /// Reads a cell as a number, or as NaN if it is a gap. If the cell ends in a unit of length,
    /// the size of that unit in µm comes with it.
    pub fn length(&self, column: usize) -> Result<(f64, Option<f64>)> {
        match with_unit(self.text(column)) {
            Some((number, um)) => Ok((
                dialect::number(number, self.decimal_mark)
                    .map_err(|message| self.fault(message))?,
                Some(um),
            )),
            None => Ok((self.number(column)?.unwrap_or(f64::NAN), None)),
        }
    }

    /// Returns an error that blames the file, and names this row's line.
    pub fn fault(&self, message: impl Into<Message>) -> Problem {
        Problem::new("file", message).within(format!("Line {}", self.line))
    }
}
