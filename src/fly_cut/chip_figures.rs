//! Pictures of the chip.

use super::FlyCutChip;
use super::chip::Chip;
use super::setup::Setup;
use crate::figure::{Axis, Body, Chart, Figure, Ink, Series, Solid, Stroke, Vertex};
use crate::geometry::extent;
use crate::units::{Unit, UnitSystem};

fn caption(chip: &FlyCutChip, units: UnitSystem) -> String {
    let [length, width, thickness] =
        [chip.length_um, chip.width_um, chip.max_thickness_um].map(|um| Unit::Um.show(um, units));
    format!("{length} long, {width} wide, up to {thickness} thick.")
}

/// The chip where it lies in the part, before it is cut free.
pub fn solid(setup: &Setup, units: UnitSystem) -> Figure {
    let chip = Chip::new(setup);
    let slices = chip.slices();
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
    let summary = chip.summary();
    let solid = Solid {
        x: axis("Along the swing", |vertex| vertex.x),
        y: axis("Along the axis", |vertex| vertex.y),
        z: Axis::new("Height", Unit::Um, units, (0.0, setup.depth)),
        colour: Axis::new(
            "Thickness",
            Unit::Um,
            units,
            (0.0, summary.max_thickness_um),
        ),
        columns: vertices.len() / slices.len(),
        vertices,
        is_thickness: true,
    };
    Figure {
        body: Body::Solid(solid),
        caption: format!(
            "As it lies in the part, up to {} thick. The tool enters at the low end.",
            Unit::Um.show(summary.max_thickness_um, units)
        ),
    }
}

pub fn thickness(setup: &Setup, units: UnitSystem) -> Figure {
    let chip = Chip::new(setup).summary();
    let axis = |label: &str, top: f64| Axis::new(label, Unit::Um, units, (0.0, top));
    let thickness = chip
        .sections
        .iter()
        .map(|s| (s.position_um, s.thickness_um));
    let width = chip.sections.iter().map(|s| (s.position_um, s.width_um));
    let chart = Chart {
        x: axis("From entry to exit", chip.length_um),
        y: axis("Thickness", 1.1 * chip.max_thickness_um),
        right: Some(axis("Width", 1.1 * chip.width_um)),
        series: vec![
            Series::new("Thickness", Ink::Exact, Stroke::Area, thickness),
            Series::new("Width", Ink::Second, Stroke::Dashed, width).on_right_axis(),
        ],
    };
    Figure::chart(chart, caption(&chip, units))
}
