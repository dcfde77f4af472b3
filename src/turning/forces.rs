//! A dynamometer's record: mean forces, their resultant, and the spectrum.

use super::working::explain_forces;
use crate::error::require;
use crate::figure::{Axis, Band, Chart, Figure, Ink, Series, Stroke};
use crate::formats::table::{Column, Table};
use crate::geometry::extent;
use crate::input::Field;
use crate::process::{Basis, Group, Readout, Report, Study};
use crate::surface::spectrum::Spectrum;
use crate::units::{Unit, UnitSystem};
use crate::{Error, Result, Warning};
use serde::Deserialize;
use tsify::Tsify;

const MAX_BYTES: usize = 60_000_000;
const FEWEST_SAMPLES: usize = 16;

pub const SAMPLING_RATE: Field =
    Field::number("sampling_rate_hz", "Sampling rate", Unit::Hz, [1.0, 1e8])
        .usual(100.0, 100_000.0)
        .default_is("as read")
        .help("Needed when the record has no time column with a unit.");

#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(default)]
pub struct ForceRequest {
    pub units: UnitSystem,
    /// Serves for columns that name no unit.
    pub unit_n: Option<f64>,
    pub sampling_rate_hz: Option<f64>,
    /// Places in the list of columns. Without them, the names decide.
    pub tangential: Option<usize>,
    pub thrust: Option<usize>,
    /// The part of the record to use, as fractions of it.
    pub span: Option<(f64, f64)>,
}

pub struct Record<'a> {
    table: Table<'a>,
    time: Option<Column>,
    forces: Vec<Column>,
}

impl<'a> Record<'a> {
    pub fn read(bytes: &'a [u8]) -> Result<Self> {
        let table = Table::read(bytes, MAX_BYTES)?;
        let mut forces = table.numeric_columns()?;
        let named = table.column_named(&["time", "zeit", "temps", "tiempo"], &[]);
        let is_time = |(index, _): &Column| {
            Some(*index) == named || Unit::S.size_of(&table.unit_word(*index)).is_some()
        };
        let time = forces.iter().position(is_time).map(|at| forces.remove(at));
        require!(
            forces.len() >= 2 && forces[0].1.len() >= FEWEST_SAMPLES,
            "file",
            "A force record needs two columns of force and {FEWEST_SAMPLES} rows."
        );
        require!(
            forces
                .iter()
                .chain(&time)
                .flat_map(|column| &column.1)
                .all(|value| value.abs() < 1e12),
            "file",
            "The record has a number over 10¹². Mark a missing value with NaN."
        );
        Ok(Self {
            table,
            time,
            forces,
        })
    }

    pub fn names(&self) -> Vec<String> {
        let name = |(index, _): &Column| match self.table.header.get(*index) {
            Some(name) if !name.is_empty() => name.clone(),
            _ => format!("Column {}", index + 1),
        };
        self.forces.iter().map(name).collect()
    }

    /// The tangential force and the thrust, where their names say so. Letters are as in Yu.
    pub fn named(&self) -> [Option<usize>; 2] {
        let words: [&[&str]; 2] = [
            &["tangential", "cutting", "fc", "fz"],
            &["thrust", "passive", "fp", "fy"],
        ];
        words.map(|words| {
            let index = self.table.column_named(words, &[])?;
            self.forces.iter().position(|column| column.0 == index)
        })
    }

    fn force(&self, place: Option<usize>, name: &str, unit_n: Option<f64>) -> Result<Vec<f64>> {
        let Some((index, values)) = place.and_then(|place| self.forces.get(place)) else {
            return Err(Error::new(
                "file",
                format!("Choose the column of the {name}."),
            ));
        };
        let Some(size) = Unit::N.size_of(&self.table.unit_word(*index)).or(unit_n) else {
            return Err(Error::new(
                "file",
                format!("The {name} has no unit. Choose one."),
            ));
        };
        Ok(values.iter().map(|value| value * size).collect())
    }

    /// Seconds between samples, and a warning if they are not even.
    fn interval(&self, rate: Option<f64>) -> Result<(f64, Option<Warning>)> {
        if let Some(rate) = rate {
            return SAMPLING_RATE.check(rate).map(|()| (1.0 / rate, None));
        }
        let timed = |(index, times): &'_ Column| {
            Some((
                Unit::S.size_of(&self.table.unit_word(*index))?,
                times.clone(),
            ))
        };
        let Some((size, times)) = self.time.as_ref().and_then(timed) else {
            return Err(Error::new(
                SAMPLING_RATE.path,
                "The record has no time column with a unit. Give the sampling rate.",
            ));
        };
        let step = (times[times.len() - 1] - times[0]) / (times.len() - 1) as f64;
        require!(
            step * size > 1e-9 && times.is_sorted(),
            "file",
            "The times do not rise from row to row. Give the sampling rate."
        );
        let is_off =
            |(k, time): (usize, &f64)| (time - times[0] - k as f64 * step).abs() > 1.5 * step;
        let message = "The samples are not evenly spaced in time, so the spectrum is blurred.";
        Ok((
            step * size,
            times
                .iter()
                .enumerate()
                .any(is_off)
                .then(|| Warning::new("file", message)),
        ))
    }

    pub fn study(&self, request: &ForceRequest) -> Result<Study> {
        let [tangential, thrust] = self.named();
        let places = [request.tangential.or(tangential), request.thrust.or(thrust)];
        let forces = [
            self.force(places[0], "tangential force", request.unit_n)?,
            self.force(places[1], "thrust", request.unit_n)?,
        ];
        require!(
            places[0] != places[1],
            "file",
            "The two forces need a column each."
        );
        let ((interval, uneven), count) =
            (self.interval(request.sampling_rate_hz)?, forces[0].len());
        let (from, to) = request.span.unwrap_or((0.0, 1.0));
        let start = ((from.min(to) * count as f64) as usize).min(count - FEWEST_SAMPLES);
        let end = ((from.max(to) * count as f64) as usize).clamp(start + FEWEST_SAMPLES, count);
        let used = [0, 1].map(|k| &forces[k][start..end]);
        let spectra = used.map(|values| Spectrum::of(values.len(), interval, [values].iter()));

        let mut report = report(used, &spectra, request.units);
        report.warnings.extend(uneven);
        let span = (start as f64 * interval, end as f64 * interval);
        let figures = vec![
            over_time(&forces, interval, span, request.units),
            spectrum(&spectra, request.units),
        ];
        Ok(Study { report, figures })
    }
}

const FORCES: [(&str, Ink); 2] = [("Tangential", Ink::Exact), ("Thrust", Ink::Second)];

fn report(forces: [&[f64]; 2], spectra: &[Spectrum; 2], units: UnitSystem) -> Report {
    let measured = |label: &str, value: f64, unit: Unit| {
        Readout::new(label, value, unit, units).basis(Basis::Measurement)
    };
    // Which way is positive depends on how the dynamometer is mounted.
    let [tangential, thrust] =
        forces.map(|values| (values.iter().sum::<f64>() / values.len() as f64).abs());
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
    let mut report = Report {
        headline: vec![
            measured("Resultant", tangential.hypot(thrust), Unit::N),
            measured(
                "Its angle",
                thrust.atan2(tangential).to_degrees(),
                Unit::Degree,
            )
            .note("from the cutting direction"),
            measured("Tangential − thrust", tangential - thrust, Unit::N).note(
                if tangential < thrust {
                    "a sign of ploughing"
                } else {
                    "a sign of shearing"
                },
            ),
            measured("Nyquist limit", spectra[0].nyquist(), Unit::Hz)
                .note("higher frequencies alias"),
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
    };
    explain_forces(tangential, thrust, &mut report, units);
    report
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
    let chart = Spectrum::chart(
        &[0, 1].map(|k| (FORCES[k].0, FORCES[k].1, &spectra[k])),
        |range| Axis::new("Frequency", Unit::Hz, units, range),
        |range| Axis::in_unit("Power density", "N²/Hz", range),
    );
    let [resolution, limit] =
        [spectra[0].resolution, spectra[0].nyquist()].map(|hz| Unit::Hz.show(hz, units));
    let caption =
        format!("Resolution {resolution}. Vibration above {limit} shows up below it, as an alias.");
    Figure::chart(chart, caption)
}
