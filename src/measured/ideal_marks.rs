//! Ideal marks on a patch: paraboloids on a lattice, or parabolic grooves.

use super::Place;
use crate::geometry::lattice::Lattice;
use crate::process::{Dimples, MarkPattern, MarkShape};
use nalgebra::{Matrix2, Rotation2, Vector2};

/// Steady marks with parabolic sides. Lengths are in µm.
///
/// In the marks' own frame, x runs along the feed, and the bottom of mark `i` of pass `j` is at
/// `origin + (i·feed − j·lag, j·step)`. Grooves have no step, and their x runs across them.
#[derive(Debug, Clone, Copy)]
pub struct IdealMarks {
    /// The angle from the patch's x to the marks' own, in radians.
    pub angle: f64,
    /// The distance between marks along their x.
    pub feed: f64,
    /// How far each pass's marks trail those of the pass before.
    pub lag: f64,
    /// The distance between passes. Grooves have none.
    pub step: Option<f64>,
    /// The bottom of one mark, in the marks' frame.
    pub origin: Place,
    /// The factors `1/(2·radius)` of the parabolas along the marks' x and y.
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
    /// Creates straight grooves of this `radius`, whose x lies at `angle` radians from the patch's.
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

    /// Creates the dimples of a raster cut, with their feed along the patch's x.
    fn dimples(feed: f64, dimples: &Dimples) -> Self {
        Self {
            lag: dimples.shift * feed,
            step: Some(dimples.step),
            bends: Vector2::from(dimples.radii).map(|radius| 0.5 / radius),
            ..Self::grooves(0.0, feed, 1.0)
        }
    }

    /// Returns the marks' lattice, and the scale that was applied to it. The scale makes the marks
    /// round, so that the nearest mark is the one that cuts deepest.
    fn round_lattice(&self, step: f64) -> (Lattice, Vector2<f64>) {
        let scale = self.bends.map(f64::sqrt);
        let [along, next] = [Place::new(self.feed, 0.0), Place::new(-self.lag, step)];
        (
            Lattice::new(along.component_mul(&scale), next.component_mul(&scale)),
            scale,
        )
    }

    /// Returns the grooves that form where rows of dimples run together. Grooves are returned
    /// unchanged.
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

    /// Returns the longest wavelength in the pattern.
    pub fn longest_wave(&self) -> f64 {
        let Some(step) = self.step else {
            return self.feed;
        };
        let (lattice, scale) = self.round_lattice(step);
        let side = |vector: Place| vector.component_div(&scale).norm();
        self.feed * step / side(lattice.along).min(side(lattice.next_row))
    }

    /// Returns the lag as a share of the feed. It runs from 0 to 0.5, since a mirror image cannot
    /// be told from the surface itself.
    pub fn shift(&self) -> f64 {
        (self.lag / self.feed - (self.lag / self.feed).round()).abs()
    }

    /// Returns the rotation that takes a place on the patch into the marks' frame.
    pub fn turn(&self) -> Matrix2<f64> {
        Rotation2::new(-self.angle).into_inner()
    }

    /// Returns the height of a place above the bottom of its mark.
    pub fn height(&self, within: &Within) -> f64 {
        self.bends.dot(&within.offset.component_mul(&within.offset))
    }

    /// Returns a function that finds which mark shapes a place on the patch, and where in that mark
    /// the place lies.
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

    /// Returns the marks that a case should leave, with its feed along x.
    pub fn of(pattern: &MarkPattern) -> Self {
        match &pattern.shape {
            MarkShape::Grooves { nose } => Self::grooves(0.0, pattern.feed.um_rev, *nose),
            MarkShape::Dimples(dimples) => Self::dimples(pattern.feed.um_rev, dimples),
            MarkShape::Arcs { period, .. } => Self::grooves(0.0, *period, 1.0),
        }
    }
}
