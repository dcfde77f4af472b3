//! The inputs that describe a part.

use crate::error::Problem;
use crate::input::{Field, choice};
use crate::units::Unit::{Degree, Mm, Nm, Ratio, Um, UmRev};

/// The input for the part's diameter, in mm.
pub const DIAMETER: Field = Field::number("part.diameter_mm", "Part diameter", Mm, [0.01, 3000.0])
    .usual(1.0, 300.0)
    .optional()
    .help("The outer diameter, which sets the cutting time. The part is flat until you choose a shape.");
/// The input for the radius of curvature at the vertex, in mm. A positive radius is concave.
pub const RADIUS: Field = Field::number("part.radius_mm", "Radius", Mm, [-1e8, 1e8])
    .exact()
    .optional()
    .help(
        "At the vertex. In a case, z points out of the material, so a positive radius is concave.",
    );
/// The input for the conic constant `k`, which is 0 for a sphere and −1 for a paraboloid.
pub const CONIC: Field = Field::number("part.conic", "Conic k", Ratio, [-1e6, 1e6])
    .exact()
    .default_is("0")
    .help("0 is a sphere, and −1 a paraboloid.");
/// The input for the coefficients of an even asphere, from A₂ to A₂₀, for lengths in mm.
pub const EVEN: Field = Field::number("part.even[]", "Even terms", Ratio, [-1e30, 1e30])
    .exact()
    .default_is("0")
    .help("A2, A4 and on, up to A20, for lengths in mm.");
/// The input for the power of x in one term of an XY polynomial.
pub const X_POWER: Field = Field::count("part.xy[].i", "Power of x", [0.0, 20.0])
    .exact()
    .help("x lies along the swing.");
/// The input for the power of y in one term of an XY polynomial.
pub const Y_POWER: Field = Field::count("part.xy[].j", "Power of y", [0.0, 20.0])
    .exact()
    .help("y lies along the spindle axis.");
/// The input for the coefficient of one term of an XY polynomial, for lengths in mm.
pub const XY_COEFFICIENT: Field = Field::number("part.xy[].c", "Coefficient", Ratio, [-1e30, 1e30])
    .exact()
    .help("Adds c·xⁱ·yʲ, for lengths in mm. There may be 100 such terms.");
/// The input for the angle from the machine's X to the drawing's x, in degrees.
pub const ROTATION: Field =
    Field::number("part.rotation_deg", "Part turned by", Degree, [0.0, 360.0])
        .default_is("0")
        .help("From the machine's X to the drawing's x, anticlockwise as the tool sees the part.");
/// The input for the height errors that a turning program takes out, in nm.
pub const CORRECTION: Field = Field::number("part.correction_nm[]", "Correction", Nm, [-1e6, 1e6])
    .optional()
    .help(
        "The height errors that the program takes out, at up to 200 even steps from centre to rim.",
    );

/// The input that says whether the drawing gives the radius and the terms with the opposite signs.
pub const DRAWN_REVERSED: Field = Field::flag("part.drawn_reversed", "Drawing's z into the part")
    .help("The page then shows the radius and the terms with opposite signs. No result changes.");

/// The input for the kind of blank that the part is cut from.
pub const BLANK: Field = Field::choice(
    "roughing.blank",
    "Blank",
    &[
        choice("formed", "Formed"),
        choice("flat", "Flat"),
        choice("sphere", "Best-fit sphere"),
    ],
)
.default_is("formed")
.help("What the part is cut from. A formed blank needs only the finishing pass. Any blank must be no wider than the part.");
/// The input for the most that one roughing pass takes, in µm.
pub const ROUGHING_DEPTH: Field =
    Field::number("roughing.depth_um", "Roughing depth", Um, [0.01, 1e4])
        .usual(2.0, 200.0)
        .default_is("25")
        .help("The most that one pass takes, along the spindle axis.");
/// The input for the feed of roughing, in µm per revolution.
pub const ROUGHING_FEED: Field =
    Field::number("roughing.feed_um_rev", "Roughing feed", UmRev, [0.01, 1e4])
        .usual(2.0, 200.0)
        .default_is("20")
        .help("Roughing runs at the same spindle speed as finishing.");
/// The input for how many light passes come between roughing and the finishing pass.
pub const LAST_PASSES: Field = Field::count("roughing.last_passes", "Last passes", [0.0, 200.0])
    .usual(0.0, 20.0)
    .default_is("0")
    .help("Passes with the finishing feed and depth, which come between roughing and the finishing pass. They remove the cracks that roughing leaves in a brittle part.");

/// The error for anything that needs a part, where the case has none.
pub fn no_part() -> Problem {
    Problem::new(DIAMETER.path, "This needs a part. Give its diameter.")
}
