//! A case's trials, each read as a case of its own.

use super::processes::{Case, PreparedCut};
use crate::error::{Result, require};
use crate::geometry::memory::Memory;
use crate::process::trial::MAX_TRIALS;
use crate::process::{Measurement, Trial};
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
    /// What was measured on the cut surface.
    pub measured: Measurement,
    /// The keys of the trial that `measured` was read from.
    as_given: Trial,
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
        let measured = Self {
            case,
            measured: Measurement::of(trial)?,
            as_given: trial.measurement(),
        };
        Ok((measured, cut))
    }

    /// Makes one more trial for `case`, from its own cut and what was `measured` on it. It fails if
    /// the case already has the most trials allowed.
    pub(super) fn recorded(case: &Case, measured: &Trial, memory: &Memory) -> Result<Trial> {
        require!(
            case.trials().len() < MAX_TRIALS,
            "trials",
            "The limit is {MAX_TRIALS} trials. Remove some first."
        );
        Ok(Self::read(&case.base_of_trials(), measured, memory)?
            .0
            .to_trial())
    }

    /// Writes this cut as a trial that names every key of the cut, so that no later change to its
    /// case can alter it.
    pub(crate) fn to_trial(&self) -> Trial {
        let mut document = self.case.to_value();
        let keys = self.case.schema().trial_keys.iter();
        let mut trial: Map<_, _> = keys
            .map(|&key| (key.into(), document[key].take()))
            .collect();
        trial.extend(self.as_given.0.clone());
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
