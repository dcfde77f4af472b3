//! A case's trials, each read as a case of its own.

use super::Case;
use crate::error::{Problem, Result, require};
use crate::geometry::recent::Recent;
use crate::input::Field;
use crate::process::trial::{MEASURED_SA, MEASURED_SZ, SA_KEYS, SZ_KEYS};
use crate::process::{Parameter, Trial};
use serde_json::{Map, Value};
use std::rc::Rc;

pub const MAX_TRIALS: usize = 500;
/// These say what is asked of a cut, and not what it was.
const NOT_OF_THE_CUT: [&str; 4] = ["trials", "target", "limits", "machine"];

#[derive(Debug, Clone)]
pub struct MeasuredCut {
    pub case: Case,
    pub sa_nm: f64,
    pub sz_nm: Option<f64>,
}

/// Checks only the shape of the list. [`Case::measured_cuts`] checks what is in it.
pub(super) fn read(value: Value) -> Result<Vec<Trial>> {
    let Value::Array(items) = value else {
        return Err(Problem::new("trials", "trials must be a list."));
    };
    require!(
        items.len() <= MAX_TRIALS,
        "trials",
        "There are {} trials; the limit is {MAX_TRIALS}.",
        items.len()
    );
    let trial = |(k, item): (usize, Value)| match item {
        Value::Object(entries) => Ok(Trial(entries)),
        _ => Err(Problem::new(
            format!("trials[{k}]"),
            format!("Trial {} must be an object.", k + 1),
        )),
    };
    items.into_iter().enumerate().map(trial).collect()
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
    /// `base` holds the keys of the case that the trial may take over.
    pub(crate) fn read(base: &Map<String, Value>, trial: &Trial) -> Result<Self> {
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
                "It is of another process than the case."
            );
            match value {
                Value::Null => document.remove(key),
                _ => document.insert(key.clone(), value.clone()),
            };
        }
        let case = Case::read(&document.into())?;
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
        Ok(Self { case, sa_nm, sz_nm })
    }

    /// What the trial measured of one parameter, in nm.
    pub fn measured(&self, parameter: Parameter) -> Option<f64> {
        match parameter {
            Parameter::Sa => Some(self.sa_nm),
            Parameter::Sz => self.sz_nm,
        }
    }

    /// As a trial that names every key of the cut, so that no change to its case can alter it.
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

    /// Reading 500 trials takes a while, and a slider changes none of them, so the last few lists
    /// are remembered.
    pub(crate) fn measured_cuts(&self) -> Result<Rc<[MeasuredCut]>> {
        type Key = (Map<String, Value>, Vec<Trial>);
        thread_local!(static RECENT: Recent<Key, Result<Rc<[MeasuredCut]>>> = const { Recent::new(3) });
        let trials = self.process().terms().trials;
        if trials.is_empty() {
            return Ok(Rc::default());
        }
        let mut base = self.base_of_trials();
        base.retain(|key, _| {
            key == "process" || !trials.iter().all(|trial| trial.0.contains_key(key))
        });
        let read = |(base, trials): &Key| {
            let cut = |(k, trial): (usize, &Trial)| {
                MeasuredCut::read(base, trial).map_err(|problem| {
                    let field = format!("trials[{k}].{}", problem.field);
                    problem.within(format!("Trial {}", k + 1)).blaming(field)
                })
            };
            trials.iter().enumerate().map(cut).collect()
        };
        RECENT.with(|recent| recent.get((base, trials.to_vec()), read))
    }

    /// The present cut as a trial that measured so.
    #[doc(hidden)]
    pub fn as_trial(&self, sa_nm: f64, sz_nm: Option<f64>) -> Result<Trial> {
        let count = self.process().terms().trials.len();
        require!(
            count < MAX_TRIALS,
            "trials",
            "The limit is {MAX_TRIALS} trials. Remove some first."
        );
        let trial = MeasuredCut {
            case: self.without_trials(),
            sa_nm,
            sz_nm,
        }
        .to_trial();
        MeasuredCut::read(&self.base_of_trials(), &trial).map(|_| trial)
    }
}
