//! Tells rings from spokes in an optic's ripple, and relates both to the cut.

use super::aperture::points;
use super::measured_optic::Optic;
use crate::case::{PreparedCase, PreparedCut};
use crate::geometry::evenly;
use crate::input::is_default;
use crate::surface::HeightMap;
use crate::surface::fft::{Fft, size_for};
use crate::surface::moments::without_polynomial;
use crate::surface::power::FORM_DEGREE;
use crate::surface::spectrum::{Peak, Spectrum};
use rustfft::num_complex::Complex64;
use serde::Serialize;
use std::f64::consts::TAU;
use tsify::Tsify;

/// A pattern that holds less than this share of the ripple's variance is not named.
const LEAST_SHARE: f64 = 0.03;
/// Nor is one that is lower than this, in nm, since it may be only rounding.
const LEAST_NM: f64 = 0.005;
/// Fewer waves than this round the centre are an error of the form, such as trefoil.
const FEWEST_SPOKES: f64 = 5.0;
/// Spokes may curve, so they are looked for in so many zones from the centre to the rim.
const ZONES: usize = 6;
const CLOCK_STEPS: usize = 200;

/// The strongest rings about an optic's centre. On a trace, they are its strongest wave.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Rings {
    /// The mean distance from one ring to the next, in mm.
    pub period_mm: f64,
    /// Half their height from valley to peak, in nm.
    pub amplitude_nm: f64,
    /// Their share of the variance that is left without the form, from 0 to 1.
    pub share: f64,
    /// How many revolutions of a turning cut lie between two rings.
    #[serde(default, skip_serializing_if = "is_default")]
    pub revolutions: Option<f64>,
    /// How long those revolutions take, in seconds.
    #[serde(default, skip_serializing_if = "is_default")]
    pub seconds: Option<f64>,
}

/// The strongest spokes round an optic's centre.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Spokes {
    /// How many there are in one revolution.
    pub count: usize,
    /// Half their height from valley to peak, in nm.
    pub amplitude_nm: f64,
    /// Their share of the variance that is left without the form, from 0 to 1.
    pub share: f64,
    /// How often the tool of a turning cut meets one, in Hz.
    #[serde(default, skip_serializing_if = "is_default")]
    pub hz: Option<f64>,
}

/// The revolutions that a lathe makes on its way from the centre to each of many even radii.
struct Clock {
    revolutions: Vec<f64>,
    rpm: f64,
}

impl Clock {
    /// There is none unless the case turns the part about its own centre. `radius` is in mm.
    fn of(case: &PreparedCase, optic: &Optic, radius: f64) -> Option<Self> {
        let PreparedCut::Turning(cut) = &case.cut else {
            return None;
        };
        let part = cut.part.as_ref().filter(|_| optic.suits_the_part);
        // On a slope the tool comes nearer to the centre by less than its feed.
        let feed = |r: f64| {
            part.map_or(cut.flat.feed, |part| {
                let at = part
                    .sag()
                    .profile_at(r.clamp(part.sag().hole(), part.sag().edge()));
                part.grooves_at(&cut.flat, &at).feed * at.cos
            })
        };
        let step = radius / CLOCK_STEPS as f64;
        let count = |sum: &mut f64, r: f64| {
            let before = *sum;
            *sum += 1e3 * step / feed(r + 0.5 * step);
            Some(before)
        };
        (!cut.given.is_on_parent()).then(|| Self {
            revolutions: evenly(0.0, radius, CLOCK_STEPS).scan(0.0, count).collect(),
            rpm: cut.feed.rpm,
        })
    }

    fn total(&self) -> f64 {
        self.revolutions[CLOCK_STEPS]
    }

    /// The share of all the revolutions that lies within this share of the radius.
    fn share_at(&self, share: f64) -> f64 {
        let k = ((share * CLOCK_STEPS as f64) as usize).min(CLOCK_STEPS - 1);
        let (from, to) = (self.revolutions[k], self.revolutions[k + 1]);
        (from + (to - from) * (share * CLOCK_STEPS as f64 - k as f64)) / self.total()
    }
}

/// What repeats on an optic.
pub struct Pattern {
    /// The surface without its form.
    pub ripple: HeightMap,
    /// The mean height of each circle about the centre, in nm against mm. A trace has none.
    pub mean_profile: Vec<(f64, f64)>,
    /// The spectrum of that profile, in nm² and cycles per mm, if the map has a centre.
    pub spectrum_of_the_rings: Option<Spectrum>,
    /// The strongest rings, if any stand out.
    pub rings: Option<Rings>,
    /// The strongest spokes, if any stand out.
    pub spokes: Option<Spokes>,
    /// The strongest wave of a map that is neither, such as the straight marks of a raster.
    pub other: Option<Peak>,
}

/// The sum and the number of the heights in each of so many cells, in nm.
fn cells(count: usize, heights: impl Iterator<Item = (usize, f64)>) -> Vec<(f64, f64)> {
    let mut cells = vec![(0.0, 0.0); count];
    for (k, um) in heights {
        let cell = &mut cells[k.min(count - 1)];
        *cell = (cell.0 + 1e3 * um, cell.1 + 1.0);
    }
    cells
}

/// The spectrum of heights that are `spacing` apart, without the gaps at their two ends.
fn spectrum_of(heights: &[f64], spacing: f64) -> Option<Spectrum> {
    let is_known = |nm: &f64| !nm.is_nan();
    let known =
        &heights[heights.iter().position(is_known)?..=heights.iter().rposition(is_known)?];
    (known.len() >= 8).then(|| Spectrum::of(known.len(), spacing, [known].into_iter()))
}

impl Pattern {
    /// Looks for rings and spokes. With a turning `case`, it gives them in the time of the cut too.
    pub fn of(optic: &Optic, case: Option<&PreparedCase>) -> Self {
        let (ripple, clear) = (
            without_polynomial(&optic.shown, FORM_DEGREE, |_| 1.0),
            optic.clear,
        );
        let (radius, variance) = (1e-3 * clear.radius, (1e3 * ripple.deviation()).powi(2));
        let clock = case.and_then(|case| Clock::of(case, optic, radius));
        let share_of = |peak: &Peak| (0.5 * peak.amplitude.powi(2) / variance).min(1.0);
        let stands_out = |peak: &Peak| peak.amplitude > LEAST_NM && share_of(peak) > LEAST_SHARE;
        let strongest = |spectrum: &Spectrum| spectrum.peaks().into_iter().find(stands_out);
        let rings_of = |peak: Peak| {
            let revolutions =
                (clock.as_ref()).map(|clock| clock.total() / (radius * peak.frequency));
            Rings {
                period_mm: peak.frequency.recip(),
                amplitude_nm: peak.amplitude,
                share: share_of(&peak),
                revolutions,
                seconds: (clock.as_ref().zip(revolutions))
                    .map(|(clock, count)| 60.0 * count / clock.rpm),
            }
        };
        let wave = strongest(&optic.power().all);
        if optic.is_a_trace() {
            let (rings, mean_profile) = (wave.map(rings_of), Vec::new());
            return Self {
                ripple,
                mean_profile,
                spectrum_of_the_rings: None,
                rings,
                spokes: None,
                other: None,
            };
        }

        let count =
            ((clear.radius / ripple.dx_um.max(ripple.dy_um)) as usize).clamp(1, ripple.z_um.len());
        let polar = || points(&ripple).map(|(at, z)| ((at - clear.centre) / clear.radius, z));
        let means = |warp: &dyn Fn(f64) -> f64| {
            let each = polar().map(|(at, z)| ((warp(at.norm()) * count as f64) as usize, z));
            Vec::from_iter(
                cells(count, each)
                    .into_iter()
                    .map(|(sum, number)| sum / number),
            )
        };
        let (by_radius, spacing) = (means(&|share| share), radius / count as f64);
        let spectrum_of_the_rings = spectrum_of(&by_radius, spacing);
        // What repeats in time leaves rings that lie closer on a slope.
        let in_time = (clock.as_ref())
            .and_then(|clock| spectrum_of(&means(&|share| clock.share_at(share)), spacing));
        let ring_peak = in_time
            .as_ref()
            .or(spectrum_of_the_rings.as_ref())
            .and_then(strongest);
        // Random roughness makes circles of unequal height too, but they hold little of its waves.
        let ring_peak = ring_peak.filter(|peak| {
            let near = [-1.5, 1.5].map(|cycles| peak.frequency + cycles / radius);
            0.5 * peak.amplitude.powi(2) > 0.35 * optic.power().all.power_between(near[0], near[1])
        });

        let angles = size_for((2 * count).clamp(64, 2048));
        let without_rings = polar().map(|(at, z)| {
            let (r, turn) = (at.norm(), at.y.atan2(at.x) / TAU + 0.5);
            // Each zone has the same area.
            let zone = ((r * r * ZONES as f64) as usize).min(ZONES - 1);
            let ring = by_radius[((r * count as f64) as usize).min(count - 1)];
            (
                zone * angles + (turn * angles as f64) as usize % angles,
                z - 1e-3 * ring,
            )
        });
        let by_count = round_the_centre(&cells(ZONES * angles, without_rings), angles);
        // Spokes are of one count, where random roughness has all the counts beside it too.
        let spoke_peak = strongest(&by_count).filter(|peak| {
            let count = peak.frequency.round();
            count >= FEWEST_SPOKES
                && peak.density > 3.0 * by_count.power_between(count + 1.5, count + 4.5)
        });
        let is_named = |wave: &Peak| {
            let named = ring_peak
                .iter()
                .chain(&spoke_peak)
                .map(share_of)
                .sum::<f64>();
            let is_the_rings = ring_peak
                .is_some_and(|rings| (wave.frequency / rings.frequency - 1.0).abs() < 0.15);
            is_the_rings || named + share_of(wave) > 1.15
        };
        Self {
            mean_profile: (0..count)
                .map(|k| ((k as f64 + 0.5) * spacing, by_radius[k]))
                .collect(),
            spectrum_of_the_rings: spectrum_of_the_rings.filter(|_| clear.is_round),
            rings: ring_peak.map(rings_of),
            spokes: spoke_peak.map(|peak| Spokes {
                count: peak.frequency.round() as usize,
                amplitude_nm: peak.amplitude,
                share: share_of(&peak),
                hz: (clock.as_ref()).map(|clock| peak.frequency.round() * clock.rpm / 60.0),
            }),
            other: wave.filter(|wave| !is_named(wave)),
            ripple,
        }
    }
}

/// The variance at each whole number of waves in one revolution, as a mean over the zones.
fn round_the_centre(cells: &[(f64, f64)], angles: usize) -> Spectrum {
    let (mut density, mut fft) = (vec![0.0; angles / 2], Fft::forward(angles));
    let all: f64 = cells.iter().map(|cell| cell.1).sum();
    for zone in cells.chunks(angles) {
        let filled = zone.iter().filter(|cell| cell.1 > 0.0).count().max(1) as f64;
        let weight = zone.iter().map(|cell| cell.1).sum::<f64>() / all;
        let mut line = Vec::from_iter(
            zone.iter()
                .map(|cell| Complex64::from(cell.0 / cell.1.max(1.0))),
        );
        fft.run(&mut line);
        (density.iter_mut().zip(line)).for_each(|(sum, bin)| {
            *sum += 2.0 * weight * bin.norm_sqr() / (filled * angles as f64)
        });
    }
    Spectrum {
        step: 1.0,
        density,
        resolution: 1.0,
    }
}
