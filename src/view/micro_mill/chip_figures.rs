//! Pictures of what each tooth meets.

use crate::figure::{Axis, Chart, Figure, GAP, Ink, Series, Stroke};
use crate::geometry::{evenly, extent};
use crate::micro_mill::teeth::Mill;
use crate::units::{Unit, UnitSystem};

/// The colours of the teeth, in order. A fifth tooth takes the first colour again.
pub const INKS: [Ink; 4] = [Ink::Exact, Ink::Present, Ink::Target, Ink::Second];

/// Returns the name of a tooth, so that tooth 0 is "Tooth 1".
pub fn name(tooth: usize) -> String {
    format!("Tooth {}", tooth + 1)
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
        "Up to {} thick. Under the dashed line a tooth ploughs.",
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
    let caption =
        "From above, halfway through the cut. A solid path makes a chip; a dashed one does not.";
    Figure::chart(Chart::new(x, y, series), caption)
}
