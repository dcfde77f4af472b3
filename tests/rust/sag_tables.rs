//! The check of a part against the sag table of its drawing.

use crate::drawings::{height, is_on, kinds};
use crate::support::*;
use cusplab::Part;
use cusplab::part::sag_check::SagCheck;
use serde_json::{Value, json};

fn checked(table: &str, part: &Value) -> SagCheck {
    let part: Part = serde_json::from_value(part.clone()).unwrap();
    SagCheck::of(table.as_bytes(), 1e3, &part).unwrap()
}

fn agrees(check: &SagCheck) -> bool {
    check.differing() == 0
}

fn lens() -> Value {
    json!({ "diameter_mm": 20, "radius_mm": -25.0, "conic": -0.8, "even": [0.0, 2e-6, -3e-9] })
}

/// A table as a drawing prints it, with sags that are positive on a convex lens.
fn table() -> String {
    let rows = (0..=10).map(|r| format!("{r}\t{:.6}\n", 0.0 - height(&lens(), r.into(), 0.0)));
    format!("Y (mm)\tZ (mm)\n{}", String::from_iter(rows))
}

#[test]
fn every_kind_agrees_with_its_own_table() {
    for (name, part) in kinds()
        .into_iter()
        .filter(|(_, part)| part["rotation_deg"].is_null())
    {
        let places = (0..81).map(|k| (0.2 * f64::from(k % 9 - 4), 0.2 * f64::from(k / 9 - 4)));
        let rows = places.filter(|&(x, y)| is_on(&part, x, y, 0.0));
        let rows = rows.map(|(x, y)| format!("{x:.1},{y:.1},{:.6}\n", height(&part, x, y)));
        let check = checked(&format!("x,y,sag\n{}", String::from_iter(rows)), &part);
        assert!(agrees(&check) && check.left_out == 0, "{name}");
    }
}

#[test]
fn a_slip_is_named_and_mended() {
    assert!(agrees(&checked(&table(), &lens())));
    for (slip, words) in [
        (json!({ "even[1]": -2e-6 }), "A4"),
        (json!({ "even[2]": -3e-8 }), "A6"),
        (json!({ "conic": 0.8 }), "conic"),
        (json!({ "radius_mm": 25.0 }), "radius"),
    ] {
        let check = checked(&table(), &with(lens(), slip.clone()));
        assert!(!agrees(&check), "{slip}");
        let (said, mended) = check.slip.expect(words);
        let said = said.render(cusplab::units::UnitSystem::Metric);
        assert!(said.contains(words), "{slip}: {said}");
        assert!(agrees(&checked(&table(), &json!(mended))), "{slip}");
    }
    let other = checked(&table(), &with(lens(), json!({ "radius_mm": -25.01 })));
    assert!(!agrees(&other) && other.slip.is_none());
}

#[test]
fn a_table_as_people_save_it_reads_the_same() {
    let continental = format!(
        "Pfeilhöhentabelle\n\n{}",
        table().replace('.', ",").replace('\t', ";")
    );
    for text in [
        continental,
        table().replace('\t', "   ").replace(" (mm)", ""),
        table().replace('\n', "\r\n\r\n"),
    ] {
        let check = checked(&text, &lens());
        assert!(agrees(&check) && check.rows.len() == 11, "{text}");
    }
    assert_eq!(
        checked(&format!("{}12\t3.0\n9.5\tn/a\n", table()), &lens()).left_out,
        2
    );
}

#[test]
fn a_fault_of_the_table_itself_is_named() {
    let part: Part = serde_json::from_value(lens()).unwrap();
    let reason = |text: &str| {
        let study = cusplab::view::sag_check::study(
            text.as_bytes(),
            &part,
            None,
            cusplab::units::UnitSystem::Metric,
        );
        study.unwrap().report.ruling.unwrap().reason
    };
    assert!(reason(&table().replace("\n4\t0.3", "\n4\t0.8")).contains("Only the row at 4"));
    let inches =
        [0.0, 0.1, 0.2, 0.3].map(|r| format!("{r} {:.7}\n", height(&lens(), 25.4 * r, 0.0) / 25.4));
    assert!(reason(&inches.concat()).contains("in inches"));
}
