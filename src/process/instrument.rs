//! The field of view in which a finish is measured. An instrument levels the field, so it takes a
//! wave that is far longer than the field for tilt, and not for roughness.

use crate::geometry::least_squares::Normal;
use crate::input::{Field, is_default};
use crate::surface::Profile;
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input for the side of the instrument's square field of view, in µm.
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

/// The field grows until it holds this many marks. A field with fewer would level part of each mark
/// away, and make a coarse cut look better than it is.
const FEWEST_MARKS: f64 = 5.0;
const POINTS_ON_A_LINE: usize = 3000;

/// The instrument that measures the finish.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Instrument {
    /// The side of the square that the instrument measures and levels, in µm. The default is 600,
    /// and the square grows if it must to hold five marks.
    #[serde(skip_serializing_if = "is_default")]
    pub field_um: Option<f64>,
}

impl Instrument {
    /// The side of the field in µm, for marks that are `pitch` µm apart.
    pub(crate) fn field_for(&self, pitch: f64) -> f64 {
        FIELD.or_default(self.field_um).max(FEWEST_MARKS * pitch)
    }
}

/// One measured point: its x and y in the field, and then its height, all in µm.
pub type Sample = ([f64; 2], f64);

/// What is left of the heights once their least-squares plane is removed. Each comes as a weight of
/// one and a height, which is the form that a profile is made from.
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

/// The Ra and Rt of a line after it is levelled. The line is `length` µm long with its middle at
/// zero, and `height` gives its height in µm at each place.
pub fn levelled_line(length: f64, height: &dyn Fn(f64) -> f64) -> Profile {
    // Steps of the golden ratio cannot fall in step with the marks.
    let place = |k: usize| length * ((0.5 + 0.618_033_988_75 * k as f64).fract() - 0.5);
    let samples: Vec<Sample> = (0..POINTS_ON_A_LINE)
        .map(place)
        .map(|at| ([at, 0.0], height(at)))
        .collect();
    Profile::of(&levelled(&samples))
}
