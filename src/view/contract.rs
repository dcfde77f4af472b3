//! What the view of every process offers.

use super::common::animation::AnimationFrame;
use super::common::{
    Description, FigureRequest, NamedSurface, Report, SurfaceVariant, Timed, Topic, Working,
};
use crate::error::Result;
use crate::figure::Figure;
use crate::outlook::Assessment;
use crate::process::Process;
use crate::units::UnitSystem;

/// What the page shows of any cut.
pub trait View: Process {
    /// Returns the controls, pictures and examples that the page offers for this process.
    fn description(&self) -> &'static Description;

    /// Returns the answer of the first screen, without its groups and tables.
    fn headline(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
        Ok(self.cut_report(assessment, units)?.headline_alone())
    }

    /// Returns the whole answer of the first screen, with its groups of results.
    fn cut_report(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report>;

    /// Returns the working of the ideal surface, from which that of the advice starts.
    fn marks_working(&self, units: UnitSystem) -> Result<Working>;

    /// Returns a clause that must follow "Should meet 40 nm", if the ideal finish of this cut rests
    /// on more than its tool and its settings.
    fn proviso(&self) -> Option<&'static str> {
        None
    }

    /// Returns how long the cut takes, in seconds, by each measure that the case allows. The first
    /// is the one to show, and there is always at least one.
    fn times(&self, units: UnitSystem) -> Vec<(Timed, f64)>;

    /// Returns the surface at a `place` on the part, in mm, or else at the roughest place. A
    /// process that lacks the variant gives its ordinary surface.
    fn surface(&self, variant: SurfaceVariant, place: Option<(f64, f64)>) -> Result<NamedSurface>;

    /// Draws the marks on the whole part, if the description offers that surface.
    fn whole_part(&self, request: &FigureRequest) -> Result<Figure> {
        Err(request.unknown())
    }

    /// Draws one of the pictures that the description lists in `chip_views`.
    fn chip_figure(&self, request: &FigureRequest) -> Result<Figure>;

    /// Draws roughness against the input that the request names, or else against the feed.
    fn curve(&self, assessment: &Assessment, request: &FigureRequest) -> Result<Figure>;

    /// Returns the results in words for one of the process's own views. Whatever a `dyn View` can
    /// reach is in the page's first download, and `Sized` keeps this method and those below out of
    /// it.
    fn own_report(
        &self,
        topic: Topic,
        assessment: &Assessment,
        units: UnitSystem,
    ) -> Result<Report>
    where
        Self: Sized;

    /// Draws a picture for one of the process's own views. Some processes also give their pictures
    /// of the chip here.
    fn own_figure(&self, request: &FigureRequest) -> Result<Figure>
    where
        Self: Sized;

    /// Draws the animation of the cut at `progress`, from 0 to 1.
    fn frame(&self, progress: f64, units: UnitSystem) -> Result<AnimationFrame>
    where
        Self: Sized;

    /// Draws the machine in 3D at `progress` of the animation. `zoom` runs from 0 for the whole
    /// machine to 1 for the marks.
    fn machine(&self, progress: f64, zoom: f64, units: UnitSystem) -> Result<Figure>
    where
        Self: Sized;
}
