//! The radius of a cutting edge from a section across it: two straight faces and a rounding.

use crate::error::{Problem, Result, require};
use crate::geometry::evenly;
use crate::geometry::solve::peak;
use nalgebra::{Matrix2, Matrix3, Vector2, Vector3};
use std::ops::Range;

/// A point of a section across the edge. Both coordinates are in the same unit of length.
pub type Point = Vector2<f64>;

const FEWEST_ON_THE_ARC: usize = 5;
const FEWEST_ON_A_FACE: usize = 3;

/// The circle that fits the rounding of an edge. Its lengths are in the unit of the points.
#[derive(Debug, Clone, Copy)]
pub struct Circle {
    /// The centre of the circle.
    pub centre: Point,
    /// The radius of the circle, which is the edge radius.
    pub radius: f64,
    /// The standard error of the radius, from the scatter of the points.
    pub uncertainty: f64,
    /// The root mean square of the points' distances from the circle.
    pub scatter: f64,
}

fn mean(points: &[Point]) -> Point {
    points.iter().sum::<Point>() / points.len() as f64
}

impl Circle {
    /// How far a point lies outside the circle. It is negative for a point inside.
    pub fn residual(&self, point: &Point) -> f64 {
        (point - self.centre).norm() - self.radius
    }

    /// Fits a circle by least squares of the true distances. Gauss and Newton's method starts from
    /// Kåsa's algebraic fit, which alone comes out too small on a short, noisy arc. It refuses too
    /// few points, and points that lie on no circle.
    pub fn fit(points: &[Point]) -> Result<Self> {
        require!(
            points.len() >= FEWEST_ON_THE_ARC,
            "file",
            "The rounded part has {} points, and a fit needs {FEWEST_ON_THE_ARC}. The edge may be \
             sharper than the instrument resolves.",
            points.len()
        );
        let straight = || {
            Problem::new(
                "file",
                "No circle fits these points. Drag the ends onto the rounded part.",
            )
        };
        let origin = mean(points);
        let solve = |row: &dyn Fn(Point) -> (Vector3<f64>, f64)| {
            let (mut normal, mut right) = (Matrix3::zeros(), Vector3::zeros());
            for (slope, value) in points.iter().map(|point| row(point - origin)) {
                normal += slope * slope.transpose();
                right += slope * value;
            }
            let inverse = normal.try_inverse().ok_or_else(straight)?;
            Ok((inverse * right, inverse.m33))
        };
        let (start, _) = solve(&|p| ((2.0 * p).push(1.0), p.norm_squared()))?;
        let (mut centre, mut radius) = (start.xy(), (start.z + start.xy().norm_squared()).sqrt());
        let mut variance = 0.0;
        for _ in 0..30 {
            let step;
            (step, variance) = solve(&|p| {
                (
                    (p - centre).normalize().push(1.0),
                    (p - centre).norm() - radius,
                )
            })?;
            (centre, radius) = (centre + step.xy(), radius + step.z);
        }
        let squares: f64 = points
            .iter()
            .map(|p| ((p - origin - centre).norm() - radius).powi(2))
            .sum();
        let circle = Self {
            centre: origin + centre,
            radius,
            uncertainty: (variance * squares / (points.len() - 3) as f64).sqrt(),
            scatter: (squares / points.len() as f64).sqrt(),
        };
        let size = (points[0] - points[points.len() - 1]).norm();
        let is_round = circle.uncertainty < 0.5 * radius && radius < 100.0 * size;
        is_round.then_some(circle).ok_or_else(straight)
    }
}

/// The two faces, from the corner where they would meet.
struct Wedge {
    corner: Point,
    faces: [Point; 2],
}

impl Wedge {
    fn fit(faces: [&[Point]; 2]) -> Option<Self> {
        let [(first, along), (second, other)] = faces.map(|points| {
            let middle = mean(points);
            let spread: Matrix2<f64> = points
                .iter()
                .map(|p| (p - middle) * (p - middle).transpose())
                .sum();
            let angle = 0.5 * (2.0 * spread.m12).atan2(spread.m11 - spread.m22);
            (middle, Point::new(angle.cos(), angle.sin()))
        });
        // Faces within 3° of each other have no corner to speak of.
        let crossing = Some(along.perp(&other)).filter(|sine| sine.abs() > 0.05)?;
        let corner = first + along * (second - first).perp(&other) / crossing;
        let faces = [first, second].map(|middle| (middle - corner).normalize());
        Some(Self { corner, faces })
    }

    fn along(&self, face: usize, point: &Point) -> f64 {
        (point - self.corner).dot(&self.faces[face])
    }

    /// How badly `points` fit a rounding that leaves the faces `tangent` from the corner.
    fn misfit(&self, points: &[Point], tangent: f64) -> f64 {
        let inwards = (self.faces[0] + self.faces[1]).normalize();
        let centre = self.corner + inwards * tangent / inwards.dot(&self.faces[0]);
        let radius = (centre - self.corner).perp(&self.faces[0]).abs();
        let distance = |point: &Point| {
            let face = usize::from(self.along(1, point) > self.along(0, point));
            match self.along(face, point) > tangent {
                true => (point - self.corner).perp(&self.faces[face]),
                false => (point - centre).norm() - radius,
            }
        };
        points.iter().map(|point| distance(point).powi(2)).sum()
    }
}

/// Finds the indices of the points that lie on the rounding, between the two straight faces.
/// `points` must be in order along the section.
pub fn rounded_part(points: &[Point]) -> Result<Range<usize>> {
    let no_edge = || {
        Problem::new(
            "file",
            "No edge was found. The section must run from the rake face over the edge to the flank.",
        )
    };
    let count = points.len();
    let chord = points[count - 1] - points[0];
    let rise = |k: &usize| (points[*k] - points[0]).perp(&chord).abs();
    let apex = (0..count)
        .max_by(|a, b| rise(a).total_cmp(&rise(b)))
        .unwrap_or(0);
    if apex < FEWEST_ON_A_FACE || apex + FEWEST_ON_A_FACE >= count {
        return Err(no_edge());
    }
    let (mut used, mut arc) = (0..count, apex / 2..(apex + count).div_ceil(2));
    for round in 0..8 {
        let before = used.start..arc.start.max(used.start + FEWEST_ON_A_FACE);
        let after = arc.end.min(used.end - FEWEST_ON_A_FACE)..used.end;
        let wedge = Wedge::fit([&points[before], &points[after]]).ok_or_else(no_edge)?;
        let longest = chord.norm();
        let fit = |log: f64| -wedge.misfit(&points[used.clone()], log.exp());
        // Any rounding too small to hold a point fits equally badly, so a scan comes first.
        let sizes = evenly(-8.0, 0.0, 16)
            .map(|log| log + longest.ln())
            .map(|log| (log, fit(log)));
        let (rough, _) = sizes.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        let tangent = peak(rough - 0.5, rough + 0.5, fit).0.exp();
        let within = |reach: f64| {
            let beyond = |face: usize, part: &[Point]| {
                part.iter().filter(|p| wedge.along(face, p) > reach).count()
            };
            beyond(0, &points[..apex])..count - beyond(1, &points[apex + 1..])
        };
        arc = within(tangent);
        // Far from the edge a face may bend, so once the size is known only its near part counts.
        let near = within(if round == 0 { f64::MAX } else { 5.0 * tangent });
        used = near.start.min(arc.start.saturating_sub(10))..near.end.max(arc.end + 10).min(count);
    }
    Ok(arc)
}
