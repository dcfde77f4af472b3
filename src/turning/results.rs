//! What `calculate` gives for a turning cut.

use super::fields::{WANTED, WAVELENGTH};
use super::prepared::PreparedTurning;
use super::{TurnedPartResults, sweeps};
use crate::edge::VGrooves;
use crate::error::{Problem, Result, Warning};
use crate::input::is_default;
use crate::process::cutting::{DEPTH, Feed, FeedLimit, Rates, Textbook};
use crate::process::groove_chip::Chip;
use crate::process::grooves::Grooves;
use crate::process::sharpness::{EdgeRounding, Regime};
use crate::process::{Outlook, Process};
use crate::surface::Finish;
use crate::units::significant;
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
    /// Present when the case has a part. The finish and the chip are then those of its roughest place.
    #[serde(default, skip_serializing_if = "is_default")]
    pub part: Option<TurnedPartResults>,
    /// Present when the tool has an edge radius.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sharpness: Option<SharpnessResults>,
    pub optics: Optics,
    /// Present when a V tool cuts them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub grooves: Option<VGrooves>,
    /// Present when the case has a target.
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Option<FeedLimit>,
    #[serde(flatten)]
    pub outlook: Outlook,
    pub warnings: Vec<Warning>,
    /// The warnings before they are put into units.
    #[serde(skip)]
    pub(crate) cautions: Vec<Problem>,
}

/// The chip of the steady cut, without vibration. The optional keys need an edge radius.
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

/// What the grooves do to light that meets a mirror at normal incidence.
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

impl PreparedTurning {
    pub(crate) fn calculate(&self) -> Result<TurningResults> {
        let mut results = self.essentials();
        if let Some(goal) = self.terms.goal {
            let found = sweeps::against(self, None).largest(goal);
            results.target = Some(self.feed.limit(goal.is_met_by(&self.areal()), found));
        }
        Ok(results)
    }

    /// The results without the search for the fastest feed.
    pub(crate) fn essentials(&self) -> TurningResults {
        let (grooves, feed, edge) = (self.roughest, self.feed, self.rounding);
        let (chip, finish) = (Chip::new(&grooves), self.finish());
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
                sections: chip
                    .angles((chip.start, chip.end))
                    .into_iter()
                    .map(section)
                    .collect(),
            },
            cut: self.rates,
            part: self.part_results().cloned(),
            sharpness: edge.map(|edge| self.sharpness_results(&edge, &chip, feed)),
            optics: Optics::new(
                WAVELENGTH.or_default(self.given.optics.wavelength_nm),
                &grooves,
                &finish,
            ),
            grooves: grooves.edge().v_grooves(grooves.feed, grooves.depth),
            target: None,
            outlook: Outlook::default(),
            warnings: Vec::new(),
            cautions: Vec::new(),
        };
        results.cautions = self.warnings(feed, &results);
        results
            .cautions
            .extend(self.terms.groove_warning(results.grooves));
        if let Some(part) = &self.part {
            results
                .cautions
                .extend(part.roughing_warnings(&self.given.limits));
        }
        results
    }

    fn sharpness_results(&self, edge: &EdgeRounding, chip: &Chip, feed: Feed) -> SharpnessResults {
        let [rubbing, ploughing, shearing] = edge.stretches(chip).map(|(_, spans)| {
            spans.iter().map(|(from, to)| to - from).sum::<f64>() / (chip.end - chip.start)
        });
        // The chip is that of the roughest place, where the grooves lie further apart than the feed.
        let wanted = (self.given.sharpness.wanted)
            .and_then(|wanted| Some(chip.feed_for(wanted * edge.radius)? / self.stretch()));
        SharpnessResults {
            regime: edge.regime(chip.max_thickness()),
            rubbing_fraction: rubbing,
            ploughing_fraction: ploughing,
            shearing_fraction: shearing,
            feed_um_rev: wanted,
            feed_mm_min: wanted.map(|um_rev| 1e-3 * um_rev * feed.rpm),
        }
    }

    fn warnings(&self, feed: Feed, results: &TurningResults) -> Vec<Problem> {
        let mut warnings = Vec::new();
        if results.finish.uncut_fraction > 0.0 && results.grooves.is_none() {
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
            warnings.push(Problem::new(feed.field.path, message));
        }
        if self.given.sharpness.wanted.is_some() && sharpness.feed_um_rev.is_none() {
            let message = format!(
                "No feed gives the {}: a chip is never thicker than the {}.",
                WANTED.label.to_lowercase(),
                DEPTH.label.to_lowercase()
            );
            warnings.push(Problem::new(WANTED.path, message));
        }
        warnings
    }
}
