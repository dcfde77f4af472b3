//! The correction that a map calls for, and the dry run of the corrected program.

use super::words::Words;
use super::{checks, figures, form};
use crate::case::{PreparedCase, PreparedCut};
use crate::dry_run::Run;
use crate::error::{Problem, Result};
use crate::input::value_at;
use crate::optic::correction::{after_a_recut, form_error};
use crate::optic::pattern::Pattern;
use crate::optic::{
    MapCorrection, Optic, OpticOptions, ProgramCorrection, RemovedTerms, acceptance,
};
use crate::part::fields::no_part;
use crate::process::Verdict;
use crate::turning::FormError;
use crate::units::Unit::Percent;
use crate::units::{UnitSystem, duration};
use crate::view::common::{Caution, Group, Readout, Report, Ruling, Study, in_units};
use crate::view::dry_run;

const ORIENTATION: &str = "An error that is not symmetric is corrected only if the map lies as the part does on the machine. Check the part's x under “The file”. A map that is turned or mirrored can double the error.";
const RINGS: &str = "The correction follows the rings too. That helps only if the machine cuts the same rings again. Rings from a changing temperature come back at other places, so cure their cause first.";

fn pv_and_rms(label: &str, error: FormError, words: Words) -> Readout {
    (words.readout(label, error.pv_nm)).note(format!("PV, and {} RMS", words.height(error.rms_nm)))
}

/// Reports the ways to correct the program that cut an optic, which is that of the case `as_cut`. The
/// pictures are the error, what the whole correction leaves and, where a plain program can cut the
/// part, what the symmetric one leaves.
pub fn study(
    optic: &Optic,
    options: &OpticOptions,
    as_cut: &PreparedCase,
    units: UnitSystem,
) -> Result<Study> {
    let (found, words) = (
        MapCorrection::of(optic, as_cut, options.leave)?,
        Words { options, units },
    );
    let (is_lathe, is_plain) = match &as_cut.cut {
        PreparedCut::Turning(cut) => (true, !cut.needed_part()?.needs_a_servo()),
        _ => (false, false),
    };
    let offer = |label: &str, way: &ProgramCorrection, how: &str| {
        let note = format!("{} PV should remain. {how}", words.height(way.after.pv_nm));
        words
            .readout(label, way.after.pv_nm)
            .note(note)
            .action("Use", way.edits.clone())
    };
    let how = match (is_plain, is_lathe) {
        (true, _) => "The program then needs a slow tool servo, and its spindle speed",
        (_, true) => "The servo cuts it",
        _ => "The raster cuts it",
    };
    let offers = [
        is_plain.then(|| {
            offer(
                "Correct the symmetric error",
                &found.symmetric,
                "A plain program in X and Z cuts it",
            )
        }),
        Some(offer("Correct all the error", &found.whole, how)),
    ];
    let headline = [
        Some(pv_and_rms("Form error", found.before, words)),
        is_plain.then(|| pv_and_rms("After a plain program", found.symmetric.after, words)),
        Some(pv_and_rms(
            if is_lathe {
                "After a servo program"
            } else {
                "After the raster"
            },
            found.whole.after,
            words,
        )),
    ];
    let mut warnings = in_units(&[&optic.cautions[..], &found.cautions].concat(), units);
    let has_rings = Pattern::of(optic, None)
        .rings
        .is_some_and(|rings| rings.amplitude_nm > 0.02 * found.before.pv_nm);
    let needs_its_angle = found.whole.after.rms_nm < 0.9 * found.symmetric.after.rms_nm;
    let further = [(needs_its_angle, ORIENTATION), (has_rings, RINGS)]
        .into_iter()
        .filter(|one| one.0);
    warnings.extend(further.map(|(_, message)| Caution::new("file", message)));
    if options.remove != RemovedTerms::default() {
        let message = format!(
            "Under Form, {} are removed. They are not corrected, and do not count in these figures.",
            words.removed()
        );
        warnings.push(Caution::new("remove", message));
    }
    let left = |way: &ProgramCorrection| {
        let caption = "This should remain if the machine makes the same error again. The colours are those of the error.";
        figures::heights(optic, [&way.left, &optic.shown], words, caption.into())
    };
    let pictures = [
        Some(figures::form_error(optic, words)),
        Some(left(&found.whole)),
        is_plain.then(|| left(&found.symmetric)),
    ];
    let report = Report {
        headline: headline.into_iter().flatten().collect(),
        groups: vec![
            Group::new("What to change", offers.into_iter().flatten()),
            form::what_was_measured(optic, words),
        ],
        warnings,
        ..Report::default()
    };
    Ok(Study {
        report: report.measured(),
        figures: pictures.into_iter().flatten().collect(),
        finish: None,
    })
}

/// Adds the measured error to the surface that the corrected program sweeps, and holds that against
/// the tolerances. The two cases are the one that cut the part, and the one of that program. The one
/// picture is the error that remains.
pub fn dry_run(
    optic: &Optic,
    options: &OpticOptions,
    [as_cut, corrected]: [&PreparedCase; 2],
    run: &Run,
    units: UnitSystem,
) -> Result<Study> {
    let parts = as_cut
        .given
        .part()
        .zip(corrected.given.part())
        .ok_or_else(no_part)?;
    let nothing = || Problem::new("part", "The program does not cut the part.");
    let (swept, area) = (run.inspection.as_ref().zip(run.area)).ok_or_else(nothing)?;
    let (words, is_lathe) = (Words { options, units }, run.set_up.cutter().is_lathe());
    let after = after_a_recut(optic, parts.into(), &|at| {
        swept.form_near(at, &area, is_lathe)
    })?;
    let mut checks = acceptance::of_the_form(&after, options);
    checks.extend(acceptance::of_the_waves(
        &after,
        &Pattern::of(&after, None),
        options,
    ));
    let own = dry_run::report::of(run, units)?;
    let (offered, held) = (
        MapCorrection::of(optic, as_cut, options.leave)?,
        corrected.given.to_value(),
    );
    // The last edits are those of the feed-in, which a program for a new blank lacks.
    let is_held = |way: &ProgramCorrection| {
        way.edits[..2]
            .iter()
            .all(|edit| *value_at(&held, edit.path) == edit.value)
    };
    let is_sound = own
        .ruling
        .as_ref()
        .is_none_or(|ruling| ruling.verdict != Some(Verdict::Misses));
    let outdated =
        (is_sound && !is_held(&offered.symmetric) && !is_held(&offered.whole)).then(|| Ruling {
            verdict: Some(Verdict::Misses),
            title: "The program does not hold the correction that is offered now.".into(),
            reason: "Tap Use before you cut.".into(),
        });
    let rows = [
        pv_and_rms("Form error now", form_error(optic), words),
        pv_and_rms("Form error after the dry run", form_error(&after), words),
        Readout::new(
            "Surface not cut again",
            100.0 * swept.uncut_fraction(is_lathe),
            Percent,
            units,
        ),
        Readout::words("Time of the recut", duration(run.seconds)),
    ];
    let foreseen = checks::group(&checks, words).map(|mut group| {
        // Green is only for what has been measured.
        (group.readouts.iter_mut())
            .for_each(|row| row.verdict = row.verdict.filter(|&verdict| verdict != Verdict::Meets));
        Group::new(
            "Tolerances, as they should be after the recut",
            group.readouts,
        )
    });
    let caption = "The surface that the program sweeps, with the measured error added to it. The colours are those of that error.";
    Ok(Study {
        report: Report {
            ruling: outdated.or(own.ruling),
            warnings: own.warnings,
            groups: [Group::new("Dry run of the corrected program", rows)]
                .into_iter()
                .chain(foreseen)
                .collect(),
            ..Report::default()
        },
        figures: vec![figures::heights(
            optic,
            [&after.shown, &optic.shown],
            words,
            caption.into(),
        )],
        finish: None,
    })
}
