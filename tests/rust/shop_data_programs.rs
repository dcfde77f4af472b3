//! Other people's programs, which stay outside the project, against a plain sweep of this file's own.

use crate::servo::spiral;
use crate::shop_data::file;
use crate::support::*;
use cusplab::dry_run::{ProfileMatch, Run};
use serde_json::{Value, json};

fn text(name: &str) -> String {
    String::from_utf8_lossy(&file(name)).into()
}

fn word(line: &str, letter: char) -> Option<f64> {
    let rest = line.split_once(letter)?.1;
    let end = rest.find(|c: char| !"-.0123456789".contains(c));
    rest[..end.unwrap_or(rest.len())].parse().ok()
}

/// The lowest that a round nose comes over `x` on the line at `angle`, along points of C, X and Z.
fn plainly_swept(points: &[[f64; 3]], nose: f64, angle: f64, xs: &[f64]) -> Vec<f64> {
    let mut heights = vec![f64::MAX; xs.len()];
    for pair in points.windows(2).filter(|pair| pair[1][0] > pair[0][0]) {
        let ([c0, x0, z0], [c1, x1, z1]) = (pair[0], pair[1]);
        for half_turn in
            ((c0 - angle) / 180.0).ceil() as i64..=((c1 - angle) / 180.0).floor() as i64
        {
            let share = (angle + 180.0 * half_turn as f64 - c0) / (c1 - c0);
            let side = if half_turn % 2 == 0 { 1.0 } else { -1.0 };
            let (x, z) = (side * (x0 + share * (x1 - x0)), z0 + share * (z1 - z0));
            for (height, at) in heights.iter_mut().zip(xs) {
                if (at - x).abs() < nose {
                    *height = height.min(z + nose - (nose * nose - (at - x).powi(2)).sqrt());
                }
            }
        }
    }
    heights
}

/// The moves of the five passes, written out by this file, with C from the time at 1500 rpm.
fn five_passes(text: &str) -> Vec<[f64; 3]> {
    let cutting = text
        .lines()
        .filter(|line| line.starts_with('X') && line.contains('Z'));
    let cutting: Vec<_> = cutting
        .map(|line| (word(line, 'X'), word(line, 'Z'), 10.0))
        .collect();
    let mut points = vec![[0.0, 9.0, 20.0]];
    for pass in 0..5 {
        let approach = [
            (None, Some(2.0), 200.0),
            (Some(9.0), None, 200.0),
            (None, Some(1.5), 100.0),
            (None, Some(0.141141), 50.0),
            (None, Some(0.041141), 10.0),
        ];
        let leave = [(None, Some(0.5), 100.0), (None, Some(2.0), 200.0)];
        for (x, z, rate) in [&approach[..], &cutting, &leave].concat() {
            let [c0, x0, z0] = *points.last().unwrap();
            let (x, z) = (
                x.unwrap_or(x0),
                z.map_or(z0, |z| z + 0.005 - 0.005 * f64::from(pass)),
            );
            points.push([c0 + 360.0 * 1500.0 * (x - x0).hypot(z - z0) / rate, x, z]);
        }
    }
    points
}

#[test]
#[ignore = "needs the shop data"]
fn sections_of_the_real_programs_agree_with_a_plain_sweep() {
    for (name, nose, reach, points) in [
        ("turned-profile.nc", 0.191, 1.0, spiral as fn(&str) -> _),
        ("diffsys-servo.nc", 0.196363, 0.59, spiral),
        ("diffsys-passes.nc", 0.18641, 8.9, five_passes),
    ] {
        let (text, count) = (text(name), 1001);
        let xs: Vec<f64> = (0..count)
            .map(|k| reach * (f64::from(k) / 500.0 - 1.0))
            .collect();
        let (step, from) = (2.0 * reach, -1e3 * reach);
        for (angle, grid) in [
            (
                0.0,
                json!({ "nx": count, "ny": 1, "dx_um": step, "dy_um": 1, "x0_um": from }),
            ),
            (
                90.0,
                json!({ "nx": 1, "ny": count, "dx_um": 1, "dy_um": step, "y0_um": from }),
            ),
        ] {
            let run = dry_run(&text, &lathe(nose, Value::Null), json!({ "grid": grid })).unwrap();
            let plain = plainly_swept(&points(&text), nose, angle, &xs);
            let errors = run
                .map
                .as_ref()
                .unwrap()
                .z_um
                .iter()
                .zip(plain)
                .map(|(ours, mm)| 1e3 * (ours - 1e3 * mm).abs());
            // The very centre is cut at every angle, which a single section does not see.
            let errors = errors
                .zip(&xs)
                .filter(|(_, x)| **x != 0.0)
                .map(|(nm, _)| nm);
            let worst = errors.max_by(f64::total_cmp).unwrap();
            println!(
                "{name} at C{angle}: {worst:.2e} nm, {:.1} s, {:?} {:?}",
                run.time_s, run.finish, run.warnings
            );
            assert!(worst < 5.0, "{name} at {angle}: {worst} nm");
            assert!(
                !run.crashes && run.warnings.len() == 1,
                "{:?}",
                run.warnings
            );
        }
    }
}

#[test]
#[ignore = "needs the shop data"]
fn the_real_spiral_leaves_the_published_heights_and_explains_its_part() {
    let (text, case) = (text("turned-profile.nc"), lathe(0.191, Value::Null));
    let grid = json!({ "nx": 9, "ny": 1, "dx_um": 100, "dy_um": 1, "x0_um": -400 });
    let run = dry_run(&text, &case, json!({ "grid": grid })).unwrap();
    assert_near(run.time_s, 36.0, 0.02, "time");
    for (k, um) in [
        (0, 7.1929),
        (2, 1.8635),
        (3, 0.8024),
        (5, 0.5263),
        (6, 2.0420),
        (8, 7.6101),
    ] {
        let ours = run.map.as_ref().unwrap().z_um[k];
        assert!((ours - um).abs() < 1e-3, "{ours} against {um}");
    }
    let given = cusplab::ReadOptions::from_value(&json!({ "unit": "um" })).unwrap();
    let profile = cusplab::read_surface(&file("turned-profile.csv"), &given)
        .unwrap()
        .map;
    let run = Run::of(&text, &prepared(&case), &Default::default(), &mut |_| ()).unwrap();
    let found = ProfileMatch::of(&run, &profile, &mut |_| ()).unwrap();
    println!(
        "{} explained, centre {} µm, C{}",
        found.explained, found.centre, found.angle_deg
    );
    assert!(found.explained > 0.935 && (found.angle_deg - 150.0).abs() < 15.0);
}

#[test]
#[ignore = "needs the shop data"]
fn the_real_servo_program_cuts_its_sphere() {
    let tool = json!({ "tool.rake_deg": 0, "tool.clearance_deg": 15, "tool.radius_in": "cylinder", "tool.height_mm": 0.2 });
    let case = with(
        lathe(0.196363, json!({ "diameter_mm": 1.2, "radius_mm": 1.449 })),
        tool,
    );
    let run = dry_run(&text("diffsys-servo.nc"), &case, json!({})).unwrap();
    println!("{run:?}");
    assert!(
        !run.crashes && run.form_error.unwrap().pv_nm < 100.0,
        "{run:?}"
    );
    // Taken as a circle, the same edge would not give that sphere.
    let circle = with(case, json!({ "tool.radius_in": "outline" }));
    let run = dry_run(&text("diffsys-servo.nc"), &circle, json!({})).unwrap();
    assert!(run.form_error.unwrap().pv_nm > 300.0, "{run:?}");
}

#[test]
#[ignore = "needs the shop data"]
fn our_servo_path_is_that_of_diffsys() {
    // DIFFSYS follows the sphere on past its rim, so our part is a little wider than its Ø1.2 mm.
    let changes = json!({ "tool.rake_deg": 0, "tool.clearance_deg": 15, "tool.radius_in": "cylinder",
                          "tool.height_mm": 0.2, "cut.servo": true, "cut.spindle_rpm": 160, "cut.feed_um_rev": 2 });
    let case = with(
        lathe(0.196363, json!({ "diameter_mm": 1.42, "radius_mm": 1.449 })),
        changes,
    );
    let mut ours = spiral(&program(&case, json!({ "dialect": "moore" })).unwrap());
    ours.dedup_by_key(|point| point[1]);
    let apart = |&[_, x, z]: &[f64; 3]| {
        let k = ours.partition_point(|point| point[1] > x);
        let ([_, x0, z0], [_, x1, z1]) = (ours[k - 1], ours[k]);
        1e6 * (z - z0 - (z1 - z0) * (x - x0) / (x1 - x0))
    };
    let theirs = spiral(&text("diffsys-servo.nc"));
    let (least, most) = (theirs.iter().map(apart)).fold((0f64, 0f64), |(least, most), nm| {
        (least.min(nm), most.max(nm))
    });
    println!(
        "DIFFSYS lies {least:.1} to {most:.1} nm above our path, over {} points.",
        theirs.len()
    );
    assert!(theirs.len() > 7000 && least > -100.0 && most < 100.0);
}
