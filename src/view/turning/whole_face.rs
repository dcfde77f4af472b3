//! The whole face of a turned part. Its grooves are far too fine to see, so they are drawn wider.

use crate::error::Result;
use crate::figure::{Axis, Body, Figure, Heatmap, nice_above};
use crate::geometry::{evenly, extent};
use crate::process::grooves::Grooves;
use crate::turning::PreparedTurning;
use crate::units::{Unit, trimmed};
use crate::view::common::{FigureRequest, height_axis};
use std::f64::consts::TAU;

/// At most this many grooves are drawn from the centre to the rim.
const MOST_GROOVES: f64 = 14.0;
/// The groove's shape is worked out at this many steps from the centre to the rim.
const RINGS: usize = 16;
/// Each groove has this many steps of height across it.
const STEPS: usize = 64;

/// Draws the face as the tool sees it. Each groove has its true height at its place on the part.
pub fn figure(case: &PreparedTurning, request: &FigureRequest) -> Result<Figure> {
    let (part, units) = (case.needed_part()?, request.units);
    let (hole, rim) = (part.sag().hole(), part.sag().edge());
    let count = 1e3 * rim / case.flat.feed;
    let gain = nice_above(count / MOST_GROOVES).max(1.0);
    let across_a_groove = |r: f64| {
        let grooves = Grooves {
            shake: None,
            ..part.grooves_at(&case.flat, &part.sag().profile_at(r.max(hole)))
        };
        evenly(0.0, grooves.feed, STEPS).map(move |x| grooves.lowest(x, 0.0, |_| 0.0))
    };
    let heights: Vec<f64> = evenly(0.0, rim, RINGS).flat_map(across_a_groove).collect();
    let height = |x: f64, y: f64| {
        let outwards = x.hypot(y);
        let across = (outwards * count / gain - y.atan2(x) / TAU).rem_euclid(1.0);
        let [ring, step] = [outwards * RINGS as f64, across * STEPS as f64].map(f64::round);
        match (hole / rim..=1.0).contains(&outwards) {
            true => heights[ring as usize * (STEPS + 1) + step as usize] as f32,
            false => f32::NAN,
        }
    };
    let side = request.size().0.min(request.size().1).clamp(2, 800);
    let middles = || (0..side).map(move |k| (2 * k + 1) as f64 / side as f64 - 1.0);
    let values = middles().flat_map(|y| middles().map(move |x| height(x, y)));
    let gain = trimmed(gain, 3);
    let axes = [
        Axis::new(
            &format!("Grooves enlarged {gain}×. Position"),
            Unit::Mm,
            units,
            (-rim, rim),
        ),
        Axis::new("Position", Unit::Mm, units, (-rim, rim)),
        height_axis(extent(heights.iter().copied()), units),
    ];
    Ok(Figure {
        body: Body::Heatmap(Heatmap::new(axes, side, values.collect()).of_a_whole_part()),
        caption: format!(
            "The whole face. The tool feeds {} each turn. Its grooves are drawn {gain} times as wide, and without any vibration.",
            Unit::Um.show(case.flat.feed, units)
        ),
    })
}
