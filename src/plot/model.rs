//! A machine, a tool or a part: shaded, and seen from any side.

use super::bitmap::{Bitmap, Palette, Pixel, Scene, opaque};
use super::frame::{self, Area, Margins};
use super::sheet::{Drawn, Sheet};
use super::{Camera, Theme};
use crate::figure::{Material, Model, Skin, Vertex};
use nalgebra::{Rotation3, Vector3};
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use std::f32::consts::FRAC_PI_2;

/// A point in 3D. Once it is projected, it holds a column, a row and a nearness to the eye.
pub type Point = Vector3<f32>;

/// The direction of a lamp at the side, which brings out a relief.
pub const SIDE_LAMP: Point = Vector3::new(-0.45, -0.6, 0.66);
/// The direction of a lamp in front, which leaves no face of a machine dark.
const FRONT_LAMP: Point = Vector3::new(0.2, -0.5, 0.84);

/// Returns the rotation into the view of an eye that is turned by `yaw` about the vertical, and
/// stands `pitch` above the horizon. Both are in radians.
pub fn rotation(yaw: f32, pitch: f32) -> Rotation3<f32> {
    Rotation3::from_axis_angle(&Vector3::x_axis(), pitch - FRAC_PI_2)
        * Rotation3::from_axis_angle(&Vector3::z_axis(), yaw)
}

/// Returns how brightly the lamp lights a quadrilateral of projected points, in 256ths.
pub fn light([a, b, c, d]: [Point; 4], lamp: Point) -> u32 {
    let normal = (c - a).cross(&(d - b));
    let facing = normal.dot(&lamp) * normal.z.signum() / normal.norm();
    (256.0 * (0.5 + 0.55 * facing.max(0.0))) as u32
}

/// Scales a pixel's colour by a brightness in 256ths.
pub fn lit([red, green, blue, alpha]: Pixel, light: u32) -> Pixel {
    let [red, green, blue] =
        [red, green, blue].map(|channel| ((u32::from(channel) * light) >> 8).min(255) as u8);
    [red, green, blue, alpha]
}

/// Returns the indices of the four corners of each quadrilateral, in a sheet of `count` points with
/// `columns` in each row.
pub fn quadrilaterals(count: usize, columns: usize) -> impl Iterator<Item = [usize; 4]> {
    (0..count.saturating_sub(columns))
        .filter(move |k| k % columns != columns - 1)
        .map(move |k| [k, k + 1, k + columns + 1, k + columns])
}

/// Paints skins into a scene. Clear skins are painted last, since they tint what is already there.
pub fn paint(
    skins: &[Skin],
    scene: &mut Scene,
    palette: Option<&Palette>,
    theme: &Theme,
    project: &dyn Fn(Point) -> Point,
) {
    let of_kind = |is_clear: bool| {
        skins
            .iter()
            .filter(move |skin| (skin.material == Material::Clear) == is_clear)
    };
    for skin in of_kind(false).chain(of_kind(true)) {
        let points: Vec<Point> = skin
            .vertices
            .iter()
            .map(|v| project(Vector3::new(v.x, v.y, v.z)))
            .collect();
        let plain = opaque(theme.material(skin.material));
        for [a, b, c, d] in quadrilaterals(points.len(), skin.columns) {
            let light = light([a, b, c, d].map(|k| points[k]), FRONT_LAMP);
            let own = lit(plain, light);
            for corners in [[a, b, c], [a, c, d]] {
                let values = Vector3::from(corners.map(|k| skin.vertices[k].value));
                let corners = corners.map(|k| points[k]);
                match (skin.material, palette.filter(|_| !values.sum().is_nan())) {
                    (Material::Clear, _) => scene.veil(corners, own),
                    (Material::Marks, Some(palette)) => scene.triangle(corners, |weights| {
                        lit(palette.colour(weights.dot(&values)), light)
                    }),
                    _ => scene.triangle(corners, |_| own),
                }
            }
        }
    }
}

/// Draws a model with its labels and its scale bar. Any camera but a turned one gives a standard
/// view from above at an angle.
pub fn draw<DB: DrawingBackend>(
    model: &Model,
    camera: Camera,
    sheet: &mut Sheet<DB>,
) -> Drawn<(), DB> {
    let (theme, size) = (sheet.theme, sheet.area.dim_in_pixel());
    let inner = Margins::WITH_COLOUR_BAR.area(size, &theme);
    // The room for the colour bar stays, so that the picture does not jump when the marks show.
    let area = Area {
        left: 0,
        top: 0,
        width: inner.left + inner.width,
        height: size.1 as i32 - theme.px(20.0),
    };
    let turn = match camera {
        Camera::Turned { yaw, pitch } => rotation(yaw, pitch),
        _ => rotation(-0.7, 0.45),
    };
    let middle = Vector3::new(area.width as f32, area.height as f32, 0.0) / 2.0;
    let unit = middle.x.min(middle.y);
    let project =
        |point: Point| middle + (turn * point).component_mul(&Vector3::new(unit, -unit, unit));
    let mut scene = Scene::new(Bitmap::new(area.width, area.height, theme.paper()));
    paint(
        &model.skins,
        &mut scene,
        model.colour.as_ref().map(Palette::new).as_ref(),
        &theme,
        &project,
    );
    (sheet.blit)((0, 0), &scene.bitmap);
    if let Some(colour) = &model.colour {
        frame::colour_bar(sheet, inner, colour)?;
    }
    for (row, (text, Vertex { x, y, z, .. })) in (0..).zip(&model.labels) {
        let (at, line) = (
            project(Vector3::new(*x, *y, *z)),
            theme.px(12.0 + 18.0 * f64::from(row)),
        );
        let leader = [
            (area.width - theme.px(34.0), line),
            (at.x as i32, at.y as i32),
        ];
        sheet
            .area
            .draw(&PathElement::new(leader, theme.line(theme.pen(), 1.0)))?;
        sheet.area.draw_text(
            text,
            &theme.text(HPos::Left),
            (area.width - theme.px(30.0), line),
        )?;
    }
    let (left, foot) = (theme.px(10.0), size.1 as i32 - theme.px(10.0));
    let right = left + unit as i32;
    sheet.area.draw(&PathElement::new(
        [(left, foot), (right, foot)],
        theme.line(theme.pen(), 2.0),
    ))?;
    sheet.area.draw_text(
        &model.scale,
        &theme.text(HPos::Left),
        (right + theme.px(6.0), foot),
    )
}
