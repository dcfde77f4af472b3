//! The edge of the area that is cut. Lengths are in mm, in X and Y from the part's vertex.

use crate::geometry::{evenly, sort_by};
use nalgebra::Vector2;
use std::f64::consts::TAU;

/// The area that lies both within a part's rim and within a rectangle about its vertex.
#[derive(Debug, Clone, Copy)]
pub struct Boundary {
    /// The radius of the part's rim, which is half its diameter, in mm.
    pub rim: f64,
    /// Half the rectangle's sides along X and Y, in mm. Neither is more than the rim's radius.
    pub half_sides: Vector2<f64>,
}

impl Boundary {
    /// Builds the area from a rectangle with these sides, cut down to a rim of radius `rim`.
    pub fn new(rim: f64, sides: Vector2<f64>) -> Self {
        let half_sides = sides.map(|side| (0.5 * side).min(rim));
        Self { rim, half_sides }
    }

    /// Whether the rectangle's corners are on the rim, which is how a case gives a rectangular
    /// part.
    pub fn is_rectangular(&self) -> bool {
        let (half, rim) = (self.half_sides, self.rim);
        half.max() < rim && (half.norm() / rim - 1.0).abs() <= 0.02
    }

    /// Whether the area is the whole part, so that nothing stands beside it.
    pub fn is_covered(&self) -> bool {
        self.half_sides.min() >= self.rim || self.is_rectangular()
    }

    /// Brings a point into the area. One that lies in it already stays where it is.
    pub fn nearest(&self, at: Vector2<f64>) -> Vector2<f64> {
        at.sup(&-self.half_sides)
            .inf(&self.half_sides)
            .cap_magnitude(self.rim)
    }

    /// About `count` points round the area, with its corners among them. `count` must divide by
    /// four.
    pub fn outline(&self, count: usize) -> Vec<Vector2<f64>> {
        let (half, rim, steps) = (self.half_sides, self.rim, count / 4);
        // In each quarter, the rim shows between these two angles, if at all.
        let (first, last) = ((half.x / rim).acos(), (half.y / rim).asin());
        let corners = if first < last {
            [first, last]
        } else {
            [half.y.atan2(half.x); 2]
        };
        let mut angles: Vec<f64> = evenly(0.0, 0.25 * TAU, steps).chain(corners).collect();
        sort_by(&mut angles, |&angle| angle);
        angles.dedup();
        let quarter: Vec<_> = angles
            .iter()
            .map(|angle| {
                let (sin, cos) = angle.sin_cos();
                Vector2::new(cos, sin) * rim.min(half.x / cos.abs()).min(half.y / sin)
            })
            .collect();
        let mut outline = Vec::new();
        for (x, y) in [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)] {
            let place = |k: usize| if x == y { k } else { quarter.len() - 1 - k };
            outline.extend(
                (1..quarter.len()).map(|k| quarter[place(k)].component_mul(&Vector2::new(x, y))),
            );
        }
        outline
    }
}
