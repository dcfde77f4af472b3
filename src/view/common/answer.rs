//! The answer that every process gives: the finish, its verdict, and the fastest feed.

use super::Ruling;
use super::{Basis, Readout, ReadoutKey, Timed, Working, part_words};
use crate::input::Edit;
use crate::outlook::{Assessment, Flaw, Judgement};
use crate::process::cutting::ANY_FEED;
use crate::process::{Estimate, Limit, Parameter, PerParameter, Sweep, Verdict};
use crate::units::{Unit, UnitSystem, round_to, significant};

/// Writes a finish, given in nm, with as many digits as it takes for rounding not to put it on the
/// wrong side of the target.
fn beside_target(nm: f64, target: Option<f64>, units: UnitSystem) -> String {
    let size = Unit::Nm.shown(units).1;
    let agrees = |digits: &i32| {
        target.is_none_or(|target| {
            (round_to(nm / size, *digits) <= round_to(target / size, 6)) == (nm <= target)
        })
    };
    significant(nm / size, (3..9).find(agrees).unwrap_or(9))
}

fn range_beside_target((low, high): (f64, f64), target: Option<f64>, units: UnitSystem) -> String {
    format!(
        "{} to {}",
        beside_target(low, target, units),
        beside_target(high, target, units)
    )
}

fn target_of(assessment: &Assessment, parameter: Parameter) -> Option<f64> {
    assessment
        .goal()
        .filter(|goal| goal.parameter == parameter)
        .map(|goal| goal.nm)
}

/// Gives a readout the verdict's colour and a note on it. The note also shows `range`, where the
/// finish has one.
fn judged(readout: Readout, assessment: &Assessment, range: Option<String>) -> Readout {
    let verdict = assessment.verdict();
    let (short, long) = match verdict {
        None => return readout.note(range.unwrap_or_default()),
        Some(Verdict::Meets) => ("meets", "meets the target"),
        Some(Verdict::MayMiss) => ("may miss", "may miss the target"),
        Some(Verdict::Misses) => ("misses", "misses the target"),
        Some(Verdict::IdealOnly) => ("ideal", "ideal only"),
    };
    let note = match (assessment.judgement, range) {
        (Some(Judgement::Unsound(Flaw::NoChip)), _) => "chip too thin".into(),
        (Some(Judgement::Unsound(Flaw::BreaksLimit)), _) => "breaks a limit".into(),
        (Some(Judgement::Unsound(Flaw::NotFullyCut)), _) => "not fully cut".into(),
        (_, Some(range)) => format!("{short}: {range}"),
        (_, None) => long.into(),
    };
    Readout {
        verdict,
        ..readout.note(note)
    }
}

fn expected_working(
    assessment: &Assessment,
    parameter: Parameter,
    estimate: &Estimate,
    units: UnitSystem,
) -> Working {
    let cuts = assessment
        .evidence
        .iter()
        .flat_map(|evidence| evidence.cuts.iter());
    let count = cuts.filter(|cut| cut.measured(parameter).is_some()).count();
    let model = "the ideal finish K, scaled and set on a floor, with slopes for feed, speed, depth, nose and step, all fitted to the trials";
    Working::new(units)
        .given("K", "ideal finish", parameter.of(&assessment.ideal.usual), Unit::Nm)
        .given("N", "trials", count as f64, Unit::Ratio)
        .solved("Expected", model, estimate.nm, Unit::Nm)
        .solved("From", "what one cut in ten should be under", estimate.range.0, Unit::Nm)
        .solved("To", "what one cut in ten should be over", estimate.range.1, Unit::Nm)
        .assuming("The trials were cut in the same material on the same machine, and measured alike.")
        .assuming("The model was checked on conventional turning only. Outside the trials its range is not to be trusted.")
        .source("A Bayesian fit, set out in the manual under Trials, verdict and advice")
}

/// Returns the two finishes of a headline. They are the ideal Sa and Sz or, once there are trials,
/// the expected finish and the ideal one. `workings` explain the ideal finish, and `suffix` gives
/// the text that follows the label of an ideal one.
pub fn finishes(
    assessment: &Assessment,
    workings: PerParameter<Working>,
    suffix: &dyn Fn(Parameter) -> String,
    units: UnitSystem,
) -> Vec<Readout> {
    let (seen, symbol) = (&assessment.ideal, Unit::Nm.shown(units).0);
    let field = format!(
        "It is seen in a levelled square of {}.",
        Unit::Um.show(assessment.field_um, units)
    );
    let ideal = |parameter: Parameter, prefix: &str, is_judged: bool| {
        let target = target_of(assessment, parameter).filter(|_| is_judged);
        let value = beside_target(parameter.of(&seen.usual), target, units);
        let readout = Readout {
            symbol,
            ..Readout::words(
                format!("{prefix}{}{}", parameter.name(), suffix(parameter)),
                value,
            )
        };
        let working = workings[parameter].clone().assuming(&field);
        let readout = readout
            .key(ReadoutKey::ideal(parameter))
            .basis(Basis::of(seen.usual.method))
            .working(working);
        let range = seen
            .varies(parameter)
            .then(|| range_beside_target(seen.range(parameter), target, units));
        match target {
            Some(_) => judged(readout, assessment, range),
            None => readout.note(range.unwrap_or_default()),
        }
    };
    let wanted = assessment.parameter;
    let measured = [wanted, Parameter::Sa]
        .into_iter()
        .find_map(|parameter| Some((parameter, assessment.expected(parameter)?)));
    let Some((parameter, estimate)) = measured else {
        return vec![
            ideal(Parameter::Sa, "", true),
            ideal(Parameter::Sz, "", true),
        ];
    };
    let target = target_of(assessment, parameter);
    let expected = Readout {
        symbol,
        ..Readout::words(
            format!("Expected {}", parameter.name()),
            beside_target(estimate.nm, target, units),
        )
    };
    let expected = expected
        .key(ReadoutKey::ExpectedFinish)
        .basis(Basis::Measurement)
        .working(expected_working(assessment, parameter, &estimate, units));
    let range = range_beside_target(estimate.range, target, units);
    match parameter == wanted {
        true => vec![
            judged(expected, assessment, Some(range)),
            ideal(wanted, "Ideal ", false),
        ],
        false => vec![expected.note(range), ideal(wanted, "Ideal ", true)],
    }
}

/// Puts the verdict and its reason into words. Returns `None` if the case has no target.
pub fn ruling(assessment: &Assessment, units: UnitSystem) -> Option<Ruling> {
    let judgement = assessment.judgement?;
    let trials = match assessment
        .evidence
        .as_ref()
        .map_or(0, |evidence| evidence.cuts.len())
    {
        1 => "1 trial".into(),
        count => format!("{count} trials"),
    };
    let field = Unit::Um.show(assessment.field_um, units);
    let reason = match judgement {
        Judgement::Unsound(Flaw::NoChip) => {
            "The edge needs a thicker chip than this cut gives.".into()
        }
        Judgement::Unsound(Flaw::BreaksLimit) => "This cut breaks a limit.".into(),
        Judgement::Unsound(Flaw::NotFullyCut) => "Part of the surface is never cut.".into(),
        Judgement::SaTooHighForSz => "The measured Sa is too high for this Sz.".into(),
        Judgement::RangeOverTarget => {
            format!("By {trials}, the whole 80\u{a0}% range is over the target.")
        }
        Judgement::IdealTooRough => {
            format!("Even the ideal surface is too rough, in a {field} field.")
        }
        Judgement::SaMayBeTooHighForSz => "The measured Sa may be too high for this Sz.".into(),
        Judgement::TrialInDoubt => {
            "A trial is too smooth to believe, so the finish is a guess.".into()
        }
        Judgement::DependsOnMarks => {
            format!("In a {field} field the finish depends on how the marks happen to fall.")
        }
        Judgement::ToolNotTried => {
            "No trial used this tool, wear or strategy, so the range is a guess.".into()
        }
        Judgement::OutsideTrials => {
            format!("This cut lies outside your {trials}, so the range is a guess.")
        }
        Judgement::RangeCrossesTarget => {
            format!("By {trials}, the 80\u{a0}% range crosses the target.")
        }
        Judgement::RangeInsideTarget => {
            format!("By {trials}, the whole 80\u{a0}% range is inside the target.")
        }
        Judgement::IdealMeetsTarget => format!(
            "Geometry in a {field} field meets the target. Real parts differ, so measure one."
        ),
    };
    let verdict = judgement.verdict();
    let title = match verdict {
        Verdict::Meets => "Meets.",
        Verdict::MayMiss => "May miss.",
        Verdict::Misses => "Misses.",
        Verdict::IdealOnly => "Ideal only.",
    };
    Some(Ruling {
        verdict,
        title,
        reason,
    })
}

fn limit_in_words(limit: Limit) -> &'static str {
    match limit {
        Limit::Finish => "finish",
        Limit::Gaps => "uncut gaps",
        Limit::Trials => "trials",
        Limit::MaxChip => "thickest chip",
        Limit::MinChip => "minimum chip",
        Limit::FeedPerTooth => "feed per tooth",
        Limit::MaxFeed => "max feed",
        Limit::Rapid => "rapid rate",
        Limit::MinFeed => "min feed",
        Limit::MaxStep => "max step",
        Limit::MinStep => "min step",
        Limit::Spindle => "max spindle",
        Limit::Tool => "the tool's fit",
        Limit::Hollow => "the head's tilt",
        Limit::Range => "model's range",
    }
}

/// Returns the readout of the largest feed or step that meets the target and the limits, rounded
/// down so that it still does. `marks` is the working of the ideal surface. Returns `None` if the
/// case has no target.
pub fn fastest(
    label: &'static str,
    assessment: &Assessment,
    sweep: &Sweep,
    marks: Working,
    units: UnitSystem,
) -> Option<Readout> {
    let (requirements, found) = (
        assessment.requirements.as_ref()?,
        assessment.fastest(sweep)?,
    );
    let (goal, unit) = (requirements.goal, sweep.field.range().unit);
    let working = marks
        .given(
            "T",
            &format!("target {}", goal.parameter.name()),
            goal.nm,
            Unit::Nm,
        )
        .assuming(
            "The other inputs are held, and the shift ratio too. The result is rounded down.",
        );
    let (finish, working) = match requirements.forecast {
        Some(_) => (
            "the top of the expected range",
            working.assuming("It goes no further than the trials did."),
        ),
        None => (
            "the ideal finish",
            working.assuming("Nothing has been measured, so the real finish may miss the target."),
        ),
    };
    let note = format!("limit: {}", limit_in_words(found.limited_by));
    let Some(value) = found.value else {
        let input = if ANY_FEED.contains(&sweep.field.path) {
            "feed"
        } else {
            "step"
        };
        let why = assessment.why_none(input, &found).render(units);
        return Some(
            Readout::words(label, "none")
                .note(note)
                .working(working.assuming(&why)),
        );
    };
    let meaning = format!(
        "the largest at which {finish} is at most T, no limit is broken and nothing is left uncut, by search"
    );
    let rounded = requirements.rounded(sweep, value, |value| unit.at_most(value, units));
    let advised = (sweep.at)(rounded);
    let note = match requirements
        .estimate(&advised.conditions(), &advised.ideal_finish())
        .extrapolated
    {
        true => format!("untried, {note}"),
        false => note,
    };
    let readout = Readout::new(label, rounded, unit, units).note(note);
    Some(
        readout
            .action("Use", vec![Edit::new(sweep.field, rounded)])
            .working(working.solved(label, &meaning, value, unit)),
    )
}

/// Returns the readout of the time for a case that has no part to time. It shows the first of the
/// cut's `times`, which are in seconds.
pub fn time_without_a_part(times: &[(Timed, f64)], units: UnitSystem) -> Readout {
    let (timed, seconds) = &times[0];
    let assumption =
        "Without a part or a tool path, it is for a set length or area, and in the cut alone.";
    part_words::time(
        *seconds,
        "the length of each move, over its rate",
        assumption,
        units,
    )
    .note(timed.note(units))
}
