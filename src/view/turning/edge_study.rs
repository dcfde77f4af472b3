//! Fits circles to measured sections of an edge, and averages their radii.

use crate::edge::fields::{FLAT, LEAD, NOSE, TRAIL};
use crate::error::{Problem, Result, require};
use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke};
use crate::formats::table::Table;
use crate::geometry::{evenly, extent};
use crate::input::Edit;
use crate::turning::edge_fit::{Circle, Point, rounded_part};
use crate::turning::fields::EDGE;
use crate::units::{Unit, UnitSystem, round_to};
use crate::view::common::{Basis, Caution, Group, Readout, Report, Study, Working};
use serde::Deserialize;
use std::f64::consts::TAU;
use std::ops::Range;
use tsify::Tsify;

const MAX_BYTES: usize = 5_000_000;
const MAX_SECTIONS: usize = 50;
const FEWEST_POINTS: usize = 12;
const MOST_SPECKS: usize = 600;

/// How the page wants the measured sections of an edge to be read and shown.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
pub struct EdgeRequest {
    /// The units of the results and the pictures.
    pub units: UnitSystem,
    /// The size in µm of one unit of the file, for columns that name no unit.
    pub unit_um: Option<f64>,
    /// Whether the file is the outline of the nose, and not a section across the edge.
    #[serde(default)]
    pub is_nose: bool,
    /// The section that is drawn, counted from 0.
    pub shown: usize,
    /// Where the user put the two ends of each section's rounded part, in µm.
    pub ends: Vec<Option<[(f64, f64); 2]>>,
}

/// One measured section of an edge, with the circle that fits its rounded part.
pub struct Section {
    points: Vec<Point>,
    /// The rounded part as it was found without the user's help. The picture is framed on it, so
    /// that it holds still while a finger drags the ends.
    found: Range<usize>,
    arc: Range<usize>,
    /// The circle that fits the rounded part, in µm, or why none does.
    pub circle: Result<Circle>,
}

impl Section {
    /// Fits a circle to the rounded part of `profile`, whose points are in µm. That part lies
    /// between the points nearest to `ends`, or is searched for if there are none. Too few points
    /// are an error.
    pub fn new(profile: &[(f64, f64)], ends: Option<[(f64, f64); 2]>) -> Result<Self> {
        require!(
            profile.len() >= FEWEST_POINTS,
            "file",
            "A section needs at least {FEWEST_POINTS} points. This has {}.",
            profile.len()
        );
        let points: Vec<Point> = profile.iter().map(|&(x, z)| Point::new(x, z)).collect();
        let nearest = |(x, z): (f64, f64)| {
            let distance = |k: &usize| (points[*k] - Point::new(x, z)).norm();
            (0..points.len())
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                .unwrap_or(0)
        };
        let found = rounded_part(&points);
        let arc = match ends.map(|ends| ends.map(nearest)) {
            Some([a, b]) => Ok(a.min(b)..a.max(b) + 1),
            None => found.clone(),
        };
        let middle = points.len() / 3..2 * points.len() / 3;
        Ok(Self {
            circle: arc.clone().and_then(|arc| Circle::fit(&points[arc])),
            found: found.unwrap_or(middle.clone()),
            arc: arc.unwrap_or(middle),
            points,
        })
    }

    fn specks(points: &[Point]) -> impl Iterator<Item = &Point> + Clone {
        points
            .iter()
            .step_by(points.len().div_ceil(MOST_SPECKS).max(1))
    }

    fn figure(&self, units: UnitSystem) -> Figure {
        let room = self.found.len().max(8);
        let shown = &self.points
            [self.found.start.saturating_sub(room)..(self.found.end + room).min(self.points.len())];
        let [x, z] = [0, 1].map(|k| extent(shown.iter().map(|p| p[k])));
        let size = (x.1 - x.0).max(z.1 - z.0);
        let axis = |label: &str, (low, high): (f64, f64)| {
            let margin = (0.06 * size).max(0.5 * (0.5 * size - (high - low)));
            Axis::new(label, Unit::Um, units, (low - margin, high + margin))
        };
        let pair = |point: &Point| (point.x, point.y);
        let arc = &self.points[self.arc.clone()];
        let mut series = vec![
            Series::new(
                "Faces",
                Ink::Formula,
                Stroke::Specks,
                Self::specks(shown).map(pair),
            ),
            Series::new(
                "Fitted points",
                Ink::Exact,
                Stroke::Specks,
                Self::specks(arc).map(pair),
            ),
        ];
        let caption = match &self.circle {
            Err(error) => error.message.render(units),
            Ok(Circle { centre, radius, .. }) => {
                let rim = evenly(0.0, TAU, 120)
                    .map(|at| (centre.x + radius * at.cos(), centre.y + radius * at.sin()));
                series.push(Series::new("Circle", Ink::Present, Stroke::Thin, rim));
                let radius = Unit::Um.show(*radius, units);
                format!(
                    "The radius is {radius}, fitted to {} points. Drag the two ends to fit other points.",
                    arc.len()
                )
            }
        };
        let mut chart = Chart::new(axis("Distance", x), axis("Height", z), series);
        chart.same_scale = true;
        chart.handles = vec![pair(&arc[0]), pair(&arc[arc.len() - 1])];
        Figure::chart(chart, caption)
    }

    fn residuals(&self, circle: &Circle, units: UnitSystem) -> Figure {
        let arc = &self.points[self.arc.clone()];
        let middle = arc[arc.len() / 2] - circle.centre;
        let place = |point: &Point| {
            let spoke = point - circle.centre;
            (
                spoke.perp(&middle).atan2(spoke.dot(&middle)).to_degrees(),
                circle.residual(point),
            )
        };
        let points = Self::specks(arc).map(place);
        let (from, to) = extent(points.clone().map(|point| point.0));
        let most = 1.2
            * extent(points.clone().map(|point| point.1.abs()))
                .1
                .max(1e-4);
        let series = vec![
            Series::new("", Ink::Present, Stroke::Thin, [(from, 0.0), (to, 0.0)]),
            Series::new("", Ink::Exact, Stroke::Specks, points),
        ];
        let x = Axis::new("Round the edge", Unit::Degree, units, (from, to));
        let y = Axis::new("Outside the circle", Unit::UmAsNm, units, (-most, most));
        let scatter = Unit::UmAsNm.show(circle.scatter, units);
        let caption = format!(
            "The points lie {scatter} RMS from the circle. If both ends curve upwards, the fit includes the straight faces, so move its ends inwards."
        );
        Figure::chart(Chart::new(x, y, series), caption)
    }
}

/// Fits a circle to every section in `files`. For an edge, the report gives the mean radius and has
/// one group, with a readout for each section. For a nose, it gives the radius, the window and the
/// waviness of the section that is shown. The pictures are that section and, if a circle fits, how
/// far its points lie from it.
pub fn study(files: &[Vec<u8>], request: &EdgeRequest) -> Result<Study> {
    let (mut sections, units) = (Vec::new(), request.units);
    for (index, file) in files.iter().enumerate() {
        let blame = |error: Problem| match files.len() {
            1 => error,
            _ => error.within(format!("File {}", index + 1)),
        };
        let profiles =
            Table::read(file, MAX_BYTES).and_then(|table| table.profiles(request.unit_um));
        for profile in profiles.map_err(blame)? {
            require!(
                sections.len() < MAX_SECTIONS,
                "file",
                "The limit is {MAX_SECTIONS} sections."
            );
            let ends = request.ends.get(sections.len()).copied().flatten();
            sections.push(Section::new(&profile, ends).map_err(blame)?);
        }
    }
    let Some(shown) = sections.get(request.shown).or(sections.first()) else {
        return Err(Problem::new("file", "There is no section to fit."));
    };
    let mut figures = vec![shown.figure(units)];
    figures.extend(
        shown
            .circle
            .iter()
            .map(|circle| shown.residuals(circle, units)),
    );
    Ok(Study {
        report: match request.is_nose {
            true => nose_report(shown, units),
            false => report(&sections, units),
        },
        figures,
        finish: None,
    })
}

/// Reports on the outline of a nose. The window is taken to lie evenly about the tip, since the
/// file does not say how the tool is set.
fn nose_report(section: &Section, units: UnitSystem) -> Report {
    let circle = match &section.circle {
        Ok(circle) => circle,
        Err(error) => {
            return Report {
                warnings: vec![Caution::new("file", error.message.render(units))],
                ..Report::default()
            };
        }
    };
    let arc = &section.points[section.arc.clone()];
    let [first, last] = [arc[0], arc[arc.len() - 1]].map(|end| end - circle.centre);
    let window = first.perp(&last).abs().atan2(first.dot(&last)).to_degrees();
    let (low, high) = extent(arc.iter().map(|point| circle.residual(point)));
    let flank = round_to(0.5 * window, 3);
    let edits = vec![
        Edit::new(&NOSE, round_to(1e-3 * circle.radius, 4)),
        Edit::new(&FLAT, serde_json::Value::Null),
        Edit::new(&LEAD, flank),
        Edit::new(&TRAIL, flank),
    ];
    let measured = |label: &str, value: f64, unit: Unit, note: String| {
        Readout::new(label, value, unit, units)
            .basis(Basis::Measurement)
            .note(note)
    };
    let headline = vec![
        measured(
            "Nose radius",
            circle.radius,
            Unit::UmAsMm,
            format!("± {}", Unit::Um.show(circle.uncertainty, units)),
        )
        .action("Use", edits),
        measured("Window", window, Unit::Degree, "half to each flank".into()),
        measured(
            "Waviness",
            high - low,
            Unit::UmAsNm,
            "peak to valley, with noise".into(),
        ),
    ];
    Report {
        headline,
        ..Report::default()
    }
}

fn report(sections: &[Section], units: UnitSystem) -> Report {
    let measured =
        |label: &str, um: f64| Readout::new(label, um, Unit::Um, units).basis(Basis::Measurement);
    let (mut report, mut rows, mut radii) = (Report::default(), Vec::new(), Vec::new());
    for (index, section) in sections.iter().enumerate() {
        let label = format!("Section {}", index + 1);
        rows.push(match &section.circle {
            Ok(circle) => {
                radii.push(circle.radius);
                measured(&label, circle.radius)
                    .note(format!("± {}", Unit::Um.show(circle.uncertainty, units)))
            }
            Err(error) => {
                report.warnings.push(Caution::new(
                    "file",
                    format!("{label} is left out. {}", error.message.render(units)),
                ));
                Readout::words(label, "no fit").basis(Basis::Measurement)
            }
        });
    }
    report.groups.push(Group::new("Sections", rows));
    let count = radii.len() as f64;
    if count > 0.0 {
        let mean = radii.iter().sum::<f64>() / count;
        let edit = Edit::new(&EDGE, round_to(mean, 3));

        let working = Working::new(units)
            .given("Σr", "sum of the sections' radii", count * mean, Unit::Um)
            .given("N", "sections", count, Unit::Ratio)
            .step("Edge radius", "{Σr} / {N}", mean, Unit::Um)
            .assuming("Each r is of the circle that is nearest, by least squares, to the rounded part of its section.")
            .source(super::working::YU);
        report.headline.push(
            measured("Edge radius", mean)
                .note(format!("mean of {count}"))
                .action("Use", vec![edit])
                .working(working),
        );
        if count > 1.0 {
            let variance = radii.iter().map(|r| (r - mean).powi(2)).sum::<f64>() / (count - 1.0);
            report
                .headline
                .push(measured("Between sections", variance.sqrt()).note("standard deviation"));
        }
    }
    report
}
