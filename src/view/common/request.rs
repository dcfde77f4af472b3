//! What the page asks to be shown.

use crate::error::Problem;
use crate::figure::Scale;
use crate::units::UnitSystem;
use serde::{Deserialize, Serialize};
use serde_json::json;
use tsify::Tsify;

/// A report: that of a view, or of one step of it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Topic {
    /// The cut's answer without its groups and tables, which is all that a moving slider needs.
    Headline,
    Cut,
    Trials,
    Halving,
    Wear,
    Flank,
    Remedy,
    Plan,
    Path,
    Shift,
    Head,
    PartShape,
    PartTool,
    PartFinish,
    PartTime,
    Tip,
    Deflection,
    Tools,
}

impl Topic {
    pub fn is_of_the_part(self) -> bool {
        matches!(
            self,
            Self::PartShape | Self::PartTool | Self::PartFinish | Self::PartTime
        )
    }

    pub fn unknown(self) -> Problem {
        Problem::new(
            "topic",
            format!("This process has no {} report.", json!(self)),
        )
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum PlotName {
    #[default]
    Map,
    Relief,
    Profile,
    Curve,
    Chip,
    Thickness,
    ProbeChip,
    ProbeThickness,
    Edge,
    Path,
    PathSide,
    FeedProfile,
    Shift,
    Section,
    /// The edge to scale, in its cut.
    Outline,
    MarksAcross,
    FinishAcross,
    Hollow,
    PartShape,
    PartTool,
    PartWindow,
    PartFinish,
    PartChip,
    PartStock,
    PartFeed,
    PartShift,
    Rake,
    Teeth,
    Paths,
    Edges,
    Deflection,
    Response,
    Stack,
    Tools,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum SurfaceVariant {
    /// A piece of the ideal, endless surface.
    #[default]
    Patch,
    /// The middle of a turned face.
    Spiral,
    /// The side of a face-cut part.
    Side,
    /// A fly cut with the machine's own errors.
    Machined,
}

/// The middle and the width of what is shown, in µm. The plot's shape sets the height.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Window {
    pub x_um: f64,
    pub y_um: f64,
    pub width_um: f64,
}

#[derive(Debug, Clone, Default, Deserialize, Tsify)]
pub struct FigureRequest {
    pub name: PlotName,
    pub units: UnitSystem,
    /// The width and height of a heatmap's plot area, in samples.
    #[serde(default)]
    pub samples: Option<(usize, usize)>,
    /// The part of the surface to show. Without one, a few marks are shown.
    #[serde(default)]
    pub window: Option<Window>,

    #[serde(default)]
    pub variant: SurfaceVariant,
    /// A place on the part, in mm, whose chip or surface to show in place of the roughest.
    #[serde(default)]
    pub place: Option<(f64, f64)>,
    /// The ends of a profile, as fractions of the window from its lower left corner.
    #[serde(default)]
    pub line: Option<[(f64, f64); 2]>,
    /// The path of the input that a curve varies.
    #[serde(default)]
    pub against: Option<String>,
    /// Holds a curve's range still while a finger drags along it.
    #[serde(default)]
    pub range: Option<(f64, f64)>,
    /// The scales to keep while a slider is dragged.
    #[serde(default)]
    #[tsify(type = "[number, number, boolean][]")]
    pub held: Vec<Scale>,
    /// Asks for fewer points, while a slider moves.
    #[serde(default)]
    pub coarse: bool,
}

impl FigureRequest {
    /// How many times fewer points to take.
    pub fn thinning(&self) -> usize {
        if self.coarse { 3 } else { 1 }
    }

    pub fn size(&self) -> (usize, usize) {
        self.samples.unwrap_or((300, 200))
    }

    /// Height over width.
    pub fn aspect(&self) -> f64 {
        self.size().1.max(1) as f64 / self.size().0.max(1) as f64
    }

    pub fn unknown(&self) -> Problem {
        Problem::new(
            "name",
            format!("This case has no {} picture.", json!(self.name)),
        )
    }
}
