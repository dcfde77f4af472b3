//! Whether a cut will reach its target, and why. The verdict and its sentence both come from here.

use crate::process::{Candidate, IdealFinish, Requirements, Verdict};

/// The reason for a verdict. Where several hold, it is the first of these.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Judgement {
    /// The cut cannot give the part, whatever its finish.
    Unsound(Flaw),
    /// The target is in Sz, and twice the least Sa that the trials expect is already over it.
    SaTooHighForSz,
    /// The whole range that the trials expect is over the target.
    RangeOverTarget,
    /// Nothing has been measured, and even the ideal surface is too rough.
    IdealTooRough,
    /// The expected Sz is inside the target, but twice the expected Sa may not be.
    SaMayBeTooHighForSz,
    /// Something that is not known for sure may spoil the part.
    InDoubt(Doubt),
    /// Nothing has been measured, and the marks with the material's own roughness are too rough.
    MaterialTooRough,
    /// Nothing has been measured, and the ideal finish meets the target in some fields only.
    DependsOnMarks,
    /// No trial was cut with this tool, wear or strategy.
    ToolNotTried,
    /// The settings lie outside those of the trials.
    OutsideTrials,
    /// The range that the trials expect crosses the target.
    RangeCrossesTarget,
    /// The cut meets the target only while its marks fall exactly as they were worked out.
    RestsOnExactMarks,
    /// The whole range that the trials expect is inside the target.
    RangeInsideTarget,
    /// Nothing has been measured, and the ideal surface meets the target.
    IdealMeetsTarget,
}

/// What keeps a cut from giving the part, whatever its finish.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Flaw {
    /// The chip is thinner than the least that this edge can cut.
    NoChip,
    /// The cut breaks a limit of the material, the tool or the machine.
    BreaksLimit,
    /// Patches of the surface are never cut.
    NotFullyCut,
    /// The cracks of roughing go deeper than the later passes cut.
    CracksRemain,
    /// The part's material quickly ruins a diamond.
    RuinsTheTool,
}

/// What may spoil a part, although that is not certain.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Doubt {
    /// The chip is thicker than a brittle material is known to bear.
    ChipMayCrack,
    /// The material is brittle, and its critical chip is not known.
    CriticalChipUnknown,
    /// Roughing may crack the part, and the depth of the cracks is not known.
    CrackDepthUnknown,
    /// Trials met the target, but the material wears a diamond quickly.
    DiamondWears,
    /// A trial is far smoother than its marks allow, so none of them can be relied on.
    TrialTooSmooth,
    /// Every trial is a trace that missed the deepest marks, or may have.
    TracesMissTheMarks,
}

/// What is known of a cut besides its finish.
#[derive(Debug, Clone, Copy)]
pub struct Circumstances {
    /// The worst thing that is wrong with the cut itself.
    pub flaw: Option<Flaw>,
    /// The worst thing that may spoil the part.
    pub doubt: Option<Doubt>,
    /// Whether the trials used a tool like this one. It is false if they were all cut with another
    /// kind of tool, or in another strategy.
    pub is_tool_tried: bool,
}

impl Judgement {
    /// Judges a cut, whose ideal finish is `ideal`.
    pub fn of(
        requirements: &Requirements,
        cut: &dyn Candidate,
        ideal: &IdealFinish,
        circumstances: Circumstances,
    ) -> Self {
        if let Some(flaw) = circumstances.flaw {
            return Self::Unsound(flaw);
        }
        let (target, is_measured) = (requirements.goal.nm, requirements.forecast.is_some());
        let conditions = &cut.conditions();
        let finish = requirements.estimate(conditions, ideal);
        let (low, high) = finish.range;
        let (low_by_sa, high_by_sa) = requirements.least_by_sa(conditions, ideal);
        let is_over = |nm: f64| nm.hypot(requirements.material_floor.unwrap_or(0.0)) > target;
        let rests_on_exact_marks = || {
            (cut.finish_if_the_marks_slip())
                .is_some_and(|off| is_over(requirements.estimate(conditions, &off).range.1))
        };
        match (is_measured, circumstances.doubt) {
            _ if low_by_sa > target => Self::SaTooHighForSz,
            (true, _) if low > target => Self::RangeOverTarget,
            (false, _) if low > target => Self::IdealTooRough,
            _ if high_by_sa > target && high <= target => Self::SaMayBeTooHighForSz,
            (_, Some(doubt)) => Self::InDoubt(doubt),
            (false, _) if requirements.material_floor.is_some() && is_over(finish.nm) => {
                Self::MaterialTooRough
            }
            (false, _) if is_over(high) => Self::DependsOnMarks,
            (true, _) if !circumstances.is_tool_tried => Self::ToolNotTried,
            (true, _) if finish.extrapolated => Self::OutsideTrials,
            (true, _) if high > target => Self::RangeCrossesTarget,
            _ if rests_on_exact_marks() => Self::RestsOnExactMarks,
            (false, _) => Self::IdealMeetsTarget,
            (true, _) => Self::RangeInsideTarget,
        }
    }

    /// The verdict that follows from this reason.
    pub fn verdict(self) -> Verdict {
        match self {
            Self::Unsound(_)
            | Self::SaTooHighForSz
            | Self::RangeOverTarget
            | Self::IdealTooRough => Verdict::Misses,
            Self::SaMayBeTooHighForSz
            | Self::InDoubt(_)
            | Self::MaterialTooRough
            | Self::RestsOnExactMarks
            | Self::DependsOnMarks
            | Self::ToolNotTried
            | Self::OutsideTrials
            | Self::RangeCrossesTarget => Verdict::MayMiss,
            Self::RangeInsideTarget => Verdict::Meets,
            Self::IdealMeetsTarget => Verdict::IdealOnly,
        }
    }
}
