//! How a tool's land grows, and how far it has left to go.

use super::fields::CORRECTION;
use super::log::{LogReading, ToolLog};
use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke};
use crate::geometry::solve::boundary;
use crate::geometry::{evenly, extent, sort_by};
use crate::process::{Basis, Edit, Group, Readout};
use crate::units::{Unit, UnitSystem, round_to};

/// Wear is quick at first and then steady, so only the latest readings set the line.
const LATEST: usize = 5;
/// Student's t for a two-sided 90 % interval, by degrees of freedom.
const STUDENT: [f64; LATEST - 1] = [0.0, 6.314, 2.920, 2.353];
/// The share by which a reading without a tolerance is taken to be off.
const ASSUMED_TOLERANCE: f64 = 0.05;
/// Past this many times the distance cut, a straight line says nothing.
const HORIZON: f64 = 10.0;

/// A least-squares line, with the band in which the true one should lie.
struct Line {
    middle: (f64, f64),
    slope: f64,
    doubt: f64,
    count: f64,
    spread: f64,
    first: f64,
}

impl Line {
    /// `points` are a distance, a land and its tolerance.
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

    /// `side` is −1, 0 or 1: the band's lower edge, the line, or the upper edge.
    fn land(&self, distance: f64, side: f64) -> f64 {
        let off = distance - self.middle.0;
        self.middle.1
            + self.slope * off
            + side * self.doubt * (1.0 / self.count + off * off / self.spread).sqrt()
    }
}

pub struct Trend {
    tool: ToolLog,
    /// The least-squares ratio of land measured on the tool to land from chips.
    pub correction: Option<f64>,
    line: Option<Line>,
    cut_so_far: f64,
}

impl Trend {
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

    /// Metres to the limit: at the soonest, most likely and at the latest. None is past the horizon.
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

    pub fn summary(&self, units: UnitSystem) -> Group {
        let label = "Distance left";
        let round = |metres: f64| round_to(metres, 2);
        let left = match (self.distance_left(), &self.line) {
            (_, None) => Readout::words(label, "–").note("Needs readings at two distances"),
            (None, _) => Readout::words(label, "–").note("Needs a land limit"),
            (Some([_, Some(0.0), _]), _) => {
                Readout::words(label, "none").note("The limit is reached")
            }
            (Some([Some(soon), Some(likely), late]), _) => {
                Readout::new(label, round(likely), Unit::M, units).note(match late {
                    Some(late) => Unit::M.show_range((round(soon), round(late)), units),
                    None => format!("{} or more", Unit::M.show(round(soon), units)),
                })
            }
            (Some([soon, ..]), _) => Readout::words(label, "–").note(match soon {
                Some(soon) => format!(
                    "No clear growth; at least {}",
                    Unit::M.show(round(soon), units)
                ),
                None => "No clear growth".into(),
            }),
        };
        let correction = match self.correction.map(|factor| round_to(factor, 3)) {
            None => Readout::words("Correction", "–").note("Needs a reading with both widths"),
            Some(factor) => Readout::new("Correction", factor, Unit::Ratio, units)
                .note("Fitted to the widths measured on the tool")
                .action("Use", vec![Edit::new(&CORRECTION, factor)]),
        };
        Group::new(
            "Trend",
            [left, correction].map(|row| row.basis(Basis::Empirical)),
        )
    }

    pub fn figure(&self, units: UnitSystem) -> Figure {
        let readings = |pick: &dyn Fn(&LogReading) -> Option<f64>| -> Vec<(f64, f64)> {
            self.tool
                .readings
                .iter()
                .filter_map(|r| Some((r.distance_m, pick(r)?)))
                .collect()
        };
        let (chips, measured) = (readings(&|r| r.land_um), readings(&|r| r.measured_um));
        let ahead = self
            .distance_left()
            .and_then(|left| left.into_iter().flatten().next_back());
        let end = 1.1 * (self.cut_so_far + ahead.unwrap_or(0.3 * self.cut_so_far));
        let end = if end > 0.0 { end } else { 1000.0 };
        let lands = chips.iter().chain(&measured).map(|point| point.1);
        let top = 1.25 * extent(lands.chain(self.tool.limit_um).chain([0.1])).1;
        let mut series = Vec::new();
        if let Some(line) = &self.line {
            let side =
                |side: f64| evenly(line.first, end, 60).map(move |d| (d, line.land(d, side)));
            series.push(Series::new("Trend", Ink::Exact, Stroke::Line, side(0.0)));
            series.push(Series::new(
                "Range",
                Ink::Formula,
                Stroke::Dashed,
                side(1.0),
            ));
            series.push(Series::new("", Ink::Formula, Stroke::Dashed, side(-1.0)));
        }
        if let Some(limit) = self.tool.limit_um {
            series.push(Series::new(
                "Limit",
                Ink::Target,
                Stroke::Dashed,
                [(0.0, limit), (end, limit)],
            ));
        }
        series.push(Series::new("From chips", Ink::Present, Stroke::Dots, chips));
        if !measured.is_empty() {
            series.push(Series::new(
                "On the tool",
                Ink::Second,
                Stroke::Rings,
                measured,
            ));
        }
        let x = Axis::new("Distance cut", Unit::M, units, (0.0, end));
        let y = Axis::new("Wear land", Unit::Um, units, (0.0, top));
        let caption = match self.line {
            Some(_) => {
                "A straight line through the latest corrected readings. Wear can speed up, so keep reading chips."
            }
            None => "Add readings at two or more distances to see a trend.",
        };
        Figure::chart(Chart::new(x, y, series), caption)
    }
}
