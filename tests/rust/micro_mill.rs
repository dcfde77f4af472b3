use crate::support::*;
use cusplab::{Grid, simulate, texture, view};
use proptest::prelude::*;
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

fn tool(letter: usize) -> Value {
    let milling = view::DESCRIPTIONS
        .iter()
        .find(|d| d.key == "micro_mill")
        .unwrap();
    let mut shis = milling
        .presets
        .iter()
        .filter(|p| p.label.starts_with("Shi"));
    with(
        serde_json::from_str(shis.nth(letter).unwrap().json).unwrap(),
        json!({ "target": null, "trials": null }),
    )
}

fn fed(feed: f64, changes: Value) -> Value {
    with(
        with(
            tool(0),
            json!({ "cut.feed_mm_min": null, "cut.feed_um_rev": feed }),
        ),
        changes,
    )
}

#[test]
fn the_papers_equations_give_their_own_figures() {
    let expected = [
        (0.24, 77.0, -1.30),
        (0.21, 95.0, -0.78),
        (0.26, 121.0, -0.38),
        (0.32, 101.0, -0.88),
    ];
    for (letter, (discriminant, volume, ra)) in expected.into_iter().enumerate() {
        let results = results(&with(tool(letter), json!({ "modal": null })));
        // The paper rounds its coefficients first.
        assert!((number(&results, "swept.discriminant") - discriminant).abs() < 0.015);
        assert!((number(&results, "swept.volume_um3") - volume).abs() < 0.6);
        assert!((number(&results, "swept.eq30_ra_um") - ra).abs() < 0.006);
    }
}

#[test]
fn a_negative_tip_radius_is_explained_and_a_measured_one_serves() {
    let blunt = with(tool(0), json!({ "tool.major_edge_radius_um": 7 }));
    let (field, message) = refusal(&blunt);
    assert_eq!(field, "tool.major_edge_radius_um");
    assert!(
        message.contains("empirical") && message.contains("measured tip radius"),
        "{message}"
    );
    let measured = results(&with(blunt, json!({ "tool.tip_radius_um": 2 })));
    assert_eq!(number(&measured, "swept.tip_radius_um"), 2.0);
}

#[test]
fn friction_comes_from_an_orthogonal_test() {
    let test = |rake: f64| {
        with(
            tool(0),
            json!({ "friction_test": { "cutting_n": 10, "thrust_n": 2, "rake_deg": rake } }),
        )
    };
    let tan = 10f64.to_radians().tan();
    assert_near(
        number(&results(&test(10.0)), "swept.friction"),
        (2.0 + 10.0 * tan) / (10.0 - 2.0 * tan),
        1e-12,
        "μ",
    );
    assert_eq!(refusal(&test(-30.0)).0, "friction_test.thrust_n");
    assert_eq!(
        refusal(&with(tool(0), json!({ "modal.mass_kg": null }))).0,
        "modal.mass_kg"
    );
}

#[test]
fn deflection_grows_with_the_chips_area() {
    let found = |feed: f64, depth: f64| {
        let results = results(&fed(feed, json!({ "cut.depth_um": depth })));
        (
            number(&results, "deflection.static_um"),
            depth * number(&results, "chip.max_thickness_um"),
        )
    };
    let (measured, area) = found(2.0, 100.0);
    assert_near(measured, 2.89e6 / 9_724_639.0, 1e-9, "as measured");
    for (feed, depth) in [(2.0, 300.0), (10.0, 100.0), (6.0, 20.0)] {
        let (deflection, other) = found(feed, depth);
        assert_near(deflection, measured * other / area, 1e-9, "scaled");
    }
    assert!(found(10.0, 100.0).0 > 4.0 * measured);
    let mut unpinned = with(tool(0), json!({ "force.measured_at": null }));
    for pin in prepared(&unpinned).process().pin_readings().unwrap() {
        pin.apply(&mut unpinned);
    }
    assert_eq!(open(&unpinned), open(&tool(0)));
}

#[test]
fn a_deep_slot_and_an_unlikely_tip_are_warned_of() {
    let warned = |changes: Value| results(&with(tool(0), changes))["warnings"].to_string();
    let equal = json!({ "tool.minor_edge_radius_um": 5, "tool.major_edge_radius_um": 5, "tool.back_edge_radius_um": 5 });
    assert!(warned(equal).contains("measured tip radius"));
    assert!(warned(json!({ "cut.depth_um": 1400 })).contains("4.0 times as deep"));
    assert!(!warned(json!({})).contains("tip radius") && !warned(json!({})).contains("as deep"));
}

#[test]
fn idle_teeth_are_warned_of() {
    for (runout, feed, action, words) in [
        (4.0, 2.0, "misses", "never cuts"),
        (4.0, 11.0, "ploughs", "only ploughs"),
        (0.0, 11.0, "cuts", ""),
    ] {
        let results = results(&fed(
            feed,
            json!({ "tool.runout_um": runout, "limits.max_feed_um_tooth": 20 }),
        ));
        assert_eq!(results["chip"]["teeth"][1]["action"], action);
        assert_eq!(
            results["warnings"].as_array().unwrap().len(),
            usize::from(!words.is_empty())
        );
        assert!(results["warnings"].to_string().contains(words));
    }
}

/// In the middle of a slot, with a small minimum chip, the floor is a turned groove.
#[test]
fn the_floor_matches_brammertz() {
    for feed in [10.0, 14.0, 18.0] {
        // With this diameter the back of the tool retraces the grooves of the front.
        let diameter = 80.0 + 150.5 * feed;
        let changes = json!({ "friction": 2, "cut.width_um": diameter - 1e-6, "tool.diameter_mm": 1e-3 * diameter, "tool.flutes": 1, "tool.runout_um": 0,
            "tool.tip_radius_um": 40, "tool.dish_deg": 45 });
        let results = results(&fed(feed, changes));
        let least = number(&results, "swept.min_chip_thickness_um");
        // Brammertz takes the arc as a parabola, and the uncut tip to its full height.
        let rt = feed * feed / 320.0 + 0.5 * least * (1.0 + 40.0 * least / (feed * feed));
        assert_near(number(&results, "finish.rt_along_nm"), 1e3 * rt, 0.05, "Rt");
    }
}

/// Sa of a floor that is cut in time, by tips on true trochoids. It shares no code with the model.
fn swept_floor_sa_nm(
    flutes: i64,
    [runout, axial]: [f64; 2],
    feed: f64,
    tip: f64,
    least: f64,
) -> f64 {
    let (radius, width, depth, dish) = (175.0, 75.0, 100.0, 5f64.to_radians());
    let reach = |pass: i64| radius + 0.5 * runout * (TAU * pass as f64 / flutes as f64).cos();
    // With up to three flutes, all teeth but the first are equally high.
    let lift = |pass: i64| if pass % flutes == 0 { 0.0 } else { axial };
    let advance = feed / flutes as f64;
    // What a tooth pass leaves of a point at `z`, that lies `y` beside the axis.
    let lower = |z: f64, x: f64, y: f64, pass: i64| {
        let start = x - pass as f64 * advance;
        let off_the_tip = (start * start + y * y).sqrt() - (radius - tip);
        let margin = tip + runout + feed;
        if z < least || off_the_tip > margin || off_the_tip < -margin - z / dish.tan() {
            return z;
        }
        // The axis moves on while the tooth turns to face the point.
        let turned = |ahead: f64| PI / 2.0 - y.atan2(ahead);
        let ahead = (0..4).fold(start, |ahead, _| start - feed * turned(ahead) / TAU);
        let (outside, above) = (ahead.hypot(y) - (reach(pass) - tip), z - lift(pass));
        let on_dish = -outside - tip * dish.sin();
        let (edge, inside) = if on_dish > 0.0 {
            let edge = tip * (1.0 - dish.cos()) + on_dish * dish.tan();
            (edge, (above - edge) * dish.cos())
        } else {
            (
                tip - (tip * tip - outside * outside).sqrt(),
                tip - outside.hypot((tip - above).max(0.0)),
            )
        };
        if inside >= least {
            edge + lift(pass)
        } else {
            z
        }
    };
    let mut heights = Vec::new();
    for row in 0..1597 {
        let y = radius - tip - width * (f64::from(row) + 0.5) / 1597.0;
        let angle = (y / radius).acos();
        // A tooth that ploughs the wall above a point leaves the floor alone.
        let (mut ploughs, mut last) = (vec![false], 0);
        for pass in 1..(1400.0 / advance) as i64 {
            let moved = (pass - last) as f64 * advance;
            let chip =
                (moved + reach(pass) * angle.sin()).hypot(reach(pass) * angle.cos()) - reach(last);
            ploughs.push(chip > 0.0 && chip < least);
            last = if chip >= least { pass } else { last };
        }
        for point in 0..10 {
            // Whole feeds move a point through any longer cycle of chips.
            let k = 10 * row + point;
            let x = 400.0 + feed * (f64::from(k % 29) + (0.618_034 * f64::from(k)).fract());
            let mut z: f64 = depth;
            // One earlier pass of the tool and four later ones can reach the point.
            for later in -1..=4 {
                for pass in ((x - 200.0) / advance) as i64..((x + 200.0) / advance) as i64 {
                    let is_at_the_wall = later == 0 && pass as f64 * advance < x;
                    if !(is_at_the_wall && ploughs[pass as usize]) {
                        z = lower(z, x, y - f64::from(later) * width, pass);
                    }
                }
            }
            heights.push(z);
        }
    }
    crate::brute_force::heights(&heights).sa_nm
}

#[test]
fn the_floor_matches_one_that_is_cut_in_time() {
    for (flutes, runout, axial, feed) in [
        (2, 4.0, 0.0, 2.0),
        (2, 4.0, 0.0, 3.0),
        (2, 0.0, 0.0, 2.0),
        (2, 0.0, 0.0, 8.0),
        (2, 0.0, 0.3, 8.0),
        (3, 3.6, 0.0, 5.0),
        (3, 1.0, 1.0, 14.0),
        (1, 0.0, 0.0, 20.0),
        (3, 0.0, 0.0, 2.0),
        (2, 0.0, 0.0, 1.0),
        (2, 4.0, 0.0, 0.5),
    ] {
        let results = results(&fed(
            feed,
            json!({ "tool.flutes": flutes, "tool.runout_um": runout, "tool.axial_runout_um": axial }),
        ));
        let [tip, least] =
            ["tip_radius_um", "min_chip_thickness_um"].map(|key| number(&results["swept"], key));
        let plain = swept_floor_sa_nm(flutes, [runout, axial], feed, tip, least);
        let found = number(&results, "finish.sa_nm");
        println!("{:+.2} % at {feed} µm/rev", 100.0 * (found / plain - 1.0));
        // Under the minimum chip the model skips some cuts, and lets a ploughing tooth trim the floor.
        let tolerance = if feed < least * flutes as f64 {
            0.07
        } else {
            0.03
        };
        assert_near(found, plain, tolerance, &format!("Sa at {feed} µm/rev"));
    }
}

#[test]
fn the_table_of_trends_follows_the_results() {
    let table = json!(report(&tool(0), "tools", Default::default()))["tables"][1]["rows"].clone();
    let sa = |feed: f64| number(&results(&fed(feed, json!({}))), "finish.sa_nm");
    let percent = 100.0 * (1.0 - sa(3.0) / sa(2.0));
    let of_feed = table[1][3].as_str().unwrap();
    assert!(
        of_feed.starts_with(&format!("A\u{a0}−{percent:.0}\u{a0}%")),
        "{of_feed}"
    );
    assert_eq!(table[1][4], "no");
    assert_eq!(
        table[9],
        json!([
            "Tools, the roughest first",
            "Sa",
            "A, D, B, C",
            "A, D, B, C",
            "yes"
        ])
    );
}

#[test]
fn the_fastest_feed_meets_the_target_and_a_faster_one_does_not() {
    let keen = json!({ "tool.tip_radius_um": 1, "target.sa_nm": 100 });
    let feed = number(&results(&fed(2.0, keen.clone())), "target.max_feed_um_rev");
    let sa = |feed: f64| number(&results(&fed(feed, keen.clone())), "finish.sa_nm");
    assert!(sa(feed) <= 100.0 && [1.03, 1.2, 1.4].iter().all(|more| sa(more * feed) > 100.0));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_integrator_matches_the_forced_response(tuning in 0.003..3.0f64, damping in 0.005..1.5f64, ratio in 1.0..9.0f64) {
        let (mass, stiffness): (f64, f64) = (0.027, 9.7e6);
        let rpm = tuning * (stiffness / mass).sqrt() * 30.0 / (2.0 * PI);
        let modal = json!({ "mass_kg": mass, "stiffness_n_m": stiffness, "damping_n_s_m": 2.0 * damping * (mass * stiffness).sqrt() });
        let results = results(&fed(2.0, json!({ "modal": modal, "cut.spindle_rpm": rpm, "force.dynamic_coefficient": ratio })));
        let gain = 1.0 / (1.0 - tuning * tuning).hypot(2.0 * damping * tuning);
        let peak = 2.89e6 / stiffness * (ratio + 1.0 + (ratio - 1.0) * gain) / (2.0 * ratio);
        assert_near(number(&results, "deflection.peak_um"), peak, 3e-4, "peak");
        assert_eq!(results["swept"]["deflection_um"], results["deflection"]["peak_um"]);
    }

    /// Each tooth in turn measures the wall that the last chip left, and cuts it or not.
    #[test]
    fn the_teeth_match_a_wall_cut_pass_by_pass(flutes in 1usize..5, runout in 0.0..5.0f64, feed in 0.5..20.0f64, width in 8.0..120.0f64) {
        let results = results(&fed(feed, json!({ "cut.width_um": width, "tool.flutes": flutes, "tool.runout_um": runout })));
        let least = number(&results, "swept.min_chip_thickness_um");
        let reach = |pass: usize| 175.0 + 0.5 * runout * (TAU * pass as f64 / flutes as f64).cos();
        let (mut removed, mut thickest) = (vec![0.0; flutes], 0f64);
        for angle in (0..=900).map(|k| f64::from(k) / 900.0 * (1.0 - width / 175.0).acos()) {
            let mut last = 0;
            for pass in 1..6000 {
                let moved = (pass - last) as f64 * feed / flutes as f64;
                let chip = (moved + reach(pass) * angle.sin()).hypot(reach(pass) * angle.cos()) - reach(last);
                if chip >= least {
                    last = pass;
                    if pass > 1000 {
                        // The chip ends at the free side of the part.
                        let chip = chip.min(reach(pass) - (175.0 - width) / angle.cos()).max(0.0);
                        removed[pass % flutes] += chip;
                        thickest = thickest.max(chip);
                    }
                }
            }
        }
        assert_near(number(&results, "chip.max_thickness_um"), thickest, 0.01, "thickest");
        for (tooth, own) in results["chip"]["teeth"].as_array().unwrap().iter().zip(&removed) {
            prop_assert_eq!(tooth["action"] == "cuts", *own > 0.0);
            prop_assert!((number(tooth, "removed_fraction") - own / removed.iter().sum::<f64>()).abs() < 0.01);
        }
    }

    #[test]
    fn the_finish_is_that_of_a_fine_map(letter in 0usize..4, runout in 0.0..5.0f64, feed in 1.0..40.0f64) {
        let case = with(tool(letter), json!({ "cut.feed_mm_min": 15.0 * feed, "tool.runout_um": runout }));
        let grid = Grid { y0_um: 0.07, ..Grid::new(1500, 500, 0.0411 * feed, 0.15) };
        let (plain, results) = (texture(simulate(&open(&case), &grid).unwrap(), &Default::default()).unwrap(), results(&case));
        let [sa, sz] = ["finish.sa_nm", "finish.sz_nm"].map(|key| number(&results, key));
        println!("Sa {:+.2} %, Sz {:+.2} %", 100.0 * (sa / plain.sa_nm - 1.0), 100.0 * (sz / plain.sz_nm - 1.0));
        assert_near(sa, plain.sa_nm, 0.02, "Sa");
        // The highest points are rare ones that every pass spares, and sampling can miss them.
        assert_near(sz, plain.sz_nm, 0.15, "Sz");
    }
}

#[test]
fn the_offered_feed_meets_the_target_although_sa_is_sampled() {
    for sa_nm in [250.0, 300.0, 400.0] {
        let mut case = with(tool(0), json!({ "target.sa_nm": sa_nm }));
        let mut further = report(&case, "cut", Default::default()).further;
        let offer = further.pop().unwrap().action.unwrap();
        offer.edits[0].apply(&mut case);
        assert!(number(&results(&case), "finish.sa_nm") <= sa_nm);
    }
}

#[test]
fn the_advised_feed_seldom_rests_on_the_exact_diameter() {
    let mut shares = Vec::new();
    for target in (0..20).map(|k| 45.0 + 3.0 * f64::from(k)) {
        let keen = json!({ "tool.tip_radius_um": 1, "limits.max_feed_um_tooth": 30, "target.sa_nm": target });
        let case = fed(2.0, keen);
        let advised = edited(&case, &results(&case)["advice"]["edits"]);
        let feed_mm = 1e-3 * number(&advised, "cut.feed_um_rev");
        shares.extend((-8..=8).map(|eighth| {
            let diameter = 0.35 + feed_mm * f64::from(eighth) / 8.0;
            let off = with(advised.clone(), json!({ "tool.diameter_mm": diameter }));
            prepared(&off).process().areal().sa_nm / target
        }));
    }
    // Advice for the exact diameter alone leaves a quarter of these over the target by 5 %.
    let over = shares.iter().filter(|share| **share > 1.05).count();
    assert!(10 * over < shares.len(), "{over} of {}", shares.len());
}
