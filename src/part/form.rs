//! The height of a part, with its slopes and curvatures, in mm.

use super::fields::{CONIC, RADIUS};
use super::{Part, XyTerm};
use crate::error::{Result, require};
use crate::geometry::evenly;
use crate::text::message;
use crate::units::Unit::{Degree, Mm};
use nalgebra::{Matrix2, Vector2};
use std::f64::consts::FRAC_PI_2;

const MAX_EVEN_TERMS: usize = 10;
const MAX_XY_TERMS: usize = 100;
const MAX_CORRECTIONS: usize = 200;
/// Beyond this no tool that comes from above can reach the surface.
const STEEPEST_DEG: f64 = 88.0;
const STATIONS: usize = 400;

#[derive(Debug, Clone)]
pub struct Form {
    /// Half the diameter.
    pub rim: f64,
    pub is_flat: bool,
    curvature: f64,
    conic: f64,
    even: Vec<f64>,
    xy: Vec<XyTerm>,
    /// Takes the machine's axes to the drawing's.
    to_drawing: Matrix2<f64>,
}

/// A place on the profile of a turned part.
#[derive(Debug, Clone, Copy)]
pub struct ProfilePoint {
    pub r: f64,
    pub z: f64,
    /// Of the slope, which is positive where the surface rises outwards.
    pub sin: f64,
    pub cos: f64,
    /// Positive where it is concave.
    pub curvature: f64,
}

/// A place on any part, in the machine's axes.
#[derive(Debug, Clone, Copy)]
pub struct SurfacePoint {
    pub z: f64,
    pub gradient: Vector2<f64>,
    pub hessian: Matrix2<f64>,
}

impl Part {
    /// Refuses a surface that does not reach its rim. Slopes of XY terms are left to the caller.
    pub fn form(&self) -> Result<Form> {
        for (path, count, most) in [
            ("part.even", self.even.len(), MAX_EVEN_TERMS),
            ("part.xy", self.xy.len(), MAX_XY_TERMS),
            (
                "part.correction_nm",
                self.correction_nm.len(),
                MAX_CORRECTIONS,
            ),
        ] {
            require!(
                count <= most,
                path,
                "{path} has {count} entries; the limit is {most}."
            );
        }
        let (radius, conic) = (
            self.radius_mm.unwrap_or(f64::INFINITY),
            self.conic.unwrap_or(0.0),
        );
        require!(
            radius.abs() >= 1e-3,
            RADIUS.path,
            "The radius cannot be 0, or under a micron. For a flat, leave it empty."
        );
        let widest = 2.0 * radius.abs() / (1.0 + conic).max(0.0).sqrt();
        let (culprit, name) = if conic > 0.0 {
            (CONIC.path, "conic")
        } else {
            (RADIUS.path, "surface")
        };
        require!(
            self.diameter_mm < widest,
            culprit,
            message!(
                "This {} turns vertical and ends at a diameter of {}, inside the part's {}. Check the radius, the conic and the diameter.",
                name,
                Mm.upper_limit(widest),
                Mm.given(self.diameter_mm)
            )
        );
        let (sin, cos) = self.rotation_deg.unwrap_or(0.0).to_radians().sin_cos();
        let form = Form {
            rim: 0.5 * self.diameter_mm,
            is_flat: self.is_flat(),
            curvature: radius.recip(),
            conic,
            even: self.even.clone(),
            xy: self.xy.clone(),
            to_drawing: Matrix2::new(cos, sin, -sin, cos),
        };
        let culprit = if self.even.iter().any(|&a| a != 0.0) {
            "part.even"
        } else {
            culprit
        };
        form.stations()
            .try_for_each(|at| Form::check_slope(at.cos, at.r, culprit))?;
        Ok(form)
    }
}

impl Form {
    /// `cos` is the cosine of the slope at `r` from the middle.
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

    pub fn is_freeform(&self) -> bool {
        self.xy.iter().any(|term| term.c != 0.0)
    }

    /// `z`, `z′/r` and `z″` without the XY terms, from `r²`. None of them divides by `r`.
    fn radial(&self, square: f64) -> [f64; 3] {
        let c = self.curvature;
        // A path may look just past the rim, where a conic can already have ended.
        let root = (1.0 - (1.0 + self.conic) * c * c * square).max(1e-6).sqrt();
        let mut sums = [c * square / (1.0 + root), c / root, c / root.powi(3)];
        let (mut power, mut n) = (1.0, 2.0);
        for a in &self.even {
            sums[0] += a * power * square;
            sums[1] += n * a * power;
            sums[2] += n * (n - 1.0) * a * power;
            (power, n) = (power * square, n + 2.0);
        }
        sums
    }

    /// The profile at `r`, without the XY terms.
    pub fn profile_at(&self, r: f64) -> ProfilePoint {
        let [z, slope_over_r, bend] = self.radial(r * r);
        let cos = (1.0 + (slope_over_r * r).powi(2)).sqrt().recip();
        ProfilePoint {
            r,
            z,
            sin: slope_over_r * r * cos,
            cos,
            curvature: bend * cos.powi(3),
        }
    }

    /// From the centre to the rim. They close up outwards, where high terms and steep slopes act.
    pub fn stations(&self) -> impl Iterator<Item = ProfilePoint> {
        let count = if self.is_flat { 1 } else { STATIONS };
        evenly(0.0, FRAC_PI_2, count).map(|angle| self.profile_at(self.rim * angle.sin()))
    }

    pub fn at(&self, at: Vector2<f64>) -> SurfacePoint {
        let square = at.norm_squared();
        let [mut z, slope_over_r, bend] = self.radial(square);
        let outwards = at * at.transpose() * ((bend - slope_over_r) / square.max(1e-300));
        let (drawn, mut gradient, mut hessian) =
            (self.to_drawing * at, Vector2::zeros(), Matrix2::zeros());
        // A power, and its first two derivatives.
        let powers = |x: f64, n: u8| {
            let term = |lost: u8| x.powi(i32::from(n.saturating_sub(lost)));
            let n = f64::from(n);
            [term(0), n * term(1), n * (n - 1.0) * term(2)]
        };
        for &XyTerm { i, j, c } in &self.xy {
            let (x, y) = (powers(drawn.x, i), powers(drawn.y, j));
            z += c * x[0] * y[0];
            gradient += c * Vector2::new(x[1] * y[0], x[0] * y[1]);
            hessian += c * Matrix2::new(x[2] * y[0], x[1] * y[1], x[1] * y[1], x[0] * y[2]);
        }
        let back = self.to_drawing.transpose();
        SurfacePoint {
            z,
            gradient: slope_over_r * at + back * gradient,
            hessian: Matrix2::identity() * slope_over_r
                + outwards
                + back * hessian * self.to_drawing,
        }
    }
}

impl ProfilePoint {
    pub fn slope_deg(&self) -> f64 {
        self.sin.atan2(self.cos).to_degrees()
    }
}
