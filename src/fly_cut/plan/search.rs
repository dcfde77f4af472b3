//! The search for the quickest cut that meets a goal.
//!
//! A plan is a strategy, a number of passes, and the revolutions that each pass takes, whose
//! fraction is the shift. The first two fix the step, and the third the feed and the time. So for
//! any passes and shift there is one slowest plan that would beat the best so far, and one look at
//! its finish says whether to go on. The search makes that test on ever finer grids.

use super::path::{Linking, MAX_PASSES, Raster, ToolPath};
use super::shift::{dips, shifted};
use super::{Limits, Machine};
use crate::fly_cut::Strategy;
use crate::fly_cut::chip::Chip;
use crate::fly_cut::fields::{DEPTH, FEED_PER_REV, STEP};
use crate::fly_cut::finish::{areal_of, estimate, is_quick};
use crate::fly_cut::pattern::Pattern;
use crate::fly_cut::setup::Setup;
use crate::fly_cut::wear::edge::{MAX_TRIES, work};
use crate::geometry::{by_ratio, evenly, half_chord};
use crate::process::Goal;
use crate::units::round_up;

/// No pattern of marks is smoother than a hexagonal one. These are its Sa and Sz over its scaled
/// cell area, rounded down.
const HEXAGONAL: (f64, f64) = (0.0795, 0.3845);

/// Limits with their defaults filled in. Feeds are in mm/min, the rest in the units of [`Limits`].
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub rpm: f64,
    pub feed: (f64, f64),
    pub step: (f64, f64),
    /// A worn tool needs a least thickness.
    pub chip: (f64, f64),
    pub entry: f64,
}

impl Bounds {
    pub fn new(limits: &Limits, raster: &Raster, critical: f64) -> Self {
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
            chip: (
                critical,
                limits.max_chip_thickness_um.unwrap_or(f64::INFINITY),
            ),
            entry: limits.min_entry_mm.unwrap_or(0.0),
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Found {
    pub strategy: Strategy,
    pub raster: Raster,
    pub shift: f64,
    pub time: f64,
}

#[derive(Clone)]
pub struct Search<'a> {
    /// The tool as it is, and the depth.
    pub tool: &'a Setup,
    pub fresh_nose: f64,
    pub path: ToolPath,
    pub machine: Machine,
    pub bounds: Bounds,
    pub goal: Goal,
    /// Judges every plan as if its marks lined up, as the textbook does.
    pub ignores_shift: bool,
    pub best: Option<Found>,
    /// Where the last chip looked at was thickest.
    pub thickest_at: std::cell::Cell<(f64, f64)>,
}

impl Search<'_> {
    /// `detail` runs from 1, for a sketch, to 3. `tick` gets the share that is done.
    pub fn run(mut self, detail: usize, tick: &mut dyn FnMut(f64)) -> Option<Found> {
        let is_plain = self.tool.notches.is_empty()
            && (self.path.linking == Linking::OneWay || self.ignores_shift);
        let grids: &[(usize, usize)] = match is_plain {
            true => &[(16, 8), (60, 40), (500, 240)],
            false => &[(8, 1), (16, 7), (40, 16)],
        };
        let strategies = [Strategy::Horizontal, Strategy::Vertical];
        for (round, &(steps, shifts)) in grids.iter().take(detail).enumerate() {
            for (k, strategy) in strategies.into_iter().enumerate() {
                let mut counts: Vec<f64> = self
                    .gaps(strategy)
                    .into_iter()
                    .flat_map(|(few, many)| by_ratio(few, many, steps))
                    .map(f64::round)
                    .collect();
                counts.dedup();
                for gaps in counts {
                    self.try_passes(strategy, gaps, shifts);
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
            ..self.tool.clone()
        }
        .radii()
        .1;
        // The cusp between passes is at most 3.9 times Sa.
        let cusp = (1e-3 * self.goal.nm * self.goal.parameter.pick(4.0, 1.0)).min(self.tool.depth);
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
            ..self.tool.clone()
        };
        let mut raster = Raster::new(
            self.path,
            self.bounds.rpm,
            &Setup {
                nose: self.fresh_nose,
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
        if slowest > fastest {
            return;
        }
        raster.path.entry_mm = round_up(raster.clearing, 4).max(self.bounds.entry);
        if self.path.linking == Linking::ZigZag {
            raster.path.retreat_mm = raster.path.retreat_mm.max(round_up(raster.clearing, 4));
        }

        // A pass takes `fixed + cutting / feed rate` revolutions, and the job a straight line in that.
        let timed = |feed_rate: f64| Raster {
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
            let fits =
                |whole: f64| self.fits(&shifted(&at_rate(rate(whole)), shift), whole + shift);
            let (mut too_few, mut enough) = ((fewest - shift).ceil() - 1.0, (most - shift).floor());
            if enough <= too_few || !fits(enough) {
                continue;
            }
            // Gains are small once there is a plan to beat, so gallop down from it.
            let mut stride = if self.best.is_some() {
                1.0
            } else {
                f64::INFINITY
            };
            while enough - too_few > 1.0 {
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
            }
        }
    }

    fn is_hopeless(&self, cut: &Setup) -> bool {
        let area_nm = 1e3 * cut.feed * cut.step / (2.0 * (cut.swing * cut.nose).sqrt());
        area_nm * self.goal.parameter.pick(HEXAGONAL.0, HEXAGONAL.1) > self.goal.nm
    }

    fn chip_exceeds(&self, cut: &Setup, limit: f64) -> bool {
        let fresh = Setup {
            nose: self.fresh_nose,
            notches: Default::default(),
            ..cut.clone()
        };
        let mut hint = self.thickest_at.get();
        let exceeds = Chip::exceeds(&fresh, limit, &mut hint);
        self.thickest_at.set(hint);
        exceeds
    }

    /// The margins leave room for rounding the feed and the entry.
    fn fits(&self, cut: &Setup, revolutions: f64) -> bool {
        let goal = Goal {
            nm: 0.9998 * self.goal.nm,
            ..self.goal
        };
        if cut.check(&DEPTH, &STEP).is_err() || work(cut) > MAX_TRIES {
            return false;
        }
        let meets = |cut: &Setup| {
            // A quick look with paraboloids spares most of the slow ones.
            let is_near = || goal.parameter.of(&estimate(cut)) < 1.1 * goal.nm;
            (is_quick(cut) || is_near()) && goal.is_met_by(&areal_of(cut))
        };
        let wander = self.machine.drift(revolutions) + 2.0 * self.machine.jitter(self.bounds.rpm);
        let wander = if self.ignores_shift {
            0.0
        } else {
            wander.min(0.5)
        };
        let mut others = evenly(
            -wander,
            wander,
            (wander * 24.0 * dips(cut)).ceil().clamp(1.0, 60.0) as usize,
        );
        let lines_up = super::shift::folded(cut.shift) < wander;
        meets(cut)
            && (wander == 0.0 || others.all(|off| meets(&shifted(cut, cut.shift + off))))
            && (!lines_up || meets(&shifted(cut, 0.0)))
            && (self.bounds.chip.1.is_infinite()
                || !self.chip_exceeds(cut, 0.9998 * self.bounds.chip.1))
    }
}
