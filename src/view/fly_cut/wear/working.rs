//! The working from a chip to the state of the tool.

use crate::fly_cut::PreparedFlyCut;
use crate::fly_cut::wear::Wear;
use crate::fly_cut::wear::land::BRASS_LAND_ANGLE;
use crate::geometry::sag;
use crate::units::Unit::{Degree, Ratio, Um, UmAsMm, UmAsNm};
use crate::units::UnitSystem;
use crate::view::common::Working;
use crate::view::fly_cut::working::ZHANG;

/// Returns the working from the chip's critical thickness to the width of the wear land.
pub fn land(case: &PreparedFlyCut, wear: &Wear, units: UnitSystem) -> Working {
    let given = &case.given.flank_wear;
    Working::new(units)
        .given(
            "h",
            "critical thickness, from the reading",
            wear.chip_thickness_um,
            Um,
        )
        .given(
            "k",
            "correction factor",
            given.correction_factor.unwrap_or(1.0),
            Ratio,
        )
        .given(
            "φ",
            "land angle",
            given.land_angle_deg.unwrap_or(BRASS_LAND_ANGLE),
            Degree,
        )
        .given(
            "γ",
            "rake angle",
            case.given.tool.rake_deg.unwrap_or(0.0),
            Degree,
        )
        .step("w", "{k} × {h} / cos({φ} + {γ})", wear.land_width_um, Um)
        .assuming("The worn edge cuts nothing thinner than h, and its land is flat.")
        .assuming("The usual land angle was measured after cutting brass.")
        .source(ZHANG)
}

fn retreat(case: &PreparedFlyCut, wear: &Wear, units: UnitSystem) -> Working {
    land(case, wear, units)
        .given(
            "δ",
            "clearance angle",
            case.given.tool.clearance_deg.unwrap_or(0.0),
            Degree,
        )
        .step(
            "Retreat",
            "{w} × sin({φ}) × sin({δ}) / cos({δ} + {γ})",
            wear.retreat_um,
            UmAsNm,
        )
}

/// Returns the working from the wear land to how much too high the worn tool leaves the surface.
pub fn form_error(case: &PreparedFlyCut, wear: &Wear, units: UnitSystem) -> Working {
    retreat(case, wear, units).solved("Form error", "how far the lowest point of the worn arc stands above the fresh tip", wear.form_error_um, UmAsNm).assuming("The retreat is greatest in the middle of the arc that cut, and the tip is near one end of it.")
}

/// Returns the working of the worn nose's radius, or `None` if the edge has no wear land.
pub fn nose(case: &PreparedFlyCut, wear: &Wear, units: UnitSystem) -> Option<Working> {
    let cut = &case.flat.fresh;
    let (to_cusp, to_surface) = case.edge.land.as_ref()?.engaged;
    let half_arc = 0.5 * (to_cusp + to_surface);
    let half_chord = cut.nose * half_arc.sin();
    let nose = retreat(case, wear, units)
        .given("R", "fresh nose radius", cut.nose, Um)
        .given("θ", "half the arc that cut", half_arc.to_degrees(), Degree)
        .step("c", "{R} × sin({θ})", half_chord, Um)
        .step(
            "d",
            "{R} × (1 − cos({θ})) − {Retreat}",
            sag(cut.nose, half_chord) - wear.retreat_um,
            Um,
        );
    let nose = match wear.worn_nose_radius_um {
        Some(radius) => nose
            .step("Worn nose", "({c}² + {d}²) / (2 × {d})", radius, UmAsMm)
            .assuming("The worn stretch is an arc through its two ends and its retreated middle."),
        None => nose.assuming("The worn stretch is flatter than the swing, so it has no radius."),
    };
    Some(nose)
}
