//! The passes over a part: where the tool's tip runs. Lengths are in mm.
//!
//! A point of the path is `(along, across, z)`. Its height is found by lowering the cutter there
//! until it touches. Each pass runs from edge to edge of the area, so on a round part they differ
//! in length.
//!
//! Past the edge, the part is taken to run on along its tangent. The part's own formula may curl up
//! or turn down there, and a cutter that followed it could come down on the rim.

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
/// The cutter is lowered at these shares of an entry or a retreat, to see how high that must run.
const LOOKOUTS: [f64; 5] = [0.0625, 0.125, 0.25, 0.5, 1.0];
/// An entry rises this many times as far above the tangent as those places ask, for what lies
/// between them.
const HEADROOM: f64 = 1.5;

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
        };
        passes.outline = part
            .boundary
            .outline(OUTLINE_POINTS)
            .into_iter()
            .map(|at| passes.touching(at))
            .collect();
        let (from, to) = extent(passes.outline.iter().map(|rest| rest.tip.y));
        let gaps = ((to - from) / passes.step - 1e-9).ceil().max(1.0);

        (passes.count, passes.first) = (gaps as usize + 1, 0.5 * (from + to - gaps * passes.step));
        passes
    }

    /// The part's surface or, past its edge, the tangent from the nearest point of that edge.
    fn surface(&self, at: Vector2<f64>) -> SurfacePoint {
        let boundary = &self.part.boundary;
        let edge = boundary.nearest(at);
        let (point, beyond) = (self.part.sag().at(edge), at - edge);
        if beyond.norm() < 1e-12 {
            return point;
        }
        let slide = |axis: Vector2<f64>| (boundary.nearest(at + 1e-7 * axis) - edge) / 1e-7;
        let hessian =
            point.hessian * Matrix2::from_columns(&[slide(Vector2::x()), slide(Vector2::y())]);
        SurfacePoint {
            z: point.z + point.gradient.dot(&beyond),
            gradient: point.gradient + hessian.transpose() * beyond,
            hessian,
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
    /// Both run on along the tangent, or above it if the cutter would touch the part on the way.
    pub fn corners(&self, pass: usize, path: &ToolPath) -> PassEnds {
        let [start, end] = self.ends(pass);
        let beyond = |rest: &Rest, run: f64| {
            let (tangent, mut lookout, mut rise) = (run * rest.gradient.x, *rest, 0f64);
            for share in LOOKOUTS.into_iter().filter(|_| run != 0.0) {
                lookout = self.lowered(rest.tip + share * run * Vector2::x(), lookout);
                rise = rise.max((lookout.z - rest.z) / share - tangent);
            }
            self.pose(pass, rest.tip.x + run, rest.z + tangent + HEADROOM * rise)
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
