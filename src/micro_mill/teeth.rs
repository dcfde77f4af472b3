//! Which tooth cuts, and how much, in µm.
//!
//! A tooth at angle ψ is at `(R·sin ψ, R·cos ψ)` from the axis, which moves along x. It enters at
//! the finished wall, ψ = 0. Tooth pass `p` belongs to tooth `p mod flutes`. A pass that meets less
//! than the minimum chip ploughs: the wall springs back, and a later pass finds more.

use crate::geometry::evenly;
use serde::Serialize;
use std::f64::consts::TAU;
use tsify::Tsify;

const ANGLES: usize = 180;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Mill {
    pub radius: f64,
    pub flutes: usize,
    pub runout: f64,
    pub tip: f64,
    /// In radians.
    pub dish: f64,
    /// Above zero.
    pub min_chip: f64,
    /// Per revolution.
    pub feed: f64,
    pub width: f64,
    pub depth: f64,
}

/// A tooth pass that makes a chip.
#[derive(Debug, Clone, Copy)]
pub struct Bite {
    pub pass: f64,
    pub tooth: usize,
    /// How many passes lie between the last bite and this one, this one included.
    pub gap: f64,
    pub thickness: f64,
}

/// The bites at one angle, which repeat for ever.
pub struct Cycle {
    pub bites: Vec<Bite>,
    /// A whole number of revolutions.
    pub passes: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum ToothAction {
    Cuts,
    /// It touches, but never by the minimum chip.
    Ploughs,
    Misses,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Tooth {
    pub action: ToothAction,
    /// Of its chip, or of what it ploughs.
    pub max_thickness_um: f64,
    /// Of all that the tool removes.
    pub removed_fraction: f64,
}

impl Mill {
    /// How far a tooth stands from the spindle's axis.
    pub fn reach(&self, tooth: usize) -> f64 {
        self.radius + 0.5 * self.runout * (TAU * tooth as f64 / self.flutes as f64).cos()
    }

    pub fn feed_per_tooth(&self) -> f64 {
        self.feed / self.flutes as f64
    }

    /// Where the axis is when a pass comes to `angle`.
    pub fn axis(&self, pass: f64, angle: f64) -> f64 {
        self.feed_per_tooth() * pass + self.feed * angle / TAU
    }

    /// The angle at which a tooth leaves the cut.
    pub fn exit(&self) -> f64 {
        (1.0 - self.width / self.radius).max(-1.0).acos()
    }

    /// What `tooth` meets, `gap` passes after `last` has cut. Negative where it meets nothing.
    fn thickness(&self, angle: f64, last: usize, tooth: usize, gap: f64) -> f64 {
        let (reach, advance) = (self.reach(tooth), gap * self.feed_per_tooth());
        (reach * reach + advance * (advance + 2.0 * reach * angle.sin())).sqrt() - self.reach(last)
    }

    /// The passes from one of `last` to the next one of `tooth`.
    fn lag(&self, last: usize, tooth: usize) -> f64 {
        ((tooth + self.flutes - last - 1) % self.flutes + 1) as f64
    }

    fn next_bite(&self, angle: f64, last: &Bite) -> Bite {
        let ((sin, cos), flutes) = (angle.sin_cos(), self.flutes as f64);
        let wall = self.reach(last.tooth) + self.min_chip;
        let gap = |tooth: usize| {
            let (reach, lag) = (self.reach(tooth), self.lag(last.tooth, tooth));
            let advance = (wall * wall - (reach * cos).powi(2)).max(0.0).sqrt() - reach * sin;
            (
                tooth,
                lag + flutes
                    * ((advance / self.feed_per_tooth() - lag) / flutes)
                        .ceil()
                        .max(0.0),
            )
        };
        let soonest = (0..self.flutes).map(gap).min_by(|a, b| a.1.total_cmp(&b.1));
        let (tooth, gap) = soonest.unwrap_or((0, 1.0));
        Bite {
            pass: last.pass + gap,
            tooth,
            gap,
            thickness: self.thickness(angle, last.tooth, tooth, gap),
        }
    }

    /// Each bite depends on the last one's tooth alone, so they repeat once a tooth comes again.
    pub fn cycle(&self, angle: f64) -> Cycle {
        let mut bites = vec![Bite {
            pass: 0.0,
            tooth: 0,
            gap: 0.0,
            thickness: 0.0,
        }];
        loop {
            let bite = self.next_bite(angle, &bites[bites.len() - 1]);
            let again = bites.iter().position(|earlier| earlier.tooth == bite.tooth);
            bites.push(bite);
            if let Some(again) = again {
                let passes = bite.pass - bites[again].pass;
                return Cycle {
                    bites: bites.split_off(again + 1),
                    passes,
                };
            }
        }
    }

    /// The thickest that `tooth` meets at `angle`, whether it cuts or not.
    pub fn met(&self, angle: f64, cycle: &Cycle, tooth: usize) -> f64 {
        let before = cycle.bites.iter().cycle().skip(cycle.bites.len() - 1);
        let met = |(bite, last): (&Bite, &Bite)| {
            let (lag, flutes) = (self.lag(last.tooth, tooth), self.flutes as f64);
            let gap = lag + flutes * ((bite.gap - lag) / flutes).floor();
            if gap > 0.0 {
                self.thickness(angle, last.tooth, tooth, gap)
            } else {
                0.0
            }
        };
        cycle.bites.iter().zip(before).map(met).fold(0.0, f64::max)
    }

    /// From entry to exit.
    pub fn cycles(&self) -> Vec<(f64, Cycle)> {
        evenly(0.0, self.exit(), ANGLES)
            .map(|angle| (angle, self.cycle(angle)))
            .collect()
    }

    pub fn teeth(&self) -> Vec<Tooth> {
        let (cycles, mut removed) = (self.cycles(), vec![0.0; self.flutes]);
        for (_, cycle) in &cycles {
            (cycle.bites.iter())
                .for_each(|bite| removed[bite.tooth] += bite.thickness / cycle.passes);
        }
        let tooth = |tooth: usize| {
            let met = cycles
                .iter()
                .map(|(angle, cycle)| self.met(*angle, cycle, tooth));
            let max_thickness_um = met.fold(0.0, f64::max);
            let action = match (removed[tooth] > 0.0, max_thickness_um > 0.0) {
                (true, _) => ToothAction::Cuts,
                (false, true) => ToothAction::Ploughs,
                (false, false) => ToothAction::Misses,
            };
            Tooth {
                action,
                max_thickness_um,
                removed_fraction: removed[tooth] / removed.iter().sum::<f64>(),
            }
        };
        (0..self.flutes).map(tooth).collect()
    }
}
