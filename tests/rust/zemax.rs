//! Lens files.

use crate::support::assert_near;
use cusplab::part::zemax;
use serde_json::{Value, json};

const SINGLET: &str = include_str!("../fixtures/singlet.zmx");

pub fn parts(bytes: &[u8]) -> Vec<Value> {
    let part = |surface: zemax::LensSurface| {
        (surface.part).map_or_else(|| json!(surface.reason), |part| json!(part))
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
    assert_eq!(found[2]["toric"], true);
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
    assert_near(sag(&inch, 25.4 * 5.0), 25.4 * sag(&mm, 5.0), 1e-12, "sag");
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
        radii(&["TYPE GRID_SAG, CURV -0.01, GLAS MIRROR"])[0]
            .to_string()
            .contains("GRID_SAG")
    );
}

#[test]
fn a_lens_behind_a_non_sequential_reflector_keeps_its_side() {
    let found = zemax::read(include_bytes!("../fixtures/zemax-nsc-return-1.zmx")).unwrap();
    let radius = |surface: usize| {
        let own = found.iter().find(|found| found.surface == surface).unwrap();
        own.part.as_ref().unwrap().radius_mm.unwrap()
    };
    assert_eq!([radius(4), radius(5)], [-40.0, -80.0]);
}

#[test]
fn each_configuration_is_listed_by_its_name() {
    let found = zemax::read(include_bytes!("../fixtures/zemax-configs-1.zmx")).unwrap();
    let front = |configuration: usize| {
        found
            .iter()
            .find(|found| found.configuration == configuration)
            .unwrap()
    };
    for (configuration, radius, diameter, words) in
        [(1, -100.0, 25.0, "20 °C"), (2, -100.048, 25.012, "100 °C")]
    {
        let (name, part) = (
            &front(configuration).name,
            front(configuration).part.as_ref().unwrap(),
        );
        assert_near(part.radius_mm.unwrap(), radius, 1e-5, name);
        assert_near(part.diameter_mm, diameter, 1e-5, name);
        assert!(name.contains(words), "{name}");
    }
}

/// The part of a mirror whose lines are parted by commas. The light meets it along z.
fn mirror(lines: &str) -> Value {
    let text = format!(
        "UNIT MM\nSURF 1\nGLAS MIRROR\nDIAM 5\n{}\nSURF 2\n",
        lines.replace(", ", "\n")
    );
    parts(text.as_bytes()).remove(0)
}

#[test]
fn an_aperture_gives_the_size_and_the_hole() {
    let rectangle = parts(include_bytes!("../fixtures/zemax-aperture-rectangle.zmx")).remove(0);
    assert_eq!(
        ["length_mm", "width_mm", "radius_mm"].map(|key| rectangle[key].clone()),
        [40.0, 30.0, 200.0]
    );
    let ring = mirror("CURV -0.002, CLAP 20 75 0");
    assert_eq!(
        [&ring["inner_diameter_mm"], &ring["diameter_mm"]],
        [40.0, 150.0]
    );
    // Seen along the axis, the aperture is 20 mm across. The face leans by 1 in 2.
    let section = mirror("CURV -0.01, CONI -1, CLAP 0 10 0, OBDC 0 50");
    assert_eq!(
        [&section["off_axis_mm"], &section["radius_mm"]],
        [50.0, 100.0]
    );
    assert_near(
        section["diameter_mm"].as_f64().unwrap(),
        20.0 * 1.25f64.sqrt(),
        0.03,
        "face",
    );
}

#[test]
fn each_type_of_surface_has_the_sag_that_the_user_guide_gives() {
    let (x, y, r) = (3.0f64, 2.0f64, 13f64.sqrt());
    let conic =
        |c: f64, k: f64, r: f64| c * r * r / (1.0 + (1.0 - (1.0 + k) * c * c * r * r).sqrt());
    let profile = conic(0.02, -0.5, y) + 1e-3 * y * y + 1e-5 * y.powi(4);
    let biconic = (x * x / 40.0 + 0.02 * y * y)
        / (1.0 + (1.0 - 1.3 * (x / 40.0).powi(2) - 0.5 * (0.02 * y).powi(2)).sqrt());
    let sphere = conic(0.02, 0.0, r);
    for (lines, sag) in [
        (
            "TOROIDAL, CONI -0.5, PARM 1 40, PARM 2 1e-3, PARM 3 1e-5",
            40.0 - ((40.0 - profile).powi(2) - x * x).sqrt(),
        ),
        ("TOROIDAL, PARM 1 0", conic(0.02, 0.0, y)),
        ("BICONICX, CONI -0.5, PARM 1 40, PARM 2 0.3", biconic),
        (
            "ODDASPHE, PARM 2 1e-3, PARM 3 1e-4",
            sphere + 1e-3 * r * r + 1e-4 * r.powi(3),
        ),
        (
            "XASPHERE, XDAT 1 2, XDAT 2 10, XDAT 4 0.5",
            sphere + 0.5 * (r / 10.0).powi(4),
        ),
        (
            "XPOLYNOM, XDAT 1 9, XDAT 2 10, XDAT 6 0.2, XDAT 9 0.3",
            sphere + 0.2 * x * y / 100.0 + 0.3 * x * x * y / 1000.0,
        ),
        (
            "FZERNSAG, XDAT 1 6, XDAT 2 5, XDAT 8 0.01",
            sphere + 0.01 * 2.0 * x * y / 25.0,
        ),
        (
            "SZERNSAG, XDAT 1 6, XDAT 2 5, XDAT 8 0.01",
            sphere + 0.01 * 6f64.sqrt() * (x * x - y * y) / 25.0,
        ),
    ] {
        let part: cusplab::Part =
            serde_json::from_value(mirror(&format!("TYPE {lines}, CURV 0.02"))).expect(lines);
        // The tool faces the mirror, so its z and y are both the file's reversed.
        assert_near(
            -part.form().unwrap().at([x, -y].into()).z,
            sag,
            1e-10,
            lines,
        );
    }
}
