//! What `calculate` gives for a micro-milling cut.

use super::fields::RUNOUT;
use super::floor::Floor;
use super::teeth::Mill;
use super::{Deflection, MicroMill, Swept, Tooth, ToothAction, curve};
use crate::input::is_default;
use crate::process::Process;
use crate::process::cutting::{DEPTH, Feed, SPINDLE};
use crate::units::{Unit, UnitSystem};
use crate::{FeedLimit, Finish, Rates, Result, Warning};
use serde::Serialize;
use std::f64::consts::FRAC_PI_2;
use tsify::Tsify;

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct MicroMillResults {
    /// Of the floor.
    pub finish: Finish,
    pub swept: Swept,
    pub chip: MillingChip,
    pub cut: Rates,
    /// Present when the case has modal parameters.
    #[serde(default, skip_serializing_if = "is_default")]
    pub deflection: Option<Deflection>,
    /// Present when the case has a target.
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Option<FeedLimit>,
    pub warnings: Vec<Warning>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct MillingChip {
    pub max_thickness_um: f64,
    pub feed_um_tooth: f64,
    /// The first stands out furthest.
    pub teeth: Vec<Tooth>,
}

impl MillingChip {
    /// How many teeth make a chip.
    pub(super) fn cutting(&self) -> usize {
        self.teeth
            .iter()
            .filter(|tooth| tooth.action == ToothAction::Cuts)
            .count()
    }
}

impl MicroMill {
    pub(crate) fn calculate(&self) -> Result<MicroMillResults> {
        self.calculate_in(UnitSystem::Metric)
    }

    /// `units` are those of the warnings.
    pub(super) fn calculate_in(&self, units: UnitSystem) -> Result<MicroMillResults> {
        let mut results = self.essentials(units)?;
        if let Some(goal) = self.target.goal()? {
            let feed = self.feed()?;
            let found = curve::against_feed(feed, self.mill()?, results.swept).largest(goal);
            results.target = Some(feed.limit(goal.is_met_by(&self.areal()?), found));
        }
        Ok(results)
    }

    /// The results without the search for the fastest feed.
    pub(super) fn essentials(&self, units: UnitSystem) -> Result<MicroMillResults> {
        let mill = self.mill()?;
        let teeth = mill.teeth();
        let mut results = MicroMillResults {
            finish: Floor::new(mill).finish(),
            swept: self.swept()?,
            chip: MillingChip {
                max_thickness_um: teeth
                    .iter()
                    .map(|tooth| tooth.max_thickness_um)
                    .fold(0.0, f64::max),
                feed_um_tooth: mill.feed_per_tooth(),
                teeth,
            },
            cut: self.rates()?,
            deflection: self
                .oscillator()?
                .map(|tool| tool.results(self.cut.spindle_rpm)),
            target: None,
            warnings: Vec::new(),
        };
        results.warnings = warnings(&mill, self.feed()?, &results, units);
        Ok(results)
    }
}

/// `Tooth 2 never cuts`, or `Teeth 2 and 3 never cut`.
fn teeth_that(teeth: &[Tooth], action: ToothAction, verb: &str) -> Option<String> {
    let numbered = (1..).zip(teeth).filter(|(_, tooth)| tooth.action == action);
    let numbers: Vec<String> = numbered
        .map(|(number, _): (u32, _)| number.to_string())
        .collect();
    Some(match numbers.split_last()? {
        (only, []) => format!("Tooth {only} {verb}s"),
        (last, rest) => format!("Teeth {} and {last} {verb}", rest.join(", ")),
    })
}

fn warnings(
    mill: &Mill,
    feed: Feed,
    results: &MicroMillResults,
    units: UnitSystem,
) -> Vec<Warning> {
    let (teeth, mut warnings) = (&results.chip.teeth, Vec::new());
    let min_chip = Unit::Um.show(mill.min_chip, units);
    if let Some(idle) = teeth_that(teeth, ToothAction::Misses, "never cut") {
        let message = format!("{idle}: the run-out is more than the feed makes up.");
        warnings.push(Warning::new(RUNOUT.path, message));
    }
    if let Some(rubbing) = teeth_that(teeth, ToothAction::Ploughs, "only plough") {
        let message = format!(
            "{rubbing}, under the minimum chip of {min_chip}. Feed faster, or true the tool."
        );
        warnings.push(Warning::new(feed.field.path, message));
    }
    if mill.feed * mill.exit().min(FRAC_PI_2).sin() < mill.min_chip {
        let message = format!(
            "A whole revolution meets less than the minimum chip of {min_chip}, so the tool ploughs between chips."
        );
        warnings.push(Warning::new(feed.field.path, message));
    }
    if mill.depth <= mill.min_chip {
        let message = format!(
            "The depth of cut is under the minimum chip of {min_chip}, so the floor is ploughed and not cut."
        );
        warnings.push(Warning::new(DEPTH.path, message));
    } else if results.finish.uncut_fraction > 0.0 {
        warnings.push(results.finish.uncut_warning(feed.field.path, "feed"));
    }
    if results
        .deflection
        .is_some_and(|tool| tool.peak_um > 1.5 * tool.static_um)
    {
        warnings.push(Warning::new(
            SPINDLE.path,
            "The teeth pass near the tool's natural frequency. Change the speed.",
        ));
    }
    warnings
}
