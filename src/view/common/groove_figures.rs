//! Pictures of the chip's cross-section.

use super::{FigureRequest, PlotName, edge_figure};
use crate::edge::Outline;
use crate::error::{Problem, Result};
use crate::figure::{Axis, Band, Chart, Figure, GAP, Ink, Series, Stroke};
use crate::geometry::evenly;
use crate::process::groove_chip::Chip;
use crate::process::grooves::Grooves;
use crate::process::sharpness::{EDGE, EdgeRounding, Regime};
use crate::units::{Unit, UnitSystem, significant};

fn size_in_words(chip: &Chip, units: UnitSystem) -> String {
    let [width, thickest] = [chip.width(), chip.max_thickness()].map(|um| Unit::Um.show(um, units));
    format!("The chip is {width} wide and up to {thickest} thick.")
}

fn section(grooves: &Grooves, edge: Option<EdgeRounding>, units: UnitSystem) -> Figure {
    let chip = Chip::new(grooves);
    let outline = |&span: &(f64, f64)| chip.outline(span).into_iter().chain([GAP]);
    let mut series = match edge {
        None => vec![Series::new(
            "Chip",
            Ink::Exact,
            Stroke::Fill,
            outline(&(chip.start, chip.end)),
        )],
        Some(edge) => Vec::from(edge.stretches(&chip).map(|(regime, spans)| {
            Series::new(
                regime.name(),
                ink(regime),
                Stroke::Fill,
                spans.iter().flat_map(outline),
            )
        })),
    };
    let (behind, ahead) = grooves.edge().span(grooves.depth);
    let (from, to) = (
        -(1.6 * grooves.feed).clamp(-0.2 * behind, -1.2 * behind),
        1.12 * ahead,
    );
    let left = evenly(from, to, 400).map(|x| {
        (
            x,
            Grooves {
                shake: None,
                ..grooves.mirrored()
            }
            .lowest(-x, 0.0, |_| 0.0),
        )
    });
    // With regimes, the legend has no room for these two.
    let [tool, part] = if edge.is_some() {
        ["", ""]
    } else {
        ["Tool", "Part"]
    };
    let top = 1.08 * grooves.depth;
    let span = grooves.edge().span(if grooves.is_round() {
        top.min(grooves.nose)
    } else {
        top
    });
    let nose = evenly(span.0.max(from), span.1.min(to), 120).map(|x| (x, grooves.edge().height(x)));
    series.insert(
        0,
        Series::new(
            tool,
            Ink::Second,
            Stroke::Wash,
            nose.chain([(span.1.min(to), top), (span.0.max(from), top)]),
        ),
    );
    series.push(Series::new(part, Ink::Formula, Stroke::Area, left));
    let x = Axis::new("Along the feed, from the tip", Unit::Um, units, (from, to));
    let y = Axis::new("Height", Unit::Um, units, (-0.15 * grooves.depth, top));
    let caption = format!(
        "Seen along the cut, with the height stretched. {}",
        size_in_words(&chip, units)
    );
    Figure::chart(Chart::new(x, y, series), caption)
}

/// Plots a quantity along the stretch of the edge that is in the cut. `value` turns the chip's
/// thickness there, in µm, into that quantity.
fn along_the_edge(
    grooves: &Grooves,
    edge: Option<EdgeRounding>,
    y: Axis,
    value: impl Fn(f64) -> f64,
    units: UnitSystem,
) -> Chart {
    let chip = Chip::new(grooves);
    let place = |(from, to): (f64, f64)| (chip.position(from), chip.position(to));
    let whole = (chip.start, chip.end);
    let points = chip
        .angles(whole)
        .into_iter()
        .map(|at| (chip.position(at), value(chip.thickness(at))));
    let x = Axis::new(
        "Along the edge, from the tip",
        Unit::Um,
        units,
        place(whole),
    );
    let mut chart = Chart::new(
        x,
        y,
        vec![Series::new("", Ink::Exact, Stroke::Line, points)],
    );
    for (regime, spans) in edge.iter().flat_map(|edge| edge.stretches(&chip)) {
        chart.bands.push(Band {
            name: regime.name().into(),
            ink: ink(regime),
            spans: spans.into_iter().map(place).collect(),
        });
    }
    chart
}

fn thickness(grooves: &Grooves, edge: Option<EdgeRounding>, units: UnitSystem) -> Figure {
    let chip = Chip::new(grooves);
    let top = 1.2 * chip.max_thickness();
    let y = Axis::new("Thickness", Unit::Um, units, (0.0, top));
    let mut chart = along_the_edge(grooves, edge, y, |thickness| thickness, units);
    let sharpness = |top: f64| Axis::new("Relative sharpness", Unit::Ratio, units, (0.0, top));
    chart.right = edge.map(|edge| sharpness(edge.sharpness(top)));
    Figure::chart(chart, size_in_words(&chip, units))
}

fn rake(grooves: &Grooves, edge: Option<EdgeRounding>, units: UnitSystem) -> Result<Figure> {
    let Some(edge) = edge else {
        return Err(Problem::new(
            EDGE.path,
            "Give the edge radius to see the effective rake.",
        ));
    };
    let y = Axis::new(
        "Effective rake",
        Unit::Degree,
        units,
        (-90.0, edge.rake_deg + 12.0),
    );
    let chart = along_the_edge(
        grooves,
        Some(edge),
        y,
        |thickness| edge.effective_rake_deg(thickness),
        units,
    );
    let best = edge.effective_rake_deg(Chip::new(grooves).max_thickness());
    let caption = format!(
        "A thin chip meets only the rounded part of the edge. Where the chip is thickest, the rake is {}°.",
        significant(best, 2)
    );
    Ok(Figure::chart(chart, caption))
}

/// Returns the colour that stands for rubbing, ploughing or shearing in every picture.
pub fn ink(regime: Regime) -> Ink {
    match regime {
        Regime::Rubbing => Ink::Present,
        Regime::Ploughing => Ink::Second,
        Regime::Shearing => Ink::Target,
    }
}

/// Draws the picture that `request` names: the chip's section, its thickness, the effective rake or
/// the edge to scale. Any other name is an error, and so is the rake without the rounding of the
/// `edge`.
pub fn figure(
    grooves: &Grooves,
    edge: Option<EdgeRounding>,
    request: &FigureRequest,
) -> Result<Figure> {
    match request.name {
        PlotName::Section => Ok(section(grooves, edge, request.units)),
        PlotName::Thickness => Ok(thickness(grooves, edge, request.units)),
        PlotName::Outline => Ok(edge_figure::to_scale(
            grooves.edge(),
            grooves.feed,
            grooves.depth,
            request.units,
        )),
        PlotName::Rake => rake(grooves, edge, request.units),
        _ => Err(request.unknown()),
    }
}
