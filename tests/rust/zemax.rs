//! Lens files.

use cusplab::part::zemax;
use serde_json::{Value, json};

const SINGLET: &str = include_str!("../fixtures/singlet.zmx");

pub fn parts(bytes: &[u8]) -> Vec<Value> {
    let part = |surface: zemax::LensSurface| {
        surface.part.map_or_else(
            |fault| json!(cusplab::Error::from(fault).message),
            |part| json!(part),
        )
    };
    zemax::read(bytes).unwrap().into_iter().map(part).collect()
}

#[test]
fn each_surface_is_signed_by_the_side_of_its_material() {
    let found = parts(SINGLET.as_bytes());
    assert_eq!(
        found[0],
        json!({ "diameter_mm": 12.0, "radius_mm": -12.5, "conic": -0.9, "drawn_reversed": true, "even": [0.0, -2.5e-5, 1.25e-8] })
    );
    // A meniscus is hollow behind. So is a mirror of positive radius that the light meets backwards.
    assert_eq!(found[1]["radius_mm"], 100.0);
    assert!(found[2].as_str().unwrap().contains("TOROIDAL"));
    assert_eq!(found[3]["radius_mm"], 50.0);
}

#[test]
fn other_encodings_marks_and_units_give_the_same_lens() {
    let utf16: Vec<u8> = format!(
        "\u{feff}{}",
        SINGLET.replace('\n', "\r\n").replace('.', ",")
    )
    .encode_utf16()
    .flat_map(u16::to_le_bytes)
    .collect();
    assert_eq!(parts(&utf16), parts(SINGLET.as_bytes()));
    let [mm, inch] = ["UNIT MM", "UNIT IN"]
        .map(|unit| parts(SINGLET.replace("UNIT MM", unit).as_bytes()).remove(0));
    let sag = crate::turned_parts::sag;
    crate::support::assert_near(sag(&inch, 25.4 * 5.0), 25.4 * sag(&mm, 5.0), 1e-12, "sag");
}

#[test]
fn a_file_that_is_cut_short_gives_no_wrong_surface() {
    let whole = parts(SINGLET.as_bytes());
    let readable = (0..SINGLET.len())
        .map(|end| &SINGLET.as_bytes()[..end])
        .filter(|start| zemax::read(start).is_ok());
    assert!(
        readable
            .inspect(|start| assert!(whole.starts_with(&parts(start))))
            .count()
            > 100
    );
    for (text, words) in [
        ("x,y\n1,2\n".into(), ".zmx"),
        (SINGLET.replace("SEQ", "NSC"), "non-sequential"),
        (SINGLET.replace("UNIT MM", "UNIT FT"), "UNIT"),
    ] {
        assert!(
            cusplab::Error::from(zemax::read(text.as_bytes()).err().unwrap())
                .message
                .contains(words)
        );
    }
}

/// The radius or the fault of each part in a file of these surfaces, whose lines are parted by commas.
fn radii(surfaces: &[&str]) -> Vec<Value> {
    let block = |lines: &&str| format!("SURF 1\n{}\nDIAM 5\n", lines.replace(", ", "\n"));
    let text = format!(
        "UNIT MM\n{}SURF 9\n",
        surfaces.iter().map(block).collect::<String>()
    );
    let radius = |part: Value| part.get("radius_mm").cloned().unwrap_or(part);
    parts(text.as_bytes()).into_iter().map(radius).collect()
}

#[test]
fn the_side_holds_after_a_turn_behind_a_mirror_and_between_two_glasses() {
    let (front, back) = ("CURV 0.02, GLAS N-BK7", "CURV -0.02");
    assert_eq!(radii(&[front, back]), [-50.0, -50.0]);
    assert_eq!(
        radii(&[
            "TYPE COORDBRK, PARM 3 180",
            "CURV -0.02, GLAS N-BK7",
            "CURV 0.02"
        ]),
        [-50.0, -50.0]
    );
    assert_eq!(
        radii(&[front, "CURV -0.02, GLAS VACUUM", "CURV 0"]),
        [-50.0, -50.0]
    );
    assert_eq!(
        radii(&[front, "CURV -0.02, GLAS SF2"]),
        [-50.0, -50.0, 50.0]
    );
    // A Mangin mirror is a meniscus, hollow in front and silvered on its convex back.
    assert_eq!(
        radii(&[
            "CURV -0.01, GLAS N-BK7",
            "CURV -0.005, GLAS MIRROR",
            "CURV -0.01"
        ]),
        [100.0, -200.0, 100.0]
    );
    assert!(
        radii(&["CURV -0.01, GLAS MIRROR, OBDC 0 50"])[0]
            .to_string()
            .contains("off the axis")
    );
}
