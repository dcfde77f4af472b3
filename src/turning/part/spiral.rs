//! The passes of a servo program, each a spiral in C, X and Z. Lengths are in mm.

use super::TurnedPart;
use super::contact::Nose;
use super::pass::{Approach, Pass};
use super::servo::RestingEdge;
use crate::nc::{MoveSink, NcOptions, Pose, Tracer};
use std::f64::consts::PI;

/// The spindle starts and stops with the edge this far clear of the material.
const CLEAR: f64 = 0.01;
/// The tool sinks in over at most so many revolutions.
const MOST_TURNS_TO_SINK: f64 = 200.0;

/// How the program's C brings the part under the tool.
#[derive(Clone, Copy)]
pub struct Turn {
    /// 1 if C rises, and −1 if it falls.
    spin: f64,
    /// The same for the part's angle under the tool.
    way: f64,
    /// That angle at C0, in radians.
    start: f64,
}

impl Turn {
    /// The turn for a machine that is set up as the options say.
    pub fn of(options: &NcOptions) -> Self {
        let sign = |is_reversed: bool| if is_reversed { -1.0 } else { 1.0 };
        Self {
            spin: sign(options.spindle_reversed),
            way: sign(options.spindle_reversed != options.c_reversed),
            start: if options.x_negative { PI } else { 0.0 },
        }
    }
}

/// One pass of a servo. It sinks in at its first X, and makes a whole turn at full depth there and
/// at its last X, so that neither edge of the part is left with a step.
pub struct Spiral {
    nose: Nose,
    ends: (f64, f64),
    /// How far X falls in each revolution.
    feed: f64,
    points_per_rev: u32,
    /// How many revolutions it takes to sink in, and then to cut.
    turns: [u32; 2],
}

impl Spiral {
    /// Lays out the spiral of a pass.
    pub fn new(part: &TurnedPart, pass: &Pass) -> Self {
        let (
            ends,
            Approach {
                depth, plunge_rate, ..
            },
        ) = (
            part.track.spiral_ends(pass.nose, &pass.rings),
            pass.approach,
        );
        let feed = pass.mm_min / pass.rpm;
        let sinking = (depth * pass.rpm / plunge_rate).ceil();
        Self {
            nose: pass.nose,
            ends,
            feed,
            points_per_rev: part.motion().points(pass.tolerance),
            turns: [
                sinking.clamp(1.0, MOST_TURNS_TO_SINK) as u32,
                ((ends.0 - ends.1) / feed).ceil() as u32,
            ],
        }
    }

    /// How many points it has.
    pub fn points(&self) -> f64 {
        (f64::from(self.turns[0]) + f64::from(self.turns[1]) + 4.0) * f64::from(self.points_per_rev)
    }

    /// Makes the moves of the pass, for a tool that waits at the safe height.
    pub fn moves(&self, part: &TurnedPart, pass: &Pass, turn: Turn, sink: MoveSink) {
        let (mut edge, count) = (
            RestingEdge::new(
                part.sag(),
                &part.correction,
                self.nose,
                turn.way,
                pass.is_rough,
            ),
            self.points_per_rev,
        );
        let ([sinking, cutting], (from, to)) = (self.turns.map(f64::from), self.ends);
        let depth = pass.approach.depth;
        let mut pose = |point: u32| {
            let turns = f64::from(point) / f64::from(count);
            let fed = turns - (sinking + 2.0);
            let x = (from - self.feed * fed.max(0.0)).max(to);
            let above = match fed {
                _ if turns < 1.0 => depth + CLEAR * (1.0 - turns),
                ..-1.0 => depth * (-1.0 - fed) / sinking,
                _ => (depth + CLEAR) * (fed - cutting - 1.0).max(0.0),
            };
            let z = edge.at(x, turn.start + turn.way * 2.0 * PI * turns.fract());
            let z = z + pass.lift + above;
            let c = turn.spin * 360.0 * f64::from(point) / f64::from(count);
            Pose { x, y: 0.0, z, c }
        };
        let (start, approach) = (pose(0), pass.approach);
        let mut tool = Tracer::new(start.at_height(approach.safe_z), sink);
        approach.come_down(&mut tool, start, pass.mm_min.max(0.1 * approach.rate));
        (1..=self.points() as u32).for_each(|point| tool.spiral(pose(point), pass.rpm));
        approach.leave(&mut tool, 0.0);
    }
}
