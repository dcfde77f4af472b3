//! The state of the tool in words.

use super::working;
use crate::error::Result;
use crate::fly_cut::PreparedFlyCut;
use crate::fly_cut::chip::Chip;
use crate::fly_cut::fields::SCHEMA;
use crate::fly_cut::finish::areal_of;
use crate::fly_cut::wear::fields::{PROBE_DEPTH, PROBE_FEED};
use crate::fly_cut::wear::probing::USUAL_LAND;
use crate::fly_cut::wear::{EdgeFinish, ProbeAdvice, Remedy, RemedyKind, Wear};
use crate::input::Edit;
use crate::outlook::Assessment;
use crate::process::{Goal, Parameter};
use crate::units::{Unit, UnitSystem, significant};
use crate::view::common::{Basis, Group, Readout, ReadoutKey, Report, Topic, in_units};
use crate::view::fly_cut::report::finishes;

/// Returns the report on a tool's wear. The topic `Wear` gives the headline alone, and `Flank`
/// or `Remedy` adds the groups of that step.
pub fn report(
    case: &PreparedFlyCut,
    topic: Topic,
    assessment: &Assessment,
    units: UnitSystem,
) -> Result<Report> {
    let (results, cut) = (case.essentials(Chip::thickness_only)?, &case.flat.fresh);
    let (wear, fresh) = (results.wear.as_ref(), areal_of(cut, &case.memory));
    let mut headline = match wear {
        Some(wear) => {
            let [_, land, _, nose] = chain(wear, units);
            let form = Readout::new("Form error", wear.form_error_um, Unit::UmAsNm, units);
            vec![
                land.working(working::land(case, wear, units)),
                nose.working(working::nose(case, wear, units)),
                form.basis(Basis::Formula)
                    .working(working::form_error(case, wear, units)),
            ]
        }
        None => vec![Readout::words("Wear land", "–").note("no reading yet")],
    };
    let beside_fresh = |readout: Readout| {
        let is_its_own = |&parameter: &Parameter| readout.key == Some(ReadoutKey::ideal(parameter));
        let Some(parameter) = Parameter::ALL.into_iter().find(is_its_own) else {
            return readout;
        };
        let when_fresh = format!("{} when fresh", Unit::Nm.show(parameter.of(&fresh), units));
        let note = match readout.note.as_str() {
            "" => when_fresh,
            range => format!("{range}; {when_fresh}"),
        };
        readout.note(note)
    };
    headline.extend(finishes(case, assessment, units).map(beside_fresh));

    let mut groups = Vec::new();
    if topic == Topic::Flank {
        groups.extend(wear.map(|wear| Group::new("From chip to tool", chain(wear, units))));
        groups.extend(wear.and_then(|wear| fresh_beside_worn(wear, units)));
        groups.extend(wear.map(|wear| truncated(wear, units)));
        groups.extend(
            case.probe_advice()
                .map(|found| advice(case, &found, wear, units)),
        );
    }
    if topic == Topic::Remedy {
        groups.push(match &assessment.requirements {
            None => remedy_note(
                "Set the finish you want",
                "Each remedy is worked out to reach that finish.",
            ),
            Some(requirements) if requirements.accepts(&case.candidate()) => remedy_note(
                "None needed",
                "This tool still reaches the target, and breaks no limit.",
            ),
            Some(requirements) => remedies(&case.remedies(requirements)?, requirements.goal, units),
        });
    }
    Ok(Report {
        headline,
        groups,
        warnings: in_units(&results.cautions, units),
        ..Report::default()
    })
}

/// Returns the readouts of the critical thickness, the wear land, the edge's retreat and the worn
/// nose, each with its range.
fn chain(wear: &Wear, units: UnitSystem) -> [Readout; 4] {
    let range = wear.range.as_ref();
    let row = |label: &str, value: f64, unit: Unit, ends: Option<(f64, f64)>| {
        let readout = Readout::new(label, value, unit, units).basis(Basis::Formula);
        match ends {
            _ if wear.is_lower_bound => readout.note("or more"),
            Some(ends) => readout.note(unit.show_range(ends, units)),
            None => readout,
        }
    };
    let critical = range.map(|range| range.chip_thickness_um);
    [
        row(
            "Critical thickness",
            wear.chip_thickness_um,
            Unit::Um,
            critical,
        )
        .basis(Basis::Measurement),
        row(
            "Wear land",
            wear.land_width_um,
            Unit::Um,
            range.map(|r| r.land_width_um),
        ),
        row(
            "Edge retreat",
            wear.retreat_um,
            Unit::UmAsNm,
            range.map(|r| r.retreat_um),
        ),
        match wear.worn_nose_radius_um {
            Some(nose) => row(
                "Worn nose",
                nose,
                Unit::UmAsMm,
                range.and_then(|r| r.worn_nose_radius_um),
            ),
            None => Readout::words("Worn nose", "flat").basis(Basis::Formula),
        },
    ]
}

fn fresh_beside_worn(wear: &Wear, units: UnitSystem) -> Option<Group> {
    let worn = wear.worn?;
    let row = |label: &str, pick: fn(&EdgeFinish) -> f64| {
        let [fresh, worn] =
            [&wear.fresh, &worn].map(|edge| Readout::new(label, pick(edge), Unit::Nm, units));
        let value = format!("{} → {}", fresh.value, worn.value);
        Readout { value, ..worn }.basis(Basis::Formula)
    };
    let sa_range = wear.range.as_ref().and_then(|range| range.sa_nm);
    let sa = row("Sa", |edge| edge.sa_nm).basis(Basis::Geometry);
    let form = Readout::new("Form error", wear.form_error_um, Unit::UmAsNm, units);
    let rows = [
        row("Rt min", |edge| edge.rt_min_nm),
        row("Rt max", |edge| edge.rt_max_nm),
        row("Rq", |edge| edge.rq_nm),
        sa.note(
            sa_range
                .map(|ends| Unit::Nm.show_range(ends, units))
                .unwrap_or_default(),
        ),
        form.basis(Basis::Formula)
            .note("The surface is left too high by"),
    ];
    Some(Group::new("Fresh → worn", rows))
}

fn truncated(wear: &Wear, units: UnitSystem) -> Group {
    let row = |label: &str, um: f64| Readout::new(label, um, Unit::Um, units);
    let rows = match wear.truncation {
        None => vec![Readout::words("No chip forms", "")],
        Some(chip) => vec![
            row("Entry width", chip.entry_width_um),
            row("Exit width", chip.exit_width_um).key(ReadoutKey::ExitWidth),
            row("Length, uncompressed", chip.length_um),
        ],
    };
    Group::new("The chip at this wear", rows)
}

fn advice(
    case: &PreparedFlyCut,
    advice: &ProbeAdvice,
    wear: Option<&Wear>,
    units: UnitSystem,
) -> Group {
    let land = wear.map_or(USUAL_LAND, |wear| wear.land_width_um);
    let feed_rate = 1e-3 * advice.feed_um_rev * case.given.cut.spindle_rpm;
    let mut depth = Readout::new("Depth", advice.depth_um, Unit::Um, units);
    // Chips that are measured already belong to the cut that made them.
    let given = &case.given.flank_wear;
    if wear.is_none() || given.land_width_um.or(given.chip_thickness_um).is_some() {
        let edits = vec![
            Edit::new(&PROBE_DEPTH, advice.depth_um),
            Edit::new(&PROBE_FEED, advice.feed_um_rev),
        ];
        depth = depth.action("Use", edits);
    }
    let rows = [
        depth,
        Readout::new("Feed", advice.feed_um_rev, Unit::UmRev, units)
            .note(Unit::MmMin.show(feed_rate, units)),
        Readout::new(
            "The land can be read to ±",
            advice.land_error_per_um,
            Unit::UmAsNm,
            units,
        )
        .note(format!(
            "if you measure the widths to ±{}",
            Unit::Um.show(1.0, units)
        )),
    ];
    Group::new(
        format!(
            "Best test cut to read a {} land",
            Unit::Um.show(land, units)
        ),
        rows,
    )
}

fn remedy_note(label: &str, note: &str) -> Group {
    Group::new("Remedies", [Readout::words(label, "").note(note)])
}

fn remedies(found: &[Remedy], goal: Goal, units: UnitSystem) -> Group {
    let label = |kind: RemedyKind| match kind {
        RemedyKind::SmallerStep => "Smaller step",
        RemedyKind::LowerFeed => "Lower feed",
        RemedyKind::TurnTool => "Turn the tool",
    };
    let offer = |remedy: &Remedy| {
        let edit = remedy.edits.first()?;
        let unit = SCHEMA
            .fields
            .iter()
            .find(|field| field.path == edit.path)?
            .range()
            .unit;
        let reached = Unit::Nm.show(remedy.nm(goal.parameter), units);
        let cost = match remedy.kind {
            RemedyKind::TurnTool => {
                let towards = match edit.value.as_f64()? > 0.0 {
                    true => "unused edge, beyond the chip's finishing edge,",
                    false => "edge from further up the cut",
                };
                format!(
                    "This brings {towards} to the tip. The cut takes no longer, but you must set the tool height again"
                )
            }
            _ => format!(
                "Takes {} % longer",
                significant(100.0 * (remedy.time_ratio - 1.0), 2)
            ),
        };
        let readout = Readout::new(label(remedy.kind), edit.value.as_f64()?, unit, units);
        let note = format!("Ideal {} {reached}. {cost}.", goal.parameter.name());
        Some(readout.note(note).action("Apply", remedy.edits.clone()))
    };
    let kinds = [
        RemedyKind::TurnTool,
        RemedyKind::SmallerStep,
        RemedyKind::LowerFeed,
    ]
    .into_iter();
    let futile = kinds
        .filter(|&kind| found.iter().all(|remedy| remedy.kind != kind))
        .map(|kind| {
            let why = match kind {
                RemedyKind::TurnTool => {
                    "No stretch of the edge meets the target at this feed and step."
                }
                _ => "This change alone cannot meet the target. It would break a limit, or make the chip too thin for this tool.",
            };
            Readout::words(label(kind), "no help").note(why)
        });
    Group::new("Remedies", found.iter().filter_map(offer).chain(futile))
}
