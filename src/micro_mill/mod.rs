//! Micro-milling with a flat end mill, whose edges are not sharp beside the chip.

mod case;
mod chip_figures;
mod curve;
mod deflection;
mod fields;
mod film;
mod floor;
mod report;
mod results;
mod shi;
mod swept;
mod teeth;
mod tool_figures;
mod working;

pub use case::{EndMill, FrictionTest, MicroMill, MillingConditions, MillingForce, Modal};
pub use deflection::Deflection;
pub(crate) use fields::DESCRIPTION;
pub use results::{MicroMillResults, MillingChip};
pub use swept::Swept;
pub use teeth::{Tooth, ToothAction};

use crate::Result;
use crate::figure::Figure;
use crate::process::cutting::{Feed, Rates};
use crate::process::{FigureRequest, Lay, Process, Report};
use crate::surface::{Areal, Topography};
use crate::units::UnitSystem;

impl Process for MicroMill {
    fn check(&self) -> Result<()> {
        self.target.goal()?;
        self.oscillator()?;
        self.mill().map(drop)
    }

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
        Ok(self.feed()?.rates(Some(self.tool.diameter_mm)))
    }

    fn times(&self, units: UnitSystem) -> Result<Vec<(String, f64)>> {
        Ok(vec![self.feed()?.time_for(Some(self.cut.width_um), units)])
    }

    fn lay(&self) -> Result<Lay> {
        Ok(Lay::new(self.feed()?, floor::arcs(&self.mill()?), None))
    }

    fn report(&self, topic: &str, units: UnitSystem) -> Result<Report> {
        match topic {
            "tip" | "deflection" | "tools" => report::of_the_tool(self, topic, units),
            _ => report::of_the_cut(self, units),
        }
    }

    fn own_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let units = request.units;
        match request.name.as_str() {
            "teeth" => Ok(chip_figures::teeth(&self.mill()?, units)),
            "paths" => Ok(chip_figures::paths(&self.mill()?, units)),
            "curve" => curve::figure(self, request),
            "edges" => tool_figures::edges(self, units),
            "deflection" => tool_figures::over_time(self, units),
            "response" => tool_figures::against_speed(self, units),
            "stack" => tool_figures::stack(self, units),
            "tools" => shi::figure(self, units),
            _ => Err(request.unknown()),
        }
    }
}
