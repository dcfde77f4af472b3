//! How long the passes over a turned part take. Lengths are in mm, and times in seconds.

use super::TurnedPart;
use super::contact::Nose;
use super::contour::follow;
use crate::nc::{Move, Tracer};
use crate::part::ProfilePoint;
use std::ops::Range;

impl TurnedPart {
    /// Times a tool's way over the whole track once. The function that it returns gives the time
    /// over any of its rings. `rate` gives the feed rate at a place, in mm/min.
    fn timer(
        &self,
        nose: Nose,
        is_rough: bool,
        rate: &dyn Fn(&ProfilePoint) -> f64,
    ) -> impl Fn(&Range<usize>) -> f64 + use<'_> {
        let (places, mut from_inside) = (self.track.places(self.track.all()), vec![0.0]);
        if !self.is_servo {
            let point = |at| (self.pose_at(nose, at, is_rough), rate(at));
            let points = Vec::from_iter(places.iter().map(point));
            let sink = &mut |chord: Move| {
                from_inside.push(from_inside[from_inside.len() - 1] + chord.seconds())
            };
            follow(&points, &mut Tracer::new(points[0].0, sink));
        }
        let steady = rate(&places[0]);
        move |rings| match self.is_servo {
            true => {
                let (from, to) = self.track.spiral_ends(nose, rings);
                60.0 * (from - to) / steady
            }
            false => from_inside[rings.end - 1] - from_inside[rings.start],
        }
    }

    /// The time of the finishing pass. The feed is varied if `holds_cusp`, which a servo's never is.
    pub fn finishing_time(&self, holds_cusp: bool) -> f64 {
        let rate = |at: &ProfilePoint| match holds_cusp && !self.is_servo {
            true => self.feed.mm_min * self.speed_up(self.nose, at),
            false => self.feed.mm_min,
        };
        self.timer(self.finisher(), false, &rate)(&self.track.all())
    }

    /// The time that all the roughing passes spend in the cut.
    pub fn roughing_time(&self) -> f64 {
        let Some(rough) = self.rough_cut() else {
            return 0.0;
        };
        let time = self.timer(self.rougher(self.nose), true, &|_| rough.stock.mm_min());
        (self.roughing_passes().iter()).fold(0.0, |sum, pass| sum + time(&pass.rings))
    }
}
