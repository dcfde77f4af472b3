//! The inputs that describe a worn or chipped edge.

use crate::fly_cut::strategy::STRATEGIES;
use crate::input::{Field, choice};
use crate::units::Unit::{Degree, Ratio, Um, UmRev};

const fn length(path: &'static str, label: &'static str, most: f64) -> Field {
    Field::number(path, label, Um, [0.001, most]).optional()
}

/// The input for the truncated chip's width at the end that the tool enters, in µm.
pub const ENTRY_WIDTH: Field = length("flank_wear.entry_width_um", "Entry width", 1e5)
    .usual(5.0, 500.0)
    .help("The width of the chip's blunt end, where the tool enters.");
/// The input for the truncated chip's width at the end that the tool leaves, in µm.
pub const EXIT_WIDTH: Field = length("flank_wear.exit_width_um", "Exit width", 1e5)
    .usual(1.0, 200.0)
    .help("The width of the chip's blunt end, where the tool leaves.");
/// The input for the truncated chip's length as it is seen, in µm.
pub const CHIP_LENGTH: Field = length("flank_wear.chip_length_um", "Chip length", 1e6)
    .usual(10.0, 2000.0)
    .help("The chip's length from one blunt end to the other. It gives a less certain result than the widths do.");
/// The input for the chip's length before cutting, divided by its length after.
pub const COMPRESSION: Field = Field::number(
    "flank_wear.compression_ratio",
    "Compression",
    Ratio,
    [1.0, 20.0],
)
.usual(1.0, 5.0)
.optional()
.help("The chip's length before cutting, divided by its length after. A chip length needs this.");
/// The input for the thickness under which the tool makes no chip, in µm.
pub const THICKNESS: Field = length("flank_wear.chip_thickness_um", "Critical thickness", 100.0)
    .usual(0.05, 5.0)
    .help("The thickness under which the tool makes no chip.");
/// The input for the width of a wear land that is already known, in µm.
pub const LAND_WIDTH: Field = length("flank_wear.land_width_um", "Land width", 100.0)
    .usual(0.05, 5.0)
    .help("A known wear land, to see the chip that it makes.");
/// The input that says that the probing cut made no chip at all.
pub const NO_CHIP: Field = Field::flag("flank_wear.no_chip", "No chip formed")
    .help("The cut made no chip at all, which gives a lower bound on the wear.");
/// The input for how far the reading of wear may be off, either way, in µm.
pub const TOLERANCE: Field =
    Field::number("flank_wear.tolerance_um", "Tolerance ±", Um, [0.0, 1e3])
        .usual(0.01, 10.0)
        .optional()
        .help("How far the width, length, thickness or land may be off.");
/// The input for the angle between the rake face and the wear land, in degrees.
pub const LAND_ANGLE: Field = Field::number(
    "flank_wear.land_angle_deg",
    "Land angle",
    Degree,
    [1.0, 80.0],
)
.default_is("40.5")
.help("Between the rake face and the wear land. Zhang measured 40.5° on brass.");
/// The input for the true width of the land, divided by the width that the chips give.
pub const CORRECTION: Field = Field::number(
    "flank_wear.correction_factor",
    "Correction",
    Ratio,
    [0.1, 10.0],
)
.usual(0.5, 2.0)
.default_is("1")
.help("The true land width, divided by the one that the chips give.");

const AS_CUT: &str = "as cut";
/// The input for the depth of the cut that made the chips, in µm.
pub const PROBE_DEPTH: Field = length("flank_wear.probe.depth_um", "Depth for the chips", 1e4)
    .usual(0.5, 200.0)
    .default_is(AS_CUT)
    .help("The depth of the cut that made the chips.");
/// The input for the feed of the cut that made the chips, in µm per revolution.
pub const PROBE_FEED: Field = Field::number(
    "flank_wear.probe.feed_um_rev",
    "Feed for the chips",
    UmRev,
    [0.001, 1e4],
)
.usual(1.0, 1000.0)
.default_is(AS_CUT)
.help("The feed of the cut that made the chips.");
/// The input for the step of the cut that made the chips, in µm.
pub const PROBE_STEP: Field = Field::number(
    "flank_wear.probe.step_um",
    "Step for the chips",
    Um,
    [0.01, 1e4],
)
.usual(1.0, 500.0)
.default_is(AS_CUT)
.help("The step of the cut that made the chips.");
/// The input for the shift ratio of the cut that made the chips.
pub const PROBE_SHIFT: Field = Field::number(
    "flank_wear.probe.shift_ratio",
    "Shift for the chips",
    Ratio,
    [0.0, 1.0],
)
.default_is(AS_CUT)
.help("The shift ratio of the cut that made the chips.");
/// The input for the feed direction of the cut that made the chips.
pub const PROBE_STRATEGY: Field = Field::choice(
    "flank_wear.probe.strategy",
    "Strategy for the chips",
    STRATEGIES,
)
.default_is(AS_CUT)
.help("The strategy of the cut that made the chips.");
/// The input for the depth of the cut that wore the tool, in µm.
pub const WORN_DEPTH: Field = length("flank_wear.worn_at.depth_um", "Worn at depth", 1e4)
    .usual(0.5, 200.0)
    .default_is(AS_CUT)
    .help("The depth of the cut that wore the tool.");
/// The input for the step of the cut that wore the tool, or its feed per revolution if it was
/// vertical, in µm.
pub const WORN_PITCH: Field = length("flank_wear.worn_at.pitch_um", "Worn at pitch", 1e4)
    .usual(1.0, 500.0)
    .default_is(AS_CUT)
    .help("The step of the cut that wore the tool, or its feed per rev if it was vertical.");

/// The input that chooses the cross-section of a ridge on the chip.
pub const SHAPE: Field = Field::choice(
    "fractures[].shape",
    "Shape",
    &[
        choice("semicircle", "Semicircle"),
        choice("triangle", "Triangle"),
        choice("trapezoid", "Trapezoid"),
    ],
)
.help("The cross-section of a ridge on the chip.");
/// The input for a ridge's distance from the one before it or, for the first, from the chip's
/// finishing edge, in µm.
pub const DISTANCE: Field = Field::number("fractures[].distance_um", "Distance", Um, [-1e4, 1e4])
    .usual(0.0, 50.0)
    .help("From the ridge before it or, for the first, from the chip's finishing edge.");
/// The input for a ridge's height, which is the notch's depth, in µm.
pub const HEIGHT: Field = Field::number("fractures[].height_um", "Height", Um, [0.001, 100.0])
    .usual(0.01, 5.0)
    .help("The ridge's height, which is the notch's depth.");
/// The input for a ridge's width at its foot, in µm.
pub const BASE: Field = length("fractures[].base_um", "Base", 500.0)
    .usual(0.2, 30.0)
    .help("The ridge's width at its foot. A semicircle without one is twice its height wide.");
/// The input for the width of a trapezoid ridge's flat top, in µm.
pub const TOP: Field = Field::number("fractures[].top_um", "Top", Um, [0.0, 500.0])
    .usual(0.1, 30.0)
    .optional()
    .help("The width of a trapezoid's flat top.");
/// The input for the step of the cut whose chips showed the ridges, or its feed per revolution if
/// it was vertical, in µm.
pub const RIDGE_PITCH: Field = length("ridge_pitch_um", "Step for the ridges", 1e4)
    .usual(1.0, 500.0)
    .default_is(AS_CUT)
    .help("The step of the cut whose chips showed the ridges, or its feed per rev if it was vertical.");
/// The input for how far the tool is turned about the centre of its nose, in degrees.
pub const TURN: Field = Field::number("tool.turn_deg", "Tool turned by", Degree, [-30.0, 30.0])
    .usual(-10.0, 10.0)
    .default_is("0")
    .help("How far the tool is turned about the centre of its nose. A positive angle brings the unused edge, beyond the chip's finishing edge, to the tip.");
