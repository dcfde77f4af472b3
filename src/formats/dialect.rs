//! How a table separates its cells and writes its numbers.

use crate::units::{parse_number, symbol_um};

const NO_VALUE: [&str; 23] = [
    "no data", "nodata", "--", "---", "#value!", "#div/0!", "#num!", "1.#qnan", "-1.#ind", "inf",
    "-inf", "bad", "", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "–", "—",
];

/// What parts the cells of a row.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Separator {
    /// One character, such as a comma or a tab. Cells may be quoted, as in CSV.
    Byte(u8),
    /// Any run of white space.
    Spaces,
    /// A comma with a space after it, where the numbers have commas of their own.
    CommaAndSpace,
}

impl Separator {
    /// Calls `each` with the line number and the cells of every row, until it returns false.
    pub fn split(self, text: &str, mut each: impl FnMut(usize, &[&str]) -> bool) {
        let Self::Byte(byte) = self else {
            let mut cells = Vec::new();
            for (index, line) in text.lines().enumerate() {
                cells.clear();
                match self {
                    Self::CommaAndSpace => cells.extend(line.split(", ").map(unquoted)),
                    _ => cells.extend(line.split_whitespace().map(|cell| cell.trim_matches('"'))),
                }
                if !each(index + 1, &cells) {
                    return;
                }
            }
            return;
        };
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder
            .has_headers(false)
            .flexible(true)
            .delimiter(byte)
            .from_reader(text.as_bytes());
        let mut record = csv::StringRecord::new();
        while let Ok(true) = reader.read_record(&mut record) {
            // The reader's position lies before any empty lines above the row, so those are added.
            let (at, line) = record
                .position()
                .map_or((0, 1), |p| (p.byte() as usize, p.line() as usize));
            let skipped = text.as_bytes()[at..]
                .iter()
                .take_while(|&&byte| byte == b'\n')
                .count();
            let cells: Vec<&str> = record.iter().map(unquoted).collect();
            if !each(line + skipped, &cells) {
                return;
            }
        }
    }

    /// Picks the separator that splits most of `sample` into numbers.
    pub fn detect(sample: &str) -> Self {
        let score = |separator: Self| {
            let (mut rows, mut share) = (0.0, 0.0);
            separator.split(sample, |_, cells| {
                let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
                // Before a space, a comma ends the cell. As a decimal mark it would turn `1.250,`
                // into 1250.
                let is_whole = |cell: &str| separator != Self::Spaces || !cell.ends_with(',');
                let numbers = (cells.iter())
                    .filter(|cell| is_whole(cell) && is_number(cell))
                    .count();
                if cells.len() > 1 && numbers > 0 {
                    (rows, share) = (rows + 1.0, share + numbers as f64 / filled as f64);
                }
                true
            });
            (separator, rows, share)
        };
        let [tab, semicolon, bar, comma] =
            [b'\t', b';', b'|', b','].map(|byte| score(Self::Byte(byte)));
        let spaces = score(Self::Spaces);
        let loose = match comma.2 > spaces.2 {
            true if has_commas_within_cells(sample) => score(Self::CommaAndSpace),
            true => comma,
            false => spaces,
        };
        // Commas and spaces also turn up inside cells. Bars, semicolons and tabs hardly ever do.
        let strict = [bar, semicolon, tab]
            .into_iter()
            .max_by(|a, b| f64::total_cmp(&a.1, &b.1));
        // A tab after every comma is only padding.
        let is_padding = |tab: Separator| {
            tab == Self::Byte(b'\t')
                && sample.matches('\t').count() == sample.matches(",\t").count()
        };
        strict
            .filter(|strict| strict.1 > 0.5 * loose.1 && !is_padding(strict.0))
            .unwrap_or(loose)
            .0
    }
}

/// Trims a cell. Quotes that follow a space are not CSV's, so they come off here.
fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    let inside = cell
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    inside.filter(|text| is_number(text)).unwrap_or(cell)
}

/// Returns whether the rows look like `0,5, 1,25`, where only a comma with a space ends a cell.
/// Columns that are padded with spaces can look much the same. But their rows would then differ in
/// width or in their decimal mark, or have no comma in their last cell.
fn has_commas_within_cells(sample: &str) -> bool {
    let (mut widths, mut marks, mut has_comma) = (Vec::new(), Vec::new(), false);
    Separator::CommaAndSpace.split(sample, |_, cells| {
        if let Some(last) = cells.last().filter(|cell| is_number(cell)) {
            widths.push(cells.len());
            marks.extend(cells.iter().filter_map(|cell| proven_mark(cell)));
            has_comma |= last.trim_end_matches(',').contains(',');
        }
        true
    });
    marks.dedup();
    // Titles and results may have other widths, so the rows of data are the longest run.
    let runs = widths.chunk_by(|a, b| a == b);
    let data = runs.max_by_key(|run| run.len()).unwrap_or_default();
    let rows = sample.lines().filter(|line| line.contains(',')).count();
    let is_padded = sample.contains(",  ");
    let is_even = data.first().is_some_and(|&width| width > 1) && 4 * data.len() >= 3 * rows;
    has_comma && is_even && !is_padded && marks.len() <= 1
}

/// Rewrites Fortran's `1.5D-03` with an E. A name such as `3D1` has neither a decimal mark nor a
/// sign, and is left alone.
pub fn with_e_exponent(cell: &str) -> Option<String> {
    let (digits, power) = cell.split_once(['D', 'd'])?;
    let fits = digits.contains(['.', ',']) || power.starts_with(['+', '-']);
    (fits && power.parse::<i16>().is_ok()).then(|| format!("{digits}E{power}"))
}

/// Returns whether every cell of a row is empty.
pub fn is_blank(cells: &[&str]) -> bool {
    cells.iter().all(|cell| cell.is_empty())
}

/// Returns whether a cell is empty, or says in some way that it has no value.
pub fn is_missing(cell: &str) -> bool {
    cell.bytes().all(|byte| byte == b'*')
        || NO_VALUE.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Splits a cell such as `0.005 mm` into its number and the size of its unit in µm. Returns `None`
/// unless the cell ends in a unit of length.
pub fn with_unit(cell: &str) -> Option<(&str, f64)> {
    let number = cell.trim_end_matches(char::is_alphabetic);
    let has_both =
        number.len() < cell.len() && number.trim_end().ends_with(|c: char| c.is_ascii_digit());
    let um = symbol_um(has_both.then_some(&cell[number.len()..])?)?;
    number
        .starts_with(|c: char| !c.is_alphabetic())
        .then_some((number.trim_end(), um))
}

/// Returns whether `cell` is `NaN`, or a number with either decimal mark and perhaps a unit.
pub fn is_number(cell: &str) -> bool {
    let cell = with_unit(cell).map_or(cell, |(number, _)| number);
    cell.eq_ignore_ascii_case("nan")
        || [Some(','), Some('.')]
            .into_iter()
            .any(|mark| number(cell, mark).is_ok())
}

/// Returns the mark of a cell such as `1,234` or `1.234`, which could be a decimal or a thousand.
fn could_be_grouped(cell: &str) -> Option<char> {
    let digits = cell.trim_start_matches(['+', '-', '−']);
    let at = digits.find(['.', ','])?;
    let all_digits = digits.bytes().filter(u8::is_ascii_digit).count() + 1 == digits.len();
    let fits = (1..=3).contains(&at) && digits.len() == at + 4 && !digits.starts_with('0');
    digits[at..].chars().next().filter(|_| all_digits && fits)
}

/// Returns the file's decimal mark, if `cell` can be read with only one of the two.
pub fn proven_mark(cell: &str) -> Option<char> {
    let cell = with_unit(cell).map_or(cell, |(number, _)| number);
    let last = cell.chars().rfind(|c| matches!(c, '.' | ','))?;
    let is_proof = could_be_grouped(cell).is_none()
        && cell.matches(last).count() == 1
        && !cell.ends_with(',')
        && is_number(cell);
    is_proof.then_some(last)
}

/// Reads a cell as a finite number. `mark` is the file's decimal mark, where that is known. The
/// error is a sentence for the user.
pub fn number(cell: &str, mark: Option<char>) -> Result<f64, String> {
    if let (Ok(value), None | Some('.')) = (cell.parse::<f64>(), mark)
        && value.is_finite()
    {
        return Ok(value);
    }
    let rewritten = with_e_exponent(cell);
    let (written, cell) = (cell, rewritten.as_deref().unwrap_or(cell));
    let value = match (cell.parse::<f64>(), mark, could_be_grouped(cell)) {
        // `1.250,` is a thousand only in a file with decimal commas.
        (_, None | Some('.'), _) if cell.ends_with(',') && cell.contains('.') => Err(String::new()),
        (_, Some(mark), Some(seen)) if seen != mark => {
            parse_number(&cell.replace(seen, "").replace('−', "-"))
        }
        (Ok(value), ..) => Ok(value),
        (_, Some(','), Some(_)) => parse_number(&cell.replace(',', ".").replace('−', "-")),
        (_, None, Some(_)) => Err(format!(
            "{cell} could have a decimal comma or a thousands separator. Save the file with decimal points."
        )),
        _ => parse_number(&cell.replace('−', "-")).map_err(|_| String::new()),
    };
    match value {
        Ok(value) if value.is_finite() => Ok(value),
        Err(message) if !message.is_empty() => Err(message),
        _ => Err(format!(
            "“{}” is not a number.",
            written.chars().take(30).collect::<String>()
        )),
    }
}
