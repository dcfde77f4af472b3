//! What a report says of an edge that is not a plain round nose.

use super::{Basis, Group, Readout, Working};
use crate::edge::VGrooves;
use crate::units::{Unit, UnitSystem};

/// The assumption that a working states when more than the round nose is cutting.
pub const SHAPED: &str =
    "A flat or a flank is in the cut, so the formulas for a round nose do not apply.";

/// Returns the group that replaces the textbook's figures where its formula does not apply.
pub fn no_textbook() -> Group {
    let row = Readout::words("Sa = f²/32R", "does not apply")
        .note("A flat or a flank shapes the surface");
    Group::new("Textbook", [row.basis(Basis::Formula)])
}

/// Describes V grooves. Returns the readout of their depth for the headline, and a group with all
/// their sizes.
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
        row("Flat between grooves", grooves.land_um),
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
        Group::new("V grooves, which count in Sa and Sz", rows),
    )
}
