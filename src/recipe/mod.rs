//! A whole starting cut, from a material, a part and a target.
//!
//! Rules of thumb choose the tool, the spindle speed and the depth. The feed, the step and the
//! roughing then come from the same searches as the advice. At the end the cut is judged, and its
//! program is dry-run, as any other is.

mod feeds;
mod roughing;
mod speeds;
mod tool;
mod worksheet;

pub use tool::ToolChoice;
pub use worksheet::Step;

use crate::case::{Case, PreparedCase};
use crate::dry_run::OwnProgram;
use crate::error::{Error, Problem, Result, Warning, require};
use crate::input::{Edit, is_default};
use crate::material::{Brittleness, MATERIAL};
use crate::nc::NcOptions;
use crate::outlook::{Assessment, TriedCut};
use crate::part::fields::BLANK;
use crate::process::cutting::{DEPTH, SPINDLE};
use crate::process::limits::{CRACK_DEPTH, MAX_BLOCKS, MAX_CHIP, MAX_SPINDLE, MAX_Z_ACCELERATION};
use crate::process::{TARGET_SA, Verdict};
use crate::text::message;
use crate::units::Unit::Nm;
use serde::Serialize;
use serde_json::Value;
use tsify::Tsify;
use worksheet::Worksheet;

/// A whole starting cut, or the reason why there is none.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Recipe {
    /// The changes that give the case the cut, each with its reason. There are none if no cut will
    /// do.
    pub edits: Vec<Setting>,
    /// What the cut takes from the case as it is, such as the user's own tool.
    pub kept: Vec<Setting>,
    /// The verdict on the cut, which is never `misses`. It is absent if no cut will do.
    #[serde(default, skip_serializing_if = "is_default")]
    pub verdict: Option<Verdict>,
    /// Why no cut will do. It is absent when there is one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub reason: Option<String>,
    /// What the user should know before running the cut.
    pub warnings: Vec<Warning>,
}

/// One key of a case, with the value that a recipe gives it and the reason.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Setting {
    /// The key and its value.
    #[serde(flatten)]
    pub edit: Edit,
    /// Why the key has that value, in words for the user.
    pub reason: String,
}

/// A cut that has passed its verdict and its dry run.
pub struct FoundCut {
    /// The case with the cut in it.
    pub case: PreparedCase,
    /// What was set or kept, in the order in which it was chosen.
    pub steps: Vec<Step>,
    /// The verdict on the cut.
    pub verdict: Option<Verdict>,
    /// Whether the case has a program, which was then dry-run.
    pub is_dry_run: bool,
    /// What the user should know before running the cut.
    pub cautions: Vec<Problem>,
}

/// The outcome of the search for a starting cut, before it is put into words.
pub struct StartingCut {
    /// The cut, or why there is none.
    pub outcome: Result<FoundCut>,
    /// The paths of the inputs that only the user can give, and that would change the cut.
    pub asks_for: Vec<&'static str>,
}

impl StartingCut {
    /// Searches for a starting cut. It fails only for a document with a wrong key, or without a
    /// material or a target. `progress` is told the share of the dry run that is done.
    pub fn of(document: &Value, tool: ToolChoice, progress: &mut dyn FnMut(f64)) -> Result<Self> {
        let mut sheet = Worksheet::new(document, Case::schema_of(document)?)?;
        if tool == ToolChoice::Choose {
            tool::put_away(&mut sheet);
        }
        let start = sheet.prepared()?;
        let terms = start.process().terms();
        require!(
            terms.materials.part.is_some(),
            MATERIAL.path,
            "A starting cut needs the material. Choose it first."
        );
        require!(
            terms.goal.is_some(),
            TARGET_SA.path,
            "A starting cut needs the finish that you want. Type it first."
        );
        let is_brittle = terms.materials.brittleness() != Brittleness::Ductile
            || terms.limits.max_chip_thickness_um.is_some();
        let is_servo = start
            .turning()
            .is_ok_and(|cut| cut.part.as_ref().is_some_and(|part| part.is_servo));
        let asks_for = [
            (BLANK, start.is_curved()),
            (MAX_SPINDLE, true),
            (MAX_Z_ACCELERATION, is_servo),
            (MAX_BLOCKS, is_servo),
            (MAX_CHIP, is_brittle),
            (CRACK_DEPTH, is_brittle),
        ];
        let asks_for = (asks_for.into_iter())
            .filter(|(field, matters)| *matters && sheet.takes(field))
            .map(|(field, _)| field.path);
        Ok(Self {
            asks_for: asks_for.collect(),
            outcome: search(sheet, &start).and_then(|sheet| checked(sheet, progress)),
        })
    }

    /// The cut as the API gives it, in metric units.
    pub(crate) fn summary(self) -> Recipe {
        let in_words = |message| Error::from(Problem::new("", message)).message;
        let mut recipe = Recipe {
            edits: Vec::new(),
            kept: Vec::new(),
            verdict: None,
            reason: None,
            warnings: Vec::new(),
        };
        match self.outcome {
            Err(cause) => recipe.reason = Some(in_words(cause.message)),
            Ok(found) => {
                recipe.verdict = found.verdict;
                recipe.warnings = found.cautions.iter().map(Warning::from).collect();
                for Step {
                    edit,
                    reason,
                    is_kept,
                    ..
                } in found.steps
                {
                    let list = if is_kept {
                        &mut recipe.kept
                    } else {
                        &mut recipe.edits
                    };
                    list.push(Setting {
                        edit,
                        reason: in_words(reason),
                    });
                }
            }
        }
        recipe
    }
}

/// The trial to start from, which is the fastest that met the target, or else the smoothest.
fn best_trial(assessment: &Assessment) -> Option<&TriedCut> {
    let evidence = assessment.evidence.as_ref()?;
    let speed = |trial: &&TriedCut| {
        trial.conditions.feed_mm_min() * trial.conditions.step_um.unwrap_or(1.0)
    };
    let fastest =
        (evidence.meeting(assessment.goal()?)).max_by(|a, b| speed(a).total_cmp(&speed(b)));
    fastest.or((evidence.trials.iter()).min_by(|a, b| a.sa_nm().total_cmp(&b.sa_nm())))
}

/// Chooses every setting. The first spindle speed and depth at which some feed will do is taken.
fn search(mut sheet: Worksheet, start: &PreparedCase) -> Result<Worksheet> {
    let at_the_start = Assessment::of(start)?;
    let trial = best_trial(&at_the_start);
    let is_chosen = tool::choose(&mut sheet, start, trial)?;
    let with_tool = sheet.prepared()?;
    let assessment = Assessment::of(&with_tool)?;
    if let Some(veto) = assessment
        .veto()
        .filter(|veto| !veto.field.starts_with("roughing"))
    {
        return Err(veto.clone());
    }
    // No other tool beats a diamond, so its best finish bounds theirs too.
    let best_sa = (assessment.materials.part).and_then(|part| part.rules().best_sa_nm);
    if let Some((goal, sa)) =
        (assessment.goal()).zip(best_sa.filter(|_| assessment.evidence.is_none()))
    {
        let floor = sa * goal.parameter.times_sa();
        require!(
            floor <= goal.nm,
            goal.given_in.path,
            message!(
                "A diamond usually leaves no better than {} {} on {}, so no cut can promise {}. Loosen the target, choose another material, or add a trial that did better.",
                Nm.about(floor),
                goal.parameter.name(),
                assessment.materials.name(),
                Nm.given(goal.nm)
            )
        );
    }
    let depths = speeds::depths(&with_tool, &assessment, trial);
    let spindles = speeds::spindles(&sheet, &with_tool, trial);
    let mut first_fault = None;
    let tries =
        (spindles.iter()).flat_map(|spindle| depths.iter().map(move |depth| (spindle, depth)));
    for ((rpm, why), (depth, reason)) in tries {
        let (mut sheet, depth, reason) = (sheet.clone(), *depth, reason.clone());
        sheet.set(&SPINDLE, *rpm, why.clone());
        sheet.set(&DEPTH, depth, reason);
        let outcome = roughing::choose(&mut sheet)
            .and_then(|()| feeds::choose(&mut sheet, trial))
            .and_then(|()| {
                if is_chosen {
                    tool::widen_arc(&mut sheet)
                } else {
                    Ok(())
                }
            });
        match outcome {
            Ok(()) => return Ok(sheet),
            Err(fault) => first_fault = first_fault.or(Some(fault)),
        }
    }
    Err(first_fault.unwrap_or_else(|| Problem::new("cut", "No depth of cut suits this tool.")))
}

/// Judges the cut and dry-runs its program, and refuses it if either fails.
fn checked(sheet: Worksheet, progress: &mut dyn FnMut(f64)) -> Result<FoundCut> {
    let (case, steps) = sheet.finished()?;
    let assessment = Assessment::of(&case)?;
    let mut cautions = assessment.cautions();
    if assessment.verdict() == Some(Verdict::Misses) {
        let misses = || {
            Problem::new(
                "target",
                "The best cut that was found still misses the target.",
            )
        };
        return Err(cautions
            .into_iter()
            .find(|one| !one.is_minor)
            .unwrap_or_else(misses));
    }
    cautions.extend(assessment.line_caution_of(case.process()));
    if assessment.evidence.is_none() && assessment.usual(assessment.parameter).is_none() {
        let message = "No usual finish is known for this tool in this material, so a real part may be far rougher than its marks. Cut a trial first.";
        cautions.push(Problem::new(MATERIAL.path, message));
    }
    let is_dry_run = match &case.given {
        Case::FlyCut(case) => case.path.is_some(),
        Case::Turning(case) => case.part.is_some(),
        Case::FaceCut(_) => true,
        Case::MicroMill(_) => false,
    };
    if is_dry_run {
        let program = OwnProgram::of(&case, &NcOptions::default(), progress)?;
        program.cleared()?;
        cautions.extend(
            program
                .run
                .findings
                .iter()
                .map(|finding| finding.problem.clone()),
        );
    }
    Ok(FoundCut {
        verdict: assessment.verdict(),
        case,
        steps,
        is_dry_run,
        cautions,
    })
}
