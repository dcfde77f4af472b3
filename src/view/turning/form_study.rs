//! A measured profile of a turned part: its form error, and what to change at the machine.

use crate::edge::fields::NOSE;
use crate::error::Result;
use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke};
use crate::geometry::{evenly, extent};
use crate::input::Edit;
use crate::part::Recut;
use crate::part::fields::CORRECTION;
use crate::turning::part::form_fit;
use crate::turning::{FormError, FormFit, PreparedTurning};
use crate::units::Unit::{Microradian, Mm, Nm, Um};
use crate::units::{UnitSystem, round_to};
use crate::view::common::{Caution, Group, Readout, Report, Study, in_units};

const INSEPARABLE: &str = "On this profile an X offset and a nose radius error leave nearly the same form, so they cannot be told apart. Do not change both. To find them, cut a steeper test sphere, with slopes of 20° or more.";

/// Fits a measured profile to the case's part, and reports what to change at the machine. `points` are
/// its distances and heights in µm. The one picture is the form error.
pub fn study(points: Vec<(f64, f64)>, case: &PreparedTurning, units: UnitSystem) -> Result<Study> {
    let fit = form_fit::of_points(points, case.needed_part()?, "file")?;
    let mut warnings = in_units(&fit.cautions, units);
    let is_inseparable = !fit.can_tell_apart && !fit.has_other_radius;
    warnings.extend(is_inseparable.then(|| Caution::new("file", INSEPARABLE)));
    let found = |label: &str, um: f64, uncertainty: f64| match fit.can_tell_apart {
        true => {
            Readout::new(label, um, Um, units).note(format!("± {}", Um.show(uncertainty, units)))
        }
        false => Readout::words(label, "unsure").note(format!(
            "{} ± {}",
            Um.show(um, units),
            Um.show(uncertainty, units)
        )),
    };
    let headline = vec![
        form("Form error", fit.before, units),
        found("X offset", fit.x_offset_um, fit.x_offset_uncertainty_um),
        found(
            "Nose radius error",
            fit.radius_error_um,
            fit.radius_error_uncertainty_um,
        ),
        form("After both changes", fit.after, units),
    ];
    let placing = [
        Readout::new("Centre, along the profile", 1e-3 * fit.centre_um, Mm, units),
        Readout::new("Tilt", fit.tilt_urad, Microradian, units),
        Readout::words(
            "Heights",
            if fit.includes_sag {
                "with the sag"
            } else {
                "without the sag"
            },
        ),
    ];
    let report = Report {
        headline,
        groups: vec![
            changes(&fit, case, units),
            Group::new("Position of the profile", placing),
        ],
        warnings,
        ..Report::default()
    }
    .measured();
    Ok(Study {
        report,
        figures: vec![figure(&fit, units)],
        finish: None,
    })
}

fn form(label: &str, error: FormError, units: UnitSystem) -> Readout {
    Readout::new(label, error.pv_nm, Nm, units)
        .note(format!("PV, and {} RMS", Nm.show(error.rms_nm, units)))
}

fn changes(fit: &FormFit, case: &PreparedTurning, units: UnitSystem) -> Group {
    let unless_zero = |um: f64| (um != 0.0).then_some(um);
    let leave = |label: &str| {
        Readout::words(label, "leave it").note(match fit.can_tell_apart {
            true => "no error stands out",
            false => "this profile cannot show it",
        })
    };
    let offset = match unless_zero(fit.to_correct.x_offset_um) {
        None => leave("1. X zero"),
        Some(um) => {
            let (way, cause) = if um > 0.0 {
                ("−X", "stops short of")
            } else {
                ("+X", "runs past")
            };
            let proviso = if fit.can_tell_apart {
                ""
            } else {
                "If the nose is as you typed it, "
            };
            let note = format!(
                "{proviso}the tool {cause} the centre. Where X is a diameter, enter {}",
                Um.show(2.0 * um.abs(), units)
            );
            Readout::new(
                format!("1. Move X zero towards {way} by"),
                um.abs(),
                Um,
                units,
            )
            .note(note)
        }
    };
    let as_cut = case.given.tool.nose_radius_mm;
    let earlier = (case.part.as_ref()).map_or(&[][..], |part| &part.correction.heights_nm);
    let true_nose = round_to(
        as_cut + 1e-3 * round_to(fit.to_correct.radius_error_um, 3),
        7,
    );
    // Each of these is for a recut, and holds only with its own nose radius and X zero.
    let edits = |nose: f64, x_offset_um: f64, heights: &[f64]| {
        let x_offset_um = unless_zero(round_to(x_offset_um, 3));
        let correction = Edit {
            path: CORRECTION.path.trim_end_matches("[]"),
            value: Some(heights).filter(|heights| !heights.is_empty()).into(),
        };
        let recut = Recut {
            x_offset_um,
            ..fit.recut
        }
        .edits();
        Vec::from_iter(
            [Edit::new(&NOSE, nose), correction]
                .into_iter()
                .chain(recut),
        )
    };
    let nose = match unless_zero(fit.to_correct.radius_error_um) {
        None => leave("2. Nose radius"),
        Some(um) => {
            let note = format!(
                "it is {} than you typed",
                if um > 0.0 { "larger" } else { "smaller" }
            );
            Readout::setting("2. Program with a nose radius of", true_nose, Mm, units)
                .note(note)
                .action(
                    "Use alone",
                    edits(true_nose, fit.to_correct.x_offset_um, earlier),
                )
        }
    };
    let (left, left_in_words) = (
        fit.after_correction.pv_nm,
        Nm.show(fit.after_correction.pv_nm, units),
    );
    let rest = Readout::new("3. Correct the rest in the program", left, Nm, units)
        .note(format!("After all three changes, {left_in_words} PV should remain. Use sets the nose radius too, and feeds in to cut this part again"))
        .action("Use", edits(true_nose, fit.to_correct.x_offset_um, &fit.correction_nm));
    let instead = (fit.whole_correction_nm != fit.correction_nm).then(|| {
        Readout::new("Or correct all of it in the program", left, Nm, units)
            .note("X zero and the nose radius then stay as they were")
            .action("Use", edits(as_cut, 0.0, &fit.whole_correction_nm))
    });
    Group::new(
        "What to change",
        [offset, nose, rest].into_iter().chain(instead),
    )
}

fn figure(fit: &FormFit, units: UnitSystem) -> Figure {
    let [before, after] = fit.curves.clone();
    let (across, heights) = (
        extent(before.iter().map(|point| point.0)),
        extent(before.iter().chain(&after).map(|point| 1.15 * point.1)),
    );
    let series = vec![
        Series::new("As measured", Ink::Present, Stroke::Line, before),
        Series::new("After both changes", Ink::Exact, Stroke::Line, after),
    ];
    let chart = Chart::new(
        Axis::new("From the centre", Mm, units, across),
        Axis::new("Above the design", Nm, units, heights),
        series,
    );
    Figure::chart(chart, "The profile is smoothed, levelled and centred.")
}

/// Returns a synthetic CSV profile of the case's part, cut 0.8 µm short of centre with a nose 3 µm
/// too large.
pub fn example(case: &PreparedTurning) -> Result<String> {
    let (sag, mut noise) = (
        case.needed_part()?.sag(),
        crate::geometry::noise::Noise::new(2021),
    );
    let row = |x: f64| {
        let at = sag.profile_at(x.abs() - 0.8e-3);
        let um = 1e3 * at.z - 3.0 / at.cos
            + 0.2 * x
            + 0.006 * (22.0 * x / sag.rim).cos()
            + 0.003 * noise.normal();
        format!("{:.4},{um:.4}\n", 1e3 * (x + sag.rim))
    };
    Ok(["x (µm),z (µm)\n".into()]
        .into_iter()
        .chain(evenly(-0.97 * sag.rim, 0.99 * sag.rim, 1000).map(row))
        .collect())
}
