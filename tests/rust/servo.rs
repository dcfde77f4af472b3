//! The slow tool servo, against an edge that is lowered onto the drawing's formula by brute force.

use crate::drawings::{height, kinds};
use crate::every_part::turned;
use crate::support::*;
use cusplab::units::UnitSystem::Metric;
use serde_json::{Value, json};

/// The C, X and Z of each line of a program's spirals, with C counted on past 360.
pub fn spiral(text: &str) -> Vec<[f64; 3]> {
    let mut points: Vec<[f64; 3]> = Vec::new();
    for line in text.lines().filter(|line| line.starts_with('C')) {
        let word = |letter: char| {
            line.split(' ')
                .find_map(|word| word.trim().strip_prefix(letter)?.parse::<f64>().ok())
        };
        let last = points.last().copied().unwrap_or([0.0; 3]);
        let c = last[0] + (word('C').unwrap() - last[0]).rem_euclid(360.0);
        points.push([
            c,
            word('X').unwrap_or(last[1]),
            word('Z').unwrap_or(last[2]),
        ]);
    }
    points
}

/// The Z at which a round nose first touches the part, by searching ever more finely along its edge.
fn resting(part: &Value, nose: f64, x: f64, c_deg: f64) -> f64 {
    let (sin, cos) = c_deg.to_radians().sin_cos();
    let lift =
        |u: f64| height(part, (x + u) * cos, (x + u) * sin) - nose + (nose * nose - u * u).sqrt();
    let (mut middle, mut step) = (0.0, 0.1 * nose);
    for _ in 0..6 {
        let tried = (-8..=8)
            .map(|k| middle + f64::from(k) * step)
            .map(|u| (u, lift(u)));
        middle = tried.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap().0;
        step /= 8.0;
    }
    lift(middle)
}

#[test]
fn the_points_are_those_of_a_resting_edge_and_the_chords_keep_their_tolerance() {
    let (mut worst_point, mut worst_chord) = (0f64, 0f64);
    let mut jobs = Vec::from_iter(
        kinds()
            .iter()
            .map(|(_, part)| with(turned(part), json!({ "cut.servo": true }))),
    );
    let shop = ["A contact-lens mould", "An off-axis paraboloid, centred"].map(shop_case);
    jobs.extend(shop.map(|case| with(case, json!({ "cut.feed_um_rev": 40 }))));
    for case in jobs
        .iter()
        .filter(|case| case["part"]["length_mm"].is_null())
    {
        let (part, nose) = (&case["part"], number(case, "tool.nose_radius_mm"));
        let points = spiral(&program(case, json!({ "dialect": "moore" })).unwrap());
        let hole = 0.5 * part["inner_diameter_mm"].as_f64().unwrap_or(0.0);
        let edge = 0.5
            * part["flange_diameter_mm"]
                .as_f64()
                .unwrap_or(number(part, "diameter_mm"));
        let (first, last) = (points[0][1], points[points.len() - 1][1]);
        // At its first and last X the tool also sinks in and lifts off.
        let cutting =
            |pair: &&[[f64; 3]]| pair[0][1] < first.min(edge - 0.1) && pair[1][1] > last.max(hole);
        let pairs = Vec::from_iter(points.windows(2).filter(cutting));
        assert!(pairs.len() > 200, "{part}");
        for pair in pairs.iter().step_by(pairs.len() / 200) {
            let error = |[c, x, z]: [f64; 3]| 1e6 * (z - resting(part, nose, x, c)).abs();
            let middle = [0, 1, 2].map(|k| 0.5 * (pair[0][k] + pair[1][k]));
            assert!(
                error(pair[0]) < 2.0 && error(middle) < 10.0,
                "{part}: {} and {} nm at {pair:?}",
                error(pair[0]),
                error(middle)
            );
            (worst_point, worst_chord) = (
                worst_point.max(error(pair[0])),
                worst_chord.max(error(middle)),
            );
        }
    }
    println!("Points are within {worst_point:.3} nm, and chords within {worst_chord:.2} nm.");
}

#[test]
fn the_stated_motion_is_that_of_the_program() {
    let case = with(
        shop_case("A contact-lens mould"),
        json!({ "cut.feed_um_rev": 20 }),
    );
    let (found, text) = (
        results(&case),
        program(&case, json!({ "dialect": "moore" })).unwrap(),
    );
    let stated = |key: &str| number(&found, &format!("part.servo.{key}"));
    let (points, count) = (spiral(&text), stated("points_per_rev") as usize);
    let seconds = 1.0 / stated("blocks_per_s");
    assert_near(
        points[1][0] - points[0][0],
        360.0 / count as f64,
        1e-9,
        "step of C",
    );
    assert_near(count as f64 * seconds, 60.0 / 300.0, 1e-9, "one turn");
    // This is the whole turn that the tool makes at full depth, before X starts to fall.
    let falls = points
        .iter()
        .position(|point| point[1] < points[0][1])
        .unwrap();
    let z = Vec::from_iter(points[falls - count..falls].iter().map(|point| point[2]));
    let most = |values: &mut dyn Iterator<Item = f64>| values.fold(f64::MIN, f64::max);
    let stroke = most(&mut z.iter().copied()) + most(&mut z.iter().map(|z| -z));
    let speed = most(&mut z.windows(2).map(|z| (z[1] - z[0]).abs() / seconds));
    let bend = most(
        &mut z
            .windows(9)
            .map(|z| (z[0] - 2.0 * z[4] + z[8]).abs() / (4.0 * seconds).powi(2)),
    );
    assert_near(1e3 * stroke, stated("stroke_um"), 0.005, "stroke");
    assert_near(speed, stated("speed_mm_s"), 0.01, "speed");
    assert_near(
        1e-3 * bend,
        stated("acceleration_m_s2"),
        0.02,
        "acceleration",
    );
}

#[test]
fn each_limit_fails_the_cut_until_the_spindle_is_as_slow_as_stated() {
    let case = with(
        shop_case("A contact-lens mould"),
        json!({ "target.sa_nm": 20 }),
    );
    let verdict = |case: &Value| json!(report(case, "cut", Metric).ruling.unwrap().verdict);
    assert_ne!(verdict(&case), "misses");
    for (key, limit) in [
        ("max_z_speed_mm_s", 1.0),
        ("max_z_acceleration_m_s2", 0.05),
        ("max_blocks_per_s", 1000.0),
    ] {
        let limited = with(case.clone(), json!({ format!("limits.{key}"): limit }));
        let fastest = number(&results(&limited), "part.servo.max_spindle_rpm");
        let at = |share: f64| {
            with(
                limited.clone(),
                json!({ "cut.spindle_rpm": share * fastest }),
            )
        };
        assert_eq!(
            [verdict(&limited), verdict(&at(1.01))],
            ["misses", "misses"],
            "{key}"
        );
        assert_ne!(verdict(&at(0.99)), "misses", "{key}");
        assert!(
            program(&limited, json!({}))
                .unwrap_or_else(|error| error.message)
                .to_lowercase()
                .contains("limit"),
            "{key}"
        );
    }
    assert_eq!(
        verdict(&with(case, json!({ "limits.max_stroke_um": 50 }))),
        "misses"
    );
}

#[test]
fn the_flank_must_clear_the_slope_along_the_cut() {
    // On a tilted flat, the steepest slope along the cut is the tilt itself.
    let tilted = turned(
        &json!({ "diameter_mm": 2, "xy": [{ "i": 1, "j": 0, "c": 8f64.to_radians().tan() }] }),
    );
    assert_near(
        number(&results(&tilted), "part.servo.slope_along_cut_deg"),
        8.0,
        0.005,
        "slope",
    );
    let blunt = with(tilted.clone(), json!({ "tool.clearance_deg": 7 }));
    assert_eq!(
        [&tilted, &blunt].map(|case| results(case)["part"]["tool"]["fits"].clone()),
        [true, false]
    );
    assert!(program(&blunt, json!({})).is_err());
}

#[test]
fn the_dry_run_finds_a_part_that_is_mirrored_by_the_wrong_direction_of_c() {
    let case = turned(&json!({ "diameter_mm": 2, "xy": [{ "i": 0, "j": 3, "c": 0.004 }] }));
    let text = program(&case, json!({ "dialect": "moore", "c_reversed": true })).unwrap();
    let gouge = |options: Value| dry_run(&text, &case, options).unwrap().gouge_um.unwrap();
    assert!(gouge(json!({ "c_reversed": true })) < 0.012);
    assert_near(gouge(json!({})), 8.0, 0.05, "twice the term at the rim");
}

#[test]
fn a_program_of_too_many_points_is_refused_before_it_is_written() {
    let case = with(
        shop_case("An off-axis paraboloid, centred"),
        json!({ "cut.feed_um_rev": 0.5 }),
    );
    let message = program(&case, json!({})).unwrap_err().message;
    assert!(message.contains("10 million"), "{message}");
}
