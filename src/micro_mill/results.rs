//! What `calculate` gives for a micro-milling cut.

use super::fields::{AXIAL_RUNOUT, CORNER, RUNOUT, WIDTH};
use super::prepared::PreparedMicroMill;
use super::teeth::Mill;
use super::{Deflection, Swept, Tooth, ToothAction, sweeps};
use crate::error::{Problem, Result, Warning};
use crate::input::is_default;
use crate::process::cutting::{DEPTH, Feed, FeedLimit, Rates, SPINDLE};
use crate::process::{Outlook, Process};
use crate::surface::Finish;
use crate::text::{listed, message};
use crate::units::{Unit, significant};
use serde::Serialize;
use tsify::Tsify;

/// A cut this many diameters deep gets a warning.
const DEEP_SLOT: f64 = 2.0;

/// Everything that is calculated for a micro-milling cut.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct MicroMillResults {
    /// The finish of the floor.
    pub finish: Finish,
    /// The heights of Shi's swept model. Without forces they are all zero, and absent from JSON.
    /// See [`Self::shis_stack`].
    #[serde(default, skip_serializing_if = "is_default")]
    pub swept: Swept,
    /// The chip, and what each tooth does.
    pub chip: MillingChip,
    /// The spindle speed, the feed, and the cutting speed at the effective diameter.
    pub cut: Rates,
    /// The tool's diameter at the top of the cut, in mm. It is present when the corner has a radius
    /// of its own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub effective_diameter_mm: Option<f64>,
    /// How far the tool bends. It is present when the case has modal parameters and forces.
    #[serde(default, skip_serializing_if = "is_default")]
    pub deflection: Option<Deflection>,
    /// The fastest feed whose ideal floor meets the target. It is present when the case has a
    /// target.
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Option<FeedLimit>,
    /// The finish to expect, the verdict and the advice.
    #[serde(flatten)]
    pub outlook: Outlook,
    /// What the user should know about this cut before running it.
    pub warnings: Vec<Warning>,
    /// The same warnings, before their numbers are written in a system of units.
    #[serde(skip)]
    pub(crate) cautions: Vec<Problem>,
}

/// The chip of a milling cut, and how the teeth share it.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct MillingChip {
    /// The greatest thickness that any tooth meets, in µm.
    pub max_thickness_um: f64,
    /// The thickness under which a tooth ploughs, in µm.
    pub min_thickness_um: f64,
    /// The feed per revolution divided by the number of teeth, in µm.
    pub feed_um_tooth: f64,
    /// What each tooth does, with one entry for each flute. The first tooth stands out furthest.
    pub teeth: Vec<Tooth>,
}

impl MicroMillResults {
    /// The heights of Shi's swept model, if the case has the forces that the model needs.
    pub fn shis_stack(&self) -> Option<&Swept> {
        (!is_default(&self.swept)).then_some(&self.swept)
    }
}

impl MillingChip {
    /// How many teeth make a chip.
    pub(crate) fn cutting(&self) -> usize {
        self.teeth
            .iter()
            .filter(|tooth| tooth.action == ToothAction::Cuts)
            .count()
    }
}

impl PreparedMicroMill {
    /// Works out the results of the cut itself, with the fastest feed if there is a target. The
    /// outlook is left empty.
    pub(crate) fn calculate(&self) -> Result<MicroMillResults> {
        let mut results = self.essentials();
        if let Some(goal) = self.terms.goal {
            let feed = self.feed;
            let found = sweeps::against(self, None).largest(goal);
            results.target = Some(feed.limit(goal.is_met_by(&self.areal()), found));
        }
        Ok(results)
    }

    /// The results without the search for the fastest feed.
    pub(crate) fn essentials(&self) -> MicroMillResults {
        let mill = self.mill;
        let teeth = mill.teeth();
        let mut results = MicroMillResults {
            finish: self.finish(),
            swept: self.swept().unwrap_or_default(),
            chip: MillingChip {
                max_thickness_um: teeth
                    .iter()
                    .map(|tooth| tooth.max_thickness_um)
                    .fold(0.0, f64::max),
                min_thickness_um: mill.min_chip,
                feed_um_tooth: mill.feed_per_tooth(),
                teeth,
            },
            cut: self.rates,
            effective_diameter_mm: mill.is_rounded().then(|| 2e-3 * mill.rim()),
            deflection: self
                .oscillator
                .as_ref()
                .map(|tool| tool.results(self.given.cut.spindle_rpm)),
            target: None,
            outlook: Outlook::default(),
            warnings: Vec::new(),
            cautions: Vec::new(),
        };
        results.cautions = warnings(&mill, self.feed, &results);
        results
            .cautions
            .extend(self.given.tool.doubtful_tip(mill.edge));
        results
    }
}

/// Starts a sentence about the teeth with this action, such as `Tooth 2 never cuts` or
/// `Teeth 2 and 3 never cut`.
fn teeth_that(teeth: &[Tooth], action: ToothAction, verb: &str) -> Option<String> {
    let numbered = (1..).zip(teeth).filter(|(_, tooth)| tooth.action == action);
    let numbers: Vec<String> = numbered
        .map(|(number, _): (u32, _)| number.to_string())
        .collect();
    match numbers.as_slice() {
        [] => None,
        [only] => Some(format!("Tooth {only} {verb}s")),
        several => Some(format!("Teeth {} {verb}", listed(several))),
    }
}

fn warnings(mill: &Mill, feed: Feed, results: &MicroMillResults) -> Vec<Problem> {
    let (teeth, mut warnings) = (&results.chip.teeth, Vec::new());
    let min_chip = Unit::Um.about(mill.min_chip);
    if let Some(idle) = teeth_that(teeth, ToothAction::Misses, "never cut") {
        let message = format!("{idle}, because the run-out is too large for this feed.");
        warnings.push(Problem::new(RUNOUT.path, message).minor());
    }
    if mill.flutes > 1 && 1e3 * mill.axial_runout > results.finish.sz_nm {
        let message = "The axial run-out lifts the highest tooth clear of the floor, so more of it changes little here. The lowest tooth takes the wear.";
        warnings.push(Problem::new(AXIAL_RUNOUT.path, message).minor());
    }
    if let Some(rubbing) = teeth_that(teeth, ToothAction::Ploughs, "only plough") {
        let message = message!(
            "{}, because the chip is thinner than the minimum of {}. Feed faster, or reduce the run-out.",
            rubbing,
            min_chip.clone()
        );
        warnings.push(Problem::new(feed.field.path, message));
    }
    if mill.met_in_a_revolution() < mill.min_chip {
        let message = message!(
            "One whole revolution feeds less than the minimum chip of {}, so the tool ploughs between one chip and the next.",
            min_chip.clone()
        );
        warnings.push(Problem::new(feed.field.path, message));
    }
    if mill.depth <= mill.min_chip {
        let message = message!(
            "The depth of cut is under the minimum chip of {}, so the floor is ploughed and not cut.",
            min_chip.clone()
        );
        warnings.push(Problem::new(DEPTH.path, message));
    } else if results.finish.uncut_fraction > 0.0 {
        warnings.push(match mill.ridge() > mill.feed {
            true => results.finish.uncut_warning(WIDTH.path, "width of cut"),
            false => results.finish.uncut_warning(feed.field.path, "feed"),
        });
    }
    if mill.is_ball() {
        let message = "The ball's centre has no cutting speed, so it rubs along the middle of each pass. Tilt the tool or the part if you can.";
        warnings.push(Problem::new(CORNER.path, message).minor());
    } else if mill.ridge() > 0.0 {
        let message = message!(
            "The width of cut is more than the flat of the end ({}), so the corners leave ridges.",
            Unit::Um.about(2.0 * mill.flat())
        );
        warnings.push(Problem::new(WIDTH.path, message).minor());
    }
    if mill.depth >= DEEP_SLOT * 2.0 * mill.radius {
        let message = format!(
            "The cut is {} times as deep as the tool is wide. A micro-mill will bend or snap: take it in several passes.",
            significant(mill.depth / (2.0 * mill.radius), 2)
        );
        warnings.push(Problem::new(DEPTH.path, message));
    }
    if results
        .deflection
        .is_some_and(|tool| tool.peak_um > 1.5 * tool.static_um)
    {
        warnings.push(Problem::new(
            SPINDLE.path,
            "The teeth strike at nearly the tool's natural frequency, so it will vibrate. Change the spindle speed.",
        ));
    }
    warnings
}
