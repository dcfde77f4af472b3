//! Integrals of the paraboloid `z = x² + y²` over a polygon.

use nalgebra::Vector2;

/// The integrals of 1, `z` and `z²` over a region.
#[derive(Debug, Clone, Copy, Default)]
pub struct Moments {
    /// The integral of 1, which is the region's area.
    pub area: f64,
    /// The integral of the height `z`.
    pub first: f64,
    /// The integral of `z²`.
    pub second: f64,
}

impl Moments {
    /// Returns the moments of `count` patches like this one.
    pub fn times(self, count: f64) -> Self {
        Self {
            area: count * self.area,
            first: count * self.first,
            second: count * self.second,
        }
    }

    /// Returns the moments of a level patch of `area` at `height`.
    pub fn flat(area: f64, height: f64) -> Self {
        Self {
            area,
            first: area * height,
            second: area * height * height,
        }
    }
}

impl std::iter::Sum for Moments {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), |sum, part| Self {
            area: sum.area + part.area,
            first: sum.first + part.first,
            second: sum.second + part.second,
        })
    }
}

/// A convex polygon that has the origin inside, as its corners in order.
#[derive(Debug, Clone)]
pub struct Polygon(pub Vec<Vector2<f64>>);

impl Polygon {
    /// Creates a rectangle that is centred on the origin.
    pub fn rectangle(half_width: f64, half_height: f64) -> Self {
        let corners = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)];
        let mut points = Vec::with_capacity(16);
        points.extend(corners.map(|(x, y)| Vector2::new(x * half_width, y * half_height)));
        Self(points)
    }

    /// Cuts off what is nearer to `rival` than to the origin.
    pub fn keep_nearer_than(&mut self, rival: Vector2<f64>) {
        let excess = |point: &Vector2<f64>| point.dot(&rival) - 0.5 * rival.norm_squared();
        if self.0.iter().all(|corner| excess(corner) <= 0.0) {
            return;
        }
        // The new corners are appended and the old ones then removed, which saves allocating a
        // list.
        let count = self.0.len();
        for k in 0..count {
            let (from, to) = (self.0[k], self.0[if k + 1 < count { k + 1 } else { 0 }]);
            let (a, b) = (excess(&from), excess(&to));
            if a <= 0.0 {
                self.0.push(from);
            }
            if (a <= 0.0) != (b <= 0.0) {
                self.0.push(from + (to - from) * (a / (a - b)));
            }
        }
        self.0.drain(..count);
    }

    fn sides(&self) -> impl Iterator<Item = (Vector2<f64>, Vector2<f64>)> {
        let next = self.0.iter().cycle().skip(1);
        self.0.iter().copied().zip(next.copied())
    }

    /// Returns the greatest height of the paraboloid over the polygon. It is always at a corner.
    pub fn paraboloid_top(&self) -> f64 {
        self.0
            .iter()
            .map(|p| p.norm_squared())
            .fold(0.0, super::larger)
    }

    /// Returns the moments over the part of the polygon where the paraboloid is under `height`.
    /// They are worked out in closed form.
    pub fn paraboloid_below(&self, height: f64) -> Moments {
        (self.sides())
            .map(|(from, to)| wedge_below(from, to, height))
            .sum()
    }
}

/// Returns the moments of the triangle from the origin to one side, within the disc of radius
/// `√height`.
fn wedge_below(from: Vector2<f64>, to: Vector2<f64>, height: f64) -> Moments {
    let Some(direction) = (to - from).try_normalize(0.0) else {
        return Moments::default();
    };
    // The side lies `d` from the origin and runs from `start` to `end` past its nearest point.
    let d = from.perp(&direction).abs();
    let (start, end) = (from.dot(&direction), to.dot(&direction));
    let half_chord = (height - d * d).max(0.0).sqrt();
    let (enter, leave) = (
        start.max(-half_chord).min(end),
        end.min(half_chord).max(start),
    );
    let rise = |power: i32| (leave.powi(power) - enter.powi(power)) / f64::from(power);
    let angle = |a: f64, b: f64| if a < b { b.atan2(d) - a.atan2(d) } else { 0.0 };
    let sector = height * (angle(start, enter) + angle(leave, end));
    let d2 = d * d;
    Moments {
        area: (d * rise(1) + sector) / 2.0,
        first: (d * (d2 * rise(1) + rise(3)) + sector * height) / 4.0,
        second: (d * (d2 * d2 * rise(1) + 2.0 * d2 * rise(3) + rise(5)) + sector * height * height)
            / 6.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::PI;

    #[test]
    fn a_square_and_a_disc_inside_it() {
        let square = Polygon::rectangle(1.0, 1.0);
        let (whole, disc) = (square.paraboloid_below(5.0), square.paraboloid_below(0.25));
        assert!((whole.first - 8.0 / 3.0).abs() < 1e-12);
        assert!((whole.second - 112.0 / 45.0).abs() < 1e-12);
        assert!((disc.area - PI / 4.0).abs() < 1e-12);
        assert!((disc.first - PI / 32.0).abs() < 1e-12);
    }
}
