//! The working from a tool path to its times and its shift.

use crate::fly_cut::plan::{shift::folded, wang};
use crate::fly_cut::raster::{FlatRaster, Linking};
use crate::fly_cut::setup::Setup;
use crate::units::Unit::{Mm, MmMin, Nm, Ratio, Rpm, S};
use crate::units::UnitSystem;
use crate::view::common::Working;
use crate::view::fly_cut::working::WANG;

/// Returns the working of the time that one pass takes, with its linking moves.
pub fn pass(raster: &FlatRaster, units: UnitSystem) -> Working {
    let path = &raster.path;
    // The shift is the fraction of some hundreds of revolutions.
    let working = (Working::new(units).digits(8))
        .given("X", "length, entry and retreat", raster.travel(), Mm)
        .given("s", "step", raster.step, Mm)
        .given("F", "feed rate", raster.feed_rate, MmMin)
        .given("τ", "ramp time", 1e-3 * path.ramp_ms, S)
        .assuming("Each move takes its length over its rate, and half the ramp time.")
        .source(WANG);
    if path.linking == Linking::ZigZag {
        return working
            .step("t", "60 × ({X} + {s})/{F} + {τ}", raster.pass_time(), S)
            .assuming("The paper gives no timing for a zig-zag. Here the tool steps over at the feed rate.");
    }
    working
        .given(
            "H",
            "clearance and depth",
            path.clearance_mm + raster.depth,
            Mm,
        )
        .given("V", "rapid rate", path.rapid_mm_min, MmMin)
        .given("P", "plunge rate", raster.plunge_rate(), MmMin)
        .step(
            "t",
            "60 × ({X}/{F} + ({H} + √({s}² + {X}²))/{V} + {H}/{P}) + 2 × {τ}",
            raster.pass_time(),
            S,
        )
}

/// Returns the working from the time of a pass to the shift ratio.
pub fn shift(raster: &FlatRaster, units: UnitSystem) -> Working {
    pass(raster, units)
        .given("n", "spindle speed", raster.rpm, Rpm)
        .step("N", "{t} × {n} / 60", raster.revolutions(), Ratio)
        .digits(if raster.shift() > 0.999 { 8 } else { 3 })
        .step("η", "{N} − floor({N})", raster.shift(), Ratio)
        .assuming(
            "The spindle and the slides keep exact time. A shift just under 1 is as good as 0.",
        )
}

/// Returns the working of the time that all the passes take.
pub fn total(raster: &FlatRaster, units: UnitSystem) -> Working {
    let ends = raster.total_time() - raster.passes() * raster.pass_time();
    (pass(raster, units).digits(4))
        .given("N", "passes", raster.passes(), Ratio)
        .given("Δ", "by which the first and last pass differ", ends, S)
        .step("Total time", "{N} × {t} + {Δ}", raster.total_time(), S)
}

/// Returns the working that cites Wang's Eq. 17 for the best shift `ratio`.
pub fn best_by_formula(ratio: f64, units: UnitSystem) -> Working {
    Working::new(units)
        .solved("η", "the best shift ratio, by Eq. 17", ratio, Ratio)
        .source(WANG)
}

/// Returns the working that cites Wang's Eq. 14 for an Sz of `nm`, beside what Eqs. 15 and 16 give.
pub fn sz_by_formula(setup: &Setup, nm: f64, units: UnitSystem) -> Working {
    let others = [
        ("Sz₀", "with no shift, by Eq. 15", 0.0),
        (
            "Sz₁",
            "by Eq. 16, which holds only without interference",
            folded(setup.shift),
        ),
    ];
    let with = |working: Working, (symbol, meaning, shift)| match wang::eq16(setup, shift) {
        Some(um) => working.solved(symbol, meaning, 1e3 * um, Nm),
        None => working,
    };
    others
        .into_iter()
        .fold(Working::new(units), with)
        .solved("Sz", "the estimate of Eq. 14", nm, Nm)
        .source(WANG)
}
