//! Where a table's data starts, which of its columns hold numbers, and what they are called.

use super::dialect::{Separator, is_blank, is_missing, is_number};
use crate::geometry::extent;
use crate::units::{is_symbol, length_um, symbol_um};

/// A table with more columns of numbers than this is a matrix.
pub const WIDEST_RECORD: usize = 12;

/// Returns the line number and the cells of each row that is not empty.
pub fn filled_rows(text: &str, separator: Separator) -> Vec<(usize, Vec<String>)> {
    let mut rows = Vec::new();
    separator.split(text, |line, cells| {
        rows.extend(
            (!is_blank(cells)).then(|| (line, cells.iter().map(|&cell| cell.into()).collect())),
        );
        true
    });
    rows
}

/// Returns the words of a row's first cell, without any number at their end. A cell that starts
/// with a number has none.
pub fn opening(cell: &str) -> Option<&str> {
    let starts_with_words =
        cell.starts_with(|c: char| c.is_alphabetic() || "[(".contains(c)) && !is_missing(cell);
    starts_with_words.then(|| cell.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' '))
}

/// Returns the indices of the columns that hold more numbers than words.
pub fn number_columns(rows: &[(usize, Vec<String>)], width: usize) -> Vec<usize> {
    let (mut numbers, mut words) = (vec![0; width], vec![0; width]);
    for (k, cell) in rows
        .iter()
        .flat_map(|(_, cells)| cells.iter().take(width).enumerate())
    {
        // An accountant's negative, such as (5) or 5-, counts as a number here. It is then refused
        // when it is read, and its column is not dropped without a word.
        match (
            is_number(cell.trim_start_matches('(').trim_end_matches([')', '-'])),
            is_missing(cell),
        ) {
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

/// Returns the index of the first row of data. Title rows may hold numbers too, but not in the same
/// columns as the rows near the end.
pub fn first_data_row(rows: &[(usize, Vec<String>)]) -> Option<usize> {
    let has_number = |cells: &[String]| cells.iter().any(|cell| is_number(cell));
    let with_numbers: Vec<&Vec<String>> = rows
        .iter()
        .map(|row| &row.1)
        .filter(|cells| has_number(cells))
        .collect();
    // The typical row is not the very last, because that may be a total.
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

/// Takes the names of the columns from the rows above the data. If the units have a row of their
/// own, each is added to its column's name.
pub fn header(above: &[(usize, Vec<String>)], width: usize, separator: Separator) -> Vec<String> {
    let names = |(_, cells): &(usize, Vec<String>)| {
        let mut names: Vec<String> = Vec::new();
        for cell in cells.iter().skip_while(|cell| *cell == "#") {
            match names.last_mut() {
                // Where spaces separate the cells, a unit in brackets belongs to the name before
                // it.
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
        // Some programs separate the units with spaces, even if the numbers have another separator.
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
        is_symbol(&bare(name))
            || bare(name) == "rpm"
            || (bare(name).split_once('/')).is_some_and(|(length, _)| length_um(length).is_some())
            || ["", "-", "1/0", "0/1", "s", "ms", "n", "mn", "kn", "lbf"]
                .contains(&bare(name).as_str())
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

/// Returns the size in µm of a unit that stands alone on a line above the data, perhaps with the
/// count of points under it. It is the unit of every column of a profile or a list of points.
pub fn lone_unit(above: &[(usize, Vec<String>)], width: usize) -> Option<f64> {
    let alone = |(_, cells): &(usize, Vec<String>)| {
        let word = cells[0].trim_matches(['(', ')', '[', ']']);
        let is_alone = word != "u" && cells[1..].iter().all(String::is_empty);
        symbol_um(word).filter(|_| is_alone && width <= 3)
    };
    above.iter().rev().take(2).find_map(alone)
}

/// Splits each of two rows into the words at its start and the cells after them. Cells that are
/// empty in both rows come off the ends.
pub fn names_and_values(rows: [Vec<String>; 2]) -> [(String, Vec<String>); 2] {
    let [mut first, mut second] = rows.map(|mut cells| {
        let is_word = |cell: &&String| !is_number(cell) && !is_missing(cell);
        let values = cells.split_off(cells.iter().take_while(is_word).count());
        (cells.join(" "), values)
    });
    let is_filled = |&k: &usize| {
        [&first.1, &second.1]
            .iter()
            .any(|row| row.get(k).is_some_and(|cell| !cell.is_empty()))
    };
    let mut places = 0..first.1.len().max(second.1.len());
    let start = places.clone().find(is_filled).unwrap_or(0);
    let end = places.rfind(is_filled).map_or(0, |last| last + 1);
    for values in [&mut first.1, &mut second.1] {
        *values = values.get(start..end).unwrap_or_default().to_vec();
    }
    [first, second]
}

/// Returns whether two rows are the distances and the heights of a profile, and not a narrow map.
/// Without names the first must be the distances, and run more steadily than the second.
pub fn is_profile_in_rows(rows: &[Vec<f64>; 2], are_named: bool) -> bool {
    const FEWEST_POINTS: usize = 6;
    let [first, second] = rows.each_ref().map(|row| {
        let (least, most) = extent(row.windows(2).map(|pair| pair[1] - pair[0]));
        let is_one_way = least * most > 0.0 && row.iter().all(|value| value.is_finite());
        let is_even = is_one_way && most - least < 0.02 * most.abs();
        u8::from(is_one_way) + u8::from(is_even)
    });
    rows[0].len() >= FEWEST_POINTS
        && rows[0].len() == rows[1].len()
        && (first > second || (are_named && second > 0))
}
