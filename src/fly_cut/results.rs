//! What `calculate` gives for a fly cut.

use super::chip::Chip;
use super::fields::STEP;
use super::setup::Setup;
use super::surface::Surface;
use super::{
    FlyCut, FlyCutChip, MilledPartResults, PathResults, ProbeAdvice, Remedy, ShiftResults,
    ShiftTolerance, Strategy, Wear, finish, sweeps,
};
use crate::edge::VGrooves;
use crate::error::{Problem, Result, Warning};
use crate::input::is_default;
use crate::process::cutting::{Feed, Textbook};
use crate::process::{Outlook, Process};
use crate::surface::Finish;
use crate::text::message;
use crate::units::{Unit, significant};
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
    /// Present when the case has a part. The finish and the chip are then those of its roughest place.
    #[serde(default, skip_serializing_if = "is_default")]
    pub part: Option<MilledPartResults>,
    /// Present when a V tool cuts them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub grooves: Option<VGrooves>,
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
    #[serde(flatten)]
    pub outlook: Outlook,
    pub warnings: Vec<Warning>,
    /// The warnings before they are put into units.
    #[serde(skip)]
    pub(crate) cautions: Vec<Problem>,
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
}

impl FlyCut {
    pub(crate) fn calculate(&self) -> Result<FlyCutResults> {
        let (mut results, cut) = (self.essentials()?, self.fresh_setup()?);
        results.target = self.target_limits()?;
        let (best, shift) = self.shift_results(&self.flattened(None)?.worn_setup()?);
        (results.best_shift_ratio, results.shift) = (best, Some(shift));
        if !is_default(&self.flank_wear) {
            results.probe_advice = self.probe_advice(&cut, results.wear.as_ref());
        }

        Ok(results)
    }

    pub(crate) fn is_damaged(&self) -> bool {
        !self.fractures.is_empty() || !is_default(&self.flank_wear)
    }

    /// The results without the slow searches, whose keys are left empty.
    pub(crate) fn essentials(&self) -> Result<FlyCutResults> {
        self.essentials_with(Chip::summary)
    }

    pub(crate) fn essentials_with(
        &self,
        measure: fn(&Chip) -> FlyCutChip,
    ) -> Result<FlyCutResults> {
        let Some(part) = self.milled_part()? else {
            return self.on_a_flat(measure);
        };
        let mut results = self.flattened_on(Some(&part), None)?.on_a_flat(measure)?;
        // Sz can be greatest at another place than Sa.
        results.finish.sz_nm = self.areal()?.sz_nm;
        results.cut = self.fly_rates()?;
        results.part = Some(part.results(self)?);
        results.cautions.extend(part.warnings(self));
        Ok(results)
    }

    fn fly_rates(&self) -> Result<FlyCutRates> {
        let feed = self.cut.feed()?;
        Ok(FlyCutRates {
            feed_mm_min: feed.mm_min,
            feed_um_rev: feed.um_rev,
            speed_m_s: 2e-3 * PI * self.tool.swing_radius_mm * feed.rpm / 60.0,
            area_rate_mm2_min: 1e-3 * feed.mm_min * self.cut.step_um,
        })
    }

    fn on_a_flat(&self, measure: fn(&Chip) -> FlyCutChip) -> Result<FlyCutResults> {
        let cut = self.fresh_setup()?;
        let edge = self.edge(&cut)?;
        let setup = edge.fitted(&cut, edge.turn);
        let raster = self.raster(&cut)?;
        let feed = self.cut.feed()?;

        let mut results = FlyCutResults {
            finish: finish::finish(&Surface::new(&setup)),
            textbook: setup.textbook(),
            chip: measure(&Chip::new(&cut)),
            cut: self.fly_rates()?,
            part: None,
            grooves: cut.edge().v_grooves(cut.edge_pitch(), cut.depth),
            best_shift_ratio: 0.0,
            shift: None,
            path: raster.map(|raster| raster.results()),
            tolerance: self.shift_tolerance(&setup)?,
            target: None,
            wear: (edge.land.as_ref().map(|land| land.results(self, &cut))).transpose()?,
            probe_advice: None,
            remedies: Vec::new(),
            outlook: Outlook::default(),
            warnings: Vec::new(),
            cautions: Vec::new(),
        };
        results.cautions = warnings(&cut, feed, &results);
        results
            .cautions
            .extend(raster.iter().flat_map(|raster| raster.warnings(self)));
        results.cautions.extend(
            results
                .tolerance
                .as_ref()
                .and_then(|t| t.warning(&self.machine)),
        );
        results
            .cautions
            .extend(self.target.groove_warning(results.grooves)?);
        if let Some(land) = &edge.land {
            results
                .cautions
                .extend(land.warnings(&cut, results.chip.max_thickness_um));
        }
        Ok(results)
    }

    pub(crate) fn target_limits(&self) -> Result<Option<FlyCutLimits>> {
        let Some(goal) = self.target.goal()? else {
            return Ok(None);
        };
        let terms = self.cut.feed()?;
        let [feed, step] = [
            sweeps::against(self, None)?,
            sweeps::against(self, Some(STEP.path))?,
        ]
        .map(|sweep| sweep.largest(goal));
        let limit = terms.limit(goal.is_met_by(&self.areal()?), feed);
        Ok(Some(FlyCutLimits {
            met: limit.met,
            max_feed_mm_min: limit.max_feed_mm_min,
            max_feed_um_rev: limit.max_feed_um_rev,
            max_step_um: step,
        }))
    }
}

fn warnings(setup: &Setup, feed: Feed, results: &FlyCutResults) -> Vec<Problem> {
    let feed = feed.field.path;
    let mut warnings = Vec::new();
    if results.finish.uncut_fraction > 0.0 && results.grooves.is_none() {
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
        let message = message!(
            "The chip is thinner than a sharp diamond edge (about {}), so the tool may rub \
                 instead of cutting.",
            Unit::UmAsNm.about(SHARP_EDGE)
        );
        warnings.push(Problem::new(feed, message));
    }
    // The tip follows a trochoid, whose radius differs from the swing's by this share.
    let looping = setup.feed / (PI * setup.swing);
    if setup.strategy == Strategy::Horizontal && looping > 0.02 {
        let message = format!(
            "At this feed the tip's path is no longer a circle. Cusps along the feed may be \
                 off by {} %.",
            significant(100.0 * looping, 1)
        );
        warnings.push(Problem::new(feed, message));
    }
    warnings
}
