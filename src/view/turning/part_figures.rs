//! Pictures of a turned part: its section, and what changes from its centre to its rim.

use super::servo;
use crate::error::Result;
use crate::figure::{Axis, Band, Chart, Figure, GAP, Ink, Series, Stroke};
use crate::geometry::{evenly, extent};
use crate::part::fields::no_part;
use crate::part::{ProfilePoint, Sag};
use crate::process::Misfit;

use crate::material::Brittleness;
use crate::process::grooves::Grooves;
use crate::turning::PreparedTurning;
use crate::turning::part::{TurnedPart, needs_at};
use crate::units::{Unit, UnitSystem};
use crate::view::common::part_drawing::{PASSES_DRAWN, Section, round_tool};
use crate::view::common::{FigureRequest, PlotName};
use nalgebra::Vector2;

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
            let drawn = case.given.part.as_ref().ok_or_else(no_part)?;
            let rim = part.sag().profile_at(part.sag().rim);
            section(part).figure(drawn, nose_at(part, &rim), units)
        }
        PlotName::PartServo => servo::figure(part, units),
        PlotName::PartTool => tool(part, units),
        PlotName::PartWindow => window(part, units),
        PlotName::PartFinish => finish(case, part, request),
        PlotName::PartChip => chip(case, part, units),
        PlotName::PartStock => stock(part, units),
        PlotName::PartFeed => feed(part, units),
        _ => return Err(request.unknown()),
    })
}

fn section(part: &TurnedPart) -> Section<'_> {
    Section {
        sag: part.sag(),
        blank_edge: part.blank_edge,
        stock: part.stock.as_ref(),
        depth: part.depth,
    }
}

/// The outline of the nose where it touches a place.
fn nose_at(part: &TurnedPart, at: &ProfilePoint) -> Series {
    let nose = part.tool.nose_radius_mm;
    let sizes = (nose, nose * part.form.aspect);
    round_tool("Nose", part.finisher().tip(at), sizes, part.sag().rim)
}

/// Returns a band for each way in which the tool does not fit, over the radii where that happens.
fn faults(part: &TurnedPart) -> Vec<Band> {
    let tool = part.tool_in_cut();
    let band = |(misfit, name, ink): (Misfit, &str, Ink)| {
        let is_at_fault =
            |at: &ProfilePoint| tool.fit(&needs_at(part.sag(), part.form, at)).has(misfit);
        let ring = |ring: &[ProfilePoint]| (ring[0].r, ring.iter().any(is_at_fault));
        let rings = Vec::from_iter(part.track.on_part.clone().map(|k| ring(part.track.ring(k))));
        let runs = rings.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1);
        Band {
            name: name.into(),
            ink,
            spans: runs.map(|run| (run[0].0, run[run.len() - 1].0)).collect(),
        }
    };
    FAULTS
        .into_iter()
        .map(band)
        .filter(|band| !band.spans.is_empty())
        .collect()
}

fn tool(part: &TurnedPart, units: UnitSystem) -> Figure {
    let mut bands = faults(part);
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
    let nose = nose_at(part, &part.sag().profile_at(part.tightest.r));
    let mut chart = section(part).chart(vec![nose], 0.0, units);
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
        Axis::new("From the centre", Unit::Mm, units, (0.0, part.sag().edge())),
        Axis::new(label, unit, units, range),
        series,
    )
}

/// A value from the centre to the edge, along the profile that has the roughest place. A short blend
/// has points of its own.
fn along(part: &TurnedPart, count: usize, value: impl Fn(&ProfilePoint) -> f64) -> Vec<(f64, f64)> {
    let sag = part.sag();
    let places = (evenly(sag.hole(), sag.rim, count).chain(sag.flange_radii().step_by(3)))
        .map(|r| sag.section_at(r, part.tightest.angle));
    let places = places.filter(|at| !Sag::is_a_corner(at.curvature));
    places.map(|at| (at.r, value(&at))).collect()
}

fn level(part: &TurnedPart, name: &str, height: f64) -> Series {
    Series::new(
        name,
        Ink::Target,
        Stroke::Dashed,
        [(0.0, height), (part.sag().edge(), height)],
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
                // Where on a measured part the cut is deepest is not kept, so it may be anywhere.
                let depth = flat.depth
                    + 1e3
                        * match part.correction.is_a_recut() {
                            true => part.correction.deepest(),
                            false => part.correction.at(at.r * Vector2::x()).max(0.0),
                        };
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
        (0.0, 1.15 * speed(part.sag().edge())),
    ));
    Figure::chart(
        chart,
        "The chip is thickest where the part is most concave. The spindle's speed is steady.",
    )
}

fn stock(part: &TurnedPart, units: UnitSystem) -> Figure {
    let (passes, mut lines) = (part.roughing_passes(), Vec::new());
    let stride = passes.len().div_ceil(PASSES_DRAWN).max(1);
    for pass in passes.iter().step_by(stride) {
        for side in [-1.0, 1.0] {
            let x = pass
                .rings
                .clone()
                .map(|ring| side * part.track.ring(ring)[0].r);
            let point = |x: f64| (x, part.sag().at(x * Vector2::x()).z + pass.lift);
            lines.extend(x.map(point).chain([GAP]));
        }
    }
    section(part).with_roughing(lines, (passes.len().div_ceil(stride), "passes"), units)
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
