//! Results as the page shows them.

use super::{GroupKey, ReadoutKey, Working};
use crate::error::Problem;
use crate::input::Edit;
use crate::process::cutting::{FEED_PER_REV, FEED_RATE, Rates, SPINDLE};
use crate::process::{InField, Verdict};
use crate::surface::Method;
use crate::units::{Unit, UnitSystem, significant, trimmed};
use serde::Serialize;
use tsify::Tsify;

/// What a result rests on, which tells the user how far to trust it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Basis {
    /// It follows from the geometry of the tool and its path.
    Geometry,
    /// It comes from a formula in a textbook or a paper.
    Formula,
    /// It relies on a rule that was fitted to experiments.
    Empirical,
    /// It comes from the user's own measurements.
    Measurement,
    /// A paper or a data sheet reports it.
    Reported,
    /// It is what shops usually do, and no report of it was found.
    RuleOfThumb,
}

impl Basis {
    /// Returns the basis of a finish that was worked out by `method`. A sampled surface counts as
    /// empirical, since it rests on a minimum chip as well as on geometry.
    pub fn of(method: Method) -> Self {
        match method {
            Method::Sampled => Self::Empirical,
            _ => Self::Geometry,
        }
    }
}

/// The results of one view, in words and in the user's units.
#[derive(Debug, Clone, Default, Serialize, Tsify)]
pub struct Report {
    /// The few main results, which the page shows first.
    pub headline: Vec<Readout>,
    /// More results of the answer, which the page folds away until the user asks for them.
    pub further: Vec<Readout>,
    /// The sentence that says whether the cut will do, if the view judges the cut.
    pub ruling: Option<Ruling>,
    /// The best next step, if the view offers one.
    pub next: Option<NextAction>,
    /// The roughness of the present cut in nm, which is its height on the roughness curve. Only the
    /// reports of the first screen have it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub now_nm: Option<f64>,
    /// The further results, under their titles.
    pub groups: Vec<Group>,
    /// The results that are set out in rows and columns.
    pub tables: Vec<ReportTable>,
    /// What the user should know before relying on these results.
    pub warnings: Vec<Caution>,
}

/// A warning, in the user's units.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Caution {
    /// The path of the key that the warning is about, such as `cut.depth_um`.
    pub field: String,
    /// What to be careful of.
    pub message: String,
    /// Whether it cannot spoil a part, so that the page may fold it away.
    pub is_minor: bool,
}

impl Caution {
    /// Makes a warning that is always in view.
    pub fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self {
            field: field.into(),
            message: message.into(),
            is_minor: false,
        }
    }
}

/// The one thing that the answer offers to do next.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct NextAction {
    /// The text on the button.
    pub label: String,
    /// A second line for the button, such as the feed that it will set. It may be empty.
    pub detail: String,
    /// What a tap does.
    pub effect: Effect,
}

/// What a tap on the [`NextAction`] does.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Effect {
    /// It changes the case.
    Apply {
        /// The changes to the case's inputs.
        edits: Vec<Edit>,
    },
    /// It leads to an input that the user must look at.
    ShowInput {
        /// The path of that input.
        path: &'static str,
    },
    /// It asks what the cut measured.
    AddMeasurement,
    /// It opens the list of trials.
    OpenTrials,
    /// It opens the NC program.
    OpenProgram,
}

/// The verdict in words, as it stands under the headline.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Ruling {
    /// Whether the cut will do, which sets the colour. A sound cut without a target has none.
    pub verdict: Option<Verdict>,
    /// The verdict in a few words, such as "May miss 40 nm."
    pub title: String,
    /// Why the verdict is what it is. It may go on with the title's sentence.
    pub reason: String,
}

/// A table of text in a report.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct ReportTable {
    /// The heading of the table.
    pub title: String,
    /// The cells, row by row. The first row heads the columns, and the first cell of a row heads
    /// that row.
    pub rows: Vec<Vec<String>>,
    /// A remark on the whole table, which may be empty.
    pub note: String,
}

/// Results that belong together under one title.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Group {
    /// The page finds a group by this key, and never by its title.
    pub key: Option<GroupKey>,
    /// The heading that the user sees.
    pub title: String,
    /// The results, in the order in which they are shown.
    pub readouts: Vec<Readout>,
}

/// One result, ready to be shown.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Readout {
    /// The page finds a readout by this key, and never by its label.
    pub key: Option<ReadoutKey>,
    /// The name that the user sees.
    pub label: String,
    /// The rounded number in the user's units, or a few words where the result is not a number.
    pub value: String,
    /// The symbol of the unit, which follows the value. It is empty where none is needed.
    pub symbol: &'static str,
    /// The roughness parameter that follows the unit, as in "35 nm Sa". It is empty if the label
    /// names the parameter.
    pub parameter: &'static str,
    /// What the result rests on.
    pub basis: Basis,
    /// A short remark that goes with the value, which may be empty.
    pub note: String,
    /// The verdict that sets the readout's colour. Green is only for what measurements support.
    pub verdict: Option<Verdict>,
    /// A change to the case that the readout offers as a button.
    pub action: Option<Action>,
    /// How the result comes about, for the user who wants to check it.
    pub working: Option<Working>,
}

/// A change to the case that one tap applies.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Action {
    /// The text on the button.
    pub label: String,
    /// The changes that a tap makes to the case's inputs.
    pub edits: Vec<Edit>,
}

impl Report {
    /// Drops the groups and the tables, and keeps everything else.
    pub fn headline_alone(self) -> Self {
        Self {
            groups: Vec::new(),
            tables: Vec::new(),
            ..self
        }
    }

    /// Keeps only what must follow a moving slider: the main figures and the warnings.
    pub fn bare(self) -> Self {
        let plain = |readout: Readout| readout.working(None);
        Self {
            headline: self.headline.into_iter().map(plain).collect(),
            warnings: self.warnings,
            ..Self::default()
        }
    }

    /// Marks every readout as resting on a measurement.
    pub fn measured(mut self) -> Self {
        let in_groups = self.groups.iter_mut().flat_map(|group| &mut group.readouts);
        for readout in self.headline.iter_mut().chain(in_groups) {
            readout.basis = Basis::Measurement;
        }
        self
    }
}

impl Group {
    /// Makes a group that has no key.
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

    /// Lists the roughness parameters of the ideal surface, and the field of view that they are
    /// for.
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
            nm("Sq, root mean square", finish.sq_nm).key(ReadoutKey::IdealSq),
            nm("Sz, peak to valley", finish.sz_nm).key(ReadoutKey::IdealSz),
            nm("Ra along the feed", finish.ra_along_nm),
            nm("Rt along the feed", finish.rt_along_nm),
            nm("Ra across the feed", finish.ra_across_nm),
            nm("Rt across the feed", finish.rt_across_nm),
            row("Field of view", *field_um, Unit::Um).note("levelled"),
        ];
        Self::new("Finish", readouts)
    }

    /// Lists the spindle speed, the feed rate, the feed per rev and, where it is known, the cutting
    /// speed.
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
    /// Makes a readout of `value`, which is in `unit`. It is shown to three significant digits in
    /// the user's `units`.
    pub fn new(label: impl Into<String>, value: f64, unit: Unit, units: UnitSystem) -> Self {
        let (symbol, size) = unit.shown(units);
        Self {
            symbol,
            ..Self::words(label, significant(value / size, 3))
        }
    }

    /// Makes a readout of a value that the user will type elsewhere, so it keeps up to seven
    /// significant digits.
    pub fn setting(label: &str, value: f64, unit: Unit, units: UnitSystem) -> Self {
        let (symbol, size) = unit.shown(units);
        Self {
            symbol,
            ..Self::words(label, trimmed(value / size, 7))
        }
    }

    /// Makes a readout whose value is text already, and has no unit. It rests on geometry until
    /// [`Self::basis`] says otherwise.
    pub fn words(label: impl Into<String>, value: impl Into<String>) -> Self {
        Self {
            key: None,
            label: label.into(),
            value: value.into(),
            symbol: "",
            parameter: "",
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

    /// Sets what the result rests on.
    pub fn basis(self, basis: Basis) -> Self {
        Self { basis, ..self }
    }

    /// Sets the short remark that goes with the value.
    pub fn note(self, note: impl Into<String>) -> Self {
        let note = note.into();
        Self { note, ..self }
    }

    /// Colours the readout red unless `is_sound`. A sound result says nothing of the finish, so it
    /// is left plain and does not turn green.
    pub fn alarming_unless(self, is_sound: bool) -> Self {
        Self {
            verdict: (!is_sound).then_some(Verdict::Misses),
            ..self
        }
    }

    /// Attaches the working that explains the result, if there is one.
    pub fn working(self, working: impl Into<Option<Working>>) -> Self {
        Self {
            working: working.into(),
            ..self
        }
    }

    /// Adds a button with this `label`, which applies `edits` to the case.
    pub fn action(self, label: impl Into<String>, edits: Vec<Edit>) -> Self {
        let label = label.into();
        let action = Some(Action { label, edits });
        Self { action, ..self }
    }
}

/// Writes out a model's cautions in the user's units, as the warnings of a report.
pub fn in_units(cautions: &[Problem], units: UnitSystem) -> Vec<Caution> {
    let caution = |problem: &Problem| Caution {
        is_minor: problem.is_minor,
        ..Caution::new(&problem.field, problem.message.render(units))
    };
    cautions.iter().map(caution).collect()
}
