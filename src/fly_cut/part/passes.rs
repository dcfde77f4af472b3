//! The passes over a part: where the tool's tip runs. Lengths are in mm.
//!
//! A point of the path is `(along, across, z)`. Its height is found by lowering the cutter there
//! until it touches. Each pass runs from edge to edge of the area, so on a round part they differ
//! in length. It cuts only on its stretches, which leave out a hole, and any place where a layer of
//! roughing lies above the blank.

use super::MilledPart;
use super::contact::Cutter;
use super::rest::{Rest, RestingCutter};
use super::roughing::Layer;
use crate::fly_cut::raster::{Linking, PassEnds, ToolPath};
use crate::geometry::solve::{bisect, peak_within};
use crate::geometry::{evenly, extent};
use crate::nc::Pose;
use crate::part::sphere;
use nalgebra::Vector2;
use std::rc::Rc;

const OUTLINE_POINTS: usize = 360;
/// A pass that may have several stretches is looked at in so many steps.
const STEPS: usize = 32;
/// Roughing leaves a skim of less than this share of the finishing depth to the next layer.
const SKIM: f64 = 0.1;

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
    resting: RestingCutter,
    layer: Layer,
    outline: Rc<[Rest]>,
    /// How many passes there are.
    pub count: usize,
    first: f64,
    step: f64,
    linking: Linking,
    /// The most that the tip's path curves upwards at the edge.
    edge_bend: f64,
}

impl Passes {
    /// Lays out passes that are `step` apart. The cutter must not gouge.
    pub fn new(part: &Rc<MilledPart>, cutter: Cutter, step: f64, linking: Linking) -> Self {
        let edge = part.blank.outline(OUTLINE_POINTS);
        let resting = RestingCutter::new(part, cutter, &edge);
        let outline: Rc<[Rest]> = edge.iter().map(|&at| resting.touching(at)).collect();
        let (from, to) = extent(outline.iter().map(|rest| rest.tip.y));
        let gaps = ((to - from) / step - 1e-9).ceil().max(1.0);
        Self {
            part: part.clone(),
            resting,
            layer: Layer::default(),
            edge_bend: outline.iter().map(|rest| rest.bend).fold(0.0, f64::max),
            outline,
            count: gaps as usize + 1,
            first: 0.5 * (from + to - gaps * step),
            step,
            linking,
        }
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
        let mut ends =
            ends.map(|(along, rest)| self.resting.lowered(Vector2::new(along, across), *rest));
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
            let (tip, Cutter { swing, nose, .. }) =
                (self.resting.swap * rest.tip, self.resting.cutter);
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
        let beside =
            |along: f64, near: Rest| self.resting.lowered(Vector2::new(along, near.tip.y), near);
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
            rest = self.resting.lowered(Vector2::new(along, rest.tip.y), rest);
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
        let taken_off = (self.part.correction).taken_off(rest.contact, self.layer.raised.is_some());
        (self.part.strategy).pose(
            rest.tip.x + run,
            rest.tip.y,
            rest.z + self.layer.lift + rise - taken_off,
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
