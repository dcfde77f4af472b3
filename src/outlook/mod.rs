//! From the ideal finish to the real one: trials, the expected finish, the verdict and the advice.

mod assessment;
pub mod calibration;
mod evidence;
mod judgement;
mod material_check;
mod next_trial;
#[cfg(feature = "page")]
pub mod table;
mod tooling;
mod tried_cut;

pub use assessment::Assessment;
pub use evidence::Evidence;
pub use judgement::{Doubt, Flaw, Judgement};
pub use material_check::ChipLimit;
pub use next_trial::{NextTrial, next_trial};
pub use tried_cut::TriedCut;

use crate::case::{Case, PreparedCase, PreparedCut, Results};
use crate::error::{Error, Problem, Result};
use crate::fly_cut::{Optimum, Strategy};
use crate::input::Edit;
use crate::process::{Advice, Expected, MaterialOutlook, Outlook, Parameter, Sweep, TARGET_SA};
use crate::units::round_to;

fn advice(case: &PreparedCase, assessment: &Assessment, sweep: &Sweep) -> Result<Option<Advice>> {
    let (feed, Some(found)) = (case.process().feed(), assessment.fastest(sweep)) else {
        return Ok(None);
    };
    let um_rev = found
        .value
        .map(|value| round_to(value * feed.um_rev_per_unit, 12));
    let reason = || Error::from(Problem::new("", assessment.why_none("feed", &found))).message;
    Ok(Some(Advice {
        feed_um_rev: um_rev,
        feed_mm_min: um_rev.map(|um_rev| round_to(1e-3 * um_rev * feed.rpm, 12)),
        limited_by: found.limited_by,
        reason: um_rev.is_none().then(reason),
        edits: match found.value {
            Some(value) => [
                case.process()
                    .complete_edits(vec![Edit::new(feed.field, value)]),
                case.process().pin_readings()?,
                Vec::from_iter(assessment.cure().cloned()),
            ]
            .concat(),
            None => Vec::new(),
        },
    }))
}

/// Works out all the results of a case: those of its process, the expected finish, the verdict and
/// the advice.
pub fn calculate(case: &PreparedCase) -> Result<Results> {
    let (assessment, sweep) = (Assessment::of(case)?, case.process().sweep(None));
    let mut results = case.cut.calculate()?;
    let (sz, um_rev_per_unit) = (
        assessment.expected(Parameter::Sz),
        case.process().feed().um_rev_per_unit,
    );
    let expected = assessment
        .expected(Parameter::Sa)
        .zip(assessment.evidence.as_ref());
    let in_field = assessment.in_field(case.process());
    let mut cautions = assessment.cautions();
    cautions.extend(assessment.line_caution(&in_field));
    let outlook = Outlook {
        in_field: Some(in_field),
        expected: expected.map(|(sa, evidence)| Expected {
            sa_nm: sa.nm,
            range_nm: sa.range,
            extrapolated: sa.extrapolated,
            sz_nm: sz.map(|sz| sz.nm),
            sz_range_nm: sz.map(|sz| sz.range),
            outliers: evidence.outliers(),
            next_feed_um_rev: next_trial(&assessment, &sweep)
                .map(|next| next.feed * um_rev_per_unit),
        }),
        verdict: assessment.verdict(),
        advice: advice(case, &assessment, &sweep)?,
        material: assessment.materials.part.map(|_| MaterialOutlook {
            usual_sa_nm: assessment.usual(Parameter::Sa),
            max_chip_thickness_um: assessment.limits.max_chip_thickness_um,
        }),
    };
    if let (PreparedCut::FlyCut(case), Results::FlyCut(results), Some(requirements)) =
        (&case.cut, &mut results, &assessment.requirements)
        && case.given.is_damaged()
    {
        results.remedies = case.remedies(requirements)?;
    }
    results.complete(outlook, &cautions);
    Ok(results)
}

/// Finds the quickest plan for a fly cut that meets the target and keeps to the limits. `progress`
/// is called with the share of the search that is done.
pub fn optimise(case: &PreparedCase, progress: &mut dyn FnMut(f64)) -> Result<Optimum> {
    let (fly_cut, assessment) = (case.fly_cut()?, Assessment::of(case)?);
    fly_cut.needed_raster()?;
    let no_target = || Problem::new(TARGET_SA.path, "The optimiser needs a target Sa, Sq or Sz.");
    if let Some(veto) = assessment.veto() {
        return Err(veto.clone());
    }
    // Trials say nothing of a strategy that none of them used.
    let is_open = |strategy: &Strategy| {
        let is_used =
            |case: &Case| matches!(case, Case::FlyCut(case) if case.cut.strategy == *strategy);
        let evidence = assessment.evidence.as_ref();
        is_used(&case.given)
            || evidence.is_none_or(|tried| tried.trials.iter().any(|cut| is_used(&cut.case)))
    };
    let mut strategies = vec![Strategy::Horizontal, Strategy::Vertical];
    strategies.retain(is_open);
    fly_cut.optimise(
        &assessment.requirements.ok_or_else(no_target)?,
        &strategies,
        progress,
    )
}
