//! The passes of a program in X and Z, which follow the part's profile. Lengths are in mm.
//!
//! The stated times and the program take the same passes. A time takes them through the places of
//! the track, which is quick, and a program through as many as its chord error needs.

use super::TurnedPart;
use super::contact::Nose;
use super::pass::Pass;
use crate::nc::{MoveSink, Pose, Tracer, chords};
use crate::part::ProfilePoint;
use nalgebra::Vector2;

/// A curved finishing pass has at least so many chords, so that none can span a ripple or a change
/// of feed.
const FINISHING_PIECES: usize = 200;
const ROUGHING_PIECES: usize = 16;

/// A point of a pass, and the feed rate that the surface allows there.
pub type Waypoint = (Pose, f64);

/// Follows a pass. Each chord runs at the slower of the rates of its ends, so that no cusp is
/// higher than promised.
pub fn follow(points: &[Waypoint], tool: &mut Tracer) {
    for pair in points.windows(2) {
        tool.chord(pair[1].0, pair[0].1.min(pair[1].1));
    }
}

impl TurnedPart {
    /// Where a tool stands to touch a place, with what the correction takes off there. In finishing,
    /// that changes the slope too, and so the point of the edge that touches.
    pub(super) fn pose_at(&self, nose: Nose, at: &ProfilePoint, is_rough: bool) -> Pose {
        let mut at = ProfilePoint {
            z: at.z - self.correction.taken_off(at.r * Vector2::x(), is_rough),
            ..*at
        };
        if !is_rough && self.correction.is_given() && at.r.abs() <= self.sag().rim {
            let near = 1e-7 * self.sag().rim;
            let (inner, outer) = (at.r - near, (at.r + near).min(self.sag().rim));
            let [before, after] = [inner, outer].map(|r| self.correction.at(r * Vector2::x()));
            let fall = (after - before) / (outer - inner);
            (at.sin, at.cos) = (at.sin / at.cos - fall).atan().sin_cos();
        }
        let tip = nose.tip(&at);
        Pose::new(tip.x, 0.0, tip.y)
    }

    /// The places at which a pass must turn, to keep within its tolerance. It turns at each jump in
    /// the curvature too, since a short blend may take much of the tool's way.
    fn turning_points(&self, pass: &Pass) -> Vec<ProfilePoint> {
        let (outer, inner) = self.track.radii(&pass.rings);
        let breaks = self.sag().breaks().into_iter().rev();
        let mut ends = Vec::from_iter(breaks.filter(|&r| inner < r && r < outer));
        ends.push(inner);
        let mut radii = vec![outer];
        for end in ends {
            let is_short = end >= self.sag().rim || radii[radii.len() - 1] < 1e-5;
            let pieces = match pass.is_rough || is_short {
                true => ROUGHING_PIECES,
                false if self.is_curved() => FINISHING_PIECES,
                false => 1,
            };
            let points = chords(
                (radii[radii.len() - 1], end),
                pieces,
                pass.tolerance,
                &mut |r| {
                    let pose = self.pose_at(pass.nose, &self.sag().profile_at(r), pass.is_rough);
                    Vector2::new(pose.x, pose.z)
                },
            );
            radii.extend(points[1..].iter().map(|point| point.0));
        }
        radii.dedup();
        Vec::from_iter(radii.iter().map(|&r| self.sag().profile_at(r)))
    }

    /// The points of a pass, from the outside inwards.
    pub(super) fn contour(&self, pass: &Pass) -> Vec<Waypoint> {
        let point = |at: &ProfilePoint| {
            let pose = self.pose_at(pass.nose, at, pass.is_rough);
            let ratio = match pass.is_rough {
                true => 1.0,
                false => self.feed_ratio(self.nose, at),
            };
            (pose.at_height(pose.z + pass.lift), pass.mm_min * ratio)
        };
        self.turning_points(pass).iter().map(point).collect()
    }

    /// Makes the moves of a pass, for a tool that waits at the safe height.
    pub(super) fn contour_moves(&self, pass: &Pass, sink: MoveSink) {
        let (points, approach) = (self.contour(pass), pass.approach);
        let (start, rate) = points[0];
        let mut tool = Tracer::new(start.at_height(approach.safe_z), sink);
        approach.come_down(&mut tool, start.at_height(start.z + approach.depth), rate);
        tool.link(start, approach.plunge_rate);
        follow(&points, &mut tool);
        approach.leave(&mut tool, approach.depth);
    }
}
