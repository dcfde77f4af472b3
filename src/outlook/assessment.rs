//! A case compared with its trials, its material, its limits and its target.

use super::judgement::Circumstances;
use super::material_check::MaterialCheck;
use super::tried_cut::factors_of;
use super::{ChipLimit, Doubt, Evidence, Flaw, Judgement, tooling};
use crate::case::PreparedCase;
use crate::error::{Problem, Result};
use crate::input::Edit;
use crate::material::{Hazard, MATERIAL, Materials};
use crate::process::{
    Breach, Conditions, Estimate, Fastest, Forecast, Goal, IdealFinish, InField, Limit, Limits,
    Parameter, Process, Requirements, Sweep, Verdict, estimate,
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
    /// The user's limits, with the material's critical chip where they give none.
    pub limits: Limits,
    /// What the part and the tool are made of.
    pub materials: Materials,
    /// Every limit of the user or of the tool that the cut breaks.
    pub broken: Vec<Breach>,
    /// The trials and the models fitted to them, if the case has trials in its material.
    pub evidence: Option<Rc<Evidence>>,
    /// All that the cut must do. It is present when the case has a target.
    pub requirements: Option<Requirements>,
    /// The reason for the verdict. It is present when the case has a target.
    pub judgement: Option<Judgement>,
    circumstances: Circumstances,
    material: MaterialCheck,
    /// How many trials are left out because they were cut in another material.
    foreign_trials: usize,
    set_up_cautions: Vec<Problem>,
}

impl Assessment {
    /// Compares a case with its trials, its limits and its target. It fails if a trial is not a
    /// valid cut.
    pub fn of(case: &PreparedCase) -> Result<Self> {
        let (terms, cut) = (case.process().terms(), case.process().present_cut());
        let conditions = cut.conditions();
        let evidence = Evidence::of(case, conditions.speed_m_s.is_some())?;
        let is_tool_tried = (evidence.as_ref()).is_none_or(|evidence| {
            tooling::is_among(&factors_of(case.process()), &evidence.tooling)
        });
        let material = MaterialCheck::of(case.process(), cut.as_ref(), evidence.as_deref());
        let limits = Limits {
            max_chip_thickness_um: material.chip_limit.map(ChipLimit::um),
            ..terms.limits
        };
        let forecast = |parameter: Parameter| evidence.as_ref()?.forecast(parameter, is_tool_tried);
        let best_sa = terms.materials.best_sa_nm().filter(|_| evidence.is_none());
        let requirements = terms.goal.map(|goal| Requirements {
            goal,
            limits,
            forecast: forecast(goal.parameter),
            sa_forecast: forecast(Parameter::Sa),
            material_floor: best_sa.map(|nm| nm * goal.parameter.times_sa()),
            veto: material.veto.as_ref().map(|veto| veto.0),
        });
        let broken = terms.limits.broken(cut.as_ref());
        let ideal = cut.ideal_finish();
        let is_too_thin =
            |breach: &Breach| breach.limit == Limit::MinChip && breach.found < cut.minimum_chip();
        let about_trials = evidence
            .as_ref()
            .and_then(|evidence| match evidence.too_smooth() {
                Some(_) => Some(Doubt::TrialTooSmooth),
                None => (evidence.misses_the_marks()).then_some(Doubt::TracesMissTheMarks),
            });
        let circumstances = Circumstances {
            flaw: material.flaw.or(match broken.as_slice() {
                [] => (ideal.usual.uncut_fraction > 0.0).then_some(Flaw::NotFullyCut),
                broken if broken.iter().any(is_too_thin) => Some(Flaw::NoChip),
                _ => Some(Flaw::BreaksLimit),
            }),
            doubt: material.doubts.first().copied().or(about_trials),
            is_tool_tried,
        };
        let judge = |requirements| Judgement::of(requirements, cut.as_ref(), &ideal, circumstances);
        Ok(Self {
            judgement: requirements.as_ref().map(judge),
            conditions,
            ideal,
            field_um: terms.instrument.field_for(conditions.pitch()),
            parameter: terms.parameter(),
            limits,
            materials: terms.materials,
            broken,
            foreign_trials: case.trials.len() - evidence.as_ref().map_or(0, |own| own.trials.len()),
            evidence,
            requirements,
            circumstances,
            material,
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

    /// What may spoil the part, with or without a target.
    pub fn doubt(&self) -> Option<Doubt> {
        self.circumstances.doubt
    }

    /// Every way in which the material may spoil the part or the tool, with the worst first.
    pub fn material_doubts(&self) -> &[Doubt] {
        &self.material.doubts
    }

    /// The thickest chip that the advice allows, and where that limit comes from.
    pub fn chip_limit(&self) -> Option<ChipLimit> {
        self.material.chip_limit
    }

    /// The edit that adds last passes, if the cracks of roughing would stay in the part.
    pub fn cure(&self) -> Option<&Edit> {
        self.material.cure.as_ref()
    }

    /// The warnings that the cut may crack the part or ruin the tool.
    pub fn material_cautions(&self) -> &[Problem] {
        &self.material.cautions
    }

    /// Why no cut of this material can be advised, if that is so.
    pub fn veto(&self) -> Option<&Problem> {
        self.material.veto.as_ref().map(|veto| &veto.1)
    }

    /// The best finish that the material usually allows, in nm. Trials take its place.
    pub fn material_floor(&self, parameter: Parameter) -> Option<f64> {
        let sa = self
            .materials
            .best_sa_nm()
            .filter(|_| self.evidence.is_none());
        sa.map(|nm| nm * parameter.times_sa())
    }

    /// The finish that such a cut usually leaves on this material, in nm. There is none once
    /// trials say better.
    pub fn usual(&self, parameter: Parameter) -> Option<f64> {
        Some(
            parameter
                .of(&self.ideal.usual)
                .hypot(self.material_floor(parameter)?),
        )
    }

    /// The best guess at what the part will measure in the parameter that is shown, in nm.
    pub fn likely_nm(&self) -> f64 {
        (self.expected(self.parameter).map(|expected| expected.nm))
            .or(self.usual(self.parameter))
            .unwrap_or(self.parameter.of(&self.ideal.usual))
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
        if let Some(veto) = self.veto() {
            return veto.message.clone();
        }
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

    /// Warnings about broken limits, the material, the set-up at the machine, and what is wrong with the trials.
    pub fn cautions(&self) -> Vec<Problem> {
        // Each process has its own words for a hollow, and for a tool that makes no chip.
        let breaches = self.broken.iter().filter(|breach| match breach.limit {
            Limit::Hollow => false,
            Limit::MinChip => self.circumstances.flaw != Some(Flaw::NoChip),
            _ => true,
        });
        let mut cautions: Vec<_> = breaches
            .map(|breach| Problem::new(breach.field.path, breach.message()))
            .chain(self.material.cautions.iter().cloned())
            .chain(self.set_up_cautions.iter().cloned())
            .collect();
        let hazard = (self.materials.part).and_then(|part| part.rules().hazard);
        cautions.extend(hazard.map(|hazard| Problem {
            is_minor: hazard != Hazard::Toxic,
            ..Problem::new(MATERIAL.path, hazard.advice())
        }));
        let ruled = (self.requirements.as_ref()).filter(|wanted| wanted.material_sets_the_finish());
        cautions.extend(ruled.and_then(|wanted| {
            let message = message!(
                "A diamond usually leaves no better than {} {} on {}. So the part may miss the target at any feed, and a slower feed than the advised one gains next to nothing.",
                Unit::Nm.about(wanted.material_floor?),
                self.parameter.name(),
                self.materials.name()
            );
            Some(Problem::new(MATERIAL.path, message))
        }));
        cautions.extend((self.evidence.iter()).flat_map(|own| own.cautions(self.parameter)));
        if self.foreign_trials > 0 {
            let message = match self.foreign_trials {
                1 => "1 trial is not counted, since it is not of this job's material.".into(),
                count => format!(
                    "{count} trials are not counted, since they are not of this job's material."
                ),
            };
            cautions.push(Problem::new("trials", message).minor());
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

    /// The warning of [`Self::line_caution`], for a caller that has not worked the lines out. They
    /// are slow, so that is done only for a target that needs them.
    pub fn line_caution_of(&self, process: &dyn Process) -> Option<Problem> {
        self.goal().filter(Goal::is_mean_of_a_line)?;
        self.line_caution(&self.in_field(process))
    }

    /// A warning if the area meets a target that is given in Ra or Rq, but a line does not. On a
    /// pattern of marks, one line can be far rougher than the whole.
    pub fn line_caution(&self, InField { finish, .. }: &InField) -> Option<Problem> {
        let goal = self.goal().filter(Goal::is_mean_of_a_line)?;
        let (way, line) = match finish.ra_along_nm > finish.ra_across_nm {
            true => ("along", finish.ra_along_nm),
            false => ("across", finish.ra_across_nm),
        };
        let area = self.likely_nm();
        // Trials raise a line as they raise the area. The material adds the same to both.
        let marks = (self.expected(goal.parameter))
            .map_or(goal.parameter.of(&self.ideal.usual), |expected| expected.nm);
        let floor = self.material_floor(goal.parameter).unwrap_or(0.0);
        let trace = (marks * line / finish.sa_nm).hypot(floor);
        // Lines are sampled, so a small excess says nothing.
        (area <= goal.nm && trace > goal.nm.max(1.05 * area)).then(|| Problem::new(goal.given_in.path, message!(
            "Cusplab compares your {} target with the {}. A trace {} the feed will read an {} of {}, which misses the target. If you measure the part that way, set a lower target.",
            goal.parameter.name_on_a_line(),
            goal.parameter.name(),
            way,
            goal.parameter.name_on_a_line(),
            Unit::Nm.lower_limit(trace)
        )))
    }
}
