//! Lowers a fly cutter onto a part until it touches. Lengths are in mm.
//!
//! A pass ends up to a step past the edge. There a hollow part's formula may curl up more tightly
//! than the cutter, which then has no place to rest. So past the edge the surface is bent down.

use super::MilledPart;
use super::contact::Cutter;
use crate::fly_cut::Strategy;
use crate::part::SurfacePoint;
use nalgebra::{Matrix2, Rotation2, Vector2};
use std::rc::Rc;

/// Past the edge, the surface is bent down by so many times the most that it curves up at the edge.
const BENT_DOWN: f64 = 3.0;

/// The position of the cutter when it has been lowered until it just touches the part.
#[derive(Clone, Copy)]
pub struct Rest {
    /// Where they touch, in X and Y.
    pub(super) contact: Vector2<f64>,
    /// Where the tool's tip lies, along the feed and across it.
    pub(super) tip: Vector2<f64>,
    pub(super) z: f64,
    /// The slopes of the surface that the tip runs on, along the feed and across it.
    pub(super) gradient: Vector2<f64>,
    /// How the contact moves with the tip.
    pub(super) follows: Matrix2<f64>,
    /// The second derivative of the tip's height along a pass.
    pub(super) bend: f64,
}

/// A cutter over the part that it is lowered onto.
#[derive(Clone)]
pub struct RestingCutter {
    part: Rc<MilledPart>,
    /// The cutter's shape.
    pub cutter: Cutter,
    /// Takes X and Y to along and across, and back.
    pub swap: Matrix2<f64>,
    /// The curvature that is taken off the surface past its edge.
    bent_down: f64,
}

impl RestingCutter {
    /// Sets a cutter over a part. `outline` are points round the edge of its blank.
    pub fn new(part: &Rc<MilledPart>, cutter: Cutter, outline: &[Vector2<f64>]) -> Self {
        let hollow = |&at: &Vector2<f64>| {
            let bends = part.sag().at(at).hessian;
            0.5 * bends.trace() + (0.5 * (bends.m11 - bends.m22)).hypot(bends.m12)
        };
        Self {
            part: part.clone(),
            cutter,
            swap: match part.strategy {
                Strategy::Horizontal => Matrix2::identity(),
                Strategy::Vertical => Matrix2::new(0.0, 1.0, 1.0, 0.0),
            },
            bent_down: BENT_DOWN * outline.iter().map(hollow).fold(0.0, f64::max),
        }
    }

    /// The part's surface, which is bent down with the square of the distance past its edge.
    fn surface(&self, at: Vector2<f64>) -> SurfacePoint {
        let (sag, hole) = (self.part.sag(), self.part.sag().hole());
        if at.norm_squared() < hole * hole && !sag.is_freeform() {
            // A formula may come to a point inside a hole, so a smooth cap stands in for it.
            let edge = sag.profile_at(hole);
            let bend = edge.sin / (edge.cos * hole);
            return SurfacePoint {
                z: edge.z + 0.5 * bend * (at.norm_squared() - hole * hole),
                gradient: bend * at,
                hessian: bend * Matrix2::identity(),
            };
        }
        let past = |at: Vector2<f64>| at - self.part.blank.nearest(at);
        let (point, beyond) = (sag.at(at), past(at));
        if self.bent_down * beyond.norm() < 1e-14 {
            return point;
        }
        let growth =
            [Vector2::x(), Vector2::y()].map(|axis| (past(at + 1e-9 * axis) - beyond) / 1e-9);
        SurfacePoint {
            z: point.z - 0.5 * self.bent_down * beyond.norm_squared(),
            gradient: point.gradient - self.bent_down * beyond,
            hessian: point.hessian - self.bent_down * Matrix2::from_columns(&growth),
        }
    }

    /// The slope across the swing says which point of the edge touches. The spindle axis lies as
    /// far from the contact as that point swings, and the tip hangs one swing under the axis.
    pub fn touching(&self, contact: Vector2<f64>) -> Rest {
        let (
            SurfacePoint {
                z,
                gradient,
                hessian,
            },
            Cutter { swing, nose, form },
        ) = (self.surface(contact), self.cutter);
        let (p, q) = (gradient.x, gradient.y);
        let (steepest, along_x) = ((1.0 + p * p + q * q).sqrt(), (1.0 + p * p).sqrt());
        let touch = form.touch(nose, q / steepest, along_x / steepest);
        let from_axis = swing - touch.rise;
        let tip = contact - Vector2::new(from_axis * p / along_x, touch.across);
        let mut radii = Matrix2::new(1.0 + q * q, -p * q, -p * q, 1.0 + p * p)
            * (touch.radius / steepest.powi(3));
        radii.m11 += (from_axis - touch.radius * along_x / steepest) / along_x.powi(3);
        let follows = (Matrix2::identity() - radii * hessian)
            .try_inverse()
            .unwrap_or(Matrix2::identity())
            * self.swap;
        Rest {
            contact,
            tip: self.swap * tip,
            z: z + from_axis / along_x - swing,
            gradient: self.swap * gradient,
            follows,
            bend: (self.swap * hessian * follows).m11,
        }
    }

    /// Moves a contact by `step`. A blend may be far narrower than a step, so near one the contact
    /// follows the circles round the axis, and stops in the blend if it would jump over it.
    fn moved(&self, contact: Vector2<f64>, step: Vector2<f64>) -> Vector2<f64> {
        let r = contact.norm();
        let Some((inner, outer)) = self.part.sag().blend().filter(|blend| r > 0.5 * blend.0) else {
            return contact + step;
        };
        let to = match r + step.dot(&contact) / r {
            to if r.min(to) < inner && outer < r.max(to) => 0.5 * (inner + outer),
            to => to,
        };
        Rotation2::new(contact.perp(&step) / (r * r)) * contact * (to / r)
    }

    /// Lowers the cutter at `tip`, by Newton's method from a rest nearby.
    pub fn lowered(&self, tip: Vector2<f64>, mut rest: Rest) -> Rest {
        // On a sharp corner, the last digit of the contact already moves the tip by over 1e-7.
        let close = self.part.sag().blend().map_or(1e-7, |_| 1e-5);
        let mut share = 1.0;
        for _ in 0..300 {
            let miss = (tip - rest.tip).norm();
            if miss < close {
                break;
            }
            let step = |follows: Matrix2<f64>| {
                self.touching(self.moved(rest.contact, share * (follows * (tip - rest.tip))))
            };
            let is_closer = |next: &Rest| (tip - next.tip).norm() < miss;
            // The curvature jumps at the edge, so a step across it must go by that of the far side.
            let first = step(rest.follows);
            let next = if is_closer(&first) {
                first
            } else {
                step(first.follows)
            };
            match is_closer(&next) {
                true => (rest, share) = (next, (2.0 * share).min(1.0)),
                // Stuck on a corner of the edge, any step is better than none.
                false if share < 1e-3 => (rest, share) = (next, 1.0),
                false => share *= 0.5,
            }
        }
        Rest {
            tip,
            z: rest.z + rest.gradient.dot(&(tip - rest.tip)),
            ..rest
        }
    }
}
