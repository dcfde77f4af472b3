//! How the marks of one pass lie against those of the others, when that is not a steady shift.

use crate::geometry::noise::Noise;
use std::rc::Rc;

/// A surface with jitter repeats after this many passes.
const JITTER_PASSES: usize = 2048;

/// The ways in which the marks depart from a steady shift: the return passes of a zig-zag, and
/// jitter in the timing. The default pattern has neither.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Pattern {
    /// Where the marks of a zig-zag's returning passes start, as a share of the feed per
    /// revolution. It is `None` for one-way cutting.
    pub turnaround: Option<f64>,
    /// How far jitter has moved each pass, in revolutions.
    slips: Rc<[f64]>,
    /// The pass that has a mark at the origin.
    origin: i64,
}

impl Pattern {
    /// Returns the pattern of a zig-zag whose returning passes start their marks at `turnaround`,
    /// as a share of the feed per revolution.
    pub fn zig_zag(turnaround: f64) -> Self {
        Self {
            turnaround: Some(turnaround),
            ..Self::default()
        }
    }

    /// Adds jitter to the pattern. Each pass takes longer or shorter at random, with a standard
    /// deviation of `deviation` revolutions, and the errors add up from pass to pass.
    pub fn with_jitter(&self, deviation: f64, noise: &mut Noise) -> Self {
        let walk = (0..JITTER_PASSES).scan(0.0, |slip, _| {
            *slip += deviation * noise.normal();
            Some(*slip)
        });
        let slips = if deviation > 0.0 {
            walk.collect()
        } else {
            Rc::default()
        };
        Self {
            slips,
            ..self.clone()
        }
    }

    /// Returns whether the marks form a regular lattice, which they do without zig-zag or jitter.
    pub fn is_lattice(&self) -> bool {
        self.turnaround.is_none() && self.slips.is_empty()
    }

    /// Returns how far the marks of `pass` trail the origin, in multiples of the feed per
    /// revolution.
    pub fn lag(&self, pass: i64, shift: f64) -> f64 {
        let lag = |pass: i64| {
            let slot = (pass + JITTER_PASSES as i64 / 2).rem_euclid(JITTER_PASSES as i64);
            let late = pass as f64 * shift + self.slips.get(slot as usize).unwrap_or(&0.0);
            match self.turnaround {
                // A late start moves a returning pass's marks the other way.
                Some(turnaround) if pass % 2 != 0 => -late - turnaround,
                _ => late,
            }
        };
        match self.is_lattice() {
            true => pass as f64 * shift,
            false => lag(pass + self.origin) - lag(self.origin),
        }
    }

    /// One of many marks that together stand for the surface, as `place` runs from 0 to 1.
    ///
    /// In a zig-zag the offset between passes out and back sweeps through every value, and nothing
    /// sets where it starts, so all are taken alike.
    pub fn seen_from(&self, place: f64) -> Self {
        let passes = if self.slips.is_empty() {
            0.0
        } else {
            0.4 * JITTER_PASSES as f64
        };
        Self {
            turnaround: self.turnaround.map(|_| place),
            origin: 2 * (place * passes - 0.5 * passes) as i64,
            slips: self.slips.clone(),
        }
    }
}
