//! A lathe or a face-cutting head at work, in 3D. Close up, both cut the same grooves.

use super::animation::Moment;
use super::groove_animation::{REVOLUTIONS, height};
use super::workshop::{Point, Pose, Workshop};
use crate::edge::Outline;
use crate::figure::{Figure, Material};
use crate::geometry::{evenly, sag};
use crate::process::grooves::Grooves;
use crate::surface::Areal;
use crate::units::UnitSystem;
use std::f64::consts::TAU;

/// The machine that is drawn round the grooves.
pub enum Machine {
    /// A lathe, whose part spins while the tool feeds across its face.
    Lathe {
        /// The diameter of the part, in µm.
        diameter: f64,
    },
    /// A face-cutting head, which spins over a rectangular part.
    Head {
        /// The radius of the circle that the tool swings in, in µm.
        swing: f64,
        /// The length of the part along the feed, in µm.
        length: f64,
        /// The width of the part across the feed, in µm.
        width: f64,
    },
}

/// Places the tool so that it runs along y, with its edge lying along the feed.
fn tool_at(at: Point) -> Pose {
    Pose {
        at,
        forward: Point::y(),
        across: Point::x(),
        up: Point::z(),
    }
}

fn round_nose(grooves: &Grooves) -> Option<f64> {
    grooves.is_round().then_some(grooves.nose)
}

fn close_up(shop: &mut Workshop, grooves: &Grooves, finish: &Areal, moment: Moment) {
    let (grid, groove, edge) = (shop.grid(), moment.step as f64, grooves.edge());
    let reached = shop.half * (2.4 * moment.phase - 1.2);
    let point = |k: usize| {
        let (x, y) = (grid.x(k % grid.nx), grid.y(k / grid.nx));
        height(
            grooves,
            (x, y),
            if y <= reached { groove } else { groove - 1.0 },
        )
    };
    let heights: Vec<f64> = (0..grid.nx * grid.ny).map(point).collect();
    shop.patch(
        &heights,
        grooves.depth,
        shop.resolves(grooves.feed).then_some(*finish),
    );
    let pose = tool_at(Point::new(groove * grooves.feed, reached, 0.0));
    let (behind, ahead) = edge.span(grooves.depth);
    let radius = (0.6 * (ahead - behind)).min(0.25 * shop.half);
    shop.chip(
        &pose,
        &|v| edge.height(v),
        &[(behind.max(-0.5 * grooves.feed), ahead.min(0.8 * shop.half)); 50],
        8.0 * radius,
        radius,
    );
    shop.tool(&edge, round_nose(grooves), &pose, 0.0);
}

fn lathe(shop: &mut Workshop, grooves: &Grooves, r: f64, progress: f64, angle: f64) {
    let uncut = r * (0.6 + (0.3 - 0.6 * progress) * shop.share);
    let spindle = Pose::upright(Point::new(uncut, 0.0, 0.0)).turned(angle);
    shop.round(Material::Stock, &spindle, &[(0.0, 0.0), (uncut, 0.0)]);
    shop.round(Material::Finished, &spindle, &[(uncut, 0.0), (r, 0.0)]);
    shop.round(Material::Stock, &spindle, &[(r, 0.0), (r, -0.7 * r)]);
    shop.round(
        Material::Steel,
        &spindle,
        &[
            (r, -0.7 * r),
            (1.5 * r, -0.7 * r),
            (1.5 * r, -1.3 * r),
            (0.9 * r, -1.3 * r),
            (0.9 * r, -1.6 * r),
        ],
    );
    for jaw in evenly(0.0, TAU, 3).skip(1) {
        shop.block(
            Material::Machine,
            &spindle.turned(jaw),
            [[r, 1.45 * r], [-0.15 * r, 0.15 * r], [-0.7 * r, -0.35 * r]],
        );
    }
    let (headstock, slide) = (Pose::upright(spindle.at), Pose::upright(Point::zeros()));
    shop.block(
        Material::Machine,
        &headstock,
        [
            [-1.3 * r, 1.3 * r],
            [-1.8 * r, 1.2 * r],
            [-2.8 * r, -1.6 * r],
        ],
    );
    shop.block(
        Material::Machine,
        &slide,
        [
            [-0.45 * r, 0.45 * r],
            [-1.8 * r, 0.1 * r],
            [0.9 * r, 1.7 * r],
        ],
    );
    shop.tool(
        &grooves.edge(),
        round_nose(grooves),
        &tool_at(Point::zeros()),
        r,
    );
}

fn head(
    shop: &mut Workshop,
    grooves: &Grooves,
    [r, length, width]: [f64; 3],
    progress: f64,
    angle: f64,
) {
    let done = length * (0.5 + (0.7 * progress - 0.35) * shop.share);
    let (part, side) = (Pose::upright(Point::zeros()), 0.5 * width);
    let across = |x: &dyn Fn(f64) -> f64| {
        evenly(-side, side, 16)
            .map(|y| Point::new(x(y), y, 0.0))
            .collect::<Vec<_>>()
    };
    let mark = across(&|y| (-sag(r, y)).max(-done));
    shop.sheet(
        Material::Finished,
        17,
        [across(&|_| -done), mark.clone()].concat(),
    );
    shop.sheet(
        Material::Stock,
        17,
        [mark, across(&|_| length - done)].concat(),
    );
    shop.block(
        Material::Stock,
        &part,
        [
            [-done, length - done],
            [-side, side],
            [-0.12 * r, -0.01 * shop.half],
        ],
    );
    let [x, y] = [
        [-done - 0.2 * r, length - done + 0.2 * r],
        [-side - 0.2 * r, side + 0.2 * r],
    ];
    shop.block(Material::Machine, &part, [x, y, [-0.25 * r, -0.12 * r]]);
    let spindle = Pose::upright(Point::new(-r, 0.0, 0.0)).turned(angle);
    shop.block(
        Material::Steel,
        &spindle,
        [
            [-1.1 * r, 1.1 * r],
            [-0.14 * r, 0.14 * r],
            [0.25 * r, 0.4 * r],
        ],
    );
    shop.round(
        Material::Steel,
        &spindle,
        &[
            (0.3 * r, 0.4 * r),
            (0.3 * r, 0.5 * r),
            (0.18 * r, 0.5 * r),
            (0.18 * r, 0.7 * r),
        ],
    );
    shop.round(
        Material::Machine,
        &spindle,
        &[
            (0.0, 0.7 * r),
            (0.38 * r, 0.7 * r),
            (0.38 * r, 1.3 * r),
            (0.0, 1.3 * r),
        ],
    );
    let pose = Pose {
        at: spindle.point(r, 0.0, 0.0),
        forward: spindle.across,
        across: spindle.forward,
        up: spindle.up,
    };
    shop.tool(&grooves.edge(), round_nose(grooves), &pose, 0.3 * r);
}

/// Draws the machine at `progress`, from 0 to 1, of the animation. `zoom` runs from 0 for the whole
/// machine to 1 for the marks, whose colours `finish` sets.
pub fn figure(
    grooves: &Grooves,
    finish: &Areal,
    machine: Machine,
    progress: f64,
    zoom: f64,
    units: UnitSystem,
) -> Figure {
    let (moment, reach) = (
        Moment::new(progress, REVOLUTIONS),
        grooves.edge().reach(grooves.depth),
    );
    let (radius, far, aside) = match machine {
        Machine::Lathe { diameter } => (
            0.5 * diameter,
            1.3 * diameter,
            Point::new(0.3, -0.1, -0.3) * diameter,
        ),
        Machine::Head { swing, length, .. } => (
            swing,
            (1.3 * swing).max(0.6 * length),
            Point::new(-0.6, 0.0, 0.45) * swing,
        ),
    };
    let near = (5.0 * grooves.feed).max(1.5 * grooves.depth);
    let patch = (0.03 * far).max(3.0 * reach).max(near).min(0.5 * far);
    let focus = Point::new(
        0.5 * REVOLUTIONS as f64 * grooves.feed.min(0.1 * patch),
        0.0,
        0.0,
    );
    let mut shop = Workshop::new(zoom, [far, patch, near], focus, aside, units);
    shop.is_lathe = matches!(machine, Machine::Lathe { .. });
    // The closer the view, the shorter the stretch of the turn that a step shows.
    let angle = (moment.phase - 0.5) * (8.0 * shop.half / radius).min(TAU);
    match machine {
        _ if shop.is_close => close_up(&mut shop, grooves, finish, moment),
        Machine::Lathe { .. } => lathe(&mut shop, grooves, radius, progress, angle),
        Machine::Head {
            swing,
            length,
            width,
        } => head(&mut shop, grooves, [swing, length, width], progress, angle),
    }
    shop.cut_figure(match machine {
        Machine::Lathe { .. } => "The part spins, and the tool feeds across its face.",
        Machine::Head { .. } => "The head spins over the part, which feeds under it.",
    })
}
