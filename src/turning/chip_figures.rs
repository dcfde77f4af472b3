//! Pictures of the chip's cross-section.

use super::Turning;
use super::chip::Chip;
use super::fields::EDGE;
use crate::figure::{Axis, Band, Chart, Figure, GAP, Ink, Series, Stroke};
use crate::geometry::{evenly, half_chord};
use crate::units::{Unit, UnitSystem, significant};
use crate::{Error, Result};

fn size_in_words(chip: &Chip, units: UnitSystem) -> String {
    let [width, thickest] = [chip.width(), chip.max_thickness()].map(|um| Unit::Um.show(um, units));
    format!("{width} wide and up to {thickest} thick.")
}

pub fn section(case: &Turning, units: UnitSystem) -> Result<Figure> {
    let grooves = case.grooves()?;
    let chip = Chip::new(&grooves);
    let outline = |&span: &(f64, f64)| chip.outline(span).into_iter().chain([GAP]);
    let mut series = match case.edge()? {
        None => vec![Series::new(
            "Chip",
            Ink::Exact,
            Stroke::Fill,
            outline(&(chip.start, chip.end)),
        )],
        Some(edge) => Vec::from(edge.stretches(&chip).map(|(regime, spans)| {
            Series::new(
                regime.name(),
                regime.ink(),
                Stroke::Fill,
                spans.iter().flat_map(outline),
            )
        })),
    };
    let half_width = half_chord(grooves.nose, grooves.depth);
    let (from, to) = (
        -(1.6 * grooves.feed).clamp(0.2 * half_width, 1.2 * half_width),
        1.12 * half_width,
    );
    let left = evenly(from, to, 400).map(|x| (x, grooves.lowest(-x, 0.0, |_| 0.0)));
    series.push(Series::new("", Ink::Formula, Stroke::Area, left));
    let x = Axis::new("Along the feed, from the tip", Unit::Um, units, (from, to));
    let y = Axis::new(
        "Height",
        Unit::Um,
        units,
        (-0.15 * grooves.depth, 1.08 * grooves.depth),
    );
    let caption = format!(
        "Seen along the cut, with the height stretched: {}",
        size_in_words(&chip, units)
    );
    Ok(Figure::chart(Chart::new(x, y, series), caption))
}

/// `value` turns a thickness into what is plotted.
fn along_the_edge(
    case: &Turning,
    y: Axis,
    value: impl Fn(f64) -> f64,
    units: UnitSystem,
) -> Result<Chart> {
    let chip = Chip::new(&case.grooves()?);
    let place = |(from, to): (f64, f64)| (chip.position(from), chip.position(to));
    let whole = (chip.start, chip.end);
    let points = chip
        .angles(whole)
        .map(|at| (chip.position(at), value(chip.thickness(at))));
    let x = Axis::new(
        "Along the edge, from the tip",
        Unit::Um,
        units,
        place(whole),
    );
    let mut chart = Chart::new(
        x,
        y,
        vec![Series::new("", Ink::Exact, Stroke::Line, points)],
    );
    for (regime, spans) in case.edge()?.iter().flat_map(|edge| edge.stretches(&chip)) {
        chart.bands.push(Band {
            name: regime.name().into(),
            ink: regime.ink(),
            spans: spans.into_iter().map(place).collect(),
        });
    }
    Ok(chart)
}

pub fn thickness(case: &Turning, units: UnitSystem) -> Result<Figure> {
    let chip = Chip::new(&case.grooves()?);
    let top = 1.2 * chip.max_thickness();
    let y = Axis::new("Thickness", Unit::Um, units, (0.0, top));
    let mut chart = along_the_edge(case, y, |thickness| thickness, units)?;
    let sharpness = |top: f64| Axis::new("Relative sharpness", Unit::Ratio, units, (0.0, top));
    chart.right = case.edge()?.map(|edge| sharpness(edge.sharpness(top)));
    Ok(Figure::chart(chart, size_in_words(&chip, units)))
}

pub fn rake(case: &Turning, units: UnitSystem) -> Result<Figure> {
    let Some(edge) = case.edge()? else {
        return Err(Error::new(
            EDGE.path,
            "Give the edge radius to see the effective rake.",
        ));
    };
    let y = Axis::new(
        "Effective rake",
        Unit::Degree,
        units,
        (-90.0, edge.rake_deg + 12.0),
    );
    let chart = along_the_edge(
        case,
        y,
        |thickness| edge.effective_rake_deg(thickness),
        units,
    )?;
    let best = edge.effective_rake_deg(Chip::new(&case.grooves()?).max_thickness());
    let caption = format!(
        "A thin chip meets only the rounding of the edge. At its thickest the rake is {}°.",
        significant(best, 2)
    );
    Ok(Figure::chart(chart, caption))
}
