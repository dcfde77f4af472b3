//! The working behind the main results of a turning cut.

use super::{Turning, TurningResults};
use crate::Result;
use crate::geometry::half_chord;
use crate::process::{Process, Report, Working};
use crate::units::Unit::{Degree, Hz, MS, N, Nm, PerMm, Ratio, Um, UmAsNm};
use crate::units::UnitSystem;

pub const YU: &str = "Yu, Zhou, He, Liu, Wang and Yan, “Effects of relative tool sharpness on surface \
    generation mechanism of precision turning of electroless nickel-phosphorus coating”";

pub fn explain(
    case: &Turning,
    results: &TurningResults,
    report: &mut Report,
    units: UnitSystem,
) -> Result<()> {
    let (grooves, feed, finish) = (case.grooves()?, case.feed()?, &results.finish);
    let cut = Working::new(units)
        .given("R", "nose radius", grooves.nose, Um)
        .given("D", "depth of cut", grooves.depth, Um)
        .feed(feed);
    let marks = match grooves.shake {
        Some(shake) => (cut.clone())
            .given("A", "amplitude of the vibration", shake.amplitude, UmAsNm)
            .assuming("The tip vibrates as one sine, which the textbook formula ignores."),
        None => cut.clone().assuming("The machine is rigid."),
    };
    let marks = marks
        .assuming("The nose is a true arc, and the material takes its shape.")
        .source("The geometry of a round nose, integrated over the true arc");
    let sa = (marks.clone()).step(
        "Textbook Sa",
        "{f}² / (32 × {R})",
        results.textbook.sa_nm,
        Nm,
    );
    let sz = (marks.clone()).step(
        "Textbook Sz",
        "{f}² / (8 × {R})",
        results.textbook.sz_nm,
        Nm,
    );
    report.explain("Sa", sa.sa(finish));
    report.explain("Sz", sz.sz(finish));
    if let Some((goal, limit)) = case.target.goal()?.zip(results.target) {
        report.explain(
            "Fastest feed",
            marks.largest("Fastest feed", goal, limit.found, feed.unit()),
        );
    }

    let half_width = half_chord(grooves.nose, grooves.depth);
    let thickest = if grooves.feed < half_width {
        "{R} − √({R}² + {f}² − 2 × {w} × {f})"
    } else {
        "{D}"
    };
    let chip = cut
        .step("w", "√(2 × {R} × {D} − {D}²)", half_width, Um)
        .step("t", thickest, results.chip.max_thickness_um, Um)
        .assuming(
            "The cut is steady. The thickest chip t is measured towards the middle of the nose.",
        )
        .source(YU);
    report.explain("Thickest chip", chip.clone());
    if let Some((radius, ratio)) = case
        .tool
        .edge_radius_um
        .zip(results.chip.relative_sharpness)
    {
        let sharpness = chip
            .given("r", "edge radius", radius, Um)
            .step("Relative sharpness", "{t} / {r}", ratio, Ratio)
            .assuming("Where rubbing, ploughing and shearing start depends on the material.");
        report.explain("Relative sharpness", sharpness);
    }
    Ok(())
}

pub fn explain_forces(tangential: f64, thrust: f64, report: &mut Report, units: UnitSystem) {
    let means = Working::new(units)
        .given("Fc", "mean tangential force", tangential, N)
        .given("Ft", "mean thrust", thrust, N)
        .assuming("The whole record is of a steady cut, and the dynamometer is zeroed.")
        .source(YU);
    let results = [
        ("Resultant", "√({Fc}² + {Ft}²)", tangential.hypot(thrust), N),
        (
            "Its angle",
            "atan({Ft} / {Fc})",
            thrust.atan2(tangential).to_degrees(),
            Degree,
        ),
        ("Tangential − thrust", "{Fc} − {Ft}", tangential - thrust, N),
    ];
    for (label, formula, value, unit) in results {
        report.explain(label, means.clone().step(label, formula, value, unit));
    }
}

/// `per_mm` is the frequency of a profile's strongest wave.
pub fn explain_wave(per_mm: f64, mm_s: Option<f64>, report: &mut Report) {
    let wave = Working::new(UnitSystem::Metric)
        .solved("ν", "the highest peak of the power spectrum", per_mm, PerMm)
        .assuming("The spectrum is Welch's, with a Hann window, after a line is removed.")
        .source("Welch's method of averaged spectra");
    report.explain("Strongest wave", wave.clone());
    report.explain(
        "Wavelength",
        wave.clone()
            .step("Wavelength", "1000 / {ν}", 1e3 / per_mm, Um),
    );
    if let Some(mm_s) = mm_s {
        let wave = wave.given("v", "speed along the profile", 1e-3 * mm_s, MS);
        report.explain(
            "In time",
            wave.step("In time", "1000 × {ν} × {v}", per_mm * mm_s, Hz),
        );
    }
}
