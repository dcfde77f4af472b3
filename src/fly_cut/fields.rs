//! The inputs of a fly cut.

use super::plan::fields as plan;
use super::strategy::STRATEGIES;
use super::wear::fields as wear;
use crate::input::Field;
use crate::material::{MATERIAL, TOOL_MATERIAL};
use crate::part::fields as part;
use crate::process::target::{TARGET_RA, TARGET_RQ, TARGET_RZ, TARGET_SA, TARGET_SQ, TARGET_SZ};
use crate::process::{Schema, instrument, limits};
use crate::units::Unit::{Degree, Ratio, Um};

pub use crate::process::cutting::{DEPTH, FEED_PER_REV, FEED_RATE, NOSE, SPINDLE};

pub use crate::edge::fields::SWING;
use crate::edge::fields::{FLAT, LEAD, TRAIL};
/// The input for the tool's rake angle, in degrees. Reading flank wear needs it.
pub const RAKE: Field = Field::number("tool.rake_deg", "Rake angle", Degree, [-60.0, 45.0])
    .usual(-45.0, 15.0)
    .optional()
    .help("Needed to read flank wear, and to find the true shape of the nose.");
/// The input for the tool's clearance angle, in degrees. Reading flank wear needs it.
pub const CLEARANCE: Field =
    Field::number("tool.clearance_deg", "Clearance angle", Degree, [0.1, 45.0])
        .usual(3.0, 25.0)
        .optional()
        .help("Needed to read flank wear, and to find the true shape of the nose.");
/// The input that chooses whether the feed runs along the swing or along the spindle axis.
pub const STRATEGY: Field = Field::choice("cut.strategy", "Strategy", STRATEGIES)
    .moving_the_cut()
    .help("A horizontal cut feeds along the tool's swing. A vertical cut feeds along the spindle axis.");
/// The input for the distance between passes, in µm.
pub const STEP: Field = Field::number("cut.step_um", "Step", Um, [0.01, 1e4])
    .usual(1.0, 500.0)
    .moving_the_cut()
    .help("The distance between passes, also called the raster distance.");
/// The input for how far the marks of each pass trail those of the pass before, as a share of the
/// feed per revolution.
pub const SHIFT: Field = Field::number("shift_ratio", "Shift ratio", Ratio, [0.0, 1.0])
    .default_is("0")
    .moving_the_cut()
    .help("How far the marks of each pass lie behind those of the pass before, as a share of the feed per rev.");

/// The list of all the inputs of a fly cut, with the keys that describe its tool and the keys that
/// a trial records.
pub const SCHEMA: Schema = Schema {
    key: "fly_cut",
    label: "Raster fly cutting",
    fields: &[
        MATERIAL,
        NOSE,
        FLAT,
        LEAD,
        TRAIL,
        SWING,
        RAKE,
        CLEARANCE,
        crate::edge::RADIUS_IN,
        TOOL_MATERIAL,
        STRATEGY,
        SPINDLE,
        FEED_RATE,
        FEED_PER_REV,
        STEP,
        DEPTH,
        SHIFT,
        part::DIAMETER,
        part::HOLE,
        part::LENGTH,
        part::WIDTH,
        part::BLEND,
        part::FLANGE,
        part::RADIUS,
        part::CONIC,
        part::RADIUS_Y,
        part::CONIC_Y,
        part::TORIC,
        part::EVEN,
        part::ODD,
        part::X_POWER,
        part::Y_POWER,
        part::XY_COEFFICIENT,
        part::XY_RADIUS,
        part::ZERNIKE_NUMBER,
        part::ZERNIKE_COEFFICIENT,
        part::ZERNIKE_ORDER,
        part::ZERNIKE_RADIUS,
        part::OFF_AXIS,
        part::ROTATION,
        part::CORRECTION,
        part::CORRECTION_TERMS,
        part::RECUT_LOW,
        part::RECUT_HIGH,
        part::DRAWN_REVERSED,
        part::BLANK,
        part::BLANK_DIAMETER,
        part::BLANK_RADIUS,
        part::EXTRA_THICKNESS,
        part::ROUGHING_DEPTH,
        part::RASTER_ROUGHING_FEED,
        part::ROUGHING_STEP,
        part::ROUGHING_NOSE,
        part::ROUGHING_SPINDLE,
        part::LAST_PASSES,
        TARGET_SA,
        TARGET_SZ,
        TARGET_SQ,
        TARGET_RA,
        TARGET_RZ,
        TARGET_RQ,
        wear::TURN,
        wear::ENTRY_WIDTH,
        wear::EXIT_WIDTH,
        wear::CHIP_LENGTH,
        wear::COMPRESSION,
        wear::THICKNESS,
        wear::LAND_WIDTH,
        wear::NO_CHIP,
        wear::TOLERANCE,
        wear::LAND_ANGLE,
        wear::CORRECTION,
        wear::PROBE_DEPTH,
        wear::PROBE_FEED,
        wear::PROBE_STEP,
        wear::PROBE_SHIFT,
        wear::PROBE_STRATEGY,
        wear::WORN_DEPTH,
        wear::WORN_PITCH,
        wear::SHAPE,
        wear::DISTANCE,
        wear::HEIGHT,
        wear::BASE,
        wear::TOP,
        wear::RIDGE_PITCH,
        plan::LINKING,
        plan::LENGTH,
        plan::WIDTH,
        plan::ENTRY,
        plan::RETREAT,
        plan::LIFT,
        plan::RAPID,
        plan::RAMP,
        plan::SPEED_TOLERANCE,
        plan::RAMP_TOLERANCE,
        plan::JITTER,
        plan::SEED,
        limits::MAX_SPINDLE,
        limits::MIN_FEED,
        limits::MAX_FEED,
        limits::MIN_STEP,
        limits::MAX_STEP,
        limits::MAX_CHIP,
        limits::CRACK_DEPTH,
        limits::MIN_CHIP,
        limits::MIN_ENTRY,
        limits::MARGIN,
        instrument::FIELD,
    ],
    tool_keys: &["tool", "flank_wear", "fractures", "ridge_pitch_um"],
    trial_keys: &[
        "material",
        "tool",
        "cut",
        "shift_ratio",
        "part",
        "path",
        "flank_wear",
        "fractures",
        "ridge_pitch_um",
    ],
};
