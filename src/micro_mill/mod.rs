//! Micro-milling with a flat, bull-nosed or ball end, whose edges are not sharp beside the chip.

mod case;
mod corner;
pub(crate) mod deflection;
pub(crate) mod fields;
pub(crate) mod floor;
mod floor_rows;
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
pub use results::{MicroMillResults, MillingChip};
pub use swept::Swept;
pub use teeth::{Tooth, ToothAction};

use crate::error::Result;
use crate::process::cutting::{Feed, Rates};
use crate::process::{Adjustable, Factor, MarkPattern, Process, Sweep, Terms};
use crate::surface::{Areal, Topography};
use unstated::stated;

pub(crate) type PreparedMicroMill = MicroMill;

impl PreparedMicroMill {
    pub(crate) fn new(given: &MicroMill, _: &crate::geometry::memory::Memory) -> Result<Self> {
        given.check().map(|()| given.clone())
    }

    fn check(&self) -> Result<()> {
        self.target.goal()?;
        self.oscillator()?;
        self.mill().map(drop)
    }
}

impl Process for MicroMill {
    fn topography(&self) -> Result<Box<dyn Topography>> {
        Ok(Box::new(floor::Floor::new(self.mill()?)))
    }

    fn areal(&self) -> Result<Areal> {
        Ok(floor::areal(&self.mill()?))
    }

    fn feed(&self) -> Result<Feed> {
        Feed::new(
            self.cut.spindle_rpm,
            self.cut.feed_mm_min,
            self.cut.feed_um_rev,
        )
    }

    fn rates(&self) -> Result<Rates> {
        let mill = self.mill()?;
        let share = mill.rim() / mill.radius;
        Ok(self.feed()?.rates(Some(share * self.tool.diameter_mm)))
    }

    fn mark_pattern(&self) -> Result<MarkPattern> {
        Ok(MarkPattern::new(
            self.feed()?,
            floor::arcs(&self.mill()?),
            None,
        ))
    }
}

impl Adjustable for MicroMill {
    fn terms(&self) -> Terms<'_> {
        Terms {
            target: &self.target,
            limits: &self.limits,
            instrument: &self.instrument,
        }
    }

    fn trial_factors(&self) -> Vec<Factor> {
        let tool = &self.tool;
        vec![
            Factor::size(&fields::DIAMETER, tool.diameter_mm),
            Factor::size(&fields::FLUTES, tool.flutes as f64),
            Factor::size(&fields::RUNOUT, tool.runout_um),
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

    fn sweep(&self, against: Option<&str>) -> Result<Sweep> {
        sweeps::against(self, against)
    }
}
