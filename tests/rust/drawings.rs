//! Every kind of part, with the formula of its drawing written afresh from the textbook forms.

use crate::support::*;
use crate::turned_parts::last_true;
use cusplab::Part;
use nalgebra::Vector2;
use serde_json::{Value, json};

/// One small part of each kind. All are about 2 mm across, so that their programs are short.
pub fn kinds() -> Vec<(&'static str, Value)> {
    let zernike = |terms: &[(u32, f64)]| {
        Value::from_iter(
            terms
                .iter()
                .map(|(number, c)| json!({ "number": number, "c": c })),
        )
    };
    let kinds = [
        ("flat", json!({})),
        ("flat ring", json!({ "inner_diameter_mm": 1.2 })),
        ("sphere", json!({ "radius_mm": -8 })),
        (
            "concave with a hole",
            json!({ "radius_mm": 9, "conic": -1, "inner_diameter_mm": 0.6 }),
        ),
        (
            "convex ring",
            json!({ "radius_mm": -7, "even": [0, 1e-3], "inner_diameter_mm": 1.4 }),
        ),
        (
            "mould with a blend",
            json!({ "radius_mm": 6, "blend_mm": 0.5, "flange_diameter_mm": 2.8 }),
        ),
        (
            "mould with a sharp rim",
            json!({ "radius_mm": 6, "flange_diameter_mm": 2.6 }),
        ),
        (
            "lens with a fillet",
            json!({ "radius_mm": -8, "blend_mm": 4, "flange_diameter_mm": 3.4 }),
        ),
        (
            "odd asphere",
            json!({ "radius_mm": 10, "odd": [0, 4e-3, -1e-3] }),
        ),
        ("convex cone", json!({ "odd": [-0.05] })),
        (
            "concave cone with a hole",
            json!({ "odd": [0.05], "inner_diameter_mm": 0.8 }),
        ),
        (
            "biconic",
            json!({ "radius_mm": 8, "conic": -0.5, "radius_y_mm": 10, "conic_y": 0.4 }),
        ),
        (
            "toric",
            json!({ "radius_mm": -9, "radius_y_mm": -7, "conic_y": -1, "even": [0, 1e-3], "toric": true }),
        ),
        (
            "cylinder",
            json!({ "radius_mm": -20, "radius_y_mm": 0, "rotation_deg": 30 }),
        ),
        (
            "xy",
            json!({ "radius_mm": 12, "xy_radius_mm": 2, "xy": [{ "i": 1, "j": 1, "c": 0.03 }, { "i": 0, "j": 3, "c": 0.04 }] }),
        ),
        (
            "fringe",
            json!({ "zernike_order": "fringe", "zernike": zernike(&[(4, 4e-3), (6, 3e-3), (7, 1e-3), (9, -5e-4), (11, 1e-3)]) }),
        ),
        (
            "noll",
            json!({ "radius_mm": -15, "zernike_order": "noll", "zernike_radius_mm": 1.2, "zernike": zernike(&[(5, 2e-3), (7, 5e-4), (10, 5e-4), (11, 3e-4)]) }),
        ),
        (
            "off-axis",
            json!({ "radius_mm": 8, "conic": -1, "off_axis_mm": 3 }),
        ),
        (
            "off-axis with a hole",
            json!({ "radius_mm": -9, "conic": -2, "off_axis_mm": -2, "inner_diameter_mm": 0.5 }),
        ),
        (
            "rectangle",
            json!({ "diameter_mm": null, "length_mm": 1.8, "width_mm": 1, "radius_mm": 9 }),
        ),
        (
            "rectangular toric",
            json!({ "diameter_mm": null, "length_mm": 1, "width_mm": 1.6, "radius_mm": 12, "radius_y_mm": 9, "toric": true }),
        ),
    ];
    Vec::from_iter(kinds.map(|(name, keys)| (name, with(json!({ "diameter_mm": 2 }), keys))))
}

fn items<'a>(part: &'a Value, key: &str) -> impl Iterator<Item = &'a Value> {
    part[key].as_array().into_iter().flatten()
}

/// The terms of the tests, as Wyant's table and Noll's paper print them.
fn zernike(order: &str, number: u64, r: f64, angle: f64) -> f64 {
    match (order, number) {
        ("fringe", 4) => 2.0 * r * r - 1.0,
        ("fringe", 6) => r * r * (2.0 * angle).sin(),
        ("fringe", 7) => (3.0 * r * r - 2.0) * r * angle.cos(),
        ("fringe", 9) => 6.0 * r.powi(4) - 6.0 * r * r + 1.0,
        ("fringe", 11) => r.powi(3) * (3.0 * angle).sin(),
        ("noll", 5) => 6f64.sqrt() * r * r * (2.0 * angle).sin(),
        ("noll", 7) => 8f64.sqrt() * (3.0 * r * r - 2.0) * r * angle.sin(),
        ("noll", 10) => 8f64.sqrt() * r.powi(3) * (3.0 * angle).cos(),
        ("noll", 11) => 5f64.sqrt() * (6.0 * r.powi(4) - 6.0 * r * r + 1.0),
        _ => unreachable!(),
    }
}

fn formula(part: &Value, x: f64, y: f64) -> f64 {
    let get = |key: &str| part[key].as_f64();
    let curvature = |key: &str| get(key).map(|mm| if mm == 0.0 { 0.0 } else { 1.0 / mm });
    let series = |key: &str, first: i32, r: f64| -> f64 {
        let terms = items(part, key).zip(0..);
        terms
            .map(|(a, k)| a.as_f64().unwrap() * r.powi(first + 2 * k))
            .sum()
    };
    let (cx, kx) = (
        curvature("radius_mm").unwrap_or(0.0),
        get("conic").unwrap_or(0.0),
    );
    let (cy, ky) =
        curvature("radius_y_mm").map_or((cx, kx), |c| (c, get("conic_y").unwrap_or(0.0)));
    let biconic = |x: f64, y: f64| {
        let under = 1.0 - (1.0 + kx) * (cx * x).powi(2) - (1.0 + ky) * (cy * y).powi(2);
        (cx * x * x + cy * y * y) / (1.0 + under.sqrt())
    };
    let r = x.hypot(y);
    let base = if part["toric"] == true {
        let arm = 1.0 / cx - biconic(0.0, y) - series("even", 2, y);
        1.0 / cx - (arm * arm - x * x).sqrt().copysign(cx)
    } else {
        biconic(x, y) + series("even", 2, r)
    };
    let scale = get("xy_radius_mm").unwrap_or(1.0);
    let xy = items(part, "xy").map(|term| {
        let power = |key: &str, of: f64| (of / scale).powi(term[key].as_i64().unwrap() as i32);
        number(term, "c") * power("i", x) * power("j", y)
    });
    let zernike = items(part, "zernike").map(|term| {
        let unit = get("zernike_radius_mm").unwrap_or(0.5 * number(part, "diameter_mm"));
        let (order, k) = (
            part["zernike_order"].as_str().unwrap(),
            term["number"].as_u64().unwrap(),
        );
        number(term, "c") * zernike(order, k, r / unit, y.atan2(x))
    });
    base + series("odd", 1, r) + xy.sum::<f64>() + zernike.sum::<f64>()
}

/// The height of a part above its centre, at the machine's `x` and `y`.
pub fn height(part: &Value, x: f64, y: f64) -> f64 {
    let get = |key: &str| part[key].as_f64();
    let (sin, cos) = get("rotation_deg").unwrap_or(0.0).to_radians().sin_cos();
    let (x, y) = (x * cos + y * sin, y * cos - x * sin);
    let slope =
        |x: f64| ((formula(part, x + 1e-5, 0.0) - formula(part, x - 1e-5, 0.0)) / 2e-5).atan();
    if let Some(distance) = get("off_axis_mm") {
        let ((sin, cos), centre) = (slope(distance).sin_cos(), formula(part, distance, 0.0));
        let reach = 0.5 * x.hypot(y) + 1e-3;
        return last_true(-reach, reach, |z| {
            centre + x * sin + z * cos < formula(part, distance + x * cos - z * sin, y)
        });
    }
    let (rim, r) = (0.5 * get("diameter_mm").unwrap_or(f64::MAX), x.hypot(y));
    if r > rim && get("flange_diameter_mm").is_some() {
        let (blend, angle) = (get("blend_mm").unwrap_or(0.0), slope(rim));
        let left = (rim + blend * angle.sin().abs() - r).max(0.0);
        let rise = (blend * blend - left * left).sqrt() - blend * angle.cos();
        return formula(part, rim, 0.0) + rise.copysign(angle);
    }
    formula(part, x, y) - formula(part, 0.0, 0.0)
}

/// Whether a place lies at least `margin` inside every edge of the part.
pub fn is_on(part: &Value, x: f64, y: f64, margin: f64) -> bool {
    let half = |key: &str| part[key].as_f64().map(|mm| 0.5 * mm);
    let within = |half: Option<f64>, at: f64| half.is_none_or(|half| at.abs() < half - margin);
    within(
        half("flange_diameter_mm").or(half("diameter_mm")),
        x.hypot(y),
    ) && within(half("length_mm"), x)
        && within(half("width_mm"), y)
        && half("inner_diameter_mm").is_none_or(|hole| x.hypot(y) > hole + margin)
}

#[test]
fn every_kind_has_the_heights_slopes_and_curvatures_of_its_formula() {
    for (name, part) in kinds() {
        let sag = serde_json::from_value::<Part>(part.clone())
            .unwrap()
            .form()
            .expect(name);
        let spiral = (1..200)
            .map(f64::from)
            .map(|k| (0.00853 * k * k.cos(), 0.00853 * k * k.sin()));
        for (x, y) in spiral.filter(|&(x, y)| is_on(&part, x, y, 0.0)) {
            let (at, step) = (Vector2::new(x, y), 1e-6);
            let point = sag.at(at);
            assert!(
                (point.z - height(&part, x, y)).abs() < 2e-8,
                "{name} at {x}, {y}"
            );
            for (k, way) in [Vector2::x(), Vector2::y()].into_iter().enumerate() {
                let [after, before] = [step, -step].map(|step| sag.at(at + step * way));
                let slope = (after.z - before.z) / (2.0 * step);
                let bend = (after.gradient - before.gradient) / (2.0 * step);
                assert!(
                    (slope - point.gradient[k]).abs() < 1e-7,
                    "{name} at {x}, {y}"
                );
                assert!(
                    (bend - point.hessian.column(k)).norm() < 1e-5,
                    "{name} at {x}, {y}"
                );
            }
        }
    }
}

#[test]
fn a_catalogue_mirror_brings_its_whole_beam_to_the_focus() {
    use cusplab::part::CatalogueMirror;
    for (focal, angle, beam) in [(50.8, 90.0, 25.4), (101.6, 30.0, 50.8), (15.0, 60.0, 12.7)] {
        let given =
            json!({ "focal_length_mm": focal, "angle_deg": angle, "beam_diameter_mm": beam });
        let part = CatalogueMirror::read(&given).unwrap().part().unwrap();
        let (sag, half) = (
            part.form().unwrap(),
            (0.5 * f64::to_radians(angle)).sin_cos(),
        );
        // The centre's normal halves the angle between the beam and the way to the focus.
        let focus = focal * nalgebra::Vector3::new(-half.0, 0.0, half.1);
        let beam_way = nalgebra::Vector3::new(half.0, 0.0, half.1);
        let mut across = Vec::new();
        for turn in 0..8 {
            let (sin, cos) = (45.0 * f64::from(turn)).to_radians().sin_cos();
            let at = 0.5 * part.diameter_mm * Vector2::new(cos, sin);
            let point = at.push(sag.at(at).z);
            // Every ray from a flat wave has the same path to the focus.
            assert_near(
                (focus - point).norm() - point.dot(&beam_way),
                focal,
                1e-9,
                "path",
            );
            across.push(point.cross(&beam_way).norm());
        }
        let nearest = across.into_iter().fold(f64::MAX, f64::min);
        assert!((1.0..1.002).contains(&(2.0 * nearest / beam)), "{nearest}");
    }
}

#[test]
fn parts_that_cannot_be_are_refused_by_name() {
    for (keys, field) in [
        (json!({ "inner_diameter_mm": 20 }), "part.inner_diameter_mm"),
        (
            json!({ "flange_diameter_mm": 19 }),
            "part.flange_diameter_mm",
        ),
        (
            json!({ "blend_mm": 30, "flange_diameter_mm": 21 }),
            "part.flange_diameter_mm",
        ),
        (json!({ "blend_mm": 1, "radius_y_mm": 40 }), "part.blend_mm"),
        (json!({ "radius_y_mm": 5 }), "part.radius_y_mm"),
        (json!({ "conic": 1, "off_axis_mm": 35 }), "part.off_axis_mm"),
        (
            json!({ "zernike": [{ "number": 5, "c": 1e-3 }] }),
            "part.zernike_order",
        ),
        (json!({ "odd": [0, 1e4] }), "part.odd"),
        (
            json!({ "diameter_mm": null, "length_mm": 10 }),
            "part.width_mm",
        ),
    ] {
        let part = with(json!({ "diameter_mm": 20, "radius_mm": 50 }), keys);
        let (blamed, message) = refusal(&lathe(0.5, part.clone()));
        assert_eq!(blamed, field, "{part}: {message}");
    }
}
