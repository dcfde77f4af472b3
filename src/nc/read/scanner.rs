//! Takes one line apart: its keywords, its numbers, and the sums and variables that stand for
//! numbers.

use super::program::Fault;
use std::collections::BTreeMap;

/// Brackets and signs may lie so deep inside each other. Controls allow about five.
const MAX_DEPTH: u32 = 32;
/// From this number up, a variable belongs to the control, and may hold an offset or a position.
const FIRST_OF_THE_CONTROL: f64 = 1000.0;

type Operator = (&'static str, u8, fn(f64, f64) -> f64);

/// Each operator, with how tightly it binds.
const OPERATORS: [Operator; 15] = [
    ("**", 5, f64::powf),
    ("*", 4, |a, b| a * b),
    ("/", 4, |a, b| a / b),
    ("MOD", 4, |a, b| a % b),
    ("+", 3, |a, b| a + b),
    ("-", 3, |a, b| a - b),
    ("EQ", 2, |a, b| (a == b).into()),
    ("NE", 2, |a, b| (a != b).into()),
    ("LT", 2, |a, b| (a < b).into()),
    ("LE", 2, |a, b| (a <= b).into()),
    ("GT", 2, |a, b| (a > b).into()),
    ("GE", 2, |a, b| (a >= b).into()),
    ("AND", 1, |a, b| (a != 0.0 && b != 0.0).into()),
    ("OR", 1, |a, b| (a != 0.0 || b != 0.0).into()),
    ("XOR", 1, |a, b| ((a != 0.0) != (b != 0.0)).into()),
];

type Function = (&'static str, fn(f64) -> f64);

/// Angles are in degrees. Controls round a negative number in opposite ways by FIX and FUP, so
/// that has no value here.
const FUNCTIONS: [Function; 12] = [
    ("SIN[", |a| a.to_radians().sin()),
    ("COS[", |a| a.to_radians().cos()),
    ("TAN[", |a| a.to_radians().tan()),
    ("ASIN[", |a| a.asin().to_degrees()),
    ("ACOS[", |a| a.acos().to_degrees()),
    ("SQRT[", f64::sqrt),
    ("ABS[", f64::abs),
    ("ROUND[", f64::round),
    ("FIX[", |a| if a < 0.0 { f64::NAN } else { a.floor() }),
    ("FUP[", |a| if a < 0.0 { f64::NAN } else { a.ceil() }),
    ("LN[", f64::ln),
    ("EXP[", f64::exp),
];

/// A variable's number, or its name.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Name {
    /// Such as `#5`.
    Numbered(u16),
    /// Such as `#<depth>`.
    Named(String),
}

/// The variables that the program has set so far.
pub type Variables = BTreeMap<Name, f64>;

/// Writes a line into `code` in capitals, without its comments and its spaces.
pub fn strip(line: &str, code: &mut String) -> Result<(), Fault> {
    code.clear();
    let (mut depth, mut follows_space) = (0u32, false);
    for letter in line.chars() {
        match letter {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            // Fanuc's screen ends each block with a semicolon, and others start a comment with one.
            ';' if line.trim_end().ends_with(';')
                && line.matches(';').count() > 1
                && !code.is_empty() =>
            {
                return Err(
                    "has several blocks on one line. Put each on a line of its own.".into(),
                );
            }
            ';' => break,
            _ if letter <= ' ' || letter.is_whitespace() || letter == '\u{feff}' => {
                follows_space = true
            }
            _ => {
                // Two numbers in a row must not run into one.
                let is_number = |c: char| c.is_ascii_digit() || c == '.';
                if follows_space && is_number(letter) && code.ends_with(is_number) {
                    code.push(' ');
                }
                follows_space = false;
                code.push(letter.to_ascii_uppercase());
            }
        }
    }
    match depth {
        0 => Ok(()),
        _ => Err("has a comment without its closing bracket.".into()),
    }
}

/// Reads along a stripped line.
pub struct Scanner<'a> {
    rest: &'a str,
    depth: u32,
}

impl<'a> Scanner<'a> {
    /// Starts after the line's number, and after a slash, since a line that may be skipped may also
    /// be run. It gives that number too.
    pub fn new(code: &'a str) -> (Self, Option<u64>) {
        let rest = code.strip_prefix('/').unwrap_or(code);
        let mut scanner = Self { rest, depth: 0 };
        let label = scanner.take("N").then(|| scanner.number()).flatten();
        if label.is_none() {
            scanner.rest = rest;
        }
        (scanner, label.map(|number| number as u64))
    }

    /// What is left of the line.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// Steps over `keyword` if it comes next, and says whether it did.
    pub fn take(&mut self, keyword: &str) -> bool {
        let rest = self.rest.strip_prefix(keyword);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    /// Steps over the next character if it is a letter, and gives it.
    pub fn letter(&mut self) -> Option<u8> {
        let letter = self.rest.bytes().next().filter(u8::is_ascii_uppercase)?;
        self.rest = &self.rest[1..];
        Some(letter)
    }

    /// Steps over a number without a sign, if one comes next.
    pub fn number(&mut self) -> Option<f64> {
        let is_end = |byte: u8| !byte.is_ascii_digit() && byte != b'.';
        let length = self.rest.bytes().position(is_end);
        let (digits, rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        let number = digits.parse().ok()?;
        self.rest = rest;
        Some(number)
    }

    /// The fault of a line that cannot be read on from here.
    pub fn puzzle(&self) -> Fault {
        match self.rest.starts_with(',') {
            true => "has a comma, which a control cannot read. Numbers need a decimal point.",
            false => "is not NC code that the dry run knows. If it is a comment, put it in round brackets.",
        }
        .into()
    }

    /// Reads the name of a variable, after its `#`.
    pub fn name(&mut self, variables: &Variables) -> Result<Name, Fault> {
        if let Some((name, rest)) = (self.rest.strip_prefix('<')).and_then(|r| r.split_once('>')) {
            self.rest = rest;
            return Ok(Name::Named(name.into()));
        }
        match self.value(variables)? {
            number if (0.0..FIRST_OF_THE_CONTROL).contains(&number) => {
                Ok(Name::Numbered(number.round() as u16))
            }
            number => Err(format!(
                "uses #{number}, which belongs to the control. The dry run cannot know what it holds or does."
            )),
        }
    }

    /// Reads what may follow a letter: a number, a variable, a function, or a sum in brackets.
    pub fn value(&mut self, variables: &Variables) -> Result<f64, Fault> {
        if self.depth >= MAX_DEPTH {
            return Err(format!("has brackets more than {MAX_DEPTH} deep."));
        }
        self.depth += 1;
        let value = self.any_value(variables);
        self.depth -= 1;
        finite(value?)
    }

    fn any_value(&mut self, variables: &Variables) -> Result<f64, Fault> {
        if let Some(number) = self.number() {
            Ok(number)
        } else if self.take("-") {
            Ok(-self.value(variables)?)
        } else if self.take("+") {
            self.value(variables)
        } else if self.take("[") {
            self.in_brackets(variables)
        } else if self.take("#") {
            let name = self.name(variables)?;
            variables.get(&name).copied().ok_or_else(|| match name {
                Name::Numbered(number) => format!("uses #{number} before the program sets it."),
                Name::Named(name) => format!("uses #<{name:.40}> before the program sets it."),
            })
        } else if self.take("ATAN[") {
            let rise = self.in_brackets(variables)?;
            let run = match self.take("/[") {
                true => self.in_brackets(variables)?,
                false => 1.0,
            };
            Ok(rise.atan2(run).to_degrees())
        } else if let Some((_, function)) = FUNCTIONS.iter().find(|(name, _)| self.take(name)) {
            Ok(function(self.in_brackets(variables)?))
        } else {
            Err(self.puzzle())
        }
    }

    fn in_brackets(&mut self, variables: &Variables) -> Result<f64, Fault> {
        let value = self.sum(variables)?;
        match self.take("]") {
            true => Ok(value),
            false => Err(
                "has a square bracket that is not closed, or a sum that the dry run cannot read."
                    .into(),
            ),
        }
    }

    /// Reads values and the operators between them, as far as they go.
    pub fn sum(&mut self, variables: &Variables) -> Result<f64, Fault> {
        self.tighter_than(0, variables)
    }

    fn tighter_than(&mut self, binding: u8, variables: &Variables) -> Result<f64, Fault> {
        let mut left = self.value(variables)?;
        loop {
            let next = OPERATORS
                .iter()
                .find(|(sign, ..)| self.rest.starts_with(sign));
            let Some((sign, own, apply)) = next.filter(|operator| operator.1 > binding) else {
                return Ok(left);
            };
            self.take(sign);
            left = finite(apply(left, self.tighter_than(*own, variables)?))?;
        }
    }
}

fn finite(value: f64) -> Result<f64, Fault> {
    match value.is_finite() {
        true => Ok(value),
        false => Err("has a sum without one sure value, such as a division by zero or the root of a negative number.".into()),
    }
}
