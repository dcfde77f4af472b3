//! Which revolution cuts deepest at a point.
//!
//! With `u` scaled by `1/√(2L)` and `v` by `1/√(2R)`, the squared distance to a mark is its
//! paraboloid, which never lies above its true level. So a search outwards through the reduced
//! lattice may stop once that distance passes the best level found. It visits a few marks,
//! however many overlap.

use super::setup::Setup;
use crate::geometry::lattice::Lattice;
use crate::geometry::solve::least_whole;
use crate::geometry::torus::Torus;
use nalgebra::{Matrix2, Vector2};

/// A revolution, and the level to which it cuts the point asked about.
#[derive(Debug, Clone, Copy)]
pub struct Cut {
    pub level: f64,
    /// The `(u, v)` of its lowest point.
    pub mark: Vector2<f64>,
}

#[derive(Debug, Clone)]
pub struct Marks {
    pub setup: Setup,
    pub torus: Torus,
    /// In the scaled plane.
    pub lattice: Lattice,
    /// No cut point of the surface is above this level.
    pub ceiling: f64,
    /// The lattice's two vectors, as `(u, v)`.
    along: Vector2<f64>,
    next_row: Vector2<f64>,
    to_rows: Matrix2<f64>,
    row_gap_squared: f64,
}

impl Marks {
    pub fn new(setup: &Setup) -> Self {
        let torus = setup.torus();
        let scale = Vector2::new(setup.swing, setup.nose).map(|radius| (2.0 * radius).sqrt());
        let scaled = |offset: (f64, f64)| {
            let (u, v) = setup.turned(offset);
            Vector2::new(u, v).component_div(&scale)
        };
        let next_pass = (-setup.shift * setup.feed, setup.step);
        let lattice = Lattice::new(scaled((setup.feed, 0.0)), scaled(next_pass));
        // A torus outgrows its paraboloid fastest along the edge.
        let farthest = lattice.cell().paraboloid_top().sqrt() * scale.y;
        Self {
            setup: *setup,
            torus,
            lattice,
            ceiling: (torus.edge_level(farthest) * 1.000_001).min(torus.uncut_level()),
            along: lattice.along.component_mul(&scale),
            next_row: lattice.next_row.component_mul(&scale),
            to_rows: lattice.row_coordinates() * Matrix2::from_diagonal(&scale.map(f64::recip)),
            row_gap_squared: lattice.row_gap().powi(2),
        }
    }

    /// The area that each mark owns.
    pub fn area(&self) -> f64 {
        self.along.perp(&self.next_row).abs()
    }

    /// Where marks lie so close that rounding blurs which is lower, keeps only every few.
    /// That raises the surface by under 10⁻⁵ of its height.
    pub fn thinned(&self) -> Self {
        let every = (1e-5 * self.ceiling / self.lattice.along.norm_squared()).sqrt();
        let every = every.floor().max(1.0);
        Self {
            along: self.along * every,
            to_rows: Matrix2::new(every.recip(), 0.0, 0.0, 1.0) * self.to_rows,
            ceiling: (self.ceiling * 1.000_1).min(self.torus.uncut_level()),
            ..self.clone()
        }
    }

    /// How far from its lowest point a mark can shape the surface, in x and in y.
    pub fn reach(&self) -> (f64, f64) {
        self.setup.turned(self.torus.reach(self.ceiling))
    }

    /// The deepest cut at `(u, v)` among those that go below `level`.
    pub fn lowest_below(&self, point: Vector2<f64>, mut level: f64) -> Option<Cut> {
        let place = self.to_rows * point;
        let slant = (self.to_rows * self.next_row).x;
        let mut lowest = None;
        let nearest_row = place.y.round_ties_even();
        let outwards = 1f64.copysign(place.y - nearest_row);
        for turn in 0u32.. {
            let side = if turn % 2 == 1 { outwards } else { -outwards };
            let row = nearest_row + side * f64::from(turn.div_ceil(2));
            if (row - place.y).powi(2) * self.row_gap_squared >= level {
                break;
            }
            let mark = |index: f64| self.next_row * row + self.along * index;
            let guess = (place.x - row * slant).round_ties_even();
            let index = least_whole(guess, |index| self.level(point - mark(index)));
            let cut = self.level(point - mark(index));
            if cut < level {
                level = cut;
                let mark = mark(index);
                lowest = Some(Cut { level, mark });
            }
        }
        lowest
    }

    /// The level that one revolution leaves at `offset` from its lowest point.
    pub fn level(&self, offset: Vector2<f64>) -> f64 {
        self.torus.swing_level(offset.x) + self.torus.edge_level(offset.y)
    }
}
