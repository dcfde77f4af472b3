//! The surface of a part as a sum of terms. Lengths are in mm, and z points out of the material.
//!
//! Each kind of term has a file of its own. To add one, implement a trait of `term.rs`, and put the
//! term on a list in [`Sag::of`]. Everything else sees only the sum.

mod conic;
mod even;
mod polynomial;
mod term;

pub use term::SurfacePoint;

use super::fields::RADIUS;
use super::{Part, XyTerm};
use crate::error::{Result, require};
use crate::geometry::evenly;
use crate::text::message;
use crate::units::Unit::{Degree, Mm};
use conic::Conic;
use even::EvenPowers;
use nalgebra::{Matrix2, Vector2};
use polynomial::XyPolynomial;
use std::f64::consts::FRAC_PI_2;
use term::{FreeformTerm, Radial, SymmetricTerm};

const MAX_EVEN_TERMS: usize = 10;
const MAX_XY_TERMS: usize = 100;
const MAX_CORRECTIONS: usize = 200;
/// No tool that comes from above can reach a surface that is steeper than this.
const STEEPEST_DEG: f64 = 88.0;
/// A curved profile is looked at in so many steps from its centre to its rim.
const PROFILE_STEPS: usize = 400;

/// The height of a part at any point, with its slopes and curvatures.
pub struct Sag {
    /// The radius of the part's rim, which is half its diameter, in mm.
    pub rim: f64,
    /// The base comes first, if the part has one.
    symmetric: Vec<Box<dyn SymmetricTerm>>,
    freeform: Vec<Box<dyn FreeformTerm>>,
    /// Takes the machine's X and Y to the drawing's.
    to_drawing: Matrix2<f64>,
}

/// A point on the profile of a part, which runs from its centre to its rim.
#[derive(Debug, Clone, Copy)]
pub struct ProfilePoint {
    /// The distance from the centre, in mm.
    pub r: f64,
    /// The height above the vertex, in mm.
    pub z: f64,
    /// The sine of the slope, which is positive where the surface rises outwards.
    pub sin: f64,
    /// The cosine of the slope.
    pub cos: f64,
    /// The curvature of the profile, which is positive where it is concave.
    pub curvature: f64,
}

impl ProfilePoint {
    /// The slope in degrees, which is positive where the surface rises outwards.
    pub fn slope_deg(&self) -> f64 {
        self.sin.atan2(self.cos).to_degrees()
    }
}

/// Refuses a slope with the cosine `cos`, at `r` from the middle, if no tool could reach it.
pub fn check_slope(cos: f64, r: f64, field: &str) -> Result<()> {
    require!(
        cos > STEEPEST_DEG.to_radians().cos(),
        field,
        message!(
            "At {} from the middle the surface is steeper than {}, which no tool can reach. Check the radius, and the powers of ten in the terms.",
            Mm.about(r),
            Degree.given(STEEPEST_DEG)
        )
    );
    Ok(())
}

impl Part {
    /// The part's surface, ready to be asked for heights. It refuses one that does not reach its
    /// rim.
    pub fn form(&self) -> Result<Sag> {
        Sag::of(self)
    }
}

impl Sag {
    /// Builds the surface that a part describes, and refuses one whose profile does not reach its
    /// rim. The slopes of freeform terms are checked when the part is surveyed.
    pub fn of(part: &Part) -> Result<Self> {
        for (path, count, most) in [
            ("part.even", part.even.len(), MAX_EVEN_TERMS),
            ("part.xy", part.xy.len(), MAX_XY_TERMS),
            (
                "part.correction_nm",
                part.correction_nm.len(),
                MAX_CORRECTIONS,
            ),
        ] {
            require!(
                count <= most,
                path,
                "{path} has {count} entries; the limit is {most}."
            );
        }
        let (sin, cos) = part.rotation_deg.unwrap_or(0.0).to_radians().sin_cos();
        let mut sag = Self {
            rim: 0.5 * part.diameter_mm,
            symmetric: Vec::new(),
            freeform: Vec::new(),
            to_drawing: Matrix2::new(cos, sin, -sin, cos),
        };
        let mut culprit = RADIUS.path;
        if let Some(radius) = part.radius_mm {
            let base = Conic::new(radius, part.conic.unwrap_or(0.0), part.diameter_mm)?;
            culprit = base.culprit();
            sag.symmetric.push(Box::new(base));
        }
        if part.even.iter().any(|&a| a != 0.0) {
            culprit = "part.even";
            sag.symmetric.push(Box::new(EvenPowers(part.even.clone())));
        }
        let shaping = Vec::from_iter(part.xy.iter().copied().filter(XyTerm::shapes_the_part));
        if !shaping.is_empty() {
            sag.freeform.push(Box::new(XyPolynomial(shaping)));
        }
        (sag.profile()).try_for_each(|at| check_slope(at.cos, at.r, culprit))?;
        Ok(sag)
    }

    /// Whether the surface has no terms at all.
    pub fn is_flat(&self) -> bool {
        self.symmetric.is_empty() && self.freeform.is_empty()
    }

    /// Whether the surface has a term that is not symmetric about its axis.
    pub fn is_freeform(&self) -> bool {
        !self.freeform.is_empty()
    }

    fn radial(&self, square: f64) -> Radial {
        let mut sum = Radial::default();
        for term in &self.symmetric {
            term.add_to(&mut sum, square);
        }
        sum
    }

    /// Returns the point of the profile at `r` mm from the centre. Only the symmetric terms count.
    pub fn profile_at(&self, r: f64) -> ProfilePoint {
        let Radial {
            z,
            slope_over_r,
            bend,
        } = self.radial(r * r);
        let cos = (1.0 + (slope_over_r * r).powi(2)).sqrt().recip();
        ProfilePoint {
            r,
            z,
            sin: slope_over_r * r * cos,
            cos,
            curvature: bend * cos.powi(3),
        }
    }

    /// Points from the centre to the rim. They close up outwards, where high terms and steep slopes
    /// act.
    pub fn profile(&self) -> impl Iterator<Item = ProfilePoint> {
        let steps = if self.is_flat() { 1 } else { PROFILE_STEPS };
        evenly(0.0, FRAC_PI_2, steps).map(|angle| self.profile_at(self.rim * angle.sin()))
    }

    /// The whole surface at a point in the machine's X and Y, which start from the part's vertex.
    pub fn at(&self, at: Vector2<f64>) -> SurfacePoint {
        let square = at.norm_squared();
        let Radial {
            z,
            slope_over_r,
            bend,
        } = self.radial(square);
        let outwards = at * at.transpose() * ((bend - slope_over_r) / square.max(1e-300));
        let mut drawn = SurfacePoint {
            z,
            ..SurfacePoint::default()
        };
        for term in &self.freeform {
            term.add_to(&mut drawn, self.to_drawing * at);
        }
        let back = self.to_drawing.transpose();
        SurfacePoint {
            z: drawn.z,
            gradient: slope_over_r * at + back * drawn.gradient,
            hessian: Matrix2::identity() * slope_over_r
                + outwards
                + back * drawn.hessian * self.to_drawing,
        }
    }
}
