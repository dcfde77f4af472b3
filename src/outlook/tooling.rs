//! Whether a case's tool is like those of its trials, in what the fitted model has no term for.

use crate::geometry::extent;
use crate::process::{Conditions, Estimate, Factor, Forecast, TrialRange};
use std::rc::Rc;

/// A size may lie this share outside the trials and still count as tried.
const NEAR: f64 = 0.05;

/// Whether each of a cut's factors lies within the range that the trials cover. A factor that the
/// cut leaves unknown, or that all the trials do, is given the benefit of the doubt.
pub fn is_among(factors: &[Factor], tried: &[Factor]) -> bool {
    factors.iter().all(|factor| {
        let alike = tried.iter().filter(|other| other.name == factor.name);
        let (least, most) = extent(alike.filter_map(|other| other.value));
        let covered = least - NEAR * least.abs()..=most + NEAR * most.abs();
        least > most || factor.value.is_none_or(|value| covered.contains(&value))
    })
}

/// Wraps a forecast for use with a tool that no trial used. It marks every cut as extrapolated.
pub struct ForAnotherTool(pub Rc<dyn Forecast>);

impl Forecast for ForAnotherTool {
    fn expect(&self, conditions: &Conditions, ideal_nm: f64) -> Estimate {
        Estimate {
            extrapolated: true,
            ..self.0.expect(conditions, ideal_nm)
        }
    }

    fn trial_range(&self) -> TrialRange {
        self.0.trial_range()
    }
}
