//! The table of materials. To add one, add its entry at the end of this file.
//!
//! The table is model-labelled, from the abstracts and first pages of its sources. Most reports are
//! best cases, and no value is a fit to data. A critical chip is the least over the directions in
//! the crystal.

use super::facts::Brittleness::{CracksOver, Ductile, Unknown};
use super::facts::DiamondWear::{Marked, Ruinous, Slow};
use super::facts::{Fact, Facts, Hazard, Rules, Source};
use crate::input::{Choice, choice};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Declares [`Material`] and its lookups. An entry gives the variant, the key in a case, the label,
/// the name within a sentence, and the facts.
macro_rules! materials {
    ($($variant:ident, $key:literal, $label:literal, $name:literal => $facts:expr;)+) => {
        /// What a part is made of.
        #[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
        #[non_exhaustive]
        pub enum Material {
            $(#[doc = concat!($label, ".")] #[serde(rename = $key)] $variant,)+
        }

        pub(super) const CHOICES: &[Choice] = &[$(choice($key, $label),)+];

        #[cfg_attr(doc, doc(hidden))]
        impl Material {
            /// Every material, in the order in which the page lists them.
            pub const ALL: &[Self] = &[$(Self::$variant,)+];

            /// The material that a case names with this key.
            pub fn from_key(key: &str) -> Option<Self> {
                Some(Self::ALL[CHOICES.iter().position(|choice| choice.value == key)?])
            }

            /// The name, as it stands in the middle of a sentence.
            pub fn name(self) -> &'static str {
                [$($name,)+][self as usize]
            }

            /// All that is known of the material, with the sources.
            pub fn facts(self) -> Facts {
                const FACTS: &[Facts] = &[$($facts,)+];
                FACTS[self as usize]
            }

            /// The values that the verdict needs, without their sources.
            pub fn rules(self) -> Rules {
                const RULES: &[Rules] = &[$($facts.rules(),)+];
                RULES[self as usize]
            }
        }
    };
}

const fn reported<T>(value: T, source: &'static str) -> Fact<T> {
    let source = Source::Reported(source);
    Fact { value, source }
}

const fn rule_of_thumb<T>(value: T, basis: &'static str) -> Fact<T> {
    let source = Source::RuleOfThumb(basis);
    Fact { value, source }
}

/// What holds for a material unless its entry says otherwise.
const USUAL: Facts = Facts {
    best_sa_nm: Some(rule_of_thumb(
        3.0,
        "It is the median of 23 reports on all materials.",
    )),
    brittleness: rule_of_thumb(Ductile, ""),
    rake_deg: rule_of_thumb(0.0, ""),
    diamond_wear: rule_of_thumb(Slow, ""),
    hazard: None,
};

/// The same for a brittle crystal.
const CRYSTAL: Facts = Facts {
    brittleness: rule_of_thumb(Unknown, "No report of its critical chip was found."),
    rake_deg: rule_of_thumb(
        -25.0,
        "A negative rake lets a brittle material take a thicker chip.",
    ),
    ..USUAL
};

materials! {
    Aluminium6061, "aluminium_6061", "Aluminium 6061", "aluminium 6061" => Facts {
        best_sa_nm: Some(reported(5.0, "Reports on aluminium run from 3 to 15 nm. Martinson, “Diamond Turning Enters a New Era”, gives about 5. “Effects of tool feed rate in single point diamond turning of aluminium-6061 alloy” (2003) gives 15.")),
        ..USUAL
    };
    AluminiumRsa, "aluminium_rsa", "Aluminium RSA", "rapidly solidified aluminium" => Facts {
        best_sa_nm: Some(rule_of_thumb(4.0, "Its grain is finer than that of 6061.")),
        diamond_wear: reported(Slow, "Abou-El-Hossein, Olufayo and Mkoko, “Diamond tool wear during ultra-high precision machining of rapidly solidified aluminium RSA 905” (2013)."),
        ..USUAL
    };
    Copper, "copper", "Copper", "copper" => USUAL;
    Brass, "brass", "Brass", "brass" => USUAL;
    NickelPhosphorus, "nickel_phosphorus", "Electroless nickel", "electroless nickel" => Facts {
        best_sa_nm: Some(reported(1.5, "This is the middle of reports from 0.3 to 3.4 nm. The ends are from KAKEN project 12450063 (2000), and from Namba and Beaucamp, KAKEN project 13F03056 (2013).")),
        diamond_wear: reported(Marked, "Carbon diffuses into the plate: KAKEN project 17560109 (2006)."),
        ..USUAL
    };
    Pmma, "pmma", "PMMA (acrylic)", "PMMA" => USUAL;
    Polycarbonate, "polycarbonate", "Polycarbonate", "polycarbonate" => Facts {
        diamond_wear: reported(Marked, "It wears the tool more than PMMA does: Bodlapati, Dow, Wong and Garrard, “Surface finish and diamond tool wear when machining PMMA and PC optics” (2018)."),
        ..USUAL
    };
    Germanium, "germanium", "Germanium", "germanium" => Facts {
        best_sa_nm: Some(reported(2.4, "Cheng, Yang, Guo, Yao and Kang, “Process Optimization and Experimental Research on Surface Roughness of Single-Crystal Germanium for Ultra-Precision Cutting” (2023).")),
        brittleness: reported(CracksOver(0.06), "Yan and others, “Experimental Study on the Ultraprecision Ductile Machinability of Single-Crystal Germanium”. Its rake is not known. Other reports go up to 135 nm."),
        ..CRYSTAL
    };
    Silicon, "silicon", "Silicon", "silicon" => Facts {
        brittleness: reported(CracksOver(0.04), "O'Connor and others, “On the effect of crystallographic orientation on ductile material removal in silicon” (2005), at a rake of −45°. The best direction takes 120 nm."),
        rake_deg: reported(-25.0, "Ayomoh and Abou-El-Hossein, “Surface finish in ultra-precision diamond turning of single-crystal silicon”."),
        diamond_wear: reported(Marked, "A tool lasts about three times as long with a water-based coolant as with oil: “Coolant effects on tool wear in machining single-crystal silicon” (2009)."),
        ..CRYSTAL
    };
    ZincSelenide, "zinc_selenide", "Zinc selenide", "zinc selenide" => Facts {
        hazard: Some(reported(Hazard::Toxic, "VONJAN Technology, safety data sheet for crystalline ZnSe (2024). Acid releases a very toxic gas from it.")),
        ..CRYSTAL
    };
    ZincSulfide, "zinc_sulfide", "Zinc sulfide", "zinc sulfide" => CRYSTAL;
    CalciumFluoride, "calcium_fluoride", "Calcium fluoride", "calcium fluoride" => Facts {
        rake_deg: reported(-20.0, "“Analysis of Mechanical Property of Crystal CaF2 and Effects of Tool Rake Angle on Ductile Machining Process” (2010), from a simulation."),
        diamond_wear: reported(Marked, "Grooves in the flank grow into notches: Chen, Wang, Dai, Zheng and Jiao, “Research on Diamond Tool Wear in Ultra-precision Cutting of CaF2 Crystals” (2011)."),
        ..CRYSTAL
    };
    Chalcogenide, "chalcogenide", "Chalcogenide glass", "chalcogenide glass" => Facts {
        best_sa_nm: Some(reported(6.5, "One report, on Ge22Se58As20: Tang, Zhou, Wang and others, “Research on single point diamond turning of chalcogenide glass aspheric lens” (2018).")),
        brittleness: reported(CracksOver(1.2), "The same report by Tang, Zhou, Wang and others. Its rake is not known."),
        hazard: Some(reported(Hazard::Toxic, "Angstrom Sciences, safety data sheet for selenium arsenic germanium (2015).")),
        ..USUAL
    };
    Kdp, "kdp", "KDP", "KDP" => Facts {
        best_sa_nm: Some(reported(5.0, "This is the middle of reports from under 2 to 7.9 nm. The roughest is from Wang, Dong, Wang, Chen, Zong and Zhang, “Forecasting of Surface Roughness and Cutting Force in Single Point Diamond Turning for KDP Crystal” (2006).")),
        brittleness: reported(CracksOver(0.125), "Wang, Xu, Wang, Zhang and Lei, “Methods for Surface Defect Suppression in Fly-Cutting Fabrication of KDP Crystals” (2018). The best direction takes 268 nm."),
        hazard: Some(rule_of_thumb(Hazard::TakesUpWater, "")),
        ..CRYSTAL
    };
    Steel, "steel", "Steel", "steel" => Facts {
        best_sa_nm: None,
        diamond_wear: reported(Ruinous, "Evans, “Cryogenic Diamond Turning of Stainless Steel” (1991)."),
        ..USUAL
    };
    Titanium, "titanium", "Titanium", "titanium" => Facts {
        best_sa_nm: None,
        diamond_wear: reported(Ruinous, "It sticks to the edge and takes up its carbon, even at a very low speed: doi 10.5772/intechopen.1014712."),
        hazard: Some(rule_of_thumb(Hazard::ChipsBurn, "")),
        ..USUAL
    };
    Nickel, "nickel", "Pure nickel", "pure nickel" => Facts {
        best_sa_nm: None,
        diamond_wear: reported(Ruinous, "Shimada, Higuchi and Tanaka, KAKEN project 19560129 (2007)."),
        ..USUAL
    };
}
