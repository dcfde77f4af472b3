//! The inputs of a face cut.

use crate::edge::fields::{FLAT, LEAD, NOSE, SWING, TRAIL};
use crate::input::Field;
use crate::material::{MATERIAL, TOOL_MATERIAL};
use crate::process::cutting::{DEPTH, FEED_PER_REV, FEED_RATE, SPINDLE};
use crate::process::sharpness::{EDGE, RAKE};
use crate::process::target::{TARGET_RA, TARGET_RQ, TARGET_RZ, TARGET_SA, TARGET_SQ, TARGET_SZ};
use crate::process::{Schema, instrument, limits};
use crate::units::Unit::{Degree, MS, Microradian, Mm, Nm};

/// The input for the cutting speed of the tool's tip, in m/s.
pub const SPEED: Field = Field::number("cut.speed_m_s", "Cutting speed", MS, [0.001, 200.0])
    .usual(1.0, 60.0)
    .moving_the_cut()
    .help("The speed of the tool's tip. Give this or the spindle speed.");
/// The input for the part's length along the feed, in mm.
pub const LENGTH: Field = Field::number("part.length_mm", "Part length", Mm, [0.01, 1e4])
    .usual(5.0, 1000.0)
    .help("Along the feed.");
/// The input for the part's width across the feed, in mm.
pub const WIDTH: Field = Field::number("part.width_mm", "Part width", Mm, [0.01, 4000.0])
    .usual(5.0, 600.0)
    .help("Across the feed. The part lies in the middle, under the head's circle.");
/// The input for the deepest hollow that the tilt may leave, in nm.
pub const FLATNESS: Field = Field::number("part.flatness_nm", "Hollow allowed", Nm, [0.1, 1e6])
    .usual(10.0, 5000.0)
    .default_is("158")
    .help("How concave the part may be, which limits the head's tilt. A cut that exceeds your figure misses. The default is a quarter wave of red laser light, and gives only a warning.");
/// The input for the clearance angle of the flank, in degrees.
pub const CLEARANCE: Field =
    Field::number("tool.clearance_deg", "Clearance angle", Degree, [0.1, 45.0])
        .usual(3.0, 25.0)
        .optional()
        .help("It counts only if the nose radius is that of a cylinder.");
/// The input for the tilt of the head, in µrad.
pub const TILT: Field = Field::number("head_tilt_urad", "Head tilt", Microradian, [0.0, 2000.0])
    .usual(0.0, 50.0)
    .default_is("0")
    .help("The tilt lifts the back of the head off the finished surface, but leaves the part slightly concave.");

/// The keys that a face cut may have.
pub const SCHEMA: Schema = Schema {
    key: "face_cut",
    label: "Face fly cutting",
    fields: &[
        MATERIAL,
        NOSE,
        FLAT,
        LEAD,
        TRAIL,
        SWING.usual(20.0, 500.0),
        EDGE,
        RAKE,
        CLEARANCE,
        crate::edge::RADIUS_IN,
        TOOL_MATERIAL,
        SPINDLE.usual(100.0, 5000.0),
        SPEED,
        FEED_RATE.usual(1.0, 500.0),
        FEED_PER_REV.usual(1.0, 300.0),
        DEPTH.usual(0.2, 50.0),
        LENGTH,
        WIDTH,
        FLATNESS,
        TILT,
        TARGET_SA,
        TARGET_SZ,
        TARGET_SQ,
        TARGET_RA,
        TARGET_RZ,
        TARGET_RQ,
        limits::MAX_CHIP,
        limits::CRACK_DEPTH,
        limits::MIN_CHIP,
        limits::MAX_SPINDLE,
        limits::MAX_FEED,
        limits::MIN_FEED,
        instrument::FIELD,
    ],
    tool_keys: &["tool"],
    trial_keys: &["material", "tool", "cut", "part", "head_tilt_urad"],
};
