//! The floor that the corners leave, in µm.
//!
//! A corner is an arc that runs into a straight, dished end edge. A pass that makes a chip
//! cuts the floor, wherever it stands the minimum chip into it. Passes of the tool repeat one strip
//! of the width of cut, and y = 0 is the middle of a strip.

use super::floor_line::{Row, SAMPLES, strip_width};
use super::floor_rows::{Phases, heights_in_order};
use super::teeth::Mill;
use crate::geometry::extent;
use crate::geometry::memory::Memory;
use crate::geometry::polygon::Moments;
use crate::process::MarkShape;
use crate::surface::{Areal, Finish, Grid, Method, Profile, RowSink, Topography};

const PROFILE_POINTS: usize = 1500;
/// How many finishes are remembered. It is more than a curve and a search need together.
const REMEMBERED: usize = 300;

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
