//! The search for the quickest cut that meets a goal.
//!
//! A plan is a strategy, a number of passes, and the revolutions that each pass takes, whose
//! fraction is the shift. The first two fix the step, and the third the feed and the time. So for
//! any passes and shift there is one slowest plan that would beat the best so far, and one look at
//! its finish says whether to go on. The search makes that test on ever finer grids.

use super::Machine;
use super::shift::shifted;
use crate::fly_cut::Strategy;
use crate::fly_cut::candidate::FlyCandidate;
use crate::fly_cut::chip::{Chip, first_pass_chip};
use crate::fly_cut::fields::{DEPTH, FEED_PER_REV, STEP};
use crate::fly_cut::finish::{areal, estimate, is_near_paraboloids};
use crate::fly_cut::marks::Marks;
use crate::fly_cut::pattern::Pattern;
use crate::fly_cut::raster::{FlatRaster, Linking, MAX_PASSES, ToolPath};
use crate::fly_cut::setup::Setup;
use crate::fly_cut::wear::edge::{MAX_TRIES, work, work_on};
use crate::geometry::solve::boundary;
use crate::geometry::{by_ratio, evenly, half_chord};
use crate::process::limits::MARGIN;
use crate::process::{Candidate, Goal, Limits, Parameter, Requirements};
use crate::units::round_up;

/// No pattern of marks is smoother than a hexagonal one. This is its roughness over its scaled cell
/// area, rounded down.
fn hexagonal(parameter: Parameter) -> f64 {
    match parameter {
        Parameter::Sa => 0.0795,
        Parameter::Sq => 0.0918,
        Parameter::Sz => 0.3845,
    }
}

/// The cusp between two passes is at most this many times the roughness.
fn highest_cusp(parameter: Parameter) -> f64 {
    match parameter {
        Parameter::Sa => 4.0,
        Parameter::Sq => 3.4,
        Parameter::Sz => 1.0,
    }
}

/// Rounding the entry moves the shift by less than this.
const SHIFT_ROUNDING: f64 = 1e-4;

/// The limits that the search keeps within, with their defaults filled in.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    /// The highest spindle speed, in revolutions per minute. Every plan runs at this speed.
    pub rpm: f64,
    /// The least and the greatest feed rate, in mm/min.
    pub feed: (f64, f64),
    /// The least and the greatest step, in µm.
    pub step: (f64, f64),
    /// The least and the greatest thickness that the chip may have at its thickest, in µm. A worn
    /// tool raises the least, since it cannot cut a thin chip.
    pub chip: (f64, f64),
    /// How deep cracks reach, in µm. The chip may pass its limit where the edge stands higher than
    /// this above the finished surface.
    pub crack_depth: Option<f64>,
    /// The shortest entry allowed, in mm.
    pub entry: f64,
    /// The safety margin, in mm. It is added to the entry and the retreat that only just clear the
    /// part.
    pub margin: f64,
}

impl Bounds {
    /// Takes the user's limits, and fills in the missing ones from defaults and from the present
    /// path. `critical` is the thinnest chip that the worn tool can cut, in µm.
    pub fn new(limits: &Limits, raster: &FlatRaster, critical: f64) -> Self {
        let most_feed = limits.max_feed_mm_min.unwrap_or(
            raster
                .path
                .rapid_mm_min
                .max(raster.feed_rate)
                .max(limits.min_feed_mm_min.unwrap_or(0.0)),
        );
        let most_step = limits.max_step_um.unwrap_or(STEP.range().max);
        Self {
            rpm: limits.max_spindle_rpm.unwrap_or(raster.rpm),
            feed: (
                limits.min_feed_mm_min.unwrap_or(most_feed.min(1.0)),
                most_feed,
            ),
            step: (limits.min_step_um.unwrap_or(most_step.min(1.0)), most_step),
            crack_depth: limits.crack_depth_um,
            margin: MARGIN.or_default(limits.margin_mm),
            chip: (
                critical.max(limits.min_chip_thickness_um.unwrap_or(0.0)),
                limits.max_chip_thickness_um.unwrap_or(f64::INFINITY),
            ),
            entry: limits.min_entry_mm.unwrap_or(0.0),
        }
    }
}

/// A plan as the search found it, before its numbers are rounded.
#[derive(Debug, Clone, Copy)]
pub struct Found {
    /// Whether the feed runs along the swing or along the spindle axis.
    pub strategy: Strategy,
    /// The tool path, with its speed, feed and step. Its entry is not yet tuned to give the shift.
    pub raster: FlatRaster,
    /// The shift ratio that the plan counts on, from 0 to 1.
    pub shift: f64,
    /// The time of the whole job, in seconds.
    pub time: f64,
}

/// One search for the quickest plan: what it must meet, and the best that it has found so far.
#[derive(Clone)]
pub struct Search<'a> {
    /// The present cut. Every plan keeps its tool and its depth of cut.
    pub now: &'a FlyCandidate,
    /// The feed directions that the search may try.
    pub strategies: &'a [Strategy],
    /// The user's tool path. The search changes only its entry and its retreat.
    pub path: ToolPath,
    /// The machine's timing errors, which every plan must allow for.
    pub machine: Machine,
    /// The limits on the speed, the feed, the step, the chip and the entry.
    pub bounds: Bounds,
    /// The finish that a plan must reach. The limits in it are not read here, since `bounds` has
    /// them.
    pub requirements: Requirements,
    /// Whether to judge every plan as if its marks lined up, as the textbook formula does.
    pub ignores_shift: bool,
    /// Whether to stop at the first plan that fits, where the question is only whether one does.
    pub takes_any: bool,
    /// The quickest plan found so far.
    pub best: Option<Found>,
    /// The swing angle and the `v` at which the last chip was thickest. The next chip is checked
    /// there first.
    pub thickest_at: std::cell::Cell<(f64, f64)>,
}

impl Search<'_> {
    /// Returns the goal that the ideal finish must meet. With trials, it is the roughest ideal
    /// finish among them, since they say nothing of rougher cuts.
    fn ideal_goal(&self) -> Goal {
        let tried = self
            .requirements
            .forecast
            .as_ref()
            .map(|forecast| forecast.trial_range().ideal_nm.1);
        Goal {
            nm: tried.unwrap_or(self.requirements.aim()),
            ..self.requirements.goal
        }
    }

    /// The bounds, kept to no more than the feeds and steps that were tried.
    fn tried_bounds(&self) -> Bounds {
        let (mut bounds, Some(tried)) = (self.bounds, self.requirements.trial_range()) else {
            return self.bounds;
        };
        let per_um_rev = 1e-3 * bounds.rpm;
        bounds.feed.1 = bounds.feed.1.min(tried.feed_um_rev.1 * per_um_rev);
        bounds.step.1 = bounds.step.1.min(tried.step_um.1);
        bounds
    }

    /// Runs the search, and returns the quickest plan that it finds, if any. `detail` runs from 1,
    /// for a rough search, to 3. `tick` is called with the share that is done, from 0 to 1.
    pub fn run(mut self, detail: usize, tick: &mut dyn FnMut(f64)) -> Option<Found> {
        self.bounds = self.tried_bounds();
        let is_plain = self.requirements.trial_range().is_none()
            && self.now.setup.notches.is_empty()
            && (self.path.linking == Linking::OneWay || self.ignores_shift);
        let grids: &[(usize, usize)] = match is_plain {
            true => &[(16, 8), (60, 40), (500, 240)],
            false => &[(8, 1), (16, 7), (40, 16)],
        };

        for (round, &(steps, shifts)) in grids.iter().take(detail).enumerate() {
            // With no plan so far, only a finer shift at one of a few steps may yet give one.
            let steps = if round == 2 && self.best.is_none() {
                3
            } else {
                steps
            };
            for (k, &strategy) in self.strategies.iter().enumerate() {
                let mut counts: Vec<f64> = self
                    .gaps(strategy)
                    .into_iter()
                    .flat_map(|(few, many)| by_ratio(few, many, steps))
                    .map(f64::round)
                    .collect();
                counts.dedup();
                for gaps in counts {
                    self.try_passes(strategy, gaps, shifts);
                    if self.takes_any && self.best.is_some() {
                        return self.best;
                    }
                    tick((round as f64 + 0.5 * k as f64) / (detail as f64 + 0.5));
                }
            }
        }
        // The grid of pass counts has holes; close in on the best.
        let (steps, shifts) = grids[detail - 1];
        let mut stride = (4.0 * self.best?.raster.passes() / steps as f64).ceil();
        while stride >= 1.0 {
            let Found {
                strategy,
                raster,
                time,
                ..
            } = self.best?;
            for gaps in [-stride, stride].map(|off| raster.passes() - 1.0 + off) {
                self.try_passes(strategy, gaps, shifts);
            }
            if self.best?.time >= time {
                stride = (0.5 * stride).floor();
            }
        }
        self.try_passes(
            self.best?.strategy,
            self.best?.raster.passes() - 1.0,
            4 * shifts,
        );
        self.best
    }

    /// The fewest and the most gaps between passes that are worth trying.
    fn gaps(&self, strategy: Strategy) -> Option<(f64, f64)> {
        let across = Setup {
            strategy,
            ..self.now.setup.clone()
        }
        .radii()
        .1;

        let cusp = (1e-3 * self.ideal_goal().nm * highest_cusp(self.ideal_goal().parameter))
            .min(self.now.setup.depth);
        let widest = (2.0 * half_chord(across, cusp)).min(self.bounds.step.1);
        let width = 1e3 * self.path.width_mm;
        let few = (width / widest - 1e-9).ceil().max(1.0);
        let many = (width / self.bounds.step.0 - 1e-9)
            .ceil()
            .clamp(1.0, MAX_PASSES - 1.0);
        (few <= many).then_some((few, many))
    }

    fn try_passes(&mut self, strategy: Strategy, gaps: f64, shifts: usize) {
        let (least, most) = self.bounds.step;
        let step = round_up(1e3 * self.path.width_mm / gaps, 6).max(least);
        if !(1.0..MAX_PASSES).contains(&gaps) || step > most {
            return;
        }
        let mut cut = Setup {
            strategy,
            step,
            ..self.now.setup.clone()
        };
        let mut raster = FlatRaster::new(
            self.path,
            self.bounds.rpm,
            &Setup {
                nose: self.now.fresh_nose,
                ..cut.clone()
            },
        );
        let per_rev = FEED_PER_REV.range();
        let [mut slowest, fastest] = [
            self.bounds.feed.0.max(1.001e-3 * per_rev.min * raster.rpm),
            self.bounds.feed.1.min(0.999e-3 * per_rev.max * raster.rpm),
        ];
        cut.pattern = if self.ignores_shift {
            Pattern::default()
        } else {
            raster.pattern()
        };
        let at_rate = |rate: f64| Setup {
            feed: 1e3 * rate / raster.rpm,
            ..cut.clone()
        };
        while !cut.notches.is_empty()
            && slowest < fastest
            && work(&at_rate(slowest)) > 0.2 * MAX_TRIES
        {
            slowest *= 1.5;
        }
        // No shift changes the first pass's chip, and no other chip is thicker. So it bounds the
        // feed both ways.
        let chip = |rate: f64, crack_depth| {
            first_pass_chip(
                &Setup {
                    nose: self.now.fresh_nose,
                    ..at_rate(rate)
                },
                crack_depth,
            )
        };
        let is_too_thin = |rate: f64| chip(rate, None) < self.bounds.chip.0;
        if slowest > fastest || is_too_thin(fastest) {
            return;
        }
        if is_too_thin(slowest) {
            slowest = boundary(slowest, fastest, is_too_thin);
        }
        if chip(slowest, self.bounds.crack_depth) > self.bounds.chip.1 {
            return;
        }
        let margin = self.bounds.margin;
        raster.path.entry_mm = round_up(raster.clearing + margin, 4).max(self.bounds.entry);
        // A one-way pass needs one feed of retreat. The plan trims this once the feed is known.
        raster.path.retreat_mm = round_up(
            margin
                + match self.path.linking {
                    Linking::OneWay => raster.clearing.min(fastest / raster.rpm),
                    Linking::ZigZag => raster.clearing,
                },
            4,
        );

        // A pass takes `fixed + cutting / feed rate` revolutions, and the job a straight line in
        // that.
        let timed = |feed_rate: f64| FlatRaster {
            feed_rate,
            ..raster
        };
        let (fewest, at_half) = (
            timed(fastest).revolutions(),
            timed(0.5 * fastest).revolutions(),
        );
        let (cutting, fixed) = ((at_half - fewest) * fastest, 2.0 * fewest - at_half);
        let rate_for = |revolutions: f64| (cutting / (revolutions - fixed)).min(fastest);
        let least_time = timed(fastest).total_time();
        let time_per_revolution =
            (timed(0.5 * fastest).total_time() - least_time) / (at_half - fewest);

        if self.bounds.chip.0 > 0.0 && self.best.is_none() {
            let most_hopeful = boundary(slowest, fastest, |rate| !self.is_hopeless(&at_rate(rate)));
            // The quickest plan that has any hope has the thickest chip. Unless some shift brings
            // that near the least, none will do.
            let is_near = |shift: f64| {
                self.chip_exceeds(
                    &shifted(&at_rate(most_hopeful), shift),
                    0.8 * self.bounds.chip.0,
                )
            };
            if !evenly(0.0, 1.0, 6).skip(1).any(is_near) {
                return;
            }
        }
        let shifts = if self.ignores_shift { 1 } else { 2 * shifts };
        for shift in (0..shifts).map(|k| k as f64 / shifts as f64) {
            let to_beat = self.best.map_or(f64::INFINITY, |best| {
                fewest + (best.time - least_time) / time_per_revolution - 1e-6
            });
            // At the least feed a plan may still wait out its last revolution on a longer entry.
            let most = to_beat.min(fixed + cutting / slowest + 1.0);
            let rate = |whole: f64| rate_for(whole + shift).max(slowest);
            if most < fewest || self.is_hopeless(&at_rate(rate_for(most).max(slowest))) {
                return;
            }
            let fits = |whole: f64| {
                self.fits(
                    &shifted(&at_rate(rate(whole)), shift),
                    self.machine.wander(&raster, whole + shift),
                )
            };
            let (mut too_few, mut enough) = ((fewest - shift).ceil() - 1.0, (most - shift).floor());
            // Far under the trials' feeds the range is wide, so the slowest plan may fail where a
            // quicker one fits.
            let tries = if self.requirements.trial_range().is_some() {
                8
            } else {
                1
            };
            let mut quicker =
                (0..tries).map(|k| (enough * (fewest / enough).powf(f64::from(k) / 7.0)).round());
            match quicker.find(|&whole| whole > too_few && whole <= enough && fits(whole)) {
                Some(whole) => enough = whole,
                None => continue,
            }
            // Gains are small once there is a plan to beat, so gallop down from it.
            let mut stride = if self.best.is_some() {
                1.0
            } else {
                f64::INFINITY
            };
            while enough - too_few > 1.0 && !(self.takes_any && self.bounds.chip.0 == 0.0) {
                let middle = (0.5 * (too_few + enough)).floor().max(enough - stride);
                match fits(middle) {
                    true => (enough, stride) = (middle, 4.0 * stride),
                    false => too_few = middle,
                }
            }
            let critical = self.bounds.chip.0;
            if critical == 0.0
                || self.chip_exceeds(&shifted(&at_rate(rate(enough)), shift), critical)
            {
                let time = least_time + time_per_revolution * (enough + shift - fewest);
                self.best = Some(Found {
                    strategy,
                    raster: timed(rate(enough)),
                    shift,
                    time,
                });
                if self.takes_any {
                    return;
                }
            }
        }
    }

    fn is_hopeless(&self, cut: &Setup) -> bool {
        let area_nm = 1e3 * cut.feed * cut.step / (2.0 * (cut.swing * cut.nose).sqrt());
        area_nm * hexagonal(self.ideal_goal().parameter) > self.ideal_goal().nm
    }

    fn chip_exceeds(&self, cut: &Setup, limit: f64) -> bool {
        let fresh = FlyCandidate {
            setup: cut.clone(),
            ..self.now.clone()
        }
        .fresh();
        let mut hint = self.thickest_at.get();
        let exceeds = Chip::exceeds(&fresh, limit, &mut hint);
        self.thickest_at.set(hint);
        exceeds
    }

    /// Whether a cut meets the goal and the chip limit, with room for rounding the feed and the
    /// entry.
    fn fits(&self, cut: &Setup, wander: f64) -> bool {
        if cut.check(&DEPTH, &STEP).is_err() {
            return false;
        }
        let marks = Marks::new(cut);
        if work_on(&marks) > MAX_TRIES {
            return false;
        }
        let wander = if self.ignores_shift {
            0.0
        } else {
            wander + SHIFT_ROUNDING
        };
        let candidate = FlyCandidate {
            setup: cut.clone(),
            rpm: self.bounds.rpm,
            wander,
            // The plan gets an entry that clears the part.
            entry: None,
            ..self.now.clone()
        };
        let (ideal, mut requirements) = (self.ideal_goal(), self.requirements.clone());
        // A zig-zag's range is sampled, and a steadier machine than the one assumed has other
        // samples.
        requirements.goal.nm *= if cut.pattern.is_lattice() {
            0.9998
        } else {
            0.995
        };
        // A quick look with paraboloids spares most of the slow ones.
        candidate.thickest_chip(self.bounds.crack_depth) <= 0.9998 * self.bounds.chip.1
            && (is_near_paraboloids(&marks)
                || ideal.parameter.of(&estimate(cut, &self.now.memory)) < 1.1 * ideal.nm)
            && ideal.is_met_by(&areal(&marks, &self.now.memory))
            && requirements.is_smooth_enough(&candidate)
    }
}
