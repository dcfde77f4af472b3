//! A turning cut's results in words.

use super::{Turning, TurningResults};
use crate::Result;
use crate::process::cutting::Feed;
use crate::process::{Basis, Edit, Group, Process, Readout, Report};
use crate::units::{Unit, UnitSystem};

pub fn report(case: &Turning, units: UnitSystem) -> Result<Report> {
    let (results, feed) = (case.calculate()?, case.feed()?);
    let (chip, optics) = (&results.chip, &results.optics);
    let row = |label: &str, value: f64, unit: Unit| Readout::new(label, value, unit, units);
    let formula =
        |label: &str, value: f64, unit: Unit| row(label, value, unit).basis(Basis::Formula);

    let mut headline = Readout::roughness(&results.finish, case.target.goal()?, units).to_vec();
    headline.push(row("Thickest chip", chip.max_thickness_um, Unit::Um));
    if let (Some(ratio), Some(sharpness)) = (chip.relative_sharpness, &results.sharpness) {
        headline.push(
            row("Relative sharpness", ratio, Unit::Ratio)
                .note(sharpness.regime.name().to_lowercase()),
        );
    }
    headline.extend(
        (results.target)
            .map(|limit| Readout::largest("Fastest feed", feed.field, limit.found, units)),
    );

    let mut groups = vec![
        Group::finish(&results.finish, units),
        Group::new(
            "Chip",
            [
                row("Greatest thickness", chip.max_thickness_um, Unit::Um),
                row("Width", chip.width_um, Unit::Um),
                row("Area", chip.area_um2, Unit::Um2),
            ]
            .into_iter()
            .chain(
                (chip.effective_rake_deg)
                    .map(|rake| row("Effective rake", rake, Unit::Degree).note("at the thickest")),
            ),
        ),
    ];
    groups.extend(sharpness(case, &results, feed, units));
    let angle = match optics.diffraction_angle_deg {
        Some(angle) => formula("Diffraction angle", angle, Unit::Degree).note("first order"),
        None => Readout::words("Diffraction angle", "none")
            .note("the grooves are finer than the light")
            .basis(Basis::Formula),
    };
    groups.extend([
        Group::new(
            format!(
                "Mirror at {}",
                Unit::Nm.quote_in(optics.wavelength_nm, units)
            ),
            [
                formula(
                    "Total integrated scatter",
                    100.0 * optics.scatter_fraction,
                    Unit::Percent,
                ),
                angle,
            ],
        ),
        Group::rates(&results.cut, units),
        Group::new(
            "Textbook",
            [
                formula("Sa = f²/32R", results.textbook.sa_nm, Unit::Nm),
                formula("Sz = f²/8R", results.textbook.sz_nm, Unit::Nm),
            ],
        ),
    ]);
    let mut report = Report {
        headline,
        groups,
        warnings: results.warnings.clone(),
        ..Report::default()
    };
    super::working::explain(case, &results, &mut report, units)?;
    Ok(report)
}

fn sharpness(
    case: &Turning,
    results: &TurningResults,
    feed: Feed,
    units: UnitSystem,
) -> Option<Group> {
    let sharpness = results.sharpness.as_ref()?;
    let shares = [
        ("Edge rubbing", sharpness.rubbing_fraction),
        ("Edge ploughing", sharpness.ploughing_fraction),
        ("Edge shearing", sharpness.shearing_fraction),
    ];
    let share = |(label, share): (&str, f64)| {
        Readout::new(label, (1e3 * share).round() / 10.0, Unit::Percent, units)
            .basis(Basis::Empirical)
    };
    let wanted = (case.sharpness.wanted.zip(sharpness.feed_um_rev)).map(|(wanted, um_rev)| {
        let value = feed.field.range().tidy(feed.in_terms(um_rev), units);
        Readout::new(
            format!("Feed for sharpness {wanted}"),
            value,
            feed.unit(),
            units,
        )
        .action("Use", vec![Edit::new(feed.field, value)])
    });
    Some(Group::new(
        "Sharpness",
        shares.map(share).into_iter().chain(wanted),
    ))
}
