//! Holds a measured optic against each tolerance of its drawing.

use super::measured_optic::Optic;
use super::options::{Band, FormUnit, OpticOptions, SpectrumUnit, Tolerances};
use super::pattern::Pattern;
use crate::input::is_default;
use crate::surface::power::{FEWEST_FADED, Power};
use crate::surface::spectrum::Spectrum;
use serde::Serialize;
use tsify::Tsify;

const NOT_COVERED: &str = "The measurement does not cover the clear aperture.";
const NO_BAND: &str = "Type both ends of its band, as the drawing gives them.";
const NO_LINE: &str = "Type all four numbers of the limit line.";
const TOO_SHORT: &str = "The points lie too far apart to show the band's shortest waves.";
const TOO_LONG: &str = "The measured area is too small to show the band's longest waves.";

/// What a measurement says about one tolerance, or about all of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Outcome {
    /// The optic is within the tolerance.
    Pass,
    /// What was measured is within it, but that is not all that the tolerance limits.
    NotChecked,
    /// The optic is outside it.
    Fail,
}

/// One tolerance, held against the measurement.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Check {
    /// Its key among the tolerances, or `psd` for the limit line.
    pub tolerance: &'static str,
    /// What was measured, in the tolerance's own unit. For the limit line it is the most times that
    /// the spectrum reaches that line. It is absent if none of it could be measured.
    #[serde(default, skip_serializing_if = "is_default")]
    pub measured: Option<f64>,
    /// The most that is allowed, in that unit.
    pub limit: f64,
    /// Whether it passes.
    pub outcome: Outcome,
    /// Why it could not be checked, if that is the outcome.
    #[serde(default, skip_serializing_if = "is_default")]
    pub reason: Option<&'static str>,
    /// The unit of a tolerance on the form's heights.
    #[serde(skip)]
    pub(crate) unit: Option<FormUnit>,
}

impl Check {
    /// A part of the surface, or of a band, can fail a tolerance. Only the whole can pass it.
    fn new(
        tolerance: &'static str,
        measured: Option<f64>,
        limit: f64,
        lack: Option<&'static str>,
    ) -> Self {
        let outcome = match lack {
            _ if measured > Some(limit) => Outcome::Fail,
            Some(_) => Outcome::NotChecked,
            None => Outcome::Pass,
        };
        let reason = lack.filter(|_| outcome == Outcome::NotChecked);
        Self {
            tolerance,
            measured,
            limit,
            outcome,
            reason,
            unit: None,
        }
    }
}

/// The outcome of all these checks together, which is the worst of them.
pub fn outcome_of(checks: &[Check]) -> Option<Outcome> {
    checks.iter().map(|check| check.outcome).max()
}

/// Why a spectrum does not show all of the band with these ends.
pub fn lack_in(power: &Power, (shortest, longest): (f64, f64)) -> Option<&'static str> {
    match (
        shortest < 0.99 * power.shortest_mm,
        longest > 1.02 * power.size_mm,
    ) {
        (true, _) => Some(TOO_SHORT),
        (_, true) => Some(TOO_LONG),
        _ => None,
    }
}

/// The RMS in a band, in nm, unless the whole band lies outside the spectrum.
pub fn rms_in(power: &Power, (shortest, longest): (f64, f64)) -> Option<f64> {
    (longest > power.shortest_mm && shortest < power.size_mm)
        .then(|| power.rms_between(shortest, longest))
}

/// The shortest and the longest wave of the ripple and of the roughness, in mm.
pub fn bands(power: &Power, options: &OpticOptions) -> [(f64, f64); 2] {
    let ends =
        |band: Band, (shortest, longest): (f64, f64)| match (band.shortest_mm, band.longest_mm) {
            (Some(mm), None) if mm >= longest => (mm, power.size_mm.max(mm)),
            (None, Some(mm)) if mm <= shortest => (power.shortest_mm.min(mm), mm),
            (one, other) => band
                .ends()
                .unwrap_or((one.unwrap_or(shortest), other.unwrap_or(longest))),
        };
    let usual = [50.0, 5.0].map(|waves| (power.size_mm / waves).max(power.shortest_mm));
    let ripple = ends(options.ripple, usual.into());
    [
        ripple,
        ends(
            options.roughness,
            (power.shortest_mm.min(ripple.0), ripple.0),
        ),
    ]
}

/// The limit line of ISO 10110-8, in nm²·mm against cycles per mm.
pub struct LimitLine {
    height: f64,
    exponent: f64,
    /// The shortest and the longest wave for which it holds, in mm.
    pub band: (f64, f64),
}

impl LimitLine {
    /// The line, if all four of its numbers are given.
    pub fn of(tolerances: &Tolerances) -> Option<Self> {
        let (a, exponent) = tolerances.psd_a.zip(tolerances.psd_b)?;
        let height = match tolerances.psd_unit {
            Some(SpectrumUnit::Nm2Mm) => a,
            // One µm³ is 1000 nm²·mm, and one cycle per µm is 1000 per mm.
            _ => a * 1e3f64.powf(1.0 + exponent),
        };
        Some(Self {
            height,
            exponent,
            band: tolerances.psd_band.ends()?,
        })
    }

    /// The limit at a frequency.
    pub fn at(&self, frequency: f64) -> f64 {
        self.height / frequency.powf(self.exponent)
    }
}

/// The spectra of lines that a limit line holds for, each with its direction in words. They are given
/// as means over sixths of an octave, since single bins of noise stand several times too high.
pub fn line_spectra(optic: &Optic, pattern: &Pattern) -> Vec<(&'static str, Vec<(f64, f64)>)> {
    let [along_x, along_y] = &optic.power().lines;
    let means = |spectrum: &Spectrum| {
        let next =
            |&from: &f64| Some((from * 2f64.powf(1.0 / 6.0)).max(from + 2.0 * spectrum.resolution));
        let edges = std::iter::successors(Some(0.5 * spectrum.resolution), next);
        let edges = Vec::from_iter(edges.take_while(|&edge| edge <= spectrum.nyquist()));
        let mean = |ends: &[f64]| {
            (
                0.5 * (ends[0] + ends[1]),
                spectrum.power_between(ends[0], ends[1]) / (ends[1] - ends[0]),
            )
        };
        Vec::from_iter(edges.windows(2).map(mean))
    };
    let lines = [
        ("Along x", Some(along_x)),
        ("Along y", Some(along_y).filter(|_| !optic.is_a_trace())),
        ("The rings alone", pattern.spectrum_of_the_rings.as_ref()),
    ];
    (lines
        .into_iter()
        .filter_map(|(name, spectrum)| Some((name, means(spectrum?)))))
    .collect()
}

/// Why this measurement can pass no tolerance at all, if that is so.
fn lack_of_area(optic: &Optic) -> Option<&'static str> {
    (!optic.covers_the_clear_aperture()).then_some(NOT_COVERED)
}

/// Checks the tolerances on the form.
pub fn of_the_form(optic: &Optic, options: &OpticOptions) -> Vec<Check> {
    let (limits, form) = (&options.tolerances, &optic.form);
    let iso = Some(limits.iso_unit.unwrap_or(FormUnit::Fringes));
    let own = Some(limits.unit.unwrap_or(FormUnit::Nm));
    let lack = lack_of_area(optic);
    let rows = [
        ("power", limits.power, form.iso_power_nm, iso),
        (
            "irregularity",
            limits.irregularity,
            form.irregularity_nm,
            iso,
        ),
        ("symmetric", limits.symmetric, form.symmetric_nm, iso),
        ("pv", limits.pv, form.pv_nm, own),
        ("pvr", limits.pvr, form.pvr_nm, own),
        ("rms", limits.rms, form.rms_nm, own),
        ("rmsi", limits.rmsi, form.rmsi_nm, own),
        (
            "slope_rms_urad",
            limits.slope_rms_urad,
            form.slope_rms_urad,
            None,
        ),
        (
            "slope_max_urad",
            limits.slope_max_urad,
            form.slope_max_urad,
            None,
        ),
    ];
    let check = |(key, limit, value, unit): (_, Option<f64>, f64, Option<FormUnit>)| {
        let measured = value / unit.map_or(1.0, |unit| options.nm_in(unit));
        Some(Check {
            unit,
            ..Check::new(key, Some(measured), limit?, lack)
        })
    };
    rows.into_iter().filter_map(check).collect()
}

/// Checks the tolerances on the ripple, the roughness and the spectrum.
pub fn of_the_waves(optic: &Optic, pattern: &Pattern, options: &OpticOptions) -> Vec<Check> {
    let (limits, power) = (&options.tolerances, optic.power());
    let uncovered = lack_of_area(optic);
    let in_a_band = |(key, limit, band): (_, Option<f64>, Band)| {
        let lack = band
            .ends()
            .map_or(Some(NO_BAND), |ends| lack_in(power, ends));
        Some(Check::new(
            key,
            band.ends().and_then(|ends| rms_in(power, ends)),
            limit?,
            lack.or(uncovered),
        ))
    };
    let bands = [
        ("ripple_rms_nm", limits.ripple_rms_nm, options.ripple),
        (
            "roughness_rms_nm",
            limits.roughness_rms_nm,
            options.roughness,
        ),
    ];
    let under_the_line = |line: LimitLine| {
        // The longest waves of a map are its form, which has no spectrum of its own.
        let longest = line.band.1.min(power.size_mm / FEWEST_FADED);
        let points = line_spectra(optic, pattern)
            .into_iter()
            .flat_map(|line| line.1);
        let within = points.filter(|point| (line.band.0..=longest).contains(&point.0.recip()));
        let most = within
            .map(|(frequency, density)| density / line.at(frequency))
            .reduce(f64::max);
        let lack = lack_in(power, line.band)
            .or((longest < line.band.1 || most.is_none()).then_some(TOO_LONG));
        Check::new("psd", most, 1.0, lack.or(uncovered))
    };
    let is_begun = limits.psd_a.or(limits.psd_b).is_some() || !is_default(&limits.psd_band);
    let unfinished = is_begun.then(|| Check::new("psd", None, 1.0, Some(NO_LINE)));
    let line = LimitLine::of(limits).map(under_the_line).or(unfinished);
    bands
        .into_iter()
        .filter_map(in_a_band)
        .chain(line)
        .collect()
}
