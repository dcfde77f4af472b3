//! A micro-milling cut's results in words.

use super::tool_figures::layers;
use super::{shi, working};
use crate::error::Result;
use crate::micro_mill::unstated::stated;
use crate::micro_mill::{Deflection, MicroMillResults, PreparedMicroMill, Swept, ToothAction};
use crate::outlook::Assessment;
use crate::process::PerParameter;
use crate::process::cutting::FEED_PER_TOOTH;
use crate::units::{Unit, UnitSystem, significant};
use crate::view::View;
use crate::view::common::{
    Basis, Group, Readout, ReadoutKey, Report, Topic, Working, answer, in_units,
};

const STACK: &str = "Parts of Rz";
const ADD_FORCES: &str = "Add the feed and normal forces";

fn formula(label: &str, value: f64, unit: Unit, units: UnitSystem) -> Readout {
    Readout::new(label, value, unit, units).basis(Basis::Formula)
}

fn rz(swept: &Swept, units: UnitSystem) -> Readout {
    Readout::new("Rz of the tool", swept.rz_um, Unit::Um, units).basis(Basis::Empirical)
}

/// Makes a readout that stands in for a result, with `advice` on the inputs that the case lacks.
fn lacking(label: &str, advice: &str) -> Readout {
    Readout::words(label, "–").note(advice)
}

fn stack(case: &PreparedMicroMill, swept: &Swept, units: UnitSystem) -> Result<Group> {
    let [height, chip, runout, deflection] =
        layers(swept).map(|(name, um)| formula(name, um, Unit::Um, units));
    Ok(Group::new(
        STACK,
        [
            height,
            chip,
            runout.basis(Basis::Measurement),
            deflection,
            rz(swept, units).working(working::rz(case, swept, units)?),
        ],
    ))
}

fn ra(results: &MicroMillResults, units: UnitSystem) -> Group {
    let eq30 = results.swept.eq30_ra_um;
    let note = if eq30 < 0.0 {
        "without its minus sign"
    } else {
        ""
    };
    let floor = Readout::new("Of the floor", results.finish.ra_along_nm, Unit::Nm, units);
    Group::new(
        "Ra",
        [
            floor.basis(Basis::Empirical).note("along the feed"),
            formula("By formula", eq30.abs(), Unit::UmAsNm, units).note(note),
        ],
    )
}

fn min_chip(case: &PreparedMicroMill, results: &MicroMillResults, units: UnitSystem) -> Readout {
    formula(
        "Minimum chip",
        results.chip.min_thickness_um,
        Unit::Um,
        units,
    )
    .working(working::min_chip(case, units))
}

/// Returns the whole answer of the first screen for a micro-milling cut.
pub fn of_the_cut(
    case: &PreparedMicroMill,
    assessment: &Assessment,
    units: UnitSystem,
) -> Result<Report> {
    let results = case.essentials();
    let teeth = &results.chip.teeth;
    let cutting = results.chip.cutting();
    let (seen, floor) = (
        &assessment.ideal.usual,
        working::floor(case, &results, units)?,
    );
    let of_finish = PerParameter::new(|parameter| floor.clone().roughness(parameter, seen));
    let finishes = answer::finishes(assessment, of_finish, units);
    let swept = results.shis_stack();
    let teeth_that_cut = Readout::words("Teeth that cut", format!("{cutting} of {}", teeth.len()))
        .key(ReadoutKey::TeethThatCut)
        .basis(Basis::Empirical)
        .working(working::teeth_that_cut(case, &results, units)?)
        .alarming_unless(cutting == teeth.len());
    let time = answer::time_without_a_part(&case.times(units), units);

    let chips = (1..).zip(teeth).map(|(number, tooth): (u32, _)| {
        let note = match tooth.action {
            ToothAction::Cuts => format!(
                "removes {} %",
                significant(100.0 * tooth.removed_fraction, 2)
            ),
            ToothAction::Ploughs => "only ploughs".into(),
            ToothAction::Misses => "never cuts".into(),
        };
        Readout::new(
            format!("Tooth {number}"),
            tooth.max_thickness_um,
            Unit::Um,
            units,
        )
        .basis(Basis::Empirical)
        .note(note)
    });
    let mut rates = Group::rates(&results.cut, units);
    rates.readouts.push(
        Readout::new(
            FEED_PER_TOOTH.label,
            results.chip.feed_um_tooth,
            Unit::UmTooth,
            units,
        )
        .key(ReadoutKey::Input(FEED_PER_TOOTH.path)),
    );
    rates
        .readouts
        .extend(results.effective_diameter_mm.map(|mm| {
            Readout::new("Effective diameter", mm, Unit::Mm, units).note("sets the cutting speed")
        }));
    let mut groups = vec![
        Group::finish(&assessment.in_field(case), units),
        Group::new(
            "Thickest chip",
            chips.chain([min_chip(case, &results, units)]),
        ),
    ];
    match swept {
        Some(swept) => groups.extend([ra(&results, units), stack(case, swept, units)?, rates]),
        None => groups.extend([
            rates,
            Group::new(STACK, [lacking("Rz of the tool", ADD_FORCES)]),
        ]),
    }
    Ok(Report {
        groups,
        warnings: in_units(&results.cautions, units),
        ..answer::of_a_cut(finishes, Some(time), teeth_that_cut, None)
    })
}

/// Reports on the end mill itself. `topic` chooses its tip, its deflection or the table of Shi's
/// tools.
pub fn of_the_tool(case: &PreparedMicroMill, topic: Topic, units: UnitSystem) -> Result<Report> {
    let results = case.essentials();
    let (tool, swept) = (&case.given.tool, results.shis_stack());
    let label = tool.edge_radius_um.map_or("Tip radius", |_| "Edge radius");
    let radius = Readout::new(label, tool.edge_radius()?, Unit::Um, units);
    let radius = match tool.edge_radius_um.or(tool.tip_radius_um) {
        Some(_) => radius.basis(Basis::Measurement).note("as given"),
        None => radius.basis(Basis::Empirical).working(working::tip(case)?),
    };
    let [height, sum] = match swept {
        Some(swept) => [
            formula("Swept height", swept.swept_height_um, Unit::Um, units)
                .working(working::swept_height(case, swept, units)),
            rz(swept, units).working(working::rz(case, swept, units)?),
        ],
        None => ["Swept height", "Rz of the tool"].map(|label| lacking(label, ADD_FORCES)),
    };
    let mut report = Report {
        headline: vec![radius, min_chip(case, &results, units), height, sum],
        warnings: in_units(&results.cautions, units),
        ..Report::default()
    };
    match (topic, swept, results.deflection) {
        (Topic::Tip, Some(swept), _) => {
            report.groups = vec![tip(case, swept, units), stack(case, swept, units)?]
        }
        (Topic::Tip, None, _) => (),
        (Topic::Tools, ..) => report.tables = vec![shi::table(units)?, shi::trends(units)?],
        (_, _, Some(tool)) => {
            report.headline[2] = formula("Deflection", tool.peak_um, Unit::Um, units)
                .working(working::deflection(&tool, units));
            report.groups.push(vibration(&tool, units));
        }
        _ => {
            report.headline[2] = lacking(
                "Deflection",
                "Add the forces, the mass, the damping and the stiffness",
            )
        }
    }
    Ok(report)
}

fn tip(case: &PreparedMicroMill, swept: &Swept, units: UnitSystem) -> Group {
    let shape = match swept.discriminant {
        1e-9.. => "a hyperbola, which Shi calls a sphere",
        ..-1e-9 => "an ellipse",
        _ => "a parabola",
    };
    let working = |volume: f64| {
        let working = Working::new(units)
            .solved("V", "what the tip sweeps, by Eq. 16", volume, Unit::Um3)
            .source(working::SHI);
        match stated(swept.discriminant) {
            Some(value) => working.assuming(&format!(
                "The tip's section has a discriminant of {}, so it is {shape}.",
                significant(value, 3)
            )),
            None => working,
        }
    };
    let (source, basis) = match (case.given.friction_test.cutting_n, case.given.friction) {
        (Some(_), _) => ("from the test", Basis::Measurement),
        (None, Some(_)) => ("as given", Basis::Measurement),
        (None, None) => ("by default", Basis::Empirical),
    };
    let rows = [
        (swept.volume_um3).map(|volume| {
            formula("Swept volume", volume, Unit::Um3, units).working(working(volume))
        }),
        Some(
            Readout::new("Friction", swept.friction, Unit::Ratio, units)
                .basis(basis)
                .note(source),
        ),
    ];
    Group::new("Tip", rows.into_iter().flatten())
}

fn vibration(tool: &Deflection, units: UnitSystem) -> Group {
    let rows = [
        ("Steady peak", tool.peak_um, Unit::Um),
        ("Force ÷ stiffness", tool.static_um, Unit::Um),
        ("Natural frequency", tool.natural_hz, Unit::Hz),
        ("Teeth pass at", tool.tooth_hz, Unit::Hz),
        ("Resonance at", tool.resonance_rpm, Unit::Rpm),
        ("Damping ratio", tool.damping_ratio, Unit::Ratio),
    ];
    Group::new(
        "Deflection",
        rows.map(|(label, value, unit)| formula(label, value, unit, units)),
    )
}
