//! Turned parts, against noses that are laid on them revolution by revolution.

use crate::support::*;
use cusplab::units::UnitSystem::Metric;
use proptest::prelude::*;
use serde_json::{Value, json};

pub fn lens(part: Value) -> Value {
    json!({
        "process": "turning",
        "tool": { "nose_radius_mm": 0.5 },
        "cut": { "spindle_rpm": 2000, "feed_um_rev": 5, "depth_um": 3 },
        "part": part
    })
}

/// The drawing's formula, written afresh.
pub fn sag(part: &Value, r: f64) -> f64 {
    let get = |key: &str| part[key].as_f64();
    let (c, k) = (
        get("radius_mm").map_or(0.0, f64::recip),
        get("conic").unwrap_or(0.0),
    );
    let terms = part["even"].as_array().into_iter().flatten().zip(1..);
    c * r * r / (1.0 + (1.0 - (1.0 + k) * c * c * r * r).sqrt())
        + terms
            .map(|(a, n)| a.as_f64().unwrap() * r.powi(2 * n))
            .sum::<f64>()
}

/// The point at `offset` along the normal at `r`.
pub fn off_the_surface(part: &Value, r: f64, offset: f64) -> (f64, f64) {
    let (sin, cos) = ((sag(part, r + 1e-5) - sag(part, r - 1e-5)) / 2e-5)
        .atan()
        .sin_cos();
    (r - offset * sin, sag(part, r) + offset * cos)
}

pub fn last_true(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..50 {
        let middle = 0.5 * (inside + outside);
        *(if holds(middle) {
            &mut inside
        } else {
            &mut outside
        }) = middle;
    }
    inside
}

fn distance(a: (f64, f64), b: (f64, f64)) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

/// Sz and Sa in nm and the thickest chip in µm, between two revolutions at `r`.
fn brute(part: &Value, nose: f64, feed: f64, r: f64) -> [f64; 3] {
    let earlier = off_the_surface(part, r, nose);
    let inner = last_true(r, r - 20.0 * feed, |r| {
        distance(off_the_surface(part, r, nose), earlier) < feed
    });
    let later = off_the_surface(part, inner, nose);
    let is_uncut = |point| distance(point, earlier).min(distance(point, later)) > nose;
    let height = |r: f64| 1e6 * last_true(0.0, 3e-3, |up| is_uncut(off_the_surface(part, r, up)));
    let heights: Vec<f64> = (0..=800)
        .map(|k| height(inner + (r - inner) * f64::from(k) / 800.0))
        .collect();
    let mean = heights.iter().sum::<f64>() / 801.0;
    // The chip is thickest where the earlier nose leaves the uncut surface.
    let corner = last_true(r, r - 1.0, |r| {
        distance(off_the_surface(part, r, 3e-3), earlier) < nose
    });
    [
        heights.iter().copied().fold(0.0, f64::max),
        heights.iter().map(|z| (z - mean).abs()).sum::<f64>() / 801.0,
        1e3 * (nose - distance(off_the_surface(part, corner, 3e-3), later)),
    ]
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_roughest_place_agrees_with_brute_force(radius in 4.0..30.0f64, is_convex: bool, conic in -2.0..0.3f64, a4 in -1e-3..1e-3f64, nose in 0.3..1.2f64) {
        let part = json!({ "diameter_mm": 5, "radius_mm": if is_convex { -radius } else { radius }, "conic": conic, "even": [0, a4] });
        let found = results(&with(lens(part.clone()), json!({ "tool.nose_radius_mm": nose })));
        let there = brute(&part, nose, 5e-3, number(&found, "part.roughest_at_mm"));
        for (path, expected) in ["finish.sz_nm", "finish.sa_nm", "chip.max_thickness_um"].into_iter().zip(there) {
            assert_near(number(&found, path), expected, 0.01, path);
        }
        for r in [0.1, 0.9, 1.7, 2.5] {
            prop_assert!(brute(&part, nose, 5e-3, r)[0] < 1.003 * number(&found, "finish.sz_nm"));
        }
    }
}

#[test]
fn a_sphere_asks_for_the_tool_that_its_geometry_gives() {
    let case = lens(json!({ "diameter_mm": 4, "radius_mm": 4 }));
    let found = results(&case);
    let [reach, cusp] =
        [(1.0 - 3.0 / 500.0f64).acos(), (2.5 / 500.0f64).asin()].map(f64::to_degrees);
    for (key, expected) in [
        ("max_nose_radius_mm", 4.0),
        ("min_lead_deg", reach),
        ("min_trail_deg", 30.0 + cusp),
        ("min_clearance_deg", 0.125f64.asin().to_degrees()),
    ] {
        assert_near(number(&found["part"]["tool"], key), expected, 1e-6, key);
    }
    for (field, value) in [
        ("tool.nose_radius_mm", 4.1),
        ("tool.lead_deg", 6.0),
        ("tool.trail_deg", 30.0),
        ("tool.clearance_deg", 7.0),
    ] {
        let case = with(case.clone(), json!({ field: value, "target.sa_nm": 1000 }));
        let found = results(&case);
        assert!(
            all_finite(&found) && found["part"]["tool"]["fits"] == false,
            "{field}"
        );
        assert_eq!(
            (&found["verdict"], &found["advice"]["limited_by"]),
            (&json!("misses"), &json!("tool"))
        );
        assert!(
            found["warnings"]
                .as_array()
                .unwrap()
                .iter()
                .any(|warning| warning["field"] == field)
        );
        assert_eq!(
            cusplab::nc_program(&open(&case), &Default::default())
                .unwrap_err()
                .field,
            field
        );
    }
    let convex = results(&lens(json!({ "diameter_mm": 4, "radius_mm": -4 })));
    assert_near(
        number(&convex, "part.tool.min_lead_deg"),
        30.0 + reach,
        1e-6,
        "lead",
    );
    assert!(convex["part"]["tool"].get("max_nose_radius_mm").is_none());
}

#[test]
fn the_advice_holds_at_the_worst_place() {
    let part = json!({ "diameter_mm": 3, "radius_mm": 1, "conic": -1 });
    let case = with(lens(part.clone()), json!({ "target.sz_nm": 20 }));
    let feed = 1e-3 * number(&results(&case), "advice.feed_um_rev");
    assert_near(
        brute(&part, 0.5, feed, 0.01)[0],
        20.0,
        0.01,
        "Sz at the centre",
    );
    let varied = results(&with(case, json!({ "cut.hold_cusp": true })));
    assert!(
        number(&varied, "part.cutting_time_s") < 0.85 * number(&varied, "part.steady_feed_time_s")
    );
}

#[test]
fn roughing_removes_the_stock_in_even_passes() {
    let case = |radius: f64, blank: &str| {
        with(
            lens(json!({ "diameter_mm": 16, "radius_mm": radius })),
            json!({ "roughing": { "blank": blank, "depth_um": 20, "feed_um_rev": 25 } }),
        )
    };
    let flat = results(&case(200.0, "flat"));
    assert_eq!(flat["part"]["roughing_passes"], 9);
    // Pass k of n over a shallow bowl runs from the centre to √(k/n) of the rim.
    let length: f64 = (1..=9).map(|k| 8.0 * (f64::from(k) / 9.0).sqrt()).sum();
    assert_near(
        number(&flat, "part.roughing_time_s"),
        60.0 * length / 50.0,
        0.01,
        "time",
    );
    let sphere = results(&case(-20.0, "sphere"));
    assert_eq!(sphere["part"]["roughing_passes"], 0);
    assert_near(
        number(&sphere, "part.blank_radius_mm"),
        -20.0,
        1e-6,
        "the blank",
    );
}

#[test]
fn impossible_parts_are_refused_by_name() {
    for (part, field, words) in [
        (
            json!({ "diameter_mm": 30, "radius_mm": 20, "conic": 1 }),
            "part.conic",
            "ends at a diameter of 28.2",
        ),
        (
            json!({ "diameter_mm": 50, "radius_mm": -20 }),
            "part.radius_mm",
            "ends at a diameter of 40",
        ),
        (
            json!({ "diameter_mm": 30, "radius_mm": 0 }),
            "part.radius_mm",
            "flat",
        ),
        (
            json!({ "diameter_mm": 30, "even": [0, 3.7e5] }),
            "part.even",
            "powers of ten",
        ),
        (
            json!({ "diameter_mm": 30, "even": vec![0; 11] }),
            "part.even",
            "limit",
        ),
        (json!({ "diameter_mm": 30, "yx": [] }), "part.yx", "Unknown"),
        (json!({ "radius_mm": 30 }), "part.diameter_mm", "missing"),
    ] {
        let (blamed, message) = refusal(&lens(part));
        assert!(
            blamed == field && message.contains(words),
            "{blamed}: {message}"
        );
    }
    let wiper = with(
        lens(json!({ "diameter_mm": 5, "radius_mm": 30 })),
        json!({ "tool.flat_um": 50 }),
    );
    assert_eq!(refusal(&wiper).0, "tool.flat_um");
}

/// Every report and picture of the Part view must come out, without NaN.
pub fn assert_part_is_shown(case: &Value) {
    assert!(all_finite(&results(case)), "{case}");
    for topic in ["cut", "part_shape", "part_tool", "part_finish", "part_time"] {
        let text = json!(report(case, topic, Metric)).to_string();
        assert!(
            !text.contains("NaN") && !text.contains("\"inf"),
            "{topic}: {text}"
        );
    }
    let own = if case["process"] == "turning" {
        "part_window part_chip part_stock part_feed"
    } else {
        ""
    };
    for name in "map thickness part_shape part_tool part_finish"
        .split(' ')
        .chain(own.split_whitespace())
    {
        let request = serde_json::from_value(
            json!({ "name": name, "units": "inch", "coarse": true, "place": [0.3, 1e3] }),
        )
        .unwrap();
        let caption = cusplab::view::figure(&prepared(case), &request)
            .unwrap()
            .caption;
        assert!(
            !caption.contains("NaN") && !caption.contains("inf "),
            "{name}: {caption}"
        );
    }
}

#[test]
fn wild_parts_are_shown_or_refused() {
    let mut noise = 2016u64;
    let mut any = move || {
        noise = noise * 48271 % 2_147_483_647;
        noise as f64 / 2_147_483_647.0
    };
    let mut shown = 0;
    for k in 0..80 {
        let diameter = 10f64.powf(4.0 * any() - 1.5);
        let radius =
            diameter * 10f64.powf(3.0 * any() - 0.4) * if any() < 0.5 { 1.0 } else { -1.0 };
        let part = json!({ "diameter_mm": diameter, "radius_mm": radius, "conic": 6.0 * any() - 4.0, "even": [0, (any() - 0.5) / diameter.powi(3)] });
        let case = match k % 2 {
            0 => with(
                lens(part),
                json!({ "roughing.blank": (["flat", "sphere", "formed"][k % 3]), "cut.hold_cusp": any() < 0.5 }),
            ),
            _ => with(
                if k % 4 == 1 { zhang() } else { wang() },
                json!({ "part": with(part, json!({ "xy": [{ "i": 1, "j": 1, "c": any() / radius }] })) }),
            ),
        };
        let case = with(case, json!({ "target.sa_nm": 30 }));
        match cusplab::Case::from_value(&case).and_then(|case| cusplab::calculate(&case)) {
            Ok(_) => {
                assert_part_is_shown(&case);
                shown += 1;
            }
            Err(error) => assert!(error.field.contains('.'), "{error:?}"),
        }
    }
    assert!(shown >= 50, "{shown}");
}

/// Noses 100 µm apart leave cusps of 2.5 µm, so finishing meets up to 4.5 µm in place of 2.
#[test]
fn the_cusps_of_roughing_count_towards_the_thickest_chip() {
    let case = |roughing: Value, depth_um: f64| {
        let changes = json!({ "roughing": roughing, "cut.depth_um": depth_um, "cut.feed_um_rev": 2,
            "limits.max_chip_thickness_um": 0.2, "target.sa_nm": 50 });
        results(&with(
            lens(json!({ "diameter_mm": 10, "radius_mm": -300 })),
            changes,
        ))
    };
    let roughed = case(json!({ "blank": "flat", "feed_um_rev": 100 }), 2.0);
    assert_eq!(
        [&case(Value::Null, 2.0)["verdict"], &roughed["verdict"]],
        ["ideal_only", "misses"]
    );
    assert_near(
        number(&roughed, "advice.feed_um_rev"),
        number(&case(Value::Null, 4.5), "advice.feed_um_rev"),
        0.005,
        "the feed",
    );
}

#[test]
fn a_rough_depth_that_the_flank_allows_is_named() {
    let at = |depth_um: f64| {
        let changes =
            json!({ "tool.lead_deg": 50, "roughing": { "blank": "flat", "depth_um": depth_um } });
        results(&with(
            lens(json!({ "diameter_mm": 20, "radius_mm": -20 })),
            changes,
        ))
    };
    // The rim's slope of 30° leaves 20°, and 500 µm · (1 − cos 20°) is 30.15 µm.
    let warning = &at(100.0)["warnings"][0];
    assert_eq!(warning["field"], "roughing.depth_um");
    assert!(
        warning["message"].as_str().unwrap().contains("30.1"),
        "{warning}"
    );
    assert_eq!(at(30.1)["warnings"], json!([]));
}
