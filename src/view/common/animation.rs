//! What the animations of all the cuts share. An animation is a row of steps, and in each step an
//! edge sweeps through the material once.

use super::surface_figures::height_axis;
use crate::figure::{Axis, Body, Figure, Heatmap};
use crate::surface::{Areal, Grid};
use crate::units::{Unit, UnitSystem};

const COLUMNS: usize = 300;
const ROWS: usize = 220;
/// The share of a step in which the edge sweeps. In the rest the chip flies off.
const SWEEP: f64 = 0.8;

/// One moment of an animation, as two pictures.
pub struct AnimationFrame {
    /// The number of steps in the whole animation. Each step is one sweep of an edge.
    pub steps: usize,
    /// The picture of the tool and the chip that it is cutting.
    pub cut: Figure,
    /// The marks that are cut so far, seen from above. The picture's one handle shows the tool's
    /// tip, while that is in view.
    pub surface: Figure,
}

/// A point in time in an animation.
#[derive(Debug, Clone, Copy)]
pub struct Moment {
    /// The step that is running, counted from 0.
    pub step: usize,
    /// How much of that step has passed, from 0 to 1.
    pub phase: f64,
}

impl Moment {
    /// Finds the moment in an animation of so many `steps`. `progress` runs from 0 to 1 over the
    /// whole animation.
    pub fn new(progress: f64, steps: usize) -> Self {
        let time = progress.clamp(0.0, 1.0) * steps as f64;
        let step = (time as usize).min(steps - 1);
        Self {
            step,
            phase: time - step as f64,
        }
    }

    /// Returns how much of its sweep the edge has done, from 0 to 1.
    pub fn swept(&self) -> f64 {
        (self.phase / SWEEP).min(1.0)
    }

    /// Returns how far the chip has flown off, from 0 to 1. It stays at 0 until the sweep is over.
    pub fn flown(&self) -> f64 {
        ((self.phase - SWEEP) / (1.0 - SWEEP)).max(0.0)
    }
}

/// The patch of the part on which the marks build up.
pub struct Stage {
    x: Axis,
    y: Axis,
    units: UnitSystem,
}

impl Stage {
    /// Sets up a patch from the titles of its two axes and their ranges `x` and `y`, in µm.
    pub fn new(
        [along, across]: [&str; 2],
        x: (f64, f64),
        y: (f64, f64),
        units: UnitSystem,
    ) -> Self {
        Self {
            x: Axis::new(along, Unit::Um, units, x),
            y: Axis::new(across, Unit::Um, units, y),
            units,
        }
    }

    /// Returns the points at which the map needs a height, one in the middle of each pixel.
    pub fn grid(&self) -> Grid {
        let (dx, dy) = (self.x.span() / COLUMNS as f64, self.y.span() / ROWS as f64);
        Grid {
            x0_um: self.x.min + 0.5 * dx,
            y0_um: self.y.min + 0.5 * dy,
            ..Grid::new(COLUMNS, ROWS, dx, dy)
        }
    }

    /// Draws the patch from above. `heights` are those at the points of [`Self::grid`], and any
    /// that stand far above the `finished` surface are left grey. The heights, the `depth` of cut
    /// and the place of the `tip` are in µm.
    pub fn map(
        self,
        heights: impl Iterator<Item = f64>,
        finished: &Areal,
        depth: f64,
        tip: (f64, f64),
    ) -> Figure {
        let (lowest, highest) = finished.range();
        let top = (highest + 0.3 * (highest - lowest)).min(depth * (1.0 - 1e-6));
        let colour = height_axis((lowest, top), self.units);
        let values = heights.map(|z| if z <= top { z as f32 } else { f32::NAN });
        let in_view = [self.x.fraction(tip.0), self.y.fraction(tip.1)]
            .iter()
            .all(|t| (0.0..=1.0).contains(t));
        let mut map = Heatmap::new([self.x, self.y, colour], COLUMNS, values.collect());
        map.handles.extend(in_view.then_some(tip));
        Figure {
            body: Body::Heatmap(map),
            caption: format!(
                "Seen from above. The grey material is not cut yet.{}",
                if in_view {
                    " The ring marks the tool's tip."
                } else {
                    ""
                }
            ),
        }
    }
}
