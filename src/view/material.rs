//! What is known of a material, with the source of each value.

use super::common::{Basis, Caution, Group, Readout, Report};
use crate::material::{Brittleness, DiamondWear, Fact, Hazard, MATERIAL, Material, Source};
use crate::units::{Unit, UnitSystem};

const HOW_IT_WAS_MADE: &str = "This table is model-labelled: an AI model took its values from the abstracts and first pages of its sources. Most reports are best cases. Your own limits and trials always replace these values.";

fn row<T>(label: &str, value: String, fact: Fact<T>) -> Readout {
    let (basis, note) = match fact.source {
        Source::Reported(source) => (Basis::Reported, source),
        Source::RuleOfThumb(reason) => (Basis::RuleOfThumb, reason),
    };
    Readout::words(label, value).basis(basis).note(note)
}

fn values(material: Material, units: UnitSystem) -> Group {
    let facts = material.facts();
    let quote = |unit: Unit, value: f64| unit.given(value).render(units);
    let finish = (facts.best_sa_nm).map(|fact| {
        row(
            "Usual best Sa with a diamond",
            quote(Unit::Nm, fact.value),
            fact,
        )
    });
    let chip = match facts.brittleness.value {
        Brittleness::Ductile => "not brittle".into(),
        Brittleness::CracksOver(um) => quote(Unit::UmAsNm, um),
        Brittleness::Unknown => "not known".into(),
    };
    let wear = match facts.diamond_wear.value {
        DiamondWear::Slow => "slow",
        DiamondWear::Marked => "marked",
        DiamondWear::Ruinous => "ruins it",
    };
    let hazard = facts.hazard.map(|fact| {
        let word = match fact.value {
            Hazard::Toxic => "toxic",
            Hazard::TakesUpWater => "takes up water",
            Hazard::ChipsBurn => "chips burn",
        };
        let row = row("Hazard", word.into(), fact);
        let note = format!("{} {}", fact.value.advice(), row.note);
        row.note(note.trim_end())
    });
    let rows = [
        finish,
        Some(row("Critical chip", chip, facts.brittleness)),
        Some(row(
            "Usual rake",
            quote(Unit::Degree, facts.rake_deg.value),
            facts.rake_deg,
        )),
        Some(row("Wear of a diamond", wear.into(), facts.diamond_wear)),
        hazard,
    ];
    Group::new(
        format!("What is known of {}", material.name()),
        rows.into_iter().flatten(),
    )
}

/// Returns one group with the values of a material, and one note on how far to trust them. The
/// report is empty without a material.
pub fn report(material: Option<Material>, units: UnitSystem) -> Report {
    Report {
        groups: Vec::from_iter(material.map(|material| values(material, units))),
        warnings: Vec::from_iter(material.map(|_| Caution {
            is_minor: true,
            ..Caution::new(MATERIAL.path, HOW_IT_WAS_MADE)
        })),
        ..Report::default()
    }
}
