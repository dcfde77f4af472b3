//! Known set-up errors, cut into a part by a nose on its path and measured with noise.

use crate::support::*;
use crate::turned_parts::{lens, off_the_surface};
use cusplab::turning::FormFit;
use cusplab::{HeightMap, fit_form};
use serde_json::{Value, json};

struct Trace {
    offset_um: f64,
    nose_error_um: f64,
    tilt: f64,
    /// Where it starts and ends, as shares of the rim.
    ends: (f64, f64),
    noise_nm: f64,
    ripple_nm: f64,
    seed: u64,
}

const PLAIN: Trace = Trace {
    offset_um: 0.0,
    nose_error_um: 0.0,
    tilt: 0.0,
    ends: (-0.999, 0.999),
    noise_nm: 0.0,
    ripple_nm: 0.0,
    seed: 1,
};

fn measured(part: &Value, trace: &Trace) -> HeightMap {
    let rim = 0.5 * number(part, "diameter_mm");
    let (sin, cos) = trace.tilt.sin_cos();
    // The nose's centre keeps to the program, so a larger nose cuts further along the normal.
    let point = |x: f64| {
        let (r, z) = off_the_surface(
            part,
            x.abs() - 1e-3 * trace.offset_um,
            -1e-3 * trace.nose_error_um,
        );
        let (x, z) = (
            (r + 1e-3 * trace.offset_um) * x.signum(),
            z + 1e-6 * trace.ripple_nm * (14.0 * x / rim).cos(),
        );
        (x * cos - z * sin, z * cos + x * sin)
    };
    let (from, to) = (point(trace.ends.0 * rim).0, point(trace.ends.1 * rim).0);
    let mut state = 7919 * trace.seed;
    let mut noise = || {
        let uniform = |_| {
            state = state * 48271 % 2_147_483_647;
            state as f64 / 2_147_483_647.0
        };
        (0..12).map(uniform).sum::<f64>() - 6.0
    };
    let height = |k: i32| {
        let x = from + (to - from) * f64::from(k) / 799.0;
        1e3 * point((0..6).fold(x, |at, _| at + x - point(at).0)).1
            + 1e-3 * trace.noise_nm * noise()
            + 40.0
    };
    HeightMap {
        nx: 800,
        ny: 1,
        dx_um: 1e3 * (to - from) / 799.0,
        dy_um: 1.0,
        z_um: (0..800).map(height).collect(),
    }
}

fn fitted(part: &Value, trace: &Trace) -> FormFit {
    fit_form(&measured(part, trace), &open(&lens(part.clone()))).unwrap()
}

fn sphere(radius: f64) -> Value {
    json!({ "diameter_mm": 16, "radius_mm": radius })
}

#[test]
fn each_error_alone_leaves_the_form_of_its_formula() {
    // At the rim of this sphere the slope is 0.436, and its secant 1.091.
    let offset = fitted(
        &sphere(-20.0),
        &Trace {
            offset_um: 1.0,
            ..PLAIN
        },
    );
    assert_near(offset.before.pv_nm, 436.0, 0.01, "an offset");
    assert_near(offset.x_offset_um, 1.0, 0.002, "the offset");
    let nose = fitted(
        &sphere(-20.0),
        &Trace {
            nose_error_um: 5.0,
            ..PLAIN
        },
    );
    assert_near(nose.before.pv_nm, 455.0, 0.01, "a nose error");
    assert_near(nose.radius_error_um, 5.0, 0.002, "the nose error");
    assert!(offset.after.pv_nm.max(nose.after.pv_nm) < 1.0);
}

#[test]
fn known_errors_come_back_within_their_uncertainty() {
    let asphere =
        json!({ "diameter_mm": 18, "radius_mm": -11.65, "conic": -1.1, "even": [0, -3.7e-5] });
    let (mut within, mut count) = (0, 0);
    for part in [sphere(-20.0), sphere(15.0), asphere] {
        for seed in 1..=20 {
            let share = (0.618 * seed as f64).fract() - 0.5;
            let trace = Trace {
                offset_um: 6.0 * share,
                nose_error_um: 4.0 - 0.5 * seed as f64,
                tilt: 0.01 * (0.37 * seed as f64).sin(),
                ends: (-0.9 + 0.15 * share, 0.98),
                noise_nm: 8.0,
                seed,
                ..PLAIN
            };
            let fit = fitted(&part, &trace);
            assert!(
                fit.can_tell_apart && fit.x_offset_uncertainty_um < 0.1,
                "{part} {seed}: {fit:?}"
            );
            for off in [
                (fit.x_offset_um - trace.offset_um) / fit.x_offset_uncertainty_um,
                (fit.radius_error_um - trace.nose_error_um) / fit.radius_error_uncertainty_um,
            ] {
                assert!(off.abs() < 2.0, "{part} {seed}: {off}");
                (within, count) = (within + usize::from(off.abs() <= 1.0), count + 1);
            }
        }
    }
    println!("{within} of {count} are within their uncertainty");
    assert!(10 * within >= 9 * count, "{within} of {count}");
}

#[test]
fn a_shallow_part_cannot_tell_them_apart_and_says_so() {
    let trace = Trace {
        offset_um: 4.0,
        nose_error_um: 2.0,
        noise_nm: 5.0,
        tilt: 0.004,
        ..PLAIN
    };
    let fit = fitted(&sphere(500.0), &trace);
    assert!(
        !fit.can_tell_apart && fit.radius_error_uncertainty_um > 5.0,
        "{fit:?}"
    );
    assert_near(
        fit.x_offset_alone_um.unwrap(),
        4.0,
        0.05,
        "the offset alone",
    );
    let flat = fitted(
        &json!({ "diameter_mm": 16 }),
        &Trace {
            ripple_nm: 20.0,
            ..trace
        },
    );
    assert!(!flat.can_tell_apart && flat.x_offset_alone_um.is_none() && all_finite(&json!(flat)));
    assert_near(flat.before.pv_nm, 40.0, 0.15, "the ripple");
}

#[test]
fn what_remains_goes_into_the_next_program() {
    let (part, trace) = (
        sphere(-20.0),
        Trace {
            offset_um: 1.0,
            ripple_nm: 25.0,
            noise_nm: 3.0,
            ..PLAIN
        },
    );
    let mut map = measured(&part, &trace);
    // Dust and a gap.
    map.z_um[200] += 3.0;
    map.z_um[500..520].fill(f64::NAN);
    let fit = fit_form(&map, &open(&lens(part))).unwrap();
    assert!(
        (fit.x_offset_um - 1.0).abs() < fit.x_offset_uncertainty_um
            && fit.after_correction.pv_nm < 10.0,
        "{fit:?}"
    );
    // The ripple's first trough lies at 0.224 of the rim.
    assert_near(fit.correction_nm[9], -50.0, 0.25, "the trough");
    let last_z = |correction: Value| {
        let case = lens(json!({ "diameter_mm": 16, "correction_nm": correction }));
        let program = cusplab::nc_program(&open(&case), &Default::default()).unwrap();
        program
            .lines()
            .find(|line| line.starts_with("G01 X0.0 "))
            .unwrap()
            .split(' ')
            .nth(2)
            .unwrap()
            .to_owned()
    };
    // The part is formed already, so the pass feeds in by its depth of 3 µm.
    assert_eq!(last_z(json!([30, 15, 0])), "Z-0.00303");
}

#[test]
fn the_error_alone_is_fitted_too() {
    let part = sphere(-20.0);
    let mut map = measured(
        &part,
        &Trace {
            offset_um: -2.0,
            nose_error_um: 3.0,
            noise_nm: 2.0,
            ..PLAIN
        },
    );
    let x = |k: usize| 1e-3 * map.dx_um * (k as f64 - 399.5);
    map.z_um = (0..map.nx)
        .map(|k| map.z_um[k] - 1e3 * crate::turned_parts::sag(&part, x(k)))
        .collect();
    let fit = fit_form(&map, &open(&lens(part))).unwrap();
    assert!(!fit.includes_sag);
    assert_near(fit.x_offset_um, -2.0, 0.02, "the offset");
}

#[test]
fn a_profile_that_is_not_of_the_part_is_refused() {
    let (part, whole) = (sphere(-20.0), measured(&sphere(-20.0), &PLAIN));
    let scaled = |factor: f64| HeightMap {
        z_um: whole.z_um.iter().map(|z| z * factor).collect(),
        ..whole.clone()
    };
    for (map, words) in [
        (scaled(-1.0), "other way"),
        (scaled(2.0), "not of this part"),
        (
            HeightMap {
                dx_um: 0.02,
                ..whole.clone()
            },
            "units",
        ),
        (
            HeightMap {
                nx: 400,
                ny: 2,
                ..whole.clone()
            },
            "ny must be 1",
        ),
        (
            measured(
                &part,
                &Trace {
                    ends: (0.0, 0.99),
                    ..PLAIN
                },
            ),
            "across the part's centre",
        ),
    ] {
        let message = fit_form(&map, &open(&lens(part.clone())))
            .map(drop)
            .expect_err(words)
            .message;
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn an_uneven_trace_without_its_sag_finds_its_centre() {
    let asphere = json!({ "diameter_mm": 16, "radius_mm": 15, "conic": -1.2, "even": [0, 2e-5] });
    for (part, from) in [
        (sphere(-20.0), -3.6),
        (sphere(-20.0), -2.5),
        (asphere, -3.6),
    ] {
        let (dx, sag) = ((7.6 - from) / 999.0, |r: f64| {
            crate::turned_parts::sag(&part, r)
        });
        let error = |k: i32| {
            let r = (from + dx * f64::from(k)).abs();
            1e3 * (sag(r - 0.002) - sag(r)) + 0.003 * f64::from(k * k).sin()
        };
        let map = HeightMap {
            nx: 1000,
            ny: 1,
            dx_um: 1e3 * dx,
            dy_um: 1.0,
            z_um: (0..1000).map(error).collect(),
        };
        let fit = fit_form(&map, &open(&lens(part.clone()))).unwrap();
        assert!(
            (fit.x_offset_um - 2.0).abs() < 0.1 && fit.radius_error_um.abs() < 0.5,
            "{fit:?}"
        );
        assert_near(fit.centre_um, -1e3 * from, 0.01, "the centre");
    }
}

#[test]
fn a_flat_says_that_its_centre_is_a_guess() {
    let warnings = |ends| {
        fitted(
            &json!({ "diameter_mm": 16 }),
            &Trace {
                ends,
                noise_nm: 2.0,
                ..PLAIN
            },
        )
        .warnings
    };
    assert!(format!("{:?}", warnings((-0.6, 0.99))).contains("shows the part's centre"));
    assert!(warnings(PLAIN.ends).is_empty());
}

/// A profile of a sphere, with `added` nm on top at each distance from the centre.
fn with_added(radius: f64, added: impl Fn(f64) -> f64) -> FormFit {
    let height = |k: i32| {
        let x = 0.008 * f64::from(k) - 8.0;
        1e3 * crate::turned_parts::sag(&sphere(radius), x.abs()) + 1e-3 * added(x)
    };
    let map = HeightMap {
        nx: 2001,
        ny: 1,
        dx_um: 8.0,
        dy_um: 1.0,
        z_um: (0..=2000).map(height).collect(),
    };
    fit_form(&map, &open(&lens(sphere(-20.0)))).unwrap()
}

#[test]
fn the_offered_changes_and_the_correction_together_leave_no_error() {
    for waves in [1.0, 1.2, 1.5, 2.0, 2.5] {
        let ripple = |x: f64| 100.0 * (waves * x).cos();
        let fit = with_added(-20.0, ripple);
        let left = fit.correction_nm.iter().enumerate().map(|(k, corrected)| {
            let r = 0.2 * k as f64;
            let cos = (1.0 - r * r / 400.0).sqrt();
            let put_right =
                fit.to_correct.x_offset_um * r / 20.0 / cos - fit.to_correct.radius_error_um / cos;
            ripple(r) - 1e3 * put_right - corrected
        });
        let (low, high) = left.fold((f64::MAX, f64::MIN), |(low, high), nm| {
            (low.min(nm), high.max(nm))
        });
        // Smoothing takes up to an eighth of so fine a ripple.
        assert!(
            high - low < 3.0 + 4.5 * waves * waves,
            "{waves}: {} nm, {:?}",
            high - low,
            fit.to_correct
        );
    }
}

#[test]
fn a_part_of_another_radius_is_given_no_offset() {
    for radius in [-20.2, -19.7] {
        let fit = with_added(radius, |_| 0.0);
        assert_eq!(
            (
                fit.to_correct.x_offset_um,
                fit.to_correct.radius_error_um,
                fit.x_offset_alone_um
            ),
            (0.0, 0.0, None)
        );
        assert!(fit.warnings[0].message.contains("which tool"), "{fit:?}");
    }
    assert_near(
        with_added(-20.1, |_| 0.0).to_correct.radius_error_um,
        -100.0,
        0.02,
        "the nose",
    );
}

#[test]
fn a_defect_on_one_side_is_pointed_out() {
    let bump = |x: f64| 200.0 * (-((x - 5.0) / 0.3).powi(2)).exp();
    let warnings = with_added(-20.0, bump).warnings;
    let (_, place) = warnings[0].message.split_once(", at ").unwrap();
    assert_near(
        place.split_whitespace().next().unwrap().parse().unwrap(),
        5.0,
        0.03,
        "the place",
    );
    assert!(with_added(-20.0, |x| bump(x.abs())).warnings.is_empty());
}
