//! A turning cut's results in words.

use super::{servo, working};
use crate::input::Edit;
use crate::outlook::Assessment;
use crate::process::cutting::Feed;
use crate::turning::{PreparedTurning, TurnedPartResults, TurningResults};
use crate::units::{Unit, UnitSystem};
use crate::view::View;
use crate::view::common::{
    Basis, Group, Readout, ReadoutKey, Report, Working, answer, edge_words, groove_words, in_units,
    part_words, slider,
};

/// Returns the headline of a turning cut, with its warnings but without its groups.
pub fn headline(case: &PreparedTurning, assessment: &Assessment, units: UnitSystem) -> Report {
    answer(case, assessment, &case.essentials(), units)
}

fn cut(case: &PreparedTurning) -> groove_words::GrooveCut {
    groove_words::GrooveCut {
        feed: case.feed,
        flat: case.flat,
        local: case.roughest,
    }
}

/// Returns the working of the grooves that the tool leaves.
pub fn marks(case: &PreparedTurning, units: UnitSystem) -> Working {
    let working = groove_words::marks(&cut(case), units);
    part_words::on(case.curved_part().is_some(), working)
}

fn chip_working(case: &PreparedTurning, thickness: f64, units: UnitSystem) -> Working {
    let working = groove_words::chip(&cut(case), thickness, units);
    part_words::on(case.curved_part().is_some(), working)
}

fn answer(
    case: &PreparedTurning,
    assessment: &Assessment,
    results: &TurningResults,
    units: UnitSystem,
) -> Report {
    let (grooves, thickness) = (case.roughest, results.chip.max_thickness_um);
    let workings = groove_words::finish(&marks(case, units), &grooves, &assessment.ideal.usual);
    let finishes = answer::finishes(assessment, workings, units);
    let chip = Readout::new("Thickest chip", thickness, Unit::Um, units)
        .key(ReadoutKey::ThickestChip)
        .working(chip_working(case, thickness, units));
    let time = match &results.part {
        Some(part) => time(part, units),
        None => answer::time_without_a_part(&case.times(units), units),
    };
    let depth = (results.grooves).map(|grooves| edge_words::v_grooves(&grooves, units).0);
    Report {
        warnings: in_units(&results.cautions, units),
        ..answer::of_a_cut(finishes, Some(time), chip, depth)
    }
}

/// Returns the whole answer of the first screen for a turning cut.
pub fn report(case: &PreparedTurning, assessment: &Assessment, units: UnitSystem) -> Report {
    let (results, feed) = (case.essentials(), case.feed);
    let (chip, optics) = (&results.chip, &results.optics);
    let row = |label: &str, value: f64, unit: Unit| Readout::new(label, value, unit, units);
    let formula =
        |label: &str, value: f64, unit: Unit| row(label, value, unit).basis(Basis::Formula);

    let of_chip = chip_working(case, chip.max_thickness_um, units);
    let relative = (case
        .given
        .tool
        .edge_radius_um
        .zip(chip.relative_sharpness)
        .zip(results.sharpness.as_ref()))
    .map(|((radius, ratio), sharpness)| {
        row("Relative sharpness", ratio, Unit::Ratio)
            .key(ReadoutKey::RelativeSharpness)
            .note(sharpness.regime.name().to_lowercase())
            .working(working::sharpness(of_chip, radius, ratio))
    });
    let mut groups = vec![
        Group::finish(&assessment.in_field(case), units),
        Group::new(
            "Chip",
            [
                row("Greatest thickness", chip.max_thickness_um, Unit::Um),
                row("Width", chip.width_um, Unit::Um),
                row("Area", chip.area_um2, Unit::Um2),
            ]
            .into_iter()
            .chain((chip.effective_rake_deg).map(|rake| {
                row("Effective rake", rake, Unit::Degree).note("where the chip is thickest")
            })),
        ),
    ];
    groups.extend(sharpness(case, &results, relative, feed, units));
    groups.extend(
        (results.part.as_ref().and_then(|part| part.servo))
            .map(|found| servo::group(&found, units)),
    );
    let angle = match optics.diffraction_angle_deg {
        Some(angle) => formula("Diffraction angle", angle, Unit::Degree).note("first order"),
        None => Readout::words("Diffraction angle", "none")
            .note("the grooves are finer than the light")
            .basis(Basis::Formula),
    };
    groups.extend([
        Group::new(
            format!("Mirror at {}", Unit::Nm.quote(optics.wavelength_nm, units)),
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
        groove_words::textbook(&case.roughest, units),
    ]);
    if let Some(grooves) = &results.grooves {
        groups.insert(0, edge_words::v_grooves(grooves, units).1);
    }
    Report {
        groups,
        ..answer(case, assessment, &results, units)
    }
}

/// Returns the readout of the time that it takes to rough and finish the part, without the moves
/// between passes.
pub fn time(part: &TurnedPartResults, units: UnitSystem) -> Readout {
    let meaning = match part.servo {
        Some(_) => "the distance that X travels from rim to centre, divided by the feed rate",
        None => {
            "the distance that the nose's centre travels from rim to centre, divided by the feed rate"
        }
    };
    let time = part_words::time(
        part.cutting_time_s + part.roughing_time_s,
        meaning,
        "Moves between passes are left out.",
        units,
    );
    time.note(match part.roughing_passes {
        0 => "one pass".into(),
        passes => format!("{} passes", passes + part.last_passes + 1),
    })
}

fn sharpness(
    case: &PreparedTurning,
    results: &TurningResults,
    relative: Option<Readout>,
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
    let wanted =
        (case.given.sharpness.wanted.zip(sharpness.feed_um_rev)).map(|(wanted, um_rev)| {
            let value = slider::tidy(&feed.field.range(), feed.in_terms(um_rev), units);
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
        relative.into_iter().chain(shares.map(share)).chain(wanted),
    ))
}
