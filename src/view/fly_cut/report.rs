//! A fly cut's results in words.

use super::working;
use crate::error::Result;
use crate::fly_cut::chip::Chip;
use crate::fly_cut::plan::shift::shift_text;
use crate::fly_cut::{FlyCutResults, MilledPartResults, PreparedFlyCut};
use crate::outlook::Assessment;
use crate::process::cutting::{FEED_PER_REV, FEED_RATE};
use crate::units::{Unit, UnitSystem};
use crate::view::View;
use crate::view::common::{
    Basis, Group, GroupKey, Readout, ReadoutKey, Report, answer, edge_words, in_units, part_words,
};

/// Returns the two finishes of the headline, with their workings.
pub fn finishes(case: &PreparedFlyCut, assessment: &Assessment, units: UnitSystem) -> [Readout; 2] {
    answer::finishes(
        assessment,
        working::finish(case, &assessment.ideal.usual, units),
        units,
    )
}

/// Returns the headline of a fly cut. It is quicker than the whole report, since of the chip it
/// works out only the thickness.
pub fn headline(
    case: &PreparedFlyCut,
    assessment: &Assessment,
    units: UnitSystem,
) -> Result<Report> {
    Ok(answer(
        case,
        assessment,
        case.essentials(Chip::thickness_only)?,
        units,
    ))
}

fn answer(
    case: &PreparedFlyCut,
    assessment: &Assessment,
    results: FlyCutResults,
    units: UnitSystem,
) -> Report {
    let chip = Readout::new(
        "Thickest chip",
        results.chip.max_thickness_um,
        Unit::Um,
        units,
    )
    .key(ReadoutKey::ThickestChip)
    .note(format!(
        "{} in the first pass",
        Unit::Um.show(results.chip.first_pass_thickness_um, units)
    ))
    .working(working::chip(case, &results, units));
    let time = match &results.part {
        Some(part) => time(part, units),
        None => Some(answer::time_without_a_part(&case.times(units), units)),
    };
    let depth = (results.grooves).map(|grooves| edge_words::v_grooves(&grooves, units).0);
    Report {
        warnings: in_units(&results.cautions, units),
        ..answer::of_a_cut(finishes(case, assessment, units), time, chip, depth)
    }
}

/// Returns the readout of the time that it takes to mill the part. Returns `None` if the tool
/// gouges the part, since there is then no path to time.
pub fn time(part: &MilledPartResults, units: UnitSystem) -> Option<Readout> {
    let assumption = match part.total_time_s {
        Some(_) => "Entries, retreats and returns follow the tool path.",
        None => "Entries, retreats and returns are left out, until the case has a tool path.",
    };
    let time = part_words::time(
        part.seconds()?,
        "the length of the tip's path on the part, divided by the feed rate",
        assumption,
        units,
    );
    Some(time.note(if part.total_time_s.is_some() {
        "with entries and returns"
    } else {
        "cutting moves only"
    }))
}

/// Returns the whole answer of the first screen for a fly cut.
pub fn report(case: &PreparedFlyCut, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
    let results = case.essentials(Chip::summary)?;
    let (chip, rates, textbook) = (&results.chip, &results.cut, &results.textbook);
    let row = |label: &str, value: f64, unit: Unit| Readout::new(label, value, unit, units);
    let formula = |label: &str, value: f64| row(label, value, Unit::Nm).basis(Basis::Formula);
    let mut groups = vec![
        Group::finish(&assessment.in_field(case), units),
        Group::new(
            "Chip",
            [
                row("Greatest thickness", chip.max_thickness_um, Unit::Um),
                row("In the first pass", chip.first_pass_thickness_um, Unit::Um),
                row("Length", chip.length_um, Unit::Um),
                row("Greatest width", chip.width_um, Unit::Um),
                row("Volume", chip.volume_um3, Unit::Um3),
            ],
        ),
        Group::new(
            "Cut",
            [
                Readout::words("Shift ratio", shift_text(case.flat.fresh.shift, 3)),
                row("Feed rate", rates.feed_mm_min, Unit::MmMin)
                    .key(ReadoutKey::Input(FEED_RATE.path)),
                row("Feed per rev", rates.feed_um_rev, Unit::UmRev)
                    .key(ReadoutKey::Input(FEED_PER_REV.path)),
                row("Cutting speed", rates.speed_m_s, Unit::MS),
                row("Area cut per minute", rates.area_rate_mm2_min, Unit::Mm2Min),
            ],
        )
        .key(GroupKey::Rates),
        match case.flat.fresh.is_round() {
            true => Group::new(
                "Textbook, without shift",
                [
                    formula("Sa = (f²/R₁ + s²/R₂)/32", textbook.sa_nm),
                    formula("Sz = (f²/R₁ + s²/R₂)/8", textbook.sz_nm),
                ],
            ),
            false => edge_words::no_textbook(),
        },
    ];
    groups.splice(
        0..0,
        results
            .grooves
            .map(|grooves| edge_words::v_grooves(&grooves, units).1),
    );
    Ok(Report {
        groups,
        ..answer(case, assessment, results, units)
    })
}
