//! The published formulas of Wang and others, "Modelling and prediction of the effect of cutting
//! strategy on surface generation in ultra-precision raster milling". Lengths are in µm.

use serde::Serialize;
use tsify::Tsify;

use crate::fly_cut::Strategy;
use crate::fly_cut::setup::Setup;
use crate::geometry::sag;

/// The paper's best measured finish: its shift ratio, and its Ra in nm.
pub const MEASURED: (f64, f64) = (0.28, 25.21);

/// Where later passes cut into the cusps of earlier ones.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Interference {
    /// The shift ratio is 0, so the marks of all passes line up.
    NoShift,
    /// The marks are shifted, but the passes lie too far apart to cut into each other's cusps.
    None,
    /// Later passes cut into the cusps along the feed only.
    AlongFeed,
    /// Later passes cut into the cusps both along the feed and across it.
    Both,
}

/// Whether this is the cut that [`MEASURED`] comes from.
pub fn is_the_papers_cut(cut: &Setup) -> bool {
    let pairs = [
        (cut.nose, 1800.0),
        (cut.swing, 27_070.0),
        (cut.feed, 150.0),
        (cut.step, 40.0),
    ];
    cut.strategy == Strategy::Vertical
        && pairs
            .iter()
            .all(|(ours, theirs)| (ours / theirs - 1.0).abs() < 0.005)
}

/// Returns the paper's `s·e/f`, where `s` is the step and `f` is the feed. The paper prints `e`
/// without its square root.
fn slenderness(cut: &Setup) -> f64 {
    let (along, across) = cut.radii();
    cut.step / cut.feed * ((2.0 * along - cut.depth) / (2.0 * across - cut.depth)).sqrt()
}

/// Eq. 14 with its `k` given. With `k = 0` it is Eq. 16, and with no shift as well, Eq. 15.
fn peak_to_valley(cut: &Setup, shift: f64, k: f64) -> Option<f64> {
    let ((along, across), q2) = (cut.radii(), slenderness(cut).powi(2));
    let x = 0.5 * cut.feed * (1.0 - 2.0 * k * shift + k * (k + 1.0) * (shift * shift + q2));
    let slip = (1.0 - k * shift) * (1.0 - (k + 1.0) * shift) * shift / q2;
    let y = 0.5 * cut.step * (1.0 - slip - k * (k + 1.0) * shift);
    (x.abs() < along && y.abs() < across).then(|| sag(along, x) + sag(across, y))
}

/// Returns the peak-to-valley height at `shift` by Eq. 14, in µm. It is `None` if the cusp would
/// lie beyond a radius of the mark.
pub fn eq14(cut: &Setup, shift: f64) -> Option<f64> {
    let k = (shift / (shift * shift + slenderness(cut).powi(2))).floor();
    peak_to_valley(cut, shift, k)
}

/// Returns the peak-to-valley height of marks that do not interfere, by Eq. 16, in µm.
pub fn eq16(cut: &Setup, shift: f64) -> Option<f64> {
    peak_to_valley(cut, shift, 0.0)
}

/// Returns the best shift ratio by Eq. 17. There is none for marks that are far apart across the
/// feed.
pub fn eq17(cut: &Setup) -> Option<f64> {
    let q = slenderness(cut);
    Some((q * (2.0 / 3f64.sqrt() - q)).sqrt()).filter(|shift| *shift <= 0.5)
}

/// Says where the passes interfere, by the conditions in section 4.4 of the paper. `shift` must be
/// from 0 to 0.5.
pub fn interference(cut: &Setup, shift: f64) -> Interference {
    let (along, across) = cut.radii();
    let reaches =
        |x: f64| cut.step.powi(2) < 2.0 * (across - along) * sag(along, x.min(along)) + x * x;
    match (reaches(0.5 * cut.feed), reaches(shift * cut.feed)) {
        _ if shift < 1e-9 => Interference::NoShift,
        (false, _) => Interference::None,
        (true, false) => Interference::AlongFeed,
        (true, true) => Interference::Both,
    }
}
