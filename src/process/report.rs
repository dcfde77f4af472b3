//! Results as the page shows them.

use super::cutting::Rates;
use super::{Goal, Largest, Working};
use crate::Warning;
use crate::input::Field;
use crate::surface::{Finish, Method};
use crate::units::{Unit, UnitSystem, significant, trimmed};
use serde::Serialize;
use tsify::Tsify;

/// What a figure rests on.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Basis {
    Geometry,
    Formula,
    Empirical,
    Measurement,
}

impl Basis {
    /// A sampled surface rests on a minimum chip as well as on geometry.
    pub fn of(finish: &Finish) -> Self {
        match finish.method {
            Method::Sampled => Self::Empirical,
            _ => Self::Geometry,
        }
    }
}

#[derive(Debug, Clone, Default, Serialize, Tsify)]
pub struct Report {
    pub headline: Vec<Readout>,
    pub groups: Vec<Group>,
    pub tables: Vec<Table>,
    pub warnings: Vec<Warning>,
}

/// The first row heads the columns, and the first cell heads its row.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Table {
    pub title: String,
    pub rows: Vec<Vec<String>>,
    pub note: String,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Group {
    pub title: String,
    pub readouts: Vec<Readout>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Readout {
    pub label: String,
    pub value: String,
    pub symbol: &'static str,
    pub basis: Basis,
    pub note: String,
    /// Whether it meets the target, where one applies.
    pub met: Option<bool>,
    pub action: Option<Action>,
    pub working: Option<Working>,
}

/// A change to the case that one tap applies.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Action {
    pub label: String,
    pub edits: Vec<Edit>,
}

/// Sets the key at a dotted path of a case. Null takes the key out.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Edit {
    pub path: &'static str,
    #[tsify(type = "number | string | null")]
    pub value: serde_json::Value,
}

impl Edit {
    pub fn new(field: &Field, value: impl Into<serde_json::Value>) -> Self {
        Self {
            path: field.path,
            value: value.into(),
        }
    }

    /// Needs an object.
    pub fn apply(&self, case: &mut serde_json::Value) {
        let (groups, key) = self.path.rsplit_once('.').unwrap_or(("", self.path));
        let group = groups
            .split_terminator('.')
            .fold(case, |node, key| &mut node[key]);
        match group.as_object_mut() {
            Some(entries) if self.value.is_null() => drop(entries.remove(key)),
            _ => group[key] = self.value.clone(),
        }
    }
}

impl Group {
    pub fn new(title: impl Into<String>, readouts: impl IntoIterator<Item = Readout>) -> Self {
        Self {
            title: title.into(),
            readouts: readouts.into_iter().collect(),
        }
    }

    pub fn finish(finish: &Finish, units: UnitSystem) -> Self {
        let rows = [
            ("Sa, mean deviation", finish.sa_nm),
            ("Sq, root mean square", finish.sq_nm),
            ("Sz, peak to valley", finish.sz_nm),
            ("Ra along the feed", finish.ra_along_nm),
            ("Rt along the feed", finish.rt_along_nm),
            ("Ra across the feed", finish.ra_across_nm),
            ("Rt across the feed", finish.rt_across_nm),
        ];
        let readouts = rows.map(|(label, value)| {
            Readout::new(label, value, Unit::Nm, units).basis(Basis::of(finish))
        });
        Self::new("Finish", readouts)
    }

    pub fn rates(rates: &Rates, units: UnitSystem) -> Self {
        let rows = [
            ("Spindle speed", Some(rates.spindle_rpm), Unit::Rpm),
            ("Cutting speed", rates.speed_m_s, Unit::MS),
            ("Feed rate", Some(rates.feed_mm_min), Unit::MmMin),
            ("Feed per rev", Some(rates.feed_um_rev), Unit::UmRev),
        ];
        let readout = |(label, value, unit): (&str, Option<f64>, Unit)| {
            Some(Readout::new(label, value?, unit, units))
        };
        Self::new("Cut", rows.into_iter().filter_map(readout))
    }
}

impl Readout {
    pub fn new(label: impl Into<String>, value: f64, unit: Unit, units: UnitSystem) -> Self {
        let (symbol, size) = unit.shown(units);
        Self {
            symbol,
            ..Self::words(label, significant(value / size, 3))
        }
    }

    /// A value to be typed elsewhere, with all the digits that matter.
    pub fn setting(label: &str, value: f64, unit: Unit, units: UnitSystem) -> Self {
        let (symbol, size) = unit.shown(units);
        Self {
            symbol,
            ..Self::words(label, trimmed(value / size, 7))
        }
    }

    pub fn words(label: impl Into<String>, value: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            value: value.into(),
            symbol: "",
            basis: Basis::Geometry,
            note: String::new(),
            met: None,
            action: None,
            working: None,
        }
    }

    pub fn basis(self, basis: Basis) -> Self {
        Self { basis, ..self }
    }

    pub fn note(self, note: impl Into<String>) -> Self {
        let note = note.into();
        Self { note, ..self }
    }

    pub fn action(self, label: impl Into<String>, edits: Vec<Edit>) -> Self {
        let label = label.into();
        let action = Some(Action { label, edits });
        Self { action, ..self }
    }

    /// Sa and Sz, the one that has a target with its verdict.
    pub fn roughness(finish: &Finish, goal: Option<Goal>, units: UnitSystem) -> [Self; 2] {
        use super::Parameter::{Sa, Sz};
        [(Sa, finish.sa_nm), (Sz, finish.sz_nm)].map(|(parameter, value)| {
            let readout =
                Self::new(parameter.name(), value, Unit::Nm, units).basis(Basis::of(finish));
            let Some(goal) = goal.filter(|goal| goal.parameter == parameter) else {
                return readout;
            };
            let met = value <= goal.nm && finish.uncut_fraction == 0.0;
            let note = match (met, value <= goal.nm) {
                (true, _) => "meets the target",
                (false, true) => "not fully cut",
                (false, false) => "misses the target",
            };
            let met = Some(met);
            Self { met, ..readout }.note(note)
        })
    }

    /// The largest value of `field` that meets the target, rounded down so that it still does.
    pub fn largest(label: &str, field: &Field, found: Option<Largest>, units: UnitSystem) -> Self {
        let Some(found) = found else {
            return Self::words(label, "none");
        };
        let value = found.rounded(units);
        Self::new(label, value, field.range().unit, units)
            .note(if found.by_target {
                ""
            } else {
                "before gaps open"
            })
            .action("Use", vec![Edit::new(field, value)])
    }
}
