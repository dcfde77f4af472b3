//! The fly-cut surface: the lower envelope of the tori, capped by the uncut plane.

use super::finish;
use super::marks::Marks;
use super::setup::Setup;
use crate::surface::envelope::{self, Passes, Strip};
use crate::surface::{Grid, RowSink, Topography, rows_point_by_point};
use nalgebra::Vector2;

pub struct Surface {
    pub marks: Marks,
}

impl Surface {
    pub fn new(setup: &Setup) -> Self {
        Self {
            marks: Marks::new(setup),
        }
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
        finish::areal(&self.marks).range()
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
