use crate::support::*;
use cusplab::{Grid, simulate, texture, view};
use proptest::prelude::*;
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

pub fn yu() -> Value {
    json!({
        "process": "turning",
        "tool": { "nose_radius_mm": 3.91, "edge_radius_um": 1.84 },
        "cut": { "spindle_rpm": 1910, "feed_mm_min": 46, "depth_um": 2 }
    })
}

fn cut(nose_um: f64, feed: f64, depth: f64) -> Value {
    json!({
        "process": "turning",
        "tool": { "nose_radius_mm": nose_um / 1e3 },
        "cut": { "spindle_rpm": 1200, "diameter_mm": 10, "feed_um_rev": feed, "depth_um": depth }
    })
}

#[test]
fn table_1_agrees_to_its_last_digit() {
    for (feed, thickness, width, sharpness) in [
        (70, 1.0, 143.4, 0.54),
        (62, 0.9, 141.3, 0.49),
        (54, 0.8, 139.2, 0.43),
        (46, 0.7, 137.1, 0.38),
        (39, 0.6, 135.3, 0.33),
        (32, 0.5, 133.4, 0.27),
    ] {
        // The table gives 1 m/s, not the spindle speed.
        let changes = json!({ "cut.feed_mm_min": feed, "cut.spindle_rpm": null, "cut.speed_m_s": 1, "cut.diameter_mm": 10 });
        let results = results(&with(yu(), changes));
        assert!((number(&results, "chip.max_thickness_um") - thickness).abs() <= 0.1);
        assert!((number(&results, "chip.width_um") - width).abs() <= 0.1);
        assert!((number(&results, "chip.relative_sharpness") - sharpness).abs() <= 0.01);
    }
}

#[test]
fn the_wanted_sharpness_comes_back() {
    let feed = number(
        &results(&with(yu(), json!({ "sharpness.wanted": 0.5 }))),
        "sharpness.feed_mm_min",
    );
    let there = results(&with(yu(), json!({ "cut.feed_mm_min": feed })));
    assert_near(
        number(&there, "chip.relative_sharpness"),
        0.5,
        1e-9,
        "sharpness",
    );
    assert_near(
        number(&there, "chip.effective_rake_deg"),
        -30.0,
        1e-9,
        "rake",
    );
    let too_sharp = results(&with(yu(), json!({ "sharpness.wanted": 2 })));
    assert_eq!(too_sharp["warnings"][0]["field"], "sharpness.wanted");
}

#[test]
fn thresholds_decide_the_regime() {
    let regime = |changes| results(&with(yu(), changes))["sharpness"]["regime"].clone();
    assert_eq!(regime(json!({})), "shearing");
    assert_eq!(regime(json!({ "cut.feed_mm_min": 32 })), "ploughing");
    assert_eq!(
        regime(json!({ "sharpness": { "rubbing_below": 0.4, "shearing_from": 1 } })),
        "rubbing"
    );
    assert_eq!(
        refusal(&with(yu(), json!({ "sharpness.rubbing_below": 0.9 }))).0,
        "sharpness.rubbing_below"
    );
}

#[test]
fn scatter_is_what_the_specular_beam_loses() {
    let case = cut(500.0, 6.0, 3.0);
    let (results, map) = (
        results(&case),
        simulate(&open(&case), &Grid::new(600, 1, 0.01, 1.0)).unwrap(),
    );
    let phases = map.z_um.iter().map(|z| 4.0 * PI * z / 0.6328);
    let (re, im) = phases.fold((0.0, 0.0), |(re, im), phase| {
        (re + phase.cos(), im + phase.sin())
    });
    let lost = 1.0 - (re * re + im * im) / 600f64.powi(2);
    assert_near(
        number(&results, "optics.scatter_fraction"),
        lost,
        0.002,
        "scatter",
    );
    assert_near(
        number(&results, "optics.diffraction_angle_deg"),
        6.054,
        0.001,
        "angle",
    );
    let fine = crate::support::results(&cut(500.0, 0.5, 3.0));
    assert_eq!(
        fine["optics"],
        json!({ "wavelength_nm": 632.8, "scatter_fraction": 0.0 })
    );
}

#[test]
fn the_spiral_matches_a_tool_walked_round_it() {
    let case = with(
        cut(200.0, 5.0, 2.0),
        json!({ "vibration": { "amplitude_nm": 20, "frequency_hz": 147 } }),
    );
    let spiral = view::of(&prepared(&case))
        .surface(named("spiral"), None)
        .unwrap()
        .heights;
    for (radius, turn) in [(1.0, 0.1), (0.4, 0.9), (12.3, 0.37), (41.0, 0.62)] {
        // The tip comes to this point's line twice in a revolution, once on each side of the axis.
        let passes = (-3..60).map(|half| {
            (
                turn + 0.5 * f64::from(half),
                if half % 2 == 0 { 1.0 } else { -1.0 },
            )
        });
        let height = |(revs, side): (f64, f64)| {
            let offset: f64 = radius - side * 5.0 * revs;
            200.0 - (200f64.powi(2) - offset * offset).sqrt()
                + 0.02 * (TAU * 147.0 * revs / 20.0).sin()
        };
        let lowest = passes
            .filter(|pass| pass.0 >= -1.0)
            .map(height)
            .fold(2.0, f64::min);
        let (sin, cos) = (TAU * turn - PI).sin_cos();
        assert!((spiral.height(radius * cos, radius * sin) - lowest).abs() < 1e-9);
    }
}

#[test]
fn bad_combinations_name_their_field() {
    for (changes, field) in [
        (json!({ "cut.speed_m_s": 1 }), "cut.speed_m_s"),
        (
            json!({ "cut.spindle_rpm": null, "cut.speed_m_s": 1 }),
            "cut.diameter_mm",
        ),
        (json!({ "cut.depth_um": 4000 }), "cut.depth_um"),
        (
            json!({ "vibration.amplitude_nm": 5 }),
            "vibration.frequency_hz",
        ),
        (
            json!({ "cut.diameter_mm": 9, "vibration": { "amplitude_nm": 3000, "frequency_hz": 9 } }),
            "vibration.amplitude_nm",
        ),
    ] {
        assert_eq!(refusal(&with(yu(), changes)).0, field);
    }
    assert_eq!(
        cusplab::optimise(&open(&yu())).unwrap_err().field,
        "process"
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Feeds run past the half-width, where the paper's formulas end, and past the whole width.
    #[test]
    fn the_chip_matches_a_walk_from_the_edge(nose in 20.0..4000.0f64, depth in 0.002..0.6f64, feed in 0.05..2.6f64) {
        let depth = depth * nose;
        let feed = (feed * (2.0 * nose * depth - depth * depth).sqrt()).min(9e3);
        let results = results(&cut(nose, feed, depth));
        let in_chip = |x: f64, z: f64| z < depth && x.hypot(z - nose) <= nose && (x + feed).hypot(z - nose) > nose;
        let step = depth / 4000.0;
        for section in results["chip"]["sections"].as_array().unwrap() {
            let (sin, cos) = (number(section, "position_um") / nose).sin_cos();
            let radii = (0..).map(|k| nose - (f64::from(k) + 0.5) * step);
            let walked = radii.take_while(|r| in_chip(r * sin, nose - r * cos)).count() as f64 * step;
            prop_assert!((number(section, "thickness_um") - walked).abs() <= step);
            prop_assert!(walked <= number(&results, "chip.max_thickness_um") + step);
        }
        let width_at = |z: f64| feed.min(2.0 * (nose * nose - (nose - z).powi(2)).sqrt());
        let area: f64 = (0..4000).map(|k| width_at((f64::from(k) + 0.5) * step) * step).sum();
        assert_near(number(&results, "chip.area_um2"), area, 0.001, "area");
    }

    #[test]
    fn the_finish_matches_every_groove_laid_down(
        nose in 100.0..3000.0f64, feed in 2.0..40.0f64, shake in 0.0..3.0f64, waves in 5u32..40, coarse in any::<bool>()
    ) {
        let cusp = feed * feed / (8.0 * nose);
        let (amplitude, depth) = (shake * cusp, if coarse { 0.7 + 1.05 * shake } else { 20.0 } * cusp);
        // The pattern repeats after 7 grooves and one wave.
        let waves = f64::from(waves) / 7.0;
        let case = with(cut(nose, feed, depth), json!({ "vibration": { "amplitude_nm": 1e3 * amplitude, "frequency_hz": 20.0 * waves } }));
        let grid = Grid::new(1400, 120, feed / 200.0, 1e4 * PI / waves / 120.0);
        let mut map = simulate(&open(&case), &grid).unwrap();
        for (k, z) in map.z_um.iter_mut().enumerate() {
            let (x, y) = (grid.x(k % 1400), grid.y(k / 1400));
            let groove = |i: i32| {
                let offset = x - f64::from(i) * feed;
                nose - (nose * nose - offset * offset).sqrt() + amplitude * (TAU * waves * (f64::from(i) + y / (1e4 * PI))).sin()
            };
            let lowest = (-3..11).map(groove).fold(depth, f64::min);
            prop_assert!((*z - lowest).abs() < 1e-5);
            *z = lowest;
        }
        let (plain, results) = (texture(map, &Default::default()).unwrap(), results(&case));
        assert_near(number(&results, "finish.sa_nm"), plain.sa_nm, 0.002, "Sa");
        assert_near(number(&results, "finish.sq_nm"), plain.sq_nm, 0.002, "Sq");
        assert_near(number(&results, "finish.sz_nm"), plain.sz_nm, 0.005, "Sz");
    }

    #[test]
    fn the_fastest_feed_just_meets_the_target(nose in 100.0..5000.0f64, target in 1.0..100.0f64) {
        let feed = number(&results(&with(cut(nose, 10.0, 5.0), json!({ "target.sa_nm": target }))), "target.max_feed_um_rev");
        assert_near(feed, (18.0 * 3f64.sqrt() * nose * target / 1e3).sqrt(), 0.002, "feed");
    }
}
