//! From the ideal finish to the real one: trials, the expected finish, the verdict and the advice.

pub mod calibration;
mod evidence;
mod judgement;
mod next_trial;
#[cfg(feature = "page")]
pub mod table;
mod tooling;

pub use evidence::Evidence;
pub use judgement::{Flaw, Judgement};
pub use next_trial::{NextTrial, next_trial};

use crate::case::{Case, PreparedCase, PreparedCut, Results};
use crate::error::{Error, Problem, Result};
use crate::fly_cut::{Optimum, Strategy};
use crate::input::Edit;
use crate::process::{
    Advice, Breach, Conditions, Estimate, Expected, Fastest, Forecast, Goal, IdealFinish, InField,
    Limit, Limits, Outlook, Parameter, Process, Requirements, Sweep, TARGET_RA, TARGET_SA, Verdict,
    estimate,
};
use crate::surface::Finish;
use crate::text::{Message, message};
use crate::units::{Unit, round_to};
use judgement::Circumstances;
use std::rc::Rc;

/// How a case stands against its trials, its limits and its target.
pub struct Assessment {
    pub conditions: Conditions,
    pub ideal: IdealFinish,
    pub field_um: f64,
    /// The parameter to show: that of the target, or Sa where there is none.
    pub parameter: Parameter,
    pub limits: Limits,
    pub broken: Vec<Breach>,
    pub evidence: Option<Rc<Evidence>>,
    /// Present when the case has a target.
    pub requirements: Option<Requirements>,
    /// Present when the case has a target.
    pub judgement: Option<Judgement>,
    circumstances: Circumstances,
}

impl Assessment {
    pub fn of(case: &PreparedCase) -> Result<Self> {
        let (terms, cut) = (case.process().terms(), case.process().present_cut());
        let (conditions, limits) = (cut.conditions(), terms.limits);
        let evidence = Evidence::of(case, conditions.speed_m_s.is_some())?;
        let is_tool_tried = evidence.as_ref().is_none_or(|evidence| {
            tooling::is_among(&case.process().trial_factors(), &evidence.tooling)
        });
        let forecast = |parameter: Parameter| evidence.as_ref()?.forecast(parameter, is_tool_tried);
        let requirements = terms.goal.map(|goal| Requirements {
            goal,
            limits,
            forecast: forecast(goal.parameter),
            sa_forecast: forecast(Parameter::Sa),
        });
        let broken = limits.broken(cut.as_ref());
        let ideal = cut.ideal_finish();
        let is_too_thin =
            |breach: &Breach| breach.limit == Limit::MinChip && breach.found < cut.minimum_chip();
        let circumstances = Circumstances {
            flaw: match broken.as_slice() {
                [] => (ideal.usual.uncut_fraction > 0.0).then_some(Flaw::NotFullyCut),
                broken if broken.iter().any(is_too_thin) => Some(Flaw::NoChip),
                _ => Some(Flaw::BreaksLimit),
            },
            is_in_doubt: (evidence.as_ref())
                .is_some_and(|evidence| evidence.too_smooth().is_some()),
            is_tool_tried,
        };
        let judge = |requirements| Judgement::of(requirements, &conditions, &ideal, circumstances);
        Ok(Self {
            judgement: requirements.as_ref().map(judge),
            conditions,
            ideal,
            field_um: terms.instrument.field_for(conditions.pitch()),
            parameter: terms.parameter(),
            limits,
            broken,
            evidence,
            requirements,
            circumstances,
        })
    }

    pub fn goal(&self) -> Option<Goal> {
        self.requirements
            .as_ref()
            .map(|requirements| requirements.goal)
    }

    pub fn forecast(&self, parameter: Parameter) -> Option<Rc<dyn Forecast>> {
        self.evidence
            .as_ref()?
            .forecast(parameter, self.circumstances.is_tool_tried)
    }

    /// There is none unless a trial measured that parameter.
    pub fn expected(&self, parameter: Parameter) -> Option<Estimate> {
        let forecast = self.forecast(parameter)?;
        Some(estimate(
            Some(forecast.as_ref()),
            parameter,
            &self.conditions,
            &self.ideal,
        ))
    }

    /// There is none without a target.
    pub fn verdict(&self) -> Option<Verdict> {
        self.judgement.map(Judgement::verdict)
    }

    /// The largest value of a sweep that does all that is asked. There is none without a target.
    pub fn fastest(&self, sweep: &Sweep) -> Option<Fastest> {
        Some(self.requirements.as_ref()?.fastest(sweep))
    }

    /// Why no feed, or no step, will do. `input` is its name in a sentence.
    pub fn why_none(&self, input: &str, found: &Fastest) -> Message {
        match found.breach {
            Some(breach) if breach.limit == Limit::Tool => breach.message(),
            Some(breach) if breach.found > breach.allowed => {
                message!("No {} keeps within the limits. {}", input, breach.message())
            }
            Some(breach) => message!(
                "The finish and the other limits need too fine a {}. {}",
                input,
                breach.message()
            ),
            None if self.evidence.is_some() => message!(
                "By the trials, no {} reaches the target with four chances in five.",
                input
            ),
            None => message!(
                "No {} reaches the target, even on the ideal surface.",
                input
            ),
        }
    }

    /// Broken limits, and what is wrong with the trials.
    pub fn cautions(&self) -> Vec<Problem> {
        // Each process has its own words for a hollow, and for a tool that makes no chip.
        let breaches = self.broken.iter().filter(|breach| match breach.limit {
            Limit::Hollow => false,
            Limit::MinChip => self.circumstances.flaw != Some(Flaw::NoChip),
            _ => true,
        });
        let mut cautions: Vec<_> = breaches
            .map(|breach| Problem::new(breach.field.path, breach.message()))
            .collect();
        let Some(evidence) = &self.evidence else {
            return cautions;
        };
        cautions.extend(evidence.outliers.iter().map(|&(k, expected_nm)| {
            let message = message!("Trial {} disagrees with the rest: it measured {}, where they suggest {}. Check it, or cut it again.", (k + 1).to_string(), Unit::Nm.about(evidence.trials[k].measured_nm), Unit::Nm.about(expected_nm));
            Problem::new(format!("trials[{k}]"), message)
        }));
        cautions.extend(evidence.too_smooth().map(|k| {
            let trial = &evidence.trials[k];
            let message = message!("Trial {} measured {}, but its marks alone give {}. Check its unit, its settings and the instrument's filter.", (k + 1).to_string(), Unit::Nm.about(trial.measured_nm), Unit::Nm.about(trial.ideal_nm));
            Problem::new(format!("trials[{k}]"), message)
        }));
        if self
            .requirements
            .as_ref()
            .is_some_and(|requirements| requirements.forecast.is_none())
        {
            cautions.push(Problem::new("trials", "The target is in Sz, and no trial gives Sz. Add it to one, or set the target in Sa."));
        }
        cautions
    }

    pub fn in_field(&self, process: &dyn Process) -> InField {
        let [along, across] = process.lines_in_field(self.field_um);
        InField {
            field_um: self.field_um,
            finish: Finish::new(self.ideal.usual, along, across),
            sa_range_nm: self.ideal.range(Parameter::Sa),
        }
    }

    /// A target in Ra is held against Sa, but on a pattern of marks one line can be far rougher.
    pub fn line_caution(
        &self,
        case: &PreparedCase,
        InField { finish, .. }: &InField,
    ) -> Option<Problem> {
        let target = case.process().terms().target.ra_nm?;
        let sa = self
            .requirements
            .as_ref()?
            .estimate(&self.conditions, &self.ideal)
            .nm;
        let (way, line) = match finish.ra_along_nm > finish.ra_across_nm {
            true => ("along", finish.ra_along_nm),
            false => ("across", finish.ra_across_nm),
        };
        // Trials raise a line as they raise Sa. Lines are sampled, so a small excess says nothing.
        let ra = sa * line / finish.sa_nm;
        (sa <= target && ra > target.max(1.05 * sa)).then(|| Problem::new(TARGET_RA.path, message!(
            "The target is held against Sa. A line {} the feed has an Ra of {}, which is over it. If the part is measured that way, set a lower target.",
            way,
            Unit::Nm.lower_limit(ra)
        )))
    }
}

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
            ]
            .concat(),
            None => Vec::new(),
        },
    }))
}

/// Everything that follows from a case.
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
    cautions.extend(assessment.line_caution(case, &in_field));
    let outlook = Outlook {
        in_field: Some(in_field),
        expected: expected.map(|(sa, evidence)| Expected {
            sa_nm: sa.nm,
            range_nm: sa.range,
            extrapolated: sa.extrapolated,
            sz_nm: sz.map(|sz| sz.nm),
            sz_range_nm: sz.map(|sz| sz.range),
            outliers: evidence.outliers.iter().map(|outlier| outlier.0).collect(),
            next_feed_um_rev: next_trial(&assessment, &sweep)
                .map(|next| next.feed * um_rev_per_unit),
        }),
        verdict: assessment.verdict(),
        advice: advice(case, &assessment, &sweep)?,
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

/// The quickest plan that does all that is asked. `progress` gets the share that is done.
pub fn optimise(case: &PreparedCase, progress: &mut dyn FnMut(f64)) -> Result<Optimum> {
    let (fly_cut, assessment) = (case.fly_cut()?, Assessment::of(case)?);
    fly_cut.needed_raster()?;
    let no_target = || Problem::new(TARGET_SA.path, "The optimiser needs a target Sa or Sz.");
    // Trials say nothing of a strategy that none of them used.
    let is_open = |strategy: &Strategy| {
        let is_used =
            |case: &Case| matches!(case, Case::FlyCut(case) if case.cut.strategy == *strategy);
        let evidence = assessment.evidence.as_ref();
        is_used(&case.given)
            || evidence.is_none_or(|tried| tried.cuts.iter().any(|cut| is_used(&cut.case)))
    };
    let mut strategies = vec![Strategy::Horizontal, Strategy::Vertical];
    strategies.retain(is_open);
    fly_cut.optimise(
        &assessment.requirements.ok_or_else(no_target)?,
        &strategies,
        progress,
    )
}
