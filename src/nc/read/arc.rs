//! Breaks an arc of G02 or G03 into straight moves. Points are X, Y and Z, in mm.

use super::program::Fault;
use nalgebra::Vector2;
use std::f64::consts::TAU;

/// The straight moves stay this close to the arc, in mm.
const CHORD_ERROR: f64 = 2e-7;
/// Rounding in the program may put the end this much further from the centre than the start, in mm.
const ROUNDING: f64 = 0.01;

/// How a line gives the centre of its arc.
pub enum Centre {
    /// By its place, in the arc's two axes.
    At(Vector2<f64>),
    /// By the radius, which is negative for more than half a turn.
    Radius(f64),
}

/// An arc, which becomes a helix if the third axis moves too.
pub struct Arc {
    ends: [[f64; 3]; 2],
    plane: [usize; 2],
    centre: Vector2<f64>,
    radii: [f64; 2],
    start: f64,
    turn: f64,
}

impl Arc {
    /// Works out the arc between two `ends`, in the axes of `plane`.
    pub fn new(
        ends: [[f64; 3]; 2],
        plane: [usize; 2],
        centre: Centre,
        is_clockwise: bool,
    ) -> Result<Self, Fault> {
        let [from, to] = ends.map(|end| Vector2::new(end[plane[0]], end[plane[1]]));
        let way = if is_clockwise { -1.0 } else { 1.0 };
        let centre = match centre {
            Centre::At(centre) => centre,
            Centre::Radius(radius) => {
                let half = 0.5 * (to - from);
                if half.norm() == 0.0 || half.norm() > radius.abs() + ROUNDING {
                    return Err("has a radius R that cannot join its two ends.".into());
                }
                let aside = (radius * radius / half.norm_squared() - 1.0)
                    .max(0.0)
                    .sqrt();
                from + half + way * aside.copysign(radius) * Vector2::new(-half.y, half.x)
            }
        };
        let radii = [from, to].map(|end| (end - centre).norm());
        if !(radii[0] > 0.0 && (radii[0] - radii[1]).abs() <= ROUNDING) {
            return Err("has an arc whose ends are not equally far from its centre.".into());
        }
        let [start, end] = [from, to].map(|end| (end.y - centre.y).atan2(end.x - centre.x));
        let turn = (way * (end - start)).rem_euclid(TAU);
        let turn = way * if turn < 1e-12 { TAU } else { turn };
        Ok(Self {
            ends,
            plane,
            centre,
            radii,
            start,
            turn,
        })
    }

    /// How many straight moves follow the arc closely enough.
    pub fn pieces(&self) -> usize {
        (self.turn.abs() * (self.radii[0] / (8.0 * CHORD_ERROR)).sqrt())
            .ceil()
            .max(4.0) as usize
    }

    /// The point at this share of the way.
    pub fn at(&self, share: f64) -> [f64; 3] {
        let between = |from: f64, to: f64| from + share * (to - from);
        let mut point = [0, 1, 2].map(|axis| between(self.ends[0][axis], self.ends[1][axis]));
        let (sin, cos) = (self.start + share * self.turn).sin_cos();
        let radius = between(self.radii[0], self.radii[1]);
        point[self.plane[0]] = self.centre.x + radius * cos;
        point[self.plane[1]] = self.centre.y + radius * sin;
        point
    }
}
