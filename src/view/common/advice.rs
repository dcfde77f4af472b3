//! The fastest feed and the widest step, in words.

use super::{Readout, Working};
use crate::input::Edit;
use crate::outlook::Assessment;
use crate::process::cutting::ANY_FEED;
use crate::process::{Limit, Process};
use crate::units::{Unit, UnitSystem};

/// The largest feed or step that meets the target and the limits.
pub struct Advised {
    /// The value in words, with its reason, its working and the button that applies it.
    pub readout: Readout,
    /// The value as a multiple of the present one. There is none if no value will do.
    pub ratio: Option<f64>,
    /// What forbids a larger value, or any value.
    pub limited_by: Limit,
    /// Whether trials near the advised cut support it.
    pub is_tried: bool,
}

/// Finds the fastest feed, or the widest step if `against` is the step's key. It is rounded down so
/// that it still does all that is asked. `marks` is the working of the ideal surface. Returns `None`
/// if the case has no target.
pub fn largest(
    process: &dyn Process,
    against: Option<&str>,
    assessment: &Assessment,
    marks: Working,
    units: UnitSystem,
) -> Option<Advised> {
    let (requirements, sweep) = (assessment.requirements.as_ref()?, process.sweep(against));
    let (goal, unit) = (requirements.goal, sweep.field.range().unit);
    let found = requirements.fastest(&sweep);
    let (label, input, more) = match ANY_FEED.contains(&sweep.field.path) {
        true => ("Fastest feed", "feed", "faster"),
        false => ("Widest step", "step", "wider"),
    };
    let target = format!("target {}", goal.parameter.name());
    let working = marks.given("T", &target, goal.nm, Unit::Nm).assuming(
        "The other inputs stay as they are, and any shift ratio holds to ±0.01. The result is rounded down.",
    );
    let (finish, working) = match requirements.forecast {
        Some(_) => (
            "the top of the expected range",
            working.assuming("The advice goes no further than your trials did."),
        ),
        None => (
            "the ideal finish",
            working.assuming("Nothing has been measured, so the real finish may miss the target."),
        ),
    };
    let (bound, working) = match requirements.material_floor {
        Some(floor) => {
            let working = working.given("c", "usual best finish of the material", floor, Unit::Nm);
            let working = match requirements.material_sets_the_finish() {
                true => working.solved("K", "marks that are lost in the material's own roughness: the larger of T and c divided by 2.4, and at most T", requirements.aim(), Unit::Nm),
                false => working.step("K", "√({T}² − {c}²) / 1.2", requirements.aim(), Unit::Nm),
            };
            ("K", working)
        }
        None => ("T", working),
    };
    let Some(value) = found.value else {
        let why = assessment.why_none(input, &found).render(units);
        return Some(Advised {
            readout: Readout::words(label, "none").note(why).working(working),
            ratio: None,
            limited_by: found.limited_by,
            is_tried: false,
        });
    };
    let meaning = format!(
        "the largest {input} at which {finish} is at most {bound}, no limit is broken and nothing is left uncut, found by a search"
    );
    let rounded = requirements.rounded(&sweep, value, |value| unit.at_most(value, units));
    let cut = (sweep.at)(rounded);
    let is_untried = (requirements.estimate(&cut.conditions(), &cut.ideal_finish())).extrapolated;
    let note = format!(
        "A {more} {input} would {}.{}",
        match found.limited_by {
            Limit::Finish if bound == "K" => "leave too little room for the material",
            limit => limit.consequence(),
        },
        if is_untried {
            " No trial is near this one."
        } else {
            ""
        }
    );
    let mut edits = process.complete_edits(vec![Edit::new(sweep.field, rounded)]);
    edits.extend(assessment.cure().cloned());
    Some(Advised {
        readout: Readout::new(label, rounded, unit, units)
            .note(note)
            .action("Use", edits)
            .working(working.solved(label, &meaning, value, unit)),
        ratio: Some(rounded / sweep.present),
        limited_by: found.limited_by,
        is_tried: requirements.forecast.is_some() && !is_untried,
    })
}
