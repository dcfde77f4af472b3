//! Face turning with a round-nosed tool.

mod case;
mod chip;
mod chip_figures;
mod curve;
#[doc(hidden)]
pub mod edge_fit;
#[doc(hidden)]
pub mod edge_study;
#[doc(hidden)]
pub mod examples;
mod fields;
mod film;
#[doc(hidden)]
pub mod forces;
mod grooves;
#[doc(hidden)]
pub mod profile_spectrum;
mod report;
mod results;
mod sharpness;
mod surface;
mod working;

pub use case::{Light, Sharpness, Turning, TurningConditions, TurningTool, Vibration};
pub(crate) use fields::DESCRIPTION;
pub use results::{EdgeSection, Optics, SharpnessResults, TurningChip, TurningResults};
pub use sharpness::Regime;

use crate::Result;
use crate::figure::Figure;
use crate::process::cutting::{Feed, Rates};
use crate::process::{FigureRequest, Lay, Process, Report, Shape};
use crate::surface::{Areal, Topography};
use crate::units::UnitSystem;

impl Process for Turning {
    fn check(&self) -> Result<()> {
        self.target.goal()?;
        self.edge()?;
        self.grooves().map(drop)
    }

    fn topography(&self) -> Result<Box<dyn Topography>> {
        Ok(Box::new(surface::Patch::new(self.grooves()?)))
    }

    fn areal(&self) -> Result<Areal> {
        Ok(self.grooves()?.areal())
    }

    fn feed(&self) -> Result<Feed> {
        Feed::new(self.cut.rpm()?, self.cut.feed_mm_min, self.cut.feed_um_rev)
    }

    fn rates(&self) -> Result<Rates> {
        Ok(self.feed()?.rates(self.cut.diameter_mm))
    }

    fn times(&self, units: UnitSystem) -> Result<Vec<(String, f64)>> {
        Ok(vec![self.feed()?.time_for(None, units)])
    }

    fn lay(&self) -> Result<Lay> {
        let shape = Shape::Grooves {
            nose: self.grooves()?.nose,
        };
        Ok(Lay::new(self.feed()?, shape, self.rates()?.speed_m_s))
    }

    fn surface(&self, variant: &str) -> Result<Box<dyn Topography>> {
        match variant {
            "spiral" => Ok(Box::new(surface::Spiral::new(self.grooves()?))),
            _ => self.topography(),
        }
    }

    fn report(&self, _topic: &str, units: UnitSystem) -> Result<Report> {
        report::report(self, units)
    }

    fn own_figure(&self, request: &FigureRequest) -> Result<Figure> {
        match request.name.as_str() {
            "section" => chip_figures::section(self, request.units),
            "thickness" => chip_figures::thickness(self, request.units),
            "rake" => chip_figures::rake(self, request.units),
            "curve" => curve::figure(self, request),
            _ => Err(request.unknown()),
        }
    }
}
