//! How the roughness depends on the shift ratio, and which ratio gives the smoothest surface.

use super::wang::{self, Interference};
use crate::fly_cut::finish::{areal_of, estimate, is_quick};
use crate::fly_cut::raster::FlatRaster;
use crate::fly_cut::setup::Setup;
use crate::geometry::memory::Memory;
use crate::geometry::solve::peak_within;
use crate::geometry::{evenly, sort_by};
use crate::input::is_default;
use crate::units::fixed;
use serde::Serialize;
use tsify::Tsify;

/// What the shift between the marks of neighbouring passes does to the finish.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct ShiftResults {
    /// The shift ratio in use. If the case has a tool path, the path sets it.
    pub ratio: f64,
    /// Whether later passes cut into the cusps of earlier ones at this shift, and in which
    /// directions.
    pub interference: Interference,
    /// The Sa that the best shift ratio would give, in nm.
    pub best_sa_nm: f64,
    /// The entry nearest to the present one that gives the best shift, in mm. It is present only
    /// with a tool path over a flat.
    #[serde(default, skip_serializing_if = "is_default")]
    pub best_entry_mm: Option<f64>,
    /// The peak-to-valley height at this shift by Wang's Eq. 14, in nm. It is absent if the edge is
    /// not round, or if the formula has no value.
    #[serde(default, skip_serializing_if = "is_default")]
    pub eq14_sz_nm: Option<f64>,
    /// The best shift ratio by Wang's Eq. 17. It is absent if the edge is not round, or if the
    /// formula gives none from 0 to 0.5.
    #[serde(default, skip_serializing_if = "is_default")]
    pub eq17_ratio: Option<f64>,
}

/// Brings a shift ratio into the range from 0 to 0.5. A shift and one minus that shift leave mirror
/// images, which have the same finish.
pub fn folded(shift: f64) -> f64 {
    (shift - shift.round()).abs()
}

/// Returns a copy of the cut with another shift ratio.
pub fn shifted(setup: &Setup, shift: f64) -> Setup {
    Setup {
        shift,
        ..setup.clone()
    }
}

/// About how many dips roughness has between shifts of 0 and 0.5.
pub fn dips(setup: &Setup) -> f64 {
    let (along, across) = setup.radii();
    (0.5 * setup.feed / setup.step * (across / along).sqrt()).max(1.0)
}

/// The shift from 0 to 0.5 with the least Sa, and that Sa.
///
/// There are several minima, so all are found on a fine grid, and the lowest few are refined.
pub fn best(setup: &Setup, memory: &Memory) -> (f64, f64) {
    let is_plain = setup.notches.is_empty() && setup.pattern.is_lattice() && setup.is_round();
    let count = (if is_plain { 30.0 } else { 8.0 } * dips(setup))
        .clamp(24.0, if is_plain { 6000.0 } else { 120.0 }) as usize;
    let rough = |shift: f64| match setup.notches.is_empty() {
        true => estimate(&shifted(setup, shift), memory).sa_nm,
        false => areal_of(&shifted(setup, shift), memory).sa_nm,
    };
    let gap = 0.5 / count as f64;
    // Half a shift more only moves a zig-zag's turnaround, so its finish mirrors about a quarter.
    let count = if setup.pattern.turnaround.is_some() {
        count.div_ceil(2)
    } else {
        count
    };
    let scan: Vec<(f64, f64)> = evenly(0.0, (gap * count as f64).min(0.5), count)
        .map(|shift| (shift, rough(shift)))
        .collect();
    let is_dip =
        |&k: &usize| scan[k].1 <= scan[k.saturating_sub(1)].1.min(scan[(k + 1).min(count)].1);
    let refined = |k: usize| match is_plain || is_quick(setup) {
        true => {
            let (shift, _) = peak_within(
                if is_plain { 39 } else { 12 },
                (scan[k].0 - gap).max(0.0),
                (scan[k].0 + gap).min(0.5),
                |shift| -rough(shift),
            );
            Some((shift, rough(shift)))
                .filter(|found| found.1 < scan[k].1 * (1.0 - 1e-9))
                .unwrap_or(scan[k])
        }
        false => scan[k],
    };
    let mut dips: Vec<usize> = (0..=count).filter(is_dip).collect();
    sort_by(&mut dips, |&k| scan[k].1);
    let found = dips
        .into_iter()
        .take(if is_plain { 16 } else { 2 })
        .map(refined);
    let shift = found
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(0.0, |found| found.0);
    (shift, areal_of(&shifted(setup, shift), memory).sa_nm)
}

impl ShiftResults {
    /// Returns the shift ratio that gives the least Sa, and the rest of what `calculate` says about
    /// shift.
    pub(crate) fn of(setup: &Setup, raster: Option<FlatRaster>, memory: &Memory) -> (f64, Self) {
        let (best, best_sa_nm) = best(setup, memory);
        let shift = folded(setup.shift);
        let results = Self {
            ratio: setup.shift,
            interference: wang::interference(setup, shift),
            best_sa_nm,
            best_entry_mm: raster.map(|raster| raster.entry_for(best, 0.0)),
            eq14_sz_nm: wang::eq14(setup, shift)
                .filter(|_| setup.is_round())
                .map(|um| 1e3 * um),
            eq17_ratio: wang::eq17(setup).filter(|_| setup.is_round()),
        };
        (best, results)
    }
}

/// A shift as text. One that rounds to 1 is shown as 0, which is the same pattern.
pub fn shift_text(shift: f64, decimals: usize) -> String {
    let text = fixed(shift, decimals);
    match text.starts_with('1') {
        true => fixed(0.0, decimals),
        false => text,
    }
}
