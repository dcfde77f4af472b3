//! An earlier cut, and what it measured.

use crate::input::Field;
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use tsify::Tsify;

pub const MEASURED_SA: Field =
    Field::number("trials[].sa_nm", "Measured Sa", Unit::Nm, [0.001, 1e6])
        .usual(1.0, 2000.0)
        .help("What the part measured. Ra may stand for it.");
pub const MEASURED_SZ: Field =
    Field::number("trials[].sz_nm", "Measured Sz", Unit::Nm, [0.001, 1e7])
        .usual(5.0, 10_000.0)
        .optional()
        .help("Needed only for a target in Sz. Rz may stand for it.");

/// The keys of each parameter: its own, and the profile's that may stand for it.
pub const SA_KEYS: [&str; 2] = ["sa_nm", "ra_nm"];
pub const SZ_KEYS: [&str; 2] = ["sz_nm", "rz_nm"];

/// `sa_nm`, perhaps `sz_nm`, and any keys of a case. Each of those replaces the case's key whole,
/// and null takes it out.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(transparent)]
#[tsify(
    type = "{ sa_nm?: number; ra_nm?: number; sz_nm?: number; rz_nm?: number; [key: string]: unknown }"
)]
pub struct Trial(pub Map<String, Value>);

impl Trial {
    /// The keys of a case that it replaces.
    pub(crate) fn changes(&self) -> impl Iterator<Item = (&String, &Value)> {
        let is_measured = |key: &str| SA_KEYS.contains(&key) || SZ_KEYS.contains(&key);
        self.0.iter().filter(move |(key, _)| !is_measured(key))
    }
}
