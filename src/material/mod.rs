//! What a part and a tool are made of, and what is known about cutting the one with the other.

mod facts;
mod table;
#[cfg(feature = "page")]
mod written;

pub use facts::{Brittleness, DiamondWear, Fact, Facts, Hazard, Rules, Source};
pub use table::Material;
#[cfg(feature = "page")]
pub(crate) use written::written_as;

use crate::input::{Field, choice};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input for what the part is made of.
pub const MATERIAL: Field = Field::choice("material", "Material", table::CHOICES)
    .optional()
    .help("What the part is made of. The verdict and the advice then allow for its usual finish, its critical chip and the wear of a diamond.");

/// The input for what a single-point tool is made of.
pub const TOOL_MATERIAL: Field = Field::choice(
    "tool.material",
    "Tool material",
    &[
        choice("diamond", "Diamond"),
        choice("carbide", "Carbide"),
        choice("cbn", "CBN"),
    ],
)
.default_is("diamond")
.help("What the cutting edge is made of. A material's usual finish holds only for a diamond.");

/// What a tool's cutting edge is made of.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ToolMaterial {
    /// Single-crystal diamond. It is the default in every process but micro-milling.
    Diamond,
    /// Cemented carbide. It is the default in micro-milling.
    Carbide,
    /// Cubic boron nitride.
    Cbn,
}

/// The material of a part, together with that of the tool which cuts it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Materials {
    /// What the part is made of, if the case says.
    pub part: Option<Material>,
    /// What the cutting edge is made of.
    pub tool: ToolMaterial,
}

impl Materials {
    /// The materials of a cut with a single-point tool, which is a diamond unless the case says
    /// otherwise.
    pub fn single_point(part: Option<Material>, tool: Option<ToolMaterial>) -> Self {
        let tool = tool.unwrap_or(ToolMaterial::Diamond);
        Self { part, tool }
    }

    /// Whether the tool is a diamond.
    pub fn is_diamond(self) -> bool {
        self.tool == ToolMaterial::Diamond
    }

    /// The best Sa that this tool usually leaves on this material, in nm. It is known only for a
    /// diamond.
    pub fn best_sa_nm(self) -> Option<f64> {
        self.part?.rules().best_sa_nm.filter(|_| self.is_diamond())
    }

    /// Whether the part cracks under a thick chip. A part of no named material is taken not to.
    pub fn brittleness(self) -> Brittleness {
        (self.part).map_or(Brittleness::Ductile, |part| part.rules().brittleness)
    }

    /// Whether the tool is a diamond that this material quickly ruins.
    pub fn ruins_the_tool(self) -> bool {
        self.is_diamond() && (self.part).is_some_and(|part| part.rules().ruins_diamond)
    }

    /// The name of the part's material, as it stands in the middle of a sentence.
    pub fn name(self) -> &'static str {
        self.part.map_or("this material", Material::name)
    }
}
