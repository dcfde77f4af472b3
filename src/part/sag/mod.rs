//! The surface of a part. It is a base plus terms, in a frame, between a hole and an edge. Lengths
//! are in mm, and z points out of the material.
//!
//! ```text
//!   axis   hole                   rim   start       edge       the blank's edge
//!    |      |──── the formula ─────|─ blend ─|─ flange ─|─ runs on, along its tangent ─|
//! ```

mod biconic;
mod conic;
mod even;
mod flange;
mod frame;
mod odd;
mod parent;
mod polynomial;
mod term;
mod toric;

pub use term::SurfacePoint;

use super::boundary::Boundary;
use super::drawn::Part;
use super::fields::{BLEND, FLANGE, HOLE, OFF_AXIS};
use crate::error::{Result, require};
use crate::geometry::evenly;
use crate::geometry::trace::on_the_part;
use crate::text::message;
use crate::units::Unit::{Degree, Mm};
use flange::Flange;
use frame::Frame;
use nalgebra::{Matrix2, Vector2, Vector3};
use parent::Parent;
use std::f64::consts::FRAC_PI_2;
use std::ops::Range;
use term::Radial;

/// No tool that comes from above can reach a surface that is steeper than this.
const STEEPEST_DEG: f64 = 88.0;
/// A symmetric profile is looked at in so many steps from its centre to its rim.
const PROFILE_STEPS: usize = 400;
/// A surface that is not symmetric has many profiles, and each is looked at in so many steps.
const FREEFORM_STEPS: usize = 48;

/// The height of a part at any point, with its slopes and curvatures.
pub struct Sag {
    /// The radius of the part's rim, in mm. Its formula holds that far, and any blend starts there.
    pub rim: f64,
    /// The whole part, with its hole and its flange, in the machine's X and Y.
    pub outline: Boundary,
    parent: Parent,
    frame: Option<Frame>,
    flange: Option<Flange>,
    /// Whether the surface follows its tangent past the part's edge. If not, it follows its formula.
    runs_on: bool,
    /// Takes the machine's X and Y to the drawing's.
    to_drawing: Matrix2<f64>,
}

/// A point on a profile of a part, which runs from its centre to its rim.
#[derive(Debug, Clone, Copy)]
pub struct ProfilePoint {
    /// The distance from the centre, in mm.
    pub r: f64,
    /// The angle of the profile from the part's X, in radians.
    pub angle: f64,
    /// The height above the vertex, in mm.
    pub z: f64,
    /// The sine of the slope, which is positive where the surface rises outwards.
    pub sin: f64,
    /// The cosine of the slope.
    pub cos: f64,
    /// The curvature of the profile, which is positive where it is concave.
    pub curvature: f64,
    /// The rise for each mm round the axis. It is zero on a symmetric part.
    pub slope_around: f64,
    /// The curvature square to the profile, which is positive where it is concave.
    pub curvature_around: f64,
}

impl ProfilePoint {
    /// The slope in degrees, which is positive where the surface rises outwards.
    pub fn slope_deg(&self) -> f64 {
        self.sin.atan2(self.cos).to_degrees()
    }
}

impl Part {
    /// The part's surface, ready to be asked for heights. It refuses one that does not reach its
    /// rim.
    pub fn form(&self) -> Result<Sag> {
        Sag::of(self)
    }

    /// The same in the drawing's own x and y, however the part is turned on the machine.
    pub(crate) fn as_drawn(&self) -> Result<Sag> {
        Sag::of(&self.unturned())
    }

    /// The same part without its correction.
    pub(crate) fn as_designed(&self) -> Self {
        Self {
            correction_nm: Vec::new(),
            correction_terms_nm: Vec::new(),
            recut: None,
            ..self.clone()
        }
    }

    /// The same part, with the drawing's x along the machine's X.
    pub(crate) fn unturned(&self) -> Self {
        Self {
            rotation_deg: None,
            ..self.clone()
        }
    }
}

impl Sag {
    /// Builds the surface that a part describes, and refuses one that does not reach its edge.
    pub fn of(part: &Part) -> Result<Self> {
        let (outline, distance) = (Boundary::of(part)?, part.off_axis_mm.unwrap_or(0.0));
        let parent = Parent::of(part, outline.rim + distance.abs())?;
        // Every section of a sphere or of a flat is the same sphere or flat.
        let is_sphere = parent.freeform.is_empty() && part.is_spherical();
        let (sin, cos) = part.rotation_deg.unwrap_or(0.0).to_radians().sin_cos();
        let mut sag = Self {
            rim: outline.rim,
            outline,
            frame: (distance != 0.0 && !is_sphere).then(|| Frame::new(&parent, distance)),
            parent,
            flange: None,
            runs_on: false,
            to_drawing: Matrix2::new(cos, sin, -sin, cos),
        };
        require!(
            outline.hole < outline.half_sides.min(),
            HOLE.path,
            message!(
                "The hole must be smaller than the part, which is {} across.",
                Mm.given(2.0 * outline.half_sides.min())
            )
        );
        if sag.is_freeform() {
            for at in outline.outline(48) {
                sag.check_slope(sag.at(at).gradient.norm().hypot(1.0).recip(), at.norm())?;
            }
        } else {
            (sag.profile()).try_for_each(|at| sag.check_slope(at.cos, at.r))?;
        }
        if part.blend_mm.is_some() || part.flange_diameter_mm.is_some() {
            require!(
                !sag.is_freeform() && !outline.has_sides(),
                part.blend_mm.map_or(FLANGE.path, |_| BLEND.path),
                "A blend and a flange need a round, symmetric part, whose rim is equally high all round."
            );
            let flange = Flange::of(part, sag.rim, sag.radial(sag.rim * sag.rim))?;
            sag.outline = outline.widened(flange.end);
            sag.flange = Some(flange);
        }
        Ok(sag)
    }

    /// The same surface, which goes on along its tangent past the part's edge. A wider blank and a
    /// lead-in need that, since a formula may do anything out there.
    pub fn running_on(self, runs_on: bool) -> Self {
        Self { runs_on, ..self }
    }

    /// Refuses a slope with the cosine `cos`, at `r` from the middle, if no tool could reach it.
    pub fn check_slope(&self, cos: f64, r: f64) -> Result<()> {
        require!(
            !cos.is_nan() || self.frame.is_none(),
            OFF_AXIS.path,
            "The parent surface ends, or turns back, inside this part. Check the off-axis distance, the radius and the conic."
        );
        require!(
            cos > STEEPEST_DEG.to_radians().cos(),
            self.parent.culprit,
            message!(
                "At {} from the middle the surface is steeper than {}, which no tool can reach. Check the radius, and the powers of ten in the terms.",
                Mm.about(r),
                Degree.given(STEEPEST_DEG)
            )
        );
        Ok(())
    }

    /// The radius of the hole, in mm. It is zero for a solid part.
    pub fn hole(&self) -> f64 {
        self.outline.hole
    }

    /// The radius of the whole part with its flange, in mm.
    pub fn edge(&self) -> f64 {
        self.outline.rim
    }

    /// Whether the surface has no terms at all.
    pub fn is_flat(&self) -> bool {
        self.parent.symmetric.is_empty() && self.parent.freeform.is_empty()
    }

    /// Whether the surface is not symmetric about the part's centre.
    pub fn is_freeform(&self) -> bool {
        !self.parent.freeform.is_empty() || self.frame.is_some()
    }

    /// Whether a place is on a sharp corner or a tip, which is any convex radius under 2 µm. The
    /// tool only rolls over those, so they have no finish.
    pub fn is_a_corner(curvature: f64) -> bool {
        curvature < -500.0
    }

    /// Where a point of an off-axis part lies on its parent. There is none for any other part.
    pub fn on_parent(&self, at: Vector2<f64>) -> Option<Vector3<f64>> {
        Some((self.frame.as_ref()?).on_parent(self.to_drawing * at, self.at(at).z))
    }

    /// Where the parent's points above these `places` lie in an off-axis part's own x and y. The
    /// part needs no size yet.
    pub fn on_section(part: &Part, places: &[Vector2<f64>]) -> Result<Vec<Vector2<f64>>> {
        let parent = Parent::of(part, 1.0)?;
        let frame = Frame::new(&parent, part.off_axis_mm.unwrap_or(0.0));
        Ok(Vec::from_iter(
            places
                .iter()
                .map(|&at| frame.on_part(at.push(parent.at(at).z))),
        ))
    }

    fn radial(&self, square: f64) -> Radial {
        if square > self.rim * self.rim {
            let r = square.sqrt();
            if let Some(flange) = &self.flange {
                return flange.at(r);
            } else if self.runs_on {
                let rim = Radial::of(&self.parent.symmetric, self.rim * self.rim);
                let slope = rim.slope_over_r * self.rim;
                return Radial {
                    z: rim.z + slope * (r - self.rim),
                    slope_over_r: slope / r,
                    bend: 0.0,
                };
            }
        }
        Radial::of(&self.parent.symmetric, square)
    }

    /// Returns the point at `r` mm from the centre, on the profile along the part's X.
    pub fn profile_at(&self, r: f64) -> ProfilePoint {
        self.section_at(r, 0.0)
    }

    /// Returns the point at `r` mm from the centre, on the profile at `angle` radians from X.
    pub fn section_at(&self, r: f64, angle: f64) -> ProfilePoint {
        let (z, [slope, slope_around], [bend, bend_around]) = if self.is_freeform() {
            let (sin, cos) = angle.sin_cos();
            let ways = [Vector2::new(cos, sin), Vector2::new(-sin, cos)];
            let point = self.at(r * ways[0]);
            let bends = ways.map(|way| way.dot(&(point.hessian * way)));
            (point.z, ways.map(|way| way.dot(&point.gradient)), bends)
        } else {
            let at = self.radial(r * r);
            (at.z, [at.slope_over_r * r, 0.0], [at.bend, at.slope_over_r])
        };
        let cos = (1.0 + slope * slope).sqrt().recip();
        ProfilePoint {
            r,
            angle,
            z,
            sin: slope * cos,
            cos,
            curvature: bend * cos.powi(3),
            slope_around,
            curvature_around: bend_around * cos,
        }
    }

    /// The radii that stand for the part, from its centre or its hole to its edge. They close up
    /// towards the rim, where high terms and steep slopes act.
    pub fn radii(&self) -> impl Iterator<Item = f64> {
        let steps = match self.is_freeform() {
            true => FREEFORM_STEPS,
            false if self.is_flat() => 1,
            false => PROFILE_STEPS,
        };
        let (hole, rim) = (self.hole(), self.rim);
        (evenly(0.0, FRAC_PI_2, steps).map(move |angle| hole + (rim - hole) * angle.sin()))
            .chain(self.flange_radii())
    }

    /// The radii that stand for the blend and the flange, if there are any.
    pub fn flange_radii(&self) -> impl Iterator<Item = f64> {
        self.flange.iter().flat_map(Flange::radii)
    }

    /// The radii at which the blend starts and ends, if the part has a flange.
    pub fn blend(&self) -> Option<(f64, f64)> {
        (self.flange.as_ref()).map(|flange| (self.rim, flange.start))
    }

    /// The range of a trace across the part that lies on it. `points` are distances and heights in
    /// mm, with the distances rising.
    pub fn range_on_the_part(&self, points: &[(f64, f64)]) -> Range<usize> {
        on_the_part(
            points,
            2.0 * self.rim,
            self.hole() > 0.0 || self.has_a_tip(),
        )
    }

    fn has_a_tip(&self) -> bool {
        Self::is_a_corner(self.profile_at(0.0).curvature)
    }

    /// The radii at which the curvature jumps, from the inside outwards. They are negative past the
    /// centre.
    pub fn breaks(&self) -> Vec<f64> {
        let mut breaks = Vec::from_iter(odd::TIP_ENDS.into_iter().filter(|_| self.has_a_tip()));
        match self.blend() {
            Some((inner, outer)) => breaks.extend([inner, outer]),
            None => breaks.extend(self.runs_on.then_some(self.rim)),
        }
        breaks
    }

    /// The points of the profile along X, at [`Self::radii`].
    pub fn profile(&self) -> impl Iterator<Item = ProfilePoint> {
        self.radii().map(|r| self.profile_at(r))
    }

    /// The whole surface at a point in the machine's X and Y, which start from the part's vertex.
    pub fn at(&self, at: Vector2<f64>) -> SurfacePoint {
        let square = at.norm_squared();
        if !self.is_freeform() {
            return self.radial(square).at(at);
        } else if self.runs_on && square > self.rim * self.rim {
            let (r, outwards) = (square.sqrt(), at / square.sqrt());
            return (self.by_formula(self.rim * outwards)).run_on(outwards, self.rim, r);
        }
        self.by_formula(at)
    }

    fn by_formula(&self, at: Vector2<f64>) -> SurfacePoint {
        let (at, back) = (self.to_drawing * at, self.to_drawing.transpose());
        let drawn = match &self.frame {
            Some(frame) => frame.at(&self.parent, at),
            None => self.parent.at(at),
        };
        SurfacePoint {
            z: drawn.z,
            gradient: back * drawn.gradient,
            hessian: back * drawn.hessian * self.to_drawing,
        }
    }
}
