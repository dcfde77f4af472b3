//! Synthetic records to try the page with, after the figures that Yu reports.

use crate::edge::{Edge, EdgePoint, Shape};
use crate::geometry::noise::Noise;
use std::f64::consts::TAU;
use std::fmt::Write;

/// Returns the height at `x` of a wedge whose rounded edge points upwards and lies at the origin.
/// The height is in the same unit as `x` and `radius`.
pub fn wedge_height(x: f64, radius: f64, wedge_deg: f64) -> f64 {
    let (sin, cos) = (0.5 * wedge_deg).to_radians().sin_cos();
    match x.abs() <= radius * cos {
        true => (radius * radius - x * x).sqrt() - radius,
        false => radius * (sin - 1.0) - (x.abs() - radius * cos) * cos / sin,
    }
}

fn table(
    title: &str,
    header: &str,
    rows: usize,
    row: impl Fn(f64, &mut Noise) -> Vec<f64>,
) -> String {
    let (mut text, mut noise) = (
        format!("# Synthetic: {title}\n{header}\n"),
        Noise::new(2021),
    );
    for k in 0..rows {
        let cells: Vec<String> = row(k as f64, &mut noise)
            .iter()
            .map(|v| format!("{v:.4}"))
            .collect();
        // Writing to a string cannot fail.
        let _ = writeln!(text, "{}", cells.join(", "));
    }
    text
}

/// Returns a CSV table of five noisy sections across an edge whose radius is 1.84 µm.
pub fn edge() -> String {
    let header = "x (µm), z1 (µm), z2 (µm), z3 (µm), z4 (µm), z5 (µm)";
    table(
        "five sections of a 1.84 µm edge",
        header,
        201,
        |k, noise| {
            let x = 0.06 * (k - 100.0);
            let height = |radius: f64| wedge_height(x, radius, 67.0) + 0.015 * noise.normal();
            [x].into_iter()
                .chain([1.79, 1.88, 1.84, 1.9, 1.79].map(height))
                .collect()
        },
    )
}

/// Returns a CSV record of three forces, sampled at 5 kHz, with waves at 50 and 400 Hz.
pub fn forces() -> String {
    let header = "Time (s), Fx (N), Fy (N), Fz (N)";
    table(
        "forces with waves at 50 and 400 Hz",
        header,
        4000,
        |k, noise| {
            let time = k / 5e3;
            let ripple = 0.02 * (TAU * 50.0 * time).sin() + 0.012 * (TAU * 400.0 * time).sin();
            let force = |mean: f64| mean + 2.0 * mean * ripple + 0.01 * noise.normal();
            [time]
                .into_iter()
                .chain([0.06, 0.48, 0.53].map(force))
                .collect()
        },
    )
}

/// Returns a CSV profile along a cut at 1 m/s, which shows a vibration at 14 kHz.
pub fn profile() -> String {
    table(
        "along a cut at 1 m/s, with vibration at 14 kHz",
        "x (µm), z (nm)",
        2000,
        |k, noise| {
            let x = 0.625 * k;
            vec![x, 12.0 * (TAU * 0.014 * x).sin() + 4.0 * noise.normal()]
        },
    )
}

/// Returns a CSV outline of a nose with a radius of 0.5 mm, a window of 100° and a slight wave.
pub fn nose() -> String {
    let edge = Shape::new(None, Some(50.0), Some(50.0)).map(|shape| Edge { nose: 500.0, shape });
    let row = |point: EdgePoint| {
        format!(
            "{:.3},{:.3}\n",
            point.v,
            point.z + 0.08 * (point.v / 25.0).sin()
        )
    };
    let rows = edge
        .into_iter()
        .flat_map(|edge| (-200..=200).map(move |k| edge.point(4.0 * f64::from(k))));
    std::iter::once("x (µm),z (µm)\n".into())
        .chain(rows.map(row))
        .collect()
}
