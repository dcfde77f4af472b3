//! Models give numbers. Views give them words, units and pictures.

pub mod common;
pub mod compare;
pub(crate) mod face_cut;
pub mod fly_cut;
mod halving;
pub mod measured;
pub(crate) mod micro_mill;
pub mod trials;
pub mod turning;

use crate::case::{PreparedCase, PreparedCut};
use crate::error::Result;
use crate::figure::Figure;
use crate::outlook::Assessment;
use crate::process::Process;
use crate::units::UnitSystem;
use common::animation::AnimationFrame;
use common::{
    Description, FigureRequest, Listed, NamedSurface, PlotName, Report, SurfaceVariant, Timed,
    Topic, answer, in_units, listing, surface_figures,
};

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

/// Dispatches to one view per process.
macro_rules! views {
    ($($variant:ident => $module:ident),+) => {
        pub const DESCRIPTIONS: &[Description] = &[$($module::DESCRIPTION),+];

        pub fn of(case: &PreparedCase) -> &dyn View {
            match &case.cut { $(PreparedCut::$variant(case) => case.as_ref(),)+ }
        }

        fn own_report(case: &PreparedCase, topic: Topic, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
            match &case.cut { $(PreparedCut::$variant(case) => case.own_report(topic, assessment, units),)+ }
        }

        fn own_figure(case: &PreparedCase, request: &FigureRequest) -> Result<Figure> {
            match &case.cut { $(PreparedCut::$variant(case) => case.own_figure(request),)+ }
        }

        pub fn machine(case: &PreparedCase, progress: f64, zoom: f64, units: UnitSystem) -> Result<Figure> {
            match &case.cut { $(PreparedCut::$variant(case) => case.machine(progress, zoom, units),)+ }
        }

        pub fn frame(case: &PreparedCase, progress: f64, units: UnitSystem) -> Result<AnimationFrame> {
            match &case.cut { $(PreparedCut::$variant(case) => case.frame(progress, units),)+ }
        }
    };
}

views!(FlyCut => fly_cut, FaceCut => face_cut, Turning => turning, MicroMill => micro_mill);

/// The process, and then every input that the case gives.
pub fn inputs(case: &PreparedCase, units: UnitSystem) -> Vec<Listed> {
    let description = of(case).description();
    let process = Listed {
        path: "process".into(),
        label: "Process".into(),
        value: description.label.into(),
    };
    let count = case.trials.len();
    let trials = (count > 0).then(|| Listed {
        path: "trials".into(),
        label: "Trials".into(),
        value: count.to_string(),
    });
    [
        vec![process],
        listing(&case.given.to_value(), description.fields, units),
        Vec::from_iter(trials),
    ]
    .concat()
}

/// The reports of the first screen.
pub fn first_report(case: &PreparedCase, topic: Topic, units: UnitSystem) -> Result<Report> {
    let assessment = Assessment::of(case)?;
    let mut report = match topic {
        Topic::Headline => of(case).headline(&assessment, units)?,
        Topic::Cut => of(case).cut_report(&assessment, units)?,
        _ => return Err(topic.unknown()),
    };
    report.ruling = answer::ruling(&assessment, units);
    let parameter = assessment.parameter;
    report.now_nm = Some(
        assessment
            .expected(parameter)
            .map_or(parameter.of(&assessment.ideal.usual), |expected| {
                expected.nm
            }),
    );
    Ok(with_cautions(report, case, &assessment, units))
}

pub fn report(case: &PreparedCase, topic: Topic, units: UnitSystem) -> Result<Report> {
    if matches!(topic, Topic::Headline | Topic::Cut) {
        return first_report(case, topic, units);
    }
    if topic == Topic::Halving {
        return halving::report(case, units);
    }
    let assessment = Assessment::of(case)?;
    let report = match topic {
        Topic::Trials => Report {
            ruling: answer::ruling(&assessment, units),
            ..trials::report(
                case,
                &assessment,
                of(case).headline(&assessment, units)?,
                units,
            )?
        },
        _ => own_report(case, topic, &assessment, units)?,
    };
    Ok(with_cautions(report, case, &assessment, units))
}

fn with_cautions(
    mut report: Report,
    case: &PreparedCase,
    assessment: &Assessment,
    units: UnitSystem,
) -> Report {
    let mut cautions = assessment.cautions();
    if case.process().terms().target.ra_nm.is_some() {
        let in_field = assessment.in_field(case.process());
        cautions.extend(assessment.line_caution(case, &in_field));
    }
    report.warnings.extend(in_units(&cautions, units));
    report
}

/// The pictures of the first screen.
pub fn first_figure(case: &PreparedCase, request: &FigureRequest) -> Result<Figure> {
    if request.name == PlotName::Curve {
        return of(case).curve(&Assessment::of(case)?, request);
    }
    let view = of(case);
    let surface = || view.surface(request.variant, request.place);
    let mut figure = match request.name {
        PlotName::Map => surface_figures::heatmap(&surface()?, request),
        PlotName::Relief => surface_figures::relief(&surface()?, request),
        PlotName::Profile => Ok(surface_figures::profile(&surface()?, request)),
        _ => view.chip_figure(request),
    }?;
    let is_local = request.name != PlotName::Outline && request.variant != SurfaceVariant::Spiral;
    if is_local && case.is_curved() {
        figure.caption.insert_str(
            0,
            if request.place.is_some() {
                "At the place chosen. "
            } else {
                "At the roughest place. "
            },
        );
        if matches!(request.name, PlotName::Map | PlotName::Relief) {
            figure.caption.push_str(" The curve changes their spacing.");
        }
    }
    Ok(figure)
}

pub fn figure(case: &PreparedCase, request: &FigureRequest) -> Result<Figure> {
    match request.name {
        PlotName::Map | PlotName::Relief | PlotName::Profile | PlotName::Curve => {
            first_figure(case, request)
        }
        name if of(case)
            .description()
            .chip_views
            .iter()
            .any(|view| view.plot == name) =>
        {
            first_figure(case, request)
        }
        _ => own_figure(case, request),
    }
}
