//! The floor that the corners leave, in µm.
//!
//! A corner is an arc that runs into a straight, dished end edge. A tooth cuts the floor wherever
//! it stands the minimum chip into it. Each point meets the front of the tool and then its back, in
//! every pass that reaches it. Passes repeat one strip of the width of cut, and y = 0 is the middle
//! of a strip. Heights count from the tip of the lowest tooth.

use super::floor_line::{Row, places, strip_width};
use super::floor_rows::many_heights;
use super::teeth::Mill;
use crate::geometry::extent;
use crate::geometry::memory::Memory;
use crate::geometry::polygon::Moments;
use crate::geometry::solve::climb;
use crate::process::MarkShape;
use crate::surface::{Areal, Finish, Grid, Method, Profile, RowSink, Topography};

/// The finish is the mean over about this many points of a strip.
const SAMPLES: usize = 4096;
/// The marks of the front, the back and the next passes slide past each other from row to row. So
/// the flat of the end gets this many rows in the length of one feed.
const ROWS_IN_A_FEED: f64 = 12.0;
/// The flat gets no more rows than this, which bounds the work at a fine feed.
const MOST_ROWS: usize = 512;
/// Each side of a ridge gets this many rows, and the flat at least as many.
const LEAST_ROWS: usize = 64;
/// The highest point is looked for round this many of the highest rows.
const CRESTS: usize = 3;
const PROFILE_POINTS: usize = 1500;
/// How many finishes are remembered. It is more than a curve and a search need together.
const REMEMBERED: usize = 500;

/// The marks on the floor, with the distances at which they repeat along the feed and across it.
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
    let inner = if mill.ridge() > 0.0 { flat } else { half };
    let count = (ROWS_IN_A_FEED * 2.0 * inner / mill.feed) as usize;
    let zones = [
        (-half, -cut.max(inner), 1),
        (-cut, -inner, LEAST_ROWS),
        (-inner, inner, count.clamp(LEAST_ROWS, MOST_ROWS)),
        (inner, cut, LEAST_ROWS),
        (cut.max(inner), half, 1),
    ];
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

/// The index and the value of the greatest height.
fn highest_of(heights: &[f64]) -> (usize, f64) {
    let higher = |best: (usize, f64), (k, &z)| if z > best.1 { (k, z) } else { best };
    heights.iter().enumerate().fold((0, 0.0), higher)
}

/// The highest point of the line at `y`, in µm. A crest lies between two samples, so the line is
/// sampled again closely round the highest one.
fn crest(mill: &Mill, y: f64) -> f64 {
    const POINTS: usize = 32;
    let row = Row::new(mill, y);
    let (mut first, mut step, mut top) = (0.0, row.period() / POINTS as f64, 0.0);
    for _ in 0..2 {
        let place;
        (place, top) = highest_of(&row.heights(&places(first, step, POINTS)));
        first += step * (place as f64 - 1.0);
        step *= 2.0 / POINTS as f64;
    }
    top
}

fn sampled(mill: &Mill) -> Areal {
    let rows = sampled_rows(mill);
    let points = SAMPLES / rows.len();
    let (mut heights, mut tops) = (Vec::new(), Vec::new());
    for (j, &(y, _)) in rows.iter().enumerate() {
        let row = Row::new(mill, y);
        let step = row.period() / points as f64;
        // The golden ratio keeps neighbouring rows from sampling the same phases.
        let own = row.heights(&places(step * (0.618_034 * j as f64).fract(), step, points));
        tops.push(highest_of(&own).1);
        heights.extend(own);
    }
    let (lowest, mut highest) = extent(heights.iter().copied());
    let at = |y: f64| (y, crest(mill, y));
    for _ in 0..CRESTS {
        let j = highest_of(&tops).0;
        tops[j] = 0.0;
        highest = highest.max(climb(
            at(rows[j].0),
            strip_width(mill) / rows.len() as f64,
            2,
            at,
        ));
    }
    let below = |level: f64| {
        let of_row = |(own, &(_, weight)): (&[f64], &(f64, f64))| {
            let samples = own.iter().map(|&z| Moments::flat(f64::from(z < level), z));
            samples.sum::<Moments>().times(weight / points as f64)
        };
        heights.chunks(points).zip(&rows).map(of_row).sum()
    };
    Areal::integrate(below, 2.0, (lowest, highest), mill.depth, Method::Sampled)
}

/// The ideal floor that an end mill leaves, as a surface that can be sampled.
pub struct Floor {
    mill: Mill,
    memory: Memory,
}

impl Floor {
    /// The floor of this cut. Its finish is kept in `memory` once it has been worked out.
    pub fn new(mill: Mill, memory: &Memory) -> Self {
        Self {
            mill,
            memory: memory.clone(),
        }
    }

    /// The finish of the whole floor, with that of one line along the middle of a strip and one
    /// across the strip.
    pub fn finish(&self) -> Finish {
        let profile =
            |heights: &[f64]| Profile::of(&heights.iter().map(|&z| (1.0, z)).collect::<Vec<_>>());
        let middles = |from: f64, length: f64| {
            let step = length / PROFILE_POINTS as f64;
            places(from + 0.5 * step, step, PROFILE_POINTS)
        };
        let (middle, strip) = (Row::new(&self.mill, 0.0), strip_width(&self.mill));
        let along = many_heights(&middle, &middles(0.0, middle.period()));
        let mut across = middles(-0.5 * strip, strip);
        across.iter_mut().for_each(|y| *y = self.height(0.0, *y));
        Finish::new(
            areal(&self.mill, &self.memory),
            profile(&along),
            profile(&across),
        )
    }
}

impl Topography for Floor {
    fn height(&self, x: f64, y: f64) -> f64 {
        Row::new(&self.mill, y).heights(&[x])[0]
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
        let x = places(grid.x(0), grid.dx_um, grid.nx);
        for j in 0..grid.ny {
            let heights = many_heights(&Row::new(&self.mill, grid.y(j)), &x);
            sink(&heights.iter().map(|&z| z as f32).collect::<Vec<_>>());
        }
    }
}
