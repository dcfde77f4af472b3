//! Ideal marks on a patch: paraboloids on a lattice, or parabolic grooves.

use super::Place;
use crate::geometry::lattice::Lattice;
use crate::process::{Dimples, MarkPattern, MarkShape};
use nalgebra::{Matrix2, Rotation2, Vector2};

/// In their own frame, x runs along the feed, and mark `i` of pass `j` bottoms out at
/// `origin + (i·feed − j·lag, j·step)`. Grooves have no step, and their x runs across them.
#[derive(Debug, Clone, Copy)]
pub struct IdealMarks {
    /// From the patch's x to their own, in radians.
    pub angle: f64,
    pub feed: f64,
    pub lag: f64,
    pub step: Option<f64>,
    pub origin: Place,
    /// `1/(2·radius)` along their x and y.
    pub bends: Vector2<f64>,
}

/// Where a place lies in the mark that shapes it.
#[derive(Debug, Clone, Copy)]
pub struct Within {
    /// The place, in the marks' frame.
    pub turned: Place,
    /// The place, measured from the bottom of the mark.
    pub offset: Place,
    /// The mark's revolution and pass.
    pub index: Vector2<f64>,
}

impl IdealMarks {
    pub fn grooves(angle: f64, pitch: f64, radius: f64) -> Self {
        Self {
            angle,
            feed: pitch,
            lag: 0.0,
            step: None,
            origin: Place::zeros(),
            bends: Vector2::new(0.5 / radius, 0.0),
        }
    }

    pub fn dimples(feed: f64, dimples: &Dimples) -> Self {
        Self {
            lag: dimples.shift * feed,
            step: Some(dimples.step),
            bends: Vector2::from(dimples.radii).map(|radius| 0.5 / radius),
            ..Self::grooves(0.0, feed, 1.0)
        }
    }

    /// Scaled so that the marks are round, and the nearest is the deepest.
    fn round_lattice(&self, step: f64) -> (Lattice, Vector2<f64>) {
        let scale = self.bends.map(f64::sqrt);
        let [along, next] = [Place::new(self.feed, 0.0), Place::new(-self.lag, step)];
        (
            Lattice::new(along.component_mul(&scale), next.component_mul(&scale)),
            scale,
        )
    }

    /// The rows of dimples that run together into the deepest grooves.
    pub fn rows(&self) -> Self {
        let Some(step) = self.step else {
            return *self;
        };
        let (lattice, scale) = self.round_lattice(step);
        let along = lattice.along.component_div(&scale);
        let pitch = self.feed * step / along.norm();
        Self {
            bends: Vector2::new((lattice.row_gap() / pitch).powi(2), 0.0),
            ..Self::grooves(self.angle + (-along.x).atan2(along.y), pitch, 1.0)
        }
    }

    /// The longest distance over which they repeat.
    pub fn longest_wave(&self) -> f64 {
        let Some(step) = self.step else {
            return self.feed;
        };
        let (lattice, scale) = self.round_lattice(step);
        let side = |vector: Place| vector.component_div(&scale).norm();
        self.feed * step / side(lattice.along).min(side(lattice.next_row))
    }

    /// From 0 to 0.5, since a mirror image cannot be told from the surface.
    pub fn shift(&self) -> f64 {
        (self.lag / self.feed - (self.lag / self.feed).round()).abs()
    }

    pub fn turn(&self) -> Matrix2<f64> {
        Rotation2::new(-self.angle).into_inner()
    }

    pub fn height(&self, within: &Within) -> f64 {
        self.bends.dot(&within.offset.component_mul(&within.offset))
    }

    pub fn finder(self) -> impl Fn(Place) -> Within {
        let turn = self.turn();
        let round = self.step.map(|step| {
            let (lattice, scale) = self.round_lattice(step);
            (step, lattice, lattice.row_coordinates(), scale)
        });
        move |place| {
            let turned = turn * place;
            let from_origin = turned - self.origin;
            let Some((step, lattice, coordinates, scale)) = &round else {
                let index = Vector2::new((from_origin.x / self.feed).round_ties_even(), 0.0);
                let offset = Place::new(from_origin.x - index.x * self.feed, 0.0);
                return Within {
                    turned,
                    offset,
                    index,
                };
            };
            let point = from_origin.component_mul(scale);
            let row = (coordinates * point).y.floor();
            let [one, other] = [row, row + 1.0].map(|row| {
                let rest = point - lattice.next_row * row;
                rest - lattice.along * (coordinates * rest).x.round_ties_even()
            });
            let nearest = if one.norm_squared() < other.norm_squared() {
                one
            } else {
                other
            };
            let offset = nearest.component_div(scale);
            let pass = (from_origin.y - offset.y) / step;
            let index = Vector2::new(
                (from_origin.x - offset.x + pass * self.lag) / self.feed,
                pass,
            );
            Within {
                turned,
                offset,
                index,
            }
        }
    }

    /// What a case should leave, with its feed along x.
    pub fn of(pattern: &MarkPattern) -> Self {
        match &pattern.shape {
            MarkShape::Grooves { nose } => Self::grooves(0.0, pattern.feed.um_rev, *nose),
            MarkShape::Dimples(dimples) => Self::dimples(pattern.feed.um_rev, dimples),
            MarkShape::Arcs { period, .. } => Self::grooves(0.0, *period, 1.0),
        }
    }
}
