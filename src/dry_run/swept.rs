//! The surface that a program leaves, which is the lowest that the edge reached over each place.
//! Lengths are in mm.
//!
//! No map is held. The strokes are sorted into a tree of boxes, and the height over a place is
//! found from the few that can reach it. So it is exact at any place, however fine the marks are.

use super::cutter::{Bounds, Cutter, Kind, Tools, place};
use super::stroke::Stroke;
use crate::error::{Result, require};
use crate::geometry::solve::peak_within;
use crate::nc::{Block, PROGRAM, Pose};
use nalgebra::{Matrix2, Vector2, Vector3};
use std::cell::Cell;
use std::ops::Range;

/// The most strokes in one leaf of the tree.
const RUN: usize = 8;
/// The same for a spiral, whose strokes are so many that smaller leaves would fill the memory.
const SPIRAL_RUN: usize = 32;
/// Fitting a plane takes long, and above so many leaves a box does as well.
const MOST_FITTED: usize = 512;
/// A spiral's strokes are sorted by their angle first, which counts as so many mm for each degree.
const MM_PER_DEGREE: f64 = 10.0;
/// The work that a program may ask for, counted in boxes, and what each place adds to that.
const WORK: i64 = 100_000_000;
const WORK_PER_PLACE: i64 = 5_000;
const WORK_PER_SEARCH: i64 = 40;
/// Two angles of the spindle that are this close are one, in degrees.
const SAME_ANGLE: f64 = 1e-7;

/// The revolution that cuts deepest over a place.
#[derive(Debug, Clone, Copy)]
pub struct Mark {
    /// The height that it leaves there.
    pub z: f64,
    /// The place as the tool meets it. On a lathe, `at.x` is a radius, which is negative beyond the
    /// axis.
    pub at: Vector2<f64>,
    /// Where the tool stands.
    pub tool: Pose,
    /// The index of the block that makes it.
    pub block: usize,
}

struct Node {
    bounds: Bounds,
    /// The least and the greatest angle of the spindle. Whole turns before each stroke are left
    /// out, and they are endless if a stroke scrapes.
    angles: [f64; 2],
    /// Whether it holds only the strokes of a spiral.
    is_spiral: bool,
    first_block: usize,
    holds: Content,
}

impl Node {
    /// A plain box round two nodes.
    fn over([a, b]: [&Self; 2], holds: Content) -> Self {
        let both = |a: [f64; 2], b: [f64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
        let bottom = a.bounds.bottom.min(b.bounds.bottom);
        Self {
            bounds: Bounds {
                ends: [0, 1].map(|axis| both(a.bounds.ends[axis], b.bounds.ends[axis])),
                bottom,
                slope: Vector2::zeros(),
                offset: bottom,
            },
            angles: both(a.angles, b.angles),
            is_spiral: a.is_spiral && b.is_spiral,
            first_block: a.first_block.min(b.first_block),
            holds,
        }
    }
}

enum Content {
    Blocks(Range<usize>),
    Nodes([usize; 2]),
}

/// One question to the tree.
struct Search<'a> {
    cutter: &'a Cutter,
    at: Vector2<f64>,
    /// The angle at which a lathe's spindle, or a fly cutter, brings the edge over the place.
    angle: f64,
    /// How far ahead of its tip a raked edge is expected to cut the place. `angle` allows for it.
    ahead: f64,
    /// Whether the spindle is taken as endlessly fast, so that there are no marks. A spiral
    /// keeps its marks, since its height changes with the angle.
    is_smooth: bool,
    before: usize,
    ceiling: f64,
    best: Option<Mark>,
}

/// All that a program sweeps.
pub struct Swept {
    /// The moves of the program.
    pub blocks: Vec<Block>,
    tools: Tools,
    /// The root of the tree of each tool that cuts, with the last tool first.
    roots: Vec<usize>,
    nodes: Vec<Node>,
    /// No mark that matters lies higher than this.
    ceiling: f64,
    work_left: Cell<i64>,
}

/// The whole turns at which the spindle stands at `angle`, between two of its angles.
fn turns(angle: f64, [a, b]: [f64; 2]) -> [f64; 2] {
    [
        ((a.min(b) - SAME_ANGLE - angle) / 360.0).ceil(),
        ((a.max(b) + SAME_ANGLE - angle) / 360.0).floor(),
    ]
}

/// Groups strokes that follow each other, are of like length and go the same way.
fn runs(blocks: &[Block], indices: Range<usize>, top: f64) -> Vec<(Vector3<f64>, Range<usize>)> {
    let (mut runs, mut heading) = (Vec::<(_, Range<usize>)>::new(), Vector2::zeros());
    let mut was_spiral = false;
    for index in indices {
        let is_fed = blocks[index].rate.is_finite();
        let cuts = |stroke: &Stroke| is_fed && stroke.from.z.min(stroke.to.z) < top;
        let Some(stroke) = Stroke::of(blocks, index).filter(cuts) else {
            continue;
        };
        let (before, middle) = (
            std::mem::replace(&mut heading, stroke.sideways()),
            stroke.at(0.5),
        );
        let (is_alike, most, y) = match stroke.is_spiral {
            true => (
                was_spiral,
                SPIRAL_RUN,
                MM_PER_DEGREE * middle.c.rem_euclid(360.0),
            ),
            false => (
                (heading - before).norm() <= 0.7 * before.norm(),
                RUN,
                middle.y,
            ),
        };
        was_spiral = stroke.is_spiral;
        match runs.last_mut() {
            Some((_, run)) if is_alike && run.end == index && run.len() < most => run.end += 1,
            _ => runs.push((Vector3::new(middle.x, y, middle.z), index..index + 1)),
        }
    }
    runs
}

impl Swept {
    /// Sorts the strokes of a program. Rapid moves are left out, since they can only damage the
    /// surface, and so are those that stay above `top`.
    pub fn new(blocks: Vec<Block>, tools: Tools, top: f64) -> Self {
        let highest = blocks
            .iter()
            .map(|block| block.to.z)
            .fold(f64::MIN, f64::max);
        let mut swept = Self {
            blocks,
            tools,
            roots: Vec::new(),
            nodes: Vec::new(),
            ceiling: highest.min(top) + tools.finishing.edge.known_height(),
            work_left: Cell::new(WORK),
        };
        for indices in [tools.change..swept.blocks.len(), 0..tools.change] {
            let mut runs = runs(&swept.blocks, indices, top);
            if !runs.is_empty() {
                let root = swept.build(&mut runs);
                swept.roots.push(root);
            }
        }
        swept
    }

    /// Adds the nodes for these runs, and gives the index of their root, which is the last.
    fn build(&mut self, runs: &mut [(Vector3<f64>, Range<usize>)]) -> usize {
        let holds = if let [(_, run)] = runs {
            Content::Blocks(run.clone())
        } else {
            let (low, high) = (runs.iter()).fold((runs[0].0, runs[0].0), |(low, high), run| {
                (low.inf(&run.0), high.sup(&run.0))
            });
            // A fly cutter is far wider along its swing, so a box may be longer that way.
            let cutter = self.tools.of(runs[0].1.start);
            let reach = cutter.reach(1e-5);
            let weights = Vector3::new((reach.y / reach.x).clamp(0.1, 1.0), 1.0, 1.0);
            let weights = if cutter.is_lathe() {
                Vector3::new(1.0, 1.0, 4.0)
            } else {
                weights
            };
            let (axis, middle) = ((high - low).component_mul(&weights).imax(), runs.len() / 2);
            runs.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
            let (left, right) = runs.split_at_mut(middle);
            Content::Nodes([self.build(left), self.build(right)])
        };
        let node = match holds {
            Content::Nodes([a, b]) if runs.len() > MOST_FITTED => {
                Node::over([&self.nodes[a], &self.nodes[b]], holds)
            }
            _ => {
                let indices = runs.iter().flat_map(|(_, run)| run.clone());
                let strokes = (indices.clone()).filter_map(|index| Stroke::of(&self.blocks, index));
                let (bounds, angles) = bounds_of(strokes.clone());
                Node {
                    bounds,
                    angles,
                    is_spiral: strokes.into_iter().all(|stroke| stroke.is_spiral),
                    first_block: indices.min().unwrap_or(0),
                    holds,
                }
            }
        };
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Refuses a program whose passes lie so thickly on each other that the work was given up.
    pub fn check_work(&self) -> Result<()> {
        require!(
            self.work_left.get() >= 0,
            PROGRAM,
            "The program passes over the same places too many times for the dry run to sweep it. Take fewer passes."
        );
        Ok(())
    }

    /// The revolution that cuts deepest over a place on the part, if the tool ever reaches it.
    pub fn mark(&self, at: Vector2<f64>) -> Option<Mark> {
        let lowest =
            |ahead: f64| self.lowest((at, ahead), false, self.blocks.len(), self.ceiling + 1e-6);
        let first = lowest(0.0)?;
        // A raked edge cuts a little before or after its tip comes round.
        let mark = match self
            .tools
            .of(first.block)
            .angle_ahead(&first.tool, first.at)
        {
            0.0 => first,
            ahead => lowest(ahead)?,
        };
        (self.tools.of(mark.block).reaches(&mark.tool, mark.at)).then_some(mark)
    }

    /// Whether a block before the one at `before` has gone under `height` over a place. The cusps
    /// along its way do not count, and a block with the spindle stopped clears nothing.
    pub fn is_cleared(&self, at: Vector2<f64>, height: f64, before: usize) -> bool {
        self.lowest((at, 0.0), true, before, height).is_some()
    }

    fn lowest(
        &self,
        (at, ahead): (Vector2<f64>, f64),
        is_smooth: bool,
        before: usize,
        ceiling: f64,
    ) -> Option<Mark> {
        if !self.spend(-WORK_PER_PLACE) {
            self.work_left.set(-1);
            return None;
        }
        let mut search = Search {
            cutter: &self.tools.finishing,
            at,
            angle: 0.0,
            ahead,
            is_smooth,
            before,
            ceiling,
            best: None,
        };
        for &root in &self.roots {
            search.cutter = self.tools.of(self.nodes[root].first_block);
            if search.cutter.is_lathe() {
                // Each place passes the tool twice in a revolution, once on each side of the axis.
                let angle = at.y.atan2(at.x).to_degrees() - ahead;
                (search.at, search.angle) = (at.norm() * Vector2::x(), angle);
                self.visit(root, &mut search);
                (search.at, search.angle) = (-search.at, search.angle + 180.0);
            }
            self.visit(root, &mut search);
        }
        search.best
    }

    fn spend(&self, work: i64) -> bool {
        self.work_left.replace(self.work_left.get() - work) >= 0
    }

    fn floor(&self, node: &Node, search: &Search) -> f64 {
        let [first, last] = turns(search.angle, node.angles);
        let is_never_faced = first > last
            && (node.is_spiral || !search.is_smooth)
            && !matches!(search.cutter.kind, Kind::Head { .. });
        match node.first_block >= search.before || is_never_faced {
            true => f64::INFINITY,
            false => search.cutter.floor(&node.bounds, search.at, search.ceiling),
        }
    }

    fn visit(&self, node: usize, search: &mut Search) {
        match &self.nodes[node].holds {
            Content::Nodes(children) => {
                let [a, b] = children.map(|child| (self.floor(&self.nodes[child], search), child));
                for (floor, child) in if a.0 <= b.0 { [a, b] } else { [b, a] } {
                    // Any cut at all answers the question whether a place is cleared.
                    if floor < search.ceiling
                        && !(search.is_smooth && search.best.is_some())
                        && self.spend(2)
                    {
                        self.visit(child, search);
                    }
                }
            }
            Content::Blocks(run) => {
                // The stroke that may cut deepest goes first, and mostly rules the others out.
                let mut floors = [(f64::INFINITY, 0); SPIRAL_RUN];
                let floors = &mut floors[..run.len()];
                for (floor, block) in floors.iter_mut().zip(run.start..run.end.min(search.before)) {
                    let of = |stroke: Stroke| {
                        let [first, last] = turns(search.angle, [stroke.from.c, stroke.to.c]);
                        match stroke.is_spiral && stroke.leaves_marks && first > last {
                            true => f64::INFINITY,
                            false => {
                                (search.cutter).floor(&stroke.bounds(), search.at, search.ceiling)
                            }
                        }
                    };
                    *floor = (
                        Stroke::of(&self.blocks, block).map_or(f64::INFINITY, of),
                        block,
                    );
                }
                floors.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
                for &(floor, block) in &*floors {
                    if floor < search.ceiling
                        && let Some(stroke) = Stroke::of(&self.blocks, block)
                    {
                        self.sweep(&stroke, block, search);
                    }
                }
            }
        }
    }

    /// Lowers the search's ceiling to what one stroke leaves over its place.
    fn sweep(&self, stroke: &Stroke, block: usize, search: &mut Search) {
        let (at, run, angles) = (search.at, stroke.sideways(), [stroke.from.c, stroke.to.c]);
        if search.is_smooth && !stroke.leaves_marks {
            return;
        }
        let has_marks = stroke.leaves_marks && (stroke.is_spiral || !search.is_smooth);
        let (angle, cutter, expected) = (search.angle, search.cutter, search.ahead);
        let height = |share: f64| cutter.height(&stroke.at(share), at);
        // Five steps gain a digit, and a mark need only be found to a fraction of a revolution.
        let steps = match (angles[1] - angles[0]).abs() {
            degrees if has_marks && degrees > 0.0 => {
                (5.0 * (degrees / 20.0).log10()).clamp(4.0, 45.0) as u32
            }
            _ => 39,
        };
        let lowest = |low: f64, high: f64| {
            self.spend(WORK_PER_SEARCH);
            peak_within(steps, low, high, |share| -height(share)).0
        };
        let mut cut = |share: f64| {
            let (z, tool) = (height(share), stroke.at(share));
            if z < search.ceiling {
                (search.ceiling, search.best) = (z, Some(Mark { z, at, tool, block }));
            }
        };
        // A head passes over a place twice, with its front and with its back.
        let is_head = matches!(cutter.kind, Kind::Head { .. });
        let nearest =
            ((at - place(&stroke.from)).dot(&run) / run.norm_squared().max(1e-300)).clamp(0.0, 1.0);
        let stretches = if is_head {
            &[[0.0, nearest], [nearest, 1.0]][..]
        } else {
            &[[0.0, 1.0]]
        };
        for &[low, high] in stretches {
            let found = is_head.then(|| lowest(low, high));
            let angle = found.map_or(angle, |share| {
                let off = at - place(&stroke.at(share));
                off.y.atan2(off.x).to_degrees()
            });
            let [first, last] = turns(angle, angles);
            if has_marks && first > last {
                continue;
            } else if !has_marks || angles[0] == angles[1] {
                [found.unwrap_or_else(|| lowest(low, high)), low, high]
                    .into_iter()
                    .for_each(&mut cut);
                continue;
            }
            let turn = match last - first > 1.0 {
                true => (stroke.at(found.unwrap_or_else(|| lowest(low, high))).c - angle) / 360.0,
                false => first + 0.5,
            };
            for turn in [turn.floor(), turn.ceil()] {
                let angle = angle + 360.0 * turn.clamp(first, last);
                let share = ((angle - angles[0]) / (angles[1] - angles[0])).clamp(0.0, 1.0);
                let late = expected - cutter.angle_ahead(&stroke.at(share), at);
                cut(share + (late / (angles[1] - angles[0])).clamp(-1.0, 1.0));
            }
        }
    }
}

/// Fits a box and a plane to some strokes, and finds the spindle's angles during them.
fn bounds_of(strokes: impl Iterator<Item = Stroke> + Clone) -> (Bounds, [f64; 2]) {
    let widen = |ends: &mut [f64; 2], value: f64| *ends = [ends[0].min(value), ends[1].max(value)];
    let [mut x, mut y, mut z, mut angles] = [[f64::MAX, f64::MIN]; 4];
    let (mut origin, mut count) = (None, 0.0);
    let (mut sum, mut squares, mut products) =
        (Vector3::zeros(), Matrix2::zeros(), Vector2::zeros());
    for stroke in strokes.clone() {
        let whole_turns = 360.0 * (stroke.from.c.min(stroke.to.c) / 360.0).floor();
        for pose in [stroke.from, stroke.to] {
            for (ends, value) in [
                (&mut x, pose.x),
                (&mut y, pose.y),
                (&mut z, pose.z),
                (&mut angles, pose.c - whole_turns),
            ] {
                widen(ends, value);
            }
            // The top of a plunge says nothing of the slope of the surface.
            if pose.z <= stroke.from.z.min(stroke.to.z) || !stroke.is_upright() {
                let point = Vector3::new(pose.x, pose.y, pose.z);
                let off: Vector3<f64> = point - *origin.get_or_insert(point);
                (count, sum) = (count + 1.0, sum + off);
                (squares, products) = (
                    squares + off.xy() * off.xy().transpose(),
                    products + off.xy() * off.z,
                );
            }
        }
        if !stroke.leaves_marks {
            angles = [f64::MIN, f64::MAX];
        }
    }
    let spread: Matrix2<f64> = squares - sum.xy() * sum.xy().transpose() / count;
    let steadied = spread + Matrix2::identity() * (1e-9 * spread.trace() + 1e-24);
    let slope = steadied.try_inverse().unwrap_or_default() * (products - sum.xy() * sum.z / count);
    let slope = slope.map(|slope: f64| slope.clamp(-100.0, 100.0));
    let poses = strokes.flat_map(|stroke| [stroke.from, stroke.to]);
    let offset = poses.fold(f64::MAX, |least, pose| {
        least.min(pose.z - slope.dot(&place(&pose)))
    });
    let is_closer = offset + 0.5 * slope.dot(&Vector2::new(x[0] + x[1], y[0] + y[1])) > z[0];
    let (slope, offset) = if is_closer {
        (slope, offset)
    } else {
        (Vector2::zeros(), z[0])
    };
    (
        Bounds {
            ends: [x, y],
            bottom: z[0],
            slope,
            offset,
        },
        angles,
    )
}
