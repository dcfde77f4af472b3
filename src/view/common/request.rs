//! What the page asks to be shown.

use crate::error::Problem;
use crate::figure::Scale;
use crate::units::UnitSystem;
use serde::{Deserialize, Serialize};
use serde_json::json;
use tsify::Tsify;

/// Names the report that the page wants, which is that of a view or of one step of a view.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Topic {
    /// The cut's finish, time, verdict and warnings, which is all that a moving slider needs.
    Headline,
    /// The cut's whole answer, with all its groups of results.
    Cut,
    /// The measured trials, and what to measure next.
    Trials,
    /// What is known of the material, with the source of each value.
    Material,
    /// The ways to halve the cutting time, each with the finish that it gives.
    Halving,
    /// The headline of a fly cutter's wear.
    Wear,
    /// That headline, with the flank wear in full and advice on the probing cut.
    Flank,
    /// That headline, with the changes that let a worn tool meet the target.
    Remedy,
    /// The headline of a fly cut's plan: its finish, its shift and its times.
    Plan,
    /// That headline, with the passes and the lengths of the tool path.
    Path,
    /// That headline, with the best shift and whether the machine can hold it.
    Shift,
    /// The tilt of a face-cutting head, and the hollow that it leaves.
    Head,
    /// The shape of the part, with its sag table.
    PartShape,
    /// Whether the tool fits the part.
    PartTool,
    /// The finish on the part, judged at its roughest place.
    PartFinish,
    /// The time that it takes to cut the part.
    PartTime,
    /// What a slow tool servo must do to turn the part.
    PartServo,
    /// The tip of an end mill, and the heights that add up to its Rz.
    Tip,
    /// How far an end mill bends and vibrates in the cut.
    Deflection,
    /// The four end mills of Shi's paper, as predicted and as measured.
    Tools,
}

impl Topic {
    /// Whether this is a report that needs a part.
    pub fn is_of_the_part(self) -> bool {
        matches!(
            self,
            Self::PartShape | Self::PartTool | Self::PartFinish | Self::PartTime | Self::PartServo
        )
    }

    /// Returns the error for a process that has no such report.
    pub fn unknown(self) -> Problem {
        Problem::new(
            "topic",
            format!("This process has no {} report.", json!(self)),
        )
    }
}

/// Names the picture that the page wants. Each process has only some of them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum PlotName {
    /// The surface from above, coloured by height.
    #[default]
    Map,
    /// The surface in 3D.
    Relief,
    /// The heights along a line across the surface.
    Profile,
    /// Roughness against one input, such as the feed.
    Curve,
    /// A fly cut's chip in 3D, as it lies in the part.
    Chip,
    /// The thickness of the chip from one end to the other.
    Thickness,
    /// The chip of the probing cut, from which wear is read, in 3D.
    ProbeChip,
    /// The thickness of the probing cut's chip from entry to exit.
    ProbeThickness,
    /// A fly cutter's worn and notched edge beside the fresh one.
    Edge,
    /// The first passes of a fly cut's tool path, from above.
    Path,
    /// The first passes of a fly cut's tool path, from the side.
    PathSide,
    /// The rate of the slides against time, through one pass of a fly cut.
    FeedProfile,
    /// A fly cut's roughness against its shift ratio.
    Shift,
    /// The cross-section of the chip in turning or a face cut.
    Section,
    /// The cutting edge in its cut, to scale.
    Outline,
    /// A few of a face cut's marks on the whole part, from above.
    MarksAcross,
    /// A face cut's Sa from one side of the part to the other.
    FinishAcross,
    /// The hollow that a tilted head leaves, from one side of the part to the other.
    Hollow,
    /// The part as a drawing shows it, with its dimensions, its blank and the tool.
    PartShape,
    /// The heights of a fly-cut part, as a map.
    PartHeights,
    /// How a servo moves Z through one revolution.
    PartServo,
    /// The places on the part where the tool does not fit.
    PartTool,
    /// Which stretch of the nose cuts, from the centre of a turned part to its rim.
    PartWindow,
    /// The ideal roughness at each place on the part.
    PartFinish,
    /// The thickest chip and the cutting speed, from the centre of a turned part to its rim.
    PartChip,
    /// The blank of a part, with its roughing passes.
    PartStock,
    /// The steady feed and the varied one, from the centre of a turned part to its rim.
    PartFeed,
    /// The shift ratio and the time of each pass across a fly-cut part.
    PartShift,
    /// The effective rake angle along a rounded edge.
    Rake,
    /// The thickness that each tooth of an end mill meets as it turns.
    Teeth,
    /// The chips of an end mill's teeth, from above.
    Crescents,
    /// The paths of an end mill's teeth, from above.
    Paths,
    /// The tip of an end mill with its edges named, or one tooth from the side if their radii are
    /// not given.
    Edges,
    /// An end mill's deflection against time, starting from rest.
    Deflection,
    /// An end mill's steady deflection against the spindle speed.
    Response,
    /// The heights that add up to an end mill's Rz, as stacked bars.
    Stack,
    /// The Rz of the four end mills of Shi's paper, beside that of this case.
    Tools,
}

/// Says which surface of a cut the pictures show.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum SurfaceVariant {
    /// A piece of the ideal, endless surface.
    #[default]
    Patch,
    /// The whole face of a turned part, with its grooves widened until they show.
    Whole,
    /// The middle of a turned face.
    Spiral,
    /// The side of a face-cut part.
    Side,
    /// A fly cut with the machine's own errors.
    Machined,
}

/// The piece of the surface that a picture shows. Its height follows from its width and the shape
/// of the plot.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Window {
    /// The x of its middle, in µm.
    pub x_um: f64,
    /// The y of its middle, in µm.
    pub y_um: f64,
    /// Its width along x, in µm.
    pub width_um: f64,
}

/// The picture that the page wants, and how it is to be drawn.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
pub struct FigureRequest {
    /// Which picture to draw.
    pub name: PlotName,
    /// The units of the axes and the caption.
    pub units: UnitSystem,
    /// The width and height of a heatmap's plot area, in samples.
    #[serde(default)]
    pub samples: Option<(usize, usize)>,
    /// The part of the surface to show. Without one, a few marks are shown.
    #[serde(default)]
    pub window: Option<Window>,

    /// Which of the cut's surfaces to show.
    #[serde(default)]
    pub variant: SurfaceVariant,
    /// A place on the part, as x and y in mm, whose chip or surface to show. Without one, the
    /// roughest place is shown.
    #[serde(default)]
    pub place: Option<(f64, f64)>,
    /// The ends of a profile, as fractions of the window from its lower left corner.
    #[serde(default)]
    pub line: Option<[(f64, f64); 2]>,
    /// The path of the input that a curve varies.
    #[serde(default)]
    pub against: Option<String>,
    /// A fixed range for the x axis, which holds a curve still while a finger drags along it.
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
    /// Returns how many times fewer points to take: 3 while a slider moves, and otherwise 1.
    pub fn thinning(&self) -> usize {
        if self.coarse { 3 } else { 1 }
    }

    /// Returns the columns and rows of samples, which are 300 and 200 unless the page gave its own.
    pub fn size(&self) -> (usize, usize) {
        self.samples.unwrap_or((300, 200))
    }

    /// Returns the height of the plot area divided by its width.
    pub fn aspect(&self) -> f64 {
        self.size().1.max(1) as f64 / self.size().0.max(1) as f64
    }

    /// Returns the error for a case that has no such picture.
    pub fn unknown(&self) -> Problem {
        Problem::new(
            "name",
            format!("This case has no {} picture.", json!(self.name)),
        )
    }
}
