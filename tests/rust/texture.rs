use crate::support::*;
use cusplab::{Grid, HeightMap, Level, TextureOptions, simulate, texture};
use serde_json::json;
use std::f64::consts::{PI, SQRT_2, TAU};

pub fn map(nx: usize, ny: usize, z: impl Fn(f64, f64) -> f64) -> HeightMap {
    let z_um = (0..nx * ny)
        .map(|k| z((k % nx) as f64, (k / nx) as f64))
        .collect();
    HeightMap {
        nx,
        ny,
        dx_um: 1.0,
        dy_um: 1.0,
        z_um,
    }
}

pub fn options(value: serde_json::Value) -> TextureOptions {
    TextureOptions::from_value(&value).unwrap()
}

#[test]
fn a_tilted_wave_has_its_closed_form_parameters() {
    for ny in [1, 30] {
        let wave = map(4001, ny, |x, y| {
            0.01 * (TAU * x / 200.0).cos() + 0.3 * x - 0.2 * y + 900.0
        });
        let found = texture(wave, &options(json!({ "level": "plane" }))).unwrap();
        assert_near(found.sa_nm, 20.0 / PI, 0.001, "Sa");
        assert_near(found.sq_nm, 10.0 / SQRT_2, 0.001, "Sq");
        assert_near(found.sz_nm, 20.0, 0.001, "Sz");
        assert_near(found.sku.unwrap(), 1.5, 0.001, "Sku");
        assert_eq!(found.options.level, Level::Plane);
    }
}

#[test]
fn filters_pass_half_at_their_cut_off() {
    for key in ["highpass_um", "lowpass_um"] {
        let along_x = map(20_000, 2, |x, _| (TAU * x / 40.0).cos());
        let along_y = map(2, 20_000, |_, y| (TAU * y / 40.0).cos());
        for wave in [along_x, along_y] {
            let found = texture(wave, &options(json!({ key: 40 }))).unwrap();
            assert_near(found.sq_nm, 500.0 / SQRT_2, 0.003, key);
        }
    }
}

#[test]
fn gaps_are_counted_and_leave_a_flat_surface_flat() {
    let flat = map(50, 40, |x, y| {
        if x < 10.0 && y < 7.0 {
            f64::NAN
        } else {
            5.0 + 0.1 * x
        }
    });
    let found = texture(
        flat,
        &options(json!({ "level": "plane", "highpass_um": 20 })),
    )
    .unwrap();
    assert_eq!((found.missing, found.ssk), (70, None));
    assert!(found.sz_nm < 1e-6);
}

#[test]
fn a_simulated_map_agrees_with_the_endless_finish() {
    let case = with(wang(), json!({ "shift_ratio": 0.28 }));
    let map = simulate(&open(&case), &Grid::new(300, 1000, 0.5, 1.0)).unwrap();
    let found = texture(map, &TextureOptions::default()).unwrap();
    assert_near(
        found.sa_nm,
        number(&results(&case), "finish.sa_nm"),
        0.002,
        "Sa",
    );
}

#[test]
fn bad_maps_and_options_are_refused() {
    let field = |map: HeightMap, given| texture(map, &options(given)).unwrap_err().field;
    let flat = || map(4, 4, |_, _| 0.0);
    assert_eq!(field(map(4, 4, |_, _| f64::NAN), json!({})), "z_um");
    assert_eq!(field(map(4, 4, |_, _| f64::INFINITY), json!({})), "z_um");
    assert_eq!(field(HeightMap { nx: 5, ..flat() }, json!({})), "z_um");
    assert_eq!(
        field(flat(), json!({ "highpass_um": 5, "lowpass_um": 9 })),
        "lowpass_um"
    );
    assert_eq!(
        TextureOptions::from_value(&json!({ "level": "x" }))
            .unwrap_err()
            .field,
        "level"
    );
}

#[test]
fn slanted_grooves_have_their_closed_form_slope_spacing_and_lay() {
    let (amplitude, length, (sin, cos)) = (0.2, 40.0, 25f64.to_radians().sin_cos());
    let wave = map(600, 500, |x, y| {
        amplitude * (TAU * (x * cos + y * sin) / length).sin()
    });
    let found = texture(wave, &TextureOptions::default()).unwrap();
    let slope = amplitude * TAU / length / SQRT_2;
    assert_near(found.sdq, slope, 0.002, "Sdq");
    assert_near(found.sdr_pct, 50.0 * slope * slope, 0.003, "Sdr");
    assert_near(
        found.sal_um.unwrap(),
        length * 0.2f64.acos() / TAU,
        0.005,
        "Sal",
    );
    assert_near(found.std_deg.unwrap(), 25.0, 0.005, "Std");
    assert_near(found.rsm_um.unwrap(), length / cos, 0.002, "RSm");
    assert_near(found.rz_nm, 400.0, 0.002, "Rz");
    assert_near(
        found.along_y.unwrap().rsm_um.unwrap(),
        length / sin,
        0.002,
        "RSm in y",
    );
    assert_eq!(found.str, None);
}

#[test]
fn an_egg_crate_has_its_closed_form_aspect_ratio() {
    let crate_ = map(600, 600, |x, y| {
        (TAU * x / 30.0).cos() * (TAU * y / 90.0).cos()
    });
    let found = texture(crate_, &TextureOptions::default()).unwrap();
    assert_near(found.str.unwrap(), 1.0 / 3.0, 0.02, "Str");
    assert_near(found.sku.unwrap(), 2.25, 0.01, "Sku");
}

#[test]
fn a_ramp_with_peaks_and_pits_has_its_closed_form_core() {
    // The material curve is straight from 10 % to 80 %, with a triangle at each end.
    let ramp = map(100_000, 1, |x, _| match x / 1e5 {
        t @ ..0.1 => 1.0 - t + 0.5 * (1.0 - t / 0.1),
        t @ ..0.8 => 1.0 - t,
        t => 1.0 - t - 2.0 * (t - 0.8) / 0.2,
    });
    let found = texture(ramp, &TextureOptions::default()).unwrap();
    assert_near(found.sk_nm, 1e3, 0.002, "Sk");
    assert_near(found.spk_nm, 500.0, 0.003, "Spk");
    assert_near(found.svk_nm, 2e3, 0.003, "Svk");
}

#[test]
fn each_form_is_removed_whole_round_gaps() {
    let with_gap = |z: &dyn Fn(f64, f64) -> f64| {
        map(90, 70, |x, y| {
            if x > 60.0 && y < 30.0 {
                f64::NAN
            } else {
                z(x, y)
            }
        })
    };
    let ball = with_gap(&|x, y| (200f64.powi(2) - (x - 20.0).powi(2) - (y - 50.0).powi(2)).sqrt());
    let found = texture(ball, &options(json!({ "level": "sphere" }))).unwrap();
    assert!(found.sz_nm < 1e-3, "{}", found.sz_nm);
    assert_near(found.form_radius_mm.unwrap(), -0.2, 1e-6, "radius");
    let cubic = with_gap(&|x, y| 1e-5 * x * x * y - 2e-5 * y * y * y + 0.1 * x);
    let sz = |degree: u8| {
        texture(
            cubic.clone(),
            &options(json!({ "level": "polynomial", "degree": degree })),
        )
        .unwrap()
        .sz_nm
    };
    assert!(sz(3) < 1e-3 && sz(2) > 100.0);
}

#[test]
fn the_filter_is_the_weighted_mean_of_the_measured_points() {
    let rough = map(40, 30, |x, y| {
        if (x * 7.0 + y * 3.0) % 11.0 == 0.0 {
            f64::NAN
        } else {
            (x * y).sin()
        }
    });
    let places = || {
        (0..1200)
            .filter(|&k| !rough.z_um[k].is_nan())
            .map(|k| ((k % 40) as f64, (k / 40) as f64, rough.z_um[k]))
    };
    let alpha = (2f64.ln() / PI).sqrt();
    // One kernel is summed, and the other goes through the transform.
    for cutoff in [9.0, 26.0] {
        let mean_at = |(x, y, _): (f64, f64, f64)| {
            let weight = |u: f64, v: f64| {
                (-PI * ((u - x).powi(2) + (v - y).powi(2)) / (alpha * cutoff).powi(2)).exp()
            };
            places().map(|(u, v, z)| weight(u, v) * z).sum::<f64>()
                / places().map(|(u, v, _)| weight(u, v)).sum::<f64>()
        };
        let means: Vec<f64> = places().map(mean_at).collect();
        let expected = texture(
            map(means.len(), 1, |x, _| means[x as usize]),
            &TextureOptions::default(),
        )
        .unwrap();
        let found = texture(rough.clone(), &options(json!({ "lowpass_um": cutoff }))).unwrap();
        assert_near(found.sq_nm, expected.sq_nm, 1e-4, "Sq");
        assert_near(found.sz_nm, expected.sz_nm, 1e-4, "Sz");
    }
}

#[test]
fn rz_takes_sections_of_one_cut_off() {
    // What the filter leaves of 2.9 cut-offs holds one section, and the spike near its end lies outside it.
    let spike = |x: f64| if x == 550.0 { 1.0 } else { 0.0 };
    let line = map(2900, 1, |x, _| 0.1 * (TAU * x / 20.0).cos() + spike(x));
    let found = texture(line, &options(json!({ "highpass_um": 1000 }))).unwrap();
    assert_near(found.rz_nm, 200.0, 0.01, "Rz");
    assert!(found.rt_nm > 950.0);
}

#[test]
fn the_ends_of_the_l_filter_are_left_out() {
    // Cusps of 50 nm on half a micrometre of sag.
    let line = map(1200, 1, |x, _| {
        0.05 * ((x % 20.0) / 10.0 - 1.0).powi(2) + 0.5 * (x / 600.0 - 1.0).powi(2)
    });
    let found = texture(line, &options(json!({ "highpass_um": 80 }))).unwrap();
    assert_near(found.rt_nm, 50.0, 0.02, "Rt");
}

#[test]
fn rp_and_rv_are_means_over_the_sections() {
    // One of five sections is three times as rough.
    let line = map(5000, 1, |x, _| {
        (if x < 1000.0 { 0.3 } else { 0.1 }) * (TAU * x / 20.0).cos()
    });
    let found = texture(line, &options(json!({}))).unwrap();
    for (nm, right) in [
        (found.rp_nm, 140.0),
        (found.rv_nm, 140.0),
        (found.rt_nm, 600.0),
    ] {
        assert_near(nm, right, 0.01, "height");
    }
}

#[test]
fn two_specks_do_not_set_rsm() {
    let speck = |x: f64| if x == 700.0 || x == 2200.0 { 0.25 } else { 0.0 };
    let line = map(4000, 1, |x, _| 0.02 * (TAU * x / 20.0).cos() + speck(x));
    assert_near(
        texture(line, &options(json!({}))).unwrap().rsm_um.unwrap(),
        20.0,
        0.02,
        "RSm",
    );
}

#[test]
fn the_lay_holds_on_a_long_narrow_map() {
    let (sin, cos) = 10f64.to_radians().sin_cos();
    let lay = map(512, 64, |x, y| {
        0.01 * (TAU * (x * cos + y * sin) / 20.0).cos()
    });
    let found = texture(lay, &options(json!({}))).unwrap().std_deg.unwrap();
    assert!((found - 10.0).abs() < 1.0, "{found}");
}

#[test]
fn a_spike_leaves_the_core_alone_and_goes_on_request() {
    let wave = |x: f64, y: f64| 0.01 * (TAU * x / 20.3).cos() + 0.003 * (0.37 * y).sin();
    let spiked = map(300, 300, |x, y| {
        wave(x, y) + if (x, y) == (99.0, 40.0) { 900.0 } else { 0.0 }
    });
    let clean = texture(map(300, 300, wave), &options(json!({}))).unwrap();
    let found = texture(spiked.clone(), &options(json!({}))).unwrap();
    assert_near(found.sk_nm, clean.sk_nm, 0.01, "Sk");
    let without = texture(spiked, &options(json!({ "remove_spikes": true }))).unwrap();
    assert_eq!([clean.spikes, found.spikes, without.spikes], [0, 1, 1]);
    assert_near(without.sz_nm, clean.sz_nm, 0.001, "Sz");
}

#[test]
fn row_levelling_takes_out_the_jumps_between_scans() {
    let scans = map(2001, 40, |x, y| {
        0.01 * (TAU * x / 20.0).cos() + (y * y).sin() * (1.0 + 1e-3 * x)
    });
    assert_near(
        texture(scans, &options(json!({ "level": "rows" })))
            .unwrap()
            .sq_nm,
        10.0 / SQRT_2,
        0.002,
        "Sq",
    );
}

#[test]
fn waviness_that_rules_the_headline_is_pointed_out() {
    use cusplab::view::measured::{Analysis, analysis};
    let warns = |bow: f64, given| {
        let line = map(2000, 1, |x, _| {
            0.005 * (TAU * x / 10.0).cos() + bow * (x / 1000.0 - 1.0).powi(2)
        });
        let study = analysis(
            &Analysis::of(&line, &options(given), &mut |_| ()).unwrap(),
            Default::default(),
        );
        json!(study.report.warnings)
            .to_string()
            .contains("is form or waviness")
    };
    assert!(warns(0.3, json!({})));
    assert!(!warns(0.0, json!({})) && !warns(0.3, json!({ "highpass_um": 80 })));
}

#[test]
fn a_section_that_is_mostly_a_gap_does_not_lower_rz() {
    let wave = |x: f64| 0.1 * (std::f64::consts::TAU * x / 40.0).sin();
    let profile = map(5000, 1, |x, _| {
        if (2001.0..3000.0).contains(&x) {
            f64::NAN
        } else {
            wave(x)
        }
    });
    let found = json!(cusplab::texture(profile, &Default::default()).unwrap());
    assert_near(number(&found, "rz_nm"), 200.0, 0.01, "Rz");
}

#[test]
fn filtered_heights_are_measured_from_the_filters_mean_line() {
    let file = include_bytes!("../fixtures/misread/mean-line-1.csv");
    let trace = cusplab::read_surface(file, &Default::default())
        .unwrap()
        .map;
    let found = texture(trace, &options(json!({ "highpass_um": 800 }))).unwrap();
    // This is from scipy's Gaussian filter. About the mean of what is left it would be 128.86.
    assert_near(found.ra_nm, 115.45, 1e-3, "Ra");
    assert_near(found.sa_nm, found.ra_nm, 1e-9, "Sa");
    assert_near(found.sq_nm, found.rq_nm, 1e-9, "Sq");
    assert_near(found.sp_nm + found.sv_nm, found.sz_nm, 1e-9, "Sz");
    assert_near(found.rp_nm + found.rv_nm, found.rz_nm, 1e-9, "Rz");
    // A map is measured from its own mean, so the even offset that a bow leaves is not roughness.
    let bow = map(200, 200, |x, _| 1e-4 * x * x);
    assert!(
        texture(bow, &options(json!({ "highpass_um": 20 })))
            .unwrap()
            .sa_nm
            < 0.05
    );
    // A row that runs along a groove is smooth, however high it lies.
    let grooves = map(200, 200, |_, y| (TAU * y / 10.0).cos());
    assert!(
        texture(grooves, &options(json!({ "highpass_um": 50 })))
            .unwrap()
            .ra_nm
            < 1e-6
    );
}
