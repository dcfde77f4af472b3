//! A part as a drawing shows it: cut through its middle, with its dimensions, its blank and the tool.
//! Lengths are in mm.

use super::part_words;
use crate::figure::{Axis, Chart, Figure, GAP, Ink, Label, Series, Stroke};
use crate::geometry::{evenly, extent, sort_by};
use crate::part::{Part, Sag, Stock, allowance};
use crate::units::{Unit, UnitSystem};
use nalgebra::Vector2;
use std::f64::consts::TAU;

/// The most roughing passes that are drawn. These few stand for all of them.
pub const PASSES_DRAWN: usize = 8;

type Point = (f64, f64);

/// A part with its blank, cut along the machine's X.
pub struct Section<'a> {
    /// The part's surface.
    pub sag: &'a Sag,
    /// How far the blank reaches along X.
    pub blank_edge: f64,
    /// What is roughed off, if anything.
    pub stock: Option<&'a Stock>,
    /// The depth of the finishing cut.
    pub depth: f64,
}

impl Section<'_> {
    fn height(&self, x: f64) -> f64 {
        self.sag.at(x * Vector2::x()).z
    }

    /// The distances from the centre at which a line out to `edge` is drawn.
    fn distances(&self, edge: f64) -> Vec<f64> {
        let hole = self.sag.hole();
        let mut radii = Vec::from_iter(
            self.sag
                .radii()
                .filter(|&r| r < edge)
                .chain(evenly(hole, edge, 40)),
        );
        sort_by(&mut radii, |&r| r);
        radii
    }

    /// The two halves of a line that reaches `edge` from the centre, each from left to right.
    fn halves(&self, edge: f64, height: &dyn Fn(f64) -> f64) -> [Vec<Point>; 2] {
        let radii = self.distances(edge);
        let point = |x: f64| (x, height(x));
        [
            radii.iter().rev().map(|&r| point(-r)).collect(),
            radii.iter().map(|&r| point(r)).collect(),
        ]
    }

    fn edge(&self) -> f64 {
        self.sag.outline.half_sides.x
    }

    /// The height of the blank.
    fn top(&self, x: f64) -> f64 {
        let z = self.height(x);
        allowance(self.stock, self.depth) + self.stock.map_or(z, |stock| stock.height(x.abs(), z))
    }

    /// The top of the blank, with its two sides down to the part's surface.
    fn blank(&self) -> Series {
        let ([left, right], side) = (self.halves(self.blank_edge, &|x| self.top(x)), |x: f64| {
            vec![(x, self.height(x))]
        });
        let line = [
            side(-self.blank_edge),
            left,
            vec![GAP],
            right,
            side(self.blank_edge),
        ];
        Series::new("Blank", Ink::Formula, Stroke::Dashed, line.concat())
    }

    /// Draws the part with `others` over it. There is `room` under it, as a share of its half width.
    pub fn chart(&self, others: Vec<Series>, room: f64, units: UnitSystem) -> Chart {
        let (edge, surface) = (
            self.blank_edge,
            self.halves(self.edge(), &|x| self.height(x)),
        );
        let heights = |points: &[Point]| extent(points.iter().map(|point| point.1));
        let all = [
            &surface[..],
            &Vec::from_iter(others.iter().map(|series| series.points.clone())),
        ]
        .concat();
        let (lowest, highest) = heights(&all.concat());
        let base = lowest - 0.2 * edge;
        let body = |half: &Vec<Point>| {
            [
                &half[..],
                &[
                    (half[half.len() - 1].0, base),
                    (half[0].0, base),
                    half[0],
                    GAP,
                ],
            ]
            .concat()
        };
        let body = match self.sag.hole() > 0.0 {
            true => Vec::from_iter(surface.iter().flat_map(body)),
            false => body(&surface.concat()),
        };
        let [left, right] = surface;
        let mut series = vec![
            Series::new("", Ink::Exact, Stroke::Wash, body.clone()),
            Series::new("", Ink::Exact, Stroke::Thin, body),
            Series::new(
                "",
                Ink::Exact,
                Stroke::Line,
                [left, vec![GAP], right].concat(),
            ),
        ];
        series.extend(others);
        let mut chart = Chart::new(
            Axis::new(
                "From the centre",
                Unit::Mm,
                units,
                (-1.15 * edge, 1.15 * edge),
            ),
            Axis::new(
                "Height",
                Unit::Mm,
                units,
                (base - room * edge, highest + 0.15 * edge),
            ),
            series,
        );
        chart.same_scale = true;
        chart
    }

    /// Draws the blank with the `lines` of so many of its roughing passes, or whatever they are called.
    pub fn with_roughing(
        &self,
        lines: Vec<Point>,
        (drawn, passes): (usize, &str),
        units: UnitSystem,
    ) -> Figure {
        let Some(stock) = self.stock else {
            let caption = "The blank has the part's shape, so one pass finishes it.";
            return Figure::chart(self.chart(Vec::new(), 0.0, units), caption);
        };
        let others = vec![
            self.blank(),
            Series::new("Roughing", Ink::Second, Stroke::Thin, lines),
        ];
        let which = match drawn == stock.passes {
            true => "all".into(),
            false => format!("{drawn} of the {}", stock.passes),
        };
        let caption = format!(
            "The picture shows {which} roughing {passes}, with the height stretched. Each has the shape of the finishing pass, and lies above it."
        );
        let mut chart = self.chart(others, 0.0, units);
        // The first two series are the body, which reaches far below the surface.
        let (lowest, highest) = extent(
            chart.series[2..]
                .iter()
                .flat_map(|series| &series.points)
                .map(|point| point.1),
        );
        let spare = 0.1 * (highest - lowest);
        (chart.y.min, chart.y.max, chart.same_scale) = (lowest - spare, highest + spare, false);
        Figure::chart(chart, caption)
    }

    /// The line of a layer that runs `lift` above the part, where it lies in the blank.
    pub fn layer(&self, lift: f64) -> Vec<Point> {
        let height = |x: f64| {
            Some(self.height(x) + lift)
                .filter(|&z| z < self.top(x))
                .unwrap_or(f64::NAN)
        };
        self.halves(self.blank_edge, &height)
            .map(|half| [half, vec![GAP]].concat())
            .concat()
    }

    /// The sizes across the part, from the smallest, each as its half and its words.
    fn sizes(&self, units: UnitSystem) -> Vec<(f64, String)> {
        let (sag, size) = (self.sag, |half: f64| Unit::Mm.quote(2.0 * half, units));
        let round = |name: &str, half: f64| (half, format!("{name}Ø\u{a0}{}", size(half)));
        let half = sag.outline.half_sides;
        let own = match sag.outline.has_sides() {
            true => (half.x, format!("{} × {}", size(half.x), size(half.y))),
            false => round("", sag.rim),
        };
        let sizes = [
            (sag.hole() > 0.0).then(|| round("", sag.hole())),
            Some(own),
            (sag.edge() > sag.rim).then(|| round("Flange ", sag.edge())),
            (self.blank_edge > sag.edge()).then(|| round("Blank ", self.blank_edge)),
        ];
        sizes.into_iter().flatten().collect()
    }

    /// Draws the whole drawing. `tool` is the tool's outline, and `part` the part as it is stored.
    pub fn figure(&self, part: &Part, tool: Series, units: UnitSystem) -> Figure {
        let (sizes, pitch) = (self.sizes(units), 0.2 * self.blank_edge);
        let room = 0.2 * sizes.len() as f64 + 0.08;
        let mut chart = self.chart(vec![self.blank(), tool], room, units);
        let (base, mut lines) = (chart.y.min + room * self.blank_edge, Vec::new());
        for (k, (half, text)) in sizes.into_iter().enumerate() {
            let (z, tick) = (base - (k + 1) as f64 * pitch, 0.12 * pitch);
            for side in [-half, half] {
                let barb = side - (2.0 * tick).min(0.5 * half).copysign(side);
                lines.extend([(side, base), (side, z - tick), GAP]);
                lines.extend([(barb, z + tick), (side, z), (barb, z - tick), GAP]);
            }
            lines.extend([(-half, z), (half, z), GAP]);
            chart.labels.push(Label { at: (0.0, z), text });
        }
        chart
            .series
            .push(Series::new("", Ink::Formula, Stroke::Thin, lines));
        let caption = format!(
            "{}{}. It is cut along X and drawn to scale, with the tool coming from above.",
            part_words::kind(self.sag),
            radii_in_words(part, units)
        );
        Figure::chart(chart, caption)
    }
}

/// The radii, the blend and any off-axis distance, as the clauses of a sentence.
fn radii_in_words(part: &Part, units: UnitSystem) -> String {
    let along_x = if part.radius_y_mm.is_some() {
        " along x"
    } else {
        ""
    };
    let clauses = [
        ("R\u{a0}", part.radius_mm, along_x),
        ("R\u{a0}", part.radius_y_mm, " along y"),
        ("blend R\u{a0}", part.blend_mm, ""),
        ("", part.off_axis_mm, " off the axis"),
    ];
    let clause = |(before, mm, after): (&str, Option<f64>, &str)| {
        Some(format!(
            ", {before}{}{after}",
            Unit::Mm.quote(mm.filter(|&mm| mm != 0.0)?.abs(), units)
        ))
    };
    clauses.into_iter().filter_map(clause).collect()
}

/// The outline of a round tool whose tip is at `tip`, with these half sizes. Only what lies within
/// `reach` of the tip is drawn, since a tool that is larger than the part would shrink it to nothing.
pub fn round_tool(name: &str, tip: Vector2<f64>, (wide, high): (f64, f64), reach: f64) -> Series {
    let most = (reach / wide)
        .min(1.0)
        .asin()
        .min((1.0 - 0.6 * reach / high).max(-1.0).acos());
    let most = if reach > 4.0 * wide { 0.5 * TAU } else { most };
    let point = |angle: f64| {
        (
            tip.x + wide * angle.sin(),
            tip.y + high * (1.0 - angle.cos()),
        )
    };
    Series::new(
        name,
        Ink::Second,
        Stroke::Line,
        evenly(-most, most, 120).map(point),
    )
}
