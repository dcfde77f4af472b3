//! The inputs of the tool path and the machine.

use crate::input::{Field, choice};
use crate::units::Unit::{Mm, MmMin, Ms, Percent};

/// The input that chooses between cutting one way and cutting in a zig-zag.
pub const LINKING: Field = Field::choice(
    "path.linking",
    "Linking",
    &[choice("one_way", "One way"), choice("zig_zag", "Zig-zag")],
)
.moving_the_cut()
.help("One way lifts and returns after each pass. Zig-zag cuts on the way back too.");
/// The input for the length of the flat along the feed, in mm.
pub const LENGTH: Field = Field::number("path.length_mm", "Length", Mm, [0.001, 1e4])
    .usual(1.0, 300.0)
    .moving_the_cut()
    .help("The length of the flat, along the feed.");
/// The input for the width of the flat across the feed, in mm.
pub const WIDTH: Field = Field::number("path.width_mm", "Width", Mm, [0.001, 1e4])
    .usual(0.1, 300.0)
    .moving_the_cut()
    .help("The width of the flat, across the feed.");
/// The input for the distance from the start of a pass to the part, in mm.
pub const ENTRY: Field = Field::number("path.entry_mm", "Entry", Mm, [0.0, 1000.0])
    .usual(0.05, 10.0)
    .moving_the_cut()
    .help("From the start of a pass to the part.");
/// The input for the distance from the part to the end of a pass, in mm.
pub const RETREAT: Field = Field::number("path.retreat_mm", "Retreat", Mm, [0.0, 1000.0])
    .usual(0.05, 10.0)
    .moving_the_cut()
    .help("From the part to the end of a pass.");
/// The input for how far above the uncut surface the tool returns, in mm.
pub const LIFT: Field = Field::number("path.clearance_mm", "Clearance", Mm, [0.001, 1000.0])
    .usual(0.05, 10.0)
    .moving_the_cut()
    .help("How far above the uncut surface the tool returns.");
/// The input for the speed of the moves between passes, in mm/min.
pub const RAPID: Field = Field::number("path.rapid_mm_min", "Rapid rate", MmMin, [0.1, 1e5])
    .usual(100.0, 5000.0)
    .moving_the_cut()
    .help("The speed of the moves between passes.");
/// The input for the machine's ramp time, in ms. Speeding up and slowing down add half of it to
/// each move.
pub const RAMP: Field = Field::number("path.ramp_ms", "Ramp time", Ms, [0.0, 1e4])
    .usual(0.0, 200.0)
    .moving_the_cut()
    .help("Speeding up and slowing down add half of this to each move.");

/// The input for how far the spindle's steady speed may be from the one set, in per cent.
pub const SPEED_TOLERANCE: Field = Field::number(
    "machine.spindle_tolerance_pct",
    "Spindle ±",
    Percent,
    [0.0, 10.0],
)
.usual(0.0001, 1.0)
.optional()
.help("How far the spindle's steady speed may be from the one set.");
/// The input for how far the true ramp time may be from the one given, in ms.
pub const RAMP_TOLERANCE: Field = Field::number("machine.ramp_tolerance_ms", "Ramp time ±", Ms, [0.0, 1e4]).usual(0.0, 20.0).optional().help("How far the true ramp time may be from the one given. Without it, the optimiser allows a tenth.");
/// The input for the standard deviation of the time of one pass, in ms.
pub const JITTER: Field = Field::number(
    "machine.pass_jitter_ms",
    "Scatter of pass time",
    Ms,
    [0.0, 1e4],
)
.usual(0.01, 50.0)
.optional()
.help("The standard deviation of the time of one pass.");
/// The input for the random seed, which chooses one of the surfaces that a machine with errors
/// might cut.
pub const SEED: Field = Field::count("machine.seed", "Random seed", [0.0, 1e9])
    .usual(1.0, 9.0)
    .default_is("1")
    .help("Each number gives another of the random surfaces that such a machine might cut.");
