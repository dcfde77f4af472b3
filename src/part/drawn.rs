//! A part as its drawing gives it, which is the form in which a case stores it.

use crate::error::Problem;
use crate::geometry::zernike::ZernikeOrder;
use crate::input::is_default;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The size and the shape of a part, as its drawing gives them.
///
/// Its height, measured out of the material, is
/// `r²/(R·(1 + √(1 − (1 + k)·r²/R²))) + A₂r² + A₄r⁴ + …`, with any odd, XY and Zernike terms added.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Part {
    /// The diameter of the part without any flange, in mm. It is 0 for a part that has only a
    /// length and a width.
    #[serde(default, skip_serializing_if = "is_default")]
    pub diameter_mm: f64,
    /// The diameter of a hole, or of the inner edge of a ring, in mm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub inner_diameter_mm: Option<f64>,
    /// The length of a rectangular part along the drawing's x, in mm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub length_mm: Option<f64>,
    /// The width of a rectangular part along the drawing's y, in mm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub width_mm: Option<f64>,
    /// The radius of an arc that leaves the rim along its tangent, and runs into a flat flange, in
    /// mm.
    #[serde(default, skip_serializing_if = "is_default")]
    pub blend_mm: Option<f64>,
    /// The outer diameter of that flange, in mm. The default is where the blend ends.
    #[serde(default, skip_serializing_if = "is_default")]
    pub flange_diameter_mm: Option<f64>,
    /// The radius of curvature `R` at the vertex, in mm. A positive radius is concave. Leave it out
    /// for a flat base.
    #[serde(default, skip_serializing_if = "is_default")]
    pub radius_mm: Option<f64>,
    /// The conic constant `k`. It is 0 for a sphere, which is the default, and −1 for a paraboloid.
    #[serde(default, skip_serializing_if = "is_default")]
    pub conic: Option<f64>,
    /// The radius along y, in mm, which makes the base a biconic. `radius_mm` and `conic` are then
    /// those along x. It is 0 for a surface that is straight along y.
    #[serde(default, skip_serializing_if = "is_default")]
    pub radius_y_mm: Option<f64>,
    /// The conic constant along y. With a radius along y, the default is 0.
    #[serde(default, skip_serializing_if = "is_default")]
    pub conic_y: Option<f64>,
    /// Whether the base is a toric. The radius and the conic along y, with the even terms, then
    /// give a profile, which is swung along an arc of `radius_mm`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub toric: bool,
    /// The coefficients of the even asphere, for lengths in mm. The first is A₂, the next A₄, and
    /// so on up to A₂₀.
    #[serde(default, skip_serializing_if = "is_default")]
    pub even: Vec<f64>,
    /// The odd coefficients of the asphere, for lengths in mm. The first is A₁, the next A₃, and so
    /// on up to A₁₉.
    #[serde(default, skip_serializing_if = "is_default")]
    pub odd: Vec<f64>,
    /// The terms of an XY polynomial, which make the part a freeform.
    #[serde(default, skip_serializing_if = "is_default")]
    pub xy: Vec<XyTerm>,
    /// The normalising radius of the XY terms, by which x and y are divided, in mm. The default is
    /// 1.
    #[serde(default, skip_serializing_if = "is_default")]
    pub xy_radius_mm: Option<f64>,
    /// The Zernike terms.
    #[serde(default, skip_serializing_if = "is_default")]
    pub zernike: Vec<ZernikeTerm>,
    /// The list in which the Zernike terms are numbered. It is needed if there are any.
    #[serde(default, skip_serializing_if = "is_default")]
    pub zernike_order: Option<ZernikeOrder>,
    /// The normalising radius of the Zernike terms, in mm. The default is the part's radius, plus
    /// any off-axis distance.
    #[serde(default, skip_serializing_if = "is_default")]
    pub zernike_radius_mm: Option<f64>,
    /// How far along x the part's centre lies from the axis of its formula, in mm. The part's z is
    /// the surface's normal there.
    #[serde(default, skip_serializing_if = "is_default")]
    pub off_axis_mm: Option<f64>,
    /// The angle from the machine's X to the drawing's x, in degrees, anticlockwise as the tool
    /// sees the part.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rotation_deg: Option<f64>,
    /// The height errors that the program takes out, in nm, at even steps from the centre to the
    /// rim.
    #[serde(default, skip_serializing_if = "is_default")]
    pub correction_nm: Vec<f64>,
    /// Further errors that it takes out, as Fringe Zernike terms from Z1 onwards, in nm. They are
    /// normalised to the rim, and lie in the drawing's x and y. A lathe needs a servo for them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub correction_terms_nm: Vec<f64>,
    /// The measured part, if the program is to cut that part again. The program then has no
    /// roughing, and feeds in far enough to clean up all over.
    #[serde(default, skip_serializing_if = "is_default")]
    pub recut: Option<Recut>,
    /// Whether the drawing's z points into the material, so that the drawing gives the radius and
    /// the terms with the opposite signs. It changes how the page shows them, and no result.
    #[serde(default, skip_serializing_if = "is_default")]
    pub drawn_reversed: bool,
}

/// How far a measured part strays from its design, with both at the same height at the vertex.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct Recut {
    /// The height of its lowest point above the design, in nm. It is usually negative.
    pub low_nm: f64,
    /// The height of its highest point above the design, in nm.
    pub high_nm: f64,
    /// The error in X that the operator must put right first, in µm, since the correction leaves it
    /// out. It is positive if the path stopped short of the centre. Only the program's header uses it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub x_offset_um: Option<f64>,
}

/// One term of an XY polynomial, which adds `c·xⁱ·yʲ` to the part's height.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct XyTerm {
    /// The power of x.
    pub i: u8,
    /// The power of y.
    pub j: u8,
    /// The coefficient, for lengths in mm.
    pub c: f64,
}

/// One Zernike term, which adds `c` times its polynomial to the part's height.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[non_exhaustive]
pub struct ZernikeTerm {
    /// Its number in the list, counted from 1.
    pub number: u32,
    /// The coefficient, in mm.
    pub c: f64,
}

impl ZernikeTerm {
    /// Whether the term changes the part's shape. The first of either list is a constant.
    pub(crate) fn shapes_the_part(&self) -> bool {
        self.c != 0.0 && self.number > 1
    }
}

impl XyTerm {
    /// Whether the term changes the part's shape. A constant does not, since every height is
    /// measured from the vertex.
    pub(crate) fn shapes_the_part(&self) -> bool {
        self.c != 0.0 && (self.i, self.j) != (0, 0)
    }
}

impl Part {
    /// Returns whether the part is flat, which it is if it has no radius and all its terms are
    /// zero.
    pub fn is_flat(&self) -> bool {
        self.radius_mm.is_none() && self.is_spherical()
    }

    /// Whether the part has nothing but a radius, if that.
    pub(crate) fn is_spherical(&self) -> bool {
        let conic = self.conic.filter(|_| self.radius_mm.is_some());
        let plain = [conic, self.radius_y_mm].into_iter().flatten();
        (plain.chain(self.even.iter().chain(&self.odd).copied())).all(|number| number == 0.0)
            && !self.xy.iter().any(XyTerm::shapes_the_part)
            && !self.zernike.iter().any(ZernikeTerm::shapes_the_part)
    }

    /// Whether the part is a whole disc about the axis of its formula.
    pub(crate) fn is_round_about_its_axis(&self) -> bool {
        self.off_axis_mm.is_none() && self.length_mm.is_none() && self.width_mm.is_none()
    }

    /// Every number whose sign depends on which side the material is. The radii come first.
    pub(crate) fn signed_numbers(&mut self) -> impl Iterator<Item = &mut f64> {
        (self.radius_mm.iter_mut().chain(&mut self.radius_y_mm))
            .chain(&mut self.even)
            .chain(&mut self.odd)
            .chain(self.xy.iter_mut().map(|term| &mut term.c))
            .chain(self.zernike.iter_mut().map(|term| &mut term.c))
    }

    /// The same surface with the material on its other side.
    pub fn turned_round(&self) -> Self {
        let mut turned = self.clone();
        (turned.signed_numbers()).for_each(|number| *number = 0.0 - *number);
        turned
    }

    /// Reverses the direction of y, and tells whether that changes any term.
    pub(crate) fn reverse_y(&mut self) -> bool {
        let order = self.zernike_order;
        let is_odd =
            |term: &&mut ZernikeTerm| order.is_some_and(|order| order.term(term.number).is_sine);
        let xy = self.xy.iter_mut().filter(|term| term.j % 2 == 1);
        let odd = (xy.map(|term| &mut term.c)).chain(
            self.zernike
                .iter_mut()
                .filter(is_odd)
                .map(|term| &mut term.c),
        );
        odd.map(|c| *c = 0.0 - *c).count() > 0
    }

    /// Names the terms that are accepted, but do not change the part.
    pub(crate) fn unused(&self) -> Option<Problem> {
        let mut xy = self.xy.iter();
        let mut zernike = self.zernike.iter();
        let (path, kind) = if xy.any(|term| term.c != 0.0 && !term.shapes_the_part()) {
            ("part.xy", "XY")
        } else if zernike.any(|term| term.c != 0.0 && !term.shapes_the_part()) {
            ("part.zernike", "Zernike")
        } else {
            return None;
        };
        let message = format!(
            "The constant {kind} term is not used, because every height is measured from the part's vertex."
        );
        Some(Problem::new(path, message).minor())
    }
}
