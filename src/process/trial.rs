//! An earlier cut, and what it measured.

use crate::edge::fields::{FLAT, LEAD, TRAIL};
use crate::error::{Problem, Result, require};
use crate::input::{Field, choice};
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use tsify::Tsify;

/// The most trials that a case may list.
pub const MAX_TRIALS: usize = 500;

const fn mean(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, Unit::Nm, [0.001, 1e6])
        .usual(1.0, 2000.0)
        .help("What the part measured. You may type it in Å or µin, with the unit.")
}

const fn height(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, Unit::Nm, [0.001, 1e7])
        .usual(5.0, 10_000.0)
        .optional()
        .help("It is needed only for a target in Sz or Rz.")
}

/// The inputs for what a trial measured, in nm. Each parameter has a pair, in the order of
/// [`Parameter::ALL`](super::Parameter::ALL): first over an area, and then along one line.
pub const MEASURED: [[Field; 2]; 3] = [
    [
        mean("trials[].sa_nm", "Measured Sa"),
        mean("trials[].ra_nm", "Measured Ra"),
    ],
    [
        mean("trials[].sq_nm", "Measured Sq"),
        mean("trials[].rq_nm", "Measured Rq"),
    ],
    [
        height("trials[].sz_nm", "Measured Sz"),
        height("trials[].rz_nm", "Measured Rz"),
    ],
];

/// The input for the way that a trial's trace ran.
pub const DIRECTION: Field = Field::choice(
    "trials[].direction",
    "Direction of the trace",
    &[
        choice("along", "Along the feed"),
        choice("across", "Across the feed"),
        choice("area", "Over an area"),
    ],
)
.optional();

/// The key that one of the inputs above has within a trial.
pub fn key_of(field: &Field) -> &'static str {
    field.path.trim_start_matches("trials[].")
}

/// The way that a trace ran over the part.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Direction {
    /// The trace followed the feed. On a turned part, that is along a radius.
    Along,
    /// The trace ran square to the feed.
    Across,
    /// There was no trace. Some instruments give the name Ra to the figure of a whole area.
    Area,
}

/// An earlier cut and the finish that it measured, as a JSON object. It holds `sa_nm` or `sq_nm`,
/// and perhaps `sz_nm`. A trace gives `ra_nm`, `rq_nm` and `rz_nm` instead, with its `direction`.
/// Any other key replaces the case's key whole, and null takes it out.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(transparent)]
#[tsify(
    type = "{ sa_nm?: number; ra_nm?: number; sq_nm?: number; rq_nm?: number; sz_nm?: number; rz_nm?: number; direction?: 'along' | 'across' | 'area'; [key: string]: unknown }"
)]
pub struct Trial(pub Map<String, Value>);

fn is_measured(key: &str) -> bool {
    let mut fields = MEASURED.as_flattened().iter().chain([&DIRECTION]);
    fields.any(|field| key_of(field) == key)
}

impl Trial {
    /// Reads the trials of a case, and checks only the shape of the list. Each trial is checked
    /// when its case is prepared.
    pub(crate) fn read_list(value: Value) -> Result<Vec<Trial>> {
        let Value::Array(items) = value else {
            return Err(Problem::new("trials", "trials must be a list."));
        };
        require!(
            items.len() <= MAX_TRIALS,
            "trials",
            "There are {} trials; the limit is {MAX_TRIALS}.",
            items.len()
        );
        let trial = |(k, item): (usize, Value)| match item {
            Value::Object(entries) => Ok(Trial(entries)),
            _ => Err(Problem::new(
                format!("trials[{k}]"),
                format!("Trial {} must be an object.", k + 1),
            )),
        };
        items.into_iter().enumerate().map(trial).collect()
    }

    /// The keys of the case that this trial replaces, with their values.
    pub(crate) fn changes(&self) -> impl Iterator<Item = (&String, &Value)> {
        self.0.iter().filter(|(key, _)| !is_measured(key))
    }

    /// The keys that say what was measured, and how, without those of the cut.
    pub(crate) fn measurement(&self) -> Trial {
        let mut entries = self.0.clone();
        entries.retain(|key, _| is_measured(key));
        Trial(entries)
    }
}

/// Something about a cut that may change its real finish, and that the fit to trials has no slope
/// for. Trials vouch only for cuts whose factors are like their own.
#[derive(Debug, Clone, Copy)]
pub struct Factor {
    /// The name that tells this factor from the others of its process.
    pub name: &'static str,
    /// The factor's size, or 1 or 0 for a flag. There is none if the case does not say.
    pub value: Option<f64>,
}

impl Factor {
    /// A factor for a size or an angle of the tool, in the unit of `field`.
    pub fn size(field: &Field, value: impl Into<Option<f64>>) -> Self {
        Self {
            name: field.path,
            value: value.into(),
        }
    }

    /// A factor for something that a cut either has or lacks.
    pub fn flag(name: &'static str, holds: bool) -> Self {
        Self {
            name,
            value: Some(holds.into()),
        }
    }

    /// The factors for the flat and the two flanks of an edge. Where one is left out, the tool is
    /// known to have none.
    pub fn edge_shape(
        flat_um: Option<f64>,
        lead_deg: Option<f64>,
        trail_deg: Option<f64>,
    ) -> [Self; 3] {
        [(&FLAT, flat_um), (&LEAD, lead_deg), (&TRAIL, trail_deg)]
            .map(|(field, value)| Self::size(field, value.unwrap_or(0.0)))
    }
}
