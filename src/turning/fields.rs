//! The inputs of a turning cut, and its examples.

use crate::input::{Field, choice};
use crate::process::cutting::{DEPTH, FEED, FEED_PER_REV, FEED_RATE, NOSE, SPINDLE};
use crate::process::{Description, Preset, TARGET_SA, TARGET_SZ};
use crate::units::Unit::{Degree, Hz, MS, Mm, Nm, Ratio, Um};

pub const EDGE: Field = Field::number("tool.edge_radius_um", "Edge radius", Um, [0.001, 500.0])
    .usual(0.02, 20.0)
    .optional()
    .help("The rounding between rake face and flank. It sets the relative sharpness.");
const RAKE: Field = Field::number("tool.rake_deg", "Rake angle", Degree, [-60.0, 45.0])
    .usual(-45.0, 15.0)
    .default_is("0")
    .help("The effective rake rises to this where the chip is thicker than the rounding.");
pub const SPEED: Field = Field::number("cut.speed_m_s", "Cutting speed", MS, [0.001, 200.0])
    .usual(0.1, 20.0)
    .help("At the diameter. Give this or the spindle speed.");
pub const DIAMETER: Field = Field::number("cut.diameter_mm", "Diameter", Mm, [0.01, 3000.0])
    .usual(1.0, 300.0)
    .optional()
    .help("Where on the face the cutting speed and the patch of surface are taken.");
pub const AMPLITUDE: Field =
    Field::number("vibration.amplitude_nm", "Tip vibration", Nm, [0.0, 1e5])
        .usual(0.0, 100.0)
        .optional()
        .help("How far the tip moves into and out of the face: half of peak to peak.");
pub const FREQUENCY: Field =
    Field::number("vibration.frequency_hz", "Its frequency", Hz, [0.01, 1e6])
        .usual(10.0, 30_000.0)
        .optional()
        .help("Needed with a vibration, as is the diameter.");
pub const RUBBING: Field = Field::number(
    "sharpness.rubbing_below",
    "Rubbing below",
    Ratio,
    [0.0, 10.0],
)
.usual(0.0, 1.0)
.default_is("0.1")
.help("The relative sharpness under which the edge only rubs. It depends on the material.");
pub const SHEARING: Field = Field::number(
    "sharpness.shearing_from",
    "Shearing from",
    Ratio,
    [0.001, 10.0],
)
.usual(0.05, 2.0)
.default_is("0.35")
.help("The relative sharpness from which a chip is sheared off. Below it the edge ploughs.");
pub const WANTED: Field = Field::number(
    "sharpness.wanted",
    "Wanted sharpness",
    Ratio,
    [0.001, 1000.0],
)
.usual(0.1, 5.0)
.optional()
.help("Gives the feed at which the thickest chip is this many edge radii.");
pub const WAVELENGTH: Field =
    Field::number("optics.wavelength_nm", "Light wavelength", Nm, [1.0, 1e5])
        .usual(190.0, 10_600.0)
        .default_is("632.8")
        .help("For the scatter and diffraction of a mirror at normal incidence.");

pub const YU: &str = include_str!("presets/yu-best.json");

pub const DESCRIPTION: Description = Description {
    key: "turning",
    label: "Turning",
    fields: &[
        NOSE,
        EDGE,
        RAKE,
        SPINDLE,
        SPEED,
        DIAMETER,
        FEED_RATE.usual(1.0, 500.0),
        FEED_PER_REV.usual(0.5, 200.0),
        DEPTH.usual(0.2, 50.0),
        AMPLITUDE,
        FREQUENCY,
        RUBBING,
        SHEARING,
        WANTED,
        WAVELENGTH,
        TARGET_SA,
        TARGET_SZ,
    ],
    main: &[
        FEED,
        &[DEPTH.path],
        &[SPINDLE.path, SPEED.path],
        &[DIAMETER.path],
        &[NOSE.path],
        &[EDGE.path],
        &[TARGET_SA.path, TARGET_SZ.path],
    ],
    more: &[
        &[WANTED.path],
        &[RUBBING.path],
        &[SHEARING.path],
        &[RAKE.path],
        &[AMPLITUDE.path],
        &[FREQUENCY.path],
        &[WAVELENGTH.path],
    ],
    sweeps: &[FEED, &[NOSE.path]],
    chip_views: &[
        choice("section", "Section"),
        choice("thickness", "Thickness"),
        choice("rake", "Rake"),
    ],
    surfaces: &[choice("patch", "Patch"), choice("spiral", "Spiral")],
    basis: "Ideal finish, from exact geometry. A blunt edge and the material add to it.",
    tool_keys: &["tool"],
    presets: &[
        Preset {
            label: "Yu: Ni-P, the best feed",
            json: YU,
        },
        Preset {
            label: "Yu: Ni-P, too fine a feed",
            json: include_str!("presets/yu-fine.json"),
        },
        Preset {
            label: "A diamond mirror, with vibration",
            json: include_str!("presets/mirror.json"),
        },
    ],
};
