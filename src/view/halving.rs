//! "Can I halve the time?": each way to do it, with the finish and the verdict that it gives.

use super::common::{Basis, Group, Readout, Report};
use crate::case::{PreparedCase, PreparedCut};
use crate::error::Result;
use crate::fly_cut::fields::STEP;
use crate::input::{Edit, Field, value_at};
use crate::micro_mill::fields::WIDTH;
use crate::outlook::Assessment;
use crate::part::fields::ROUGHING_FEED;
use crate::process::Verdict;
use crate::process::cutting::{FEED_PER_REV, FEED_PER_TOOTH, FEED_RATE, SPINDLE};
use crate::turning::fields::SPEED;
use crate::units::{Unit, UnitSystem, duration, round_to};

/// Each way doubles those of its inputs that the case gives.
const WAYS: [(&str, &[Field]); 5] = [
    (
        "Double the feed",
        &[FEED_RATE, FEED_PER_REV, FEED_PER_TOOTH],
    ),
    ("Double the roughing feed", &[ROUGHING_FEED]),
    ("Double the step", &[STEP]),
    ("Double the width of cut", &[WIDTH]),
    (
        "Double the spindle speed, and the feed rate with it",
        &[SPINDLE, SPEED, FEED_RATE],
    ),
];

/// A way counts as halving the time if it leaves at most this share of it.
const NEAR_HALF: f64 = 0.6;

/// Tries one way, and returns its readout and the seconds that the cut then takes. Returns `None`
/// if the case has none of the inputs that this way doubles.
fn outcome(
    case: &PreparedCase,
    label: &str,
    fields: &[Field],
    units: UnitSystem,
) -> Result<Option<(Readout, f64)>> {
    let mut document = case.given.to_value();
    // The rough feed has a default, and counts only where there is something to rough off.
    if fields[0].path == ROUGHING_FEED.path {
        let stock = case.stock().filter(|stock| stock.passes > 0);
        let feed = stock.map(|stock| stock.feed_um_rev);
        Edit::new(&ROUGHING_FEED, feed).apply(&mut document);
    }
    let doubled = |field: &Field| {
        let given = value_at(&document, field.path).as_f64()?;
        Some(Edit::new(field, round_to(2.0 * given, 12)))
    };
    let edits: Vec<Edit> = fields.iter().filter_map(doubled).collect();
    if edits.is_empty() {
        return Ok(None);
    }
    let edits = [
        case.process().pin_readings()?,
        case.process().complete_edits(edits),
    ]
    .concat();
    edits.iter().for_each(|edit| edit.apply(&mut document));
    let faster = match PreparedCase::read(&document, &case.memory) {
        Ok(faster) => faster,
        Err(cause) => {
            let readout = Readout::words(label, "not possible").note(cause.warning(units).message);
            return Ok(Some((readout, f64::MAX)));
        }
    };
    let assessment = Assessment::of(&faster)?;
    let parameter = assessment.parameter;
    let expected = assessment.expected(parameter);
    let (kind, basis) = match expected {
        Some(_) => ("Expected ", Basis::Measurement),
        None if assessment.usual(parameter).is_some() => ("Usual ", Basis::Empirical),
        None => ("", Basis::of(assessment.ideal.usual.method)),
    };
    let seconds = super::of(&faster).times(units)[0].1;
    let mut notes = vec![format!("It takes {}.", duration(seconds))];
    let ruling = super::ruling(&faster, &assessment, units);
    notes.extend(
        ruling
            .verdict
            .map(|_| format!("{}.", ruling.title.trim_end_matches('.'))),
    );
    notes.extend(
        expected
            .filter(|expected| expected.extrapolated)
            .map(|_| "No trial is near this cut.".into()),
    );
    notes.extend(
        assessment
            .broken
            .iter()
            .map(|breach| breach.message().render(units)),
    );
    notes.extend(
        (assessment.material_cautions().iter()).map(|caution| caution.message.render(units)),
    );
    if let PreparedCut::Turning(case) = &faster.cut
        && let Some(part) = &case.part
    {
        let warnings = part.roughing_warnings();
        notes.extend(warnings.iter().map(|warning| warning.message.render(units)));
    }
    let is_spindle = fields[0].path == SPINDLE.path;
    notes.extend(
        (is_spindle && assessment.limits.max_spindle_rpm.is_none()).then(|| {
            "You have set no top speed, so check that the machine and the tool allow this one."
                .into()
        }),
    );
    let readout = Readout::words(
        label,
        format!(
            "{kind}{} {}",
            parameter.name(),
            Unit::Nm.show(assessment.likely_nm(), units)
        ),
    )
    .basis(basis)
    .note(notes.join(" "));
    let verdict = assessment
        .verdict()
        .or((!assessment.broken.is_empty()).then_some(Verdict::Misses));
    let readout = Readout { verdict, ..readout };
    // A cut that breaks a limit, or that the material may not bear, is never one tap away.
    let readout = if assessment.broken.is_empty() && assessment.material_cautions().is_empty() {
        readout.action("Use", edits)
    } else {
        readout
    };
    Ok(Some((readout, seconds)))
}

/// Tries each way to halve the time that the case allows. The report has one group, whose title
/// answers the question.
pub fn report(case: &PreparedCase, units: UnitSystem) -> Result<Report> {
    let mut ways = Vec::new();
    for (label, fields) in WAYS {
        ways.extend(outcome(case, label, fields, units)?);
    }
    let now = super::of(case).times(units)[0].1;
    let halving = || {
        ways.iter()
            .filter(|way| way.1 <= NEAR_HALF * now)
            .map(|way| &way.0)
    };
    let verdicts = || halving().filter_map(|way| way.action.as_ref().and(way.verdict));
    let answer = if verdicts().any(|verdict| verdict == Verdict::Meets) {
        "Yes, based on your trials."
    } else if verdicts().any(|verdict| verdict != Verdict::Misses) {
        "Perhaps, but cut a trial first."
    } else if ways.iter().any(|(way, _)| {
        way.action.is_some() && (way.verdict).is_some_and(|verdict| verdict != Verdict::Misses)
    }) {
        "Not by half, but some time can be saved."
    } else if ways
        .iter()
        .any(|(way, _)| way.action.is_some() && way.verdict.is_none())
    {
        "Set the finish you want, to see which of these will do."
    } else {
        "Not with this tool, target and limits."
    };
    let (now, ways) = (duration(now), ways.into_iter().map(|way| way.0));
    Ok(Report {
        groups: vec![Group::new(format!("{answer} It takes {now} now."), ways)],
        ..Report::default()
    })
}
