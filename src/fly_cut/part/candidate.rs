//! A cut of a curved part in the form that curves and searches use. It is judged by its worst
//! places.

use super::{MilledPart, by_sa, cutter_of, seen_from_the_surface};
use crate::fly_cut::candidate::FlyCandidate;
use crate::process::{Breach, Candidate, Conditions, IdealFinish, Parameter};
use crate::surface::Areal;
use std::rc::Rc;

struct OnPart {
    flat: FlyCandidate,
    part: Rc<MilledPart>,
    /// The cut at the places with the greatest Sa and Sz, and with the thickest and thinnest chip.
    worst: [FlyCandidate; 4],
}

/// Returns the cut `flat` as it would be judged on `part`, by the part's worst places. Without a
/// part, it returns `flat` as it is.
pub fn on(part: Option<&Rc<MilledPart>>, flat: FlyCandidate) -> Box<dyn Candidate> {
    let Some(part) = part else {
        return Box::new(flat);
    };
    // The chip goes with the root of the cusp along the feed.
    let places = part.worst(
        &flat.setup,
        [
            by_sa,
            |[along, across]| along + across,
            |[along, _]| along,
            |[along, _]| -along,
        ],
    );
    let worst = places.map(|place| {
        if part.sag().is_flat() {
            return flat.clone();
        }
        let setup = seen_from_the_surface(&flat.setup, place.marks(cutter_of(&flat.setup)));
        FlyCandidate {
            fresh_nose: setup.nose,
            setup,
            ..flat.clone()
        }
    });
    Box::new(OnPart {
        flat,
        part: part.clone(),
        worst,
    })
}

impl Candidate for OnPart {
    fn conditions(&self) -> Conditions {
        self.flat.conditions()
    }

    fn endless(&self) -> Areal {
        let ([by_sa, by_sz, ..], areal) = (&self.worst, self.worst[0].endless());
        match (by_sa.setup.feed, by_sa.setup.step) == (by_sz.setup.feed, by_sz.setup.step) {
            true => areal,
            false => Areal {
                sz_nm: areal.sz_nm.max(by_sz.endless().sz_nm),
                ..areal
            },
        }
    }

    fn finish_if_the_marks_slip(&self) -> Option<IdealFinish> {
        self.worst[..2]
            .iter()
            .try_fold(self.ideal_finish(), |seen, place| {
                let there = place.finish_if_the_marks_slip()?;
                Some(seen.or(|parameter| there.range(parameter).1))
            })
    }

    fn formula(&self, parameter: Parameter) -> f64 {
        let [by_sa, by_sz, ..] = &self.worst;
        match parameter {
            Parameter::Sa | Parameter::Sq => by_sa.formula(parameter),
            Parameter::Sz => by_sz.formula(parameter),
        }
    }

    fn thickest_chip(&self, crack_depth: Option<f64>) -> f64 {
        // The cusps of roughing stand on top of the depth.
        let mut cut = self.worst[2].clone();
        let deepest = cut.setup.depth + 1e3 * self.part.beyond_the_depth();
        cut.setup.depth = deepest.min(cut.setup.depth.max(0.99 * cut.setup.nose));
        cut.thickest_chip(crack_depth)
    }

    fn steady_chip(&self) -> f64 {
        self.worst[3].steady_chip()
    }

    fn minimum_chip(&self) -> f64 {
        self.flat.minimum_chip()
    }

    fn rapid_rate(&self) -> Option<f64> {
        self.flat.rapid_rate()
    }

    fn misfits(&self) -> Vec<Breach> {
        self.part.fit(&self.flat.setup).breaches()
    }
}
