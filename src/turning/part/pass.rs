//! One pass over a turned part, and how the tool comes to it. Lengths are in mm, and rates in mm/min.

use super::contact::Nose;
use crate::nc::{Pose, Tracer};
use std::ops::Range;

/// The tool comes down at the approach's rate until it is this far from the material.
const APPROACH_GAP: f64 = 0.1;

/// A pass, as two axes and a servo both make it.
#[derive(Clone)]
pub struct Pass {
    /// The tool that makes it.
    pub nose: Nose,
    /// The rings of the part's track that it runs over, from the outermost inwards.
    pub rings: Range<usize>,
    /// How far it runs above the finished surface.
    pub lift: f64,
    /// Whether it is a roughing pass.
    pub is_rough: bool,
    /// The spindle speed, in revolutions per minute.
    pub rpm: f64,
    /// The feed rate.
    pub mm_min: f64,
    /// How far its chords may stray from their curve.
    pub tolerance: f64,
    /// How the tool comes to it.
    pub approach: Approach,
}

/// How the tool comes to a pass, and leaves it.
#[derive(Clone, Copy)]
pub struct Approach {
    /// The height at which the tool waits.
    pub safe_z: f64,
    /// The rate at which it comes down from there.
    pub rate: f64,
    /// How far the tool sinks into the material at the start of the pass.
    pub depth: f64,
    /// The rate at which it sinks. That takes no thicker a chip than the pass does, unless the
    /// machine cannot feed so slowly.
    pub plunge_rate: f64,
}

impl Approach {
    /// Brings a tool from the safe height down to `to`, which is clear of the material. It makes the
    /// last of the way at `rate`.
    pub fn come_down(&self, tool: &mut Tracer, to: Pose, rate: f64) {
        tool.rapid(to.at_height(self.safe_z));
        tool.link(to.at_height(to.z + APPROACH_GAP), self.rate);
        tool.link(to, rate);
    }

    /// Lifts a tool that is `depth` into the material back to the safe height.
    pub fn leave(&self, tool: &mut Tracer, depth: f64) {
        let end = tool.here();
        tool.link(end.at_height(end.z + depth + APPROACH_GAP), self.rate);
        tool.rapid(end.at_height(self.safe_z));
    }
}
