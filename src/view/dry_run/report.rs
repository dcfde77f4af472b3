//! The verdict of a dry run and its figures, in words.

use crate::dry_run::Run;
use crate::error::Result;
use crate::process::Verdict;
use crate::units::Unit::{Nm, Percent, Um};
use crate::units::{UnitSystem, duration};
use crate::view::common::{Group, Readout, Report, Ruling, in_units};

/// Makes the readout of a height in nm, in µm if it is large.
fn height(label: &str, nm: f64, units: UnitSystem) -> Readout {
    match nm < 1e3 {
        // Under a hundredth of a nanometre there is only rounding.
        true => Readout::new(label, (100.0 * nm).round() / 100.0, Nm, units),
        false => Readout::new(label, 1e-3 * nm, Um, units),
    }
}

/// Puts a dry run into words.
pub fn of(run: &Run, units: UnitSystem) -> Result<Report> {
    let (results, has_part) = (run.results(None)?, run.set_up.workpiece.is_some());
    let problems = Vec::from_iter(run.findings.iter().map(|finding| finding.problem.clone()));
    let mut warnings = in_units(&problems, units);
    let crashes = run
        .findings
        .iter()
        .filter(|finding| finding.is_a_crash())
        .count();
    let (verdict, title, reason) = if results.crashes {
        (
            Some(Verdict::Misses),
            "Do not run this program.",
            Vec::from_iter(warnings.drain(..crashes).map(|crash| crash.message)).join(" "),
        )
    } else if warnings.iter().any(|warning| !warning.is_minor) {
        (
            Some(Verdict::MayMiss),
            "Check this program.",
            "The dry run found no crash, but it has warnings.".into(),
        )
    } else if has_part {
        (
            None,
            "The dry run found nothing wrong.",
            "It knows the tool, the part and the blank, but not your clamps or your machine."
                .into(),
        )
    } else {
        (
            None,
            "The program was read, but not checked against a part.",
            "So the dry run cannot find a gouge, or a rapid move through the blank.".into(),
        )
    };
    let gouge = results
        .gouge_um
        .map(|um| match run.gouge.filter(|gouge| gouge.is_a_fault) {
            Some(gouge) => height("Deepest gouge", 1e3 * um, units)
                .note(format!("at line {}", gouge.line))
                .alarming_unless(false),
            None if um == 0.0 => {
                Readout::words("Deepest gouge", "none").note("no cut goes below the part")
            }
            None => Readout::words("Deepest gouge", "none").note(format!(
                "only {} from the short moves",
                Nm.show(1e3 * um, units)
            )),
        });
    let form = results.form_error.map(|form| {
        let rms = height("", form.rms_nm, units);
        height("Form error", form.pv_nm, units)
            .note(format!("PV, and {}\u{a0}{} RMS", rms.value, rms.symbol))
    });
    let finish = results.finish.map(|finish| Readout {
        parameter: "Sa",
        ..Readout::new("Finish it leaves", finish.sa_nm, Nm, units).note(if has_part {
            "in the roughest patch tried"
        } else {
            "in a typical patch"
        })
    });
    let time = Readout::words("Whole program", duration(results.time_s)).note("without G00 moves");
    let count = |label: &str, count: usize| Some(Readout::words(label, count.to_string()));
    let details = [
        count("Moves", results.moves),
        count("Passes", run.passes.len()),
        results
            .uncut_um
            .map(|um| height("Most left on the part", 1e3 * um, units).note("cusps included")),
        results
            .uncut_fraction
            .map(|share| Readout::new("Blank not touched", 100.0 * share, Percent, units)),
        results
            .finish
            .map(|finish| Readout::new("Sq of the marks", finish.sq_nm, Nm, units)),
        results
            .finish
            .map(|finish| Readout::new("Sz of the marks", finish.sz_nm, Nm, units)),
    ];
    Ok(Report {
        headline: [Some(time), gouge, form, finish]
            .into_iter()
            .flatten()
            .collect(),
        ruling: Some(Ruling {
            verdict,
            title: title.into(),
            reason,
        }),
        groups: vec![Group::new(
            "More of the dry run",
            details.into_iter().flatten(),
        )],
        warnings,
        ..Report::default()
    })
}
