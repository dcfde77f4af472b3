//! The Trials step: what was measured, and what to measure next.

use super::common::{Basis, Group, Readout, Report, ReportTable};
use crate::case::{Case, MeasuredCut, PreparedCase};
use crate::error::Result;
use crate::input::Edit;
use crate::outlook::calibration::Measured;
use crate::outlook::{Assessment, Evidence, NextTrial, next_trial};
use crate::process::cutting::NOSE;
use crate::process::{Fastest, Sweep};
use crate::units::{Unit, UnitSystem, significant, trimmed};
use crate::view;

fn table(evidence: &Evidence, case: &PreparedCase, units: UnitSystem) -> ReportTable {
    let step = if matches!(case.given, Case::MicroMill(_)) {
        "Width"
    } else {
        "Step"
    };
    let nose = if matches!(case.given, Case::MicroMill(_)) {
        "Tip"
    } else {
        "Nose"
    };
    type Cell = fn(&Measured, &MeasuredCut) -> Option<f64>;
    let columns: [(&str, Unit, i32, Cell); 9] = [
        ("Sa", Unit::Nm, 4, |_, cut| Some(cut.sa_nm)),
        ("Sz", Unit::Nm, 4, |_, cut| cut.sz_nm),
        ("Ideal Sa", Unit::Nm, 3, |trial, _| Some(trial.ideal_nm)),
        ("Feed", Unit::UmRev, 3, |trial, _| {
            Some(trial.conditions.feed_um_rev)
        }),
        ("Feed", Unit::MmMin, 3, |trial, _| {
            Some(trial.conditions.feed_mm_min())
        }),
        (step, Unit::Um, 3, |trial, _| trial.conditions.step_um),
        ("Depth", Unit::Um, 3, |trial, _| {
            Some(trial.conditions.depth_um)
        }),
        ("Spindle", Unit::Rpm, 3, |trial, _| {
            Some(trial.conditions.rpm)
        }),
        (nose, Unit::UmAsMm, 3, |trial, _| {
            Some(trial.conditions.nose_um)
        }),
    ];
    let trials = || evidence.trials.iter().zip(evidence.cuts.iter());
    let columns: Vec<_> = columns
        .iter()
        .filter(|column| trials().any(|(trial, cut)| column.3(trial, cut).is_some()))
        .collect();
    let names = columns
        .iter()
        .map(|(name, unit, ..)| format!("{name} ({})", unit.shown(units).0));
    let row = |(k, (trial, cut)): (usize, (&Measured, &MeasuredCut))| {
        let mark = if evidence.outliers.iter().any(|outlier| outlier.0 == k) {
            " disagrees"
        } else {
            ""
        };
        let cells = columns.iter().map(|(_, unit, digits, cell)| {
            cell(trial, cut).map_or("–".into(), |value| {
                trimmed(value / unit.shown(units).1, *digits)
            })
        });
        [format!("{}{mark}", k + 1)]
            .into_iter()
            .chain(cells)
            .collect()
    };
    let head = ["Trial".into()].into_iter().chain(names).collect();
    ReportTable {
        title: "Measured cuts".into(),
        rows: [head]
            .into_iter()
            .chain(trials().enumerate().map(row))
            .collect(),
        note: String::new(),
    }
}

fn next(case: &PreparedCase, assessment: &Assessment, sweep: &Sweep, units: UnitSystem) -> Readout {
    let label = "Measure next";
    if assessment.evidence.is_none() {
        return Readout::words(label, "this cut")
            .note("Even one trial tells you more than the ideal finish does");
    }
    let Some(NextTrial { feed, narrowing }) = next_trial(assessment, sweep) else {
        return Readout::words(label, "none").note("No nearby feed keeps within the limits");
    };
    Readout::new(label, feed, sweep.field.range().unit, units)
        .note(format!(
            "A trial at this feed should narrow the expected range most, by about {}\u{a0}%",
            significant(100.0 * narrowing, 1)
        ))
        .action(
            "Use",
            case.process()
                .complete_edits(vec![Edit::new(sweep.field, feed)]),
        )
}

/// Returns the report of the Trials step: the measured cuts, what to measure next, and the values
/// that the limits apply to. They are added to `answer`, which is the cut's headline.
pub fn report(
    case: &PreparedCase,
    assessment: &Assessment,
    answer: Report,
    units: UnitSystem,
) -> Result<Report> {
    let (sweep, cut) = (case.process().sweep(None), case.process().present_cut());
    let mut advice = vec![next(case, assessment, &sweep, units).basis(Basis::Measurement)];
    if let Some(found @ Fastest { value: None, .. }) = assessment.fastest(&sweep) {
        advice.push(
            Readout::words("No feed will do", "")
                .note(assessment.why_none("feed", &found).render(units))
                .basis(Basis::Measurement),
        );
    }
    let (crack_depth, least) = (assessment.limits.crack_depth_um, cut.minimum_chip());
    let counted = if crack_depth.is_some() {
        "Where a crack could reach the finished surface"
    } else {
        "In any pass, including the first"
    };
    let um = |label: &str, um: f64| Readout::new(label, um, Unit::Um, units);
    let limited = [
        Some(um("Thickest chip", cut.thickest_chip(crack_depth)).note(counted)),
        (least > 0.0).then(|| um("This tool's minimum chip", least).basis(Basis::Empirical)),
        cut.feed_per_tooth().map(|(now, usual)| {
            um("Feed of the most loaded tooth", now).note(format!(
                "At most {}",
                Unit::Um.show(assessment.limits.max_feed_um_tooth.unwrap_or(usual), units)
            ))
        }),
        Some(Readout::new(
            "Feed rate",
            assessment.conditions.feed_mm_min(),
            Unit::MmMin,
            units,
        )),
    ];
    Ok(Report {
        groups: vec![
            Group::new("What to do next", advice),
            Group::new(
                "Values checked against your limits",
                limited.into_iter().flatten(),
            ),
        ],
        tables: assessment
            .evidence
            .iter()
            .map(|evidence| table(evidence, case, units))
            .collect(),
        ..answer
    })
}

/// Lists the settings that a new trial will record, and ends the list with a full stop.
pub fn cut_in_words(case: &PreparedCase, units: UnitSystem) -> String {
    let rows = view::inputs(case, units).into_iter();
    let settings = rows.filter(|row| row.path.starts_with("cut.") || row.path == NOSE.path);
    let settings: Vec<_> = settings
        .map(|row| format!("{} {}", row.label, row.value).to_lowercase())
        .collect();
    settings.join(", ") + "."
}
