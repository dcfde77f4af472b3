//! A fly cut's results in words.

use super::chip::Chip;
use super::fields::STEP;
use super::{FlyCut, FlyCutResults};
use crate::Result;
use crate::process::{Basis, Goal, Group, Readout, Report};
use crate::units::{Unit, UnitSystem};

impl FlyCutResults {
    /// Sa and Sz, with a verdict that takes the machine's errors into account.
    pub(super) fn roughness(&self, goal: Option<Goal>, units: UnitSystem) -> [Readout; 2] {
        let is_at_risk = (goal.zip(self.tolerance.as_ref())).is_some_and(|(goal, found)| {
            goal.parameter.pick(found.sa_nm.1 > goal.nm, !found.holds)
        });
        Readout::roughness(&self.finish, goal, units).map(|readout| match readout.met {
            Some(true) if is_at_risk => Readout {
                met: Some(false),
                ..readout.note("may miss the target")
            },
            _ => readout,
        })
    }
}

pub fn headline(case: &FlyCut, units: UnitSystem) -> Result<Report> {
    answer(
        case,
        case.essentials_with(units, Chip::thickness_only)?,
        units,
    )
}

fn answer(case: &FlyCut, mut results: FlyCutResults, units: UnitSystem) -> Result<Report> {
    results.target = case.target_limits()?;
    let shift = case.geometry()?.shift;
    let mut headline = results.roughness(case.target.goal()?, units).to_vec();
    let thickest = results.chip.max_thickness_um;
    headline.push(Readout::new("Thickest chip", thickest, Unit::Um, units));
    if let Some([feed, step]) = results.target.map(|limits| limits.found) {
        let feed_field = case.cut.feed()?.field;
        let searches = [
            ("Fastest feed", feed_field, feed, "at this step"),
            ("Widest step", &STEP, step, "at this feed"),
        ];
        headline.extend(searches.map(|(label, field, found, held)| {
            let mut readout = Readout::largest(label, field, found, units);
            if let Some(action) = &mut readout.action {
                action.edits = case.holding_shift(action.edits.clone());
            }
            match readout.note.is_empty() {
                true if shift > 0.0 => readout.note("at this shift"),
                true => readout.note(held),
                false => readout,
            }
        }));
    }
    let mut report = Report {
        headline,
        warnings: results.warnings.clone(),
        ..Report::default()
    };
    super::working::of_the_cut(case, &results, &mut report, units)?;
    Ok(report)
}

pub fn report(case: &FlyCut, units: UnitSystem) -> Result<Report> {
    let results = case.essentials_in(units)?;
    let (chip, rates, textbook) = (&results.chip, &results.cut, &results.textbook);
    let row = |label: &str, value: f64, unit: Unit| Readout::new(label, value, unit, units);
    let formula = |label: &str, value: f64| row(label, value, Unit::Nm).basis(Basis::Formula);
    let groups = vec![
        Group::finish(&results.finish, units),
        Group::new(
            "Chip",
            [
                row("Greatest thickness", chip.max_thickness_um, Unit::Um),
                row("Length", chip.length_um, Unit::Um),
                row("Greatest width", chip.width_um, Unit::Um),
                row("Volume", chip.volume_um3, Unit::Um3),
            ],
        ),
        Group::new(
            "Cut",
            [
                row("Shift ratio", case.geometry()?.shift, Unit::Ratio),
                row("Feed rate", rates.feed_mm_min, Unit::MmMin),
                row("Feed per rev", rates.feed_um_rev, Unit::UmRev),
                row("Cutting speed", rates.speed_m_s, Unit::MS),
                row("Area cut", rates.area_rate_mm2_min, Unit::Mm2Min),
            ],
        ),
        Group::new(
            "Textbook, without shift",
            [
                formula("Sa = (f²/R₁ + s²/R₂)/32", textbook.sa_nm),
                formula("Sz = (f²/R₁ + s²/R₂)/8", textbook.sz_nm),
            ],
        ),
    ];
    Ok(Report {
        groups,
        ..answer(case, results, units)?
    })
}
