//! Roughness against feed or run-out, beside Shi's formulas.

use super::fields::RUNOUT;
use super::teeth::Mill;
use super::{MicroMill, Swept, floor};
use crate::Result;
use crate::figure::{Figure, nice_above};
use crate::input::Field;
use crate::process::cutting::Feed;
use crate::process::{FigureRequest, Process, Sweep};

fn sweep(
    field: &'static Field,
    present: f64,
    allowed: (f64, f64),
    swept: Swept,
    changed: impl Fn(f64) -> Mill + Copy + 'static,
) -> Sweep<'static> {
    Sweep {
        field,
        present,
        allowed: (
            allowed.0.min(present).max(1e-6),
            allowed.1.min(field.range().max).max(present),
        ),
        roughens: true,
        exact: Box::new(move |value| floor::areal(&changed(value))),
        exact_name: "Floor",
        formula: Box::new(move |value, parameter| {
            let swept = swept.with_runout(changed(value).runout);
            1e3 * parameter.pick(swept.eq30_ra_um.abs(), swept.rz_um)
        }),
        formula_name: "Shi's formula",
        points: 60,
    }
}

pub fn against_feed(feed: Feed, mill: Mill, swept: Swept) -> Sweep<'static> {
    // Far under the minimum chip the floor no longer changes.
    let allowed = (
        feed.in_terms(0.1 * mill.min_chip),
        feed.in_terms(0.5 * mill.radius),
    );
    sweep(
        feed.field,
        feed.in_terms(feed.um_rev),
        allowed,
        swept,
        move |value| Mill {
            feed: value * feed.um_rev_per_unit,
            ..mill
        },
    )
}

pub fn figure(case: &MicroMill, request: &FigureRequest) -> Result<Figure> {
    let (mill, swept, goal) = (case.mill()?, case.swept()?, case.target.goal()?);
    if request.against.as_deref() != Some(RUNOUT.path) {
        return Ok(against_feed(case.feed()?, mill, swept).figure(goal, request));
    }
    let allowed = (1e-3, 0.5 * mill.radius);
    let sweep = sweep(&RUNOUT, mill.runout, allowed, swept, move |runout| Mill {
        runout,
        ..mill
    });
    let range = (
        0.0,
        nice_above((1.4 * mill.runout).max(mill.feed_per_tooth())).min(allowed.1),
    );
    Ok(sweep.figure(
        goal,
        &FigureRequest {
            range: request.range.or(Some(range)),
            ..request.clone()
        },
    ))
}
