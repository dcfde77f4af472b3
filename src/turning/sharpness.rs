//! What a rounded edge does to a chip of a given thickness.

use super::chip::Chip;
use crate::figure::Ink;
use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Regime {
    Rubbing,
    Ploughing,
    Shearing,
}

impl Regime {
    pub(super) fn name(self) -> &'static str {
        ["Rubbing", "Ploughing", "Shearing"][self as usize]
    }

    pub(super) fn ink(self) -> Ink {
        [Ink::Present, Ink::Second, Ink::Target][self as usize]
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Edge {
    pub radius: f64,
    pub rake_deg: f64,
    pub rubbing_below: f64,
    pub shearing_from: f64,
}

impl Edge {
    pub fn sharpness(&self, thickness: f64) -> f64 {
        thickness / self.radius
    }

    /// The slope of the rounding at the top of the chip, until the rake face takes over.
    pub fn effective_rake_deg(&self, thickness: f64) -> f64 {
        let sine = (self.sharpness(thickness) - 1.0).min(1.0);
        sine.asin().to_degrees().min(self.rake_deg)
    }

    pub fn regime(&self, thickness: f64) -> Regime {
        match self.sharpness(thickness) {
            sharpness if sharpness < self.rubbing_below => Regime::Rubbing,
            sharpness if sharpness < self.shearing_from => Regime::Ploughing,
            _ => Regime::Shearing,
        }
    }

    /// The chip thicknesses at which ploughing and shearing start.
    pub fn thresholds(&self) -> [f64; 2] {
        [self.rubbing_below, self.shearing_from].map(|sharpness| sharpness * self.radius)
    }

    /// The stretches of the edge in each regime, as angles. Some may be empty.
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
