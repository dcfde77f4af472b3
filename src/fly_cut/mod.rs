//! Fly cutting, also called raster milling: one round-nosed tool on a spinning arm.

mod case;
mod cell;
mod chip;
mod chip_figures;
mod fields;
mod finish;
mod marks;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod plain;
mod report;
mod results;
mod setup;
mod surface;
mod sweeps;

pub use case::{FlyCut, FlyCutConditions, FlyCutTool, Strategy};
pub use chip::{ChipSection, FlyCutChip};
pub(crate) use fields::DESCRIPTION;
pub use results::{FlyCutLimits, FlyCutRates, FlyCutResults, Textbook};

use crate::Result;
use crate::figure::Figure;
use crate::process::{FigureRequest, Process, Report};
use crate::surface::Topography;
use crate::units::UnitSystem;

impl Process for FlyCut {
    fn check(&self) -> Result<()> {
        self.target.goal()?;
        self.setup().map(drop)
    }

    fn topography(&self) -> Result<Box<dyn Topography>> {
        Ok(Box::new(surface::Surface::new(&self.setup()?)))
    }

    fn report(&self, units: UnitSystem) -> Result<Report> {
        report::report(self, units)
    }

    fn own_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let setup = self.setup()?;
        match request.name.as_str() {
            "chip" => Ok(chip_figures::solid(&setup, request.units)),
            "thickness" => Ok(chip_figures::thickness(&setup, request.units)),
            "curve" => {
                let sweep = sweeps::against(self, &setup, request.against.as_deref());
                Ok(sweep.figure(self.target.goal()?, request))
            }
            _ => Err(request.unknown()),
        }
    }
}
