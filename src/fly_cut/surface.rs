//! The fly-cut surface: the lower envelope of the tori, capped by the uncut plane.

use super::finish;
use super::marks::Marks;
use super::setup::Setup;
use crate::geometry::evenly;
use crate::geometry::memory::Memory;
use crate::surface::envelope::{self, Passes, Strip};
use crate::surface::{Finish, Grid, Profile, RowSink, Topography, rows_point_by_point};
use nalgebra::Vector2;

/// The endless surface that a fly cut leaves, which can give its height at any point.
pub struct Surface {
    /// The marks that make up the surface.
    pub marks: Marks,
    memory: Memory,
}

impl Surface {
    /// Lays out the surface of a cut. Slow results are kept in `memory`.
    pub fn new(setup: &Setup, memory: &Memory) -> Self {
        Self {
            marks: Marks::new(setup),
            memory: memory.clone(),
        }
    }

    /// Every parameter of the finish, with those of a line along the feed and one across it.
    pub fn finish(&self) -> Finish {
        let (setup, areal) = (&self.marks.setup, finish::areal(&self.marks, &self.memory));
        // Ridges lie across the edge's direction, so only one of the two lines meets them.
        let corners = self.marks.notch_places(0.5 * setup.edge_pitch(), 0);
        let (along_corners, across_corners) = setup.swap_if_vertical((Vec::new(), corners));
        let seeds = evenly(-0.5 * setup.feed, 0.5 * setup.feed, 64)
            .chain(along_corners)
            .collect();
        let along = Profile::trace(self, seeds, |x| (x, 0.0));
        let across = match finish::period(setup.shift).filter(|_| setup.pattern.is_lattice()) {
            Some(passes) => {
                let (half, passes) = (0.5 * setup.step, passes as usize);
                let mut offsets: Vec<f64> = evenly(-half, half, 2 * (64 / passes).max(1)).collect();
                offsets.extend(across_corners);
                let in_pass =
                    |pass: usize| offsets.iter().map(move |y| y + pass as f64 * setup.step);
                let seeds = (0..passes).flat_map(in_pass).collect();
                Profile::trace(self, seeds, |y| (0.0, y))
            }
            // A line that never repeats meets every part of the cell equally often.
            None => Profile {
                ra_nm: areal.sa_nm,
                rt_nm: areal.sz_nm,
            },
        };
        Finish::new(areal, along, across)
    }
}

impl Topography for Surface {
    fn height(&self, x: f64, y: f64) -> f64 {
        let Marks { setup, torus, .. } = &self.marks;
        let (u, v) = setup.swap_if_vertical((x, y));
        let cut = (self.marks).lowest_below(Vector2::new(u, v), self.marks.ceiling);
        torus.height(cut.map_or(self.marks.ceiling, |cut| cut.level))
    }

    fn height_range(&self) -> (f64, f64) {
        finish::areal(&self.marks, &self.memory).range()
    }

    fn pitch(&self) -> (f64, f64) {
        (self.marks.setup.feed, self.marks.setup.step)
    }

    fn rows(&self, grid: &Grid, sink: RowSink) {
        // Rough nanoseconds per point.
        let nearby = self.nearby() as f64;
        let by_rows = 0.12 * nearby + 3.0 * nearby.min(grid.dy_um / self.step());
        match by_rows < 10.0 * self.marks.tries() && self.nearby() <= grid.ny {
            true => envelope::rows(self, grid, sink),
            false => rows_point_by_point(self, grid, sink),
        }
    }
}

impl Passes for Surface {
    fn step(&self) -> f64 {
        self.marks.setup.step
    }

    fn reach(&self) -> f64 {
        self.marks.reach().1
    }

    fn profile(&self, pass: i64) -> impl Fn(f64) -> f64 {
        let (marks, reach) = (&self.marks, self.marks.reach().0);
        move |x| match marks.setup.past_nearest_mark(pass, x).abs() > reach {
            true => f64::INFINITY,
            false => marks.along_pass(pass, x).0,
        }
    }

    fn offset(&self, from_centre_line: f64) -> f64 {
        self.marks.across_pass(from_centre_line)
    }

    fn ceiling(&self) -> f64 {
        self.marks.ceiling
    }

    fn sums_to_heights(&self) -> impl Fn(Strip) -> Strip {
        let curvature = (0.5 / self.marks.setup.swing) as f32;
        // The series' next term is under f32's rounding here, and it spares a root per point.
        let is_shallow = self.marks.ceiling < 3e-4 * self.marks.setup.swing;
        move |mut strip| {
            if is_shallow {
                strip.iter_mut().for_each(|z| *z += *z * *z * curvature);
            } else {
                for z in &mut strip {
                    *z = 2.0 * *z / (1.0 + (1.0 - 4.0 * *z * curvature).abs().sqrt());
                }
            }
            strip
        }
    }
}
