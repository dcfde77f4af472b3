//! Which pass leaves each point on one line of the floor, in µm. `floor.rs` gives the model.

use super::teeth::{Bite, Cycle, Mill};
use crate::geometry::solve::climb;
use crate::geometry::{extent, half_chord, larger, sag};
use crate::surface::Grid;
use std::f64::consts::{FRAC_PI_2, TAU};

/// The finish is the mean over this many rows of a strip, and as many points in each.
pub(super) const SAMPLES: usize = 64;
/// Further than twice this many cycles from its last cut, a point skips some of them.
const CYCLES_FOLLOWED: f64 = 8.0;
/// A large run-out at a fine feed spreads the last cuts over thousands of cycles. So many are
/// followed.
const LAST_CYCLES: f64 = 64.0;

/// The pass that leaves a point: where the axis was when it began, and how far its tooth reaches.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct LastCut {
    start: f64,
    reach: f64,
}

impl LastCut {
    fn new(cycle: f64, period: f64, offset: f64, reach: f64) -> Self {
        // Going through a whole number of cycles gives two points of one pass the very same value.
        Self {
            start: (cycle / period).round_ties_even() * period + offset,
            reach,
        }
    }
}

/// One line of the floor along the feed, with the tooth passes that cut it.
pub struct Row<'a> {
    mill: &'a Mill,
    /// How far the line lies to the side of the tool's axis.
    y: f64,
    angle: f64,
    cycle: Cycle,
    reaches: Vec<f64>,
    dish: (f64, f64),
    /// How far ahead of the axis a corner first matters, comes near its lowest, and has passed.
    first: f64,
    near: f64,
    last: f64,
    /// How far the axis moves while a tooth turns to face `near`.
    travel: f64,
}

/// The width of floor that one pass of the tool finishes, in µm. A sharp corner's fillets count as
/// wall.
pub fn strip_width(mill: &Mill) -> f64 {
    match mill.is_rounded() {
        true => mill.width,
        false => mill.width.min(2.0 * strip_edge(mill)),
    }
}

/// How far the floor reaches from the tool's axis towards the wall, in µm. A very sharp corner
/// stops short of the wall's own feed marks, which the next pass takes away.
pub(super) fn strip_edge(mill: &Mill) -> f64 {
    match mill.is_one_tip {
        true => mill.flat(),
        false => mill.flat() - (sag(mill.radius, 0.5 * mill.feed) - 0.25 * mill.corner).max(0.0),
    }
}

impl<'a> Row<'a> {
    /// The line that lies `y` µm from the middle of a strip. The strips repeat, so `y` may have any
    /// value.
    pub(super) fn new(mill: &'a Mill, y: f64) -> Self {
        let strip = strip_width(mill);
        let y = strip_edge(mill).max(0.5 * strip) - (0.5 * strip - y).rem_euclid(strip);
        // Except with Shi's tip, a tooth that run-out keeps off the wall may still trim the floor.
        let (circle, runout) = match mill.is_one_tip {
            true => (mill.flat(), mill.runout),
            false => (mill.rim(), 0.0),
        };
        let angle = (y / circle).clamp(-1.0, 1.0).acos();
        let cycle = Mill { runout, ..*mill }.cycle(angle);
        let reach = |bite: &Bite| mill.radius + mill.stands_out(bite.tooth);
        let (corner, wobble) = (mill.corner, 0.5 * mill.runout);
        let lowest = sag(corner, (y.abs() - mill.flat()).max(0.0));
        let ploughed = mill.min_chip * corner * cycle.bites.len() as f64
            / (cycle.passes * mill.feed_per_tooth());
        let top = (lowest + 4.0 * mill.min_chip + sag(corner, ploughed)).min(corner);

        let near = ahead_at(y, mill.flat() + wobble) + mill.feed;
        Self {
            mill,
            y,
            angle,
            reaches: cycle.bites.iter().map(reach).collect(),
            cycle,
            dish: mill.dish.sin_cos(),
            first: ahead_at(
                y,
                mill.flat() + wobble + half_chord(corner, top.min(mill.depth)),
            ),
            near,
            last: ahead_at(y, mill.flat() - wobble),
            travel: mill.feed / TAU * (FRAC_PI_2 - y.atan2(near)),
        }
    }

    /// The distance along the feed after which the line repeats, in µm.
    pub fn period(&self) -> f64 {
        self.cycle.passes * self.mill.feed_per_tooth()
    }

    /// The edge's height at `outside` from the middle of its ball.
    fn edge(&self, outside: f64) -> f64 {
        let (tip, (sin, cos)) = (self.mill.corner, self.dish);
        match -outside - tip * sin {
            on_dish if on_dish > 0.0 => tip * (1.0 - cos) + on_dish * sin / cos,
            _ => sag(tip, outside),
        }
    }

    /// Whether a pass stands the minimum chip into a point of this height.
    fn cuts(&self, height: f64, outside: f64) -> bool {
        let (tip, least, (sin, cos)) = (self.mill.corner, self.mill.min_chip, self.dish);
        match outside < -tip * sin {
            true => (height - self.edge(outside)) * cos >= least,
            false => {
                tip >= least
                    && outside * outside + larger(tip - height, 0.0).powi(2)
                        <= (tip - least).powi(2)
            }
        }
    }

    fn outside(&self, ahead: f64, reach: f64) -> f64 {
        (ahead * ahead + self.y * self.y).sqrt() - (reach - self.mill.corner)
    }

    /// The finished height at `x`, in µm, and the tooth pass that leaves it. There is no pass if
    /// none cuts that point.
    pub fn left_at(&self, x: f64) -> (f64, Option<LastCut>) {
        self.left_by(x, f64::INFINITY)
    }

    /// The height at `x`, in µm, if `cut` is the pass that leaves it.
    pub fn height_from(&self, x: f64, cut: LastCut) -> f64 {
        let lead = x - cut.start;
        self.edge(self.outside(
            if self.mill.is_one_tip {
                lead
            } else {
                self.met_ahead(lead)
            },
            cut.reach,
        ))
    }

    /// The height of the sharp crest beside a sample, in µm. It is found by climbing from the
    /// sample at `x`.
    pub(super) fn crest(&self, x: f64, height: f64) -> f64 {
        climb((x, height), self.period() / SAMPLES as f64, 5, |x| {
            (x, self.height(x))
        })
    }

    /// The finished height at `x`, in µm.
    pub(super) fn height(&self, x: f64) -> f64 {
        self.left_at(x).0
    }

    /// The height at `x` and the pass that leaves it, when the tool's axis has come as far as
    /// `axis`.
    fn left_by(&self, x: f64, axis: f64) -> (f64, Option<LastCut>) {
        match self.mill.is_one_tip {
            true => self.under_a_tip(x, axis),
            false => self.under_a_corner(x, axis),
        }
    }

    /// How far the axis moves while a tooth turns to face a point `ahead` of it.
    fn travel_to_face(&self, ahead: f64) -> f64 {
        // The tangent of the angle from `near` is mostly small, and its series is quicker than the
        // arc tangent.
        let (across, along) = (
            self.y * (ahead - self.near),
            self.y * self.y + ahead * self.near,
        );
        if across.abs() >= 0.1 * along {
            return self.mill.feed / TAU * (FRAC_PI_2 - self.y.atan2(ahead));
        }
        let (tangent, square) = (across / along, (across / along).powi(2));
        self.travel + self.mill.feed / TAU * tangent * (1.0 - square * (1.0 / 3.0 - 0.2 * square))
    }

    /// Where a tooth meets a point that was `lead` ahead when its pass began, by Newton's method.
    fn met_ahead(&self, lead: f64) -> f64 {
        let guess = lead - self.travel;
        // Further off, the angle hardly changes from one pass to the next.
        if guess >= self.near {
            return guess;
        }
        let better = |ahead: f64, _| {
            let turning = self.mill.feed / TAU * self.y / (ahead * ahead + self.y * self.y + 1e-18);
            ahead - (ahead + self.travel_to_face(ahead) - lead) / larger(1.0 + turning, 0.5)
        };
        // Near the axis the angle changes fast.
        let is_near = larger(guess.abs(), self.y.abs()) < 2.0 * self.mill.feed;
        (0..=u8::from(is_near)).fold(guess, better)
    }

    /// Follows the passes of a corner over the point at `x`. A large corner passes over a point
    /// many times, and at many angles. Only the last passes count, since an earlier one is wiped
    /// out as soon as every tooth meets the minimum chip.
    fn under_a_corner(&self, x: f64, axis: f64) -> (f64, Option<LastCut>) {
        let (mill, bites, period) = (self.mill, &self.cycle.bites, self.period());
        let (per_tooth, passed) = (mill.feed_per_tooth(), self.last - period - 0.25 * mill.feed);
        let mut start = ((x - self.travel - self.first) / period - 1.0).floor() * period;
        let (mut height, mut cut) = (mill.depth, None);
        let least_stride = (self.near - self.last) / (LAST_CYCLES * period);
        loop {
            for (bite, &reach) in bites.iter().zip(&self.reaches) {
                let lead = x - start - bite.pass * per_tooth;
                if lead - self.travel < passed {
                    return (
                        height,
                        cut.map(|(start, offset, reach)| {
                            LastCut::new(start, period, offset, reach)
                        }),
                    );
                }
                let ahead = self.met_ahead(lead);
                if x - ahead > axis {
                    let early =
                        self.outside((x - axis).max(self.first), mill.radius - 0.5 * mill.runout);
                    let is_cut_early = height >= mill.depth && self.cuts(height, early);
                    return (
                        if is_cut_early {
                            self.edge(early)
                        } else {
                            height
                        },
                        None,
                    );
                }
                let outside = self.outside(ahead, reach);
                if self.cuts(height, outside) {
                    (height, cut) = (
                        self.edge(outside),
                        Some((start, bite.pass * per_tooth, reach)),
                    );
                }
            }
            let stride = (x - start - self.near) / (CYCLES_FOLLOWED * period);
            start += period
                * if stride < 2.0 && least_stride < 2.0 {
                    1.0
                } else {
                    stride.max(least_stride).floor()
                };
        }
    }

    /// Follows the passes of Shi's tip over the point at `x`. A tip is so small that its passes all
    /// cross the row at one angle.
    fn under_a_tip(&self, x: f64, axis: f64) -> (f64, Option<LastCut>) {
        let (mill, bites, period) = (self.mill, &self.cycle.bites, self.period());
        let first_touch = x - ahead_at(self.y, extent(self.reaches.iter().copied()).1);
        let lead = mill.axis(bites[0].pass, self.angle);
        let mut start = ((first_touch - lead) / period).floor() * period;
        let (mut height, mut cut) = (mill.depth, None);
        loop {
            for (bite, &reach) in bites.iter().zip(&self.reaches) {
                let offset = lead + (bite.pass - bites[0].pass) * mill.feed_per_tooth();
                let ahead = x - start - offset;
                if x - ahead > axis {
                    return (height, None);
                }
                let outside = self.outside(ahead, reach);
                if outside < mill.corner && self.cuts(height, outside) {
                    (height, cut) = (
                        self.edge(outside),
                        Some(LastCut::new(start, period, offset, reach)),
                    );
                }
                // From here on the point is under the dish, or behind the axis.
                if outside <= 0.0 || ahead <= 0.0 {
                    return (height, cut);
                }
            }
            start += period;
        }
    }
}

/// How far ahead of the axis a point of the row at `y` comes to `radius` from it.
fn ahead_at(y: f64, radius: f64) -> f64 {
    larger(larger(radius, 0.0).powi(2) - y * y, 0.0).sqrt()
}

/// The angle at which a corner's lowest point crosses the middle of a strip, in radians.
pub fn middle_angle(mill: &Mill) -> f64 {
    let row = Row::new(mill, 0.0);
    FRAC_PI_2 - row.y.atan2(ahead_at(row.y, mill.flat()))
}

/// The heights of the floor within one strip, in µm and row by row, when the tool's axis has come
/// as far as `axis`.
pub fn so_far(mill: &Mill, grid: &Grid, axis: f64) -> Vec<f64> {
    let row = |j: usize| {
        let row = Row::new(mill, grid.y(j));
        (0..grid.nx).map(move |i| row.left_by(grid.x(i), axis).0)
    };
    (0..grid.ny).flat_map(row).collect()
}
