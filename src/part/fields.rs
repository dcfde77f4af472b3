//! The inputs that describe a part.

use crate::error::Problem;
use crate::input::{Field, choice};
use crate::units::Unit::{Degree, Mm, Nm, Ratio, Rpm, Um, UmRev};

/// The input for the part's diameter, in mm.
pub const DIAMETER: Field = Field::number("part.diameter_mm", "Part diameter", Mm, [0.01, 3000.0])
    .usual(1.0, 300.0)
    .optional()
    .help("The diameter without any flange, which sets the cutting time. The part is flat until you choose a shape.");
/// The input for the diameter of a hole, in mm.
pub const HOLE: Field = Field::number("part.inner_diameter_mm", "Hole diameter", Mm, [0.0, 3000.0])
    .exact()
    .optional()
    .help("A hole through the centre, or the inner edge of a ring. The blank must have it too.");
/// The input for the length of a rectangular part, in mm.
pub const LENGTH: Field = Field::number("part.length_mm", "Part length", Mm, [0.01, 3000.0])
    .exact()
    .optional()
    .help("Along the drawing's x. With a diameter too, the part is what lies inside both.");
/// The input for the width of a rectangular part, in mm.
pub const WIDTH: Field = Field::number("part.width_mm", "Part width", Mm, [0.01, 3000.0])
    .exact()
    .optional()
    .help("Along the drawing's y.");
/// The input for the radius of the arc between the rim and the flange, in mm.
pub const BLEND: Field = Field::number("part.blend_mm", "Blend radius", Mm, [0.0, 3000.0])
    .exact()
    .optional()
    .help("An arc of this radius leaves the rim along its tangent, and runs into the flange.");
/// The input for the outer diameter of a flat flange, in mm.
pub const FLANGE: Field = Field::number(
    "part.flange_diameter_mm",
    "Flange diameter",
    Mm,
    [0.01, 3000.0],
)
.exact()
.optional()
.help("The outer edge of a flat flange, which is cut in the same pass.");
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
/// The input for the radius along y, in mm.
pub const RADIUS_Y: Field =
    Field::number("part.radius_y_mm", "Radius along y", Mm, [-1e8, 1e8])
        .exact()
        .optional()
        .help("The radius and the conic above are then those along x. Type 0 for a cylinder that is straight along y.");
/// The input for the conic constant along y.
pub const CONIC_Y: Field = Field::number("part.conic_y", "Conic along y", Ratio, [-1e6, 1e6])
    .exact()
    .optional()
    .help("With a radius along y, it is 0 until you type it.");
/// The input that makes a base with two radii a toric.
pub const TORIC: Field = Field::flag("part.toric", "Toric")
    .help("The profile along y, with the even terms, is swung along an arc. Otherwise two radii make a biconic.");
/// The input for the distance from the parent's axis to the part's centre, in mm.
pub const OFF_AXIS: Field =
    Field::number("part.off_axis_mm", "Off-axis distance", Mm, [-1e4, 1e4])
        .exact()
        .optional()
        .help("From the parent's axis to the part's centre, along x. The radius and the terms are the parent's, and the diameter is across the part's own face.");
/// The input for the coefficients of an even asphere, from A₂ to A₂₀, for lengths in mm.
pub const EVEN: Field = Field::number("part.even[]", "Even terms", Ratio, [-1e30, 1e30])
    .exact()
    .default_is("0")
    .help("A2, A4 and on, up to A20, for lengths in mm.");
/// The input for the odd coefficients of an asphere, from A₁ to A₁₉, for lengths in mm.
pub const ODD: Field = Field::number("part.odd[]", "Odd terms", Ratio, [-1e30, 1e30])
    .exact()
    .default_is("0")
    .help("A1, A3 and on, up to A19, for lengths in mm.");
/// The input for the power of x in one term of an XY polynomial.
pub const X_POWER: Field = Field::count("part.xy[].i", "Power of x", [0.0, 20.0])
    .exact()
    .help("x lies along the machine's X, unless the part is turned.");
/// The input for the power of y in one term of an XY polynomial.
pub const Y_POWER: Field = Field::count("part.xy[].j", "Power of y", [0.0, 20.0])
    .exact()
    .help("y is square to x. In raster cutting it lies along the spindle axis.");
/// The input for the coefficient of one term of an XY polynomial, for lengths in mm.
pub const XY_COEFFICIENT: Field = Field::number("part.xy[].c", "Coefficient", Ratio, [-1e30, 1e30])
    .exact()
    .help("Adds c·xⁱ·yʲ, for lengths in mm. There may be 100 such terms.");
/// The input for the normalising radius of the XY terms, in mm.
pub const XY_RADIUS: Field = Field::number("part.xy_radius_mm", "XY norm radius", Mm, [0.001, 1e5])
    .exact()
    .default_is("1")
    .help(
        "The normalising radius. x and y are divided by it before they are raised to their powers.",
    );
/// The input for the number of one Zernike term.
pub const ZERNIKE_NUMBER: Field = Field::count("part.zernike[].number", "Term", [1.0, 231.0])
    .exact()
    .help("Counted from 1, which is a constant. Z4 is power, Z5 and Z6 are astigmatism, and Z7 and Z8 are coma. Spherical is Z9 in Fringe order, and Z11 in Noll order.");
/// The input for the coefficient of one Zernike term, in mm.
pub const ZERNIKE_COEFFICIENT: Field =
    Field::number("part.zernike[].c", "Coefficient", Mm, [-1e4, 1e4])
        .exact()
        .help("A height of the surface, and not of a wavefront. There may be 100 such terms.");
/// The input for the list in which the Zernike terms are numbered.
pub const ZERNIKE_ORDER: Field = Field::choice(
    "part.zernike_order",
    "Zernike order",
    &[choice("fringe", "Fringe"), choice("noll", "Noll")],
)
.optional()
.help("Fringe terms reach 1 at the normalising radius. Noll terms, which Zemax calls Standard, have an RMS of 1.");
/// The input for the normalising radius of the Zernike terms, in mm.
pub const ZERNIKE_RADIUS: Field = Field::number(
    "part.zernike_radius_mm",
    "Zernike norm radius",
    Mm,
    [0.001, 1e5],
)
.exact()
.default_is("part radius")
.help("The normalising radius. The terms are centred on the parent's axis, so the default includes any off-axis distance.");
/// The input for the angle from the machine's X to the drawing's x, in degrees.
pub const ROTATION: Field =
    Field::number("part.rotation_deg", "Part turned by", Degree, [0.0, 360.0])
        .default_is("0")
        .help("From the machine's X to the drawing's x, anticlockwise as the tool sees the part.");
/// The input for the height errors that a program takes out, in nm.
pub const CORRECTION: Field = Field::number("part.correction_nm[]", "Correction", Nm, [-1e6, 1e6])
    .optional()
    .help(
        "The height errors that the program takes out, at up to 200 even steps from centre to rim.",
    );
/// The input for the errors that are not symmetric, as Fringe terms in nm.
pub const CORRECTION_TERMS: Field = Field::number(
    "part.correction_terms_nm[]",
    "Correction terms",
    Nm,
    [-1e6, 1e6],
)
.optional()
.help("Further errors to take out, as up to 37 Fringe terms that are normalised to the rim.");
/// The key that says that the measured part is cut again.
pub const RECUT_KEY: &str = "part.recut";
/// The keys of all that a measurement puts into a case.
pub const CORRECTION_KEYS: [&str; 3] =
    ["part.correction_nm", "part.correction_terms_nm", RECUT_KEY];
/// The input for the lowest point of a part that is cut again, in nm.
pub const RECUT_LOW: Field = Field::number("part.recut.low_nm", "Lowest error", Nm, [-1e6, 1e6])
    .help("Of the measured part, from its vertex. The program feeds in by this and by the depth of cut.");
/// The input for the highest point of a part that is cut again, in nm.
pub const RECUT_HIGH: Field = Field::number("part.recut.high_nm", "Highest error", Nm, [-1e6, 1e6])
    .help("Of the measured part, from its vertex. The cut is deepest there.");
/// The input for the error in X that must be put right before a recut, in µm.
pub const RECUT_X_OFFSET: Field = Field::number(
    "part.recut.x_offset_um",
    "X offset to put right",
    Um,
    [-1e5, 1e5],
)
.optional()
.help("The program's header tells the operator to move X zero towards −X by this.");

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
        choice("sphere", "Sphere"),
    ],
)
.default_is("formed")
.help("What the part is cut from. A formed blank needs only the finishing pass.");
/// The input for the blank's diameter, in mm.
pub const BLANK_DIAMETER: Field = Field::number(
    "roughing.blank_diameter_mm",
    "Blank diameter",
    Mm,
    [0.01, 3000.0],
)
.exact()
.default_is("as the part")
.help("Past the part's edge, the tool follows the surface's tangent to the edge of the blank.");
/// The input for the radius of a spherical blank, in mm.
pub const BLANK_RADIUS: Field =
    Field::number("roughing.blank_radius_mm", "Blank radius", Mm, [-1e8, 1e8])
        .exact()
        .default_is("best fit")
        .help(
            "The supplier's radius. Whatever its sign, the blank curves the same way as the part.",
        );
/// The input for how much thicker the blank is than the part, in mm.
pub const EXTRA_THICKNESS: Field =
    Field::number("roughing.extra_thickness_mm", "Extra thickness", Mm, [0.0, 1000.0])
        .exact()
        .default_is("just enough")
        .help("The blank's centre thickness, less the finished part's. With a hole, take both where the surface would meet the axis.");
/// The input for the most that one roughing pass takes, in µm.
pub const ROUGHING_DEPTH: Field =
    Field::number("roughing.depth_um", "Roughing depth", Um, [0.01, 1e4])
        .usual(2.0, 200.0)
        .default_is("25")
        .help("The most that one pass takes, along Z.");
/// The input for the feed of roughing, in µm per revolution.
pub const ROUGHING_FEED: Field =
    Field::number("roughing.feed_um_rev", "Roughing feed", UmRev, [0.01, 1e4])
        .usual(2.0, 200.0)
        .default_is("20")
        .help("The feed of the passes that rough the blank down.");
/// The same input in raster cutting, whose swing allows a coarser feed.
pub const RASTER_ROUGHING_FEED: Field = ROUGHING_FEED.usual(10.0, 500.0).default_is("100");
/// The input for the distance between the roughing passes of a raster, in µm.
pub const ROUGHING_STEP: Field = Field::number("roughing.step_um", "Roughing step", Um, [1.0, 1e4])
    .usual(10.0, 500.0)
    .default_is("100")
    .help("The distance between the passes of one roughing layer.");
/// The input for the nose radius of a separate roughing tool, in mm.
pub const ROUGHING_NOSE: Field =
    Field::number("roughing.nose_radius_mm", "Roughing nose radius", Mm, [0.001, 100.0])
        .usual(0.1, 5.0)
        .default_is("same tool")
        .help("Type it to rough with a second tool, and spare the finishing diamond. Its edge is taken as a plain circle.");
/// The input for the spindle speed of roughing, in rpm.
pub const ROUGHING_SPINDLE: Field = Field::number(
    "roughing.spindle_rpm",
    "Roughing spindle",
    Rpm,
    [1.0, 500_000.0],
)
.usual(100.0, 10_000.0)
.default_is("same speed")
.help("The spindle speed of the roughing passes.");
/// The input for how many light passes come between roughing and the finishing pass.
pub const LAST_PASSES: Field = Field::count("roughing.last_passes", "Last passes", [0.0, 200.0])
    .usual(0.0, 20.0)
    .default_is("0")
    .help("Passes with the finishing feed and depth, which come between roughing and the finishing pass. They remove the cracks that roughing leaves in a brittle part.");

/// The error for anything that needs a part, where the case has none.
pub fn no_part() -> Problem {
    Problem::new(DIAMETER.path, "This needs a part. Give its diameter.")
}
