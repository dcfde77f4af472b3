//! The reader of anyone's NC text. Each way to write a path is held against the same path in plain
//! moves, or against its geometry.

use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};

const START: &str = "G21 G18 G90 G94\nS1000 M03\nG00 X5. Z1.\n";
const PLAIN: &str = "G01 Z0. F60.\nX0. Z-0.5\nZ1.\n";

/// The time, and the heights in µm along the first 4 mm from the centre.
fn swept(text: &str, options: Value) -> (f64, Vec<f64>) {
    let grid = json!({ "grid": { "nx": 41, "ny": 1, "dx_um": 100, "dy_um": 1 } });
    let run = dry_run(text, &lathe(0.5, Value::Null), with(options, grid)).expect(text);
    (run.time_s, run.map.unwrap().z_um)
}

fn refusal(text: &str) -> String {
    let error = dry_run(text, &lathe(0.5, Value::Null), json!({})).expect_err(text);
    assert_eq!(error.field, "program");
    error.message
}

#[test]
fn every_way_to_write_one_path_leaves_one_surface() {
    let (time, heights) = swept(&format!("{START}{PLAIN}"), json!({}));
    assert_near(time, 2.5 + 5f64.hypot(0.5), 1e-12, "time");
    let slant = 5f64.hypot(0.5);
    for body in [
        "g1z0f60(cut)\r\n/n20x0z-.5 ; X9\rz+1\n".replace('\r', "\n"),
        "G91 G01 Z-1. F60.\nX-5. Z-0.5\nZ1.5\n".into(),
        "G01 W-1. F60.\nU-5. W-0.5\nW1.5\n".into(),
        format!("G20 G01 Z0 F{}\nX0 Z{}\nZ{}\n", 60.0 / 25.4, -0.5 / 25.4, 1.0 / 25.4),
        "G95 G01 Z0 F0.06\nX0 Z-0.5\nZ1\n".into(),
        format!("G93 G01 Z0 F60\nX0 Z-0.5 F{}\nZ1 F40\n", 60.0 / slant),
        format!("G71 G93 G01 Z0 F1\nX0 Z-0.5 F{slant}\nZ1 F1.5\n"),
        "G7 G01 Z0 F60\nX5 Z-0.25\nX0 Z-0.5\nZ1\n".into(),
        "G52 X1 Z-2\nG01 Z2 F60\nX-1 Z1.5\nG52\nZ1\n".into(),
        "G92 X0 Z0\nG01 Z-1 F60\nX-5 Z-1.5\nG92.1\nZ1\n".into(),
        "#1=2*[10+20] #<low>=-SIN[30]\nG01 Z[2**3-8] F#1\nX[ATAN[1]/[1]-45] Z#<low>\nZ-[-SQRT[1]]\n".into(),
        "G01 Z0 F60\n#1=0\nWHILE[#1LT2]DO1\n#2=0\nWHILE [#2 LT 5] DO 2\n#2=#2+1\nX[5-2.5*#1-.5*#2]Z[-.25*#1-.05*#2]\nEND 2\n#1=#1+1\nEND1\nZ1\n".into(),
        "G01 Z0 F60\n#1=5\no1 while [#1 GT 0]\n#1=[#1-1]\nX#1 Z[#1/10-.5]\no1 endwhile\nZ1\n".into(),
        "G01 Z0 F60\n#1=5\nN7 #1=#1-1\nX#1 Z[#1/10-.5]\nIF [#1 GT 0] GOTO 7\nIF[#1EQ0]THEN#1=1\nGOTO9\nZ-9\nN9 Z#1\nM30\n%\n".into(),
    ] {
        let other = swept(&format!("{START}{body}"), json!({}));
        assert_near(other.0, time, 1e-9, &body);
        assert!(other.1.iter().zip(&heights).all(|(a, b)| (a - b).abs() < 1e-4), "{body}");
    }
    let as_diameter = format!("{START}{PLAIN}").replace("X5.", "X10.");
    assert_eq!(
        swept(&as_diameter, json!({ "x_is_diameter": true })),
        (time, heights)
    );
}

#[test]
fn an_arc_leaves_its_sphere() {
    // The tip runs on a circle of 10 mm, so a nose of 0.5 mm leaves a hollow of 10.5 mm.
    for arc in ["X0 Z0 I-6 K8", "X0 Z0 R10", "G90.1 X0 Z0 I0 K10"] {
        let text = format!("G21 G18 S9000 M03\nG00 X6 Z3\nG01 Z2 F6\nG03 {arc}\nG00 Z5\n");
        let (time, heights) = swept(&text, json!({}));
        assert_near(time, 10.0 + 100.0 * 0.6f64.asin(), 1e-7, arc);
        for (k, um) in heights.iter().enumerate() {
            let sphere = 10.5 - (10.5f64.powi(2) - (0.1 * k as f64).powi(2)).sqrt();
            assert!(
                (um - 1e3 * sphere).abs() < 1e-3,
                "{arc}: {um} against {sphere}"
            );
        }
    }
}

#[test]
fn a_constant_cutting_speed_and_a_dwell_take_their_times() {
    // At 100 m/min and 0.1 mm a revolution, a ring takes its area over their product.
    let text = "G21 G50 S3000\nG96 S100 M03\nG00 X50 Z0\nG04 P1500\nG04 X2\nG99 G01 X20 F0.1\n";
    let ring = std::f64::consts::PI * (50.0 * 50.0 - 20.0 * 20.0);
    assert_near(
        swept(text, json!({})).0,
        3.5 + 60.0 * ring / 1e4,
        1e-9,
        "time",
    );
}

#[test]
fn a_c_axis_runs_the_short_way_on_a_moore_and_either_way_round() {
    // Z follows the sine of C, so the part comes out tilted along y.
    let spiral = |wraps: bool| {
        let point = |k: i32| {
            let (c, x) = (f64::from(10 * k), 1.0 - f64::from(k) / 3600.0);
            format!(
                "C{} X{x} Z{:.7}\n",
                if wraps { c % 360.0 } else { c },
                0.01 * x * c.to_radians().sin()
            )
        };
        (0..=3600).map(point).collect::<String>()
    };
    let moore = format!("G71 M78\nG93 F0.001\n{}", spiral(true));
    let iso = format!("G21 G01\nG93 F60000\n{}", spiral(false));
    for (text, c_reversed, sign) in [
        (&moore, false, 1.0),
        (&iso, false, 1.0),
        (&moore, true, -1.0),
    ] {
        let grid = json!({ "nx": 1, "ny": 2, "dx_um": 1, "dy_um": 1000, "y0_um": -500 });
        let run = dry_run(
            text,
            &lathe(0.5, Value::Null),
            json!({ "grid": grid, "c_reversed": c_reversed }),
        )
        .unwrap();
        let heights = run.map.unwrap().z_um;
        assert_near(heights[1] - heights[0], 10.0 * sign, 0.01, "the tilt");
        assert_near(run.time_s, 3.601, 1e-9, "time");
    }
    // At C0 the surface falls by 10 µm in each mm along the cut, which is steeper than this flank.
    let blunt = with(
        lathe(0.5, Value::Null),
        json!({ "tool.clearance_deg": 0.1, "tool.height_mm": 0.5 }),
    );
    let warnings = dry_run(&moore, &blunt, json!({})).unwrap().warnings;
    assert!(warnings[0].message.contains("flank"), "{warnings:?}");
    let clear = with(blunt, json!({ "tool.clearance_deg": 1 }));
    assert_eq!(dry_run(&moore, &clear, json!({})).unwrap().warnings, []);
}

#[test]
fn what_cannot_be_followed_stops_the_run_and_is_named_with_its_line() {
    for (line, words) in [
        ("G68 R30", "G68"),
        ("G41 D1", "compensation"),
        ("G71 U1 R0.5", "cycle"),
        ("M98 P100", "subprogram"),
        ("G01 B10 F5", "word B"),
        ("G01 Y1 F5", "centre height"),
        ("G01 X1,5 F5", "comma"),
        ("G01 X1 2 F5", "not NC code"),
        ("G01 X1 X2 F5", "X twice"),
        ("Ge lens Z5 X2", "round brackets"),
        ("X#4", "#4 before"),
        ("#5221=3", "belongs to the control"),
        ("X[1/0]", "division by zero"),
        ("G01 X1", "feed rate F"),
        ("G01 X1 F0", "no machine"),
        ("G02 X0 R1 F5", "cannot join"),
        ("G02 X0 I-1 F5", "equally far"),
        ("X1 (open", "closing bracket"),
        ("WHILE[1]DO1", "no end"),
        ("GOTO 5", "N5"),
        ("X999999", "further"),
    ] {
        let message = refusal(&format!("{START}{line}\n"));
        assert!(
            message.starts_with(&format!("Line 4, “{line}”")) && message.contains(words),
            "{message}"
        );
    }
    assert!(refusal("G21 G54 S9 M3\nG1 X1 Z1 F9\nX0\nG55\n").contains("second work offset"));
    assert!(refusal("G21 G99 S9 M3\nG0 X9 Z1\nG94 X0 Z0 F.1\n").contains("cutting cycle"));
    assert!(refusal("G21; G0 X9 Z1; G1 Z-1 F9;").contains("several blocks"));
    assert!(refusal("(only a comment)").contains("no moves"));
}

#[test]
fn a_program_past_a_limit_is_refused() {
    assert!(refusal("WHILE[1]DO1\nEND1").contains("1 million times"));
    assert!(refusal("N1 GOTO1").contains("1 million times"));
    assert!(refusal(&format!("WHILE[1]DO1\n({})\nEND1", "A".repeat(9000))).contains("200 MB"));
    assert!(refusal("G21 G0 X9 Z0\nWHILE[1]DO1\nG2 I90000 F9\nEND1").contains("12 million moves"));
    assert!(refusal(&"\n".repeat(12_000_001)).contains("12 million lines"));
    assert!(refusal(&format!("X{}1", "[".repeat(99_999))).contains("deep"));
    let again = "G21 S999 M3\n#1=0\nWHILE[#1LT200000]DO1\nG1 X5 Z0 F9\nX0\n#1=#1+1\nEND1";
    assert!(refusal(again).contains("too many times"));
}

const PIECES: &str = "G0 G1 G2 G3 G4 G7 G17 G18 G19 G20 G21 G28 G50 G52 G53 G55 G71 G90 G91 G92 G93 G94 G95 G96 \
    M3 M4 M5 M78 X Y Z C U W I J K R F S T P N X1 X-2 Z0 Z-.1 Z1 Y3 C90 F9 F.001 S900 S0 I1 R2 0 1 -1 .5 \
    0.0000000001 99999 1e9 #1 #1= # [ ] + - * / ** LT SIN[ WHILE[#1LT9]DO1 END1 IF GOTO1 N1 ( ) % ; é";

proptest! {
    #![proptest_config(seeded(1500))]

    /// Whole words in any order reach the sweep, where single pieces mostly end in the reader.
    #[test]
    fn no_text_makes_the_dry_run_panic_or_give_nan(
        lines in prop::collection::vec(prop::collection::vec(any::<prop::sample::Index>(), 1..4), 0..12),
        is_tidy in any::<bool>(),
        which in 0..6usize,
    ) {
        let is_word = |piece: &&str| piece.len() > 1 && piece.starts_with(['G', 'M', 'X', 'Z', 'F', 'S']) && !piece.contains(['[', 'O']);
        let pieces: Vec<&str> = PIECES.split_whitespace().filter(|piece| !is_tidy || is_word(piece)).collect();
        let line = |words: &Vec<prop::sample::Index>| words.iter().map(|k| *k.get(&pieces)).collect::<Vec<_>>().join(" ") + "\n";
        let text = format!("G21 G1 F50 S999 M3 X1 Y0 Z0 #1=1\n{}", lines.iter().map(line).collect::<String>());
        let case = [lathe(0.5, json!({ "diameter_mm": 4, "radius_mm": 9 })), stored("case-v1-freeform"), stored("case-v1-face-cut")];
        match dry_run(&text, &case[which / 2], json!({ "without_part": which % 2 == 1 })) {
            Ok(run) => prop_assert!(all_finite(&json!(run)) && !json!(run).to_string().contains("NaN"), "{text}{run:?}"),
            Err(error) => prop_assert!(error.field == "program" && error.message.len() > 20),
        }
    }
}
