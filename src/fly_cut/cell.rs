//! The part of the surface that one revolution owns, for true tori.
//!
//! In a plane of constant `v` every revolution is a circle, and the difference between two
//! levels is linear in `u`. So one revolution owns a single span of that plane, whose ends are
//! exact. Only the sum over `v` is numerical.

use super::marks::Marks;
use crate::geometry::polygon::Moments;
use crate::geometry::quadrature::{adaptive, bow, gauss};
use crate::geometry::{evenly, extent};
use nalgebra::Vector2;

/// Of the cell's height. It keeps Sa, Sq and Sz within about 0.05 %.
const TOLERANCE: f64 = 8e-4;

#[derive(Debug, Clone, Copy)]
struct Span {
    edge_level: f64,
    ends: [f64; 2],
}

pub struct Cell<'a> {
    marks: &'a Marks,
    /// Each with the width of `v` that it stands for.
    spans: Vec<(f64, Span)>,
}

impl<'a> Cell<'a> {
    pub fn new(marks: &'a Marks) -> Self {
        let reach = marks.torus.reach(marks.ceiling).1;
        let tolerance = TOLERANCE * marks.ceiling;
        let smooth = |a: &Option<Span>, b: &Option<Span>, c: &Option<Span>| match (a, b, c) {
            (None, None, None) => true,
            (Some(a), Some(b), Some(c)) => {
                let width = |span: &Span| span.ends[1] - span.ends[0];
                let rise = |span: &Span, end: usize| marks.torus.swing_level(span.ends[end]);
                bow(a.edge_level, b.edge_level, c.edge_level) < tolerance
                    && (0..2).all(|end| bow(rise(a, end), rise(b, end), rise(c, end)) < tolerance)
                    && bow(width(a), width(b), width(c)) < 0.004 * width(b)
            }
            _ => false,
        };
        // A cell may be a sliver that is far narrower in v than its reach.
        let narrowest = reach.min(marks.area() / marks.torus.reach(marks.ceiling).0);
        let seeds = evenly(-reach, reach, 8).collect();
        let spans = adaptive(seeds, 2e-5 * narrowest, |v| span_at(marks, v), smooth);
        let spans = spans.into_iter().filter_map(|(w, span)| Some((w, span?)));
        Self {
            marks,
            spans: spans.collect(),
        }
    }

    /// The lowest and the highest height in the cell.
    pub fn height_range(&self) -> (f64, f64) {
        let torus = &self.marks.torus;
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
    let edge_level = marks.level(Vector2::new(0.0, v));
    if edge_level >= marks.ceiling {
        return None;
    }
    let half = marks.torus.reach(marks.ceiling - edge_level).0;
    let mut span = Span {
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
