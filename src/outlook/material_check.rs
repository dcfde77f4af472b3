//! Holds a cut against its material: the critical chip, the cracks of roughing, and the tool's wear.

use super::tried_cut::factors_of;
use super::{Doubt, Evidence, Flaw, tooling};
use crate::error::Problem;
use crate::input::Edit;
use crate::material::{Brittleness, TOOL_MATERIAL};
use crate::process::limits::{CRACK_DEPTH, MAX_CHIP};
use crate::process::{Breach, Candidate, Limit, Process};
use crate::text::message;
use crate::units::Unit::{Um, UmAsNm};

/// The critical chip of germanium, in µm. It gives the scale where the material's own is not known.
const USUAL_CRITICAL_UM: f64 = 0.06;
/// A Max chip of this many times the critical one was probably meant in nm.
const WRONG_UNIT: f64 = 100.0;
/// A trial that is this many times rougher than usual, and took too thick a chip, has cracked.
const CRACKED: f64 = 3.0;

/// The thickest chip that the advice allows, in µm, by where it comes from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ChipLimit {
    /// The user gave it.
    Given(f64),
    /// It is the material's critical chip.
    Critical(f64),
    /// A trial met the target with this chip, which is thicker than the material's own figure.
    Tried(f64),
}

impl ChipLimit {
    /// The limit, in µm.
    pub fn um(self) -> f64 {
        match self {
            Self::Given(um) | Self::Critical(um) | Self::Tried(um) => um,
        }
    }

    /// Finds the limit of a cut, if it has one. The user's limit wins, and then the user's trials.
    fn of(process: &dyn Process, evidence: Option<&Evidence>) -> Option<Self> {
        let terms = process.terms();
        let critical = match (
            terms.limits.max_chip_thickness_um,
            terms.materials.brittleness(),
        ) {
            (Some(um), _) => return Some(Self::Given(um)),
            (None, Brittleness::Ductile) => return None,
            (None, Brittleness::Unknown) => None,
            (None, Brittleness::CracksOver(um)) => Some(um),
        };
        let factors = factors_of(process);
        let tried = (evidence.zip(terms.goal).into_iter())
            .flat_map(|(evidence, goal)| evidence.meeting(goal))
            .filter(|trial| tooling::is_among(&factors, &trial.factors))
            .filter_map(|trial| trial.chip_um)
            .reduce(f64::max);
        match tried > critical {
            true => tried.map(Self::Tried),
            false => critical.map(Self::Critical),
        }
    }
}

/// What the materials of the part and the tool say of one cut.
#[derive(Default)]
pub struct MaterialCheck {
    /// The thickest chip that the advice allows, if there is such a limit.
    pub chip_limit: Option<ChipLimit>,
    /// What makes the cut useless, whatever its finish.
    pub flaw: Option<Flaw>,
    /// What may spoil the part, although that is not certain. The worst comes first.
    pub doubts: Vec<Doubt>,
    /// What keeps every feed from being advised, with its explanation.
    pub veto: Option<(Limit, Problem)>,
    /// The edit that adds the last passes which remove the cracks of roughing.
    pub cure: Option<Edit>,
    /// The warnings that explain all of the above.
    pub cautions: Vec<Problem>,
}

impl MaterialCheck {
    /// Checks the present `cut` of a process. `evidence` holds its trials in the same material.
    pub(super) fn of(
        process: &dyn Process,
        cut: &dyn Candidate,
        evidence: Option<&Evidence>,
    ) -> Self {
        let mut check = Self {
            chip_limit: ChipLimit::of(process, evidence),
            ..Self::default()
        };
        // Each of these outranks the ones before it.
        check.roughing(process);
        check.chip(process, cut);
        check.tool(process, evidence);
        check.own_limits(process);
        check.cracked_trials(process, evidence);
        check
    }

    fn roughing(&mut self, process: &dyn Process) {
        // Where cracks are known but the critical chip is not, any roughing is taken to crack.
        let terms = process.terms();
        let is_cracking = terms.materials.brittleness() == Brittleness::Unknown
            && terms.limits.crack_depth_um.is_some();
        let critical = (self.chip_limit.map(ChipLimit::um)).or(is_cracking.then_some(0.0));
        let Some(cracks) = critical.and_then(|um| process.roughing_cracks(um)) else {
            return;
        };
        match (cracks.remain, &cracks.cure) {
            (false, _) => self.doubts.insert(0, Doubt::CrackDepthUnknown),
            (true, Some(_)) => self.flaw = Some(Flaw::CracksRemain),
            (true, None) => {
                self.flaw = Some(Flaw::CracksRemain);
                self.veto = Some((Limit::MaxChip, cracks.warning.clone()));
            }
        }
        self.cure = cracks.cure;
        self.cautions.push(cracks.warning);
    }

    fn chip(&mut self, process: &dyn Process, cut: &dyn Candidate) {
        let (materials, limits) = (process.terms().materials, process.terms().limits);
        let (allowed, source) = match self.chip_limit {
            Some(ChipLimit::Critical(um)) => (um, "its critical chip is"),
            Some(ChipLimit::Tried(um)) => (um, "your trials have met the target only up to"),
            None if materials.brittleness() == Brittleness::Unknown => {
                let message = message!(
                    "The critical chip of {} is not known, and a thicker chip cracks it. Type it as Max chip, with its unit, or add a trial that met the target. For silicon and germanium it is {} to {}.",
                    materials.name(),
                    UmAsNm.given(0.04),
                    UmAsNm.given(USUAL_CRITICAL_UM)
                );
                let question = Problem::new(MAX_CHIP.path, message);
                self.doubts.insert(0, Doubt::CriticalChipUnknown);
                self.veto = Some((Limit::MaxChip, question.clone()));
                return self.cautions.insert(0, question);
            }
            _ => return,
        };
        let chip = cut.thickest_chip(limits.crack_depth_um);
        if Breach::over(Limit::MaxChip, &MAX_CHIP, chip, allowed).is_some() {
            let message = message!(
                "The thickest chip is {}. That may crack {}, since {} {}.",
                UmAsNm.lower_limit(chip),
                materials.name(),
                source,
                UmAsNm.upper_limit(allowed)
            );
            self.doubts.insert(0, Doubt::ChipMayCrack);
            self.cautions
                .insert(0, Problem::new(MAX_CHIP.path, message));
        }
    }

    fn tool(&mut self, process: &dyn Process, evidence: Option<&Evidence>) {
        let terms = process.terms();
        if !terms.materials.ruins_the_tool() {
            return;
        }
        let message = message!(
            "A diamond wears out very quickly in {}, which attacks it chemically. Use carbide or CBN.",
            terms.materials.name()
        );
        let warning = Problem::new(TOOL_MATERIAL.path, message);
        // A shop that nitrides its steel or vibrates its tool does use a diamond, and its trials
        // show that.
        let factors = factors_of(process);
        let is_proven = evidence.zip(terms.goal).is_some_and(|(evidence, goal)| {
            (evidence.meeting(goal)).any(|trial| tooling::is_among(&factors, &trial.factors))
        });
        if is_proven {
            self.doubts.insert(0, Doubt::DiamondWears);
        } else {
            self.flaw = Some(Flaw::RuinsTheTool);
            self.veto = Some((Limit::Material, warning.clone()));
        }
        self.cautions.insert(0, warning);
    }

    /// The user's limits win over the material. So one that was typed in the wrong unit, or for
    /// another material, would switch the check off without a word.
    fn own_limits(&mut self, process: &dyn Process) {
        let (materials, limits) = (process.terms().materials, process.terms().limits);
        let (critical, owner) = match materials.brittleness() {
            Brittleness::Ductile => return,
            Brittleness::Unknown => (USUAL_CRITICAL_UM, "germanium"),
            Brittleness::CracksOver(um) => (um, materials.name()),
        };
        if let Some(um) = limits.max_chip_thickness_um {
            let is_a_slip = um >= WRONG_UNIT * critical;
            let message = message!(
                "Your Max chip of {} is over the critical chip of {}, which is {}. {}",
                Um.given(um),
                owner,
                UmAsNm.given(critical),
                match is_a_slip {
                    true => "Check its unit.",
                    false => "Your value is used.",
                }
            );
            if is_a_slip || (um > critical && materials.brittleness() != Brittleness::Unknown) {
                self.cautions.push(Problem {
                    is_minor: !is_a_slip,
                    ..Problem::new(MAX_CHIP.path, message)
                });
            }
        }
        if let Some(um) = limits.crack_depth_um.filter(|&um| um < critical) {
            let message = message!(
                "Your crack depth of {} is less than a critical chip, and real cracks go far deeper. Check its unit.",
                Um.given(um)
            );
            self.cautions.push(Problem::new(CRACK_DEPTH.path, message));
        }
    }

    /// The fit knows nothing of cracks, so it takes a cracked trial to speak for a fine feed too.
    fn cracked_trials(&mut self, process: &dyn Process, evidence: Option<&Evidence>) {
        let (Some(limit), Some(evidence)) = (self.chip_limit, evidence) else {
            return;
        };
        let best = process.terms().materials.best_sa_nm().unwrap_or(f64::MAX);
        let cracked = evidence.trials.iter().find_map(|trial| {
            let chip = trial.chip_um.filter(|&um| um > limit.um())?;
            (trial.sa_nm() > CRACKED * trial.ideal.sa_nm.hypot(best)).then_some((trial.place, chip))
        });
        self.cautions.extend(cracked.map(|(place, chip)| {
            let message = message!(
                "Trial {} probably cracked, since its chip was {} and the limit is {}. It makes a fine feed look rough too. Remove it to get advice for a chip under the limit.",
                (place + 1).to_string(),
                UmAsNm.lower_limit(chip),
                UmAsNm.upper_limit(limit.um())
            );
            Problem::new(format!("trials[{place}]"), message)
        }));
    }
}
