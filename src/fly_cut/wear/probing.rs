//! Which probing cut resolves the wear best.

use super::truncation::Gauge;
use crate::fly_cut::PreparedFlyCut;
use crate::fly_cut::chip::Chip;
use crate::fly_cut::fields::{DEPTH, FEED_PER_REV, STEP};
use crate::fly_cut::setup::Setup;
use crate::units::round_up;
use serde::Serialize;
use tsify::Tsify;

/// The probing chip is this many times the critical thickness, so that it still forms if the
/// wear is half as much again as expected. A thinner one would resolve more.
const MARGIN: f64 = 1.5;
const DEPTHS: [f64; 11] = [1.0, 2.0, 3.0, 5.0, 7.0, 10.0, 15.0, 20.0, 30.0, 50.0, 100.0];

/// The probing cut whose chips would show the flank wear most precisely.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct ProbeAdvice {
    /// The depth of cut to use, in µm.
    pub depth_um: f64,
    /// The feed to use, in µm per revolution.
    pub feed_um_rev: f64,
    /// The error in the land width, in µm, that each µm of error in both chip widths makes.
    pub land_error_per_um: f64,
}

/// The error in the critical thickness per µm of error in the widths, if a chip forms.
fn blur(gauge: &Gauge, critical: f64) -> Option<f64> {
    let (thin, thick) = (
        gauge.truncation(0.95 * critical)?,
        gauge.truncation(1.05 * critical)?,
    );
    let per_width = |a: f64, b: f64| 0.1 * critical / (a - b).abs();
    let entry = per_width(thin.entry_width_um, thick.entry_width_um);
    Some(0.5 * (entry + per_width(thin.exit_width_um, thick.exit_width_um)))
        .filter(|b| b.is_finite())
}

/// The feed at which the chip is just thick enough, if there is one.
fn tuned(probe: &Setup, thickness: f64) -> Option<Setup> {
    let (mut probe, allowed) = (probe.clone(), FEED_PER_REV.range());
    for _ in 0..12 {
        probe.check(&DEPTH, &STEP).ok()?;
        let short = thickness / Chip::thickest_of(&probe);
        if (0.98..=1.0).contains(&short) {
            return Some(probe);
        }
        // The thickness grows no faster than the feed.
        probe.feed =
            round_up(probe.feed * (1.01 * short).powf(1.2), 3).clamp(allowed.min, allowed.max);
    }
    None
}

/// Finds the probing cut that gives the least error in the land width. It tries depths up to
/// `deepest` µm, each at the lowest feed whose chip is [`MARGIN`] times the `critical` thickness.
pub fn advice(
    probe: &Setup,
    deepest: f64,
    critical: f64,
    width_per_thickness: f64,
) -> Option<ProbeAdvice> {
    let depths = DEPTHS
        .into_iter()
        .filter(|&depth| depth < deepest)
        .chain([deepest]);
    let trials = depths.filter_map(|depth| {
        let probe = tuned(
            &Setup {
                depth,
                ..probe.clone()
            },
            MARGIN * critical,
        )?;
        Some(ProbeAdvice {
            depth_um: depth,
            feed_um_rev: probe.feed,
            land_error_per_um: width_per_thickness * blur(&Gauge::new(&probe), critical)?,
        })
    });
    trials.min_by(|a, b| a.land_error_per_um.total_cmp(&b.land_error_per_um))
}

/// Where no reading says otherwise, a probing cut is planned for this land width, in µm.
pub const USUAL_LAND: f64 = 0.5;

impl PreparedFlyCut {
    /// Suggests a probing cut for this case. It gives `None` if the tool's rake and clearance
    /// angles are not known, or if no cut within the case's depth makes a chip.
    pub(crate) fn probe_advice(&self) -> Option<ProbeAdvice> {
        let (cut, land) = (&self.flat.fresh, self.edge.land.as_ref());
        let (per_thickness, _) = self.given.land_ratios().ok()?;
        let critical = land.map_or(USUAL_LAND / per_thickness, |land| land.critical.value);
        let probe = self.given.probe(cut).ok()?;
        advice(&probe, cut.depth.max(probe.depth), critical, per_thickness)
    }
}
