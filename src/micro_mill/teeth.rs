//! Which tooth cuts, and how much, in µm.
//!
//! A tooth at angle ψ is at `(R·sin ψ, R·cos ψ)` from the axis, which moves along x. It enters at
//! the finished wall, ψ = 0. Tooth pass `p` belongs to tooth `p mod flutes`. A pass that meets less
//! than the minimum chip ploughs: the wall springs back, and a later pass finds more.

use crate::geometry::solve::climb;
use crate::geometry::{evenly, extent};
use serde::Serialize;
use std::f64::consts::{FRAC_PI_2, TAU};
use tsify::Tsify;

const ANGLES: usize = 180;

/// The geometry of an end mill in its cut.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Mill {
    /// Half the tool's diameter, in µm.
    pub radius: f64,
    /// The number of teeth, which are evenly spaced.
    pub flutes: usize,
    /// The radial run-out, as the total reading of an indicator, in µm.
    pub runout: f64,
    /// The axial run-out, as the total reading of an indicator under the teeth, in µm.
    pub axial_runout: f64,
    /// The radius of the corner, in µm. It is never less than the edge's.
    pub corner: f64,
    /// The radius of the edge's rounding, in µm.
    pub edge: f64,
    /// How steeply the end edge rises from the corner, in radians.
    pub dish: f64,
    /// The thickness under which a tooth ploughs, in µm. It must be above zero.
    pub min_chip: f64,
    /// The feed, in µm per revolution.
    pub feed: f64,
    /// The radial depth of cut, which is also the step between passes, in µm.
    pub width: f64,
    /// The axial depth of cut, in µm.
    pub depth: f64,
}

/// A tooth pass that makes a chip.
#[derive(Debug, Clone, Copy)]
pub struct Bite {
    /// The number of the tooth pass, counted from 0. It is always whole.
    pub pass: f64,
    /// The tooth that makes the chip, counted from 0.
    pub tooth: usize,
    /// How many passes lie between the last bite and this one, this one included.
    pub gap: f64,
    /// The radial thickness of the chip, in µm. It is measured to the path of the last bite, as if
    /// the part had no free side.
    pub thickness: f64,
}

/// The bites at one angle, which repeat for ever.
pub struct Cycle {
    /// The tooth passes that make a chip in one cycle, in order.
    pub bites: Vec<Bite>,
    /// How many tooth passes one cycle takes. They make a whole number of revolutions.
    pub passes: f64,
}

/// What a tooth does in the cut. With run-out, the teeth need not all do the same.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum ToothAction {
    /// The tooth makes a chip.
    Cuts,
    /// The tooth touches the material, but never as deeply as the minimum chip.
    Ploughs,
    /// The tooth never touches the material.
    Misses,
}

/// The work that one tooth of the end mill does.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Tooth {
    /// Whether the tooth cuts, ploughs or misses.
    pub action: ToothAction,
    /// The greatest thickness of its chip, or of what it ploughs, in µm.
    pub max_thickness_um: f64,
    /// The tooth's share of all that the tool removes, from 0 to 1.
    pub removed_fraction: f64,
}

impl Mill {
    /// How far a tooth stands from the spindle's axis at the top of the cut, in µm.
    pub fn reach(&self, tooth: usize) -> f64 {
        self.rim() + self.stands_out(tooth)
    }

    /// How far run-out moves a tooth outwards, in µm. It is greatest for tooth 0, and negative for
    /// the teeth on the other side.
    pub fn stands_out(&self, tooth: usize) -> f64 {
        0.5 * self.runout * (TAU * tooth as f64 / self.flutes as f64).cos()
    }

    /// How far axial run-out lifts a tooth above tooth 0, in µm. The teeth lie in a tilted plane, and
    /// the highest of them is lifted by the whole reading.
    pub fn lift(&self, tooth: usize) -> f64 {
        let tilt = |tooth: usize| 1.0 - (TAU * tooth as f64 / self.flutes as f64).cos();
        self.axial_runout * tilt(tooth) / tilt(self.flutes / 2).max(1.0)
    }

    /// How far the tool advances from one tooth to the next, in µm.
    pub fn feed_per_tooth(&self) -> f64 {
        self.feed / self.flutes as f64
    }

    /// The feed that the most loaded tooth takes, in µm. That is its own, and what run-out spares
    /// the teeth before it.
    pub fn most_feed_of_a_tooth(&self) -> f64 {
        let taken = |tooth: usize| {
            let after = |last: usize| {
                self.lag(last, tooth) * self.feed_per_tooth() + self.stands_out(tooth)
                    - self.stands_out(last)
            };
            extent((0..self.flutes).map(after)).0
        };
        extent((0..self.flutes).map(taken)).1
    }

    /// Where the tool's axis is along the feed, in µm, when a tooth pass comes to `angle`.
    pub fn axis(&self, pass: f64, angle: f64) -> f64 {
        self.feed_per_tooth() * pass + self.feed * angle / TAU
    }

    /// The angle at which a tooth leaves the cut, in radians.
    pub fn exit(&self) -> f64 {
        (1.0 - self.width / self.rim()).max(-1.0).acos()
    }

    /// What `tooth` meets, `gap` passes after `last` has cut. Negative where it meets nothing.
    fn thickness(&self, angle: f64, last: usize, tooth: usize, gap: f64) -> f64 {
        let (reach, advance) = (self.reach(tooth), gap * self.feed_per_tooth());
        (reach * reach + advance * (advance + 2.0 * reach * angle.sin())).sqrt() - self.reach(last)
    }

    /// How far `tooth` stands inside the free side of the part, towards the axis. In a light cut
    /// this ends the chip before the last tooth's path does.
    fn inside_the_side(&self, angle: f64, tooth: usize) -> f64 {
        match self.width < self.rim() {
            true => (self.reach(tooth) - (self.rim() - self.width) / angle.cos()).max(0.0),
            false => f64::INFINITY,
        }
    }

    /// The thickness of a bite's chip at `angle`, in µm, square to the edge.
    pub fn chip(&self, angle: f64, bite: &Bite) -> f64 {
        self.square_to_the_edge(bite.thickness.min(self.inside_the_side(angle, bite.tooth)))
    }

    /// How many tooth passes there are from a pass of tooth `last` to the next pass of `tooth`.
    fn lag(&self, last: usize, tooth: usize) -> f64 {
        ((tooth + self.flutes - last - 1) % self.flutes + 1) as f64
    }

    fn next_bite(&self, angle: f64, last: &Bite) -> Bite {
        let ((sin, cos), flutes) = (angle.sin_cos(), self.flutes as f64);
        let wall = self.reach(last.tooth) + self.radial_min_chip();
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

    /// The cycle of bites at `angle`. Each bite depends only on which tooth made the last one, so
    /// they repeat once a tooth comes again.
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

    /// The greatest thickness that `tooth` meets at `angle`, in µm, whether it cuts or not.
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
        let radial = cycle.bites.iter().zip(before).map(met).fold(0.0, f64::max);
        self.square_to_the_edge(radial.min(self.inside_the_side(angle, tooth)))
    }

    /// Even steps of the angle from entry to exit, each with its cycle of bites.
    pub fn cycles(&self) -> Vec<(f64, Cycle)> {
        evenly(0.0, self.exit(), ANGLES)
            .map(|angle| (angle, self.cycle(angle)))
            .collect()
    }

    /// The most that `tooth` meets. The peak is a corner, so the best of `cycles` is only near it.
    fn most_met(&self, cycles: &[(f64, Cycle)], tooth: usize) -> f64 {
        let higher =
            |best: (f64, f64), other: (f64, f64)| if other.1 > best.1 { other } else { best };
        let met = cycles
            .iter()
            .map(|(angle, cycle)| (*angle, self.met(*angle, cycle, tooth)));
        climb(
            met.fold((0.0, 0.0), higher),
            self.exit() / ANGLES as f64,
            11,
            |angle| {
                let angle = angle.clamp(0.0, self.exit());
                (angle, self.met(angle, &self.cycle(angle), tooth))
            },
        )
    }

    /// About the greatest thickness of material that one whole revolution brings to the teeth, in
    /// µm.
    pub fn met_in_a_revolution(&self) -> f64 {
        self.square_to_the_edge((self.feed * self.exit().min(FRAC_PI_2).sin()).min(self.width))
    }

    /// The greatest thickness that any tooth meets at any angle, in µm.
    pub fn thickest_chip(&self) -> f64 {
        let cycles = self.cycles();
        (0..self.flutes)
            .map(|tooth| self.most_met(&cycles, tooth))
            .fold(0.0, f64::max)
    }

    /// What each tooth does over the whole cut, starting with the one that stands out furthest.
    pub fn teeth(&self) -> Vec<Tooth> {
        let (cycles, mut removed) = (self.cycles(), vec![0.0; self.flutes]);
        for (angle, cycle) in &cycles {
            for bite in &cycle.bites {
                removed[bite.tooth] += self.chip(*angle, bite) / cycle.passes;
            }
        }
        let tooth = |tooth: usize| {
            let max_thickness_um = self.most_met(&cycles, tooth);
            let action = match (
                removed[tooth] > 0.0 && max_thickness_um >= self.min_chip * (1.0 - 1e-9),
                max_thickness_um > 0.0,
            ) {
                (true, _) => ToothAction::Cuts,
                (false, true) => ToothAction::Ploughs,
                (false, false) => ToothAction::Misses,
            };
            Tooth {
                action,
                max_thickness_um,
                removed_fraction: removed[tooth] / removed.iter().sum::<f64>().max(1e-300),
            }
        };
        (0..self.flutes).map(tooth).collect()
    }
}
