//! How a tool's land grows, and how far it has left to go.

use super::log::{LogReading, ToolLog};
use crate::geometry::solve::boundary;
use crate::geometry::{evenly, sort_by};

/// Wear is quick at first and then steady, so only the latest readings set the line.
const LATEST: usize = 5;
/// Student's t for a two-sided 90 % interval, by degrees of freedom.
const STUDENT: [f64; LATEST - 1] = [0.0, 6.314, 2.920, 2.353];
/// The share by which a reading without a tolerance is taken to be off.
const ASSUMED_TOLERANCE: f64 = 0.05;
/// Past this many times the distance cut, a straight line says nothing.
const HORIZON: f64 = 10.0;

/// A least-squares line, with the band in which the true one should lie.
pub(crate) struct Line {
    middle: (f64, f64),
    slope: f64,
    doubt: f64,
    count: f64,
    spread: f64,
    /// The distance cut at the earliest reading that the line is fitted to, in metres.
    pub(crate) first: f64,
}

impl Line {
    /// Fits the line. Each of `points` is a distance cut, a land width and the tolerance of that
    /// width.
    fn new(points: &[(f64, f64, f64)]) -> Option<Self> {
        let count = points.len() as f64;
        let sum = |term: &dyn Fn(&(f64, f64, f64)) -> f64| points.iter().map(term).sum::<f64>();
        let middle = (sum(&|p| p.0) / count, sum(&|p| p.1) / count);
        let spread = Some(sum(&|p| (p.0 - middle.0).powi(2))).filter(|&spread| spread > 1e-9)?;
        let slope = sum(&|p| (p.0 - middle.0) * p.1) / spread;
        let misfit = sum(&|p| (p.1 - middle.1 - slope * (p.0 - middle.0)).powi(2));
        let scatter = STUDENT[points.len() - 2] * (misfit / (count - 2.0).max(1.0)).sqrt();
        let doubt = scatter.max((sum(&|p| p.2 * p.2) / count).sqrt());
        Some(Self {
            middle,
            slope,
            doubt,
            count,
            spread,
            first: points[0].0,
        })
    }

    /// Returns the land width, in µm, after `distance` metres of cutting. `side` is −1 for the
    /// band's lower edge, 0 for the line itself, or 1 for the upper edge.
    pub(crate) fn land(&self, distance: f64, side: f64) -> f64 {
        let off = distance - self.middle.0;
        self.middle.1
            + self.slope * off
            + side * self.doubt * (1.0 / self.count + off * off / self.spread).sqrt()
    }
}

/// How one tool's wear land grows with the distance that it has cut.
pub struct Trend {
    /// The tool's history, with its readings in order of distance.
    pub(crate) tool: ToolLog,
    /// The land measured on the tool divided by the land from chips, fitted by least squares. It
    /// needs at least one reading that has both.
    pub correction: Option<f64>,
    /// The straight line through the latest readings. It needs readings at two different distances.
    pub(crate) line: Option<Line>,
    /// The distance cut at the latest reading, in metres.
    pub(crate) cut_so_far: f64,
}

impl Trend {
    /// Fits a line to a tool's latest readings. A land measured on the tool is used where there is
    /// one, and otherwise the corrected land from chips.
    pub fn new(mut tool: ToolLog) -> Self {
        sort_by(&mut tool.readings, |reading| reading.distance_m);
        let pairs = || {
            tool.readings
                .iter()
                .filter_map(|r| r.land_um.zip(r.measured_um))
        };
        let ratio =
            pairs().map(|(c, m)| c * m).sum::<f64>() / pairs().map(|(c, _)| c * c).sum::<f64>();
        let correction = Some(ratio).filter(|ratio| ratio.is_finite() && *ratio > 0.0);
        let factor = correction.unwrap_or(1.0);
        let point = |reading: &LogReading| {
            let land = reading
                .measured_um
                .or(reading.land_um.map(|land| factor * land))?;
            let tolerance = reading
                .tolerance_um
                .map_or(ASSUMED_TOLERANCE * land, |um| factor * um);
            Some((reading.distance_m, land, tolerance))
        };
        let points: Vec<_> = tool.readings.iter().filter_map(point).collect();
        Self {
            line: Line::new(&points[points.len().saturating_sub(LATEST)..]),
            cut_so_far: tool
                .readings
                .last()
                .map_or(0.0, |reading| reading.distance_m),
            correction,
            tool,
        }
    }

    /// Returns how many more metres the tool can cut before its land reaches the limit: at the
    /// soonest, most likely and at the latest.
    ///
    /// A figure is `None` if it is over ten times the distance cut so far. The whole is `None`
    /// without a line or a limit.
    pub fn distance_left(&self) -> Option<[Option<f64>; 3]> {
        let (line, limit) = (self.line.as_ref()?, self.tool.limit_um?);
        Some([1.0, 0.0, -1.0].map(|side| {
            let is_under = |left: f64| line.land(self.cut_so_far + left, side) < limit;
            let mut steps = evenly(0.0, HORIZON * self.cut_so_far, 200);
            Some(boundary(
                0.0,
                steps.find(|&left| !is_under(left))?,
                is_under,
            ))
        }))
    }
}
