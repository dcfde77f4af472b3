//! Pictures of a raster-milled part, as the tool sees it.

use crate::error::{Problem, Result};
use crate::figure::{Axis, Body, Chart, Figure, Heatmap, Ink, Series, Stroke};
use crate::fly_cut::finish::{areal_of, estimate};
use crate::fly_cut::part::contact::Contact;
use crate::fly_cut::part::passes::Passes;
use crate::fly_cut::part::{MilledPart, seen_from_the_surface};
use crate::fly_cut::plan::shift::{best, shifted};
use crate::fly_cut::raster::PartRaster;
use crate::fly_cut::{PreparedFlyCut, Strategy};
use crate::geometry::extent;
use crate::part::SurveyPoint;
use crate::process::Misfit;
use std::rc::Rc;

use crate::part::fields::no_part;
use crate::units::{Unit, UnitSystem, duration};
use crate::view::common::part_drawing::{PASSES_DRAWN, Section, round_tool};
use crate::view::common::{FigureRequest, PlotName, part_words};
use nalgebra::Vector2;

/// The number of points along each side of a map.
const POINTS: usize = 90;
const SHIFTS_DRAWN: usize = 150;

/// Draws the picture of the part that `request` names: its shape, the tool's fit, its finish or its
/// shift. It is an error if the case has no part.
pub fn figure(case: &PreparedFlyCut, request: &FigureRequest) -> Result<Figure> {
    let (part, units) = (case.needed_part(), request.units);
    match request.name {
        PlotName::PartShape => {
            let (part, drawn) = (part?, case.given.part.as_ref().ok_or_else(no_part)?);
            let (swing, x) = (
                part.cutter.swing,
                0.5 * (part.sag().hole() + part.boundary.half_sides.x.min(part.sag().rim)),
            );
            let at = part.sag().profile_at(x);
            let tip = Vector2::new(x - swing * at.sin, at.z - swing * (1.0 - at.cos));
            let tool = round_tool(
                "Swing",
                tip,
                (swing, swing),
                0.4 * part.blank.half_sides.x + (x - tip.x).abs(),
            );
            Ok(section(part).figure(drawn, tool, units))
        }
        PlotName::PartStock => {
            let (part, count) =
                part.map(|part| (part, part.stock.as_ref().map_or(0, |stock| stock.passes)))?;
            let layers = (0..count).step_by(count.div_ceil(PASSES_DRAWN).max(1));
            let lines = layers
                .clone()
                .flat_map(|layer| section(part).layer(part.rough_layer(layer).lift));
            Ok(section(part).with_roughing(lines.collect(), (layers.len(), "layers"), units))
        }
        PlotName::PartHeights => {
            let part = part?;
            let (body, _) = map(part, ("Height", Unit::Mm), request, &|place| place.height());
            Ok(Figure {
                body,
                caption: format!(
                    "{}. Heights point out of the material, towards you.",
                    part_words::kind(part.sag())
                ),
            })
        }
        PlotName::PartTool => Ok(faults(case, part?, units)),
        PlotName::PartFinish => Ok(finish(case, part?, request)),
        PlotName::PartShift => shift(case, part?, units),
        _ => Err(request.unknown()),
    }
}

fn section(part: &MilledPart) -> Section<'_> {
    Section {
        sag: part.sag(),
        blank_edge: part.blank.half_sides.x.max(part.sag().outline.half_sides.x),
        stock: part.stock.as_ref(),
        depth: part.depth,
    }
}

fn axes(part: &MilledPart, margin: f64, units: UnitSystem) -> [Axis; 2] {
    let axis =
        |label: &str, half: f64| Axis::new(label, Unit::Mm, units, (-margin * half, margin * half));
    [
        axis("X, along the swing", part.boundary.half_sides.x),
        axis("Y, along the spindle", part.boundary.half_sides.y),
    ]
}

/// Draws a map of `value` over the part, and returns it with the least and the greatest value.
fn map(
    part: &MilledPart,
    (label, unit): (&str, Unit),
    request: &FigureRequest,
    value: &dyn Fn(&Contact) -> f64,
) -> (Body, (f64, f64)) {
    let count = POINTS / request.thinning();
    let middles = || (0..count).map(move |k| (2 * k + 1) as f64 / count as f64 - 1.0);
    let at = |x: f64, y: f64| {
        Some(Vector2::new(x, y).component_mul(&part.boundary.half_sides))
            .filter(|&at| part.boundary.holds(at, 0.0))
    };
    let values: Vec<f32> = middles()
        .flat_map(|y| {
            middles()
                .map(move |x| at(x, y).map_or(f32::NAN, |at| value(&part.contact_at(at)) as f32))
        })
        .collect();
    let (range, [x, y]) = (
        extent(values.iter().map(|&value| value.into())),
        axes(part, 1.0, request.units),
    );
    // Colours that were stretched over a trace of difference would make much of nothing.
    let colours = (range.0.min(range.1 - 0.02 * range.1.abs()), range.1);
    let map = Heatmap::new(
        [x, y, Axis::new(label, unit, request.units, colours)],
        count,
        values,
    );
    (Body::Heatmap(map.of_a_whole_part()), range)
}

fn finish(case: &PreparedFlyCut, part: &MilledPart, request: &FigureRequest) -> Figure {
    let (cut, cutter) = (&case.flat.worn, part.cutter);
    let parameter = case.terms.parameter();
    let everywhere = part
        .sag()
        .is_flat()
        .then(|| parameter.of(&areal_of(cut, &case.memory)));
    let nm = |place: &Contact| {
        everywhere.unwrap_or_else(|| {
            parameter.of(&estimate(
                &seen_from_the_surface(cut, place.marks(cutter)),
                &case.memory,
            ))
        })
    };
    let (body, range) = map(part, (parameter.name(), Unit::Nm), request, &nm);
    let feed = if cut.strategy == Strategy::Horizontal {
        "X"
    } else {
        "Y"
    };
    let caption = format!(
        "Ideal {} runs from {}, with the feed along {feed}. Tap a place to see its chip and its marks.",
        parameter.name(),
        Unit::Nm.show_range(range, request.units)
    );
    Figure { body, caption }
}

fn faults(case: &PreparedFlyCut, part: &MilledPart, units: UnitSystem) -> Figure {
    let (cutter, tool) = (part.cutter, part.tool_in(&case.flat.fresh));
    let kinds = [
        ("Swing gouges", Ink::Present, Misfit::SwingGouges),
        ("Nose gouges", Ink::Pinned, Misfit::NoseGouges),
        ("Needs more arc", Ink::Second, Misfit::PastTheArc),
    ];
    let outline = part.boundary.outline(120);
    let mut series = vec![Series::new(
        "",
        Ink::Exact,
        Stroke::Wash,
        outline.iter().map(|at| (at.x, at.y)),
    )];
    let dots = kinds.map(|(name, ink, misfit)| {
        Series::new(
            name,
            ink,
            Stroke::Specks,
            part.survey
                .places
                .iter()
                .filter(|place| tool.fit(&place.needs(cutter)).has(misfit))
                .map(|place| (place.at.x, place.at.y)),
        )
    });
    series.extend(dots.into_iter().filter(|dots| !dots.points.is_empty()));
    let caption = if series.len() > 1 {
        "The dots are where the tool does not fit."
    } else {
        "The tool fits everywhere, based on the sizes and angles that you typed."
    };
    let [x, y] = axes(part, 1.1, units);
    let mut chart = Chart::new(x, y, series);
    chart.same_scale = true;
    Figure::chart(chart, caption)
}

fn shift(case: &PreparedFlyCut, part: &Rc<MilledPart>, units: UnitSystem) -> Result<Figure> {
    let path = case
        .given
        .path
        .filter(|_| !part.fit(&case.flat.fresh).gouges());
    let path = path.ok_or_else(|| {
        Problem::new(
            "path",
            "The shift needs a tool path, and a tool that does not gouge.",
        )
    })?;
    let cut = &case.flat.fresh;
    let passes = Passes::new(part, part.cutter, 1e-3 * cut.step, path.linking);
    let raster = PartRaster::new(passes, path, cut, case.feed.mm_min);
    let passes = &raster.passes;
    let drawn = (0..passes.count - 1).step_by(passes.count.div_ceil(SHIFTS_DRAWN));
    let periods: Vec<(f64, f64)> = drawn
        .map(|pass| (passes.across(pass), raster.period(pass)))
        .collect();
    let (revolutions, times) = (
        |seconds: f64| seconds * case.given.cut.spindle_rpm / 60.0,
        extent(periods.iter().map(|period| period.1)),
    );
    let series = vec![
        Series::new(
            "Shift",
            Ink::Exact,
            Stroke::Specks,
            periods
                .iter()
                .map(|&(across, seconds)| (across, revolutions(seconds).fract())),
        ),
        Series::new("Pass time", Ink::Second, Stroke::Line, periods.clone()).on_right_axis(),
    ];
    let x = Axis::new(
        "Across the feed",
        Unit::Mm,
        units,
        (passes.across(0), passes.across(passes.count - 1)),
    );
    let mut chart = Chart::new(
        x,
        Axis::new("Shift ratio", Unit::Ratio, units, (0.0, 1.0)),
        series,
    );
    chart.right = Some(Axis::new(
        "Pass time",
        Unit::S,
        units,
        (0.0, 1.15 * times.1),
    ));
    let flat = &case.roughest.worn;
    let [worst, least] = [
        areal_of(&shifted(flat, 0.0), &case.memory).sa_nm,
        best(flat, &case.memory).1,
    ]
    .map(|nm| Unit::Nm.show(nm, units));
    let spread = revolutions(times.1 - times.0);
    let outcome = if spread >= 1.0 {
        "so the shift can have any value".into()
    } else {
        format!("which moves the shift by {spread:.2}")
    };
    let caption = format!(
        "A pass takes from {} to {}, {outcome}. The answer assumes that the marks line up, which gives Sa {worst}. The best shift would give {least}.",
        duration(times.0),
        duration(times.1)
    );
    Ok(Figure::chart(chart, caption))
}
