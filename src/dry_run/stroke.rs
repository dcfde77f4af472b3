//! The moves of a program as the tool's strokes, and the passes that they make up.

use super::cutter::{Bounds, place};
use crate::nc::{Block, Pose, Spindle};
use nalgebra::Vector2;
use std::ops::Range;

/// A straight move between two known poses.
#[derive(Debug, Clone, Copy)]
pub struct Stroke {
    /// Where it starts.
    pub from: Pose,
    /// Where it ends.
    pub to: Pose,
    /// Whether it leaves one mark in each revolution. With the spindle stopped it is taken to
    /// scrape all that it passes, so that a bare list of moves still shows its shape.
    pub leaves_marks: bool,
    /// Whether the program turns C in it, so that Z may follow the part round.
    pub is_spiral: bool,
}

fn is_known(pose: &Pose) -> bool {
    !(pose.x + pose.y + pose.z).is_nan()
}

impl Stroke {
    /// The stroke of a block, unless it ends at an unknown place. If it starts from one, only its
    /// end counts.
    pub fn of(blocks: &[Block], index: usize) -> Option<Self> {
        let (before, block) = (&blocks[index.saturating_sub(1)], &blocks[index]);
        is_known(&block.to).then(|| Self {
            from: if is_known(&before.to) {
                before.to
            } else {
                block.to
            },
            to: block.to,
            leaves_marks: block.rate.is_finite() && block.spindle != Spindle::Stopped,
            is_spiral: block.spindle == Spindle::Positioned && block.to.c != before.to.c,
        })
    }

    /// The pose at this share of the way.
    pub fn at(&self, share: f64) -> Pose {
        let (from, to) = (self.from, self.to);
        let between = |from: f64, to: f64| from + share * (to - from);
        Pose {
            x: between(from.x, to.x),
            y: between(from.y, to.y),
            z: between(from.z, to.z),
            c: between(from.c, to.c),
        }
    }

    /// How far the stroke goes in X and Y.
    pub fn sideways(&self) -> Vector2<f64> {
        place(&self.to) - place(&self.from)
    }

    /// Whether it goes straight up, and so can cut nothing that its start did not.
    pub fn is_a_lift(&self) -> bool {
        self.to.z > self.from.z && self.is_upright()
    }

    /// Whether it stays over one place on the part.
    pub fn is_upright(&self) -> bool {
        self.sideways() == Vector2::zeros() && !self.is_spiral
    }

    /// The box and the plane that hold this stroke alone.
    pub fn bounds(&self) -> Bounds {
        let (from, to, run) = (self.from, self.to, self.sideways());
        let bottom = from.z.min(to.z);
        let (slope, offset) = match run.norm_squared() {
            square if square > 1e-6 * (to.z - from.z).powi(2) => {
                let slope = run * ((to.z - from.z) / square);
                (slope, from.z - slope.dot(&place(&from)))
            }
            _ => (Vector2::zeros(), bottom),
        };
        let ends = [[from.x, to.x], [from.y, to.y]].map(|[a, b]| [a.min(b), a.max(b)]);
        Bounds {
            ends,
            bottom,
            slope,
            offset,
        }
    }
}

/// Finds the passes, as ranges of blocks. A pass is a run of sideways feed moves that the tool
/// neither rises to nor comes down from. The other such runs only carry the tool about.
pub fn passes(blocks: &[Block]) -> Vec<Range<usize>> {
    let (mut passes, mut open, mut has_risen) = (Vec::new(), None::<Range<usize>>, false);
    for index in 0..blocks.len() {
        let Some(stroke) = Stroke::of(blocks, index) else {
            passes.extend(open.take());
            continue;
        };
        let rise = stroke.to.z - stroke.from.z;
        let is_sideways =
            stroke.sideways() != Vector2::zeros() || (stroke.is_spiral && open.is_some());
        if is_sideways && blocks[index].rate.is_finite() {
            match &mut open {
                Some(pass) => pass.end = index + 1,
                // A cut may begin where the tool was lifted to, if it then runs downhill.
                None if !has_risen || rise < 0.0 => open = Some(index..index + 1),
                None => {}
            }
        } else if rise != 0.0 || is_sideways {
            passes.extend(open.take().filter(|_| rise >= 0.0));
            has_risen = if rise == 0.0 { has_risen } else { rise > 0.0 };
        }
    }
    passes.extend(open);
    passes
}
