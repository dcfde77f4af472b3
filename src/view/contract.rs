//! What the view of every process offers.

use super::common::animation::AnimationFrame;
use super::common::{
    Description, FigureRequest, NamedSurface, Report, SurfaceVariant, Timed, Topic,
};
use crate::error::Result;
use crate::figure::Figure;
use crate::outlook::Assessment;
use crate::process::Process;
use crate::units::UnitSystem;

/// What the page shows of any cut.
pub trait View: Process {
    fn description(&self) -> &'static Description;

    /// The answer of the first screen, without its groups and tables.
    fn headline(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
        Ok(self.cut_report(assessment, units)?.headline_alone())
    }

    fn cut_report(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report>;

    /// How long the cut takes, in seconds, by each measure that the case allows.
    fn times(&self, units: UnitSystem) -> Vec<(Timed, f64)>;

    /// The surface at a place on the part, in mm, or else at the roughest. A process that lacks the
    /// variant gives its ordinary surface.
    fn surface(&self, variant: SurfaceVariant, place: Option<(f64, f64)>) -> Result<NamedSurface>;

    /// One of the description's `chip_views`.
    fn chip_figure(&self, request: &FigureRequest) -> Result<Figure>;

    /// Roughness against one input.
    fn curve(&self, assessment: &Assessment, request: &FigureRequest) -> Result<Figure>;

    /// The results in words for one of the process's own views. Whatever a `dyn View` can reach is in
    /// the page's first download, and `Sized` keeps this method and those below out of it.
    fn own_report(
        &self,
        topic: Topic,
        assessment: &Assessment,
        units: UnitSystem,
    ) -> Result<Report>
    where
        Self: Sized;

    /// A picture of the process's own views, or else of the chip.
    fn own_figure(&self, request: &FigureRequest) -> Result<Figure>
    where
        Self: Sized;

    /// The animation at `progress`, from 0 to 1.
    fn frame(&self, progress: f64, units: UnitSystem) -> Result<AnimationFrame>
    where
        Self: Sized;

    /// The same moment in 3D. `zoom` runs from 0, the whole machine, to 1, the marks.
    fn machine(&self, progress: f64, zoom: f64, units: UnitSystem) -> Result<Figure>
    where
        Self: Sized;
}
