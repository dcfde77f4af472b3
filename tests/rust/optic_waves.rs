//! The spectrum of an optic on any aperture, and its rings and spokes, against closed forms.

use crate::optic_maps::*;
use crate::support::*;
use cusplab::{HeightMap, Outcome};
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

fn bands(ripple: [f64; 2], roughness: [f64; 2]) -> Value {
    let band =
        |[shortest, longest]: [f64; 2]| json!({ "shortest_mm": shortest, "longest_mm": longest });
    json!({ "ripple": band(ripple), "roughness": band(roughness) })
}

/// A form of about 600 nm PV, which leaks into every band unless the edge is dealt with.
fn form(x: f64, y: f64) -> f64 {
    0.4 * (x * x - y * y) + 0.01 * x * y * y + 1e-4 * (x * x + y * y).powi(2)
}

#[test]
fn a_band_holds_its_own_waves_alone_and_all_bands_hold_the_variance() {
    type Wave = fn(f64, f64) -> f64;
    let ripples: [(&str, Wave); 3] = [
        ("straight", |x, y| (TAU * (0.8 * x + 0.6 * y) / 2.3).sin()),
        ("rings", |x, y| (TAU * x.hypot(y) / 2.0).cos()),
        ("rings in another phase", |x, y| {
            (TAU * x.hypot(y) / 3.1 + 1.0).cos()
        }),
    ];
    let mut worst: f64 = 0.0;
    for (kind, (name, ripple)) in APERTURES
        .iter()
        .flat_map(|kind| ripples.map(|ripple| (kind, ripple)))
    {
        let map = on_aperture(kind, |x, y| {
            form(x, y) + 5.0 * ripple(x, y) + (TAU * (0.5 * y - 0.866 * x) / 0.7).sin()
        });
        let found = measure(&map, bands([1.2, 8.0], [0.4, 1.0]));
        let errors = [
            found.ripple_rms_nm.unwrap() / 5.0,
            found.roughness_rms_nm.unwrap(),
        ]
        .map(|rms| rms * 2f64.sqrt() - 1.0);
        println!("{kind}, {name}: {errors:.4?}");
        worst = errors
            .iter()
            .fold(worst, |worst, error| worst.max(error.abs()));
        let integral = found.spectrum_nm2_mm.iter().sum::<f64>() * found.spectrum_step_per_mm;
        assert_near(integral, found.form.rms_nm.powi(2), 1e-9, "the integral");
    }
    assert!(worst < 0.01, "{worst}");
}

#[test]
fn white_noise_fills_each_band_by_its_area() {
    for kind in APERTURES {
        let (mut random, mut sums) = (noise(1), [0.0; 2]);
        for _ in 0..4 {
            let found = measure(
                &on_aperture(kind, |x, y| form(x, y) + random()),
                bands([0.8, 3.0], [0.41, 0.8]),
            );
            sums = [
                sums[0] + found.ripple_rms_nm.unwrap(),
                sums[1] + found.roughness_rms_nm.unwrap(),
            ];
        }
        let share = |shortest: f64, longest: f64| {
            (PI * 0.04 * (shortest.powi(-2) - longest.powi(-2))).sqrt()
        };
        println!(
            "{kind}: {} {}",
            0.25 * sums[0] / share(0.8, 3.0),
            0.25 * sums[1] / share(0.41, 0.8)
        );
        assert_near(0.25 * sums[0], share(0.8, 3.0), 0.01, kind);
        assert_near(0.25 * sums[1], share(0.41, 0.8), 0.01, kind);
    }
}

#[test]
fn many_gaps_of_all_sizes_leave_the_bands_right() {
    for (blots, lost) in [(40, 0.0), (0, 0.2), (15, 0.1)] {
        let mut random = noise(7);
        let blots = Vec::from_iter((0..blots).map(|k| {
            (
                12.0 * random(),
                12.0 * random(),
                0.2 + 0.15 * f64::from(k % 8),
            )
        }));
        let map = on_aperture("round", |x, y| {
            let is_lost = blots
                .iter()
                .any(|blot| (x - blot.0).hypot(y - blot.1) < blot.2)
                || (1e6 * random()).fract().abs() < lost;
            let nm = form(x, y)
                + 5.0 * (TAU * x.hypot(y) / 2.6).cos()
                + (TAU * (0.5 * y - 0.866 * x) / 0.7).sin();
            if is_lost { f64::NAN } else { nm }
        });
        let found = measure(&map, bands([1.2, 8.0], [0.4, 1.0]));
        let errors = [
            found.ripple_rms_nm.unwrap() / 5.0,
            found.roughness_rms_nm.unwrap(),
        ]
        .map(|rms| rms * 2f64.sqrt() - 1.0);
        println!("{} blots, {lost} lost: {errors:.4?}", blots.len());
        assert!(
            errors.iter().all(|error| error.abs() < 0.01),
            "{lost}: {errors:?}"
        );
    }
}

#[test]
fn the_form_alone_leaves_the_bands_empty() {
    for kind in APERTURES {
        let bump = |x: f64, y: f64| 100.0 * (-((x - 9.0).powi(2) + y * y) / 200.0).exp();
        let found = measure(
            &on_aperture(kind, |x, y| form(x, y) + bump(x, y)),
            bands([1.0, 6.0], [0.4, 1.0]),
        );
        assert!(
            found.ripple_rms_nm < Some(0.1) && found.roughness_rms_nm < Some(0.005),
            "{kind}: {:?}",
            found.ripple_rms_nm
        );
        assert_eq!((found.rings, found.spokes), (None, None), "{kind}");
    }
}

#[test]
fn a_trace_with_gaps_has_the_bands_of_its_waves() {
    let nm = |k: usize| match k as f64 * 1e-3 {
        _ if k % 97 < 3 || (5000..5600).contains(&k) => f64::NAN,
        x => 900.0 * x * x + 8.0 * (TAU * x / 0.3).sin() + 2.0 * (TAU * x / 0.02).sin(),
    };
    let z_um = (0..12_000).map(|k| 1e-3 * nm(k)).collect();
    let map = HeightMap {
        nx: 12_000,
        ny: 1,
        dx_um: 1.0,
        dy_um: 1.0,
        z_um,
    };
    let found = measure(&map, bands([0.08, 1.0], [0.002, 0.08]));
    assert_near(
        found.ripple_rms_nm.unwrap(),
        8.0 / 2f64.sqrt(),
        0.01,
        "ripple",
    );
    assert_near(
        found.roughness_rms_nm.unwrap(),
        2f64.sqrt(),
        0.01,
        "roughness",
    );
    assert_near(
        found.rings.unwrap().period_mm,
        0.3,
        0.01,
        "the strongest wave",
    );
}

#[test]
fn the_limit_line_is_held_against_the_spectrum_of_a_line() {
    let mut random = noise(2);
    let map = on_aperture("round", |x, y| form(x, y) + 3.0 * random());
    // A line of white noise has the density 2·σ²·dx, which is 3.6 nm²·mm or 0.0036 µm³.
    for (a, unit, outcome) in [
        (0.0055, "um3", Outcome::Pass),
        (0.0033, "um3", Outcome::Fail),
        (5.5, "nm2_mm", Outcome::Pass),
    ] {
        let band = json!({ "shortest_mm": 0.5, "longest_mm": 4 });
        let found = measure(
            &map,
            json!({ "tolerances": { "psd_a": a, "psd_b": 0, "psd_unit": unit, "psd_band": band } }),
        );
        assert_eq!(found.outcome, Some(outcome), "{:?}", found.checks);
    }
    // With B = 2 the line is lowest at 2 cycles per mm, which is 0.002 per µm.
    let band = json!({ "shortest_mm": 0.5, "longest_mm": 4 });
    let steep = json!({ "tolerances": { "psd_a": 0.0036 * 4e-6, "psd_b": 2, "psd_band": band } });
    assert_near(
        measure(&map, steep).checks[0].measured.unwrap(),
        1.0,
        0.2,
        "a steep line",
    );
}

#[test]
fn rings_and_spokes_are_told_apart_and_given_in_the_time_of_the_cut() {
    let case = with(
        lathe(0.5, json!({ "diameter_mm": 2.0 * RADIUS })),
        json!({ "cut.spindle_rpm": 1500, "cut.feed_um_rev": 4 }),
    );
    for kind in APERTURES {
        for (ring, spoke, straight) in [
            (6.0, 0.0, 0.0),
            (0.0, 4.0, 0.0),
            (6.0, 4.0, 0.0),
            (0.0, 0.0, 5.0),
            (0.0, 0.0, 0.0),
        ] {
            let mut random = noise(5);
            let map = on_aperture(kind, |x, y| {
                let (r, angle) = (x.hypot(y), y.atan2(x));
                form(x, y)
                    + ring * (TAU * r / 2.4).sin()
                    + spoke * (24.0 * angle + 0.02 * r).cos()
                    + straight * (TAU * x / 1.7).sin()
                    + random()
            });
            let found = measure_for(&map, json!({}), &case).unwrap();
            let what = format!(
                "{kind} {ring} {spoke} {straight}: {:?} {:?}",
                found.rings, found.spokes
            );
            assert_eq!(
                (found.rings.is_some(), found.spokes.is_some()),
                (ring > 0.0, spoke > 0.0),
                "{what}"
            );
            if let Some(rings) = found.rings {
                assert_near(rings.amplitude_nm, ring, 0.03, &what);
                assert_near(rings.revolutions.unwrap(), 600.0, 0.01, &what);
                assert_near(rings.seconds.unwrap(), 24.0, 0.01, &what);
            }
            if let Some(spokes) = found.spokes {
                assert_eq!((spokes.count, spokes.hz), (24, Some(600.0)), "{what}");
                assert_near(spokes.amplitude_nm, spoke, 0.05, &what);
            }
        }
    }
}

#[test]
fn on_a_steep_part_a_steady_cycle_is_found_from_rings_that_close_up() {
    // The nose's centre runs on a circle of 30.5 mm at 5 µm a revolution.
    let case = with(
        lathe(
            0.5,
            json!({ "diameter_mm": 2.0 * RADIUS, "radius_mm": -30 }),
        ),
        json!({ "cut.feed_um_rev": 5 }),
    );
    let map = on_aperture("round", |x, y| {
        6.0 * (TAU * 30.5 * (x.hypot(y) / 30.0).asin() / (400.0 * 0.005)).sin()
    });
    let rings = measure_for(&map, json!({}), &case).unwrap().rings.unwrap();
    assert_near(rings.revolutions.unwrap(), 400.0, 0.01, "the revolutions");
    assert_near(rings.amplitude_nm, 6.0, 0.05, "the height");
}

#[test]
fn the_texture_of_a_round_map_shows_its_rings() {
    use cusplab::view::measured::{Analysis, analysis};
    let map = on_aperture("round", |x, y| {
        form(x, y) + 5.0 * (TAU * x.hypot(y) / 2.0).cos()
    });
    let study = analysis(
        &Analysis::of(&map, &Default::default(), &mut |_| ()).unwrap(),
        Default::default(),
    );
    let caption = &study.figures[2].caption;
    let (_, length) = caption
        .split_once("Along x the strongest wave is ")
        .expect(caption);
    assert_near(
        length.split_whitespace().next().unwrap().parse().unwrap(),
        2000.0,
        0.02,
        caption,
    );
}

#[test]
fn random_roughness_has_neither_rings_nor_spokes() {
    for seed in 0..24 {
        let mut random = noise(seed);
        let wave = |k: i32| {
            let (frequency, angle) = (0.02 * 1.03f64.powi(k), 100.0 * random());
            let height = random() / frequency.powf(0.4 + 0.3 * (seed % 4) as f64);
            (
                TAU * frequency * angle.cos(),
                TAU * frequency * angle.sin(),
                100.0 * random(),
                height,
            )
        };
        let waves = Vec::from_iter((0..120).map(wave));
        let map = map_of(129, 51.2, |x, y| match x.hypot(y) < RADIUS {
            true => waves
                .iter()
                .map(|wave| wave.3 * (wave.0 * x + wave.1 * y + wave.2).sin())
                .sum(),
            false => f64::NAN,
        });
        let found = measure(&map, json!({}));
        assert_eq!((found.rings, found.spokes), (None, None), "{seed}");
    }
}
