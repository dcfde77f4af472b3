//! What `calculate` gives for a fly cut.

use super::chip::Chip;
use super::fields::{SHIFT, STEP};
use super::plan::fields::LENGTH;
use super::prepared::PreparedFlyCut;
use super::setup::Setup;
use super::{
    FlyCutChip, MilledPartResults, PathResults, ProbeAdvice, Remedy, ShiftResults, ShiftTolerance,
    Strategy, Wear, sweeps,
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

/// All the results of a fly cut.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutResults {
    /// The finish of the ideal, endless surface, with the tool in its present state.
    pub finish: Finish,
    /// The roughness that the textbook formulas give, for comparison.
    pub textbook: Textbook,
    /// The size of the chip that a fresh edge takes in one revolution.
    pub chip: FlyCutChip,
    /// The feed, the cutting speed and the area cut per minute.
    pub cut: FlyCutRates,
    /// The part's times and shape, and the fit of the tool. It is present when the case has a part.
    /// The finish and the chip are then those of the part's roughest place.
    #[serde(default, skip_serializing_if = "is_default")]
    pub part: Option<MilledPartResults>,
    /// The size of the grooves. It is present when a V tool cuts them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub grooves: Option<VGrooves>,
    /// The shift ratio from 0 to 0.5 that gives the least Sa.
    pub best_shift_ratio: f64,
    /// What the shift ratio does to the finish. It is always present in what `calculate` returns.
    #[tsify(type = "ShiftResults")]
    pub shift: Option<ShiftResults>,
    /// The passes and the times of the tool path. It is present when the case has a path and no
    /// part.
    #[serde(default, skip_serializing_if = "is_default")]
    pub path: Option<PathResults>,
    /// How well the machine holds the shift ratio. It is present when the case gives an error of
    /// its machine, and has a tool path and no part.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tolerance: Option<ShiftTolerance>,
    /// Whether the ideal surface meets the target, and the largest feed and step that would. It is
    /// present when the case has a target.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<FlyCutLimits>,
    /// The wear land and its effect on the finish. It is present when the case has a reading of
    /// flank wear.
    #[serde(default, skip_serializing_if = "is_default")]
    pub wear: Option<Wear>,
    /// The probing cut that would measure the flank wear best. It is present when the case has an
    /// input of flank wear and such a cut is found.
    #[serde(default, skip_serializing_if = "is_default")]
    pub probe_advice: Option<ProbeAdvice>,
    /// Ways to meet the target again, quickest first. They are present when a damaged tool misses
    /// the target and something helps.
    #[serde(default, skip_serializing_if = "is_default")]
    pub remedies: Vec<Remedy>,
    /// The expected finish, the verdict and the advice.
    #[serde(flatten)]
    pub outlook: Outlook,
    /// What the user should know before trusting the results.
    pub warnings: Vec<Warning>,
    /// The warnings before they are put into units.
    #[serde(skip)]
    pub(crate) cautions: Vec<Problem>,
}

/// How fast a fly cut runs.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutRates {
    /// The feed rate, in mm/min.
    pub feed_mm_min: f64,
    /// The feed per revolution of the spindle, in µm.
    pub feed_um_rev: f64,
    /// The cutting speed of the tool's tip, in m/s.
    pub speed_m_s: f64,
    /// The area that is cut per minute while the tool is in the cut, in mm²/min.
    pub area_rate_mm2_min: f64,
}

/// The largest feed at the present step, and the largest step at the present feed, that meet the
/// target and leave nothing uncut. A key is absent when no value does.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutLimits {
    /// Whether the ideal surface of the present cut meets the target.
    pub met: bool,
    /// The largest feed rate that meets the target at the present step, in mm/min.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_feed_mm_min: Option<f64>,
    /// The same largest feed, in µm per revolution.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_feed_um_rev: Option<f64>,
    /// The largest step that meets the target at the present feed, in µm.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_step_um: Option<f64>,
}

impl PreparedFlyCut {
    /// Works out all the results of the ideal cut, with those that need a slow search.
    pub(crate) fn calculate(&self) -> Result<FlyCutResults> {
        let mut results = self.essentials(Chip::summary)?;
        results.target = self.target_limits();
        let (best, shift) = ShiftResults::of(&self.roughest.worn, self.raster, &self.memory);
        (results.best_shift_ratio, results.shift) = (best, Some(shift));
        if !is_default(&self.given.flank_wear) {
            results.probe_advice = self.probe_advice();
        }
        Ok(results)
    }

    /// The results without the slow searches, whose keys are left empty. `measure` says how much of
    /// the chip is wanted.
    pub(crate) fn essentials(&self, measure: fn(&Chip) -> FlyCutChip) -> Result<FlyCutResults> {
        let (given, feed, memory) = (&self.given, self.feed, &self.memory);
        let (cut, worn, land) = (
            &self.roughest.fresh,
            &self.roughest.worn,
            self.edge.land.as_ref(),
        );
        let mut results = FlyCutResults {
            finish: self.finish(),
            textbook: worn.textbook(),
            chip: measure(&Chip::new(cut)),
            cut: FlyCutRates {
                feed_mm_min: feed.mm_min,
                feed_um_rev: feed.um_rev,
                speed_m_s: 2e-3 * PI * given.tool.swing_radius_mm * feed.rpm / 60.0,
                area_rate_mm2_min: 1e-3 * feed.mm_min * given.cut.step_um,
            },
            part: self.part_results().cloned(),
            grooves: cut.edge().v_grooves(cut.edge_pitch(), cut.depth),
            best_shift_ratio: 0.0,
            shift: None,
            path: self.raster.map(|raster| raster.results()),
            tolerance: given.machine.tolerance(worn, self.raster, memory)?,
            target: None,
            wear: self.wear()?,
            probe_advice: None,
            remedies: Vec::new(),
            outlook: Outlook::default(),
            warnings: Vec::new(),
            cautions: Vec::new(),
        };
        let mut cautions = warnings(cut, feed, &results);
        if let Some(raster) = self.raster {
            cautions.extend(raster.warnings());
            cautions.extend(given.shift_ratio.map(|_| set_by_the_path()));
        }
        cautions
            .extend((results.tolerance.as_ref()).and_then(|found| found.warning(&given.machine)));
        cautions.extend(self.terms.groove_warning(results.grooves));
        cautions.extend(
            land.iter()
                .flat_map(|land| land.warnings(cut, results.chip.max_thickness_um)),
        );
        cautions.extend(self.part_warnings());
        results.cautions = cautions;
        Ok(results)
    }

    /// The state of the flank, if the case has a reading of its wear.
    pub(crate) fn wear(&self) -> Result<Option<Wear>> {
        let land = self.edge.land.as_ref();
        land.map(|land| land.results(&self.given, &self.flat.fresh, &self.memory))
            .transpose()
    }

    /// The warnings that only a case with a part can have.
    pub(crate) fn part_warnings(&self) -> Vec<Problem> {
        let (mut warnings, Some(part)) = (Vec::new(), &self.part) else {
            return Vec::new();
        };
        if self
            .given
            .shift_ratio
            .is_some_and(|shift| shift.fract() > 0.0)
        {
            warnings.push(match self.given.path {
                Some(_) => set_by_the_path(),
                None => Problem::new(SHIFT.path, "The passes over this part differ in length, so the shift will drift unless the machine locks the spindle to the feed. Set the shift ratio to 0 to see the finish that you should expect."),
            });
        }
        warnings.extend(self.given.part.as_ref().and_then(|part| part.unused()));
        warnings.extend(
            self.given
                .roughing
                .unused(part.stock.as_ref(), part.correction.is_a_recut()),
        );
        warnings.extend(part.roughing_warnings(self.feed.rpm, &self.terms.limits));
        if !part.is_covered {
            warnings.push(Problem::new(LENGTH.path, "The tool path covers only some of the part. The finish and the tool's fit are checked only there, and no program can be written. Tap “Cover the part” under Part."));
        }
        warnings
    }

    fn target_limits(&self) -> Option<FlyCutLimits> {
        let goal = self.terms.goal?;

        let [feed, step] = [
            sweeps::against(self, None),
            sweeps::against(self, Some(STEP.path)),
        ]
        .map(|sweep| sweep.largest(goal));
        let limit = self.feed.limit(goal.is_met_by(&self.areal()), feed);
        Some(FlyCutLimits {
            met: limit.met,
            max_feed_mm_min: limit.max_feed_mm_min,
            max_feed_um_rev: limit.max_feed_um_rev,
            max_step_um: step,
        })
    }
}

fn set_by_the_path() -> Problem {
    let message = "The tool path sets the shift ratio, so the one that you typed is not used.";
    Problem::new(SHIFT.path, message).minor()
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
            "At this high feed the tip does not follow a true circle, so the height of the cusps along the feed may be off by {} %.",
            significant(100.0 * looping, 1)
        );
        warnings.push(Problem::new(feed, message).minor());
    }
    warnings
}
