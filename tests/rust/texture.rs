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
