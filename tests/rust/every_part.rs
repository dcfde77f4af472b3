//! Every kind of part through every process that takes it. The program is dry-run, and the surface
//! that it leaves is held against the drawing's formula.

use crate::drawings::{height, is_on, kinds};
use crate::figures::{TURNED, drawn, figure};
use crate::support::*;
use cusplab::units::UnitSystem::{Inch, Metric};
use proptest::prelude::*;
use serde_json::{Value, json};

pub fn turned(part: &Value) -> Value {
    json!({
        "process": "turning",
        "tool": { "nose_radius_mm": 0.5, "clearance_deg": 12 },
        "cut": { "spindle_rpm": 120, "feed_um_rev": 20, "depth_um": 8 },
        "part": part
    })
}

fn rastered(part: &Value, strategy: &str) -> Value {
    let (feed, step) = if strategy == "horizontal" {
        (40, 24)
    } else {
        (24, 40)
    };
    json!({
        "process": "fly_cut",
        "tool": { "nose_radius_mm": 0.5, "swing_radius_mm": 3 },
        "cut": { "strategy": strategy, "spindle_rpm": 4000, "feed_um_rev": feed, "step_um": step, "depth_um": 8 },
        "part": part,
        "path": { "linking": if strategy == "horizontal" { "one_way" } else { "zig_zag" },
                  "length_mm": 4, "width_mm": 4, "entry_mm": 0.5, "retreat_mm": 0.5,
                  "clearance_mm": 0.5, "rapid_mm_min": 1500, "ramp_ms": 20 }
    })
}

/// The blanks that each part is cut from. The last is a supplier's, with a roughing tool of its own.
fn blanks() -> [Value; 3] {
    [
        Value::Null,
        json!({ "blank": "flat", "depth_um": 60, "feed_um_rev": 60 }),
        json!({ "blank": "sphere", "blank_diameter_mm": 3.6, "extra_thickness_mm": 0.2, "depth_um": 100,
                "feed_um_rev": 50, "nose_radius_mm": 0.8, "spindle_rpm": 100 }),
    ]
}

/// Runs one job from its figures to the surface that it leaves, and says what is wrong with it.
fn fault_of(case: &Value, options: &Value) -> Result<(), String> {
    let opened = cusplab::Case::from_value(case).map_err(|error| error.message)?;
    let found = json!(cusplab::calculate(&opened).map_err(|error| error.message)?);
    let demand = |holds: bool, what: String| if holds { Ok(()) } else { Err(what) };
    demand(
        all_finite(&found) && found["part"]["tool"]["fits"] == true,
        found["part"].to_string(),
    )?;
    for (topic, units) in [
        ("part_shape", Metric),
        ("part_tool", Inch),
        ("part_finish", Metric),
        ("part_time", Inch),
    ] {
        demand(
            !json!(report(case, topic, units))
                .to_string()
                .contains("NaN"),
            topic.into(),
        )?;
    }
    let text = program(case, with(json!({ "tolerance_nm": 10 }), options.clone()))
        .map_err(|error| error.message)?;
    let grid = json!({ "nx": 23, "ny": 23, "dx_um": 149.3, "dy_um": 149.3, "x0_um": -1650, "y0_um": -1650 });
    let shared = ["dialect", "x_is_diameter", "c_reversed"].map(|key| (key, options[key].clone()));
    let mut reading = Value::from_iter(shared.into_iter().filter(|(_, value)| !value.is_null()));
    reading["grid"] = grid;
    let run = dry_run(&text, case, reading).map_err(|error| error.message)?;
    let summary = || {
        format!(
            "{:?}",
            (run.crashes, run.gouge_um, run.uncut_um, &run.warnings)
        )
    };
    demand(
        !run.crashes && run.gouge_um.unwrap() < 0.012 && run.uncut_fraction == Some(0.0),
        summary(),
    )?;
    // No place may lie under the drawing by more than a chord, or above it by more than a cusp.
    // The first feed of the rim is left out, since a pass without a lead-in has only begun there.
    let (part, cusp) = (
        &case["part"],
        number(&found, "finish.sz_nm") / number(&found, "part.max_slope_deg").to_radians().cos(),
    );
    let mut count = 0;
    for (k, um) in run.map.as_ref().unwrap().z_um.iter().enumerate() {
        let [x, y] = [k % 23, k / 23].map(|k| 0.1493 * k as f64 - 1.65);
        if is_on(part, x, y, 0.02) {
            let nm = 1e3 * um - 1e6 * height(part, x, y);
            demand(
                (-12.0..1.05 * cusp + 12.0).contains(&nm),
                format!("{nm} nm at {x}, {y}, with cusps of {cusp} nm"),
            )?;
            count += 1;
        }
    }
    let stated = number(&found, "part.cutting_time_s")
        + found["part"]["roughing_time_s"].as_f64().unwrap_or(0.0);
    demand(
        count > 10 && run.time_s > 0.98 * stated,
        format!("{count} places, {} s against {stated} s", run.time_s),
    )
}

fn assert_all_run(jobs: impl Iterator<Item = (String, Value, Value)>) {
    let faults = jobs.filter_map(|(name, case, options)| {
        Some(format!("{name}: {:.600}", fault_of(&case, &options).err()?))
    });
    let faults = Vec::from_iter(faults);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Each kind on each blank. The sets of `options` take turns, so each meets every sort of part.
fn jobs(
    process: impl Fn(&Value) -> Value,
    options: &[Value],
) -> impl Iterator<Item = (String, Value, Value)> {
    let pairs = kinds()
        .into_iter()
        .flat_map(|kind| blanks().map(|blank| (kind.clone(), blank)));
    pairs
        .zip(options.iter().cycle())
        .map(move |(((name, part), blank), options)| {
            let name = format!("{name}, from {}, with {options}", blank["blank"]);
            let mut case = process(&part);
            if !blank.is_null() {
                case["roughing"] = blank;
                if case["path"].is_object() && part["length_mm"].is_number() {
                    // In raster cutting, the blank of a rectangle has the part's own sides.
                    case = with(case, json!({ "roughing.blank_diameter_mm": null }));
                }
            }
            (name, case, options.clone())
        })
}

#[test]
fn every_kind_is_turned() {
    let options = [
        json!({ "dialect": "moore" }),
        json!({ "dialect": "linuxcnc", "x_negative": true }),
        json!({ "dialect": "moore", "c_reversed": true, "spindle_reversed": true }),
        json!({ "dialect": "linuxcnc", "units": "inch", "x_is_diameter": true, "spindle_reversed": true }),
    ];
    assert_all_run(jobs(turned, &options));
}

#[test]
fn every_kind_is_turned_with_a_servo_a_lead_in_and_a_raked_tool() {
    let changes = json!({ "cut.servo": true, "cut.lead_in_mm": 0.1, "cut.past_centre_mm": 0.03, "tool.rake_deg": -20 });
    let options = [
        json!({ "dialect": "linuxcnc", "c_reversed": true }),
        json!({ "dialect": "moore", "x_negative": true }),
    ];
    assert_all_run(jobs(|part| with(turned(part), changes.clone()), &options));
}

#[test]
fn every_kind_is_rastered_along_the_swing() {
    assert_all_run(jobs(
        |part| rastered(part, "horizontal"),
        &[json!({}), json!({ "units": "inch" })],
    ));
}

#[test]
fn every_kind_is_rastered_across_the_swing() {
    assert_all_run(jobs(
        |part| rastered(part, "vertical"),
        &[json!({ "dialect": "linuxcnc" })],
    ));
}

#[test]
fn a_part_on_its_parent_is_the_ring_that_holds_it() {
    let part = json!({ "diameter_mm": 2, "radius_mm": 8, "conic": -1, "off_axis_mm": 3 });
    let case = with(turned(&part), json!({ "cut.on_parent": true }));
    let (sin, cos) = (3f64 / 8.0).atan().sin_cos();
    let [inner, outer] = [-1.0, 1.0].map(|x| 3.0 + x * cos - height(&part, x, 0.0) * sin);
    let found = results(&case);
    assert!(found["part"]["servo"].is_null());
    assert_near(
        number(&found, "part.swing_diameter_mm"),
        2.0 * outer,
        1e-6,
        "swing",
    );
    let parent = json!({ "diameter_mm": 2.0 * outer, "inner_diameter_mm": 2.0 * inner, "radius_mm": 8, "conic": -1 });
    let run = dry_run(
        &program(&case, json!({})).unwrap(),
        &turned(&parent),
        json!({}),
    )
    .unwrap();
    assert!(
        run.form_error.unwrap().pv_nm < 3.0 && run.uncut_fraction == Some(0.0),
        "{run:?}"
    );
}

#[test]
fn a_roughing_tool_and_a_hole_save_the_time_that_they_should() {
    let solid = with(
        lathe(1.0, json!({ "diameter_mm": 152, "radius_mm": 380 })),
        json!({ "roughing.blank": "flat" }),
    );
    let time = |changes: Value, key: &str| number(&results(&with(solid.clone(), changes)), key);
    let roughing = |changes: Value| time(changes, "part.roughing_time_s");
    assert_near(
        roughing(json!({ "roughing.spindle_rpm": 4000 })),
        0.5 * roughing(json!({})),
        1e-9,
        "twice the speed",
    );
    let heavy = json!({ "roughing.nose_radius_mm": 2, "roughing.depth_um": 250, "roughing.feed_um_rev": 100 });
    assert_near(
        roughing(heavy),
        roughing(json!({})) / 50.0,
        0.08,
        "ten times the depth, and five times the feed",
    );
    let [whole, ring] = [json!({}), json!({ "part.inner_diameter_mm": 76 })]
        .map(|hole| time(hole, "part.cutting_time_s"));
    assert_near(ring, 0.5 * whole, 0.01, "half the radius");
}

#[test]
fn a_large_cutter_rolls_over_a_sharp_rim_and_a_narrow_blend() {
    let jobs = [(0.0, "horizontal"), (0.0, "vertical"), (0.02, "horizontal")].map(|(blend, strategy)| {
        let part = json!({ "diameter_mm": 30, "radius_mm": 40, "blend_mm": blend, "flange_diameter_mm": 36 });
        let sizes = json!({ "tool.swing_radius_mm": 25, "tool.nose_radius_mm": 5, "cut.step_um": 250,
                            "path.length_mm": 36, "path.width_mm": 36, "path.entry_mm": 2 });
        (format!("{blend}, {strategy}"), with(rastered(&part, strategy), sizes), json!({}))
    });
    assert_all_run(jobs.into_iter());
}

#[test]
fn every_kind_is_drawn_in_every_picture() {
    for (kind, part) in kinds() {
        for (case, own) in [
            (turned(&part), "part_window part_chip part_feed part_servo"),
            (rastered(&part, "vertical"), "part_heights part_shift"),
        ] {
            let case = open(&with(case, json!({ "roughing.blank": "flat" })));
            for name in "part_shape part_tool part_finish part_stock map curve thickness"
                .split(' ')
                .chain(own.split(' '))
            {
                let figure = figure(&case, name);
                let text = drawn(&figure, TURNED).0 + &figure.caption;
                assert!(
                    !text.contains("NaN") && !text.contains("inf"),
                    "{kind}: {name}"
                );
            }
        }
    }
}

#[test]
fn every_kind_gets_a_starting_cut_that_keeps_its_limits() {
    for (kind, part) in kinds() {
        for process in ["turning", "fly_cut"] {
            let mut job = json!({ "process": process, "material": "copper", "target": { "sa_nm": 30 }, "part": part, "roughing": { "blank": "flat" } });
            if process == "turning" {
                job["limits"] = json!({ "max_z_acceleration_m_s2": 0.01 });
            }
            let found = json!(cusplab::recipe(&job).expect(kind));
            assert!(found["reason"].is_null(), "{kind}: {found}");
            let cut = results(&edited(&job, &found["edits"]));
            assert!(
                cut["verdict"] != "misses" && cut["part"]["tool"]["fits"] == true,
                "{kind}"
            );
            assert!(
                cut["part"]["servo"]["acceleration_m_s2"].as_f64() <= Some(0.01),
                "{kind}"
            );
        }
    }
}

/// A small part with a slope of up to 50°, with any of the things that a drawing may add.
fn steep_parts() -> impl Strategy<Value = Value> {
    (1.3..6.0, any::<bool>(), -2.0..0.2, 0..7u8, 0.0..1.0, prop::option::of(0.02..1.7)).prop_map(
        |(radius, is_convex, conic, kind, share, hole): (f64, bool, f64, u8, f64, Option<f64>)| {
            let radius = if is_convex { -radius } else { radius };
            let own = match kind {
                0 => json!({ "blend_mm": if is_convex { 1.0 + 2.0 * share } else { share * share }, "flange_diameter_mm": 7 }),
                1 => json!({ "radius_y_mm": radius * (1.0 + 0.2 * share), "toric": share < 0.5, "conic": null, "conic_y": conic }),
                2 => json!({ "off_axis_mm": share * radius, "conic": -1 }),
                3 => json!({ "odd": [-0.3 * share, 0.02] }),
                4 => json!({ "xy": [{ "i": 1, "j": 0, "c": 0.1 * share }, { "i": 1, "j": 2, "c": 0.02 }] }),
                5 => json!({ "length_mm": 1.9, "width_mm": 1.75 + share }),
                _ => json!({}),
            };
            let hole = hole.map_or(json!({}), |mm| json!({ "inner_diameter_mm": mm }));
            with(with(json!({ "diameter_mm": 2, "radius_mm": radius, "conic": conic }), own), hole)
        },
    )
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn a_tool_that_just_fits_a_steep_part_gets_a_sound_program(
        part in steep_parts(),
        (process, blank, rake) in (0..4, 0..3usize, prop_oneof![Just(0.0), -25.0..0.0]),
        (fit, lead_in, past) in (0.3..0.97f64, prop_oneof![Just(0.0), 0.0..0.3], prop_oneof![Just(0.0), 0.0..0.1]),
    ) {
        let own = json!({ "tool.nose_radius_mm": 0.2, "tool.rake_deg": rake });
        let mut case = with(match process {
            0 | 1 => with(turned(&part), json!({ "cut.lead_in_mm": lead_in, "cut.past_centre_mm": past, "tool.clearance_deg": 30, "tool.height_mm": 0.2 })),
            _ => with(rastered(&part, ["horizontal", "vertical"][process as usize - 2]), json!({ "path.length_mm": 7, "path.width_mm": 7, "tool.swing_radius_mm": 0.6 })),
        }, own);
        let wider = (part["flange_diameter_mm"].is_null() && part["length_mm"].is_null()).then_some(2.3);
        case["roughing"] = [json!({}), json!({ "blank": "flat", "depth_um": 120, "feed_um_rev": 60 }),
            json!({ "blank": "sphere", "depth_um": 80, "feed_um_rev": 40, "nose_radius_mm": 0.25 })][blank].clone();
        if let Some(mm) = wider.filter(|_| blank == 2) {
            case["roughing"]["blank_diameter_mm"] = json!(mm);
        }
        let (key, largest) = if process < 2 { ("nose", 1.0) } else { ("swing", 4.0) };
        let most = results(&case)["part"]["tool"][format!("max_{key}_radius_mm")].as_f64().unwrap_or(largest);
        case["tool"][format!("{key}_radius_mm")] = json!((fit * most.min(largest)).max(0.26));
        prop_assume!(results(&case)["part"]["tool"]["fits"] == true);
        let fault = fault_of(&case, &json!({ "dialect": "linuxcnc" })).err();
        prop_assert!(fault.is_none(), "{fault:?} in {case}");
    }
}

#[test]
fn a_supplier_s_sphere_is_never_taken_for_another_blank() {
    let blank =
        |radius: f64| json!({ "roughing": { "blank": "sphere", "blank_radius_mm": radius } });
    let mirror = lathe(0.5, json!({ "diameter_mm": 50, "radius_mm": 200 }));
    for typed in [205.0, -205.0] {
        assert_near(
            number(
                &results(&with(mirror.clone(), blank(typed))),
                "part.blank_radius_mm",
            ),
            205.0,
            1e-12,
            "radius",
        );
    }
    let flat = with(lathe(0.5, json!({ "diameter_mm": 50 })), blank(205.0));
    assert_eq!(refusal(&flat).0, "roughing.blank_radius_mm");
}

#[test]
fn a_path_that_is_too_small_for_a_rectangle_is_widened_in_one_tap() {
    let case = rastered(
        &json!({ "length_mm": 6, "width_mm": 3, "radius_mm": 20 }),
        "vertical",
    );
    assert!(program(&case, json!({})).is_err());
    let action = json!(
        report(&case, "part_shape", Metric)
            .headline
            .last()
            .unwrap()
            .action
    );
    let covered = edited(&case, &action["edits"]);
    assert_near(
        number(&results(&covered), "part.sag_mm"),
        height(&case["part"], 3.0, 1.5),
        1e-9,
        "sag",
    );
    assert!(program(&covered, json!({ "tolerance_nm": 50 })).is_ok());
}
