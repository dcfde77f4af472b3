//! What `calculate` gives for a fly cut.

use super::chip::Chip;
use super::fields::STEP;
use super::setup::Setup;
use super::surface::Surface;
use super::{
    FlyCut, FlyCutChip, PathResults, ProbeAdvice, Remedy, ShiftResults, ShiftTolerance, Strategy,
    Wear, finish, sweeps,
};
use crate::input::is_default;
use crate::process::Largest;
use crate::process::cutting::{Feed, Textbook};
use crate::units::{Unit, UnitSystem, significant};
use crate::{Finish, Result, Warning};
use serde::Serialize;
use std::f64::consts::PI;
use tsify::Tsify;

/// The edge radius of a good diamond tool, in µm.
const SHARP_EDGE: f64 = 0.05;

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutResults {
    pub finish: Finish,
    pub textbook: Textbook,
    pub chip: FlyCutChip,
    pub cut: FlyCutRates,
    /// The shift from 0 to 0.5 that gives the least Sa.
    pub best_shift_ratio: f64,
    /// Always present in what `calculate` returns.
    #[tsify(type = "ShiftResults")]
    pub shift: Option<ShiftResults>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub path: Option<PathResults>,
    /// Present when the case describes its machine.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tolerance: Option<ShiftTolerance>,
    /// Present when the case has a target.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<FlyCutLimits>,
    /// Present when the case has a reading of flank wear.
    #[serde(default, skip_serializing_if = "is_default")]
    pub wear: Option<Wear>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub probe_advice: Option<ProbeAdvice>,
    /// Present when a damaged tool misses the target and something helps.
    #[serde(default, skip_serializing_if = "is_default")]
    pub remedies: Vec<Remedy>,
    pub warnings: Vec<Warning>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutRates {
    pub feed_mm_min: f64,
    pub feed_um_rev: f64,
    pub speed_m_s: f64,
    /// While the tool is in the cut.
    pub area_rate_mm2_min: f64,
}

/// The largest feed at the present step, and the largest step at the present feed, that meet the
/// target and leave nothing uncut. A key is absent when no value does.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutLimits {
    pub met: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_feed_mm_min: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_feed_um_rev: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_step_um: Option<f64>,
    /// The feed, in the case's terms, and the step, each with what limits it.
    #[serde(skip)]
    pub(super) found: [Option<Largest>; 2],
}

impl FlyCut {
    pub(crate) fn calculate(&self) -> Result<FlyCutResults> {
        let (mut results, cut) = (self.essentials()?, self.geometry()?);
        results.target = self.target_limits()?;
        let (best, shift) = self.shift_results(&self.setup()?);
        (results.best_shift_ratio, results.shift) = (best, Some(shift));
        if !is_default(&self.flank_wear) {
            results.probe_advice = self.probe_advice(&cut, results.wear.as_ref());
        }
        if let Some(goal) = self.target.goal()?.filter(|_| self.is_damaged()) {
            results.remedies = self.remedies(&cut, &self.edge(&cut)?, goal)?;
        }
        Ok(results)
    }

    pub(super) fn is_damaged(&self) -> bool {
        !self.fractures.is_empty() || !is_default(&self.flank_wear)
    }

    /// The results without the slow searches, whose keys are left empty.
    pub(crate) fn essentials(&self) -> Result<FlyCutResults> {
        self.essentials_in(UnitSystem::Metric)
    }

    /// `units` are those of the warnings.
    pub(super) fn essentials_in(&self, units: UnitSystem) -> Result<FlyCutResults> {
        self.essentials_with(units, Chip::summary)
    }

    pub(super) fn essentials_with(
        &self,
        units: UnitSystem,
        measure: fn(&Chip) -> FlyCutChip,
    ) -> Result<FlyCutResults> {
        let cut = self.geometry()?;
        let edge = self.edge(&cut)?;
        let setup = edge.fitted(&cut, edge.turn);
        let raster = self.raster(&cut)?;
        let feed = self.cut.feed()?;
        let (rpm, feed_mm_min) = (feed.rpm, feed.mm_min);
        let mut results = FlyCutResults {
            finish: finish::finish(&Surface::new(&setup)),
            textbook: setup.textbook(),
            chip: measure(&Chip::new(&cut)),
            cut: FlyCutRates {
                feed_mm_min,
                feed_um_rev: cut.feed,
                speed_m_s: 2e-6 * PI * cut.swing * rpm / 60.0,
                area_rate_mm2_min: 1e-3 * feed_mm_min * cut.step,
            },
            best_shift_ratio: 0.0,
            shift: None,
            path: raster.map(|raster| raster.results()),
            tolerance: self.shift_tolerance(&setup)?,
            target: None,
            wear: (edge.land.as_ref().map(|land| land.results(self, &cut))).transpose()?,
            probe_advice: None,
            remedies: Vec::new(),
            warnings: Vec::new(),
        };
        results.warnings = warnings(&cut, feed, &results, units);
        results.warnings.extend(
            raster
                .iter()
                .flat_map(|raster| raster.warnings(self, units)),
        );
        results.warnings.extend(
            results
                .tolerance
                .as_ref()
                .and_then(|t| t.warning(&self.machine, units)),
        );
        if let Some(land) = &edge.land {
            results
                .warnings
                .extend(land.warnings(&cut, results.chip.max_thickness_um, units));
        }
        Ok(results)
    }

    pub(super) fn target_limits(&self) -> Result<Option<FlyCutLimits>> {
        let Some(goal) = self.target.goal()? else {
            return Ok(None);
        };
        let (setup, terms) = (&self.setup()?, self.cut.feed()?);
        let [feed, step] =
            [sweeps::feed(terms, setup), sweeps::step(setup)].map(|s| s.largest(goal));
        let limit = terms.limit(goal.is_met_by(&finish::areal_of(setup)), feed);
        Ok(Some(FlyCutLimits {
            met: limit.met,
            max_feed_mm_min: limit.max_feed_mm_min,
            max_feed_um_rev: limit.max_feed_um_rev,
            max_step_um: step.map(|step| step.value),
            found: [feed, step],
        }))
    }
}

fn warnings(setup: &Setup, feed: Feed, results: &FlyCutResults, units: UnitSystem) -> Vec<Warning> {
    let feed = feed.field.path;
    let mut warnings = Vec::new();
    if results.finish.uncut_fraction > 0.0 {
        let (along, across) = setup.radii();
        let feed_rules = setup.feed.powi(2) / along > setup.step.powi(2) / across;
        let (field, name) = if feed_rules {
            (feed, "feed")
        } else {
            (STEP.path, "step")
        };
        warnings.push(results.finish.uncut_warning(field, name));
    }
    if results.chip.max_thickness_um < SHARP_EDGE {
        let message = format!(
            "The chip is thinner than a sharp diamond edge (about {}), so the tool may rub \
                 instead of cutting.",
            Unit::UmAsNm.show(SHARP_EDGE, units)
        );
        warnings.push(Warning::new(feed, message));
    }
    // The tip follows a trochoid, whose radius differs from the swing's by this share.
    let looping = setup.feed / (PI * setup.swing);
    if setup.strategy == Strategy::Horizontal && looping > 0.02 {
        let message = format!(
            "At this feed the tip's path is no longer a circle. Cusps along the feed may be \
                 off by {} %.",
            significant(100.0 * looping, 1)
        );
        warnings.push(Warning::new(feed, message));
    }
    warnings
}
