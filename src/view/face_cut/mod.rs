//! A face cut in words and pictures.

mod description;
mod figures;
mod report;

pub use description::DESCRIPTION;

use super::View;
use super::common::animation::AnimationFrame;
use super::common::curve::{self, TEXTBOOK};
use super::common::groove_machine::{self, Machine};
use super::common::surface_figures::ALONG_AND_ACROSS;
use super::common::{
    Description, FigureRequest, NamedSurface, PlotName, Report, SurfaceVariant, Timed, Topic,
    Working, groove_animation, groove_figures,
};
use crate::error::Result;
use crate::face_cut::PreparedFaceCut;
use crate::face_cut::cutting_time;
use crate::figure::Figure;
use crate::outlook::Assessment;
use crate::process::Process;
use crate::units::UnitSystem;

impl View for PreparedFaceCut {
    fn description(&self) -> &'static Description {
        &DESCRIPTION
    }

    fn cut_report(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
        report::cut(self, assessment, units)
    }

    fn own_report(&self, topic: Topic, _: &Assessment, units: UnitSystem) -> Result<Report> {
        match topic {
            Topic::Head => report::head(self, units),
            _ => Err(topic.unknown()),
        }
    }

    fn marks_working(&self, units: UnitSystem) -> Result<Working> {
        Ok(report::marks(self, units))
    }

    fn times(&self, _: UnitSystem) -> Vec<(Timed, f64)> {
        vec![(Timed::InTheCut, cutting_time(&self.head, self.feed))]
    }

    fn surface(&self, variant: SurfaceVariant, _: Option<(f64, f64)>) -> Result<NamedSurface> {
        let head = self.head;
        let (y, caption) = match (variant, head.back_cuts()) {
            (SurfaceVariant::Side, false) => (
                0.5 * head.width,
                "At the part's side the marks slant, {} apart.",
            ),
            (SurfaceVariant::Side, true) => (
                0.5 * head.width,
                "At the part's side. The marks of the front and the back cross, each {} apart.",
            ),
            (_, false) => (0.0, "On the centre line the marks are {} apart."),
            (_, true) => (
                0.0,
                "On the centre line. The back cuts between the front's marks, which are {} apart.",
            ),
        };
        Ok(NamedSurface {
            heights: Box::new(head.patch(y)),
            directions: ALONG_AND_ACROSS,
            caption,
            lengths: vec![head.grooves_at(y).feed],
        })
    }

    fn curve(&self, assessment: &Assessment, request: &FigureRequest) -> Result<Figure> {
        let sweep = self.sweep(request.against.as_deref());
        let (chart, caption) = curve::chart(&sweep, TEXTBOOK, assessment, request);
        Ok(Figure::chart(chart, caption))
    }

    fn chip_figure(&self, request: &FigureRequest) -> Result<Figure> {
        groove_figures::figure(&self.head.grooves, self.rounding, request)
    }

    fn own_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let (head, units) = (self.head, request.units);
        match request.name {
            PlotName::MarksAcross => Ok(figures::marks(&head, units)),
            PlotName::FinishAcross => Ok(figures::finish(&head, units)),
            PlotName::Hollow => Ok(figures::hollow(&head, units)),
            _ => self.chip_figure(request),
        }
    }

    fn machine(&self, progress: f64, zoom: f64, units: UnitSystem) -> Result<Figure> {
        let head = self.head;
        let machine = Machine::Head {
            swing: head.swing,
            length: head.length,
            width: head.width,
        };
        Ok(groove_machine::figure(
            &head.grooves,
            &self.areal(),
            machine,
            progress,
            zoom,
            units,
        ))
    }

    fn frame(&self, progress: f64, units: UnitSystem) -> Result<AnimationFrame> {
        Ok(groove_animation::frame(
            &self.head.grooves,
            &self.areal(),
            progress,
            units,
        ))
    }
}
