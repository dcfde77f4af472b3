//! The finish that the user wants.

use super::Parameter;
use crate::error::Result;
use crate::input::{Field, at_most_one};
use crate::surface::Areal;
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input for the highest Sa that the part may have, in nm.
pub const TARGET_SA: Field =
    Field::number("target.sa_nm", "Finish wanted (Sa)", Unit::Nm, [0.001, 1e6])
        .usual(1.0, 1000.0)
        .optional()
        .help("The highest mean deviation that the part may have.");
/// The input for the highest Sz that the part may have, in nm.
pub const TARGET_SZ: Field =
    Field::number("target.sz_nm", "Finish wanted (Sz)", Unit::Nm, [0.001, 1e7])
        .usual(5.0, 5000.0)
        .optional()
        .help("The highest peak-to-valley height that the part may have.");

/// The input for a target in Ra, in nm. It is compared with the cut's Sa.
pub const TARGET_RA: Field = Field::number("target.ra_nm", "Finish wanted (Ra)", Unit::Nm, [0.001, 1e6])
    .usual(1.0, 1000.0)
    .optional()
    .help("Cusplab compares it with Sa, which equals the Ra of a trace across plain grooves. You get a warning if a trace would be rougher than the target.");
/// The input for a target in Rz, in nm. It is compared with the cut's Sz.
pub const TARGET_RZ: Field =
    Field::number("target.rz_nm", "Finish wanted (Rz)", Unit::Nm, [0.001, 1e7])
        .usual(5.0, 5000.0)
        .optional()
        .help("Cusplab compares it with Sz. No trace reads higher than that.");

/// The finish that is wanted. Give only one of the four values. Ra stands for Sa, and Rz for Sz, as
/// in a trial.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Target {
    /// The highest mean deviation, Sa, that the part may have, in nm.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sa_nm: Option<f64>,
    /// The highest peak-to-valley height, Sz, that the part may have, in nm.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sz_nm: Option<f64>,
    /// The highest Ra that the part may have, in nm. It is compared with the cut's Sa.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ra_nm: Option<f64>,
    /// The highest Rz that the part may have, in nm. It is compared with the cut's Sz.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rz_nm: Option<f64>,
}

impl Target {
    /// The target as one parameter and one value. There is none if no target is given, and it is an
    /// error to give more than one.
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
    /// The measure of roughness that the target is for.
    pub parameter: Parameter,
    /// The highest value that this measure may have, in nm.
    pub nm: f64,
}

impl Goal {
    /// Whether a surface is fully cut and smooth enough. A surface that is mostly uncut has a low
    /// Sa, but it is not a finished surface.
    pub fn is_met_by(&self, areal: &Areal) -> bool {
        areal.uncut_fraction == 0.0 && self.parameter.of(areal) <= self.nm
    }

    /// The input that a message about this goal points to. For a target in Ra or Rz, it is the
    /// input of Sa or Sz.
    pub fn field(&self) -> &'static Field {
        match self.parameter {
            Parameter::Sa => &TARGET_SA,
            Parameter::Sz => &TARGET_SZ,
        }
    }
}
