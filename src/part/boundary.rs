//! The edge of the area that is cut. Lengths are in mm, in X and Y from the part's vertex.

use super::drawn::Part;
use super::fields::{DIAMETER, LENGTH, ROTATION, WIDTH};
use crate::error::{Result, require};
use crate::geometry::{evenly, sort_by};
use nalgebra::Vector2;
use std::f64::consts::TAU;

/// The area that lies both within a part's rim and within a rectangle about its vertex, and
/// outside any hole.
#[derive(Debug, Clone, Copy)]
pub struct Boundary {
    /// The radius of the part's rim, which is half its diameter, in mm.
    pub rim: f64,
    /// Half the rectangle's sides along X and Y, in mm. Neither is more than the rim's radius.
    pub half_sides: Vector2<f64>,
    /// The radius of the hole, in mm. It is zero if there is none.
    pub hole: f64,
}

impl Boundary {
    /// Builds the area from a rectangle with these sides, cut down to a rim of radius `rim`.
    pub fn new(rim: f64, sides: Vector2<f64>) -> Self {
        let half_sides = sides.map(|side| (0.5 * side).min(rim));
        Self {
            rim,
            half_sides,
            hole: 0.0,
        }
    }

    /// The outline that a part's drawing gives, without any flange.
    pub fn of(part: &Part) -> Result<Self> {
        let (sides, turn) = (
            [part.length_mm, part.width_mm],
            part.rotation_deg.unwrap_or(0.0),
        );
        require!(
            part.diameter_mm > 0.0 || sides.iter().all(Option::is_some),
            match sides {
                [None, None] => DIAMETER.path,
                [None, _] => LENGTH.path,
                _ => WIDTH.path,
            },
            "The part's size is missing. Give its diameter, or both its length and its width."
        );
        require!(
            turn % 90.0 == 0.0 || sides == [None; 2],
            ROTATION.path,
            "A rectangular part can be turned only by 90°, 180° or 270°."
        );
        let [x, y] = sides.map(|side| side.unwrap_or(f64::INFINITY));
        let (x, y) = if turn % 180.0 == 0.0 { (x, y) } else { (y, x) };
        let across = match part.diameter_mm {
            0.0 => x.hypot(y),
            diameter => diameter.min(x.hypot(y)),
        };
        Ok(Self {
            hole: 0.5 * part.inner_diameter_mm.unwrap_or(0.0),
            ..Self::new(0.5 * across, Vector2::new(x, y))
        })
    }

    /// A disc of this radius, with the same hole.
    pub fn widened(&self, rim: f64) -> Self {
        Self {
            rim,
            half_sides: Vector2::repeat(rim),
            hole: self.hole,
        }
    }

    /// Whether the rectangle cuts anything off the disc.
    pub fn has_sides(&self) -> bool {
        self.half_sides.min() < self.rim
    }

    /// Whether the rectangle's corners are on the rim, so that none of the rim is left.
    pub fn is_rectangular(&self) -> bool {
        let (half, rim) = (self.half_sides, self.rim);
        half.max() < rim && (half.norm() / rim - 1.0).abs() <= 0.02
    }

    /// Whether a point lies in the area, at least `margin` from its edge and from its hole.
    pub fn holds(&self, at: Vector2<f64>, margin: f64) -> bool {
        let r = at.norm();
        (at.abs() - self.half_sides).max() <= -margin
            && r <= self.rim - margin
            && (self.hole == 0.0 || r >= self.hole + margin)
    }

    /// Takes a point that lies within `margin` of the hole out to that distance from it.
    pub fn out_of_the_hole(&self, at: Vector2<f64>, margin: f64) -> Vector2<f64> {
        match self.hole > 0.0 && at.norm() < self.hole + margin {
            true => (self.hole + margin) * at.try_normalize(0.0).unwrap_or(Vector2::x()),
            false => at,
        }
    }

    /// Brings a point inside the area's outer edge. One that is inside already stays where it is.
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
