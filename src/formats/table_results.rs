//! The rows of a table that sum its data up or follow it, and so are no data themselves.

use super::column_names::name_words;
use super::dialect::{Separator, is_blank, is_missing, is_number};

/// The label of a summary has one of these words.
#[rustfmt::skip]
const SUMMARIES: [&str; 38] = [
    "total", "totals", "subtotal", "sum", "count", "mean", "average", "avg", "ave", "median",
    "min", "minimum", "max", "maximum", "range", "sd", "std", "stdev", "stddev", "dev", "deviation",
    "σ", "sigma", "variance", "sem", "cv", "rsd",
    "summe", "mittelwert", "standardabweichung", "moyenne", "écart",
    "平均", "平均值", "最大", "最小", "标准差", "標準偏差",
];
/// Its other words are among these, or are numbers. So `Max feed` and `f max` name cuts.
#[rustfmt::skip]
const BESIDE: [&str; 22] = [
    "standard", "st", "of", "all", "overall", "grand", "value", "values", "type", "runs", "error",
    "err", "n", "s", "p", "roughness", "ra", "rq", "rz", "sa", "sq", "sz",
];
/// Under one of these headings, Max or Min may be what someone or something is called.
const NAMED: [&str; 5] = ["operator", "machinist", "who", "by", "tool"];
/// More lines than this under the numbers are not a list of results.
const MOST_RESULTS: usize = 500;
/// Results follow at least this many rows of numbers.
const FEWEST_ROWS: usize = 3;

/// Returns the label of a row such as `Mean` or `Std. dev.`, which is its first filled cell.
pub fn summary_label<'a>(cells: &[&'a str]) -> Option<&'a str> {
    let label = cells.iter().find(|cell| !cell.is_empty())?;
    label.starts_with(char::is_alphabetic).then_some(())?;
    let words = name_words(label);
    let is_summary = |word: &String| SUMMARIES.contains(&word.as_str());
    let may_be_beside =
        |word: &String| BESIDE.contains(&word.as_str()) || word.parse::<u32>().is_ok();
    // A word with only a number after it, as in `SD 2`, is more likely a tool or a sample.
    let is_numbered = matches!(&words[..], [_, number] if number.parse::<u32>().is_ok());
    let fits = words.iter().any(is_summary)
        && words
            .iter()
            .all(|word| is_summary(word) || may_be_beside(word));
    (fits && !is_numbered).then_some(label)
}

/// Returns the column whose heading says that it labels the rows. A summary's label may stand there
/// too, but not among the remarks, where “average” can describe a real cut.
pub fn label_column(header: &[String]) -> Option<usize> {
    #[rustfmt::skip]
    const LABELS: [&str; 12] = [
        "run", "cut", "trial", "test", "sample", "point", "no", "nr", "number", "id", "name", "label",
    ];
    header.iter().position(|name| {
        let words = name_words(name);
        !words.is_empty() && words.iter().all(|word| LABELS.contains(&word.as_str()))
    })
}

/// Returns whether all of a table's labels are Max, or all are Min, which could be a name.
pub fn may_be_a_name(labels: &[String]) -> bool {
    let is_all = |name: &&str| labels.iter().all(|label| label.eq_ignore_ascii_case(name));
    !labels.is_empty() && ["max", "min"].iter().any(is_all)
}

/// Returns whether a column with this heading holds the names of people or of tools.
pub fn heads_names(heading: &str) -> bool {
    let words = name_words(heading);
    words.iter().any(|word| NAMED.contains(&word.as_str()))
}

/// Returns whether a row starts with words or a date. A number with a slip in it, such as `O.5`, is no word:
/// it must be refused, and not passed over.
fn starts_with_words(cells: &[&str]) -> bool {
    let first = cells.iter().find(|cell| !is_missing(cell));
    first.is_some_and(|cell| {
        let letters = cell.chars().filter(|c| c.is_alphabetic()).count();
        let is_date = cell.matches(['-', '/', ':']).count() > 1;
        !is_number(cell) && (letters > 1 || is_date || !cell.contains(|c: char| c.is_ascii_digit()))
    })
}

/// Returns the number of the line from which only results and remarks follow, in a table whose
/// rows start with numbers.
pub fn first_line_of_results(text: &str, separator: Separator) -> Option<usize> {
    let (mut results, mut numbered, mut lines_below) = (0, 0, 0);
    for (k, line) in text.lines().rev().take(2 * MOST_RESULTS).enumerate() {
        let mut has_words = None;
        separator.split(line, |_, cells| {
            has_words = (!is_blank(cells)).then(|| starts_with_words(cells));
            false
        });
        match has_words {
            None => (),
            Some(true) if numbered == 0 => (results, lines_below) = (results + 1, k + 1),
            Some(false) if (1..=MOST_RESULTS).contains(&results) => numbered += 1,
            Some(_) => return None,
        }
        // Named rows under a few numbers are the data, and those numbers are their header.
        if numbered >= FEWEST_ROWS.max(results / 4) {
            return Some(text.lines().count() - lines_below + 1);
        }
    }
    None
}

/// The rows that were passed over as summaries or results, for telling the user.
#[derive(Default)]
pub struct LeftOut {
    labels: Vec<String>,
    count: usize,
}

impl LeftOut {
    const MOST_NAMED: usize = 6;

    /// Counts a row, unless it is only a rule or a bracket.
    pub fn add(&mut self, line: usize, cells: &[&str]) {
        let Some(label) = cells
            .iter()
            .find(|cell| cell.contains(char::is_alphanumeric))
        else {
            return;
        };
        self.count += 1;
        if self.count <= Self::MOST_NAMED {
            self.labels.push(format!("“{label:.30}” on line {line}"));
        }
    }

    /// Returns a sentence that names the rows, if there were any.
    pub fn note(&self) -> Option<String> {
        let more = match self.count - self.labels.len() {
            0 => String::new(),
            more => format!(", and {more} more"),
        };
        (self.count > 0).then(|| {
            let labels = self.labels.join(", ");
            format!("Summaries and remarks are left out: {labels}{more}.")
        })
    }
}
