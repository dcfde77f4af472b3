//! How deep a cutter stands in a face of finite size, at one pose and along a whole stroke.
//! Lengths are in mm.

use super::cutter::{Cutter, Kind, place};
use super::stroke::Stroke;
use super::workpiece::{Area, Face};
use crate::geometry::evenly;
use crate::geometry::solve::peak_within;
use crate::nc::Pose;
use nalgebra::Vector2;
use std::cell::Cell;

/// A long stroke is looked at in pieces, of which so many would cross the whole area.
const PIECES_ACROSS: f64 = 16.0;
const MOST_PIECES: f64 = 1024.0;
/// A depth is not searched for unless it could beat the deepest so far by this much.
const FINE: f64 = 2e-7;

/// The point of a face that stands highest above the cutter.
#[derive(Debug, Clone, Copy)]
pub struct Contact {
    /// How far it stands above the cutter, along Z. It is negative where the two do not touch.
    pub depth: f64,
    /// Where it lies. On a lathe, `at.x` is a radius, which is negative beyond the axis.
    pub at: Vector2<f64>,
    /// Where the tool stands.
    pub tool: Pose,
}

fn deeper(a: Contact, b: Contact) -> Contact {
    if b.depth > a.depth { b } else { a }
}

/// The deepest of the contacts between two values, by a search and at the two ends.
fn deepest(steps: u32, [low, high]: [f64; 2], mut contact: impl FnMut(f64) -> Contact) -> Contact {
    let between = peak_within(steps, low, high, |value| contact(value).depth).0;
    deeper(deeper(contact(between), contact(low)), contact(high))
}

/// Holds a cutter against one face.
pub struct Feeler<'a> {
    cutter: &'a Cutter,
    area: Area,
    face: &'a Face,
    /// Where the last contact lay from the tool. The next one is usually close by.
    last: Cell<Vector2<f64>>,
}

impl<'a> Feeler<'a> {
    /// Prepares to hold `cutter` against the part of `face` that lies in `area`.
    pub fn new(cutter: &'a Cutter, area: Area, face: &'a Face) -> Self {
        Self {
            cutter,
            area,
            face,
            last: Cell::default(),
        }
    }

    fn over(&self, tool: &Pose, at: Vector2<f64>) -> Contact {
        let depth = self.face.at(self.cutter.on_part(tool, at)).z - self.cutter.height(tool, at);
        Contact {
            depth,
            at,
            tool: *tool,
        }
    }

    /// Finds where the cutter stands deepest in the face, or comes closest to it. A tool that fits
    /// the face has only one such place.
    pub fn contact(&self, tool: &Pose) -> Contact {
        let (centre, half) = (self.area.centre, self.area.half_sides());
        let (behind, ahead) =
            (self.cutter.edge).span(self.face.top - self.face.bottom.min(tool.z) + 1e-4);
        let within = |axis: usize, value: f64| {
            value.clamp(centre[axis] - half[axis], centre[axis] + half[axis])
        };
        match self.cutter.kind {
            Kind::Lathe { half_height, .. } => {
                let found = (self.beside_the_last(tool, 1e-4 * half_height))
                    .unwrap_or_else(|| self.across_the_face(tool, [behind, ahead]));
                self.last.set(found.at - place(tool));
                found
            }
            Kind::Fly { swing, .. } => {
                let found = self.by_newton(tool, swing).unwrap_or_else(|| {
                    let ends = [behind, ahead].map(|v| within(1, tool.y + v));
                    let on_row = |y: f64| self.on_row(tool, swing, y);
                    deeper(deepest(26, ends, on_row), on_row(within(1, tool.y)))
                });
                self.last.set(found.at - place(tool));
                found
            }
            Kind::Head { swing, .. } => {
                let on_row = |y: f64| {
                    let ahead = (swing * swing - (y - tool.y).powi(2)).max(0.0).sqrt();
                    let [front, back] = [ahead, -ahead]
                        .map(|off| self.over(tool, Vector2::new(within(0, tool.x + off), y)));
                    deeper(front, back)
                };
                let rows = evenly(centre.y - half.y, centre.y + half.y, 16);
                rows.map(on_row).fold(on_row(within(1, tool.y)), deeper)
            }
        }
    }

    /// Finds a lathe tool's contact by a search along its edge, between these two values of `v`.
    fn across_the_face(&self, tool: &Pose, [behind, ahead]: [f64; 2]) -> Contact {
        let (hole, rim) = (self.area.boundary.hole, self.area.half_sides().x);
        let between = |[low, high]: [f64; 2]| {
            let over = |x: f64| self.over(tool, Vector2::new(x.clamp(low, high), 0.0));
            let ends = [behind, ahead].map(|v| (tool.x + v).clamp(low, high));
            // A sharp tip is a corner, which a search only comes close to.
            deeper(deepest(22, ends, over), over(tool.x))
        };
        match (tool.x + behind < -hole, tool.x + ahead > hole) {
            _ if hole == 0.0 => between([-rim, rim]),
            (false, true) => between([hole, rim]),
            (true, false) => between([-rim, -hole]),
            _ => deeper(between([hole, rim]), between([-rim, -hole])),
        }
    }

    /// Finds a round lathe tool's contact quickly, if it lies on the face and near the last one. It
    /// lays a parabola through three depths that are `apart`.
    fn beside_the_last(&self, tool: &Pose, apart: f64) -> Option<Contact> {
        let mut x = tool.x + self.last.get().x;
        for _ in (0..3).filter(|_| self.cutter.edge.is_round()) {
            let over = |x: f64| self.over(tool, Vector2::new(x, 0.0));
            let [before, here, after] = [x - apart, x, x + apart].map(over);
            let (rise, bow) = (
                0.5 * (after.depth - before.depth),
                2.0 * here.depth - before.depth - after.depth,
            );
            x += apart * rise / bow;
            if !(bow > 0.0 && self.area.holds(Vector2::new(x, 0.0), 2.0 * apart)) {
                break;
            } else if rise * rise < 0.2 * FINE * bow {
                return Some(Contact {
                    depth: here.depth + 0.5 * rise * rise / bow,
                    at: Vector2::new(x, 0.0),
                    tool: *tool,
                });
            }
        }
        None
    }

    /// Finds a fly cutter's contact quickly, if it lies inside the area and near the last one.
    fn by_newton(&self, tool: &Pose, swing: f64) -> Option<Contact> {
        let mut at = place(tool) + self.last.get();
        for _ in 0..6 {
            let point = self.area.holds(at, 0.0).then(|| self.face.at(at))?;
            let (slope, bend) = self.cutter.fly_derivatives(swing, at - place(tool))?;
            let (gap_slope, gap_bend) = (slope - point.gradient, bend - point.hessian);
            let inverse = gap_bend
                .try_inverse()
                .filter(|inverse| inverse.m11 > 0.0 && inverse.determinant() > 0.0)?;
            let step = inverse * gap_slope;
            if step.dot(&gap_slope) < 1e-8 {
                let depth = point.z - self.cutter.height(tool, at) + 0.5 * step.dot(&gap_slope);
                return self.area.holds(at - step, 0.0).then_some(Contact {
                    depth,
                    at: at - step,
                    tool: *tool,
                });
            }
            at -= step;
        }
        None
    }

    /// Finds a fly cutter's contact along the line at `y`. It may lie on the area's edge.
    fn on_row(&self, tool: &Pose, swing: f64, y: f64) -> Contact {
        let ([first, last], in_the_hole) = (self.area.row(y), self.area.hole_at(y));
        match in_the_hole > 0.0 {
            true => deeper(
                self.between(tool, swing, y, [first, -in_the_hole]),
                self.between(tool, swing, y, [in_the_hole, last]),
            ),
            false => self.between(tool, swing, y, [first, last]),
        }
    }

    /// The same between two values of X on that line.
    fn between(&self, tool: &Pose, swing: f64, y: f64, row: [f64; 2]) -> Contact {
        let arm = 0.999_999 * (swing - self.cutter.edge.height(y - tool.y)).max(0.0);
        let [mut low, mut high] = [-arm, arm].map(|off| (tool.x + off).clamp(row[0], row[1]));
        let mut x = (tool.x + self.last.get().x).clamp(low, high);
        let mut is_tried = [false; 2];
        for _ in 0..40 {
            let at = Vector2::new(x, y);
            let Some((slope, bend)) = self.cutter.fly_derivatives(swing, at - place(tool)) else {
                break;
            };
            let point = self.face.at(at);
            let (gap_slope, gap_bend) = (slope.x - point.gradient.x, bend.m11 - point.hessian.m11);
            match gap_slope > 0.0 {
                true => (high, is_tried[1]) = (x, true),
                false => (low, is_tried[0]) = (x, true),
            }
            let aim = (x - gap_slope / gap_bend.max(1e-12)).max(low).min(high);
            if (aim - x).abs() < 1e-6 {
                break;
            }
            let is_old = (aim == low && is_tried[0]) || (aim == high && is_tried[1]);
            x = if is_old { 0.5 * (low + high) } else { aim };
        }
        self.last.set(Vector2::new(x, y) - place(tool));
        self.over(tool, Vector2::new(x, y))
    }

    /// The shares of a stroke between which the cutter could be more than `depth` into the face.
    pub fn within_reach(&self, stroke: &Stroke, depth: f64) -> Option<[f64; 2]> {
        let (from, to, top) = (stroke.from, stroke.to, self.face.top - depth);
        let lowest = Some(from.z.min(to.z)).filter(|&z| z < top && !stroke.is_a_lift())?;
        let (half, centre) = (
            self.area.half_sides() + self.cutter.reach(top - lowest),
            self.area.centre,
        );
        let mut shares = [0f64, 1f64];
        for (from, to, low, high) in [
            (from.x, to.x, centre.x - half.x, centre.x + half.x),
            (from.y, to.y, centre.y - half.y, centre.y + half.y),
            (from.z, to.z, lowest - 1.0, top),
        ] {
            if from != to {
                let [a, b] = [low, high].map(|end| (end - from) / (to - from));
                shares = [shares[0].max(a.min(b)), shares[1].min(a.max(b))];
            } else if from < low || from > high {
                return None;
            }
        }
        (shares[0] <= shares[1]).then_some(shares)
    }

    /// Into how many pieces this part of a stroke must be cut, for none to span a bump.
    pub fn pieces(&self, stroke: &Stroke, [first, last]: [f64; 2]) -> usize {
        let across =
            (last - first) * stroke.sideways().norm() / (2.0 * self.area.half_sides().max());
        let around = self.cutter.heading.map_or(0.0, |_| {
            (last - first) * (stroke.to.c - stroke.from.c).abs() / 120.0
        });
        (PIECES_ACROSS * across.max(around.min(4.0) - 0.1))
            .ceil()
            .clamp(1.0, MOST_PIECES) as usize
    }

    /// Finds the deepest contact of a whole stroke, if that is deeper than `depth`. `before` is the
    /// last contact that was found, which saves work if the stroke starts there.
    pub fn along(
        &self,
        stroke: &Stroke,
        depth: f64,
        before: &mut Option<Contact>,
    ) -> Option<Contact> {
        let shares = self.within_reach(stroke, depth + FINE)?;
        let contact = |share: f64| {
            self.contact(&if share < 1.0 {
                stroke.at(share)
            } else {
                stroke.to
            })
        };
        if stroke.is_upright() {
            return Some(*before.insert(contact(1.0))).filter(|found| found.depth > depth + FINE);
        }
        let known = before.filter(|before| shares[0] == 0.0 && before.tool == stroke.from);
        let mut start = (shares[0], known.unwrap_or_else(|| contact(shares[0])));
        let mut best = start.1;
        for end in evenly(shares[0], shares[1], self.pieces(stroke, shares)).skip(1) {
            let (middle, last) = (contact(0.5 * (start.0 + end)), contact(end));
            best = deeper(deeper(best, middle), last);
            // A parabola through the three depths says whether a deeper one may lie between them.
            let (rise, bow) = (
                0.5 * (last.depth - start.1.depth),
                middle.depth - 0.5 * (last.depth + start.1.depth),
            );
            if rise.abs() < 2.0 * bow
                && middle.depth + rise * rise / (4.0 * bow) > best.depth.max(depth) + FINE
            {
                best = deeper(best, deepest(20, [start.0, end], contact));
            }
            start = (end, last);
        }
        *before = Some(start.1);
        Some(best).filter(|best| best.depth > depth + FINE)
    }
}
