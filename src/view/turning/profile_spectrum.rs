//! The spectrum of a measured profile, in cycles per length and in time.

use super::working;
use crate::error::{Result, require};
use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke};
use crate::formats::table::Table;
use crate::geometry::extent;
use crate::geometry::resample::evenly_spaced;
use crate::process::cutting::Rates;
use crate::surface::spectrum::Spectrum;
use crate::turning::fields::DIAMETER;
use crate::units::{Unit, UnitSystem};
use crate::view::common::{Basis, Caution, Group, Readout, Report, Study, spectrum};
use serde::Deserialize;
use tsify::Tsify;

const MAX_BYTES: usize = 60_000_000;
const FEWEST_POINTS: usize = 16;

/// How the page wants a measured profile to be read for its spectrum.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
pub struct ProfileRequest {
    /// The units of the results and the pictures.
    pub units: UnitSystem,
    /// The size in µm of one unit of the file, for columns that name no unit.
    pub unit_um: Option<f64>,
    /// Whether the profile runs along the feed. Otherwise it runs along the cut.
    pub along_feed: bool,
}

/// Finds the strongest waves in a measured profile. The pictures are the profile, its spectrum by
/// length and, where `rates` give the speed, its spectrum by time.
pub fn study(bytes: &[u8], rates: &Rates, request: &ProfileRequest) -> Result<Study> {
    let units = request.units;
    let points = Table::read(bytes, MAX_BYTES)?.profile(request.unit_um)?;
    let (spacing, heights) = evenly_spaced(points);
    require!(
        heights.len() >= FEWEST_POINTS && spacing > 1e-6,
        "file",
        "A spectrum needs at least {FEWEST_POINTS} points at different distances."
    );
    let nm: Vec<f64> = heights.iter().map(|um| 1e3 * um).collect();
    let by_length = Spectrum::of(nm.len(), 1e-3 * spacing, [&nm].iter());
    let (mm_s, speed) = match request.along_feed {
        true => (
            Some(rates.feed_mm_min / 60.0),
            Some(Unit::MmMin.show(rates.feed_mm_min, units)),
        ),
        false => (
            rates.speed_m_s.map(|m_s| 1e3 * m_s),
            rates.speed_m_s.map(|m_s| Unit::MS.show(m_s, units)),
        ),
    };

    let shortest = Unit::Um.show(2.0 * spacing, units);
    let chart = |spectrum: &Spectrum, unit: Unit, density: &str| {
        let x = |range| Axis::new("Frequency", unit, units, range);
        spectrum::chart(&[("", Ink::Exact, spectrum)], x, |range| {
            Axis::in_unit("Power density", density, range)
        })
    };
    let caption = format!("Waves shorter than {shortest} show at a false length.");
    let mut figures = vec![
        profile(&heights, spacing, units),
        Figure::chart(chart(&by_length, Unit::PerMm, "nm²·mm"), caption),
    ];
    figures.extend(mm_s.zip(speed).map(|(mm_s, speed)| {
        let caption = format!(
            "These are the frequencies at which the tool made the waves, moving at {speed}."
        );
        Figure::chart(chart(&by_length.scaled(mm_s), Unit::Hz, "nm²/Hz"), caption)
    }));
    Ok(Study {
        report: report(&by_length, mm_s, units),
        figures,
        finish: None,
    })
}

fn profile(heights: &[f64], spacing: f64, units: UnitSystem) -> Figure {
    let points = heights
        .iter()
        .enumerate()
        .map(|(k, &z)| (k as f64 * spacing, z));
    let length = (heights.len() - 1) as f64 * spacing;
    let chart = Chart::new(
        Axis::new("Distance", Unit::Um, units, (0.0, length)),
        Axis::new(
            "Height",
            Unit::UmAsNm,
            units,
            extent(heights.iter().copied()),
        ),
        vec![Series::new("", Ink::Exact, Stroke::Thin, points).thinned(|x| x)],
    );
    let spacing = Unit::Um.show(spacing, units);
    Figure::chart(chart, format!("{} points, {spacing} apart.", heights.len()))
}

fn report(spectrum: &Spectrum, mm_s: Option<f64>, units: UnitSystem) -> Report {
    let measured = |label: &str, value: f64, unit: Unit| {
        Readout::new(label, value, unit, units).basis(Basis::Measurement)
    };
    let (mut report, peaks) = (Report::default(), spectrum.peaks());
    if mm_s.is_none() {
        report.warnings.push(Caution::new(
            DIAMETER.path,
            "Give the diameter to see frequencies in Hz.",
        ));
    }
    let Some(first) = peaks.first() else {
        let none = Readout::words("Strongest wave", "none").note("no peak stands above the noise");
        report.headline.push(none.basis(Basis::Measurement));
        return report;
    };
    let (per_mm, wave) = (first.frequency, working::wave(first.frequency));
    let in_time = |mm_s: f64| {
        let working = wave
            .clone()
            .given("v", "speed along the profile", 1e-3 * mm_s, Unit::MS)
            .step("In time", "1000 × {ν} × {v}", per_mm * mm_s, Unit::Hz);
        measured("In time", per_mm * mm_s, Unit::Hz).working(working)
    };
    let length = wave
        .clone()
        .step("Wavelength", "1000 / {ν}", 1e3 / per_mm, Unit::Um);
    let headline = [
        Some(measured("Strongest wave", per_mm, Unit::PerMm).working(wave.clone())),
        mm_s.map(in_time),
        Some(measured("Wavelength", 1e3 / per_mm, Unit::Um).working(length)),
        Some(measured("Amplitude", first.amplitude, Unit::Nm)),
    ];
    report.headline.extend(headline.into_iter().flatten());
    let rows = peaks.iter().map(|peak| {
        let hz = mm_s.map(|mm_s| format!("{}, ", Unit::Hz.show(peak.frequency * mm_s, units)));
        let amplitude = Unit::Nm.show(peak.amplitude, units);
        measured(
            &Unit::Um.show(1e3 / peak.frequency, units),
            peak.frequency,
            Unit::PerMm,
        )
        .note(format!("{}amplitude {amplitude}", hz.unwrap_or_default()))
    });
    report.groups.push(Group::new("Peaks", rows));
    report
}
