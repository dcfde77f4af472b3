//! A part beside the sag table of its drawing, in words and in a picture.

use super::common::{Caution, Readout, Report, ReportTable, Ruling, Study, part_words};
use crate::error::Result;
use crate::figure::{Axis, Chart, Figure, GAP, Ink, Series, Stroke};
use crate::geometry::extent;
use crate::input::Edit;
use crate::part::sag_check::{SagCheck, SagRow};
use crate::part::{Part, Sag};
use crate::process::Verdict;
use crate::units::Unit::{Mm, Um};
use crate::units::{UnitSystem, significant, trimmed};

/// The report lists at most so many rows of the table.
const ROWS_LISTED: usize = 30;

fn apart_um(row: &SagRow) -> f64 {
    1e3 * (row.ours - row.drawn)
}

fn listed(check: &SagCheck, has_y: bool, units: UnitSystem) -> ReportTable {
    let ((mm, size), (um, small)) = (Mm.shown(units), Um.shown(units));
    let heading = vec![
        format!("{} ({mm})", if has_y { "x, y" } else { "Radius" }),
        format!("Drawing ({mm})"),
        format!("Part ({mm})"),
        format!("Difference ({um})"),
    ];
    let row = |row: &SagRow| {
        let place = row
            .at
            .iter()
            .take(1 + usize::from(has_y))
            .map(|mm| trimmed(mm / size, 6));
        vec![
            Vec::from_iter(place).join(", "),
            part_words::height(row.drawn, units),
            part_words::height(row.ours, units),
            significant((1e4 * apart_um(row) / small).round() / 1e4, 2),
        ]
    };
    let rows = check
        .rows
        .iter()
        .step_by(check.rows.len().div_ceil(ROWS_LISTED));
    ReportTable {
        title: "Row by row".into(),
        rows: [heading].into_iter().chain(rows.map(row)).collect(),
        note: "The part's sags are shown with the table's sign.".into(),
    }
}

fn figure(check: &SagCheck, has_y: bool, units: UnitSystem) -> Figure {
    let place = |row: &SagRow| if has_y { row.at.norm() } else { row.at.x };
    let ((from, to), allowed) = (
        extent(check.rows.iter().map(place).chain([0.0])),
        1e3 * check.tolerance,
    );
    let most = 1.2 * apart_um(&check.worst()).abs().max(allowed);
    let limits = [
        (from, allowed),
        (to, allowed),
        GAP,
        (from, -allowed),
        (to, -allowed),
    ];
    let rows = check.rows.iter().map(|row| (place(row), apart_um(row)));
    let dots = if check.rows.len() > 60 {
        Stroke::Specks
    } else {
        Stroke::Dots
    };
    let chart = Chart::new(
        Axis::new(
            "From the centre",
            Mm,
            units,
            (from, to + 0.03 * (to - from)),
        ),
        Axis::new("Part less table", Um, units, (-most, most)),
        vec![
            Series::new(
                "The table's last digit",
                Ink::Target,
                Stroke::Dashed,
                limits,
            ),
            Series::new("Difference", Ink::Exact, dots, rows),
        ],
    );
    Figure::chart(
        chart,
        "Each dot is one row of the table. It should lie between the dashed lines.",
    )
}

/// Holds a part against a sag table. `unit_um` is the size in µm of the unit of any column that names
/// none, which is the page's own unit unless the user has chosen one.
pub fn study(bytes: &[u8], part: &Part, unit_um: Option<f64>, units: UnitSystem) -> Result<Study> {
    let check = SagCheck::of(bytes, unit_um.unwrap_or(1e3 * Mm.shown(units).1), part)?;
    let (worst, has_y) = (check.worst(), check.rows.iter().any(|row| row.at.y != 0.0));
    let agrees = check.differing() == 0;
    let suits = |&(um, _): &(f64, &str)| {
        !agrees && SagCheck::of(bytes, um, part).is_ok_and(|check| check.differing() == 0)
    };
    let unit = [(1e3, "millimetres"), (25.4e3, "inches")]
        .into_iter()
        .find(suits)
        .map_or("", |unit| unit.1);
    let reason = match &check.slip {
        _ if agrees => format!(
            "A table cannot show which side the material is on. As the tool sees it, this part is: {}.",
            part_words::kind(&Sag::of(part)?).to_lowercase()
        ),
        Some((slip, _)) => format!("They agree if {}. Check that on the drawing.", slip.render(units)),
        None if !unit.is_empty() => format!("They agree if the table is in {unit}. Choose that unit."),
        None if check.rows.len() > 3 && check.differing() == 1 => format!(
            "Only the row at {} differs, so the slip is probably in the table.",
            Mm.show(worst.at.norm(), units)
        ),
        None => "No single slip explains it. Check each number and its sign, and that the table gives radii and not diameters.".into(),
    };
    let mut headline = vec![
        Readout::new(
            "Greatest difference",
            (1e4 * apart_um(&worst).abs()).round() / 1e4,
            Um,
            units,
        )
        .note(format!(
            "at {} from the centre",
            Mm.show(worst.at.norm(), units)
        ))
        .alarming_unless(agrees),
        Readout::words("Rows checked", check.rows.len().to_string()).note(
            match check.is_of_parent {
                true => "against the parent".into(),
                false => format!("each to within {}", Um.show(1e3 * check.tolerance, units)),
            },
        ),
    ];
    headline.extend(check.slip.as_ref().map(|(_, mended)| {
        let value = serde_json::json!(mended);
        Readout::words("Typing slip", "likely")
            .note("see the line below")
            .action(
                "Correct it",
                vec![Edit {
                    path: "part",
                    value,
                }],
            )
    }));
    let left_out = (check.left_out > 0).then(|| {
        let message = format!(
            "Rows that lack a number, or lie beyond the part's edge, are not checked. This table has {}.",
            check.left_out
        );
        Caution::new("file", message)
    });
    let report = Report {
        headline,
        ruling: Some(Ruling {
            verdict: (!agrees).then_some(Verdict::Misses),
            title: format!(
                "The part {} the table.",
                if agrees {
                    "agrees with"
                } else {
                    "differs from"
                }
            ),
            reason,
        }),
        tables: vec![listed(&check, has_y, units)],
        warnings: Vec::from_iter(left_out),
        ..Report::default()
    };
    Ok(Study {
        report,
        figures: vec![figure(&check, has_y, units)],
        finish: None,
    })
}
