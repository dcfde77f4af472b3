//! A face cut as curves and searches see it: on its centre line, against feed or nose radius.

use super::fields::FLATNESS;
use super::prepared::PreparedFaceCut;
use crate::process::cutting::{FEED_PER_REV, NOSE, Rates};
use crate::process::grooves::Grooves;
use crate::process::{Breach, Candidate, Conditions, Limit, Parameter, Sweep};
use crate::surface::Areal;

#[derive(Clone, Copy)]
struct FaceCandidate {
    grooves: Grooves,
    rates: Rates,
    minimum_chip: f64,
    too_hollow: Option<Breach>,
}

impl Candidate for FaceCandidate {
    fn conditions(&self) -> Conditions {
        self.grooves.conditions(&self.rates)
    }

    fn endless(&self) -> Areal {
        self.grooves.areal()
    }

    fn formula(&self, parameter: Parameter) -> f64 {
        self.grooves.formula(parameter)
    }

    fn thickest_chip(&self, crack_depth: Option<f64>) -> f64 {
        self.grooves.thickest_chip(crack_depth)
    }

    fn steady_chip(&self) -> f64 {
        self.thickest_chip(None)
    }

    fn minimum_chip(&self) -> f64 {
        self.minimum_chip
    }

    fn misfits(&self) -> Vec<Breach> {
        Vec::from_iter(self.too_hollow)
    }
}

/// The cut as one input varies. That is the nose radius if `path` names it, or else the feed in the
/// unit that the case uses.
pub fn against(case: &PreparedFaceCut, path: Option<&str>) -> Sweep {
    let (head, feed, is_nose) = (case.head, case.feed, path == Some(NOSE.path));
    // A hollow as deep as the cut leaves the sides untouched. The default flatness only warns.
    let allowed_nm =
        (1e3 * head.grooves.depth).min(case.given.part.flatness_nm.unwrap_or(f64::MAX));
    let now = FaceCandidate {
        too_hollow: Breach::over(Limit::Hollow, &FLATNESS, 1e3 * head.hollow(), allowed_nm),
        grooves: head.grooves,
        rates: case.rates,
        minimum_chip: case.minimum_chip(),
    };
    let (field, size, present, (least, most)) = match is_nose {
        true => (
            &NOSE,
            head.grooves.shape.form.tip_radius(1e3),
            head.grooves.nose,
            (head.grooves.least_nose(), head.swing),
        ),
        false => {
            let per_rev = FEED_PER_REV.range();
            (
                feed.field,
                feed.um_rev_per_unit,
                feed.um_rev,
                (per_rev.min, per_rev.max.min(0.05 * head.swing)),
            )
        }
    };
    let at = move |value: f64| {
        let mut cut = now;
        match is_nose {
            true => cut.grooves.nose = value * size,
            false => cut.grooves.feed = value * size,
        }
        cut
    };
    let (range, present) = (field.range(), present / size);
    Sweep {
        field,
        present,
        allowed: (
            (least / size).max(range.min).min(present),
            (most / size).min(range.max).max(present),
        ),
        roughens: !is_nose,
        at: Box::new(move |value| Box::new(at(value))),
        points: 240,
    }
}
