//! A limit that a cut breaks, and the sentence that says so.

use crate::input::Field;
use crate::text::{Message, message};
use serde::Serialize;
use tsify::Tsify;

/// What keeps a cut from being faster, or from being made at all.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Limit {
    /// A faster cut would miss the target finish.
    Finish,
    /// Patches of the surface would stay uncut.
    Gaps,
    /// Nothing faster has been measured.
    Trials,
    /// The chip would be thicker than the limit allows.
    MaxChip,
    /// The chip would be thinner than the edge or the limit needs.
    MinChip,
    /// The most loaded tooth of an end mill would take more feed than it can bear.
    FeedPerTooth,
    /// The feed rate would be over the machine's highest.
    MaxFeed,
    /// No highest feed rate is given, and the tool path's rapid rate stands for it.
    Rapid,
    /// The feed rate would be under the machine's lowest.
    MinFeed,
    /// The step would be wider than the limit allows.
    MaxStep,
    /// The step would be finer than the limit allows.
    MinStep,
    /// The spindle speed is over the machine's highest.
    Spindle,
    /// The servo's stroke would be longer than the machine allows.
    Stroke,
    /// The servo would move Z faster than the machine allows.
    ZSpeed,
    /// The servo would accelerate Z harder than the machine allows.
    ZAcceleration,
    /// The servo would need more blocks a second than the control can run.
    Blocks,
    /// The tool cannot cut the part's shape.
    Tool,
    /// The head's tilt leaves a face cut too hollow, or its sides uncut.
    Hollow,
    /// The cut is at the end of the range that the models accept.
    Range,
    /// The material sets the finish, or it would ruin the tool.
    Material,
}

impl Limit {
    /// Completes the sentence "A faster feed would …".
    pub(crate) fn consequence(self) -> &'static str {
        match self {
            Self::Finish => "miss the target",
            Self::Gaps => "leave patches uncut",
            Self::Trials => "go beyond your trials",
            Self::MaxChip => "make the chip too thick",
            Self::FeedPerTooth => "overload a tooth",
            Self::MaxFeed => "pass the machine's top feed rate",
            Self::Rapid => "pass the rapid rate",
            Self::MaxStep => "pass your limit on the step",
            Self::Material => "add to the roughness that the material leaves",
            Self::Range => "be outside what Cusplab can calculate",
            Self::MinChip
            | Self::MinFeed
            | Self::MinStep
            | Self::Spindle
            | Self::Stroke
            | Self::ZSpeed
            | Self::ZAcceleration
            | Self::Blocks
            | Self::Tool
            | Self::Hollow => "break a limit",
        }
    }
}

/// A limit that a cut breaks. The values are in the unit of `field`.
#[derive(Debug, Clone, Copy)]
pub struct Breach {
    /// Which limit is broken.
    pub limit: Limit,
    /// The input that a message about the breach points to.
    pub field: &'static Field,
    /// The value that the cut has.
    pub found: f64,
    /// The value at the limit, which may be the most or the least that is allowed.
    pub allowed: f64,
}

impl Breach {
    /// A breach if `found` is over `allowed`. An excess as small as a rounding error does not
    /// count.
    pub(crate) fn over(
        limit: Limit,
        field: &'static Field,
        found: f64,
        allowed: f64,
    ) -> Option<Self> {
        (found > allowed * (1.0 + 1e-9)).then_some(Self {
            limit,
            field,
            found,
            allowed,
        })
    }

    /// A breach if `found` is under `allowed`. A shortfall as small as a rounding error does not
    /// count.
    pub(crate) fn under(
        limit: Limit,
        field: &'static Field,
        found: f64,
        allowed: f64,
    ) -> Option<Self> {
        (found < allowed * (1.0 - 1e-9)).then_some(Self {
            limit,
            field,
            found,
            allowed,
        })
    }

    /// The share of the present spindle speed at which a servo just keeps this limit. There is none
    /// for any other limit.
    pub fn spindle_share(&self) -> Option<f64> {
        match self.limit {
            Limit::ZSpeed | Limit::Blocks => Some(self.allowed / self.found),
            Limit::ZAcceleration => Some((self.allowed / self.found).sqrt()),
            _ => None,
        }
    }

    /// What breaks the limit, as the start of a sentence.
    pub fn subject(&self) -> &'static str {
        match self.limit {
            Limit::MaxChip => "The thickest chip of any pass",
            Limit::MinChip => "The chip",
            Limit::FeedPerTooth => "The feed of the most loaded tooth",
            Limit::MaxStep | Limit::MinStep => "The step",
            Limit::Spindle => "The spindle speed",
            Limit::Stroke => "The stroke of Z",
            Limit::ZSpeed => "The speed of Z",
            Limit::ZAcceleration => "The acceleration of Z",
            Limit::Blocks => "The rate of blocks",
            Limit::Hollow => "The hollow that the tilt leaves",
            _ => "The feed rate",
        }
    }

    /// The sentence that tells the user what the cut has, and what the limit is.
    pub fn message(&self) -> Message {
        if self.limit == Limit::Tool {
            return self.misfit();
        }
        let what = self.subject();
        let unit = self.field.range().unit;
        // The value is rounded away from the limit, so that the two never look alike.
        match self.found > self.allowed {
            true => message!(
                "{} is {}, over the limit of {}.",
                what,
                unit.lower_limit(self.found),
                unit.upper_limit(self.allowed)
            ),
            false => message!(
                "{} is {}, under the minimum of {}.",
                what,
                unit.upper_limit(self.found),
                unit.lower_limit(self.allowed)
            ),
        }
    }

    fn misfit(&self) -> Message {
        let (unit, name) = (self.field.range().unit, self.field.label.to_lowercase());
        let (fault, bound) = match self.found > self.allowed {
            true => (
                "would gouge the part",
                message!("less than {}", unit.upper_limit(self.allowed)),
            ),
            false => (
                "would touch the part with a flank",
                message!("at least {}", unit.lower_limit(self.allowed)),
            ),
        };
        message!(
            "This tool {}: its {} is {}, and must be {}.",
            fault,
            name,
            unit.given(self.found),
            bound
        )
    }
}
