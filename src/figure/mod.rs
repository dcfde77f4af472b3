//! Pictures as plain data. The models make them, and `plot` draws them.

mod axis;
mod data;
mod model;
mod scales;

pub use axis::{Axis, Direction, nice_above, nice_below};
pub use model::{Material, Model, Skin};
pub use scales::Scale;

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Figure {
    pub body: Body,
    /// Says in words what the picture shows and rests on. It is the text alternative too.
    pub caption: String,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Body {
    Chart(Chart),
    Heatmap(Heatmap),
    Solid(Solid),
    Model(Model),
}

impl Figure {
    pub fn chart(chart: Chart, caption: impl Into<String>) -> Self {
        Self {
            body: Body::Chart(chart),
            caption: caption.into(),
        }
    }
}

/// What a series means. The theme gives each meaning its colour.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Ink {
    Exact,
    Formula,
    Target,
    Present,
    Second,
    /// The case that the present one is held against.
    Pinned,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Stroke {
    Line,
    /// For measured records.
    Thin,
    Dashed,
    /// A line, shaded down to the axis.
    Area,
    Dots,
    Rings,
    /// Small dots, for many measured points.
    Specks,
    /// Closed shapes, parted by NaN.
    Fill,
    /// Like `Fill`, but so faint that lines show through it.
    Wash,
}

/// Breaks a line, or ends a shape.
pub const GAP: (f64, f64) = (f64::NAN, f64::NAN);

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Series {
    /// An empty name keeps it out of the legend.
    pub name: String,
    pub ink: Ink,
    pub stroke: Stroke,
    pub on_right_axis: bool,
    /// In stored units. NaN breaks a line.
    pub points: Vec<(f64, f64)>,
}

impl Series {
    pub fn new(
        name: impl Into<String>,
        ink: Ink,
        stroke: Stroke,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        Self {
            name: name.into(),
            ink,
            stroke,
            on_right_axis: false,
            points: points.into_iter().collect(),
        }
    }

    pub fn on_right_axis(mut self) -> Self {
        self.on_right_axis = true;
        self
    }

    /// Keeps the lowest and the highest point in each of 1000 even stretches of `scale(x)`, which
    /// looks the same. Needs x to rise.
    pub fn thinned(mut self, scale: fn(f64) -> f64) -> Self {
        let (Some(first), Some(last)) = (self.points.first(), self.points.last()) else {
            return self;
        };
        let (from, to) = (scale(first.0), scale(last.0));
        let stretch = |x: f64| (1e3 * (scale(x) - from) / (to - from)) as i32;
        let together = |a: &(f64, f64), b: &(f64, f64)| {
            stretch(a.0) == stretch(b.0) && a.1.is_nan() == b.1.is_nan()
        };
        let ends = |run: &[(f64, f64)]| {
            let (low, high) = run.iter().fold((run[0], run[0]), |(low, high), &p| {
                (
                    if p.1 < low.1 { p } else { low },
                    if p.1 > high.1 { p } else { high },
                )
            });
            if low.0 < high.0 {
                [low, high]
            } else {
                [high, low]
            }
        };
        self.points = self.points.chunk_by(together).flat_map(ends).collect();
        self.points.dedup();
        self
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub right: Option<Axis>,
    pub series: Vec<Series>,
    pub bands: Vec<Band>,
    /// Points that the page lets the user drag.
    pub handles: Vec<(f64, f64)>,
    pub picks: Vec<Pick>,
    /// Whether a circle must look round.
    pub same_scale: bool,
}

/// A place on a chart that a tap chooses.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Pick {
    /// A height of NaN stands for any height.
    pub at: (f64, f64),
    /// What it does to the case, as JSON.
    pub edits: String,
}

impl Pick {
    pub fn new(at: (f64, f64), edits: &[impl Serialize]) -> Self {
        let edits = serde_json::json!(edits).to_string();
        Self { at, edits }
    }
}

/// Stretches of the x axis, shaded from top to bottom.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Band {
    pub name: String,
    pub ink: Ink,
    pub spans: Vec<(f64, f64)>,
}

impl Chart {
    pub fn new(x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self {
            x,
            y,
            right: None,
            series,
            bands: Vec::new(),
            handles: Vec::new(),
            picks: Vec::new(),
            same_scale: false,
        }
    }
}

/// Values that fill the axes, in rows from the bottom, each at the middle of its pixel.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Heatmap {
    pub x: Axis,
    pub y: Axis,
    pub colour: Axis,
    pub columns: usize,
    pub values: Vec<f32>,
    /// As in a [`Chart`].
    pub handles: Vec<(f64, f64)>,
    pub same_scale: bool,
}

impl Heatmap {
    pub fn new([x, y, colour]: [Axis; 3], columns: usize, values: Vec<f32>) -> Self {
        Self {
            x,
            y,
            colour,
            columns,
            values,
            handles: Vec::new(),
            same_scale: false,
        }
    }
}

/// A point of a [`Solid`]. All four are lengths in one unit.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Vertex {
    pub x: f32,
    pub y: f32,
    pub z: f32,
    /// Sets the colour.
    pub value: f32,
}

/// A sheet of quadrilaterals, in rows of `columns` points.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Solid {
    pub x: Axis,
    pub y: Axis,
    pub z: Axis,
    pub colour: Axis,
    pub columns: usize,
    pub vertices: Vec<Vertex>,
    /// Whether the value is a thickness that stands on the sheet, as in a chip.
    pub is_thickness: bool,
    /// The tool and the part round it, in a turned view.
    pub setting: Vec<Skin>,
}

/// Crosses to JavaScript as one `Uint8Array`, not as a list of numbers.
#[derive(Debug, Clone)]
pub struct Bytes(pub Vec<u8>);

impl Serialize for Bytes {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.0)
    }
}
