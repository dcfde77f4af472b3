//! The working behind the main results of a micro-milling cut.

use super::{MicroMill, MicroMillResults, Swept};
use crate::Result;
use crate::process::{Process, Report, Working};
use crate::units::Unit::{Degree, Hz, N, Ratio, Um};
use crate::units::UnitSystem;

const SHI: &str = "Shi, Liu, Li and Qiao, “Swept Mechanism of Micro-Milling Tool Geometry Effect on \
    Machined Oxygen Free High Conductivity Copper (OFHC) Surface Roughness”";

fn min_chip(swept: &Swept, units: UnitSystem) -> Working {
    Working::new(units)
        .given("R", "tip radius", swept.tip_radius_um, Um)
        .given("μ", "friction", swept.friction, Ratio)
        .step(
            "Minimum chip",
            "{R} × (1 − cos(45° − atan({μ})/2))",
            swept.min_chip_thickness_um,
            Um,
        )
        .assuming(
            "A tooth that meets less than the minimum chip ploughs, and the material springs back.",
        )
        .source(SHI)
}

fn swept_height(case: &MicroMill, swept: &Swept, units: UnitSystem) -> Working {
    let formula = "{R} × (1 − ({μ} × {Fx} + {Fy}) / √((1 + {μ}²) × ({Fx}² + {Fy}²)))";
    min_chip(swept, units)
        .given("Fx", "feed force", case.force.feed_n, N)
        .given("Fy", "normal force", case.force.normal_n, N)
        .step("Swept height", formula, swept.swept_height_um, Um)
        .assuming("The forces are as measured, and do not follow the cut.")
}

/// The rule holds only in µm, whatever units the page shows.
fn tip(case: &MicroMill, swept: &Swept) -> Result<Working> {
    let [minor, major, back] = case.tool.edge_radii()?;
    let formula = "({R₁}² − {r₁}² + {r₂}²) / (2 − cos({γ})² − sin({δ})²)";
    Ok(Working::new(UnitSystem::Metric)
        .given("R₁", "minor edge radius", minor, Um)
        .given("r₁", "major edge radius", major, Um)
        .given("r₂", "back edge radius", back, Um)
        .given("γ", "helix angle", case.tool.helix_deg, Degree)
        .given("δ", "edge angle", case.tool.edge_angle_deg, Degree)
        .step("Tip radius", formula, swept.tip_radius_um, Um)
        .assuming("The rule is empirical. It reads µm² as µm, so it holds in no other unit.")
        .source(SHI))
}

pub fn explain(
    case: &MicroMill,
    results: &MicroMillResults,
    report: &mut Report,
    units: UnitSystem,
) -> Result<()> {
    let (swept, feed) = (&results.swept, case.feed()?);
    let teeth = min_chip(swept, units)
        .given("z", "flutes", case.tool.flutes as f64, Ratio)
        .given("e", "run-out", swept.runout_um, Um)
        .feed(feed)
        .step(
            "Feed per tooth",
            "{f} / {z}",
            results.chip.feed_um_tooth,
            Um,
        )
        .assuming("Tooth k stands (e/2)·cos(360°·k/z) further out, and follows a trochoid.");
    let floor = teeth
        .clone()
        .assuming("The floor is sampled at 64 × 64 points. Burrs and side flow are left out.");
    report.explain("Sa", floor.clone().sa(&results.finish));
    report.explain("Sz", floor.clone().sz(&results.finish));
    if let Some((goal, limit)) = case.target.goal()?.zip(results.target) {
        report.explain(
            "Fastest feed",
            floor.largest("Fastest feed", goal, limit.found, feed.unit()),
        );
    }
    let cutting = "those that somewhere meet the minimum chip, in a wall cut pass by pass";
    report.explain(
        "Teeth that cut",
        teeth.solved(
            "Teeth that cut",
            cutting,
            results.chip.cutting() as f64,
            Ratio,
        ),
    );

    let rz = swept_height(case, swept, units)
        .given("e", "run-out", swept.runout_um, Um)
        .given("y", "deflection", swept.deflection_um, Um)
        .step(
            "Rz",
            "{Swept height} + {Minimum chip} + {e} + {y}",
            swept.rz_um,
            Um,
        )
        .assuming("The model was fitted to carbide tools in copper.");
    report.explain("Rz, by Shi", rz);
    report.explain("Minimum chip", min_chip(swept, units));
    report.explain("Swept height", swept_height(case, swept, units));
    if case.tool.tip_radius_um.is_none() {
        report.explain("Tip radius", tip(case, swept)?);
    }
    if let Some(tool) = &results.deflection {
        let deflection = Working::new(units)
            .given("Fy/k", "normal force over stiffness", tool.static_um, Um)
            .given("fₙ", "natural frequency", tool.natural_hz, Hz)
            .given("fₜ", "rate at which teeth pass", tool.tooth_hz, Hz)
            .given("ζ", "damping ratio", tool.damping_ratio, Ratio)
            .solved(
                "Deflection",
                "the steady peak of y in m·y″ + c·y′ + k·y = F(t), by Runge–Kutta",
                tool.peak_um,
                Um,
            )
            .assuming("The tool has one mode, and the force swings as a sine once per tooth.")
            .source(SHI);
        report.explain("Deflection", deflection);
    }
    Ok(())
}
