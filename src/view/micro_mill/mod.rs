//! A micro-milling cut in words and pictures.

mod animation;
mod chip_figures;
mod curve;
mod description;
mod machine;
mod report;
mod shi;
mod tool_figures;
mod working;

pub use description::DESCRIPTION;

use super::View;
use super::common::animation::AnimationFrame;
use super::common::surface_figures::ALONG_AND_ACROSS;
use super::common::{
    Description, FigureRequest, NamedSurface, PlotName, Report, SurfaceVariant, Timed, Topic,
    Working, time_for,
};
use crate::error::Result;
use crate::figure::Figure;
use crate::micro_mill::PreparedMicroMill;
use crate::micro_mill::floor_line::strip_width;
use crate::outlook::Assessment;
use crate::process::Process;
use crate::units::UnitSystem;

impl View for PreparedMicroMill {
    fn description(&self) -> &'static Description {
        &DESCRIPTION
    }

    fn cut_report(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
        report::of_the_cut(self, assessment, units)
    }

    fn own_report(&self, topic: Topic, _: &Assessment, units: UnitSystem) -> Result<Report> {
        match topic {
            Topic::Tip | Topic::Deflection | Topic::Tools => {
                report::of_the_tool(self, topic, units)
            }
            _ => Err(topic.unknown()),
        }
    }

    fn marks_working(&self, units: UnitSystem) -> Result<Working> {
        working::floor(self, &self.essentials(), units)
    }

    fn proviso(&self) -> Option<&'static str> {
        Some("on an ideal floor, but a real one can be several times rougher")
    }

    fn times(&self, units: UnitSystem) -> Vec<(Timed, f64)> {
        vec![time_for(self.feed, Some(self.given.cut.width_um), units)]
    }

    fn surface(&self, _: SurfaceVariant, _: Option<(f64, f64)>) -> Result<NamedSurface> {
        let heights = self.topography();
        Ok(NamedSurface {
            lengths: vec![heights.pitch().0, strip_width(&self.mill)],
            heights,
            directions: ALONG_AND_ACROSS,
            caption: "The arcs repeat every {} along the middle of a pass, which is {} wide.",
        })
    }

    fn curve(&self, assessment: &Assessment, request: &FigureRequest) -> Result<Figure> {
        Ok(curve::figure(self, assessment, request))
    }

    fn chip_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let units = request.units;
        match request.name {
            PlotName::Crescents => Ok(chip_figures::crescents(&self.mill, units)),
            PlotName::Teeth => Ok(chip_figures::teeth(&self.mill, units)),
            PlotName::Paths => Ok(chip_figures::paths(&self.mill, units)),
            _ => Err(request.unknown()),
        }
    }

    fn own_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let units = request.units;
        match request.name {
            PlotName::Edges => tool_figures::edges(self, units),
            PlotName::Deflection => tool_figures::over_time(self, units),
            PlotName::Response => tool_figures::against_speed(self, units),
            PlotName::Stack => tool_figures::stack(self, units),
            PlotName::Tools => shi::figure(self, units),
            _ => self.chip_figure(request),
        }
    }

    fn machine(&self, progress: f64, zoom: f64, units: UnitSystem) -> Result<Figure> {
        Ok(machine::figure(self, progress, zoom, units))
    }

    fn frame(&self, progress: f64, units: UnitSystem) -> Result<AnimationFrame> {
        Ok(animation::frame(self, progress, units))
    }
}
