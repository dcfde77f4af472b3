//! An end mill in 3D, alone or at work. Its flutes are sketched, round the case's diameter and
//! corner.

use super::animation::{bite, fresh_marks, steps};
use crate::figure::{Figure, Material};
use crate::geometry::{evenly, sag};
use crate::micro_mill::PreparedMicroMill;
use crate::micro_mill::floor_line;
use crate::micro_mill::teeth::Mill;
use crate::micro_mill::unstated::stated;
use crate::surface::Grid;
use crate::units::UnitSystem;
use crate::view::common::animation::Moment;
use crate::view::common::workshop::{Point, Pose, Workshop};
use std::f64::consts::TAU;

/// The outline of a flute behind its cutting edge. Each point gives the share of the way to the
/// next tooth, and the share of the radius there.
const FLUTE: [(f64, f64); 8] = [
    (0.0, 1.0),
    (0.08, 0.98),
    (0.2, 0.92),
    (0.35, 0.8),
    (0.5, 0.62),
    (0.7, 0.45),
    (0.9, 0.42),
    (0.98, 0.6),
];
const USUAL_HELIX_DEG: f64 = 30.0;
/// The radius of the shank in µm. Most micro-mills have a shank 3 mm across.
const SHANK_RADIUS: f64 = 1500.0;

/// Returns how far the flutes trail, in radians for each µm of height.
fn twist(case: &PreparedMicroMill, mill: &Mill) -> f64 {
    stated(case.given.tool.helix_deg)
        .unwrap_or(USUAL_HELIX_DEG)
        .to_radians()
        .tan()
        / mill.radius
}

/// Adds the fluted end of the tool, up to `length`. The first tooth points along the pose's
/// forward, and moves towards its across.
fn flutes(
    shop: &mut Workshop,
    material: Material,
    mill: &Mill,
    pose: &Pose,
    twist: f64,
    length: f64,
) {
    let (flat, corner) = (mill.flat(), mill.corner);
    let arc = evenly(0.0, 0.25 * TAU, 8)
        .map(|angle| (flat + corner * angle.sin(), corner * (1.0 - angle.cos())));
    let side = evenly(corner, length.max(corner), 20).map(|up| (mill.radius, up));
    let levels = [(0.0, flat * mill.dish.tan())]
        .into_iter()
        .chain(arc)
        .chain(side)
        .chain([(0.0, length.max(corner))]);
    let ring = |(radius, up): (f64, f64)| {
        (0..=FLUTE.len() * mill.flutes).map(move |k| {
            let (behind, share) = FLUTE[k % FLUTE.len()];
            let angle = ((k / FLUTE.len()) as f64 + behind) * TAU / mill.flutes as f64;
            // Behind its edge, the end of a tooth is relieved too.
            let relief = (0.5 * (1.0 - share) * radius * (1.0 - 2.0 * up / mill.radius)).max(0.0);
            pose.turned(-angle - twist * up)
                .point(share * radius, 0.0, up + relief)
        })
    };
    shop.sheet(
        material,
        FLUTE.len() * mill.flutes + 1,
        levels.flat_map(ring),
    );
}

/// Draws the end of the tool in 3D, pointing up, with its tip and its three edges named.
pub fn tip(case: &PreparedMicroMill, caption: String, units: UnitSystem) -> Figure {
    let mill = case.mill;
    let (r, twist) = (mill.radius, twist(case, &mill));
    let mut shop = Workshop::new(
        0.0,
        [1.5 * r, r, r],
        Point::new(0.0, 0.0, -0.7 * r),
        Point::zeros(),
        units,
    );
    let pose = Pose {
        at: Point::zeros(),
        forward: Point::x(),
        across: Point::y(),
        up: -Point::z(),
    }
    .turned(-0.9);
    flutes(&mut shop, Material::Steel, &mill, &pose, twist, 4.0 * r);
    shop.label("Minor edge", pose.point(0.5 * r, 0.0, 0.0));
    shop.label(
        "Back edge",
        pose.turned(-0.12 * TAU / mill.flutes as f64)
            .point(0.96 * r, 0.0, 0.02 * r),
    );
    shop.label("Tip", pose.point(mill.flat(), 0.0, 0.0));
    shop.label(
        "Major edge",
        pose.turned(-twist * 0.8 * r).point(r, 0.0, 0.8 * r),
    );
    shop.figure(caption)
}

/// Adds the floor and the wall round the tool, whose axis has come to x = `axis` along y = 0.
fn close_up(shop: &mut Workshop, case: &PreparedMicroMill, axis: f64, aside: f64) {
    let mill = &case.mill;
    let (grid, strip) = (shop.grid(), floor_line::strip_width(mill));
    let under = |distance: f64| {
        if distance < mill.radius {
            sag(mill.corner, (distance - mill.flat()).max(0.0))
        } else {
            mill.depth
        }
    };
    let shows_marks = shop.resolves(mill.feed);
    let marks = shows_marks.then(|| {
        let y0_um = grid.y0_um - aside;
        floor_line::so_far(mill, &Grid { y0_um, ..grid }, axis)
    });
    let height = |k: usize| {
        let (x, y) = (grid.x(k % grid.nx), grid.y(k / grid.nx));
        let earlier = y + mill.width * (-y / mill.width).round().max(1.0);
        let smooth = under((x - axis).max(0.0).hypot(y)).min(under(earlier.abs()));
        match &marks {
            Some(marks) if y <= aside + 0.5 * strip => smooth.max(marks[k]),
            _ => smooth,
        }
    };
    let heights: Vec<f64> = (0..grid.nx * grid.ny).map(height).collect();
    shop.patch(&heights, mill.depth, shows_marks.then(|| fresh_marks(case)));
}

/// Draws the end mill at `progress`, from 0 to 1, of the animation. `zoom` runs from 0 for the
/// whole spindle to 1 for the marks.
pub(crate) fn figure(
    case: &PreparedMicroMill,
    progress: f64,
    zoom: f64,
    units: UnitSystem,
) -> Figure {
    let mill = case.mill;
    let (r, moment, middle) = (
        mill.radius,
        Moment::new(progress, steps(&mill)),
        floor_line::middle_angle(&mill),
    );
    let (shank, axis) = (
        r.max(SHANK_RADIUS),
        (moment.step as f64 + moment.phase) * mill.feed_per_tooth(),
    );
    let focus = mill.flat() * Point::new(middle.sin(), middle.cos(), 0.0);
    let patch = (4.0 * r).max(2.0 * mill.depth).min(5.0 * shank);
    let mut shop = Workshop::new(
        zoom,
        [11.0 * shank, patch, 5.0 * mill.feed],
        focus,
        6.0 * shank * Point::z(),
        units,
    );
    // Angles count from y towards x. Close up, a step shows only the tooth's way through the
    // picture.
    let pitch = TAU / mill.flutes as f64;
    let angle = middle + (moment.phase - 0.5) * (3.0 * shop.half / r).min(pitch);
    let tooth = Pose {
        at: axis * Point::x(),
        forward: Point::y(),
        across: Point::x(),
        up: Point::z(),
    }
    .turned(angle);
    let (length, material) = match shop.half < 0.4 * r {
        true => (0.6 * shop.half, Material::Clear),
        false => ((4.0 * r).max(1.2 * mill.depth), Material::Steel),
    };
    flutes(
        &mut shop,
        material,
        &mill,
        &tooth,
        twist(case, &mill),
        length,
    );
    if material == Material::Steel {
        let (neck, spindle) = (
            length + 3.0 * (shank - r),
            tooth.turned(moment.step as f64 * pitch),
        );
        let sized = |profile: &[(f64, f64)]| {
            profile
                .iter()
                .map(|&(radius, up)| (radius * shank, neck + up * shank))
                .collect::<Vec<_>>()
        };
        shop.round(
            Material::Steel,
            &spindle,
            &[
                &[(0.0, length), (r, length)],
                &sized(&[(1.0, 0.0), (1.0, 3.0), (2.0, 3.0), (2.6, 4.0), (2.6, 6.5)])[..],
            ]
            .concat(),
        );
        shop.block(
            Material::Machine,
            &spindle,
            [
                [-2.7 * shank, 2.7 * shank],
                [-0.5 * shank, 0.5 * shank],
                [neck + 4.3 * shank, neck + 6.0 * shank],
            ],
        );
        shop.round(
            Material::Machine,
            &spindle,
            &sized(&[(0.0, 6.5), (4.0, 6.5), (4.0, 12.0), (0.0, 12.0)]),
        );
    }
    if shop.is_close {
        close_up(&mut shop, case, axis, focus.y);
        let cut = angle.min(mill.exit());
        if cut > 0.0 && evenly(0.0, cut, 12).any(|at| bite(&mill, moment.step as f64, at) > 0.0) {
            let rake = Pose {
                at: tooth.point(mill.rim(), 0.0, 0.0),
                forward: tooth.across,
                across: Point::z(),
                up: -tooth.forward,
            };
            let radius = 0.2 * r.min(shop.half);
            shop.chip(
                &rake,
                &|_| 0.0,
                &[(0.0, mill.depth.min(length)); 30],
                2.5 * radius * cut,
                radius,
            );
        }
    } else {
        let (part, fed) = (
            Pose::upright(Point::zeros()),
            8.0 * shank * shop.share * (progress - 0.5),
        );
        let (x, side, foot) = (
            [-7.0 * shank - fed, 7.0 * shank - fed],
            5.0 * shank,
            -2.0 * shank,
        );
        let depth = mill.depth.max(0.01 * shop.half);
        shop.block(Material::Finished, &part, [x, [-side, r], [foot, 0.0]]);
        shop.block(Material::Stock, &part, [x, [r, side], [foot, depth]]);
        shop.block(
            Material::Stock,
            &part,
            [[r, x[1]], [r - mill.width, r], [0.0, depth]],
        );
    }
    shop.cut_figure("The mill spins, and the part feeds past it.")
}
