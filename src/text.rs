//! Messages that carry their quantities, so that whoever shows one chooses its units.

use crate::units::{Unit, UnitSystem, round_to, significant, trimmed, with_symbol};

/// Words and quantities that have not yet been written out in metric or in inch.
///
/// It has no `Display` on purpose, because `format!` would choose its units too early. Use
/// [`message!`] to put one message inside another.
#[derive(Debug, Clone, PartialEq)]
pub enum Message {
    /// Words that are the same in both systems of units.
    Text(String),
    /// A value, with the unit that it is stored in.
    Quantity(Unit, Quantity),
    /// The symbol of a unit, without a number.
    Symbol(Unit),
    /// A template and its parts. Each `{}` of the template takes the next part.
    Template(&'static str, Vec<Message>),
}

/// A value in its stored unit. The variant decides how the value is rounded when it is shown.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Quantity {
    /// An input. It keeps up to six digits, so that the user recognises it.
    Given(f64),
    /// A result, which is shown to three digits.
    About(f64),
    /// A range, from its low end to its high end.
    Between(f64, f64),
    /// A lower limit. It is rounded up, so that the value shown is allowed.
    AtLeast(f64),
    /// An upper limit. It is rounded down, so that the value shown is allowed.
    AtMost(f64),
}

/// Builds a [`Message`] as `format!` builds a string. The template may only use plain `{}`.
macro_rules! message {
    ($template:literal $(, $part:expr)* $(,)?) => {{
        // This makes the compiler count the `{}`, and refuse a name between the braces.
        const _: fn() = || {
            let _ = format_args!($template $(, stringify!($part))*);
        };
        $crate::text::Message::Template($template, vec![$($part.into()),*])
    }};
}
pub(crate) use message;

impl Unit {
    /// Quotes an input that is stored in this unit, with the digits that the user typed.
    pub fn given(self, value: f64) -> Message {
        Message::Quantity(self, Quantity::Given(value))
    }

    /// Quotes a result that is stored in this unit, to three digits.
    pub fn about(self, value: f64) -> Message {
        Message::Quantity(self, Quantity::About(value))
    }

    /// Quotes a range that is stored in this unit, as in `3.10 to 4.25 nm`.
    pub fn between(self, (low, high): (f64, f64)) -> Message {
        Message::Quantity(self, Quantity::Between(low, high))
    }

    /// Quotes a lower limit, rounded up to three digits.
    pub fn lower_limit(self, value: f64) -> Message {
        Message::Quantity(self, Quantity::AtLeast(value))
    }

    /// Quotes an upper limit, rounded down to three digits.
    pub fn upper_limit(self, value: f64) -> Message {
        Message::Quantity(self, Quantity::AtMost(value))
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl Message {
    /// Writes the message out, with every quantity converted to `units`.
    pub fn render(&self, units: UnitSystem) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Quantity(unit, quantity) => quantity.render(*unit, units),
            Self::Symbol(unit) => unit.shown(units).0.into(),
            Self::Template(template, parts) => {
                let mut parts = parts.iter().map(|part| part.render(units));
                let filled = |words: &str| words.to_owned() + &parts.next().unwrap_or_default();
                template.split("{}").map(filled).collect()
            }
        }
    }
}

impl Quantity {
    fn render(self, unit: Unit, units: UnitSystem) -> String {
        let (symbol, size) = unit.shown(units);
        let is_round = |shown: f64, digits: i32| {
            (round_to(shown, digits) - shown).abs() <= 2e-12 * shown.abs()
        };
        let limit = |exact: f64, rounded: f64| match is_round(exact / size, 3) {
            true => trimmed(exact / size, 3),
            false => significant(rounded / size, 3),
        };
        let number = match self {
            // A value that was typed in other units would otherwise fill all six digits.
            Self::Given(value) if size != 1.0 && !is_round(value / size, 6) => {
                trimmed(value / size, 4)
            }
            Self::Given(value) => trimmed(value / size, 6),
            Self::About(value) => significant(value / size, 3),
            Self::Between(low, high) => return unit.show_range((low, high), units),
            Self::AtLeast(value) => limit(value, unit.at_least(value, units)),
            Self::AtMost(value) => limit(value, unit.at_most(value, units)),
        };
        with_symbol(number, symbol)
    }
}

/// Joins some words as in "power, coma and spherical".
pub fn listed(words: &[impl AsRef<str>]) -> String {
    let words = Vec::from_iter(words.iter().map(AsRef::as_ref));
    match words.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => words.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn both(message: Message) -> [String; 2] {
        [UnitSystem::Metric, UnitSystem::Inch]
            .map(|units| message.render(units).replace('\u{a0}', " "))
    }

    #[test]
    fn quantities_get_sensible_digits_in_both_systems() {
        assert_eq!(both(Unit::Um.given(631.0)), ["631 µm", "24.84 thou"]);
        assert_eq!(both(Unit::Mm.given(1.5875)), ["1.5875 mm", "0.0625 in"]);
        assert_eq!(both(Unit::Mm.upper_limit(1000.0)), ["1000 mm", "39.3 in"]);
        assert_eq!(
            both(Unit::Mm.lower_limit(0.5191)),
            ["0.520 mm", "0.0205 in"]
        );
    }

    #[test]
    fn a_users_text_is_never_taken_for_a_place_or_a_quantity() {
        let named = message!("{}: {} deep", "{} 5\u{a0}µm", Unit::Um.about(25.4));
        assert_eq!(both(named)[1], "{} 5 µm: 1.00 thou deep");
    }
}
