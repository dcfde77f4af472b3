//! What a case's trials say: the fitted finishes, and the trials that disagree with the rest.

use super::calibration::{Calibration, Measured};
use super::tooling::ForAnotherTool;
use crate::case::{MeasuredCut, PreparedCase};
use crate::error::Result;
use crate::geometry::memory::Memory;
use crate::geometry::sort_by;
use crate::process::{Factor, Forecast, Parameter, PerParameter};
use std::rc::Rc;

/// A fit is slow, and a slider changes no trial, so the last few are remembered.
const REMEMBERED: usize = 3;
/// So many of the worst-fitting trials are each left out in turn.
const SUSPECTS: usize = 3;
/// Real hard-turned cuts reach a thirteenth of their ideal finish. A wrong unit gives a
/// twenty-fifth or less.
const TOO_SMOOTH: f64 = 20.0;

/// The trials of a case, with the models of the finish that are fitted to them.
pub struct Evidence {
    /// Each trial as a whole case, with what it measured.
    pub cuts: Rc<[MeasuredCut]>,
    /// The settings of each trial, with its ideal and its measured Sa.
    pub trials: Vec<Measured>,
    /// The fit of Sa, which every trial gives.
    pub sa: Rc<Calibration>,
    /// The fit of each parameter that a trial measured.
    fits: PerParameter<Option<Rc<Calibration>>>,
    /// Each trial that disagrees with the rest: its place in the list, counted from 0, and the Sa
    /// in nm that the others expect of it.
    pub outliers: Vec<(usize, f64)>,
    /// The factors of all the trials together.
    pub(super) tooling: Vec<Factor>,
}

/// Compares by pointer, which is much quicker than comparing the trials.
struct Key(Rc<[MeasuredCut]>, bool);

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) && self.1 == other.1
    }
}

impl Evidence {
    /// Fits the case's trials, or recalls an earlier fit of them. There is none without trials.
    /// `has_speed` is whether the case's own cutting speed is known.
    pub fn of(case: &PreparedCase, has_speed: bool) -> Result<Option<Rc<Self>>> {
        let (memory, key) = (&case.memory, Key(case.trials.clone(), has_speed));
        let fitted = |key: &Key| Self::fit(key.0.clone(), has_speed, memory).map(Rc::new);
        (!case.trials.is_empty())
            .then(|| memory.recall(REMEMBERED, key, fitted))
            .transpose()
    }

    fn fit(cuts: Rc<[MeasuredCut]>, has_speed: bool, memory: &Memory) -> Result<Self> {
        let (mut ideal, mut tooling) = (Vec::new(), Vec::new());
        for cut in cuts.iter() {
            let cut = cut.case.prepare_cut(memory)?;
            let process = cut.process();
            let candidate = process.present_cut();
            ideal.push((candidate.conditions(), candidate.ideal_finish().usual));
            tooling.push(process.trial_factors());
        }
        let measured = |parameter: Parameter| -> Vec<Measured> {
            let trial = |(cut, (conditions, ideal)): (&MeasuredCut, &(_, _))| {
                Some(Measured {
                    conditions: *conditions,
                    ideal_nm: parameter.of(ideal),
                    measured_nm: cut.measured(parameter)?,
                })
            };
            cuts.iter().zip(&ideal).filter_map(trial).collect()
        };
        let trials = measured(Parameter::Sa);
        let by_speed =
            has_speed && (trials.iter()).all(|trial| trial.conditions.speed_m_s.is_some());
        let sa = Rc::new(Calibration::fit(&trials, by_speed));
        let fits = PerParameter::new(|parameter| match measured(parameter) {
            _ if parameter == Parameter::Sa => Some(sa.clone()),
            trials if trials.is_empty() => None,
            trials => Some(Rc::new(Calibration::fit(&trials, by_speed))),
        });
        Ok(Self {
            outliers: outliers(&trials, &sa, by_speed),
            tooling: tooling.concat(),
            cuts,
            trials,
            sa,
            fits,
        })
    }

    /// The place in the list of the first trial that is far smoother than its marks allow. A trial
    /// that was entered in the wrong unit looks like that.
    pub fn too_smooth(&self) -> Option<usize> {
        (self.trials.iter()).position(|trial| TOO_SMOOTH * trial.measured_nm < trial.ideal_nm)
    }

    /// The forecast of one parameter, if any trial measured it. Unless `is_tool_tried`, it marks
    /// every cut as extrapolated.
    pub fn forecast(&self, parameter: Parameter, is_tool_tried: bool) -> Option<Rc<dyn Forecast>> {
        let fit = self.fits[parameter].clone()?;
        Some(if is_tool_tried {
            fit
        } else {
            Rc::new(ForAnotherTool(fit))
        })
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
