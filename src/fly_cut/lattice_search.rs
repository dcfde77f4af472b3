//! The deepest cut at a point, for a sound edge and a steady shift.
//!
//! Near its lowest point a mark is the paraboloid `u²/2L + v²/2R`. Scale `u` by `1/√(2L)` and `v`
//! by `1/√(2R)`, and that is the squared distance to the mark. So the deepest mark is about the
//! nearest point of a lattice, which is quick to find once the lattice is reduced.
//!
//! A paraboloid never lies above the true level. Every mark in a row that is `d` away in the scaled
//! plane therefore cuts to `d²` or higher, and the search outwards through the rows may stop once
//! `d²` passes the best level found. Within a row the level is convex, so its least is found from a
//! good guess. The search visits a few marks, however many overlap.

use super::setup::Setup;
use super::torus::DeepestCut;
use crate::fly_cut::torus::Torus;
use crate::geometry::lattice::Lattice;
use crate::geometry::outwards_from;
use crate::geometry::solve::least_whole;
use nalgebra::{Matrix2, Vector2};

/// A quick search for the mark that cuts deepest, where the marks lie in a regular lattice.
#[derive(Debug, Clone)]
pub struct LatticeSearch {
    /// The marks' lowest points, in the scaled plane.
    pub lattice: Lattice,
    /// The lattice's two vectors, as `(u, v)`.
    along: Vector2<f64>,
    next_row: Vector2<f64>,
    to_rows: Matrix2<f64>,
    row_gap_squared: f64,
}

impl LatticeSearch {
    /// Lays out the lattice of marks that a cut's feed, step and shift ratio give.
    pub fn new(setup: &Setup) -> Self {
        let scale = Vector2::new(setup.swing, setup.nose).map(|radius| (2.0 * radius).sqrt());
        let scaled = |offset: (f64, f64)| {
            let (u, v) = setup.swap_if_vertical(offset);
            Vector2::new(u, v).component_div(&scale)
        };
        let next_pass = (-setup.shift * setup.feed, setup.step);
        let lattice = Lattice::new(scaled((setup.feed, 0.0)), scaled(next_pass));
        Self {
            lattice,
            along: lattice.along.component_mul(&scale),
            next_row: lattice.next_row.component_mul(&scale),
            to_rows: lattice.row_coordinates() * Matrix2::from_diagonal(&scale.map(f64::recip)),
            row_gap_squared: lattice.row_gap().powi(2),
        }
    }

    /// Returns the area of the surface that each mark owns, in µm².
    pub fn area(&self) -> f64 {
        self.along.perp(&self.next_row).abs()
    }

    /// Drops marks from each row for as long as that raises no cusp by more than `slack`.
    pub fn thin(&mut self, slack: f64) {
        let every = (slack / self.lattice.along.norm_squared())
            .sqrt()
            .floor()
            .max(1.0);
        self.along *= every;
        self.to_rows = Matrix2::new(every.recip(), 0.0, 0.0, 1.0) * self.to_rows;
    }

    /// Finds the mark that cuts deepest at `point`, which is `(u, v)` in µm. It returns `None` if
    /// no mark cuts below `level` there.
    pub fn lowest_below(
        &self,
        torus: &Torus,
        point: Vector2<f64>,
        mut level: f64,
    ) -> Option<DeepestCut> {
        let place = self.to_rows * point;
        let slant = (self.to_rows * self.next_row).x;
        let mut lowest = None;
        for row in outwards_from(place.y) {
            if (row - place.y).powi(2) * self.row_gap_squared >= level {
                break;
            }
            let mark = |index: f64| self.next_row * row + self.along * index;
            let level_of = |index: f64| {
                let offset = point - mark(index);
                torus.swing_level(offset.x) + torus.edge_level(offset.y)
            };
            let (index, least) = least_whole((place.x - row * slant).round_ties_even(), level_of);
            if least < level {
                level = least;
                let mark = mark(index);
                lowest = Some(DeepestCut { level, mark });
            }
        }
        lowest
    }
}
