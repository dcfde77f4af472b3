//! The kinds of thing that the table knows of a material.

/// Where a value comes from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Source {
    /// Someone has published it. The text gives the conditions, the authors and the title.
    Reported(&'static str),
    /// No report of it was found. The text says what the value rests on, and may be empty.
    RuleOfThumb(&'static str),
}

/// A value, with where it comes from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Fact<T> {
    /// The value itself.
    pub value: T,
    /// Where it comes from.
    pub source: Source,
}

/// Whether a material cracks under a thick chip.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Brittleness {
    /// It does not crack.
    Ductile,
    /// It may crack under a chip that is thicker than this critical chip, in µm.
    CracksOver(f64),
    /// It cracks, and its critical chip is not known.
    Unknown,
}

/// How quickly a material wears a diamond.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum DiamondWear {
    /// A tool lasts for many parts.
    Slow,
    /// The edge must be checked often.
    Marked,
    /// The material attacks the diamond chemically, and ruins it within one part.
    Ruinous,
}

/// A danger to the operator or to the part.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Hazard {
    /// The dust and the mist are poisonous.
    Toxic,
    /// The part takes up water from the air and from a coolant.
    TakesUpWater,
    /// Fine chips can catch fire.
    ChipsBurn,
}

/// All that is known of one material.
#[derive(Debug, Clone, Copy)]
pub struct Facts {
    /// The best Sa that a diamond usually leaves, in nm. A material that ruins a diamond has none.
    pub best_sa_nm: Option<Fact<f64>>,
    /// Whether it cracks under a thick chip.
    pub brittleness: Fact<Brittleness>,
    /// The usual rake angle of the tool, in degrees.
    pub rake_deg: Fact<f64>,
    /// How quickly it wears a diamond.
    pub diamond_wear: Fact<DiamondWear>,
    /// The danger in cutting it, if one is known.
    pub hazard: Option<Fact<Hazard>>,
}

/// The values of [`Facts`] that the verdict needs. They leave out the sources, which would not fit
/// in the page's first download.
#[derive(Debug, Clone, Copy)]
pub struct Rules {
    /// The best Sa that a diamond usually leaves, in nm.
    pub best_sa_nm: Option<f64>,
    /// Whether the material cracks under a thick chip.
    pub brittleness: Brittleness,
    /// Whether it quickly ruins a diamond.
    pub ruins_diamond: bool,
    /// The danger in cutting it, if one is known.
    pub hazard: Option<Hazard>,
}

impl Facts {
    /// Takes the values without their sources.
    pub(super) const fn rules(&self) -> Rules {
        Rules {
            best_sa_nm: match self.best_sa_nm {
                Some(fact) => Some(fact.value),
                None => None,
            },
            brittleness: self.brittleness.value,
            ruins_diamond: matches!(self.diamond_wear.value, DiamondWear::Ruinous),
            hazard: match self.hazard {
                Some(fact) => Some(fact.value),
                None => None,
            },
        }
    }
}

impl Hazard {
    /// What the danger is and what to do about it, in whole sentences.
    pub fn advice(self) -> &'static str {
        match self {
            Self::Toxic => {
                "The dust and mist of this material are toxic. Use extraction and gloves, and follow its safety data sheet."
            }
            Self::TakesUpWater => {
                "This crystal takes up water. Cut it in dry air, with no water in the coolant."
            }
            Self::ChipsBurn => "Fine chips of this metal can catch fire. Do not let them pile up.",
        }
    }
}
