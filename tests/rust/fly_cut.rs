use crate::brute_force::*;
use crate::support::*;
use cusplab::{Grid, simulate};
use proptest::prelude::*;
use serde_json::json;

const WANG: Cut = Cut {
    vertical: true,
    swing: 27_070.0,
    nose: 1800.0,
    feed: 150.0,
    step: 40.0,
    depth: 5.0,
    shift: 0.28,
};
const ZHANG: Cut = Cut {
    vertical: false,
    swing: 28_350.0,
    nose: 631.0,
    feed: 50.0,
    step: 25.0,
    depth: 10.0,
    shift: 0.0,
};

/// The largest difference from brute force, in nm.
fn map_error(cut: &Cut, grid: &Grid) -> f64 {
    let map = simulate(&open(&cut.case()), grid).unwrap();
    let error =
        |(k, z): (usize, &f64)| (z - cut.height(grid.x(k % grid.nx), grid.y(k / grid.nx))).abs();
    assert_eq!(map.z_um.len(), grid.nx * grid.ny);
    1e3 * map
        .z_um
        .iter()
        .enumerate()
        .map(error)
        .max_by(f64::total_cmp)
        .unwrap()
}

/// Walks from the edge towards the axis until it meets air.
fn thickness(cut: &Cut, angle: f64, v: f64) -> f64 {
    let outer = cut.swing - cut.nose + (cut.nose.powi(2) - v * v).sqrt();
    let is_solid = |inwards: f64| {
        let (x, y) = cut.swap((outer - inwards) * angle.sin(), v);
        cut.swing - (outer - inwards) * angle.cos() < cut.height_before(x, y)
    };
    let (mut solid, mut air) = (0.0, 2.0 * cut.depth / angle.cos());
    for _ in 0..if is_solid(0.0) { 26 } else { 0 } {
        let middle = 0.5 * (solid + air);
        if is_solid(middle) {
            solid = middle
        } else {
            air = middle
        }
    }
    solid
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn finish_matches_brute_force(cut in any_cut()) {
        let (ours, brute) = (results(&cut.case()), roughness(cut.feed, cut.step, |x, y| cut.height(x, y)));
        assert_near(number(&ours, "finish.sa_nm"), brute.sa_nm, 0.001, "Sa");
        assert_near(number(&ours, "finish.sq_nm"), brute.sq_nm, 0.001, "Sq");
        assert_near(number(&ours, "finish.sz_nm"), brute.sz_nm, 0.001, "Sz");
        // What one revolution removes is what the part loses per revolution.
        let removed = cut.feed * cut.step * (cut.depth - brute.mean);
        assert_near(number(&ours, "chip.volume_um3"), removed, 0.005, "chip volume");
    }

    #[test]
    fn profiles_match_brute_force(cut in any_cut(), twentieths in 0..20) {
        let cut = Cut { shift: f64::from(twentieths) / 20.0, ..cut };
        let ours = results(&cut.case());
        for (name, x, y) in [("along", cut.feed, 0.0), ("across", 0.0, 20.0 * cut.step)] {
            let brute = roughness(1.0, 1.0, |t, _| cut.height(t * x, t * y));
            assert_near(number(&ours, &format!("finish.ra_{name}_nm")), brute.sa_nm, 0.002, name);
            assert_near(number(&ours, &format!("finish.rt_{name}_nm")), brute.sz_nm, 0.002, name);
        }
    }

    #[test]
    fn maps_match_brute_force(cut in any_cut(), spacing in log_uniform(0.01, 30.0), ny in 1usize..90, x0_um in -2e4..2e4) {
        let grid = Grid { x0_um, y0_um: -x0_um, ..Grid::new(40, ny, 0.13 * cut.feed, (spacing * cut.step).min(1e5)) };
        // Heights are f32, so the bound is relative for deep cuts.
        let error = map_error(&cut, &grid);
        assert!(error < 0.001 + 4e-4 * cut.depth, "{error} nm");
    }

    #[test]
    fn chip_matches_brute_force(cut in any_cut()) {
        let chip = &results(&cut.case())["chip"];
        let footprint = cut.footprint();
        let (half_u, half_v) = cut.swap(footprint.0, footprint.1);
        let half_angle = (half_u / cut.swing).asin();
        let samples = scatter(2.0, 2.0).map(|(a, v)| ((a - 1.0) * half_angle, (v - 1.0) * half_v));
        let inside: Vec<_> = samples.map(|(a, v)| (thickness(&cut, a, v), (a, v))).filter(|s| s.0 > 0.0).collect();
        let start = inside.iter().max_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1;
        let size = (half_angle / 10.0, half_v / 10.0);
        let thickest = climb(start, size, |angle, v| thickness(&cut, angle, v));
        assert_near(number(chip, "max_thickness_um"), thickest, 0.002, "thickness");
        // Samples can only fall short of the chip's thin tips.
        let seen = cut.swing * heights(&inside.iter().map(|s| s.1.0).collect::<Vec<_>>()).sz_nm / 1e3;
        let length = number(chip, "length_um");
        assert!(length > 0.99 * seen && length < seen + 0.15 * half_u, "{length} against {seen}");
    }

    #[test]
    fn the_inverse_is_the_largest_value_that_meets_the_target(cut in any_cut(), by_sa: bool, share in 0.3..3.0f64) {
        let key = if by_sa { "sa_nm" } else { "sz_nm" };
        let target = (share * number(&results(&cut.case())["finish"], key)).min(1e6);
        let limits = &results(&with(cut.case(), json!({ "target": { key: target } })))["target"];
        for (path, limit, present) in [("cut.feed_um_rev", "max_feed_um_rev", cut.feed), ("cut.step_um", "max_step_um", cut.step)] {
            let meets = |value: f64| {
                let finish = &results(&with(cut.case(), json!({ path: value })))["finish"];
                number(finish, key) <= target * (1.0 + 1e-9) && finish["uncut_fraction"] == 0.0
            };
            let Some(largest) = limits[limit].as_f64() else {
                assert!([1.0, 0.3, 0.1].iter().all(|factor| !meets(present * factor)));
                continue;
            };
            assert!(meets(largest));
            let above = [1.005, 1.1, 1.5, 3.0].map(|factor| largest * factor);
            assert!(above.iter().all(|&value| value > 1e4 || !meets(value)), "{path} {largest}");
        }
    }
}

#[test]
fn the_papers_maps_hold_to_a_hundredth_of_a_nanometre_far_from_the_origin() {
    for cut in [
        WANG,
        ZHANG,
        Cut { shift: 0.0, ..WANG },
        Cut {
            vertical: false,
            ..WANG
        },
    ] {
        for grid in [
            Grid::new(300, 300, 1.0, 1.0),
            Grid::new(300, 300, 170.3, 170.3),
        ] {
            let error = map_error(
                &cut,
                &Grid {
                    x0_um: 50_000.0,
                    y0_um: 80_000.0,
                    ..grid
                },
            );
            assert!(error < 0.001, "{error} nm");
        }
    }
}

#[test]
fn fine_finishes_take_the_closed_form_and_match_brute_force() {
    for cut in [
        WANG,
        ZHANG,
        Cut {
            shift: 0.123_456_7,
            ..WANG
        },
        Cut { step: 2.0, ..WANG },
    ] {
        let finish = &results(&cut.case())["finish"];
        let brute = roughness(cut.feed, cut.step, |x, y| cut.height(x, y));
        assert_eq!(finish["method"], "closed_form");
        assert_near(number(finish, "sa_nm"), brute.sa_nm, 0.001, "Sa");
        assert_near(number(finish, "sz_nm"), brute.sz_nm, 0.001, "Sz");
    }
}

#[test]
fn a_line_that_never_repeats_has_the_surfaces_roughness() {
    let cut = Cut {
        shift: 0.618_034,
        ..WANG
    };
    let z: Vec<f64> = (0..200_000)
        .map(|k| cut.height(0.0, 3.1 * f64::from(k)))
        .collect();
    let ours = results(&cut.case());
    assert_near(
        number(&ours, "finish.ra_across_nm"),
        heights(&z).sa_nm,
        0.003,
        "Ra",
    );
    assert_near(
        number(&ours, "finish.rt_across_nm"),
        heights(&z).sz_nm,
        0.01,
        "Rt",
    );
}

#[test]
fn the_chip_thickens_then_ends_one_feed_later_and_narrows_all_the_way() {
    let chip = &results(&ZHANG.case())["chip"];
    let sections = chip["sections"].as_array().unwrap();
    let thickest = sections
        .iter()
        .find(|s| s["thickness_um"] == chip["max_thickness_um"])
        .unwrap();
    assert_near(
        number(chip, "length_um") - number(thickest, "position_um"),
        ZHANG.feed,
        0.02,
        "tail",
    );
    let past_bottom = sections
        .iter()
        .filter(|s| number(s, "position_um") > ZHANG.feed);
    let widths: Vec<f64> = past_bottom.map(|s| number(s, "width_um")).collect();
    assert!(widths.is_sorted_by(|a, b| a >= b));
    let engaged = (ZHANG.depth * (2.0 * ZHANG.nose - ZHANG.depth)).sqrt();
    assert_near(
        number(chip, "width_um"),
        engaged + ZHANG.step / 2.0,
        0.002,
        "width",
    );
}

#[test]
fn uncut_patches_are_warned_of() {
    let coarse = results(&with(
        zhang(),
        json!({ "cut.step_um": 80, "cut.depth_um": 1 }),
    ));
    assert_eq!(coarse["warnings"][0]["field"], "cut.step_um");
    assert_near(
        number(&coarse, "finish.uncut_fraction"),
        1.0 - 70.92 / 80.0,
        0.01,
        "uncut",
    );
    assert_eq!(results(&zhang())["warnings"], json!([]));
}
