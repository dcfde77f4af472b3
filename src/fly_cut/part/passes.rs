//! The passes over a part: where the tool's tip runs. Lengths are in mm.
//!
//! A point of the path is `(along, across, z)`. Its height is found by lowering the cutter there
//! until it touches. Each pass runs from edge to edge of the area, so on a round part they differ
//! in length. It cuts only on its stretches, which leave out a hole, and any place where a layer of
//! roughing lies above the blank.
//!
//! A pass ends up to a step past the edge. There a hollow part's formula may curl up more tightly
//! than the cutter, which then has no place to rest. So past the edge the surface is bent down.

use super::MilledPart;
use super::contact::Cutter;
use super::roughing::Layer;
use crate::fly_cut::Strategy;
use crate::fly_cut::raster::{Linking, PassEnds, ToolPath};
use crate::geometry::solve::{bisect, peak_within};
use crate::geometry::{evenly, extent};
use crate::nc::Pose;
use crate::part::{SurfacePoint, sphere};
use nalgebra::{Matrix2, Rotation2, Vector2};
use std::rc::Rc;

const OUTLINE_POINTS: usize = 360;
/// A pass that may have several stretches is looked at in so many steps.
const STEPS: usize = 32;
/// Roughing leaves a skim of less than this share of the finishing depth to the next layer.
const SKIM: f64 = 0.1;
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

/// A length of a pass along which the tool must cut.
#[derive(Clone, Copy)]
pub struct Stretch {
    ends: [Rest; 2],
    /// Whether each end is at the blank's edge, where there is room for an entry or a retreat.
    is_at_the_edge: [bool; 2],
}

impl Stretch {
    /// The distance from its end to the start of the next.
    pub fn gap_to(&self, next: &Self) -> f64 {
        (next.ends[0].tip.x - self.ends[1].tip.x).abs()
    }

    /// Makes it end where the next one does.
    pub fn extend_over(&mut self, next: &Self) {
        (self.ends[1], self.is_at_the_edge[1]) = (next.ends[1], next.is_at_the_edge[1]);
    }
}

/// Where each pass over a part runs.
#[derive(Clone)]
pub struct Passes {
    /// The part that they cut.
    pub part: Rc<MilledPart>,
    cutter: Cutter,
    layer: Layer,
    /// Takes X and Y to along and across, and back.
    swap: Matrix2<f64>,
    outline: Rc<[Rest]>,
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
    pub fn new(part: &Rc<MilledPart>, cutter: Cutter, step: f64, linking: Linking) -> Self {
        let mut passes = Self {
            part: part.clone(),
            swap: match part.strategy {
                Strategy::Horizontal => Matrix2::identity(),
                Strategy::Vertical => Matrix2::new(0.0, 1.0, 1.0, 0.0),
            },
            cutter,
            layer: Layer::default(),
            outline: Rc::new([]),
            count: 0,
            first: 0.0,
            step,
            linking,
            edge_bend: 0.0,
            bent_down: 0.0,
        };
        passes.outline = part
            .blank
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

    /// The same passes, as another layer.
    pub fn in_layer(&self, layer: Layer) -> Self {
        Self {
            layer,
            ..self.clone()
        }
    }

    /// The height of the layer's highest point, or of the blank's if that is lower.
    pub fn top(&self) -> f64 {
        (self.part.top + self.layer.lift).min(self.part.blank_top.max(self.part.top))
    }

    /// The part's surface, which is bent down with the square of the distance past its edge.
    fn surface(&self, at: Vector2<f64>) -> SurfacePoint {
        let (sag, hole) = (self.part.sag(), self.part.sag().hole());
        if at.norm_squared() < hole * hole && !sag.is_freeform() {
            // A formula may come to a point inside a hole, so a smooth cap stands in for it.
            let edge = sag.profile_at(hole);
            let bend = edge.sin / (edge.cos * hole);
            return SurfacePoint {
                z: edge.z + 0.5 * bend * (at.norm_squared() - hole * hole),
                gradient: bend * at,
                hessian: bend * Matrix2::identity(),
            };
        }
        let past = |at: Vector2<f64>| at - self.part.blank.nearest(at);
        let (point, beyond) = (sag.at(at), past(at));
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
        ) = (self.surface(contact), self.cutter);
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

    /// Moves a contact by `step`. A blend may be far narrower than a step, so near one the contact
    /// follows the circles round the axis, and stops in the blend if it would jump over it.
    fn moved(&self, contact: Vector2<f64>, step: Vector2<f64>) -> Vector2<f64> {
        let r = contact.norm();
        let Some((inner, outer)) = self.part.sag().blend().filter(|blend| r > 0.5 * blend.0) else {
            return contact + step;
        };
        let to = match r + step.dot(&contact) / r {
            to if r.min(to) < inner && outer < r.max(to) => 0.5 * (inner + outer),
            to => to,
        };
        Rotation2::new(contact.perp(&step) / (r * r)) * contact * (to / r)
    }

    /// Lowers the cutter at `tip`, by Newton's method from a rest nearby.
    fn lowered(&self, tip: Vector2<f64>, mut rest: Rest) -> Rest {
        // On a sharp corner, the last digit of the contact already moves the tip by over 1e-7.
        let close = self.part.sag().blend().map_or(1e-7, |_| 1e-5);
        let mut share = 1.0;
        for _ in 0..300 {
            let miss = (tip - rest.tip).norm();
            if miss < close {
                break;
            }
            let step = |follows: Matrix2<f64>| {
                self.touching(self.moved(rest.contact, share * (follows * (tip - rest.tip))))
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

    /// How far a resting cutter is into what this layer must cut. It is negative in the air.
    fn sunk(&self, rest: &Rest) -> f64 {
        let part = &self.part;
        // The marks round the hole's edge come from contacts a little way inside it.
        let by_the_hole = rest.contact.norm() - part.blank.hole + part.widest_mark;
        let buried = (part.stock.as_ref().zip(self.layer.raised)).map(|(stock, raised)| {
            let (tip, Cutter { swing, nose, .. }) = (self.swap * rest.tip, self.cutter);
            let on_the_blank = (stock.resting(swing).zip(stock.resting(nose))).map(|(x, y)| {
                // This is a section of the blank through the tip, as the cutter would follow it.
                let share = tip.x * tip.x / tip.norm_squared().max(1e-30);
                sphere(share * x + (1.0 - share) * y, tip.norm()) - rest.z
            });
            stock.vertex + on_the_blank.unwrap_or(0.0) - raised - SKIM * part.depth.min(stock.step)
        });
        by_the_hole.min(buried.unwrap_or(f64::MAX))
    }

    /// The stretches of a pass, in the order in which it cuts them.
    pub fn stretches(&self, pass: usize) -> Vec<Stretch> {
        let ends = self.ends(pass);
        let mut open = Some(Stretch {
            ends,
            is_at_the_edge: [true; 2],
        });
        if self.layer.raised.is_none() && self.part.blank.hole == 0.0 {
            return Vec::from_iter(open);
        }
        let beside = |along: f64, near: Rest| self.lowered(Vector2::new(along, near.tip.y), near);
        let mut rests = vec![ends[0]];
        for along in evenly(ends[0].tip.x, ends[1].tip.x, STEPS).skip(1) {
            rests.push(beside(along, rests[rests.len() - 1]));
        }
        let depths = Vec::from_iter(rests.iter().map(|rest| self.sunk(rest)));
        let best = (0..=STEPS).fold(0, |best, k| if depths[k] > depths[best] { k } else { best });
        // An island of the blank may lie between two of the places.
        if depths[best] <= 0.0 {
            let [from, to] =
                [best.saturating_sub(1), (best + 1).min(STEPS)].map(|k| rests[k].tip.x);
            let depth = |along: f64| self.sunk(&beside(along, rests[best]));
            let along = peak_within(8, from.min(to), from.max(to), depth).0;
            let place = if (along - rests[best].tip.x) * (to - from) > 0.0 {
                best + 1
            } else {
                best
            };
            rests.insert(place, beside(along, rests[best]));
        }
        let mut stretches = Vec::new();
        open = open.filter(|_| self.sunk(&rests[0]) > 0.0);
        for pair in rests.windows(2) {
            let border = |[inside, outside]: [Rest; 2]| {
                let is_clear = |along: f64| self.sunk(&beside(along, inside)) <= 0.0;
                beside(bisect(8, outside.tip.x, inside.tip.x, is_clear), inside)
            };
            match (open, self.sunk(&pair[1]) > 0.0) {
                (None, true) => {
                    open = Some(Stretch {
                        ends: [border([pair[1], pair[0]]), ends[1]],
                        is_at_the_edge: [false, true],
                    })
                }
                (Some(mut stretch), false) => {
                    (stretch.ends[1], stretch.is_at_the_edge[1]) =
                        (border([pair[0], pair[1]]), false);
                    stretches.push(stretch);
                    open = None;
                }
                _ => {}
            }
        }
        stretches.extend(open);
        stretches
    }

    /// Returns where a stretch starts and ends along the feed, and a function that gives the tip's
    /// pose at any place on it. Ask for the places in order, since each search starts from the last.
    pub fn track<'a>(
        &'a self,
        stretch: &Stretch,
    ) -> ((f64, f64), impl FnMut(f64) -> Pose + use<'a>) {
        let [mut rest, end] = stretch.ends;
        let span = (rest.tip.x, end.tip.x);
        let pose = move |along: f64| {
            rest = self.lowered(Vector2::new(along, rest.tip.y), rest);
            self.beyond(&rest, 0.0)
        };
        (span, pose)
    }

    /// The pose of the tip at a place along a stretch, where its height is `z`.
    pub fn pose(&self, stretch: &Stretch, along: f64, z: f64) -> Pose {
        self.part.strategy.pose(along, stretch.ends[0].tip.y, z)
    }

    /// The poses at which a stretch starts and ends.
    pub fn ends_of(&self, stretch: &Stretch) -> [Pose; 2] {
        stretch.ends.map(|rest| self.beyond(&rest, 0.0))
    }

    /// The pose that is `run` further along the tangent. On a hollow part it rises above that, as
    /// the edge beside it may. A cutter that is leaving the part never has to climb much faster than
    /// its steepest slope.
    fn beyond(&self, rest: &Rest, run: f64) -> Pose {
        let rise = match run {
            0.0 => 0.0,
            _ => {
                let steep_enough = 0.1 + 2.0 * self.part.survey.cos_steepest.acos().tan();
                (run * (rest.gradient.x + 0.75 * self.edge_bend * run))
                    .min(steep_enough * run.abs())
            }
        };
        (self.part.strategy).pose(
            rest.tip.x + run,
            rest.tip.y,
            rest.z + self.layer.lift + rise,
        )
    }

    /// The start of a pass's entry, its two ends on the part, and the end of its retreat, from its
    /// first and its last stretch.
    pub fn corners(&self, first: &Stretch, last: &Stretch, path: &ToolPath) -> PassEnds {
        let (start, end) = (&first.ends[0], &last.ends[1]);
        let forwards = 1f64.copysign(end.tip.x - start.tip.x);
        let room = |is_at_the_edge: bool, mm: f64| if is_at_the_edge { forwards * mm } else { 0.0 };
        PassEnds {
            entry: self.beyond(start, -room(first.is_at_the_edge[0], path.entry_mm)),
            start: self.beyond(start, 0.0),
            end: self.beyond(end, 0.0),
            retreat: self.beyond(end, room(last.is_at_the_edge[1], path.retreat_mm)),
        }
    }
}
