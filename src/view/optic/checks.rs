//! Says whether an optic passes each tolerance, and all of them.

use super::words::{Words, symbol_of};
use crate::optic::acceptance::{LimitLine, outcome_of};
use crate::optic::{Band, Check, Outcome};
use crate::process::Verdict;
use crate::text::listed;
use crate::units::Unit::{Microradian, Nm};
use crate::units::{round_to, significant, trimmed};
use crate::view::common::{Group, Readout, ReportTable, Ruling};

/// One check in words.
struct Row {
    name: &'static str,
    /// What the measured value holds for.
    scope: String,
    measured: String,
    limit: String,
    symbol: &'static str,
}

fn row(check: &Check, words: Words) -> Row {
    let (options, removed) = (words.options, format!("without {}", words.removed()));
    let band = |band: Band| band.ends().map_or(String::new(), |ends| words.band(ends));
    let (name, scope, unit) = match check.tolerance {
        "power" => ("Power A", String::new(), None),
        "irregularity" => ("Irregularity B", String::new(), None),
        "symmetric" => ("Symmetric irregularity C", String::new(), None),
        "rmsi" => ("RMSi", String::new(), None),
        "pv" => ("PV", removed, None),
        "pvr" => ("PVr", removed, None),
        "rms" => ("RMS", removed, None),
        "slope_rms_urad" => ("RMS slope", removed, Some(Microradian)),
        "slope_max_urad" => ("Peak slope", removed, Some(Microradian)),
        "ripple_rms_nm" => ("Ripple", band(options.ripple), Some(Nm)),
        "roughness_rms_nm" => ("Roughness", band(options.roughness), Some(Nm)),
        _ => {
            let line = LimitLine::of(&options.tolerances);
            (
                "Spectrum",
                line.map_or(String::new(), |line| words.band(line.band)),
                None,
            )
        }
    };
    let own = (check.unit.map_or("× the limit line", symbol_of), 1.0);
    let (symbol, size) = unit.map_or(own, |unit| unit.shown(words.units));
    // A value that just fails must not be rounded to look like its limit.
    let tells = |digits: &i32| {
        let rounded = check.measured.map(|value| round_to(value / size, *digits));
        (rounded > Some(check.limit / size)) == (check.outcome == Outcome::Fail)
    };
    let digits = (3..8).find(tells).unwrap_or(8);
    // What only rounding leaves is shown as zero. A loose limit must not hide a real value.
    let shown = |value: f64| {
        significant(
            if value < 1e-4 * check.limit.min(1.0) {
                0.0
            } else {
                value / size
            },
            digits,
        )
    };
    Row {
        name,
        scope,
        measured: check.measured.map_or("unknown".into(), shown),
        limit: format!("{}\u{a0}{symbol}", trimmed(check.limit / size, 6)),
        symbol: check.measured.map_or("", |_| symbol),
    }
}

fn in_words(outcome: Outcome) -> (&'static str, Verdict) {
    match outcome {
        Outcome::Pass => ("Pass", Verdict::Meets),
        Outcome::NotChecked => ("Not checked", Verdict::MayMiss),
        Outcome::Fail => ("Fail", Verdict::Misses),
    }
}

/// The verdict on these checks, if there are any. `subject` follows the word "tolerances".
pub fn ruling(checks: &[Check], subject: &str, words: Words) -> Option<Ruling> {
    let (worst, all) = (outcome_of(checks)?, checks.len());
    let named = Vec::from_iter(checks.iter().filter(|check| check.outcome == worst));
    let names = listed(&Vec::from_iter(
        named.iter().map(|check| row(check, words).name),
    ));
    let (title, reason) = match worst {
        Outcome::Pass if all == 1 => (
            "Pass.",
            format!("The part meets the one tolerance{subject} that you typed."),
        ),
        Outcome::Pass if all == 2 => (
            "Pass.",
            format!("The part meets both tolerances{subject} that you typed."),
        ),
        Outcome::Pass => (
            "Pass.",
            format!("The part meets all {all} tolerances{subject} that you typed."),
        ),
        Outcome::NotChecked => {
            let reason = named[0].reason.unwrap_or_default();
            (
                "Not fully checked.",
                format!("This measurement cannot pass the part on {names}. {reason}"),
            )
        }
        Outcome::Fail => (
            "Fail.",
            format!("The part is outside its tolerance on {names}."),
        ),
    };
    Some(Ruling {
        verdict: Some(in_words(worst).1),
        title: title.into(),
        reason,
    })
}

/// The checks as results, each in the colour of its outcome.
pub fn group(checks: &[Check], words: Words) -> Option<Group> {
    let readout = |check: &Check| {
        let (row, (outcome, verdict)) = (row(check, words), in_words(check.outcome));
        let limit = [format!("The limit is {}", row.limit), row.scope].join(", ");
        let note = format!(
            "{}. {}",
            limit.trim_end_matches(", "),
            check.reason.unwrap_or_default()
        );
        Readout {
            symbol: row.symbol,
            verdict: Some(verdict),
            ..Readout::words(
                format!("{}: {}", row.name, outcome.to_lowercase()),
                row.measured,
            )
            .note(note.trim_end())
        }
    };
    (!checks.is_empty()).then(|| Group::new("Tolerances", checks.iter().map(readout)))
}

/// The checks as the table of a report.
pub fn table(checks: &[Check], words: Words) -> Option<ReportTable> {
    let cells = |check: &Check| {
        let row = row(check, words);
        let name = [row.name, &row.scope].join(", ");
        let measured = format!("{}\u{a0}{}", row.measured, row.symbol);
        vec![
            name.trim_end_matches(", ").into(),
            row.limit,
            measured,
            match check.outcome {
                // A failure must stand out on paper too, which may have no colours.
                Outcome::Fail => "FAIL".into(),
                other => in_words(other).0.into(),
            },
        ]
    };
    let reasons = (checks.iter())
        .filter_map(|check| Some(format!(" {}: {}", row(check, words).name, check.reason?)));
    let heading = ["Tolerance", "Limit", "Measured", "Result"].map(String::from);
    (!checks.is_empty()).then(|| ReportTable {
        title: "Tolerances".into(),
        rows: [heading.into()].into_iter().chain(checks.iter().map(cells)).collect(),
        note: format!(
            "All heights are of the surface. One wave is {}, and one fringe is half of that. Nothing is allowed for the uncertainty of the measurement.{}",
            words.wavelength(),
            String::from_iter(reasons)
        ),
    })
}
