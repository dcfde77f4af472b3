//! The working behind the finish and the chip of grooves, turned or face cut.

use super::edge_words::{SHAPED, no_textbook};
use super::{Basis, Group, Readout, Working};
use crate::geometry::half_chord;
use crate::process::cutting::Feed;
use crate::process::grooves::Grooves;
use crate::process::{Parameter, PerParameter};
use crate::surface::Areal;
use crate::units::Unit::{Nm, Um, UmAsNm};
use crate::units::UnitSystem;

/// The paper that the workings of a turned chip, its edge and its forces cite.
pub const YU: &str = "Yu, Zhou, He, Liu, Wang and Yan, “Effects of relative tool sharpness on surface \
    generation mechanism of precision turning of electroless nickel-phosphorus coating”";

/// A cut that leaves grooves, as its working starts from it.
pub struct GrooveCut {
    /// The feed that the user gave.
    pub feed: Feed,
    /// The grooves that the user's tool leaves on a flat.
    pub flat: Grooves,
    /// The grooves at the place that the answer is for.
    pub local: Grooves,
}

fn inputs(GrooveCut { feed, flat, local }: &GrooveCut, units: UnitSystem) -> Working {
    Working::new(units)
        .given_on_surface(["R₀", "R"], flat.shape.radius_name(), flat.nose, local.nose)
        .given_on_surface(["a₀", "a"], "depth of cut", flat.depth, local.depth)
        .feed_on_surface(*feed, local.feed)
}

/// Returns the lines and assumptions that every working of the finish starts with.
pub fn marks(cut: &GrooveCut, units: UnitSystem) -> Working {
    let (grooves, cut) = (&cut.local, inputs(cut, units));
    let marks = match grooves.shake {
        Some(shake) => cut
            .given("A", "amplitude of the vibration", shake.amplitude, UmAsNm)
            .assuming("The tip vibrates as one sine, which the textbook formula ignores."),
        None => cut.assuming("The machine is rigid."),
    };
    if !grooves.leaves_arcs() {
        return marks
            .assuming(SHAPED)
            .source("The geometry of the edge, integrated over its true outline");
    }
    marks
        .assuming("The nose is a true arc, and the material takes its shape.")
        .source("The geometry of a round nose, integrated over the true arc")
}

/// Returns the workings of Sa, Sq and Sz, each of which carries on from the lines in `marks`.
pub fn finish(marks: &Working, grooves: &Grooves, finish: &Areal) -> PerParameter<Working> {
    PerParameter::new(|parameter| {
        let (symbol, formula) = match parameter {
            Parameter::Sa => ("Textbook Sa", "{f}² / (32 × {R})"),
            Parameter::Sq => ("Textbook Sq", "{f}² / (26.8 × {R})"),
            Parameter::Sz => ("Textbook Sz", "{f}² / (8 × {R})"),
        };
        let working = match grooves.leaves_arcs() {
            true => (marks.clone()).step(symbol, formula, grooves.formula(parameter), Nm),
            false => marks.clone(),
        };
        working.roughness(parameter, finish)
    })
}

/// Returns the working of the thickest chip, whose `thickness` is in µm.
pub fn chip(cut: &GrooveCut, thickness: f64, units: UnitSystem) -> Working {
    let grooves = &cut.local;
    if !grooves.edge().is_round_to(grooves.depth) {
        let meaning = "the greatest distance from the edge to the last groove or the uncut surface, measured square to the edge";
        return inputs(cut, units)
            .solved("t", meaning, thickness, Um)
            .assuming(SHAPED)
            .source("The geometry of the edge");
    }
    let half_width = half_chord(grooves.nose, grooves.depth);
    let thickest = if grooves.feed < half_width {
        "{R} − √({R}² + {f}² − 2 × {w} × {f})"
    } else {
        "{a}"
    };
    inputs(cut, units)
        .step("w", "√(2 × {R} × {a} − {a}²)", half_width, Um)
        .step("t", thickest, thickness, Um)
        .assuming(
            "The cut is steady. The thickest chip t is measured towards the middle of the nose.",
        )
        .source(YU)
}

/// Returns the textbook's Sa and Sz, or a note that they do not apply if the grooves are not arcs.
pub fn textbook(grooves: &Grooves, units: UnitSystem) -> Group {
    let row = |(label, parameter): (&str, Parameter)| {
        Readout::new(label, grooves.formula(parameter), Nm, units).basis(Basis::Formula)
    };
    match grooves.leaves_arcs() {
        true => Group::new(
            "Textbook",
            [
                ("Sa = f²/32R", Parameter::Sa),
                ("Sz = f²/8R", Parameter::Sz),
            ]
            .map(row),
        ),
        false => no_textbook(),
    }
}
