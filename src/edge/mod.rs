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

mod checks;
pub mod fields;
#[cfg(feature = "page")]
pub mod insert;
mod nose;
pub mod notch;
mod shape;
mod v_grooves;

pub use nose::{NoseForm, RADIUS_IN, RadiusIn, StatedNose, Touch};
pub use shape::Shape;
pub use v_grooves::VGrooves;

use crate::geometry::polygon::Moments;
use crate::geometry::quadrature::gauss;
use crate::geometry::solve::{boundary, peak};
use crate::geometry::{evenly, half_chord, larger, sag, smaller, sort_by};
use shape::Flank;

/// The outline of a cutting edge, whether it is sound, worn or chipped. This is all that a surface
/// needs to know about the edge.
pub trait Outline {
    /// Returns how far the edge stands above its tip at `v`, in µm.
    fn height(&self, v: f64) -> f64;
}

/// A sound cutting edge: a round nose, perhaps with a flat and with straight flanks.
#[derive(Debug, Clone, Copy)]
pub struct Edge {
    /// The radius of the nose, or of the two corners beside a flat, in µm.
    pub nose: f64,
    /// The flat and the flanks.
    pub shape: Shape,
}

/// A point of the edge, with the sine and cosine of the edge's slope there.
#[derive(Debug, Clone, Copy)]
pub struct EdgePoint {
    /// The distance across the edge from the middle of its tip, in µm.
    pub v: f64,
    /// The height above the tip, in µm.
    pub z: f64,
    /// The sine of the slope, which has the sign of `v`.
    pub sin: f64,
    /// The cosine of the slope.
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
    /// Returns the leading flank if `side` is positive, and otherwise the trailing flank.
    fn flank(&self, side: f64) -> Flank {
        self.shape.flanks[usize::from(side > 0.0)]
    }

    /// The height at which an arc runs into its flank.
    fn shoulder(&self, flank: Flank) -> f64 {
        self.nose * (1.0 - flank.cos)
    }

    /// Returns whether the edge is one arc up to this height, so that the formulas of a round nose
    /// hold.
    pub fn is_round_to(&self, height: f64) -> bool {
        let is_arc = |&flank: &Flank| !flank.is_given || height <= self.shoulder(flank);
        self.shape.half_flat == 0.0 && self.shape.flanks.iter().all(is_arc)
    }

    /// Returns the `v` at which each side of the edge reaches `height`. The trailing side comes
    /// first, and is negative.
    pub fn span(&self, height: f64) -> (f64, f64) {
        let reach = |flank: Flank| {
            let shoulder = self.shoulder(flank);
            let straight = larger(height - shoulder, 0.0) * flank.cos / flank.sin;
            self.shape.half_flat + half_chord(self.nose, smaller(height, shoulder)) + straight
        };
        (-reach(self.flank(-1.0)), reach(self.flank(1.0)))
    }

    /// Returns how far the wider side of the edge lies from the middle of the tip, at `height`.
    pub fn reach(&self, height: f64) -> f64 {
        let (behind, ahead) = self.span(height);
        larger(ahead, -behind)
    }

    /// Returns the `v` of the four places where the flanks, the arcs and the flat meet, in rising
    /// order.
    pub fn corners(&self) -> [f64; 4] {
        let (half, [trail, lead]) = (self.shape.half_flat, self.shape.flanks);
        [
            -half - self.nose * trail.sin,
            -half,
            half,
            half + self.nose * lead.sin,
        ]
    }

    /// Returns the `v` and the height of the cusp between two grooves that lie `pitch` apart. There
    /// the leading side of one meets the trailing side of the next.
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

    /// Returns the diameter of the largest circle that fits in the chip's cross-section, when the
    /// groove lies one `pitch` on from the last.
    ///
    /// The circle touches the uncut plane, since the edge is steepest there. Its centre lies on the
    /// edge shrunk by the circle's radius, and must be outside the last groove grown by as much.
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

    /// Returns the radius of the round nose that would leave equally high cusps at this pitch, by
    /// the textbook formula `pitch² / (8·height)`. The cusps count as no higher than `depth`.
    pub fn equivalent_radius(&self, pitch: f64, depth: f64) -> f64 {
        pitch * pitch
            / (8.0
                * self
                    .cusp(pitch)
                    .1
                    .clamp(1e-9 * pitch, depth.max(1e-9 * pitch)))
    }

    /// Returns the point that lies `distance` along the edge from the middle of its tip.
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

    /// Returns how far along the edge the point at `v` lies. This is the inverse of
    /// [`Self::point`].
    pub fn distance(&self, v: f64) -> f64 {
        let (flank, half) = (self.flank(v), self.shape.half_flat);
        let off = (v.abs() - half).max(0.0);
        let on_arc = off.min(self.nose * flank.sin);
        let arc = self.nose * (on_arc / self.nose).asin();
        (v.abs().min(half) + arc + (off - on_arc) / flank.cos).copysign(v)
    }

    /// Integrates the edge's height from one `v` to another, with the edge raised by `lift`. Each
    /// arc and each straight piece gets a five-point Gauss rule.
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

/// Cuts a span at `corners`, which must be in order, and divides each piece into `count` even
/// steps. Returns the places, with both ends of the span.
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

/// Returns where a function is greatest, and its value there.
///
/// It samples all of `places` first, and then refines the three highest peaks. A plain search would
/// be misled by the level stretch that a straight piece of edge gives a chip.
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
