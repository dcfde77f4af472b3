//! How a result comes about, with the present numbers in its equations.

use crate::process::Parameter;
use crate::process::cutting::Feed;
use crate::surface::Areal;
use crate::units::{Unit, UnitSystem, trimmed};
use serde::Serialize;
use tsify::Tsify;

/// The steps from the inputs to one result, set out so that the user can check them.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Working {
    /// The given values and the steps, in the order in which they are read.
    pub lines: Vec<WorkingLine>,
    /// What must be true for the result to hold, in sentences.
    pub assumptions: Vec<String>,
    /// The paper, standard or geometry that the method comes from.
    pub source: &'static str,
    #[serde(skip)]
    units: UnitSystem,
    #[serde(skip)]
    digits: i32,
}

/// One line of a working, which is either a given value or a step.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct WorkingLine {
    /// The letter or name of the quantity, by which later formulas refer to it.
    pub symbol: &'static str,
    /// A formula, or in words what the symbol stands for.
    pub meaning: String,
    /// The formula with numbers in it. Empty where there is no formula.
    pub numbers: String,
    /// The value of the quantity, with its unit.
    pub value: String,
    /// Whether the value is a starting point of the working, as opposed to one that is worked out
    /// in it.
    pub is_given: bool,
    /// The value without its unit, as it goes into later formulas.
    #[serde(skip)]
    number: String,
}

/// Whether two sizes differ by no more than rounding.
fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-12 * a.abs()
}

impl Working {
    /// Starts an empty working, which writes its numbers in `units` to four significant digits.
    pub fn new(units: UnitSystem) -> Self {
        Self {
            lines: Vec::new(),
            assumptions: Vec::new(),
            source: "",
            units,
            digits: 4,
        }
    }

    /// Sets the significant digits of the lines that follow, for where four would lose the result.
    pub fn digits(self, digits: i32) -> Self {
        Self { digits, ..self }
    }

    /// Adds a line for a value that the working starts from. `value` is in `unit`.
    pub fn given(self, symbol: &'static str, meaning: &str, value: f64, unit: Unit) -> Self {
        let mut working = self.solved(symbol, meaning, value, unit);
        working
            .lines
            .last_mut()
            .into_iter()
            .for_each(|line| line.is_given = true);
        working
    }

    /// Adds a line for a value that no simple formula gives, with its definition in words.
    pub fn solved(mut self, symbol: &'static str, meaning: &str, value: f64, unit: Unit) -> Self {
        // Formulas mix nanometres with millimetres, so they take all of those in µm.
        let common = match unit {
            Unit::Nm => (1e-3 * value, Unit::Um),
            Unit::UmAsNm | Unit::UmAsMm => (value, Unit::Um),
            _ => (value, unit),
        };
        let [(number, in_common), (_, as_shown)] = [common, (value, unit)].map(|(value, unit)| {
            let (name, size) = unit.shown(self.units);
            let number = trimmed(value / size, self.digits);
            match unit {
                Unit::Degree => (format!("{number}°"), format!("{number}°")),
                _ => (
                    number.clone(),
                    format!("{number}\u{a0}{name}").trim().into(),
                ),
            }
        });
        self.lines.push(WorkingLine {
            symbol,
            meaning: meaning.into(),
            numbers: String::new(),
            value: if unit == common.1 {
                in_common
            } else {
                format!("{in_common} = {as_shown}")
            },
            is_given: false,
            number: if value < 0.0 {
                format!("({number})")
            } else {
                number
            },
        });
        self
    }

    /// Adds a line with a formula. `formula` names earlier symbols in braces, and is shown again
    /// with their numbers filled in. `value` is the model's own result, since the formula is not
    /// evaluated here.
    pub fn step(self, symbol: &'static str, formula: &str, value: f64, unit: Unit) -> Self {
        let fill = |text: String, line: &WorkingLine| {
            text.replace(&format!("{{{}}}", line.symbol), &line.number)
        };
        let numbers = self.lines.iter().fold(formula.to_owned(), fill);
        let mut working = self.solved(symbol, &formula.replace(['{', '}'], ""), value, unit);
        if let Some(line) = working.lines.last_mut() {
            line.numbers = numbers;
        }
        working
    }

    /// Adds a sentence on what must be true for the result to hold.
    pub fn assuming(mut self, assumption: &str) -> Self {
        self.assumptions.push(assumption.into());
        self
    }

    /// Names the paper, standard or geometry that the method comes from.
    pub fn source(self, source: &'static str) -> Self {
        Self { source, ..self }
    }

    /// Adds the lines from the feed rate to the feed per rev, `f`.
    pub fn feed(self, feed: Feed) -> Self {
        self.feed_as("f", feed)
    }

    fn feed_as(self, symbol: &'static str, feed: Feed) -> Self {
        self.given("F", "feed rate", feed.mm_min, Unit::MmMin)
            .given("n", "spindle speed", feed.rpm, Unit::Rpm)
            .step(symbol, "1000 × {F} / {n}", feed.um_rev, Unit::Um)
    }

    /// Adds the lines from the feed rate to `f`, the distance in µm between the marks along the
    /// feed. On a curved part that is not the feed per rev, which then gets a line of its own.
    pub fn feed_on_surface(self, feed: Feed, um: f64) -> Self {
        if is_same(um, feed.um_rev) {
            return self.feed(feed);
        }
        let meaning = "how far apart the marks lie along the feed, on the curved surface";
        self.feed_as("f₀", feed).solved("f", meaning, um, Unit::Um)
    }

    /// Adds a size that the user gave, in µm. Where a curved surface changes it to `local`, that
    /// gets a line of its own, so that it never passes for the user's number. The symbols are those
    /// of the two lines.
    pub fn given_on_surface(
        self,
        [own, changed]: [&'static str; 2],
        meaning: &str,
        given: f64,
        local: f64,
    ) -> Self {
        if is_same(given, local) {
            return self.given(changed, meaning, given, Unit::Um);
        }
        let as_seen = format!("the {meaning}, as it acts on the curved surface");
        self.given(own, meaning, given, Unit::Um)
            .solved(changed, &as_seen, local, Unit::Um)
    }

    /// Adds the line that defines one parameter of the finish, and gives its value.
    pub fn roughness(self, parameter: Parameter, finish: &Areal) -> Self {
        let meaning = match parameter {
            Parameter::Sa => {
                "the mean of |z − z̄|, where z is the lowest that the edge has passed over each point"
            }
            Parameter::Sq => {
                "the root of the mean of (z − z̄)², where z is the lowest that the edge has passed over each point"
            }
            Parameter::Sz => {
                "the highest z less the lowest, where z is the lowest that the edge has passed over each point"
            }
        };
        self.solved(parameter.name(), meaning, parameter.of(finish), Unit::Nm)
    }
}
