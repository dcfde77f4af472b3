//! Pictures of what each tooth meets.

use crate::figure::{Axis, Chart, Figure, GAP, Ink, Series, Stroke, nice_below};
use crate::geometry::{evenly, extent};
use crate::micro_mill::teeth::{Cycle, Mill};
use crate::units::{Unit, UnitSystem, trimmed};
use std::f64::consts::TAU;

/// The colours of the teeth, in order. A fifth tooth takes the first colour again.
pub const INKS: [Ink; 4] = [Ink::Exact, Ink::Present, Ink::Target, Ink::Second];

/// Returns the name of a tooth, so that tooth 0 is "Tooth 1".
pub fn name(tooth: usize) -> String {
    format!("Tooth {}", tooth + 1)
}

/// Draws the chip of each tooth from above, in the part and round the tool. The chips are far
/// thinner than the tool is wide, so their thickness is stretched.
pub fn crescents(mill: &Mill, units: UnitSystem) -> Figure {
    let (cycles, rim) = (mill.cycles(), mill.rim());
    let side = (rim - mill.width).max(-rim);
    let thickness = |(angle, cycle): &(f64, Cycle), tooth: usize| {
        let bites = cycle.bites.iter().filter(|bite| bite.tooth == tooth);
        bites
            .map(|bite| mill.chip(*angle, bite))
            .fold(0.0, f64::max)
    };
    let stacked =
        |at: &(f64, Cycle), teeth: usize| (0..teeth).map(|tooth| thickness(at, tooth)).sum::<f64>();
    let deepest = extent(cycles.iter().map(|at| stacked(at, mill.flutes))).1;
    let room = 0.4 * rim * mill.exit().min(1.0);
    let gain = nice_below(room / deepest.max(1e-3)).max(1.0);
    let boundary = |teeth: usize| {
        cycles.iter().map(move |at| {
            let radius = rim - gain * stacked(at, teeth);
            (radius * at.0.sin(), (radius * at.0.cos()).max(side))
        })
    };
    let (left, right) = (-0.5 * rim, 1.6 * rim);
    let (bottom, top) = (side - 0.25 * rim, 1.15 * rim);
    let corners = [(right, side), (right, top), (left, top), (left, rim)];
    let circle = evenly(mill.exit(), TAU, 120).map(|angle| (rim * angle.sin(), rim * angle.cos()));
    let in_view = |(x, y): (f64, f64)| if x < left || y < bottom { GAP } else { (x, y) };
    let mut series = vec![
        Series::new(
            "Part",
            Ink::Formula,
            Stroke::Wash,
            boundary(0).chain(corners),
        ),
        Series::new(
            "Tool's circle",
            Ink::Formula,
            Stroke::Dashed,
            circle.map(in_view),
        ),
    ];
    series.extend((0..mill.flutes).map(|tooth| {
        let mut outline: Vec<_> = boundary(tooth + 1).collect();
        outline.reverse();
        outline.extend(boundary(tooth));
        Series::new(name(tooth), INKS[tooth % INKS.len()], Stroke::Fill, outline)
    }));
    let gain = trimmed(gain, 3);
    let x = Axis::new(
        &format!("Chips enlarged {gain}×. Along the feed"),
        Unit::Um,
        units,
        (left, right),
    );
    let y = Axis::new("Across", Unit::Um, units, (bottom, top));
    let mut chart = Chart::new(x, y, series);
    chart.same_scale = true;
    let caption = match deepest > 0.0 {
        true => format!("Seen from above, with each chip drawn {gain} times as thick."),
        false => "No tooth makes a chip in this cut.".into(),
    };
    Figure::chart(chart, caption)
}

/// Draws the thickness that each tooth meets against its angle, with a line at the minimum chip.
pub fn teeth(mill: &Mill, units: UnitSystem) -> Figure {
    let (cycles, exit) = (mill.cycles(), mill.exit().to_degrees());
    let chip = |tooth: usize| {
        let points = (cycles.iter())
            .map(|(angle, cycle)| (angle.to_degrees(), mill.met(*angle, cycle, tooth)));
        let stroke = if tooth < INKS.len() {
            Stroke::Line
        } else {
            Stroke::Dashed
        };
        Series::new(name(tooth), INKS[tooth % INKS.len()], stroke, points)
    };
    let mut series: Vec<Series> = (0..mill.flutes).map(chip).collect();
    let thickest = extent(series.iter().flat_map(|s| &s.points).map(|point| point.1)).1;
    let limit = [(0.0, mill.min_chip), (exit, mill.min_chip)];
    series.push(Series::new(
        "Minimum chip",
        Ink::Formula,
        Stroke::Dashed,
        limit,
    ));
    let x = Axis::new(
        "Angle from the finished wall",
        Unit::Degree,
        units,
        (0.0, exit),
    );
    let y = Axis::new(
        "Thickness",
        Unit::Um,
        units,
        (-0.03 * thickest, 1.1 * thickest),
    );
    let caption = format!(
        "The chip is up to {} thick. Below the dashed line, a tooth ploughs and does not cut.",
        y.show(thickest)
    );
    Figure::chart(Chart::new(x, y, series), caption)
}

/// Draws the looping paths (trochoids) of the teeth from above, round the middle of the cut.
pub fn paths(mill: &Mill, units: UnitSystem) -> Figure {
    let middle = 0.5 * mill.exit();
    let cycle = mill.cycle(middle);
    let half = (cycle.passes * mill.feed_per_tooth())
        .max(2.0 * mill.feed)
        .min(6.0 * mill.feed);
    let (sweep, flutes) = (
        (2.0 * (half + mill.runout) / mill.rim()).min(0.8),
        mill.flutes,
    );
    let revolutions =
        ((3.0 * half + 2.0 * mill.runout) / (mill.feed * middle.sin())).min(40.0) as i32;
    let origin = (
        mill.axis(0.0, middle) + mill.rim() * middle.sin(),
        mill.rim() * middle.cos(),
    );
    let mut series = Vec::new();
    for (tooth, cuts) in (0..flutes).flat_map(|tooth| [(tooth, true), (tooth, false)]) {
        let passes =
            (-revolutions..=revolutions).map(|turn| f64::from(turn) * flutes as f64 + tooth as f64);
        let bites = |pass: &f64| {
            cycle
                .bites
                .iter()
                .any(|bite| (bite.pass - pass) % cycle.passes == 0.0)
        };
        let trochoid = |pass: f64| {
            let point = move |angle: f64| {
                let (sin, cos) = angle.sin_cos();
                (
                    mill.axis(pass, angle) + mill.reach(tooth) * sin - origin.0,
                    mill.reach(tooth) * cos - origin.1,
                )
            };
            evenly(middle - sweep, middle + sweep, 16)
                .map(point)
                .chain([GAP])
        };
        let points = passes.filter(|pass| bites(pass) == cuts).flat_map(trochoid);
        let is_named = cuts == cycle.bites.iter().any(|bite| bite.tooth == tooth);
        let stroke = if cuts { Stroke::Line } else { Stroke::Dashed };
        series.push(Series::new(
            if is_named { name(tooth) } else { String::new() },
            INKS[tooth % INKS.len()],
            stroke,
            points,
        ));
    }
    let x = Axis::new("Along the feed", Unit::Um, units, (-half, half));
    let y = Axis::new("Across", Unit::Um, units, (-0.5 * half, 0.5 * half));
    let caption = "Seen from above, halfway through the cut. A tooth makes a chip on a solid path, and none on a dashed one.";
    Figure::chart(Chart::new(x, y, series), caption)
}
