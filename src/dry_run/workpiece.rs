//! The part and its blank, in the coordinates of the program. Lengths are in mm.

use crate::fly_cut::part::MilledPart;
use crate::geometry::{evenly, extent};
use crate::part::{Boundary, ProfilePoint, SurfacePoint};
use crate::turning::part::TurnedPart;
use nalgebra::Vector2;
use std::rc::Rc;

/// An area, seen from above.
#[derive(Debug, Clone, Copy)]
pub struct Area {
    /// Its middle.
    pub centre: Vector2<f64>,
    /// Its edge, about that middle.
    pub boundary: Boundary,
}

impl Area {
    /// A disc about the origin.
    pub fn disc(rim: f64) -> Self {
        Self::within(Boundary::new(rim, Vector2::repeat(f64::MAX)))
    }

    /// The rectangle between two corners.
    pub fn rectangle(low: Vector2<f64>, high: Vector2<f64>) -> Self {
        let sides = high - low;
        Self {
            centre: 0.5 * (low + high),
            boundary: Boundary::new(sides.norm(), sides),
        }
    }

    /// Half its size along X and along Y.
    pub fn half_sides(&self) -> Vector2<f64> {
        self.boundary.half_sides
    }

    /// The least and the greatest X of the area at this Y.
    pub fn row(&self, y: f64) -> [f64; 2] {
        let in_the_rim = (self.boundary.rim.powi(2) - (y - self.centre.y).powi(2))
            .max(0.0)
            .sqrt();
        [-1.0, 1.0].map(|side| self.centre.x + side * in_the_rim.min(self.half_sides().x))
    }

    /// Whether a place lies in the area, at least `margin` from its edge.
    pub fn holds(&self, at: Vector2<f64>, margin: f64) -> bool {
        self.boundary.holds(at - self.centre, margin)
    }

    /// Half the width of the hole at this Y.
    pub fn hole_at(&self, y: f64) -> f64 {
        (self.boundary.hole.powi(2) - y * y).max(0.0).sqrt()
    }

    /// The area with this edge, about the origin.
    fn within(boundary: Boundary) -> Self {
        Self {
            centre: Vector2::zeros(),
            boundary,
        }
    }
}

/// The face of a part, or of a blank.
pub struct Face {
    shape: Box<dyn Fn(Vector2<f64>) -> SurfacePoint>,
    /// No point of it is higher than this.
    pub top: f64,
    /// About the height of its highest point.
    pub highest: f64,
    /// About the height of its lowest point.
    pub bottom: f64,
}

fn level(z: f64) -> SurfacePoint {
    SurfacePoint {
        z,
        ..SurfacePoint::default()
    }
}

impl Face {
    /// `samples` are places all over the face, from which its top and its bottom are found.
    fn new(
        samples: &[Vector2<f64>],
        shape: impl Fn(Vector2<f64>) -> SurfacePoint + 'static,
    ) -> Self {
        let (bottom, top) = extent(samples.iter().map(|&at| shape(at).z));
        // The true top may lie between the samples.
        Self {
            top: top + 0.01 * (top - bottom),
            highest: top,
            bottom,
            shape: Box::new(shape),
        }
    }

    /// Its height at a place, with its derivatives. A turned face gives only the height.
    pub fn at(&self, at: Vector2<f64>) -> SurfacePoint {
        (self.shape)(at)
    }

    /// Its slopes at a place.
    pub fn gradient(&self, at: Vector2<f64>) -> Vector2<f64> {
        let rise = |step: Vector2<f64>| self.at(at + step).z - self.at(at - step).z;
        Vector2::new(rise(1e-6 * Vector2::x()), rise(1e-6 * Vector2::y())) / 2e-6
    }
}

/// What the program is meant to cut, and from what.
pub struct Workpiece {
    /// The area of the part.
    pub area: Area,
    /// The area of the blank, which may be wider.
    pub blank_area: Area,
    /// The finished part, with its correction.
    pub part: Face,
    /// The blank.
    pub blank: Face,
    /// The place at which the job predicts the roughest finish.
    pub roughest: Vector2<f64>,
    /// How many times greater a height is along Z than square to the surface, where that is steepest.
    pub steepness: f64,
}

impl Workpiece {
    /// A flat rectangle whose uncut surface is at Z0, and which is cut `depth` deep.
    pub fn flat(area: Area, depth: f64) -> Self {
        let face = |z: f64| Face::new(&[area.centre], move |_| level(z));
        Self {
            area,
            blank_area: area,
            part: face(-depth),
            blank: face(0.0),
            roughest: area.centre,
            steepness: 1.0,
        }
    }

    /// A turned part, whose vertex is at Z0.
    pub fn turned(part: &Rc<TurnedPart>) -> Self {
        let (sag, place) = (part.sag(), |at: &ProfilePoint| {
            at.r * Vector2::new(at.angle.cos(), at.angle.sin())
        });
        let on_blank = part
            .track
            .places(part.track.on_blank.clone())
            .iter()
            .map(place);
        let along_x = evenly(sag.hole(), sag.edge(), 2000).map(|r| r * Vector2::x());
        // The track of a symmetric part has one spoke, and its correction may differ round the axis.
        let around = (sag.outline.outline(48).into_iter())
            .filter(|_| !part.correction.is_symmetric())
            .flat_map(|end| evenly(0.0, 1.0, 40).map(move |share| share * end));
        let samples = Vec::from_iter(along_x.chain(on_blank).chain(around));
        let face = |height: fn(&TurnedPart, Vector2<f64>, f64) -> f64| {
            let part = part.clone();
            Face::new(&samples, move |at| {
                level(height(&part, at, part.sag().at(at).z))
            })
        };
        Self {
            area: Area::within(sag.outline.widened(sag.edge())),
            blank_area: Area::within(sag.outline.widened(part.blank_edge)),
            part: face(|part, at, z| z - part.correction.taken_off(at, false)),
            blank: face(|part, at, z| match part.correction.measured_part(at) {
                Some(above) => z + above,
                None => {
                    let stock = part.stock.as_ref();
                    part.allowance() + stock.map_or(z, |stock| stock.height(at.norm(), z))
                }
            }),
            roughest: place(&part.tightest),
            steepness: part.survey.cos_steepest.recip(),
        }
    }

    /// A milled part, whose vertex is at the origin.
    pub fn milled(part: &Rc<MilledPart>, roughest: Vector2<f64>) -> Self {
        let places = part.survey.places.iter().map(|place| place.at);
        let samples = Vec::from_iter(places.chain(part.blank.outline(48)));
        let (own, for_blank) = (part.clone(), part.clone());
        let blank = move |at: Vector2<f64>| {
            let stock = for_blank.stock.as_ref();
            let lift = (for_blank.correction.measured_part(at))
                .unwrap_or_else(|| for_blank.allowance() + stock.map_or(0.0, |stock| stock.vertex));
            let point = match stock.and_then(|stock| stock.curvature) {
                Some(curvature) => SurfacePoint::of_sphere(curvature, at),
                None => for_blank.sag().at(at),
            };
            SurfacePoint {
                z: point.z + lift,
                ..point
            }
        };
        Self {
            area: Area::within(part.boundary),
            blank_area: Area::within(part.blank),
            part: Face::new(&samples, move |at| {
                let design = own.sag().at(at);
                SurfacePoint {
                    z: design.z - own.correction.taken_off(at, false),
                    ..design
                }
            }),
            blank: Face::new(&samples, blank),
            roughest,
            steepness: part.survey.cos_steepest.recip(),
        }
    }
}
