//! The numbers behind a figure, as CSV in the units that it shows.

use super::{Axis, Body, Chart, Figure, Heatmap, Solid};
use crate::formats::csv_out;
use crate::units::round_to;

fn cell(axis: &Axis, value: f64) -> String {
    let named = axis.names.get(value.round() as usize);
    named.map_or_else(
        || round_to(value / axis.size, 8).to_string(),
        |name| csv_out::text(name),
    )
}

fn head(axes: &[&Axis]) -> Vec<String> {
    axes.iter()
        .map(|axis| csv_out::text(&axis.title()))
        .collect()
}

/// Returns a row for each point of each series, since the series do not share their x.
fn of_chart(chart: &Chart) -> Vec<Vec<String>> {
    let axes: Vec<&Axis> = [&chart.x, &chart.y]
        .into_iter()
        .chain(&chart.right)
        .collect();
    let mut rows = vec![[vec!["Series".into()], head(&axes)].concat()];
    for (number, series) in (1..).zip(&chart.series) {
        let name = match series.name.as_str() {
            "" => format!("Series {number}"),
            name => csv_out::text(name),
        };
        let column = if series.on_right_axis {
            axes.len() - 1
        } else {
            1
        };
        for &(x, y) in series
            .points
            .iter()
            .filter(|(x, y)| x.is_finite() && y.is_finite())
        {
            let mut row = vec![String::new(); axes.len() + 1];
            (row[0], row[1], row[column + 1]) =
                (name.clone(), cell(&chart.x, x), cell(axes[column], y));
            rows.push(row);
        }
    }
    rows
}

fn of_heatmap(map: &Heatmap) -> impl Iterator<Item = Vec<String>> {
    let rows = map.values.len() / map.columns;
    let place = |axis: &Axis, k: usize, count: usize| {
        cell(axis, axis.value((k as f64 + 0.5) / count as f64))
    };
    let row = move |(k, &z): (usize, &f32)| {
        let z = if z.is_nan() {
            String::new()
        } else {
            cell(&map.colour, z.into())
        };
        vec![
            place(&map.x, k % map.columns, map.columns),
            place(&map.y, k / map.columns, rows),
            z,
        ]
    };
    [head(&[&map.x, &map.y, &map.colour])]
        .into_iter()
        .chain(map.values.iter().enumerate().map(row))
}

fn of_solid(solid: &Solid) -> impl Iterator<Item = Vec<String>> {
    let axes = [&solid.x, &solid.y, &solid.z, &solid.colour];
    // Unless the colour shows a thickness, it repeats the height and needs no column of its own.
    let count = if solid.is_thickness { 4 } else { 3 };
    let rows = solid.vertices.iter().map(move |v| {
        let cells = axes.iter().zip([v.x, v.y, v.z, v.value]).take(count);
        cells
            .map(|(axis, value)| cell(axis, value.into()))
            .collect()
    });
    [head(&axes[..count])].into_iter().chain(rows)
}

impl Figure {
    /// Returns the figure's numbers as CSV, with a row for each point, pixel or vertex. A model has
    /// no numbers, so it gives only its caption.
    pub fn csv(&self) -> String {
        match &self.body {
            Body::Chart(chart) => csv_out::write(of_chart(chart)),
            Body::Heatmap(map) => csv_out::write(of_heatmap(map)),
            Body::Solid(solid) => csv_out::write(of_solid(solid)),
            Body::Model(_) => csv_out::write([[csv_out::text(&self.caption)]]),
        }
    }
}
