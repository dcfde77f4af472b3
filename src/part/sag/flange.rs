//! The arc that leaves a part's rim along its tangent, and the flat that it runs into.

use super::term::Radial;
use crate::error::{Result, require};
use crate::geometry::{evenly, sag};
use crate::part::Part;
use crate::part::fields::{BLEND, FLANGE};
use crate::text::message;
use crate::units::Unit::Mm;

/// A corner without a blend is rounded by this many mm, so that it has a slope everywhere.
const CORNER: f64 = 1e-6;
/// The blend, and the flat after it, are each looked at in so many steps.
const STEPS: usize = 32;

/// A blend with its flange.
pub struct Flange {
    /// The distance from the axis at which the blend ends and the flat begins.
    pub start: f64,
    /// The distance from the axis at which the flat ends.
    pub end: f64,
    height: f64,
    blend: f64,
    /// The slope at the rim, in radians. It is positive where the surface rises outwards.
    slope: f64,
}

impl Flange {
    /// Builds the part's flange, if it has one. `at_rim` is its surface at `rim` from the axis.
    pub fn of(part: &Part, rim: f64, at_rim: Radial) -> Result<Self> {
        let (slope, blend) = (
            (at_rim.slope_over_r * rim).atan(),
            part.blend_mm.unwrap_or(0.0),
        );
        require!(
            blend > 0.0 || slope >= 0.0,
            BLEND.path,
            "A convex surface meets its flange in an inside corner, which no round tool can cut. Type the blend radius first."
        );
        let blend = blend.max(CORNER);
        let start = rim + blend * slope.sin().abs();
        let end = part.flange_diameter_mm.map_or(start, |mm| 0.5 * mm);
        require!(
            end >= start,
            FLANGE.path,
            message!(
                "The blend ends at a diameter of {}, so the flange must be at least that wide.",
                Mm.lower_limit(2.0 * start)
            )
        );
        Ok(Self {
            height: at_rim.z + slope.signum() * blend * (1.0 - slope.cos()),
            start,
            end,
            blend,
            slope,
        })
    }

    /// The surface at `r` from the axis, which must be past the rim.
    pub fn at(&self, r: f64) -> Radial {
        let (short, side) = ((self.start - r).max(0.0), self.slope.signum());
        let drop = sag(self.blend, short);
        let depth = self.blend - drop;
        Radial {
            z: self.height - side * drop,
            slope_over_r: side * short / (depth * r),
            bend: match short > 0.0 {
                true => -side * self.blend.powi(2) / depth.powi(3),
                false => 0.0,
            },
        }
    }

    /// The radii that stand for the blend and the flat, without the rim's.
    pub fn radii(&self) -> impl Iterator<Item = f64> {
        let on_the_blend = evenly(self.slope.abs(), 0.0, STEPS).skip(1);
        (on_the_blend.map(|angle| self.start - self.blend * angle.sin()))
            .chain(evenly(self.start, self.end, STEPS).skip(1))
    }
}
