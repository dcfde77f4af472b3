//! The grooves that an edge leaves, in µm. Groove `i` runs along `x = i·feed`.

use super::cutting::{Feed, Rates, Textbook};

use super::{Conditions, MarkPattern, MarkShape, Parameter};
use crate::edge::{Edge, Outline, Shape};
use crate::geometry::memory::Memory;
use crate::geometry::polygon::Moments;
use crate::geometry::quadrature::gauss;
use crate::geometry::solve::boundary;
use crate::geometry::{extent, half_chord, outwards_from, sag, smaller};
use crate::surface::{Areal, Method, envelope};
use std::f64::consts::TAU;

/// The most grooves on each side that may border on one groove. The time to work out the finish
/// grows with their number. Real cuts have under 100.
pub const MAX_NEIGHBOURS: usize = 1000;
/// How many phases of the vibration the finish is averaged over.
const PHASES: usize = 720;
/// How many finishes are remembered. It is more than a curve and the searches need together.
const REMEMBERED: usize = 200;

/// A vibration that moves the tool's tip into and out of the surface as a sine wave.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shake {
    /// How far the tip moves to each side of its mean height, in µm. It is half of peak to peak.
    pub amplitude: f64,
    /// How many waves the vibration makes in one revolution of the spindle.
    pub waves_per_rev: f64,
    /// The length of one wave along the cut, in µm, at the case's diameter.
    pub wavelength: f64,
}

/// Parallel grooves that one edge leaves, one feed apart. If the edge has no flanks,
/// `depth + amplitude` must be less than `nose`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Grooves {
    /// The radius of the tool's nose, in µm.
    pub nose: f64,
    /// The flat and the flanks that the edge has besides its round nose.
    pub shape: Shape,
    /// The distance from one groove to the next, in µm. On a flat it is the feed per revolution.
    pub feed: f64,
    /// The depth of cut, in µm, from the uncut surface down to the mean height of the tip.
    pub depth: f64,
    /// The vibration of the tip, if there is one.
    pub shake: Option<Shake>,
}

/// The stretch across one groove that stays in the surface, measured from its middle.
struct Cell {
    lift: f64,
    from: f64,
    to: f64,
}

impl Grooves {
    /// The outline of the edge that cuts the grooves.
    pub fn edge(&self) -> Edge {
        Edge {
            nose: self.nose,
            shape: self.shape,
        }
    }

    /// Whether all of the edge that can be in the cut is one arc.
    pub fn is_round(&self) -> bool {
        self.edge().is_round_to(self.depth + self.amplitude())
    }

    /// The same grooves as they look from the other end, where the feed runs the other way.
    pub fn mirrored(&self) -> Self {
        Self {
            shape: self.shape.mirrored(),
            ..*self
        }
    }

    /// The amplitude of the vibration, in µm. It is zero if there is no vibration.
    pub fn amplitude(&self) -> f64 {
        self.shake.map_or(0.0, |shake| shake.amplitude)
    }

    /// How far the vibration has raised the tip after so many revolutions, in µm.
    pub fn lift(&self, revolutions: f64) -> f64 {
        self.shake.map_or(0.0, |shake| {
            shake.amplitude * (TAU * (shake.waves_per_rev * revolutions).fract()).sin()
        })
    }

    /// How many revolutions the part has turned at `y` µm along the cut. Only a vibration makes
    /// that matter, so it is zero without one.
    pub fn revolutions_at(&self, y: f64) -> f64 {
        (self.shake).map_or(0.0, |shake| y / (shake.wavelength * shake.waves_per_rev))
    }

    /// How many grooves on each side can border on one groove. A vibration raises the number, since
    /// a deep groove wipes out the shallow ones beside it.
    pub fn neighbours(&self) -> usize {
        if !self.is_round() {
            let Some(shake) = self.shake else { return 1 };
            let rise = (2.0 * shake.amplitude + self.edge().cusp(self.feed).1)
                .min(self.depth + shake.amplitude);
            let (behind, ahead) = self.edge().span(rise);
            return (((ahead - behind) / self.feed).ceil() as usize).max(1);
        }
        let cusp = sag(self.nose, (0.5 * self.feed).min(self.nose));
        let rise = (2.0 * self.amplitude() + cusp).min(self.depth + self.amplitude());
        ((2.0 * half_chord(self.nose, rise) / self.feed - 1e-6).ceil() as usize).max(1)
    }

    /// The height of the surface at `x`, in µm. Only the grooves from number `first` up count, and
    /// `lift` says how far each one is raised.
    pub fn lowest(&self, x: f64, first: f64, lift: impl Fn(f64) -> f64) -> f64 {
        let (mut lowest, amplitude) = (self.depth, self.amplitude());
        if !self.is_round() {
            // The two sides of the edge differ, so each is followed outwards on its own.
            let (edge, behind) = (self.edge(), (x / self.feed).floor().max(first - 1.0));
            for (mut groove, stride) in [(behind, -1.0), (behind + 1.0, 1.0)] {
                loop {
                    let rise = edge.height(x - groove * self.feed);
                    if groove < first || rise - amplitude >= lowest {
                        break;
                    }
                    (lowest, groove) = (smaller(rise + lift(groove), lowest), groove + stride);
                }
            }
            return lowest;
        }
        for groove in outwards_from((x / self.feed).max(first)).filter(|&groove| groove >= first) {
            let offset = (x - groove * self.feed).abs();
            let rise = sag(self.nose, offset);
            if offset >= self.nose || rise - amplitude >= lowest {
                break;
            }
            lowest = smaller(rise + lift(groove), lowest);
        }
        lowest
    }

    /// Cuts steady grooves, all raised by `lift`, into a row of heights. The row's first point lies
    /// at `x`, and the rest are `dx` apart.
    pub fn cut_row(&self, row: &mut [f32], (x, dx): (f64, f64), lift: f64) {
        let (edge, feed, per_feed) = (self.edge(), self.feed, self.feed.recip());
        let lower = |z: &mut f32, height: f64| *z = envelope::lower(*z, height as f32);
        let places = row
            .iter_mut()
            .zip(0i32..)
            .map(|(z, i)| (z, x + dx * f64::from(i)));
        if self.is_round() && feed < 0.06 * self.nose {
            // Here the series is exact to the last digit of an `f32`, and spares a root for each
            // point.
            let bend = 0.5 / self.nose;
            for (z, x) in places {
                let first = bend * (x - feed * (x * per_feed).round_ties_even()).powi(2);
                lower(
                    z,
                    lift + first * (1.0 + bend * first * (1.0 + 2.0 * bend * first)),
                );
            }
        } else {
            // Two flats that overlap have no cusp, and either will do.
            let cusp = edge.cusp(feed).0.min(feed);
            places.for_each(|(z, x)| {
                lower(
                    z,
                    lift + edge.height(x - feed * ((x - cusp) * per_feed).ceil()),
                )
            });
        }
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

    /// One cell for each phase of the vibration at which a groove shows in the surface.
    fn cells(&self) -> Vec<Cell> {
        if !self.is_round() {
            return self.shaped_cells();
        }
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

    /// [`Self::cells`] for any edge. Since it is convex, each neighbour takes over from one place
    /// on.
    fn shaped_cells(&self) -> Vec<Cell> {
        let (edge, neighbours) = (self.edge(), self.neighbours() as i32);
        let (phases, waves) = self
            .shake
            .map_or((1, 0.0), |shake| (PHASES, shake.waves_per_rev));
        let turn = |k: i32| (TAU * (waves * f64::from(k)).fract()).sin_cos();
        let turns: Vec<(f64, f64)> = (1..=neighbours).map(turn).collect();
        // Where two flats lie level with each other, a trace of curvature gives each its own half.
        let height = |x: f64| edge.height(x) + 1e-15 * x * x;
        let mut borders = [0; 2];
        let cell = |phase: usize| {
            let (sin, cos) = (TAU * phase as f64 / PHASES as f64).sin_cos();
            let lift = self.amplitude() * sin;
            let mut ends: [f64; 2] = edge.span(self.depth - lift).into();
            // The neighbours that bordered the last phase's cell go first, and leave the rest
            // little to do.
            let all = (0..turns.len()).flat_map(|k| [(k, 0), (k, 1)]);
            for (k, end) in [(borders[0], 0), (borders[1], 1)].into_iter().chain(all) {
                let ((turn_sin, turn_cos), side) = (turns[k], [-1.0, 1.0][end]);
                let higher = self.amplitude() * (sin * turn_cos + side * cos * turn_sin - sin);
                let is_ours =
                    |x: f64| height(x) <= height(x - side * (k + 1) as f64 * self.feed) + higher;
                if !is_ours(ends[end]) {
                    borders[end] = k;
                    is_ours(ends[1 - end]).then_some(())?;
                    ends[end] = boundary(ends[1 - end], ends[end], is_ours);
                }
            }
            Some(Cell {
                lift,
                from: ends[0],
                to: ends[1],
            })
        };
        (0..phases).filter_map(cell).collect()
    }

    /// The integrals over the part of a cell that is under `level`.
    fn below(&self, cell: &Cell, level: f64) -> Moments {
        if !self.is_round() {
            let (behind, ahead) = match level > cell.lift {
                true => self.edge().span(level - cell.lift),
                false => (0.0, 0.0),
            };
            let from = cell.from.max(behind);
            return self
                .edge()
                .moments((from, cell.to.min(ahead).max(from)), cell.lift);
        }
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

    /// The same finish as [`Self::areal`]. It is taken from the memory where a vibration makes it
    /// slow to work out. The searches, the curve and each move of a slider ask for the same
    /// finishes again.
    pub fn recalled_areal(&self, memory: &Memory) -> Areal {
        match self.shake {
            Some(_) => memory.recall(REMEMBERED, *self, Self::areal),
            None => self.areal(),
        }
    }

    /// The finish of the grooved surface. Every groove passes through every phase of a vibration,
    /// so the finish is the mean over the cells of all the phases.
    pub fn areal(&self) -> Areal {
        let cells = self.cells();
        let height = |cell: &Cell, x: f64| cell.lift + self.edge().height(x);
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

    /// The settings of the cut that leaves these grooves at these speeds.
    pub fn conditions(&self, rates: &Rates) -> Conditions {
        Conditions {
            feed_um_rev: self.feed,
            rpm: rates.spindle_rpm,
            speed_m_s: rates.speed_m_s,
            depth_um: self.depth,
            nose_um: self.nose,
            step_um: None,
        }
    }

    /// The smallest nose radius that could cut this deep, in µm. It is zero for a tool with flanks.
    pub fn least_nose(&self) -> f64 {
        match self.shape.has_flanks() {
            true => 0.0,
            false => 1.01 * (self.depth + self.amplitude()),
        }
    }

    /// The roughness that the shop formula gives, in nm. It is NaN unless the round nose alone
    /// shapes the surface.
    pub fn formula(&self, parameter: Parameter) -> f64 {
        let textbook = Textbook::of(&[(self.feed, self.nose)]);
        match self.leaves_arcs() {
            true => textbook.nm(parameter),
            false => f64::NAN,
        }
    }

    /// Whether the nose alone shapes the surface, however deep the flanks cut.
    pub fn leaves_arcs(&self) -> bool {
        self.edge()
            .is_round_to(self.edge().cusp(self.feed).1.min(self.depth))
    }

    /// The marks that a measurement of these grooves should show. `speed_m_s` is the cutting speed.
    pub fn mark_pattern(&self, feed: Feed, speed_m_s: Option<f64>) -> MarkPattern {
        let nose = match self.leaves_arcs() {
            true => self.nose,
            false => self.edge().equivalent_radius(self.feed, self.depth),
        };
        MarkPattern {
            is_of_arcs: self.leaves_arcs(),
            nose_form: self.shape.form,
            ..MarkPattern::new(feed, MarkShape::Grooves { nose }, speed_m_s)
        }
    }

    /// The area of the chip's cross-section, in µm². It is what one revolution removes, seen along
    /// the cut and without vibration.
    pub fn chip_area(&self) -> f64 {
        let steady = Self {
            shake: None,
            ..*self
        };
        let groove = steady.below(&steady.cells()[0], self.depth);
        self.depth * groove.area - groove.first
    }
}
