//! The path of a program as a picture, and the line that a tap on it means.

use crate::dry_run::Run;
use crate::dry_run::stroke::Stroke;
use crate::figure::{Axis, Chart, Figure, GAP, Ink, Series, Stroke as Pen};
use crate::geometry::{evenly, extent};
use crate::nc::{self, Pose};
use crate::units::{Unit, UnitSystem};
use nalgebra::Vector2;
use std::collections::HashSet;
use std::ops::Range;

/// Of more passes than this, only every so many are drawn.
const PASSES_DRAWN: usize = 40;
/// The picture is split into so many cells each way. A line between two cells is drawn only once.
const CELLS: f64 = 400.0;
const MOST_POINTS: usize = 40_000;

/// The path, seen from the side or from above.
pub struct PathView<'a> {
    run: &'a Run,
    /// The machine's axes that run across the picture and up it.
    shown: [nc::Axis; 2],
    axes: [Axis; 2],
}

impl<'a> PathView<'a> {
    /// Frames the passes and the part. The way in from far above is left to run off the picture.
    pub fn new(run: &'a Run, from_above: bool, units: UnitSystem) -> Self {
        let blocks = &run.swept.blocks;
        let framed = if run.passes.is_empty() {
            std::slice::from_ref(&(0..blocks.len())).to_vec()
        } else {
            run.passes.clone()
        };
        let strokes = framed
            .into_iter()
            .flatten()
            .filter_map(|index| Stroke::of(blocks, index));
        let travel = strokes.clone().fold(Vector2::zeros(), |sum, stroke| {
            sum + stroke.sideways().abs()
        });
        let shown = match from_above {
            true => [nc::Axis::X, nc::Axis::Y],
            false if travel.y > travel.x => [nc::Axis::Y, nc::Axis::Z],
            false => [nc::Axis::X, nc::Axis::Z],
        };
        let mut view = Self {
            run,
            shown,
            axes: [0, 1].map(|_| Axis::in_unit("", "", (0.0, 1.0))),
        };
        let others = [view.outlines().concat(), view.faults()].concat();
        view.axes = [0, 1].map(|k| {
            let ends = strokes
                .clone()
                .flat_map(|stroke| [stroke.from, stroke.to].map(|pose| pose.on(shown[k])));
            let (low, high) = extent(
                ends.chain(
                    others
                        .iter()
                        .map(|point| [point.0, point.1][k])
                        .filter(|value| !value.is_nan()),
                ),
            );
            let (span, above) = (
                (high - low).max(1e-3),
                if shown[k] == nc::Axis::Z { 0.3 } else { 0.05 },
            );
            let unit = if span < 0.05 && shown[k] == nc::Axis::Z {
                1e3
            } else {
                1.0
            };
            let mut axis = Axis::new(
                &format!("{:?}", shown[k]),
                if unit > 1.0 { Unit::Um } else { Unit::Mm },
                units,
                (low - 0.05 * span, high + above * span),
            );
            // The points stay in mm, whichever unit is shown.
            axis.size /= unit;
            axis
        });
        view
    }

    fn point(&self, pose: &Pose) -> (f64, f64) {
        (pose.on(self.shown[0]), pose.on(self.shown[1]))
    }

    /// Where a pose lies in the picture, as fractions of its axes.
    fn fractions(&self, pose: &Pose) -> Vector2<f64> {
        Vector2::from_fn(|k, _| self.axes[k].fraction(pose.on(self.shown[k])))
    }

    /// The part and its blank: their section through the middle, or their edge seen from above.
    fn outlines(&self) -> [Vec<(f64, f64)>; 2] {
        let Some(piece) = &self.run.set_up.workpiece else {
            return Default::default();
        };
        let (area, along) = (piece.area, self.shown[0] as usize);
        if self.shown[1] != nc::Axis::Z {
            let edge = area.boundary.outline(96);
            let closed = edge.iter().chain(&edge[..1]).map(|at| area.centre + at);
            return [closed.map(|at| (at.x, at.y)).collect(), Vec::new()];
        }
        let on_minus_x = |pass: &Range<usize>| self.run.swept.blocks[pass.start].to.x < 0.0;
        let (first, last) = match self.run.set_up.cutter().is_lathe() {
            true if self.run.passes.last().is_some_and(on_minus_x) => (-1.0, 0.0),
            true => (0.0, 1.0),
            false => (-1.0, 1.0),
        };
        [(&piece.part, area), (&piece.blank, piece.blank_area)].map(|(face, area)| {
            let point = |share: f64| {
                let at = area.centre + Vector2::ith(along, share * area.half_sides()[along]);
                if area.holds(at, -1e-9) {
                    (at[along], face.at(at).z)
                } else {
                    GAP
                }
            };
            evenly(first, last, 240).map(point).collect()
        })
    }

    /// Where the tool stands at a line: at the gouge if the line makes it, and else at its end.
    fn pose_at(&self, line: u32) -> Option<Pose> {
        let (gouge, blocks) = (
            self.run
                .gouge
                .filter(|gouge| gouge.is_a_fault && gouge.line == line),
            &self.run.swept.blocks,
        );
        let mut ends = (0..blocks.len()).filter(|&index| blocks[index].line == line);
        gouge
            .map(|gouge| gouge.contact.tool)
            .or_else(|| Some(ends.find_map(|index| Stroke::of(blocks, index))?.to))
    }

    fn faults(&self) -> Vec<(f64, f64)> {
        let crashes = self
            .run
            .findings
            .iter()
            .filter(|finding| finding.is_a_crash());
        crashes
            .filter_map(|finding| Some(self.point(&self.pose_at(finding.line?)?)))
            .collect()
    }

    /// The passes, the other feed moves and the rapid moves, each as one broken line.
    fn lines(&self) -> [Vec<(f64, f64)>; 3] {
        let (blocks, passes) = (&self.run.swept.blocks, &self.run.passes);
        let stride = passes.len().div_ceil(PASSES_DRAWN).max(1);
        let is_drawn = |k: usize| {
            let is_faulty = |line: u32| {
                (blocks[passes[k].start].line..=blocks[passes[k].end - 1].line).contains(&line)
            };
            k + 1 >= passes.len()
                || k.is_multiple_of(stride)
                || self
                    .run
                    .findings
                    .iter()
                    .any(|finding| finding.line.is_some_and(is_faulty))
        };
        let cell = |pose: &Pose| self.fractions(pose).map(|share| (CELLS * share) as i32);
        let (mut lines, mut drawn) = (<[Vec<(f64, f64)>; 3]>::default(), HashSet::new());
        // This is the pass that the tool is in, or on its way to, and whether it is drawn.
        let (mut pass, mut start) = ((0, is_drawn(0)), None);
        for index in 0..blocks.len() {
            if passes.get(pass.0).is_some_and(|range| index >= range.end) {
                (pass, start) = ((pass.0 + 1, is_drawn(pass.0 + 1)), None);
            }
            let Some(stroke) = Stroke::of(blocks, index).filter(|_| pass.1) else {
                start = None;
                continue;
            };
            let from = *start.get_or_insert(stroke.from);
            if cell(&from) == cell(&stroke.to) {
                continue;
            }
            start = Some(stroke.to);
            let is_in_a_pass = passes
                .get(pass.0)
                .is_some_and(|range| range.contains(&index));
            let kind = if blocks[index].rate.is_infinite() {
                2
            } else {
                usize::from(!is_in_a_pass)
            };
            if lines[kind].len() < MOST_POINTS
                && drawn.insert((kind, cell(&from), cell(&stroke.to)))
            {
                if lines[kind].last() != Some(&self.point(&from)) {
                    lines[kind].extend([GAP, self.point(&from)]);
                }
                lines[kind].push(self.point(&stroke.to));
            }
        }
        lines
    }

    /// Draws the path, with a dot at each crash.
    pub fn figure(&self) -> Figure {
        let ([part, blank], [passes, links, rapids]) = (self.outlines(), self.lines());
        let series = [
            Series::new("Links", Ink::Second, Pen::Thin, links),
            Series::new("Rapid", Ink::Second, Pen::Dashed, rapids),
            Series::new("Blank", Ink::Formula, Pen::Dashed, blank),
            Series::new("Part", Ink::Formula, Pen::Line, part),
            Series::new("Passes", Ink::Exact, Pen::Thin, passes),
            Series::new("Crash", Ink::Present, Pen::Dots, self.faults()),
        ];
        let [x, y] = self.axes.clone();
        let count = self.run.passes.len();
        let caption = match count.div_ceil(PASSES_DRAWN) {
            ..=1 => "This is the path of the programmed point.".into(),
            stride => format!(
                "This is the path of the programmed point. Of its {count} passes, about {} are drawn.",
                count / stride
            ),
        };
        Figure::chart(
            Chart::new(
                x,
                y,
                series
                    .into_iter()
                    .filter(|series| !series.points.is_empty())
                    .collect(),
            ),
            caption,
        )
    }

    /// Finds the move that passes closest to a tap. It gives the move's line, and its nearest point.
    /// Both places are in fractions of the axes.
    pub fn tapped(&self, tap: [f64; 2]) -> Option<(u32, [f64; 2])> {
        let (blocks, tap) = (&self.run.swept.blocks, Vector2::from(tap));
        let nearest = |index: usize| {
            let stroke = Stroke::of(blocks, index)?;
            let (from, to) = (self.fractions(&stroke.from), self.fractions(&stroke.to));
            let share = (tap - from).dot(&(to - from)) / (to - from).norm_squared().max(1e-300);
            Some((blocks[index].line, from.lerp(&to, share.clamp(0.0, 1.0))))
        };
        let found = (0..blocks.len())
            .filter_map(nearest)
            .min_by(|a, b| (a.1 - tap).norm().total_cmp(&(b.1 - tap).norm()));
        found.map(|(line, at)| (line, at.into()))
    }
}
