//! Pictures of a face-cut part from side to side.

use crate::face_cut::head::Head;
use crate::figure::{Axis, Chart, Figure, GAP, Ink, Series, Stroke};
use crate::geometry::{evenly, extent};
use crate::units::{Unit, UnitSystem};

/// The steps between the marks that are drawn along the part. These few stand for all of them.
const MARKS: usize = 12;

fn across(head: &Head) -> impl Iterator<Item = f64> {
    evenly(-0.5 * head.width, 0.5 * head.width, 60)
}

/// Draws a few of the marks on the whole part, from above. Those of the back of the head are drawn
/// too, if it cuts.
pub fn marks(head: &Head, units: UnitSystem) -> Figure {
    let (half, length) = (0.5 * head.width, head.length);
    let arcs = |side: f64| {
        let (first, last) = if side > 0.0 {
            (0.0, length + head.lag(half))
        } else {
            (-head.lag(half), length)
        };
        let on_the_part = move |x: f64, y: f64| {
            if (0.0..=length).contains(&x) {
                (x, y)
            } else {
                GAP
            }
        };
        evenly(first, last, MARKS).flat_map(move |x| {
            across(head)
                .map(move |y| on_the_part(x - side * head.lag(y), y))
                .chain([GAP])
        })
    };
    let outline = [
        (0.0, -half),
        (length, -half),
        (length, half),
        (0.0, half),
        (0.0, -half),
    ];
    let mut series = vec![
        Series::new("", Ink::Formula, Stroke::Line, outline),
        Series::new("Front", Ink::Exact, Stroke::Thin, arcs(1.0)),
    ];
    series.extend(
        head.back_cuts()
            .then(|| Series::new("Back", Ink::Present, Stroke::Thin, arcs(-1.0))),
    );
    let x = Axis::new(
        "Along the feed",
        Unit::UmAsMm,
        units,
        (-0.05 * length, 1.05 * length),
    );
    let mut chart = Chart::new(
        x,
        Axis::new("Across", Unit::UmAsMm, units, (-1.1 * half, 1.1 * half)),
        series,
    );
    chart.same_scale = true;
    let back = if head.back_cuts() {
        "The tool also cuts at the back of the head, so the marks cross."
    } else {
        "At the back of the head, the tool clears the part."
    };
    Figure::chart(
        chart,
        format!("A few of the marks, seen from above. {back}"),
    )
}

fn from_side_to_side(head: &Head, name: &str, nm: &dyn Fn(f64) -> f64, units: UnitSystem) -> Chart {
    let points: Vec<_> = across(head).map(|y| (y, nm(y))).collect();
    let top = extent(points.iter().map(|point| 1.15 * point.1))
        .1
        .max(1e-3);
    let x = Axis::new(
        "From the centre line",
        Unit::UmAsMm,
        units,
        (-0.5 * head.width, 0.5 * head.width),
    );
    Chart::new(
        x,
        Axis::new(name, Unit::Nm, units, (0.0, top)),
        vec![Series::new("", Ink::Exact, Stroke::Area, points)],
    )
}

/// Draws the ideal Sa from one side of the part to the other.
pub fn finish(head: &Head, units: UnitSystem) -> Figure {
    let sa = |y: f64| head.grooves_at(y).areal().sa_nm;
    let [middle, side] = [0.0, 0.5 * head.width].map(|y| Unit::Nm.show(sa(y), units));
    let caption = format!(
        "The marks lie closer together at the sides, so the ideal Sa falls from {middle} to {side}."
    );
    Figure::chart(from_side_to_side(head, "Sa", &sa, units), caption)
}

/// Draws the hollow that the head's tilt leaves, from one side of the part to the other.
pub fn hollow(head: &Head, units: UnitSystem) -> Figure {
    let caption = format!(
        "The tilt leaves the centre line {} lower than the sides.",
        Unit::UmAsNm.show(head.hollow(), units)
    );
    Figure::chart(
        from_side_to_side(head, "Height", &|y| 1e3 * head.tilt * head.lag(y), units),
        caption,
    )
}
