//! Every shape of edge, in every process that takes one, against cutting a grid revolution by revolution.

use crate::support::*;
use cusplab::units::UnitSystem::Metric;
use cusplab::{Grid, simulate};
use proptest::prelude::*;
use serde_json::{Value, json};

/// An edge written out afresh, in µm and degrees.
#[derive(Debug, Clone, Copy)]
struct Tool {
    nose: f64,
    flat: f64,
    lead: f64,
    trail: f64,
}

impl Tool {
    fn height(&self, v: f64) -> f64 {
        let angle = if v > 0.0 { self.lead } else { self.trail }.to_radians();
        let off = (v.abs() - 0.5 * self.flat).max(0.0);
        let on_arc = off.min(self.nose * angle.sin());
        self.nose - (self.nose.powi(2) - on_arc.powi(2)).sqrt() + (off - on_arc) * angle.tan()
    }

    fn json(&self) -> Value {
        json!({ "nose_radius_mm": 1e-3 * self.nose, "flat_um": self.flat, "lead_deg": self.lead, "trail_deg": self.trail })
    }
}

/// Round, V, flat, wiper and insert, for a pitch near 50 µm.
fn tools() -> impl Strategy<Value = Tool> {
    (0..5, 0.0..1.0f64, 0.0..1.0f64, 0.0..1.0f64).prop_map(|(kind, a, b, c)| {
        let (nose, flat, lead, trail) = match kind {
            0 => (300.0 + 900.0 * a, 0.0, 60.0, 60.0),
            1 => (0.2 + 3.0 * a, 0.0, 15.0 + 45.0 * b, 15.0 + 45.0 * c),
            2 => (2.0 + 40.0 * a, 80.0 + 150.0 * b, 45.0, 20.0 + 40.0 * c),
            3 => (100.0 + 300.0 * a, 5.0 + 20.0 * b, 70.0, 5.0 + 20.0 * c),
            _ => (20.0 + 100.0 * a, 0.0, 45.0 + 43.0 * b, 2.0 + 20.0 * c),
        };
        Tool {
            nose,
            flat,
            lead,
            trail,
        }
    })
}

fn middles(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |k| from + (to - from) * (k as f64 + 0.5) / count as f64)
}

fn least(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::MAX, f64::min)
}

/// The greatest of a function, by scanning ever closer round the best place.
fn greatest(mut from: f64, mut to: f64, count: usize, value: impl Fn(f64) -> f64) -> f64 {
    let mut best = (0.0, f64::MIN);
    for _ in 0..3 {
        let gap = (to - from) / count as f64;
        best = middles(from, to, count)
            .map(|at| (at, value(at)))
            .fold(best, |a, b| if b.1 > a.1 { b } else { a });
        (from, to) = (best.0 - gap, best.0 + gap);
    }
    best.1
}

/// How far a line runs through material, found in small steps.
fn run(longest: f64, steps: usize, is_material: impl Fn(f64) -> bool) -> f64 {
    let (mut reached, mut step) = (0.0, longest / steps as f64);
    for _ in 0..8 {
        while reached < longest && is_material(reached + step) {
            reached += step;
        }
        step /= 4.0;
    }
    reached
}

fn assert_finish(found: &Value, heights: &[f64], what: &str) {
    let mean = heights.iter().sum::<f64>() / heights.len() as f64;
    let moment = |power: i32| {
        heights
            .iter()
            .map(|z| (z - mean).abs().powi(power))
            .sum::<f64>()
            / heights.len() as f64
    };
    for (key, um) in [
        ("finish.sa_nm", moment(1)),
        ("finish.sq_nm", moment(2).sqrt()),
    ] {
        // A flat that is wider than the feed leaves nothing, and nothing has no share.
        assert_near(
            number(found, key) + 1e-6,
            1e3 * um + 1e-6,
            0.005,
            &format!("{key} {what}"),
        );
    }
    let sz = number(found, "finish.sz_nm");
    let sampled = 1e3 * (-least(heights.iter().map(|z| -z)) - least(heights.iter().copied()));
    assert!(
        sampled <= 1.005 * sz + 1e-6 && sampled >= 0.9 * sz - 1e-6,
        "Sz {sz} against {sampled}: {what}"
    );
}

fn check_grooves(process: &str, tool: Tool, feed: f64, depth: f64) {
    let mut case = json!({ "process": process, "tool": tool.json(), "cut": { "spindle_rpm": 1000, "feed_um_rev": feed, "depth_um": depth } });
    if process == "face_cut" {
        case = with(
            case,
            json!({ "tool.swing_radius_mm": 100, "part": { "length_mm": 10, "width_mm": 10 }, "head_tilt_urad": 1000 }),
        );
    }
    let (found, what) = (results(&case), case.to_string());
    let after = |x: f64, last: i32| {
        least((-12..=last).map(|k| tool.height(x - f64::from(k) * feed))).min(depth)
    };
    let heights: Vec<f64> = middles(0.0, feed, 4000).map(|x| after(x, 12)).collect();
    assert_finish(&found, &heights, &what);
    let map = simulate(&open(&case), &Grid::new(40, 1, 3.7, 1.0)).unwrap();
    for (k, z) in map.z_um.iter().enumerate() {
        assert!(
            (z - after(3.7 * k as f64, 12)).abs() < 1e-5 * depth,
            "map {what}"
        );
    }
    let reach = run(2000.0, 2000, |v| tool.height(v) < depth);
    let square_to_the_edge = |v: f64| {
        let (sin, cos) = ((tool.height(v + 1e-6) - tool.height(v - 1e-6)) / 2e-6)
            .atan()
            .sin_cos();
        run(2.0 * (feed + depth), 200, |inwards| {
            let (x, z) = (v - inwards * sin, tool.height(v) + inwards * cos);
            z >= tool.height(x) && z < after(x, -1)
        })
    };
    let to_the_edge = |x: f64, z: f64| {
        -greatest(x - depth, x + depth, 40, |v| {
            -(v - x).hypot(tool.height(v) - z)
        })
    };
    let largest_circle = greatest(0.0, depth, 30, |z| {
        let end = run(2000.0, 200, |v| tool.height(v) < z);
        let start = (end - feed).max(-run(2000.0, 200, |v| tool.height(-v) < z));
        greatest(start, end, 30, |x| {
            2.0 * to_the_edge(x, z)
                .min(to_the_edge(x + feed, z))
                .min(depth - z)
        })
    });
    let thickest = greatest(-feed.min(reach), reach, 400, square_to_the_edge);
    let shoulder = |degrees: f64| tool.nose * (1.0 - degrees.to_radians().cos());
    let is_round = tool.flat == 0.0
        && depth <= shoulder(tool.lead)
        && heights.iter().all(|&z| z <= shoulder(tool.trail));
    assert_near(
        number(&found, "chip.max_thickness_um"),
        if is_round {
            thickest
        } else {
            thickest.min(largest_circle)
        },
        0.01,
        &what,
    );
    let removed = feed * (depth - heights.iter().sum::<f64>() / 4000.0);
    assert_near(number(&found, "chip.area_um2"), removed, 0.002, &what);
}

fn check_raster(is_vertical: bool, tool: Tool, pitch: f64, depth: f64, shift: f64) {
    const SWING: f64 = 20_000.0;
    let (feed, step) = if is_vertical {
        (pitch, 120.0)
    } else {
        (120.0, pitch)
    };
    let strategy = if is_vertical {
        "vertical"
    } else {
        "horizontal"
    };
    let case = json!({
        "process": "fly_cut", "tool": with(tool.json(), json!({ "swing_radius_mm": 20 })), "shift_ratio": shift,
        "cut": { "strategy": strategy, "spindle_rpm": 1000, "feed_um_rev": feed, "step_um": step, "depth_um": depth }
    });
    let (found, what) = (results(&case), case.to_string());
    let turned = |a: f64, b: f64| if is_vertical { (b, a) } else { (a, b) };
    // Each revolution's lowest point, along the swing and along the spindle axis, in the order of cutting.
    let marks =
        |passes: std::ops::RangeInclusive<i32>, turns: i32| -> Vec<(i32, i32, (f64, f64))> {
            let pass = |j: i32| {
                (-turns..=turns).map(move |i| {
                    (
                        j,
                        i,
                        turned(
                            (f64::from(i) - (f64::from(j) * shift).fract()) * feed,
                            f64::from(j) * step,
                        ),
                    )
                })
            };
            passes.flat_map(pass).collect()
        };
    let cut = |(u, v): (f64, f64), mark: (f64, f64)| {
        SWING
            - ((SWING - tool.height(v - mark.1).min(SWING)).powi(2) - (u - mark.0).powi(2))
                .max(0.0)
                .sqrt()
    };
    let all = if is_vertical {
        marks(-9..=10, 4)
    } else {
        marks(-5..=6, 2)
    };
    let height =
        |x: f64, y: f64| least(all.iter().map(|mark| cut(turned(x, y), mark.2))).min(depth);
    // A slanting grid, so that no row of points runs along a cusp.
    let heights: Vec<f64> = middles(0.0, 1.0, 46_368)
        .enumerate()
        .map(|(k, t)| {
            height(
                feed * t,
                step * ((k * 28_657 % 46_368) as f64 + 0.5) / 46_368.0,
            )
        })
        .collect();
    assert_finish(&found, &heights, &what);
    let map = simulate(&open(&case), &Grid::new(8, 30, feed / 8.0, step / 30.0)).unwrap();
    for (k, z) in map.z_um.iter().enumerate() {
        let expected = height((k % 8) as f64 * feed / 8.0, (k / 8) as f64 * step / 30.0);
        assert!(
            (z - expected).abs() < 1e-4 * expected + 1e-6,
            "map {z} against {expected}: {what}"
        );
    }

    let earlier: Vec<_> = marks(-8..=0, if is_vertical { 14 } else { 10 })
        .into_iter()
        .filter(|&(j, i, _)| j < 0 || i < 0)
        .map(|mark| mark.2)
        .collect();
    // Along a spoke of the swing, each earlier revolution has cleared all that lies inside its circle.
    let thickness = |angle: f64, v: f64| {
        let (radius, (sin, cos)) = (SWING - tool.height(v), angle.sin_cos());
        let cleared = |&(u, mark): &(f64, f64)| {
            u * sin + ((SWING - tool.height(v - mark)).max(0.0).powi(2) - (u * cos).powi(2)).sqrt()
        };
        radius
            - earlier
                .iter()
                .map(cleared)
                .fold((SWING - depth) / cos, f64::max)
    };
    let (reach, widest) = (
        run(2000.0, 2000, |v| tool.height(v) < depth),
        (2.0 * depth / SWING).sqrt(),
    );
    let thickest = greatest(-0.2 * widest, widest, 24, |angle| {
        greatest(-reach.min(150.0), reach, 50, |v| thickness(angle, v))
    });
    assert_near(
        number(&found, "chip.max_thickness_um"),
        thickest,
        0.01,
        &format!("chip {what}"),
    );
    let removed = feed * step * (depth - heights.iter().sum::<f64>() / heights.len() as f64);
    assert_near(
        number(&found, "chip.volume_um3"),
        removed,
        0.01,
        &format!("volume {what}"),
    );
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn every_edge_in_every_process_agrees_with_brute_force(tool in tools(), pitch in 35.0..70.0f64, depth in 8.0..40.0f64, shift in prop_oneof![Just(0.0), 0.0..1.0f64]) {
        check_grooves("turning", tool, pitch, depth);
        check_grooves("face_cut", tool, pitch, depth);
        check_raster(false, tool, pitch, depth, shift);
        check_raster(true, tool, pitch, depth, shift);
    }
}

#[test]
fn a_shaken_wiper_and_a_zig_zag_agree_with_their_maps() {
    let tool = Tool {
        nose: 200.0,
        flat: 30.0,
        lead: 60.0,
        trail: 4.0,
    }
    .json();
    let shaken = json!({ "process": "turning", "tool": tool, "vibration": { "amplitude_nm": 300, "frequency_hz": 1006.37 },
        "cut": { "spindle_rpm": 1000, "diameter_mm": 10, "feed_um_rev": 20, "depth_um": 10 } });
    let zig_zag = with(
        stored("case-v1-plan"),
        json!({ "machine": null, "tool.flat_um": 100, "tool.lead_deg": 30, "tool.trail_deg": 3, "path.entry_mm": 0.8137 }),
    );
    for (case, grid) in [
        (shaken, Grid::new(20_000, 20, 1.37, 26.0)),
        (zig_zag, Grid::new(50, 20_000, 3.0, 1.37)),
    ] {
        let map = simulate(&open(&case), &grid).unwrap();
        let sa = crate::brute_force::heights(&map.z_um).sa_nm;
        assert_near(
            number(&results(&case), "finish.sa_nm"),
            sa,
            0.02,
            &case.to_string(),
        );
    }
}

#[test]
fn a_v_tool_tells_of_its_grooves() {
    let v = with(
        zhang(),
        json!({ "tool.nose_radius_mm": 0.00001, "tool.lead_deg": 45, "tool.trail_deg": 45, "cut.depth_um": 10 }),
    );
    for (step, depth, land) in [(16.0, 8.0, 0.0), (25.0, 10.0, 5.0)] {
        let case = with(v.clone(), json!({ "cut.step_um": step }));
        let found = results(&case);
        assert_near(number(&found, "grooves.depth_um"), depth, 1e-3, "depth");
        assert!((number(&found, "grooves.land_um") - land).abs() < 0.01);
        assert_eq!(
            (&found["grooves"]["meet"], &found["warnings"]),
            (&json!(land == 0.0), &json!([]))
        );
        assert!(
            json!(report(&case, "cut", Metric))
                .to_string()
                .contains("does not apply")
        );
    }
    assert!(results(&zhang())["grooves"].is_null());
}

#[test]
fn an_impossible_edge_names_its_field() {
    for (change, field, words) in [
        (
            json!({ "tool.lead_deg": 100, "tool.trail_deg": 85 }),
            "tool.trail_deg",
            "cross",
        ),
        (
            json!({ "tool.flat_um": 30_000 }),
            "tool.flat_um",
            "swing radius",
        ),
        (
            json!({ "cut.depth_um": 700 }),
            "cut.depth_um",
            "leading and trailing flanks",
        ),
        (
            json!({ "cut.depth_um": 700, "tool.lead_deg": 45 }),
            "cut.depth_um",
            "trailing flank's",
        ),
        (
            json!({ "tool.flat_um": 10, "flank_wear.land_width_um": 1 }),
            "flank_wear",
            "round nose",
        ),
    ] {
        let (blamed, message) = refusal(&with(zhang(), change));
        assert!(
            blamed == field && message.contains(words),
            "{blamed}: {message}"
        );
    }
}

#[test]
fn a_chip_that_is_a_strip_is_as_thick_as_the_strip() {
    for ([nose, flat, lead, trail], feed, depth, thickness) in [
        ([1.0, 200.0, 90.0, 85.0], 1.5, 20.0, 1.5),
        ([1.0, 200.0, 90.0, 85.0], 150.0, 5.0, 5.0),
        ([0.1, 0.0, 45.0, 45.0], 1.0, 10.0, 0.5f64.sqrt()),
        ([200.0, 0.0, 93.0, 32.0], 250.0, 1000.0, 250.0),
    ] {
        let tool = Tool {
            nose,
            flat,
            lead,
            trail,
        };
        let case = json!({ "process": "turning", "tool": tool.json(), "cut": { "spindle_rpm": 1000, "feed_um_rev": feed, "depth_um": depth } });
        assert_near(
            number(&results(&case), "chip.max_thickness_um"),
            thickness,
            1e-3,
            &case.to_string(),
        );
    }
}

#[test]
fn a_target_on_v_grooves_is_warned_of() {
    let tool = Tool {
        nose: 0.2,
        flat: 0.0,
        lead: 45.0,
        trail: 45.0,
    };
    let case = json!({ "process": "turning", "tool": tool.json(), "cut": { "spindle_rpm": 1000, "feed_um_rev": 10, "depth_um": 6 } });
    let is_warned = |case: &Value| results(case)["warnings"].to_string().contains("pitch");
    assert!(!is_warned(&case) && is_warned(&with(case, json!({ "target.sa_nm": 10 }))));
}
