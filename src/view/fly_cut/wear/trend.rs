//! A tool's history in words and as a chart.

use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke};
use crate::fly_cut::wear::fields::CORRECTION;
use crate::fly_cut::wear::log::LogReading;
use crate::fly_cut::wear::trend::Trend;
use crate::geometry::{evenly, extent};
use crate::input::Edit;
use crate::units::{Unit, UnitSystem, round_to};
use crate::view::common::{Basis, Group, Readout};

/// Reports how far the tool can still cut before its wear land reaches the limit, and the
/// correction that fits the chips' readings to the widths measured on the tool.
pub fn summary(trend: &Trend, units: UnitSystem) -> Group {
    let label = "Distance left";
    let round = |metres: f64| round_to(metres, 2);
    let left = match (trend.distance_left(), &trend.line) {
        (_, None) => Readout::words(label, "–").note("Needs readings at two distances"),
        (None, _) => Readout::words(label, "–").note("Needs a land limit"),
        (Some([_, Some(0.0), _]), _) => Readout::words(label, "none").note("The limit is reached"),
        (Some([Some(soon), Some(likely), late]), _) => {
            Readout::new(label, round(likely), Unit::M, units).note(match late {
                Some(late) => Unit::M.show_range((round(soon), round(late)), units),
                None => format!("{} or more", Unit::M.show(round(soon), units)),
            })
        }
        (Some([soon, ..]), _) => Readout::words(label, "–").note(match soon {
            Some(soon) => format!(
                "The wear is not clearly growing, so at least {} is left",
                Unit::M.show(round(soon), units)
            ),
            None => "The wear is not clearly growing".into(),
        }),
    };
    let correction = match trend.correction.map(|factor| round_to(factor, 3)) {
        None => Readout::words("Correction", "–").note("Needs a reading with both widths"),
        Some(factor) => Readout::new("Correction", factor, Unit::Ratio, units)
            .note("Fitted to the widths measured on the tool")
            .action("Use", vec![Edit::new(&CORRECTION, factor)]),
    };
    Group::new(
        "Trend",
        [left, correction].map(|row| row.basis(Basis::Empirical)),
    )
}

/// Draws the wear land against the distance cut, with the readings, their trend and the limit.
pub fn figure(trend: &Trend, units: UnitSystem) -> Figure {
    let readings = |pick: &dyn Fn(&LogReading) -> Option<f64>| -> Vec<(f64, f64)> {
        trend
            .tool
            .readings
            .iter()
            .filter_map(|r| Some((r.distance_m, pick(r)?)))
            .collect()
    };
    let (chips, measured) = (readings(&|r| r.land_um), readings(&|r| r.measured_um));
    let ahead = trend
        .distance_left()
        .and_then(|left| left.into_iter().flatten().next_back());
    let end = 1.1 * (trend.cut_so_far + ahead.unwrap_or(0.3 * trend.cut_so_far));
    let end = if end > 0.0 { end } else { 1000.0 };
    let lands = chips.iter().chain(&measured).map(|point| point.1);
    let top = 1.25 * extent(lands.chain(trend.tool.limit_um).chain([0.1])).1;
    let mut series = Vec::new();
    if let Some(line) = &trend.line {
        let side = |side: f64| evenly(line.first, end, 60).map(move |d| (d, line.land(d, side)));
        series.push(Series::new("Trend", Ink::Exact, Stroke::Line, side(0.0)));
        series.push(Series::new(
            "Range",
            Ink::Formula,
            Stroke::Dashed,
            side(1.0),
        ));
        series.push(Series::new("", Ink::Formula, Stroke::Dashed, side(-1.0)));
    }
    if let Some(limit) = trend.tool.limit_um {
        series.push(Series::new(
            "Limit",
            Ink::Target,
            Stroke::Dashed,
            [(0.0, limit), (end, limit)],
        ));
    }
    series.push(Series::new("From chips", Ink::Present, Stroke::Dots, chips));
    if !measured.is_empty() {
        series.push(Series::new(
            "On the tool",
            Ink::Second,
            Stroke::Rings,
            measured,
        ));
    }
    let x = Axis::new("Distance cut", Unit::M, units, (0.0, end));
    let y = Axis::new("Wear land", Unit::Um, units, (0.0, top));
    let caption = match trend.line {
        Some(_) => {
            "The line is fitted to the latest corrected readings. Wear can speed up, so keep checking the chips."
        }
        None => "Add readings at two or more distances to see a trend.",
    };
    Figure::chart(Chart::new(x, y, series), caption)
}
