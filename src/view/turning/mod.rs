//! A turning cut in words and pictures.

mod curve;
mod description;
pub mod edge_study;
pub mod examples;
pub mod forces;
pub mod form_study;
mod part_figures;
mod part_report;
pub mod profile_spectrum;
mod report;
pub(super) mod servo;
mod whole_face;
mod working;

pub use description::DESCRIPTION;

use super::View;
use super::common::animation::AnimationFrame;
use super::common::groove_machine::{self, Machine};
use super::common::{
    Description, FigureRequest, NamedSurface, PlotName, Report, SurfaceVariant, Timed, Topic,
    Working, groove_animation, groove_figures, time_for,
};
use crate::error::Result;
use crate::figure::{Direction, Figure};
use crate::outlook::Assessment;
use crate::process::Process;
use crate::turning::PreparedTurning;
use crate::turning::surface::{Patch, Spiral};
use crate::units::UnitSystem;

impl View for PreparedTurning {
    fn description(&self) -> &'static Description {
        &DESCRIPTION
    }

    fn headline(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
        Ok(report::headline(self, assessment, units))
    }

    fn cut_report(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
        Ok(report::report(self, assessment, units))
    }

    fn own_report(
        &self,
        topic: Topic,
        assessment: &Assessment,
        units: UnitSystem,
    ) -> Result<Report> {
        part_report::report(self, topic, assessment, units)
    }

    fn marks_working(&self, units: UnitSystem) -> Result<Working> {
        Ok(report::marks(self, units))
    }

    fn times(&self, units: UnitSystem) -> Vec<(Timed, f64)> {
        let part = self.part_results();
        let total = part.map(|part| (Timed::InTheCut, part.cutting_time_s + part.roughing_time_s));
        total
            .into_iter()
            .chain([time_for(self.feed, None, units)])
            .collect()
    }

    fn surface(&self, variant: SurfaceVariant, place: Option<(f64, f64)>) -> Result<NamedSurface> {
        let at_centre = (variant == SurfaceVariant::Spiral).then_some((0.0, 0.0));
        let grooves = self.at(at_centre.or(place))?;
        let patch = |caption: &'static str, lengths: Vec<f64>| NamedSurface {
            heights: Box::new(Patch::new(grooves, &self.memory)),
            directions: [Direction::AlongFeed, Direction::AlongCut],
            caption,
            lengths,
        };
        Ok(match (variant, grooves.shake) {
            (SurfaceVariant::Spiral, _) => NamedSurface {
                heights: Box::new(Spiral::new(grooves, &self.memory)),
                directions: [Direction::AcrossFace, Direction::UpFace],
                caption: "At the centre of the face, the one groove winds inwards by {} each turn.",
                lengths: vec![grooves.feed],
            },
            (_, Some(shake)) => patch(
                "The grooves are {} apart. Vibration adds waves that are {} long.",
                vec![grooves.feed, shake.wavelength],
            ),
            (_, None) => patch("The grooves are {} apart.", vec![grooves.feed]),
        })
    }

    fn whole_part(&self, request: &FigureRequest) -> Result<Figure> {
        whole_face::figure(self, request)
    }

    fn curve(&self, assessment: &Assessment, request: &FigureRequest) -> Result<Figure> {
        Ok(curve::figure(self, assessment, request))
    }

    fn own_figure(&self, request: &FigureRequest) -> Result<Figure> {
        part_figures::figure(self, request)
    }

    fn chip_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let grooves = match request.name {
            PlotName::Outline => self.flat,
            _ => self.at(request.place)?,
        };
        groove_figures::figure(&grooves, self.rounding, request)
    }

    fn machine(&self, progress: f64, zoom: f64, units: UnitSystem) -> Result<Figure> {
        let mm = self.swing_diameter().or(self.given.cut.diameter_mm);
        // A case without a diameter is shown on a part of a usual size.
        let lathe = Machine::Lathe {
            diameter: 1e3 * mm.unwrap_or(50.0),
        };
        Ok(groove_machine::figure(
            &self.roughest,
            &self.areal(),
            lathe,
            progress,
            zoom,
            units,
        ))
    }

    fn frame(&self, progress: f64, units: UnitSystem) -> Result<AnimationFrame> {
        Ok(groove_animation::frame(
            &self.roughest,
            &self.areal(),
            progress,
            units,
        ))
    }
}
