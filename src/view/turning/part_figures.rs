//! Pictures of a turned part: its section, and what changes from its centre to its rim.

use crate::error::Result;
use crate::figure::{Axis, Band, Chart, Figure, GAP, Ink, Series, Stroke};
use crate::geometry::{evenly, extent};
use crate::part::ProfilePoint;
use crate::process::Misfit;

use crate::material::Brittleness;
use crate::process::grooves::Grooves;
use crate::turning::PreparedTurning;
use crate::turning::part::{TurnedPart, needs_at};
use crate::units::{Unit, UnitSystem};
use crate::view::common::{FigureRequest, PlotName, part_words};
use std::f64::consts::TAU;

/// The most roughing passes that are drawn. These few stand for all of them.
const PASSES_DRAWN: usize = 8;
const FAULTS: [(Misfit, &str, Ink); 3] = [
    (Misfit::NoseGouges, "Nose gouges", Ink::Present),
    (Misfit::PastTheArc, "Needs more arc", Ink::Second),
    (Misfit::FlankRubs, "Flank rubs", Ink::Pinned),
];

/// Draws the picture of the turned part that `request` names. It is an error if the case has no
/// part.
pub fn figure(case: &PreparedTurning, request: &FigureRequest) -> Result<Figure> {
    let (part, units) = (&**case.needed_part()?, request.units);
    Ok(match request.name {
        PlotName::PartShape => {
            let caption = format!(
                "{}, to scale. The material is shaded, and the tool comes from above.",
                part_words::kind(part.sag())
            );
            Figure::chart(section(part, Vec::new(), units), caption)
        }
        PlotName::PartTool => tool(part, units),
        PlotName::PartWindow => window(part, units),
        PlotName::PartFinish => finish(case, part, request),
        PlotName::PartChip => chip(case, part, units),
        PlotName::PartStock => stock(part, units),
        PlotName::PartFeed => feed(part, units),
        _ => return Err(request.unknown()),
    })
}

/// Mirrors a curve that runs from the centre outwards, so that it runs from rim to rim.
fn both_sides(half: impl Iterator<Item = (f64, f64)>) -> Vec<(f64, f64)> {
    let half: Vec<_> = half.collect();
    half.iter()
        .rev()
        .map(|&(r, z)| (-r, z))
        .chain(half.iter().copied())
        .collect()
}

/// Draws the part cut through its axis, with `others` over it.
fn section(part: &TurnedPart, others: Vec<Series>, units: UnitSystem) -> Chart {
    let (rim, surface) = (
        part.sag().rim,
        both_sides(part.survey.places.iter().map(|at| (at.r, at.z))),
    );
    let (lowest, highest) = extent(
        surface
            .iter()
            .chain(others.iter().flat_map(|series| &series.points))
            .map(|point| point.1),
    );
    let (base, top) = (lowest - 0.25 * rim, highest + 0.15 * rim);
    let body = surface.iter().copied().chain([(rim, base), (-rim, base)]);
    let mut series = vec![
        Series::new("", Ink::Exact, Stroke::Wash, body),
        Series::new("", Ink::Exact, Stroke::Line, surface),
    ];
    series.extend(others);
    let mut chart = Chart::new(
        Axis::new(
            "From the centre",
            Unit::Mm,
            units,
            (-1.15 * rim, 1.15 * rim),
        ),
        Axis::new("Height", Unit::Mm, units, (base, top)),
        series,
    );
    chart.same_scale = true;
    chart
}

/// Returns a band for each way in which the tool does not fit, over the radii where that happens.
fn faults(part: &TurnedPart) -> Vec<Band> {
    let tool = part.tool_in_cut();
    let band = |(misfit, name, ink): (Misfit, &str, Ink)| {
        let is_at_fault = |at: &ProfilePoint| tool.fit(&needs_at(part.form, at)).has(misfit);
        let runs = part
            .survey
            .places
            .chunk_by(|a, b| is_at_fault(a) == is_at_fault(b))
            .filter(|run| is_at_fault(&run[0]));
        Band {
            name: name.into(),
            ink,
            spans: runs.map(|run| (run[0].r, run[run.len() - 1].r)).collect(),
        }
    };
    FAULTS
        .into_iter()
        .map(band)
        .filter(|band| !band.spans.is_empty())
        .collect()
}

fn tool(part: &TurnedPart, units: UnitSystem) -> Figure {
    let (nose, mut bands) = (part.tool.nose_radius_mm, faults(part));
    let tip = part.tool_point(&part.tightest);
    let outline = evenly(0.0, TAU, 120).map(|angle| {
        (
            tip.x + nose * angle.sin(),
            tip.y + nose * part.form.aspect * (1.0 - angle.cos()),
        )
    });
    // A nose that is larger than the part would shrink the part to nothing.
    let outline = outline.map(|point| {
        if point.1 < tip.y + 0.6 * part.sag().rim {
            point
        } else {
            GAP
        }
    });
    let place = |&(from, to): &(f64, f64)| Unit::Mm.show_range((from, to), units);
    let faults: Vec<String> = bands
        .iter()
        .map(|band| {
            format!(
                "{} at {}.",
                band.name,
                band.spans
                    .iter()
                    .take(3)
                    .map(place)
                    .collect::<Vec<_>>()
                    .join(" and ")
            )
        })
        .collect();
    let mut chart = section(
        part,
        vec![Series::new("Nose", Ink::Formula, Stroke::Line, outline)],
        units,
    );
    for band in &mut bands {
        band.spans
            .extend(band.spans.clone().iter().map(|&(from, to)| (-to, -from)));
    }
    chart.bands = bands;
    Figure::chart(
        chart,
        format!(
            "The nose at the most concave place, to scale. {}",
            faults.join(" ")
        )
        .trim_end(),
    )
}

/// Makes a chart from the centre to the rim, whose vertical axis always includes zero.
fn outwards(
    part: &TurnedPart,
    (label, unit): (&str, Unit),
    series: Vec<Series>,
    units: UnitSystem,
) -> Chart {
    let heights = series
        .iter()
        .filter(|series| !series.on_right_axis)
        .flat_map(|series| &series.points);
    let range = extent(heights.map(|point| 1.15 * point.1).chain([0.0]));
    Chart::new(
        Axis::new("From the centre", Unit::Mm, units, (0.0, part.sag().rim)),
        Axis::new(label, unit, units, range),
        series,
    )
}

fn along(part: &TurnedPart, count: usize, value: impl Fn(&ProfilePoint) -> f64) -> Vec<(f64, f64)> {
    evenly(0.0, part.sag().rim, count)
        .map(|r| (r, value(&part.sag().profile_at(r))))
        .collect()
}

fn level(part: &TurnedPart, name: &str, height: f64) -> Series {
    Series::new(
        name,
        Ink::Target,
        Stroke::Dashed,
        [(0.0, height), (part.sag().rim, height)],
    )
}

fn window(part: &TurnedPart, units: UnitSystem) -> Figure {
    let [leading, trailing] = part.tool_in_cut().engagement_deg;
    let [ahead, behind] =
        [leading, -trailing].map(|beyond| along(part, 100, |at| beyond - at.slope_deg()));
    let cutting = ahead.iter().chain(behind.iter().rev()).copied();
    let mut series = vec![
        Series::new("In the cut", Ink::Exact, Stroke::Wash, cutting),
        Series::new(
            "Touches the part",
            Ink::Exact,
            Stroke::Line,
            along(part, 100, |at| -at.slope_deg()),
        ),
    ];
    let ends = [
        part.tool.lead_deg,
        part.tool.trail_deg.map(|degrees| -degrees),
    ];
    series.extend(
        ends.into_iter()
            .flatten()
            .zip(["End of the arc", ""])
            .map(|(degrees, name)| level(part, name, degrees)),
    );
    let mut chart = outwards(part, ("Round the nose", Unit::Degree), series, units);
    chart.bands = faults(part);
    Figure::chart(
        chart,
        "This shows which part of the nose cuts at each radius. Positive angles are on the leading side, which faces the centre.",
    )
}

fn finish(case: &PreparedTurning, part: &TurnedPart, request: &FigureRequest) -> Figure {
    let (flat, goal, units) = (case.flat, case.terms.goal, request.units);
    let parameter = case.terms.parameter();
    let count = if flat.shake.is_some() { 30 } else { 120 } / request.thinning();
    let points = along(part, count, |at| {
        parameter.of(&part.grooves_at(&flat, at).recalled_areal(&case.memory))
    });
    let range = Unit::Nm.show_range(extent(points.iter().map(|point| point.1)), units);
    let mut series = vec![Series::new("Ideal", Ink::Exact, Stroke::Area, points)];
    series.extend(goal.map(|goal| level(part, "Target", goal.nm)));
    let caption = format!(
        "Ideal {} runs from {range}. Tap a place to see its chip and its marks.",
        parameter.name()
    );
    Figure::chart(
        outwards(part, (parameter.name(), Unit::Nm), series, units),
        caption,
    )
}

fn chip(case: &PreparedTurning, part: &TurnedPart, units: UnitSystem) -> Figure {
    let (flat, speed) = (case.flat, |r: f64| {
        part.feed.rates(Some(2.0 * r)).speed_m_s.unwrap_or_default()
    });
    let mut series = vec![
        Series::new(
            "Thickest chip",
            Ink::Exact,
            Stroke::Line,
            along(part, 100, |at| {
                let depth = flat.depth + 1e3 * part.correction(at.r).max(0.0);
                let depth = depth.min(flat.nose.max(flat.depth));
                (part.grooves_at(&Grooves { depth, ..flat }, at)).thickest_chip(None)
            }),
        ),
        Series::new(
            "Cutting speed",
            Ink::Second,
            Stroke::Line,
            along(part, 1, |at| speed(at.r)),
        )
        .on_right_axis(),
    ];
    series.extend(
        match (
            case.given.limits.max_chip_thickness_um,
            case.terms.materials.brittleness(),
        ) {
            (Some(um), _) => Some(level(part, "Max chip", um)),
            (None, Brittleness::CracksOver(um)) => Some(level(part, "Critical chip", um)),
            _ => None,
        },
    );
    let mut chart = outwards(part, ("Chip", Unit::Um), series, units);
    chart.right = Some(Axis::new(
        "Cutting speed",
        Unit::MS,
        units,
        (0.0, 1.15 * speed(part.sag().rim)),
    ));
    Figure::chart(
        chart,
        "The chip is thickest where the part is most concave. The spindle's speed is steady.",
    )
}

fn stock(part: &TurnedPart, units: UnitSystem) -> Figure {
    let Some(stock) = &part.stock else {
        return Figure::chart(
            section(part, Vec::new(), units),
            "The blank has the part's shape, so one pass finishes it.",
        );
    };
    let (passes, mut lines) = (part.roughing_passes(), Vec::new());
    let stride = passes.len().div_ceil(PASSES_DRAWN).max(1);
    for pass in passes.iter().step_by(stride) {
        for side in [-1.0, 1.0] {
            lines.extend(
                part.survey.places[pass.inner..=pass.outer]
                    .iter()
                    .map(|at| (side * at.r, at.z + pass.lift))
                    .chain([GAP]),
            );
        }
    }
    let blank = both_sides(
        part.survey
            .places
            .iter()
            .map(|at| (at.r, stock.height(at.r) + part.allowance())),
    );
    let others = vec![
        Series::new("Blank", Ink::Formula, Stroke::Dashed, blank),
        Series::new("Roughing", Ink::Second, Stroke::Thin, lines),
    ];
    Figure::chart(
        section(part, others, units),
        format!(
            "The picture shows {} of the {} roughing passes. Each has the shape of the finishing pass, and lies above it.",
            passes.len().div_ceil(stride),
            passes.len()
        ),
    )
}

fn feed(part: &TurnedPart, units: UnitSystem) -> Figure {
    let (nose, given) = (part.nose, part.feed.in_terms(part.feed.um_rev));
    let [steady, varied] = if part.holds_cusp {
        [Stroke::Dashed, Stroke::Line]
    } else {
        [Stroke::Line, Stroke::Dashed]
    };
    let series = vec![
        Series::new("Steady", Ink::Formula, steady, along(part, 1, |_| given)),
        Series::new(
            "Varied feed",
            Ink::Exact,
            varied,
            along(part, 100, |at| given * part.speed_up(nose, at)),
        ),
    ];
    Figure::chart(
        outwards(part, ("Feed", part.feed.unit()), series, units),
        "The program uses the feed of the solid line.",
    )
}
