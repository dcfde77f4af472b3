//! Fly cutting, also called raster milling: one round-nosed tool on a spinning arm.

mod case;
mod cell;
mod chip;
mod chip_figures;
mod fields;
mod finish;
mod lattice_search;
mod marks;
mod notch;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod plain;
mod report;
mod results;
mod setup;
mod surface;
mod sweeps;
#[doc(hidden)]
pub mod wear;

pub use case::{FlyCut, FlyCutConditions, FlyCutTool, Strategy};
pub use chip::{ChipSection, FlyCutChip};
pub(crate) use fields::DESCRIPTION;
pub use results::{FlyCutLimits, FlyCutRates, FlyCutResults, Textbook};
pub use wear::{
    EdgeFinish, FlankWear, Fracture, FractureShape, Probe, ProbeAdvice, Remedy, RemedyKind,
    Truncation, Wear, WearRange, WornAt,
};

use crate::Result;
use crate::figure::Figure;
use crate::process::{Edit, FigureRequest, Process, Report};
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

    fn report(&self, topic: &str, units: UnitSystem) -> Result<Report> {
        match topic {
            "wear" | "flank" | "remedy" => wear::report::report(self, topic, units),
            _ => report::report(self, units),
        }
    }

    fn pins(&self) -> Result<Vec<Edit>> {
        self.reading_pins()
    }

    fn own_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let (cut, units) = (self.geometry()?, request.units);
        let critical = || Ok(self.land(&cut)?.map_or(0.0, |land| land.critical.value));
        Ok(match request.name.as_str() {
            "chip" => chip_figures::solid(&cut, critical()?, units),
            "thickness" => chip_figures::thickness(&cut, critical()?, units),
            "probe_chip" => chip_figures::solid(&self.probe(&cut)?, critical()?, units),
            "probe_thickness" => chip_figures::thickness(&self.probe(&cut)?, critical()?, units),
            "edge" => wear::figures::edge(self, request)?,
            "curve" => {
                let setup = self.setup()?;
                let sweep = sweeps::against(self, &setup, request.against.as_deref());
                sweep.figure(self.target.goal()?, request)
            }
            _ => return Err(request.unknown()),
        })
    }
}
