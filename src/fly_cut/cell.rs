//! The part of the surface that one revolution owns, for true tori.
//!
//! In a plane of constant `v` every revolution is a circle, and the difference between two
//! levels is linear in `u`. So one revolution owns a single span of that plane, whose ends are
//! exact. Only the sum over `v` is numerical.

use super::marks::Marks;
use crate::geometry::polygon::Moments;
use crate::geometry::quadrature::{adaptive, bow, gauss, is_gentle};
use crate::geometry::{evenly, extent};
use nalgebra::Vector2;

/// Of the cell's height. It keeps Sa, Sq and Sz within about 0.05 %.
const TOLERANCE: f64 = 8e-4;

#[derive(Debug, Clone, Copy)]
struct Span {
    v: f64,
    edge_level: f64,
    ends: [f64; 2],
}

impl Span {
    fn length(&self) -> f64 {
        self.ends[1] - self.ends[0]
    }
}

pub struct Cell<'a> {
    marks: &'a Marks,
    /// Each with the width of `v` that it stands for.
    spans: Vec<(f64, Span)>,
    stretches: Vec<(f64, f64)>,
}

impl<'a> Cell<'a> {
    /// A mark also owns slivers where it cuts a neighbour's ridge down. If the cell's area shows
    /// that one was missed, the ridges are searched more closely.
    pub fn new(marks: &'a Marks) -> Self {
        let mut cell = Self::sampled(marks, 0);
        for between in [12, 100] {
            let area: f64 = cell
                .spans
                .iter()
                .map(|(width, span)| width * span.length())
                .sum();
            let is_whole = area > (1.0 - 2e-4) * marks.area() && marks.setup.pattern.is_lattice();
            if marks.notches.is_empty() || is_whole {
                break;
            }
            cell = Self::sampled(marks, between);
            // With uncut patches, or cells of all sizes, the area proves nothing.
            if marks.ceiling >= marks.torus.uncut_level() || !marks.setup.pattern.is_lattice() {
                break;
            }
        }
        cell
    }

    /// `between` is how many places to try between the corners of a notch.
    fn sampled(marks: &'a Marks, between: usize) -> Self {
        let reach = marks.torus.reach(marks.ceiling).1;
        let tolerance = TOLERANCE * marks.ceiling;
        let smooth = |a: &Option<Span>, b: &Option<Span>, c: &Option<Span>| match (a, b, c) {
            (None, None, None) => true,
            (Some(a), Some(b), Some(c)) => {
                let rise = |span: &Span, end: usize| marks.torus.swing_level(span.ends[end]);
                is_gentle([a, b, c].map(|span| span.edge_level), tolerance)
                    && (0..2).all(|end| bow(rise(a, end), rise(b, end), rise(c, end)) < tolerance)
                    && bow(a.length(), b.length(), c.length()) < 0.004 * b.length()
            }
            _ => false,
        };
        // A cell may be a sliver that is far narrower in v than its reach.
        let narrowest = reach.min(marks.area() / marks.torus.reach(marks.ceiling).0);
        let seeds = evenly(-reach, reach, 8)
            .chain(marks.notch_places(reach, between))
            .collect();
        let spans = adaptive(seeds, 2e-5 * narrowest, |v| span_at(marks, v), smooth);
        let runs = spans.split(|(_, span)| span.is_none());
        let stretches = runs
            .filter_map(|run| Some((run.first()?.1?.v, run.last()?.1?.v)))
            .collect();
        let spans = spans.into_iter().filter_map(|(w, span)| Some((w, span?)));
        Self {
            marks,
            spans: spans.collect(),
            stretches,
        }
    }

    /// The stretches of the edge, in `v`, that leave the finished surface.
    pub fn stretches(self) -> Vec<(f64, f64)> {
        self.stretches
    }

    /// The lowest and the highest height in the cell.
    pub fn height_range(&self) -> (f64, f64) {
        let torus = &self.marks.torus;
        if self.spans.is_empty() {
            // A notch as deep as the cut, and as wide, leaves the part untouched.
            return (self.marks.setup.depth, self.marks.setup.depth);
        }
        let (lowest, highest) = extent(self.spans.iter().flat_map(|(_, span)| {
            let [from, to] = span.ends;
            [from, to, 0f64.clamp(from, to)].map(|u| span.edge_level + torus.swing_level(u))
        }));
        (torus.height(lowest), torus.height(highest))
    }

    pub fn below(&self, height: f64) -> Moments {
        let torus = &self.marks.torus;
        let level = torus.level(height);
        let patches = self.spans.iter().flat_map(|(width, span)| {
            let half = torus.reach((level - span.edge_level).max(0.0)).0;
            let [from, to] = span.ends.map(|u| u.clamp(-half, half));
            gauss(from, to).map(|(u, length)| {
                let z = torus.height(span.edge_level + torus.swing_level(u));
                Moments::flat(width * length, z)
            })
        });
        patches.sum()
    }
}

/// Starts from all that lies under the ceiling, and gives way at each end to whichever
/// revolution cuts deeper there, until none does.
fn span_at(marks: &Marks, v: f64) -> Option<Span> {
    let edge_level = marks.edge_level(v);
    if edge_level >= marks.ceiling {
        return None;
    }
    let half = marks.torus.reach(marks.ceiling - edge_level).0;
    let mut span = Span {
        v,
        edge_level,
        ends: [-half, half],
    };
    for (end, outwards) in [(0, -1.0), (1, 1.0)] {
        loop {
            let point = Vector2::new(span.ends[end], v);
            let own = marks.level(point);
            let Some(rival) = marks.lowest_below(point, own * (1.0 - 1e-12)) else {
                break;
            };
            // Rounding can make the mark seem to undercut itself.
            if rival.mark.norm_squared() < 1e-18 {
                break;
            }
            // A rival that is level with us, or behind us, wins the whole span.
            let ahead = outwards * rival.mark.x;
            if ahead <= 0.0 {
                return None;
            }
            span.ends[end] -= outwards * (own - rival.level) * marks.setup.swing / ahead;
            if span.ends[0] >= span.ends[1] {
                return None;
            }
            if (span.ends[end] - point.x).abs() < 1e-13 * half {
                break;
            }
        }
    }
    Some(span)
}
