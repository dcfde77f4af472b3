//! The picture of the cutting edge in its cut, to scale.

use crate::edge::{Edge, Outline, piecewise};
use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke};
use crate::units::{Unit, UnitSystem};

/// Draws the edge in the material, to scale. `pitch` is how far the edge has moved since it cut the
/// last groove, and `depth` is the depth of cut. Both are in µm.
pub fn to_scale(edge: Edge, pitch: f64, depth: f64, units: UnitSystem) -> Figure {
    let (behind, ahead) = edge.span(depth);
    // A shallow cut would show as a line, so the tool is drawn well above it.
    let wanted = (1.5 * depth).max(0.25 * (ahead - behind));
    let top = if edge.shape.has_flanks() {
        wanted
    } else {
        wanted.min(edge.nose)
    };
    let (left, right) = edge.span(top);
    let (left, right) = (left.max(4.0 * behind), right.min(4.0 * ahead));
    let room = 0.15 * (right - left);
    let x = (
        left.min(behind - pitch.min(ahead - behind)) - room,
        right + room,
    );
    let tool = piecewise((left, right), &edge.corners(), 30)
        .into_iter()
        .map(|v| (v, edge.height(v)));
    let earlier = |v: f64| {
        let past = if v > -pitch {
            v + pitch
        } else {
            v.rem_euclid(pitch)
        };
        let next = if v > -pitch {
            f64::MAX
        } else {
            edge.height(past - pitch)
        };
        (v, edge.height(past).min(next).min(depth))
    };
    let series = vec![
        Series::new(
            "Part",
            Ink::Formula,
            Stroke::Area,
            piecewise(x, &[], 600).into_iter().map(earlier),
        ),
        Series::new("Edge", Ink::Exact, Stroke::Line, tool),
    ];
    let mut chart = Chart::new(
        Axis::new("Across the edge", Unit::Um, units, x),
        Axis::new(
            "Height",
            Unit::Um,
            units,
            (-0.2 * top, 1.1 * top.max(depth)),
        ),
        series,
    );
    chart.same_scale = true;
    let [wide, deep] = [ahead - behind, depth].map(|um| Unit::Um.show(um, units));
    Figure::chart(
        chart,
        format!(
            "The edge is drawn to scale, and feeds to the right. It cuts {wide} wide and {deep} deep."
        ),
    )
}
