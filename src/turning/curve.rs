//! Roughness against feed or nose radius, and what Yu measured.

use super::Turning;
use super::chip::Chip;
use super::fields::YU;
use super::grooves::Grooves;
use super::sharpness::{Edge, Regime};
use crate::figure::{Band, Chart, Figure, Ink, Series, Stroke};
use crate::input::Field;
use crate::process::cutting::{FEED_PER_REV, Feed, NOSE};
use crate::process::{FigureRequest, Process, Sweep};
use crate::{Case, Result, Textbook};

/// Yu's smoothest cut, in electroless Ni-P with a carbide tool.
const BEST_SHARPNESS: f64 = 0.38;
const BEST_SA_NM: f64 = 29.0;
/// Keeps a curve of a shaken surface quick.
const CURVE_NEIGHBOURS: usize = 40;

fn sweep(
    field: &'static Field,
    present: f64,
    allowed: (f64, f64),
    changed: impl Fn(f64) -> Grooves + Copy + 'static,
) -> Sweep<'static> {
    Sweep {
        field,
        present,
        allowed: (
            allowed.0.max(field.range().min).min(present),
            allowed.1.min(field.range().max).max(present),
        ),
        roughens: field.path != NOSE.path,
        exact: Box::new(move |value| changed(value).areal()),
        exact_name: "Exact",
        formula: Box::new(move |value, parameter| {
            let textbook = Textbook::of(&[(changed(value).feed, changed(value).nose)]);
            parameter.pick(textbook.sa_nm, textbook.sz_nm)
        }),
        formula_name: "Textbook",
        points: changed(present).shake.map_or(240, |_| 60),
    }
}

pub fn against_feed(feed: Feed, grooves: Grooves) -> Sweep<'static> {
    let at = move |um_rev: f64| Grooves {
        feed: um_rev,
        ..grooves
    };
    let mut least = FEED_PER_REV.range().min;
    while least < feed.um_rev && at(least).neighbours() > CURVE_NEIGHBOURS {
        least *= 1.3;
    }
    let allowed = (
        feed.in_terms(least),
        feed.in_terms(FEED_PER_REV.range().max),
    );
    sweep(
        feed.field,
        feed.in_terms(feed.um_rev),
        allowed,
        move |value| at(value * feed.um_rev_per_unit),
    )
}

fn against_nose(grooves: Grooves) -> Sweep<'static> {
    let allowed = (1.01e-3 * (grooves.depth + grooves.amplitude()), f64::MAX);
    sweep(&NOSE, 1e-3 * grooves.nose, allowed, move |mm| Grooves {
        nose: 1e3 * mm,
        ..grooves
    })
}

/// Whether the case has the paper's tool and depth, so that its roughness may be compared.
fn is_yus(case: &Turning) -> bool {
    matches!(Case::from_json(YU), Ok(Case::Turning(yu))
        if yu.tool == case.tool && yu.cut.depth_um == case.cut.depth_um)
}

fn add_sharpness(
    chart: &mut Chart,
    edge: &Edge,
    feed_for: impl Fn(f64) -> Option<f64>,
    measured: bool,
) {
    let [ploughing, shearing] = edge.thresholds().map(|um| feed_for(um).unwrap_or(f64::MAX));
    let spans = [
        (Regime::Rubbing, (0.0, ploughing)),
        (Regime::Ploughing, (ploughing, shearing)),
        (Regime::Shearing, (shearing, f64::MAX)),
    ];
    chart.bands.extend(spans.map(|(regime, span)| Band {
        name: regime.name().into(),
        ink: regime.ink(),
        spans: vec![span],
    }));
    let in_view = |feed: &f64| (chart.x.min..chart.x.max).contains(feed);
    let Some(best) = feed_for(BEST_SHARPNESS * edge.radius).filter(in_view) else {
        return;
    };
    if measured {
        chart.y.max = chart.y.max.max(1.25 * BEST_SA_NM);
        chart.series.push(Series::new(
            "",
            Ink::Second,
            Stroke::Dots,
            [(best, BEST_SA_NM)],
        ));
    }
    let line = [(best, chart.y.min), (best, chart.y.max)];
    let name = "Yu's best (Ni-P, carbide)";
    chart
        .series
        .insert(0, Series::new(name, Ink::Second, Stroke::Dashed, line));
}

pub fn figure(case: &Turning, request: &FigureRequest) -> Result<Figure> {
    let (grooves, feed, goal) = (case.grooves()?, case.feed()?, case.target.goal()?);
    if request.against.as_deref() == Some(NOSE.path) {
        return Ok(against_nose(grooves).figure(goal, request));
    }
    let (mut chart, mut caption) = against_feed(feed, grooves).chart(goal, request);
    if let Some(edge) = case.edge()? {
        let (chip, measured) = (
            Chip::new(&grooves),
            is_yus(case) && case.target.sz_nm.is_none(),
        );
        let feed_for = |thickness: f64| chip.feed_for(thickness).map(|um| feed.in_terms(um));
        add_sharpness(&mut chart, &edge, feed_for, measured);
        if measured {
            caption += &format!(" Yu measured {}.", chart.y.show(BEST_SA_NM));
        }
    }
    Ok(Figure::chart(chart, caption))
}
