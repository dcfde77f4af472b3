//! The working behind the main results of a fly cut.

use super::{FlyCut, FlyCutResults};
use crate::Result;
use crate::process::{Report, Working};
use crate::units::Unit::{Nm, Ratio, Um};
use crate::units::UnitSystem;

pub const WANG: &str = "Wang, Chen, To and others, “Modelling and prediction of the effect of cutting \
    strategy on surface generation in ultra-precision raster milling”";
pub const ZHANG: &str = "Zhang, To and Zhang, “Evaluation for tool flank wear and its influences on \
    surface roughness in ultra-precision raster fly cutting”";

fn marks(case: &FlyCut, units: UnitSystem) -> Result<Working> {
    let setup = case.setup()?;
    let (along, across) = setup.radii();
    let working = Working::new(units)
        .given("s", "step", setup.step, Um)
        .given("R₁", "radius of a mark along the feed", along, Um)
        .given("R₂", "radius of a mark across the feed", across, Um)
        .given("a", "depth of cut", setup.depth, Um)
        .given("η", "shift ratio", setup.shift, Ratio)
        .feed(case.cut.feed()?)
        .assuming("The machine is rigid, and the material takes the shape of the edge.")
        .source(WANG);
    Ok(match case.is_damaged() {
        true => working.assuming("The edge is worn and notched as set in Tool wear."),
        false => working.assuming("The edge is a sharp, true arc."),
    })
}

pub fn of_the_finish(
    case: &FlyCut,
    results: &FlyCutResults,
    report: &mut Report,
    units: UnitSystem,
) -> Result<()> {
    let marks = marks(case, units)?
        .assuming("The textbook formula ignores shift, notches and the uncut surface.");
    let (textbook, finish) = (&results.textbook, &results.finish);
    let sa = (marks.clone()).step(
        "Textbook Sa",
        "({f}²/{R₁} + {s}²/{R₂}) / 32",
        textbook.sa_nm,
        Nm,
    );
    let sz = marks.step(
        "Textbook Sz",
        "({f}²/{R₁} + {s}²/{R₂}) / 8",
        textbook.sz_nm,
        Nm,
    );
    report.explain("Sa", sa.sa(finish));
    report.explain("Sz", sz.sz(finish));
    Ok(())
}

pub fn of_the_cut(
    case: &FlyCut,
    results: &FlyCutResults,
    report: &mut Report,
    units: UnitSystem,
) -> Result<()> {
    of_the_finish(case, results, report, units)?;
    let (cut, feed) = (case.geometry()?, case.cut.feed()?);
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
    report.explain("Thickest chip", chip);
    if let Some((goal, limits)) = case.target.goal()?.zip(results.target) {
        let ([by_feed, by_step], marks) = (limits.found, marks(case, units)?);
        report.explain(
            "Fastest feed",
            marks
                .clone()
                .largest("Fastest feed", goal, by_feed, feed.unit()),
        );
        report.explain(
            "Widest step",
            marks.largest("Widest step", goal, by_step, Um),
        );
    }
    Ok(())
}
