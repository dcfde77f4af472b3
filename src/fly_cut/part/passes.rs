//! The passes over a part: where the tool's tip runs. Lengths are in mm.
//!
//! A point of the path is `(along, across, z)`. Its height is found by lowering the cutter there
//! until it touches. Each pass runs from edge to edge of the area, so on a round part they differ
//! in length.
//!
//! A pass ends up to a step past the edge. There a hollow part's formula may curl up more tightly
//! than the cutter, which then has no place to rest. So past the edge the surface is bent down.

use super::MilledPart;
use super::contact::Cutter;
use crate::fly_cut::Strategy;
use crate::fly_cut::raster::{Linking, PassEnds, ToolPath};
use crate::geometry::extent;
use crate::nc::Pose;
use crate::part::SurfacePoint;
use nalgebra::{Matrix2, Vector2};
use std::rc::Rc;

const OUTLINE_POINTS: usize = 360;
/// Past the edge, the surface is bent down by so many times the most that it curves up at the edge.
const BENT_DOWN: f64 = 3.0;

/// The position of the cutter when it has been lowered until it just touches the part.
#[derive(Clone, Copy)]
pub struct Rest {
    /// Where they touch, in X and Y.
    contact: Vector2<f64>,
    /// Where the tool's tip lies, along the feed and across it.
    tip: Vector2<f64>,
    z: f64,
    /// The slopes of the surface that the tip runs on, along the feed and across it.
    gradient: Vector2<f64>,
    /// How the contact moves with the tip.
    follows: Matrix2<f64>,
    /// The second derivative of the tip's height along a pass.
    bend: f64,
}

/// Where each pass over a part runs.
pub struct Passes {
    /// The part that they cut.
    pub part: Rc<MilledPart>,
    /// Takes X and Y to along and across, and back.
    swap: Matrix2<f64>,
    outline: Vec<Rest>,
    /// How many passes there are.
    pub count: usize,
    first: f64,
    step: f64,
    linking: Linking,
    /// The most that the tip's path curves upwards at the edge.
    edge_bend: f64,
    /// The curvature that is taken off the surface past its edge.
    bent_down: f64,
}

impl Passes {
    /// Lays out passes that are `step` apart. The cutter must not gouge.
    pub fn new(part: &Rc<MilledPart>, step: f64, linking: Linking) -> Self {
        let mut passes = Self {
            part: part.clone(),
            swap: match part.strategy {
                Strategy::Horizontal => Matrix2::identity(),
                Strategy::Vertical => Matrix2::new(0.0, 1.0, 1.0, 0.0),
            },
            outline: Vec::new(),
            count: 0,
            first: 0.0,
            step,
            linking,
            edge_bend: 0.0,
            bent_down: 0.0,
        };
        passes.outline = part
            .boundary
            .outline(OUTLINE_POINTS)
            .into_iter()
            .map(|at| passes.touching(at))
            .collect();
        let most = |of: &dyn Fn(&Rest) -> f64| passes.outline.iter().map(of).fold(0.0, f64::max);
        let hollow = |rest: &Rest| {
            let bends = part.sag().at(rest.contact).hessian;
            0.5 * bends.trace() + (0.5 * (bends.m11 - bends.m22)).hypot(bends.m12)
        };
        (passes.edge_bend, passes.bent_down) = (most(&|rest| rest.bend), BENT_DOWN * most(&hollow));
        let (from, to) = extent(passes.outline.iter().map(|rest| rest.tip.y));
        let gaps = ((to - from) / passes.step - 1e-9).ceil().max(1.0);

        (passes.count, passes.first) = (gaps as usize + 1, 0.5 * (from + to - gaps * passes.step));
        passes
    }

    /// The part's surface, which is bent down with the square of the distance past its edge.
    fn surface(&self, at: Vector2<f64>) -> SurfacePoint {
        let past = |at: Vector2<f64>| at - self.part.boundary.nearest(at);
        let (point, beyond) = (self.part.sag().at(at), past(at));
        if self.bent_down * beyond.norm() < 1e-14 {
            return point;
        }
        let growth =
            [Vector2::x(), Vector2::y()].map(|axis| (past(at + 1e-9 * axis) - beyond) / 1e-9);
        SurfacePoint {
            z: point.z - 0.5 * self.bent_down * beyond.norm_squared(),
            gradient: point.gradient - self.bent_down * beyond,
            hessian: point.hessian - self.bent_down * Matrix2::from_columns(&growth),
        }
    }

    /// The slope across the swing says which point of the edge touches. The spindle axis lies as
    /// far from the contact as that point swings, and the tip hangs one swing under the axis.
    fn touching(&self, contact: Vector2<f64>) -> Rest {
        let (
            SurfacePoint {
                z,
                gradient,
                hessian,
            },
            Cutter { swing, nose, form },
        ) = (self.surface(contact), self.part.cutter);
        let (p, q) = (gradient.x, gradient.y);
        let (steepest, along_x) = ((1.0 + p * p + q * q).sqrt(), (1.0 + p * p).sqrt());
        let touch = form.touch(nose, q / steepest, along_x / steepest);
        let from_axis = swing - touch.rise;
        let tip = contact - Vector2::new(from_axis * p / along_x, touch.across);
        let mut radii = Matrix2::new(1.0 + q * q, -p * q, -p * q, 1.0 + p * p)
            * (touch.radius / steepest.powi(3));
        radii.m11 += (from_axis - touch.radius * along_x / steepest) / along_x.powi(3);
        let follows = (Matrix2::identity() - radii * hessian)
            .try_inverse()
            .unwrap_or(Matrix2::identity())
            * self.swap;
        Rest {
            contact,
            tip: self.swap * tip,
            z: z + from_axis / along_x - swing,
            gradient: self.swap * gradient,
            follows,
            bend: (self.swap * hessian * follows).m11,
        }
    }

    /// Lowers the cutter at `tip`, by Newton's method from a rest nearby.
    fn lowered(&self, tip: Vector2<f64>, mut rest: Rest) -> Rest {
        let mut share = 1.0;
        for _ in 0..300 {
            let miss = (tip - rest.tip).norm();
            if miss < 1e-7 {
                break;
            }
            let step = |follows: Matrix2<f64>| {
                self.touching(rest.contact + share * (follows * (tip - rest.tip)))
            };
            let is_closer = |next: &Rest| (tip - next.tip).norm() < miss;
            // The curvature jumps at the edge, so a step across it must go by that of the far side.
            let first = step(rest.follows);
            let next = if is_closer(&first) {
                first
            } else {
                step(first.follows)
            };
            match is_closer(&next) {
                true => (rest, share) = (next, (2.0 * share).min(1.0)),
                // Stuck on a corner of the edge, any step is better than none.
                false if share < 1e-3 => (rest, share) = (next, 1.0),
                false => share *= 0.5,
            }
        }
        Rest {
            tip,
            z: rest.z + rest.gradient.dot(&(tip - rest.tip)),
            ..rest
        }
    }

    /// Returns where a pass lies across the feed, in mm from the part's vertex. Passes are counted
    /// from 0.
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
        if self.linking.runs_back(pass) {
            ends.reverse();
        }
        ends
    }

    /// Returns where a pass starts and ends along the feed, and a function that gives the tip's
    /// height at any place on it. Ask for the places in order, since each search starts from the
    /// last.
    pub fn track(&self, pass: usize) -> ((f64, f64), impl FnMut(f64) -> f64) {
        let [mut rest, end] = self.ends(pass);
        let span = (rest.tip.x, end.tip.x);
        let height = move |along: f64| {
            rest = self.lowered(Vector2::new(along, rest.tip.y), rest);
            rest.z
        };
        (span, height)
    }

    /// The pose of the tip at a place along a pass, where its height is `z`.
    pub fn pose(&self, pass: usize, along: f64, z: f64) -> Pose {
        self.part.strategy.pose(along, self.across(pass), z)
    }

    /// The start of a pass's entry, its two ends on the part, and the end of its retreat.
    ///
    /// Both run on along the tangent. On a hollow part they rise above it, as the edge beside them
    /// may. A cutter that is leaving the part never has to climb much faster than its steepest slope.
    pub fn corners(&self, pass: usize, path: &ToolPath) -> PassEnds {
        let [start, end] = self.ends(pass);
        let steep_enough = 0.1 + 2.0 * self.part.survey.cos_steepest.acos().tan();
        let beyond = |rest: &Rest, run: f64| {
            let rise = run * (rest.gradient.x + 0.75 * self.edge_bend * run);
            self.pose(
                pass,
                rest.tip.x + run,
                rest.z + rise.min(steep_enough * run.abs()),
            )
        };
        let forwards = 1f64.copysign(end.tip.x - start.tip.x);
        PassEnds {
            entry: beyond(&start, -forwards * path.entry_mm),
            start: beyond(&start, 0.0),
            end: beyond(&end, 0.0),
            retreat: beyond(&end, forwards * path.retreat_mm),
        }
    }
}
