//! What a rounded edge does to a chip of a given thickness.

use super::groove_chip::Chip;
use crate::input::Field;
use crate::units::Unit::{Degree, Ratio, Um};
use serde::Serialize;
use tsify::Tsify;

/// The input for the radius of the rounding between the rake face and the flank, in µm.
pub const EDGE: Field = Field::number("tool.edge_radius_um", "Edge radius", Um, [0.001, 500.0])
    .usual(0.02, 20.0)
    .optional()
    .help("How blunt the edge is: the radius between rake face and flank. A chip much thinner than this is not cut.");
/// The input for the tool's rake angle, in degrees.
pub const RAKE: Field = Field::number("tool.rake_deg", "Rake angle", Degree, [-60.0, 45.0])
    .usual(-45.0, 15.0)
    .default_is("0")
    .help("The rake of the tool's face. A thin chip meets only the rounded edge, where the rake is more negative.");
/// The input for the chip thickness under which the edge only rubs, in edge radii.
pub const RUBBING: Field = Field::number(
    "sharpness.rubbing_below",
    "Rubbing below",
    Ratio,
    [0.0, 10.0],
)
.usual(0.0, 1.0)
.default_is("0.1")
.help("The relative sharpness under which the edge only rubs. It depends on the material.");
/// The input for the chip thickness from which a chip is sheared off, in edge radii.
pub const SHEARING: Field = Field::number(
    "sharpness.shearing_from",
    "Shearing from",
    Ratio,
    [0.001, 10.0],
)
.usual(0.05, 2.0)
.default_is("0.35")
.help("The relative sharpness from which a chip is sheared off. Below it the edge ploughs.");

/// What a rounded edge does to the material. It depends on how thick the chip is beside the edge
/// radius.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Regime {
    /// The chip is so thin that the edge only slides over the surface.
    Rubbing,
    /// The edge pushes material aside, but does not shear a chip off.
    Ploughing,
    /// The edge shears a chip off, as it should.
    Shearing,
}

impl Regime {
    /// The name of the regime, with a capital letter, as the user sees it.
    pub(crate) fn name(self) -> &'static str {
        ["Rubbing", "Ploughing", "Shearing"][self as usize]
    }
}

/// A rounded cutting edge, with the chip thicknesses at which its action changes.
#[derive(Debug, Clone, Copy)]
pub struct EdgeRounding {
    /// The radius of the rounding between the rake face and the flank, in µm.
    pub radius: f64,
    /// The rake angle of the face above the rounding, in degrees.
    pub rake_deg: f64,
    /// The chip thickness under which the edge only rubs, in edge radii.
    pub rubbing_below: f64,
    /// The chip thickness from which a chip is sheared off, in edge radii.
    pub shearing_from: f64,
}

impl EdgeRounding {
    /// The relative sharpness, which is the chip's thickness in µm divided by the edge radius.
    pub fn sharpness(&self, thickness: f64) -> f64 {
        thickness / self.radius
    }

    /// The rake angle that a chip of this thickness meets, in degrees. It is the slope of the
    /// rounding at the top of the chip, until the rake face takes over.
    pub fn effective_rake_deg(&self, thickness: f64) -> f64 {
        let sine = (self.sharpness(thickness) - 1.0).min(1.0);
        sine.asin().to_degrees().min(self.rake_deg)
    }

    /// Whether the edge rubs, ploughs or shears where the chip is `thickness` µm thick.
    pub fn regime(&self, thickness: f64) -> Regime {
        match self.sharpness(thickness) {
            sharpness if sharpness < self.rubbing_below => Regime::Rubbing,
            sharpness if sharpness < self.shearing_from => Regime::Ploughing,
            _ => Regime::Shearing,
        }
    }

    /// The chip thicknesses at which ploughing and shearing start, in µm.
    pub fn thresholds(&self) -> [f64; 2] {
        [self.rubbing_below, self.shearing_from].map(|sharpness| sharpness * self.radius)
    }

    /// The stretches of the edge that rub, plough and shear. Each is a pair of the chip's angles,
    /// and some may be empty.
    pub fn stretches(&self, chip: &Chip) -> [(Regime, Vec<(f64, f64)>); 3] {
        let [outer, inner] = self.thresholds().map(|least| chip.thicker_than(least));
        [
            (
                Regime::Rubbing,
                vec![(chip.start, outer.0), (outer.1, chip.end)],
            ),
            (
                Regime::Ploughing,
                vec![(outer.0, inner.0), (inner.1, outer.1)],
            ),
            (Regime::Shearing, vec![inner]),
        ]
    }
}
