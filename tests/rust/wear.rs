use crate::brute_force::*;
use crate::figures::{TURNED, drawn, figure};
use crate::support::*;
use cusplab::fly_cut::wear::ridge_fit;
use cusplab::view::fly_cut::wear::sem;
use cusplab::{Grid, simulate};
use proptest::prelude::*;
use serde_json::{Value, json};

fn depth_cut(depth: f64, wear: Value) -> Value {
    with(
        zhang(),
        json!({ "cut.feed_mm_min": 225, "cut.depth_um": depth, "flank_wear": wear }),
    )
}

fn chipped() -> Value {
    let ridge = json!({ "shape": "trapezoid", "distance_um": 12.5, "height_um": 1, "base_um": 4, "top_um": 2 });
    with(zhang(), json!({ "fractures": [ridge], "target.sa_nm": 40 }))
}

fn usual_cut() -> impl Strategy<Value = Cut> {
    let sizes = (log_uniform(500.0, 3e3), log_uniform(3.0, 30.0));
    let pitches = (log_uniform(20.0, 150.0), log_uniform(12.0, 45.0));
    (
        any::<bool>(),
        sizes,
        pitches,
        prop_oneof![Just(0.0), 0.0..1.0],
    )
        .prop_map(|(vertical, (nose, depth), (feed, step), shift)| Cut {
            vertical,
            swing: 28e3,
            nose,
            feed,
            step,
            depth,
            shift,
        })
}

fn with_angles(cut: &Cut) -> Value {
    with(
        cut.case(),
        json!({ "tool.rake_deg": -2.5, "tool.clearance_deg": 15 }),
    )
}

/// Shape, distance, height, base and the top's share of the base.
type Ridge = (usize, f64, f64, f64, f64);

/// Every nearby revolution of an edge whose notches are cut radially into its arc.
fn notched_height(cut: &Cut, worn_nose: f64, ridges: &[Ridge], x: f64, y: f64) -> f64 {
    let edge = |v: f64| {
        let (mut centre, mut depth) = (
            (cut.swap(cut.feed, cut.step).1 / 2.0 / cut.nose).asin(),
            0f64,
        );
        for &(shape, distance, height, base, top) in ridges {
            centre -= distance / cut.nose;
            let off = 2.0 * cut.nose * ((v / cut.nose).asin() - centre).abs() / base;
            let share = [
                (1.0 - off * off).sqrt(),
                1.0 - off,
                ((1.0 - off) / (1.0 - top)).min(1.0),
            ][shape];
            depth = depth.max(height * share / centre.cos());
        }
        worn_nose - (worn_nose.powi(2) - v * v).sqrt() + depth
    };
    let (passes, turns) = if cut.vertical { (30, 2) } else { (5, 0) };
    let mut z = cut.depth;
    for j in (-passes..=passes).map(|j| (y / cut.step).round() + f64::from(j)) {
        for i in (-turns..=turns).map(|i| (x / cut.feed + j * cut.shift).round() + f64::from(i)) {
            let (u, v) = cut.swap(x - (i - j * cut.shift) * cut.feed, y - j * cut.step);
            if u * u / cut.swing + v * v / worn_nose < 2.0 * z {
                z = z.min(cut.swing - ((cut.swing - edge(v)).powi(2) - u * u).sqrt());
            }
        }
    }
    z
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn wear_makes_a_chip_that_gives_the_wear_back(cut in usual_cut(), share in 0.3..0.95f64, correction in 0.8..1.3f64) {
        let fresh = with(with_angles(&cut), json!({ "flank_wear.correction_factor": correction }));
        let land = share * correction * number(&results(&fresh), "chip.max_thickness_um") / 38f64.to_radians().cos();
        let chip = &results(&with(fresh.clone(), json!({ "flank_wear.land_width_um": land })))["wear"]["truncation"];
        for reading in [
            json!({ "flank_wear.entry_width_um": chip["entry_width_um"], "flank_wear.exit_width_um": chip["exit_width_um"] }),
            json!({ "flank_wear.chip_length_um": number(chip, "length_um") / 2.5, "flank_wear.compression_ratio": 2.5 }),
        ] {
            let found = results(&with(fresh.clone(), reading.clone()));
            assert_near(number(&found, "wear.land_width_um"), land, 0.005, &reading.to_string());
        }
    }

    #[test]
    fn a_damaged_edge_matches_brute_force(
        cut in usual_cut(),
        ridges in prop::collection::vec((0..3usize, 1.0..14.0, log_uniform(0.03, 2.0), 1.0..7.0, 0.1..0.8), 1..4),
    ) {
        let fracture = |&(shape, distance, height, base, top): &Ridge| {
            let name = ["semicircle", "triangle", "trapezoid"][shape];
            let ridge = json!({ "shape": name, "distance_um": distance, "height_um": height, "base_um": base });
            if shape == 2 { with(ridge, json!({ "top_um": top * base })) } else { ridge }
        };
        let fractures: Vec<Value> = ridges.iter().map(fracture).collect();
        let case = with(with_angles(&cut), json!({ "fractures": fractures, "flank_wear.land_width_um": 0.4 }));
        let ours = results(&case);
        let z = |x, y| notched_height(&cut, number(&ours, "wear.worn_nose_radius_um"), &ridges, x, y);
        let brute = heights(&scatter(cut.feed, cut.step).map(|(x, y)| z(x, y)).collect::<Vec<_>>());
        assert_near(number(&ours, "finish.sa_nm"), brute.sa_nm, 0.005, "Sa");
        assert_near(number(&ours, "finish.sq_nm"), brute.sq_nm, 0.005, "Sq");
        // Samples fall short of a sharp ridge's top.
        assert_near(number(&ours, "finish.sz_nm"), 1.02 * brute.sz_nm, 0.022, "Sz");
        for ny in [1, 200] {
            let map = simulate(&open(&case), &Grid::new(150, ny, 0.73, 0.41)).unwrap();
            let errors = map.z_um.iter().enumerate().map(|(k, ours)| (ours - z((k % 150) as f64 * 0.73, (k / 150) as f64 * 0.41)).abs());
            assert!(1e3 * errors.sum::<f64>() / (map.z_um.len() as f64) < 0.001 * brute.sz_nm);
        }
    }

    #[test]
    fn a_noisy_section_gives_back_its_ridge(shape in 0..3usize, centre in 6.0..14.0f64, height in 0.1..2.0f64, base in 3.0..8.0f64, noise in prop::collection::vec(-0.03..0.03f64, 300)) {
        let point = |(k, noise): (usize, &f64)| {
            let x = k as f64 / 15.0;
            let off = (2.0 * (x - centre) / base).abs().min(1.0);
            let share = [(1.0 - off * off).sqrt(), 1.0 - off, (2.0 - 2.0 * off).min(1.0)][shape];
            (100.0 + x, 7.0 + 0.05 * x + height * (share + noise))
        };
        let found = json!(ridge_fit::fit(noise.iter().enumerate().map(point).collect()).unwrap().fracture);
        assert_eq!(found["shape"], ["semicircle", "triangle", "trapezoid"][shape]);
        assert_near(number(&found, "distance_um"), centre, 0.01, "centre");
        assert_near(number(&found, "height_um"), height, 0.03, "height");
        assert_near(number(&found, "base_um"), base, 0.03, "base");
        let flat = noise.iter().enumerate().map(|(k, z)| (k as f64, *z));
        assert!(ridge_fit::fit(flat.collect()).is_err());
    }
}

#[test]
fn a_land_of_0_7_um_makes_no_chip_at_2_um_and_ever_less_truncated_ones_deeper() {
    let at = |depth| results(&depth_cut(depth, json!({ "land_width_um": 0.7 })));
    assert!(at(2.0)["wear"]["truncation"].is_null());
    assert!(at(2.0)["warnings"].to_string().contains("rub"));
    let kept = [5.0, 10.0, 15.0].map(|depth| {
        number(&at(depth), "wear.truncation.length_um") / number(&at(depth), "chip.length_um")
    });
    assert!(
        0.0 < kept[0] && kept[0] < kept[1] && kept[1] < kept[2] && kept[2] < 1.0,
        "{kept:?}"
    );
}

#[test]
fn no_chip_is_a_lower_bound() {
    let probe = json!({ "depth_um": 2, "feed_um_rev": 50 });
    let found = results(&with(
        zhang(),
        json!({ "flank_wear": { "no_chip": true, "probe": probe } }),
    ));
    assert_eq!(found["wear"]["is_lower_bound"], true);
    assert_near(number(&found, "wear.land_width_um"), 0.596, 0.005, "land");
}

#[test]
fn a_probing_cut_reads_the_land_and_the_working_cut_shapes_the_nose() {
    let probe = json!({ "depth_um": 10, "feed_um_rev": 50 });
    let wear = json!({ "entry_width_um": 79.48, "exit_width_um": 17.32, "probe": probe });
    let found = results(&with(zhang(), json!({ "flank_wear": wear })));
    assert_near(
        number(&found, "wear.worn_nose_radius_um"),
        639.885,
        0.001,
        "nose",
    );
    assert_near(
        number(&found, "wear.fresh.rq_nm"),
        number(&results(&zhang()), "finish.sq_nm"),
        0.001,
        "Rq",
    );
    assert_near(
        number(&found, "wear.worn.rt_max_nm"),
        number(&found, "finish.sz_nm"),
        0.001,
        "Rt",
    );
    assert!(number(&found, "finish.sa_nm") < number(&found, "wear.fresh.sa_nm"));
}

#[test]
fn the_range_is_what_the_ends_of_the_tolerance_give() {
    let read = |off: f64, tolerance: f64| {
        results(&depth_cut(
            10.0,
            json!({ "entry_width_um": 79.48 - off, "exit_width_um": 17.32 + off, "tolerance_um": tolerance }),
        ))
    };
    for (end, off) in [(0, -2.0), (1, 2.0)] {
        let range = number(&read(0.0, 2.0), &format!("wear.range.land_width_um.{end}"));
        assert_near(
            range,
            number(&read(off, 0.0), "wear.land_width_um"),
            1e-6,
            "range",
        );
    }
    assert_eq!(read(0.0, 2.0)["warnings"], json!([]));
    let uneven = results(&depth_cut(
        10.0,
        json!({ "entry_width_um": 79.48, "exit_width_um": 6 }),
    ));
    assert!(
        uneven["warnings"][0]["message"]
            .as_str()
            .unwrap()
            .contains("disagree")
    );
}

#[test]
fn the_advised_probe_resolves_better_than_the_papers_depth_cuts() {
    let spread = |probe: Value| {
        let case = with(
            zhang(),
            json!({ "flank_wear": { "land_width_um": 0.7, "probe": probe } }),
        );
        let chip = &results(&case)["wear"]["truncation"];
        let seen = json!({ "entry_width_um": chip["entry_width_um"], "exit_width_um": chip["exit_width_um"], "tolerance_um": 1, "probe": probe });
        let range = &results(&with(zhang(), json!({ "flank_wear": seen })))["wear"]["range"];
        0.5 * (number(range, "land_width_um.1") - number(range, "land_width_um.0"))
    };
    let advice =
        &results(&with(zhang(), json!({ "flank_wear.land_width_um": 0.7 })))["probe_advice"];
    let advised =
        spread(json!({ "depth_um": advice["depth_um"], "feed_um_rev": advice["feed_um_rev"] }));
    assert_near(
        advised,
        number(advice, "land_error_per_um"),
        0.05,
        "resolution",
    );
    for depth in [15.0, 30.0] {
        assert!(advised < spread(json!({ "depth_um": depth, "feed_um_rev": 50 })));
    }
}

#[test]
fn every_remedy_meets_the_target_with_the_same_tool() {
    let horizontal = with(chipped(), json!({ "flank_wear.land_width_um": 0.2 }));
    let vertical = with(horizontal.clone(), json!({ "cut.strategy": "vertical" }));
    for (case, kinds) in [
        (horizontal, ["turn_tool", "smaller_step"].as_slice()),
        (vertical, &["lower_feed"]),
    ] {
        let before = results(&case);
        let remedies = before["remedies"].as_array().unwrap();
        assert_eq!(
            remedies
                .iter()
                .map(|r| r["kind"].as_str().unwrap())
                .collect::<Vec<_>>(),
            kinds
        );
        for remedy in remedies {
            let after = results(&edited(&case, &remedy["edits"]));
            assert_eq!(after["target"]["met"], true);
            assert_eq!(after["finish"]["sa_nm"], remedy["sa_nm"]);
            assert_eq!(
                after["wear"]["worn_nose_radius_um"],
                before["wear"]["worn_nose_radius_um"]
            );
            let slower =
                number(&before, "cut.area_rate_mm2_min") / number(&after, "cut.area_rate_mm2_min");
            assert_near(number(remedy, "time_ratio"), slower, 1e-9, "time");
        }
    }
}

#[test]
fn impossible_readings_are_refused_with_the_cause() {
    let ridge =
        |changes| json!({ "fractures": [with(chipped()["fractures"][0].clone(), changes)] });
    for (changes, field, words) in [
        (
            json!({ "flank_wear.entry_width_um": 300 }),
            "flank_wear.entry_width_um",
            "from 0 to 204",
        ),
        (
            json!({ "flank_wear.chip_length_um": 300 }),
            "flank_wear.compression_ratio",
            "needs",
        ),
        (
            json!({ "flank_wear": { "chip_length_um": 400, "compression_ratio": 2 } }),
            "flank_wear.chip_length_um",
            "335",
        ),
        (
            json!({ "flank_wear": { "exit_width_um": 9, "no_chip": true } }),
            "flank_wear.no_chip",
            "not both",
        ),
        (
            json!({ "flank_wear.land_width_um": 1, "tool.rake_deg": null }),
            "tool.rake_deg",
            "needed",
        ),
        (
            json!({ "flank_wear.probe.depth_um": 700 }),
            "flank_wear.probe.depth_um",
            "nose radius",
        ),
        (
            ridge(json!({ "top_um": 5 })),
            "fractures[0].top_um",
            "wider",
        ),
        (
            ridge(json!({ "height_um": -1 })),
            "fractures[0].height_um",
            "from",
        ),
        (
            ridge(json!({ "height_um": null })),
            "fractures[0].height_um",
            "missing",
        ),
        (
            ridge(json!({ "shape": "star" })),
            "fractures[0].shape",
            "triangle",
        ),
        (
            ridge(json!({ "distance_um": 5000 })),
            "fractures[0].distance_um",
            "past the end",
        ),
        (
            json!({ "fractures": vec![chipped()["fractures"][0].clone(); 51] }),
            "fractures",
            "limit",
        ),
    ] {
        let (path, message) = refusal(&with(zhang(), changes));
        assert_eq!(path, field);
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn extreme_damage_stays_finite_and_draws() {
    let ridge = |height: f64, base: f64| json!([{ "shape": "trapezoid", "distance_um": 12.5, "height_um": height, "base_um": base, "top_um": base }]);
    for damage in [
        json!({ "fractures": ridge(100.0, 500.0) }),
        json!({ "fractures": ridge(100.0, 0.001) }),
        json!({ "fractures": ridge(0.001, 100.0), "cut.feed_mm_min": 0.01 }),
        json!({ "flank_wear.land_width_um": 100 }),
        json!({ "flank_wear.no_chip": true, "tool.turn_deg": 30 }),
    ] {
        let case = with(chipped(), damage);
        assert!(all_finite(&results(&case)), "{case}");
        for name in ["edge", "probe_chip", "probe_thickness", "curve", "map"] {
            let figure = figure(&open(&case), name);
            assert!(
                !(drawn(&figure, TURNED).0 + &figure.caption).contains("NaN"),
                "{name} {case}"
            );
        }
    }
}

#[test]
fn the_synthetic_image_measures_back_to_its_land() {
    let image = sem::synthetic(prepared(&zhang()).fly_cut().unwrap()).unwrap();
    let lit = |column: usize| {
        (0..image.height)
            .filter(|row| image.grey.0[row * image.width + column] > 108)
            .count() as f64
    };
    let columns: Vec<f64> = (0..image.width)
        .map(lit)
        .filter(|&count| count > 5.0)
        .collect();
    let um = |pixels: f64| {
        sem::measure(
            [(0.0, 0.0), (image.bar_pixels, 0.0)],
            image.bar_um,
            [(0.0, 0.0), (0.0, pixels)],
        )
        .unwrap()
        .um
    };
    let widths = json!({ "entry_width_um": um(columns[0]), "exit_width_um": um(columns[columns.len() - 1]) });
    let found = results(&with(zhang(), json!({ "flank_wear": widths })));
    assert_near(
        number(&found, "wear.land_width_um"),
        image.land_width_um,
        0.03,
        "land",
    );
}

#[test]
fn ridges_count_from_the_edge_of_the_probing_cuts_chip() {
    let ridge = json!([{ "shape": "triangle", "distance_um": 5, "height_um": 0.3, "base_um": 3 }]);
    let notched = with(zhang(), json!({ "fractures": ridge }));
    let finish = |changes| results(&with(notched.clone(), changes))["finish"].clone();
    let probed = finish(json!({ "flank_wear.probe.step_um": 10 }));
    assert_eq!(probed, finish(json!({ "ridge_pitch_um": 10 })));
    assert_ne!(probed, finish(json!({})));
}

#[test]
fn widths_that_are_swapped_or_from_one_end_get_a_warning() {
    for (entry, exit, is_doubted) in [
        (152.0, 14.2, false),
        (14.2, 152.0, true),
        (152.0, 152.0, true),
    ] {
        let widths = json!({ "flank_wear": { "entry_width_um": entry, "exit_width_um": exit } });
        let warnings = results(&with(zhang(), widths))["warnings"].to_string();
        assert_eq!(
            warnings.contains("should be narrower"),
            is_doubted,
            "{warnings}"
        );
    }
}

/// The circle through the two ends of the worn stretch and its retreated middle has a lowest point.
#[test]
fn the_surface_rises_by_the_lowest_point_of_the_worn_arc() {
    for (land, depth, step) in [(0.7, 30.0, 25.0), (0.3, 10.0, 50.0), (1.5, 60.0, 40.0)] {
        let changes =
            json!({ "flank_wear.land_width_um": land, "cut.depth_um": depth, "cut.step_um": step });
        let wear = &results(&with(zhang(), changes))["wear"];
        let [retreat, worn] = ["retreat_um", "worn_nose_radius_um"].map(|key| number(wear, key));
        let middle = 0.5 * ((1.0 - depth / 631f64).acos() - (0.5 * step / 631f64).asin());
        let lowest = 631.0 + (worn - 631.0 + retreat) * middle.cos() - worn;
        assert_near(number(wear, "form_error_um"), lowest, 0.01, "form error");
    }
    let turned = json!({ "flank_wear.land_width_um": 0.7, "tool.turn_deg": 3 });
    assert_eq!(
        number(&results(&with(zhang(), turned)), "wear.form_error_um"),
        0.0
    );
}
