//! Face cutting: a fly head whose spindle stands normal to the part, and whose circle spans it.

mod case;
pub(crate) mod fields;
pub(crate) mod head;
pub(crate) mod path;
mod prepared;
mod results;
mod sweeps;

pub use case::{FaceCut, FaceCutConditions, FaceCutPart, FaceCutTool};
pub(crate) use fields::SCHEMA;
#[doc(hidden)]
pub use prepared::PreparedFaceCut;
pub use results::{FaceCutChip, FaceCutResults, FacedPart, HeadTilt};

use crate::edge::fields::SWING;
use crate::error::Result;
use crate::process::cutting::{Feed, Rates};
use crate::process::sharpness::{EDGE, RAKE};
use crate::process::{Adjustable, Factor, MarkPattern, Process, Sweep, Terms};
use crate::surface::{Areal, Topography};

impl Process for PreparedFaceCut {
    fn topography(&self) -> Result<Box<dyn Topography>> {
        Ok(Box::new(self.head.patch(0.0)))
    }

    fn areal(&self) -> Result<Areal> {
        Ok(self.head.grooves.areal())
    }

    fn feed(&self) -> Result<Feed> {
        Ok(self.feed)
    }

    fn rates(&self) -> Result<Rates> {
        Ok(self.rates)
    }

    fn mark_pattern(&self) -> Result<MarkPattern> {
        Ok(self
            .head
            .grooves
            .mark_pattern(self.feed, self.rates.speed_m_s))
    }
}

impl Adjustable for PreparedFaceCut {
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
