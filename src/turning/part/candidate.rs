//! A cut of a curved part as curves and searches see it: by its worst places.

use super::TurnedPart;
use crate::part::ProfilePoint;
use crate::process::{Breach, Candidate, Conditions, IdealFinish, Parameter};
use crate::surface::Areal;
use crate::turning::candidate::TurningCandidate;
use std::rc::Rc;

/// A turning cut on a curved or a corrected part. Its finish is that of the roughest place, and its chip is
/// checked where it is thickest and where it is thinnest.
pub struct OnPart {
    /// The same cut as it would be on a flat.
    pub flat: TurningCandidate,
    /// The part that is cut.
    pub part: Rc<TurnedPart>,
}

impl OnPart {
    fn at(&self, place: &ProfilePoint) -> TurningCandidate {
        let mut cut = self.flat.clone();
        cut.grooves = self.part.grooves_at(&cut.grooves, place);
        cut
    }

    /// The cut at the roughest place, which has the thickest chip too.
    fn roughest(&self) -> TurningCandidate {
        self.at(&self.part.tightest)
    }
}

impl Candidate for OnPart {
    fn conditions(&self) -> Conditions {
        self.flat.conditions()
    }

    fn endless(&self) -> Areal {
        self.roughest().endless()
    }

    fn ideal_finish(&self) -> IdealFinish {
        self.roughest().ideal_finish()
    }

    fn formula(&self, parameter: Parameter) -> f64 {
        self.roughest().formula(parameter)
    }

    fn thickest_chip(&self, crack_depth: Option<f64>) -> f64 {
        let mut cut = self.flat.clone();
        cut.grooves.depth += 1e3 * self.part.beyond_the_depth(1e-3 * cut.grooves.nose);
        if !cut.grooves.shape.has_flanks() {
            cut.grooves.depth = cut.grooves.depth.min(cut.grooves.nose);
        }
        cut.grooves = self.part.grooves_at(&cut.grooves, &self.part.tightest);
        cut.thickest_chip(crack_depth)
    }

    fn steady_chip(&self) -> f64 {
        self.at(&self.part.bluntest).steady_chip()
    }

    fn minimum_chip(&self) -> f64 {
        self.flat.minimum_chip()
    }

    fn misfits(&self) -> Vec<Breach> {
        [
            self.part.fit_of(&self.flat.grooves).breaches(),
            self.part.servo_breaches(),
        ]
        .concat()
    }
}
