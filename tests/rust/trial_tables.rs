//! Trials that are read from a table.

use crate::outlook::{mirror, small_mill};
use crate::support::*;
use cusplab::outlook::table;
use cusplab::units::UnitSystem::Metric;
use serde_json::{Value, json};

fn imported(text: &str, case: &Value) -> (Value, Vec<String>) {
    let found = table::read(text.as_bytes(), &prepared(case)).unwrap();
    (
        json!(found.trials),
        found.notes.iter().map(|note| note.render(Metric)).collect(),
    )
}

#[test]
fn a_table_gives_the_same_trials_however_it_is_written() {
    let (clean, notes) = imported(
        "feed_um_rev,depth_um,spindle_rpm,ra_nm\n5,2,1000,4.5\n10,3,2000,7\n",
        &mirror(1.0),
    );
    assert_eq!(
        (
            clean[1]["cut"]["feed_um_rev"].as_f64(),
            clean[0]["ra_nm"].as_f64(),
            notes.len()
        ),
        (Some(10.0), Some(4.5), 0)
    );
    for text in [
        "Trials of May\n\nRa [µm];f (mm/rev);ap (mm);n (1/min)\n0,0045;0,005;0,002;1000\n\n0,007;0,01;0,003;2000\n",
        "Feed per rev\tDepth of cut\tSpindle speed\tRa\nµm/rev\tµm\trpm\tnm\n5\t2\t1000\t4.5\n10\t3\t2000\t7\n",
    ] {
        assert_eq!(imported(text, &mirror(1.0)).0, clean, "{text}");
    }
    let (by_speed, _) = imported("Vc (m/min),Ra (nm)\n400.787,30\n", &zhang());
    assert_near(
        number(&by_speed[0], "cut.spindle_rpm"),
        2250.0,
        1e-5,
        "spindle",
    );
}

#[test]
fn a_bad_row_is_named_and_the_rest_are_kept() {
    let text = "feed (µm/rev),depth (µm),Ra (nm),operator\n5,3,4,A\n6,3,,B\n7,3000,5,C\n8,3,oops,D\n9,3,6,E\n10,3,7,F\n";
    let (trials, notes) = imported(text, &mirror(1.0));
    assert_eq!(trials.as_array().unwrap().len(), 3);
    for (note, words) in notes.iter().zip([
        "operator",
        "Line 3: The measured roughness is missing",
        "Line 4: Depth",
        "Line 5",
    ]) {
        assert!(note.contains(words), "{note}");
    }
    let long = format!("feed (µm/rev),Ra (nm)\n{}", "5,4.2\n".repeat(520));
    let (trials, notes) = imported(&long, &mirror(1.0));
    assert!(trials.as_array().unwrap().len() == 500 && notes[0].contains("holds 500"));
    for (text, words) in [
        ("feed,Ra (nm)\n5,4\n", "no unit"),
        ("5,4\n6,5\n", "row of names"),
        ("Ra (nm),Sa (nm)\n5,4\n", "same thing"),
    ] {
        let problem = table::read(text.as_bytes(), &prepared(&mirror(1.0)))
            .err()
            .unwrap();
        assert!(
            problem.message.render(Metric).contains(words),
            "{problem:?}"
        );
    }
}

#[test]
fn a_table_may_give_its_units_in_a_row_and_its_feed_any_name() {
    let read = |text: &str| table::read(text.as_bytes(), &prepared(&mirror(8.0))).unwrap();
    let plain = read("feed (µm/rev),spindle (rpm),Ra (nm)\n2,1000,3\n20,1000,14").trials;
    assert_eq!(plain.len(), 2);
    assert_eq!(
        read("feed,spindle,Ra\nµm/rev,rpm,nm\n2,1000,3\n20,1000,14").trials,
        plain
    );
    let foreign = read("Vorschub (µm/U),n (rpm),Ra (nm)\n2,1000,3\n5000,1000,3\n20,1000,14");
    assert_eq!(
        (foreign.trials, foreign.taken_lines),
        (plain, Some(vec![2, 4]))
    );
}

#[test]
fn a_column_of_trials_is_taken_by_its_whole_name() {
    let first =
        |names: &str, case: &Value| imported(&format!("{names}\n25,1.2\n"), case).0[0].clone();
    for unit in ["µ\"", "µ in", "micro-inch"] {
        assert_eq!(
            first(&format!("feed (µm/rev),Ra ({unit})"), &mirror(1.0))["ra_nm"],
            30.48
        );
    }
    assert_eq!(
        first("Part radius (mm),Ra (nm)", &mirror(1.0))["tool"]["nose_radius_mm"],
        1.0
    );
    assert_eq!(
        first("n (U/min),Surface roughness (nm)", &mirror(1.0))["cut"]["spindle_rpm"],
        25.0
    );
    for (name, width) in [("Radial depth of cut", 25.0), ("Burr width", 200.0)] {
        let cut = &first(&format!("{name} (µm),Ra (µm)"), &small_mill(0.0))["cut"];
        assert_eq!(
            (&cut["width_um"], &cut["depth_um"]),
            (&json!(width), &json!(20.0))
        );
    }
    for name in [
        "Ra (10 nm)",
        "Ra (x10 nm)",
        "Ra (?m)",
        "RMS force (nm)",
        "Roughness Rt (µm)",
    ] {
        let text = format!("feed (µm/rev),{name}\n25,1.2\n");
        assert!(
            table::read(text.as_bytes(), &prepared(&mirror(1.0))).is_err(),
            "{name}"
        );
    }
}

#[test]
fn each_row_keeps_its_own_material() {
    let text = "Work material,feed (um/rev),Rq (Å)\nAl 6061-T6,5,65\nCOPPER,8,30\nGe,3,25\n,4,60\nsilicon carbide,2,9\n";
    let case = with(mirror(1.0), json!({ "material": "aluminium_6061" }));
    let (trials, notes) = imported(text, &case);
    let named = Vec::from_iter(
        trials
            .as_array()
            .unwrap()
            .iter()
            .map(|one| &one["material"]),
    );
    assert_eq!(
        named,
        ["aluminium_6061", "copper", "germanium", "aluminium_6061"]
    );
    assert!(
        notes.len() == 1 && notes[0].contains("“silicon carbide” is not in the list"),
        "{notes:?}"
    );
    // A job without a material takes every row, and says that it passed the column over.
    let (trials, notes) = imported(text, &mirror(1.0));
    assert!(trials.as_array().unwrap().len() == 5 && notes[0].starts_with("Not used"));
}
