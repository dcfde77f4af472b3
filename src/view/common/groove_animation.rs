//! The animation of turning or a face cut: a few revolutions, as they cross one patch of the face.

use crate::edge::{Outline, piecewise};
use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke};
use crate::geometry::evenly;
use crate::process::grooves::Grooves;
use crate::surface::Areal;

use crate::process::groove_chip::Chip;
use crate::units::{Unit, UnitSystem};
use crate::view::common::animation::{AnimationFrame, Moment, Stage};

/// The number of revolutions that the animation shows. Each is one step and cuts one groove.
pub const REVOLUTIONS: usize = 8;

/// Returns the height of the surface at `(x, y)` when the grooves up to number `last` are cut. x
/// runs along the feed and y along the cut, and all lengths are in µm.
pub fn height(grooves: &Grooves, (x, y): (f64, f64), last: f64) -> f64 {
    let turn = grooves.revolutions_at(y);
    // Mirrored, since `lowest` counts grooves upwards from a first one.
    grooves
        .mirrored()
        .lowest(-x, -last, |groove| grooves.lift(turn - groove))
}

fn surface(grooves: &Grooves, finish: &Areal, moment: Moment, units: UnitSystem) -> Figure {
    let (feed, groove) = (grooves.feed, moment.step as f64);
    let half = grooves.shake.map_or(4.0 * feed, |shake| shake.wavelength);
    let x = (-1.5 * feed, (REVOLUTIONS as f64 - 0.5) * feed);
    let stage = Stage::new(["Along the feed", "Along the cut"], x, (-half, half), units);
    let (grid, reached) = (stage.grid(), half * (2.0 * moment.swept() - 1.0));
    let heights = (0..grid.nx * grid.ny).map(|k| {
        let (x, y) = (grid.x(k % grid.nx), grid.y(k / grid.nx));
        height(
            grooves,
            (x, y),
            if y <= reached { groove } else { groove - 1.0 },
        )
    });
    stage.map(heights, finish, grooves.depth, (groove * feed, reached))
}

/// Draws a section through the middle of the patch. The chip lifts as the tool sweeps.
fn section(grooves: &Grooves, moment: Moment, units: UnitSystem) -> Figure {
    let (chip, groove, depth) = (Chip::new(grooves), moment.step as f64, grooves.depth);
    let (tip, lift) = (groove * grooves.feed, grooves.lift(groove));
    let top = 2.0 * depth;
    let edge = grooves.edge();
    let (behind, reach) = edge.span(if grooves.is_round() {
        top.min(grooves.nose)
    } else {
        top
    });
    let room = (
        -(1.5 * grooves.feed).max(0.4 * reach),
        REVOLUTIONS as f64 * grooves.feed + reach,
    );
    let rise = depth * moment.phase.powi(2);

    let outline = chip.outline((chip.start, chip.end)).into_iter();
    let outline = outline.map(|(x, z)| (x + tip, z + lift + rise));
    let part = evenly(room.0, room.1, 400).map(|x| (x, height(grooves, (x, 0.0), groove)));
    let nose = piecewise((behind, reach), &edge.corners(), 50)
        .into_iter()
        .map(|x| (x + tip, edge.height(x) + lift));
    let series = vec![
        Series::new("Part", Ink::Formula, Stroke::Area, part),
        Series::new("Nose", Ink::Exact, Stroke::Line, nose),
        Series::new("Chip", Ink::Present, Stroke::Fill, outline),
    ];
    let x = Axis::new("Along the feed", Unit::Um, units, room);
    let y = Axis::new(
        "Height",
        Unit::Um,
        units,
        (-0.15 * depth - grooves.amplitude(), top),
    );
    let caption = format!(
        "Revolution {}, seen along the cut with the height stretched. The chip is up to {} thick.",
        moment.step + 1,
        Unit::Um.show(chip.max_thickness(), units)
    );
    Figure::chart(Chart::new(x, y, series), caption)
}

/// Draws the animation at `progress`, from 0 to 1. `finish` is that of the finished grooves, and
/// sets the range of the colours.
pub fn frame(
    grooves: &Grooves,
    finish: &Areal,
    progress: f64,
    units: UnitSystem,
) -> AnimationFrame {
    let moment = Moment::new(progress, REVOLUTIONS);
    AnimationFrame {
        steps: REVOLUTIONS,
        cut: section(grooves, moment, units),
        surface: surface(grooves, finish, moment, units),
    }
}
