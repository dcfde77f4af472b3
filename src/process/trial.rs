//! An earlier cut, and what it measured.

use crate::edge::fields::{FLAT, LEAD, TRAIL};
use crate::error::{Problem, Result, require};
use crate::input::Field;
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use tsify::Tsify;

/// The most trials that a case may list.
pub const MAX_TRIALS: usize = 500;

/// The input for the Sa that a trial measured, in nm.
pub const MEASURED_SA: Field =
    Field::number("trials[].sa_nm", "Measured Sa", Unit::Nm, [0.001, 1e6])
        .usual(1.0, 2000.0)
        .help("What the part measured. You may type an Ra here.");
/// The input for the Sz that a trial measured, in nm.
pub const MEASURED_SZ: Field =
    Field::number("trials[].sz_nm", "Measured Sz", Unit::Nm, [0.001, 1e7])
        .usual(5.0, 10_000.0)
        .optional()
        .help("It is needed only for a target in Sz. You may type an Rz here.");

/// The keys under which a trial may give its Sa. The profile's Ra may stand for it.
pub const SA_KEYS: [&str; 2] = ["sa_nm", "ra_nm"];
/// The keys under which a trial may give its Sz. The profile's Rz may stand for it.
pub const SZ_KEYS: [&str; 2] = ["sz_nm", "rz_nm"];

/// An earlier cut and the finish that it measured, as a JSON object. It holds `sa_nm`, perhaps
/// `sz_nm`, and any keys of a case. Each of those replaces the case's key whole, and null takes it
/// out.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(transparent)]
#[tsify(
    type = "{ sa_nm?: number; ra_nm?: number; sz_nm?: number; rz_nm?: number; [key: string]: unknown }"
)]
pub struct Trial(pub Map<String, Value>);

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
        let is_measured = |key: &str| SA_KEYS.contains(&key) || SZ_KEYS.contains(&key);
        self.0.iter().filter(move |(key, _)| !is_measured(key))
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
