//! A raster over a part, and how long it takes. Lengths are in mm, and times in seconds.
//!
//! The stated times and the program take the same moves. A time takes a sample of the passes, along
//! a few chords each, and a program takes them all, along as many as its chord error needs.

use super::planner::{self, Descent, PassEnds, Raster};
use super::tool_path::ToolPath;
use crate::fly_cut::chip::first_pass_chip;
use crate::fly_cut::part::passes::Passes;
use crate::fly_cut::setup::Setup;
use crate::geometry::evenly;
use crate::nc::{Pose, Tracer, chords, seconds_of};
use nalgebra::Vector2;
use std::f64::consts::PI;

/// A pass is timed along so many chords, and the part from so many passes.
const TIMED_CHORDS: usize = 24;
const TIMED_PASSES: usize = 40;
/// A curved pass of a program has at least so many chords, so that none can span a ripple.
const PIECES: usize = 16;
/// The tool slows to the feed rate this far above the uncut surface.
const PLUNGE_GAP: f64 = 0.02;

/// Adds up a quantity of passes `0..count` from a sample of them, which closes up where lengths
/// change fast.
fn sum(count: usize, value: &dyn Fn(usize) -> f64) -> f64 {
    let mut sample: Vec<usize> = evenly(0.0, PI, TIMED_PASSES)
        .map(|angle| (0.5 * (1.0 - angle.cos()) * (count - 1) as f64).round() as usize)
        .collect();
    sample.dedup();
    let values: Vec<f64> = sample.iter().map(|&pass| value(pass)).collect();
    let between =
        (1..sample.len()).map(|k| (sample[k] - sample[k - 1]) as f64 * (values[k] + values[k - 1]));
    0.5 * (between.sum::<f64>() + values[0] + values[values.len() - 1])
}

/// The times on the part before and after a pass crosses its middle line.
fn halves(passes: &Passes, pass: usize, feed_rate: f64) -> [f64; 2] {
    let ((from, to), mut height) = passes.track(pass);
    let middle = 0f64.clamp(from.min(to), from.max(to));
    [(from, middle), (middle, to)].map(|(from, to)| {
        let mut pose = |along: f64| passes.pose(pass, along, height(along));
        seconds_of(0.0, |sink| {
            let mut tool = Tracer::new(pose(from), sink);
            (evenly(from, to, TIMED_CHORDS / 2).skip(1))
                .for_each(|along| tool.chord(pose(along), feed_rate));
        })
    })
}

/// Returns the time that the tool spends on the part, in seconds, at `feed_rate` in mm/min. It
/// needs no tool path.
pub fn cutting_time(passes: &Passes, feed_rate: f64) -> f64 {
    sum(passes.count, &|pass| {
        halves(passes, pass, feed_rate).iter().sum()
    })
}

/// The passes over a part, with the tool path that links them.
pub struct PartRaster {
    /// Where each pass runs.
    pub passes: Passes,
    /// How far the straight moves of a program may stray from the curve of a pass, in mm.
    pub tolerance: f64,
    path: ToolPath,
    feed_rate: f64,
    /// The most that the blank stands above the part, straight up.
    depth: f64,
    /// How far the tool may sink into the blank, over how far it would be fed in that time.
    plunge_ratio: f64,
}

impl PartRaster {
    /// Joins the passes to a tool path. `cut` is the cut as it would be on a flat, and `feed_rate`
    /// is in mm/min.
    pub fn new(passes: Passes, path: ToolPath, cut: &Setup, feed_rate: f64) -> Self {
        let part = &passes.part;
        let chip = first_pass_chip(&part.cut_at(cut, part.roughest(cut)), None);
        Self {
            depth: 1e-3 * cut.depth / part.survey.cos_steepest,
            plunge_ratio: (chip / cut.feed).max(part.min_feed / feed_rate).min(1.0),
            tolerance: 1e-6,
            passes,
            path,
            feed_rate,
        }
    }

    /// The ends of the chords of a pass, each as its place along the feed and its height.
    fn chord_ends(&self, pass: usize) -> Vec<(f64, Vector2<f64>)> {
        let (span, mut height) = self.passes.track(pass);
        let pieces = if self.passes.part.sag().is_flat() {
            1
        } else {
            PIECES
        };
        chords(span, pieces, self.tolerance, &mut |along| {
            Vector2::new(along, height(along))
        })
    }

    /// About how many moves a program would have.
    pub fn moves(&self) -> f64 {
        sum(self.passes.count, &|pass| {
            self.chord_ends(pass).len() as f64 + 6.0
        })
    }

    /// The time from where a pass leaves the part to where the next one meets it.
    fn gap_after(&self, pass: usize) -> f64 {
        let [this, next] =
            [pass, (pass + 1).min(self.passes.count - 1)].map(|pass| self.ends(pass));
        let links = seconds_of(self.path.ramp_ms, |sink| {
            planner::leave(self, &this, Some(&next), sink);
            planner::arrive(self, Some(&this), &next, sink);
        });
        // The chords of a pass run into each other, so they share one ramp.
        links + 0.5e-3 * self.path.ramp_ms
    }

    /// Returns the time from the middle of a pass to the middle of the next, in seconds. That time
    /// sets the shift there.
    pub fn period(&self, pass: usize) -> f64 {
        let halves = |pass: usize| halves(&self.passes, pass, self.feed_rate);
        halves(pass)[1] + self.gap_after(pass) + halves(pass + 1)[0]
    }

    /// Returns the time that the tool spends off the part in the whole job, in seconds.
    pub fn linking_time(&self) -> f64 {
        // The first entry and the last retreat together take about as long as one more gap.
        sum(self.passes.count - 1, &|pass| self.gap_after(pass)) + self.gap_after(0)
    }
}

impl Raster for PartRaster {
    fn path(&self) -> &ToolPath {
        &self.path
    }

    fn feed_rate(&self) -> f64 {
        self.feed_rate
    }

    /// The tip is the cutter's lowest point, so above the blank's top it is clear everywhere.
    fn safe_z(&self) -> f64 {
        self.passes.part.survey.top + self.depth + self.path.clearance_mm
    }

    /// Passes over a round part differ in length, so a step at depth could run through it.
    fn stays_down(&self) -> bool {
        false
    }

    fn ends(&self, pass: usize) -> PassEnds {
        self.passes.corners(pass, &self.path)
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
        for (_, at) in &self.chord_ends(pass)[1..] {
            tool.chord(self.passes.pose(pass, at.x, at.y), self.feed_rate);
        }
    }
}
