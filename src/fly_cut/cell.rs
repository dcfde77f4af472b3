//! The part of the surface that one revolution owns, for true tori.
//!
//! Take a plane of constant `v`. By `torus.rs`, our mark cuts it to the level `e + u²/2L`,
//! and a rival whose lowest point is at `u = m` cuts it to `e′ + (u − m)²/2L`. The squares cancel:
//!
//! ```text
//!   ours − rival's = (e − e′ − m²/2L) + u·m/L
//! ```
//!
//! That is a straight line in `u`, so each rival wins on one side of one point, and what is left
//! to our mark is a single span. Where a rival is `Δ` lower at an end of the span, the end moves
//! in by exactly `Δ·L/|m|`. The ends are therefore exact, and only the sum over `v` is numerical.

use super::Strategy;
use super::marks::Marks;
use super::torus::DeepestCut;
use crate::geometry::polygon::Moments;
use crate::geometry::quadrature::{adaptive, bow, gauss, is_gentle};
use crate::geometry::{evenly, extent, larger, outwards_from};
use nalgebra::Vector2;

/// The error allowed, as a share of the cell's height. It keeps Sa, Sq and Sz within about 0.05 %.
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

/// The marks that took each end of the last span. They mostly take those of the next one too.
type Rivals = [std::cell::Cell<Vector2<f64>>; 2];

/// The patch of the finished surface that one revolution leaves, cut into thin slices along the
/// swing. Lengths are in µm.
pub struct Cell<'a> {
    marks: &'a Marks,
    /// Slices of the cell, each with the width of `v` that it stands for.
    spans: Vec<(f64, Span)>,
    stretches: Vec<(f64, f64)>,
}

impl<'a> Cell<'a> {
    /// Finds the cell of the mark at the origin.
    ///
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

    /// Slices the cell. `between` is how many places to try between the corners of a notch.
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
        let corners = marks.torus.edge.corners();
        let seeds = evenly(-reach, reach, 8)
            .chain(marks.notch_places(reach, between))
            .chain(
                corners
                    .into_iter()
                    .filter(|v| !marks.torus.is_round && v.abs() < reach),
            )
            .collect();
        let rivals = Rivals::default();
        let spans = adaptive(
            seeds,
            2e-5 * narrowest,
            |v| span_at(marks, v, &rivals),
            smooth,
        );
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

    /// Returns the lowest and the highest height in the cell, in µm above the bottom of the mark.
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

    /// Returns the area of the cell that lies below `height`, with the integrals of the height and
    /// of its square over that area. Sa and Sq are worked out from these.
    pub fn below(&self, height: f64) -> Moments {
        let torus = &self.marks.torus;
        let level = torus.level(height);
        let patches = self.spans.iter().flat_map(|(width, span)| {
            let half = torus.reach_along(larger(level - span.edge_level, 0.0));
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
fn span_at(marks: &Marks, v: f64, rivals: &Rivals) -> Option<Span> {
    let edge_level = marks.edge_level(v);
    if edge_level >= marks.ceiling {
        return None;
    }
    let half = marks.torus.reach_along(marks.ceiling - edge_level);
    let mut span = Span {
        v,
        edge_level,
        ends: [-half, half],
    };
    if marks.search.is_none() {
        return against_every_pass(marks, span);
    }
    for (end, outwards) in [(0, -1.0), (1, 1.0)] {
        let mut known = Some(rivals[end].get());
        loop {
            let point = Vector2::new(span.ends[end], v);
            let own = marks.level(point);
            let under = own * (1.0 - 1e-12);
            let again = known.take().map(|mark| DeepestCut {
                level: marks.level(point - mark),
                mark,
            });
            let again = again.filter(|rival| rival.level < (1.0 - 1e-6) * own);
            let Some(rival) = again.or_else(|| marks.lowest_below(point, under)) else {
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
            rivals[end].set(rival.mark);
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

/// Trims a span as [`span_at`] does, where there is no quick search for the deepest cut. It is then
/// less work to look once at each pass in reach.
fn against_every_pass(marks: &Marks, mut span: Span) -> Option<Span> {
    let (setup, v, own) = (&marks.setup, span.v, span.edge_level);
    // A rival at `m`, whose edge stands at `level` here, takes all beyond the place where the two
    // cut alike.
    let give_way = |ends: &mut [f64; 2], m: f64, level: f64| {
        let alike = 0.5 * m + (level - own) * setup.swing / m;
        if m > 0.0 && alike < ends[1] {
            ends[1] = alike
        } else if m < 0.0 && alike > ends[0] {
            ends[0] = alike
        }
        ends[0] < ends[1] && (m != 0.0 || level >= own * (1.0 - 1e-12))
    };
    let highest = |[from, to]: [f64; 2]| own + marks.torus.swing_level(larger(-from, to));
    if setup.strategy == Strategy::Vertical {
        let mut low_stretch = f64::MIN..=f64::MAX;
        for (count, pass) in outwards_from(0.0).enumerate() {
            let (m, half) = (pass * setup.step, larger(-span.ends[0], span.ends[1]));
            // A pass this far off takes nothing unless its edge stands under this level here.
            let needed = highest(span.ends) - marks.torus.swing_level(larger(m.abs() - half, 0.0));
            if needed < 0.0 {
                break;
            }
            if count % 16 == 5 && !marks.torus.is_round {
                let (behind, ahead) = marks
                    .torus
                    .edge
                    .span(marks.torus.height(needed) * 1.000_001);
                low_stretch = behind..=ahead;
            }
            let past = setup.past_nearest_mark(pass as i64, v);
            if [past, past - setup.feed.copysign(past)]
                .iter()
                .any(|v| low_stretch.contains(v))
            {
                give_way(&mut span.ends, m, marks.along_pass(pass as i64, v).0).then_some(())?;
            }
        }
        return Some(span);
    }
    span.ends = span
        .ends
        .map(|end| end.clamp(-0.5 * setup.feed, 0.5 * setup.feed));
    let (mut top, mut reach) = (f64::INFINITY, 0.0);
    for pass in outwards_from(v / setup.step).filter(|&pass| pass != 0.0) {
        if highest(span.ends) < 0.9 * top {
            top = highest(span.ends);
            reach = marks.torus.reach(top).1;
        }
        let across = v - pass * setup.step;
        if across.abs() > reach {
            break;
        }
        let level = marks.edge_level(across);
        if level < top {
            // The span lies within half a feed of our mark, so only these two of the pass can be
            // nearest to it.
            let nearest = -setup.past_nearest_mark(pass as i64, 0.0);
            for m in [nearest, nearest - setup.feed.copysign(nearest)] {
                give_way(&mut span.ends, m, level).then_some(())?;
            }
        }
    }
    Some(span)
}
