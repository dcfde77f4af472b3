//! The chart of a power spectrum.

use crate::figure::{Axis, Chart, Ink, Series, Stroke};
use crate::geometry::extent;
use crate::surface::spectrum::Spectrum;

/// Draws named spectra on logarithmic axes, with rings on their peaks and a line at the Nyquist
/// limit. `x` and `y` each make a titled axis from a range.
pub fn chart(
    spectra: &[(&str, Ink, &Spectrum)],
    x: impl Fn((f64, f64)) -> Axis,
    y: impl Fn((f64, f64)) -> Axis,
) -> Chart {
    let mut series = Vec::new();
    for &(name, ink, spectrum) in spectra {
        let points = spectrum.density.iter().enumerate();
        let points = points.map(|(k, &d)| (k as f64 * spectrum.step, d));
        let points = points.filter(|point| point.0 >= spectrum.resolution);
        series.push(Series::new(name, ink, Stroke::Thin, points).thinned(f64::ln));
        let peaks = spectrum.peaks().into_iter();
        series.push(Series::new(
            "",
            ink,
            Stroke::Rings,
            peaks.map(|p| (p.frequency, p.density)),
        ));
    }
    let points = || series.iter().flat_map(|series| &series.points);
    let (least, most) = extent(points().map(|point| point.1));
    let most = most.max(1e-20);
    let y = y((least.clamp(1e-8 * most, 0.1 * most), 3.0 * most)).log(true);
    let (from, nyquist) = extent(points().map(|point| point.0));
    let limit = [(nyquist, y.min), (nyquist, y.max)];
    series.push(Series::new(
        "Nyquist limit",
        Ink::Present,
        Stroke::Dashed,
        limit,
    ));
    Chart::new(x((from, 1.15 * nyquist)).log(true), y, series)
}
