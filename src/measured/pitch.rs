//! Finds the pitch of the grooves on one line across them, without knowing the feed.
//!
//! Each of the line's strongest waves is judged on its own. A pitch is given only if one of them is
//! the tool's marks, and no other could be.

use super::harmonics::{Steadied, strongest_waves};
use super::reading::{AS_THE_NOSE, Kind, Reading, SHAKEN, TOO_SHALLOW};
use crate::geometry::{by_ratio, sort_by};
use crate::surface::HeightMap;
use std::f64::consts::PI;

/// Why the pitch cannot be told. A later one means that more was found.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// Nothing regular stands above the noise.
    NoMarks,
    /// The waves have no cusps, or are far shallower than the tool's marks.
    OnlyWaves,
    /// The marks can be read at more than one pitch.
    TwoPitches,
}

/// Closes the gaps with straight lines, and leaves out those at the ends.
fn without_gaps(heights: &[f64]) -> Vec<f64> {
    let (mut closed, mut last) = (Vec::new(), None);
    for (k, &z) in heights.iter().enumerate().filter(|(_, z)| !z.is_nan()) {
        let (from, before) = last.replace((k, z)).unwrap_or((k, z));
        closed.extend(
            (from + 1..k).map(|i| before + (z - before) * (i - from) as f64 / (k - from) as f64),
        );
        closed.push(z);
    }
    closed
}

/// Returns how far the slopes differ from those `lag` points further on, in the third of the places
/// that match best. The rest may have been cut away by a deeper neighbour. Each slope is taken over
/// `run` points.
fn unlikeness(heights: &[f64], lag: f64, run: f64) -> f64 {
    let (run, whole) = ((run.round() as usize).max(1), lag as usize);
    let slope = |k: usize| heights[k + run] - heights[k];
    let apart = |k: usize| {
        let further = slope(k + whole) * (1.0 - lag.fract()) + slope(k + whole + 1) * lag.fract();
        (further - slope(k)).abs()
    };
    let places = heights.len().saturating_sub(whole + run + 1);
    let mut all = Vec::from_iter((0..places).step_by(1 + places / 1500).map(apart));
    sort_by(&mut all, |&apart| apart);
    all.get(all.len() / 3).copied().unwrap_or(f64::MAX)
}

/// A regular wave that has been judged on its own.
struct Judged {
    kind: Kind,
    /// Its mean length, in points.
    length: f64,
    depth: f64,
    /// How far its length may be from the mean, as a share of it.
    spread: f64,
}

impl Judged {
    fn may_be_marks(&self) -> bool {
        matches!(self.kind, Kind::Marks | Kind::Unsure)
    }

    /// Whether a wave of this length is part of the shape of these marks.
    fn has_harmonic(&self, length: f64) -> bool {
        let order = (self.length / length).round();
        self.may_be_marks() && (self.length / length - order).abs() < order * self.spread
    }

    /// Whether the line could be read as well at another pitch. A strong vibration leaves several
    /// families of waves, any of which might pass for the marks.
    fn has_a_rival(&self, all: &[Self], heights: &[f64]) -> bool {
        let repeats_better = |one: f64, other: f64| {
            let run = one.min(other) / 4.0;
            unlikeness(heights, one, run) < 0.7 * unlikeness(heights, other, run)
        };
        let is_rival = |other: &Self| {
            let least = match other.kind {
                Kind::Marks | Kind::Unsure => 0.4 * self.depth.min(1.0),
                Kind::Wave if self.depth < 0.6 && other.length > self.length => 0.8 * self.depth,
                _ => return false,
            };
            (other.length / self.length - 1.0).abs() > 0.04
                && other.depth > least
                && !repeats_better(self.length, other.length)
        };
        // Marks that are far too shallow for the nose are believed only if nothing else is as deep.
        let is_deeper = |other: &Self| {
            self.depth < AS_THE_NOSE.start
                && other.depth > self.depth
                && !self.has_harmonic(other.length)
        };
        let multiples = match self.depth {
            // Such a vibration can hide the feed from the spectrum, and its own waves are shallow.
            ..SHAKEN => Vec::from_iter(
                by_ratio(0.2, 4.8, 60).filter(|times| (times - times.round()).abs() > 0.12),
            ),
            // A deep wave may be a harmonic, on a line that is too short for the spectrum to show it.
            1.2.. => vec![1.5, 2.0, 3.0],
            _ => Vec::new(),
        };
        all.iter().any(|other| is_rival(other) || is_deeper(other))
            || multiples
                .iter()
                .any(|times| repeats_better(times * self.length, self.length))
    }
}

/// The grooves on a line.
#[derive(Debug, Clone, Copy)]
pub struct Marks {
    /// Their mean pitch, in µm.
    pub pitch: f64,
    /// Their depth, as a multiple of the depth that the tool would leave at that pitch.
    pub depth: f64,
}

impl Marks {
    /// Finds the grooves on a line across them. `radius` gives the radius of the grooves that the tool
    /// would leave at any pitch, both in µm.
    pub fn on(line: &HeightMap, radius: &dyn Fn(f64) -> f64) -> Result<Self, Doubt> {
        let (heights, spacing) = (without_gaps(&line.z_um), line.dx_um);
        if heights.len() < 16 {
            return Err(Doubt::NoMarks);
        }
        let ideal =
            |points: f64| (points * spacing / PI).powi(2) / (2.0 * radius(points * spacing));
        let mut found: Vec<Judged> = Vec::new();
        for length in strongest_waves(&heights) {
            // A harmonic of marks needs no judgement of its own.
            if !found.iter().any(|wave| wave.has_harmonic(length)) {
                let line = &Steadied::of(&heights, length);
                let reading = Reading::of(line, &ideal);
                found.push(Judged {
                    kind: reading.kind(),
                    length: line.length,
                    depth: reading.depth(),
                    spread: line.drift + 0.5 / line.cycles,
                });
            }
        }
        let is_clear =
            |wave: &&Judged| wave.kind == Kind::Marks && !wave.has_a_rival(&found, &heights);
        match found.iter().find(is_clear) {
            Some(marks) => Ok(Self {
                pitch: marks.length * spacing,
                depth: marks.depth,
            }),
            None if found.is_empty() => Err(Doubt::NoMarks),
            None if found
                .iter()
                .all(|wave| wave.kind == Kind::Wave || wave.depth < TOO_SHALLOW) =>
            {
                Err(Doubt::OnlyWaves)
            }
            None => Err(Doubt::TwoPitches),
        }
    }
}
