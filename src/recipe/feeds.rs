//! The feed of a starting cut, with the step between its passes and its tool path.

use super::worksheet::Worksheet;
use crate::case::{Case, PreparedCase, PreparedCut};
use crate::error::{Problem, Result};
use crate::face_cut::fields::TILT;
use crate::fly_cut::Linking;
use crate::fly_cut::fields::{STEP, STRATEGY};
use crate::fly_cut::plan::fields::{ENTRY, RAPID, RETREAT};
use crate::input::{Edit, Field};
use crate::micro_mill::fields::WIDTH;
use crate::outlook::{Assessment, ChipLimit, TriedCut};
use crate::process::cutting::{FEED_PER_REV, FEED_PER_TOOTH};
use crate::process::limits::MAX_FEED;
use crate::process::{Goal, Limit, Requirements};
use crate::text::{Message, message};
use crate::units::Unit::{Nm, UmAsNm};
use crate::units::round_down;
use serde_json::{Value, json};

/// The steps that are tried, as shares of the widest that could meet the target.
const STEP_SHARES: [f64; 7] = [0.97, 0.9, 0.8, 0.7, 0.5, 0.35, 0.2];
/// The widths of cut that are tried, as shares of an end mill's diameter.
const WIDTH_SHARES: [f64; 6] = [0.4, 0.2, 0.1, 0.05, 0.025, 0.01];

/// Why the feed is no faster.
fn why(limit: Limit, assessment: &Assessment) -> Message {
    let (name, floor) = (
        assessment.materials.name(),
        assessment.material_floor(assessment.parameter),
    );
    match (limit, assessment.chip_limit(), floor) {
        (Limit::MaxChip, Some(ChipLimit::Critical(um)), _) => message!(
            "A faster feed would make the chip thicker than {}, which may crack {}.",
            UmAsNm.given(um),
            name
        ),
        (Limit::Finish, _, Some(floor)) => message!(
            "The marks then leave room for the {} that {} usually adds, with a margin.",
            Nm.about(floor),
            name
        ),
        (Limit::Material, ..) => {
            "The material sets the finish, so a slower feed gains next to nothing.".into()
        }
        _ => message!("A faster feed would {}.", limit.consequence()),
    }
}

/// The advised feed of a case in the unit of its own input, with the reason for it.
fn fastest(case: &PreparedCase) -> Result<(f64, Message)> {
    let (assessment, sweep) = (Assessment::of(case)?, case.process().sweep(None));
    let no_feed = |why: Message| Problem::new(sweep.field.path, why);
    let plain =
        (assessment.requirements.as_ref()).ok_or_else(|| no_feed("There is no target.".into()))?;
    // Where nothing is known of the material's own finish, the margin is kept if some feed allows it.
    let with_margin = Requirements {
        material_floor: Some(0.0),
        ..plain.clone()
    };
    let is_unknown = assessment.evidence.is_none() && plain.material_floor.is_none();
    let cautious = is_unknown.then(|| with_margin.fastest(&sweep));
    let (requirements, found, has_margin) = match cautious {
        Some(found) if found.value.is_some() => (&with_margin, found, true),
        _ => (plain, plain.fastest(&sweep), false),
    };
    let value = found
        .value
        .ok_or_else(|| no_feed(assessment.why_none("feed", &found)))?;
    let value = requirements.rounded(&sweep, value, |value| round_down(value, 3));
    let reason = match found.limited_by {
        Limit::Finish if has_margin => {
            "The marks then stay a sixth under the target, as a margin.".into()
        }
        limit => why(limit, &assessment),
    };
    Ok((value, reason))
}

/// Of these steps, takes the one whose advised feed covers the area soonest, with that feed.
/// `trying` holds edits that count only for the search.
fn quickest(
    sheet: &mut Worksheet,
    fields: [&Field; 2],
    steps: &[f64],
    trying: &[Edit],
    reason: &str,
) -> Result<()> {
    let [step_field, feed_field] = fields;
    let (mut best, mut fault) = (None::<(f64, f64, Message)>, None);
    for &step in steps {
        let edits = [
            trying,
            &[
                Edit::new(step_field, step),
                Edit::new(
                    feed_field,
                    if feed_field.path == FEED_PER_REV.path {
                        1.0
                    } else {
                        0.1
                    },
                ),
            ],
        ]
        .concat();
        match sheet.prepared_with(&edits).and_then(|case| fastest(&case)) {
            Ok((feed, why))
                if best
                    .as_ref()
                    .is_none_or(|best| step * feed > best.0 * best.1) =>
            {
                best = Some((step, feed, why));
            }
            Ok(_) => {}
            Err(cause) => fault = fault.or(Some(cause)),
        }
    }
    let no_step = || Problem::new(step_field.path, "No step reaches the target.");
    let (step, feed, why) = best.ok_or_else(|| fault.unwrap_or_else(no_step))?;
    sheet.set(step_field, step, reason);
    sheet.set(feed_field, feed, why);
    Ok(())
}

/// Takes the step of the best trial if some feed will do with it, and otherwise searches `steps`.
fn step_and_feed(
    sheet: &mut Worksheet,
    fields: [&Field; 2],
    steps: &[f64],
    trying: &[Edit],
    trial: Option<&TriedCut>,
) -> Result<()> {
    let tried = Vec::from_iter(trial.and_then(|trial| trial.conditions.step_um));
    quickest(sheet, fields, &tried, trying, "Your best trial used this.").or_else(|_| {
        let reason = "With its feed, it covers the part soonest of those that were tried.";
        quickest(sheet, fields, steps, trying, reason)
    })
}

/// Gives a part a tool path if it has none, and makes sure that the tool comes down clear of it.
fn path(sheet: &mut Worksheet) -> Result<()> {
    let case = sheet.prepared()?;
    let (cut, reason) = (
        case.fly_cut()?,
        "The tool then comes down clear of the part.",
    );
    let room = cut.room_to_enter();
    match (cut.given.path, cut.usual_path()) {
        (None, Some(usual)) => {
            let value = json!(usual);
            sheet.tidy(
                Edit {
                    path: "path",
                    value,
                },
                "A program needs a tool path, and this is a usual one.",
            );
            sheet.keep(
                &ENTRY,
                room,
                message!("A usual one-way path is added. {}", reason),
            );
        }
        (Some(path), _) => {
            let stays_down = path.linking == Linking::ZigZag;
            for (field, mm, matters) in [
                (&ENTRY, path.entry_mm, true),
                (&RETREAT, path.retreat_mm, stays_down),
            ] {
                if matters && mm < room {
                    sheet.set(field, room, reason);
                }
            }
        }
        (None, None) => {}
    }
    Ok(())
}

/// Plans a raster cut as if its marks lined up. That is the roughest that they can be, so the cut
/// then needs no shift.
fn raster(sheet: &mut Worksheet, trial: Option<&TriedCut>) -> Result<()> {
    if sheet.get(STRATEGY.path).is_null() {
        sheet.set(
            &STRATEGY,
            "horizontal",
            "Its finish hardly depends on the shift between passes.",
        );
    }
    path(sheet)?;
    let mut lined_up = Vec::from(["path", "machine"].map(|path| Edit {
        path,
        value: Value::Null,
    }));
    if sheet.get(MAX_FEED.path).is_null() && !sheet.get(RAPID.path).is_null() {
        lined_up.push(Edit::new(&MAX_FEED, sheet.get(RAPID.path).clone()));
    }
    let case = sheet.prepared_with(&lined_up)?;
    let widest = Assessment::of(&case)?.requirements.and_then(|wanted| {
        let goal = Goal {
            nm: wanted.aim(),
            ..wanted.goal
        };
        let widest = case.process().sweep(Some(STEP.path)).largest(goal)?;
        let (least, most) = (wanted.limits.min_step_um, wanted.limits.max_step_um);
        Some(STEP_SHARES.map(|share| {
            round_down(share * widest, 2)
                .min(most.unwrap_or(f64::MAX))
                .max(least.unwrap_or(0.0))
        }))
    });
    let mut steps = Vec::from_iter(widest.into_iter().flatten());
    steps.dedup();
    step_and_feed(sheet, [&STEP, &FEED_PER_REV], &steps, &lined_up, trial)?;
    // A zig-zag, or the errors of the machine, can still ask for a slower feed.
    let case = sheet.prepared()?;
    let is_accepted = (Assessment::of(&case)?.requirements)
        .is_some_and(|wanted| wanted.accepts(case.process().present_cut().as_ref()));
    if !is_accepted {
        let (feed, why) = fastest(&case)?;
        sheet.set(&FEED_PER_REV, feed, why);
        for edit in &case
            .process()
            .complete_edits(vec![Edit::new(&FEED_PER_REV, feed)])[1..]
        {
            sheet.set(
                &ENTRY,
                edit.value.clone(),
                "The tool then comes down clear of the part, and keeps its shift.",
            );
        }
    }
    Ok(())
}

/// Tilts a fly head that has no tilt yet, so that the back of it does not cut.
fn tilt(sheet: &mut Worksheet) -> Result<()> {
    if let (PreparedCut::FaceCut(cut), true) =
        (&sheet.prepared()?.cut, sheet.get(TILT.path).is_null())
    {
        let tilt = cut.calculate()?.tilt;
        let urad = round_down((0.5 * tilt.most_urad).min(TILT.range().max), 2);
        if tilt.back_cuts && urad > tilt.least_urad {
            let reason = "The back of the head then clears the surface, and the part takes half of the hollow that is allowed. Set it on the machine.";
            sheet.set(&TILT, urad, reason);
        }
    }
    Ok(())
}

/// Chooses the feed, and the step or the width of cut where the process has one.
pub fn choose(sheet: &mut Worksheet, trial: Option<&TriedCut>) -> Result<()> {
    let case = sheet.prepared()?;
    match &case.given {
        Case::FlyCut(_) => raster(sheet, trial),
        // A slot's width is a size of the part.
        Case::MicroMill(mill) if sheet.given(&WIDTH) >= Some(999.0 * mill.tool.diameter_mm) => {
            let slot = Vec::from_iter(sheet.given(&WIDTH));
            quickest(
                sheet,
                [&WIDTH, &FEED_PER_TOOTH],
                &slot,
                &[],
                "Your cut is a slot.",
            )
        }
        Case::MicroMill(mill) => {
            let widths =
                WIDTH_SHARES.map(|share| round_down(1e3 * share * mill.tool.diameter_mm, 2));
            step_and_feed(sheet, [&WIDTH, &FEED_PER_TOOTH], &widths, &[], trial)
        }
        Case::Turning(_) | Case::FaceCut(_) => {
            let (feed, why) = fastest(&case)?;
            sheet.set(&FEED_PER_REV, feed, why);
            tilt(sheet)
        }
    }
}
