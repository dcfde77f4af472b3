//! The inputs of a turning cut.

use crate::edge::fields::{FLAT, LEAD, TRAIL};
use crate::input::Field;
use crate::material::{MATERIAL, TOOL_MATERIAL};
use crate::part::fields as part;
use crate::process::cutting::{DEPTH, FEED_PER_REV, FEED_RATE, NOSE, SPINDLE};
pub use crate::process::sharpness::{EDGE, RAKE, RUBBING, SHEARING};
use crate::process::target::{TARGET_RA, TARGET_RQ, TARGET_RZ, TARGET_SA, TARGET_SQ, TARGET_SZ};
use crate::process::{Schema, instrument, limits};
use crate::units::Unit::{Degree, Hz, MS, Mm, Nm, Ratio};

/// The input for the cutting speed at the given diameter, in m/s.
pub const SPEED: Field = Field::number("cut.speed_m_s", "Cutting speed", MS, [0.001, 200.0])
    .usual(0.1, 20.0)
    .moving_the_cut()
    .help("The surface speed at the part's rim, or at the diameter that you give. Give this or the spindle speed.");
/// The input for the diameter at which the cutting speed and the patch of surface are taken, in mm.
pub const DIAMETER: Field =
    Field::number("cut.diameter_mm", "Working diameter", Mm, [0.01, 3000.0])
        .usual(1.0, 300.0)
        .default_is("outer Ø")
        .moving_the_cut()
        .help("Where on the face the cutting speed and the patch of surface are taken.");
/// The input for whether the feed varies over the part to hold the cusps' height.
pub const HOLD_CUSP: Field = Field::flag("cut.hold_cusp", "Vary the feed for an even finish")
    .help("Your feed is then used at the roughest place, and a faster one elsewhere.");
/// The input for how far outside the blank a pass starts, in mm.
pub const LEAD_IN: Field = Field::number("cut.lead_in_mm", "Lead-in", Mm, [0.0, 100.0])
    .usual(0.0, 2.0)
    .default_is("0")
    .help("How far outside the blank each pass starts, so that the tool comes down in air.");
/// The input for how far a pass runs past the centre or into the hole, in mm.
pub const PAST_CENTRE: Field =
    Field::number("cut.past_centre_mm", "Run past centre or hole", Mm, [0.0, 100.0])
        .usual(0.0, 1.0)
        .default_is("0")
        .help("How far each pass runs on past the centre, or past the edge of a hole. Past the centre the part runs backwards over the edge, so keep it short.");
/// The input that asks for a slow tool servo on a symmetric part.
pub const SERVO: Field = Field::flag("cut.servo", "Use the slow tool servo").help(
    "The program then turns the spindle as a C axis. A part that is not symmetric always does.",
);
/// The input that says that an off-axis part is turned in its place on the parent.
pub const ON_PARENT: Field = Field::flag("cut.on_parent", "Turn it in its place on the parent")
    .help("An off-axis part is then held on a fixture, away from the spindle axis. Otherwise it is centred, and needs a servo.");
/// The input for the clearance angle of the flank under the edge, in degrees.
pub const CLEARANCE: Field =
    Field::number("tool.clearance_deg", "Clearance angle", Degree, [0.1, 45.0])
        .usual(3.0, 25.0)
        .optional()
        .help("The angle of the flank below the edge. The flank must clear a concave part, and any slope along the cut.");
/// The input for how far that flank runs down from the edge, in mm.
pub const HEIGHT: Field = Field::number("tool.height_mm", "Flank height", Mm, [0.01, 100.0])
    .usual(0.2, 10.0)
    .default_is("1")
    .help("How far the flank runs down from the edge before it is relieved.");
/// The input for the amplitude of the tip's vibration, as half of peak to peak, in nm.
pub const AMPLITUDE: Field =
    Field::number("vibration.amplitude_nm", "Tip vibration", Nm, [0.0, 1e5])
        .usual(0.0, 100.0)
        .optional()
        .help("How far the tip moves into and out of the face: half of peak to peak.");
/// The input for the frequency of the tip's vibration, in Hz.
pub const FREQUENCY: Field = Field::number(
    "vibration.frequency_hz",
    "Vibration frequency",
    Hz,
    [0.01, 1e6],
)
.usual(10.0, 30_000.0)
.optional()
.help("A vibration needs this, and a diameter too.");
/// The input for how thick the chip should be at its thickest, in edge radii.
pub const WANTED: Field = Field::number(
    "sharpness.wanted",
    "Wanted sharpness",
    Ratio,
    [0.001, 1000.0],
)
.usual(0.1, 5.0)
.optional()
.help("Cusplab finds the feed at which the thickest chip is this many times the edge radius.");
/// The input for the wavelength of the light that the mirror reflects, in nm.
pub const WAVELENGTH: Field =
    Field::number("optics.wavelength_nm", "Light wavelength", Nm, [1.0, 1e5])
        .usual(190.0, 10_600.0)
        .default_is("632.8")
        .help("For the scatter and diffraction of a mirror at normal incidence.");

/// The keys that a turning cut may have.
pub const SCHEMA: Schema = Schema {
    key: "turning",
    label: "Turning",
    fields: &[
        MATERIAL,
        NOSE,
        FLAT,
        LEAD,
        TRAIL,
        EDGE,
        RAKE,
        CLEARANCE,
        crate::edge::RADIUS_IN,
        TOOL_MATERIAL,
        HEIGHT,
        SPINDLE,
        SPEED,
        DIAMETER,
        FEED_RATE.usual(1.0, 500.0),
        FEED_PER_REV.usual(0.5, 200.0),
        DEPTH.usual(0.2, 50.0),
        HOLD_CUSP,
        LEAD_IN,
        PAST_CENTRE,
        SERVO,
        ON_PARENT,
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
        part::RECUT_X_OFFSET,
        part::DRAWN_REVERSED,
        part::BLANK,
        part::BLANK_DIAMETER,
        part::BLANK_RADIUS,
        part::EXTRA_THICKNESS,
        part::ROUGHING_DEPTH,
        part::ROUGHING_FEED,
        part::ROUGHING_NOSE,
        part::ROUGHING_SPINDLE,
        part::LAST_PASSES,
        AMPLITUDE,
        FREQUENCY,
        RUBBING,
        SHEARING,
        WANTED,
        WAVELENGTH,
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
        limits::MAX_STROKE,
        limits::MAX_Z_SPEED,
        limits::MAX_Z_ACCELERATION,
        limits::MAX_BLOCKS,
        instrument::FIELD,
    ],
    tool_keys: &["tool"],
    trial_keys: &["material", "tool", "cut", "vibration", "part"],
};
