//! The heatmap, the relief and the profile of any surface.

use super::FigureRequest;
use super::Window;
use crate::error::Result;
use crate::figure::{
    Axis, Body, Chart, Direction, Figure, Heatmap, Ink, Series, Solid, Stroke, Vertex, nice_above,
};
use crate::geometry::evenly;
use crate::surface::{Grid, Profile, Topography};
use crate::units::{Unit, UnitSystem};

const MAX_SAMPLES: usize = 1200;
const RELIEF_COLUMNS: usize = 150;
const PROFILE_POINTS: usize = 2000;

/// A surface with the words that its pictures need.
pub struct NamedSurface {
    /// The surface itself, which gives the height in µm at any point.
    pub heights: Box<dyn Topography>,
    /// The directions in which x and y run.
    pub directions: [Direction; 2],
    /// A caption that describes the pattern of the marks. Each `{}` in it takes one of `lengths`,
    /// written in the unit of the axes.
    pub caption: &'static str,
    /// The lengths that go into the caption, in µm and in order.
    pub lengths: Vec<f64>,
}

/// The directions of a surface whose x runs along the feed and whose y runs across it.
pub const ALONG_AND_ACROSS: [Direction; 2] = [Direction::AlongFeed, Direction::AcrossFeed];

/// The axes of the window that `request` asks for, and its size in samples.
struct Viewport {
    x: Axis,
    y: Axis,
    columns: usize,
    rows: usize,
}

impl Viewport {
    fn new(surface: &NamedSurface, request: &FigureRequest) -> Self {
        let ((columns, rows), aspect) = (request.size(), request.aspect());
        let [along, across] = surface.directions;
        let window = request.window.unwrap_or(Window {
            x_um: 0.0,
            y_um: 0.0,
            width_um: nice_above(surface.heights.first_width(aspect)),
        });
        let half = 0.5 * window.width_um;
        let axis = |direction: Direction, middle: f64, half: f64| {
            let unit = if window.width_um > 4e3 {
                Unit::UmAsMm
            } else {
                Unit::Um
            };
            Axis {
                direction: Some(direction),
                ..Axis::new(
                    direction.label(),
                    unit,
                    request.units,
                    (middle - half, middle + half),
                )
            }
        };
        Self {
            x: axis(along, window.x_um, half),
            y: axis(across, window.y_um, half * aspect),
            columns: columns.clamp(2, MAX_SAMPLES),
            rows: rows.clamp(2, MAX_SAMPLES),
        }
    }

    /// Returns a grid with one point in the middle of each pixel.
    fn grid(&self) -> Result<Grid> {
        let dx_um = self.x.span() / self.columns as f64;
        let dy_um = self.y.span() / self.rows as f64;
        let grid = Grid {
            x0_um: self.x.min + 0.5 * dx_um,
            y0_um: self.y.min + 0.5 * dy_um,
            ..Grid::new(self.columns, self.rows, dx_um, dy_um)
        };
        grid.validate().map(|()| grid)
    }

    fn caption(&self, surface: &NamedSurface, grid: &Grid) -> String {
        let (along, across) = surface.heights.pitch();
        if along < 2.0 * grid.dx_um && across < 2.0 * grid.dy_um {
            return "The marks are too fine for this picture, so the pattern that you see is false. Zoom in."
                .into();
        }
        let fill = |text: String, &um: &f64| text.replacen("{}", &self.x.show(um), 1);
        surface.lengths.iter().fold(surface.caption.into(), fill)
    }
}

/// Makes an axis of heights from a range in µm. Give it the whole surface's range, so that colours
/// keep their meaning while the window moves.
pub fn height_axis((lowest, highest): (f64, f64), units: UnitSystem) -> Axis {
    let unit = if highest < 5.0 {
        Unit::UmAsNm
    } else {
        Unit::Um
    };
    Axis::new("Height", unit, units, (lowest, highest))
}

/// Draws the requested window of the surface from above, coloured by height.
pub fn heatmap(surface: &NamedSurface, request: &FigureRequest) -> Result<Figure> {
    let view = Viewport::new(surface, request);
    let grid = view.grid()?;
    let mut values = Vec::with_capacity(grid.nx * grid.ny);
    surface
        .heights
        .rows(&grid, &mut |row| values.extend_from_slice(row));
    Ok(Figure {
        caption: view.caption(surface, &grid),
        body: Body::Heatmap(Heatmap::new(
            [
                view.x,
                view.y,
                height_axis(surface.heights.height_range(), request.units),
            ],
            view.columns,
            values,
        )),
    })
}

/// Draws the requested window of the surface in 3D.
pub fn relief(surface: &NamedSurface, request: &FigureRequest) -> Result<Figure> {
    let view = Viewport {
        columns: RELIEF_COLUMNS / request.thinning().min(2),
        rows: RELIEF_COLUMNS / request.thinning().min(2),
        ..Viewport::new(surface, request)
    };
    let grid = view.grid()?;
    let vertex = |(k, &z): (usize, &f64)| Vertex {
        x: grid.x(k % grid.nx) as f32,
        y: grid.y(k / grid.nx) as f32,
        z: z as f32,
        value: z as f32,
    };
    let height = height_axis(surface.heights.height_range(), request.units);
    Ok(Figure {
        caption: view.caption(surface, &grid),
        body: Body::Solid(Solid {
            x: view.x,
            y: view.y,
            z: height.clone(),
            colour: height,
            columns: grid.nx,
            vertices: surface
                .heights
                .map(&grid)
                .z_um
                .iter()
                .enumerate()
                .map(vertex)
                .collect(),
            is_thickness: false,
            setting: Vec::new(),
        }),
    })
}

/// Draws the heights along the requested line, and gives its Ra and Rt in the caption. Without a
/// line, it runs along y through the middle of the window.
pub fn profile(surface: &NamedSurface, request: &FigureRequest) -> Figure {
    let view = Viewport::new(surface, request);
    let ends = request.line.unwrap_or([(0.5, 0.0), (0.5, 1.0)]);
    let [from, to] = ends.map(|(x, y)| (view.x.value(x), view.y.value(y)));
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let length = dx.hypot(dy);
    let points: Vec<(f64, f64)> = evenly(0.0, 1.0, PROFILE_POINTS / request.thinning())
        .map(|t| {
            (
                t * length,
                surface.heights.height(from.0 + t * dx, from.1 + t * dy),
            )
        })
        .collect();
    let line = Profile::of(&points.iter().map(|&(_, z)| (1.0, z)).collect::<Vec<_>>());
    let [ra, rt] = [line.ra_nm, line.rt_nm].map(|nm| Unit::Nm.show(nm, request.units));
    let x = Axis::new("Along the line", Unit::Um, request.units, (0.0, length));
    let mut y = height_axis(surface.heights.height_range(), request.units);
    y.max += 0.05 * y.span();
    let series = vec![Series::new("", Ink::Exact, Stroke::Area, points)];
    let caption = format!("On this line Ra is {ra} and Rt is {rt}.");
    Figure::chart(Chart::new(x, y, series), caption)
}
