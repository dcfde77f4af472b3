//! A case compared with its trials, its limits and its target.

use super::judgement::Circumstances;
use super::{Evidence, Flaw, Judgement, tooling};
use crate::case::PreparedCase;
use crate::error::{Problem, Result};
use crate::process::{
    Breach, Conditions, Estimate, Fastest, Forecast, Goal, IdealFinish, InField, Limit, Limits,
    Parameter, Process, Requirements, Sweep, TARGET_RA, Verdict, estimate,
};
use crate::surface::Finish;
use crate::text::{Message, message};
use crate::units::Unit;
use std::rc::Rc;

/// How a case stands against its trials, its limits and its target.
pub struct Assessment {
    /// The settings of the case's own cut.
    pub conditions: Conditions,
    /// The ideal finish of that cut, as the instrument would see it.
    pub ideal: IdealFinish,
    /// The side of the instrument's field of view, in µm, after it has grown to hold enough marks.
    pub field_um: f64,
    /// The parameter to show: that of the target, or Sa where there is none.
    pub parameter: Parameter,
    /// What the material, the tool and the machine allow.
    pub limits: Limits,
    /// Every limit that the cut breaks.
    pub broken: Vec<Breach>,
    /// The trials and the models fitted to them, if the case has trials.
    pub evidence: Option<Rc<Evidence>>,
    /// All that the cut must do. It is present when the case has a target.
    pub requirements: Option<Requirements>,
    /// The reason for the verdict. It is present when the case has a target.
    pub judgement: Option<Judgement>,
    circumstances: Circumstances,
    set_up_cautions: Vec<Problem>,
}

impl Assessment {
    /// Compares a case with its trials, its limits and its target. It fails if a trial is not a
    /// valid cut.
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
            set_up_cautions: case.process().set_up_cautions(),
        })
    }

    /// The finish that the cut must reach, if the case has a target.
    pub fn goal(&self) -> Option<Goal> {
        self.requirements
            .as_ref()
            .map(|requirements| requirements.goal)
    }

    /// What keeps the cut from giving the part, with or without a target.
    pub fn flaw(&self) -> Option<Flaw> {
        self.circumstances.flaw
    }

    /// The forecast of one parameter for the case's tool, if any trial measured that parameter.
    pub fn forecast(&self, parameter: Parameter) -> Option<Rc<dyn Forecast>> {
        self.evidence
            .as_ref()?
            .forecast(parameter, self.circumstances.is_tool_tried)
    }

    /// What the trials expect of the case's own cut. There is none unless a trial measured that
    /// parameter.
    pub fn expected(&self, parameter: Parameter) -> Option<Estimate> {
        let forecast = self.forecast(parameter)?;
        Some(estimate(
            Some(forecast.as_ref()),
            parameter,
            &self.conditions,
            &self.ideal,
        ))
    }

    /// Whether the cut meets its target. There is no verdict without a target.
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
                "The finish and the other limits need a {} that is too fine. {}",
                input,
                breach.message()
            ),
            None if self.evidence.is_some() => message!(
                "Based on your trials, no {} is likely enough to reach the target.",
                input
            ),
            None => message!(
                "No {} reaches the target, even on a perfect machine.",
                input
            ),
        }
    }

    /// Warnings about broken limits, the set-up at the machine, and what is wrong with the trials.
    pub fn cautions(&self) -> Vec<Problem> {
        // Each process has its own words for a hollow, and for a tool that makes no chip.
        let breaches = self.broken.iter().filter(|breach| match breach.limit {
            Limit::Hollow => false,
            Limit::MinChip => self.circumstances.flaw != Some(Flaw::NoChip),
            _ => true,
        });
        let mut cautions: Vec<_> = breaches
            .map(|breach| Problem::new(breach.field.path, breach.message()))
            .chain(self.set_up_cautions.iter().cloned())
            .collect();
        let Some(evidence) = &self.evidence else {
            return cautions;
        };
        cautions.extend(evidence.outliers.iter().map(|&(k, expected_nm)| {
            let message = message!("Trial {} disagrees with the others. It measured {}, and they suggest {}. Check it, or cut it again.", (k + 1).to_string(), Unit::Nm.about(evidence.trials[k].measured_nm), Unit::Nm.about(expected_nm));
            Problem::new(format!("trials[{k}]"), message).minor()
        }));
        cautions.extend(evidence.too_smooth().map(|k| {
            let trial = &evidence.trials[k];
            let message = message!("Trial {} measured {}, but its tool marks alone should give {}. Check its unit, its settings and the instrument's filter.", (k + 1).to_string(), Unit::Nm.about(trial.measured_nm), Unit::Nm.about(trial.ideal_nm));
            Problem::new(format!("trials[{k}]"), message)
        }));
        if self
            .requirements
            .as_ref()
            .is_some_and(|requirements| requirements.forecast.is_none())
        {
            cautions.push(Problem::new("trials", "The target is in Sz, but no trial gives Sz. Add a trial with its Sz, or set the target in Sa."));
        }
        cautions
    }

    /// The ideal finish in the instrument's field of view, as the results give it.
    pub fn in_field(&self, process: &dyn Process) -> InField {
        let [along, across] = process.lines_in_field(self.field_um);
        InField {
            field_um: self.field_um,
            finish: Finish::new(self.ideal.usual, along, across),
            sa_range_nm: self.ideal.range(Parameter::Sa),
        }
    }

    /// A warning if Sa meets a target that is given in Ra, but a line does not. Such a target is
    /// compared with Sa, and on a pattern of marks one line can be far rougher.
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
            "Cusplab compares your Ra target with the Sa. A trace {} the feed will read an Ra of {}, which misses the target. If you measure the part that way, set a lower target.",
            way,
            Unit::Nm.lower_limit(ra)
        )))
    }
}
