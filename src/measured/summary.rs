//! A diagnosis as the API gives it.

use super::{Diagnosis, Estimate};
use crate::input::is_default;
use serde::Serialize;
use tsify::Tsify;

/// A value that the data do not tell is absent.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Diagnosed {
    /// If not, the shares name no cause: the marks of another cut count as waves.
    pub marks_found: bool,
    /// The mean, where the pitch drifts.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    /// The least and the most pitch, where it drifts.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pitch_range_um: Option<(f64, f64)>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub step_um: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub shift_ratio: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub nose_radius_mm: Option<f64>,
    pub shares: Shares,
}

/// Of Sq². They add up to 1.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Shares {
    pub kinematics: f64,
    pub edge: f64,
    pub waves: f64,
    pub unexplained: f64,
}

impl Diagnosis {
    pub fn summary(&self) -> Diagnosed {
        let (found, split) = (&self.estimates, &self.split);
        let told = |estimate: Option<Estimate>| estimate?.found.ok();
        let [kinematics, edge, waves] = [split.kinematics, split.edge, split.periodic]
            .map(|part| part / split.total().max(1e-300));
        Diagnosed {
            marks_found: self.pose.is_some(),
            feed_um_rev: told(Some(found.feed)),
            pitch_range_um: self.traced.and_then(|traced| traced.drift),
            step_um: told(found.step),
            shift_ratio: told(found.shift),
            nose_radius_mm: told(found.nose).map(|um| 1e-3 * um),
            shares: Shares {
                kinematics,
                edge,
                waves,
                unexplained: (1.0 - kinematics - edge - waves).max(0.0),
            },
        }
    }
}
