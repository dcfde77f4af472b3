//! Pictures of a measured optic.

use super::words::Words;
use crate::figure::{Axis, Band, Body, Chart, Figure, Heatmap, Ink, Series, Stroke};
use crate::geometry::extent;
use crate::optic::Optic;
use crate::optic::acceptance::{LimitLine, bands, line_spectra};
use crate::optic::pattern::Pattern;
use crate::surface::HeightMap;
use crate::surface::material::MaterialCurve;
use crate::units::Unit::{Mm, Nm, PerMm, Um, UmAsMm, UmAsNm};
use crate::units::UnitSystem;

const MOST_PIXELS: usize = 600;

/// Draws heights on an optic's clear aperture, with its centre at the origin. `scaled_as` is the map
/// whose heights the scale covers.
pub fn heights(
    optic: &Optic,
    [map, scaled_as]: [&HeightMap; 2],
    words: Words,
    caption: String,
) -> Figure {
    let (low, high) = MaterialCurve::of(scaled_as).usual_range();
    // A perfect surface must not be drawn with its rounding errors blown up.
    let spare = if map.ny == 1 {
        0.15 * (high - low)
    } else {
        0.0
    } + 1e-5;
    let mut height = Axis::new("Height", UmAsNm, words.units, (low - spare, high + spare));
    (height.symbol, height.size) = (words.unit().0.into(), 1e-3 * words.unit().1);
    let [x, y] = [(0, "x"), (1, "y")].map(|(axis, label)| {
        let ((count, spacing), centre) = (map.line_shape(axis == 1), optic.clear.centre[axis]);
        let unit = if optic.clear.radius > 1e3 { UmAsMm } else { Um };
        Axis::new(
            label,
            unit,
            words.units,
            (
                -0.5 * spacing - centre,
                (count as f64 - 0.5) * spacing - centre,
            ),
        )
    });
    if map.ny == 1 {
        let points = (map.z_um.iter().enumerate())
            .map(|(k, &z)| (k as f64 * map.dx_um - optic.clear.centre.x, z));
        let line = Series::new("", Ink::Exact, Stroke::Thin, points).thinned(|x| x);
        return Figure::chart(Chart::new(x, height, vec![line]), caption);
    }
    let small = map.shrunk([MOST_PIXELS; 2]);
    let values = small.z_um.iter().map(|&z| z as f32).collect();
    Figure {
        body: Body::Heatmap(Heatmap::new([x, y, height], small.nx, values).of_a_whole_part()),
        caption,
    }
}

/// Draws the error of the form, without the terms that are removed.
pub fn form_error(optic: &Optic, words: Words) -> Figure {
    let caption = format!("The surface above its design, without {}.", words.removed());
    heights(optic, [&optic.shown; 2], words, caption)
}

/// Draws what is left without the form.
pub fn ripple(optic: &Optic, pattern: &Pattern, words: Words) -> Figure {
    let caption =
        "The surface without its form, which is all that makes up to about three waves across it.";
    heights(optic, [&pattern.ripple; 2], words, caption.into())
}

/// Draws the spectra of lines, with the two bands and any limit line.
pub fn spectra(optic: &Optic, pattern: &Pattern, words: Words) -> Figure {
    let lines =
        line_spectra(optic, pattern)
            .into_iter()
            .zip([Ink::Exact, Ink::Second, Ink::Present]);
    let mut series = Vec::from_iter(
        lines.map(|((name, points), ink)| Series::new(name, ink, Stroke::Line, points)),
    );
    let (least, most) = extent(
        series
            .iter()
            .flat_map(|series| &series.points)
            .map(|point| point.1),
    );
    let (power, most) = (optic.power(), most.max(1e-6));
    let frequencies = (
        power.size_mm.recip(),
        power.shortest_mm.recip().max(2.0 / power.size_mm),
    );
    let mut densities = (least.clamp(1e-9 * most, 0.1 * most), 3.0 * most);
    let within = |(shortest, longest): (f64, f64)| {
        [longest, shortest].map(|mm| mm.recip().clamp(frequencies.0, frequencies.1))
    };
    let line = LimitLine::of(&words.options.tolerances);
    if let Some(line) = &line {
        let ends = within(line.band).map(|frequency| (frequency, line.at(frequency)));
        densities = (
            densities.0.min(0.5 * ends[1].1),
            densities.1.max(2.0 * ends[0].1),
        );
        series.push(Series::new("Limit line", Ink::Target, Stroke::Dashed, ends));
    }
    (series.iter_mut().flat_map(|series| &mut series.points))
        .for_each(|point| point.1 = point.1.max(densities.0));
    let shaded = [("Ripple", Ink::Formula), ("Roughness", Ink::Pinned)]
        .into_iter()
        .zip(bands(power, words.options));
    let chart = Chart {
        bands: Vec::from_iter(shaded.map(|((name, ink), ends)| Band {
            name: name.into(),
            ink,
            spans: vec![within(ends).into()],
        })),
        ..Chart::new(
            Axis::new("Frequency", PerMm, words.units, frequencies).log(true),
            Axis::in_unit("Power density", "nm²·mm", densities).log(true),
            series,
        )
    };
    let judged = line.map_or("", |_| " Each must stay under the limit line.");
    Figure::chart(
        chart,
        format!("The spectra of lines, as means over a sixth of an octave.{judged}"),
    )
}

/// Draws the mean height of each circle about the centre. A trace has no such picture.
pub fn mean_profile(pattern: &Pattern, units: UnitSystem) -> Option<Figure> {
    let points = &pattern.mean_profile;
    let (low, high) = extent(points.iter().map(|point| point.1));
    let spare = (0.1 * (high - low)).max(0.01);
    let chart = Chart::new(
        Axis::new("From the centre", Mm, units, (0.0, points.last()?.0)),
        Axis::new("Height", Nm, units, (low - spare, high + spare)),
        vec![Series::new("", Ink::Exact, Stroke::Thin, points.iter().copied()).thinned(|x| x)],
    );
    Some(Figure::chart(
        chart,
        "The mean height of each circle. Rings show here, and spokes do not.",
    ))
}
