//! The passes of the tool that cross one line of the floor, in µm. `floor.rs` gives the model.

use super::crossing::{Crossing, End, Teeth, Track, ahead_at};
use super::teeth::Mill;
use crate::geometry::{extent, half_chord, sag};
use crate::surface::Grid;
use std::f64::consts::FRAC_PI_2;

/// A narrow cut with a wide tool brings thousands of passes over a line. About this many are
/// followed, evenly spread, so such a floor comes out rougher than all of them would leave it.
const MOST_PASSES: f64 = 24.0;

/// One line of the floor along the feed, with the teeth that cut it.
pub struct Row<'a> {
    mill: &'a Mill,
    /// How far the line lies to the side of the axis, in the pass that cuts the wall above it.
    y: f64,
    /// The teeth that take chips off that wall, each of them once in a period.
    bites: Vec<Track>,
    period: f64,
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
fn strip_edge(mill: &Mill) -> f64 {
    mill.flat() - (sag(mill.radius, 0.5 * mill.feed) - 0.25 * mill.corner).max(0.0)
}

/// The track of a tooth that makes the tooth pass with this number.
fn track(mill: &Mill, tooth: usize, pass: f64) -> Track {
    Track {
        start: pass * mill.feed_per_tooth(),
        radius: mill.flat() + mill.stands_out(tooth),
        lift: mill.lift(tooth),
    }
}

/// How far outside its tip a corner starts to matter, if it comes nearer by `step` at a time.
/// Further out it stands the minimum chip into the material at every step, so it wipes out what
/// the step before left.
fn matters(mill: &Mill, step: f64) -> f64 {
    let (corner, least) = (mill.corner, mill.min_chip);
    let height = 4.0 * least + sag(corner, least * corner / step);
    half_chord(corner, height.min(corner))
}

/// How far outside its tip a corner is as high above its lowest on the line at `y`, as it is above
/// the tip at `more` outside it.
fn outside(mill: &Mill, y: f64, more: f64) -> f64 {
    ((y.abs() - mill.flat()).max(0.0).powi(2) + more * more).sqrt()
}

impl<'a> Row<'a> {
    /// The line that lies `y` µm from the middle of a strip. The strips repeat, so `y` may have any
    /// value.
    pub(super) fn new(mill: &'a Mill, y: f64) -> Self {
        let strip = strip_width(mill);
        let y = strip_edge(mill).max(0.5 * strip) - (0.5 * strip - y).rem_euclid(strip);
        let cycle = mill.cycle((y / mill.rim()).clamp(-1.0, 1.0).acos());
        Self {
            mill,
            y,
            bites: (cycle.bites.iter())
                .map(|bite| track(mill, bite.tooth, bite.pass))
                .collect(),
            period: cycle.passes * mill.feed_per_tooth(),
        }
    }

    /// The distance along the feed after which the line repeats, in µm.
    pub fn period(&self) -> f64 {
        self.period
    }

    /// The finished heights at the places `x` along the line, in µm.
    pub(super) fn heights(&self, x: &[f64]) -> Vec<f64> {
        self.so_far(x, (f64::INFINITY, 0.0))
    }

    /// The same heights while the tool is on its way. It is making the pass that comes `now.0`
    /// after the line's own, and its axis has come as far as `now.1`.
    fn so_far(&self, x: &[f64], now: (f64, f64)) -> Vec<f64> {
        let mill = self.mill;
        let each = |value: &dyn Fn(f64) -> f64| x.iter().map(|&x| value(x)).collect::<Vec<_>>();
        let phases = |period: f64| each(&|x| x - (x / period).floor() * period);
        let tracks: Vec<Track> = (0..mill.flutes)
            .map(|tooth| track(mill, tooth, tooth as f64))
            .collect();
        let all = Teeth {
            tracks: &tracks,
            step: mill.feed,
            phases: &phases(mill.feed),
        };
        let biting = Teeth {
            tracks: &self.bites,
            step: self.period,
            phases: &phases(self.period),
        };
        let all_bite = self.period < (self.bites.len() as f64 + 0.5) * mill.feed_per_tooth();
        let (mut z, anywhere) = (each(&|_| mill.depth), each(&|_| f64::NEG_INFINITY));

        let reach = outside(mill, self.y, matters(mill, mill.width) + mill.feed);
        let reach = mill.flat() + 0.5 * mill.runout + reach.min(mill.corner);
        let stride = (2.0 * reach / (MOST_PASSES * mill.width)).max(1.0);
        let followed = |y: f64| ((self.y - y) / (stride * mill.width)) as i32;
        let (end, along) = (End::of(mill), matters(mill, mill.feed_per_tooth()));
        for k in followed(reach)..=followed(-reach) {
            let pass = (f64::from(k) * stride).round_ties_even();
            if pass > now.0 {
                break;
            }
            let y = self.y - pass * mill.width;
            let (matters, bites_first) = (outside(mill, y, along), k == 0 && !all_bite);
            // The chips that come off the wall shape the floor. Then every tooth trims it.
            let order = [(&biting, 1.0), (&all, 1.0), (&all, -1.0)];
            for (turn, &(teeth, side)) in order.iter().enumerate().skip(usize::from(!bites_first)) {
                let top = extent(z.iter().copied()).1;
                // No tooth can stand the minimum chip into a floor that is lower than that.
                if top < mill.min_chip {
                    return z;
                }
                let least_ahead = (pass == now.0).then(|| {
                    // A point is not trimmed until the last chip has come off it.
                    let passed = ahead_at(y, mill.flat() - mill.runout) - self.period - mill.feed;
                    each(&|x| match x - now.1 {
                        ahead if bites_first && turn == 1 && ahead > passed.max(0.0) => f64::MAX,
                        ahead => ahead,
                    })
                });
                let crossing = Crossing {
                    end,
                    feed: mill.feed,
                    y,
                    side,
                    matters,
                };
                crossing.cut(
                    teeth,
                    top,
                    least_ahead.as_ref().unwrap_or(&anywhere),
                    &mut z,
                );
            }
        }
        z
    }
}

/// Returns `count` places along a line, which start at `first` and are `step` apart.
pub(super) fn places(first: f64, step: f64, count: usize) -> Vec<f64> {
    (0..count).map(|i| first + step * i as f64).collect()
}

/// The angle at which a corner's lowest point crosses the middle of a strip, in radians.
pub fn middle_angle(mill: &Mill) -> f64 {
    let row = Row::new(mill, 0.0);
    FRAC_PI_2 - row.y.atan2(ahead_at(row.y, mill.flat()))
}

/// The heights of the floor, in µm and row by row, when the tool's axis has come as far as `axis`
/// in the pass that cuts the strip round y = 0. The strips at lower y were cut before.
pub fn so_far(mill: &Mill, grid: &Grid, axis: f64) -> Vec<f64> {
    let (x, mut heights) = (places(grid.x(0), grid.dx_um, grid.nx), Vec::new());
    for j in 0..grid.ny {
        let row = Row::new(mill, grid.y(j));
        let pass = (0.5 - grid.y(j) / strip_width(mill)).floor();
        let (y, least) = (row.y - pass * mill.width, mill.min_chip);
        let unfollowed = outside(mill, y, matters(mill, mill.feed_per_tooth())) + mill.runout;
        let marks = row.so_far(&x, (pass, axis));
        heights.extend(marks.iter().zip(&x).map(|(&z, x)| {
            // Cuts that will be wiped out are not followed, so the corner's own shape stands in.
            let ahead = (x - axis).max(0.0) + row.period;
            match ahead.hypot(y) - mill.flat() {
                outside if (unfollowed..mill.corner - least).contains(&outside) => {
                    z.min(least + sag(mill.corner - least, outside))
                }
                _ => z,
            }
        }));
    }
    heights
}
