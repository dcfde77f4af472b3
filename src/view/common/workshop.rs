//! Builds a machine in 3D, at any zoom from the whole of it down to the marks.
//!
//! Lengths are in µm, with x along the feed and z out of the part. The edge, the chip's width and
//! the marks come from the models, and nothing is stretched. The machine and the chip's curl are
//! sketches.

use super::height_axis;
use crate::edge::{Edge, Outline, piecewise};
use crate::figure::{Axis, Body, Figure, Material, Model, Skin, Vertex};
use crate::geometry::evenly;
use crate::surface::{Areal, Grid};
use crate::units::{Unit, UnitSystem};
use nalgebra::Vector3;
use std::f64::consts::TAU;

/// A point or a direction in 3D. A point's coordinates are in µm.
pub type Point = Vector3<f64>;

/// The points along each side of the patch of the part that is seen close up.
const PATCH_POINTS: usize = 170;
const ROUND_SIDES: usize = 36;

/// Where something stands and which way it faces, given by three directions at right angles.
#[derive(Clone, Copy)]
pub struct Pose {
    /// The place of its origin, in µm.
    pub at: Point,
    /// The unit vector of its first direction. For a tool, that is the way in which it cuts.
    pub forward: Point,
    /// The unit vector of its second direction. For a tool, that runs along its edge.
    pub across: Point,
    /// The unit vector of its third direction. A round body turns about it.
    pub up: Point,
}

impl Pose {
    /// Makes a pose at `at` with forward along x, across along y and up along z.
    pub fn upright(at: Point) -> Self {
        Self {
            at,
            forward: Point::x(),
            across: Point::y(),
            up: Point::z(),
        }
    }

    /// Returns the point that lies so many µm forward, across and up from the origin.
    pub fn point(&self, forward: f64, across: f64, up: f64) -> Point {
        self.at + forward * self.forward + across * self.across + up * self.up
    }

    /// Returns the pose turned about its own up by `angle`, in radians from forward towards across.
    pub fn turned(&self, angle: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        Self {
            forward: cos * self.forward + sin * self.across,
            across: cos * self.across - sin * self.forward,
            ..*self
        }
    }
}

/// Turns a point into a vertex that has no value to be coloured by.
pub fn vertex(point: Point) -> Vertex {
    Vertex {
        x: point.x as f32,
        y: point.y as f32,
        z: point.z as f32,
        value: f32::NAN,
    }
}

/// Builds the tip of a tool as rows of points over its rake face, its flank, its back and its top.
/// It covers `span` of the edge, and is `height` high and `length` long. The number of points in a
/// row comes first.
pub fn tip(
    edge: &Edge,
    pose: &Pose,
    span: (f64, f64),
    height: f64,
    length: f64,
) -> (usize, Vec<Point>) {
    let places = piecewise(span, &edge.corners(), 12);
    // Each row is how far back it lies, and whether it is on the edge.
    let rows = [
        (0.0, false),
        (0.0, true),
        (length, true),
        (length, false),
        (0.0, false),
    ];
    let row = |(back, is_edge): (f64, bool)| {
        places.iter().map(move |&v| {
            let up = if is_edge {
                (edge.height(v) + 0.2 * height * back / length).min(height)
            } else {
                height
            };
            pose.point(-back, v, up)
        })
    };
    (places.len(), rows.into_iter().flat_map(row).collect())
}

/// A scene in 3D at one zoom, to which the machine, the tool and the part are added piece by piece.
pub struct Workshop {
    /// Half the height of the picture, in µm.
    pub half: f64,
    /// The height of the picture as a share of the widest view's, from 0 to 1.
    pub share: f64,
    /// Whether the part is seen as a patch, with the machine out of the picture.
    pub is_close: bool,
    /// Whether the scene is turned on its side for a lathe, whose spindle lies level and whose part
    /// comes down on the tool.
    pub is_lathe: bool,
    focus: Point,
    centre: Point,
    model: Model,
    units: UnitSystem,
}

impl Workshop {
    /// Starts an empty scene at `zoom`, from 0 for the widest view to 1 for the closest. `far`,
    /// `patch` and `near` are the half heights of the widest view, of the widest patch and of the
    /// closest view. The view closes in on `focus`, from a middle that lies `aside` from it.
    pub fn new(
        zoom: f64,
        [far, patch, near]: [f64; 3],
        focus: Point,
        aside: Point,
        units: UnitSystem,
    ) -> Self {
        let half = far * (near.min(patch) / far).powf(zoom.clamp(0.0, 1.0));
        let scale = (if half > 1e3 { Unit::UmAsMm } else { Unit::Um }).show(half, units);
        Self {
            half,
            share: half / far,
            is_close: half <= 1.001 * patch,
            is_lathe: false,
            focus,
            centre: focus + aside * (half / far).powi(2),
            model: Model {
                skins: Vec::new(),
                colour: None,
                labels: Vec::new(),
                scale,
            },
            units,
        }
    }

    fn placed(&self, point: Point) -> Vertex {
        let seen = (point - self.centre) / self.half;
        vertex(if self.is_lathe { seen.zxy() } else { seen })
    }

    /// Adds a surface through a grid of points, which come row by row with `columns` in each row.
    pub fn sheet(
        &mut self,
        material: Material,
        columns: usize,
        points: impl IntoIterator<Item = Point>,
    ) {
        let vertices = points.into_iter().map(|point| self.placed(point)).collect();
        self.model.skins.push(Skin {
            material,
            columns,
            vertices,
        });
    }

    /// Adds a name that is shown at a point of the scene.
    pub fn label(&mut self, text: &str, point: Point) {
        self.model.labels.push((text.into(), self.placed(point)));
    }

    /// Adds a round body. Its `profile` is a line of radii and heights, which is turned about the
    /// pose's up.
    pub fn round(&mut self, material: Material, pose: &Pose, profile: &[(f64, f64)]) {
        let ring = |&(radius, up): &(f64, f64)| {
            evenly(0.0, TAU, ROUND_SIDES)
                .map(move |angle| pose.turned(angle).point(radius, 0.0, up))
        };
        self.sheet(material, ROUND_SIDES + 1, profile.iter().flat_map(ring));
    }

    /// Adds a box, which lies between two distances along each of the pose's directions: forward,
    /// across and up.
    pub fn block(&mut self, material: Material, pose: &Pose, [x, y, z]: [[f64; 2]; 3]) {
        let side = |y: f64| {
            [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)].map(|(i, k)| pose.point(x[i], y, z[k]))
        };
        let middle = |y: f64| [pose.point(0.5 * (x[0] + x[1]), y, 0.5 * (z[0] + z[1])); 5];
        self.sheet(
            material,
            5,
            [middle(y[0]), side(y[0]), side(y[1]), middle(y[1])].concat(),
        );
    }

    /// Adds the tool's tip, at a size that suits the view. The tip is see-through, and in the wide
    /// view it has a shank `reach` long. `round_nose` is the nose radius, if the edge is a plain
    /// arc.
    pub fn tool(&mut self, edge: &Edge, round_nose: Option<f64>, pose: &Pose, reach: f64) {
        let size = if self.is_close {
            0.4 * self.half
        } else {
            (0.3 * self.half).min(0.2 * reach)
        };
        let (from, to) = edge.span(round_nose.map_or(size, |nose| size.min(nose)));
        let most = if self.is_close {
            2.0 * size
        } else {
            0.6 * size
        };
        let (columns, points) = tip(
            edge,
            pose,
            (from.max(-most), to.min(most)),
            size,
            0.4 * size,
        );
        self.sheet(Material::Clear, columns, points);
        if !self.is_close {
            self.block(
                Material::Steel,
                pose,
                [
                    [-1.3 * size, -0.02 * size],
                    [-0.6 * size, 0.6 * size],
                    [0.6 * size, reach],
                ],
            );
        }
    }

    /// Adds a chip that curls off the rake face with this `length` and `radius`. `sides` gives the
    /// two ends of each of its cross-sections, from the edge on, and `edge` gives the height of the
    /// edge at a place across it.
    pub fn chip(
        &mut self,
        pose: &Pose,
        edge: &dyn Fn(f64) -> f64,
        sides: &[(f64, f64)],
        length: f64,
        radius: f64,
    ) {
        let section = |(k, &(from, to)): (usize, &(f64, f64))| {
            let along = length * k as f64 / sides.len() as f64;
            let (sin, cos) = (along / radius).sin_cos();
            evenly(from, to, 6).map(move |v| {
                pose.point(
                    radius * (1.0 - cos) + 0.02 * along,
                    v + 0.12 * along,
                    edge(v) + radius * sin + 0.12 * along,
                )
            })
        };
        self.sheet(
            Material::Chip,
            7,
            sides.iter().enumerate().flat_map(section),
        );
    }

    /// Returns the points at which the close-up patch needs a height. They form a square round the
    /// focus.
    pub fn grid(&self) -> Grid {
        let (reach, step) = (1.4 * self.half, 2.8 * self.half / (PATCH_POINTS - 1) as f64);
        Grid {
            x0_um: self.focus.x - reach,
            y0_um: self.focus.y - reach,
            ..Grid::new(PATCH_POINTS, PATCH_POINTS, step, step)
        }
    }

    /// Whether the patch has enough points to show marks that lie `pitch` µm apart.
    pub fn resolves(&self, pitch: f64) -> bool {
        pitch > 3.0 * self.grid().dx_um
    }

    /// Adds the part close up, from the heights at the points of [`Self::grid`]. The uncut surface
    /// stands at `depth`. With a `finish`, the marks are coloured by height.
    pub fn patch(&mut self, heights: &[f64], depth: f64, finish: Option<Areal>) {
        let (grid, last) = (self.grid(), PATCH_POINTS - 1);
        let point = |i: usize, j: usize| {
            Point::new(grid.x(i), grid.y(j), heights[j * grid.nx + i].min(depth))
        };
        let points = || (0..heights.len()).map(|k| point(k % grid.nx, k / grid.nx));
        let colour: Option<Axis> = finish.map(|finish| height_axis(finish.range(), self.units));
        let top = colour
            .as_ref()
            .map_or(0.0, |axis| axis.max + 0.3 * axis.span())
            .min(0.999 * depth);
        self.sheet(Material::Marks, grid.nx, points());
        if let Some(skin) = self.model.skins.last_mut() {
            for (vertex, point) in skin.vertices.iter_mut().zip(points()) {
                vertex.value = if colour.is_some() && point.z <= top {
                    point.z as f32
                } else {
                    f32::NAN
                };
            }
        }
        if colour.is_none() {
            // What is cut lies a little above its twin, and the rest below it.
            let lift = 0.004 * self.half;
            self.sheet(
                Material::Finished,
                grid.nx,
                points().map(|p| p + Point::z() * if p.z < 0.999 * depth { lift } else { -lift }),
            );
        }
        self.model.colour = colour;
        let sides = [(0, 0, 1, 0), (last, 0, 0, 1), (0, last, 1, 0), (0, 0, 0, 1)];
        for (i, j, di, dj) in sides {
            let rim = (0..=last).map(|k| point(i + k * di, j + k * dj));
            let foot = -0.15 * self.half;
            self.sheet(
                Material::Stock,
                grid.nx,
                rim.clone().chain(rim.map(|p| Point::new(p.x, p.y, foot))),
            );
        }
    }

    /// Finishes the scene as a figure with this caption.
    pub fn figure(self, caption: impl Into<String>) -> Figure {
        Figure {
            body: Body::Model(self.model),
            caption: caption.into(),
        }
    }

    /// Finishes the scene of a cut, with a caption that suits the zoom. `machine` is the sentence
    /// that says what the wide view shows.
    pub fn cut_figure(self, machine: &str) -> Figure {
        let caption = match (self.is_close, self.model.colour.is_some()) {
            (false, _) => format!("{machine} The machine is a sketch, and the feed is speeded up."),
            (true, false) => "The cut to scale. The chip's curl is only a drawing.".into(),
            (true, true) => "The cut to scale, with the marks coloured by height. The chip's curl is only a drawing.".into(),
        };
        self.figure(caption)
    }
}
