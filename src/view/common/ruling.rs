//! The sentence that says whether a cut will do, and why.

use super::Ruling;
use crate::outlook::{Assessment, Doubt, Flaw, Judgement};
use crate::process::{Limit, Verdict};
use crate::units::{Unit, UnitSystem};

/// Marks that take more than this share of the target leave no room for the machine or the material.
const NEARLY_ALL: f64 = 0.9;
/// A usual finish of this many times the target leaves little hope.
const FAR_OVER: f64 = 1.25;

/// A broken limit has a warning of its own, which gives the numbers.
fn flawed(flaw: Flaw, assessment: &Assessment) -> Ruling {
    let is_misfit = (assessment.broken.iter()).any(|breach| breach.limit == Limit::Tool);
    let reason = match flaw {
        Flaw::NoChip => "The chip is too thin for this edge, so the tool rubs.",
        Flaw::BreaksLimit if is_misfit => "The tool does not fit the part.",
        Flaw::BreaksLimit => "It breaks a limit.",
        Flaw::NotFullyCut => "It leaves patches of the surface uncut.",
        Flaw::CracksRemain => "Cracks from roughing would stay in the part.",
        Flaw::RuinsTheTool => "This material would ruin the diamond.",
    };
    Ruling {
        verdict: Some(Verdict::Misses),
        title: "Do not use this cut.".into(),
        reason: reason.into(),
    }
}

/// A doubt has a warning of its own too.
fn doubted(doubt: Doubt) -> &'static str {
    match doubt {
        Doubt::ChipMayCrack => "The chip is thick enough to crack this material.",
        Doubt::CriticalChipUnknown => "This material is brittle, and may crack.",
        Doubt::CrackDepthUnknown => "Roughing may leave cracks in the part.",
        Doubt::DiamondWears => "The diamond may wear out before the part is done.",
        Doubt::TrialTooSmooth => "One trial is too smooth to believe, so this finish is a guess.",
        Doubt::TracesMissTheMarks => {
            "Your traces may have missed the deepest marks, so this finish is a guess."
        }
    }
}

/// Says that a cut of V grooves is not judged. Its grooves are the product, and no roughness.
pub fn of_grooves() -> Ruling {
    Ruling {
        verdict: None,
        title: "This cut makes V grooves.".into(),
        reason: "Check their depth and pitch against your drawing.".into(),
    }
}

/// Puts the verdict and its reason into words. A `proviso` is a clause, such as "if the machine
/// holds the shift", without which the ideal finish would promise too much.
pub fn of(assessment: &Assessment, proviso: Option<&str>, units: UnitSystem) -> Ruling {
    let Some((judgement, goal)) = assessment.judgement.zip(assessment.goal()) else {
        let unjudged = Ruling {
            verdict: None,
            title: "No finish is set.".into(),
            reason: "Type the finish that you want, to see whether this cut gives it.".into(),
        };
        return (assessment.flaw()).map_or(unjudged, |flaw| flawed(flaw, assessment));
    };
    let count = (assessment.evidence.as_ref()).map_or(0, |evidence| evidence.trials.len());
    let trials = match count {
        1 => "your 1 trial".into(),
        _ => format!("your {count} trials"),
    };
    let is_close = assessment.likely_nm() > NEARLY_ALL * goal.nm;
    let is_expected_to_miss = match assessment.expected(goal.parameter) {
        Some(expected) => expected.nm > goal.nm,
        // The material's own figure is only a rough one.
        None => assessment.usual(goal.parameter) > Some(FAR_OVER * goal.nm),
    };
    let reason = match judgement {
        Judgement::Unsound(flaw) => return flawed(flaw, assessment),
        Judgement::SaTooHighForSz => "The Sa that you measured is too high for this Sz.".into(),
        Judgement::RangeOverTarget => {
            format!("Based on {trials}, at least nine parts in ten will be rougher.")
        }
        Judgement::IdealTooRough => "The tool marks alone are rougher than that.".into(),
        Judgement::SaMayBeTooHighForSz => {
            "The Sa that you measured may be too high for this Sz.".into()
        }
        Judgement::InDoubt(doubt) => doubted(doubt).into(),
        Judgement::MaterialTooRough => {
            "The material adds its own roughness to the tool marks.".into()
        }
        Judgement::RestsOnExactMarks => {
            "It meets only if the marks fall exactly as drawn, and no machine holds that.".into()
        }
        Judgement::DependsOnMarks => format!(
            "The result depends on how the marks fall in the instrument's {} field.",
            Unit::Um.show(assessment.field_um, units)
        ),
        Judgement::ToolNotTried => {
            "No trial used this tool, wear or strategy, so this finish is a guess.".into()
        }
        Judgement::OutsideTrials => {
            format!("This cut is too far from {trials}, so this finish is a guess.")
        }
        Judgement::RangeCrossesTarget if is_expected_to_miss => {
            format!("Based on {trials}, most parts will be rougher.")
        }
        Judgement::RangeCrossesTarget => {
            format!("Based on {trials}, more than one part in ten may be rougher.")
        }
        Judgement::RangeInsideTarget => {
            format!("Based on {trials}, at least nine parts in ten will pass.")
        }
        Judgement::IdealMeetsTarget => {
            let unmeasured = match count {
                0 => "Nothing is measured yet.".into(),
                _ => format!("No {} is measured yet.", goal.parameter.name()),
            };
            match is_close {
                true if assessment.usual(goal.parameter).is_some() => {
                    format!("The marks and the material use nearly all of it. {unmeasured}")
                }
                true => format!(
                    "The tool marks use nearly all of it, and a real part is rougher. {unmeasured}"
                ),
                false => unmeasured,
            }
        }
    };
    let verdict = judgement.verdict();
    let (verb, proviso) = match verdict {
        Verdict::Meets => ("Meets", None),
        Verdict::MayMiss if is_expected_to_miss => ("Will probably miss", None),
        Verdict::MayMiss => ("May miss", None),
        Verdict::Misses => ("Misses", None),
        Verdict::IdealOnly if is_close => ("Only just meets", proviso),
        Verdict::IdealOnly => ("Should meet", proviso),
    };
    let target = Unit::Nm.given(goal.nm).render(units);
    let (title, reason) = match proviso {
        Some(proviso) => (format!("{verb} {target}"), format!("{proviso}. {reason}")),
        None => (format!("{verb} {target}."), reason),
    };
    Ruling {
        verdict: Some(verdict),
        title,
        reason,
    }
}
