//! Puts together the words and the pictures of each study of an optic.

use super::words::Words;
use super::{checks, figures, form, ripple};
use crate::case::PreparedCase;
use crate::optic::pattern::Pattern;
use crate::optic::{Optic, OpticOptions, acceptance};
use crate::units::UnitSystem;
use crate::view::common::{Group, Report, Study, in_units};
use serde::Deserialize;
use tsify::Tsify;

/// The studies of an optic, each of which has a step of the page.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum OpticStudy {
    /// The form, with one picture of its error.
    Form,
    /// The ripple and the roughness. The pictures are the ripple, the spectra and, for a map, the mean
    /// height of each circle.
    Ripple,
    /// All the tolerances on one page. The pictures are the form error and the spectra.
    Acceptance,
}

/// Puts a measured optic into words and pictures. `case` is the job that it is held against.
pub fn study(
    which: OpticStudy,
    optic: &Optic,
    options: &OpticOptions,
    case: &PreparedCase,
    units: UnitSystem,
) -> Study {
    let words = Words { options, units };
    let pattern = (which != OpticStudy::Form).then(|| Pattern::of(optic, Some(case)));
    let mut checks = match which {
        OpticStudy::Ripple => Vec::new(),
        _ => acceptance::of_the_form(optic, options),
    };
    checks.extend(
        (pattern.iter()).flat_map(|pattern| acceptance::of_the_waves(optic, pattern, options)),
    );
    let (mut report, figures) = match (which, &pattern) {
        (OpticStudy::Ripple, Some(pattern)) => {
            let figures = [
                figures::ripple(optic, pattern, words),
                figures::spectra(optic, pattern, words),
            ];
            let figures = figures
                .into_iter()
                .chain(figures::mean_profile(pattern, units));
            (ripple::report(optic, pattern, words), figures.collect())
        }
        (_, Some(pattern)) => {
            let (form, ripple) = (
                form::report(optic, words),
                ripple::report(optic, pattern, words),
            );
            let mut groups = form.groups;
            groups.insert(0, Group::new("Form", form.headline));
            groups.push(Group::new("Ripple and roughness", ripple.headline));
            let report = Report {
                groups,
                tables: Vec::from_iter(checks::table(&checks, words)),
                ..Report::default()
            };
            (
                report,
                vec![
                    figures::form_error(optic, words),
                    figures::spectra(optic, pattern, words),
                ],
            )
        }
        (_, None) => (
            form::report(optic, words),
            vec![figures::form_error(optic, words)],
        ),
    };
    let subject = match which {
        OpticStudy::Form => " on form",
        OpticStudy::Ripple => " on ripple and roughness",
        OpticStudy::Acceptance => "",
    };
    report.ruling = checks::ruling(&checks, subject, words);
    if which != OpticStudy::Acceptance {
        report.groups.splice(0..0, checks::group(&checks, words));
    }
    report
        .warnings
        .splice(0..0, in_units(&optic.cautions, units));
    Study {
        report: report.measured(),
        figures,
        finish: None,
    }
}
