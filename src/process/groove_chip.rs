//! The cross-section of the chip (Yu, Eqs. 1–7). Lengths are in µm, and angles are in radians.
//!
//! ```text
//!        O′   O   → feed      A place on the edge is its angle from the tip, positive towards
//!   ──────────┼──────.──      the feed. Thickness is measured from there towards O, as far as
//!      `-._  `┼-._.-'/        the last revolution's arc or the uncut plane, whichever is nearer.
//!          `--┴---'
//! ```
//!
//! For any other edge, the "angle" is the distance along the edge in nose radii, and thickness is
//! measured square to the edge. From a sharp corner or a flat that line can run along the chip, so
//! no thickness counts as more than the largest circle that fits in it.

use super::chip_between_arcs;
use crate::edge::{Edge, Outline, highest, piecewise};
use crate::geometry::solve::{bisect, boundary, peak};
use crate::geometry::{evenly, half_chord, sag, sort_by};
use crate::process::grooves::Grooves;

impl Grooves {
    /// The greatest thickness of the chip, in µm. With a crack depth, only the edge up to that
    /// height above the tip counts.
    pub fn thickest_chip(&self, crack_depth: Option<f64>) -> f64 {
        match self.edge().is_round_to(self.depth) {
            true => chip_between_arcs(self.nose, self.feed, self.depth, crack_depth),
            false => Chip::new(self).thickest_under(crack_depth.unwrap_or(self.depth)),
        }
    }
}

/// The cross-section of the chip that one revolution removes, seen along the cut.
#[derive(Clone, Copy)]
pub struct Chip {
    /// The shape of the edge. It is absent if all of the edge in the cut is one arc.
    shaped: Option<Edge>,
    nose: f64,
    feed: f64,
    depth: f64,
    /// The diameter of the largest circle that fits in the chip. No thickness counts as more.
    largest_circle: f64,
    /// The angle at which the chip starts: at the cusp that this revolution leaves.
    pub start: f64,
    /// The angle at which the chip is thickest.
    pub thickest: f64,
    /// The angle at which the chip ends: at the uncut plane.
    pub end: f64,
}

impl Chip {
    /// Finds the chip that the edge takes as it cuts these grooves. Vibration is left out.
    pub fn new(grooves: &Grooves) -> Self {
        let (
            Grooves {
                nose, feed, depth, ..
            },
            edge,
        ) = (*grooves, grooves.edge());
        if !edge.is_round_to(depth) {
            let (behind, ahead) = edge.span(depth);
            let [start, end] =
                [(edge.cusp(feed).0 - feed).max(behind), ahead].map(|v| edge.distance(v) / nose);
            let mut chip = Self {
                shaped: Some(edge),
                nose,
                feed,
                depth,
                // A flank that the chip never touches must not change it.
                largest_circle: match grooves.leaves_arcs() && ahead <= edge.corners()[3] {
                    true => f64::MAX,
                    false => edge.circle_in_chip(feed, depth),
                },
                start,
                thickest: start,
                end,
            };
            chip.thickest = highest(&chip.angles((start, end)), &|at| chip.thickness(at)).0;
            return chip;
        }
        let half_width = half_chord(nose, depth);
        Self {
            shaped: None,
            nose,
            feed,
            depth,
            largest_circle: f64::MAX,
            start: -((0.5 * feed).min(half_width) / nose).asin(),
            thickest: (half_width - feed).max(0.0).atan2(nose - depth),
            end: (half_width / nose).asin(),
        }
    }

    /// The thickness at `distance` along the edge. It is measured square to the edge, as far as the
    /// uncut plane, the last groove or the edge's other side.
    fn shaped_thickness(&self, edge: &Edge, distance: f64) -> f64 {
        let at = edge.point(distance);
        let above = |inwards: f64, behind: f64| {
            at.z + inwards * at.cos - edge.height(at.v - inwards * at.sin + behind)
        };
        let mut far = (self.depth - at.z).max(0.0) / at.cos;
        if above(far, 0.0) < 0.0 {
            far = boundary(0.0, far, |inwards| above(inwards, 0.0) >= 0.0);
        }
        // The last groove is convex, so the line is in it for one stretch at most.
        let deepest = match above(far, self.feed) {
            inside if inside > 0.0 => (far, inside),
            _ => peak(0.0, far, |inwards| above(inwards, self.feed)),
        };
        match deepest.1 > 0.0 {
            true => boundary(0.0, deepest.0, |inwards| above(inwards, self.feed) < 0.0),
            false => far,
        }
    }

    /// The greatest thickness on the edge up to this height above its tip, in µm. The height counts
    /// only for an edge that is not one arc. For an arc, this is the thickest of the whole chip.
    pub fn thickest_under(&self, height: f64) -> f64 {
        match self.shaped.filter(|_| height < self.depth) {
            Some(edge) => {
                let end = edge.distance(edge.span(height).1) / self.nose;
                highest(&self.angles((self.start, end)), &|at| self.thickness(at)).1
            }
            None => self.max_thickness(),
        }
    }

    /// The thickness of the chip at this angle, in µm, measured square to the edge.
    pub fn thickness(&self, angle: f64) -> f64 {
        self.inwards(angle).min(self.largest_circle)
    }

    /// How far the chip reaches from the edge, square to it.
    fn inwards(&self, angle: f64) -> f64 {
        if let Some(edge) = &self.shaped {
            return self.shaped_thickness(edge, self.nose * angle);
        }
        let (sin, cos) = angle.sin_cos();
        let to_plane = (self.depth - 2.0 * self.nose * (0.5 * angle).sin().powi(2)) / cos;
        let to_arc = self.feed * sin + sag(self.nose, self.feed * cos);
        // At feeds past the nose radius, the line may miss the last arc or meet it outside this
        // one.
        let meets_arc = self.feed * cos < self.nose && to_arc > -1e-9 * self.feed;
        to_plane
            .min(if meets_arc { to_arc } else { f64::MAX })
            .max(0.0)
    }

    /// The thickness of the chip at its thickest place, in µm.
    pub fn max_thickness(&self) -> f64 {
        self.thickness(self.thickest)
    }

    /// The straight distance between the chip's two ends, in µm.
    pub fn width(&self) -> f64 {
        let [from, to] = [self.start, self.end].map(|end| self.point(end, 0.0));
        (to.0 - from.0).hypot(to.1 - from.1)
    }

    /// The distance along the edge from the tip to the place at this angle, in µm.
    pub fn position(&self, angle: f64) -> f64 {
        self.nose * angle
    }

    /// The point that lies `inwards` from the edge at this angle. It is given in µm along the feed,
    /// and up from the tip.
    pub fn point(&self, angle: f64, inwards: f64) -> (f64, f64) {
        if let Some(edge) = &self.shaped {
            let at = edge.point(self.nose * angle);
            return (at.v - inwards * at.sin, at.z + inwards * at.cos);
        }
        let radius = self.nose - inwards;
        (radius * angle.sin(), self.nose - radius * angle.cos())
    }

    /// Angles at which to sample the chip from `from` to `to`. The steps are even on each side of
    /// the thickest place, which is among them.
    pub fn angles(&self, (from, to): (f64, f64)) -> Vec<f64> {
        if let Some(edge) = &self.shaped {
            let mut corners = [
                edge.corners()
                    .map(|v| edge.distance(v) / self.nose)
                    .as_slice(),
                &[self.thickest],
            ]
            .concat();
            sort_by(&mut corners, |&at| at);
            return piecewise((from, to), &corners, 14);
        }
        let corner = self.thickest.max(from).min(to);
        evenly(from, corner, 40)
            .chain(evenly(corner, to, 20).skip(1))
            .collect()
    }

    /// The points of an outline round the part of the chip that lies between two angles.
    pub fn outline(&self, stretch: (f64, f64)) -> Vec<(f64, f64)> {
        let mut points: Vec<_> = self
            .angles(stretch)
            .into_iter()
            .map(|at| self.point(at, self.inwards(at)))
            .collect();
        points.reverse();
        points.extend(
            self.angles(stretch)
                .into_iter()
                .map(|at| self.point(at, 0.0)),
        );
        points
    }

    /// The two angles between which the chip is at least this thick. If it is nowhere so thick,
    /// both are the angle of the thickest place.
    pub fn thicker_than(&self, thickness: f64) -> (f64, f64) {
        let towards = |end: f64| boundary(self.thickest, end, |at| self.thickness(at) >= thickness);
        (towards(self.start), towards(self.end))
    }

    /// The feed per revolution, in µm, that makes the chip `thickness` thick at its thickest. This
    /// is Eq. 6, solved for the feed. There is none if the depth of cut is less than `thickness`.
    pub fn feed_for(&self, thickness: f64) -> Option<f64> {
        if let Some(Edge { nose, shape }) = self.shaped {
            let (behind, ahead) = Edge { nose, shape }.span(self.depth);
            let at = |feed: f64| {
                Self::new(&Grooves {
                    nose,
                    shape,
                    feed,
                    depth: self.depth,
                    shake: None,
                })
                .max_thickness()
            };
            let widest = ahead - behind;
            return (at(widest) >= thickness).then(|| {
                bisect(16, (1e-7 * widest).ln(), widest.ln(), |log| {
                    at(log.exp()) < thickness
                })
                .exp()
            });
        }
        let [whole, part] = [self.depth, thickness].map(|height| half_chord(self.nose, height));
        (thickness <= self.depth).then(|| sag(whole, part))
    }
}
