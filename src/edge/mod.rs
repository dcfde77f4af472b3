//! The cutting edge, as one outline for every process. Lengths are in µm.
//!
//! ```text
//!   trailing flank ╲              ╱ leading flank      v runs across the edge from the middle of
//!                   ╲_          _╱                     the flat, towards the uncut material.
//!              arc    `-.____.-'   arc                 Heights are above the flat.
//!                        flat        → v
//! ```
//!
//! With no flat and no flanks this is a round nose. Every outline is convex.

pub mod fields;
#[cfg(feature = "page")]
pub mod insert;
pub mod notch;
mod shape;
mod v_grooves;

pub use shape::Shape;
pub use v_grooves::VGrooves;

use crate::geometry::polygon::Moments;
use crate::geometry::quadrature::gauss;
use crate::geometry::solve::{boundary, peak};
use crate::geometry::{evenly, half_chord, larger, sag, smaller, sort_by};
use shape::Flank;

/// All that a surface needs to know of an edge, be it sound, worn or chipped.
pub trait Outline {
    /// How far the edge stands above its tip at `v`.
    fn height(&self, v: f64) -> f64;
}

#[derive(Debug, Clone, Copy)]
pub struct Edge {
    pub nose: f64,
    pub shape: Shape,
}

/// A point of the edge, with the sine and cosine of the edge's slope there.
#[derive(Debug, Clone, Copy)]
pub struct EdgePoint {
    pub v: f64,
    pub z: f64,
    pub sin: f64,
    pub cos: f64,
}

impl Outline for Edge {
    fn height(&self, v: f64) -> f64 {
        let (flank, off) = (self.flank(v), v.abs() - self.shape.half_flat);
        let beyond = off - self.nose * flank.sin;
        match beyond <= 0.0 {
            true if off <= 0.0 => 0.0,
            true => sag(self.nose, off),
            false => self.shoulder(flank) + beyond * flank.sin / flank.cos,
        }
    }
}

impl Edge {
    /// The flank on the side that the sign of `side` gives.
    fn flank(&self, side: f64) -> Flank {
        self.shape.flanks[usize::from(side > 0.0)]
    }

    /// The height at which an arc runs into its flank.
    fn shoulder(&self, flank: Flank) -> f64 {
        self.nose * (1.0 - flank.cos)
    }

    /// Whether the edge is one arc up to this height, so that a round nose's formulas hold.
    pub fn is_round_to(&self, height: f64) -> bool {
        let is_arc = |&flank: &Flank| !flank.is_given || height <= self.shoulder(flank);
        self.shape.half_flat == 0.0 && self.shape.flanks.iter().all(is_arc)
    }

    /// The `v` at which each side of the edge reaches `height`: the trailing one, which is negative,
    /// and the leading one.
    pub fn span(&self, height: f64) -> (f64, f64) {
        let reach = |flank: Flank| {
            let shoulder = self.shoulder(flank);
            let straight = larger(height - shoulder, 0.0) * flank.cos / flank.sin;
            self.shape.half_flat + half_chord(self.nose, smaller(height, shoulder)) + straight
        };
        (-reach(self.flank(-1.0)), reach(self.flank(1.0)))
    }

    /// The greater of the two ends of [`Self::span`].
    pub fn reach(&self, height: f64) -> f64 {
        let (behind, ahead) = self.span(height);
        larger(ahead, -behind)
    }

    /// The `v` of the four places where the flat, the arcs and the flanks meet.
    pub fn corners(&self) -> [f64; 4] {
        let (half, [trail, lead]) = (self.shape.half_flat, self.shape.flanks);
        [
            -half - self.nose * trail.sin,
            -half,
            half,
            half + self.nose * lead.sin,
        ]
    }

    /// Where the leading side meets the trailing side of the next groove, `pitch` further on: the
    /// `v`, and the height of that cusp.
    pub fn cusp(&self, pitch: f64) -> (f64, f64) {
        let half = self.shape.half_flat;
        if pitch <= 2.0 * half {
            return (half, 0.0);
        }
        let v = boundary(half, pitch - half, |v| {
            self.height(v) <= self.height(v - pitch)
        });
        (v, self.height(v).max(self.height(v - pitch)))
    }

    /// The diameter of the largest circle in the chip of a groove, one `pitch` on from the last.
    ///
    /// It touches the uncut plane, since the edge is steepest there. Its centre lies on the edge
    /// shrunk by its radius, and must be outside the last groove grown by as much.
    pub fn circle_in_chip(&self, pitch: f64, depth: f64) -> f64 {
        let span = |nose: f64, height: f64| match nose > 0.0 {
            true => Self { nose, ..*self }.span(height),
            // A nose that shrinks to nothing leaves the straight flanks.
            false => {
                let reach = |Flank { sin, cos, .. }: Flank| {
                    self.shape.half_flat + nose * sin + (height - nose * (1.0 - cos)) * cos / sin
                };
                (-reach(self.flank(-1.0)), reach(self.flank(1.0)))
            }
        };
        boundary(0.0, depth, |diameter| {
            let (behind, ahead) = span(self.nose - 0.5 * diameter, depth - diameter);
            behind <= ahead && ahead + pitch >= span(self.nose + 0.5 * diameter, depth).1
        })
    }

    /// The round nose that would leave cusps as high at this pitch.
    pub fn equivalent_radius(&self, pitch: f64, depth: f64) -> f64 {
        pitch * pitch
            / (8.0
                * self
                    .cusp(pitch)
                    .1
                    .clamp(1e-9 * pitch, depth.max(1e-9 * pitch)))
    }

    /// The point that lies `distance` along the edge from the middle of its tip.
    pub fn point(&self, distance: f64) -> EdgePoint {
        let (flank, half) = (self.flank(distance), self.shape.half_flat);
        let past_flat = (distance.abs() - half).max(0.0);
        let angle = (past_flat / self.nose).min(flank.angle);
        let (straight, (sin, cos)) = (past_flat - angle * self.nose, angle.sin_cos());
        EdgePoint {
            v: (distance.abs().min(half) + self.nose * sin + straight * cos).copysign(distance),
            z: self.nose * sin * sin / (1.0 + cos) + straight * sin,
            sin: sin.copysign(distance),
            cos,
        }
    }

    /// The inverse of [`Self::point`].
    pub fn distance(&self, v: f64) -> f64 {
        let (flank, half) = (self.flank(v), self.shape.half_flat);
        let off = (v.abs() - half).max(0.0);
        let on_arc = off.min(self.nose * flank.sin);
        let arc = self.nose * (on_arc / self.nose).asin();
        (v.abs().min(half) + arc + (off - on_arc) / flank.cos).copysign(v)
    }

    /// The integrals of the edge's height from one `v` to another, when it is raised by `lift`.
    pub fn moments(&self, (from, to): (f64, f64), lift: f64) -> Moments {
        let along = |v: f64| self.distance(v.min(to).max(from));
        let [a, b, c, d] = self.corners();
        let ends = [from, a, b, c, d, to].map(along);
        let slice = |(distance, length): (f64, f64)| {
            let point = self.point(distance);
            Moments::flat(length * point.cos, lift + point.z)
        };
        let pieces = ends.windows(2).filter(|pair| pair[1] > pair[0]);
        pieces
            .flat_map(|pair| gauss(pair[0], pair[1]))
            .map(slice)
            .sum()
    }
}

/// `count` even steps over each piece into which `corners`, in order, cut a span.
pub fn piecewise((from, to): (f64, f64), corners: &[f64], count: usize) -> Vec<f64> {
    let mut places = vec![from];
    let mut start = from;
    for &end in corners
        .iter()
        .filter(|&&at| at > from && at < to)
        .chain([&to])
    {
        places.extend(evenly(start, end, count).skip(1));
        start = end;
    }
    places
}

/// Where a function is greatest, and its value there. A straight piece of edge gives a chip a level
/// stretch, which would mislead a search that did not first look at all of `places`.
pub fn highest(places: &[f64], value: &dyn Fn(f64) -> f64) -> (f64, f64) {
    let (values, last): (Vec<f64>, _) = (
        places.iter().map(|&at| value(at)).collect(),
        places.len() - 1,
    );
    let is_summit = |&k: &usize| {
        (k == 0 || values[k] > values[k - 1]) && values[k] >= values[(k + 1).min(last)]
    };
    let mut summits: Vec<usize> = (0..=last).filter(is_summit).collect();
    sort_by(&mut summits, |&k| -values[k]);
    // The scallops of earlier passes can give it several peaks of nearly one height.
    let found = summits.iter().take(3).flat_map(|&k| {
        [
            (places[k], values[k]),
            peak(
                places[k.saturating_sub(1)],
                places[(k + 1).min(last)],
                value,
            ),
        ]
    });
    found.fold((places[0], f64::MIN), |best, other| {
        if other.1 > best.1 { other } else { best }
    })
}
