//! A fly cut in words and pictures.

mod animation;
mod chip_figures;
mod description;
mod machine;
mod part_figures;
mod part_report;
pub mod plan;
mod report;
pub mod wear;
mod working;

pub use description::DESCRIPTION;

use super::View;
use super::common::animation::AnimationFrame;
use super::common::curve::{self, TEXTBOOK};
use super::common::surface_figures::ALONG_AND_ACROSS;
use super::common::{
    Description, FigureRequest, NamedSurface, PlotName, Report, SurfaceVariant, Timed, Topic,
    Working, edge_figure, time_for,
};
use crate::error::Result;
use crate::figure::Figure;
use crate::fly_cut::PreparedFlyCut;
use crate::fly_cut::surface::Surface;
use crate::outlook::Assessment;
use crate::process::Process;
use crate::units::UnitSystem;

impl View for PreparedFlyCut {
    fn description(&self) -> &'static Description {
        &DESCRIPTION
    }

    fn headline(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
        report::headline(self, assessment, units)
    }

    fn cut_report(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
        report::report(self, assessment, units)
    }

    fn own_report(
        &self,
        topic: Topic,
        assessment: &Assessment,
        units: UnitSystem,
    ) -> Result<Report> {
        match topic {
            Topic::Wear | Topic::Flank | Topic::Remedy => {
                wear::report::report(self, topic, assessment, units)
            }
            Topic::Plan | Topic::Path | Topic::Shift => {
                plan::report::report(self, topic, assessment, units)
            }
            _ => part_report::report(self, topic, assessment, units),
        }
    }

    fn marks_working(&self, units: UnitSystem) -> Result<Working> {
        Ok(working::marks(self, units))
    }

    fn proviso(&self) -> Option<&'static str> {
        let shift = self.flat.fresh.shift;
        ((shift - shift.round()).abs() > 1e-3).then_some("if the machine holds the shift")
    }

    fn times(&self, units: UnitSystem) -> Vec<(Timed, f64)> {
        let total = self
            .raster
            .map(|raster| (Timed::WholeJob, raster.total_time()));
        let on_part = self.part_results().and_then(|part| part.seconds());
        total
            .or(on_part.map(|seconds| (Timed::WholeJob, seconds)))
            .into_iter()
            .chain([time_for(self.feed, Some(self.given.cut.step_um), units)])
            .collect()
    }

    fn surface(&self, variant: SurfaceVariant, place: Option<(f64, f64)>) -> Result<NamedSurface> {
        let setup = match variant {
            SurfaceVariant::Machined => self.with_machine_errors()?,
            _ => self.at(place)?.worn,
        };
        Ok(NamedSurface {
            heights: Box::new(Surface::new(&setup, &self.memory)),
            directions: ALONG_AND_ACROSS,
            caption: "The marks are {} apart along the feed, and {} apart across it.",
            lengths: vec![setup.feed, setup.step],
        })
    }

    fn curve(&self, assessment: &Assessment, request: &FigureRequest) -> Result<Figure> {
        let sweep = self.sweep(request.against.as_deref());
        let (chart, caption) = curve::chart(&sweep, TEXTBOOK, assessment, request);
        Ok(Figure::chart(chart, caption))
    }

    fn chip_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let (cut, units) = (self.at(request.place)?.fresh, request.units);
        Ok(match request.name {
            PlotName::Chip => chip_figures::solid(&cut, self.critical(), request),
            PlotName::Thickness => chip_figures::thickness(&cut, self.critical(), units),
            PlotName::Outline => {
                let cut = &self.flat.fresh;
                edge_figure::to_scale(cut.edge(), cut.edge_pitch(), cut.depth, units)
            }
            _ => return Err(request.unknown()),
        })
    }

    fn own_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let (cut, units) = (&self.flat.fresh, request.units);
        Ok(match request.name {
            PlotName::ProbeChip => {
                chip_figures::solid(&self.given.probe(cut)?, self.critical(), request)
            }
            PlotName::ProbeThickness => {
                chip_figures::thickness(&self.given.probe(cut)?, self.critical(), units)
            }
            PlotName::Edge => wear::figures::edge(self, request),
            PlotName::Path => plan::figures::path(self, false, units)?,
            PlotName::PathSide => plan::figures::path(self, true, units)?,
            PlotName::FeedProfile => plan::figures::feed_profile(self, units)?,
            PlotName::Shift => plan::figures::against_shift(self, units),
            _ => part_figures::figure(self, request)?,
        })
    }

    fn machine(&self, progress: f64, zoom: f64, units: UnitSystem) -> Result<Figure> {
        Ok(machine::figure(self, progress, zoom, units))
    }

    fn frame(&self, progress: f64, units: UnitSystem) -> Result<AnimationFrame> {
        Ok(animation::frame(self, progress, units))
    }
}
