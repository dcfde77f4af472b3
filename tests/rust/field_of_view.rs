//! The finish as an instrument sees it, in a levelled field or along a line.

use crate::outlook::{mirror, raster};
use crate::support::*;
use cusplab::units::UnitSystem::Metric;
use cusplab::{Case, Grid, calculate, simulate, texture};
use serde_json::{Value, json};

/// Sa of a levelled map of 600 µm each way, whose middle is `y_um` along the cut.
fn measured_in_a_field(case: &Case, y_um: f64) -> f64 {
    let grid = Grid {
        x0_um: -300.0,
        y0_um: y_um - 300.0,
        ..Grid::new(1499, 120, 0.4003, 5.0)
    };
    let options = crate::texture::options(json!({ "level": "plane" }));
    texture(simulate(case, &grid).unwrap(), &options)
        .unwrap()
        .sa_nm
}

#[test]
fn a_slow_vibration_is_what_a_levelled_map_shows_of_it() {
    for hertz in [50.0, 50.2, 75.0, 437.0, 14_010.0] {
        let changes = json!({ "cut.spindle_rpm": 3000, "cut.diameter_mm": 50, "vibration": { "amplitude_nm": 20, "frequency_hz": hertz } });
        let case = with(mirror(3.0), changes);
        let wavelength = std::f64::consts::PI * 50e3 * 50.0 / hertz;
        let fields: Vec<f64> = (0..8)
            .map(|k| measured_in_a_field(&open(&case), wavelength * f64::from(k) / 8.0))
            .collect();
        let found = &results(&case)["in_field"];
        assert_near(
            number(found, "sa_nm"),
            fields.iter().sum::<f64>() / 8.0,
            0.03,
            &format!("{hertz} Hz"),
        );
        assert_near(
            number(found, "sa_range_nm.1"),
            fields.iter().copied().fold(0.0, f64::max),
            0.05,
            "the worst field",
        );
    }
}

#[test]
fn a_shift_just_under_one_reads_as_none() {
    let case = with(
        zhang(),
        json!({ "shift_ratio": 0.99998, "cut.feed_mm_min": 900 }),
    );
    let (nearly, none) = (
        results(&case),
        results(&with(case.clone(), json!({ "shift_ratio": 0 }))),
    );
    assert_near(
        number(&nearly, "in_field.ra_across_nm"),
        number(&none, "finish.ra_across_nm"),
        0.01,
        "Ra across",
    );
    assert!(number(&nearly, "finish.ra_across_nm") > 1.5 * number(&none, "finish.ra_across_nm"));
    for topic in ["cut", "plan"] {
        let found = report(&case, topic, Metric);
        let mut readouts = found
            .headline
            .iter()
            .chain(found.groups.iter().flat_map(|group| &group.readouts));
        assert_eq!(
            readouts
                .find(|readout| readout.label == "Shift ratio")
                .unwrap()
                .value,
            "0.000"
        );
    }
}

/// A longer retreat and a shorter ramp start the returning passes at another angle, at the same shift.
#[test]
fn a_locked_zig_zag_has_the_range_of_its_maps() {
    for (shift, least, most) in [
        (0.0, 11.0, 45.0),
        (0.25, 0.0, 99.0),
        (0.5, 11.0, 45.0),
        (0.137, 13.0, 14.0),
    ] {
        let case = |turn: f64| {
            let path = json!({ "linking": "zig_zag", "length_mm": 10, "width_mm": 10, "entry_mm": 1, "retreat_mm": 1.0 + 0.05 * turn,
                "clearance_mm": 1.5, "rapid_mm_min": 300, "ramp_ms": 30.0 + 20.0 * (shift - turn) });
            with(
                wang(),
                json!({ "cut.spindle_rpm": 3000, "cut.feed_mm_min": 150, "cut.step_um": 25, "path": path }),
            )
        };
        let maps = (0..24).map(|k| {
            let map = simulate(
                &open(&case(f64::from(k) / 24.0)),
                &Grid::new(100, 600, 0.5, 1.0),
            )
            .unwrap();
            texture(map, &Default::default()).unwrap().sa_nm
        });
        let (low, high) = maps.fold((f64::MAX, 0f64), |(low, high), sa| {
            (low.min(sa), high.max(sa))
        });
        let found = calculate(&open(&case(0.0)))
            .unwrap()
            .outlook()
            .in_field
            .unwrap()
            .sa_range_nm;
        assert_near(found.0, low, 0.06, &format!("least at {shift}"));
        assert_near(found.1, high, 0.06, &format!("most at {shift}"));
        assert!(
            found.0.round() >= least && found.1.round() <= most,
            "{found:?}"
        );
    }
}

#[test]
fn a_line_that_is_over_a_target_in_ra_is_warned_of() {
    let warnings = |target: Value| {
        let changes = json!({ "path": null, "tool.swing_radius_mm": 12.5, "cut.strategy": "vertical", "shift_ratio": 0.5, "target": target });
        let case = with(raster(14.0, 28.0), changes);
        let found = results(&case);
        assert!(
            number(&found, "in_field.sa_nm") < 7.0 && number(&found, "in_field.ra_along_nm") > 10.0
        );
        for topic in ["headline", "cut", "plan", "trials"] {
            assert_eq!(
                found["warnings"],
                (report(&case, topic, Metric).warnings.iter())
                    .map(|one| json!({ "field": one.field, "message": one.message }))
                    .collect::<Value>(),
                "{topic}"
            );
        }
        found["warnings"].clone()
    };
    assert_eq!(
        warnings(json!({ "ra_nm": 7.5 }))[0]["field"],
        "target.ra_nm"
    );
    assert_eq!(warnings(json!({ "ra_nm": 12 })), json!([]));
    assert_eq!(warnings(json!({ "sa_nm": 7.5 })), json!([]));
}
