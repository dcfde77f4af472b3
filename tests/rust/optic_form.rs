//! The form of an optic, against prysm and against closed forms.

use crate::drawings::height;
use crate::optic_maps::*;
use crate::support::*;
use cusplab::{DesignInMap, HeightMap, OpticOptions, Outcome};
use serde_json::{Value, json};

/// A map of Fringe terms, written out by hand: power, astigmatism along 30°, coma along y, spherical.
fn named(kind: &str, [power, astigmatism, coma, spherical]: [f64; 4]) -> HeightMap {
    on_aperture(kind, |x, y| {
        let (square, angle) = ((x * x + y * y) / (RADIUS * RADIUS), y.atan2(x));
        power * (2.0 * square - 1.0)
            + astigmatism * square * (2.0 * (angle - 30f64.to_radians())).cos()
            + coma * (3.0 * square - 2.0) * y / RADIUS
            + spherical * (6.0 * square * square - 6.0 * square + 1.0)
            + 40.0 * x
            + 5000.0
    })
}

#[test]
fn the_terms_and_the_figures_are_those_of_prysm() {
    let prysm: Value =
        serde_json::from_str(include_str!("../fixtures/prysm-reference.json")).unwrap();
    let mut worst: f64 = 0.0;
    for kind in APERTURES {
        let map = on_aperture(kind, |x, y| {
            200.0 * (0.13 * x + 0.4).sin() * (0.09 * y - 1.0).cos()
                + 150.0 * (-((x - 6.0).powi(2) + (y + 4.0).powi(2)) / 90.0).exp()
        });
        for order in ["fringe", "noll"] {
            // prysm is told the aperture, and Cusplab must find it.
            let found = measure(&map, json!({ "order": order }));
            let expected = prysm[kind][format!("{order}_nm")].as_array().unwrap();
            assert_eq!(found.zernike_nm.len(), expected.len());
            for (k, (own, other)) in found.zernike_nm.iter().zip(expected).enumerate() {
                let other = other.as_f64().unwrap();
                let off = (own - other).abs() / other.abs().max(5.0);
                assert!(off < 0.01, "{kind} {order} Z{}: {own} for {other}", k + 1);
                worst = worst.max(off);
            }
            for key in ["pv_nm", "pvr_nm", "rms_nm"] {
                assert_near(
                    number(&json!(found.form), key),
                    number(&prysm[kind], key),
                    0.002,
                    key,
                );
            }
        }
    }
    println!("The terms are within {:.3} % of prysm's.", 100.0 * worst);
}

#[test]
fn named_errors_and_the_figures_of_a_drawing_have_their_closed_forms() {
    for kind in APERTURES {
        let form = measure(&named(kind, [-70.0, 50.0, 30.0, 20.0]), json!({})).form;
        let terms = [form.power, form.astigmatism, form.coma, form.spherical].map(Option::unwrap);
        for (term, (size, pv)) in
            terms
                .iter()
                .zip([(-70.0, 140.0), (50.0, 100.0), (30.0, 60.0), (20.0, 30.0)])
        {
            assert_near(term.coefficient_nm, size, 0.003, kind);
            assert_near(term.pv_nm, pv, 0.003, kind);
        }
        assert_near(terms[1].angle_deg.unwrap(), 30.0, 0.002, "astigmatism");
        assert_near(terms[2].angle_deg.unwrap(), 90.0, 0.002, "coma");
    }
    let spherical = measure(&named("round", [0.0, 0.0, 0.0, 100.0]), json!({})).form;
    assert_near(spherical.pvr_nm, 150.0, 0.005, "PVr");
    assert_near(spherical.symmetric_nm, 150.0, 0.005, "C");
    assert_near(spherical.rms_nm, 100.0 / 5f64.sqrt(), 0.005, "RMS");

    let map = named("round", [200.0, 50.0, 0.0, 0.0]);
    let form = measure(&map, json!({})).form;
    assert_near(form.iso_power_nm, 400.0, 0.005, "A");
    assert_near(form.irregularity_nm, 100.0, 0.005, "B");
    assert_near(form.rmsi_nm, 50.0 / 6f64.sqrt(), 0.005, "RMSi");
    assert!(form.symmetric_nm < 0.5);
    let removed = measure(
        &map,
        json!({ "remove": { "astigmatism": true }, "slope_length_mm": 0.2 }),
    )
    .form;
    assert_near(removed.pv_nm, 400.0, 0.005, "PV without astigmatism");
    assert_eq!(removed.irregularity_nm, form.irregularity_nm);
    // The slope of power rises evenly to 4c/R at the rim, of which the last two points are lost.
    assert_near(
        removed.slope_max_urad,
        800.0 / RADIUS,
        0.015,
        "the steepest slope",
    );
    assert_near(
        removed.slope_rms_urad,
        800.0 / RADIUS / 2f64.sqrt(),
        0.015,
        "the RMS slope",
    );
}

#[test]
fn a_slope_is_the_mean_over_its_length() {
    let map = on_aperture("round", |x, _| {
        10.0 * (std::f64::consts::TAU * x / 4.0).sin()
    });
    let form = measure(&map, json!({ "slope_length_mm": 1.8 })).form;
    // A chord of length L on a wave rises by at most 2a·sin(πL/λ).
    let steepest = 20.0 * (std::f64::consts::PI * 1.8 / 4.0).sin() / 1.8;
    assert_near(form.slope_length_mm, 1.8, 1e-9, "the length");
    assert_near(form.slope_max_urad, steepest, 0.015, "the steepest");
    assert_near(form.slope_rms_urad, steepest / 2f64.sqrt(), 0.01, "the RMS");
}

#[test]
fn the_aperture_is_found_off_centre_with_a_flat_a_clamp_or_zeros_round_it() {
    for (name, outside) in [("gaps", f64::NAN), ("zeros", 0.0)] {
        let map = map_of(301, 60.0, |x, y| {
            let (x, y) = (x - 3.3, y + 2.1);
            let is_lost = x.hypot(y) > 22.0
                || x.hypot(y) < 5.0
                || x > 20.5
                || (x + 15.0).hypot(y - 16.0) < 3.0;
            if is_lost { outside } else { 7.31 + 0.1 * x * y }
        });
        let found = measure(&map, json!({}));
        assert!(found.is_round, "{name}");
        assert_near(found.clear_aperture_mm, 44.0, 0.001, name);
        assert_near(found.inner_aperture_mm, 10.0, 0.005, name);
        assert!(
            (found.centre_mm.0 - 33.3).hypot(found.centre_mm.1 - 27.9) < 0.02,
            "{found:?}"
        );
        let clear = measure(&map, json!({ "clear_aperture_mm": 40 }));
        assert_near(
            clear.zernike_nm[5],
            0.05 * 400.0,
            0.002,
            "Z6 at the clear aperture",
        );
    }
    assert!(!measure(&map_of(64, 1.0, |x, y| x * y + x), json!({})).is_round);
}

#[test]
fn a_wavefront_is_halved_and_a_map_takes_its_true_size() {
    let map = named("round", [0.0, 50.0, 0.0, 0.0]);
    let found = measure(
        &map,
        json!({ "is_wavefront": true, "measured_diameter_mm": 100 }),
    );
    assert_near(found.form.pv_nm, 50.0, 0.005, "PV");
    assert_near(found.clear_aperture_mm, 100.0, 1e-6, "the size");
}

#[test]
fn the_design_is_taken_off_however_the_map_holds_it() {
    let error = |x: f64, y: f64| 60.0 * (x * x * x - 3.0 * x * y * y) / 1000.0;
    let parts = [
        json!({ "diameter_mm": 20, "radius_mm": -15 }),
        json!({ "diameter_mm": 20, "radius_mm": 30, "conic": -1.4, "even": [0, 2e-6], "inner_diameter_mm": 4 }),
        json!({ "diameter_mm": 20, "radius_mm": 60, "radius_y_mm": 80 }),
        json!({ "diameter_mm": 20, "radius_mm": 100, "conic": -1, "off_axis_mm": 40 }),
    ];
    for part in parts {
        let (case, hole) = (
            lathe(0.5, part.clone()),
            part["inner_diameter_mm"].as_f64().unwrap_or(0.0),
        );
        let of = |nm: &dyn Fn(f64, f64) -> f64| {
            map_of(161, 21.0, |x, y| {
                match (0.5 * hole..10.0).contains(&x.hypot(y)) {
                    true => nm(x, y),
                    false => f64::NAN,
                }
            })
        };
        // The part stands 0.3 mrad askew, and is 3 µm off the middle of its outline.
        let (sin, cos) = 3e-4f64.sin_cos();
        let tilted = |x: f64, y: f64| {
            let surface = |own: f64| height(&part, own - 0.003, y) + 1e-6 * error(own, y);
            let own = (0..4).fold(x, |own, _| (x + sin * surface(own)) / cos);
            1e6 * (own * sin + surface(own) * cos)
        };
        for (map, held) in [
            (of(&tilted), DesignInMap::Whole),
            (of(&error), DesignInMap::None),
        ] {
            let found = measure_for(&map, json!({}), &case).unwrap();
            assert_eq!(found.design, Some(held), "{part}");
            // A shift and a tilt of a biconic take up a little of the trefoil.
            assert_near(
                found.form.rms_nm,
                measure(&of(&error), json!({})).form.rms_nm,
                0.02,
                &part.to_string(),
            );
        }
        let upside_down = measure_for(&of(&|x, y| -tilted(x, y)), json!({}), &case).unwrap_err();
        assert!(upside_down.message.contains("curves the other way"));
    }
}

#[test]
fn a_test_against_a_sphere_holds_only_the_departure() {
    let part = json!({ "diameter_mm": 2.0 * RADIUS, "radius_mm": 200, "conic": -1 });
    let map = on_aperture("round", |x, y| {
        let sphere = 200.74 - (200.74f64.powi(2) - x * x - y * y).sqrt();
        1e6 * (height(&part, x, y) - sphere) + 0.05 * (x * x - y * y)
    });
    let found = measure_for(
        &map,
        json!({ "remove": { "power": true } }),
        &lathe(0.5, part),
    )
    .unwrap();
    assert_eq!(found.design, Some(DesignInMap::Departure));
    assert_near(
        found.form.pv_nm,
        0.1 * RADIUS * RADIUS,
        0.02,
        "the astigmatism",
    );
}

#[test]
fn a_tolerance_passes_fails_or_is_said_not_to_be_checked() {
    let map = named("round", [0.0, 150.0, 0.0, 0.0]);
    let outcome = |given: Value| measure(&map, given).outcome;
    for (given, expected) in [
        (json!({}), None),
        // 300 nm is 1.10 fringes of green light, and 0.95 of red.
        (
            json!({ "tolerances": { "irregularity": 1 } }),
            Some(Outcome::Fail),
        ),
        (
            json!({ "tolerances": { "irregularity": 1 }, "wavelength_nm": 632.8 }),
            Some(Outcome::Pass),
        ),
        (
            json!({ "tolerances": { "pv": 0.5, "unit": "waves" } }),
            Some(Outcome::Fail),
        ),
        (
            json!({ "tolerances": { "pv": 0.56, "unit": "waves" } }),
            Some(Outcome::Pass),
        ),
        (
            json!({ "tolerances": { "pv": 1 }, "remove": { "astigmatism": true } }),
            Some(Outcome::Pass),
        ),
        (
            json!({ "tolerances": { "pv": 400 }, "clear_aperture_mm": 52 }),
            Some(Outcome::NotChecked),
        ),
        (
            json!({ "tolerances": { "pv": 200 }, "clear_aperture_mm": 52 }),
            Some(Outcome::Fail),
        ),
        (
            json!({ "tolerances": { "pv": 400, "ripple_rms_nm": 1 } }),
            Some(Outcome::NotChecked),
        ),
        (
            json!({ "tolerances": { "psd_a": 1 } }),
            Some(Outcome::NotChecked),
        ),
        (
            json!({ "tolerances": { "roughness_rms_nm": 1 }, "roughness": { "shortest_mm": 0.002, "longest_mm": 1 } }),
            Some(Outcome::NotChecked),
        ),
    ] {
        assert_eq!(outcome(given.clone()), expected, "{given}");
    }
}

#[test]
fn no_tolerance_on_waves_passes_unless_the_clear_aperture_is_covered() {
    let map = named("round", [0.0, 150.0, 0.0, 0.0]);
    let band = json!({ "shortest_mm": 2, "longest_mm": 6 });
    for tolerances in [
        json!({ "ripple_rms_nm": 50 }),
        json!({ "roughness_rms_nm": 50 }),
        json!({ "psd_a": 1000, "psd_b": 1, "psd_band": band }),
    ] {
        for (mm, expected) in [(46, Outcome::Pass), (52, Outcome::NotChecked)] {
            let given = json!({ "tolerances": tolerances, "ripple": band, "roughness": band, "clear_aperture_mm": mm });
            assert_eq!(
                measure(&map, given.clone()).outcome,
                Some(expected),
                "{given}"
            );
        }
    }
}

#[test]
fn odd_maps_give_finite_figures_or_a_message() {
    let mut random = noise(3);
    let mut measured = 0;
    for (nx, ny) in [
        (1, 1),
        (1, 300),
        (300, 1),
        (2, 200),
        (4, 40),
        (40, 4),
        (11, 11),
        (17, 900),
        (101, 1),
        (64, 64),
    ] {
        for (lost, height, dy_um) in [
            (-9.0, 0.0, 1.0),
            (-9.0, 1.0, 1e-3),
            (0.0, 1e-3, 7.0),
            (1.2, 1e6, 1.0),
            (-1.0, 1.0, 9000.0),
        ] {
            let z_um = (0..nx * ny)
                .map(|_| {
                    if random() < lost {
                        f64::NAN
                    } else {
                        height * random()
                    }
                })
                .collect();
            let map = HeightMap {
                nx,
                ny,
                dx_um: 1.0,
                dy_um,
                z_um,
            };
            let limits = json!({ "tolerances": { "pv": 1, "psd_a": 1, "psd_b": 1, "psd_band": { "shortest_mm": 0.003, "longest_mm": 0.01 } } });
            for case in [
                lathe(0.01, json!({ "diameter_mm": 0.2, "radius_mm": 0.5 })),
                zhang(),
            ] {
                match measure_for(&map, limits.clone(), &case) {
                    Ok(found) => {
                        assert!(
                            all_finite(&json!(found)),
                            "{nx} × {ny}, {lost}, {height}: {}",
                            json!(found)
                        );
                        measured += 1;
                    }
                    Err(error) => {
                        assert!(!error.field.is_empty())
                    }
                }
                drop(cusplab::correct_from_map(
                    &map,
                    &open(&case),
                    &OpticOptions::default(),
                ));
            }
        }
    }
    assert!(measured > 30, "{measured}");
    let error = OpticOptions::from_value(&json!({ "tolerances": { "pvv": 1 } })).unwrap_err();
    assert_eq!(error.field, "tolerances.pvv");
}

#[test]
fn a_tolerance_is_read_as_a_drawing_writes_it() {
    let red = options(json!({ "wavelength_nm": 632.8 }));
    for (text, nm) in [
        ("300", 300.0),
        ("0,3 µm", 300.0),
        ("λ/4", 158.2),
        ("1/4 wave", 158.2),
        ("2 fringes", 632.8),
        ("10 µin", 254.0),
    ] {
        assert_eq!(
            red.read_height(text, cusplab::FormUnit::Nm),
            Ok(nm),
            "{text}"
        );
    }
    assert_eq!(
        red.read_height("158.2 nm", cusplab::FormUnit::Fringes),
        Ok(0.5)
    );
    for text in ["50 %", "λ/0", "waves", "3 rpm"] {
        assert!(
            red.read_height(text, cusplab::FormUnit::Nm).is_err(),
            "{text}"
        );
    }
}

#[test]
fn dust_can_be_left_out_and_a_bump_cannot() {
    let pv = |width: f64| {
        let mut random = noise(6);
        let map = on_aperture("round", |x, y| {
            1500.0 * (-((x - 8.0).hypot(y) / width).powi(2)).exp() + random()
        });
        measure(&map, json!({ "remove_spikes": true })).form.pv_nm
    };
    assert!(
        pv(0.1) < 12.0 && pv(0.6) > 1400.0,
        "{} and {}",
        pv(0.1),
        pv(0.6)
    );
}
