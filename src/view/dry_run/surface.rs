//! Pictures of the surface that a program leaves.

use crate::dry_run::Run;
use crate::dry_run::form::Sample;
use crate::figure::{Axis, Body, Chart, Figure, GAP, Heatmap, Ink, Series, Stroke};
use crate::geometry::extent;
use crate::units::Unit::{Mm, Nm, Um};
use crate::units::UnitSystem;

/// An axis for heights in mm, in the unit that suits their range.
fn height_axis(label: &str, heights: impl Iterator<Item = f64>, units: UnitSystem) -> Axis {
    let (low, high) = extent(heights.filter(|mm| mm.is_finite()));
    let spare = (0.05 * (high - low)).max(1e-6);
    let (unit, mm_per_unit) = match high.abs().max(low.abs()) {
        ..2e-3 => (Nm, 1e-6),
        ..0.5 => (Um, 1e-3),
        _ => (Mm, 1.0),
    };
    let mut axis = Axis::new(label, unit, units, (low - spare, high + spare));
    axis.size *= mm_per_unit;
    axis
}

/// Draws how far the surface lies above the part or, without a part, the surface itself.
pub fn whole(run: &Run, units: UnitSystem) -> Option<Figure> {
    let (found, area, has_part) = (
        run.inspection.as_ref()?,
        run.area?,
        run.set_up.workpiece.is_some(),
    );
    let value = |sample: &Sample| if has_part { sample.form } else { sample.z };
    let (label, caption) = match has_part {
        true => (
            "Above the part",
            "This is how far the bottoms of the marks lie above the part. Below zero, the program cuts too deep.",
        ),
        false => (
            "Z",
            "This is the lowest that the edge came, in the program's own Z.",
        ),
    };
    let heights = height_axis(label, found.samples.iter().map(value), units);
    let [x, y] = [0, 1].map(|k| {
        (
            area.centre[k] - area.half_sides()[k],
            area.centre[k] + area.half_sides()[k],
        )
    });
    if !run.set_up.cutter().is_lathe() {
        let axes = [
            Axis::new("X", Mm, units, x),
            Axis::new("Y", Mm, units, y),
            heights,
        ];
        // A mark on the part's edge has no bottom on the part, and takes its neighbour's colour.
        let filled = |last: &mut f64, sample: &Sample| {
            *last = Some(value(sample))
                .filter(|mm| !mm.is_nan())
                .unwrap_or(*last);
            Some(if sample.z.is_nan() {
                f32::NAN
            } else {
                *last as f32
            })
        };
        let values = found.samples.iter().scan(0.0, filled).collect();
        let map = Heatmap::new(axes, found.columns, values).of_a_whole_part();
        return Some(Figure {
            body: Body::Heatmap(map),
            caption: caption.into(),
        });
    }
    let spokes = found.samples.chunks(found.columns);
    let more = if spokes.len() > 1 {
        " Each line is one of eight angles of C."
    } else {
        ""
    };
    let points = spokes.flat_map(|spoke| {
        spoke
            .iter()
            .map(|sample| (sample.at.norm(), value(sample)))
            .chain([GAP])
    });
    let series = Series::new(
        "",
        Ink::Exact,
        Stroke::Thin,
        points.map(|point| if point.1.is_nan() { GAP } else { point }),
    );
    let chart = Chart::new(
        Axis::new("From the centre", Mm, units, (0.0, x.1)),
        heights,
        vec![series],
    );
    Some(Figure::chart(chart, format!("{caption}{more}")))
}

/// Draws the marks from which the finish was taken.
pub fn marks(run: &Run, units: UnitSystem) -> Option<Figure> {
    let patch = run.patch.as_ref()?;
    let mm = patch.heights_nm.iter().map(|nm| 1e-6 * nm);
    let [x, y] = [(0, "X"), (1, "Y")]
        .map(|(k, label)| Axis::new(label, Um, units, (0.0, 1e3 * patch.sides[k])));
    let (heights, (at_x, at_y)) = (height_axis("Height", mm.clone(), units), patch.finish.at_mm);
    let place = match run.set_up.cutter().is_lathe() {
        true => format!("{} from the centre", Mm.show(at_x, units)),
        false => format!("at X {}, Y {}", Mm.show(at_x, units), Mm.show(at_y, units)),
    };
    let caption = format!("These marks lie {place}. The form is taken off.");
    if patch.heights_nm.len() > patch.columns {
        let map = Heatmap::new(
            [x, y, heights],
            patch.columns,
            mm.map(|mm| mm as f32).collect(),
        );
        return Some(Figure {
            body: Body::Heatmap(map),
            caption,
        });
    }
    let points = mm
        .enumerate()
        .map(|(k, mm)| (x.value((k as f64 + 0.5) / patch.columns as f64), mm));
    let series = Series::new("", Ink::Exact, Stroke::Line, points);
    Some(Figure::chart(Chart::new(x, heights, vec![series]), caption))
}
