//! Fits a semicircle, a triangle or a trapezoid to a measured cross-section of one ridge.

use super::{Fracture, FractureShape};
use crate::edge::notch::Notch;
use crate::error::{Problem, Result, require};
use crate::geometry::solve::descend;
use crate::geometry::{by_ratio, evenly, sort_by};
use crate::units::round_to;
use nalgebra::{Matrix3, Vector3};

const FIELD: &str = "section";
/// Longer sections are averaged down to this.
const MOST_POINTS: usize = 600;

type Point = (f64, f64);

/// The shape that best fits a measured cross-section of a ridge.
pub struct RidgeFit {
    /// The fitted ridge. Its distance is measured from the start of the section.
    pub fracture: Fracture,
    /// The root-mean-square difference between the section and the fitted shape, in µm.
    pub residual_um: f64,
    /// The measured section with its tilted baseline taken out, as distances and heights in µm.
    pub(crate) points: Vec<Point>,
    /// The outline of the fitted shape, as distances and heights in µm.
    pub(crate) fitted: Vec<Point>,
}

struct Trial {
    outline: Notch,
    /// The baseline's offset and slope, and the ridge's height.
    weights: Vector3<f64>,
    mean_square: f64,
}

/// The height and a tilted baseline are linear, so only the outline needs a search.
fn trial(
    points: &[Point],
    shape: FractureShape,
    [centre, half_base, top_share]: [f64; 3],
) -> Trial {
    let outline = Notch {
        centre,
        height: 1.0,
        half_base,
        half_top: match shape {
            FractureShape::Semicircle => None,
            FractureShape::Triangle => Some(0.0),
            FractureShape::Trapezoid => Some(half_base * top_share.clamp(0.0, 1.0)),
        },
    };
    let (mut normal, mut moment, mut squares) = (Matrix3::zeros(), Vector3::zeros(), 0.0);
    for &(x, z) in points {
        let row = Vector3::new(1.0, x, outline.depth(x));
        (normal, moment, squares) = (
            normal + row * row.transpose(),
            moment + row * z,
            squares + z * z,
        );
    }
    let weights = normal.try_inverse().unwrap_or_default() * moment;
    // The ridge must have some baseline on both sides.
    let fits = centre - half_base > 0.0 && centre + half_base < 1.0 && half_base > 0.0;
    let left = (squares - weights.dot(&moment)).max(1e-12 * squares);
    let mean_square = if fits {
        left / points.len() as f64
    } else {
        f64::INFINITY
    };
    Trial {
        outline,
        weights,
        mean_square,
    }
}

fn best(points: &[Point], shape: FractureShape) -> Trial {
    let cost = |guess: [f64; 3]| trial(points, shape, guess).mean_square;
    let widths = by_ratio(1.5 / points.len() as f64, 0.48, 12);
    let guesses = widths
        .flat_map(|half| evenly(0.0, 1.0, (1.5 / half) as usize).map(move |at| [at, half, 0.5]));
    let start = guesses
        .map(|guess| (cost(guess), guess))
        .min_by(|a, b| a.0.total_cmp(&b.0));
    let start = start.map_or([0.5, 0.25, 0.5], |found| found.1);
    trial(
        points,
        shape,
        descend(start, [0.3 * start[1], 0.3 * start[1], 0.2], cost),
    )
}

/// Fits the three shapes to a section and returns the best, or an error if no ridge stands out.
/// Each of `points` is a distance and a height, in µm. The ridge may point up or down.
pub fn fit(mut points: Vec<Point>) -> Result<RidgeFit> {
    require!(
        points.len() >= 10,
        FIELD,
        "A cross-section needs 10 points; this has {}.",
        points.len()
    );
    sort_by(&mut points, |point| point.0);
    let (start, span, level) = (
        points[0].0,
        points[points.len() - 1].0 - points[0].0,
        points[0].1,
    );
    require!(
        span > 0.0,
        FIELD,
        "The first column must be the distance, but it never changes."
    );
    let mean = |run: &[Point]| {
        let (x, z) = run.iter().fold((0.0, 0.0), |sum, p| {
            (sum.0 + p.0 - start, sum.1 + p.1 - level)
        });
        (x / span / run.len() as f64, z / run.len() as f64)
    };
    let points: Vec<Point> = points
        .chunks(points.len().div_ceil(MOST_POINTS))
        .map(mean)
        .collect();

    // Schwarz's criterion: the trapezoid must earn its extra parameter.
    let count = points.len() as f64;
    let score = |(shape, found): &(FractureShape, Trial)| {
        count * found.mean_square.ln()
            + if *shape == FractureShape::Trapezoid {
                2.0 * count.ln()
            } else {
                0.0
            }
    };
    let shapes = [
        FractureShape::Triangle,
        FractureShape::Semicircle,
        FractureShape::Trapezoid,
    ];
    let trials = shapes
        .into_iter()
        .map(|shape| (shape, best(&points, shape)));
    let stands_out = |(_, found): &(FractureShape, Trial)| {
        let signal: f64 = points
            .iter()
            .map(|p| (found.weights.z * found.outline.depth(p.0)).powi(2))
            .sum();
        found.weights.z.abs() > (3.0 * found.mean_square.sqrt()).max(1e-4)
            && signal > 40.0 * found.mean_square
    };
    let Some((shape, found)) = trials
        .min_by(|a, b| score(a).total_cmp(&score(b)))
        .filter(stands_out)
    else {
        let message =
            "No one ridge stands out. Give a single ridge, with some of the chip on each side.";
        return Err(Problem::new(FIELD, message));
    };
    let Trial {
        outline,
        weights,
        mean_square,
    } = found;
    let fracture = Fracture {
        shape,
        distance_um: round_to(outline.centre * span, 4),
        height_um: round_to(weights.z.abs(), 3),
        base_um: Some(round_to(2.0 * outline.half_base * span, 3)),
        top_um: (outline
            .half_top
            .filter(|_| shape == FractureShape::Trapezoid))
        .map(|half| round_to(2.0 * half * span, 3)),
    };
    let levelled = |&(x, z): &Point| (x * span, z - weights.x - weights.y * x);
    Ok(RidgeFit {
        fracture,
        residual_um: mean_square.sqrt(),
        points: points.iter().map(levelled).collect(),
        fitted: evenly(0.0, 1.0, 400)
            .map(|x| (x * span, weights.z * outline.depth(x)))
            .collect(),
    })
}
