//! The animation of a micro-milling cut: one tooth pass after another. Time counts in passes.

use super::chip_figures::{INKS, name};
use crate::figure::{Axis, Chart, Direction, Figure, GAP, Ink, Series, Stroke, nice_below};
use crate::geometry::{evenly, extent, half_chord};
use crate::micro_mill::floor_line;
use crate::micro_mill::teeth::Mill;
use crate::micro_mill::{PreparedMicroMill, floor};
use crate::surface::{Areal, Grid, Topography};
use crate::units::{Unit, UnitSystem, trimmed};
use crate::view::common::animation::{AnimationFrame, Moment, Stage};
use crate::view::common::surface_figures::ALONG_AND_ACROSS;
use std::f64::consts::TAU;

const MOST_PASSES: f64 = 48.0;
/// How far a tooth turns, in radians, while its chip is seen to fly off.
const FLIGHT: f64 = 1.0;

/// Returns the thickness in µm that one tooth pass takes off the wall at `angle`, in radians. A
/// pass that only ploughs takes nothing.
pub fn bite(mill: &Mill, pass: f64, angle: f64) -> f64 {
    let cycle = mill.cycle(angle);
    let own = cycle
        .bites
        .iter()
        .find(|bite| (bite.pass - pass) % cycle.passes == 0.0);
    own.map_or(0.0, |bite| mill.chip(angle, bite))
}

fn on_circle(radius: f64, angle: f64) -> (f64, f64) {
    (radius * angle.sin(), radius * angle.cos())
}

/// Draws the teeth and their chips from above, seen by a camera that moves with the tool.
fn top_view(mill: &Mill, moment: Moment, units: UnitSystem) -> Figure {
    let (radius, exit, flutes) = (mill.rim(), mill.exit(), mill.flutes);
    let thickest = extent(mill.teeth().iter().map(|tooth| tooth.max_thickness_um)).1;
    let gain = nice_below(0.2 * radius / thickest.max(1e-9)).max(1.0);
    let x = Axis::new(
        "Along the feed",
        Unit::Um,
        units,
        (-1.3 * radius, 1.9 * radius),
    );
    let y = Axis::new("Across", Unit::Um, units, (-1.1 * radius, 1.3 * radius));
    let wall = evenly(0.0, exit, 60).map(|angle| on_circle(radius, angle));
    let part = wall.chain([
        (x.max, (radius - mill.width).max(-radius)),
        (x.max, y.max),
        (x.min, y.max),
        (x.min, radius),
    ]);
    let mut series = vec![
        Series::new("", Ink::Formula, Stroke::Fill, part),
        Series::new(
            "",
            Ink::Formula,
            Stroke::Dashed,
            evenly(0.0, TAU, 90).map(|angle| on_circle(radius, angle)),
        ),
    ];
    for tooth in 0..flutes {
        let behind = (moment.step + flutes - tooth) % flutes;
        let pass = moment.step as f64 - behind as f64;
        let angle = (behind as f64 + moment.phase) * TAU / flutes as f64;
        let mut shapes = vec![
            (0.0, 0.0),
            on_circle(mill.reach(tooth), angle),
            on_circle(0.7 * radius, angle - 0.35),
            GAP,
        ];
        if angle < exit + FLIGHT {
            let (dx, dy) = on_circle(0.6 * radius * (angle - exit).max(0.0), exit + 0.25 * TAU);
            let cut = evenly(0.0, angle.min(exit), 60);
            let mut chip: Vec<_> = cut
                .clone()
                .map(|at| on_circle(radius - gain * bite(mill, pass, at), at))
                .collect();
            chip.reverse();
            chip.extend(cut.map(|at| on_circle(radius, at)));
            shapes.extend(chip.into_iter().map(|(x, y)| (x + dx, y + dy)));
        }
        series.push(Series::new(
            name(tooth),
            INKS[tooth % INKS.len()],
            Stroke::Fill,
            shapes,
        ));
    }
    let chip = match extent(evenly(0.0, exit, 60).map(|at| bite(mill, moment.step as f64, at))).1 {
        0.0 => "makes no chip".into(),
        thickness => format!(
            "cuts a chip up to {} thick",
            Unit::Um.show(thickness, units)
        ),
    };
    let caption = format!(
        "Revolution {}. {} {chip}. Chips are drawn {} times as thick.",
        moment.step / flutes + 1,
        name(moment.step % flutes),
        trimmed(gain, 3)
    );
    Figure::chart(
        Chart {
            same_scale: true,
            ..Chart::new(x, y, series)
        },
        caption,
    )
}

/// Returns the floor's finish, with Sz raised to the marks that the front of the tool leaves. The
/// back and the next passes trim those later, but a picture must already show them as cut.
pub fn fresh_marks(case: &PreparedMicroMill) -> Areal {
    let (mill, period) = (&case.mill, case.floor().pitch().0);
    let step = floor_line::strip_width(mill) / 16.0;
    let strip = Grid {
        y0_um: -7.5 * step,
        ..Grid::new(32, 16, period / 32.0, step)
    };
    let highest = extent(floor_line::so_far(mill, &strip, period)).1;
    let mut marks = floor::areal(mill, &case.memory);
    marks.sz_nm = marks.sz_nm.max(1e3 * (highest - marks.range().0));
    marks
}

/// Draws the floor that is cut so far, round the place where the tips cross the middle of the pass.
fn surface(case: &PreparedMicroMill, steps: usize, time: f64, units: UnitSystem) -> Figure {
    let mill = &case.mill;
    let (angle, travel) = (
        floor_line::middle_angle(mill),
        steps as f64 * mill.feed_per_tooth(),
    );
    let circle = mill.flat();
    let (ahead, aside) = on_circle(circle, angle);
    let finished = fresh_marks(case);
    // The ball of the tip shapes the floor some way ahead of its middle.
    let mut lead = 2.0 * half_chord(mill.corner, finished.range().1.min(mill.corner));
    if mill.is_rounded() {
        lead = lead.min(0.4 * travel);
    }
    let half = (0.35 * (travel + lead)).min(0.5 * floor_line::strip_width(mill));
    let stage = Stage::new(
        ALONG_AND_ACROSS.map(Direction::label),
        (ahead - 0.2 * travel, ahead + travel + lead),
        (-half, half),
        units,
    );
    let (grid, axis) = (stage.grid(), time * mill.feed_per_tooth());
    let turn = angle * mill.flutes as f64 / TAU;
    let nearest = on_circle(
        circle,
        (time - (time - turn).round()) * TAU / mill.flutes as f64,
    );
    let heights = floor_line::so_far(mill, &grid, axis).into_iter();
    stage.map(
        heights,
        &finished,
        mill.depth,
        (axis + nearest.0, nearest.1 - aside),
    )
}

/// Returns how many tooth passes the animation shows. It takes enough to see the marks repeat, but
/// from 8 to 48.
pub fn steps(mill: &Mill) -> usize {
    let cycle = mill.cycle(floor_line::middle_angle(mill)).passes;
    // Where passes leave ridges, the picture should be large enough to show one.
    let across = 1.5 * mill.ridge() / mill.feed_per_tooth();
    (4.0 * cycle).max(across).clamp(8.0, MOST_PASSES) as usize
}

/// Draws the animation at `progress`, from 0 to 1, with the teeth and the floor both seen from
/// above.
pub(crate) fn frame(case: &PreparedMicroMill, progress: f64, units: UnitSystem) -> AnimationFrame {
    let mill = case.mill;
    let steps = steps(&mill);
    let moment = Moment::new(progress, steps);
    let time = moment.step as f64 + moment.phase;
    AnimationFrame {
        steps,
        cut: top_view(&mill, moment, units),
        surface: surface(case, steps, time, units),
    }
}
