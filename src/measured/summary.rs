//! A diagnosis as the API gives it.

use super::{Diagnosis, Estimate};
use crate::input::is_default;
use serde::Serialize;
use tsify::Tsify;

/// What a measured surface says about the cut that made it. A value that the data do not show is
/// absent.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Diagnosed {
    /// Whether the case's marks were found. If not, the shares name no cause, because the marks of
    /// another cut count as waves.
    pub marks_found: bool,
    /// The feed per revolution that the marks show. Where the pitch drifts, it is the mean.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    /// The least and the greatest pitch, where the pitch drifts.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pitch_range_um: Option<(f64, f64)>,
    /// The distance between the passes of a raster cut.
    #[serde(default, skip_serializing_if = "is_default")]
    pub step_um: Option<f64>,
    /// The shift between the marks of neighbouring passes, as a share of the feed from 0 to 0.5.
    #[serde(default, skip_serializing_if = "is_default")]
    pub shift_ratio: Option<f64>,
    /// The nose radius that the shape of the marks shows.
    #[serde(default, skip_serializing_if = "is_default")]
    pub nose_radius_mm: Option<f64>,
    /// The least and the greatest feed that fit, where that depends on the place on a curved part.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_range_um_rev: Option<(f64, f64)>,
    /// The same for the nose radius.
    #[serde(default, skip_serializing_if = "is_default")]
    pub nose_radius_range_mm: Option<(f64, f64)>,
    /// The causes of the roughness.
    pub shares: Shares,
}

/// The shares of Sq² by cause. They add up to 1.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Shares {
    /// The share that the ideal marks of the tool explain.
    pub kinematics: f64,
    /// The share that repeats in every mark but is not in the ideal one, as from a worn or chipped
    /// edge.
    pub edge: f64,
    /// The share in other regular waves, as from a vibration.
    pub waves: f64,
    /// The share that none of these explains.
    pub unexplained: f64,
}

impl Diagnosis {
    /// Returns the figures that the API gives, without the maps.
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
            feed_range_um_rev: found.feed.range,
            nose_radius_range_mm: (found.nose.and_then(|nose| nose.range))
                .map(|(least, most)| (1e-3 * least, 1e-3 * most)),
            shares: Shares {
                kinematics,
                edge,
                waves,
                unexplained: (1.0 - kinematics - edge - waves).max(0.0),
            },
        }
    }
}
