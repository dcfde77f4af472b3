//! The inputs of a micro-milling cut.

use crate::input::Field;
use crate::material::{MATERIAL, TOOL_MATERIAL};
use crate::process::cutting::{DEPTH, FEED_PER_REV, FEED_PER_TOOTH, FEED_RATE, SPINDLE};
use crate::process::target::{TARGET_RA, TARGET_RQ, TARGET_RZ, TARGET_SA, TARGET_SQ, TARGET_SZ};
use crate::process::{Schema, instrument, limits};
use crate::units::Unit::{self, Degree, Kg, Mm, N, NM, NsM, Ratio, Um};

const fn edge_radius(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, Um, [0.01, 200.0])
        .usual(0.5, 20.0)
        .optional()
}

const fn force(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, N, [0.001, 1e4])
        .usual(0.1, 50.0)
        .optional()
}

/// The input for the end mill's diameter, in mm.
pub const DIAMETER: Field = Field::number("tool.diameter_mm", "Diameter", Mm, [0.005, 20.0])
    .usual(0.05, 3.0)
    .help("The diameter of the end mill, over its flutes.");
/// The input for the number of teeth.
pub const FLUTES: Field = Field::count("tool.flutes", "Flutes", [1.0, 8.0])
    .usual(1.0, 6.0)
    .help("The number of teeth, evenly spaced.")
    .moving_the_cut();
/// The input for the radial run-out, as the total reading of an indicator, in µm.
pub const RUNOUT: Field = Field::number("tool.runout_um", "Run-out", Um, [0.0, 200.0])
    .usual(0.0, 10.0)
    .help("The radial run-out, as the total reading of an indicator. Tooth 1 stands out furthest.");
/// The input for the axial run-out, as the total reading of an indicator under the teeth, in µm.
pub const AXIAL_RUNOUT: Field =
    Field::number("tool.axial_runout_um", "Axial run-out", Um, [0.0, 200.0])
        .usual(0.0, 5.0)
        .default_is("0")
        .help("How much lower the lowest tooth reaches than the highest, as the total reading of an indicator under the end of the tool. Tooth 1 is the lowest.");
/// The input for the radius that is ground on the corner, in µm.
pub const CORNER: Field = Field::number("tool.corner_radius_um", "Corner radius", Um, [0.0, 1e4])
    .usual(0.0, 500.0)
    .default_is("sharp")
    .help("The shape of the end, from the catalogue. Half the diameter is a ball end.");
/// The input for the radius of the edge's rounding, in µm.
pub const EDGE: Field = edge_radius("tool.edge_radius_um", "Edge radius")
    .default_is("as the tip")
    .help("How blunt the edge is. It sets the minimum chip. New carbide has 1 to 5 µm.");
/// The input for the helix angle, in degrees.
pub const HELIX: Field = Field::number("tool.helix_deg", "Helix angle", Degree, [0.0, 60.0])
    .optional()
    .help("The helix angle of the flutes, which is γ in Shi's paper.");
/// The input for the angle between the minor and the back edge, in degrees.
pub const EDGE_ANGLE: Field =
    Field::number("tool.edge_angle_deg", "Edge angle", Degree, [1.0, 89.0])
        .optional()
        .help(
            "The angle δ between the minor and the back edge. Shi's tools have 45° with two flutes, and 30° with three.",
        );
/// The input for the radius of the minor edge, in µm.
pub const MINOR: Field = edge_radius("tool.minor_edge_radius_um", "Minor edge radius")
    .help("R₁. The three edge radii give the tip radius, unless that is measured.");
/// The input for the radius of the major edge, in µm.
pub const MAJOR: Field = edge_radius("tool.major_edge_radius_um", "Major edge radius").help("r₁.");
/// The input for the radius of the back edge, in µm.
pub const BACK: Field = edge_radius("tool.back_edge_radius_um", "Back edge radius").help("r₂.");
/// The input for a measured tip radius, in µm.
pub const TIP: Field = edge_radius("tool.tip_radius_um", "Measured tip radius")
    .help("It replaces the tip radius from Shi's rule. It is also used as the corner radius and the edge radius, if you leave those empty.");
/// The input for how steeply the end edge rises towards the axis, in degrees.
pub const DISH: Field = Field::number("tool.dish_deg", "Dish angle", Degree, [0.0, 45.0])
    .usual(0.0, 15.0)
    .default_is("5")
    .help("How steeply the end edge rises from the tip towards the axis.");
/// The input for the radial depth of cut, which is also the step between passes, in µm.
pub const WIDTH: Field = Field::number("cut.width_um", "Width of cut", Um, [0.1, 2e4])
    .usual(10.0, 1000.0)
    .moving_the_cut()
    .help("The radial depth of cut, and the step between passes.");
/// The input for the coefficient of friction between the tool and the part.
pub const FRICTION: Field = Field::number("friction", "Friction", Ratio, [0.0, 2.0])
    .usual(0.05, 1.0)
    .default_is("0.3")
    .help("The coefficient of friction between tool and part, which sets the minimum chip. The forces of an orthogonal test cut replace it.");
/// The input for the cutting force in a friction test, in N.
pub const TEST_CUTTING: Field = force("friction_test.cutting_n", "Test cutting force")
    .help("In an orthogonal cut, along the cutting direction.");
/// The input for the thrust in a friction test, in N.
pub const TEST_THRUST: Field =
    force("friction_test.thrust_n", "Test thrust").help("In the same cut, normal to the surface.");
/// The input for the rake angle in a friction test, in degrees.
pub const TEST_RAKE: Field = Field::number(
    "friction_test.rake_deg",
    "Test rake angle",
    Degree,
    [-45.0, 45.0],
)
.default_is("0")
.help("The rake angle of the tool in that cut.");
/// The input for the measured peak force along the feed, in N.
pub const FEED_FORCE: Field =
    force("force.feed_n", "Feed force").help("The peak force along the feed, as measured.");
/// The input for the measured peak force across the feed, in N.
pub const NORMAL_FORCE: Field = force("force.normal_n", "Normal force")
    .help("The peak force across the feed, which deflects the tool.");
/// The input for the ratio of the peak force to the least force in a tooth period.
pub const DYNAMIC: Field = Field::number(
    "force.dynamic_coefficient",
    "Force ratio",
    Ratio,
    [1.0, 1000.0],
)
.usual(1.0, 20.0)
.default_is("2")
.help("The peak force divided by the least force while one tooth passes. Shi calls it the dynamic coefficient.");
const fn measured_at(
    path: &'static str,
    label: &'static str,
    unit: Unit,
    limits: [f64; 2],
) -> Field {
    Field::number(path, label, unit, limits).default_is("as cut").help("The setting at which you measured the forces. In any other cut, they are scaled by the area of the chip.")
}

/// The input for the feed at which the forces were measured, in µm per revolution.
pub const FORCE_FEED: Field = measured_at(
    "force.measured_at.feed_um_rev",
    "Measured at feed",
    Unit::UmRev,
    [0.001, 1e4],
)
.usual(0.2, 100.0);
/// The input for the depth of cut at which the forces were measured, in µm.
pub const FORCE_DEPTH: Field = measured_at(
    "force.measured_at.depth_um",
    "Measured at depth",
    Um,
    [0.001, 1e4],
)
.usual(5.0, 1000.0);
/// The input for the width of cut at which the forces were measured, in µm.
pub const FORCE_WIDTH: Field = measured_at(
    "force.measured_at.width_um",
    "Measured at width",
    Um,
    [0.1, 2e4],
)
.usual(10.0, 1000.0);
/// The input for the mass of the tool's first mode of vibration, in kg.
pub const MASS: Field = Field::number("modal.mass_kg", "Modal mass", Kg, [1e-9, 100.0])
    .usual(0.001, 1.0)
    .optional()
    .help("From an impact test of this tool in this spindle. Give all three, or none.");
/// The input for the damping of that mode, in N·s/m.
pub const DAMPING: Field = Field::number("modal.damping_n_s_m", "Damping", NsM, [1e-6, 1e6])
    .usual(1.0, 1000.0)
    .optional()
    .help("From the same test.");
/// The input for the stiffness of that mode, in N/m.
pub const STIFFNESS: Field = Field::number("modal.stiffness_n_m", "Stiffness", NM, [1e3, 1e10])
    .usual(1e5, 1e8)
    .optional()
    .help("From the same test.");

/// The keys that a micro-milling cut may have.
pub const SCHEMA: Schema = Schema {
    key: "micro_mill",
    label: "Micro-milling",
    fields: &[
        MATERIAL,
        DIAMETER,
        FLUTES,
        RUNOUT,
        AXIAL_RUNOUT,
        CORNER,
        EDGE,
        HELIX,
        EDGE_ANGLE,
        MINOR,
        MAJOR,
        BACK,
        TIP,
        DISH,
        TOOL_MATERIAL.default_is("carbide"),
        SPINDLE
            .usual(2000.0, 200_000.0)
            .help("Each tooth passes once in a revolution."),
        FEED_RATE,
        FEED_PER_REV.usual(0.2, 100.0),
        FEED_PER_TOOTH,
        DEPTH.usual(5.0, 1000.0).help("The axial depth of cut."),
        WIDTH,
        FRICTION,
        TEST_CUTTING,
        TEST_THRUST,
        TEST_RAKE,
        FEED_FORCE,
        NORMAL_FORCE,
        DYNAMIC,
        FORCE_FEED,
        FORCE_DEPTH,
        FORCE_WIDTH,
        MASS,
        DAMPING,
        STIFFNESS,
        TARGET_SA,
        TARGET_SZ,
        TARGET_SQ,
        TARGET_RA,
        TARGET_RZ,
        TARGET_RQ,
        limits::MAX_FEED_PER_TOOTH,
        limits::MAX_CHIP,
        limits::MIN_CHIP,
        limits::MAX_SPINDLE,
        limits::MAX_FEED,
        limits::MIN_FEED,
        instrument::FIELD,
    ],
    tool_keys: &["tool", "modal"],
    trial_keys: &["material", "tool", "cut", "friction", "friction_test"],
};
