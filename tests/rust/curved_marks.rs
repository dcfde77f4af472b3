//! The feed and the nose from the marks on a sphere, which is swept here by brute force. Lengths
//! are in µm.

use crate::diagnosis::diagnosed;
use crate::support::*;
use crate::texture::map;
use cusplab::measured::{Diagnosis, Estimate};
use cusplab::{HeightMap, view};
use serde_json::{Value, json};

const FEED: f64 = 12.0;
const NOSE: f64 = 500.0;
const SPHERE: f64 = 5000.0;

/// The height at `r` from the axis of a sphere, whose radius is positive if it is concave. The
/// nose's centre moves one feed along its own path in each turn, or one feed along X for a servo.
fn swept(sphere: f64, is_servo: bool, r: f64) -> f64 {
    let path = sphere - NOSE;
    let angle = |k: f64| match is_servo {
        true => (k * FEED / path.abs()).asin(),
        false => k * FEED / path.abs(),
    };
    let edge = |k: i32| {
        let (sin, cos) = angle(f64::from(k) + 0.3).sin_cos();
        let rise = (NOSE * NOSE - (r - path.abs() * sin).powi(2)).sqrt();
        sphere - path * cos - rise
    };
    // `min` passes over the turns that do not reach this far.
    (0..360).map(edge).fold(f64::MAX, f64::min)
}

fn case(sphere: f64, is_servo: bool, diameter_mm: f64) -> Value {
    let part = json!({ "diameter_mm": diameter_mm, "radius_mm": 1e-3 * sphere });
    with(
        lathe(0.45, part),
        json!({ "cut.feed_um_rev": 25, "cut.servo": is_servo }),
    )
}

/// Points 0.5 µm apart round `middle`, with `height` from their distance to the axis and their x.
fn measured((nx, ny): (usize, usize), middle: f64, height: impl Fn(f64, f64) -> f64) -> HeightMap {
    let heights = map(nx, ny, |i, j| {
        let (x, y) = (0.5 * (i - (nx / 2) as f64), 0.5 * (j - (ny / 2) as f64));
        height((middle + x).hypot(y), x)
    });
    HeightMap {
        dx_um: 0.5,
        dy_um: 0.5,
        ..heights
    }
}

#[track_caller]
fn assert_told(found: &Diagnosis, what: &str) {
    let summary = found.summary();
    assert_near(summary.feed_um_rev.expect(what), FEED, 0.02, what);
    assert_near(summary.nose_radius_mm.expect(what), 1e-3 * NOSE, 0.05, what);
}

#[test]
fn a_file_with_its_form_gives_the_feed_and_the_nose() {
    for sphere in [SPHERE, -SPHERE] {
        for (size, middle, is_servo) in [
            ((1000, 1), 0.0, false),
            ((1000, 1), 2500.0, false),
            ((1000, 1), -2500.0, true),
            ((5000, 1), 1500.0, false),
            ((500, 40), 2500.0, false),
        ] {
            let map = measured(size, middle, |r, _| swept(sphere, is_servo, r));
            let found = diagnosed(&map, &case(sphere, is_servo, 6.5));
            assert_told(&found, &format!("{sphere}, {size:?} at {middle}"));
            assert!(found.summary().shares.kinematics > 0.8);
        }
    }
}

#[test]
fn the_curvature_of_a_levelled_file_shows_its_slope() {
    for sphere in [SPHERE, -SPHERE] {
        let slope = 30f64.to_radians().tan().copysign(sphere);
        let map = measured((1000, 1), 2500.0, |r, x| {
            swept(sphere, false, r) - slope * x
        });
        assert_told(&diagnosed(&map, &case(sphere, false, 6.5)), "levelled");
    }
}

#[test]
fn without_its_form_a_file_gives_a_range_unless_the_part_is_shallow() {
    for sphere in [SPHERE, -SPHERE] {
        let flattened = |middle| {
            let form = |r: f64| sphere * (1.0 - (1.0 - (r / sphere).powi(2)).sqrt());
            measured((1000, 1), middle, |r, _| swept(sphere, false, r) - form(r))
        };
        assert_told(
            &diagnosed(&flattened(400.0), &case(sphere, false, 1.6)),
            "shallow",
        );
        for middle in [300.0, 2500.0] {
            let found = diagnosed(&flattened(middle), &case(sphere, false, 6.5));
            let holds = |estimate: Estimate, truth: f64| {
                let (least, most) = estimate.range.unwrap();
                estimate.found.is_err() && least < 1.01 * truth && truth < most
            };
            let estimates = found.estimates;
            assert!(
                holds(estimates.feed, FEED) && holds(estimates.nose.unwrap(), NOSE),
                "{estimates:?}"
            );
            let report = view::measured::diagnosis(&found, Default::default()).report;
            let feed = &report.groups[0].readouts[2];
            assert!(
                feed.value.contains(" to ") && feed.action.is_none(),
                "{}",
                json!(feed)
            );
        }
    }
}

#[test]
fn use_puts_the_unstretched_feed_and_nose_into_the_case() {
    let map = measured((1000, 1), 2500.0, |r, _| swept(SPHERE, false, r));
    let mut case = case(SPHERE, false, 6.5);
    let report =
        |case: &Value| view::measured::diagnosis(&diagnosed(&map, case), Default::default()).report;
    let says_mismatch = |case: &Value| {
        json!(report(case).warnings)
            .to_string()
            .contains("does not match")
    };
    assert!(says_mismatch(&case));
    for action in report(&case).groups[0]
        .readouts
        .iter()
        .flat_map(|row| &row.action)
    {
        action.edits.iter().for_each(|edit| edit.apply(&mut case));
    }
    assert_near(number(&case, "cut.feed_um_rev"), FEED, 0.01, "feed");
    assert_near(number(&case, "tool.nose_radius_mm"), 0.5, 0.03, "nose");
    assert!(!says_mismatch(&case));
}

#[test]
fn a_raster_cut_over_a_shallow_sphere_gives_its_feed_step_and_nose() {
    let (feed, step, swing, nose) = (48.0, 23.0, 28_350.0, 580.0);
    for sphere in [150e3, -150e3] {
        // Along each axis the cutter is a parabola, whose tip runs on the sphere's offset.
        let lowest = |at: f64, pitch: f64, radius: f64| {
            let height =
                |tip: f64| 0.5 * ((at - tip).powi(2) / radius + tip * tip / (sphere - radius));
            (-12..12)
                .map(|k| height(pitch * f64::from(k)))
                .fold(f64::MAX, f64::min)
        };
        let map = map(400, 240, |x, y| {
            lowest(x - 200.0, feed, swing) + lowest(y - 120.0, step, nose)
        });
        let part = json!({ "diameter_mm": 10, "radius_mm": 1e-3 * sphere });
        let found = diagnosed(&map, &with(zhang(), json!({ "part": part }))).summary();
        assert_near(found.feed_um_rev.unwrap(), feed, 0.01, "feed");
        assert_near(found.step_um.unwrap(), step, 0.01, "step");
        assert_near(found.nose_radius_mm.unwrap(), 1e-3 * nose, 0.03, "nose");
    }
}
