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
}

impl Separator {
    /// Calls `each` with the line number and the cells of every row, until it returns false.
    pub fn split(self, text: &str, mut each: impl FnMut(usize, &[&str]) -> bool) {
        let Self::Byte(byte) = self else {
            let mut cells = Vec::new();
            for (index, line) in text.lines().enumerate() {
                cells.clear();
                cells.extend(line.split_whitespace().map(|cell| cell.trim_matches('"')));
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
            let cells: Vec<&str> = record.iter().map(str::trim).collect();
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
                let numbers = cells.iter().filter(|cell| is_number(cell)).count();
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
        let loose = if comma.2 > spaces.2 { comma } else { spaces };
        // Commas and spaces also turn up inside cells. Bars, semicolons and tabs hardly ever do.
        let strict = [bar, semicolon, tab]
            .into_iter()
            .max_by(|a, b| f64::total_cmp(&a.1, &b.1));
        strict
            .filter(|strict| strict.1 > 0.5 * loose.1)
            .unwrap_or(loose)
            .0
    }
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
    let is_proof =
        could_be_grouped(cell).is_none() && cell.matches(last).count() == 1 && is_number(cell);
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
    let value = match (cell.parse::<f64>(), mark, could_be_grouped(cell)) {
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
            cell.chars().take(30).collect::<String>()
        )),
    }
}
