//! The passes over a part: where the tool's tip runs, and how long it takes. Lengths are in mm.
//!
//! A point of the path is `(along, across, z)`. Its height is found by lowering the cutter there until it
//! touches. Each pass runs from edge to edge of the area, so on a round part they differ in length.

use super::contact::Cutter;
use super::{MilledPart, seen_from_the_surface};
use crate::error::Result;
use crate::fly_cut::candidate::first_pass_chip;
use crate::fly_cut::raster::Move;
use crate::fly_cut::{FlyCut, Linking, Strategy, ToolPath};
use crate::geometry::{evenly, extent};
use crate::part::SurfacePoint;
use nalgebra::{Matrix2, Vector2, Vector3};
use std::f64::consts::PI;

const OUTLINE_POINTS: usize = 360;
/// A pass is timed along so many chords, and the part from so many passes.
const TIMED_CHORDS: usize = 24;
const TIMED_PASSES: usize = 40;
/// The tool slows to the feed rate this far above the uncut surface.
const PLUNGE_GAP: f64 = 0.02;

/// The cutter at rest on the part.
#[derive(Clone, Copy)]
pub struct Rest {
    /// Where they touch, in X and Y.
    contact: Vector2<f64>,
    /// The tip, along and across.
    tip: Vector2<f64>,
    z: f64,
    /// Of the surface that the tip runs on, along and across.
    gradient: Vector2<f64>,
    /// How the contact moves with the tip.
    follows: Matrix2<f64>,
    /// The second derivative of the tip's height along a pass.
    bend: f64,
}

pub struct Passes<'a> {
    part: &'a MilledPart,
    cutter: Cutter,
    /// Takes X and Y to along and across, and back.
    swap: Matrix2<f64>,
    outline: Vec<Rest>,
    pub count: usize,
    first: f64,
    pub step: f64,
    pub feed_rate: f64,
    /// The most that the blank stands above the part, straight up.
    depth: f64,
    /// How far the tool sinks into the blank, over how far it would be fed in that time.
    plunge_ratio: f64,
    /// The highest point of the part.
    top: f64,
    /// The most that the tip's path curves upwards at the edge.
    edge_bend: f64,
    pub path: Option<ToolPath>,
}

impl<'a> Passes<'a> {
    /// Needs a cutter that does not gouge.
    pub fn new(part: &'a MilledPart, case: &FlyCut) -> Result<Self> {
        let cut = case.fresh_setup()?;
        let roughest = seen_from_the_surface(&cut, part.roughest(&cut).marks(case.cutter()));
        let mut passes = Self {
            part,
            cutter: case.cutter(),
            swap: match part.strategy {
                Strategy::Horizontal => Matrix2::identity(),
                Strategy::Vertical => Matrix2::new(0.0, 1.0, 1.0, 0.0),
            },
            outline: Vec::new(),
            count: 0,
            first: 0.0,
            step: 1e-3 * case.cut.step_um,
            feed_rate: case.cut.feed()?.mm_min,
            depth: 1e-3 * cut.depth / part.survey.cos_steepest,
            plunge_ratio: (first_pass_chip(
                if part.sag().is_flat() {
                    &cut
                } else {
                    &roughest
                },
                None,
            ) / cut.feed)
                .min(1.0),
            top: part.survey.top,
            edge_bend: 0.0,
            path: case.path,
        };
        passes.outline = part
            .boundary
            .outline(OUTLINE_POINTS)
            .into_iter()
            .map(|at| passes.touching(at))
            .collect();
        passes.edge_bend = extent(passes.outline.iter().map(|rest| rest.bend))
            .1
            .max(0.0);
        let (from, to) = extent(passes.outline.iter().map(|rest| rest.tip.y));
        let gaps = ((to - from) / passes.step - 1e-9).ceil().max(1.0);

        (passes.count, passes.first) = (gaps as usize + 1, 0.5 * (from + to - gaps * passes.step));
        Ok(passes)
    }

    /// The nose's centre lies one nose radius along the normal. The spindle axis lies the rest of the
    /// swing further on, square to itself, and the tip hangs one swing under it.
    fn touching(&self, contact: Vector2<f64>) -> Rest {
        let (
            SurfacePoint {
                z,
                gradient,
                hessian,
            },
            Cutter { swing, nose },
        ) = (self.part.sag().at(contact), self.cutter);
        let (p, q, arm) = (gradient.x, gradient.y, swing - nose);
        let (steepest, along_x) = ((1.0 + p * p + q * q).sqrt(), (1.0 + p * p).sqrt());
        let tip = contact - gradient * (nose / steepest) - Vector2::new(arm * p / along_x, 0.0);
        let mut radii =
            Matrix2::new(1.0 + q * q, -p * q, -p * q, 1.0 + p * p) * (nose / steepest.powi(3));
        radii.m11 += arm / along_x.powi(3);
        let follows = (Matrix2::identity() - radii * hessian)
            .try_inverse()
            .unwrap_or(Matrix2::identity())
            * self.swap;
        Rest {
            contact,
            tip: self.swap * tip,
            z: z + nose / steepest + arm / along_x - swing,
            gradient: self.swap * gradient,
            follows,
            bend: (self.swap * hessian * follows).m11,
        }
    }

    /// Lowers the cutter at `tip`, by Newton's method from a rest nearby.
    fn lowered(&self, tip: Vector2<f64>, mut rest: Rest) -> Rest {
        let mut share = 1.0;
        for _ in 0..60 {
            let miss = (tip - rest.tip).norm();
            if miss < 1e-7 {
                break;
            }
            let next = self.touching(rest.contact + share * (rest.follows * (tip - rest.tip)));
            match (tip - next.tip).norm() < miss {
                true => (rest, share) = (next, (2.0 * share).min(1.0)),
                false => share *= 0.5,
            }
        }
        Rest {
            tip,
            z: rest.z + rest.gradient.dot(&(tip - rest.tip)),
            ..rest
        }
    }

    pub fn across(&self, pass: usize) -> f64 {
        self.first + pass as f64 * self.step
    }

    /// Where a pass starts and ends. It takes in all of the edge that lies within a step of it.
    fn ends(&self, pass: usize) -> [Rest; 2] {
        let (across, count) = (self.across(pass), self.outline.len());
        let mut ends = [(f64::MAX, &self.outline[0]), (f64::MIN, &self.outline[0])];
        for (k, rest) in self.outline.iter().enumerate() {
            let (from, to) = (rest.tip, self.outline[(k + 1) % count].tip);
            let crossings =
                [-self.step, self.step].map(|side| (across + side - from.y) / (to.y - from.y));
            let inside = ((from.y - across).abs() <= self.step).then_some(0.0);
            for share in crossings
                .into_iter()
                .chain(inside)
                .filter(|share| (0.0..=1.0).contains(share))
            {
                let along = from.x + share * (to.x - from.x);
                ends[0] = if along < ends[0].0 {
                    (along, rest)
                } else {
                    ends[0]
                };
                ends[1] = if along > ends[1].0 {
                    (along, rest)
                } else {
                    ends[1]
                };
            }
        }
        let mut ends = ends.map(|(along, rest)| self.lowered(Vector2::new(along, across), *rest));
        if pass % 2 == 1
            && self
                .path
                .is_some_and(|path| path.linking == Linking::ZigZag)
        {
            ends.reverse();
        }
        ends
    }

    /// Where a pass starts and ends along the feed, and its point at any place, asked for in order.
    pub fn track(&self, pass: usize) -> ((f64, f64), impl FnMut(f64) -> Vector2<f64>) {
        let [mut rest, end] = self.ends(pass);
        let span = (rest.tip.x, end.tip.x);
        let point = move |along: f64| {
            rest = self.lowered(Vector2::new(along, rest.tip.y), rest);
            Vector2::new(along, rest.z)
        };
        (span, point)
    }

    /// The start of a pass's entry, its two ends on the part, and the end of its retreat.
    ///
    /// Both run on along the tangent. On a hollow part they rise above it, as the edge beside them may.
    pub fn corners(&self, pass: usize, path: &ToolPath) -> [Vector3<f64>; 4] {
        let [start, end] = self.ends(pass);
        let beyond = |rest: &Rest, run: f64| {
            Vector3::new(
                rest.tip.x + run,
                rest.tip.y,
                rest.z + run * (rest.gradient.x + 0.75 * self.edge_bend * run),
            )
        };
        let forwards = 1f64.copysign(end.tip.x - start.tip.x);
        [
            beyond(&start, -forwards * path.entry_mm),
            beyond(&start, 0.0),
            beyond(&end, 0.0),
            beyond(&end, forwards * path.retreat_mm),
        ]
    }

    /// The tip is the cutter's lowest point, so above the part's top it is clear everywhere.
    pub fn safe_z(&self, path: &ToolPath) -> f64 {
        self.top + self.depth + path.clearance_mm
    }

    /// The moves from one point to where a pass meets the part: up, over, down and in.
    ///
    /// Beside a round edge no entry is sure to be clear, so the tool sinks by one chip in each revolution.
    pub fn link(
        &self,
        from: Vector3<f64>,
        [entry, start, ..]: [Vector3<f64>; 4],
        path: &ToolPath,
    ) -> impl Iterator<Item = Move> + use<> {
        let hover = entry.z + self.depth + PLUNGE_GAP;
        let high = self.safe_z(path).max(from.z).max(hover);
        let at = |point: Vector3<f64>, z: f64| Vector3::new(point.x, point.y, z);
        let points = [
            from,
            at(from, high),
            at(entry, high),
            at(entry, hover),
            at(entry, entry.z + self.depth),
            entry,
            start,
        ];
        let rates = [
            path.rapid_mm_min,
            path.rapid_mm_min,
            path.rapid_mm_min,
            self.feed_rate,
            self.plunge_ratio * self.feed_rate,
            self.feed_rate,
        ];
        let moves = (0..6).map(move |k| Move {
            from: points[k],
            to: points[k + 1],
            rate: rates[k],
            cuts: k == 5,
        });
        moves.filter(|motion| motion.from != motion.to)
    }

    /// The seconds on the part before and after the pass crosses its middle line.
    fn halves(&self, pass: usize) -> [f64; 2] {
        let ((from, to), mut point) = self.track(pass);
        let middle = 0f64.clamp(from.min(to), from.max(to));
        [(from, middle), (middle, to)].map(|(from, to)| {
            let points: Vec<_> = evenly(from, to, TIMED_CHORDS / 2).map(&mut point).collect();
            60.0 * points
                .windows(2)
                .map(|pair| (pair[1] - pair[0]).norm())
                .sum::<f64>()
                / self.feed_rate
        })
    }

    /// The seconds from where a pass leaves the part to where the next one meets it.
    fn gap_after(&self, pass: usize, path: &ToolPath) -> f64 {
        let [.., end, retreat] = self.corners(pass, path);
        let out = Move {
            from: end,
            to: retreat,
            rate: self.feed_rate,
            cuts: true,
        };
        let moves = self
            .link(
                retreat,
                self.corners((pass + 1).min(self.count - 1), path),
                path,
            )
            .chain([out]);
        moves
            .map(|motion| motion.seconds(path.ramp_ms))
            .sum::<f64>()
            + 0.5e-3 * path.ramp_ms
    }

    /// The seconds from the middle of a pass to the middle of the next. They set the shift there.
    pub fn period(&self, pass: usize, path: &ToolPath) -> f64 {
        self.halves(pass)[1] + self.gap_after(pass, path) + self.halves(pass + 1)[0]
    }

    /// Adds up a quantity of passes `0..count` from a sample, which closes up where lengths change fast.
    pub fn sum(count: usize, value: &dyn Fn(usize) -> f64) -> f64 {
        let mut sample: Vec<usize> = evenly(0.0, PI, TIMED_PASSES)
            .map(|angle| (0.5 * (1.0 - angle.cos()) * (count - 1) as f64).round() as usize)
            .collect();
        sample.dedup();
        let values: Vec<f64> = sample.iter().map(|&pass| value(pass)).collect();
        let between = (1..sample.len())
            .map(|k| (sample[k] - sample[k - 1]) as f64 * (values[k] + values[k - 1]));
        0.5 * (between.sum::<f64>() + values[0] + values[values.len() - 1])
    }

    /// The seconds on the part and, with a path, in all.
    pub fn times(&self) -> (f64, Option<f64>) {
        let cutting = Self::sum(self.count, &|pass| self.halves(pass).iter().sum());
        // The first entry and the last retreat together take about as long as one more gap.
        let gaps = |path: ToolPath| {
            Self::sum(self.count - 1, &|pass| self.gap_after(pass, &path))
                + self.gap_after(0, &path)
        };
        (cutting, self.path.map(|path| cutting + gaps(path)))
    }
}
