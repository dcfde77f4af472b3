//! One trial as the fit sees it: its settings, its ideal finish, and what it says of the whole area.

use super::calibration::Measured;
use crate::case::{Case, MeasuredCut, PreparedCase};
use crate::error::Result;
use crate::material::Brittleness;
use crate::process::{
    Conditions, Direction, Factor, MarkShape, Measurement, Parameter, PerParameter, Process,
};
use crate::surface::{Areal, Profile};
use std::rc::Rc;

/// The trials are slow to build, and a slider changes none, so the last few lists are remembered.
pub(super) const REMEMBERED: usize = 3;
/// Plain tool marks have an Sq of this many times their Sa. Real surfaces have more, so an Sa that
/// is worked out from Sq with it errs on the rough side.
const LEAST_SQ_PER_SA: f64 = 1.15;
/// The direction of a trace matters where the two directions give finishes this factor apart.
const DIRECTION_MATTERS: f64 = 1.15;
/// A trace misses the marks if the whole area must be this many times rougher than it read.
const MISSES_THE_MARKS: f64 = 1.5;
/// A trace that read under this share of the ideal grooves may not have crossed them.
const TOO_SMOOTH_FOR_GROOVES: f64 = 0.5;

/// A trial whose cut has been built, and whose measurement has been turned into that of an area.
#[derive(Clone)]
pub struct TriedCut {
    /// Its place in the case's list of trials, counted from 0.
    pub place: usize,
    /// The trial as a whole case.
    pub case: Case,
    /// What was measured, as the user gave it.
    pub given: Measurement,
    /// The settings with which it was cut.
    pub conditions: Conditions,
    /// The finish that its geometry alone gives.
    pub ideal: Areal,
    /// The finish of the whole area, in nm. Sa and Sq each stand in for the other, so only Sz can be
    /// absent.
    pub finish: PerParameter<Option<f64>>,
    /// Whether it is a trace whose direction matters, and is not given.
    pub needs_direction: bool,
    /// Whether it is a trace that missed the deepest marks, or may have.
    pub misses_the_marks: bool,
    /// What a cut must share with this trial before the trial can speak for it.
    pub factors: Vec<Factor>,
    /// The thickest chip of any pass, in µm. It is worked out only for a brittle material.
    pub chip_um: Option<f64>,
}

/// Compares by pointer, which is much quicker than comparing the trials.
pub(super) struct Same<T>(pub Rc<[T]>);

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// The factors of a cut's own process, with the material of its tool.
pub(super) fn factors_of(process: &dyn Process) -> Vec<Factor> {
    let tool = Factor {
        name: "tool material",
        value: Some(f64::from(process.terms().materials.tool as u8)),
    };
    [process.trial_factors(), vec![tool]].concat()
}

/// The finish of the area on which a trace read `nm`. What the trace read beyond the ideal of its
/// own line is taken to lie over the whole area, on top of the marks. The area is never taken
/// for smoother than the trace, so that a part which was measured to miss cannot pass.
fn over_the_area(parameter: Parameter, nm: f64, line: &Profile, ideal: &Areal) -> f64 {
    let area = parameter.of(ideal);
    let line = match parameter {
        Parameter::Sa => line.ra_nm,
        Parameter::Sq => line.ra_nm * ideal.sq_nm / ideal.sa_nm.max(1e-9),
        Parameter::Sz => line.rt_nm,
    };
    if area <= line {
        nm
    } else if nm < line {
        nm * area / line
    } else {
        (nm * nm + (area * area - line * line)).sqrt()
    }
}

impl TriedCut {
    /// Builds all the trials of a case, whatever their material, or recalls them.
    pub fn all(case: &PreparedCase) -> Result<Rc<[Self]>> {
        let crack_depth = case.process().terms().limits.crack_depth_um;
        let key = (Same(case.trials.clone()), crack_depth);
        case.memory.recall(REMEMBERED, key, |_| {
            let built = |(place, cut): (usize, &MeasuredCut)| {
                let prepared = cut.case.prepare_cut(&case.memory)?;
                Ok(Self::of(place, cut, prepared.process(), crack_depth))
            };
            case.trials.iter().enumerate().map(built).collect()
        })
    }

    fn of(
        place: usize,
        cut: &MeasuredCut,
        process: &dyn Process,
        crack_depth: Option<f64>,
    ) -> Self {
        let (candidate, terms, given) = (process.present_cut(), process.terms(), cut.measured);
        let (conditions, ideal) = (candidate.conditions(), candidate.ideal_finish().usual);
        let lines = (given.is_a_trace() && given.direction != Some(Direction::Area))
            .then(|| process.lines_in_field(terms.instrument.field_for(conditions.pitch())));
        let finish_by = |line: Option<&Profile>| {
            let own = PerParameter::new(|parameter| {
                let figure = given.given[parameter]?;
                Some(match line.filter(|_| figure.is_of_a_line) {
                    Some(line) => over_the_area(parameter, figure.nm, line, &ideal),
                    None => figure.nm,
                })
            });
            PerParameter::new(|parameter| match parameter {
                Parameter::Sa => {
                    own[parameter].or(own[Parameter::Sq].map(|sq| sq / LEAST_SQ_PER_SA))
                }
                Parameter::Sq => {
                    own[parameter].or(own[Parameter::Sa].map(|sa| sa * parameter.times_sa()))
                }
                Parameter::Sz => own[parameter],
            })
        };
        let sa = |finish: &PerParameter<Option<f64>>| finish[Parameter::Sa].unwrap_or_default();
        let as_read = finish_by(None);
        let (finish, needs_direction, may_miss_them) = match &lines {
            None => (as_read, false, false),
            Some(lines) => {
                let [along, across] = [0, 1].map(|way| finish_by(Some(&lines[way])));
                let is_grooved = matches!(process.mark_pattern().shape, MarkShape::Grooves { .. });
                match given.direction {
                    Some(Direction::Along) => (along, false, false),
                    Some(_) => (across, false, false),
                    // It is the custom to trace across grooves, which is along the feed.
                    None if is_grooved => {
                        let is_odd = sa(&as_read) < TOO_SMOOTH_FOR_GROOVES * lines[0].ra_nm;
                        (along, is_odd, is_odd)
                    }
                    None => {
                        let [rougher, smoother] = match sa(&along) > sa(&across) {
                            true => [along, across],
                            false => [across, along],
                        };
                        (
                            rougher,
                            sa(&rougher) > DIRECTION_MATTERS * sa(&smoother),
                            false,
                        )
                    }
                }
            }
        };
        Self {
            place,
            case: cut.case.clone(),
            given,
            conditions,
            ideal,
            finish,
            needs_direction,
            misses_the_marks: may_miss_them || sa(&finish) > MISSES_THE_MARKS * sa(&as_read),
            factors: factors_of(process),
            chip_um: (terms.materials.brittleness() != Brittleness::Ductile)
                .then(|| candidate.thickest_chip(crack_depth)),
        }
    }

    /// The Sa of the whole area, in nm.
    pub fn sa_nm(&self) -> f64 {
        self.finish[Parameter::Sa].unwrap_or_default()
    }

    /// The trial as the fit of one parameter takes it, if it says anything of that parameter.
    pub(super) fn measured(&self, parameter: Parameter) -> Option<Measured> {
        Some(Measured {
            conditions: self.conditions,
            ideal_nm: parameter.of(&self.ideal),
            measured_nm: self.finish[parameter]?,
        })
    }
}
