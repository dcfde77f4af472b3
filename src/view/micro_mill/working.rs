//! The working behind the main results of a micro-milling cut.

use crate::error::Result;
use crate::micro_mill::{Deflection, MicroMillResults, PreparedMicroMill, Swept};
use crate::units::Unit::{Degree, Hz, N, Ratio, Um};
use crate::units::UnitSystem;
use crate::view::common::Working;

/// The paper that the workings of micro-milling cite.
pub const SHI: &str = "Shi, Liu, Li and Qiao, “Swept Mechanism of Micro-Milling Tool Geometry Effect on \
    Machined Oxygen Free High Conductivity Copper (OFHC) Surface Roughness”";

/// Returns the working of the thinnest chip that the edge can cut, from its radius and the
/// friction.
pub fn min_chip(case: &PreparedMicroMill, units: UnitSystem) -> Working {
    let mill = case.mill;
    let name = case
        .given
        .tool
        .edge_radius_um
        .map_or("tip radius", |_| "edge radius");
    Working::new(units)
        .given("R", name, mill.edge, Um)
        .given("μ", "friction", case.friction, Ratio)
        .step(
            "Minimum chip",
            "{R} × (1 − cos(45° − atan({μ})/2))",
            mill.min_chip,
            Um,
        )
        .assuming(
            "A tooth that meets less than the minimum chip ploughs, and the material springs back.",
        )
        .source(SHI)
}

/// Returns the working of the swept height, which follows from the edge's radius, the friction and
/// the two forces.
pub fn swept_height(case: &PreparedMicroMill, swept: &Swept, units: UnitSystem) -> Working {
    let formula = "{R} × (1 − ({μ} × {Fx} + {Fy}) / √((1 + {μ}²) × ({Fx}² + {Fy}²)))";
    min_chip(case, units)
        .given("Fx", "feed force", case.given.force.feed_n, N)
        .given("Fy", "normal force", case.given.force.normal_n, N)
        .step("Swept height", formula, swept.swept_height_um, Um)
        .assuming("Only the ratio of the two forces counts here.")
}

/// Returns the working of the tip radius from the three edge radii. It is always metric, since the
/// rule holds only in µm.
pub fn tip(case: &PreparedMicroMill) -> Result<Working> {
    let [minor, major, back] = case.given.tool.edge_radii()?;
    let formula = "({R₁}² − {r₁}² + {r₂}²) / (2 − cos({γ})² − sin({δ})²)";
    Ok(Working::new(UnitSystem::Metric)
        .given("R₁", "minor edge radius", minor, Um)
        .given("r₁", "major edge radius", major, Um)
        .given("r₂", "back edge radius", back, Um)
        .given("γ", "helix angle", case.given.tool.helix_deg, Degree)
        .given("δ", "edge angle", case.given.tool.edge_angle_deg, Degree)
        .step("Tip radius", formula, case.given.tool.tip_radius()?, Um)
        .assuming("The rule is empirical. It reads µm² as µm, so it holds in no other unit.")
        .source(SHI))
}

fn teeth(case: &PreparedMicroMill, results: &MicroMillResults, units: UnitSystem) -> Working {
    let feed = case.feed;
    min_chip(case, units)
        .given("z", "flutes", case.given.tool.flutes as f64, Ratio)
        .given("e", "run-out", case.given.tool.runout_um, Um)
        .feed(feed)
        .step(
            "Feed per tooth",
            "{f} / {z}",
            results.chip.feed_um_tooth,
            Um,
        )
        .assuming("Tooth k stands (e/2)·cos(360°·k/z) further out, and follows a trochoid.")
}

/// Returns the lines and assumptions that every working of the floor's finish starts with.
pub fn floor(
    case: &PreparedMicroMill,
    results: &MicroMillResults,
    units: UnitSystem,
) -> Result<Working> {
    let (mill, teeth) = (case.mill, teeth(case, results, units));
    let teeth = match mill.axial_runout > 0.0 {
        true => teeth.given("a", "axial run-out", mill.axial_runout, Um),
        false => teeth,
    }
    .assuming("The back of the tool and the next passes cut the floor again, wherever they meet the minimum chip.");
    Ok(match mill.is_rounded() {
        true => teeth
            .given("r", "corner radius", mill.corner, Um)
            .given("w", "width of cut", mill.width, Um)
            .assuming("The tool stands upright. The floor is sampled, and burrs and side flow are left out."),
        false => teeth.assuming("The floor is sampled. Burrs and side flow are left out."),
    })
}

/// Returns the working of how many teeth make a chip.
pub fn teeth_that_cut(
    case: &PreparedMicroMill,
    results: &MicroMillResults,
    units: UnitSystem,
) -> Result<Working> {
    let meaning = "those that somewhere meet the minimum chip, in a wall cut pass by pass";
    Ok(teeth(case, results, units).solved(
        "Teeth that cut",
        meaning,
        results.chip.cutting() as f64,
        Ratio,
    ))
}

/// Returns the working of Rz as the sum of the swept height, the minimum chip, the run-out and the
/// deflection.
pub fn rz(case: &PreparedMicroMill, swept: &Swept, units: UnitSystem) -> Result<Working> {
    Ok(swept_height(case, swept, units)
        .given("e", "run-out", swept.runout_um, Um)
        .given("y", "deflection", swept.deflection_um, Um)
        .step(
            "Rz",
            "{Swept height} + {Minimum chip} + {e} + {y}",
            swept.rz_um,
            Um,
        )
        .assuming("The model was fitted to carbide tools in copper."))
}

/// Returns the working of the tool's steady peak deflection.
pub fn deflection(tool: &Deflection, units: UnitSystem) -> Working {
    Working::new(units)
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
        .assuming("The force is the measured one, scaled by the chip's area: depth times greatest thickness.").assuming("The tool has one mode, and the force swings as a sine once per tooth.")
        .source(SHI)
}
