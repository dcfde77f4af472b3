//! The inputs that describe an edge.

use crate::input::Field;
use crate::units::Unit::{Degree, Mm, Um};

/// The radius of the tool's nose, in mm.
pub const NOSE: Field = Field::number("tool.nose_radius_mm", "Nose radius", Mm, [0.00001, 1000.0])
    .usual(0.05, 10.0)
    .help("The radius of the tool's round nose, or of the corners beside a flat.");
/// The width of the flat at the tool's tip, in µm.
pub const FLAT: Field = Field::number("tool.flat_um", "Flat", Um, [0.0, 1e5])
    .usual(0.0, 2000.0)
    .optional()
    .help("The width of the straight part of the tip, which lies level with the surface, as on a wiper.");
/// The angle of the flank that faces the uncut material, in degrees from the surface.
pub const LEAD: Field = Field::number("tool.lead_deg", "Leading flank", Degree, [0.1, 150.0])
    .usual(5.0, 120.0)
    .optional()
    .help("The angle from the surface up to the flank that faces the uncut material.");
/// The angle of the flank that faces the finished surface, in degrees from that surface.
pub const TRAIL: Field = Field::number("tool.trail_deg", "Trailing flank", Degree, [0.1, 150.0])
    .usual(1.0, 90.0)
    .optional()
    .help("The angle from the finished surface up to the flank that faces it.");
/// The distance from the spindle axis to the tip of a fly cutter, in mm.
pub const SWING: Field = Field::number("tool.swing_radius_mm", "Swing radius", Mm, [0.1, 2000.0])
    .usual(5.0, 300.0)
    .help("From the spindle axis to the tool tip.");
