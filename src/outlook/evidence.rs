//! What a case's trials say: the fitted finishes, and the trials that disagree with the rest.

use super::calibration::{Calibration, Measured};
use super::tooling::{ForAnotherTool, Tooling};
use crate::case::{Case, MeasuredCut};
use crate::error::Result;
use crate::geometry::recent::Recent;
use crate::geometry::sort_by;
use crate::process::{Forecast, Parameter};
use std::rc::Rc;

/// So many of the worst-fitting trials are each left out in turn.
const SUSPECTS: usize = 3;
/// Real hard-turned cuts reach a thirteenth of their ideal finish. A wrong unit gives a twenty-fifth or less.
const TOO_SMOOTH: f64 = 20.0;

pub struct Evidence {
    pub cuts: Rc<[MeasuredCut]>,
    /// The settings and the Sa of each, ideal and measured.
    pub trials: Vec<Measured>,
    pub sa: Rc<Calibration>,
    /// Present when a trial measured Sz.
    pub sz: Option<Rc<Calibration>>,
    /// The place of each trial that disagrees, with the Sa that the others expect of it.
    pub outliers: Vec<(usize, f64)>,
    pub(super) tooling: Vec<Tooling>,
}

/// The same cuts, which is quicker to tell than equal ones.
struct Key(Rc<[MeasuredCut]>, bool);

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) && self.1 == other.1
    }
}

impl Evidence {
    /// There is none without trials. `has_speed` is whether the case's own cutting speed is known.
    pub fn of(case: &Case, has_speed: bool) -> Result<Option<Rc<Self>>> {
        thread_local!(static RECENT: Recent<Key, Result<Rc<Evidence>>> = const { Recent::new(3) });
        let cuts = case.measured_cuts()?;
        let fitted = |key: &Key| Self::fit(key.0.clone(), has_speed).map(Rc::new);
        (!cuts.is_empty())
            .then(|| RECENT.with(|recent| recent.get(Key(cuts, has_speed), fitted)))
            .transpose()
    }

    fn fit(cuts: Rc<[MeasuredCut]>, has_speed: bool) -> Result<Self> {
        let (mut trials, mut with_sz) = (Vec::new(), Vec::new());
        for cut in cuts.iter() {
            let candidate = cut.case.process().present_cut()?;
            let (conditions, ideal) = (candidate.conditions(), candidate.ideal_finish().usual);
            trials.push(Measured {
                conditions,
                ideal_nm: ideal.sa_nm,
                measured_nm: cut.sa_nm,
            });
            with_sz.extend(cut.sz_nm.map(|measured_nm| Measured {
                conditions,
                ideal_nm: ideal.sz_nm,
                measured_nm,
            }));
        }
        let by_speed = has_speed
            && trials
                .iter()
                .all(|trial| trial.conditions.speed_m_s.is_some());
        let sa = Calibration::fit(&trials, by_speed);
        Ok(Self {
            tooling: cuts.iter().map(|cut| Tooling::of(&cut.case)).collect(),
            cuts,
            outliers: outliers(&trials, &sa, by_speed),
            sa: Rc::new(sa),
            sz: (!with_sz.is_empty()).then(|| Rc::new(Calibration::fit(&with_sz, by_speed))),
            trials,
        })
    }

    /// The place of the first trial that is far smoother than its marks allow, as one in the wrong unit is.
    pub fn too_smooth(&self) -> Option<usize> {
        (self.trials.iter()).position(|trial| TOO_SMOOTH * trial.measured_nm < trial.ideal_nm)
    }

    pub fn forecast(&self, parameter: Parameter, is_tool_tried: bool) -> Option<Rc<dyn Forecast>> {
        let fit = parameter.pick(Some(&self.sa), self.sz.as_ref())?.clone();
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
