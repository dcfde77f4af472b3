//! Lays the predicted surface over a patch.

use super::estimates::Found;
use super::ideal_marks::IdealMarks;
use super::{Place, fit, place};
use crate::process::{MarkPattern, MarkShape};
use crate::surface::transform::Transform;
use crate::surface::{Grid, HeightMap, Topography};
use nalgebra::{Matrix2, Vector2};

const MIRRORS: [[f64; 2]; 4] = [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]];
/// Arcs are matched in a window with this many points each way.
const WINDOW: usize = 192;
const MOST_SLIDE: f64 = 832.0;

/// The transform that takes a place on the patch to the matching place on the predicted surface.
#[derive(Debug, Clone, Copy)]
pub struct Pose {
    /// The rotation, which may include a mirror.
    pub turn: Matrix2<f64>,
    /// The place on the prediction of the patch's middle, in µm.
    pub origin: Place,
}

impl Pose {
    /// Returns the pose that neither turns nor moves the patch.
    pub fn identity() -> Self {
        Self {
            turn: Matrix2::identity(),
            origin: Place::zeros(),
        }
    }

    /// Returns a pose whose x runs across marks that curve round `centre`, as they lie at the
    /// patch's middle.
    pub fn across(centre: Option<Place>) -> Self {
        let along = centre
            .and_then(|centre| centre.try_normalize(0.0))
            .unwrap_or(Place::x());
        Self {
            turn: Matrix2::new(along.x, along.y, -along.y, along.x),
            origin: Place::zeros(),
        }
    }

    fn at(&self, place: Place) -> Place {
        self.turn * place + self.origin
    }

    /// Samples the prediction at the points of `shape`, whose heights are not read.
    fn sample(&self, surface: &dyn Topography, shape: &HeightMap) -> Vec<f64> {
        let (count, swapped) = (shape.nx * shape.ny, self.turn.m11 == 0.0);
        let at = |k: usize| self.at(place(shape, k));
        if self.turn.m11 * self.turn.m12 != 0.0 {
            return (0..count)
                .map(at)
                .map(|at| surface.height(at.x, at.y))
                .collect();
        }
        // If the patch lies square to the feed, whole rows can be made at once.
        let spacing = self.turn.abs() * Place::new(shape.dx_um, shape.dy_um);
        let corner = at(0).inf(&at(count - 1));
        let (nx, ny) = if swapped {
            (shape.ny, shape.nx)
        } else {
            (shape.nx, shape.ny)
        };
        let map = surface.map(&Grid {
            x0_um: corner.x,
            y0_um: corner.y,
            ..Grid::new(nx, ny, spacing.x, spacing.y)
        });
        let index = |k: usize| {
            (at(k) - corner)
                .component_div(&spacing)
                .map(|steps| (steps + 0.5) as usize)
        };
        (0..count)
            .map(index)
            .map(|at| map.z_um[at.y.min(ny - 1) * nx + at.x.min(nx - 1)])
            .collect()
    }

    /// Samples the prediction at the patch's points, and gives it the patch's gaps.
    pub fn laid_over(&self, surface: &dyn Topography, patch: &HeightMap) -> HeightMap {
        let heights = self.sample(surface, patch);
        patch.with_heights(&|k| heights[k])
    }

    /// Finds the pose in which the prediction matches the patch best. A file's axes may be mirrored
    /// or reversed, so all four ways are tried.
    pub fn of(
        found: &Found,
        pattern: &MarkPattern,
        surface: &dyn Topography,
        patch: &HeightMap,
    ) -> Self {
        let poses = MIRRORS.map(|mirror| Matrix2::from_diagonal(&Vector2::from(mirror)));
        let scored = match (found, pattern.shape) {
            (Found::IdealMarks(marks), _) => {
                let points = fit::sample(patch);
                let expected = if marks.step.is_some() {
                    IdealMarks::of(pattern)
                } else {
                    IdealMarks::of(pattern).rows()
                };
                // The pose is fixed at the mark nearest the middle, where a small error of pitch
                // shows least.
                let within = marks.finder()(Place::zeros());
                poses.map(|mirror| {
                    let back = expected.turn().transpose() * mirror;
                    let pose = Self {
                        turn: back * marks.turn(),
                        origin: back * within.offset,
                    };
                    let product = |&(place, z): &(Place, f64)| {
                        z * surface.height(pose.at(place).x, pose.at(place).y)
                    };
                    (points.iter().step_by(3).map(product).sum(), pose)
                })
            }
            (
                Found::Arcs {
                    along_y,
                    period: found,
                },
                MarkShape::Arcs { period, strip },
            ) => {
                let swap = if *along_y {
                    Matrix2::new(0.0, 1.0, 1.0, 0.0)
                } else {
                    Matrix2::identity()
                };
                let stretch = Matrix2::new(period / found, 0.0, 0.0, 1.0);
                let slide = swap * Place::new(*found, strip);
                poses.map(|mirror| {
                    let (product, pose) =
                        Self::slid(stretch * mirror * swap, slide, surface, patch);
                    (
                        product,
                        Self {
                            turn: mirror * swap,
                            ..pose
                        },
                    )
                })
            }
            _ => return Self::identity(),
        };
        let best = scored.into_iter().max_by(|a, b| a.0.total_cmp(&b.0));
        best.map_or(Self::identity(), |(_, pose)| pose)
    }

    /// Slides the middle of the patch over one repeat of the prediction, `slide` long each way.
    fn slid(
        turn: Matrix2<f64>,
        slide: Place,
        surface: &dyn Topography,
        patch: &HeightMap,
    ) -> (f64, Self) {
        let range =
            |all: usize| all.saturating_sub(WINDOW) / 2..all - all.saturating_sub(WINDOW) / 2;
        let mut window = patch.part([range(patch.nx), range(patch.ny)], 1);
        let mean = window.heights().sum::<f64>() / window.heights().count().max(1) as f64;
        window
            .z_um
            .iter_mut()
            .for_each(|z| *z = if z.is_nan() { 0.0 } else { *z - mean });
        let spacing = Place::new(patch.dx_um, patch.dy_um);
        let lags = slide
            .component_div(&spacing)
            .map(|points| points.ceil().min(MOST_SLIDE - 2.0) as usize);
        let size = (window.nx + lags.x, window.ny + lags.y);
        let wider = HeightMap {
            nx: size.0,
            ny: size.1,
            z_um: Vec::new(),
            ..window
        };
        let ideal = Self {
            turn,
            origin: Place::zeros(),
        }
        .sample(surface, &wider);
        let measured = Transform::of((window.nx, window.ny), size, |i, j| {
            window.z_um[j * window.nx + i]
        });
        let products = Transform::of(size, size, |i, j| ideal[j * size.0 + i])
            .correlation(Some(&measured), lags.y + 1);
        let products = products
            .into_iter()
            .enumerate()
            .filter(|(k, _)| k % measured.width <= lags.x);
        let (k, product) = products
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or_default();
        let lag = Vector2::new(k % measured.width, k / measured.width).cast::<f64>()
            - 0.5 * lags.cast::<f64>();
        (
            product,
            Self {
                turn,
                origin: turn * lag.component_mul(&spacing),
            },
        )
    }
}
