//! The one reader for tables of numbers, as people really save them.

use super::dialect::{self, Separator, is_number};
use super::text;
use crate::error::require;
use crate::units::{Unit, length_um, symbol_um};
use crate::{Error, Result};
use std::borrow::Cow;

/// The dialect is judged from this much of the start.
const SAMPLE_BYTES: usize = 300_000;
const LONGEST_SAMPLE: usize = 4_000_000;
/// A table with more columns of numbers than this is a matrix.
const WIDEST_RECORD: usize = 12;
const NO_VALUE: [&str; 14] = [
    "inf", "-inf", "bad", "", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "–", "—",
];

pub struct Table<'a> {
    text: Cow<'a, str>,
    separator: Separator,
    decimal_mark: Option<char>,
    /// The line of the first row of data.
    first_line: usize,
    /// The name of each column, followed by its unit if that has a row of its own.
    pub header: Vec<String>,
    /// The columns that mostly hold numbers, or gaps among columns that do. Never empty.
    pub columns: Vec<usize>,
    /// How many cells a row of data has.
    pub width: usize,
}

/// Its place in the table, and its numbers.
pub type Column = (usize, Vec<f64>);

pub struct Row<'a> {
    pub line: usize,
    pub cells: &'a [&'a str],
    decimal_mark: Option<char>,
}

fn is_blank(cells: &[&str]) -> bool {
    cells.iter().all(|cell| cell.is_empty())
}

fn is_comment(cells: &[&str]) -> bool {
    let starts = |cell: &&str| cell.starts_with('#') && !cell.eq_ignore_ascii_case("#n/a");
    cells.first().is_some_and(starts) && !cells[1..].iter().any(|cell| is_number(cell))
        || cells.first() == Some(&"#")
}

/// A spreadsheet's total, or the fence that a chat puts round a table.
fn is_footer(cells: &[&str]) -> bool {
    let words = ["total", "sum", "mean", "average", "```"];
    cells.first().is_some_and(|cell| {
        words
            .iter()
            .any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
    })
}

fn is_missing(cell: &str) -> bool {
    NO_VALUE.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

impl<'a> Table<'a> {
    pub fn read(bytes: &'a [u8], max_bytes: usize) -> Result<Self> {
        require!(
            bytes.len() <= max_bytes,
            "file",
            "The file has {:.1} MB; the limit here is {} MB.",
            bytes.len() as f64 / 1e6,
            max_bytes / 1_000_000
        );
        Self::of(text::decode(bytes)?)
    }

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
        let mut rows: Vec<(usize, Vec<String>)> = Vec::new();
        separator.split(sample, |line, cells| {
            rows.extend(
                (!is_blank(cells)).then(|| (line, cells.iter().map(|&cell| cell.into()).collect())),
            );
            true
        });
        let Some(first) = first_data_row(&rows) else {
            return Err(Error::new("file", "The file has no rows of numbers."));
        };
        let cells = rows[first..].iter().flat_map(|(_, cells)| cells);
        let marks: Vec<char> = cells
            .filter_map(|cell| dialect::proven_mark(cell))
            .collect();
        let width = rows[first + (rows.len() - first - 1) / 2]
            .1
            .len()
            .max(rows[first].1.len());
        let columns = number_columns(&rows[first..], width);
        require!(
            !columns.is_empty(),
            "file",
            "The file has no column of numbers."
        );
        Ok(Self {
            columns,
            width,
            decimal_mark: marks
                .first()
                .copied()
                .filter(|mark| marks.iter().all(|other| other == mark)),
            first_line: rows[first].0,
            header: header(&rows[..first], rows[first].1.len(), separator),
            separator,
            text,
        })
    }

    /// The lines above the data.
    pub fn titles(&self) -> impl Iterator<Item = &str> {
        self.text.lines().take(self.first_line - 1)
    }

    /// No fewer than the cells of data, so that a reader can make room once.
    pub fn most_cells(&self) -> usize {
        (self.text.lines().count().saturating_mul(self.columns.len())).min(self.text.len())
    }

    /// Every row of data, without empty rows, comments, totals and repeats of the header.
    pub fn for_each_row(&self, mut each: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        let mut outcome = Ok(());
        self.separator.split(&self.text, |line, cells| {
            let is_header = || !self.header.is_empty() && cells.iter().eq(self.header.iter());
            if line >= self.first_line
                && !is_blank(cells)
                && !is_comment(cells)
                && !is_footer(cells)
                && !is_header()
            {
                outcome = each(&Row {
                    line,
                    cells,
                    decimal_mark: self.decimal_mark,
                });
            }
            outcome.is_ok()
        });
        outcome
    }

    /// The first column, not among `taken`, whose name holds one of `words`.
    pub fn column_named(&self, words: &[&str], taken: &[usize]) -> Option<usize> {
        let holds = |index: &usize, word: &str| self.header[*index].to_lowercase().contains(word);
        let free = (0..self.header.len()).filter(|index| !taken.contains(index));
        words
            .iter()
            .find_map(|word| free.clone().find(|index| holds(index, word)))
    }

    /// The last word of a column's name, in lower case and with `u` for `µ`.
    pub fn unit_word(&self, column: usize) -> String {
        let name = self
            .header
            .get(column)
            .map_or(String::new(), |name| name.to_lowercase());
        let name = name.replace(['µ', 'μ'], "u");
        let mut words = name
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        words.next_back().unwrap_or_default().into()
    }

    /// How many of `unit` a column's own unit of length is. `fallback_um` serves if it names none.
    pub fn length_unit(&self, column: usize, unit: Unit, fallback_um: Option<f64>) -> Result<f64> {
        let word = self.unit_word(column);
        // A lone u is a coordinate more often than a micron.
        match length_um(&word).filter(|_| word != "u").or(fallback_um) {
            Some(um) => Ok(um / unit.size_in_um()),
            None => {
                let name = self
                    .header
                    .get(column)
                    .map_or(format!("{}", column + 1), |name| format!("“{name}”"));
                Err(Error::new(
                    "file",
                    format!("Column {name} has no unit. End its name with one, such as (µm)."),
                ))
            }
        }
    }

    /// The columns that hold numbers, each from top to bottom. Rows with a gap are left out.
    pub fn numeric_columns(&self) -> Result<Vec<Column>> {
        let mut columns: Vec<Column> = self.columns.iter().map(|&k| (k, Vec::new())).collect();
        let mut values = Vec::new();
        self.for_each_row(|row| {
            values.clear();
            for (index, _) in &columns {
                values.extend(row.number(*index)?);
            }
            if values.len() == columns.len() {
                (columns.iter_mut().zip(&values)).for_each(|(column, value)| column.1.push(*value));
            }
            Ok(())
        })?;
        Ok(columns)
    }

    /// One profile of distances and heights, in µm. `fallback_um` serves for columns with no unit.
    pub fn profile(&self, fallback_um: Option<f64>) -> Result<Vec<(f64, f64)>> {
        let mut profiles = self.profiles(fallback_um)?;
        require!(
            profiles.len() == 1,
            "file",
            "A profile needs two columns of numbers, distance and height. This has more."
        );
        Ok(profiles.remove(0))
    }

    /// Each column of heights, with the column of distances before it.
    pub fn profiles(&self, fallback_um: Option<f64>) -> Result<Vec<Vec<(f64, f64)>>> {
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
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).copied().unwrap_or_default()
    }

    /// None for an empty cell, or one such as `NaN` or `n/a`.
    pub fn number(&self, column: usize) -> Result<Option<f64>> {
        match dialect::number(self.text(column), self.decimal_mark) {
            Ok(value) => Ok(Some(value)),
            Err(_) if is_missing(self.text(column)) => Ok(None),
            Err(message) => Err(self.fault(&message)),
        }
    }

    pub fn fault(&self, message: &str) -> Error {
        Error::new("file", format!("Line {}: {message}", self.line))
    }
}

fn number_columns(rows: &[(usize, Vec<String>)], width: usize) -> Vec<usize> {
    let (mut numbers, mut words) = (vec![0; width], vec![0; width]);
    for (k, cell) in rows
        .iter()
        .flat_map(|(_, cells)| cells.iter().take(width).enumerate())
    {
        match (is_number(cell), is_missing(cell)) {
            (true, _) => numbers[k] += 1,
            (false, false) => words[k] += 1,
            (false, true) => (),
        }
    }
    let filled: Vec<usize> = (0..width).filter(|&k| numbers[k] > words[k]).collect();
    // In a matrix a column may be empty all the way down, or in these first rows.
    match filled.len() > WIDEST_RECORD {
        true => (0..width)
            .filter(|&k| numbers[k] >= words[k] && (k + 1 < width || numbers[k] > 0))
            .collect(),
        false => filled,
    }
}

/// Title rows may hold numbers too, but not in the columns where the rows at the end have them.
fn first_data_row(rows: &[(usize, Vec<String>)]) -> Option<usize> {
    let has_number = |cells: &[String]| cells.iter().any(|cell| is_number(cell));
    let with_numbers: Vec<&Vec<String>> = rows
        .iter()
        .map(|row| &row.1)
        .filter(|cells| has_number(cells))
        .collect();
    // Not the very last, which may be a total.
    let typical = with_numbers.get(with_numbers.len().saturating_sub(1) * 3 / 4)?;
    let numeric: Vec<usize> = (0..typical.len())
        .filter(|&k| is_number(&typical[k]))
        .collect();
    let fits = |cells: &[String]| {
        let cell = |k: &usize| cells.get(*k).map_or("?", String::as_str);
        numeric
            .iter()
            .all(|k| is_number(cell(k)) || is_missing(cell(k)))
            && numeric.iter().any(|k| is_number(cell(k)))
    };
    let first = rows.iter().position(|(_, cells)| fits(cells))?;
    // A row just above with the same width and some numbers is data with a fault, not a title.
    let is_faulty = |cells: &[String]| {
        cells.len() == typical.len() && numeric.iter().any(|&k| is_number(&cells[k]))
    };
    Some(
        first
            - rows[..first]
                .iter()
                .rev()
                .take_while(|(_, cells)| is_faulty(cells))
                .count(),
    )
}

/// From the rows above the data.
fn header(above: &[(usize, Vec<String>)], width: usize, separator: Separator) -> Vec<String> {
    let names = |(_, cells): &(usize, Vec<String>)| {
        let mut names: Vec<String> = Vec::new();
        for cell in cells.iter().skip_while(|cell| *cell == "#") {
            match names.last_mut() {
                // Spaces also part a name from its unit.
                Some(name) if separator == Separator::Spaces && cell.starts_with(['(', '[']) => {
                    *name += &format!(" {cell}")
                }
                _ => names.push(cell.trim_start_matches('#').trim().into()),
            }
        }
        names
    };
    let is_header =
        |names: &Vec<String>| names.iter().filter(|name| !name.is_empty()).count() >= width.min(2);
    let mut rows = above.iter().rev().map(names).filter(is_header);
    let Some(last) = rows.next() else {
        // Some programs part the units by spaces, whatever parts the numbers.
        let lines = above
            .iter()
            .map(|(_, cells)| cells[0].split_whitespace().map(String::from).collect());
        let is_units = |words: &Vec<String>| {
            words.len() == width && words.iter().all(|word| symbol_um(word).is_some())
        };
        return lines.rev().find(is_units).unwrap_or_default();
    };
    let bare = |name: &String| {
        name.trim_matches(['(', ')', '[', ']'])
            .to_lowercase()
            .replace(['µ', 'μ'], "u")
    };
    let is_unit = |name: &String| {
        length_um(&bare(name)).is_some()
            || ["", "-", "s", "ms", "n", "mn", "kn", "lbf"].contains(&bare(name).as_str())
    };
    match rows.next().filter(|_| last.iter().all(is_unit)) {
        Some(names) => (names
            .iter()
            .zip(last.iter().chain(std::iter::repeat(&String::new()))))
        .map(|(name, unit)| format!("{name} {unit}"))
        .collect(),
        None => last,
    }
}
