//! Pictures as plain data. The views make them, and `plot` draws them.

mod axis;
mod data;
mod model;
mod scales;

pub use axis::{Axis, Direction, nice_above, nice_below};
pub use model::{Material, Model, Skin, Vertex};
pub use scales::Scale;

use serde::{Deserialize, Serialize};

/// A picture and its caption.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Figure {
    /// What is drawn.
    pub body: Body,
    /// What the picture shows and what it rests on, in words. Screen readers get this text too.
    pub caption: String,
}

/// The kinds of picture that can be drawn.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Body {
    /// Curves and points on two axes.
    Chart(Chart),
    /// Values on a grid, shown as colours.
    Heatmap(Heatmap),
    /// A chip or a relief in 3D, with axes.
    Solid(Solid),
    /// A machine, a tool or a part in 3D, without axes.
    Model(Model),
}

impl Figure {
    /// Makes a figure of a chart and its caption.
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
    /// The main series, such as what the model works out from the true geometry.
    Exact,
    /// What a textbook formula gives, or a line for reference.
    Formula,
    /// The user's target, or another limit.
    Target,
    /// The present cut, or whatever the eye should find first.
    Present,
    /// A second quantity beside the main one.
    Second,
    /// The case that the present one is compared with.
    Pinned,
}

/// The way in which a series is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Stroke {
    /// A solid line through the points.
    Line,
    /// A thin line, for measured records.
    Thin,
    /// A dashed line through the points.
    Dashed,
    /// A line, with the area under it shaded down to the axis.
    Area,
    /// A filled dot at each point.
    Dots,
    /// An open circle at each point.
    Rings,
    /// A small dot at each point, for many measured points.
    Specks,
    /// Closed shapes that are filled in. A [`GAP`] parts one shape from the next.
    Fill,
    /// Closed shapes like `Fill`, but so faint that lines show through them.
    Wash,
}

/// A point that breaks a line, or ends a shape.
pub const GAP: (f64, f64) = (f64::NAN, f64::NAN);

/// One curve or one set of points on a chart.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Series {
    /// Its name in the legend. An empty name keeps it out of the legend.
    pub name: String,
    /// What it means, which decides its colour.
    pub ink: Ink,
    /// How it is drawn.
    pub stroke: Stroke,
    /// Whether its y values are read on the chart's right axis.
    pub on_right_axis: bool,
    /// Its x and y values, in stored units. A [`GAP`] breaks the line.
    pub points: Vec<(f64, f64)>,
}

impl Series {
    /// Creates a series on the left axis.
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

    /// Moves the series to the chart's right axis.
    pub fn on_right_axis(mut self) -> Self {
        self.on_right_axis = true;
        self
    }

    /// Keeps only the lowest and the highest point in each of 1000 even stretches of `scale(x)`.
    /// The line looks the same, and is quicker to draw. The points must have rising x.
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

/// Series on shared axes, with the places that the user can drag or tap.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Chart {
    /// The axis along the bottom.
    pub x: Axis,
    /// The axis on the left.
    pub y: Axis,
    /// A second y axis, on the right.
    pub right: Option<Axis>,
    /// The curves and points. Later ones are drawn over earlier ones.
    pub series: Vec<Series>,
    /// The shaded stretches, which lie behind the series.
    pub bands: Vec<Band>,
    /// The words that stand on the chart, such as a drawing's dimensions.
    pub labels: Vec<Label>,
    /// The points that the page lets the user drag, in stored units.
    pub handles: Vec<(f64, f64)>,
    /// The places that change the case when the user taps them.
    pub picks: Vec<Pick>,
    /// Whether x and y have the same scale, so that a circle looks round.
    pub same_scale: bool,
}

/// Words on a chart.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Label {
    /// The place that they stand centred above, in stored units.
    pub at: (f64, f64),
    /// The words.
    pub text: String,
}

/// A place on a chart that a tap chooses.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Pick {
    /// The place, in stored units. A y of NaN stands for any height.
    pub at: (f64, f64),
    /// The edits that a tap makes to the case, as a JSON list.
    pub edits: String,
}

impl Pick {
    /// Creates a place whose tap makes these edits.
    pub fn new(at: (f64, f64), edits: &[impl Serialize]) -> Self {
        let edits = serde_json::json!(edits).to_string();
        Self { at, edits }
    }
}

/// Stretches of the x axis, shaded from top to bottom.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Band {
    /// The name that is written in the band, or in the legend if it does not fit there.
    pub name: String,
    /// What the band means, which decides its colour.
    pub ink: Ink,
    /// The x at which each stretch starts and ends, in stored units.
    pub spans: Vec<(f64, f64)>,
}

impl Chart {
    /// Creates a chart of series alone, with no right axis, bands, handles or picks.
    pub fn new(x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self {
            x,
            y,
            right: None,
            series,
            bands: Vec::new(),
            labels: Vec::new(),
            handles: Vec::new(),
            picks: Vec::new(),
            same_scale: false,
        }
    }
}

/// Values on an even grid that fills the axes, shown as colours.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Heatmap {
    /// The axis along the bottom.
    pub x: Axis,
    /// The axis on the left.
    pub y: Axis,
    /// The scale of the colours.
    pub colour: Axis,
    /// The number of values in each row.
    pub columns: usize,
    /// The values, row by row from the bottom. Each belongs to the middle of its cell, and NaN is a
    /// gap.
    pub values: Vec<f32>,
    /// The points that the page lets the user drag, in stored units.
    pub handles: Vec<(f64, f64)>,
    /// Whether x and y have the same scale, so that a circle looks round.
    pub same_scale: bool,
    /// Whether a gap is the air round a part, and not a point that was not measured.
    pub gaps_are_air: bool,
}

impl Heatmap {
    /// Makes it the map of a whole part, which keeps its true outline.
    pub fn of_a_whole_part(self) -> Self {
        Self {
            same_scale: true,
            gaps_are_air: true,
            ..self
        }
    }

    /// Creates a heatmap without handles, which is stretched to fill the plot area.
    pub fn new([x, y, colour]: [Axis; 3], columns: usize, values: Vec<f32>) -> Self {
        Self {
            x,
            y,
            colour,
            columns,
            values,
            handles: Vec::new(),
            same_scale: false,
            gaps_are_air: false,
        }
    }
}

/// A chip or a relief, as a sheet of quadrilaterals that is coloured by its values.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Solid {
    /// The range and the name of x.
    pub x: Axis,
    /// The range and the name of y.
    pub y: Axis,
    /// The range and the name of the height.
    pub z: Axis,
    /// The scale of the colours.
    pub colour: Axis,
    /// The number of vertices in each row.
    pub columns: usize,
    /// The corners of the quadrilaterals, row by row.
    pub vertices: Vec<Vertex>,
    /// Whether the value is a thickness that stands on the sheet, as in a chip.
    pub is_thickness: bool,
    /// The tool and the part round the solid, which only a turned view shows.
    pub setting: Vec<Skin>,
}

/// Bytes that reach JavaScript as one `Uint8Array`, and not as a list of numbers.
#[derive(Debug, Clone)]
pub struct Bytes(pub Vec<u8>);

impl Serialize for Bytes {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.0)
    }
}
