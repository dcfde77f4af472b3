//! What one trial measured, over an area or along a line.

use super::trial::{DIRECTION, Direction, MEASURED, key_of};
use super::{Parameter, PerParameter, Trial};
use crate::error::{Problem, Result, require};
use crate::input::Field;
use serde_json::Value;

/// One figure of roughness that an instrument gave.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Roughness {
    /// The figure, in nm.
    pub nm: f64,
    /// Whether it was taken along one line, as Ra, Rq and Rz are.
    pub is_of_a_line: bool,
}

/// What one trial measured. It always has Sa or Sq, or the same of a line.
#[derive(Debug, Clone, Copy)]
pub struct Measurement {
    /// The figure of each parameter that the user gave.
    pub given: PerParameter<Option<Roughness>>,
    /// The way that the trace ran, if the user has said.
    pub direction: Option<Direction>,
}

fn figure(trial: &Trial, fields: &[Field; 2]) -> Result<Option<Roughness>> {
    let keys = [key_of(&fields[0]), key_of(&fields[1])];
    let (line, value) = match keys.map(|key| trial.0.get(key)) {
        [None, None] => return Ok(None),
        [Some(value), None] => (0, value),
        [None, Some(value)] => (1, value),
        _ => {
            let message = format!("Give {} or {}, not both.", keys[0], keys[1]);
            return Err(Problem::new(keys[1], message));
        }
    };
    let (field, key) = (&fields[line], keys[line]);
    let nm = value.as_f64().ok_or_else(|| field.refuse(key, value))?;
    field.check(nm).map_err(|problem| problem.blaming(key))?;
    let is_of_a_line = line == 1;
    Ok(Some(Roughness { nm, is_of_a_line }))
}

impl Measurement {
    /// Reads what a trial measured. It refuses figures that no surface could have together.
    pub(crate) fn of(trial: &Trial) -> Result<Self> {
        let mut figures = [None; 3];
        for (found, fields) in figures.iter_mut().zip(&MEASURED) {
            *found = figure(trial, fields)?;
        }
        let [sa, sq, sz] = figures.map(|figure| figure.map(|figure| figure.nm));
        require!(
            sa.or(sq).is_some(),
            "sa_nm",
            "The measured roughness is missing. Give Sa, Ra, Sq or Rq."
        );
        require!(
            sq.is_none() || sq >= sa,
            "sq_nm",
            "Sq cannot be less than Sa."
        );
        require!(sz.is_none() || sz > sa, "sz_nm", "Sz must be more than Sa.");
        require!(sz.is_none() || sz > sq, "sz_nm", "Sz must be more than Sq.");
        let key = key_of(&DIRECTION);
        let direction = match trial.0.get(key).unwrap_or(&Value::Null) {
            Value::Null => None,
            word if word == "along" => Some(Direction::Along),
            word if word == "across" => Some(Direction::Across),
            word if word == "area" => Some(Direction::Area),
            other => return Err(DIRECTION.refuse(key, other)),
        };
        Ok(Self {
            given: PerParameter::new(|parameter| figures[parameter as usize]),
            direction,
        })
    }

    /// Whether any of the figures was taken along a line.
    pub fn is_a_trace(&self) -> bool {
        let of_a_line = |parameter| self.given[parameter].is_some_and(|one| one.is_of_a_line);
        Parameter::ALL.into_iter().any(of_a_line)
    }
}
