//! The working behind turning's own results.

pub use crate::view::common::groove_words::YU;

use crate::units::Unit::{N, PerMm, Ratio, Um};
use crate::units::UnitSystem;
use crate::view::common::Working;

/// Carries the working of the `chip` on to the relative sharpness, `ratio`. That is the thickest
/// chip divided by `edge_radius`, which is in µm.
pub fn sharpness(chip: Working, edge_radius: f64, ratio: f64) -> Working {
    chip.given("r", "edge radius", edge_radius, Um)
        .step("Relative sharpness", "{t} / {r}", ratio, Ratio)
        .assuming("Where rubbing, ploughing and shearing start depends on the material.")
}

/// Starts a working from the mean tangential force and the mean thrust, both in N.
pub fn mean_forces(tangential: f64, thrust: f64, units: UnitSystem) -> Working {
    Working::new(units)
        .given("Fc", "mean tangential force", tangential, N)
        .given("Ft", "mean thrust", thrust, N)
        .assuming("The whole record is of a steady cut, and the dynamometer is zeroed.")
        .source(YU)
}

/// Starts a working from the frequency of a profile's strongest wave, in cycles per mm.
pub fn wave(per_mm: f64) -> Working {
    Working::new(UnitSystem::Metric)
        .solved("ν", "the highest peak of the power spectrum", per_mm, PerMm)
        .assuming("The spectrum is Welch's, with a Hann window, after a line is removed.")
        .source("Welch's method of averaged spectra")
}
