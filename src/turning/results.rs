//! What `calculate` gives for a turning cut.

use super::chip::Chip;
use super::fields::{WANTED, WAVELENGTH};
use super::grooves::Grooves;
use super::sharpness::{Edge, Regime};
use super::surface::Patch;
use super::{Turning, curve};
use crate::input::is_default;
use crate::process::Process;
use crate::process::cutting::{DEPTH, Feed};
use crate::units::significant;
use crate::{FeedLimit, Finish, Rates, Result, Textbook, Warning};
use serde::Serialize;
use std::f64::consts::PI;
use tsify::Tsify;

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct TurningResults {
    pub finish: Finish,
    pub textbook: Textbook,
    pub chip: TurningChip,
    pub cut: Rates,
    /// Present when the tool has an edge radius.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sharpness: Option<SharpnessResults>,
    pub optics: Optics,
    /// Present when the case has a target.
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Option<FeedLimit>,
    pub warnings: Vec<Warning>,
}

/// Of the steady cut, without vibration. The optional keys need an edge radius.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct TurningChip {
    pub max_thickness_um: f64,
    pub width_um: f64,
    pub area_um2: f64,
    /// The greatest thickness over the edge radius.
    #[serde(default, skip_serializing_if = "is_default")]
    pub relative_sharpness: Option<f64>,
    /// Where the chip is thickest.
    #[serde(default, skip_serializing_if = "is_default")]
    pub effective_rake_deg: Option<f64>,
    pub sections: Vec<EdgeSection>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct EdgeSection {
    /// Along the edge from the tip, towards the feed.
    pub position_um: f64,
    pub thickness_um: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub relative_sharpness: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub effective_rake_deg: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub regime: Option<Regime>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct SharpnessResults {
    /// Where the chip is thickest.
    pub regime: Regime,
    /// Shares of the edge that is in the cut.
    pub rubbing_fraction: f64,
    pub ploughing_fraction: f64,
    pub shearing_fraction: f64,
    /// Gives the wanted sharpness. Absent when none is wanted, or the cut is too shallow for it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_um_rev: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub feed_mm_min: Option<f64>,
}

/// For a mirror at normal incidence.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Optics {
    pub wavelength_nm: f64,
    /// Total integrated scatter: `1 − exp(−(4π·Sq/λ)²)`.
    pub scatter_fraction: f64,
    /// Of the first order. Absent when the grooves are finer than the light.
    #[serde(default, skip_serializing_if = "is_default")]
    pub diffraction_angle_deg: Option<f64>,
}

impl Optics {
    fn new(wavelength_nm: f64, grooves: &Grooves, finish: &Finish) -> Self {
        let sine = 1e-3 * wavelength_nm / grooves.feed;
        let scatters = sine < 1.0 || grooves.shake.is_some();
        let phase = if scatters {
            4.0 * PI * finish.sq_nm / wavelength_nm
        } else {
            0.0
        };
        Self {
            wavelength_nm,
            scatter_fraction: (-phase * phase).exp_m1().abs(),
            diffraction_angle_deg: (sine < 1.0).then(|| sine.asin().to_degrees()),
        }
    }
}

impl Turning {
    pub(crate) fn calculate(&self) -> Result<TurningResults> {
        let (grooves, feed, edge) = (self.grooves()?, self.feed()?, self.edge()?);
        let (chip, finish) = (Chip::new(&grooves), Patch::new(grooves).finish());
        let section = |angle: f64| {
            let thickness_um = chip.thickness(angle);
            EdgeSection {
                position_um: chip.position(angle),
                thickness_um,
                relative_sharpness: edge.map(|edge| edge.sharpness(thickness_um)),
                effective_rake_deg: edge.map(|edge| edge.effective_rake_deg(thickness_um)),
                regime: edge.map(|edge| edge.regime(thickness_um)),
            }
        };
        let thickest = section(chip.thickest);
        let mut results = TurningResults {
            finish,
            textbook: Textbook::of(&[(grooves.feed, grooves.nose)]),
            chip: TurningChip {
                max_thickness_um: thickest.thickness_um,
                width_um: chip.width(),
                area_um2: grooves.chip_area(),
                relative_sharpness: thickest.relative_sharpness,
                effective_rake_deg: thickest.effective_rake_deg,
                sections: chip.angles((chip.start, chip.end)).map(section).collect(),
            },
            cut: self.rates()?,
            sharpness: edge.map(|edge| self.sharpness_results(&edge, &chip, feed)),
            optics: Optics::new(
                WAVELENGTH.or_default(self.optics.wavelength_nm),
                &grooves,
                &finish,
            ),
            target: self.target.goal()?.map(|goal| {
                let found = curve::against_feed(feed, grooves).largest(goal);
                feed.limit(goal.is_met_by(&grooves.areal()), found)
            }),
            warnings: Vec::new(),
        };
        results.warnings = self.warnings(feed, &results);
        Ok(results)
    }

    fn sharpness_results(&self, edge: &Edge, chip: &Chip, feed: Feed) -> SharpnessResults {
        let [rubbing, ploughing, shearing] = edge.stretches(chip).map(|(_, spans)| {
            spans.iter().map(|(from, to)| to - from).sum::<f64>() / (chip.end - chip.start)
        });
        let wanted = (self.sharpness.wanted).and_then(|wanted| chip.feed_for(wanted * edge.radius));
        SharpnessResults {
            regime: edge.regime(chip.max_thickness()),
            rubbing_fraction: rubbing,
            ploughing_fraction: ploughing,
            shearing_fraction: shearing,
            feed_um_rev: wanted,
            feed_mm_min: wanted.map(|um_rev| 1e-3 * um_rev * feed.rpm),
        }
    }

    fn warnings(&self, feed: Feed, results: &TurningResults) -> Vec<Warning> {
        let mut warnings = Vec::new();
        if results.finish.uncut_fraction > 0.0 {
            warnings.push(results.finish.uncut_warning(feed.field.path, "feed"));
        }
        let (Some(sharpness), Some(ratio)) = (&results.sharpness, results.chip.relative_sharpness)
        else {
            return warnings;
        };
        if sharpness.regime != Regime::Shearing {
            let message = format!(
                "The chip is at most {} edge radii thick, so the edge is {}, and the finish will be \
                 rougher than this. Feed faster, cut deeper or use a sharper tool.",
                significant(ratio, 2),
                sharpness.regime.name().to_lowercase()
            );
            warnings.push(Warning::new(feed.field.path, message));
        }
        if self.sharpness.wanted.is_some() && sharpness.feed_um_rev.is_none() {
            let message = format!(
                "No feed gives the {}: a chip is never thicker than the {}.",
                WANTED.label.to_lowercase(),
                DEPTH.label.to_lowercase()
            );
            warnings.push(Warning::new(WANTED.path, message));
        }
        warnings
    }
}
