//! The grooves that a round nose leaves, in µm. Groove `i` runs along `x = i·feed`.

use crate::geometry::polygon::Moments;
use crate::geometry::quadrature::gauss;
use crate::geometry::{extent, half_chord, outwards_from, sag};
use crate::surface::{Areal, Method};
use std::f64::consts::TAU;

/// The cost of the finish grows with these. Real cuts have under 100.
pub const MAX_NEIGHBOURS: usize = 1000;
/// How many phases of the vibration the finish is averaged over.
const PHASES: usize = 720;

#[derive(Debug, Clone, Copy)]
pub struct Shake {
    pub amplitude: f64,
    pub waves_per_rev: f64,
    /// Along the cut, at the case's diameter.
    pub wavelength: f64,
}

/// Needs `depth + amplitude < nose`.
#[derive(Debug, Clone, Copy)]
pub struct Grooves {
    pub nose: f64,
    pub feed: f64,
    pub depth: f64,
    pub shake: Option<Shake>,
}

/// The stretch across one groove that stays in the surface, measured from its middle.
struct Cell {
    lift: f64,
    from: f64,
    to: f64,
}

impl Grooves {
    pub fn amplitude(&self) -> f64 {
        self.shake.map_or(0.0, |shake| shake.amplitude)
    }

    /// How far the tip is raised after so many revolutions.
    pub fn lift(&self, revolutions: f64) -> f64 {
        self.shake.map_or(0.0, |shake| {
            shake.amplitude * (TAU * (shake.waves_per_rev * revolutions).fract()).sin()
        })
    }

    /// How far the part has turned at `y` along the cut. Only a vibration makes it matter.
    pub fn revolutions_at(&self, y: f64) -> f64 {
        (self.shake).map_or(0.0, |shake| y / (shake.wavelength * shake.waves_per_rev))
    }

    /// How many grooves on each side can border on one.
    pub fn neighbours(&self) -> usize {
        let cusp = sag(self.nose, (0.5 * self.feed).min(self.nose));
        let rise = (2.0 * self.amplitude() + cusp).min(self.depth + self.amplitude());
        ((2.0 * half_chord(self.nose, rise) / self.feed - 1e-6).ceil() as usize).max(1)
    }

    /// The height at `x` among the grooves from number `first` up, each raised by `lift`.
    pub fn lowest(&self, x: f64, first: f64, lift: impl Fn(f64) -> f64) -> f64 {
        let (mut lowest, amplitude) = (self.depth, self.amplitude());
        for groove in outwards_from((x / self.feed).max(first)).filter(|&groove| groove >= first) {
            let offset = (x - groove * self.feed).abs();
            let rise = sag(self.nose, offset);
            if offset >= self.nose || rise - amplitude >= lowest {
                break;
            }
            lowest = lowest.min(rise + lift(groove));
        }
        lowest
    }

    /// Where a groove meets one that lies `apart` to its right and `higher` above it.
    fn border(&self, apart: f64, higher: f64) -> f64 {
        let distance = (apart * apart + higher * higher).sqrt();
        let half_chord = (self.nose.powi(2) - 0.25 * distance * distance)
            .max(0.0)
            .sqrt();
        match half_chord * apart / distance >= 0.5 * higher.abs() || half_chord == 0.0 {
            true => 0.5 * apart + half_chord * higher / distance,
            // The arcs do not cross: the lower is under the other all the way.
            false if higher > 0.0 => f64::INFINITY,
            false => apart - self.nose,
        }
    }

    /// One for each phase of the vibration at which a groove shows.
    fn cells(&self) -> Vec<Cell> {
        let Some(shake) = self.shake else {
            let half = 0.5 * self.feed;
            return vec![Cell {
                lift: 0.0,
                from: -half,
                to: half,
            }];
        };
        let turn = |k: usize| (TAU * (shake.waves_per_rev * k as f64).fract()).sin_cos();
        let turns: Vec<(f64, f64)> = (1..=self.neighbours()).map(turn).collect();
        let cell = |phase: usize| {
            let (sin, cos) = (TAU * phase as f64 / PHASES as f64).sin_cos();
            let (mut from, mut to) = (-self.nose, self.nose);
            for (k, (turn_sin, turn_cos)) in turns.iter().enumerate() {
                let higher =
                    |side: f64| shake.amplitude * (sin * turn_cos + side * cos * turn_sin - sin);
                let apart = (k + 1) as f64 * self.feed;
                from = from.max(-self.border(apart, higher(-1.0)));
                to = to.min(self.border(apart, higher(1.0)));
                if from >= to {
                    return None;
                }
            }
            let lift = shake.amplitude * sin;
            Some(Cell { lift, from, to })
        };
        (0..PHASES).filter_map(cell).collect()
    }

    /// The integrals over the part of a cell that is under `level`.
    fn below(&self, cell: &Cell, level: f64) -> Moments {
        let reach = half_chord(self.nose, (level - cell.lift).max(0.0));
        // In the tangent of half the angle the arc is smooth, right up to where it is vertical.
        let tangent = |x: f64| {
            let x = x.clamp(-reach, reach);
            x / (2.0 * self.nose - sag(self.nose, x))
        };
        let (from, to) = (tangent(cell.from), tangent(cell.to));
        let middle = 0f64.max(from).min(to);
        let nodes = gauss(from, middle).into_iter().chain(gauss(middle, to));
        let slice = |(t, weight): (f64, f64)| {
            let (square, scale) = (t * t, 2.0 * self.nose / (1.0 + t * t));
            let width = weight * scale * (1.0 - square) / (1.0 + square);
            Moments::flat(width, cell.lift + scale * square)
        };
        nodes.map(slice).sum()
    }

    /// Every groove passes through every phase, so the surface is the mean of their cells.
    pub fn areal(&self) -> Areal {
        let cells = self.cells();
        let height = |cell: &Cell, x: f64| cell.lift + sag(self.nose, x.abs().min(self.nose));
        let ends = cells
            .iter()
            .flat_map(|c| [height(c, c.from), height(c, c.to)]);
        Areal::integrate(
            |level| cells.iter().map(|cell| self.below(cell, level)).sum(),
            self.feed * self.shake.map_or(1, |_| PHASES) as f64,
            (0.0 - self.amplitude(), extent(ends).1),
            self.depth,
            Method::Envelope,
        )
    }

    /// What one revolution removes, seen along the cut.
    pub fn chip_area(&self) -> f64 {
        let steady = Self {
            shake: None,
            ..*self
        };
        let groove = steady.below(&steady.cells()[0], self.depth);
        self.depth * groove.area - groove.first
    }
}
