//! A dynamometer's record in words and pictures.

use super::working;
use crate::figure::{Axis, Band, Chart, Figure, Ink, Series, Stroke};
use crate::geometry::extent;
use crate::surface::spectrum::Spectrum;
use crate::turning::forces::Forces;
use crate::units::{Unit, UnitSystem};
use crate::view::common::{Basis, Group, Readout, Report, Study, in_units, spectrum};

const FORCES: [(&str, Ink); 2] = [("Tangential", Ink::Exact), ("Thrust", Ink::Second)];

/// Reports the mean forces, their resultant and the peaks of their spectra. The pictures are the
/// forces against time, and their spectra.
pub fn study(forces: &Forces, units: UnitSystem) -> Study {
    Study {
        report: Report {
            warnings: in_units(forces.uneven.as_slice(), units),
            ..report(forces.means, &forces.spectra, units)
        },
        figures: vec![
            over_time(&forces.samples, forces.interval, forces.span, units),
            spectrum(&forces.spectra, units),
        ],
        finish: None,
    }
}

fn report([tangential, thrust]: [f64; 2], spectra: &[Spectrum; 2], units: UnitSystem) -> Report {
    let measured = |label: &str, value: f64, unit: Unit| {
        Readout::new(label, value, unit, units).basis(Basis::Measurement)
    };

    let mut peaks = Vec::new();
    for ((name, _), spectrum) in FORCES.iter().zip(spectra) {
        peaks.extend(spectrum.peaks().iter().map(|peak| {
            measured(name, peak.frequency, Unit::Hz)
                .note(format!("amplitude {}", Unit::N.show(peak.amplitude, units)))
        }));
    }
    if peaks.is_empty() {
        peaks.push(Readout::words("Above the noise", "none").basis(Basis::Measurement));
    }
    let means = working::mean_forces(tangential, thrust, units);
    let worked = |label: &'static str, formula: &str, value: f64, unit: Unit| {
        measured(label, value, unit).working(means.clone().step(label, formula, value, unit))
    };
    let sign = if tangential < thrust {
        "a sign of ploughing"
    } else {
        "a sign of shearing"
    };
    Report {
        headline: vec![
            worked(
                "Resultant",
                "√({Fc}² + {Ft}²)",
                tangential.hypot(thrust),
                Unit::N,
            ),
            worked(
                "Angle of the force",
                "atan({Ft} / {Fc})",
                thrust.atan2(tangential).to_degrees(),
                Unit::Degree,
            )
            .note("from the cutting direction"),
            worked(
                "Tangential − thrust",
                "{Fc} − {Ft}",
                tangential - thrust,
                Unit::N,
            )
            .note(sign),
            measured("Nyquist limit", spectra[0].nyquist(), Unit::Hz)
                .note("faster vibration shows at a false frequency"),
        ],
        groups: vec![
            Group::new(
                "Mean forces",
                [
                    measured("Tangential", tangential, Unit::N),
                    measured("Thrust", thrust, Unit::N),
                ],
            ),
            Group::new("Peaks", peaks),
        ],
        ..Report::default()
    }
}

fn over_time(forces: &[Vec<f64>; 2], interval: f64, span: (f64, f64), units: UnitSystem) -> Figure {
    let series = FORCES.iter().zip(forces).map(|(&(name, ink), values)| {
        let points = values
            .iter()
            .enumerate()
            .map(|(k, &force)| (k as f64 * interval, force));
        Series::new(name, ink, Stroke::Thin, points).thinned(|x| x)
    });
    let (low, high) = extent(forces.iter().flatten().copied().chain([0.0]));
    let length = forces[0].len() as f64 * interval;
    let x = Axis::new("Time from the first row", Unit::S, units, (0.0, length));
    let y = Axis::new("Force", Unit::N, units, (1.1 * low, 1.1 * high));
    let middle = y.value(0.5);
    let mut chart = Chart::new(x, y, series.collect());
    chart.handles = vec![(span.0, middle), (span.1, middle)];
    chart.bands.push(Band {
        name: "Left out".into(),
        ink: Ink::Formula,
        spans: vec![(0.0, span.0), (span.1, length)],
    });
    let used = Unit::S.show_range(span, units);
    Figure::chart(
        chart,
        format!("Using {used}. Drag the ends to leave out entry and exit."),
    )
}

fn spectrum(spectra: &[Spectrum; 2], units: UnitSystem) -> Figure {
    let chart = spectrum::chart(
        &[0, 1].map(|k| (FORCES[k].0, FORCES[k].1, &spectra[k])),
        |range| Axis::new("Frequency", Unit::Hz, units, range),
        |range| Axis::in_unit("Power density", "N²/Hz", range),
    );
    let [resolution, limit] =
        [spectra[0].resolution, spectra[0].nyquist()].map(|hz| Unit::Hz.show(hz, units));
    let caption = format!(
        "The resolution is {resolution}. Vibration above {limit} shows at a false, lower frequency."
    );
    Figure::chart(chart, caption)
}
