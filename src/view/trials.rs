//! The Trials step: what was measured, and what to measure next.

use super::common::{Basis, Group, Readout, Report, ReportTable};
use crate::case::{Case, PreparedCase};
use crate::error::Result;
use crate::input::Edit;
use crate::outlook::{Assessment, ChipLimit, NextTrial, TriedCut, next_trial};
use crate::process::cutting::NOSE;
use crate::process::{Fastest, Parameter, Sweep};
use crate::units::{Unit, UnitSystem, significant, trimmed};
use crate::view;

/// A column of the table: its name, its unit, its digits, and its value for a trial.
type Column = (
    &'static str,
    Unit,
    i32,
    Box<dyn Fn(&TriedCut) -> Option<f64>>,
);

/// One column for each figure that a trial may give, and one for the Sa that a trace stands for.
fn measured_columns() -> Vec<Column> {
    let mut columns = Vec::<Column>::new();
    for parameter in Parameter::ALL {
        for (name, is_of_a_line) in [
            (parameter.name(), false),
            (parameter.name_on_a_line(), true),
        ] {
            let cell = move |trial: &TriedCut| {
                let figure = trial.given.given[parameter]?;
                (figure.is_of_a_line == is_of_a_line).then_some(figure.nm)
            };
            columns.push((name, Unit::Nm, 4, Box::new(cell)));
        }
    }
    let counted = |trial: &TriedCut| {
        let is_as_given = |nm: f64| (trial.sa_nm() / nm - 1.0).abs() < 0.01;
        let given = trial.given.given[Parameter::Sa];
        (!given.is_some_and(|figure| is_as_given(figure.nm))).then(|| trial.sa_nm())
    };
    columns.push(("Counts as Sa", Unit::Nm, 3, Box::new(counted)));
    columns
}

fn table(case: &PreparedCase, assessment: &Assessment, units: UnitSystem) -> Result<ReportTable> {
    let (step, nose) = match case.given {
        Case::MicroMill(_) => ("Width", "Tip"),
        _ => ("Step", "Nose"),
    };
    type Cell = fn(&TriedCut) -> Option<f64>;
    let settings: [(&str, Unit, Cell); 7] = [
        ("Ideal Sa", Unit::Nm, |trial| Some(trial.ideal.sa_nm)),
        ("Feed", Unit::UmRev, |trial| {
            Some(trial.conditions.feed_um_rev)
        }),
        ("Feed", Unit::MmMin, |trial| {
            Some(trial.conditions.feed_mm_min())
        }),
        (step, Unit::Um, |trial| trial.conditions.step_um),
        ("Depth", Unit::Um, |trial| Some(trial.conditions.depth_um)),
        ("Spindle", Unit::Rpm, |trial| Some(trial.conditions.rpm)),
        (nose, Unit::UmAsMm, |trial| Some(trial.conditions.nose_um)),
    ];
    let (trials, mut columns) = (TriedCut::all(case)?, measured_columns());
    columns.extend(settings.map(|(name, unit, cell)| (name, unit, 3, Box::new(cell) as _)));
    columns.retain(|column| trials.iter().any(|trial| column.3(trial).is_some()));
    let names = columns
        .iter()
        .map(|(name, unit, ..)| format!("{name} ({})", unit.shown(units).0));
    let outliers = Vec::from_iter(assessment.evidence.iter().flat_map(|own| own.outliers()));
    let row = |trial: &TriedCut| {
        let mark = match trial.case.material() {
            own if own == assessment.materials.part && outliers.contains(&trial.place) => {
                " disagrees".into()
            }
            own if own == assessment.materials.part => String::new(),
            Some(other) => format!(" not counted: {}", other.name()),
            None => " not counted: no material".into(),
        };
        let cells = columns.iter().map(|(_, unit, digits, cell)| {
            cell(trial).map_or("–".into(), |value| {
                trimmed(value / unit.shown(units).1, *digits)
            })
        });
        [format!("{}{mark}", trial.place + 1)]
            .into_iter()
            .chain(cells)
            .collect()
    };
    let head = ["Trial".into()].into_iter().chain(names).collect();
    Ok(ReportTable {
        title: "Measured cuts".into(),
        rows: [head].into_iter().chain(trials.iter().map(row)).collect(),
        note: String::new(),
    })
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
        assessment.chip_limit().and_then(|limit| {
            let (note, basis) = match limit {
                ChipLimit::Given(_) => return None,
                ChipLimit::Critical(_) => (
                    "The material's critical chip. Type a Max chip to replace it",
                    Basis::Empirical,
                ),
                ChipLimit::Tried(_) => {
                    ("A trial met the target with this chip", Basis::Measurement)
                }
            };
            Some(um("Limit on the chip", limit.um()).note(note).basis(basis))
        }),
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
        tables: Vec::from_iter(
            (!case.trials.is_empty())
                .then(|| table(case, assessment, units))
                .transpose()?,
        ),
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
