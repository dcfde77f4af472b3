//! An axis: its range, its unit and its ticks.

use crate::units::{Unit, UnitSystem, fixed, significant, trimmed};
use serde::{Deserialize, Serialize};

/// A direction on the machined surface, along which an axis of its picture runs.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Direction {
    /// The tool feeds this way.
    AlongFeed,
    /// This is square to the feed.
    AcrossFeed,
    /// The surface of a turned part passes the tool this way.
    AlongCut,
    /// This is the horizontal of a turned face.
    AcrossFace,
    /// This is the vertical of a turned face.
    UpFace,
}

impl Direction {
    /// The words with which an axis names this direction.
    pub fn label(self) -> &'static str {
        match self {
            Self::AlongFeed => "Along the feed",
            Self::AcrossFeed => "Across",
            Self::AlongCut => "Along the cut",
            Self::AcrossFace => "Across the face",
            Self::UpFace => "Up the face",
        }
    }
}

/// One axis of a picture, or its colour scale. Values stay in their stored unit until they are
/// shown.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Axis {
    /// The name of the quantity, without its unit.
    pub label: String,
    /// The symbol of the unit that is shown. It is empty for a plain number.
    pub symbol: String,
    /// How many stored units make one shown unit.
    pub size: f64,
    /// The value at the low end, in stored units.
    pub min: f64,
    /// The value at the high end, in stored units.
    pub max: f64,
    /// Whether the scale is logarithmic.
    pub log: bool,
    /// Names that are shown at 0, 1, 2, … in place of numbers. Most axes have none.
    pub names: Vec<String>,
    /// Only the x and y of a simulated surface have a direction.
    pub direction: Option<Direction>,
}

impl Axis {
    /// Creates a linear axis over a range that is stored in `unit`. It widens an empty range and
    /// replaces one that is not finite, because plotters would hang on those.
    pub fn new(label: &str, unit: Unit, system: UnitSystem, (min, max): (f64, f64)) -> Self {
        let (symbol, size) = unit.shown(system);
        let (min, max) = match max - min {
            span if !span.is_finite() => (0.0, 1.0),
            span if span <= 1e-9 * max.abs() => (min, min + min.abs().max(1e-3)),
            _ => (min, max),
        };
        Self {
            label: label.into(),
            symbol: symbol.into(),
            size,
            min,
            max,
            log: false,
            names: Vec::new(),
            direction: None,
        }
    }

    /// Creates an axis of categories, with the names at 0, 1, 2, ….
    pub fn named(label: &str, names: Vec<String>) -> Self {
        let range = (-0.6, names.len() as f64 - 0.4);
        Self {
            names,
            ..Self::new(label, Unit::Ratio, UnitSystem::Metric, range)
        }
    }

    /// Creates an axis in a unit that no field takes, and that is the same in metric and inch.
    pub fn in_unit(label: &str, symbol: &str, range: (f64, f64)) -> Self {
        Self {
            symbol: symbol.into(),
            ..Self::new(label, Unit::Ratio, UnitSystem::Metric, range)
        }
    }

    /// Makes the axis logarithmic or linear. It stays linear unless its whole range is positive.
    pub fn log(mut self, log: bool) -> Self {
        self.log = log && self.min > 0.0;
        self
    }

    /// Returns the length of the range, in stored units.
    pub fn span(&self) -> f64 {
        self.max - self.min
    }

    /// Returns the label, with the unit in brackets if there is one.
    pub fn title(&self) -> String {
        match self.symbol.as_str() {
            "" => self.label.clone(),
            symbol => format!("{} ({symbol})", self.label),
        }
    }

    /// Returns where `value` lies, from 0 at `min` to 1 at `max`.
    pub fn fraction(&self, value: f64) -> f64 {
        match self.log {
            true => (value.max(1e-300) / self.min).ln() / (self.max / self.min).ln(),
            false => (value - self.min) / self.span(),
        }
    }

    /// Returns the value at a fraction of the axis. This is the inverse of [`Self::fraction`].
    pub fn value(&self, fraction: f64) -> f64 {
        match self.log {
            true => self.min * (self.max / self.min).powf(fraction),
            false => self.min + fraction * self.span(),
        }
    }

    /// Writes a value to three digits, with the axis's unit.
    pub fn show(&self, value: f64) -> String {
        format!("{}\u{a0}{}", significant(value / self.size, 3), self.symbol)
    }

    /// Writes a place on the axis with its unit, to about a thousandth of the range.
    pub fn show_place(&self, value: f64) -> String {
        let decimals = decimals_of(nice_above(self.span() / self.size / 1e3));
        format!(
            "{}\u{a0}{}",
            fixed(value / self.size, decimals),
            self.symbol
        )
    }

    /// Returns round values for ticks, in stored units and each with its text. There are about
    /// `most` of them, or fewer.
    pub fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        if !self.names.is_empty() {
            return (0..).map(f64::from).zip(self.names.clone()).collect();
        }
        let (low, high) = (self.min / self.size, self.max / self.size);
        let most = most.max(2);
        if self.log && high > 5.0 * low {
            let values = log_ticks(low, high, most).into_iter();
            let text = |v: f64| match low < 1e-3 || high > 1e6 {
                true => format!("{v:.0e}"),
                false => trimmed(v, 3),
            };
            return values.map(|v| (v * self.size, text(v))).collect();
        }
        let step = nice_above((high - low) / most as f64);
        let (first, last) = ((low / step - 1e-9).ceil(), (high / step + 1e-9).floor());
        (first as i64..=last as i64)
            .map(|i| i as f64 * step)
            .map(|value| (value * self.size, fixed(value, decimals_of(step))))
            .collect()
    }
}

fn decimals_of(step: f64) -> usize {
    (-(step.log10() + 1e-9).floor()).max(0.0) as usize
}

fn log_ticks(low: f64, high: f64, most: usize) -> Vec<f64> {
    let decades = (high / low).log10();
    let leads: &[f64] = match 3.0 * decades <= most as f64 + 1.0 || decades < 1.5 {
        true => &[1.0, 2.0, 5.0],
        false => &[1.0],
    };
    (low.log10().floor() as i32..=high.log10().ceil() as i32)
        .step_by((decades / most as f64).ceil() as usize)
        .flat_map(|power| leads.iter().map(move |lead| lead * 10f64.powi(power)))
        .filter(|value| (low * 0.999_999..=high * 1.000_001).contains(value))
        .collect()
}

fn nice_steps(value: f64) -> [f64; 4] {
    [1.0, 2.0, 5.0, 10.0].map(|lead| lead * 10f64.powf(value.log10().floor()))
}

/// Rounds a positive value up to 1, 2 or 5 times a power of ten.
pub fn nice_above(value: f64) -> f64 {
    let mut steps = nice_steps(value).into_iter();
    (steps.find(|&step| step >= value * (1.0 - 1e-9))).unwrap_or(value)
}

/// Rounds a positive value down to 1, 2 or 5 times a power of ten.
pub fn nice_below(value: f64) -> f64 {
    let mut steps = nice_steps(value).into_iter();
    (steps.rfind(|&step| step <= value * (1.0 + 1e-9))).unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(range: (f64, f64), log: bool) -> Vec<String> {
        let axis = Axis::new("x", Unit::Um, UnitSystem::Metric, range).log(log);
        axis.ticks(5).into_iter().map(|(_, text)| text).collect()
    }

    #[test]
    fn every_range_gets_ticks() {
        assert_eq!(labels((0.0, 1.0), false)[..2], ["0.0", "0.2"]);
        assert_eq!(labels((0.0, 2e-6), false)[1], "0.0000005");
        assert_eq!(labels((3.0, 6.0), true), ["3", "4", "5", "6"]);
        assert_eq!(labels((0.5, 2e3), true), ["1", "10", "100", "1000"]);
        for range in [(1.0, 1.0), (0.0, f64::NAN), (0.0, f64::INFINITY)] {
            assert!(labels(range, false).len() >= 2);
        }
    }
}
