//! The measures of roughness that a target or a trial may be given in.

use crate::surface::Areal;
use std::ops::Index;

/// A measure of roughness. Code that treats them differently does so in a `match`, so that the
/// compiler shows every place that a new one needs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Parameter {
    /// Sa is the mean deviation from the mean height.
    Sa,
    /// Sq is the root mean square of the deviation from the mean height.
    Sq,
    /// Sz is the height from the lowest valley to the highest peak.
    Sz,
}

impl Parameter {
    /// Every parameter, in the order of their declaration.
    pub const ALL: [Self; 3] = [Self::Sa, Self::Sq, Self::Sz];

    /// The parameter's symbol, as a drawing gives it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sa => "Sa",
            Self::Sq => "Sq",
            Self::Sz => "Sz",
        }
    }

    /// The symbol of the same measure when it is taken along one line.
    pub fn name_on_a_line(self) -> &'static str {
        match self {
            Self::Sa => "Ra",
            Self::Sq => "Rq",
            Self::Sz => "Rz",
        }
    }

    /// About how many times its Sa this parameter is on a real part. Random roughness has an Sq of
    /// 1.25 times its Sa. The figure for Sz is that of plain tool marks, and is a rule of thumb.
    pub fn times_sa(self) -> f64 {
        match self {
            Self::Sa => 1.0,
            Self::Sq => 1.25,
            Self::Sz => 4.0,
        }
    }

    /// The value of this parameter for a surface, in nm.
    pub fn of(self, areal: &Areal) -> f64 {
        match self {
            Self::Sa => areal.sa_nm,
            Self::Sq => areal.sq_nm,
            Self::Sz => areal.sz_nm,
        }
    }
}

/// One value for each [`Parameter`]. Index it with the parameter to get that value.
#[derive(Debug, Clone, Copy)]
pub struct PerParameter<T>([T; Parameter::ALL.len()]);

impl<T> PerParameter<T> {
    /// Asks `value` for the value of each parameter.
    pub fn new(value: impl FnMut(Parameter) -> T) -> Self {
        Self(Parameter::ALL.map(value))
    }
}

impl<T> Index<Parameter> for PerParameter<T> {
    type Output = T;

    fn index(&self, parameter: Parameter) -> &T {
        &self.0[parameter as usize]
    }
}
