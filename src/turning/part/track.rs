//! The places that a turning pass runs over, from its lead-in to past the centre. Lengths are in mm.

use super::contact::Nose;
use crate::geometry::{evenly, extent};
use crate::part::{ProfilePoint, Sag};
use std::f64::consts::TAU;
use std::ops::Range;

/// A part that is not symmetric is looked at along so many profiles.
const SPOKES: usize = 48;
/// The rest of a wider blank is looked at in so many steps.
const STEPS_BEYOND: usize = 32;

/// The surface on rings about the axis, from the inside outwards.
pub struct Track {
    /// The places, ring by ring. A ring of a symmetric part has only one.
    places: Vec<ProfilePoint>,
    spokes: usize,
    /// The rings that lie on the part.
    pub on_part: Range<usize>,
    /// The rings that lie on the blank.
    pub on_blank: Range<usize>,
}

impl Track {
    /// Lays out the rings of a part whose blank reaches `edge` from the axis. The pass starts
    /// `lead_in` further out, and ends `past` the centre or the edge of the hole.
    pub fn new(sag: &Sag, edge: f64, lead_in: f64, past: f64) -> Self {
        let mut radii = Vec::from_iter((past > 0.0).then_some(sag.hole() - past));
        let first = radii.len();
        radii.extend(sag.radii());
        radii.dedup();
        let on_part = first..radii.len();
        radii
            .extend((evenly(sag.edge(), edge, STEPS_BEYOND).skip(1)).filter(|_| edge > sag.edge()));
        let on_blank = first..radii.len();
        radii.extend((lead_in > 0.0).then_some(edge + lead_in));
        let spokes = if sag.is_freeform() { SPOKES } else { 1 };
        let angles = evenly(0.0, TAU, spokes).take(spokes);
        let ring = |&r: &f64| angles.clone().map(move |angle| sag.section_at(r, angle));
        Self {
            places: radii.iter().flat_map(ring).collect(),
            spokes,
            on_part,
            on_blank,
        }
    }

    /// The indices of all the rings.
    pub fn all(&self) -> Range<usize> {
        0..self.places.len() / self.spokes
    }

    /// The places of these rings.
    pub fn places(&self, rings: Range<usize>) -> &[ProfilePoint] {
        &self.places[rings.start * self.spokes..rings.end * self.spokes]
    }

    /// The places of one ring.
    pub fn ring(&self, ring: usize) -> &[ProfilePoint] {
        self.places(ring..ring + 1)
    }

    /// The radii of the outermost and of the innermost of these rings.
    pub fn radii(&self, rings: &Range<usize>) -> (f64, f64) {
        (self.ring(rings.end - 1)[0].r, self.ring(rings.start)[0].r)
    }

    /// The X at which a servo's spiral must start and end, for this nose to touch all of these rings.
    pub fn spiral_ends(&self, nose: Nose, rings: &Range<usize>) -> (f64, f64) {
        let x = |ring: usize| extent(self.ring(ring).iter().map(|at| nose.tip(at).x));
        // What the tool misses of the centre at one angle, it reaches half a turn later.
        let inner = Some(self.radii(rings).1).filter(|&r| r <= 0.0);
        (
            x(rings.end - 1).1,
            inner.unwrap_or_else(|| x(rings.start).0),
        )
    }
}
