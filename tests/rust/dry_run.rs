//! What a dry run finds in a program that has been spoilt on purpose, and the surface that it sweeps.

use crate::own_programs::{faced, mirror, raster};
use crate::support::*;
use serde_json::{Value, json};

fn lens() -> Value {
    lathe(0.5, json!({ "diameter_mm": 10, "radius_mm": -30 }))
}

fn flat() -> Value {
    let mut case = with(
        mirror(),
        json!({ "part": null, "cut.feed_mm_min": 200, "cut.step_um": 40 }),
    );
    (case["path"]["length_mm"], case["path"]["width_mm"]) = (json!(3), json!(1));
    case
}

fn own(case: &Value) -> String {
    program(case, json!({})).unwrap()
}

/// The program with one line's Z moved, and that line's number. `share` says which of the lines.
fn moved(text: &str, share: f64, by: f64) -> (String, u32) {
    let mut lines: Vec<String> = text.lines().map(String::from).collect();
    let is_chord = |k: &usize| {
        lines[*k].starts_with("G01") && lines[*k].contains('Z') && !lines[*k].contains('F')
    };
    let chords: Vec<usize> = (0..lines.len()).filter(is_chord).collect();
    let index = chords[(share * chords.len() as f64) as usize];
    let (start, z) = lines[index].split_once('Z').unwrap();
    lines[index] = format!("{start}Z{:.7}", z.parse::<f64>().unwrap() + by);
    (lines.join("\n"), index as u32 + 1)
}

#[track_caller]
fn finds(text: &str, case: &Value, words: &str) -> cusplab::DryRun {
    let run = dry_run(text, case, json!({})).unwrap();
    assert!(
        run.warnings
            .iter()
            .any(|found| found.message.contains(words)),
        "{words}: {run:?}"
    );
    run
}

#[test]
fn one_lowered_line_is_caught_and_named() {
    for case in [
        lens(),
        mirror(),
        with(mirror(), json!({ "cut.strategy": "vertical" })),
    ] {
        let text = own(&case);
        for (share, um) in [(0.13, 20.0), (0.5, 20.0), (0.91, 20.0), (0.37, 0.1)] {
            let (spoilt, line) = moved(&text, share, -1e-3 * um);
            let run = finds(&spoilt, &case, &format!("Line {line} cuts"));
            assert_eq!((run.crashes, run.gouge_line), (true, Some(line)));
            assert_near(run.gouge_um.unwrap(), um, 0.01, "the gouge");
        }
    }
    for case in [flat(), faced()] {
        let depth = format!("Z{}", -1e-3 * number(&case, "cut.depth_um"));
        let text = own(&case);
        let deeper = text.replacen(
            &depth,
            &format!("Z{}", -1e-3 * number(&case, "cut.depth_um") - 0.02),
            1,
        );
        let run = finds(&deeper, &case, "below the finished part");
        assert_near(run.gouge_um.unwrap(), 20.0, 1e-6, "the gouge");
        // The plunge is beside the part, so the pass after it is what cuts.
        let plunge = text.lines().position(|line| line.contains(&depth)).unwrap();
        assert_eq!(run.gouge_line, Some(plunge as u32 + 2));
    }
}

#[test]
fn a_long_move_that_is_clear_at_both_ends_still_gouges_between_them() {
    let dome = with(
        mirror(),
        json!({ "part.radius_mm": -50, "part.even": null }),
    );
    for (case, start) in [(lens(), "X-900"), (dome, "X-900 Y0")] {
        let text = format!("G21 S999 M3\nG0 {start} Z9\nZ-0.001\nG1 X1234 F9\n");
        let run = finds(&text, &case, "Line 4 cuts");
        assert_near(run.gouge_um.unwrap(), 1.0, 1e-3, "the gouge");
    }
}

#[test]
fn a_rapid_move_or_a_stopped_spindle_in_the_material_is_a_crash() {
    let rough = with(lens(), json!({ "roughing.blank": "flat" }));
    for case in [lens(), rough.clone(), mirror(), flat(), faced()] {
        let text = own(&case);
        assert!(
            finds(
                &text.replace("G01", "G00"),
                &case,
                "rapid move through the blank"
            )
            .crashes
        );
        assert!(
            finds(
                &text.replace("M03", "M03\nM05"),
                &case,
                "spindle is stopped"
            )
            .crashes
        );
    }
    // The same move is a crash before the roughing, and harmless after it.
    let (text, dive) = (own(&rough), "G00 X5 Z1\nZ-0.1\nZ1\n");
    finds(
        &text.replace("M03\n", &format!("M03\n{dive}")),
        &rough,
        "rapid move through the blank",
    );
    let after = dry_run(
        &text.replace("M05", &format!("{dive}M05")),
        &rough,
        json!({}),
    )
    .unwrap();
    assert_eq!(after.warnings, []);
    let stopped = "G21 G0 X5 Z1\nG1 Z0 F9\nX0\nZ1\n";
    finds(stopped, &lathe(0.5, Value::Null), "Line 3 feeds the tool");
    finds(
        "G21 G0 Z-1\nX9\n",
        &lens(),
        "before the program has said where",
    );
}

#[test]
fn what_machinists_get_wrong_by_hand_is_found() {
    let flat = with(
        lathe(0.5, json!({ "diameter_mm": 20 })),
        json!({ "target.sa_nm": 5 }),
    );
    let sound =
        "G21 G8 G99\nG97 S2000 M03\nG00 X11. Z1.\nG01 Z0. F0.05\nX0. F0.005\nG00 Z1.\nM30\n";
    let run = dry_run(sound, &flat, json!({})).unwrap();
    assert_eq!(run.warnings, []);
    assert_near(1e3 * run.uncut_um.unwrap(), 6.25, 0.05, "the cusps");
    for (right, wrong, words, crashes) in [
        ("G00 Z1.", "G28 X0 Z-5.", "Line 6 cuts", true),
        (
            "G00 Z1.",
            "G00 X11.",
            "Line 6 is a rapid move with the tool on the surface",
            false,
        ),
        ("G8 ", "", "may mean a diameter", false),
        ("G99", "", "per revolution", false),
        ("G97 S2000", "G96 S150", "no top speed", false),
        ("F0.005", "F10.", "of the blank is not touched", false),
        ("F0.005", "F0.02", "this job wants", false),
    ] {
        let run = finds(&sound.replace(right, wrong), &flat, words);
        assert_eq!(run.crashes, crashes, "{wrong}");
    }
    let scratched = dry_run(&sound.replace("G00 Z1.", "G00 X11."), &flat, json!({})).unwrap();
    assert_eq!(scratched.finish, run.finish);
    finds(
        "G21 G94 S999 M3\nG0 X21 Z0\nG1 X0 F5\n",
        &flat,
        "may mean a diameter",
    );
    finds(
        sound.replace("G8 G99", "").as_str(),
        &mirror(),
        "change this job's process",
    );
    // No one of these moves takes off as much as the allowance.
    let creep = (0..2000).map(|k| format!("X{}\n", 10.08 - 5e-5 * f64::from(k)));
    let creeping = format!("G21 G8 G94 G1 X10.2 Z0 F5\n{}", creep.collect::<String>());
    assert!(finds(&creeping, &flat, "spindle is stopped").crashes);
}

#[test]
fn passes_that_cut_nothing_and_material_that_is_left_are_found() {
    for case in [lens(), mirror(), flat(), faced()] {
        let text = own(&case);
        let lifted = finds(
            &text.replace("M03", "M03\nG52 Z0.5"),
            &case,
            "cuts only air",
        );
        assert_eq!((lifted.crashes, lifted.uncut_fraction), (false, Some(1.0)));
        let shallow = finds(
            &text.replace("M03", "M03\nG52 Z0.002"),
            &case,
            "standing on the part",
        );
        assert!(
            (2.0..2.5).contains(&shallow.uncut_um.unwrap()),
            "{shallow:?}"
        );
        let even = shallow.form_error.unwrap().pv_nm
            - dry_run(&text, &case, json!({}))
                .unwrap()
                .form_error
                .unwrap()
                .pv_nm;
        assert!(even.abs() < 2.0, "A shift is no form error: {even}");
        let body = text
            .split("M03\n")
            .nth(1)
            .unwrap()
            .split("M05")
            .next()
            .unwrap();
        finds(
            &text.replace("M05", &format!("{body}M05")),
            &case,
            "cuts only air",
        );
    }
    let short = "G21 S2000 M3\nG0 X5 Z1\nG1 Z0 F20\nX2.5\nZ1\n";
    let run = finds(
        short,
        &lathe(0.5, json!({ "diameter_mm": 10 })),
        "standing on the part",
    );
    // The nose reaches 0.07 mm past the end of the pass.
    assert_near(
        run.uncut_fraction.unwrap(),
        (2.43f64 / 5.0).powi(2),
        0.01,
        "the uncut share",
    );
    assert_near(run.uncut_um.unwrap(), 5.0, 1e-9, "what is left");
}

#[test]
fn a_flank_rubs_under_the_angle_that_the_job_asks_for() {
    let case = lathe(0.3, json!({ "diameter_mm": 4, "radius_mm": 3 }));
    let (text, least) = (
        own(&case),
        number(&results(&case), "part.tool.min_clearance_deg"),
    );
    let at = |degrees: f64| with(case.clone(), json!({ "tool.clearance_deg": degrees }));
    finds(&text, &at(least - 0.2), "flank below the edge");
    assert_eq!(
        dry_run(&text, &at(least + 0.01), json!({}))
            .unwrap()
            .warnings,
        []
    );
    let narrow = with(case.clone(), json!({ "tool.trail_deg": 30 }));
    assert!(finds(&text, &narrow, "touch the part with a flank").crashes);
}

#[test]
fn every_move_is_held_against_the_machine() {
    let text = "G21 S3000 M3\nG0 X5 Z1\nG1 Z0 F0.5\nX0 F20\nZ1 F900\n";
    let limits = json!({ "limits": { "max_spindle_rpm": 2500, "min_feed_mm_min": 1, "max_feed_mm_min": 500 } });
    let run = dry_run(text, &with(lathe(0.5, Value::Null), limits), json!({})).unwrap();
    let found: Vec<_> = run
        .warnings
        .iter()
        .map(|found| (&found.field[7..], &found.message[..6]))
        .collect();
    assert_eq!(
        found,
        [
            ("max_spindle_rpm", "Line 2"),
            ("max_feed_mm_min", "Line 5"),
            ("min_feed_mm_min", "Line 3")
        ]
    );
    finds(
        &text.replace("S3000", "S57296"),
        &lathe(0.5, Value::Null),
        "unsafe",
    );
}

#[test]
fn the_swept_finish_and_the_time_are_those_that_the_case_predicts() {
    let raked = json!({ "tool.rake_deg": -40, "tool.radius_in": "rake_face" });
    let hollow = lathe(0.5, json!({ "diameter_mm": 8, "radius_mm": 12 }));
    let coarse = json!({ "cut.feed_um_rev": 25, "cut.feed_mm_min": null });
    let vertical = with(flat(), json!({ "cut.strategy": "vertical" }));
    for case in [lens(), hollow, flat(), vertical, faced()] {
        for case in [with(case.clone(), raked.clone()), case].map(|case| with(case, coarse.clone()))
        {
            let (predicted, run) = (
                results(&case),
                dry_run(&own(&case), &case, json!({})).unwrap(),
            );
            let finish = run.finish.unwrap();
            assert_near(
                finish.sa_nm,
                number(&predicted, "finish.sa_nm"),
                0.04,
                &case.to_string(),
            );
            assert_near(
                finish.sz_nm,
                number(&predicted, "finish.sz_nm"),
                0.1,
                &case.to_string(),
            );
            if let Some(seconds) = predicted["path"]["total_time_s"].as_f64() {
                assert_near(run.time_s, seconds, 1e-6, "time");
            }
        }
    }
    let run = dry_run(&own(&faced()), &faced(), json!({})).unwrap();
    assert_near(
        run.form_error.unwrap().pv_nm,
        number(&results(&faced()), "part.form_error_nm"),
        0.04,
        "the hollow",
    );
}

#[test]
fn a_rasters_map_is_that_of_every_revolution_cut_one_by_one() {
    for strategy in ["horizontal", "vertical"] {
        let case = with(
            raster(
                json!({ "diameter_mm": 1.5, "radius_mm": -6, "xy": [{ "i": 1, "j": 1, "c": 0.03 }] }),
                5.0,
            ),
            json!({ "cut.strategy": strategy, "cut.feed_mm_min": 150, "path.ramp_ms": 0 }),
        );
        let text = own(&case);
        let grid =
            json!({ "nx": 9, "ny": 9, "dx_um": 111, "dy_um": 123, "x0_um": -450, "y0_um": -500 });
        let map = dry_run(&text, &case, json!({ "grid": grid }))
            .unwrap()
            .map
            .unwrap();
        let (mut here, mut rate, mut turns, mut lowest) =
            ([f64::NAN; 3], 0.0, 0f64, [f64::MAX; 81]);
        for line in text.lines().filter(|line| line.starts_with("G0")) {
            let word = |letter| {
                line.split(' ')
                    .find_map(|word| word.strip_prefix(letter)?.parse::<f64>().ok())
            };
            let to = [0, 1, 2].map(|k| word(['X', 'Y', 'Z'][k]).unwrap_or(here[k]));
            let (from, start) = (std::mem::replace(&mut here, to), turns);
            rate = word('F').unwrap_or(rate);
            if line.starts_with("G01") {
                turns += 4000.0
                    * (0..3)
                        .map(|k| (to[k] - from[k]).powi(2))
                        .sum::<f64>()
                        .sqrt()
                    / rate;
            }
            for turn in start.ceil() as i64..turns.ceil() as i64 {
                let [x, y, z] = [0, 1, 2]
                    .map(|k| from[k] + (turn as f64 - start) / (turns - start) * (to[k] - from[k]));
                for (k, lowest) in lowest.iter_mut().enumerate() {
                    let (u, v) = (
                        -0.45 + 0.111 * (k % 9) as f64 - x,
                        -0.5 + 0.123 * (k / 9) as f64 - y,
                    );
                    *lowest =
                        lowest.min(z + 5.0 - ((4.0 + (1.0 - v * v).sqrt()).powi(2) - u * u).sqrt());
                }
            }
        }
        for (ours, plain) in map.z_um.iter().zip(lowest) {
            assert!(
                (ours - 1e3 * plain).abs() < 1e-4,
                "{strategy}: {ours} against {plain}"
            );
        }
    }
}

#[test]
fn a_profile_is_found_on_the_spiral_that_cut_it() {
    use cusplab::dry_run::{ProfileMatch, Run};
    let case = with(
        lathe(0.3, json!({ "diameter_mm": 2, "radius_mm": 20 })),
        json!({ "cut.feed_um_rev": 30 }),
    );
    let grid = json!({ "nx": 1, "ny": 900, "dx_um": 1, "dy_um": 1.1, "y0_um": -380 });
    let mut profile = dry_run(&own(&case), &case, json!({ "grid": grid }))
        .unwrap()
        .map
        .unwrap();
    (profile.nx, profile.ny, profile.dx_um) = (900, 1, 1.1);
    (profile.z_um.iter_mut().enumerate())
        .for_each(|(k, z)| *z += 0.01 * k as f64 + 0.02 * ((k * k) as f64).sin());
    let matched = |feed: f64| {
        let text = own(&with(case.clone(), json!({ "cut.feed_um_rev": feed })));
        let run = Run::of(&text, &prepared(&case), &Default::default(), &mut |_| ()).unwrap();
        ProfileMatch::of(&run, &profile, &mut |_| ()).unwrap()
    };
    // On an even spiral, half a turn looks just like half a feed.
    let found = matched(30.0);
    assert!(
        found.explained > 0.97
            && (found.centre - 380.0).abs() < 16.0
            && (found.angle_deg % 180.0 - 90.0).abs() < 5.0,
        "{} {} {}",
        found.explained,
        found.centre,
        found.angle_deg
    );
    assert!(matched(24.0).explained < 0.3);
}
