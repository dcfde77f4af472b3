//! Results as the page shows them.

use super::{Ruling, Working};
use crate::error::{Problem, Warning};
use crate::input::Edit;
use crate::process::cutting::{Feed, Rates};
use crate::process::{InField, Verdict};
use crate::surface::Method;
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
    pub fn of(method: Method) -> Self {
        match method {
            Method::Sampled => Self::Empirical,
            _ => Self::Geometry,
        }
    }
}

#[derive(Debug, Clone, Default, Serialize, Tsify)]
pub struct Report {
    pub headline: Vec<Readout>,
    pub ruling: Option<Ruling>,
    /// The height of the present cut on the roughness curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub now_nm: Option<f64>,
    pub groups: Vec<Group>,
    pub tables: Vec<ReportTable>,
    pub warnings: Vec<Warning>,
}

/// The first row heads the columns, and the first cell heads its row.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct ReportTable {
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
    /// Sets its colour. Green is only for what measurements support.
    pub verdict: Option<Verdict>,
    pub action: Option<Action>,
    pub working: Option<Working>,
}

/// A change to the case that one tap applies.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Action {
    pub label: String,
    pub edits: Vec<Edit>,
}

impl Report {
    pub fn headline_alone(self) -> Self {
        Self {
            groups: Vec::new(),
            tables: Vec::new(),
            ..self
        }
    }

    /// Marks every figure as resting on a measurement.
    pub fn measured(mut self) -> Self {
        let in_groups = self.groups.iter_mut().flat_map(|group| &mut group.readouts);
        for readout in self.headline.iter_mut().chain(in_groups) {
            readout.basis = Basis::Measurement;
        }
        self
    }
}

impl Group {
    pub fn new(title: impl Into<String>, readouts: impl IntoIterator<Item = Readout>) -> Self {
        Self {
            title: title.into(),
            readouts: readouts.into_iter().collect(),
        }
    }

    pub fn finish(
        InField {
            finish, field_um, ..
        }: &InField,
        units: UnitSystem,
    ) -> Self {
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
            Readout::new(label, value, Unit::Nm, units).basis(Basis::of(finish.method))
        });
        let field = Readout::new("Field of view", *field_um, Unit::Um, units)
            .basis(Basis::of(finish.method));
        Self::new(
            "Finish",
            readouts.into_iter().chain([field.note("levelled")]),
        )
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
            verdict: None,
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

    /// Red unless it is sound. Being sound says nothing of the finish, so it is not green.
    pub fn alarming_unless(self, is_sound: bool) -> Self {
        Self {
            verdict: (!is_sound).then_some(Verdict::Misses),
            ..self
        }
    }

    pub fn working(self, working: impl Into<Option<Working>>) -> Self {
        Self {
            working: working.into(),
            ..self
        }
    }

    pub fn action(self, label: impl Into<String>, edits: Vec<Edit>) -> Self {
        let label = label.into();
        let action = Some(Action { label, edits });
        Self { action, ..self }
    }
}

/// Warnings as a report shows them.
pub fn in_units(cautions: &[Problem], units: UnitSystem) -> Vec<Warning> {
    cautions
        .iter()
        .map(|caution| caution.warning(units))
        .collect()
}

/// The seconds in the cut for a set length of feed, or a set area if passes lie `step_um` apart.
pub fn time_for(feed: Feed, step_um: Option<f64>, units: UnitSystem) -> (String, f64) {
    let (side, length, area) = match units {
        UnitSystem::Metric => (10.0, "10\u{a0}mm of feed", "100\u{a0}mm²"),
        UnitSystem::Inch => (25.4, "1\u{a0}in of feed", "1\u{a0}in²"),
    };
    let (name, passes) = step_um.map_or((length, 1.0), |um| (area, 1e3 * side / um));
    (
        format!("Cutting {name}"),
        60.0 * passes * side / feed.mm_min,
    )
}
