//! A chip or a relief: shaded and turned, or square on with axes.

use super::frame::{self, Area, Frame, Margins};
use super::raster::{Palette, Raster, Scene, opaque};
use super::{Drawn, Sheet};
use crate::figure::{Solid, nice_below};
use crate::geometry::{extent, sort_by};
use crate::units::trimmed;
use nalgebra::{Rotation3, Vector3};
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use serde::Deserialize;
use std::f32::consts::FRAC_PI_2;
use tsify::Tsify;

#[derive(Debug, Clone, Copy, Default, Deserialize, Tsify)]
#[serde(tag = "view", rename_all = "snake_case")]
pub enum Camera {
    #[default]
    Top,
    Side,
    Back,
    /// Radians about the vertical, and above the horizon.
    Turned {
        yaw: f32,
        pitch: f32,
    },
}

type Point = Vector3<f32>;

pub fn draw<DB: DrawingBackend>(
    solid: &Solid,
    camera: Camera,
    sheet: &mut Sheet<DB>,
) -> Drawn<Option<Frame>, DB> {
    // Which coordinates run across and up, and which comes towards the eye.
    let (across, up, towards) = match camera {
        Camera::Turned { yaw, pitch } => return turned(solid, yaw, pitch, sheet).map(|()| None),
        Camera::Top => (0, 1, Vector3::z()),
        Camera::Side => (0, 2, -Vector3::y()),
        Camera::Back => (1, 2, Vector3::x()),
    };
    let axes = [&solid.x, &solid.y, &solid.z];
    let area = Margins::WITH_COLOUR_BAR.area(sheet.area.dim_in_pixel(), &sheet.theme);
    let mut scene = Scene::new(Raster::new(area.width, area.height, sheet.theme.paper()));
    let project = |point: Point| {
        let fraction = |k: usize| axes[k].fraction(point[k].into()) as f32;
        let row = (1.0 - fraction(up)) * area.height as f32;
        Vector3::new(
            fraction(across) * area.width as f32,
            row,
            point.dot(&towards),
        )
    };
    paint(solid, &mut scene, 1.0, project, false);
    (sheet.blit)((area.left, area.top), &scene.raster);
    frame::colour_bar(sheet, area, &solid.colour)?;
    frame::axes(sheet, area, (axes[across], axes[up]), false).map(Some)
}

/// `lift` is the height that one unit of thickness is given.
fn paint(
    solid: &Solid,
    scene: &mut Scene,
    lift: f32,
    project: impl Fn(Point) -> Point,
    shaded: bool,
) {
    let (palette, columns) = (Palette::new(&solid.colour), solid.columns);
    let lamp = Vector3::new(-0.45, -0.6, 0.66);
    let faces: &[f32] = if solid.is_thickness {
        &[lift, 0.0]
    } else {
        &[0.0]
    };
    for lift in faces {
        let points: Vec<Point> = (solid.vertices.iter())
            .map(|v| project(Vector3::new(v.x, v.y, v.z + lift * v.value)))
            .collect();
        for k in (0..points.len() - columns).filter(|k| k % columns != columns - 1) {
            let (a, b, c, d) = (k, k + 1, k + columns + 1, k + columns);
            let normal = (points[c] - points[a]).cross(&(points[d] - points[b]));
            let facing = normal.dot(&lamp) * normal.z.signum() / normal.norm();
            let light = if shaded {
                0.5 + 0.55 * facing.max(0.0)
            } else {
                1.0
            };
            let light = (256.0 * light) as u32;
            for corners in [[a, b, c], [a, c, d]] {
                let values = Vector3::from(corners.map(|k| solid.vertices[k].value));
                scene.triangle(corners.map(|k| points[k]), |weights| {
                    let [red, green, blue, alpha] = palette.colour(weights.dot(&values));
                    let lit = |channel: u8| ((u32::from(channel) * light) >> 8).min(255) as u8;
                    [lit(red), lit(green), lit(blue), alpha]
                });
            }
        }
    }
}

fn turned<DB: DrawingBackend>(
    solid: &Solid,
    yaw: f32,
    pitch: f32,
    sheet: &mut Sheet<DB>,
) -> Drawn<(), DB> {
    let theme = sheet.theme;
    let (x, y, z) = (&solid.x, &solid.y, &solid.z);
    let plan = x.span().max(y.span());
    let height_gain = nice_below(0.26 * plan / z.span()).max(1.0);
    let thickness_gain = nice_below(0.1 * plan / solid.colour.span()).max(height_gain);
    let lift = (thickness_gain / height_gain) as f32;
    let mut note = format!("Height ×{}", trimmed(height_gain, 3));
    let mut top = z.max as f32;
    if solid.is_thickness {
        note += &format!(", thickness ×{}", trimmed(thickness_gain, 3));
        top = (solid.vertices.iter()).fold(top, |top, v| top.max(v.z + lift * v.value));
    }

    let margins = Margins {
        left: 0.0,
        ..Margins::WITH_COLOUR_BAR
    };
    let area = margins.area(sheet.area.dim_in_pixel(), &theme);
    let floor = [
        (x.min, y.min),
        (x.max, y.min),
        (x.max, y.max),
        (x.min, y.max),
    ]
    .map(|(x, y)| Vector3::new(x, y, z.min).cast::<f32>());
    let rotation = Rotation3::from_axis_angle(&Vector3::x_axis(), pitch - FRAC_PI_2)
        * Rotation3::from_axis_angle(&Vector3::z_axis(), yaw);
    let gain = Vector3::new(1.0, 1.0, height_gain as f32);
    let turn = |point: Point| rotation * (point - floor[0]).component_mul(&gain);
    let corners = floor.iter().flat_map(|p| [*p, Vector3::new(p.x, p.y, top)]);
    let project = fitted(turn, corners, area, theme.px(10.0));

    let mut scene = Scene::new(Raster::new(area.width, area.height, theme.paper()));
    let base = floor.map(&project);
    for half in [[0, 1, 2], [0, 2, 3]] {
        let behind_all = half.map(|k| Vector3::new(base[k].x, base[k].y, -1e9));
        scene.triangle(behind_all, |_| opaque(theme.grid()));
    }
    paint(solid, &mut scene, lift, project, true);
    (sheet.blit)((area.left, area.top), &scene.raster);
    frame::colour_bar(sheet, area, &solid.colour)?;
    dimensions(solid, base, area, sheet)?;
    let at = (theme.px(10.0), area.top);
    sheet.area.draw_text(&note, &theme.text(HPos::Left), at)
}

/// `turn`, then the scale and move that put `corners` in the middle of `area`.
fn fitted<Turn: Fn(Point) -> Point>(
    turn: Turn,
    corners: impl Iterator<Item = Point>,
    area: Area,
    padding: i32,
) -> impl Fn(Point) -> Point {
    let corners: Vec<Point> = corners.map(&turn).collect();
    let [(left, right), (bottom, top)] =
        [0, 1].map(|k| extent(corners.iter().map(|p| p[k].into())));
    let room = |size: i32| f64::from(size - 2 * padding);
    let scale = (room(area.width) / (right - left)).min(room(area.height) / (top - bottom)) as f32;
    let middle = Vector3::new(left + right, bottom + top, 0.0).cast::<f32>() / 2.0;
    let centre = Vector3::new(
        area.width as f32 / 2.0,
        (area.height + padding) as f32 / 2.0,
        0.0,
    );
    move |point| centre + (turn(point) - middle).component_mul(&Vector3::new(scale, -scale, scale))
}

/// Writes the length of the two sides of the floor that face the eye.
fn dimensions<DB: DrawingBackend>(
    solid: &Solid,
    base: [Point; 4],
    area: Area,
    sheet: &Sheet<DB>,
) -> Drawn<(), DB> {
    let theme = &sheet.theme;
    let pixel = |p: Point| (area.left + p.x as i32, area.top + p.y as i32);
    let middle = |side: usize| (base[side] + base[(side + 1) % 4]) / 2.0;
    let mut sides = [(&solid.x, [0, 2]), (&solid.y, [1, 3])].map(|(axis, [one, other])| {
        (
            axis,
            if middle(one).y > middle(other).y {
                one
            } else {
                other
            },
        )
    });
    sort_by(&mut sides, |side| middle(side.1).x.into());
    let (width, height) = sheet.area.dim_in_pixel();
    let ends = [
        (HPos::Left, theme.px(10.0)),
        (HPos::Right, width as i32 - theme.px(10.0)),
    ];
    for ((axis, side), (anchor, x)) in sides.into_iter().zip(ends) {
        let line = theme.line(theme.pen(), 1.0);
        let edge = [pixel(base[side]), pixel(base[(side + 1) % 4])];
        sheet.area.draw(&PathElement::new(edge, line))?;
        // A leader down to the foot of the picture, where text never covers the solid.
        let (from, y) = (pixel(middle(side)), height as i32 - theme.px(10.0));
        let text = format!("{} {}", axis.label, axis.show(axis.span()));
        let under = x + (width as i32 / 2 - x).signum() * theme.text_width(&text) / 2;
        let leader = [from, (under, y - theme.px(9.0))];
        sheet
            .area
            .draw(&PathElement::new(leader, theme.pen().mix(0.5)))?;
        sheet.area.draw_text(&text, &theme.text(anchor), (x, y))?;
    }
    Ok(())
}
