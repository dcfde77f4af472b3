//! A turning cut as its feed or its nose radius varies.

use super::candidate::TurningCandidate;
use super::part::OnPart;
use super::prepared::PreparedTurning;
use crate::process::cutting::{FEED_PER_REV, NOSE};
use crate::process::grooves::Grooves;
use crate::process::{Candidate, Sweep};

/// A curve stops at the feed where so many grooves border on one. That keeps it quick for a surface
/// with vibration.
const CURVE_NEIGHBOURS: usize = 40;

/// The case as it would cut if it left these grooves on a flat.
pub fn candidate(case: &PreparedTurning, grooves: Grooves) -> TurningCandidate {
    TurningCandidate {
        grooves,
        rates: case.rates,
        instrument: case.given.instrument,
        minimum_chip: case.rounding.map_or(0.0, |edge| edge.thresholds()[1]),
        memory: case.memory.clone(),
    }
}

/// The cut as one input varies. That is the nose radius if `path` names it, or else the feed in the
/// unit that the case uses.
pub fn against(case: &PreparedTurning, path: Option<&str>) -> Sweep {
    let (now, feed) = (candidate(case, case.flat), case.feed);
    let (grooves, is_nose) = (now.grooves, path == Some(NOSE.path));
    let is_curved = case.curved_part().is_some();
    let least_on_a_curve = if is_curved { 1.01 * grooves.depth } else { 0.0 };
    let (field, present, allowed) = if is_nose {
        let stated = |tip_um: f64| grooves.shape.form.stated_radius(1e-3 * tip_um);
        let least = stated(grooves.least_nose().max(least_on_a_curve));
        (&NOSE, stated(grooves.nose), (least, f64::MAX))
    } else {
        let mut least = FEED_PER_REV.range().min;
        while least < feed.um_rev
            && (Grooves {
                feed: least,
                ..grooves
            })
            .neighbours()
                > CURVE_NEIGHBOURS
        {
            least *= 1.3;
        }
        (
            feed.field,
            feed.in_terms(feed.um_rev),
            (
                feed.in_terms(least),
                feed.in_terms(FEED_PER_REV.range().max),
            ),
        )
    };
    let part = case
        .part
        .clone()
        .filter(|part| part.is_curved() || part.is_servo);
    let at = move |value: f64| -> Box<dyn Candidate> {
        let mut cut = now.clone();
        match is_nose {
            true => cut.grooves.nose = grooves.shape.form.tip_radius(1e3 * value),
            false => cut.grooves.feed = value * feed.um_rev_per_unit,
        }
        match &part {
            Some(part) => Box::new(OnPart {
                flat: cut,
                part: part.clone(),
            }),
            None => Box::new(cut),
        }
    };
    Sweep {
        field,
        present,
        allowed: (
            allowed.0.max(field.range().min).min(present),
            allowed.1.min(field.range().max).max(present),
        ),
        roughens: !is_nose,
        at: Box::new(at),
        points: grooves
            .shake
            .map_or(240, |_| if grooves.is_round() { 60 } else { 30 }),
    }
}
