//! Whether a cut will reach its target, and why. The verdict and its sentence both come from here.

use crate::process::{Conditions, IdealFinish, Requirements, Verdict};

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
    /// A trial is far smoother than its marks allow, so none of them can be relied on.
    TrialInDoubt,
    /// Nothing has been measured, and the ideal finish meets the target in some fields only.
    DependsOnMarks,
    /// No trial was cut with this tool, wear or strategy.
    ToolNotTried,
    /// The settings lie outside those of the trials.
    OutsideTrials,
    /// The range that the trials expect crosses the target.
    RangeCrossesTarget,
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
}

/// What is known of a cut besides its finish.
#[derive(Debug, Clone, Copy)]
pub struct Circumstances {
    /// The worst thing that is wrong with the cut itself.
    pub flaw: Option<Flaw>,
    /// Whether a trial is too smooth to believe.
    pub is_in_doubt: bool,
    /// Whether the trials used a tool like this one. It is false if they were all cut with another
    /// kind of tool, or in another strategy.
    pub is_tool_tried: bool,
}

impl Judgement {
    /// Judges a cut with these conditions and this ideal finish.
    pub fn of(
        requirements: &Requirements,
        conditions: &Conditions,
        ideal: &IdealFinish,
        circumstances: Circumstances,
    ) -> Self {
        if let Some(flaw) = circumstances.flaw {
            return Self::Unsound(flaw);
        }
        let (target, is_measured) = (requirements.goal.nm, requirements.forecast.is_some());
        let finish = requirements.estimate(conditions, ideal);
        let (low, high) = finish.range;
        let (low_by_sa, high_by_sa) = requirements.least_by_sa(conditions, ideal);
        match is_measured {
            _ if low_by_sa > target => Self::SaTooHighForSz,
            true if low > target => Self::RangeOverTarget,
            false if low > target => Self::IdealTooRough,
            _ if high_by_sa > target && high <= target => Self::SaMayBeTooHighForSz,
            _ if circumstances.is_in_doubt => Self::TrialInDoubt,
            false if high > target => Self::DependsOnMarks,
            false => Self::IdealMeetsTarget,
            true if !circumstances.is_tool_tried => Self::ToolNotTried,
            true if finish.extrapolated => Self::OutsideTrials,
            true if high > target => Self::RangeCrossesTarget,
            true => Self::RangeInsideTarget,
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
            | Self::TrialInDoubt
            | Self::DependsOnMarks
            | Self::ToolNotTried
            | Self::OutsideTrials
            | Self::RangeCrossesTarget => Verdict::MayMiss,
            Self::RangeInsideTarget => Verdict::Meets,
            Self::IdealMeetsTarget => Verdict::IdealOnly,
        }
    }
}
