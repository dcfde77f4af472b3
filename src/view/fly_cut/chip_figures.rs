//! Pictures of a fly cut's chip. `critical` is the thickness in µm under which a worn tool makes no
//! chip.

use super::animation::stock;
use crate::figure::{
    Axis, Band, Body, Chart, Figure, Ink, Material, Series, Skin, Solid, Stroke, Vertex,
};
use crate::fly_cut::marks::Marks;
use crate::fly_cut::setup::Setup;
use crate::fly_cut::wear::truncation::Gauge;
use crate::geometry::{evenly, extent};
use crate::units::{Unit, UnitSystem};
use crate::view::common::FigureRequest;
use crate::view::common::workshop::{self, Point, Pose, vertex};
use std::slice::Chunks;

/// Says what wear does to the chip. Returns `None` if the tool has no wear.
fn wear_caption(gauge: &Gauge, critical: f64, units: UnitSystem) -> Option<String> {
    let show = |um: f64| Unit::Um.show(um, units);
    (critical > 0.0).then(|| match gauge.truncation(critical) {
        Some(chip) => format!(
            "The worn tool cuts nothing thinner than {}. The chip ends {} wide at the entry, and {} wide at the exit.",
            show(critical),
            show(chip.entry_width_um),
            show(chip.exit_width_um)
        ),
        None => "A tool this worn makes no chip. The picture shows the chip of a fresh tool.".into(),
    })
}

/// Builds what is drawn round the chip: the part that it lies in, and the tool as it enters. Only a
/// rim of the part is drawn round the chip's `rows`, since a whole slab would hide its outline.
fn setting(setup: &Setup, rows: Chunks<Vertex>, x: &Axis, y: &Axis) -> Vec<Skin> {
    const STEPS: usize = 16;
    let marks = Marks::new(setup);
    // It is set a little low, so that it does not show through the chip.
    let point = |u: f64, v: f64| {
        Point::new(
            u,
            v,
            stock(&marks, setup.swap_if_vertical((u, v))) - 0.02 * setup.depth,
        )
    };
    let part = rows.flat_map(|row| {
        let (from, to) = extent(row.iter().map(|vertex| f64::from(vertex.y)));
        let (u, rim) = (f64::from(row[row.len() / 2].x), 0.08 * y.span());
        evenly(from - rim, to + rim, STEPS).map(move |v| point(u, v))
    });
    let (edge, entry) = (setup.edge(), Pose::upright(Point::new(x.min, 0.0, 0.0)));
    let (columns, tool) = workshop::tip(
        &edge,
        &entry,
        (y.min, y.max),
        1.3 * setup.depth,
        0.08 * x.span(),
    );
    vec![
        Skin {
            material: Material::Stock,
            columns: STEPS + 1,
            vertices: part.map(vertex).collect(),
        },
        Skin {
            material: Material::Clear,
            columns,
            vertices: tool.into_iter().map(vertex).collect(),
        },
    ]
}

/// Draws the chip in 3D where it lies in the part, before it is cut free.
pub fn solid(setup: &Setup, critical: f64, request: &FigureRequest) -> Figure {
    let (mut gauge, units) = (Gauge::new(setup), request.units);
    gauge.chip.thinning = request.thinning();
    let chip = &gauge.chip;
    let [from, to] = gauge.kept(critical).unwrap_or([chip.entry, chip.exit]);
    let slices = chip.slices(from, to);
    let mut vertices = Vec::new();
    for slice in &slices {
        vertices.extend(chip.across(slice).map(|(v, thickness)| Vertex {
            x: (chip.radius(v) * slice.angle.sin()) as f32,
            y: v as f32,
            z: (setup.swing - chip.radius(v) * slice.angle.cos()) as f32,
            value: thickness as f32,
        }));
    }
    let axis = |label: &str, pick: fn(&Vertex) -> f32| {
        let range = extent(vertices.iter().map(|vertex| f64::from(pick(vertex))));
        Axis::new(label, Unit::Um, units, range)
    };
    let (x, y) = (
        axis("Along the swing", |vertex| vertex.x),
        axis("Along the spindle", |vertex| vertex.y),
    );
    let columns = vertices.len() / slices.len();
    let solid = Solid {
        setting: setting(setup, vertices.chunks(columns), &x, &y),
        x,
        y,
        z: Axis::new("Height", Unit::Um, units, (0.0, setup.depth)),
        colour: Axis::new("Thickness", Unit::Um, units, (0.0, gauge.max_thickness)),
        columns,
        vertices,
        is_thickness: true,
    };
    let thickest = Unit::Um.show(gauge.max_thickness, units);
    let whole = format!(
        "The chip before it is cut free. It is up to {thickest} thick, and the blue tool is about to enter."
    );
    Figure {
        body: Body::Solid(solid),
        caption: wear_caption(&gauge, critical, units).unwrap_or(whole),
    }
}

/// Draws the chip's thickness and width from entry to exit, and shades the ends that a worn tool
/// does not cut.
pub fn thickness(setup: &Setup, critical: f64, units: UnitSystem) -> Figure {
    let gauge = Gauge::new(setup);
    let chip = gauge.chip.summary();
    let axis = |label: &str, top: f64| Axis::new(label, Unit::Um, units, (0.0, top));
    let thickness = chip
        .sections
        .iter()
        .map(|s| (s.position_um, s.thickness_um));
    let width = chip.sections.iter().map(|s| (s.position_um, s.width_um));
    let mut chart = Chart::new(
        axis("From entry to exit", chip.length_um),
        axis("Thickness", 1.1 * chip.max_thickness_um.max(critical)),
        vec![
            Series::new("Thickness", Ink::Exact, Stroke::Area, thickness),
            Series::new("Width", Ink::Second, Stroke::Dashed, width).on_right_axis(),
        ],
    );
    chart.right = Some(axis("Width", 1.1 * chip.width_um));
    if critical > 0.0 {
        let kept = gauge.truncation(critical);
        let ends = kept.map(|kept| [kept.entry_position_um, kept.exit_position_um]);
        let [entry, exit] = ends.unwrap_or([0.0; 2]);
        let line = [(0.0, critical), (chip.length_um, critical)];
        let dots = ends.into_iter().flatten().map(|x| (x, critical));
        chart
            .series
            .push(Series::new("", Ink::Present, Stroke::Dashed, line));
        chart
            .series
            .push(Series::new("", Ink::Present, Stroke::Dots, dots));
        chart.bands.push(Band {
            name: "Not cut".into(),
            ink: Ink::Present,
            spans: vec![(0.0, entry), (exit, chip.length_um)],
        });
    }
    let [length, width, thickest] =
        [chip.length_um, chip.width_um, chip.max_thickness_um].map(|um| Unit::Um.show(um, units));
    let whole = format!("The chip is {length} long, {width} wide and up to {thickest} thick.");
    Figure::chart(
        chart,
        wear_caption(&gauge, critical, units).unwrap_or(whole),
    )
}
