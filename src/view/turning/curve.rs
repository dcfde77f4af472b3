//! The roughness curve of a turning cut, with where its edge rubs, ploughs and shears.

use crate::figure::{Band, Chart, Figure, Ink, Series, Stroke};
use crate::outlook::Assessment;
use crate::process::Process;
use crate::process::groove_chip::Chip;
use crate::process::sharpness::{EdgeRounding, Regime};
use crate::turning::PreparedTurning;
use crate::view::common::FigureRequest;
use crate::view::common::curve::{self, TEXTBOOK};
use crate::view::common::groove_figures::ink;

fn add_sharpness(
    chart: &mut Chart,
    edge: &EdgeRounding,
    wanted: Option<f64>,
    feed_for: impl Fn(f64) -> Option<f64>,
) {
    let [ploughing, shearing] = edge.thresholds().map(|um| feed_for(um).unwrap_or(f64::MAX));
    let spans = [
        (Regime::Rubbing, (0.0, ploughing)),
        (Regime::Ploughing, (ploughing, shearing)),
        (Regime::Shearing, (shearing, f64::MAX)),
    ];
    chart.bands.extend(spans.map(|(regime, span)| Band {
        name: regime.name().into(),
        ink: ink(regime),
        spans: vec![span],
    }));
    let in_view = |feed: &f64| (chart.x.min..chart.x.max).contains(feed);
    let Some(best) = wanted
        .and_then(|wanted| feed_for(wanted * edge.radius))
        .filter(in_view)
    else {
        return;
    };

    let line = [(best, chart.y.min), (best, chart.y.max)];
    let name = "Wanted sharpness";
    chart
        .series
        .insert(0, Series::new(name, Ink::Formula, Stroke::Thin, line));
}

/// Shades only the feeds at which the edge does not yet shear. The band of the trials would be lost
/// among the three bands of rubbing, ploughing and shearing.
fn add_ploughing(chart: &mut Chart, edge: &EdgeRounding, feed_for: impl Fn(f64) -> Option<f64>) {
    let [_, shearing] = edge.thresholds();
    chart.bands.push(Band {
        name: "Ploughing".into(),
        ink: ink(Regime::Ploughing),
        spans: vec![(0.0, feed_for(shearing).unwrap_or(f64::MAX))],
    });
}

/// Draws roughness against one input. If the edge radius is known, a curve against the feed also
/// shows where the edge rubs, ploughs and shears.
pub fn figure(case: &PreparedTurning, assessment: &Assessment, request: &FigureRequest) -> Figure {
    let (sweep, feed) = (case.sweep(request.against.as_deref()), case.feed);
    let (mut chart, caption) = curve::chart(&sweep, TEXTBOOK, assessment, request);
    if let Some(edge) = case.rounding.filter(|_| sweep.roughens) {
        let (chip, stretch) = (Chip::new(&case.roughest), case.stretch());
        let feed_for = |thickness: f64| {
            chip.feed_for(thickness)
                .map(|um| feed.in_terms(um / stretch))
        };
        match assessment.evidence {
            Some(_) => add_ploughing(&mut chart, &edge, feed_for),
            None => add_sharpness(&mut chart, &edge, case.given.sharpness.wanted, feed_for),
        }
    }
    Figure::chart(chart, caption)
}
