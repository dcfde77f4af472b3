//! A dynamometer's record: mean forces, their resultant, and the spectrum.

use crate::error::{Problem, Result, require};
use crate::formats::table::{Column, Table};
use crate::input::Field;
use crate::surface::spectrum::Spectrum;
use crate::units::Unit;
use serde::Deserialize;
use tsify::Tsify;

const MAX_BYTES: usize = 60_000_000;
const FEWEST_SAMPLES: usize = 16;

/// The input for how many samples a record has in a second, in Hz.
pub const SAMPLING_RATE: Field =
    Field::number("sampling_rate_hz", "Sampling rate", Unit::Hz, [1.0, 1e8])
        .usual(100.0, 100_000.0)
        .default_is("as read")
        .help("Needed when the record has no time column with a unit.");

/// The user's choices for reading a record of forces.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(default)]
pub struct ForceRequest {
    /// How many newtons one unit of the record is. It serves for columns that name no unit.
    pub unit_n: Option<f64>,
    /// The sampling rate, in Hz. If it is given, the record's time column is not used.
    pub sampling_rate_hz: Option<f64>,
    /// The place of the tangential force among the columns of force, counted from 0. Without it,
    /// the names of the columns decide.
    pub tangential: Option<usize>,
    /// The place of the thrust among the columns of force, in the same way.
    pub thrust: Option<usize>,
    /// The start and the end of the stretch to use, as fractions of the record. The default is all
    /// of it.
    pub span: Option<(f64, f64)>,
}

/// The forces of a record. In each pair, the tangential force comes first and the thrust second.
pub struct Forces {
    /// Every sample of the two forces, in N.
    pub samples: [Vec<f64>; 2],
    /// The time between samples, in seconds.
    pub interval: f64,
    /// The start and the end of the stretch that the means and the spectra are taken over, in
    /// seconds.
    pub span: (f64, f64),
    /// The mean of each force, in N. The signs are dropped, since they depend on how the
    /// dynamometer is mounted.
    pub means: [f64; 2],
    /// The spectrum of each force.
    pub spectra: [Spectrum; 2],
    /// A warning, if the samples are not one even run.
    pub uneven: Option<Problem>,
}

/// A dynamometer's file, with its columns sorted into the time and the forces.
pub struct Record<'a> {
    table: Table<'a>,
    time: Option<Column>,
    forces: Vec<Column>,
}

/// Joins times that start again with each cycle into one run, and counts the cycles.
fn end_to_end(mut times: Vec<f64>) -> (Vec<f64>, usize) {
    let (start, step) = (times[0], times[1] - times[0]);
    let (mut cycles, mut offset, mut since) = (1, 0.0, 0);
    for k in 1..times.len() {
        if times[k] == start && k - since >= FEWEST_SAMPLES {
            (cycles, offset, since) = (cycles + 1, times[k - 1] + step - start, k);
        }
        times[k] += offset;
    }
    (times, cycles)
}

impl<'a> Record<'a> {
    /// Reads a table of forces. It refuses one with fewer than two columns of force, too few rows,
    /// or a number too large to be a reading.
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

    /// The name of each column of force. One that has no heading is named by its number.
    pub fn names(&self) -> Vec<String> {
        let name = |(index, _): &Column| match self.table.header.get(*index) {
            Some(name) if !name.is_empty() => name.clone(),
            _ => format!("Column {}", index + 1),
        };
        self.forces.iter().map(name).collect()
    }

    /// The places of the tangential force and the thrust among the columns of force, where their
    /// names say so. The letters are as in Yu: Fz is tangential, and Fy is the thrust.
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
            return Err(Problem::new(
                "file",
                format!("Choose the column of the {name}."),
            ));
        };
        let Some(size) = Unit::N.size_of(&self.table.unit_word(*index)).or(unit_n) else {
            return Err(Problem::new(
                "file",
                format!("The {name} has no unit. Choose one."),
            ));
        };
        Ok(values.iter().map(|value| value * size).collect())
    }

    /// Seconds between samples, and a warning if they are not even.
    fn interval(&self, rate: Option<f64>) -> Result<(f64, Option<Problem>)> {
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
            return Err(Problem::new(
                SAMPLING_RATE.path,
                "The record has no time column with a unit. Give the sampling rate.",
            ));
        };
        let (times, cycles) = end_to_end(times);
        let step = (times[times.len() - 1] - times[0]) / (times.len() - 1) as f64;
        require!(
            step * size > 1e-9 && times.is_sorted(),
            "file",
            "The times do not rise from row to row. Give the sampling rate."
        );
        let is_off =
            |(k, time): (usize, &f64)| (time - times[0] - k as f64 * step).abs() > 1.5 * step;
        let message = "The samples are not evenly spaced in time, so the spectrum is blurred.";
        let joined = (cycles > 1).then(|| format!("The record has {cycles} cycles, which are joined end to end. Drag the handles to take one alone."));
        let warning = joined.or(times.iter().enumerate().any(is_off).then(|| message.into()));
        Ok((
            step * size,
            warning.map(|warning| Problem::new("file", warning)),
        ))
    }

    /// Takes the two forces from the record, with their means and spectra. It fails if a column, a
    /// unit or the sampling rate is neither in the record nor in the request.
    pub fn forces(&self, request: &ForceRequest) -> Result<Forces> {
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

        Ok(Forces {
            means: used.map(|values| (values.iter().sum::<f64>() / values.len() as f64).abs()),
            span: (start as f64 * interval, end as f64 * interval),
            samples: forces,
            interval,
            spectra,
            uneven,
        })
    }
}
