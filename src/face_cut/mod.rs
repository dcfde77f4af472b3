//! Face cutting: a fly head whose spindle stands normal to the part, and whose circle spans it.

mod case;
pub(crate) mod fields;
pub(crate) mod head;
mod path;
mod prepared;
mod results;
mod sweeps;

pub use case::{FaceCut, FaceCutConditions, FaceCutPart, FaceCutTool};
pub(crate) use fields::SCHEMA;
#[cfg(feature = "page")]
pub(crate) use path::cutting_time;
#[cfg_attr(doc, doc(hidden))]
pub use prepared::PreparedFaceCut;
pub use results::{FaceCutChip, FaceCutResults, FacedPart, HeadTilt};

use crate::edge::fields::SWING;
use crate::error::{Problem, Result};
use crate::nc::{CutterPath, NcOptions};
use crate::process::cutting::{Feed, Rates};
use crate::process::sharpness::{EDGE, RAKE};
use crate::process::{Factor, MarkPattern, Process, Rotor, Sweep, Terms};
use crate::surface::{Areal, Finish, Topography};

impl Process for PreparedFaceCut {
    fn terms(&self) -> &Terms {
        &self.terms
    }

    fn topography(&self) -> Box<dyn Topography> {
        Box::new(self.head.patch(0.0))
    }

    fn areal(&self) -> Areal {
        self.head.grooves.areal()
    }

    fn feed(&self) -> Feed {
        self.feed
    }

    fn rates(&self) -> Rates {
        self.rates
    }

    fn mark_pattern(&self) -> MarkPattern {
        self.head
            .grooves
            .mark_pattern(self.feed, self.rates.speed_m_s)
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

    fn sweep(&self, against: Option<&str>) -> Sweep {
        sweeps::against(self, against)
    }

    fn endless_finish(&self) -> Finish {
        Finish::of_grooves(self.areal())
    }

    fn set_up_cautions(&self) -> Vec<Problem> {
        let diameter = Some(2.0 * self.given.tool.swing_radius_mm);
        Vec::from_iter(Rotor::FlyHead.unsafe_speed(self.feed.rpm, diameter, &self.terms.limits))
    }

    fn cutter_path(&self, _: &NcOptions) -> Result<CutterPath> {
        Ok(path::cutter_path(self.head, self.feed))
    }
}
