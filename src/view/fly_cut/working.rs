//! The working behind the main results of a fly cut.

use crate::fly_cut::{FlyCutResults, PreparedFlyCut};
use crate::process::{Parameter, PerParameter};
use crate::surface::Areal;
use crate::units::Unit::{Nm, Ratio, Um};
use crate::units::{UnitSystem, round_to};
use crate::view::common::edge_words::SHAPED;
use crate::view::common::{Working, part_words};

/// The paper that the workings of the finish, the tool path and the shift cite.
pub const WANG: &str = "Wang, Chen, To and others, “Modelling and prediction of the effect of cutting \
    strategy on surface generation in ultra-precision raster milling”";
/// The paper that the workings of the chip and the flank wear cite.
pub const ZHANG: &str = "Zhang, To and Zhang, “Evaluation for tool flank wear and its influences on \
    surface roughness in ultra-precision raster fly cutting”";

/// The radii of a mark along the feed and across it, for the lines of a working.
const RADII: [(&str, &str); 2] = [
    ("R₁", "radius of a mark along the feed"),
    ("R₂", "radius of a mark across the feed"),
];

/// Adds a radius of a mark. On a curved part it is worked out, so it must not pass for one that the
/// user gave.
fn radius(
    working: Working,
    case: &PreparedFlyCut,
    (symbol, meaning): (&'static str, &str),
    um: f64,
) -> Working {
    match case.curved_part() {
        Some(_) => working.solved(
            symbol,
            &format!("the {meaning}, as it acts on the curved surface"),
            um,
            Um,
        ),
        None => working.given(symbol, meaning, um, Um),
    }
}

/// Starts a working. On a curved part it first lists the tool's own radii, since the marks there
/// have other radii.
fn tool(case: &PreparedFlyCut, units: UnitSystem) -> Working {
    let (working, tool) = (Working::new(units), &case.flat.fresh);
    match case.curved_part() {
        Some(_) => (working.given("L", "swing radius", tool.swing, Um)).given(
            "R",
            tool.shape.radius_name(),
            tool.nose,
            Um,
        ),
        None => working,
    }
}

/// Returns the lines and assumptions that every working of the finish starts with.
pub fn marks(case: &PreparedFlyCut, units: UnitSystem) -> Working {
    let (flat, setup) = (&case.flat.fresh, &case.roughest.worn);
    let working = tool(case, units).given_on_surface(["s₀", "s"], "step", flat.step, setup.step);
    if !setup.is_round() {
        return working
            .given("L", "swing radius", setup.swing, Um)
            .given("a", "depth of cut", setup.depth, Um)
            .feed(case.feed)
            .assuming(SHAPED)
            .source("The geometry of the edge, swung about the spindle");
    }
    let (along, across) = setup.radii();
    let working = radius(
        radius(working, case, RADII[0], along),
        case,
        RADII[1],
        across,
    )
    .given_on_surface(["a₀", "a"], "depth of cut", flat.depth, setup.depth)
    .given("η", "shift ratio", round_to(setup.shift, 3).fract(), Ratio)
    .feed_on_surface(case.feed, setup.feed)
    .assuming("The machine is rigid, and the material takes the shape of the edge.")
    .assuming(match case.given.is_damaged() {
        true => "The edge has the wear and the notches that you set under Tool.",
        false => "The edge is a sharp, true arc.",
    })
    .source(WANG);
    part_words::on(case.curved_part().is_some(), working)
}

/// Returns the workings of Sa, Sq and Sz.
pub fn finish(case: &PreparedFlyCut, finish: &Areal, units: UnitSystem) -> PerParameter<Working> {
    let (marks, is_round) = (marks(case, units), case.flat.fresh.is_round());
    let textbook = case.roughest.worn.textbook();
    PerParameter::new(|parameter| {
        let (symbol, formula) = match parameter {
            Parameter::Sa => ("Textbook Sa", "({f}²/{R₁} + {s}²/{R₂}) / 32"),
            Parameter::Sq => ("Textbook Sq", "({f}²/{R₁} + {s}²/{R₂}) / 26.8"),
            Parameter::Sz => ("Textbook Sz", "({f}²/{R₁} + {s}²/{R₂}) / 8"),
        };
        let working = match is_round {
            true => (marks.clone())
                .assuming("The textbook formula ignores shift, notches and the uncut surface.")
                .step(symbol, formula, textbook.nm(parameter), Nm),
            false => marks.clone(),
        };
        working.roughness(parameter, finish)
    })
}

/// Returns the working of the thickest chip. For a round nose it also shows the simple estimate for
/// a lone pass.
pub fn chip(case: &PreparedFlyCut, results: &FlyCutResults, units: UnitSystem) -> Working {
    let (flat, cut) = (&case.flat.fresh, &case.roughest.fresh);
    if !cut.is_round() {
        let meaning =
            "the most that lies between the edge and what was cut before, towards the spindle axis";
        return marks(case, units)
            .solved("Thickest chip", meaning, results.chip.max_thickness_um, Um)
            .assuming("Square to a steep flank, the chip is thinner than this.");
    }
    let along = cut.radii().0;
    let slope = (2.0 * cut.depth / along).sqrt();
    let chip = radius(tool(case, units), case, RADII[0], along)
        .given_on_surface(["a₀", "a"], "depth of cut", flat.depth, cut.depth)
        .given_on_surface(["s₀", "s"], "step", flat.step, cut.step)
        .feed_on_surface(case.feed, cut.feed)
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
    part_words::on(case.curved_part().is_some(), chip)
}
