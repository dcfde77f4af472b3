//! Whether a case's tool is like those of its trials, in what the fitted model has no term for.

use crate::case::Case;
use crate::geometry::extent;
use crate::process::cutting::NOSE;
use crate::process::{Conditions, Estimate, Forecast, TrialRange};
use serde_json::Value;
use std::rc::Rc;

/// A size may lie this share outside the trials and still count as tried.
const NEAR: f64 = 0.05;
/// Where these are left out the tool has none. Any other key that is left out is only unknown.
const NONE_IF_ABSENT: [&str; 3] = ["flat_um", "lead_deg", "trail_deg"];

/// A tool's numbers by name. Damage, the strategy and a varied feed count as 0 or 1.
pub struct Tooling(Vec<(String, f64)>);

impl Tooling {
    pub fn of(case: &Case) -> Self {
        let document = Value::from(case.base_of_trials());
        let tool = &document["tool"];
        let sizes = tool
            .as_object()
            .into_iter()
            .flatten()
            .filter(|(key, _)| !NOSE.path.ends_with(*key));
        let mut numbers: Vec<_> = sizes
            .filter_map(|(key, value)| Some((key.clone(), value.as_f64()?)))
            .collect();
        numbers.extend(
            NONE_IF_ABSENT
                .iter()
                .filter(|&key| tool[key].is_null())
                .map(|&key| (key.into(), 0.0)),
        );
        for (name, holds) in [
            ("worn", !document["flank_wear"].is_null()),
            ("chipped", !document["fractures"].is_null()),
            ("vertical", document["cut"]["strategy"] == "vertical"),
            ("varied feed", document["cut"]["hold_cusp"] == true),
        ] {
            numbers.push((name.into(), f64::from(u8::from(holds))));
        }
        Self(numbers)
    }

    pub fn is_among(&self, tried: &[Self]) -> bool {
        self.0.iter().all(|(name, value)| {
            let others = tried
                .iter()
                .flat_map(|tooling| &tooling.0)
                .filter(|other| other.0 == *name);
            let (least, most) = extent(others.map(|other| other.1));
            least > most || (least - NEAR * least.abs()..=most + NEAR * most.abs()).contains(value)
        })
    }
}

/// A forecast for a tool that no trial used, so that every cut is extrapolated.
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
