//! Raster-milled parts, against true tori that are lowered on to them one by one. Lengths are in mm.

use crate::support::*;
use crate::turned_parts::{assert_part_is_shown, last_true};
use proptest::prelude::*;
use serde_json::{Value, json};

const SWING: f64 = 20.0;
const NOSE: f64 = 0.8;

fn milled(part: Value, is_vertical: bool) -> Value {
    let (strategy, feed, step) = if is_vertical {
        ("vertical", 20, 80)
    } else {
        ("horizontal", 90, 20)
    };
    json!({
        "process": "fly_cut",
        "tool": { "nose_radius_mm": NOSE, "swing_radius_mm": SWING },
        "cut": { "strategy": strategy, "spindle_rpm": 4000, "feed_um_rev": feed, "step_um": step, "depth_um": 5 },
        "part": part
    })
}

/// The cutter above its tip, along the swing and along the spindle axis.
fn torus(u: f64, v: f64) -> f64 {
    let reach = SWING - NOSE + (NOSE * NOSE - v * v).max(0.0).sqrt();
    if v.abs() < NOSE {
        SWING - (reach * reach - u * u).max(0.0).sqrt()
    } else {
        1e3
    }
}

fn summit(mut low: f64, mut high: f64, rounds: usize, value: &dyn Fn(f64) -> f64) -> (f64, f64) {
    for _ in 0..rounds {
        let (a, b) = (0.55 * low + 0.45 * high, 0.45 * low + 0.55 * high);
        if value(a) < value(b) {
            low = a
        } else {
            high = b
        }
    }
    (low, value(low))
}

/// Sa and Sz in nm near a place, at the phase between passes that makes each worst.
fn brute(
    z: &dyn Fn(f64, f64) -> f64,
    (x, y): (f64, f64),
    (feed, step): (f64, f64),
    is_vertical: bool,
) -> [f64; 2] {
    let (p, q) = (
        (z(x + 1e-5, y) - z(x - 1e-5, y)) / 2e-5,
        (z(x, y + 1e-5) - z(x, y - 1e-5)) / 2e-5,
    );
    let slant = (1.0 + p * p + q * q).sqrt();
    let origin = [
        x - NOSE * p / slant - (SWING - NOSE) * p / p.hypot(1.0),
        y - NOSE * q / slant,
    ];
    // The tip's place and height, and the point of contact.
    let lowered = |along: f64, across: f64| {
        let (du, dv) = if is_vertical {
            (across, along)
        } else {
            (along, across)
        };
        let (u, v) = (origin[0] + du, origin[1] + dv);
        let best_y = |at: f64| {
            summit(y + dv - 0.15, y + dv + 0.15, 26, &|y| {
                z(at, y) - torus(at - u, y - v)
            })
        };
        let (at, height) = summit(x - 1.5, x + 1.5, 28, &|at| best_y(at).1);
        [u, v, height, at, best_y(at).0]
    };
    let pitch = last_true(0.0, feed, |along| {
        along.hypot(lowered(0.5 * along, 0.0)[2] - lowered(-0.5 * along, 0.0)[2]) < feed
    });
    let finish = |shift: f64| {
        let mark = |i: i32, j: i32| {
            lowered(
                pitch * (f64::from(i) + shift * f64::from(j)),
                step * f64::from(j),
            )
        };
        let marks: Vec<_> = (-1..=2)
            .flat_map(|j| (-2..=2).map(move |i| (i, j)))
            .map(|(i, j)| mark(i, j))
            .collect();
        let (o, a, b) = (marks[7], marks[8], marks[12]);
        let height = |s: f64, t: f64| {
            let [x, y] = [3, 4].map(|k| o[k] + s * (a[k] - o[k]) + t * (b[k] - o[k]));
            1e6 * (marks
                .iter()
                .map(|m| m[2] + torus(x - m[0], y - m[1]))
                .fold(f64::MAX, f64::min)
                - z(x, y))
                / slant
        };
        let samples: Vec<_> = (0..2584)
            .map(|k| {
                (
                    (f64::from(k) + 0.5) / 2584.0,
                    (0.618_033_988_7 * f64::from(k)).fract(),
                )
            })
            .map(|(s, t)| (s, t, height(s, t)))
            .collect();
        let mean = samples.iter().map(|s| s.2).sum::<f64>() / 2584.0;
        let top = samples.iter().max_by(|a, b| a.2.total_cmp(&b.2)).unwrap();
        let crest = summit(top.0 - 0.1, top.0 + 0.1, 14, &|s| {
            summit(top.1 - 0.1, top.1 + 0.1, 14, &|t| height(s, t)).1
        });
        [
            samples.iter().map(|s| (s.2 - mean).abs()).sum::<f64>() / 2584.0,
            crest.1,
        ]
    };
    let coarse = (-3..3)
        .map(|k| f64::from(k) / 6.0)
        .map(|shift| (shift, finish(shift)[1]))
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap()
        .0;
    finish(summit(coarse - 0.17, coarse + 0.17, 9, &|shift| finish(shift)[1]).0)
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn the_finish_of_a_freeform_agrees_with_brute_force(is_vertical: bool, xx in -0.03..0.008f64, yy in -0.06..0.06f64, xy in -0.02..0.02f64, xxy in -0.0004..0.0004f64) {
        let terms = json!([{ "i": 2, "j": 0, "c": xx }, { "i": 0, "j": 2, "c": yy }, { "i": 1, "j": 1, "c": xy }, { "i": 2, "j": 1, "c": xxy }]);
        let part = json!({ "diameter_mm": 8, "radius_mm": -150, "xy": terms });
        let (case, curvature) = (milled(part, is_vertical), -1.0 / 150.0f64);
        let z = |x: f64, y: f64| (1.0 - (1.0 - curvature * curvature * (x * x + y * y)).sqrt()) / curvature + xx * x * x + yy * y * y + xy * x * y + xxy * x * x * y;
        let (found, pitches) = (results(&case), (1e-3 * number(&case, "cut.feed_um_rev"), 1e-3 * number(&case, "cut.step_um")));
        let [sa, sz] = brute(&z, (number(&found, "part.roughest_at_mm.0"), number(&found, "part.roughest_at_mm.1")), pitches, is_vertical);
        println!("Sa {:+.2} %, Sz {:+.2} %", 100.0 * (number(&found, "finish.sa_nm") / sa - 1.0), 100.0 * (number(&found, "finish.sz_nm") / sz - 1.0));
        assert_near(number(&found, "finish.sa_nm"), sa, 0.01, "Sa");
        assert_near(number(&found, "finish.sz_nm"), sz, 0.01, "Sz");
        prop_assert!(brute(&z, (-2.0, 3.0), pitches, is_vertical)[0] < 1.01 * sa);
    }
}

#[test]
fn a_trough_is_gouged_by_the_swing_or_the_nose_as_it_is_turned() {
    let trough = |radius: f64, degrees: f64| {
        let part = json!({ "diameter_mm": 0.5, "xy": [{ "i": 2, "j": 0, "c": 0.5 / radius }], "rotation_deg": degrees });
        with(milled(part, false), json!({ "target.sa_nm": 500 }))
    };
    for (radius, degrees, key) in [
        (15.0, 0.0, "swing_radius_mm"),
        (0.7, 90.0, "nose_radius_mm"),
    ] {
        let found = results(&trough(radius, degrees));
        assert_near(
            number(&found, &format!("part.tool.max_{key}")),
            radius,
            1e-6,
            key,
        );
        assert_eq!(found["verdict"], "misses");
        assert!(
            found["warnings"]
                .to_string()
                .contains(&format!("tool.{key}"))
                && found["part"].get("cutting_time_s").is_none()
        );
        assert_part_is_shown(&trough(radius, degrees));
    }
    assert_eq!(results(&trough(15.0, 90.0))["part"]["tool"]["fits"], true);
}

#[test]
fn a_round_flat_takes_its_area_over_the_area_rate() {
    let (case, flat) = (
        milled(json!({ "diameter_mm": 20 }), false),
        with(milled(json!(0), false), json!({ "part": null })),
    );
    let found = results(&case);
    assert_eq!(found["finish"], results(&flat)["finish"]);
    assert_near(
        number(&found, "part.cutting_time_s"),
        60.0 * 100.0 * std::f64::consts::PI / number(&found, "cut.area_rate_mm2_min"),
        0.01,
        "time",
    );
}

#[test]
fn each_way_offered_gives_the_finish_that_it_shows() {
    let case = stored("case-v1-freeform");
    let report = report(&case, "part_finish", Default::default());
    let ways = report.groups[0]
        .readouts
        .iter()
        .filter_map(|way| Some((way, way.action.as_ref()?)));
    let checked = ways.map(|(way, action)| {
        let found = results(&edited(&case, &json!(action.edits)));
        assert_near(
            number(&found, "finish.sa_nm"),
            way.value.parse().unwrap(),
            0.005,
            &way.label,
        );
    });
    assert!(checked.count() >= 1);
}

#[test]
fn a_hollow_that_spreads_the_marks_past_any_real_feed_keeps_sa_in_step_with_sz() {
    let found = results(&json!({
        "process": "fly_cut",
        "tool": { "nose_radius_mm": 1.13, "swing_radius_mm": 64.4 },
        "cut": { "strategy": "horizontal", "spindle_rpm": 507, "feed_um_rev": 30.5, "step_um": 5.9, "depth_um": 11.6 },
        "part": { "diameter_mm": 6, "radius_mm": 1.9, "conic": -1, "even": [0, 1e-5] }
    }));
    // The feed marks dwarf the step's, and a row of parabolas has an Sa of 4/(9√3) of its height.
    let share = number(&found, "finish.sa_nm") / number(&found, "finish.sz_nm");
    assert_near(share, 4.0 / (9.0 * 3f64.sqrt()), 0.005, "Sa over Sz");
}
