//! Chooses the one action that the answer offers.

use super::common::advice::Advised;
use super::common::{Caution, Description, Effect, NextAction};
use super::turning::servo::at_speed;
use crate::fly_cut::fields::STEP;
use crate::input::Field;
use crate::material::MATERIAL;
use crate::micro_mill::fields::WIDTH;
use crate::outlook::{Assessment, Doubt};
use crate::process::cutting::{ANY_FEED, DEPTH, NOSE, Rates, SPINDLE};
use crate::process::limits::CRACK_DEPTH;
use crate::process::{Limit, TARGET_SA, Verdict, servo};

/// A faster feed is offered only if it gains more than this. Less is not worth a new program.
const WORTHWHILE: f64 = 1.02;

fn action(label: impl Into<String>, effect: Effect) -> NextAction {
    NextAction {
        label: label.into(),
        detail: String::new(),
        effect,
    }
}

fn program() -> NextAction {
    action("Write the program", Effect::OpenProgram)
}

fn checking(field: &Field) -> NextAction {
    let name = field.label.split(" (").next().unwrap_or_default();
    // Only the first letter changes, since a name may hold that of an axis.
    let (first, rest) = name.split_at_checked(1).unwrap_or((name, ""));
    let label = format!("Check the {}{rest}", first.to_lowercase());
    action(label, Effect::ShowInput { path: field.path })
}

fn applying(advised: &Advised) -> Option<NextAction> {
    let Advised { readout, .. } = advised;
    let edits = readout.action.as_ref()?.edits.clone();
    let is_step = edits.first()?.path == STEP.path;
    let (label, lead) = match (is_step, advised.ratio? < 1.0) {
        (true, true) => ("Narrow the step", "to "),
        (false, true) => ("Slow the feed", "to "),
        (true, false) => ("Use the widest step", ""),
        // A feed is called safe only when measurements support it.
        (false, false) if advised.is_tried => ("Use the fastest safe feed", ""),
        (false, false) => ("Use the fastest feed", ""),
    };
    Some(NextAction {
        detail: format!("{lead}{}\u{a0}{}", readout.value, readout.symbol),
        ..action(label, Effect::Apply { edits })
    })
}

/// Returns the best next step. A fault that no feed mends comes first, then a better feed, and last
/// the program or a measurement. `advice` holds the fastest feed, and then any widest step. A grating
/// needs no target.
pub fn best(
    process: &Description,
    assessment: &Assessment,
    warnings: &[Caution],
    advice: &[Advised],
    now: Rates,
    is_grating: bool,
) -> NextAction {
    let field_at = |path: &str| process.fields.iter().find(|field| field.path == path);
    let serious = || {
        let serious = warnings.iter().filter(|warning| !warning.is_minor);
        // No input can mend a hazard of the material, or its usual finish.
        let serious = serious.filter(|warning| warning.field != MATERIAL.path);
        serious.filter_map(|warning| field_at(&warning.field))
    };
    if let Some(cure) = assessment.cure() {
        let edits = vec![cure.clone()];
        return NextAction {
            detail: format!("{}, to remove the cracks", cure.value),
            ..action("Add last passes", Effect::Apply { edits })
        };
    }
    if let Some(field) = assessment.veto().and_then(|veto| field_at(&veto.field)) {
        return checking(field);
    }
    if let Some((_, share)) = servo::slowest(&assessment.broken) {
        let edits = at_speed(share * now.spindle_rpm, now.feed_um_rev);
        return NextAction {
            detail: format!(
                "to {}\u{a0}rpm, for the servo",
                edits[0].value.as_f64().unwrap_or_default()
            ),
            ..action("Slow the spindle", Effect::Apply { edits })
        };
    }
    if let Some(breach) = assessment
        .broken
        .iter()
        .find(|breach| breach.limit == Limit::Stroke)
    {
        return checking(breach.field);
    }
    let is_for_the_advice = |field: &&Field| {
        ANY_FEED.contains(&field.path)
            || field.path == STEP.path
            || field.path.starts_with("limits.")
    };
    if let Some(field) = serious().find(|field| !is_for_the_advice(field)) {
        return checking(field);
    }
    let (Some(verdict), [feed, ..]) = (assessment.verdict(), advice) else {
        let path = TARGET_SA.path;
        let unset = match is_grating {
            true => program(),
            false => action("Set the finish you want", Effect::ShowInput { path }),
        };
        return serious().next().map_or(unset, checking);
    };
    if warnings
        .iter()
        .any(|warning| warning.field.ends_with(".direction"))
    {
        return action("Give the direction of the traces", Effect::OpenTrials);
    }
    if verdict == Verdict::MayMiss && assessment.doubt() == Some(Doubt::CrackDepthUnknown) {
        return checking(&CRACK_DEPTH);
    }
    let will_do = matches!(verdict, Verdict::Meets | Verdict::IdealOnly);
    let chosen = match will_do {
        true => Some(feed).filter(|feed| feed.ratio > Some(WORTHWHILE)),
        // Of a slower feed and a finer step, the one that costs less time is better.
        false => (advice.iter())
            .filter(|advised| {
                advised
                    .ratio
                    .is_some_and(|ratio| (ratio - 1.0).abs() > 1e-9)
            })
            .reduce(|best, other| {
                if other.ratio > best.ratio {
                    other
                } else {
                    best
                }
            }),
    };
    if let Some(action) = chosen.and_then(applying) {
        return action;
    }
    if will_do && process.writes_program {
        return program();
    }
    if verdict != Verdict::Misses {
        return action("Add a measurement", Effect::AddMeasurement);
    }
    let lever = match feed.limited_by {
        Limit::Spindle => &SPINDLE,
        Limit::MaxChip | Limit::MinChip | Limit::FeedPerTooth => &DEPTH,
        _ => field_at(NOSE.path).unwrap_or(&WIDTH),
    };
    NextAction {
        detail: "No feed will do".into(),
        ..checking(lever)
    }
}
