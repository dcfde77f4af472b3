//! A case's trials, each read as a case of its own.

use super::processes::{Case, PreparedCut};
use crate::error::{Problem, Result, require};
use crate::geometry::memory::Memory;
use crate::input::Field;
use crate::process::trial::{MAX_TRIALS, MEASURED_SA, MEASURED_SZ, SA_KEYS, SZ_KEYS};
use crate::process::{Parameter, Trial};
use serde_json::{Map, Value};
use std::rc::Rc;

/// A trial does not take these keys from its case. They say what is asked of a cut, and not how the
/// cut was made.
const NOT_OF_THE_CUT: [&str; 4] = ["trials", "target", "limits", "machine"];

/// The last few lists of trials are remembered: the present case's, a pinned one's, and one more.
const REMEMBERED: usize = 3;

/// An earlier cut with all its settings, and what it measured.
#[derive(Debug, Clone)]
pub struct MeasuredCut {
    /// The cut. It has been checked, but is not kept built, since 500 surveyed parts would fill the
    /// memory.
    pub case: Case,
    /// The Sa that was measured on the cut surface, in nm.
    pub sa_nm: f64,
    /// The Sz that was measured on the cut surface, in nm, if the user gave one.
    pub sz_nm: Option<f64>,
}

fn measured(trial: &Trial, field: &Field, keys: [&str; 2]) -> Result<Option<f64>> {
    let mut given = keys
        .into_iter()
        .filter_map(|key| trial.0.get_key_value(key));
    let Some((key, value)) = given.next() else {
        return Ok(None);
    };
    require!(
        given.next().is_none(),
        keys[1],
        "Give {} or {}, not both.",
        keys[0],
        keys[1]
    );
    let nm = value.as_f64().ok_or_else(|| field.refuse(key, value))?;
    field
        .check(nm)
        .map(|()| Some(nm))
        .map_err(|problem| problem.blaming(key))
}

impl MeasuredCut {
    /// Reads a trial, and builds its cut to check it. `base` holds the keys that it takes from its
    /// case.
    pub(crate) fn read(
        base: &Map<String, Value>,
        trial: &Trial,
        memory: &Memory,
    ) -> Result<(Self, PreparedCut)> {
        let mut document = base.clone();
        for (key, value) in trial.changes() {
            require!(
                key != "trials",
                key,
                "A trial cannot have trials of its own."
            );
            require!(
                key != "process" || *value == base[key],
                key,
                "It was cut with another process than the case."
            );
            match value {
                Value::Null => document.remove(key),
                _ => document.insert(key.clone(), value.clone()),
            };
        }
        let case = Case::read_keys(&document.into())?;
        let cut = case.prepare_cut(memory)?;
        let (sa_nm, sz_nm) = (
            measured(trial, &MEASURED_SA, SA_KEYS)?,
            measured(trial, &MEASURED_SZ, SZ_KEYS)?,
        );
        let sa_nm = sa_nm.ok_or_else(|| Problem::new(SA_KEYS[0], "The measured Sa is missing."))?;
        require!(
            sz_nm.is_none_or(|sz| sz > sa_nm),
            SZ_KEYS[0],
            "Sz must be more than Sa."
        );
        Ok((Self { case, sa_nm, sz_nm }, cut))
    }

    /// Makes one more trial for `case`, from its own cut and the Sa and Sz that were measured on
    /// it, in nm. It fails if the case already has the most trials allowed.
    pub(super) fn recorded(
        case: &Case,
        sa_nm: f64,
        sz_nm: Option<f64>,
        memory: &Memory,
    ) -> Result<Trial> {
        require!(
            case.trials().len() < MAX_TRIALS,
            "trials",
            "The limit is {MAX_TRIALS} trials. Remove some first."
        );
        let trial = Self {
            case: case.without_trials(),
            sa_nm,
            sz_nm,
        }
        .to_trial();
        Self::read(&case.base_of_trials(), &trial, memory).map(|_| trial)
    }

    /// Returns the measured value of one roughness parameter, in nm, if the trial has it.
    pub fn measured(&self, parameter: Parameter) -> Option<f64> {
        match parameter {
            Parameter::Sa => Some(self.sa_nm),
            Parameter::Sz => self.sz_nm,
        }
    }

    /// Writes this cut as a trial that names every key of the cut, so that no later change to its
    /// case can alter it.
    pub(crate) fn to_trial(&self) -> Trial {
        let mut document = self.case.to_value();
        let keys = self.case.schema().trial_keys.iter();
        let mut trial: Map<_, _> = keys
            .map(|&key| (key.into(), document[key].take()))
            .collect();
        trial.insert(SA_KEYS[0].into(), self.sa_nm.into());
        trial.extend(self.sz_nm.map(|nm| (SZ_KEYS[0].into(), nm.into())));
        Trial(trial)
    }
}

impl Case {
    fn without_trials(&self) -> Self {
        let mut case = self.clone();
        case.trials_mut().clear();
        case
    }

    /// Returns the trials, each with every key of its cut written out. They give the same results,
    /// and no later edit of the case can change them.
    #[cfg_attr(doc, doc(hidden))]
    pub fn trials_in_full(&self) -> Vec<Trial> {
        let base = self.base_of_trials();
        let mut trials = self.trials().to_vec();
        for Trial(trial) in &mut trials {
            for &key in self.schema().trial_keys {
                let of_the_case = || base.get(key).cloned().unwrap_or_default();
                trial.entry(key).or_insert_with(of_the_case);
            }
        }
        trials
    }

    /// The keys that a trial takes from the case unless it has its own.
    pub(crate) fn base_of_trials(&self) -> Map<String, Value> {
        let mut base = Map::new();
        if let Value::Object(entries) = self.without_trials().to_value() {
            base.extend(
                entries
                    .into_iter()
                    .filter(|(key, _)| !NOT_OF_THE_CUT.contains(&key.as_str())),
            );
        }
        base
    }
}

/// Reads each trial of a case. That is slow for 500, and a slider changes none of them, so the list
/// is remembered.
pub(super) fn measured_cuts(case: &Case, memory: &Memory) -> Result<Rc<[MeasuredCut]>> {
    let trials = case.trials();
    if trials.is_empty() {
        return Ok(Rc::default());
    }
    // A key that every trial replaces cannot change the list, so it must not make it look new.
    let mut base = case.base_of_trials();
    base.retain(|key, _| key == "process" || !trials.iter().all(|trial| trial.0.contains_key(key)));
    memory.recall(REMEMBERED, (base, trials.to_vec()), |(base, trials)| {
        let cut = |(k, trial): (usize, &Trial)| match MeasuredCut::read(base, trial, memory) {
            Ok((cut, _)) => Ok(cut),
            Err(problem) => {
                let field = format!("trials[{k}].{}", problem.field);
                Err(problem.within(format!("Trial {}", k + 1)).blaming(field))
            }
        };
        trials.iter().enumerate().map(cut).collect()
    })
}
