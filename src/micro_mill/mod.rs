//! Micro-milling with a flat, bull-nosed or ball end, whose edges are not sharp beside the chip.

mod case;
mod corner;
mod crossing;
pub(crate) mod deflection;
pub(crate) mod fields;
pub(crate) mod floor;
pub(crate) mod floor_line;
mod floor_rows;
mod prepared;
mod results;
pub(crate) mod sweeps;
mod swept;
pub(crate) mod teeth;
pub(crate) mod unstated;

pub use case::{
    EndMill, FrictionTest, MeasuredAt, MicroMill, MillingConditions, MillingForce, Modal,
};
pub use deflection::Deflection;
pub(crate) use fields::SCHEMA;
#[cfg_attr(doc, doc(hidden))]
pub use prepared::PreparedMicroMill;
pub use results::{MicroMillResults, MillingChip};
pub use swept::Swept;
pub use teeth::{Tooth, ToothAction};

use crate::error::{Problem, Result};
use crate::input::Edit;
use crate::nc::{CutterPath, NcOptions};
use crate::process::cutting::{Feed, Rates};
use crate::process::{Factor, MarkPattern, Process, Sweep, Terms};
use crate::surface::{Areal, Finish, Topography};
use unstated::stated;

impl Process for PreparedMicroMill {
    fn terms(&self) -> &Terms {
        &self.terms
    }

    fn topography(&self) -> Box<dyn Topography> {
        Box::new(self.floor())
    }

    fn areal(&self) -> Areal {
        floor::areal(&self.mill, &self.memory)
    }

    fn feed(&self) -> Feed {
        self.feed
    }

    fn rates(&self) -> Rates {
        self.rates
    }

    fn mark_pattern(&self) -> MarkPattern {
        MarkPattern::new(self.feed, floor::arcs(&self.mill), None)
    }

    fn trial_factors(&self) -> Vec<Factor> {
        let tool = &self.given.tool;
        vec![
            Factor::size(&fields::DIAMETER, tool.diameter_mm),
            Factor::size(&fields::FLUTES, tool.flutes as f64),
            Factor::size(&fields::RUNOUT, tool.runout_um),
            Factor::size(&fields::AXIAL_RUNOUT, tool.axial_runout_um),
            Factor::size(&fields::CORNER, tool.corner_radius_um),
            Factor::size(&fields::EDGE, tool.edge_radius_um),
            Factor::size(&fields::MINOR, tool.minor_edge_radius_um),
            Factor::size(&fields::MAJOR, tool.major_edge_radius_um),
            Factor::size(&fields::BACK, tool.back_edge_radius_um),
            Factor::size(&fields::TIP, tool.tip_radius_um),
            Factor::size(&fields::DISH, tool.dish_deg),
            Factor::size(&fields::HELIX, stated(tool.helix_deg)),
            Factor::size(&fields::EDGE_ANGLE, stated(tool.edge_angle_deg)),
        ]
    }

    fn sweep(&self, against: Option<&str>) -> Sweep {
        sweeps::against(self, against)
    }

    fn endless_finish(&self) -> Finish {
        self.finish()
    }

    fn pin_readings(&self) -> Result<Vec<Edit>> {
        Ok(self.pin_forces())
    }

    fn cutter_path(&self, _: &NcOptions) -> Result<CutterPath> {
        Err(Problem::new(
            "process",
            "A micro-milling case has no part, so there is no path to program.",
        ))
    }
}
