//! The field in which a finish is measured. An instrument levels it, so a wave that is far longer
//! than the field is tilt to it, and no roughness.

use crate::geometry::least_squares::Normal;
use crate::input::{Field, is_default};
use crate::surface::Profile;
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub const FIELD: Field = Field::number(
    "instrument.field_um",
    "Field of view",
    Unit::Um,
    [10.0, 1e5],
)
.usual(50.0, 5000.0)
.default_is("600")
.help(
    "The side of the square that the instrument measures and levels. It grows to hold five marks.",
);

/// A field with fewer marks would level part of each mark away, and flatter a coarse cut.
const FEWEST_MARKS: f64 = 5.0;
const POINTS_ON_A_LINE: usize = 3000;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Instrument {
    #[serde(skip_serializing_if = "is_default")]
    pub field_um: Option<f64>,
}

impl Instrument {
    /// The side of the field, for marks that are `pitch` apart.
    pub(crate) fn field_for(&self, pitch: f64) -> f64 {
        FIELD.or_default(self.field_um).max(FEWEST_MARKS * pitch)
    }
}

/// A height, and where it lies in the field.
pub type Sample = ([f64; 2], f64);

/// What is left of the heights once their least-squares plane is removed, as a weighted profile.
pub fn levelled(samples: &[Sample]) -> Vec<(f64, f64)> {
    let mut normal = Normal::new(3);
    samples
        .iter()
        .for_each(|&([x, y], z)| normal.add(&[1.0, x, y], z, 1.0));
    let plane = normal.solve().values;
    samples
        .iter()
        .map(|&([x, y], z)| (1.0, z - plane[0] - plane[1] * x - plane[2] * y))
        .collect()
}

/// Ra and Rt of a levelled line of `length`, with its middle at zero.
pub fn levelled_line(length: f64, height: &dyn Fn(f64) -> f64) -> Profile {
    // Steps of the golden ratio cannot fall in step with the marks.
    let place = |k: usize| length * ((0.5 + 0.618_033_988_75 * k as f64).fract() - 0.5);
    let samples: Vec<Sample> = (0..POINTS_ON_A_LINE)
        .map(place)
        .map(|at| ([at, 0.0], height(at)))
        .collect();
    Profile::of(&levelled(&samples))
}
