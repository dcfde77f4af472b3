//! What every machining process offers, and the parts that they share.

mod candidate;
pub mod cutting;
mod fit;
pub(crate) mod groove_chip;
pub(crate) mod grooves;
pub(crate) mod instrument;
pub(crate) mod limits;
mod mark_pattern;
mod parameter;
mod requirements;
pub(crate) mod sharpness;
mod sweep;
mod target;
pub(crate) mod trial;
mod verdict;

pub use candidate::{Candidate, Conditions, IdealFinish, chip_between_arcs};
pub use fit::{ClearanceFace, Fit, Misfit, ToolInCut};
pub use instrument::Instrument;
pub use limits::{Breach, Limit, Limits};
pub use mark_pattern::{Dimples, MarkPattern, MarkShape};
pub use parameter::{Parameter, PerParameter};
pub use requirements::{Estimate, Fastest, Forecast, Requirements, TrialRange, estimate};
pub use sweep::{Sweep, largest_under};
pub use target::{Goal, TARGET_RA, TARGET_RZ, TARGET_SA, TARGET_SZ, TARGETS, Target};
pub use trial::{Factor, Trial};
pub use verdict::{Advice, Expected, InField, Outlook, Verdict};

use crate::error::Result;
use crate::input::Field;
use crate::surface::{Areal, Finish, Profile, Topography};
use cutting::{Feed, Rates};

/// What the models can say of any cut, in numbers.
pub trait Process {
    /// The ideal, endless surface.
    fn topography(&self) -> Result<Box<dyn Topography>>;

    /// Sa, Sq and Sz alone, which are quick.
    fn areal(&self) -> Result<Areal>;

    fn feed(&self) -> Result<Feed>;

    fn rates(&self) -> Result<Rates> {
        Ok(self.feed()?.rates(None))
    }

    /// The marks that the tool should leave, apart from any notches.
    fn mark_pattern(&self) -> Result<MarkPattern>;
}

/// What is asked of a cut.
pub struct Terms<'a> {
    pub target: &'a Target,
    pub limits: &'a Limits,
    pub instrument: &'a Instrument,
}

/// A cut that can be held to its terms, and varied to meet them.
pub trait Adjustable: Process {
    fn terms(&self) -> Terms<'_>;

    /// What a trial must share with this cut to vouch for it, besides what the fit has a slope for.
    fn trial_factors(&self) -> Vec<Factor>;

    /// The cut as the input at `against` varies. That is the feed, unless it names another that can.
    fn sweep(&self, against: Option<&str>) -> Result<Sweep>;

    fn present_cut(&self) -> Result<Box<dyn Candidate>> {
        Ok(self.sweep(None)?.present_cut())
    }

    /// Ra and Rt along the feed and across it, on levelled lines that are `field_um` long.
    fn lines_in_field(&self, endless: &Finish, _field_um: f64) -> Result<[Profile; 2]> {
        Ok(endless.lines())
    }
}

/// The keys of one process's cases.
#[derive(Debug)]
pub struct Schema {
    /// The value of `process` in a case.
    pub key: &'static str,
    pub label: &'static str,
    pub fields: &'static [Field],
    /// The keys of a case that belong to its tool.
    pub tool_keys: &'static [&'static str],
    /// The keys that a trial records, since they shape its ideal finish.
    pub trial_keys: &'static [&'static str],
}

impl Schema {
    /// Whether a change to this key, or to this whole group of keys, moves the cut.
    pub fn moves_cut(&self, path: &str) -> bool {
        let is_changed = |field: &Field| {
            field
                .path
                .strip_prefix(path)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        self.fields
            .iter()
            .any(|field| field.moves_cut && is_changed(field))
    }
}
