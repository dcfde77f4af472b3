//! The finish that the user wants.

use super::Parameter;
use crate::error::Result;
use crate::input::{Field, at_most_one};
use crate::surface::Areal;
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub const TARGET_SA: Field = Field::number("target.sa_nm", "Target Sa", Unit::Nm, [0.001, 1e6])
    .usual(1.0, 1000.0)
    .optional()
    .help("The highest mean deviation that the part may have.");
pub const TARGET_SZ: Field = Field::number("target.sz_nm", "Target Sz", Unit::Nm, [0.001, 1e7])
    .usual(5.0, 5000.0)
    .optional()
    .help("The highest peak-to-valley height that the part may have.");

pub const TARGET_RA: Field = Field::number("target.ra_nm", "Target Ra", Unit::Nm, [0.001, 1e6])
    .usual(1.0, 1000.0)
    .optional()
    .help("It is held against Sa, which a profile across plain grooves equals. A warning says if a line is rougher than the target.");
pub const TARGET_RZ: Field = Field::number("target.rz_nm", "Target Rz", Unit::Nm, [0.001, 1e7])
    .usual(5.0, 5000.0)
    .optional()
    .help("It is held against Sz, which no profile exceeds.");
pub const TARGETS: &[&str] = &[
    TARGET_SA.path,
    TARGET_RA.path,
    TARGET_SZ.path,
    TARGET_RZ.path,
];

/// The finish that is wanted. Give one of these. Ra stands for Sa, and Rz for Sz, as in a trial.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Target {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sa_nm: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sz_nm: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ra_nm: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rz_nm: Option<f64>,
}

impl Target {
    pub(crate) fn goal(&self) -> Result<Option<Goal>> {
        let goal = |parameter: Parameter, nm: Option<f64>| nm.map(|nm| Goal { parameter, nm });
        let given = at_most_one(&[
            (&TARGET_SA, goal(Parameter::Sa, self.sa_nm)),
            (&TARGET_SZ, goal(Parameter::Sz, self.sz_nm)),
            (&TARGET_RA, goal(Parameter::Sa, self.ra_nm)),
            (&TARGET_RZ, goal(Parameter::Sz, self.rz_nm)),
        ])?;
        Ok(given.map(|(_, goal)| goal))
    }
}

/// A [`Target`] that has been checked.
#[derive(Debug, Clone, Copy)]
pub struct Goal {
    pub parameter: Parameter,
    pub nm: f64,
}

impl Goal {
    /// A surface that is mostly uncut has a low Sa, but it is not a finished surface.
    pub fn is_met_by(&self, areal: &Areal) -> bool {
        areal.uncut_fraction == 0.0 && self.parameter.of(areal) <= self.nm
    }

    pub fn field(&self) -> &'static Field {
        match self.parameter {
            Parameter::Sa => &TARGET_SA,
            Parameter::Sz => &TARGET_SZ,
        }
    }
}
