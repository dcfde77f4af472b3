//! What a case's trials say: the fitted finishes, and the trials that disagree with the rest.

use super::calibration::{Calibration, Measured};
use super::tooling::ForAnotherTool;
use super::tried_cut::{REMEMBERED, Same, TriedCut};
use crate::case::PreparedCase;
use crate::error::{Problem, Result};
use crate::geometry::sort_by;
use crate::process::{Factor, Forecast, Goal, Parameter, PerParameter};
use crate::text::message;
use crate::units::Unit::Nm;
use std::cell::OnceCell;
use std::rc::Rc;

/// So many of the worst-fitting trials are each left out in turn.
const SUSPECTS: usize = 3;
/// Real hard-turned cuts reach a thirteenth of their ideal finish. A wrong unit gives a
/// twenty-fifth or less.
const TOO_SMOOTH: f64 = 20.0;

/// The trials that were cut in a case's material, with the models of the finish that are fitted to
/// them.
pub struct Evidence {
    /// The trials. There is at least one.
    pub trials: Vec<TriedCut>,
    /// The fit of Sa, which every trial gives.
    pub sa: Rc<Calibration>,
    /// The fit of each other parameter, if a trial gives it. It is made when it is first needed.
    fits: PerParameter<OnceCell<Option<Rc<Calibration>>>>,
    by_speed: bool,
    /// Each trial that disagrees with the rest: its index in `trials`, and the Sa in nm that the
    /// others expect of it.
    outliers: Vec<(usize, f64)>,
    /// The factors of all the trials together.
    pub(super) tooling: Vec<Factor>,
}

fn measured(trials: &[TriedCut], parameter: Parameter) -> Vec<Measured> {
    let each = trials.iter().filter_map(|trial| trial.measured(parameter));
    each.collect()
}

impl Evidence {
    /// Fits the trials that were cut in the case's material, or recalls an earlier fit of them.
    /// There is none without such trials. `has_speed` is whether the case's own cutting speed is
    /// known.
    pub fn of(case: &PreparedCase, has_speed: bool) -> Result<Option<Rc<Self>>> {
        if case.trials.is_empty() {
            return Ok(None);
        }
        let key = (Same(TriedCut::all(case)?), case.given.material(), has_speed);
        Ok(case.memory.recall(REMEMBERED, key, |(all, material, _)| {
            let own = all.0.iter().filter(|one| one.case.material() == *material);
            let own = Vec::from_iter(own.cloned());
            (!own.is_empty()).then(|| Rc::new(Self::fit(own, has_speed)))
        }))
    }

    fn fit(trials: Vec<TriedCut>, has_speed: bool) -> Self {
        let by_speed =
            has_speed && (trials.iter()).all(|trial| trial.conditions.speed_m_s.is_some());
        let in_sa = measured(&trials, Parameter::Sa);
        let sa = Rc::new(Calibration::fit(&in_sa, by_speed));
        Self {
            outliers: outliers(&in_sa, &sa, by_speed),
            tooling: trials.iter().flat_map(|one| one.factors.clone()).collect(),
            fits: PerParameter::new(|_| OnceCell::new()),
            by_speed,
            trials,
            sa,
        }
    }

    /// The places of the trials that disagree with the rest, in the case's list and counted from 0.
    pub fn outliers(&self) -> Vec<usize> {
        Vec::from_iter(self.outliers.iter().map(|&(k, _)| self.trials[k].place))
    }

    /// The first trial that is far smoother than its marks allow. A trial that was entered in the
    /// wrong unit looks like that.
    pub fn too_smooth(&self) -> Option<&TriedCut> {
        (self.trials.iter()).find(|trial| TOO_SMOOTH * trial.sa_nm() < trial.ideal.sa_nm)
    }

    /// Whether every trial is a trace that missed the deepest marks, or may have.
    pub fn misses_the_marks(&self) -> bool {
        self.trials.iter().all(|trial| trial.misses_the_marks)
    }

    /// The trials that can be believed, and that met a target.
    pub fn meeting(&self, goal: Goal) -> impl Iterator<Item = &TriedCut> {
        let is_believed = self.too_smooth().is_none();
        self.trials.iter().filter(move |trial| {
            let is_smooth = trial.finish[goal.parameter].is_some_and(|nm| nm <= goal.nm);
            is_believed && is_smooth && !trial.misses_the_marks
        })
    }

    /// The forecast of one parameter, if any trial gives it. Unless `is_tool_tried`, it marks every
    /// cut as extrapolated.
    pub fn forecast(&self, parameter: Parameter, is_tool_tried: bool) -> Option<Rc<dyn Forecast>> {
        let fit = self.fits[parameter].get_or_init(|| match measured(&self.trials, parameter) {
            _ if parameter == Parameter::Sa => Some(self.sa.clone()),
            trials if trials.is_empty() => None,
            trials => Some(Rc::new(Calibration::fit(&trials, self.by_speed))),
        });
        let fit = fit.clone()?;
        Some(if is_tool_tried {
            fit
        } else {
            Rc::new(ForAnotherTool(fit))
        })
    }

    /// What is wrong with the trials, as they are used for a target in `parameter`.
    pub(super) fn cautions(&self, parameter: Parameter) -> Vec<Problem> {
        let number = |trial: &TriedCut| (trial.place + 1).to_string();
        let key = |trial: &TriedCut| format!("trials[{}]", trial.place);
        let mut cautions = Vec::from_iter(self.outliers.iter().map(|&(k, expected_nm)| {
            let trial = &self.trials[k];
            let message = message!("Trial {} disagrees with the others. It measured {}, and they suggest {}. Check it, or cut it again.", number(trial), Nm.about(trial.sa_nm()), Nm.about(expected_nm));
            Problem::new(key(trial), message).minor()
        }));
        cautions.extend(self.too_smooth().map(|trial| {
            let message = message!("Trial {} measured {}, but its tool marks alone should give {}. Check its unit, its settings and the instrument's filter.", number(trial), Nm.about(trial.sa_nm()), Nm.about(trial.ideal.sa_nm));
            Problem::new(key(trial), message)
        }));
        if let Some(trial) = self.trials.iter().find(|trial| trial.needs_direction) {
            let message = message!(
                "Trial {} is a trace, and on these marks its direction matters. Under Measure → Trials, say whether it ran along the feed or across it.",
                number(trial)
            );
            cautions.push(Problem::new(key(trial) + ".direction", message));
        } else if self.misses_the_marks() {
            cautions.push(Problem::new("trials", "Your traces do not cross the deepest tool marks, so they read smoother than the part is. Add a trace in the other direction, or an Sa."));
        }
        let gives = |trial: &TriedCut| trial.given.given[parameter].is_some();
        cautions.extend((!self.trials.iter().any(gives)).then(|| match parameter {
            Parameter::Sa => Problem::new("trials", "No trial gives Sa, so it is taken as their Sq divided by 1.15.").minor(),
            Parameter::Sq => Problem::new("trials", "No trial gives Sq, so it is taken as 1.25 times their Sa. A pitted surface has more.").minor(),
            Parameter::Sz => Problem::new("trials", "The target is in Sz, but no trial gives Sz. Add a trial with its Sz, or set the target in Sa."),
        }));
        cautions
    }
}

/// A trial disagrees when the others, fitted without it, put it further off than chance would put
/// any of so many. Of two trials, neither can be blamed.
fn outliers(trials: &[Measured], all: &Calibration, by_speed: bool) -> Vec<(usize, f64)> {
    if trials.len() < 3 {
        return Vec::new();
    }
    let judged = |fit: &Calibration, trial: &Measured| {
        let prediction = fit.predict(&trial.conditions, trial.ideal_nm);
        (
            (trial.measured_nm.ln() - prediction.mean).abs() / fit.variance(&prediction).sqrt(),
            prediction.mean.exp(),
        )
    };
    let mut suspects: Vec<usize> = (0..trials.len()).collect();
    sort_by(&mut suspects, |&k| -judged(all, &trials[k]).0);
    // The largest of n normal errors is rarely a deviation past √(2·ln n).
    let chance = 1.0 + (2.0 * (trials.len() as f64).ln()).sqrt();
    let left_out = |k: usize| {
        let others = Calibration::fit(&[&trials[..k], &trials[k + 1..]].concat(), by_speed);
        let (deviations, expected_nm) = judged(&others, &trials[k]);
        (deviations > chance).then_some((k, expected_nm))
    };
    let mut found: Vec<_> = suspects
        .into_iter()
        .take(SUSPECTS)
        .filter_map(left_out)
        .collect();
    sort_by(&mut found, |outlier| outlier.0 as f64);
    found
}
