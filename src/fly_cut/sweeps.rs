//! A fly cut against feed, step or nose radius. The shift ratio and the edge's damage are held.

use super::candidate::FlyCandidate;
use super::fields::{FEED_PER_REV, NOSE, STEP};
use super::prepared::PreparedFlyCut;
use super::raster::FlatRaster;
use super::wear::edge::{MAX_TRIES, work};
use crate::input::Field;
use crate::process::Sweep;

fn sweep(
    case: &PreparedFlyCut,
    now: FlyCandidate,
    field: &'static Field,
    present: f64,
    (mut least, most): (f64, f64),
    change: impl Fn(&mut FlyCandidate, f64) + 'static,
) -> Sweep {
    let points = match (
        now.setup.notches.is_empty() && now.setup.is_round(),
        now.setup.pattern.is_lattice(),
    ) {
        (true, true) => 240,
        (false, true) => 100,
        (_, false) => 50,
    };
    let (path, machine, part) = (
        case.raster.map(|raster| raster.path),
        case.given.machine,
        case.shaped_part().cloned(),
    );
    let changed = move |value: f64| {
        let mut cut = now.clone();
        change(&mut cut, value);
        // A slower pass takes more revolutions, so its shift wanders further.
        let raster = path.map(|path| FlatRaster::new(path, cut.rpm, &cut.setup));
        cut.wander = raster.map_or(0.0, |raster| machine.wander(&raster, raster.revolutions()));
        cut
    };
    least = least.max(field.range().min);
    // A damaged edge or a zig-zag costs more the finer the cut.
    while least < present && work(&changed(least).setup) > 0.1 * MAX_TRIES {
        least = (1.3 * least).min(present);
    }
    Sweep {
        field,
        present,
        allowed: (least, most.min(field.range().max).max(present)),
        roughens: field.path != NOSE.path,
        at: Box::new(move |value| super::part::on(part.as_ref(), changed(value))),
        points,
    }
}

/// Builds the sweep that varies the input at `path`, which may be the step or the nose radius.
/// Otherwise it varies the feed, per minute or per revolution as the case gives it.
pub fn against(case: &PreparedFlyCut, path: Option<&str>) -> Sweep {
    let now = case.candidate();
    let setup = now.setup.clone();
    match path {
        Some(path) if path == STEP.path => sweep(
            case,
            now,
            &STEP,
            setup.step,
            (0.0, f64::MAX),
            |cut, step| cut.setup.step = step,
        ),
        Some(path) if path == NOSE.path => {
            // A worn nose keeps its ratio to the fresh one.
            let present = case.given.tool.nose_radius_mm;
            let (size, form) = (setup.nose / present, setup.shape.form);
            let least = if setup.shape.has_flanks()
                && !case.given.is_damaged()
                && case.curved_part().is_none()
            {
                0.0
            } else {
                form.stated_radius(1.01e-3 * setup.depth)
            };
            let allowed = (least.min(present), setup.swing / size);
            sweep(case, now, &NOSE, present, allowed, move |cut, mm| {
                (cut.setup.nose, cut.fresh_nose) = (mm * size, form.tip_radius(1e3 * mm))
            })
        }
        _ => {
            let (terms, per_rev) = (case.feed, FEED_PER_REV.range());
            let size = terms.um_rev_per_unit;
            let allowed = (per_rev.min / size, per_rev.max / size);
            sweep(
                case,
                now,
                terms.field,
                setup.feed / size,
                allowed,
                move |cut, value| cut.setup.feed = value * size,
            )
        }
    }
}
