//! The floor that the corners leave, in µm.
//!
//! A corner is an arc that runs into a straight, dished end edge. A pass that makes a chip
//! cuts the floor, wherever it stands the minimum chip into it. Passes of the tool repeat one strip
//! of the width of cut, and y = 0 is the middle of a strip.

use super::floor_rows::{Phases, heights_in_order};
use super::teeth::{Bite, Cycle, Mill};
use crate::geometry::memory::Memory;
use crate::geometry::polygon::Moments;
use crate::geometry::solve::climb;
use crate::geometry::{extent, half_chord, larger, sag};
use crate::process::MarkShape;
use crate::surface::{Areal, Finish, Grid, Method, Profile, RowSink, Topography};
use std::f64::consts::{FRAC_PI_2, TAU};

/// The finish is the mean over this many rows of a strip, and as many points in each.
const SAMPLES: usize = 64;
/// Further than twice this many cycles from its last cut, a point skips some of them.
const CYCLES_FOLLOWED: f64 = 8.0;
/// A large run-out at a fine feed spreads the last cuts over thousands of cycles. So many are followed.
const LAST_CYCLES: f64 = 64.0;
const PROFILE_POINTS: usize = 1500;
/// More than a curve and a search take together.
const REMEMBERED: usize = 300;

/// The pass that leaves a point: where the axis was when it began, and how far its tooth reaches.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct LastCut {
    start: f64,
    reach: f64,
}

impl LastCut {
    fn new(cycle: f64, period: f64, offset: f64, reach: f64) -> Self {
        // By way of a whole number of cycles, so that two points of one pass get the very same value.
        Self {
            start: (cycle / period).round_ties_even() * period + offset,
            reach,
        }
    }
}

/// One line along the feed.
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

/// The width of floor that one pass finishes. A sharp corner's fillets count as wall.
pub fn strip_width(mill: &Mill) -> f64 {
    match mill.is_rounded() {
        true => mill.width,
        false => mill.width.min(2.0 * strip_edge(mill)),
    }
}

/// How far the floor reaches towards the wall. A very sharp corner stops short of the wall's own
/// feed marks, which the next pass takes away.
fn strip_edge(mill: &Mill) -> f64 {
    match mill.is_one_tip {
        true => mill.flat(),
        false => mill.flat() - (sag(mill.radius, 0.5 * mill.feed) - 0.25 * mill.corner).max(0.0),
    }
}

impl<'a> Row<'a> {
    fn new(mill: &'a Mill, y: f64) -> Self {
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

    /// The finished height at `x`, and the pass that leaves it.
    pub fn left_at(&self, x: f64) -> (f64, Option<LastCut>) {
        self.left_by(x, f64::INFINITY)
    }

    /// The height at `x`, if `cut` is the pass that leaves it.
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

    /// Climbs from a sample to the sharp crest beside it.
    fn crest(&self, x: f64, height: f64) -> f64 {
        climb((x, height), self.period() / SAMPLES as f64, 5, |x| {
            (x, self.height(x))
        })
    }

    fn height(&self, x: f64) -> f64 {
        self.left_at(x).0
    }

    /// When the tool's axis has come as far as `axis`.
    fn left_by(&self, x: f64, axis: f64) -> (f64, Option<LastCut>) {
        match self.mill.is_one_tip {
            true => self.under_a_tip(x, axis),
            false => self.under_a_corner(x, axis),
        }
    }

    /// How far the axis moves while a tooth turns to face a point `ahead` of it.
    fn travel_to_face(&self, ahead: f64) -> f64 {
        // The tangent of the angle from `near` is mostly small, and its series is quicker than the arc tangent.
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

    /// A large corner passes over a point many times, and at many angles. Only the last passes
    /// count, since an earlier one is wiped out as soon as every tooth meets the minimum chip.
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

    /// A tip is so small that its passes all cross the row at one angle.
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

/// The angle at which a corner's lowest point crosses the middle of a strip.
pub fn middle_angle(mill: &Mill) -> f64 {
    let row = Row::new(mill, 0.0);
    FRAC_PI_2 - row.y.atan2(ahead_at(row.y, mill.flat()))
}

/// The floor within one strip, when the tool's axis has come as far as `axis`.
pub fn so_far(mill: &Mill, grid: &Grid, axis: f64) -> Vec<f64> {
    let row = |j: usize| {
        let row = Row::new(mill, grid.y(j));
        (0..grid.nx).map(move |i| row.left_by(grid.x(i), axis).0)
    };
    (0..grid.ny).flat_map(row).collect()
}

pub fn arcs(mill: &Mill) -> MarkShape {
    MarkShape::Arcs {
        period: Row::new(mill, 0.0).period(),
        strip: strip_width(mill),
    }
}

/// The floor's finish. Recent ones are remembered, since the answer and its pictures ask for the
/// same floors, and so does each step of a feed slider.
pub fn areal(mill: &Mill, memory: &Memory) -> Areal {
    memory.recall(REMEMBERED, *mill, sampled)
}

/// The rows to sample, each with its weight. Ridges get rows of their own, however narrow they are.
fn sampled_rows(mill: &Mill) -> Vec<(f64, f64)> {
    let (half, flat) = (0.5 * strip_width(mill), mill.flat());
    let cut = half.min(mill.rim() + 0.5 * mill.runout);
    let zones: &[(f64, f64, usize)] = match mill.ridge() > 0.0 {
        true => &[
            (-half, -cut, 1),
            (-cut, -flat, SAMPLES / 2),
            (-flat, flat, SAMPLES / 2),
            (flat, cut, SAMPLES / 2),
            (cut, half, 1),
        ],
        false => &[(-half, half, SAMPLES)],
    };
    let mut rows = Vec::new();
    for &(from, to, count) in zones.iter().filter(|zone| zone.1 > zone.0) {
        let step = (to - from) / count as f64;
        rows.extend((0..count).map(|j| (from + step * (j as f64 + 0.5), step / half)));
    }
    // The crest of a ridge has no width, but sets Sz.
    if mill.ridge() > 0.0 {
        rows.push((half, 0.0));
    }
    rows
}

fn sampled(mill: &Mill) -> Areal {
    let rows = sampled_rows(mill);
    let lines: Vec<Row> = rows.iter().map(|&(y, _)| Row::new(mill, y)).collect();
    // The golden ratio keeps neighbouring rows from sampling the same phases.
    let place = |i: usize, j: usize| {
        (i as f64 + (0.618_034 * j as f64).fract()) / SAMPLES as f64 * lines[j].period()
    };
    let mut heights = vec![0.0; rows.len() * SAMPLES];
    for (j, own) in heights.chunks_mut(SAMPLES).enumerate() {
        let (first, step) = (place(0, j), lines[j].period() / SAMPLES as f64);
        let places: [f64; SAMPLES] = std::array::from_fn(|i| first + step * i as f64);
        heights_in_order(&lines[j], &places, own);
    }
    let (lowest, mut highest) = extent(heights.iter().copied());
    for (j, own) in heights.chunks(SAMPLES).enumerate() {
        let top = own
            .iter()
            .copied()
            .enumerate()
            .max_by(|a, b| a.1.total_cmp(&b.1));
        let (i, z) = top.unwrap_or_default();
        // A crest stands no further above its sample than the floor falls within two samples of it.
        let beside = extent([1, 2, SAMPLES - 2, SAMPLES - 1].map(|k| own[(i + k) % SAMPLES])).0;
        if 2.0 * z - beside >= highest {
            highest = highest.max(lines[j].crest(place(i, j), z));
        }
    }
    let below = |level: f64| {
        let of_row = |(own, &(_, weight)): (&[f64], &(f64, f64))| {
            let points = own.iter().map(|&z| Moments::flat(f64::from(z < level), z));
            points.sum::<Moments>().times(weight)
        };
        heights.chunks(SAMPLES).zip(&rows).map(of_row).sum()
    };
    Areal::integrate(
        below,
        2.0 * SAMPLES as f64,
        (lowest, highest),
        mill.depth,
        Method::Sampled,
    )
}

pub struct Floor {
    mill: Mill,
    memory: Memory,
}

impl Floor {
    pub fn new(mill: Mill, memory: &Memory) -> Self {
        Self {
            mill,
            memory: memory.clone(),
        }
    }

    pub fn finish(&self) -> Finish {
        let line = |height: &dyn Fn(f64) -> f64| {
            let sample = |k: usize| (1.0, height((k as f64 + 0.5) / PROFILE_POINTS as f64 - 0.5));
            Profile::of(&(0..PROFILE_POINTS).map(sample).collect::<Vec<_>>())
        };
        let middle = Row::new(&self.mill, 0.0);
        let along = line(&|t| middle.height(t * middle.period()));
        Finish::new(
            areal(&self.mill, &self.memory),
            along,
            line(&|t| self.height(0.0, t * strip_width(&self.mill))),
        )
    }
}

impl Topography for Floor {
    fn height(&self, x: f64, y: f64) -> f64 {
        Row::new(&self.mill, y).height(x)
    }

    fn height_range(&self) -> (f64, f64) {
        areal(&self.mill, &self.memory).range()
    }

    fn pitch(&self) -> (f64, f64) {
        let period = Row::new(&self.mill, 0.0).period();
        match self.mill.ridge() > 0.0 {
            true => (period, self.mill.width),
            false => (period, period),
        }
    }

    fn first_width(&self, aspect: f64) -> f64 {
        let period = self.pitch().0;
        if self.mill.ridge() > 0.0 {
            return (3.0 * period).max(2.0 * self.mill.width / aspect);
        }
        (strip_width(&self.mill) / aspect).clamp(3.0 * period, 8.0 * period)
    }

    fn rows(&self, grid: &Grid, sink: RowSink) {
        let (mut heights, mut in_order, mut known) =
            (vec![0.0; grid.nx], Vec::new(), Vec::<Phases>::new());
        for j in 0..grid.ny {
            let row = Row::new(&self.mill, grid.y(j));
            let period = row.period();
            if !known.iter().any(|phases| phases.period == period) {
                // Neighbouring rows mostly share a period, and a row may have millions of points.
                known.truncate(7);
                known.insert(0, Phases::new(period, (0..grid.nx).map(|i| grid.x(i))));
            }
            for phases in known.iter().filter(|phases| phases.period == period) {
                phases.heights(&row, &mut in_order);
                heights
                    .iter_mut()
                    .zip(&phases.order)
                    .for_each(|(z, &k)| *z = in_order[k as usize] as f32);
            }
            sink(&heights);
        }
    }
}
