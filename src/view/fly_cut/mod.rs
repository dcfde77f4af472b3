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
    Description, FigureRequest, NamedSurface, PlotName, Report, SurfaceVariant, Topic, edge_figure,
    time_for,
};
use crate::error::Result;
use crate::figure::Figure;
use crate::fly_cut::FlyCut;
use crate::fly_cut::chip::Chip;
use crate::fly_cut::surface::Surface;
use crate::outlook::Assessment;
use crate::process::{Adjustable, Process};
use crate::surface::Finish;
use crate::units::UnitSystem;

/// The thickness under which the worn tool cuts nothing.
fn critical(case: &FlyCut) -> Result<f64> {
    Ok(case
        .land(&case.fresh_setup()?)?
        .map_or(0.0, |land| land.critical.value))
}

impl View for FlyCut {
    fn description(&self) -> &'static Description {
        &DESCRIPTION
    }

    fn headline(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
        report::headline(self, assessment, units)
    }

    fn cut_report(&self, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
        report::report(self, assessment, units)
    }

    fn endless_finish(&self) -> Result<Finish> {
        Ok(self.essentials_with(Chip::thickness_only)?.finish)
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

    fn times(&self, units: UnitSystem) -> Result<Vec<(String, f64)>> {
        let total = self
            .raster(&self.fresh_setup()?)?
            .map(|raster| ("Total time".into(), raster.total_time()));
        let part = self
            .milled_part()?
            .map(|part| part.results(self))
            .transpose()?;
        let on_part = part.and_then(|part| part.total_time_s.or(part.cutting_time_s));
        Ok(total
            .or(on_part.map(|seconds| ("Total time".into(), seconds)))
            .into_iter()
            .chain([time_for(self.feed()?, Some(self.cut.step_um), units)])
            .collect())
    }

    fn surface(&self, variant: SurfaceVariant, _: Option<(f64, f64)>) -> Result<NamedSurface> {
        let setup = match variant {
            SurfaceVariant::Machined => self.setup_with_machine_errors()?,
            _ => self.flattened(None)?.worn_setup()?,
        };
        Ok(NamedSurface {
            heights: Box::new(Surface::new(&setup)),
            directions: ALONG_AND_ACROSS,
            caption: "Marks every {} along the feed and {} across.",
            lengths: vec![setup.feed, setup.step],
        })
    }

    fn curve(&self, assessment: &Assessment, request: &FigureRequest) -> Result<Figure> {
        let sweep = self.sweep(request.against.as_deref())?;
        let (chart, caption) = curve::chart(&sweep, TEXTBOOK, assessment, request);
        Ok(Figure::chart(chart, caption))
    }

    fn chip_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let (cut, units) = (self.flattened(None)?.fresh_setup()?, request.units);
        Ok(match request.name {
            PlotName::Chip => chip_figures::solid(&cut, critical(self)?, request),
            PlotName::Thickness => chip_figures::thickness(&cut, critical(self)?, units),
            PlotName::Outline => {
                let cut = self.fresh_setup()?;
                edge_figure::to_scale(cut.edge(), cut.edge_pitch(), cut.depth, units)
            }
            _ => return Err(request.unknown()),
        })
    }

    fn own_figure(&self, request: &FigureRequest) -> Result<Figure> {
        let (cut, units) = (self.fresh_setup()?, request.units);
        Ok(match request.name {
            PlotName::ProbeChip => {
                chip_figures::solid(&self.probe(&cut)?, critical(self)?, request)
            }
            PlotName::ProbeThickness => {
                chip_figures::thickness(&self.probe(&cut)?, critical(self)?, units)
            }
            PlotName::Edge => wear::figures::edge(self, request)?,
            PlotName::Path => plan::figures::path(self, false, units)?,
            PlotName::PathSide => plan::figures::path(self, true, units)?,
            PlotName::FeedProfile => plan::figures::feed_profile(self, units)?,
            PlotName::Shift => plan::figures::against_shift(self, units)?,
            _ => part_figures::figure(self, request)?,
        })
    }

    fn machine(&self, progress: f64, zoom: f64, units: UnitSystem) -> Result<Figure> {
        machine::figure(self, progress, zoom, units)
    }

    fn frame(&self, progress: f64, units: UnitSystem) -> Result<AnimationFrame> {
        animation::frame(&self.flattened(None)?, progress, units)
    }
}
