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
mod results;

pub(crate) mod surface;
pub(crate) mod sweeps;

pub use crate::process::sharpness::Regime;
pub use case::{Light, Sharpness, Turning, TurningConditions, TurningTool, Vibration};
pub(crate) use fields::SCHEMA;
pub use part::{Blank, FormError, FormFit, Roughing, SetUpErrors, TurnedPartResults};
pub use results::{EdgeSection, Optics, SharpnessResults, TurningChip, TurningResults};

use crate::error::Result;
use crate::process::cutting::{Feed, Rates};
use crate::process::sharpness::{EDGE, RAKE};
use crate::process::{Adjustable, Factor, MarkPattern, Process, Sweep, Terms};
use crate::surface::{Areal, Finish, Profile, Topography};

pub(crate) type PreparedTurning = Turning;

impl PreparedTurning {
    pub(crate) fn new(given: &Turning, _: &crate::geometry::memory::Memory) -> Result<Self> {
        given.check().map(|()| given.clone())
    }

    fn check(&self) -> Result<()> {
        self.target.goal()?;
        self.edge()?;
        self.grooves()?;
        if let Some(part) = self.turned_part()? {
            self.flattened_on(Some(&part), None)?.grooves()?;
        }
        Ok(())
    }
}

impl Process for Turning {
    fn topography(&self) -> Result<Box<dyn Topography>> {
        Ok(Box::new(surface::Patch::new(
            self.flattened(None)?.grooves()?,
        )))
    }

    fn areal(&self) -> Result<Areal> {
        Ok(self.flattened(None)?.grooves()?.areal())
    }

    fn feed(&self) -> Result<Feed> {
        Feed::new(self.rpm()?, self.cut.feed_mm_min, self.cut.feed_um_rev)
    }

    fn rates(&self) -> Result<Rates> {
        Ok(self.feed()?.rates(self.diameter_mm()))
    }

    fn mark_pattern(&self) -> Result<MarkPattern> {
        let flat = self.flattened(None)?;
        Ok(flat
            .grooves()?
            .mark_pattern(flat.feed()?, self.rates()?.speed_m_s))
    }
}

impl Adjustable for Turning {
    fn terms(&self) -> Terms<'_> {
        Terms {
            target: &self.target,
            limits: &self.limits,
            instrument: &self.instrument,
        }
    }

    fn trial_factors(&self) -> Vec<Factor> {
        let tool = &self.tool;
        let own = [
            Factor::size(&EDGE, tool.edge_radius_um),
            Factor::size(&RAKE, tool.rake_deg),
            Factor::size(&fields::CLEARANCE, tool.clearance_deg),
            Factor::size(&fields::HEIGHT, tool.height_mm),
            Factor::flag("varied feed", self.cut.hold_cusp),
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
        Ok(self
            .flattened(None)?
            .candidate()?
            .lines_in_field()
            .unwrap_or(endless.lines()))
    }
}
