//! A raster-milled part in words, for each step about the part.

use super::report;
use crate::error::Result;
use crate::fly_cut::fields::{SHIFT, STEP, STRATEGY};
use crate::fly_cut::plan::fields::{LENGTH, WIDTH};
use crate::fly_cut::{Limits, MilledPartResults, PreparedFlyCut, Strategy};
use crate::input::Edit;
use crate::outlook::Assessment;
use crate::part::fields::ROTATION;
use crate::process::Process;
use crate::units::Unit::Nm;
use crate::units::{UnitSystem, duration, round_to};
use crate::view::common::{Group, Readout, Report, Topic, in_units, part_words};
use serde_json::{Value, json};

/// Returns the report for one step about the part, or a prompt if the case has no part.
pub fn report(
    case: &PreparedFlyCut,
    topic: Topic,
    assessment: &Assessment,
    units: UnitSystem,
) -> Result<Report> {
    let Some((part, results)) = case.part.as_ref().zip(case.part_results()) else {
        return part_words::no_part(topic);
    };

    let warnings = in_units(&case.part_warnings(), units);
    Ok(match topic {
        Topic::PartShape => {
            let mut headline = part_words::shape(&part.survey, units);
            match refit(case) {
                Some(refit) => {
                    (headline[1..].iter_mut())
                        .for_each(|readout| readout.note = "within the tool path".into());
                    headline.push(refit);
                }
                None => headline.extend(report::time(results, units)),
            }
            Report {
                headline,
                tables: vec![part_words::sag_table(part.sag(), units)],
                warnings,
                ..Report::default()
            }
        }
        Topic::PartTool => {
            let cut = &case.flat.fresh;
            part_words::tool(&part.tool_in(cut), &part.fit(cut), units)
        }
        Topic::PartFinish => Report {
            groups: vec![ways(
                case,
                &assessment.limits,
                part.sag().is_freeform(),
                units,
            )],
            ..report::headline(case, assessment, units)?
        },
        Topic::PartTime => Report {
            headline: (time(case, results, assessment, units).into_iter())
                .chain(part_words::correction(&part.correction, units))
                .collect(),
            groups: (part_words::blank(part.stock.as_ref(), part.roughing_cusp, units).into_iter())
                .chain(part_words::recut(
                    &part.correction,
                    part.depth,
                    &case.given.roughing,
                    units,
                ))
                .collect(),
            warnings,
            ..Report::default()
        },
        _ => return Err(topic.unknown()),
    })
}

/// Offers to widen a tool path that does not cover the part.
fn refit(case: &PreparedFlyCut) -> Option<Readout> {
    let path = case
        .usual_path()
        .filter(|_| case.part.as_ref().is_some_and(|part| !part.is_covered))?;
    let edits = vec![
        Edit::new(&LENGTH, path.length_mm),
        Edit::new(&WIDTH, path.width_mm),
    ];
    Some(
        Readout::words("Tool path", "too small")
            .alarming_unless(false)
            .action("Cover the part", edits),
    )
}

fn time(
    case: &PreparedFlyCut,
    results: &MilledPartResults,
    assessment: &Assessment,
    units: UnitSystem,
) -> Vec<Readout> {
    let mut headline = vec![
        report::time(results, units)
            .unwrap_or(Readout::words("Time", "none").note("the tool gouges")),
    ];
    headline.extend(
        results
            .passes
            .map(|passes| Readout::words("Passes", passes.to_string())),
    );
    let stock = case.part.as_ref().and_then(|part| part.stock.as_ref());
    headline.extend(stock.map(|stock| {
        part_words::roughing(
            stock,
            results.roughing_time_s,
            ["layer", "layers"],
            assessment.cure(),
            units,
        )
    }));
    if case.given.path.is_some() {
        headline.extend(
            results
                .cutting_time_s
                .map(|seconds| Readout::words("On the part", duration(seconds))),
        );
        headline.extend(refit(case));
        return headline;
    }
    let path = case.usual_path();
    let edits = vec![
        Edit {
            path: "path",
            value: json!(path),
        },
        Edit::new(&SHIFT, Value::Null),
    ];
    headline.push(
        Readout::words("Tool path", "none")
            .note("the program needs a tool path")
            .action("Add a path", edits),
    );
    headline
}

/// Returns the edits that mill the same area with the other strategy, with the part turned by 90°,
/// or with both. The other strategy swaps the feed and the step, which on a flat leaves the same
/// marks.
fn edits(case: &PreparedFlyCut, is_other: bool, is_turned: bool) -> Vec<Edit> {
    let (mut edits, feed) = (Vec::new(), case.feed);
    if is_other {
        let strategy = if case.given.cut.strategy == Strategy::Horizontal {
            Strategy::Vertical
        } else {
            Strategy::Horizontal
        };
        edits.extend([
            Edit::new(&STRATEGY, json!(strategy)),
            Edit::new(
                feed.field,
                round_to(feed.in_terms(case.given.cut.step_um), 4),
            ),
            Edit::new(&STEP, round_to(feed.um_rev, 4)),
        ]);
    }
    let rotation = (case.given.part.as_ref())
        .and_then(|part| part.rotation_deg)
        .unwrap_or(0.0);
    edits.extend(is_turned.then(|| {
        Edit::new(
            &ROTATION,
            if rotation >= 90.0 {
                rotation - 90.0
            } else {
                rotation + 90.0
            },
        )
    }));
    if let Some(path) = case.given.path.filter(|_| is_other != is_turned) {
        edits.extend([
            Edit::new(&LENGTH, path.width_mm),
            Edit::new(&WIDTH, path.length_mm),
        ]);
    }
    edits
}

/// Returns the ideal Sa in nm and the time in seconds that the case has after `edits`, or why it
/// cannot be cut that way.
fn outcome(
    case: &PreparedFlyCut,
    limits: &Limits,
    edits: &[Edit],
) -> Result<(f64, f64), &'static str> {
    let figures = || -> Result<_> {
        let other = case.edited(edits)?;
        let is_allowed = limits.broken(other.present_cut().as_ref()).is_empty();
        Ok((
            other.areal().sa_nm,
            other
                .part_results()
                .and_then(|part| part.seconds().filter(|_| part.tool.fits)),
            is_allowed,
        ))
    };
    let (sa_nm, seconds, is_allowed) = figures().map_err(|_| "out of range")?;
    match seconds {
        Some(seconds) if is_allowed || edits.is_empty() => Ok((sa_nm, seconds)),
        Some(_) => Err("breaks a limit"),
        None => Err("does not fit"),
    }
}

/// Compares each strategy with each direction of the part. Sa falls roughly as time rises, so the
/// way with the least product of the two is the best.
fn ways(case: &PreparedFlyCut, limits: &Limits, is_freeform: bool, units: UnitSystem) -> Group {
    let mut ways = Vec::new();
    for (is_other, is_turned) in [(false, false), (true, false), (false, true), (true, true)] {
        if is_freeform || !is_turned {
            let name = if is_other == (case.given.cut.strategy == Strategy::Horizontal) {
                "Vertical"
            } else {
                "Horizontal"
            };
            let edits = edits(case, is_other, is_turned);
            ways.push((
                format!("{name}{}", if is_turned { ", part turned 90°" } else { "" }),
                outcome(case, limits, &edits),
                edits,
            ));
        }
    }
    let cost =
        |outcome: &Result<(f64, f64), &str>| outcome.map_or(f64::MAX, |(nm, seconds)| nm * seconds);
    let least = ways.iter().map(|way| cost(&way.1)).fold(f64::MAX, f64::min);
    let readout = |(label, outcome, edits): (String, Result<(f64, f64), &str>, Vec<Edit>)| {
        let Ok((nm, seconds)) = outcome else {
            return Readout::words(label, outcome.err().unwrap_or_default());
        };
        let rank = if cost(&outcome) <= 1.02 * least {
            ", the best finish for the time taken"
        } else {
            ""
        };
        let readout =
            Readout::new(label, nm, Nm, units).note(format!("{}{rank}", duration(seconds)));
        if edits.is_empty() {
            readout
        } else {
            readout.action("Use", edits)
        }
    };
    Group::new(
        "Ideal Sa by strategy and direction",
        ways.into_iter().map(readout),
    )
}
