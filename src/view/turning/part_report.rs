//! A turned part in words, for each step about the part.

use super::{report, servo};
use crate::error::Result;
use crate::input::Edit;
use crate::outlook::Assessment;
use crate::part::Roughing;
use crate::turning::fields::HOLD_CUSP;
use crate::turning::part::TurnedPart;
use crate::turning::{PreparedTurning, TurnedPartResults};
use crate::units::Unit::{MS, Mm, Nm, Um};
use crate::units::{UnitSystem, duration, significant};
use crate::view::common::{Group, Readout, Report, Topic, in_units, part_words};
use serde_json::Value;

/// Returns the report for one step about the part, or a prompt if the case has no part.
pub fn report(
    case: &PreparedTurning,
    topic: Topic,
    assessment: &Assessment,
    units: UnitSystem,
) -> Result<Report> {
    let Some((part, results)) = case.part.as_deref().zip(case.part_results()) else {
        return part_words::no_part(topic);
    };

    Ok(match topic {
        Topic::PartShape => {
            let mut headline = part_words::shape(&part.survey, units);
            headline.push(report::time(results, units));
            Report {
                headline,
                tables: (servo::two_ways(case, units).into_iter())
                    .chain([part_words::sag_table(part.sag(), units)])
                    .collect(),
                ..Report::default()
            }
        }
        Topic::PartTool => part_words::tool(&part.tool_in_cut(), &part.fit(), units),
        Topic::PartFinish => Report {
            groups: vec![places(case, part, units)],
            ..report::headline(case, assessment, units)
        },
        Topic::PartTime => time(part, results, &case.given.roughing, assessment, units),
        Topic::PartServo => servo::report(case, part, units),
        _ => return Err(topic.unknown()),
    })
}

fn places(case: &PreparedTurning, part: &TurnedPart, units: UnitSystem) -> Group {
    let (flat, rim) = (case.flat, part.sag().profile_at(part.sag().rim));
    let row = |(label, at)| {
        let grooves = part.grooves_at(&flat, &at);
        let [chip, r] = [
            Um.show(grooves.thickest_chip(None), units),
            Mm.show(at.r, units),
        ];
        Readout::new(label, grooves.recalled_areal(&case.memory).sa_nm, Nm, units)
            .note(format!("at {r}, with a chip of {chip}"))
    };
    let hole = part.sag().hole();
    let inside = if hole > 0.0 {
        "At the hole"
    } else {
        "At the centre"
    };
    let rows = [
        ("Ideal Sa at the roughest place", part.tightest),
        ("At the rim", rim),
        (inside, part.sag().profile_at(hole)),
    ]
    .map(row);
    let speed = case.feed.rates(Some(2.0 * rim.r)).speed_m_s.map(|speed| {
        Readout::new("Cutting speed at the rim", speed, MS, units).note(if hole > 0.0 {
            "it falls towards the hole"
        } else {
            "it falls to zero at the centre"
        })
    });
    Group::new("From rim to centre", rows.into_iter().chain(speed))
}

fn time(
    part: &TurnedPart,
    results: &TurnedPartResults,
    roughing: &Roughing,
    assessment: &Assessment,
    units: UnitSystem,
) -> Report {
    let (steady, saved) = (
        results.steady_feed_time_s,
        results.steady_feed_time_s - results.varied_feed_time_s,
    );
    let finishing = Readout::words("Finishing", duration(results.cutting_time_s));
    let mut headline = vec![
        report::time(results, units),
        finishing.note(if part.holds_cusp {
            "at a varied feed"
        } else {
            "at a steady feed"
        }),
    ];
    headline.extend(part.stock.as_ref().map(|stock| {
        part_words::roughing(
            stock,
            results.roughing_time_s,
            ["pass", "passes"],
            assessment.cure(),
            units,
        )
    }));
    let saving = match saved > 1e-4 * steady {
        true => Readout::words("A varied feed saves", duration(saved)).note(format!(
            "{}\u{a0}% of finishing",
            significant(100.0 * saved / steady, 2)
        )),
        false => Readout::words("A varied feed saves", "nothing")
            .note("no place on the part allows a faster feed"),
    };
    let saving = match (part.holds_cusp, saved > 1e-4 * steady) {
        (true, _) => saving.action("Keep it steady", vec![Edit::new(&HOLD_CUSP, Value::Null)]),
        (false, true) => saving.action("Use", vec![Edit::new(&HOLD_CUSP, true)]),
        _ => saving,
    };
    headline.extend((!part.is_servo).then_some(saving));
    headline.extend(part_words::correction(&part.correction, units));
    Report {
        headline,
        groups: (part_words::blank(part.stock.as_ref(), part.roughing_cusp(part.nose), units)
            .into_iter())
        .chain(part_words::recut(
            &part.correction,
            part.depth,
            roughing,
            units,
        ))
        .collect(),
        warnings: in_units(&part.roughing_warnings(), units),
        ..Report::default()
    }
}
