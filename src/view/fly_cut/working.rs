//! The working behind the main results of a fly cut.

use crate::error::Result;
use crate::fly_cut::{FlyCut, FlyCutResults};
use crate::process::{Parameter, PerParameter};
use crate::surface::Areal;
use crate::units::Unit::{Nm, Ratio, Um};
use crate::units::{UnitSystem, round_to};
use crate::view::common::edge_words::SHAPED;
use crate::view::common::{Working, part_words};

pub const WANG: &str = "Wang, Chen, To and others, “Modelling and prediction of the effect of cutting \
    strategy on surface generation in ultra-precision raster milling”";
pub const ZHANG: &str = "Zhang, To and Zhang, “Evaluation for tool flank wear and its influences on \
    surface roughness in ultra-precision raster fly cutting”";

pub fn marks(case: &FlyCut, units: UnitSystem) -> Result<Working> {
    Ok(part_words::on(
        case.part.as_ref().is_some_and(|part| !part.is_flat()),
        marks_on_a_flat(&case.flattened(None)?, units)?,
    ))
}

fn marks_on_a_flat(case: &FlyCut, units: UnitSystem) -> Result<Working> {
    let setup = case.worn_setup()?;
    if !setup.is_round() {
        let working = Working::new(units)
            .given("s", "step", setup.step, Um)
            .given("L", "swing radius", setup.swing, Um)
            .given("a", "depth of cut", setup.depth, Um);
        return Ok(working
            .feed(case.cut.feed()?)
            .assuming(SHAPED)
            .source("The geometry of the edge, swung about the spindle"));
    }
    let (along, across) = setup.radii();
    let working = Working::new(units)
        .given("s", "step", setup.step, Um)
        .given("R₁", "radius of a mark along the feed", along, Um)
        .given("R₂", "radius of a mark across the feed", across, Um)
        .given("a", "depth of cut", setup.depth, Um)
        .given("η", "shift ratio", round_to(setup.shift, 3).fract(), Ratio)
        .feed(case.cut.feed()?)
        .assuming("The machine is rigid, and the material takes the shape of the edge.")
        .source(WANG);
    Ok(match case.is_damaged() {
        true => working.assuming("The edge is worn and notched as set in Tool wear."),
        false => working.assuming("The edge is a sharp, true arc."),
    })
}

/// The working of each parameter of the finish.
pub fn finish(case: &FlyCut, finish: &Areal, units: UnitSystem) -> Result<PerParameter<Working>> {
    let (marks, is_round) = (marks(case, units)?, case.fresh_setup()?.is_round());
    let textbook = case.flattened(None)?.worn_setup()?.textbook();
    Ok(PerParameter::new(|parameter| {
        let (symbol, formula) = match parameter {
            Parameter::Sa => ("Textbook Sa", "({f}²/{R₁} + {s}²/{R₂}) / 32"),
            Parameter::Sz => ("Textbook Sz", "({f}²/{R₁} + {s}²/{R₂}) / 8"),
        };
        let working = match is_round {
            true => (marks.clone())
                .assuming("The textbook formula ignores shift, notches and the uncut surface.")
                .step(symbol, formula, textbook.nm(parameter), Nm),
            false => marks.clone(),
        };
        working.roughness(parameter, finish)
    }))
}

pub fn chip(case: &FlyCut, results: &FlyCutResults, units: UnitSystem) -> Result<Working> {
    let flat = case.flattened(None)?;
    let (cut, feed) = (flat.fresh_setup()?, flat.cut.feed()?);
    if !cut.is_round() {
        let meaning =
            "the most that lies between the edge and what was cut before, towards the spindle axis";
        return Ok(marks(case, units)?
            .solved("Thickest chip", meaning, results.chip.max_thickness_um, Um)
            .assuming("Square to a steep flank, the chip is thinner than this."));
    }
    let radius = cut.radii().0;
    let slope = (2.0 * cut.depth / radius).sqrt();
    let chip = Working::new(units)
        .given("R₁", "radius of a mark along the feed", radius, Um)
        .given("a", "depth of cut", cut.depth, Um)
        .given("s", "step", cut.step, Um)
        .feed(feed)
        .step("Estimate for a lone pass", "{f} × √(2 × {a}/{R₁})", cut.feed * slope, Um)
        .solved(
            "Thickest chip",
            "the most that lies between the edge and the nearest of the last revolution, the earlier passes and the uncut surface",
            results.chip.max_thickness_um,
            Um,
        )
        .assuming("The chip is measured as it lies in the part, before it is compressed, and for a fresh edge.")
        .assuming("The estimate ignores the earlier passes, which thin the chip where they overlap.")
        .source(ZHANG);
    Ok(part_words::on(
        case.part.as_ref().is_some_and(|part| !part.is_flat()),
        chip,
    ))
}
