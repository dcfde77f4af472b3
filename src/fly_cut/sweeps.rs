//! Roughness against feed, step or nose radius. The shift ratio is held.

use super::fields::{FEED_PER_REV, NOSE, STEP};
use super::finish::areal_of;
use super::setup::Setup;
use super::{FlyCut, Textbook};
use crate::input::Field;
use crate::process::Sweep;

fn sweep(
    field: &'static Field,
    present: f64,
    (least, most): (f64, f64),
    changed: impl Fn(f64) -> Setup + Copy + 'static,
) -> Sweep<'static> {
    Sweep {
        field,
        present,
        allowed: (least.max(field.range().min), most.min(field.range().max)),
        roughens: field.path != NOSE.path,
        exact: Box::new(move |value| areal_of(&changed(value))),
        formula: Box::new(move |value, parameter| {
            let textbook = Textbook::new(&changed(value));
            parameter.pick(textbook.sa_nm, textbook.sz_nm)
        }),
        formula_name: "Textbook",
    }
}

/// In the terms that the case uses: per minute or per revolution.
pub fn feed(case: &FlyCut, &setup: &Setup) -> Sweep<'static> {
    let terms = case.cut.feed_terms();
    let (size, per_rev) = (terms.um_rev_per_unit, FEED_PER_REV.range());
    let allowed = (per_rev.min / size, per_rev.max / size);
    sweep(terms.field, setup.feed / size, allowed, move |value| {
        Setup {
            feed: value * size,
            ..setup
        }
    })
}

pub fn step(&setup: &Setup) -> Sweep<'static> {
    sweep(&STEP, setup.step, (0.0, f64::MAX), move |step| Setup {
        step,
        ..setup
    })
}

fn nose(&setup: &Setup) -> Sweep<'static> {
    let least = (setup.depth * 1.01).min(setup.nose);
    let allowed = (1e-3 * least, 1e-3 * setup.swing);
    sweep(&NOSE, 1e-3 * setup.nose, allowed, move |mm| Setup {
        nose: 1e3 * mm,
        ..setup
    })
}

pub fn against(case: &FlyCut, setup: &Setup, path: Option<&str>) -> Sweep<'static> {
    match path {
        Some(path) if path == STEP.path => step(setup),
        Some(path) if path == NOSE.path => nose(setup),
        _ => feed(case, setup),
    }
}
