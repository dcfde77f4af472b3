//! The drawing of the cutting edge, as the readings from chips show it to be.

use crate::edge::Outline;
use crate::edge::notch::Chipped;
use crate::figure::{Axis, Band, Chart, Figure, Ink, Series, Stroke, nice_above};
use crate::fly_cut::PreparedFlyCut;
use crate::fly_cut::cell::Cell;
use crate::fly_cut::marks::Marks;
use crate::geometry::{evenly, extent, sort_by};
use crate::units::Unit;
use crate::view::common::FigureRequest;

/// Draws the worn and notched edge beside the fresh one. The stretches that leave the finished
/// surface are shaded, and each notch has a handle to drag.
pub fn edge(case: &PreparedFlyCut, request: &FigureRequest) -> Figure {
    let cut = &case.flat.fresh;
    let edge = &case.edge;
    let setup = &case.flat.worn;
    let marks = Marks::new(setup).thinned();
    let finishing: Vec<(f64, f64)> = (Cell::new(&marks).stretches().into_iter())
        .map(|(from, to)| (edge.distance(to), edge.distance(from)))
        .collect();

    let places = finishing.iter().flat_map(|&(from, to)| [from, to]);
    let (first, last) = extent(places.chain(edge.distances()).chain([edge.distance(0.0)]));
    let margin = nice_above(0.15 * (last - first).max(cut.edge_pitch()));
    let round = |distance: f64| (distance / margin).round() * margin;
    let (from, to) =
        (request.range).unwrap_or((round(first - 1.5 * margin), round(last + 1.5 * margin)));

    let height = |v: f64| {
        Chipped {
            edge: setup.edge(),
            notches: &setup.notches,
        }
        .height(v)
    };
    let corners = setup.notches.iter().flat_map(|notch| notch.corners());
    let mut distances: Vec<f64> = evenly(from, to, 600)
        .chain(corners.map(|v| edge.distance(v)))
        .collect();
    sort_by(&mut distances, |&distance| distance);
    let outline = |height: &dyn Fn(f64) -> f64| -> Vec<(f64, f64)> {
        distances
            .iter()
            .map(|&d| (d, height(edge.place(d))))
            .collect()
    };
    let (fresh, now) = (outline(&|v| cut.edge().height(v)), outline(&height));
    let top = nice_above(1.1 * extent(now.iter().map(|point| point.1)).1.max(1e-6));
    let unit = if top < 5.0 { Unit::UmAsNm } else { Unit::Um };
    let mut chart = Chart::new(
        Axis::new(
            "From the chip's finishing edge",
            Unit::Um,
            request.units,
            (from, to),
        ),
        Axis::new("Above the tip", unit, request.units, (0.0, top)),
        vec![
            Series::new("Edge", Ink::Exact, Stroke::Line, now),
            Series::new("Fresh", Ink::Formula, Stroke::Dashed, fresh),
        ],
    );
    let reaches = |distance: &f64| {
        let notch = setup
            .notches
            .iter()
            .find(|notch| notch.centre == edge.place(*distance));
        let half = notch.map_or(0.0, |notch| 1.01 * notch.half_base);
        finishing
            .iter()
            .any(|&(from, to)| distance + half > from && distance - half < to)
    };
    let caption = match (
        edge.distances().filter(reaches).count(),
        setup.notches.len(),
    ) {
        (_, 0) => "Only the shaded stretch of the edge leaves the finished surface.".into(),
        (felt, all) => format!(
            "Notches that mark the finished surface: {felt} of {all}. Drag a notch to move it."
        ),
    };
    chart.handles = edge
        .distances()
        .map(|d| (d, height(edge.place(d))))
        .collect();
    chart.bands = vec![Band {
        name: "Finishes".into(),
        ink: Ink::Target,
        spans: finishing,
    }];
    Figure::chart(chart, caption)
}
