//! A chip or a relief: shaded and turned, or square on with axes.

use super::Camera;
use super::bitmap::{Bitmap, Palette, Scene, opaque};
use super::frame::{self, Area, Frame, Margins};
use super::model::{self, Point, SIDE_LAMP, light, lit, quadrilaterals, rotation};
use super::sheet::{Drawn, Sheet};
use crate::figure::{Axis, Solid, Vertex, nice_below};
use crate::geometry::{extent, sort_by};
use crate::units::trimmed;
use nalgebra::Vector3;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

/// Draws a solid with its colour bar. Returns where its axes lie, or `None` for a turned view.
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
    let mut scene = Scene::new(Bitmap::new(area.width, area.height, sheet.theme.paper()));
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
    (sheet.blit)((area.left, area.top), &scene.bitmap);
    frame::colour_bar(sheet, area, &solid.colour)?;
    frame::axes(sheet, area, (axes[across], axes[up]), false).map(Some)
}

/// Paints a solid into a scene. `lift` is the height at which one unit of thickness is drawn.
fn paint(
    solid: &Solid,
    scene: &mut Scene,
    lift: f32,
    project: impl Fn(Point) -> Point,
    shaded: bool,
) {
    let (palette, columns) = (Palette::new(&solid.colour), solid.columns);

    let faces: &[f32] = if solid.is_thickness {
        &[lift, 0.0]
    } else {
        &[0.0]
    };
    for lift in faces {
        let points: Vec<Point> = (solid.vertices.iter())
            .map(|v| project(Vector3::new(v.x, v.y, v.z + lift * v.value)))
            .collect();
        for [a, b, c, d] in quadrilaterals(points.len(), columns) {
            let light = if shaded {
                light([a, b, c, d].map(|k| points[k]), SIDE_LAMP)
            } else {
                256
            };
            for corners in [[a, b, c], [a, c, d]] {
                let values = Vector3::from(corners.map(|k| solid.vertices[k].value));
                scene.triangle(corners.map(|k| points[k]), |weights| {
                    lit(palette.colour(weights.dot(&values)), light)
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
    // A chip that is drawn much higher than it is wide stands up like a wall, and one that is drawn
    // too thick looks like a block.
    let tallest = match solid.is_thickness {
        true => (0.26 * plan).min(0.6 * x.span().min(y.span())),
        false => 0.26 * plan,
    };
    let height_gain = nice_below(tallest / z.span()).max(1.0);
    let thickness_gain = nice_below(0.05 * plan / solid.colour.span()).max(height_gain);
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
    let rotation = rotation(yaw, pitch);
    let gain = Vector3::new(1.0, 1.0, height_gain as f32);
    let turn = |point: Point| rotation * (point - floor[0]).component_mul(&gain);
    // The tool stands just before the chip. Its room comes from the axes, which two chips share when
    // they are compared.
    let tool = [floor[0], floor[3]]
        .map(|p| Vector3::new(p.x - 0.1 * x.span() as f32, p.y, 1.3 * z.max as f32));
    let corners = floor.iter().flat_map(|p| [*p, Vector3::new(p.x, p.y, top)]);
    let corners = corners.chain(tool.into_iter().filter(|_| solid.is_thickness));
    let project = fitted(turn, corners, area, theme.px(10.0));

    let mut scene = Scene::new(Bitmap::new(area.width, area.height, theme.paper()));
    let base = floor.map(&project);
    for half in [[0, 1, 2], [0, 2, 3]] {
        let behind_all = half.map(|k| Vector3::new(base[k].x, base[k].y, -1e9));
        scene.triangle(behind_all, |_| opaque(theme.grid()));
    }
    paint(solid, &mut scene, lift, &project, true);
    model::paint(&solid.setting, &mut scene, None, &theme, &project);
    (sheet.blit)((area.left, area.top), &scene.bitmap);
    frame::colour_bar(sheet, area, &solid.colour)?;
    dimensions(solid, base, area, sheet)?;
    let at = (theme.px(10.0), area.top);
    sheet.area.draw_text(&note, &theme.text(HPos::Left), at)
}

/// Returns a projection that applies `turn`, and then scales and moves the result so that `corners`
/// fit in the middle of `area`.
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

/// Writes the solid's size along the two sides of the floor that face the eye.
fn dimensions<DB: DrawingBackend>(
    solid: &Solid,
    base: [Point; 4],
    area: Area,
    sheet: &Sheet<DB>,
) -> Drawn<(), DB> {
    let theme = &sheet.theme;
    let pixel = |p: Point| (area.left + p.x as i32, area.top + p.y as i32);
    let middle = |side: usize| (base[side] + base[(side + 1) % 4]) / 2.0;
    // In a comparison the floor holds both chips, and each is labelled with its own size.
    let label = |axis: &Axis, pick: fn(&Vertex) -> f32| {
        let (least, most) = extent(solid.vertices.iter().map(|vertex| f64::from(pick(vertex))));
        let size = if solid.is_thickness {
            most - least
        } else {
            axis.span()
        };
        format!("{} {}", axis.label, axis.show(size))
    };
    let (along, across) = (label(&solid.x, |at| at.x), label(&solid.y, |at| at.y));
    let mut sides = [(along, [0, 2]), (across, [1, 3])].map(|(text, [one, other])| {
        (
            text,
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
    for ((text, side), (anchor, x)) in sides.into_iter().zip(ends) {
        let line = theme.line(theme.pen(), 1.0);
        let edge = [pixel(base[side]), pixel(base[(side + 1) % 4])];
        sheet.area.draw(&PathElement::new(edge, line))?;
        // A leader line runs down to the foot of the picture, where text never covers the solid.
        let (from, y) = (pixel(middle(side)), height as i32 - theme.px(10.0));
        let under = x + (width as i32 / 2 - x).signum() * theme.text_width(&text) / 2;
        let leader = [from, (under, y - theme.px(9.0))];
        sheet
            .area
            .draw(&PathElement::new(leader, theme.pen().mix(0.5)))?;
        sheet.area.draw_text(&text, &theme.text(anchor), (x, y))?;
    }
    Ok(())
}
