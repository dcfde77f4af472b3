//! The inputs of a fly cut, and the papers' setups.

use super::plan::fields as plan;
use super::wear::fields as wear;
use crate::input::{Choice, Field, choice};
use crate::process::{Description, Preset, TARGET_SA, TARGET_SZ};
use crate::units::Unit::{Degree, Mm, Ratio, Um};

pub use crate::process::cutting::{DEPTH, FEED, FEED_PER_REV, FEED_RATE, NOSE, SPINDLE};

pub const SWING: Field = Field::number("tool.swing_radius_mm", "Swing radius", Mm, [0.1, 2000.0])
    .usual(5.0, 300.0)
    .help("From the spindle axis to the tool tip.");
pub const RAKE: Field = Field::number("tool.rake_deg", "Rake angle", Degree, [-60.0, 45.0])
    .usual(-45.0, 15.0)
    .optional()
    .help("Needed to read flank wear.");
pub const CLEARANCE: Field =
    Field::number("tool.clearance_deg", "Clearance angle", Degree, [0.1, 45.0])
        .usual(3.0, 25.0)
        .optional()
        .help("Needed to read flank wear.");
pub const STRATEGIES: &[Choice] = &[
    choice("horizontal", "Horizontal"),
    choice("vertical", "Vertical"),
];
pub const STRATEGY: Field = Field::choice("cut.strategy", "Strategy", STRATEGIES)
    .help("Horizontal feeds along the swing. Vertical feeds along the spindle axis.");
pub const STEP: Field = Field::number("cut.step_um", "Step", Um, [0.01, 1e4])
    .usual(1.0, 500.0)
    .help("The distance between passes, also called the raster distance.");
pub const SHIFT: Field = Field::number("shift_ratio", "Shift ratio", Ratio, [0.0, 1.0])
    .default_is("0")
    .help("How far each pass's marks trail the last pass's, as a share of the feed per rev.");

pub const DESCRIPTION: Description = Description {
    key: "fly_cut",
    label: "Fly cutting",
    fields: &[
        NOSE,
        SWING,
        RAKE,
        CLEARANCE,
        STRATEGY,
        SPINDLE,
        FEED_RATE,
        FEED_PER_REV,
        STEP,
        DEPTH,
        SHIFT,
        TARGET_SA,
        TARGET_SZ,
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
        plan::JITTER,
        plan::SEED,
        plan::MAX_SPINDLE,
        plan::MIN_FEED,
        plan::MAX_FEED,
        plan::MIN_STEP,
        plan::MAX_STEP,
        plan::MAX_CHIP,
        plan::MIN_ENTRY,
    ],
    main: &[
        &[STRATEGY.path],
        FEED,
        &[STEP.path],
        &[DEPTH.path],
        &[SPINDLE.path],
        &[NOSE.path],
        &[SHIFT.path],
        &[TARGET_SA.path, TARGET_SZ.path],
    ],
    more: &[&[SWING.path], &[RAKE.path], &[CLEARANCE.path]],
    sweeps: &[FEED, &[STEP.path], &[NOSE.path]],
    chip_views: &[
        choice("turned", "3D"),
        choice("top", "Top"),
        choice("side", "Side"),
        choice("back", "Back"),
        choice("thickness", "Thickness"),
    ],
    surfaces: &[],
    basis: "Ideal finish, from exact geometry. Vibration, wear and the material add to it.",
    tool_keys: &["tool", "flank_wear", "fractures", "ridge_pitch_um"],
    presets: &[
        Preset {
            label: "Zhang: flat cut in brass",
            json: include_str!("presets/zhang-flat.json"),
        },
        Preset {
            label: "Zhang: 10 µm depth cut",
            json: include_str!("presets/zhang-depth.json"),
        },
        Preset {
            label: "Wang: horizontal",
            json: include_str!("presets/wang-horizontal.json"),
        },
        Preset {
            label: "Wang: vertical, no shift",
            json: include_str!("presets/wang-vertical.json"),
        },
        Preset {
            label: "Wang: vertical, shift 0.28",
            json: include_str!("presets/wang-shifted.json"),
        },
        Preset {
            label: "Wang: vertical, with its path",
            json: include_str!("presets/wang-path.json"),
        },
    ],
};
