//! What a report says of an edge that is no round nose.

use super::{Basis, Group, Readout, Working};
use crate::edge::VGrooves;
use crate::units::{Unit, UnitSystem};

pub const SHAPED: &str =
    "A flat or a flank is in the cut, so the formulas for a round nose do not apply.";

/// Stands in the place of the textbook's figures.
pub fn no_textbook() -> Group {
    let row = Readout::words("Sa = f²/32R", "does not apply")
        .note("A flat or a flank shapes the surface");
    Group::new("Textbook", [row.basis(Basis::Formula)])
}

/// The depth for the headline, and the grooves in full.
pub fn v_grooves(grooves: &VGrooves, units: UnitSystem) -> (Readout, Group) {
    let row = |label: &str, um: f64| Readout::new(label, um, Unit::Um, units);
    let crest = if grooves.meet {
        "grooves meet"
    } else {
        "grooves do not meet"
    };
    let depth = row("Groove depth", grooves.depth_um).note(crest);
    let rows = [
        depth.clone(),
        row("Pitch", grooves.pitch_um),
        row("Land between", grooves.land_um),
    ];
    let working = Working::new(units)
        .given("p", "pitch", grooves.pitch_um, Unit::Um)
        .solved(
            "Groove depth",
            "the height at which two neighbours' flanks cross, or else the depth of cut",
            grooves.depth_um,
            Unit::Um,
        )
        .assuming("The material takes the shape of the edge, without burrs.")
        .source("The geometry of the edge");
    (
        depth.working(working),
        Group::new("V grooves, which Sa and Sz also measure", rows),
    )
}
