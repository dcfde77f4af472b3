//! Roughness against feed, step or nose radius. The shift ratio and the edge's damage are held.

use super::FlyCut;
use super::fields::{FEED_PER_REV, NOSE, STEP};
use super::finish::areal_of;
use super::setup::Setup;
use super::wear::edge::{MAX_TRIES, work};
use crate::Result;
use crate::input::Field;
use crate::process::Sweep;
use crate::process::cutting::Feed;

fn sweep<'a>(
    setup: &'a Setup,
    field: &'static Field,
    present: f64,
    (mut least, most): (f64, f64),
    change: impl Fn(&mut Setup, f64) + Copy + 'a,
) -> Sweep<'a> {
    let changed = move |value: f64| {
        let mut setup = setup.clone();
        change(&mut setup, value);
        setup
    };
    least = least.max(field.range().min);
    // A damaged edge or a zig-zag costs more the finer the cut.
    while least < present && work(&changed(least)) > 0.1 * MAX_TRIES {
        least = (1.3 * least).min(present);
    }
    Sweep {
        field,
        present,
        allowed: (least, most.min(field.range().max).max(present)),
        roughens: field.path != NOSE.path,
        exact: Box::new(move |value| areal_of(&changed(value))),
        formula: Box::new(move |value, parameter| {
            let textbook = changed(value).textbook();
            parameter.pick(textbook.sa_nm, textbook.sz_nm)
        }),
        exact_name: "Exact",
        formula_name: "Textbook",
        points: match (setup.notches.is_empty(), setup.pattern.is_lattice()) {
            (true, true) => 240,
            (false, true) => 100,
            (_, false) => 50,
        },
    }
}

/// In the terms that the case uses: per minute or per revolution.
pub fn feed(terms: Feed, setup: &Setup) -> Sweep<'_> {
    let (size, per_rev) = (terms.um_rev_per_unit, FEED_PER_REV.range());
    let allowed = (per_rev.min / size, per_rev.max / size);
    sweep(
        setup,
        terms.field,
        setup.feed / size,
        allowed,
        move |setup, value| setup.feed = value * size,
    )
}

pub fn step(setup: &Setup) -> Sweep<'_> {
    sweep(setup, &STEP, setup.step, (0.0, f64::MAX), |setup, step| {
        setup.step = step
    })
}

/// A worn nose keeps its ratio to the fresh one.
fn nose<'a>(case: &FlyCut, setup: &'a Setup) -> Sweep<'a> {
    let present = case.tool.nose_radius_mm;
    let size = setup.nose / present;
    let allowed = ((1.01e-3 * setup.depth).min(present), setup.swing / size);
    sweep(setup, &NOSE, present, allowed, move |setup, mm| {
        setup.nose = mm * size
    })
}

pub fn against<'a>(case: &FlyCut, setup: &'a Setup, path: Option<&str>) -> Result<Sweep<'a>> {
    Ok(match path {
        Some(path) if path == STEP.path => step(setup),
        Some(path) if path == NOSE.path => nose(case, setup),
        _ => feed(case.cut.feed()?, setup),
    })
}
