//! Compares a case that the user has pinned with the present one.

use super::common::{FigureRequest, Listed, PlotName, ReportTable, Window};
use super::inputs;
use crate::case::PreparedCase;
use crate::error::Result;
use crate::figure::{Body, Figure, Ink, Series, Stroke, nice_above, nice_below};
use crate::geometry::extent;
use crate::input::{Edit, value_at};
use crate::outlook::Assessment;
use crate::process::Parameter;
use crate::process::cutting::ANY_FEED;
use crate::units::{Unit, UnitSystem, duration, fixed, trimmed};
use crate::view;
use serde_json::Value;

const ABSENT: &str = "–";

fn table(title: &str, head: &[&str], rows: Vec<Vec<String>>, note: &str) -> ReportTable {
    let head = head.iter().map(|&cell| cell.into()).collect();
    ReportTable {
        title: title.into(),
        rows: [vec![head], rows].concat(),
        note: note.into(),
    }
}

fn differing_inputs(cases: [&PreparedCase; 2], units: UnitSystem) -> ReportTable {
    let [pinned, now] = cases.map(|case| inputs(case, units));
    let value = |rows: &[Listed], path: &str| {
        let row = rows.iter().find(|row| row.path == path);
        row.map_or(ABSENT.into(), |row| row.value.clone())
    };
    let dropped = pinned.iter().filter(|row| value(&now, &row.path) == ABSENT);
    let mut rows: Vec<_> = (now.iter().chain(dropped))
        .map(|row| {
            vec![
                row.label.clone(),
                value(&pinned, &row.path),
                value(&now, &row.path),
            ]
        })
        .filter(|row| row[1] != row[2])
        .collect();
    if pinned[0] != now[0] {
        rows.truncate(1);
    }
    let note = if rows.is_empty() {
        "None yet. Change an input to see what it does."
    } else {
        ""
    };
    table(
        "Inputs that differ",
        &["Input", "Before", "Now"],
        rows,
        note,
    )
}

fn change(before: f64, after: f64) -> String {
    match after / before {
        _ if (after - before).abs() <= 5e-4 * before => "same".into(),
        ratio if !ratio.is_finite() => ABSENT.into(),
        ratio @ 2.0.. => format!("×{}", trimmed(ratio, 3)),
        ratio => format!(
            "{}{}\u{a0}%",
            if ratio > 1.0 { "+" } else { "−" },
            fixed(100.0 * (ratio - 1.0).abs(), 1)
        ),
    }
}

fn results(cases: [&PreparedCase; 2], units: UnitSystem) -> Result<ReportTable> {
    let [pinned, now] = cases.map(view::of);
    let row = |label: &str, before: f64, after: f64, show: &dyn Fn(f64) -> String| {
        vec![
            label.into(),
            show(before),
            show(after),
            change(before, after),
        ]
    };
    let [was, is] = [Assessment::of(cases[0])?, Assessment::of(cases[1])?];
    let (before, after, nm) = (was.ideal.usual, is.ideal.usual, |nm: f64| {
        Unit::Nm.show(nm, units)
    });
    let mut rows = vec![
        row("Sa", before.sa_nm, after.sa_nm, &nm),
        row("Sz", before.sz_nm, after.sz_nm, &nm),
    ];
    if is.parameter == Parameter::Sq {
        rows.insert(1, row("Sq", before.sq_nm, after.sq_nm, &nm));
    }
    if let (Some(was), Some(is)) = (was.expected(Parameter::Sa), is.expected(Parameter::Sa)) {
        rows.insert(0, row("Expected Sa", was.nm, is.nm, &nm));
    }
    if let (Some(was), Some(is)) = (was.usual(Parameter::Sa), is.usual(Parameter::Sa)) {
        rows.insert(0, row("Usual Sa", was, is, &nm));
    }
    let pinned_times = pinned.times(units);
    for (timed, after) in now.times(units) {
        let before = pinned_times.iter().find(|time| time.0 == timed);
        rows.extend(before.map(|before| row(&timed.label(units), before.1, after, &duration)));
    }
    let note = match (before.uncut_fraction > 0.0, after.uncut_fraction > 0.0) {
        (false, false) => "",
        (true, false) => "The earlier surface is not fully cut.",
        (false, true) => "The present surface is not fully cut.",
        (true, true) => "Neither surface is fully cut.",
    };
    Ok(table(
        "Finish and time",
        &["Result", "Before", "Now", "Change"],
        rows,
        note,
    ))
}

/// Returns two tables: the finish and the time of both cases, and the inputs in which they differ.
pub fn tables(
    pinned: &PreparedCase,
    now: &PreparedCase,
    units: UnitSystem,
) -> Result<[ReportTable; 2]> {
    Ok([
        results([pinned, now], units)?,
        differing_inputs([pinned, now], units),
    ])
}

/// Draws a figure of `case` that can be compared with `other`. A curve gets the other case's curve
/// beside it, and a surface or a chip is drawn on scales that suit both.
pub fn figure(
    case: &PreparedCase,
    other: &PreparedCase,
    request: &FigureRequest,
) -> Result<Figure> {
    let is_alike = case.given.schema().key == other.given.schema().key;
    match request.name {
        PlotName::Curve | PlotName::Shift if is_alike => with_curve_of(case, other, request),
        PlotName::Map | PlotName::Relief | PlotName::Profile => {
            on_common_window(case, other, request)
        }
        name if is_alike
            && view::of(case)
                .description()
                .chip_views
                .iter()
                .any(|view| view.plot == name) =>
        {
            on_common_scales(case, other, request)
        }
        _ => view::figure(case, request),
    }
}

/// Returns `other` with its feed and its target stated as `case` states them, so that their axes
/// agree.
fn in_terms_of(case: &PreparedCase, other: &PreparedCase) -> Value {
    let (mut restated, feed) = (other.given.to_value(), other.process().feed());
    let field = case.process().feed().field;
    for &path in ANY_FEED {
        let value = feed.stated_as(path).filter(|_| path == field.path).into();
        Edit { path, value }.apply(&mut restated);
    }
    Edit {
        path: "target",
        value: case.given.to_value()["target"].take(),
    }
    .apply(&mut restated);
    restated
}

fn with_curve_of(
    case: &PreparedCase,
    other: &PreparedCase,
    request: &FigureRequest,
) -> Result<Figure> {
    let mut request = request.clone();
    let mut figure = view::figure(case, &request)?;
    let restated = in_terms_of(case, other);
    let Ok(other) = PreparedCase::read(&restated, &case.memory) else {
        return Ok(figure);
    };
    let Body::Chart(chart) = &figure.body else {
        return Ok(figure);
    };
    let (from, to, log) = (chart.x.min, chart.x.max, chart.x.log);
    let path = request
        .against
        .as_deref()
        .unwrap_or(case.process().feed().field.path);
    let place = value_at(&restated, path).as_f64();
    let is_free = request.name == PlotName::Curve && request.range.is_none();
    request.range = Some((from, to));
    if let Some(place) = place.filter(|place| is_free && !(from..=to).contains(place)) {
        request.range = Some((
            if log {
                from.min(nice_below(place))
            } else {
                from
            },
            to.max(nice_above(1.05 * place)),
        ));
        figure = view::figure(case, &request)?;
    }
    if let (Body::Chart(chart), Body::Chart(theirs)) =
        (&mut figure.body, view::figure(&other, &request)?.body)
    {
        let points = |ink: Ink, stroke: Stroke| {
            let series = theirs
                .series
                .iter()
                .find(|series| series.ink == ink && series.stroke == stroke);
            series
                .map(|series| series.points.clone())
                .unwrap_or_default()
        };
        let pinned = points(Ink::Present, Stroke::Dots);
        let (low, high) = extent(pinned.iter().map(|point| point.1));
        chart.y.max = chart.y.max.max(1.15 * high);
        if chart.y.log && low > 0.0 {
            chart.y.min = chart.y.min.min(low / 1.3);
        }
        // Under the present curve, which it often follows.
        chart.series.insert(
            0,
            Series::new(
                "",
                Ink::Pinned,
                Stroke::Line,
                points(Ink::Exact, Stroke::Line),
            ),
        );
        chart
            .series
            .push(Series::new("Before", Ink::Pinned, Stroke::Rings, pinned));
    }
    Ok(figure)
}

fn on_common_window(
    case: &PreparedCase,
    other: &PreparedCase,
    request: &FigureRequest,
) -> Result<Figure> {
    let surfaces = [case.process().topography(), other.process().topography()];
    let widths = surfaces
        .iter()
        .map(|surface| surface.first_width(request.aspect()));
    let common = Window {
        x_um: 0.0,
        y_um: 0.0,
        width_um: nice_above(extent(widths).1),
    };
    let is_patch = request.variant == Default::default();
    on_common_scales(
        case,
        other,
        &FigureRequest {
            window: request.window.or(is_patch.then_some(common)),
            ..request.clone()
        },
    )
}

fn on_common_scales(
    case: &PreparedCase,
    other: &PreparedCase,
    request: &FigureRequest,
) -> Result<Figure> {
    let mut figure = view::figure(case, request)?;
    // Only its scales are wanted, so a few points in the same shape will do.
    let (columns, rows) = request.size();
    let samples = Some((columns.div_ceil(8), rows.div_ceil(8)))
        .filter(|_| request.name == PlotName::Map)
        .or(request.samples);
    if let Ok(theirs) = view::figure(
        other,
        &FigureRequest {
            samples,
            ..request.clone()
        },
    ) {
        figure.share_scales_with(theirs);
    }
    Ok(figure)
}
