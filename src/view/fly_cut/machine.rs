//! A raster fly cut at work, in 3D.

use super::animation::{STEPS, Swing, heights, stock};
use crate::edge::Outline;
use crate::figure::{Figure, Material};
use crate::fly_cut::PreparedFlyCut;
use crate::fly_cut::chip::Chip;
use crate::fly_cut::finish::areal;
use crate::fly_cut::marks::Marks;
use crate::fly_cut::setup::Setup;
use crate::geometry::evenly;
use crate::units::UnitSystem;
use crate::view::common::animation::Moment;
use crate::view::common::workshop::{Point, Pose, Workshop};
use std::f64::consts::{PI, TAU};

/// Past this many passes in view, their marks would take too long to cut.
const MOST_PASSES: f64 = 400.0;

/// Returns the poses of the head and of the tool on it, when the head has turned by `angle` in
/// radians. The head's forward points at the tool, and its up runs along the spindle.
fn poses(setup: &Setup, mark: Point, angle: f64) -> (Pose, Pose) {
    let (along, axis) = setup.swap_if_vertical((Point::x(), Point::y()));
    let head = Pose {
        at: mark + setup.swing * Point::z(),
        forward: -Point::z(),
        across: along,
        up: axis,
    }
    .turned(angle);
    (
        head,
        Pose {
            at: head.point(setup.swing, 0.0, 0.0),
            forward: head.across,
            across: axis,
            up: -head.forward,
        },
    )
}

fn close_up(
    shop: &mut Workshop,
    case: &PreparedFlyCut,
    chip: &Chip,
    swing: &Swing,
    moment: Moment,
) {
    let marks = &Marks::new(&case.flat.worn);
    let (setup, grid) = (&marks.setup, shop.grid());
    let mark = Point::new(swing.mark, swing.pass as f64 * setup.step, 0.0);
    let shows_marks =
        shop.resolves(setup.feed.max(setup.step)) && 3.0 * shop.half < MOST_PASSES * setup.step;
    let roughly = |k: usize| {
        stock(
            marks,
            (
                swing.stride.signum() * (grid.x(k % grid.nx) - mark.x),
                grid.y(k / grid.nx) - mark.y,
            ),
        )
    };
    let heights = match shows_marks {
        true => heights(marks, swing, &grid),
        false => (0..grid.nx * grid.ny).map(roughly).collect(),
    };
    shop.patch(
        &heights,
        setup.depth,
        shows_marks.then(|| areal(marks, &case.memory)),
    );
    let (edge, whole) = (setup.edge(), chip.exit - chip.entry);
    let (_, pose) = poses(setup, mark, swing.angle + 0.5 * whole * moment.flown());
    let section = |angle: f64| {
        let slice = chip.slice(angle.clamp(chip.entry + 0.01 * whole, chip.exit - 0.01 * whole));
        (slice.from, slice.to)
    };
    let sides: Vec<_> = evenly(swing.angle, chip.entry, 30).map(section).collect();
    let flying = Pose {
        at: pose.point(0.0, 0.0, 0.4 * shop.half * moment.flown()),
        ..pose
    };
    shop.chip(
        &flying,
        &|v| edge.height(v),
        &sides,
        setup.swing * (swing.angle - chip.entry),
        0.2 * setup.swing * whole,
    );
    shop.tool(&edge, setup.is_round().then_some(setup.nose), &pose, 0.0);
}

fn machine(shop: &mut Workshop, setup: &Setup, progress: f64, angle: f64) {
    let (r, part) = (setup.swing, Pose::upright(Point::zeros()));
    let fed = r * shop.share * ((2.999 * progress).fract() - 0.5);
    let (x, top) = ([-0.8 * r - fed, 0.8 * r - fed], [-0.2 * r, 0.0]);
    shop.block(Material::Finished, &part, [x, [-0.6 * r, 0.0], top]);
    shop.block(Material::Stock, &part, [x, [0.0, 0.6 * r], top]);
    shop.block(
        Material::Machine,
        &part,
        [
            [x[0] - 0.3 * r, x[1] + 0.3 * r],
            [-0.8 * r, 0.8 * r],
            [-0.4 * r, -0.2 * r],
        ],
    );
    let (head, tool) = poses(setup, Point::zeros(), angle);
    // The spindle stands on the side away from the eye.
    let side = setup.swap_if_vertical((r, -r)).0;
    let sized = |profile: &[(f64, f64)]| {
        profile
            .iter()
            .map(|&(radius, along)| (radius * r, along * side))
            .collect::<Vec<_>>()
    };
    shop.round(
        Material::Steel,
        &head,
        &sized(&[
            (0.0, -0.1),
            (0.72, -0.1),
            (0.72, 0.1),
            (0.25, 0.1),
            (0.25, 0.4),
        ]),
    );
    shop.round(
        Material::Machine,
        &head,
        &sized(&[(0.0, 0.4), (0.5, 0.4), (0.5, 1.6), (0.0, 1.6)]),
    );
    shop.block(
        Material::Machine,
        &head.turned(PI),
        [
            [0.5 * r, 0.8 * r],
            [-0.1 * r, 0.1 * r],
            [-0.14 * r, 0.14 * r],
        ],
    );
    shop.tool(
        &setup.edge(),
        setup.is_round().then_some(setup.nose),
        &tool,
        0.4 * r,
    );
}

/// Draws the fly cutter at `progress`, from 0 to 1, of the animation. `zoom` runs from 0 for the
/// whole machine to 1 for the marks.
pub(crate) fn figure(case: &PreparedFlyCut, progress: f64, zoom: f64, units: UnitSystem) -> Figure {
    let (setup, moment) = (&case.flat.fresh, Moment::new(progress, STEPS));
    let (chip, r) = (Chip::new(setup), setup.swing);
    let swing = Swing::new(setup, &chip, moment);
    // The closest view holds most of the chip, as long as the marks still show.
    let (pitch, length) = (setup.feed.max(setup.step), r * chip.exit.sin());
    let near = (0.4 * length)
        .clamp(3.0 * pitch, 10.0 * pitch)
        .max(1.5 * setup.depth);
    let focus = setup.swap_if_vertical((Point::x(), Point::y())).0 * (0.3 * length).min(0.7 * near);
    let patch = (0.05 * r).max(1.5 * length).max(near).min(0.5 * r);
    let mut shop = Workshop::new(
        zoom,
        [1.45 * r, patch, near],
        focus,
        0.6 * r * Point::z(),
        units,
    );
    // The closer the view, the shorter the stretch of the turn that a step shows.
    let angle = (moment.phase - 0.5) * (5.0 * shop.half / r).min(TAU);
    match shop.is_close {
        true => close_up(&mut shop, case, &chip, &swing, moment),
        false => machine(&mut shop, setup, progress, angle),
    }
    shop.cut_figure(
        "The head swings its one tool through the part, which feeds under it pass by pass.",
    )
}
