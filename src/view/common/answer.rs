//! The figures that every process answers with: the finish and the time.

use super::{Basis, Readout, ReadoutKey, Report, Timed, Working, part_words};
use crate::outlook::{Assessment, Doubt};
use crate::process::{Estimate, Parameter, PerParameter};
use crate::units::{Unit, UnitSystem, round_to, significant};

/// Writes a finish, given in nm, with as many digits as it takes for rounding not to put it on the
/// wrong side of the target.
fn beside_target(nm: f64, target: Option<f64>, units: UnitSystem) -> String {
    let size = Unit::Nm.shown(units).1;
    let agrees = |digits: &i32| {
        target.is_none_or(|target| {
            (round_to(nm / size, *digits) <= round_to(target / size, 6)) == (nm <= target)
        })
    };
    significant(nm / size, (3..9).find(agrees).unwrap_or(9))
}

fn range_beside_target((low, high): (f64, f64), target: Option<f64>, units: UnitSystem) -> String {
    format!(
        "{} to {}",
        beside_target(low, target, units),
        beside_target(high, target, units)
    )
}

fn target_of(assessment: &Assessment, parameter: Parameter) -> Option<f64> {
    assessment
        .goal()
        .filter(|goal| goal.parameter == parameter)
        .map(|goal| goal.nm)
}

fn expected_working(
    assessment: &Assessment,
    parameter: Parameter,
    estimate: &Estimate,
    units: UnitSystem,
) -> Working {
    let cuts = assessment
        .evidence
        .iter()
        .flat_map(|evidence| evidence.trials.iter());
    let count = cuts.filter(|cut| cut.finish[parameter].is_some()).count();
    let model = "the ideal finish K, scaled and added to a least roughness. That sum, and how it changes with feed, speed, depth, nose and step, is fitted to your trials";
    Working::new(units)
        .given("K", "ideal finish", parameter.of(&assessment.ideal.usual), Unit::Nm)
        .given("N", "trials", count as f64, Unit::Ratio)
        .solved("Expected", model, estimate.nm, Unit::Nm)
        .solved("From", "the finish that only one cut in ten should beat", estimate.range.0, Unit::Nm)
        .solved("To", "the finish that only one cut in ten should be rougher than", estimate.range.1, Unit::Nm)
        .assuming("The trials were cut in the same material on the same machine, and measured alike.")
        .assuming("The fit was checked on conventional turning only. Do not trust its range for a cut that is far from your trials.")
        .source("A Bayesian fit, set out in the manual under Trials, verdict and advice")
}

fn usual_working(
    assessment: &Assessment,
    parameter: Parameter,
    units: UnitSystem,
) -> Option<Working> {
    let (floor, usual) = (
        assessment.material_floor(parameter)?,
        assessment.usual(parameter)?,
    );
    let working = Working::new(units)
        .given("K", "ideal finish", parameter.of(&assessment.ideal.usual), Unit::Nm)
        .given("c", "usual best finish of the material", floor, Unit::Nm)
        .step("Usual", "√({K}² + {c}²)", usual, Unit::Nm)
        .assuming("The diamond is sharp, the machine is steady, and the material does not crack. Your own trials replace this figure.")
        .source("The table of materials, whose sources are under “Starting cut”");
    Some(working)
}

/// Returns the finish that is judged, and then one more. They are the ideal Sa and Sz or, with trials
/// or a material, the finish that those lead us to expect and the ideal one. `workings` explain the ideal finish.
pub fn finishes(
    assessment: &Assessment,
    workings: PerParameter<Working>,
    units: UnitSystem,
) -> [Readout; 2] {
    let (seen, wanted) = (&assessment.ideal, assessment.parameter);
    let finish = |kind: &str, parameter: Parameter, nm: f64, range: Option<(f64, f64)>| {
        let target = target_of(assessment, parameter);
        let range = range.map(|range| range_beside_target(range, target, units));
        Readout {
            symbol: Unit::Nm.shown(units).0,
            parameter: parameter.name(),
            ..Readout::words(format!("{kind} finish"), beside_target(nm, target, units))
        }
        .note(range.unwrap_or_default())
    };
    let field = format!(
        "The finish is for a levelled square of {}, as an instrument would measure it.",
        Unit::Um.show(assessment.field_um, units)
    );
    let ideal = |parameter: Parameter| {
        let range = seen.varies(parameter).then(|| seen.range(parameter));
        finish("Ideal", parameter, parameter.of(&seen.usual), range)
            .key(ReadoutKey::ideal(parameter))
            .basis(Basis::of(seen.usual.method))
            .working(workings[parameter].clone().assuming(&field))
    };
    let expected = |parameter: Parameter| {
        let estimate = assessment.expected(parameter)?;
        let readout = finish("Expected", parameter, estimate.nm, Some(estimate.range))
            .key(ReadoutKey::ExpectedFinish)
            .basis(Basis::Measurement)
            .working(expected_working(assessment, parameter, &estimate, units));
        Some(readout)
    };
    let other = match wanted {
        Parameter::Sa | Parameter::Sq => Parameter::Sz,
        Parameter::Sz => Parameter::Sa,
    };
    let may_crack = (assessment.material_doubts().iter())
        .any(|doubt| matches!(doubt, Doubt::ChipMayCrack | Doubt::CriticalChipUnknown));
    let usual = assessment.usual(wanted).map(|nm| {
        finish("Usual", wanted, nm, None)
            .key(ReadoutKey::ExpectedFinish)
            .basis(Basis::Empirical)
            .note(match may_crack {
                true => "if it does not crack",
                false => "marks and material",
            })
            .working(usual_working(assessment, wanted, units))
    });
    let [mut judged, second] = match expected(wanted).or(usual) {
        Some(expected) => [expected, ideal(wanted)],
        None => [
            ideal(wanted),
            expected(Parameter::Sa).unwrap_or_else(|| ideal(other)),
        ],
    };
    judged.verdict = assessment.verdict();
    [judged, second]
}

/// Makes the answer of a cut. The finish and the time lead, and the other figures are folded away.
/// V grooves without a target are the product and no roughness, so their `groove_depth` then leads.
pub fn of_a_cut(
    [finish, second]: [Readout; 2],
    time: Option<Readout>,
    chip: Readout,
    groove_depth: Option<Readout>,
) -> Report {
    let (first, displaced) = match groove_depth {
        Some(depth) if finish.verdict.is_none() => (depth, Some(finish)),
        depth => (finish, depth),
    };
    Report {
        headline: [first].into_iter().chain(time).collect(),
        further: displaced.into_iter().chain([second, chip]).collect(),
        ..Report::default()
    }
}

/// Returns the readout of the time for a case that has no part to time. It shows the first of the
/// cut's `times`, which are in seconds.
pub fn time_without_a_part(times: &[(Timed, f64)], units: UnitSystem) -> Readout {
    let (timed, seconds) = &times[0];
    let assumption = "The job has no part or tool path, so the time is for a standard length or area. It counts cutting moves only.";
    part_words::time(
        *seconds,
        "the length of each move, divided by its feed rate",
        assumption,
        units,
    )
    .note(timed.note(units))
}
