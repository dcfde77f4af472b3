//! One layer of a raster over a part, and how long it takes. Lengths are in mm, and times in seconds.
//!
//! The stated times and the program take the same moves. A time takes a sample of the passes, along
//! a few chords each, and a program takes them all, along as many as its chord error needs.

use super::planner::{self, Descent, PassEnds, Raster};
use super::tool_path::ToolPath;
use crate::fly_cut::chip::first_pass_chip;
use crate::fly_cut::part::passes::{Passes, Stretch};
use crate::fly_cut::setup::Setup;
use crate::geometry::evenly;
use crate::nc::{Pose, Tracer, chords, seconds_of};
use nalgebra::Vector2;
use std::f64::consts::PI;

/// A pass is timed along so many chords, and a layer from so many passes.
const TIMED_CHORDS: usize = 24;
const TIMED_PASSES: usize = 40;
/// A curved pass of a program has at least so many chords, so that none can span a ripple.
const PIECES: usize = 16;
/// The tool slows to the feed rate this far above the uncut surface.
const PLUNGE_GAP: f64 = 0.02;

/// Adds up a quantity of the items `0..count` from so many `steps` through them. The steps close up
/// at both ends, where lengths change fast.
pub fn sampled_sum(count: usize, steps: usize, value: &dyn Fn(usize) -> f64) -> f64 {
    let mut sample: Vec<usize> = evenly(0.0, PI, steps)
        .map(|angle| (0.5 * (1.0 - angle.cos()) * (count - 1) as f64).round() as usize)
        .collect();
    sample.dedup();
    let values: Vec<f64> = sample.iter().map(|&pass| value(pass)).collect();
    let between =
        (1..sample.len()).map(|k| (sample[k] - sample[k - 1]) as f64 * (values[k] + values[k - 1]));
    0.5 * (between.sum::<f64>() + values[0] + values[values.len() - 1])
}

fn sum(count: usize, value: &dyn Fn(usize) -> f64) -> f64 {
    sampled_sum(count, TIMED_PASSES, value)
}

/// The times on a stretch before and after it crosses the part's middle line.
fn halves(passes: &Passes, stretch: &Stretch, feed_rate: f64) -> [f64; 2] {
    let ((from, to), mut pose) = passes.track(stretch);
    let middle = 0f64.clamp(from.min(to), from.max(to));
    [(from, middle), (middle, to)].map(|(from, to)| {
        seconds_of(0.0, |sink| {
            let mut tool = Tracer::new(pose(from), sink);
            (evenly(from, to, TIMED_CHORDS / 2).skip(1))
                .for_each(|along| tool.chord(pose(along), feed_rate));
        })
    })
}

fn seconds_on(passes: &Passes, stretches: &[Stretch], feed_rate: f64) -> f64 {
    let each = stretches.iter();
    each.fold(0.0, |sum, stretch| {
        sum + halves(passes, stretch, feed_rate).iter().sum::<f64>()
    })
}

/// Returns the time that the tool spends in the cut, in seconds, at `feed_rate` in mm/min. It needs
/// no tool path.
pub fn cutting_time(passes: &Passes, feed_rate: f64) -> f64 {
    sum(passes.count, &|pass| {
        seconds_on(passes, &passes.stretches(pass), feed_rate)
    })
}

/// The passes of one layer, with the tool path that links them.
pub struct PartRaster {
    /// Where each pass runs.
    pub passes: Passes,
    /// How far the straight moves of a program may stray from the curve of a pass, in mm.
    pub tolerance: f64,
    path: ToolPath,
    feed_rate: f64,
    /// The most that the material stands above the layer, straight up.
    depth: f64,
    /// How far the tool may sink into the blank, over how far it would be fed in that time.
    plunge_ratio: f64,
}

impl PartRaster {
    /// Joins the passes to a tool path. `cut` is their cut as it would be on a flat, and `feed_rate`
    /// is in mm/min.
    pub fn new(passes: Passes, path: ToolPath, cut: &Setup, feed_rate: f64) -> Self {
        let part = &passes.part;
        let chip = first_pass_chip(&part.cut_at(cut, part.roughest(cut)), None);
        Self {
            depth: (1e-3 * cut.depth + part.beyond_the_depth()) / part.survey.cos_steepest,
            plunge_ratio: (chip / cut.feed).max(part.min_feed / feed_rate).min(1.0),
            tolerance: 1e-6,
            passes,
            path,
            feed_rate,
        }
    }

    /// The time that it takes to lift the tool at the end of one stretch, and bring it down at the
    /// start of the next.
    fn hop_time(&self, from: &Stretch, to: &Stretch) -> f64 {
        let [from, to] = [self.passes.ends_of(from)[1], self.passes.ends_of(to)[0]];
        seconds_of(self.path.ramp_ms, |sink| {
            planner::hop(self, &mut Tracer::new(from, sink), to)
        })
    }

    /// The stretches of a pass. The tool is fed on through a gap if that is quicker than a hop.
    fn stretches(&self, pass: usize) -> Vec<Stretch> {
        let mut stretches = self.passes.stretches(pass);
        stretches.dedup_by(|next, before| {
            let is_short =
                60.0 * before.gap_to(next) / self.feed_rate < self.hop_time(before, next);
            if is_short {
                before.extend_over(next);
            }
            is_short
        });
        stretches
    }

    /// The ends of the chords of a stretch.
    fn chord_ends(&self, stretch: &Stretch) -> Vec<Pose> {
        let (span, mut pose) = self.passes.track(stretch);
        let pieces = match &self.passes.part {
            // A correction may hold a ring for every few of its heights.
            part if part.is_curved() => PIECES.max(part.correction.heights_nm.len()),
            _ => 1,
        };
        let points = chords(span, pieces, self.tolerance, &mut |along| {
            Vector2::new(along, pose(along).z)
        });
        let pose = |(_, at): (f64, Vector2<f64>)| self.passes.pose(stretch, at.x, at.y);
        points.into_iter().map(pose).collect()
    }

    /// About how many moves a program would have.
    pub fn moves(&self) -> f64 {
        sum(self.passes.count, &|pass| {
            let each = self.stretches(pass).into_iter();
            each.map(|stretch| self.chord_ends(&stretch).len() as f64 + 6.0)
                .sum()
        })
    }

    /// The time from where one pass leaves the part to where the next one meets it.
    fn gap(&self, [this, next]: [PassEnds; 2]) -> f64 {
        let links = seconds_of(self.path.ramp_ms, |sink| {
            planner::leave(self, &this, Some(&next), sink);
            planner::arrive(self, Some(&this), &next, sink);
        });
        // The chords of a pass run into each other, so they share one ramp.
        links + 0.5e-3 * self.path.ramp_ms
    }

    /// The same after a pass with this number. It is zero after one that is left out.
    fn gap_after(&self, pass: usize) -> f64 {
        self.ends(pass).map_or(0.0, |this| {
            let next = self.ends((pass + 1).min(self.passes.count - 1));
            self.gap([this, next.unwrap_or(this)])
        })
    }

    /// The times before and after the middle of a pass, with any hops in it.
    fn halves(&self, pass: usize) -> [f64; 2] {
        match &self.stretches(pass)[..] {
            [whole] => halves(&self.passes, whole, self.feed_rate),
            several => {
                let hops = several
                    .windows(2)
                    .map(|pair| self.hop_time(&pair[0], &pair[1]));
                [0.5 * (seconds_on(&self.passes, several, self.feed_rate) + hops.sum::<f64>()); 2]
            }
        }
    }

    /// Returns the time from the middle of a pass to the middle of the next, in seconds. That time
    /// sets the shift there.
    pub fn period(&self, pass: usize) -> f64 {
        self.halves(pass)[1] + self.gap_after(pass) + self.halves(pass + 1)[0]
    }

    /// Returns the time of the whole layer, with the moves between its passes, in seconds.
    pub fn seconds(&self) -> f64 {
        let count = self.passes.count;
        // The first entry and the last retreat together take about as long as one more gap.
        let links = sum(count - 1, &|pass| self.gap_after(pass)) + self.gap_after(0);
        sum(count, &|pass| self.halves(pass).iter().sum()) + links
    }
}

impl Raster for PartRaster {
    fn path(&self) -> &ToolPath {
        &self.path
    }

    fn feed_rate(&self) -> f64 {
        self.feed_rate
    }

    /// The tip is the cutter's lowest point, so above the material's top it is clear everywhere.
    fn safe_z(&self) -> f64 {
        self.passes.top() + self.depth + self.path.clearance_mm
    }

    /// Passes over a round part differ in length, so a step at depth could run through it.
    fn stays_down(&self) -> bool {
        false
    }

    fn ends(&self, pass: usize) -> Option<PassEnds> {
        let stretches = self.passes.stretches(pass);
        Some((self.passes).corners(stretches.first()?, stretches.last()?, &self.path))
    }

    /// Beside a round edge no entry is sure to be clear, so the tool sinks by one chip in each
    /// revolution, unless the machine cannot feed so slowly.
    fn descent(&self, entry: Pose) -> Descent {
        Descent {
            slows_at: entry.z + self.depth + PLUNGE_GAP,
            plunges_from: entry.z + self.depth,
            plunge_rate: self.plunge_ratio * self.feed_rate,
        }
    }

    fn cut(&self, pass: usize, _: &PassEnds, tool: &mut Tracer) {
        for (k, stretch) in self.stretches(pass).iter().enumerate() {
            let points = self.chord_ends(stretch);
            if k > 0 {
                planner::hop(self, tool, points[0]);
            }
            (points[1..].iter()).for_each(|&to| tool.chord(to, self.feed_rate));
        }
    }
}
