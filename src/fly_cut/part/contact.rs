//! The marks that the cutter leaves at one place on a curved part. Lengths are in mm.
//!
//! Where the cutter touches, `u` runs along its swing and `v` along its edge. Its curvatures there
//! are `T = diag(cos φ/ρ, 1/t)`, for nose radius `t`, the contact's angle `φ` round the nose and
//! its distance `ρ` from the spindle axis. With the part's curvatures `K`, the gap between the two
//! is `½·pᵀMp`, where `M = T − K`. The cutter gouges unless `M` is positive definite.
//!
//! When the cutter moves by `d`, the contact moves by `M⁻¹T·d`, and the cusp between the two marks
//! is `⅛·dᵀTM⁻¹Td`. So the place has the marks of a flat, cut at other pitches by other radii.

use crate::edge::NoseForm;
use crate::fly_cut::Strategy;
use crate::part::{Needs, Sag, SurveyPoint};
use nalgebra::{Matrix2, Vector2};

/// Where the cutter gouges there is no finish. A gap of this share of its curvature stands in.
const LEAST_GAP: f64 = 0.02;

/// The swing and the nose, which give a fly cutter its shape.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Cutter {
    /// The distance from the spindle axis to the tool's tip, in mm.
    pub swing: f64,
    /// The radius of the tool's nose at its tip, in mm.
    pub nose: f64,
    /// How the nose differs from a circle.
    pub form: NoseForm,
}

/// A place on the part, as the cutter meets it.
pub struct Contact {
    /// Where the place lies in the machine's X and Y, in mm from the part's vertex.
    pub at: Vector2<f64>,
    z: f64,
    cos_slope: f64,
    /// The sine of `φ`, which is positive on the leading side.
    sin: f64,
    cos: f64,
    curvatures: Matrix2<f64>,
    /// The direction of the feed, in `u` and `v`.
    along: Vector2<f64>,
    /// The area that a unit feed and a unit step span on the slope.
    area: f64,
}

/// How a place changes the marks. Each pair is along the feed and across it.
#[derive(Debug, Clone, Copy)]
pub struct LocalMarks {
    /// The spacing of the marks on the surface, divided by the feed and by the step. Both are 1 on
    /// a flat.
    pub stretch: [f64; 2],
    /// The radii of a mark as seen from the curved surface, in mm.
    pub radii: [f64; 2],
}

impl LocalMarks {
    /// Returns the heights of the cusps along the feed and across it. `pitches` are the feed per
    /// revolution and the step. With those in mm, the heights are in mm too.
    pub fn cusps(&self, pitches: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|k| (pitches[k] * self.stretch[k]).powi(2) / (8.0 * self.radii[k]))
    }
}

impl SurveyPoint for Contact {
    fn distance(&self) -> f64 {
        self.at.norm()
    }

    fn height(&self) -> f64 {
        self.z
    }

    fn cos_slope(&self) -> f64 {
        self.cos_slope
    }
}

impl Contact {
    /// Works out the height, the slope and the curvatures that the cutter meets at the point `at`
    /// of the surface.
    pub fn new(sag: &Sag, at: Vector2<f64>, strategy: Strategy) -> Self {
        let point = sag.at(at);
        let (p, q) = (point.gradient.x, point.gradient.y);
        let [along_x, along_y, steepest] =
            [p * p, q * q, p * p + q * q].map(|square| (1.0 + square).sqrt());
        // Its columns are the unit vectors along u and v, seen from above.
        let axes =
            Matrix2::new(1.0, -p * q / steepest, 0.0, along_x * along_x / steepest) / along_x;
        let (along, area) = match strategy {
            Strategy::Horizontal => (Vector2::x(), steepest / along_x),
            Strategy::Vertical => (
                Vector2::new(p * q, steepest) / (along_x * along_y),
                steepest / along_y,
            ),
        };
        Self {
            at,
            z: point.z,
            cos_slope: steepest.recip(),
            sin: q / steepest,
            cos: along_x / steepest,
            curvatures: axes.transpose() * point.hessian * axes / steepest,
            along,
            area,
        }
    }

    /// Whether the place is on a sharp corner or a tip, which has no finish.
    pub fn is_a_corner(&self) -> bool {
        Sag::is_a_corner(self.curvatures.trace())
    }

    fn bends(&self, Cutter { swing, nose, form }: Cutter) -> Vector2<f64> {
        let touch = form.touch(nose, self.sin, self.cos);
        Vector2::new(self.cos / (swing - touch.rise), touch.radius.recip())
    }

    /// The least curvature that the cutter needs in one direction, given its own in the other.
    fn needed_bend(&self, cutter: Cutter, axis: usize) -> f64 {
        let (part, other) = (&self.curvatures, 1 - axis);
        let spare = self.bends(cutter)[other] - part[(other, other)];
        part[(axis, axis)]
            + if spare > 0.0 {
                part.m12 * part.m12 / spare
            } else {
                0.0
            }
    }

    /// Works out what this place asks of the cutter. The limit on each of the two radii is found
    /// with the other radius left as it is.
    pub fn needs(&self, cutter: Cutter) -> Needs {
        let radius = |axis: usize| self.needed_bend(cutter, axis).max(0.0).recip().abs();
        let touch = cutter.form.touch(cutter.nose, self.sin, self.cos);
        Needs {
            largest_nose: (cutter.form).stated_radius(radius(1) * (cutter.nose / touch.radius)),
            largest_swing: self.cos * radius(0) + touch.rise,
            touches: (self.sin, self.sin),
            // The flank stays inside the swing, so it clears wherever the swing does.
            hollow_along_cut: 0.0,
            slope_along_cut: 0.0,
        }
    }

    /// Works out the spacing and the radii of the marks that `cutter` leaves at this place.
    pub fn marks(&self, cutter: Cutter) -> LocalMarks {
        let bends = self.bends(cutter);
        let [a, b] = [0, 1].map(|k| (bends[k] - self.curvatures[(k, k)]).max(LEAST_GAP * bends[k]));
        let most_twist = ((1.0 - LEAST_GAP) * a * b).sqrt();
        let twist = self.curvatures.m12.max(-most_twist).min(most_twist);
        let (turned, determinant) = (bends.component_mul(&self.along), a * b - twist * twist);
        let moved = Matrix2::new(b, twist, twist, a) * turned / determinant;
        let along = moved.norm();
        // The two pitches span the area of a mark, and the two radii multiply to `1/det M`.
        let (across, radius) = (
            bends.x * bends.y / determinant * self.area / along,
            along * along / turned.dot(&moved),
        );
        LocalMarks {
            stretch: [along, across],
            radii: [radius, (determinant * radius).recip()],
        }
    }
}
