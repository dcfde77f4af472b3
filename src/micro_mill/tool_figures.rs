//! Pictures of the tool: its edges, its deflection and the stack of heights.

use super::deflection::Oscillator;
use super::fields::MASS;
use super::{MicroMill, Swept};
use crate::figure::{Axis, Body, Chart, Figure, GAP, Ink, Series, Solid, Stroke, Vertex};
use crate::geometry::{evenly, extent};
use crate::units::{Unit, UnitSystem};
use crate::{Error, Result};
use nalgebra::{Rotation3, Vector3};
use std::f64::consts::{PI, TAU};

const AROUND: usize = 32;

/// Eqs. 1, 4 and 7: each edge is a cylinder of its own radius, turned about z.
pub fn edges(case: &MicroMill, units: UnitSystem) -> Result<Figure> {
    let (tool, tip) = (&case.tool, case.tool.tip_radius()?);
    let [minor, major, back] = tool.edge_radii()?;
    let length = 5.0 * minor.max(major).max(back);
    let about_z =
        |degrees: f64| Rotation3::from_axis_angle(&Vector3::z_axis(), degrees.to_radians());
    let (helix, edge_angle) = (about_z(tool.helix_deg), about_z(tool.edge_angle_deg));
    type Sheet<'a> = &'a dyn Fn(f64, (f64, f64)) -> Vector3<f64>;
    let sheets: [(f64, Sheet); 4] = [
        (minor, &|t, (sin, cos)| {
            Vector3::new(minor * cos, minor * sin, -t * length)
        }),
        (major, &|t, (sin, cos)| {
            helix * Vector3::new(t * length, -major * cos, major * sin)
        }),
        (back, &|t, (sin, cos)| {
            edge_angle * Vector3::new(-back * cos, t * length, back * sin)
        }),
        (tip, &|t, (sin, cos)| {
            tip * Vector3::new((PI * t).sin() * cos, (PI * t).sin() * sin, (PI * t).cos())
        }),
    ];
    let mut vertices = Vec::new();
    for (radius, sheet) in sheets {
        // A row of NaN parts one sheet from the next.
        for along in evenly(0.0, 1.0, 12).chain([f64::NAN]) {
            vertices.extend(evenly(0.0, TAU, AROUND).map(|angle| {
                let point = sheet(along, angle.sin_cos()).cast::<f32>();
                Vertex {
                    x: point.x,
                    y: point.y,
                    z: point.z,
                    value: radius as f32,
                }
            }));
        }
    }
    let axis = |label: &str, pick: fn(&Vertex) -> f32| {
        Axis::new(
            label,
            Unit::Um,
            units,
            extent(vertices.iter().map(|v| f64::from(pick(v)))),
        )
    };
    let [minor, major, back, tip] = [minor, major, back, tip].map(|um| Unit::Um.show(um, units));
    Ok(Figure {
        caption: format!(
            "Edges: minor {minor} (upright), major {major}, back {back}. The tip, where they meet, is a ball of {tip}."
        ),
        body: Body::Solid(Solid {
            x: axis("x", |vertex| vertex.x),
            y: axis("y", |vertex| vertex.y),
            z: axis("z", |vertex| vertex.z),
            colour: axis("Radius", |vertex| vertex.value),
            columns: AROUND + 1,
            vertices,
            is_thickness: false,
        }),
    })
}

fn oscillator(case: &MicroMill) -> Result<Oscillator> {
    let missing = || {
        Error::new(
            MASS.path,
            "Give the modal mass, damping and stiffness to see the deflection.",
        )
    };
    case.oscillator()?.ok_or_else(missing)
}

pub fn over_time(case: &MicroMill, units: UnitSystem) -> Result<Figure> {
    let (tool, rpm) = (oscillator(case)?, case.cut.spindle_rpm);
    let motion = tool.start(rpm);
    let (low, high) = extent(
        motion
            .iter()
            .flat_map(|&(_, moved, pushed)| [0.0, moved, pushed]),
    );
    let series = [
        Series::new(
            "Deflection",
            Ink::Exact,
            Stroke::Line,
            motion.iter().map(|m| (m.0, m.1)),
        ),
        Series::new(
            "Force ÷ stiffness",
            Ink::Formula,
            Stroke::Dashed,
            motion.iter().map(|m| (m.0, m.2)),
        ),
    ];
    let x = Axis::new("Time", Unit::Ms, units, (0.0, motion[motion.len() - 1].0));
    let y = Axis::new("Deflection", Unit::Um, units, (1.05 * low, 1.05 * high));
    let caption = format!(
        "From rest. Once the start has died away, it peaks at {}.",
        y.show(tool.peak(rpm))
    );
    Ok(Figure::chart(
        Chart::new(x, y, series.map(|s| s.thinned(|x| x)).into()),
        caption,
    ))
}

pub fn against_speed(case: &MicroMill, units: UnitSystem) -> Result<Figure> {
    let (tool, rpm) = (oscillator(case)?, case.cut.spindle_rpm);
    let resonance = tool.resonance_rpm();
    let top = (1.5 * resonance).max(1.2 * rpm);
    let speeds = evenly(0.0, resonance, 80).chain(evenly(resonance, top, 40));
    let points: Vec<_> = speeds.map(|rpm| (rpm, tool.peak(rpm))).collect();
    let x = Axis::new("Spindle speed", Unit::Rpm, units, (0.0, top));
    let y = Axis::new(
        "Steady peak",
        Unit::Um,
        units,
        (0.0, 1.1 * extent(points.iter().map(|p| p.1)).1),
    );
    let caption = format!(
        "At the same force. The teeth meet the natural frequency at {}.",
        x.show(resonance)
    );
    let series = vec![
        Series::new("Deflection", Ink::Exact, Stroke::Line, points),
        Series::new("Now", Ink::Present, Stroke::Dots, [(rpm, tool.peak(rpm))]),
    ];
    Ok(Figure::chart(Chart::new(x, y, series), caption))
}

/// One stacked bar for each tool. The axis reaches at least `top`.
pub fn bars(tools: &[(&str, Swept)], top: f64, units: UnitSystem) -> Chart {
    let inks = [Ink::Exact, Ink::Target, Ink::Formula, Ink::Second];
    let layer = |(layer, ink): (usize, Ink)| {
        let block = |(place, (_, swept)): (u8, &(&str, Swept))| {
            let (parts, place) = (swept.stack(), f64::from(place));
            let floor: f64 = parts[..layer].iter().map(|part| part.1).sum();
            let (left, right, roof) = (place - 0.3, place + 0.3, floor + parts[layer].1);
            [
                (left, floor),
                (right, floor),
                (right, roof),
                (left, roof),
                GAP,
            ]
        };
        Series::new(
            tools[0].1.stack()[layer].0,
            ink,
            Stroke::Fill,
            (0..).zip(tools).flat_map(block),
        )
    };
    let top = tools.iter().map(|tool| tool.1.rz_um).fold(top, f64::max);
    Chart::new(
        Axis::named("", tools.iter().map(|tool| tool.0.into()).collect()),
        Axis::new("Rz", Unit::Um, units, (0.0, 1.08 * top)),
        inks.into_iter().enumerate().map(layer).collect(),
    )
}

pub fn stack(case: &MicroMill, units: UnitSystem) -> Result<Figure> {
    let swept = case.swept()?;
    let largest = swept
        .stack()
        .into_iter()
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or_default();
    let chart = bars(
        &[
            ("This tool", swept),
            ("With no run-out", swept.with_runout(0.0)),
        ],
        0.0,
        units,
    );
    let caption = format!(
        "{} is {:.0} % of Rz {}.",
        largest.0,
        100.0 * largest.1 / swept.rz_um,
        chart.y.show(swept.rz_um)
    );
    Ok(Figure::chart(chart, caption))
}
