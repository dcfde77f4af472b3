//! A plane lattice in its reduced basis.
//!
//! Marks at a steady feed, step and shift lie on a lattice: `i·a + j·b` for whole `i` and `j`. Many
//! pairs `(a, b)` give the same points. Lagrange's reduction finds the shortest pair, as Euclid
//! finds a divisor: take whole multiples of the shorter vector off the longer, swap, and repeat.
//!
//! ```text
//!       ·     b·─────·a+b       With the angle between the reduced a and b made obtuse, the
//!            ╱ ╲   ╱            nearest neighbours of the origin are ±a, ±b and ±(a + b).
//!   −a·─────────o─────·a        They make six triangles round it, none of them obtuse.
//! ```
//!
//! The points nearer to the origin than to any neighbour form a hexagon, its Voronoi cell. A corner
//! `c` is equally far from the origin and two neighbours `m` and `n`, so `2c·m = |m|²` and
//! `2c·n = |n|²`. Solving gives `c = (|m|²·n − |n|²·m)⊥ / (2·m×n)`, where `(x, y)⊥ = (y, −x)`.

use super::polygon::Polygon;
use nalgebra::{Matrix2, Vector2};

/// A plane lattice, described by the shortest pair of vectors that generates it.
#[derive(Debug, Clone, Copy)]
pub struct Lattice {
    /// The shortest vector. The lattice is rows of points along it.
    pub along: Vector2<f64>,
    /// The shortest vector from one row to the next.
    pub next_row: Vector2<f64>,
}

impl Lattice {
    /// Reduces two independent vectors to the shortest pair with the same lattice, by Lagrange's
    /// method.
    pub fn new(mut along: Vector2<f64>, mut next_row: Vector2<f64>) -> Self {
        loop {
            next_row -= along * (next_row.dot(&along) / along.norm_squared()).round();
            if next_row.norm_squared() < along.norm_squared() {
                std::mem::swap(&mut along, &mut next_row);
            } else {
                return Self { along, next_row };
            }
        }
    }

    /// Returns the distance between neighbouring rows.
    pub fn row_gap(&self) -> f64 {
        self.along.perp(&self.next_row).abs() / self.along.norm()
    }

    /// Returns the matrix that takes a point to its distance along the rows, counted in points, and
    /// across them, counted in rows.
    pub fn row_coordinates(&self) -> Matrix2<f64> {
        let along = self.along / self.along.norm_squared();
        let across = Vector2::new(-self.along.y, self.along.x) / self.along.perp(&self.next_row);
        Matrix2::from_rows(&[along.transpose(), across.transpose()])
    }

    /// Returns the region that is nearer to the origin than to any other lattice point. It is a
    /// hexagon, whose corners are the circumcentres of the six triangles round the origin.
    pub fn cell(&self) -> Polygon {
        let a = self.along;
        // With an obtuse angle between a and b, their sum is the third neighbour.
        let b = self.next_row * -self.next_row.dot(&a).signum();
        let [p, q, r] = [(a, a + b), (a + b, b), (b, -a)].map(|(m, n)| {
            let centre = n * m.norm_squared() - m * n.norm_squared();
            Vector2::new(centre.y, -centre.x) / (2.0 * m.perp(&n))
        });
        Polygon(vec![p, q, r, -p, -q, -r])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cell_has_the_area_of_the_lattice() {
        for shear in [0.0, 0.1, 0.5, 0.77, 13.4] {
            let lattice = Lattice::new(Vector2::new(3.0, 0.0), Vector2::new(3.0 * shear, 0.2));
            let area = lattice.cell().paraboloid_below(1e9).area;
            assert!((area - 0.6).abs() < 1e-12, "{shear}: {area}");
        }
    }
}
