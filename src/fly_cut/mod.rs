//! Fly cutting, also called raster milling: one round-nosed tool on a spinning arm.

mod case;
mod cell;
mod chip;
mod chip_figures;
mod fields;
mod film;
mod finish;
mod lattice_search;
mod marks;
mod notch;
mod pattern;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod plain;
#[doc(hidden)]
pub mod plan;
mod report;
mod results;
mod setup;
mod surface;
mod sweeps;
#[doc(hidden)]
pub mod wear;
mod working;

pub use crate::process::cutting::Textbook;
pub use case::{FlyCut, FlyCutConditions, FlyCutTool, Strategy};
pub use chip::{ChipSection, FlyCutChip};
pub(crate) use fields::DESCRIPTION;
pub use plan::{
    Interference, Limits, Linking, Machine, Optimum, PathResults, Plan, ShiftResults,
    ShiftTolerance, ToolPath,
};
pub use results::{FlyCutLimits, FlyCutRates, FlyCutResults};
pub use wear::{
    EdgeFinish, FlankWear, Fracture, FractureShape, Probe, ProbeAdvice, Remedy, RemedyKind,
    Truncation, Wear, WearRange, WornAt,
};

use crate::Result;
use crate::figure::Figure;
use crate::process::cutting::Feed;
use crate::process::{Dimples, Edit, FigureRequest, Lay, Process, Report, Shape};
use crate::surface::{Areal, Topography};
use crate::units::UnitSystem;

impl Process for FlyCut {
    fn check(&self) -> Result<()> {
        self.target.goal()?;
        if !crate::input::is_default(&self.machine) {
            self.shaken()?;
        }
        self.setup().map(drop)
    }

    fn topography(&self) -> Result<Box<dyn Topography>> {
        Ok(Box::new(surface::Surface::new(&self.setup()?)))
    }

    fn areal(&self) -> Result<Areal> {
        Ok(finish::areal_of(&self.setup()?))
    }

    fn feed(&self) -> Result<Feed> {
        self.cut.feed()
    }

    fn times(&self, units: UnitSystem) -> Result<Vec<(String, f64)>> {
        let total = self
            .raster(&self.geometry()?)?
            .map(|raster| ("Total time".into(), raster.total_time()));
        Ok(total
            .into_iter()
            .chain([self.feed()?.time_for(Some(self.cut.step_um), units)])
            .collect())
    }

    fn lay(&self) -> Result<Lay> {
        let cut = self.setup()?;
        let dimples = Dimples {
            step: cut.step,
            shift: cut.shift,
            radii: cut.radii().into(),
            nose_axis: usize::from(cut.strategy == Strategy::Horizontal),
            is_steady: cut.pattern.is_lattice(),
            step_field: &fields::STEP,
            shift_field: &fields::SHIFT,
            is_worn: cut.nose != self.geometry()?.nose,
        };
        Ok(Lay::new(self.feed()?, Shape::Dimples(dimples), None))
    }

    fn surface(&self, variant: &str) -> Result<Box<dyn Topography>> {
        match variant {
            "machined" => Ok(Box::new(surface::Surface::new(&self.shaken()?))),
            _ => self.topography(),
        }
    }

    fn settled(&self, edits: Vec<Edit>) -> Vec<Edit> {
        match edits.as_slice() {
            [Edit { path, value }] if *path == fields::SHIFT.path => {
                Vec::from_iter(value.as_f64().map(|shift| self.edit_for_shift(shift)))
            }
            _ => self.holding_shift(edits),
        }
    }

    fn report(&self, topic: &str, units: UnitSystem) -> Result<Report> {
        match topic {
            "wear" | "flank" | "remedy" => wear::report::report(self, topic, units),
            "plan" | "path" | "shift" => plan::report::report(self, topic, units),
            _ => report::report(self, units),
        }
    }

    fn headline(&self, units: UnitSystem) -> Result<Report> {
        report::headline(self, units)
    }

    fn pins(&self) -> Result<Vec<Edit>> {
        self.reading_pins()
    }

    fn own_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let (cut, units) = (self.geometry()?, request.units);
        let critical = || Ok(self.land(&cut)?.map_or(0.0, |land| land.critical.value));
        Ok(match request.name.as_str() {
            "chip" => chip_figures::solid(&cut, critical()?, request),
            "thickness" => chip_figures::thickness(&cut, critical()?, units),
            "probe_chip" => chip_figures::solid(&self.probe(&cut)?, critical()?, request),
            "probe_thickness" => chip_figures::thickness(&self.probe(&cut)?, critical()?, units),
            "edge" => wear::figures::edge(self, request)?,
            "path" => plan::figures::path(self, false, units)?,
            "path_side" => plan::figures::path(self, true, units)?,
            "feed_profile" => plan::figures::feed_profile(self, units)?,
            "shift" => plan::figures::against_shift(self, units)?,
            "curve" => {
                let setup = self.setup()?;
                let sweep = sweeps::against(self, &setup, request.against.as_deref())?;
                sweep.figure(self.target.goal()?, request)
            }
            _ => return Err(request.unknown()),
        })
    }
}
