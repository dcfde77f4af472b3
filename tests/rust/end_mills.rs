//! End mills as a shop knows them: a diameter, a corner and an edge.

use crate::support::*;
use cusplab::view::common::FigureRequest;
use cusplab::{Grid, simulate, view};
use proptest::prelude::*;
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

fn mill(changes: Value) -> Value {
    let case = json!({
        "process": "micro_mill",
        "tool": { "diameter_mm": 0.5, "flutes": 2, "runout_um": 0, "edge_radius_um": 2 },
        "cut": { "spindle_rpm": 40000, "feed_mm_min": 200, "depth_um": 20, "width_um": 200 }
    });
    with(case, changes)
}

#[test]
fn a_corner_radius_is_not_an_edge_radius() {
    let found = results(&mill(
        json!({ "tool.corner_radius_um": 50, "friction": 0.29 }),
    ));
    assert_near(
        number(&found, "chip.min_thickness_um"),
        0.401,
        0.02,
        "minimum chip",
    );
}

#[test]
fn a_sharp_ball_end_at_a_fine_feed() {
    let found = results(&mill(
        json!({ "tool.corner_radius_um": 250, "tool.edge_radius_um": 0.01, "friction": 0.29,
        "cut.feed_mm_min": 40, "cut.width_um": 40 }),
    ));
    assert_near(number(&found, "finish.sa_nm"), 205.4, 0.005, "Sa");
    let diameter = 2e-3 * (20.0f64 * 480.0).sqrt();
    assert_near(
        number(&found, "effective_diameter_mm"),
        diameter,
        1e-9,
        "diameter",
    );
    assert_near(
        number(&found, "cut.speed_m_s"),
        PI * diameter * 40.0 / 60.0,
        1e-9,
        "speed",
    );
    assert!(found["warnings"].to_string().contains("centre"));
}

#[test]
fn what_needs_forces_is_absent_and_says_so() {
    let modal = json!({ "mass_kg": 0.027, "damping_n_s_m": 69, "stiffness_n_m": 9.7e6 });
    for case in [mill(json!({})), mill(json!({ "modal": modal }))] {
        let found = results(&case);
        assert!(all_finite(&found) && found.get("swept").or(found.get("deflection")).is_none());
        let stored = open(&case).to_value();
        assert!(
            stored
                .get("force")
                .or(stored["tool"].get("helix_deg"))
                .is_none()
        );
        assert!(prepared(&case).process().pin_readings().unwrap().is_empty());
        for topic in ["cut", "tip", "deflection", "tools"] {
            assert!(
                json!(report(&case, topic, Default::default()))
                    .to_string()
                    .contains("normal forces")
            );
        }
        for name in ["stack", "deflection", "response"] {
            let request = FigureRequest {
                name: named(name),
                ..Default::default()
            };
            assert_eq!(
                view::figure(&prepared(&case), &request).unwrap_err().field,
                "force.feed_n"
            );
        }
    }
    let found = results(&mill(json!({ "force": { "feed_n": 2, "normal_n": 3 } })));
    assert!(all_finite(&found) && found["swept"].get("discriminant").is_none());
    assert_eq!(
        found["swept"]["min_chip_thickness_um"],
        found["chip"]["min_thickness_um"]
    );
}

#[test]
fn impossible_tools_are_refused_by_name() {
    let shis = json!({ "tool.edge_radius_um": null, "tool.minor_edge_radius_um": 4.9, "tool.major_edge_radius_um": 6, "tool.back_edge_radius_um": 3.8 });
    for (changes, field) in [
        (
            json!({ "tool.corner_radius_um": 251 }),
            "tool.corner_radius_um",
        ),
        (json!({ "tool.edge_radius_um": 130 }), "tool.edge_radius_um"),
        (
            json!({ "tool.edge_radius_um": null }),
            "tool.edge_radius_um",
        ),
        (
            json!({ "tool.axial_runout_um": 21 }),
            "tool.axial_runout_um",
        ),
        (json!({ "force.feed_n": 2 }), "force.normal_n"),
        (shis, "tool.helix_deg"),
    ] {
        assert_eq!(refusal(&mill(changes)).0, field);
    }
    // In floating point 1000 × 1.001 is less than 1001.
    let ball = mill(json!({ "tool.diameter_mm": 1.001, "tool.corner_radius_um": 500.5 }));
    assert!(all_finite(&results(&ball)));
}

#[test]
fn a_step_too_wide_for_the_end_is_warned_of() {
    for (corner, width, words) in [(50, 450, "ridges"), (250, 300, "width of cut")] {
        let found = results(&mill(
            json!({ "tool.corner_radius_um": corner, "cut.width_um": width }),
        ));
        assert!(
            found["warnings"].to_string().contains(words),
            "{}",
            found["warnings"]
        );
    }
}

/// A tool of radius 250 µm, that turns in small steps of time. It shares no code with the model.
#[derive(Debug)]
struct Brute {
    flutes: usize,
    runout: f64,
    axial: f64,
    corner: f64,
    feed: f64,
    width: f64,
    depth: f64,
    least: f64,
}

impl Brute {
    fn flat(&self, pass: i64) -> f64 {
        250.0 - self.corner + 0.5 * self.runout * (TAU * pass as f64 / self.flutes as f64).cos()
    }

    /// How far a tooth is above the first. An indicator reads `axial` between the lowest and the
    /// highest.
    fn lift(&self, pass: i64) -> f64 {
        let shares: &[f64] = [&[0.0][..], &[0.0, 1.0], &[0.0, 1.0, 1.0]][self.flutes - 1];
        self.axial * shares[pass.rem_euclid(self.flutes as i64) as usize]
    }

    /// The edge's height at `outside` the flat, and how far a point at `z` lies inside the tool.
    fn edge(&self, outside: f64, z: f64) -> (f64, f64) {
        let (corner, (sin, cos)) = (self.corner, 5f64.to_radians().sin_cos());
        if outside < -corner * sin {
            let height = corner * (1.0 - cos) - (outside + corner * sin) * sin / cos;
            return (height, (z - height) * cos);
        }
        (
            corner - (corner * corner - outside * outside).max(0.0).sqrt(),
            corner - outside.hypot((corner - z).max(0.0)),
        )
    }

    /// What one pass of the tool along y = 0 leaves of `z`, from its front to its back.
    fn lower(&self, x: f64, y: f64, mut z: f64) -> f64 {
        // A tooth faces the point whenever this is a whole number.
        let pass = |axis: f64| {
            self.flutes as f64 * (axis / self.feed - (PI / 2.0 - y.atan2(x - axis)) / TAU)
        };
        let ahead = |radius: f64| (radius.max(0.0).powi(2) - y * y).max(0.0).sqrt();
        let (flat, dish) = (250.0 - self.corner, 5f64.to_radians());
        // Outside this ring round the axis, every edge is above a point at `z`.
        let outer = |z: f64| {
            let chord = (self.corner.powi(2) - (self.corner - z).max(0.0).powi(2)).sqrt();
            ahead(flat + 0.5 * self.runout + chord)
        };
        let inner = |z| ahead(flat - 0.5 * self.runout - self.corner * dish.sin() - z / dish.tan());
        let step = self.feed / self.flutes as f64 / 3.0;
        let mut axis = x - outer(z);
        let mut before = pass(axis);
        while z >= self.least && axis < x + outer(z) {
            if (x - axis).abs() < inner(z) - step {
                axis = x + inner(z);
                before = pass(axis);
            }
            let after = pass(axis + step);
            for whole in before.min(after).ceil() as i64..=before.max(after).floor() as i64 {
                let (mut from, mut to) = (axis, axis + step);
                for _ in 0..9 {
                    let middle = 0.5 * (from + to);
                    match (pass(middle) < whole as f64) == (before < after) {
                        true => from = middle,
                        false => to = middle,
                    }
                }
                let (outside, lift) = (
                    (x - 0.5 * (from + to)).hypot(y) - self.flat(whole),
                    self.lift(whole),
                );
                let (height, inside) = self.edge(outside, z - lift);
                z = if inside >= self.least {
                    height + lift
                } else {
                    z
                };
            }
            (axis, before) = (axis + step, after);
        }
        z
    }

    /// The height of a point after every pass of the tool that comes near it.
    fn height(&self, x: f64, y: f64) -> f64 {
        let passes = (500.0 / self.width) as i32 + 1;
        (-passes..=passes).fold(self.depth, |z, pass| {
            self.lower(x, y - f64::from(pass) * self.width, z)
        })
    }

    /// How far from the axis the middle of a strip lies. The wall's own feed marks are no part of it.
    fn middle(&self) -> f64 {
        let marks = (self.feed.powi(2) / 2000.0 - 0.25 * self.corner).max(0.0);
        (250.0 - self.corner - marks - 0.5 * self.width).max(0.0)
    }

    /// Heights that are spread evenly over one feed and one width of cut.
    fn heights(&self) -> Vec<f64> {
        let points = 17711;
        let height = |k: i32| {
            let x = self.feed * (0.618_033_988_75 * f64::from(k)).fract();
            self.height(x, self.width * (f64::from(k) + 0.5) / f64::from(points))
        };
        (0..points).map(height).collect()
    }

    /// The furthest that any point of the surface left by earlier teeth lies inside the next one.
    fn thickest_chip(&self) -> f64 {
        let (advance, mut thickest) = (self.feed / self.flutes as f64, 0f64);
        for z in (1..=8).map(|k| self.depth * f64::from(k) / 8.0) {
            let chord = (self.corner.powi(2) - (self.corner - z).max(0.0).powi(2)).sqrt();
            let wall = 250.0 - self.corner + chord;
            for y in (0..=2000).map(|k| wall - self.width * f64::from(k) / 2000.0) {
                for pass in 0..self.flutes as i64 {
                    let front = |back: i64| {
                        ((self.flat(pass - back) + chord).powi(2) - y * y).sqrt()
                            - back as f64 * advance
                    };
                    // A tooth that does not reach this line gives NaN, which `max` passes over.
                    let x = (1..=self.flutes as i64).map(front).fold(0.0, f64::max);
                    let outside = x.hypot(y) - self.flat(pass);
                    let inside = match z < self.corner {
                        true => self.corner - outside.max(0.0).hypot(self.corner - z),
                        false => self.corner - outside,
                    };
                    thickest = thickest.max(inside);
                }
            }
        }
        thickest
    }
}

/// The errors of Sa and of the thickest chip, how far Sz falls short, and the share of a map's points
/// that are off by more than a hundredth of Sz. The brute force may itself miss the highest point.
fn errors(
    [corner, edge]: [f64; 2],
    flutes: usize,
    [runout, axial]: [f64; 2],
    per_tooth: f64,
    width: f64,
    depth: f64,
) -> [f64; 4] {
    let feed = per_tooth * flutes as f64;
    let case = mill(
        json!({ "tool.corner_radius_um": corner, "tool.edge_radius_um": edge, "tool.flutes": flutes,
        "tool.runout_um": runout, "tool.axial_runout_um": axial, "cut.feed_mm_min": 40.0 * feed,
        "cut.width_um": width, "cut.depth_um": depth }),
    );
    let found = results(&case);
    let least = number(&found, "chip.min_thickness_um");
    let brute = Brute {
        flutes,
        runout,
        axial,
        corner: corner.max(edge),
        feed,
        width,
        depth,
        least,
    };
    let plain = crate::brute_force::heights(&brute.heights());
    let grid = Grid {
        y0_um: -0.477 * width,
        ..Grid::new(100, 10, 0.0371 * feed, 0.1 * width)
    };
    let map = simulate(&open(&case), &grid).unwrap();
    let is_off = |&(k, z): &(usize, &f64)| {
        let own = brute.height(grid.x(k % grid.nx), grid.y(k / grid.nx) + brute.middle());
        (z - own).abs() > 1e-5 * plain.sz_nm
    };
    let errors = [
        number(&found, "finish.sa_nm") / plain.sa_nm - 1.0,
        number(&found, "chip.max_thickness_um") / brute.thickest_chip() - 1.0,
        (1.0 - number(&found, "finish.sz_nm") / plain.sz_nm).max(0.0),
        map.z_um.iter().enumerate().filter(is_off).count() as f64 / map.z_um.len() as f64,
    ];
    println!(
        "{:+.2?} % of Sa {:.1} nm, {brute:.2?}",
        errors.map(|e| 100.0 * e),
        plain.sa_nm
    );
    errors.map(f64::abs)
}

proptest! {
    #![proptest_config(seeded(12))]

    /// Many passes leave a sharp tool's floor uneven from row to row, so its Sa is sampled less well.
    #[test]
    fn every_end_matches_brute_force(end in 0usize..3, bull in 20.0..200.0f64, flutes in 1usize..4, runout in 0.0..4.0f64,
        axial in -0.2..0.4f64, per_tooth in 2.0..6.0f64, width in 40.0..200.0f64, depth in 25.0..300.0f64) {
        let radii = [[0.0, bull, 250.0][end], 0.01];
        let [sa, chip, sz, off] = errors(radii, flutes, [runout, axial.max(0.0)], per_tooth, width, depth);
        prop_assert!(sa < 0.03 && chip < 0.01 && sz < 0.1 && off < 0.02);
    }

    #[test]
    fn a_blunt_edge_matches_brute_force(end in 0usize..3, bull in 20.0..200.0f64, edge in 0.5..3.0f64, flutes in 1usize..4, runout in 0.0..1.0f64,
        axial in -0.5..1.0f64, per_tooth in 3.0..6.0f64, width in 30.0..200.0f64, depth in 25.0..60.0f64) {
        let radii = [[0.0, bull, 250.0][end], edge];
        let [sa, chip, sz, off] = errors(radii, flutes, [runout, axial.max(0.0)], per_tooth, width, depth);
        prop_assert!(sa < 0.02 && chip < 0.01 && sz < 0.1 && off < 0.15);
    }
}

/// Rt along the middle of a pass that no other reaches, in µm. The tips are 1800 µm apart across the
/// tool, and their corners leave arcs of radius 100 µm.
fn rt_of_a_lone_pass(flutes: usize, feed: f64, axial: f64) -> f64 {
    let case = mill(
        json!({ "tool.diameter_mm": 2, "tool.corner_radius_um": 100, "tool.edge_radius_um": 0.01, "friction": 2, "tool.dish_deg": 45,
        "tool.flutes": flutes, "tool.axial_runout_um": axial, "cut.feed_mm_min": 40.0 * feed, "cut.width_um": 1800 }),
    );
    1e-3 * number(&results(&case), "finish.rt_along_nm")
}

/// A tooth comes to the back half a revolution later, so it retraces its marks if 1800 µm and half
/// a feed make whole feeds.
#[test]
fn the_back_of_the_tool_retraces_the_marks_or_halves_their_pitch() {
    for (feed, pitch) in [(16.0, 16.0), (20.0, 10.0)] {
        let rt = rt_of_a_lone_pass(1, feed, 0.0);
        assert_near(rt, pitch * pitch / 800.0, 0.01, "Rt");
    }
}

/// Two arcs that are `s` apart, of which one is `a` higher, meet `s/2 + r·a/s` from the lower one.
/// Once that is more than `s`, the lower tooth cuts the floor alone.
#[test]
fn axial_runout_moves_the_crest_towards_the_higher_tooth() {
    for axial in [0.0f64, 0.1, 0.2, 1.0] {
        let crest = (4.0 + 100.0 * axial / 8.0).min(8.0);
        let rt = rt_of_a_lone_pass(2, 16.0, axial);
        assert_near(rt, crest * crest / 200.0, 0.01, "Rt");
    }
}

#[test]
fn the_floor_is_found_at_the_limits_of_the_inputs() {
    for (corner, dish, feed) in [
        (0, 0, 0.001),
        (0, 5, 2000.0),
        (5000, 0, 0.001),
        (10000, 45, 1.0),
    ] {
        let found = results(&mill(
            json!({ "tool.diameter_mm": 20, "tool.flutes": 8, "tool.corner_radius_um": corner, "tool.edge_radius_um": 0.01,
            "tool.dish_deg": dish, "tool.runout_um": 200, "tool.axial_runout_um": 200, "cut.feed_mm_min": 40.0 * feed,
            "cut.width_um": 0.1, "cut.depth_um": 5000 }),
        ));
        assert!(all_finite(&found) && number(&found, "finish.uncut_fraction") == 0.0);
    }
}

#[test]
fn a_deep_cut_is_advised_a_lighter_feed() {
    let per_tooth = |depth: f64| {
        let case = mill(json!({ "cut.depth_um": depth, "target.sa_nm": 5000 }));
        0.5 * number(&results(&case), "advice.feed_um_rev")
    };
    assert_near(per_tooth(400.0), 10.0, 0.01, "2 % of the diameter");
    assert_near(per_tooth(1500.0), 10.0 / 9.0, 0.01, "three diameters deep");
}

#[test]
fn a_feed_per_tooth_is_the_same_cut_as_its_feed_per_rev() {
    let per_rev = json!({
        "process": "micro_mill",
        "tool": { "diameter_mm": 0.5, "flutes": 3, "runout_um": 1, "edge_radius_um": 1.5 },
        "cut": { "spindle_rpm": 40000, "feed_um_rev": 12, "depth_um": 50, "width_um": 200 },
        "target": { "sa_nm": 150 }
    });
    let per_tooth = with(
        per_rev.clone(),
        json!({ "cut.feed_um_rev": null, "cut.feed_um_tooth": 4 }),
    );
    let (expected, found) = (results(&per_rev), results(&per_tooth));
    assert_eq!(number(&found, "cut.feed_mm_min"), 480.0);
    assert_eq!(found["finish"], expected["finish"]);
    let advised = number(&found, "advice.feed_um_rev");
    assert_near(
        advised,
        number(&expected, "advice.feed_um_rev"),
        0.01,
        "advice",
    );
    let taken = edited(&per_tooth, &found["advice"]["edits"]);
    assert_near(
        3.0 * number(&taken, "cut.feed_um_tooth"),
        advised,
        1e-9,
        "edit",
    );

    let both = with(per_tooth.clone(), json!({ "cut.feed_mm_min": 480 }));
    assert_eq!(refusal(&both).0, "cut.feed_um_tooth");
    let table = b"feed (mm/min), Ra (nm)\n240, 200\n";
    let read = cusplab::outlook::table::read(table, &prepared(&per_tooth)).unwrap();
    assert_eq!(json!(read.trials[0])["cut"]["feed_mm_min"], 240.0);
}
