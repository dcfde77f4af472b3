//! The views, which turn the numbers of the models into words, units and pictures for the page.

pub mod common;
pub mod compare;
mod contract;
pub mod dry_run;
pub(crate) mod face_cut;
pub mod fly_cut;
mod halving;
mod job_lines;
mod material;
pub mod measured;
pub(crate) mod micro_mill;
mod next_action;
pub mod optic;
mod processes;
pub mod recipe;
pub mod sag_check;
pub mod trials;
pub mod turning;

pub use contract::View;
pub use job_lines::JobLines;
pub use processes::{DESCRIPTIONS, frame, inputs, machine, of};

use crate::case::PreparedCase;
use crate::error::Result;
use crate::figure::Figure;
use crate::fly_cut::fields::STEP;
use crate::outlook::Assessment;
use crate::units::UnitSystem;
use common::{
    FigureRequest, PlotName, Readout, Report, Ruling, SurfaceVariant, Topic, advice, in_units,
    ruling, surface_figures,
};
use processes::{own_figure, own_report};

/// Returns a report of the first screen, whose topic is `Headline` or `Cut`. Any other topic is an
/// error, which keeps the other views out of the page's first download.
pub fn first_report(case: &PreparedCase, topic: Topic, units: UnitSystem) -> Result<Report> {
    let assessment = Assessment::of(case)?;
    let mut report = match topic {
        Topic::Headline => of(case).headline(&assessment, units)?.bare(),
        Topic::Cut => of(case).cut_report(&assessment, units)?,
        _ => return Err(topic.unknown()),
    };
    report.now_nm = Some(assessment.likely_nm());
    completed(report, topic, case, &assessment, units)
}

/// Returns the report on any topic. A topic that the case's process lacks is an error.
pub fn report(case: &PreparedCase, topic: Topic, units: UnitSystem) -> Result<Report> {
    if matches!(topic, Topic::Headline | Topic::Cut) {
        return first_report(case, topic, units);
    }
    if topic == Topic::Material {
        return Ok(material::report(case.given.material(), units));
    }
    if topic == Topic::Halving {
        return halving::report(case, units);
    }
    let assessment = Assessment::of(case)?;
    let report = match topic {
        Topic::Trials => {
            let answer = of(case).headline(&assessment, units)?;
            trials::report(case, &assessment, answer, units)?
        }
        _ => own_report(case, topic, &assessment, units)?,
    };
    completed(report, topic, case, &assessment, units)
}

/// Says whether the case's cut will do.
fn ruling(case: &PreparedCase, assessment: &Assessment, units: UnitSystem) -> Ruling {
    ruling::of(assessment, of(case).proviso(), units)
}

/// Adds what the reports of all processes share: the warnings about limits and trials, the verdict
/// where a judged finish is shown, and the advice where the whole answer of the cut is.
fn completed(
    mut report: Report,
    topic: Topic,
    case: &PreparedCase,
    assessment: &Assessment,
    units: UnitSystem,
) -> Result<Report> {
    let mut cautions = assessment.cautions();
    cautions.extend(assessment.line_caution_of(case.process()));
    report.warnings.extend(in_units(&cautions, units));
    let is_whole = !report.further.is_empty();
    let is_judged = |readout: &Readout| !readout.parameter.is_empty() && readout.verdict.is_some();
    let is_of_the_cut = is_whole || topic == Topic::Headline;
    let is_grating = is_of_the_cut && report.headline[0].parameter.is_empty();
    if is_grating && assessment.broken.is_empty() && assessment.veto().is_none() {
        report.ruling = Some(ruling::of_grooves());
    } else if is_of_the_cut || report.headline.iter().any(is_judged) {
        report.ruling = Some(ruling(case, assessment, units));
    }
    if is_whole {
        let (view, marks) = (of(case), of(case).marks_working(units)?);
        let process = view.description();
        let step = process.sweeps.iter().find(|&&ways| ways == [STEP.path]);
        let largest =
            |against| advice::largest(case.process(), against, assessment, marks.clone(), units);
        let advice = [largest(None), step.and_then(|_| largest(Some(STEP.path)))];
        let advice: Vec<_> = advice.into_iter().flatten().collect();
        report.next = Some(next_action::best(
            process,
            assessment,
            &report.warnings,
            &advice,
            case.process().rates(),
            is_grating,
        ));
        (report.further).extend(advice.into_iter().map(|advised| advised.readout));
    }
    Ok(report)
}

/// Draws a picture of the first screen: the surface, the chip or the roughness curve.
pub fn first_figure(case: &PreparedCase, request: &FigureRequest) -> Result<Figure> {
    if request.name == PlotName::Curve {
        return of(case).curve(&Assessment::of(case)?, request);
    }
    let view = of(case);
    if request.variant == SurfaceVariant::Whole {
        return view.whole_part(request);
    }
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
                "This is the place that you chose. "
            } else {
                "This is the part's roughest place. "
            },
        );
        if matches!(request.name, PlotName::Map | PlotName::Relief) {
            figure
                .caption
                .push_str(" The curve of the part changes their spacing.");
        }
    }
    Ok(figure)
}

/// Draws any picture of a case. A picture that the case's process lacks is an error.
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
