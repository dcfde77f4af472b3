//! The working from a tool path to its times and its shift.

use super::path::{Linking, Raster};
use crate::fly_cut::working::WANG;
use crate::process::{Report, Working};
use crate::units::Unit::{Mm, MmMin, Ratio, Rpm, S};
use crate::units::UnitSystem;

fn pass(raster: &Raster, units: UnitSystem) -> Working {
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

pub fn explain(raster: &Raster, report: &mut Report, units: UnitSystem) {
    let pass = pass(raster, units);
    let shift = (pass.clone())
        .given("n", "spindle speed", raster.rpm, Rpm)
        .step("N", "{t} × {n} / 60", raster.revolutions(), Ratio)
        .digits(3)
        .step("η", "{N} − floor({N})", raster.shift(), Ratio)
        .assuming("The spindle and the slides keep exact time.");
    let ends = raster.total_time() - raster.passes() * raster.pass_time();
    let total = (pass.clone().digits(4))
        .given("N", "passes", raster.passes(), Ratio)
        .given("Δ", "by which the first and last pass differ", ends, S)
        .step("Total time", "{N} × {t} + {Δ}", raster.total_time(), S);
    report.explain("Pass time", pass);
    report.explain("Shift ratio", shift);
    report.explain("Total time", total);
}
