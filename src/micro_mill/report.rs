//! A micro-milling cut's results in words.

use super::{Deflection, MicroMill, MicroMillResults, Swept, ToothAction, shi};
use crate::Result;
use crate::process::{Basis, Group, Process, Readout, Report};
use crate::units::{Unit, UnitSystem, significant};

fn formula(label: &str, value: f64, unit: Unit, units: UnitSystem) -> Readout {
    Readout::new(label, value, unit, units).basis(Basis::Formula)
}

fn rz(swept: &Swept, units: UnitSystem) -> Readout {
    Readout::new("Rz, by Shi", swept.rz_um, Unit::Um, units).basis(Basis::Empirical)
}

fn stack(swept: &Swept, units: UnitSystem) -> Group {
    let [height, chip, runout, deflection] = swept
        .stack()
        .map(|(name, um)| formula(name, um, Unit::Um, units));
    Group::new(
        "Shi's stack",
        [
            height,
            chip,
            runout.basis(Basis::Measurement),
            deflection,
            rz(swept, units),
        ],
    )
}

fn ra(results: &MicroMillResults, units: UnitSystem) -> Group {
    let eq30 = results.swept.eq30_ra_um;
    let note = if eq30 < 0.0 {
        "the equation gives it a minus sign"
    } else {
        ""
    };
    let floor = Readout::new("Of the floor", results.finish.ra_along_nm, Unit::Nm, units);
    Group::new(
        "Ra",
        [
            floor.basis(Basis::Empirical).note("along the feed"),
            formula("Eq. 30", eq30.abs(), Unit::UmAsNm, units).note(note),
        ],
    )
}

pub fn of_the_cut(case: &MicroMill, units: UnitSystem) -> Result<Report> {
    let (results, feed) = (case.calculate_in(units)?, case.feed()?);
    let teeth = &results.chip.teeth;
    let cutting = results.chip.cutting();
    let mut headline = Readout::roughness(&results.finish, case.target.goal()?, units).to_vec();
    headline.push(rz(&results.swept, units));
    headline.push(Readout {
        met: Some(cutting == teeth.len()),
        ..Readout::words("Teeth that cut", format!("{cutting} of {}", teeth.len()))
            .basis(Basis::Empirical)
    });
    headline.extend((results.target).map(|limit| {
        Readout::largest("Fastest feed", feed.field, limit.found, units)
            .note("if the tool can bear it")
    }));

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
    rates.readouts.push(Readout::new(
        "Feed per tooth",
        results.chip.feed_um_tooth,
        Unit::Um,
        units,
    ));
    let groups = vec![
        Group::finish(&results.finish, units),
        Group::new("Thickest chip", chips),
        ra(&results, units),
        stack(&results.swept, units),
        rates,
    ];
    let mut report = Report {
        headline,
        groups,
        warnings: results.warnings.clone(),
        ..Report::default()
    };
    super::working::explain(case, &results, &mut report, units)?;
    Ok(report)
}

pub fn of_the_tool(case: &MicroMill, topic: &str, units: UnitSystem) -> Result<Report> {
    let results = case.essentials(units)?;
    let swept = &results.swept;
    let tip_basis = case
        .tool
        .tip_radius_um
        .map_or(Basis::Empirical, |_| Basis::Measurement);
    let mut report = Report {
        headline: vec![
            Readout::new("Tip radius", swept.tip_radius_um, Unit::Um, units).basis(tip_basis),
            formula("Minimum chip", swept.min_chip_thickness_um, Unit::Um, units),
            formula("Swept height", swept.swept_height_um, Unit::Um, units),
            rz(swept, units),
        ],
        ..Report::default()
    };
    match topic {
        "tip" => report.groups = vec![tip(case, swept, units), stack(swept, units)],
        "tools" => report.tables.push(shi::table(units)?),
        _ => {
            report.headline[2] = formula("Deflection", swept.deflection_um, Unit::Um, units);
            report
                .groups
                .extend(results.deflection.map(|tool| vibration(&tool, units)));
        }
    }
    super::working::explain(case, &results, &mut report, units)?;
    report.warnings = results.warnings;
    Ok(report)
}

fn tip(case: &MicroMill, swept: &Swept, units: UnitSystem) -> Group {
    let shape = match swept.discriminant {
        1e-9.. => "a hyperbola, which Shi calls a sphere",
        ..-1e-9 => "an ellipse",
        _ => "a parabola",
    };
    let source = case
        .friction_test
        .cutting_n
        .map_or("as given", |_| "from the test, by Eq. 29");
    let rows = [
        Some(formula("Discriminant", swept.discriminant, Unit::Ratio, units).note(shape)),
        (swept.volume_um3)
            .map(|volume| formula("Swept volume", volume, Unit::Um3, units).note("Eq. 16")),
        Some(
            Readout::new("Friction", swept.friction, Unit::Ratio, units)
                .basis(Basis::Measurement)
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
