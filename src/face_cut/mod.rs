//! Face cutting: a fly head whose spindle stands normal to the part, and whose circle spans it.

mod case;
pub(crate) mod fields;
pub(crate) mod head;
pub(crate) mod path;
mod results;
mod sweeps;

pub use case::{FaceCut, FaceCutConditions, FaceCutPart, FaceCutTool};
pub(crate) use fields::SCHEMA;
pub use results::{FaceCutChip, FaceCutResults, FacedPart, HeadTilt};

use crate::edge::fields::SWING;
use crate::error::Result;
use crate::process::cutting::{Feed, Rates};
use crate::process::sharpness::{EDGE, RAKE};
use crate::process::{Adjustable, Factor, MarkPattern, Process, Sweep, Terms};
use crate::surface::{Areal, Topography};

pub(crate) type PreparedFaceCut = FaceCut;

impl PreparedFaceCut {
    pub(crate) fn new(given: &FaceCut, _: &crate::geometry::memory::Memory) -> Result<Self> {
        given.check().map(|()| given.clone())
    }
}

impl Process for FaceCut {
    fn check(&self) -> Result<()> {
        self.target.goal()?;
        self.head().map(drop)
    }

    fn topography(&self) -> Result<Box<dyn Topography>> {
        Ok(Box::new(self.head()?.patch(0.0)))
    }

    fn areal(&self) -> Result<Areal> {
        Ok(self.head()?.grooves.areal())
    }

    fn feed(&self) -> Result<Feed> {
        Feed::new(self.rpm()?, self.cut.feed_mm_min, self.cut.feed_um_rev)
    }

    fn rates(&self) -> Result<Rates> {
        Ok(self.feed()?.rates(Some(2.0 * self.tool.swing_radius_mm)))
    }

    fn mark_pattern(&self) -> Result<MarkPattern> {
        Ok(self
            .head()?
            .grooves
            .mark_pattern(self.feed()?, self.rates()?.speed_m_s))
    }
}

impl Adjustable for FaceCut {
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
            Factor::size(&SWING, tool.swing_radius_mm),
            Factor::size(&EDGE, tool.edge_radius_um),
            Factor::size(&RAKE, tool.rake_deg),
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
}
