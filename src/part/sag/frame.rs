//! The frame of an off-axis part. Its origin lies on the parent, and its z is the parent's normal
//! there.

use super::parent::Parent;
use super::term::SurfacePoint;
use nalgebra::{Matrix2, Vector2, Vector3};

/// Newton's method finds a height within so many rounds, unless the surface has none there.
const ROUNDS: usize = 30;

/// The origin and the axes of a part, in the coordinates of its parent.
pub struct Frame {
    origin: Vector3<f64>,
    axes: [Vector3<f64>; 3],
    /// The surface's second derivatives at the origin, which give a first guess at a height.
    bends: Matrix2<f64>,
}

fn normal(point: &SurfacePoint) -> Vector3<f64> {
    Vector3::new(-point.gradient.x, -point.gradient.y, 1.0)
}

impl Frame {
    /// The frame whose origin lies `distance` along x from the parent's axis.
    pub fn new(parent: &Parent, distance: f64) -> Self {
        let centre = parent.at(distance * Vector2::x());
        let z = normal(&centre).normalize();
        let x = Vector3::new(1.0, 0.0, centre.gradient.x).normalize();
        let mut frame = Self {
            origin: Vector3::new(distance, 0.0, centre.z),
            axes: [x, z.cross(&x), z],
            bends: Matrix2::zeros(),
        };
        frame.bends = frame.at(parent, Vector2::zeros()).hessian;
        frame
    }

    /// Where a point of the part lies on the parent.
    pub fn on_parent(&self, at: Vector2<f64>, z: f64) -> Vector3<f64> {
        self.origin + at.x * self.axes[0] + at.y * self.axes[1] + z * self.axes[2]
    }

    /// Where a point of the parent lies in the part's x and y.
    pub fn on_part(&self, point: Vector3<f64>) -> Vector2<f64> {
        Vector2::from_fn(|axis, _| (point - self.origin).dot(&self.axes[axis]))
    }

    /// The surface at a point in the part's own x and y. Its slopes are NaN where the parent has
    /// ended.
    pub fn at(&self, parent: &Parent, at: Vector2<f64>) -> SurfacePoint {
        let ([x, y, up], mut z) = (self.axes, 0.5 * at.dot(&(self.bends * at)));
        for _ in 0..ROUNDS {
            let guess = self.on_parent(at, z);
            let point = parent.at(guess.xy());
            let (normal, facing) = (normal(&point), normal(&point).dot(&up));
            let step = (point.z - guess.z) / facing;
            z += step;
            if step.abs() < 1e-8 && point.gradient.norm_squared() < 1e4 {
                let gradient = -Vector2::new(normal.dot(&x), normal.dot(&y)) / facing;
                let tangents = [x + gradient.x * up, y + gradient.y * up].map(|way| way.xy());
                let tangents = Matrix2::from_columns(&tangents);
                return SurfacePoint {
                    z,
                    gradient,
                    hessian: tangents.transpose() * point.hessian * tangents / facing,
                };
            }
        }
        SurfacePoint {
            gradient: Vector2::repeat(f64::NAN),
            ..SurfacePoint::default()
        }
    }
}
