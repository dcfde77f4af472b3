//! Face turning on a lathe.

pub(crate) mod candidate;
mod case;

#[cfg(feature = "page")]
#[doc(hidden)]
pub mod edge_fit;
pub(crate) mod fields;
#[cfg(feature = "page")]
#[doc(hidden)]
pub mod forces;
pub(crate) mod part;
mod prepared;
mod results;

pub(crate) mod surface;
pub(crate) mod sweeps;

pub use crate::process::sharpness::Regime;
pub use case::{Light, Sharpness, Turning, TurningConditions, TurningTool, Vibration};
pub(crate) use fields::SCHEMA;
pub use part::{Blank, FormError, FormFit, Roughing, SetUpErrors, TurnedPartResults};
#[doc(hidden)]
pub use prepared::PreparedTurning;
pub use results::{EdgeSection, Optics, SharpnessResults, TurningChip, TurningResults};

use crate::error::Result;
use crate::process::cutting::{Feed, Rates};
use crate::process::sharpness::{EDGE, RAKE};
use crate::process::{Adjustable, Factor, MarkPattern, Process, Sweep, Terms};
use crate::surface::{Areal, Finish, Profile, Topography};

impl Process for PreparedTurning {
    fn topography(&self) -> Result<Box<dyn Topography>> {
        Ok(Box::new(self.patch()))
    }

    fn areal(&self) -> Result<Areal> {
        Ok(self.roughest.recalled_areal(&self.memory))
    }

    fn feed(&self) -> Result<Feed> {
        Ok(self.feed)
    }

    fn rates(&self) -> Result<Rates> {
        Ok(self.rates)
    }

    fn mark_pattern(&self) -> Result<MarkPattern> {
        Ok((self.roughest).mark_pattern(self.feed.times(self.stretch()), self.rates.speed_m_s))
    }
}

impl Adjustable for PreparedTurning {
    fn terms(&self) -> Terms<'_> {
        Terms {
            target: &self.given.target,
            limits: &self.given.limits,
            instrument: &self.given.instrument,
        }
    }

    fn trial_factors(&self) -> Vec<Factor> {
        let tool = &self.given.tool;
        let own = [
            Factor::size(&EDGE, tool.edge_radius_um),
            Factor::size(&RAKE, tool.rake_deg),
            Factor::size(&fields::CLEARANCE, tool.clearance_deg),
            Factor::size(&fields::HEIGHT, tool.height_mm),
            Factor::flag("varied feed", self.given.cut.hold_cusp),
        ];
        [
            &own[..],
            &Factor::edge_shape(tool.flat_um, tool.lead_deg, tool.trail_deg),
        ]
        .concat()
    }

    fn sweep(&self, against: Option<&str>) -> Result<Sweep> {
        sweeps::against(self, against)
    }

    fn lines_in_field(&self, endless: &Finish, _: f64) -> Result<[Profile; 2]> {
        Ok(sweeps::candidate(self, self.roughest)
            .lines_in_field()
            .unwrap_or(endless.lines()))
    }
}
