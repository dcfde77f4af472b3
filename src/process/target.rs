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

/// The input for the highest Sq that the part may have, in nm.
pub const TARGET_SQ: Field =
    Field::number("target.sq_nm", "Finish wanted (Sq)", Unit::Nm, [0.001, 1e6])
        .usual(1.0, 1000.0)
        .optional()
        .help("The highest root mean square (RMS) roughness that the part may have. You may type it in Å or µin, with the unit.");
/// The input for a target in Rq, in nm. It is compared with the cut's Sq.
pub const TARGET_RQ: Field =
    Field::number("target.rq_nm", "Finish wanted (Rq)", Unit::Nm, [0.001, 1e6])
        .usual(1.0, 1000.0)
        .optional()
        .help("The RMS roughness of an optical drawing. Cusplab compares it with Sq. You may type it in Å or µin, with the unit.");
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

/// The finish that is wanted. Give only one of the six values. Ra stands for Sa, Rq for Sq, and Rz
/// for Sz.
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
    /// The highest root mean square roughness, Sq, that the part may have, in nm.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sq_nm: Option<f64>,
    /// The highest Rq that the part may have, in nm. It is compared with the cut's Sq.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rq_nm: Option<f64>,
}

impl Target {
    /// The target as one parameter and one value. There is none if no target is given, and it is an
    /// error to give more than one.
    pub(crate) fn goal(&self) -> Result<Option<Goal>> {
        let given = at_most_one(&[
            (&TARGET_SA, self.sa_nm.zip(Some(Parameter::Sa))),
            (&TARGET_SZ, self.sz_nm.zip(Some(Parameter::Sz))),
            (&TARGET_RA, self.ra_nm.zip(Some(Parameter::Sa))),
            (&TARGET_RZ, self.rz_nm.zip(Some(Parameter::Sz))),
            (&TARGET_SQ, self.sq_nm.zip(Some(Parameter::Sq))),
            (&TARGET_RQ, self.rq_nm.zip(Some(Parameter::Sq))),
        ])?;
        Ok(given.map(|(field, (nm, parameter))| Goal {
            parameter,
            nm,
            given_in: field,
        }))
    }
}

/// A [`Target`] that has been checked.
#[derive(Debug, Clone, Copy)]
pub struct Goal {
    /// The measure of roughness that the target is for.
    pub parameter: Parameter,
    /// The highest value that this measure may have, in nm.
    pub nm: f64,
    /// The input in which the user gave the target.
    pub given_in: &'static Field,
}

impl Goal {
    /// Whether a surface is fully cut and smooth enough. A surface that is mostly uncut has a low
    /// Sa, but it is not a finished surface.
    pub fn is_met_by(&self, areal: &Areal) -> bool {
        areal.uncut_fraction == 0.0 && self.parameter.of(areal) <= self.nm
    }

    /// The input that a message about this goal points to. For a target in Ra, Rq or Rz, it is the
    /// input of Sa, Sq or Sz.
    pub fn field(&self) -> &'static Field {
        match self.parameter {
            Parameter::Sa => &TARGET_SA,
            Parameter::Sq => &TARGET_SQ,
            Parameter::Sz => &TARGET_SZ,
        }
    }

    /// Whether the user gave it as a mean along one line, which is Ra or Rq.
    pub fn is_mean_of_a_line(&self) -> bool {
        [TARGET_RA.path, TARGET_RQ.path].contains(&self.given_in.path)
    }
}
