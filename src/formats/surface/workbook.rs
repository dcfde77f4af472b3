//! Excel workbooks: Mitutoyo's report, or else the first sheet with numbers, as a table.

use super::archive::{self, Archive};
use super::options::ReadOptions;
use super::raw::{MAX_BYTES, Raw, fault};
use super::words::number;
use super::{profile, text};
use crate::error::{Problem, Result, require};
use crate::units::symbol_um;
use calamine::{DataRef, Reader, Xlsx, XlsxError};
use std::fmt::Write;
use std::io::Cursor;

/// This and the next are Excel's own limits.
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
const MOST_SHEETS: usize = 20;

type Book = Xlsx<Cursor<Vec<u8>>>;

fn damaged(cause: XlsxError) -> Problem {
    fault(format!(
        "The workbook is damaged ({:.200}).",
        cause.to_string()
    ))
}

/// Opens a workbook safely. calamine unpacks without a limit, and reserves memory for as many
/// strings as a file claims. So it is given a copy that is already unpacked and has no such count.
fn open(bytes: &[u8]) -> Result<Book> {
    const COUNT: &[u8] = b"uniqueCount";
    let (zip, mut parts, mut room) = (Archive::open(bytes)?, Vec::new(), MAX_BYTES);
    for entry in &zip.entries {
        if entry.name.ends_with(".xml") || entry.name.ends_with(".rels") {
            let mut part = zip.bytes(entry, room)?;
            room -= part.len();
            for at in 0..part.len() {
                if part[at] == COUNT[0] && part[at..].starts_with(COUNT) {
                    part[at] = b'x';
                }
            }
            // A part in UTF-16 would hide its count, so it is left out. Excel uses UTF-16 only for
            // the data of add-ins.
            parts.extend((!part.contains(&0)).then_some((entry.name.as_str(), part)));
        }
    }
    let parts: Vec<_> = parts
        .iter()
        .map(|(name, part)| (*name, &part[..]))
        .collect();
    Xlsx::new(Cursor::new(archive::write(&parts)?)).map_err(damaged)
}

#[derive(Default)]
struct Sheet {
    /// Each row's cells, parted by tabs, and the column of its last.
    rows: Vec<(String, usize)>,
    first_column: Option<usize>,
    numbers: usize,
}

impl Sheet {
    fn read(book: &mut Book, name: &str) -> Result<Self> {
        let (mut sheet, mut length) = (Self::default(), 0);
        let mut cells = match book.worksheet_cells_reader(name) {
            Err(XlsxError::NotAWorksheet(_)) => return Ok(sheet),
            cells => cells.map_err(damaged)?,
        };
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            if *cell.get_value() == DataRef::Empty {
                continue;
            }
            let (row, column) = cell.get_position();
            let (row, column) = (row as usize, column as usize);
            require!(
                row < MOST_ROWS && column < MOST_COLUMNS,
                "file",
                "The workbook has a cell beyond the edge of its sheet."
            );
            sheet
                .rows
                .resize(sheet.rows.len().max(row + 1), Default::default());
            let (line, last) = &mut sheet.rows[row];
            require!(
                line.is_empty() || column > *last,
                "file",
                "The workbook's cells are out of order."
            );
            let before = line.len();
            line.extend((*last..column).map(|_| '\t'));
            sheet.numbers += usize::from(write(line, cell.get_value()));
            (*last, length) = (column.max(*last), length + line.len() - before);
            sheet.first_column = Some(column.min(sheet.first_column.unwrap_or(column)));
            check_text(length)?;
        }
        Ok(sheet)
    }

    fn cells(&self) -> impl Iterator<Item = std::str::Split<'_, char>> {
        self.rows.iter().map(|row| row.0.split('\t'))
    }

    /// Writes the sheet as text with tabs. It leaves out the empty rows and columns before the
    /// data, and makes every row as wide as the widest.
    fn table(&self) -> Result<String> {
        let first = self.first_column.unwrap_or(0);
        let widest = self.rows.iter().map(|row| row.1).max().unwrap_or(0);
        let tabs = self.rows.len().saturating_mul(widest - first);
        check_text(tabs)?;
        let mut table = String::with_capacity(tabs);
        for (line, last) in self.rows.iter().skip_while(|row| row.0.is_empty()) {
            table += line.get(first..).unwrap_or_default();
            table.extend((first.max(*last)..widest).map(|_| '\t'));
            table.push('\n');
            check_text(table.len())?;
        }
        Ok(table)
    }
}

fn check_text(length: usize) -> Result<()> {
    require!(
        length <= MAX_BYTES,
        "file",
        "The sheet holds over {} MB as text.",
        MAX_BYTES / 1_000_000
    );
    Ok(())
}

/// Appends a cell, and says whether it is a number.
fn write(line: &mut String, value: &DataRef) -> bool {
    let text = match value {
        // Writing to a string cannot fail.
        DataRef::Float(value) => return write!(line, "{value}").is_ok(),
        DataRef::Int(value) => return write!(line, "{value}").is_ok(),
        DataRef::String(text) => text,
        DataRef::SharedString(text) => *text,
        DataRef::Error(_) => "NaN",
        DataRef::Bool(true) => "true",
        DataRef::Bool(false) => "false",
        // Excel stores a date as a number, which must not pass for a height.
        _ => "date",
    };
    let plain = |c: char| if c.is_control() || c == '"' { ' ' } else { c };
    line.extend(text.chars().take(200).map(plain));
    text.len() < 30 && text.trim().parse::<f64>().is_ok()
}

/// Reads Mitutoyo's report, whose columns E and F hold the evaluated profile. The cut-off shows the
/// unit of the distances, and the results in column A show the unit of the heights.
fn mitutoyo(data: &Sheet, certificate: &Sheet, options: &ReadOptions) -> Result<Raw> {
    let unit = |cell: &str| symbol_um(cell.trim().rsplit(|c: char| !c.is_alphabetic()).next()?);
    let x_unit = certificate
        .cells()
        .find_map(|row| unit(row.skip_while(|cell| cell.trim() != "Cut-Off").nth(1)?));
    let z_unit = data.cells().find_map(|mut row| {
        let result = row.next()?;
        let is_height = matches!(
            result.split_whitespace().next()?.get(1..)?,
            "a" | "q" | "z" | "t" | "p" | "v"
        );
        unit(result).filter(|_| is_height)
    });
    let (mut distances, mut heights) = (Vec::new(), Vec::new());
    for mut row in data.cells() {
        if let Some(x) = row.nth(4).filter(|cell| !cell.is_empty()) {
            distances.push(number(Some(x), "a distance in column E")?);
            heights.push(number(row.next().or(Some("NaN")), "a height in column F")?);
        }
    }
    Ok(profile::of(distances, heights, [x_unit, z_unit], options)?.noting(
        true,
        "This is the profile in columns E and F of Mitutoyo's report, which the instrument may have filtered.",
    ))
}

/// Reads Mitutoyo's report, or else the first of up to 20 sheets that has at least four numbers.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Raw> {
    let mut book = open(bytes)?;
    let names = book.sheet_names();
    if ["DATA", "Certificate"]
        .iter()
        .all(|wanted| names.iter().any(|name| name == wanted))
    {
        let certificate = Sheet::read(&mut book, "Certificate")?;
        return mitutoyo(&Sheet::read(&mut book, "DATA")?, &certificate, options);
    }
    for name in names.iter().take(MOST_SHEETS) {
        let sheet = Sheet::read(&mut book, name)?;
        // A cover sheet may have a number or two.
        if sheet.numbers >= 4 {
            let raw = text::read(sheet.table()?.into(), options)?;
            return Ok(raw.noting(
                names.len() > 1,
                format!("The workbook has several sheets. This is “{name:.60}”."),
            ));
        }
    }
    Err(fault("The workbook has no sheet with a table of numbers."))
}
