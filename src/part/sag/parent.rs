//! The formula of a surface, about its own axis. An off-axis part is a section of it.
//!
//! Each kind of term has a file of its own. To add one, implement a trait of `term.rs`, and put the
//! term on a list in [`Parent::of`].

use super::biconic::Biconic;
use super::conic::{Conic, curvature_of};
use super::even::EvenPowers;
use super::odd::OddPowers;
use super::polynomial::XyPolynomial;
use super::term::{FreeformTerm, Radial, SurfacePoint, SymmetricTerm};
use super::toric::Toric;
use crate::error::{Problem, Result, require};
use crate::part::Part;
use crate::part::fields::{CONIC, RADIUS, RADIUS_Y, ZERNIKE_ORDER};
use nalgebra::Vector2;

const MAX_ASPHERIC_TERMS: usize = 10;
const MAX_XY_TERMS: usize = 100;

/// A base with its terms.
pub struct Parent {
    /// The terms that depend only on the distance from the axis.
    pub symmetric: Vec<Box<dyn SymmetricTerm>>,
    /// The other terms.
    pub freeform: Vec<Box<dyn FreeformTerm>>,
    /// The key to blame if the surface is too steep, which is that of its last term.
    pub culprit: &'static str,
}

impl Parent {
    /// Builds the formula. `reach` is how far from its axis the part goes.
    pub fn of(part: &Part, reach: f64) -> Result<Self> {
        for (path, count, most) in [
            ("part.even", part.even.len(), MAX_ASPHERIC_TERMS),
            ("part.odd", part.odd.len(), MAX_ASPHERIC_TERMS),
            ("part.xy", part.xy.len(), MAX_XY_TERMS),
            ("part.zernike", part.zernike.len(), MAX_XY_TERMS),
        ] {
            require!(
                count <= most,
                path,
                "{path} has {count} entries; the limit is {most}."
            );
        }
        let mut parent = Self {
            symmetric: Vec::new(),
            freeform: Vec::new(),
            culprit: RADIUS.path,
        };
        parent.add_base(part)?;
        if part.odd.iter().any(|&a| a != 0.0) {
            parent.add_symmetric("part.odd", OddPowers(part.odd.clone()));
        }
        let mut xy = XyPolynomial::default();
        let radius = part.xy_radius_mm.unwrap_or(1.0);
        (part.xy.iter()).for_each(|term| xy.add(term.i.into(), term.j.into(), term.c, radius));
        parent.add_polynomial("part.xy", xy);
        parent.add_zernike(part, part.zernike_radius_mm.unwrap_or(reach))?;
        Ok(parent)
    }

    fn add_symmetric(&mut self, path: &'static str, term: impl SymmetricTerm + 'static) {
        self.culprit = path;
        self.symmetric.push(Box::new(term));
    }

    fn add_polynomial(&mut self, path: &'static str, polynomial: XyPolynomial) {
        if !polynomial.is_empty() {
            self.culprit = path;
            self.freeform.push(Box::new(polynomial));
        }
    }

    /// Adds the conic or the biconic with the even terms. A toric takes both into its profile.
    fn add_base(&mut self, part: &Part) -> Result<()> {
        let x = part.radius_mm.map(|mm| curvature_of(mm, &RADIUS));
        let x = (x.transpose()?.unwrap_or(0.0), part.conic.unwrap_or(0.0));
        let y = match (part.radius_y_mm, part.conic_y) {
            (None, None) => x,
            (None, Some(conic)) => (x.0, conic),
            (Some(0.0), _) => (0.0, 0.0),
            (Some(mm), conic) => (curvature_of(mm, &RADIUS_Y)?, conic.unwrap_or(0.0)),
        };
        require!(
            !part.toric || x.1 == 0.0,
            CONIC.path,
            "A toric is a plain arc along x. Give its conic along y, or make it a biconic."
        );
        if x != y && !part.toric && (x.0, y.0) != (0.0, 0.0) {
            self.culprit = [RADIUS.path, RADIUS_Y.path][usize::from(y.0.abs() > x.0.abs())];
            self.freeform.push(Box::new(Biconic {
                curvatures: Vector2::new(x.0, y.0),
                conics: Vector2::new(x.1, y.1),
            }));
        } else if y.0 != 0.0 {
            let base = Conic::new(y.0, y.1);
            // The slopes of a part that is not a whole disc are checked where it lies.
            if part.is_round_about_its_axis() && !part.toric {
                base.check_reach(part.diameter_mm)?;
            }
            self.add_symmetric(base.culprit(), base);
        }
        if part.even.iter().any(|&a| a != 0.0) {
            self.add_symmetric("part.even", EvenPowers(part.even.clone()));
        }
        if part.toric && (x.0 != 0.0 || !self.symmetric.is_empty()) {
            let profile = std::mem::take(&mut self.symmetric);
            let curvature = x.0;
            self.freeform.push(Box::new(Toric { curvature, profile }));
        }
        Ok(())
    }

    /// Adds the Zernike terms. The symmetric ones become even powers, so that a lathe can turn them
    /// without a servo.
    fn add_zernike(&mut self, part: &Part, radius: f64) -> Result<()> {
        let (mut even, mut xy) = (Vec::new(), XyPolynomial::default());
        for (k, term) in part.zernike.iter().enumerate() {
            let order = part.zernike_order.ok_or_else(|| {
                let message = "Say whether the Zernike terms are in Fringe or in Noll order.";
                Problem::new(ZERNIKE_ORDER.path, message)
            })?;
            require!(
                term.number <= order.last(),
                format!("part.zernike[{k}].number"),
                "The {order:?} list ends at term {}.",
                order.last()
            );
            let zernike = order.term(term.number);
            if zernike.waves > 0 {
                zernike.expand(|i, j, c| xy.add(i, j, c * term.c, radius));
            } else if term.shapes_the_part() {
                even.resize(MAX_ASPHERIC_TERMS, 0.0);
                for (squares, c) in zernike.radial().filter(|&(squares, _)| squares > 0) {
                    even[squares as usize - 1] += c * term.c / radius.powi(2 * squares as i32);
                }
            }
        }
        if !even.is_empty() {
            self.add_symmetric("part.zernike", EvenPowers(even));
        }
        self.add_polynomial("part.zernike", xy);
        Ok(())
    }

    /// The whole surface at a point in the drawing's x and y.
    pub fn at(&self, at: Vector2<f64>) -> SurfacePoint {
        let mut sum = Radial::of(&self.symmetric, at.norm_squared()).at(at);
        for term in &self.freeform {
            term.add_to(&mut sum, at);
        }
        sum
    }
}
