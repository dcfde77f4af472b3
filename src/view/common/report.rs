//! Results as the page shows them.

use super::{GroupKey, ReadoutKey, Working};
use crate::error::{Problem, Warning};
use crate::input::Edit;
use crate::process::cutting::{FEED_PER_REV, FEED_RATE, Rates, SPINDLE};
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

/// The verdict as a sentence, under the headline.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Ruling {
    pub verdict: Verdict,
    pub title: &'static str,
    pub reason: String,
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
    /// The page finds a group by this key, and never by its title.
    pub key: Option<GroupKey>,
    pub title: String,
    pub readouts: Vec<Readout>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Readout {
    /// The page finds a readout by this key, and never by its label.
    pub key: Option<ReadoutKey>,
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
            key: None,
            title: title.into(),
            readouts: readouts.into_iter().collect(),
        }
    }

    /// Gives the group a key by which the page can find it.
    pub fn key(self, key: GroupKey) -> Self {
        let key = Some(key);
        Self { key, ..self }
    }

    pub fn finish(
        InField {
            finish, field_um, ..
        }: &InField,
        units: UnitSystem,
    ) -> Self {
        let row = |label: &str, value: f64, unit: Unit| {
            Readout::new(label, value, unit, units).basis(Basis::of(finish.method))
        };
        let nm = |label: &str, value: f64| row(label, value, Unit::Nm);
        let readouts = [
            nm("Sa, mean deviation", finish.sa_nm).key(ReadoutKey::IdealSa),
            nm("Sq, root mean square", finish.sq_nm),
            nm("Sz, peak to valley", finish.sz_nm).key(ReadoutKey::IdealSz),
            nm("Ra along the feed", finish.ra_along_nm),
            nm("Rt along the feed", finish.rt_along_nm),
            nm("Ra across the feed", finish.ra_across_nm),
            nm("Rt across the feed", finish.rt_across_nm),
            row("Field of view", *field_um, Unit::Um).note("levelled"),
        ];
        Self::new("Finish", readouts)
    }

    pub fn rates(rates: &Rates, units: UnitSystem) -> Self {
        let row = |label: &str, path: &'static str, value: f64, unit: Unit| {
            Readout::new(label, value, unit, units).key(ReadoutKey::Input(path))
        };
        let speed = |m_s: f64| row("Cutting speed", "cut.speed_m_s", m_s, Unit::MS);
        let rows = [
            Some(row(
                "Spindle speed",
                SPINDLE.path,
                rates.spindle_rpm,
                Unit::Rpm,
            )),
            rates.speed_m_s.map(speed),
            Some(row(
                "Feed rate",
                FEED_RATE.path,
                rates.feed_mm_min,
                Unit::MmMin,
            )),
            Some(row(
                "Feed per rev",
                FEED_PER_REV.path,
                rates.feed_um_rev,
                Unit::UmRev,
            )),
        ];
        Self::new("Cut", rows.into_iter().flatten()).key(GroupKey::Rates)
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
            key: None,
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

    /// Gives the readout a key by which the page can find it.
    pub fn key(self, key: ReadoutKey) -> Self {
        let key = Some(key);
        Self { key, ..self }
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
